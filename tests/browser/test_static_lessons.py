"""The pages of `horsesim lessons`, opened from disk with no network."""

import csv
import io
from dataclasses import replace
from pathlib import Path

import pytest
from playwright.sync_api import expect

from scenarios.lessons import LESSONS, Answers
from viz.course.pages import export

STOPS = {"takeover": (0, 0.15), "mare_change": (0.2,), "outside_matings": (0, 0.1, 0.6)}
STALLIONS = replace(LESSONS[3], stops=STOPS, solve=lambda grid: Answers("", ""))
DOUBLING = replace(LESSONS[0], stops={s.name: (s.start,) for s in LESSONS[0].sliders})
TYPED = '=1+1, "<b>outsiders</b>"\nand é'


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("memory stick")
    export([DOUBLING, STALLIONS], folder, jobs=1)
    return (folder / "index.html").as_uri()


@pytest.fixture
def phone(browser, address):
    """A page that fails the test on a script error, or on asking for anything but itself."""
    context = browser.new_context(viewport={"width": 390, "height": 844}, offline=True)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda each: each.url.startswith(address) or faults.append(each.url))
    yield page
    context.close()
    assert not faults


def downloaded(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Download your work").press("Enter")
    text = Path(download.value.path()).read_bytes().decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text, newline="")))


def work_through(page, role):
    """By keyboard, in either kind of page. Gives what was read, and what was downloaded."""
    page.get_by_role(role, name=STALLIONS.heading).press("Enter")
    expect(page.get_by_text(STALLIONS.question)).to_be_visible()
    expect(page.get_by_role("slider")).to_have_count(0)
    expect(page.get_by_text(STALLIONS.claim)).to_have_count(0)
    page.get_by_role("button", name="Over nine tenths").press("Enter")
    expect(page.get_by_text("You said “Over nine tenths”")).to_contain_text(STALLIONS.claim)
    runs = page.get_by_role("table", name="Your runs")
    expect(runs).to_contain_text("As in the question")
    for slider, key, listed in (("Stallions", "Home", "year: 0%"), ("Matings", "End", "band: 60%")):
        page.get_by_role("slider", name=slider).press(key)
        expect(runs).to_contain_text(listed)
    page.get_by_label("Your answer").fill(TYPED)
    return page.get_by_role("region", name="What happened").inner_text().split(), downloaded(page)


def test_a_static_lesson_works_offline_and_its_numbers_are_the_dashboards(phone, address, visit):
    phone.goto(address)
    phone.get_by_label("Your name").fill("@Ann")
    read, rows = work_through(phone, "link")
    assert [row.pop("student") for row in rows] == ["'@Ann"] * 3
    assert (read, rows) == work_through(visit("Lessons"), "button")

    finding = STALLIONS.run(takeover=0, outside_matings=0.6)
    assert (rows[2]["result"], rows[2]["own_answer"]) == (finding.result, f"'{TYPED}")
    for chart in finding.charts:
        figure = phone.get_by_role("figure").filter(has=phone.get_by_text(chart.title, exact=True))
        figure.get_by_text("The numbers").press("Enter")
        shown = [float(cell.split()[0]) for cell in figure.locator("td").all_inner_texts()]
        assert shown == [each.values[n] for n in range(len(chart.x)) for each in chart.series]
    expect(phone.get_by_text("You said")).to_be_visible()
    expect(phone.get_by_role("status")).to_contain_text(f"“{finding.answer}”. {finding.result}")
    assert phone.evaluate("document.documentElement.scrollWidth") == 390

    heights = phone.locator(".plot rect").evaluate_all("all => all.map(r => r.getBBox().height)")
    foals = [value for each in finding.charts[1].series for value in each.values]
    assert heights == pytest.approx([n * max(heights) / max(foals) for n in foals], abs=0.01)


def test_work_outlasts_a_reload_until_it_is_cleared(phone, address):
    phone.goto(address)
    phone.get_by_role("button", name="Under 5 years").click()
    phone.get_by_label("Your answer").fill(TYPED)
    phone.reload()
    expect(phone.get_by_label("Your answer")).to_have_value(TYPED)
    phone.get_by_role("link", name="Next").click()
    expect(phone.get_by_role("button", name="Under a tenth")).to_be_visible()
    expect(phone.get_by_text("You were right")).to_be_hidden()
    phone.go_back()
    phone.once("dialog", lambda dialog: dialog.accept())
    phone.get_by_role("button", name="Clear it").click()
    phone.reload()
    expect(phone.get_by_role("button", name="Under 5 years")).to_be_visible()
    expect(phone.get_by_role("button", name="Download your work")).to_be_disabled()


@pytest.mark.parametrize(
    ("script", "told"),
    [
        ("Object.defineProperty(window, 'localStorage', {get() { throw 1; }})", "will not keep"),
        (
            "localStorage['horsesim-lessons'] = JSON.stringify("
            "{lessons: {'lesson-1-doubling': {prediction: 'Gone', at: 'Gone', tried: 3}}})",
            "stays in this browser",
        ),
    ],
    ids=["forbidden", "from other pages"],
)
def test_it_works_whatever_the_browser_has_kept(phone, address, script, told):
    phone.add_init_script(script)
    phone.goto(address)
    phone.get_by_role("button", name="Under 5 years").click()
    expect(phone.get_by_text(told)).to_be_visible()
    assert [(row["student"], row["prediction"]) for row in downloaded(phone)] == [
        ("", "Under 5 years")
    ]

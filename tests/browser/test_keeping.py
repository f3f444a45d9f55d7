"""Work outlasts the page, the tab and the server."""

import io
import re
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


def retitle(user, title):
    user.type("Title", title)
    expect_title(user, title)


def expect_title(user, title):
    expect(user.page.get_by_role("banner")).to_contain_text(title)


def expect_page(user, name):
    expect(user.page.get_by_role("tab", name=name, exact=True, selected=True)).to_be_visible()
    expect(user.page).to_have_url(re.compile(rf"/{name.lower()}\?"))


def test_half_mended_work_outlasts_reload_back_and_a_closed_tab(user, server):
    manager = user("Lessons")
    page = manager.page
    manager.click("Under 5 years")
    manager.tab("Herd")
    manager.give("Drop yearly counts", EXAMPLES / "made-up-counts.csv")
    expect(page.get_by_text("made-up-counts.csv: Fitted to")).to_be_visible()
    manager.give("Drop a herd spreadsheet", EXAMPLES / "gather-horses.csv")  # in its place
    expect(page.get_by_text("20 horses at the start")).to_be_visible()
    expect(page.get_by_text("made-up-counts.csv: growth of")).to_be_visible()
    manager.type("AML (target range)", "lots")
    manager.field("Title").fill("Typed, and never entered")

    def expect_the_work(user):
        expect(user.field("Title")).to_have_value("Typed, and never entered")
        expect(user.field("AML (target range)")).to_have_attribute("aria-invalid", "true")
        expect(user.page.get_by_text("gather-horses.csv: 20 horses")).to_be_visible()
        expect(user.page.get_by_text("made-up-counts.csv: growth of")).to_be_visible()

    page.reload()
    expect_the_work(manager)
    page.go_back()
    expect_page(manager, "Lessons")
    expect(page.get_by_text("You were right")).to_be_visible()
    page.go_back()
    expect_page(manager, "Range")
    page.go_back()
    expect(page).to_have_url("about:blank")
    for name in ("Range", "Lessons", "Herd"):
        page.go_forward()
        expect_page(manager, name)
    expect_the_work(manager)

    page.close()
    later = manager.new_tab(server[0])
    later.tab("Herd")
    expect_the_work(later)
    later.click("Put it back")
    expect(later.field("AML (target range)")).to_have_value("160 to 360")
    saved = zipfile.ZipFile(io.BytesIO(later.download("Save")))
    assert saved.read("gather-horses.csv") == (EXAMPLES / "gather-horses.csv").read_bytes()


def test_a_duplicated_tab_goes_its_own_way(user):
    first = user("Herd")
    retitle(first, "Shared start")
    second = first.new_tab(first.page.url)
    expect_title(second, "Shared start")
    retitle(second, "Second way")
    retitle(first, "First way")
    address = second.page.url
    second.page.close()
    with first.page.expect_event("load"):  # a page that loses its socket reloads itself
        first.page.evaluate("solara.debug.dropConnection()")
    expect_title(first, "First way")
    expect_title(first.new_tab(address), "Second way")


def test_work_outlasts_the_server_and_a_named_scenario_still_opens(dashboard, user_of, tmp_path):
    with dashboard(HORSESIM_WORK=str(tmp_path)) as server:
        manager = user_of(server)
        manager.tab("Herd")
        retitle(manager, "Mine")
        manager.page.goto("about:blank")

    with dashboard("sand-wash", HORSESIM_WORK=str(tmp_path)) as (address, log):
        manager.page.goto(address.replace("127.0.0.1", "localhost"))
        expect_title(manager, "Sand Wash")
        manager.click("Earlier work")
        manager.page.get_by_role("menuitem", name="Mine").click()
        expect_title(manager, "Mine")
        manager.page.close()
        assert "Traceback" not in log.read_text()


def test_a_store_that_fails_says_so_and_the_page_goes_on(user, server):
    manager, folder = user("Herd"), server[1].with_name("HORSESIM_WORK")
    alert = manager.page.get_by_role("alert")
    retitle(manager, "Soon damaged")
    kept = folder / f"{manager.page.url.rpartition('=')[2]}.zip"
    kept.write_bytes(kept.read_bytes()[:100])
    manager.page.reload()
    expect(alert).to_contain_text("Earlier work is damaged")

    blocked = folder / f"{manager.page.url.rpartition('=')[2]}.part"
    blocked.mkdir()  # which stops even a user who may write anywhere
    retitle(manager, "Not on disk")
    expect(alert).to_contain_text(f"Your work cannot be kept in {folder}")
    blocked.rmdir()
    retitle(manager, "On disk")
    expect(alert).not_to_contain_text("cannot be kept")

"""Saying how a table is read, without editing it."""

import io
import re
import tomllib
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

MARKUP = "<img src=x onerror=alert(1)>{{ 7*7 }}"
HEADINGS = ["Zeichen", "Geschl.", "Age", "Pasture", MARKUP]
HORSES = [
    ["k1", 2, 9, "North Fork", MARKUP],
    ["k2", 1, 7, "North Fork", "bay"],
    ["k3", 2, 4, "North Fork", "dun"],
    ["k4", 2, 5, "Salt Flat", "grey"],
    ["k5", 1, 3, "Salt Flat", "roan"],
]


@pytest.fixture
def workbook(tmp_path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (("Last year", HORSES[:2]), ("This year", HORSES)):
        sheet = book.create_sheet(name)
        for row in (HEADINGS, *rows):
            sheet.append(row)
    book.save(tmp_path / "ponies.xlsx")
    return tmp_path / "ponies.xlsx"


def chooser(user, of="the herd"):
    return user.page.get_by_role("region", name=f"Columns and rows of {of}")


def test_a_workbook_is_settled_kept_undone_and_saved(user, workbook, tmp_path):
    manager = user("Herd")
    card, horses = chooser(manager), manager.page.get_by_role("region", name="Horses", exact=True)
    manager.give("Drop a herd spreadsheet", workbook)
    expect(card).to_contain_text("have the same columns")
    expect(card).not_to_contain_text("path")
    manager.field("Sheet").select_option("This year")
    expect(manager.table("First rows")).to_contain_text(MARKUP)
    manager.field("Role of Geschl.").select_option("sex")
    expect(manager.field("Role of Geschl.").locator("..")).to_contain_text("as given")
    manager.field("Role of Zeichen").select_option("id")
    manager.type("1 means", "male")
    manager.page.reload()  # while it is still not in use
    expect(manager.field("1 means")).to_have_value("male")
    expect(horses).to_contain_text("300 horses at the start")
    manager.type("2 means", "female")
    manager.field("Choose rows by").select_option("Pasture")
    card.get_by_role("checkbox", name="North Fork").check()
    expect(card).to_contain_text("3 rows kept; 2 left out as 'Pasture' is not 'North Fork'")
    expect(horses).to_contain_text("ponies.xlsx: 3 horses (2 female, 1 male")

    card.get_by_role("checkbox", name="Salt Flat").check()
    expect(horses).to_contain_text("5 horses at the start")
    manager.click("Undo")
    expect(card.get_by_role("checkbox", name="Salt Flat")).not_to_be_checked()
    expect(horses).to_contain_text("3 horses at the start")

    (saved := tmp_path / "scenario.zip").write_bytes(manager.download("Save"))
    with zipfile.ZipFile(io.BytesIO(saved.read_bytes())) as archive:
        assert tomllib.loads(archive.read("scenario.toml").decode())["herd"]["file"] == {
            "path": "ponies.xlsx",
            "sheet": "This year",
            "where": {"Pasture": "North Fork"},
            "columns": {"sex": "Geschl.", "id": "Zeichen"},
            "codes": {"sex": {"1": "male", "2": "female"}},
        }
    colleague = user("Herd")
    colleague.give("Open", saved)
    colleague.click("Columns and rows of the herd")
    expect(colleague.field("Role of Geschl.")).to_have_value("sex")
    expect(colleague.field("2 means")).to_have_value("female")
    expect(chooser(colleague)).to_contain_text("3 rows kept")
    expect(colleague.page.locator(".chooser img")).to_have_count(0)


def test_it_works_by_keyboard(user):
    manager = user("Herd")
    card, keys = chooser(manager, "the history"), manager.page.keyboard
    rows = "".join(f"{2015 + n},{100 + 20 * n},{40 + n}\n" for n in range(4))
    manager.give("Drop yearly counts", ("flights.csv", f"Year,Pferde,Rinder\n{rows}"))
    expect(card.get_by_role("heading")).to_be_focused()
    menu = manager.field("Role of Pferde")
    for _ in range(12):
        if not menu.evaluate("menu => menu === document.activeElement"):
            keys.press("Tab")
    for _ in range(12):  # past the role of Year, which it must not take on the way
        if menu.input_value() != "count":
            keys.press("ArrowDown")
    expect(card).to_contain_text("Not in use yet")
    keys.press("Enter")
    expect(menu.locator("..")).to_contain_text("as given")
    expect(menu).to_be_focused()
    expect(manager.field("Role of Year").locator("..")).to_contain_text("by its heading")
    keys.press("Tab")
    keys.press("ArrowDown")
    keys.press("Shift+Tab")  # leaving a menu takes its choice too
    expect(manager.field("Role of Rinder").locator("..")).to_contain_text("ignored")
    expect(manager.page.get_by_text("flights.csv: Fitted to 4 counts")).to_be_visible()
    card.get_by_role("button", name="Close").press("Enter")
    expect(manager.field("Columns and rows of the history")).to_be_focused()


@pytest.mark.parametrize("size", [(1366, 768), (820, 1180)], ids=str)
def test_an_answer_is_a_button_and_all_of_it_fits(user, size):
    manager = user("Herd")
    manager.page.set_viewport_size({"width": size[0], "height": size[1]})
    rows = "".join(f"{age},{0.95 - age / 100:.2f},{0.9 - age / 100:.2f}\n" for age in range(20))
    manager.give("Drop survival by age", ("two.csv", f"age,survival,survival\n{rows}"))
    card = chooser(manager, "survival")
    expect(card).to_contain_text("more than one column for survival")
    box = card.bounding_box()
    assert box["x"] + box["width"] <= size[0] and box["y"] + box["height"] <= size[1]
    card.get_by_role("button", name="Read 'survival (C)' as survival").click()
    expect(card).to_contain_text("In use, and saved with the scenario. 20 rows kept.")


def test_a_studbook_and_its_darting_log_are_settled(user):
    manager = user("Herd")
    horses = manager.page.get_by_role("region", name="Horses", exact=True)
    book = "Name,Sex,Born,Died,Dam\nIris,F,2001,2019,\nJuno,F,2012,,Iris\nKit,M,2014,,Iris\n"
    manager.give("Drop a herd spreadsheet", ("book.csv", book))
    manager.type("Year of the start", "2023")
    expect(chooser(manager)).to_contain_text("2 rows kept; 1 left out as dead")
    expect(horses).to_contain_text("with 1 ancestor outside the herd")

    manager.give("Drop a darting log", ("darts.csv", "Mare,Darted\nJuno,2022-03-14\n"))
    card = chooser(manager, "the darting log")
    card.get_by_role("button", name=re.compile("gonacon", re.I)).click()
    expect(horses).to_contain_text("1 treated")
    manager.page.reload()
    expect(manager.field("Role of Darted")).to_have_value("gonacon")
    manager.click("Stop using it")
    expect(card).to_have_count(0)
    expect(horses).not_to_contain_text("treated")


def test_several_sheets_are_read_as_one_and_kept(user, tmp_path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, ages in (("Mares", [9, 4, 5]), ("Stallions", [7, 3])):
        sheet = book.create_sheet(name)
        for row in (["Name", "Age"], *([f"{name[0]}{age}", age] for age in ages)):
            sheet.append(row)
    book.save(tmp_path / "ponies.xlsx")
    manager = user("Herd")
    manager.give("Drop a herd spreadsheet", tmp_path / "ponies.xlsx")
    chooser(manager).get_by_role("button", name="as one table").click()
    expect(manager.field("Sheet")).to_have_value("Mares + Stallions")
    manager.page.reload()
    expect(manager.page.get_by_text("5 horses (3 female, 2 male")).to_be_visible()

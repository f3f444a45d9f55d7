"""Several sheets of a workbook, read as one table."""

import pytest

from abm.engine import FEMALE, MALE
from scenarios import InputError
from scenarios.readers.counts import read_history, read_yearly_counts
from scenarios.readers.directions import AS_OPTIONS, Directions, from_options
from scenarios.readers.herd import read_herd

MARES = [["Our mares"], ["Name", "Born", "Colour"], ["Ash", 2015, "bay"], ["Elm", 2018, "dun"]]
STALLIONS = [["DOB", "Name"], [2012, "Oak"], ["Updated: by the keeper in May"]]


def said(file, **directions):
    return file.directed(Directions(path=file.name, **directions), AS_OPTIONS)


def as_one(read, file):
    file = said(file)
    with pytest.raises(InputError):
        read(file)
    return read(file.directed(next(d for when, d in file.answers if "as one" in when), AS_OPTIONS))


@pytest.fixture
def herd(stable):
    return lambda file: read_herd(file, stable, 2024)


def test_sheets_of_mares_and_stallions_make_one_herd(herd, workbook):
    roster, notes = as_one(herd, workbook(Mares=MARES, Stallions=STALLIONS))
    found = list(zip(roster.name, roster.sex, roster.age, strict=True))
    assert found == [("Ash", FEMALE, 9), ("Elm", FEMALE, 6), ("Oak", MALE, 12)]
    assert "Left out as remarks: row 3 of 'Stallions'." in notes


def test_a_fault_is_placed_in_its_own_sheet(herd, workbook):
    book = workbook(Mares=MARES, Stallions=[STALLIONS[0], [2012, "Oak"], ["soon", "Yew"]])
    with pytest.raises(InputError, match=r"sheet 'Stallions', row 3, column .*'soon'"):
        herd(said(book, sheet=["Mares", "Stallions"]))


def test_a_sheet_of_the_dead_gives_ancestors(herd, workbook):
    top = ["Name", "Sex", "Born", "Dam"]
    living = [top, ["Elm", "F", 2015, "Ash"], ["Oak", "M", 2017, "Ash"]]
    book = workbook(Living=living, Deceased=[top, ["Ash", "F", 2001, None]])
    roster, notes = herd(said(book, sheet=["Living", "Deceased"]))
    assert list(roster.name)[:2] == ["Elm", "Oak"] and len(roster) == 2
    assert roster.dam[0] == roster.dam[1] >= 0 and "having no row" not in " ".join(notes)


def test_removals_on_a_sheet_of_their_own_join_the_counts(workbook):
    counts = [["Year", "Count"], [2018, 240], [2019, 288], [2020, 262]]
    book = workbook(Counts=counts, Removals=[["Date", "Horses removed"], ["2019-10-15", 70]])
    history = as_one(read_history, book)
    assert [each.horses for each in history.counts] == [240, 288, 262]
    assert [(str(each.when), each.horses) for each in history.removals] == [("October 2019", 70)]
    assert read_yearly_counts(book)[0] == {2018: 240, 2019: 288, 2020: 262}  # only drawn


def test_a_misspelt_sheet_among_several_is_put_right(herd, workbook):
    file = said(workbook(Mares=MARES, Stallions=STALLIONS), sheet=["Mares", "Stalions"])
    with pytest.raises(InputError, match=r"--sheet Mares --sheet Stallions$"):
        herd(file)
    assert from_options("book.xlsx", ["Mares", "Stallions"], [], [], [], []) == file.answers[-1][1]


def test_the_dead_of_a_later_year_are_still_in_the_herd(herd, workbook):
    top = ["Name", "Sex", "Born"]
    dead = [[*top, "Died"], ["Ash", "F", 2001, 2019], ["Oak", "M", 2005, 2025]]
    roster, _ = as_one(herd, workbook(Living=[top, ["Elm", "F", 2015]], Dead=dead))
    assert list(roster.name) == ["Elm", "Oak"]


def test_a_sheets_name_gives_the_sex_that_its_rows_lack(herd, workbook):
    foals = [["Name", "Sex", "Born"], ["Pip", "M", 2024]]
    book = workbook(Mares=MARES, Stallions=STALLIONS, **{"Foals 2024": foals})
    assert list(as_one(herd, book)[0].sex) == [FEMALE, FEMALE, MALE, MALE]


def test_an_unread_sheet_of_doses_is_pointed_out(herd, workbook):
    log = [["Date", "Mare", "Product"], ["2023-03-15", "Ash", "PZP"]]
    book = workbook(Herd=[["Name", "Sex", "Age"], ["Ash", "F", 9]], **{"Darting log": log})
    assert 'treatments = { path = "book.xlsx", sheet = "Darting log" }' in " ".join(herd(book)[1])

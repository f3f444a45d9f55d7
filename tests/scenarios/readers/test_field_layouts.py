"""Layouts that could pass for another table, and give a wrong herd without a word."""

import pytest

from abm.founding import TREATMENTS
from scenarios import InputError
from scenarios.estimation.studbook.reading import read_studbook
from scenarios.readers.counts import read_history
from scenarios.readers.herd import read_herd
from scenarios.readers.herd_areas import read_herd_areas
from scenarios.readers.rates import read_foaling, read_survival
from tests.scenarios.readers.asking import answered, table

BANDS = "Band,Mares,Stallions,Foals|A,4,1,2|B,5,1,1"
CROPPED = "2015,100,{}|2016,120,{}|2017,114,{}|2018,137,{}|2019,134,{}"


@pytest.fixture
def herd(stable):
    return lambda file, log=None: read_herd(file, stable, 2024, log=log)[0]


def treatments(roster):
    found = zip(roster.treatment, roster.seasons_since_dose, roster.doses, strict=True)
    return [(TREATMENTS[code], since, doses) for code, since, doses in found]


@pytest.mark.parametrize(
    ("text", "horses"),
    [
        *((f"{BANDS}|{label},9,2,3", 14) for label in ("HMA total", "All bands", "Alder", "")),
        (f"{BANDS}|HMA total,9,2,4", 14),
        (f"{BANDS}|North subtotal,9,2,3|C,3,1,0|South subtotal,3,1,0|Overall,12,3,3", 18),
        (f"{BANDS}|C,9,2,3|D,1,1,1", 31),
        ("Band,Mares,Stallions|A,0,1|B,0,1|C,0,2", 4),
        ("Age,Females,Males|foal,5,5|yearling,5,5|adult,10,10", 40),
    ],
)
def test_a_row_that_adds_up_the_groups_is_no_group(herd, text, horses):
    assert len(herd(table(text))) == horses


@pytest.mark.parametrize("heading", ["Total", "Group size"])
def test_the_rest_of_a_group_beside_its_foals_is_adult(herd, heading):
    roster = herd(table(f"Group,{heading},Foals|1,6,1|2,9,2"))
    assert (len(roster), (roster.age == 0).sum()) == (15, 3)


def test_horses_beside_foals_may_or_may_not_include_them(herd):
    text = "Group,Horses,Foals|1,6,1|2,9,2"
    assert [len(answered(herd, text, when)) for when in ("includes", "leaves")] == [15, 18]


@pytest.mark.parametrize(
    ("text", "when"),
    [
        ("Flight,Group,Adults,Foals|1,1,5,1|1,2,7,2|2,1,5,1|2,2,7,2", "only '1'"),
        ("Group,Adults,Foals,Duplicate?|1,5,1,|2,7,2,no|3,5,1,yes", "leave"),
        ("Age,Sex,2019,2023|0,F,4,1|0,M,5,2|5,F,20,5|5,M,18,7", "'2023'"),
    ],
)
def test_a_herd_counted_twice_is_asked_about(herd, text, when):
    assert len(answered(herd, text, when)) == 15


@pytest.mark.parametrize(
    "text",
    [
        "ID,Sex,Age,Approachable,Club foot,Ultrasound|a,F,4,Y,N,2023-04-01|b,F,9,N,Y,",
        "Age,Females,Males,Vaccinated,Pen|0,1,0,1,2|5,0,1,0,1",
    ],
)
def test_plain_leftovers_raise_no_question(herd, text):
    assert len(herd(table(text))) == 2


def test_both_sexes_gathered_are_counted(herd):
    assert len(herd(table("Age,Studs gathered,Mares gathered|0,8,9|5,30,29"))) == 76


@pytest.mark.parametrize(
    "text",
    [
        "Name,Sex,Age|Ash,M,10|Di,F,5||Deceased|Bea,F,11|Cy,F,12",
        "Name,Sex,Age|Sold:|Bea,F,11|Living|Ash,M,10|Di,F,5",
    ],
)
def test_horses_under_a_heading_of_losses_are_left_out(herd, text):
    assert herd(table(text)).name == ("Ash", "Di")


def test_a_sheet_of_the_dead_is_not_taken_for_the_herd(herd, workbook):
    dead = [["Name", "Sex", "Born", "Dam"], ["Bea", "F", 2001, None]]
    file = workbook(Deceased=dead, Ponies=[["Name", "Sex", "Born"], ["Ash", "M", 2015]])
    with pytest.raises(InputError, match=r'"sheet": "Ponies"}$'):
        herd(file)


def test_a_band_named_only_in_its_first_row_has_all_its_horses(herd):
    roster = herd(table("Band,Name,Sex,Age|A,Ash,M,9|,Bea,F,5|B,Cy,M,8|,Di,F,6|,Eve,F,4"))
    assert roster.band.tolist() == [0, 0, 1, 1, 1]


def test_the_year_of_a_dams_death_is_no_dam(herd):
    assert herd(table("Name,Sex,Age,Dam died|Ash,M,9,2019|Bea,F,9,2019")).dam is None


def test_in_a_list_of_dosed_mares_the_date_is_the_doses(herd):
    text = "Name,Sex,Born,Vaccine,Date|Bea,F,2011,PZP,2019-03-01|Cy,F,2012,PZP,2019-03-01"
    assert treatments(herd(table(text))) == [("pzp", 6, 1)] * 2


def test_a_logs_first_dose_is_not_taken_for_its_header(herd):
    log = table("Date,Mare,Product,Type|3/1/2023,Bea,PZP,primer|3/21/2024,Bea,PZP,booster")
    assert treatments(herd(table("Name,Sex,Age|Bea,F,9"), log)) == [("pzp", 1, 2)]


@pytest.mark.parametrize("result", ["miss", "did not discharge"])
def test_a_mare_whose_dart_failed_stays_in_the_herd_undosed(herd, result):
    text = "Mare,Born,Date darted,Vaccine,Result|Bea,2011,2023-03-01,PZP,hit"
    text += f"|Bea,2011,2024-03-01,PZP,{result}|Cy,2012,2024-03-02,PZP,{result}"
    assert treatments(herd(table(text))) == [("pzp", 2, 1), ("none", 0, 0)]


def test_ticks_and_dates_of_other_words_may_be_contraception(herd):
    ticked = answered(herd, "Name,Sex,Age,On birth control|Bea,F,9,Y|Cy,F,8,N", "was gonacon")
    fitted = herd(table("Name,Sex,Age,IUD inserted|Bea,F,9,2023-09-01|Cy,F,8,"))
    assert [treatments(each)[0] for each in (ticked, fitted)] == [("gonacon", 1, 1), ("iud", 1, 1)]


def removed(history):
    return [(each.when.year, each.horses) for each in history.removals]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Sent to holding", (0, 25, 0, 25, 0)),
        ("Excess taken", ("", 25, "", 25, "")),
        ("Canon City", (0, 31, 0, 20, 0)),
        ("Notes", ("windy", "25 removed in Oct", "", "removed 25", "")),
    ],
)
def test_removals_under_any_heading_are_asked_about(heading, cells):
    text = f"Year,Count,{heading}|{CROPPED.format(*cells)}"
    found = removed(answered(read_history, text, "the removals are"))
    assert [year for year, _ in found] == [2016, 2018] and found[0][1] >= 25


@pytest.mark.parametrize("heading", ["Bait trapped", "Sold"])
def test_a_second_column_of_removals_is_asked_about(heading):
    text = f"Year,Count,Removed,{heading}|" + CROPPED.format("0,0", "25,0", "0,0", "0,25", "0,0")
    assert removed(answered(read_history, text, "plus")) == [(2016, 25), (2018, 25)]


@pytest.mark.parametrize(("heading", "horses"), [("Gathered", 60), ("Adopted", 10)])
def test_horses_handled_at_the_same_gathers_are_no_more_removals(heading, horses):
    cells = ("0,0", f"25,{horses}", "0,0", f"25,{horses}", "0,0")
    text = f"Year,Count,Removed,{heading}|{CROPPED.format(*cells)}"
    assert removed(read_history(table(text))) == [(2016, 25), (2018, 25)]


def test_a_running_total_of_removals_gives_each_years():
    text = f"Year,Count,Cumulative removed|{CROPPED.format(0, 25, 25, 50, 50)}"
    assert removed(answered(read_history, text, "running")) == [(2016, 25), (2018, 25)]


def test_a_gather_may_have_a_row_and_a_date_of_its_own():
    text = "Survey date,Count,Gather date,Removed|2/20/2015,610,,|,,10/12/2016,480|3/2/2018,415,,"
    assert str(read_history(table(text)).removals[0].when) == "October 2016"


def test_horses_brought_in_are_not_passed_over():
    with pytest.raises(InputError, match=r"Introduced.*brought in"):
        read_history(table(f"Year,Count,Introduced|{CROPPED.format(0, 0, 9, 0, 0)}"))


@pytest.mark.parametrize(
    "text",
    [
        "Year,Type,Count|2010,Alder,10|2011,Alder,12|2010,Birch,40|2011,Birch,48",
        "Herd,Year,Count|Alder,2010,10|,2011,12|Birch,2010,40|,2011,48",
    ],
)
def test_one_of_several_herds_is_read_whole(text):
    assert [each.horses for each in answered(read_history, text, "'Birch'").counts] == [40, 48]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Year,Adults counted|2010,100|2011,120", {}),
        ("Year,Adults,Foals,Total|2010,100,20,120|2011,120,24,144", {}),
        ("Year,Adults,Foals|2010,100,20|2011,120,24", {"columns": {"part": ["Adults", "Foals"]}}),
    ],
)
def test_a_history_said_to_be_of_adults_takes_their_column(text, said):
    history = read_history(table(text, **said), of_adults=True)
    assert [each.horses for each in history.counts] == [100, 120]


def test_a_column_of_adults_taken_for_the_whole_herd_is_told():
    history = read_history(table("Year,Adults|2010,100|2011,120", columns={"count": "Adults"}))
    assert any("adults_only" in note for note in history.notes)


def test_figures_in_thousands_and_per_thousand_are_scaled():
    areas = read_herd_areas(table("HMA,Horses,AML,Acres (thousands)|Alder,90,50-80,50")).areas
    females, _, _ = read_survival(table("Age,Qx (per 1000)|0,80|1,30|2,25|3+,40"))
    assert round(areas[0].area_km2) == 202
    assert females[:3] == pytest.approx([0.92, 0.97, 0.975])


MARES = "Name,Sex,Age|Ann,F,9|Bea,F,8"
ANN_ONLY, BOTH = [("pzp", 6, 1), ("none", 0, 0)], [("pzp", 6, 1)] * 2


@pytest.mark.parametrize(
    ("heading", "ann", "bea", "expected"),
    [
        ("Dart recovered?", "Yes", "No", BOTH),
        ("Darted?", "Y", "N", ANN_ONLY),
        ("Hit?", "Yes", "No", ANN_ONLY),
        ("Missed", "", "x", ANN_ONLY),
        ("Status", "Done", "Scheduled", ANN_ONLY),
        ("Result", "Hit", "Miss", ANN_ONLY),
        ("Outcome", "Good", "No shot", ANN_ONLY),
        ("Total doses", "7", "1", [("pzp", 6, 7), ("pzp", 6, 1)]),
    ],
)
def test_what_a_log_says_beside_a_dose_is_heeded(herd, heading, ann, bea, expected):
    log = table(f"Date,Name,Vaccine,{heading}|3/14/2019,Ann,PZP,{ann}|3/15/2019,Bea,PZP,{bea}")
    assert treatments(herd(table(MARES), log)) == expected


def test_a_remark_that_a_dart_failed_is_asked_about(herd):
    text = "Date,Name,Vaccine,Comments|3/14/2019,Ann,PZP,calm|3/15/2019,Bea,PZP,dart bounced"
    assert treatments(answered(lambda log: herd(table(MARES), log), text, "no dose")) == ANN_ONLY


def test_a_log_may_be_a_grid_of_mares_and_years(herd):
    text = "Mare,2021,2022,2023|Ann,x,x,x|Bea,,x,"
    found = treatments(answered(lambda log: herd(table(MARES), log), text, "was gonacon"))
    assert found == [("gonacon", 1, 3), ("gonacon", 2, 1)]


def test_one_stray_word_does_not_lose_a_column_of_doses(herd):
    text = "Name,Sex,Born,PZP 2023|Ann,F,2010,x|Bea,F,2012,pregnant"
    assert treatments(answered(herd, text, "unknown")) == [("pzp", 1, 1), ("none", 0, 0)]


@pytest.mark.parametrize(
    ("text", "ages"),
    [
        ("Name,Sex,Born,Band|Ann,F,2005,Blaze|Bo,M,2008,Deceased|Cy,F,2015,Blaze", [19, 9]),
        ("Name,Sex,Born,Adopter|Ann,F,2005,|Bo,M,2008,J Lee|Cy,F,2015,", [19, 9]),
        ("Name,Sex,Age in 2020|Ann,F,15|Cy,F,5", [19, 9]),
        ("Name,Sex,Born,Passport|Ann,F,2005,Y|Cy,F,2015,N", [19, 9]),
    ],
)
def test_who_is_there_and_how_old(herd, text, ages):
    assert herd(table(text)).age.tolist() == ages


def test_years_without_their_century_are_offered_one(herd):
    assert answered(herd, "Name,Sex,Born|Ann,F,'05|Cy,F,'98", "is 2005").age.tolist() == [19, 26]


def test_stallions_may_be_named_beside_the_numbers_of_mares(herd):
    roster = herd(table("Band,Stallion,Mares|A,Blaze,3|B,Rex & Duke,2|C,,1"))
    assert ((roster.sex == 1).sum(), len(roster)) == (3, 9)


@pytest.mark.parametrize(
    ("text", "when"),
    [
        ("Year,Count,Removed|2019,176,50 (Oct)|2020,145,|2021,181,none", "is 50"),
        ("Year,Count,Removed|2019,176,50|2020,145*,|2021,181,|2022,no survey,", "is 145"),
        ("Year,Count,Removed|2019,176 (150-190),50|2020,145 (120-160),|2021,181 (9),", "is 176"),
        ("Year,Count,Removed|2019,about 176,50|2020,145?,|2021,approx. 181,", "is 176"),
        ("Year,Count,Gathered,Released|2019,176,90,40|2020,145,,|2021,181,,", "less"),
        ("Year,Count,Rehomed,Culled|2019,176,40,10|2020,145,,|2021,181,,", "plus"),
        ("Year,Count,Removed (cumulative)|2019,176,50|2020,145,50|2021,181,50", "running"),
        ("Year,Count (excl. foals),Foals,Removed|2019,146,30,50|2020,120,25,|2021,151,30,", "add"),
    ],
)
def test_a_history_that_needs_a_word_from_its_user_has_a_line_for_it(text, when):
    history = answered(read_history, text, when)
    assert [each.horses for each in history.counts] == [176, 145, 181]
    assert removed(history) == [(2019, 50)]


@pytest.mark.parametrize(
    ("text", "counted", "taken"),
    [
        ("Year,March 1 population,Removed|2018,100,60|2019,50,", "March 2018", "October 2018"),
        ("Year,Count (February),Removed|2018,100,60|2019,50,", "February 2018", "October 2018"),
        ("Year,Year-end count,Removed|2018,100,|2019,60,60", "December 2018", "October 2019"),
        ("Year,Count,Removed (previous year)|2018,100,|2019,50,60", "2018", "October 2018"),
        ("Year,Count,Removed|2018,100,60|2019,50,|Average,75,60", "2018", "October 2018"),
        (
            "Date,Event,Number|2018-07-01,Count,100|2018-10-01,Removal,60|2019-07-01,Count,50",
            "2018",
            "October 2018",
        ),
    ],
)
def test_headings_and_labels_tell_when_horses_were_counted_and_taken(text, counted, taken):
    history = read_history(table(text))
    assert (len(history.counts), str(history.counts[0].when)) == (2, counted)
    assert [(str(each.when), each.horses) for each in history.removals] == [(taken, 60)]
    assert history.events[1] in history.removals


def test_totals_and_burros_are_no_herds_of_horses():
    rows = "Territory,Species,Acres,AML,Population|Alder,Horse,9000,50-90,240"
    text = f"{rows}|Birch,Burro,9000,30-60,75|Nevada total,Horse,9000,50-90,240"
    assert [each.name for each in answered(read_herd_areas, text, "'Horse'").areas] == ["Alder"]


def test_a_life_tables_intervals_may_share_their_ends():
    females, _, _ = read_survival(table("Age,Survival|0-1,0.85|1-2,0.95|2-5,0.97"))
    assert females == (0.85, 0.95, 0.97, 0.97, 0.97)


@pytest.mark.parametrize(
    "columns",
    [
        "Date of death,Status|{},Dead|{},Removed|,Alive",
        "Death date,Cause|{},colic|{},culled|,",
        "Exit date,Exit type|{},natural death|{},sold|,",
    ],
)
def test_a_removal_is_no_death_in_a_studbook(columns):
    ends = columns.format("2015-03-20", "2016-09-20").split("|")
    lives = ["Name,Sex,Born", "Ash,F,2001", "Bo,M,2002", "Cy,F,2003"]
    book = read_studbook(table("|".join(map(",".join, zip(lives, ends, strict=True)))), False)
    assert (book.died.tolist(), book.gone.tolist()) == ([True, False, False], [True, True, False])


def test_a_studbooks_year_of_gathering_may_be_a_departure():
    text = "Name,Sex,Born,Died,Year gathered|Ash,F,2001,2015,|Bo,M,2002,,2016|Cy,F,2003,,"
    book = answered(lambda file: read_studbook(file, False), text, "departure")
    assert book.gone.tolist() == [True, True, False]


def test_survival_is_not_offered_in_place_of_missing_foaling_rates():
    file = table("Age,Female survival,Male survival|0,0.91,0.89|1,0.97,0.96|2-20,0.95,0.94")
    with pytest.raises(InputError, match="add one headed 'foaling'"):
        read_foaling(file)
    assert not file.answers

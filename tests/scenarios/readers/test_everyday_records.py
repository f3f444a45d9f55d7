"""Records as managers, darters and surveyors keep them from day to day."""

import pytest

from abm.engine import FEMALE, MALE
from abm.founding import TREATMENTS
from scenarios.readers.counts import read_history
from scenarios.readers.herd import read_herd
from scenarios.readers.herd_areas import read_herd_areas
from scenarios.readers.rates import read_survival
from tests.scenarios.readers.asking import answered, table

MARES = "ID,Name,Sex,Born|1,Ash,F,2014|2,Elm,F,2017|3,Fir,F,2018"
NONE = ("none", 0, 0)


@pytest.fixture
def herd(stable):
    return lambda file, log=None, year=2024: read_herd(file, stable, year, log=log)[0]


@pytest.fixture
def notes(stable):
    return lambda text: " ".join(read_herd(table(text), stable, 2024)[1])


def treatments(roster):
    if roster.treatment is None:
        return [NONE] * len(roster)
    found = zip(roster.treatment, roster.seasons_since_dose, roster.doses, strict=True)
    return [(TREATMENTS[code], since, doses) for code, since, doses in found]


def counts(history):
    return [(str(each.when), each.horses) for each in history.counts]


@pytest.mark.parametrize(
    ("year", "expected"),
    [
        (2021, [NONE, NONE, NONE]),
        (2023, [NONE, ("gonacon", 1, 1), NONE]),
        (2024, [("gonacon", 1, 1), ("gonacon", 1, 2), NONE]),
    ],
)
def test_a_mare_is_untreated_until_her_first_dose(herd, year, expected):
    log = "Mare,Vaccine,Date|Ash,GonaCon,3/21/2024|Elm,GonaCon,3/15/2023|Elm,GonaCon,3/15/2024"
    assert treatments(herd(table(MARES), table(log), year)) == expected


def test_later_doses_come_off_a_mares_stated_number(herd):
    text = "Name,Sex,Born,PZP,Doses|Ash,F,2010,2024,1|Elm,F,2010,2019; 2024,3"
    assert treatments(herd(table(text), year=2021)) == [NONE, ("pzp", 2, 2)]


@pytest.mark.parametrize("both", ["P+B", "P/B", "PB", "p & b", "primer + booster"])
def test_a_primer_and_a_booster_in_one_cell_are_two_doses(herd, both):
    text = f"Name,Sex,YOB,PZP 2022,PZP 2023|Ash,F,2014,{both},B|Elm,F,2017,,{both}|Fir,F,2018,,"
    roster = herd(table(text))
    assert treatments(roster) == [("pzp", 1, 3), ("pzp", 1, 2), NONE]
    assert list(roster.boosted) == [1, 1, 0]


def test_strange_marks_under_a_product_are_asked_about(herd):
    roster = answered(herd, "Name,Sex,YOB,PZP 2023|Ash,F,2014,sp|Elm,F,2017,", "is unknown")
    assert len(roster) == 2


def test_a_cell_may_list_the_dates_given(herd):
    log = 'Mare,Vaccine,Dates given|Ash,PZP,"3/15/16, 4/20/16"|Elm,PZP,3/14/19 & 4/19/19'
    assert treatments(herd(table(MARES), table(log))) == [("pzp", 9, 2), ("pzp", 6, 2), NONE]


def test_a_dose_that_was_only_scheduled_was_not_given(herd):
    log = "Mare,Treatment,Scheduled,Completed|Ash,PZP,3/15/2024,3/18/2024|Elm,PZP,3/15/2024,"
    said = table(log, columns={"treatment year": "Completed"})
    assert treatments(herd(table(MARES), said)) == [("pzp", 1, 1), NONE, NONE]


def test_ticks_under_years_beside_a_product_may_be_its_doses(herd):
    text = "Mare,Born,Vaccine,2021,2022,2023|Ash,2014,PZP,X,X,X|Elm,2017,GonaCon,,X,"
    assert treatments(answered(herd, text, "are doses")) == [("pzp", 1, 3), ("gonacon", 2, 1)]


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ("Ash,F,2007|,,|Removed 2021,,|Yew,M,2014", ["Ash"]),
        ("LIVING,,|Ash,F,2007|SOLD IN THE 2021 SALE,,|Yew,M,2014|DECEASED,,|Oak,M,2005", ["Ash"]),
        ("Oak's Band,,|Oak,M,2010|Ash,F,2014|Bachelors,,|Yew,M,2020", ["Oak", "Ash", "Yew"]),
        ("Ash,F,2007|Lost Boy,,|Band Aid,M,2014", ["Ash", "Lost Boy", "Band Aid"]),
    ],
)
def test_the_heading_of_a_section_is_no_horse(herd, rows, names):
    assert list(herd(table(f"Name,Sex,Born|{rows}")).name) == names


def test_date_in_is_an_arrival(herd):
    text = "Name,Sex,Born,Date in,Date out|Ash,F,2007,2010-03-01,|Oak,M,2015,2024-10-01,"
    assert list(herd(table(f"{text}|Elm,F,2012,,2020-03-01")).name) == ["Ash"]


@pytest.mark.parametrize("form", ["{} ({})", "{} #{}", "{} [{}]"])
def test_a_parent_may_go_by_name_and_number(herd, form):
    ash, elm = form.format("Ash", 2), form.format("Elm", 3)
    text = (
        f"No.,Name,Sex,Born,Dam|1,Oak,M,2005,|2,Ash,F,2007,|3,Elm,F,2012,{ash}|4,Pip,M,2023,{elm}"
    )
    assert list(herd(table(text)).dam) == [-1, -1, 1, 2]


@pytest.mark.parametrize(
    ("text", "when"),
    [
        (
            "Waypoint,Species,Adults,Foals|11,Horse,6,1|12,Cattle,40,12|13,Horse,11,3|14,Elk,9,2",
            "'Horse'",
        ),
        ("Group,Species,Number|1,Horse,7|2,Pronghorn,30|3,Horse,14|4,Mule deer,5", "'Horse'"),
        ("Group,Adults,Foals,Comments|1,6,1,|2,12,2,shy|3,6,1,duplicate of 1", "leave them out"),
    ],
)
def test_a_survey_can_do_without_other_animals_and_duplicates(herd, text, when):
    assert len(answered(herd, text, when)) == 21


def test_half_years_are_ages_and_not_dates(herd):
    assert list(herd(table("Name,Sex,Age|Ash,F,4 1/2|Elm,F,2\u00bd")).age) == [4, 2]


def test_notes_tell_of_horses_that_a_list_only_hints_at(notes):
    assert "as if dead: 'Yew - RIP'" in notes("Name,Sex,Age|Ash,F,4|Yew - RIP,M,19")
    assert "foals under 'Foal sex'" in notes("Mare,Age,Foal sex|Ash,6,colt|Elm,9,")


def test_subtotals_do_not_make_a_total_wrong(notes):
    rows = "North,6,1|North,9,2|North subtotal,15,3|South,5,0|South subtotal,5,0|Total,20,3"
    assert "adds up to" not in notes(f"Transect,Adults,Foals|{rows}")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Year,Spring count|2018,200|2019,236", [("April 2018", 200), ("April 2019", 236)]),
        ("Year,Fall count|2018,200|2019,236", [("October 2018", 200), ("October 2019", 236)]),
        ("FY,March count|FY18,200|FY 19,236", [("March 2018", 200), ("March 2019", 236)]),
        (
            "Year,May count,Method|2017,200,air|2018,0,not flown|2019,99,partial|2020,346,air",
            [("May 2017", 200), ("May 2020", 346)],
        ),
    ],
)
def test_counts_keep_their_season_and_only_whole_ones_count(text, expected):
    assert counts(read_history(table(text))) == expected


def test_a_remark_that_a_count_is_partial_gets_a_note_with_its_fix():
    text = "Year,Count,Notes|2017,200,|2018,120,partial survey|2019,288,"
    assert "despite 'partial survey'" in " ".join(read_history(table(text)).notes)
    assert len(read_history(table(text, columns={"kind": "Notes"})).counts) == 2


def test_a_size_in_square_miles_is_no_herd():
    text = "Territory,Size (sq mi),AML,Population|Alder,100,100 to 200,450"
    (area,) = read_herd_areas(table(text)).areas
    assert (area.horses, round(area.area_km2)) == (450, 259)


def test_a_table_of_herd_areas_may_count_adults_and_foals_apart():
    text = "Herd,Area (ha),Target min,Target max,Adults,Foals|Alder,40000,100,200,380,70"
    assert answered(read_herd_areas, text, "To add them").areas[0].horses == 450


@pytest.mark.parametrize("groups", ["12123", "12345"])
def test_the_groups_of_each_survey_add_up(groups):
    days = ["2020-08-14", "2020-08-14", "2021-08-16", "2021-08-16", "2021-08-19"]
    rows = "|".join(
        f"{d},{g},{n}" for d, g, n in zip(days, groups, [48, 52, 60, 36, 24], strict=True)
    )
    history = answered(read_history, f"Date,Group,Horses|{rows}", "add up the groups")
    assert counts(history) == [("August 2020", 100), ("August 2021", 120)]


@pytest.mark.parametrize("first", ["2024-05-03,Ash,F,9", "2023-05-03,Ash,F,8"])
def test_a_horse_seen_often_is_one_horse(herd, first):
    text = f"Date,Horse,Sex,Age|{first}|2024-05-03,Oak,M,12|2024-06-09,Ash,F,9"
    assert list(answered(herd, text, "is a sighting").age) == [9, 12]


@pytest.mark.parametrize("ends", ["Age from,Age to", "Min age,Max age", "From,To"])
def test_an_age_class_may_have_a_column_for_each_end(herd, ends):
    females, _, _ = read_survival(table(f"{ends},Survival|0,0,0.85|1,2,0.95|3,14,0.97|15,29,0.8"))
    assert females == (0.85, *[0.95] * 2, *[0.97] * 12, *[0.8] * 15)
    assert set(herd(table(f"{ends},Females,Males|0,0,5,5|3,5,30,30")).age) == {0, 3, 4, 5}


@pytest.mark.parametrize(
    "log",
    [
        "Date,Mare,Vaccine,Dose|3/22/2022,Ash,PZP,Primer|3/19/2023,Ash,PZP,Booster",
        "Date,Mare,Vaccine|3/22/2022,Ash,PZP|3/19/2023,Ash,PZP booster",
        "Date,Mare,Vaccine,Booster|3/22/2022,Ash,PZP,no|3/19/2023,Ash,PZP,yes",
    ],
)
@pytest.mark.parametrize(("year", "doses"), [(2022, 1), (2023, 2)])
def test_a_mare_is_not_boosted_before_her_booster(herd, log, year, doses):
    roster = herd(table(MARES), table(log), year)
    assert (roster.doses[0], roster.boosted[0]) == (doses, doses > 1)


def test_a_log_may_be_a_grid_of_products_by_year(herd):
    log = "Mare,2020,2021,2022,2023|Ash,PZP,PZP,PZP,|Elm,,,GonaCon,GonaCon"
    assert treatments(herd(table(MARES), table(log))) == [("pzp", 2, 3), ("gonacon", 1, 2), NONE]


@pytest.mark.parametrize(
    ("header", "first"),
    [
        ("Year,Winter count", "February 2020"),
        ("Winter,Count", "February 2020"),
        ("Year,March count", "March 2020"),
        ("Year,December count", "December 2019"),
    ],
)
def test_the_months_of_a_split_year_fall_on_their_own_side_of_new_year(header, first):
    assert counts(read_history(table(f"{header}|2019/20,200|2020/21,236")))[0] == (first, 200)


@pytest.mark.parametrize(
    ("event", "product"), [("Mares darted", "pzp"), ("GonaCon doses", "gonacon")]
)
def test_a_darting_in_a_list_of_events_is_no_count(event, product):
    rows = f"7/15/2020,Aerial census,226|3/15/2021,{event},30|7/15/2021,Aerial census,270"
    history = read_history(table(f"Date,Event,Number|{rows}"))
    assert [each.horses for each in history.counts] == [226, 270]
    assert [(str(when), *rest) for when, *rest in history.doses] == [("March 2021", 30, product)]


@pytest.mark.parametrize("corner", ["Row Labels", "Unit"])
def test_the_first_column_of_a_pivot_table_may_be_ages(herd, corner):
    text = f"{corner},F,M,Grand Total|0,2,1,3|1,1,1,2|2,3,0,3"
    assert sorted(answered(herd, text, "as age").age) == [0, 0, 0, 1, 1, 2, 2, 2]


def test_a_surveys_young_are_foals_unless_those_have_a_column(herd):
    assert list(herd(table("Group,Adults,Young|1,6,1|2,11,3")).age).count(0) == 4
    assert list(herd(table("Group,Adults,Young,Foals|1,6,1,1|2,11,3,0")).age).count(0) == 1


def test_a_sex_within_a_description_is_the_one_guessed(herd):
    text = "Name,Description,YOB|Ada,bay mare,2012|Pip,bay colt,2024|Oak,dun stallion,2010"
    roster = answered(herd, text, "'bay colt' is colt", columns={"sex": "Description"})
    assert list(roster.sex) == [FEMALE, MALE, MALE]


def test_a_corrected_count_can_take_the_place_of_the_first(herd):
    text = "Group,Adults,Foals,Adults counted later|1,10,2,11|2,6,1,6"
    assert len(answered(herd, text, "in place of 'Adults'")) == 20


def test_one_end_of_an_aml_brings_the_other():
    text = "Name,Area (ha),Min herd,Max herd,Horses|Fen,3900,100,170,275"
    (area,) = read_herd_areas(table(text, columns={"aml low": "Min herd"})).areas
    assert area.aml == (100, 170)


@pytest.mark.parametrize("header", ["Date,Transect,Count", "Date,Observer,Mob size"])
@pytest.mark.parametrize("second_day", [14, 15])
def test_groups_seen_over_several_days_are_not_each_the_herd(header, second_day):
    rows = (f"{y}-04-14,A,{n}|{y}-04-{second_day},B,{n + 1}" for y, n in ((2018, 20), (2019, 25)))
    history = answered(read_history, "|".join([header, *rows]), "add up the groups")
    assert counts(history) == [("April 2018", 41), ("April 2019", 51)]


@pytest.mark.parametrize(
    "text",
    [
        "Year,Estimate,Trapped,Shot|2019,230,0,0|2020,278,60,40|2021,215,0,0",
        "Year,Estimate,Mustered,Rehomed,Culled|2019,230,0,0,0|2020,278,110,60,40|2021,215,0,0,0",
    ],
)
def test_horses_taken_alive_add_to_those_shot(text):
    assert [each.horses for each in answered(read_history, text, "plus").removals] == [100]


def test_a_grid_of_primers_and_boosters_keeps_every_year(herd):
    text = "Mare,Born,2021,2022,2023|Amy,2012,P/B,B,B|Bo,2016,,P+B,B"
    assert list(answered(herd, text, "If it was gonacon").doses) == [4, 3]


@pytest.mark.parametrize(("year", "state"), [(2020, "none"), (2024, "gelded")])
@pytest.mark.parametrize(
    "text",
    [
        "Name,Sex,Born,Date gelded|Fin,Gelding,2017,20/10/2022",
        "Name,Sex,Born,Procedure,Treatment date|Fin,Entire,2017,Castration,20/10/2022",
    ],
)
def test_a_gelding_is_entire_until_his_operation(herd, text, year, state):
    assert treatments(herd(table(text), year=year))[0][0] == state


def test_undated_doses_either_side_of_the_start_get_a_note(stable):
    text = "Name,Sex,YOB,Vaccine,First treated,Last treated,Total doses|Amy,F,2012,PZP,2018,2023,7"
    for year, is_vague in ((2021, True), (2024, False)):
        assert ("either side" in " ".join(read_herd(table(text), stable, year)[1])) == is_vague


def test_british_shorthand_is_understood(herd):
    text = "Name,Sex,Age,Fate|Pip,Colt,6 mths,|Ash,F,2 y.o.,|Oak,Stallion,20,PTS"
    assert list(herd(table(text)).age) == [0, 2]


def test_a_column_of_ones_may_name_the_first_mare(herd):
    text = "ID,Sex,Age,Madre,Alive|1,F,20,,yes|2,F,5,1,yes|3,M,3,1,yes|4,M,9,,no"
    assert list(answered(herd, text, "as dam").dam[:3]) == [-1, 0, 0]

"""No keys, advice or asides reach a reader, and every citation has its reference."""

import re
from pathlib import Path

import pandas as pd
import pytest

import scenarios
from abm.management import EVIDENCE, PRODUCTS
from scenarios.definition.inputs import NAMED_SOURCES, SUGGESTED, inputs
from viz.report.contents import document
from viz.report.document import prose
from viz.report.sections.references import YEAR_AFTER, works
from viz.wording.notes import about_plans, about_the_herd, facts_in

KEYS = r"[a-z]_[a-z]|(?<!/)\b[a-z]{3,}\.[a-z]{4,}|\[[a-z]+\]| = |aml-"
CODE = rf"{KEYS}|λ|lambda|census 0|(?<!schedule )\b[SF]\d\b"
ADVICE = r"(^|[.;:,] )(catch|set|add|put|look|write|give|turn on|run|consider|check|widen|mind)\b"
ASIDES = "second hand|weak source|worth measuring"
ACTIONS = [
    {"do": "remove", "down_to": 10, "ages": [0, 0], "keep_pairs": True},
    *({"do": "contracept", "product": name} for name in PRODUCTS),
    {"do": "contracept", "efficacy": [0.5]},
    *({"do": name, "share": 0.1} for name in ("spay", "geld", "vasectomize")),
    {"do": "release", "number": 1},
]
DOUBTFUL = {
    "herd": {
        "size": 90,
        "aml": [40, 80],
        "count_date": "2026-02-15",
        "seen": 0.9,
        "observed": [90] * 9,
    },
    "weather": {"adult_mortality_cv": 1.7, "severe_winters": [{"year": 2040, "survival": 0.5}]},
    "range": {"capacity": 60, "area_km2": 250_000},
    "uncertainty": {"vary": {"range.capacity": [50, 70], "plan.0.gather.0.capture": [0.5, 0.9]}},
}
RECORD = pd.DataFrame({"year": range(2016, 2021), "count": [100, 120, 144, 173, 207]})
PLANS = (
    {"gather": [{"years": [0, 9], "season": "spring", "actions": ACTIONS}]},
    {"dart": [{"every": 1, "actions": [{"do": "contracept", "product": "pzp"}]}]},
)


def lines(scenario):
    return list(prose(document(scenarios.run(scenario)).sections))


@pytest.mark.parametrize(
    "settings",
    [DOUBTFUL, {"herd": {"history": RECORD}, "rates": {"growth": 1.2}, "survey": {}, "trials": 1}],
    ids=["cautions", "history"],
)
def test_the_report_has_no_keys_advice_or_asides(scenario, settings):
    made = scenario(*PLANS, **{"years": 2, "trials": 3} | settings)
    assert re.search(CODE, " ".join(made.notes)) and re.search(ADVICE, " ".join(made.notes), re.I)
    unfit = f"{CODE}|(?i:{ADVICE}|{ASIDES})"
    assert [line for line in lines(made) if re.search(unfit, line)] == []


def test_every_caution_keeps_its_fact(scenario):
    made = scenario(*PLANS, years=2, **DOUBTFUL)
    herd, (plan,) = about_the_herd(made), about_plans(made).values()
    assert len(herd) + len(plan) == len(made.notes) > 9
    assert "The removal target is 10, below the lower AML of 40." in plan
    assert "An area of 250,000 km² is vast." in herd
    assert set(herd + plan) <= set(lines(made))


def test_a_heading_in_quotes_is_neither_a_key_nor_advice():
    note = 'The column "set_no. Add; x" was not used. Say what it holds.'
    assert facts_in(note) == 'The column "set_no. Add; x" was not used.'


def test_every_citation_in_a_source_has_a_reference(scenario):
    made = scenario(*PLANS, survey={}, uncertainty={})
    sources = [each.source for each in (*inputs(made), *made.unknowns)]
    sources += [each.source for named in NAMED_SOURCES.values() for each in named.values()]
    sources += [*SUGGESTED.values(), *(each.reason for each in EVIDENCE.values())]
    text = YEAR_AFTER.sub(r" \1", " | ".join(sources))
    for citation in works():
        text = text.replace(citation, "")
    assert set(re.findall(r"(?:[A-Z]\w+|al\.) (?:19|20)\d\d", text)) == {"January 2013"}


def test_only_the_works_cited_are_listed(scenario):
    idle, dosed = (" ".join(lines(scenario(plan, trials=1, years=1))) for plan in ({}, PLANS[1]))
    assert "Growth rates of feral horse populations" in idle and "Turner" not in idle
    assert "limits foal production" in dosed and "Reimmunization" not in dosed


def test_the_efficacy_listed_is_the_one_used(scenario):
    boosted = {"do": "contracept", "product": "gonacon", "booster_efficacy": [0.8, 0.6]}
    report = document(scenarios.run(scenario(boosted, trials=1, years=1)))
    (table,) = (each for each in report.tables if each.name == "schedules")
    assert [list(map(str, row[1:7])) for row in table.rows] == [
        ["First", "35%", "30%", "0%", "0%", "Cited"],
        ["Booster", "80%", "60%", "0%", "0%", "User's"],
    ]


def test_the_counts_stand_beside_their_fit(scenario):
    made = scenario(
        herd={"history": Path(__file__).parents[3] / "docs/examples/made-up-history.csv"},
        trials=1,
        years=1,
    )
    (table,) = (each for each in document(scenarios.run(made)).tables if each.name == "history")
    assert [list(map(str, row[:3])) for row in table.rows[3:5]] == [
        ["March 2015", "Count", "449"],
        ["October 2015", "Removal", "280"],
    ]
    assert table.rows[-1][4].value == pytest.approx(made.past.size.value, abs=1)


def test_a_drawn_count_is_not_called_the_starting_herd(scenario):
    def first_input(**herd):
        made = scenario(herd={"size": 300, **herd}, uncertainty={}, trials=2, years=1)
        tables = document(scenarios.run(made)).tables
        return next(each for each in tables if "drawn" in each.title).rows[0][0]

    assert first_input() == "The starting herd"
    assert first_input(seen=0.8).startswith("The count, before")

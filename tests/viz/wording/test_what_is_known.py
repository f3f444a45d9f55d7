"""What is said of ranges, of the choice between plans, of treatments and of a history."""

import numpy as np
import pandas as pd
import pytest

import scenarios
from abm.management import ACTIONS, EVIDENCE, PRODUCTS
from scenarios.analysis.variants import with_plans
from viz.content import timelines
from viz.report import figures, report_html
from viz.wording import analyses, choosing, findings, ranges, treatments, unknowns

OFF = {"count_cv": 0, "growth_sd": 0, "efficacy": False, "behaviour": False}
REMOVE, PZP = {"do": "remove", "down_to": 100}, {"do": "contracept", "product": "pzp"}


@pytest.mark.parametrize("uncertainty", [None, OFF, OFF | {"vary": {"herd.size": [90, 90]}}])
def test_with_nothing_drawn_a_range_is_luck_only(scenario, uncertainty):
    said = ranges.allowed_for(scenario(uncertainty=uncertainty))
    assert "luck only (no weather)" in said and "[uncertainty] and set [weather]" in said


def test_only_the_draws_that_bear_on_the_plans_are_claimed(scenario):
    stormy = {"uncertainty": {}, "weather": {"foaling_cv": 0.2}}
    idle, dosed = (ranges.allowed_for(scenario(plan, **stormy)) for plan in ({}, PZP))
    assert "(weather included) and for doubt about the starting herd and the growth rate." in idle
    assert "efficacy" in dosed and "harem" not in dosed


def test_the_report_a_lone_figure_and_a_notebook_all_say_it(scenario):
    results = scenarios.run(scenario({}, PZP))
    footnote = figures(results)["herd-size"].texts[-1].get_text()
    assert all("luck only" in s for s in (report_html(results), footnote, results._repr_html_()))


def test_a_search_does_not_claim_the_range_of_a_numbered_plan(scenario):
    vary = {"vary": {"plan.0.gather.0.capture": [0.5, 0.9]}}
    herd = scenario(REMOVE, herd={"size": 100, "aml": [50, 200]}, uncertainty=OFF | vary)
    found = scenarios.search(herd, every=[2], down_to=[80], treatment=["geld"], share=[1], jobs=1)
    allowed, _, unused, _, gelding = analyses.about(found)
    assert "luck only" in allowed and "does not vary the share caught" in unused
    assert gelding.startswith("The effect of gelding is little known")


def test_the_choice_gives_ranges_chances_and_calendar_years(scenario):
    herd = scenario({}, REMOVE, {}, start_year=2030, trials=30, uncertainty={})
    results = scenarios.run(herd)
    final = results.census.query("year == 5").pivot(index="trial", columns="plan", values="horses")
    low, high = np.percentile(final["Plan 1"] - final["Plan 0"], (5, 95))
    _, removal, twin = choosing.choice_table(results).rows
    assert removal[2:] == [f"{round(low):,} to {round(high):,}", "2031", "100%"]
    assert twin[2:] == ["0 to 0", "not by the end", "0%"]
    measure = next(choosing.worth_measuring(results))  # one removal costs what the herd is over
    assert "measuring: the starting herd" in measure and "the cost under “Plan 1”" in measure
    few = choosing.choice_table(scenarios.run(herd, trials=9))
    assert not any("Counts" in heading for heading in few.headings)


def test_a_plan_is_graded_by_its_least_known_treatment(scenario):
    both = {"gather": [{"actions": [PZP, {"do": "vasectomize"}]}]}
    herd = scenario(REMOVE, PZP, both, PZP | {"efficacy": [0.5]})
    assert [treatments.grade(plan) for plan in herd.plan] == ["-", "well", "little", "yours"]
    assert treatments.evidence(with_plans(herd, herd.plan[:1]).plan) == []
    every = {*PRODUCTS, *ACTIONS} - {"contracept", "remove", "release"}
    assert every == treatments.NAMES.keys() <= EVIDENCE.keys()


def test_real_counts_are_set_against_simulated_counts(scenario):
    surveyed = scenario(herd={"size": 500}, survey={"sightability": 0.6}, trials=40)
    counts = (0.6 * 500 * surveyed.setup.matrix.growth ** np.arange(6)).round().tolist()
    results = scenarios.run(surveyed.changed({"herd.observed": counts}))
    assert "simulated counts in 90% of trials holds 5 " in next(findings.observed(results))
    herd = timelines.herd_size(results, [0])
    (low, high), (least_true, _) = herd.surveyed[0].edges, herd.curves[0].edges
    assert ((low <= counts) & (counts <= high) & (counts < least_true)).all()


def test_the_chart_and_the_report_begin_with_the_history(scenario):
    record = pd.DataFrame({"year": range(2016, 2021), "count": [100, 120, 144, 173, 207]})
    results = scenarios.run(scenario(herd={"history": record}))
    herd, page = timelines.herd_size(results, [0]), report_html(results)
    future, past = herd.curves
    assert list(herd.counts.values()) == list(record["count"]) and herd.first_year == -4
    assert past.edges[0][-1] < future.values[0] < past.edges[1][-1]
    assert "Fitted to 5 counts" in page
    assert "so they look like projections" in " ".join(unknowns.fit_warnings(results.scenario))
    assert "so they look like projections" in page


def test_behaviour_that_is_drawn_is_never_called_exact(scenario):
    said = ranges.allowed_for(scenario(uncertainty={"count_cv": 0, "growth_sd": 0}))
    assert "behaviour is drawn too" in said and "more of [uncertainty]" in said


def test_a_handful_of_trials_is_called_rough(scenario):
    assert "With only 5 trials" in ranges.allowed_for(scenario(trials=5), advice=False)
    assert "With only" not in ranges.allowed_for(scenario(trials=20))

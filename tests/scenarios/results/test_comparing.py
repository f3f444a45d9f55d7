"""What the summary says of plans against each other."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

import scenarios
from scenarios.results.ranking import chance_best, shows_by_year

REMOVE = {"gather": [{"every": 2, "actions": [{"do": "remove", "down_to": 200}]}]}
DARTS = {"dart": [{"every": 1, "actions": [{"do": "contracept", "product": "pzp"}]}]}
OFF = {"count_cv": 0, "growth_sd": 0, "efficacy": False, "behaviour": False}


def test_the_range_of_a_difference_does_not_narrow_with_more_trials(scenario):
    few, many = (
        scenarios.run(scenario({}, DARTS, uncertainty={}, trials=n, herd={"size": 80}))
        for n in (100, 400)
    )
    final = many.census.query("year == 5").pivot(index="trial", columns="plan", values="horses")
    a, b = few.summary.iloc[1], many.summary.iloc[1]
    assert (final["Plan 1"] - final["Plan 0"]).quantile(0.05) == pytest.approx(b.difference_p5)
    assert b.difference_p95 - b.difference_p5 > 0.8 * (a.difference_p95 - a.difference_p5)
    assert b.difference_high - b.difference_low < 0.6 * (a.difference_high - a.difference_low)


def test_the_best_plan_is_the_cheapest_of_the_nearest_and_ties_share():
    outside = np.array([[0, 0, 9, 0], [0, 5, 3, 0], [0, 0, 4, 1]])
    cost = np.array([[5, 2, 0, 7], [4, 1, 9, 7], [6, 3, 0, 0]])
    assert list(chance_best(outside, cost)) == [1.5 / 4, 2.5 / 4, 0]


def test_leaving_a_herd_alone_is_best_as_often_as_it_stays_within_aml(scenario):
    herd = {"size": 300, "aml": [100, 780]}
    dear = {"gather_fixed": 10_000_000}  # than any closing cost that a gather could save
    results = scenarios.run(scenario({}, REMOVE, herd=herd, costs=dear, uncertainty={}, trials=50))
    stays = (
        results.census.query("plan == 'Plan 0'").groupby("trial")["horses"].max() <= 780
    ).mean()
    assert 0.2 < stays < 0.8
    assert list(results.summary["chance_best"]) == pytest.approx([stays, 1 - stays])


@pytest.mark.parametrize("direction", [-1, 1])
def test_a_plan_shows_when_the_power_of_one_count_reaches_80_percent(direction):
    years, cv = np.arange(15), 0.15
    baseline = np.full((20, 15), 1e6)
    counted = np.stack([baseline, baseline * np.exp(direction * 0.05 * years), baseline])
    needed = (norm.ppf(0.95) + norm.ppf(0.8)) * np.sqrt(np.log1p(cv**2)) / 0.05
    assert shows_by_year(counted, cv) == pytest.approx(
        [np.nan, np.ceil(needed), np.nan], nan_ok=True
    )


def test_errors_of_counting_and_of_growth_each_put_off_the_year_that_a_plan_shows(scenario):
    exact, counted, both = (
        scenarios.run(scenario({}, DARTS, uncertainty=OFF | each, years=12, trials=50))
        .summary["shows_by_year"]
        .fillna(99)[1]
        for each in ({}, {"count_cv": 0.1}, {"count_cv": 0.1, "growth_sd": 0.03})
    )
    assert 2 <= exact < counted < both


def test_the_unknown_that_drives_an_outcome_is_the_one_to_measure(scenario):
    vary = {"costs.gather_per_horse": [0, 100_000], "costs.geld": [0, 1000]}
    herd = scenario({}, REMOVE, uncertainty={"count_cv": 0.02, "vary": vary}, trials=60)
    shares = scenarios.run(herd).worth_measuring.set_index(["plan", "outcome", "input"])["share"]
    shares = shares.sort_index()
    assert shares["Plan 0", "final_mean"].idxmax() == "rates.growth"
    assert shares["Plan 1", "cost"].idxmax() == "costs.gather_per_horse"
    assert shares["Plan 0", "cost"].max() == shares["Plan 1", "cost", "costs.geld"] == 0
    assert scenarios.run(herd, trials=5).worth_measuring.empty


def test_a_search_promises_less_when_the_inputs_are_uncertain(scenario):
    herd = scenario(herd={"size": 250, "aml": [150, 360]}, trials=100, years=8)
    asked = {"every": [3], "down_to": [190], "treatment": ["none"], "jobs": 1}
    sure, unsure = (
        scenarios.search(herd.changed({"uncertainty": each}), **asked).finalists.iloc[0]
        for each in (None, {})
    )
    assert unsure.chance_high < sure.chance_low


def cycle(every, down_to="aml-low"):
    return {"gather": [{"every": every, "actions": [{"do": "remove", "down_to": down_to}]}]}


def test_the_cheaper_plan_does_not_turn_on_where_the_run_stops(scenario):
    herd = {"size": 400, "aml": [200, 450]}
    rows = pd.DataFrame(
        scenarios.run(scenario(cycle(4), cycle(3), herd=herd, years=years, trials=40)).summary.iloc[
            1
        ]
        for years in range(6, 14)
    )
    assert rows["cost_difference_low"].max() > 0 > rows["cost_difference_high"].min()
    assert (rows["full_cost_difference_high"] < 0).all() and (rows["chance_best"] > 0.5).all()
    assert np.allclose(rows["full_cost"], rows["cost"] + rows["closing_cost"])


def test_a_plan_that_leaves_the_herd_far_from_aml_is_never_unbeaten(scenario):
    herd = {"size": 400, "aml": [200, 450]}
    plans = {}, cycle(4), cycle(1, down_to=40), {"do": "geld", "number": 1}
    summary = scenarios.run(scenario(*plans, herd=herd, years=12)).summary
    assert summary["unbeaten"].tolist() == [False, True, False, False]
    assert not scenarios.run(scenario({}, plans[3], herd=herd, years=12)).summary["unbeaten"].any()


def test_a_herd_cut_below_its_floor_each_autumn_has_crashed(scenario):
    herd = {"size": 250, "floor": 200}
    results = scenarios.run(scenario(cycle(1, down_to=195), herd=herd))
    assert results.census["horses"].min() > 200 and results.summary["crash_chance"].item() == 1


@pytest.mark.parametrize("season", ["summer", "winter", "spring"])
def test_natural_growth_is_that_of_the_rates_whatever_is_removed(scenario, season):
    halving = {"every": 1, "season": season, "actions": [{"do": "remove", "share": 0.6}]}
    made = scenario(
        {}, {"gather": [halving]}, herd={"size": 20_000}, behaviour={"orphan_survival": 1}
    )
    results = scenarios.run(made, years=3)
    summary, yearly = results.summary, results.census.query("year > 0")["natural_growth"]
    assert summary["growth"][1] < 0.7
    assert summary["natural_growth"][0] == pytest.approx(summary["growth"][0], abs=1e-5)
    assert summary["natural_growth"][1] == pytest.approx(
        made.setup.matrix.growth, abs=4 * yearly[30:].sem()
    )


def test_the_year_in_which_a_range_is_emptied_says_nothing_of_growth(scenario):
    empty = {"gather": [{"first_year": 3, "capture": 1, "actions": [{"do": "remove"}]}]}
    emptied = scenarios.run(scenario(empty, years=6)).summary["natural_growth"][0]
    assert emptied == pytest.approx(scenarios.run(scenario(years=3)).summary["natural_growth"][0])

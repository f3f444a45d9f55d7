"""A scenario that starts from its herd's own record."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import scenarios
from scenarios import InputError
from scenarios.definition.named_files import from_uploads
from scenarios.definition.uncertainty.settings import Uncertainty
from scenarios.estimation.history.assumptions import Assumptions
from scenarios.estimation.history.filtering import courses

STEADY = "year,count|2016,204|2017,219|2018,262|2019,283|2020,335|2021,371|2022,436"
GATHERED = STEADY.replace("count", "count,removed") + ",250"
WEATHER = {"adult_mortality_cv": 1.7, "foal_mortality_cv": 2.0, "foaling_cv": 0.18}


def scenario(rows=STEADY, **changes):
    files = from_uploads({"past/counts.csv": rows.replace("|", "\n").encode()})
    given = {
        "years": 2,
        "trials": 100,
        "herd": {"history": "past/counts.csv"},
        "rates": {"growth_by": "both"},
        "weather": WEATHER,
    }
    for key, value in changes.items():
        given[key] = given.get(key, {}) | value if isinstance(value, dict) else value
    return scenarios.Scenario.from_dict(given, "herd.toml", files)


def said(scenario):
    return " ".join(scenario.cautions)


def test_each_trial_starts_from_one_joint_draw():
    herd = scenario()
    results = scenarios.run(herd, jobs=1)
    start, draws = results.census.query("year == 0"), results.draws
    assert start.horses.tolist() == draws["herd.size"].tolist()
    band = herd.past.band.iloc[-1]
    assert np.percentile(start.horses, [5, 95]) == pytest.approx([band.low, band.high], rel=0.04)
    assert draws["herd.size"].corr(draws["rates.growth"]) > 0.2
    assert (start.foals / start.horses).std() > 0.01
    assert herd.model(7).setup.matrix.growth == pytest.approx(draws["rates.growth"][7])
    assert not herd.cautions


def test_the_past_runs_up_to_census_0():
    herd = scenario(herd={"counted": "before-foaling"})
    past = herd.past
    assert past.band.year.tolist() == past.counts.census.tolist() == list(range(-6, 1))
    assert past.counts.year.iloc[-1] == pytest.approx(-0.3, abs=0.01)
    assert past.counts.date.iloc[-1] == "March 2022"
    assert (past.counts.on_1_july / past.counts["count"]).between(1.1, 1.3).all()
    assert len(herd.setup.roster) == pytest.approx(past.size.value, abs=2)  # no foals added twice
    assert herd.changed({"herd": {"size": 9}}).past is None


def test_census_0_follows_the_last_row():
    herd, gathered = scenario(), scenario(GATHERED)
    assert (herd.start_year, gathered.start_year) == (2022, 2023)
    assert gathered.past.size.low < (430 - 250) * 1.14 < gathered.past.size.high < 300
    assert "start_year" not in herd.to_dict(defaults=False)


def test_a_later_start_carries_the_fit_forward():
    now, later = scenario().past, scenario(start_year=2025).past
    assert later.size.value == pytest.approx(now.size.value * now.growth.value**3, rel=0.04)
    assert later.size.width / later.size.value > 1.5 * now.size.width / now.size.value


def test_an_earlier_start_sets_later_rows_aside_and_says_so():
    early = scenario(GATHERED, start_year=2020)
    assert early.past.size == scenario(STEADY.partition("|2021")[0]).past.size
    assert early.observed == {1: 371, 2: 436}
    assert "leaves out 2 counts" in said(early)
    assert "removals of October 2022 come after census 0" in said(early)


def test_unseen_horses_are_added_once():
    herd = scenario(herd={"seen": 0.8})
    assert herd.past.size.value == pytest.approx(scenario().past.size.value / 0.8, rel=0.02)
    assert herd.model(0).size == scenarios.run(herd, trials=1, jobs=1).draws["herd.size"][0]


def test_uncertainty_sets_the_priors_and_is_not_drawn_again():
    plain = scenarios.run(scenario(), trials=20, jobs=1).draws
    both = scenarios.run(scenario(uncertainty={}), trials=20, jobs=1).draws
    assert both[plain.columns].equals(plain)
    exact = scenario(uncertainty={"count_cv": 0})
    assert exact.past.size.low <= 436 <= exact.past.size.high < 445
    fixed = scenario(rates={"growth": 1.1}, uncertainty={"growth_sd": 0})
    assert fixed.model(3).setup.matrix.growth == pytest.approx(1.1)
    assert "is not fitted" in said(fixed)
    usual = Uncertainty()
    assert Assumptions()[2:5] == (usual.count_cv, usual.growth_sd, usual.efficacy)


def test_a_given_growth_is_only_the_prior():
    slow = scenario(rates={"growth": 1.05})
    assert 1.07 < slow.past.growth.value < scenario().past.growth.value
    assert "count twice" in said(slow)


def test_crowding_is_not_counted_twice():
    rows = "year,count,cv|" + "|".join(
        f"{2010 + t},{(500**-2 - (500**-2 - 200**-2) * 1.2 ** (-2 * t)) ** -0.5:.0f},0.03"
        for t in range(12)
    )
    crowded, free = scenario(rows, range={"capacity": 500}), scenario(rows)
    assert crowded.past.growth.low < 1.2 < crowded.past.growth.high
    assert free.past.growth.high < 1.15
    assert "slowing" in said(free)
    assert "slowing" not in said(crowded)


def test_mares_dosed_in_the_record_are_still_protected():
    def births(last_row):
        rows = STEADY.replace("count", "count,treated,product").replace("2021,371", last_row)
        census = scenarios.run(scenario(rows), jobs=1).census
        return census.groupby("year").foals.mean()

    share = births("2021,371,90,PZP-22") / births("2021,371")
    assert share[0] == pytest.approx(1, abs=0.05)  # those foals were already conceived
    assert 0.35 < share[1] < share[2] < 0.75


def test_a_recorded_booster_protects_as_a_booster_does():
    def foaling(primer):
        rows = STEADY.replace("count", "count,treated,product")
        rows = rows.replace("2017,219", primer).replace("2021,371", "2021,371,150,GonaCon")
        census = scenarios.run(scenario(rows), trials=30, jobs=1).census.query("year == 1")
        return census.foals.sum() / census.females.sum()

    assert foaling("2017,219,90,GonaCon") < 0.8 * foaling("2017,219")


def test_the_foals_counted_draw_the_foals_at_the_start_toward_them():
    rows = STEADY.replace("count", "count,foals")
    few, usual, many = (
        (scenario(f"{rows},{foals}").setup.roster.age == 0).sum() for foals in (55, "", 115)
    )
    assert 55 < few < usual < many < 115


def test_a_change_of_plan_does_not_fit_again():
    herd = scenario()
    fits = courses.cache_info().misses
    assert herd.changed({"plan": [{"name": "Other"}], "seed": 5}).past is herd.past
    assert courses.cache_info().misses == fits


def test_it_is_saved_with_the_results_and_runs_alike_on_workers(tmp_path):
    herd = scenario(GATHERED, trials=6)
    results = scenarios.run(herd, jobs=1)
    results.save(tmp_path / "out")
    again = scenarios.Results.load(tmp_path / "out")
    assert again.scenario.herd.history == "counts.csv"
    assert scenarios.run(again.scenario, jobs=2).census.equals(results.census)


def test_other_herd_areas_do_not_inherit_it():
    table = pd.DataFrame({"name": ["A"], "horses": [70], "aml low": [9], "aml high": [50]})
    found = scenarios.run_herds(scenario(trials=2), table.assign(acres=9000), jobs=1)
    assert found.by_year.horses_mean[0] == 70


def test_sensitivity_varies_what_the_fit_leaves_in_doubt():
    herd = scenario(trials=25, herd={"aml": [100, 900]}, uncertainty={"count_cv": 0.05})
    fits = courses.cache_info().misses
    inputs = scenarios.sensitivity(herd, samples=8, jobs=1).inputs.set_index("input")
    assert herd.past.size.low < inputs.low["herd.size"] < inputs.high["herd.size"]
    scenarios.sensitivity(herd, {"range.capacity": (600, 2000)}, samples=8, jobs=1)
    assert courses.cache_info().misses == fits


def test_doubts_are_told():
    assert "all assumption" in said(scenario("year,count|2020,300"))
    assert "Add a [weather]" in said(scenario(weather=dict.fromkeys(WEATHER, 0)))


@pytest.mark.parametrize(
    ("rows", "changes", "cause"),
    [
        ("year,count,removed|2020,,30", {}, "holds no counts"),
        ("year,count,removed|2020,100,400|2021,90,", {}, "more than the herd then held"),
        ("year,count|2020,100|2021,900", {}, "no herd could grow"),
        (STEADY, {"start_year": 2010}, "no count was made by 2010"),
        (STEADY, {"start_year": 2060}, "start_year: 2060 is over 20 years"),
        (STEADY, {"herd": {"size": 300}}, "both size and history"),
        (STEADY, {"herd": {"count_date": "2022-03-01"}}, "count_date: .* own dates"),
        (STEADY, {"uncertainty": {"vary": {"herd.seen": [0.8, 1]}}}, "made once"),
    ],
)
def test_what_cannot_be_used_is_refused(rows, changes, cause):
    with pytest.raises(InputError, match=cause):
        scenario(rows, **changes)


def test_the_fit_is_loaded_only_for_a_history():
    code = "import scenarios, sys; scenarios.load('pryor'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "scenarios.definition.scenario" in loaded
    assert "scenarios.estimation" not in loaded


def test_later_counts_made_before_foaling_stand_beside_the_census_with_their_foals():
    herd = scenario(start_year=2020, herd={"counted": "before-foaling"})
    assert herd.observed[1] == pytest.approx(436, rel=0.1)  # next March's count, less a winter
    assert herd.observed[1] > 1.15 * 371


@pytest.mark.parametrize("capacity", [150, 250])
def test_a_capacity_that_the_counts_outgrow_takes_the_blame(capacity):
    with pytest.raises(InputError, match=f"range.capacity: {capacity} is too low .* grow to 436"):
        scenario(range={"capacity": capacity})


def test_a_sweep_of_growth_says_that_it_moves_only_the_prior():
    swept = scenarios.sweep(scenario(), {"rates.growth": [1.05, 1.25]}, trials=1)
    assert sum("only what the fit expects" in each for each in swept.cautions) == 1

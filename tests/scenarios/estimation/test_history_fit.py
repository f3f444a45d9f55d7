"""The state-space fit, on records whose truth is known."""

import json
import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import scenarios
from scenarios.estimation.history.dosing import Dosing
from scenarios.estimation.history.filtering import courses
from scenarios.readers.history import AUTUMN, Dose, When

CALIBRATION = Path(__file__).parents[2] / "benchmarks" / "calibration.py"
WOBBLE = np.array([1.02, 0.97, 1.0, 1.04, 0.98, 0.96, 1.03, 1.01, 0.99, 1.02, 0.97, 1.0])


def fit(counts, hold_out=0, count_month=None, **columns):
    table = pd.DataFrame({"year": 2010 + np.arange(len(counts)), "count": np.round(counts)})
    options = {"hold_out": hold_out, "count_month": count_month}
    return scenarios.fit("history", table.assign(**columns), **options)


def holds(estimate, truth):
    return estimate.low < truth < estimate.high


def test_intervals_hold_herds_made_by_the_agents():
    ranks_of_truth = runpy.run_path(str(CALIBRATION))["ranks_of_truth"]
    found = pd.DataFrame(filter(None, (ranks_of_truth(n, trials=50, years=8) for n in range(12))))
    assert len(found) >= 11
    for name in ("growth", "size", "ahead"):
        # An honest rank is even from 0 to 1. Too sure a fit puts it at the ends, too vague at 0.5.
        errors = 3 / np.sqrt(12 * len(found))
        assert found[name].mean() == pytest.approx(0.5, abs=errors), name
        assert (found[name] - 0.5).abs().mean() == pytest.approx(0.25, abs=errors / 2), name


@pytest.mark.parametrize("growth", [1.03, 1.21])
def test_a_slow_herd_and_a_fast_one_are_both_found_with_no_warning(growth):
    found = fit(300 * growth ** np.arange(12) * WOBBLE)
    assert found["lambda"].value == pytest.approx(growth, abs=0.015)
    assert found["size"].value == pytest.approx(300 * growth**11, rel=0.03)
    assert found["count_cv"].high < 0.15
    assert not found.warnings


def test_the_same_record_gives_the_same_fit():
    first = fit([100, 118, 145]).as_dict()
    courses.cache_clear()
    assert json.dumps(fit([100, 118, 145]).as_dict(), allow_nan=False) == json.dumps(first)


def test_march_counts_lack_the_foals_that_an_autumn_gather_takes():
    march, july = (fit([600] * 10, count_month=m, removed=110) for m in ("March", None))
    assert holds(march["lambda"], 1 + 110 / 600)
    assert holds(july["lambda"], 600 / 490)
    assert march["lambda"].value < july["lambda"].value - 0.03
    assert march["size"].value > 1.15 * july["size"].value


def test_a_june_count_has_some_of_the_foals():
    sizes = [fit([200, 236, 281], count_month=month, cv=0.02)["size"].value for month in (3, 6, 7)]
    assert sizes[0] > sizes[1] + 20 > sizes[2] + 20


def test_doses_are_not_mistaken_for_a_slow_herd():
    counts = 300 * 1.07 ** np.arange(10) * WOBBLE[:10]
    dosed = fit(counts, treated=(0.25 * counts).round(), product="pzp")
    assert dosed["lambda"].low > fit(counts)["lambda"].high


def test_a_die_off_is_luck_and_not_the_herds_growth():
    counts = 200 * 1.2 ** np.arange(10) * WOBBLE[:10] * np.where(np.arange(10) > 3, 0.5, 1)
    found = fit(counts, cv=0.03)
    assert holds(found["lambda"], 1.2)
    assert "books do not balance" in found.warnings[0]
    assert "counted in 2014" in found.warnings[0]


def test_counts_held_out_are_forecast_without_being_seen():
    counts = 150 * 1.18 ** np.arange(9) * WOBBLE[:9]
    found, halved = fit(counts, hold_out=2), fit(counts * ([1] * 8 + [0.5]), hold_out=2)
    assert found.forecast.forecast.tolist() == halved.forecast.forecast.tolist()
    assert [row["inside"] for row in halved.as_dict()["forecast"]] == [True, False]
    assert not found.toml


@pytest.mark.parametrize(
    ("counts", "words"),
    [
        ([310, 350, 420, 504, 605], "2012, 2013 and 2014 are the year before's times 1.2"),
        ([100, 123, 151, 178, 214, 240, 262, 270, 281, 277, 285, 283], "slowing"),
        ([200, 251], "add little"),
        ([900, 700, 520, 400, 310], "commonly off by"),
    ],
)
def test_a_doubtful_record_is_warned_of(counts, words):
    assert words in " ".join(fit(counts).warnings)


@pytest.mark.parametrize(
    ("counts", "more", "words"),
    [
        ([300], {}, "one count"),
        ([0, 0], {}, "no count found any"),
        ([90, 99, 0], {}, "found no horses"),
        ([90, 99, 120], {"hold_out": 2}, "hold out fewer"),
        ([100, 120, 60], {"removed": [0, 500, 0]}, "500 removed in October 2011 are more than"),
        ([100, 120, 144], {"removed": [0, 0, 185]}, "more than the herd then held"),
        ([100, 120, 1440, 173], {}, "to the 1,440 counted in 2012"),
        (100 * 1.45 ** np.arange(8), {}, "faster than any herd"),
        ([900, 400, 800, 300, 650, 250, 600, 200], {}, "No estimate"),
        ([10**9, 10**9], {}, "past the limit"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_record_that_cannot_be_fitted_gives_a_reason_and_no_number(counts, more, words):
    found = fit(counts, **more).as_dict()
    assert words in found["warnings"][0]
    assert (found["lambda"], found["size"], found["toml"]) == (None, None, "")


@pytest.mark.parametrize("product", ["pzp", "pzp-22", "gonacon"])
def test_the_fit_expects_of_years_of_darting_what_the_agents_do(scenario, product):
    years, mares = range(5), 4000
    dart = {"years": list(years), "season": "autumn", "reach": 0.6}
    made = scenario(
        {"dart": [dart | {"actions": [{"do": "contracept", "product": product}]}]},
        herd={"females": [0] * 5 + [mares]},
        rates={"survival": [1] * 30},
        years=9,
    )
    agents = scenarios.trace(made).members.groupby("year")["fertile"].mean()[1:]
    doses = [Dose(When(2000 + year, AUTUMN), 1, product) for year in years]
    dosing = Dosing(doses, np.ones(1), growth=1)
    for dose in doses:
        dosing.give(dose, np.full(1, 0.6))
    expected = [dosing.fertile(2001 + census, 30)[0, -1] for census in agents.index]
    # The fit lets a mare's last dose decide, and so forgets a delay from an earlier, longer run.
    assert agents.tolist() == pytest.approx(expected, abs=0.05 + 4 * (0.25 / mares) ** 0.5)
    assert max(expected) - min(expected) > 0.5


def test_more_doses_than_horses_and_a_herd_that_only_shrinks_are_warned_of():
    dosed = fit(200 * 1.18 ** np.arange(5) * WOBBLE[:5], treated=[900, 0, 0, 0, 0])
    assert any("900 mares treated" in each for each in dosed.warnings)
    falling = " ".join(fit(500 * 0.8 ** np.arange(5)).warnings)
    assert "The herd shrinks" in falling and "mostly that assumption" not in falling

import gc
import weakref

import numpy as np
import pandas as pd
import pytest

import scenarios
from scenarios import InputError
from scenarios.analysis import job, variants
from scenarios.analysis.variants import keys_in
from scenarios.running.workers import Workers
from viz.wording import analyses
from viz.wording.outcomes import OUTCOMES

EVERY = "plan.1.gather.0.every"


def test_each_point_is_the_run_of_that_scenario(small, tmp_path):
    swept = scenarios.sweep(
        small, {"rates.survival": ["S1", "S3"], EVERY: np.array([1, 3])}, jobs=1
    )
    assert len(swept.summary) == 2 * 2 * 2
    alone = scenarios.run(small.changed({"rates.survival": "S3", EVERY: 1}), jobs=1).summary
    point = swept.summary[(swept.summary["rates.survival"] == "S3") & (swept.summary[EVERY] == 1)]
    pd.testing.assert_frame_equal(point[alone.columns].reset_index(drop=True), alone)
    swept.save(tmp_path)
    assert len(pd.read_csv(tmp_path / "summary.csv")) == 8


def test_plans_that_no_key_touches_are_run_only_when_asked_for(small):
    assert set(scenarios.sweep(small, {EVERY: [1, 2]}, trials=1).summary.plan) == {"Remove"}
    both = scenarios.sweep(small, {EVERY: [1, 2]}, plans=["Leave", "Remove"], trials=1)
    assert list(both.summary.plan) == ["Leave", "Remove"] * 2


def test_a_star_stands_for_every_entry_that_has_the_setting():
    sand_wash = scenarios.load("sand-wash")
    removing = [p for p, plan in enumerate(sand_wash.plan) if plan.name.startswith("Removal")]
    assert keys_in(sand_wash, "plan.*.gather.*.actions.*.down_to") == [
        f"plan.{p}.gather.0.actions.0.down_to" for p in removing
    ]


def test_only_a_few_variants_trials_are_held_at_once(small, monkeypatch):
    monkeypatch.setattr(job, "ROWS_AT_ONCE", 28)  # two variants
    variants = (small.changed({"trials": 1, "seed": seed}) for seed in range(8))
    running = job.Job(Workers(1), None, 16).results(variants)
    seen = [weakref.ref(next(running)) for _ in range(7)]
    gc.collect()
    assert sum(each() is not None for each in seen) == 1


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({}, "is empty"),
        ({EVERY: [1, 2, 0]}, rf"with {EVERY}=0: {EVERY}: 0 is not allowed"),
        ({EVERY: [1, 1]}, "each once"),
        ({EVERY: []}, "one or more"),
        ({"herd.sise": [10]}, 'did you mean "size"'),
        ({"plan.*.dart.*.every": [1]}, "matches no setting"),
        ({"plan.*.gather.*.every": [1], EVERY: [2]}, "keep one"),
        ({"years": [5, 150]}, "would pass the limit"),
        ({"seed": range(10**6), "herd.size": range(10**9)}, "past the limit of 10,000"),
    ],
)
def test_a_bad_grid_is_refused_before_anything_runs(small, never_run, grid, message):
    with pytest.raises(InputError, match=message):
        scenarios.sweep(small, grid)


def test_a_key_that_touches_no_chosen_plan_is_refused(small, never_run):
    with pytest.raises(InputError, match="would not be run"):
        scenarios.sweep(small, {EVERY: [1, 2]}, plans=["Leave"])


def test_every_outcome_that_may_be_asked_for_has_words():
    assert set(variants.OUTCOMES) == set(OUTCOMES)


def test_a_caution_that_only_some_points_have_is_given_once(small):
    swept = scenarios.sweep(small, {"plan.1.gather.0.first_year": [0, 50, 60]}, trials=1)
    (caution,) = swept.cautions
    assert "first_year=50" in caution and "the run ends before" in caution
    assert caution in analyses.about(swept)

"""Running a scenario at every point of a grid of settings."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import pandas as pd

from abm.settings import shown
from scenarios.analysis.job import Job, trials_in
from scenarios.analysis.saving import Analysis
from scenarios.analysis.variants import (
    as_list,
    as_text,
    described,
    keys_in,
    only_plans,
    refuse_too_many,
    variant,
)
from scenarios.definition.keys import refuse_overlap
from scenarios.definition.scenario import Scenario
from scenarios.errors import InputError, Problem
from scenarios.running.trials import Progress, open_runner, overridden


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Analysis):
    """`summary` has a row for each point and plan: the keys, and the columns of a run's summary."""

    NAME = "sweep"
    TABLES = ("summary",)

    grid: Mapping[str, Sequence[Any]]
    summary: pd.DataFrame
    cautions: tuple[str, ...] = ()  # that some point has, and the scenario itself has not

    def _record(self) -> dict[str, Any]:
        return {"grid": self.grid, "cautions": self.cautions}


def sweep(
    scenario: Scenario,
    grid: Mapping[str, Sequence[Any]],
    *,
    plans: Sequence[str] | None = None,
    trials: int | None = None,
    years: int | None = None,
    seed: int | None = None,
    jobs: int | None = None,
    cluster: str | None = None,
    progress: Progress | None = None,
) -> Sweep:
    """Run every combination of the values of some dotted keys, all on the same seed.

    If every key lies inside a numbered plan, `plans` defaults to those plans alone.
    """
    given = {"trials": trials, "years": years, "seed": seed}
    scenario, grid = overridden(scenario, **given), _checked(grid)
    keys = {pattern: keys_in(scenario, pattern) for pattern in grid}
    drawn = {f"{name} in uncertainty.vary": keys_in(scenario, name) for name in scenario._vary}
    refuse_overlap(drawn | keys)
    points = [dict(zip(grid, values, strict=True)) for values in product(*grid.values())]

    def at(point: Mapping[str, Any]) -> Scenario:
        changes = {key: value for pattern, value in point.items() for key in keys[pattern]}
        return variant(scenario, changes, described(point))

    def to_run(changed: Scenario) -> Scenario:
        return only_plans(changed, _plans_to_run(changed, keys, plans))

    total, cautions = 0, dict.fromkeys(map(_gist, scenario.cautions), "")
    for point in points:  # which checks them all before any runs
        total += trials_in(to_run(changed := at(point)))
        for caution in changed.cautions:
            cautions.setdefault(_gist(caution), f"With {described(point)}: {caution}")
    with open_runner(jobs, cluster) as runner:
        results = Job(runner, progress, total).results(to_run(at(point)) for point in points)
        summaries = [_labelled(each.summary, p) for p, each in zip(points, results, strict=True)]
    summary = pd.concat(summaries, ignore_index=True)
    return Sweep(scenario, grid, summary, tuple(filter(None, cautions.values())))


def _gist(caution: str) -> str:
    """Without its figures, so that it is given once and not at every point."""
    key, _, said = caution.partition(": ")
    return key + re.sub(r"[-+\d,.]+", "", said)


def _checked(grid: Mapping[str, Any]) -> dict[str, Sequence[Any]]:
    lists = {key: as_list(values) for key, values in grid.items()}
    if not lists:
        raise InputError(Problem("", "grid", "is empty; give a key and its values"))
    refuse_too_many(math.prod(max(len(values), 1) for values in lists.values()), "points of a grid")
    for key, values in lists.items():
        if key == "plan":
            raise InputError(Problem("", key, "cannot be swept whole; list the plans in the file"))
        if not values or len(set(map(repr, values))) < len(values):
            message = f"has the values {shown(list(values))}; give one or more, each once"
            raise InputError(Problem("", key, message))
    return {key: list(values) for key, values in lists.items()}


def _plans_to_run(
    scenario: Scenario, keys: Mapping[str, list[str]], chosen: Sequence[str] | None
) -> Sequence[str] | None:
    """A plan that no key touches would only give the same row again and again."""
    touched = {pattern: _plans_touched(scenario, each) for pattern, each in keys.items()}
    if not chosen:
        wanted = set().union(*touched.values())
        every = len(wanted) == len(scenario.plan)
        return None if every else [plan.name for plan in scenario.plan if plan.name in wanted]
    names = [scenario.plan_named(name).name for name in as_list(chosen)]
    for pattern, plans in touched.items():
        if plans.isdisjoint(names):
            message = f"changes only {shown(sorted(plans))}, which would not be run; choose it too"
            raise InputError(Problem(scenario._name, pattern, message))
    return names


def _plans_touched(scenario: Scenario, keys: list[str]) -> set[str]:
    if not keys[0].startswith("plan."):
        return {plan.name for plan in scenario.plan}
    places = {int(key.split(".")[1]) for key in keys}
    return {plan.name for place, plan in enumerate(scenario.plan) if place in places}


def _labelled(summary: pd.DataFrame, point: Mapping[str, Any]) -> pd.DataFrame:
    cells = {
        key: value if isinstance(value, int | float) else as_text(value)
        for key, value in point.items()
    }
    return pd.concat([pd.DataFrame(cells, summary.index), summary], axis=1)

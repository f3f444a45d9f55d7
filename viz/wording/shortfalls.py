"""Where a run shows that a plan did not do what it says."""

from collections.abc import Iterator
from typing import NamedTuple

from abm import Plan
from abm.management import Action, treatment_of
from scenarios import Results, Scenario
from scenarios.results.by_trial import ByTrial
from viz.wording import counted, percent

RARE = 0.05  # of its gathers; fewer with nobody treated are not worth a word
MOSTLY = 0.5  # of its dartings, some of which may well find no mare due


class Shortfall(NamedTuple):
    plan: str
    fact: str  # follows the plan's name
    advice: str

    def __str__(self) -> str:
        return f'"{self.plan}" {self.fact} {self.advice}'


def shortfalls(results: Results) -> list[Shortfall]:
    return [*_missed_targets(results), *_nobody_treated(results)]


def _missed_targets(results: Results) -> Iterator[Shortfall]:
    for row in results.summary.query("shortfall > 0").itertuples():
        fact = (
            f"fell short of a target in {percent(row.shortfall_chance)} of trials, by "
            f"{counted(row.shortfall / row.shortfall_chance, 'horse')} over the run: too few of "
            "those caught qualified."
        )
        yield Shortfall(row.plan, fact, "Catch more, or widen any limit on ages.")


def _nobody_treated(results: Results) -> Iterator[Shortfall]:
    runs = ByTrial(results.census, results.scenario)
    gathered, treated = runs["gathers"] > 0, runs["treated"] + runs["sterilized"] > 0
    for p, plan in enumerate(results.scenario.plan):
        should = all(any(map(treatment_of, each.actions)) for each in plan.gather)
        if should and gathered[p].any() and (share := 1 - treated[p][gathered[p]].mean()) >= RARE:
            fact = (
                f"treated nobody at {percent(share)} of its gathers: none who qualified was left."
            )
            yield Shortfall(plan.name, fact, "Catch more, or treat before removing.")
        elif not treated[p].any() and any(map(treatment_of, _actions(plan))):
            fact = "treated nobody in any trial."
            yield Shortfall(plan.name, fact, "Check when it acts, and who qualifies.")
        elif (years := _darting_years(plan, results.scenario)) and (
            share := 1 - treated[p][:, years].mean()
        ) > MOSTLY:
            fact = f"treated nobody in {percent(share)} of its years of darting."
            advice = "Check who qualifies: a mare counts as treated only while her dose works."
            yield Shortfall(plan.name, fact, advice)


def _darting_years(plan: Plan, scenario: Scenario) -> list[int]:
    """The censuses that follow a darting which is sure to take place."""
    years = set()
    for dart in plan.dart:
        last = None
        for year in range(scenario.years) if dart.above is None and dart.actions else ():
            if dart.is_scheduled(year, last, scenario.setup.frame):
                last = year
                years.add(year + 1)
    return sorted(years)


def _actions(plan: Plan) -> list[Action]:
    return [action for operation in plan.operations for action in operation.actions]

"""Plans that are allowed, but will not do what they say."""

import datetime
from collections.abc import Iterator

import numpy as np

from abm import Gather, Plan
from abm.engine import AGES, SEXES, Floats
from abm.management import Action, Contracept, Operation, Remove, Selection
from abm.settings import MAX_AGE, Frame
from abm.setup import Setup
from scenarios.definition.sections import Settings
from scenarios.wording import listed

OPENS = {"summer": (0, 7), "autumn": (0, 10), "winter": (1, 1), "spring": (1, 4)}  # year, month
IN_FOALING_SEASON = (
    "a spring gather falls in the foaling season, when the BLM plans no helicopter gathers "
    "(1 March to 30 June). The model does no harm to mares in foal, and meets no new foals."
)
NOBODY_LEFT = (
    "at the first gather, every horse that this could treat will probably have been removed "
    "already, so nobody is treated. Catch more, or treat some first and then remove with "
    "treated = false."
)
DOSED_AGAIN = (
    "mares that an earlier action has just dosed qualify here too, and are dosed again. "
    "Put this action first to avoid that."
)


def about_plans(scenario: Settings, setup: Setup) -> Iterator[str]:
    for p, plan in enumerate(scenario.plan):
        for place, operation in plan._by_place().items():
            for key, caution in _about(operation, scenario, setup):
                yield f"plan.{p}.{place}{key}: {caution}"
        for place, caution in _nobody_left(plan, scenario, setup):
            yield f"plan.{p}.{place}: {caution}"


def _about(operation: Operation, scenario: Settings, setup: Setup) -> Iterator[tuple[str, str]]:
    frame, given = setup.frame, operation.years or (operation.first_year or 0,)
    if late := [year for year in given if frame.year(year, operation.season) >= scenario.years]:
        yield "", f"the run ends before year {listed(late)}."
    if (count := scenario.herd.count_date) and _first_day(operation, frame) < count:
        yield "", f"it may first come before the count, of {count:%B %Y}; give a later year."
    if isinstance(operation, Gather) and operation.season == "spring":
        yield "", IN_FOALING_SEASON
    for n, action in enumerate(operation.actions):
        if isinstance(action, Remove):
            yield from ((f".actions.{n}", each) for each in _about_removal(action, setup))
        elif any(_doses_again(earlier, action) for earlier in operation.actions[:n]):
            yield f".actions.{n}", DOSED_AGAIN


def _doses_again(earlier: Action, later: Action) -> bool:
    """A primer for the new mares makes them count as old ones, for the next action."""
    if not (isinstance(earlier, Contracept) and isinstance(later, Contracept)):
        return False
    is_for_new = earlier.treated is False or earlier.doses_so_far == (0, 0)
    fewest, most = later.doses_so_far or (0, earlier.doses)
    is_for_old = later.treated or (later.treated is None and fewest > 0)
    return bool(is_for_new and is_for_old and fewest <= earlier.doses <= most)


def _first_day(operation: Operation, frame: Frame) -> datetime.date:
    later, month = OPENS[operation.season]
    return datetime.date((frame.start_year or 1) + operation.start(frame) + later, month, 1)


def _about_removal(action: Remove, setup: Setup) -> Iterator[str]:
    if action.keep_pairs and action.ages == (0, 0) and action.widen_to_age is None:
        yield "with keep_pairs a foal goes only with its dam, so this removes none but orphans."
    if action.down_to is None or setup.herd.aml is None:
        return
    (low, high), target = setup.herd.aml, setup.frame.horses(action.down_to)
    if target > high:
        yield f"down_to is {target:,}, above the AML's top of {high:,}."
    elif target < low:
        yield f'down_to is {target:,}, below the lower AML of {low:,}; "aml-low" stops there.'


def _nobody_left(plan: Plan, scenario: Settings, setup: Setup) -> Iterator[tuple[str, str]]:
    """Only a plan's first gather can be foreseen. A run reports on the rest."""
    if not plan.gather:
        return
    first = min(plan.gather, key=lambda gather: gather.start(setup.frame))
    year = first.start(setup.frame)
    if year >= scenario.years or any(dart.start(setup.frame) < year for dart in plan.dart):
        return
    herd = setup.matrix.project(setup.roster.counts().astype(float), year)[-1]
    herd *= min((scenario.range.capacity or np.inf) / max(herd.sum(), 1), 1) if year else 1
    caught = first.capture * herd
    left, none_treated = caught.copy(), setup.roster.treatment is None
    for n, action in enumerate(first.actions):
        if isinstance(action, Remove):
            if none_treated and action.treated is False:  # which then spares nobody
                action = action.model_copy(update={"treated": None})
            left -= _removed(action, left, herd - caught + left, setup)
        elif isinstance(action, Selection):
            fits, none_treated = _qualifying(action), False
            if (left * fits).sum() < 1 <= (caught * fits).sum():
                yield f"gather.{plan.gather.index(first)}.actions.{n}", NOBODY_LEFT


def _removed(action: Remove, caught: Floats, herd: Floats, setup: Setup) -> Floats:
    """Expected horses by sex and age. A choice that turns on more than those is left out."""
    by_history = (action.role, action.treated, action.doses_so_far, action.foals_so_far)
    if any(each is not None for each in (*by_history, action.male_share)):
        return np.zeros_like(caught)
    pool = caught * _qualifying(action, action.widen_to_age)
    wanted, among = action.number, pool.sum()
    if action.down_to is not None:
        counted = slice(0 if setup.herd.aml_counts_foals else 1, None)
        seen = setup.survey.sightability if setup.survey else 1
        wanted = max(seen * herd[:, counted].sum() - setup.frame.horses(action.down_to), 0)
        among = pool[:, counted].sum()
    if wanted is None:
        return pool * (1 if action.share is None else action.share)
    return pool * min(wanted / max(among, 1), 1)


def _qualifying(action: Selection, oldest: int | None = None) -> Floats:
    fits, (youngest, limit) = np.zeros((len(SEXES), AGES)), action.ages or (0, MAX_AGE)
    sex = action.ONLY_SEX or action.sex
    fits[SEXES.index(sex) if sex else slice(None), youngest : (oldest or limit) + 1] = 1
    return fits

"""`herd.history`: how the rest of a scenario bears on its fit, and the fit on the trials."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from abm.demography import SLOWEST, Weather
from abm.founding import born_by
from abm.setup import Setup
from scenarios.definition.own_counts import as_the_scenario_has_it
from scenarios.definition.sections import Settings
from scenarios.definition.uncertainty.draws import HISTORY, Draw
from scenarios.definition.uncertainty.settings import Uncertainty
from scenarios.definition.uncertainty.unknowns import GROWTH, SIZE, Unknown
from scenarios.errors import InputError, Problem
from scenarios.estimation.history.assumptions import PRYOR_WEATHER, Assumptions
from scenarios.estimation.history.fitted import NoEstimate
from scenarios.estimation.history.past import Past, Starts, first_census, fit_past, up_to
from scenarios.readers.counts import read_history
from scenarios.readers.dates import MARCH, YEARS
from scenarios.readers.files import InputFile
from scenarios.readers.history import Count, History
from scenarios.wording import counted, listed

LONGEST_CARRY = 20  # years past the last count
SLOW = 1.12  # a herd that grows by less has more deaths than the usual rates (assumed)
OUTGROWN = 1.5  # times the capacity: more than good years and a miscount explain (assumed)
FITTED = "fitted to the herd's history"
# What a fit has already done to the counts.
ALLOWED_FOR = {
    "seen": 1.0,
    "counted": "after-foaling",
    "adults_only": False,
    "count_date": None,
    "new_count": None,
}


class FromHistory(NamedTuple):
    setup: Setup  # with the middle of the fit
    past: Past
    starts: Starts
    draws: tuple[Draw, ...]
    later_counts: dict[int, float]  # by year from 0
    notes: list[str]
    cautions: list[str]


def from_history(file: InputFile, scenario: Settings, setup: Setup, name: str) -> FromHistory:
    month = MARCH if scenario.herd.counted == "before-foaling" else None
    whole = as_the_scenario_has_it(read_history(file, month, scenario.herd.adults_only), scenario)
    year = scenario.start_year or first_census(whole)
    _refuse_far_off(whole, year, name)
    history = up_to(whole, year)
    assumed = _assumptions(scenario, setup, history)
    try:
        past, starts = fit_past(history, assumed, year)
    except NoEstimate as reason:
        _refuse_low_capacity(history, assumed, year, name)
        raise file.error("", f"gives no herd to start from: {reason}") from None
    is_outgrown = history.counts[-1].horses > OUTGROWN * (assumed.capacity or np.inf)
    if is_outgrown or (past.growth.value or 0) <= 1:
        _refuse_low_capacity(history, assumed, year, name)
    fitted = {"growth": past.growth.value} if assumed.growth_sd else {}
    setup = replace(
        setup,
        herd=setup.herd.model_copy(update=ALLOWED_FOR),
        rates=setup.rates.model_copy(update=fitted),
        recorded_horses=starts.typical(round(past.size.value or 1)),
    )
    later = [count for count in whole.counts if count not in history.counts]
    summary = (
        f"Census 0 is 1 July {year}. Each trial draws from the fit, whose 95% intervals are "
        f"{past.size} for the herd and {past.growth} for its growth."
    )
    return FromHistory(
        setup,
        past,
        starts,
        _draws(starts, setup)[: 1 + bool(assumed.growth_sd)],
        {c.when.year - year: _in_july(c, setup) for c in reversed(later) if c.when.year > year},
        [summary, whole.timing, *whole.notes],
        [
            f"herd.history: {line}"
            for line in (*past.warnings, *_about_rows(whole, history), *_about(scenario, past))
        ],
    )


def _in_july(count: Count, setup: Setup) -> float:
    """With the usual share of any foals still to be born, so that it can stand beside a census."""
    in_it = born_by(count.when.day) - count.foals_left_out
    to_come = (1 - in_it) * setup.matrix.stable_structure[:, 0].sum()
    return round(count.horses / (1 - to_come))


def _refuse_far_off(history: History, year: int, name: str) -> None:
    if year > (last := history.counts[-1].when.year) + LONGEST_CARRY:
        fix = "give a newer count" if last in YEARS else "write the history's years in full"
        message = (
            f"{year} is over {LONGEST_CARRY} years after the history's last count, in {last}; {fix}"
        )
        raise InputError(Problem(name, "start_year", message))


def _refuse_low_capacity(history: History, assumed: Assumptions, year: int, name: str) -> None:
    """If the counts give a growing herd without it, the capacity is at fault and they are not."""
    with suppress(NoEstimate):
        if assumed.capacity:
            past, _ = fit_past(history, assumed._replace(capacity=None), year)
            if (past.growth.value or 0) > 1:
                most = max(count.horses for count in history.counts)
                message = (
                    f"{assumed.capacity:,.0f} is too low for the history, whose counts grow to "
                    f"{most:,.0f}; raise it or leave it out. It is the most that the range can "
                    "feed, which is usually well above AML"
                )
                raise InputError(Problem(name, "range.capacity", message)) from None


def _assumptions(scenario: Settings, setup: Setup, history: History) -> Assumptions:
    """Only what bears on the past, so that other changes find the fit already made."""
    usual = scenario.uncertainty or Uncertainty(efficacy=False)
    efficacy = usual.efficacy if history.doses and isinstance(usual.efficacy, tuple) else (1, 1)
    return Assumptions(
        setup.rates,
        _lasting(scenario.weather) or PRYOR_WEATHER,
        usual.count_cv,
        usual.growth_sd if setup.matrix.growth >= SLOWEST else 0,
        (efficacy[0], efficacy[1]),
        scenario.herd.seen,
        scenario.range.capacity,
        scenario.range.crowding_exponent,
        scenario.behaviour.spared_mare_mortality,
    )


def _lasting(weather: Weather) -> Weather | None:
    """The weather without the winters of named years, which lie ahead; None if that is none."""
    by_chance = tuple(winter for winter in weather.severe_winters if winter.chance)
    lasting = weather.model_copy(update={"severe_winters": by_chance})
    return lasting if any(dict(lasting).values()) else None


def _draws(starts: Starts, setup: Setup) -> tuple[Draw, Draw]:
    """They share a stream, so a trial's size and growth are those of one start."""
    sizes, growths = (np.quantile(each, [0.05, 0.95]) for each in (starts.size, starts.growth))
    size = Unknown(SIZE, sizes[0], sizes[1], FITTED, "lognormal", True, (1, np.inf))
    growth = Unknown(GROWTH, growths[0], growths[1], FITTED, "normal")
    growth = growth._replace(limits=(SLOWEST, setup.rates.fastest))
    return (
        Draw(size, HISTORY, paired=tuple(starts.size.tolist())),
        Draw(growth, HISTORY, paired=tuple(starts.growth.round(5).tolist())),
    )


def _about_rows(whole: History, history: History) -> Iterator[str]:
    if len(history.counts) == 1:
        yield "One count says nothing of growth, so the trials' growth is all assumption."
    if later := len(whole.counts) - len(history.counts):
        yield (
            f"The fit leaves out {counted(later, 'count')} after census 0. "
            "Charts add any foals then unborn."
        )
    for kind in ("removals", "doses"):
        if work := getattr(whole, kind)[len(getattr(history, kind)) :]:
            yield (
                f"The {kind} of {listed(each.when for each in work)} come after census 0, so no "
                "trial makes them. Put them in the plans, or set a later start_year."
            )


def _about(scenario: Settings, past: Past) -> Iterator[str]:
    rates, usual = scenario.rates, scenario.uncertainty or Uncertainty()
    if not usual.growth_sd:
        yield "With uncertainty.growth_sd = 0, growth is that of [rates], and is not fitted."
    elif rates.growth is not None:
        yield (
            f"rates.growth, {rates.growth - 1:+.1%} a year, is only what the fit expects before "
            "it sees the counts. If it was estimated from them, leave it out, or they count twice. "
            "To impose it, set uncertainty.growth_sd = 0."
        )
    elif rates.growth_by == "foaling" and (past.growth.value or 0) < SLOW:
        yield 'All of this slow growth is put down to low foaling; consider growth_by = "both".'
    for key in sorted({SIZE, GROWTH} & scenario._vary.keys()):
        yield f"{key} is in uncertainty.vary, whose range replaces the fit's."
    if not _lasting(scenario.weather):
        yield (
            "The fit allows for good and bad years, but the trials have none, so their range is "
            "too narrow. Add a [weather] section."
        )

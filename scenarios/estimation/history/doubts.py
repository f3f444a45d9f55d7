"""What is wrong with a history, in plain words. The thresholds are this project's judgement."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.special import ndtri

from scenarios.estimation.history.assumptions import Assumptions
from scenarios.estimation.history.filtering import Courses
from scenarios.readers.history import Count, History, Removal
from scenarios.wording import listed

BEST_CROP, BEST_LUCK = 1.35, 1.15  # no herd grows faster in a year, but for one lucky crop
MISCOUNT = 2.5  # standard errors
POOR_CV, WILD_CV = 0.25, 0.4  # corrected aerial counts have 6-25%
IMPOSSIBLE, DOUBTFUL = 0.2, 0.5  # the chance that a herd held the horses removed from it
RARE, FAR = 0.01, 1.4  # a count this unlikely, and this many times off, unbalances the books
AGENCY_GROWTH = (1.2, 1.15, 1.25)
SLOWING = -1.8  # standard errors
LITTLE_LEARNT = 0.55  # the interval of growth, against that of the prior


def past_belief(history: History, assumed: Assumptions) -> str:
    """Why no closed herd could give these counts, if that is plain without a fit."""
    ceiling, since = np.inf, history.counts[0]
    crops = since.when.crops
    for event in history.events:
        if event.when < history.counts[0].when:
            continue
        ceiling, crops = ceiling * BEST_CROP ** (event.when.crops - crops), event.when.crops
        if isinstance(event, Removal):
            if (ceiling := ceiling - event.horses) < 0:
                return _too_many(event)
        elif isinstance(event, Count):
            reach = np.exp(MISCOUNT * (assumed.count_cv if event.cv is None else event.cv))
            horses = event.horses / assumed.seen
            if horses / reach > ceiling + 2:
                return (
                    f"no herd could grow from the {_figure(since)} to the {_figure(event)}. Look "
                    "for a slip in a count or a removal; or horses came in from elsewhere"
                )
            if (most := horses * reach * BEST_LUCK * BEST_CROP**event.foals_left_out) < ceiling:
                ceiling, since = most, event
    return ""


def past_fitting(history: History, found: Courses) -> str:
    """Why the fit is not to be believed, if it is not."""
    for removal, chance in found.possible.items():
        if chance < IMPOSSIBLE:
            return _too_many(removal)
    if found.beyond_reach > 0.5:
        return (
            "the counts rise faster than any herd with these rates can grow. Horses may have "
            "come in, or the counts may have improved; if so, keep only the later rows"
        )
    if _estimated_cv(history, found) > WILD_CV:
        return (
            "the counts rise and fall as no herd does. Look for slips, missing removals, or "
            "rows from another herd"
        )
    return ""


def warnings(history: History, assumed: Assumptions, found: Courses) -> Iterator[str]:
    yield from _projections(history)
    yield from _books(found)
    yield from _doses(history, assumed)
    if (cv := _estimated_cv(history, found)) > POOR_CV:
        yield (
            f"The books do not balance unless counts are commonly off by {cv:.0%}. Look for "
            "missing removals, die-offs, or a change in how the herd was counted."
        )
    if found.beyond_reach > 0.15:
        yield "Growth is near the most that these rates allow. Horses may be coming in."
    later = [each.below for each in found.surprises[len(found.surprises) // 2 :]]
    falls_short = ndtri(np.clip(later, RARE, 1 - RARE)).sum() < SLOWING * len(later) ** 0.5
    if len(later) > 2 and falls_short and not assumed.growth_sd:
        yield "The counts keep falling short of the growth that is set. Let it be fitted."
    elif len(later) > 2 and falls_short:
        yield (
            "Growth is slowing: the later counts keep falling short of the earlier trend, so the "
            "forecast may run high. Look for crowding, or for removals or doses not in the table."
        )
    if assumed.growth_sd and np.median(found.growth) < 1:
        yield (
            "The herd shrinks even without its removals and doses, as few do. Look for removals "
            "that are not in the table, or a change in how it was counted."
        )
    elif assumed.growth_sd and _width(found.growth) > LITTLE_LEARNT * _width(_prior(assumed)):
        yield (
            "These counts add little to what is assumed of any herd, so the growth is mostly that "
            "assumption. More years of counts, or their errors, would help."
        )


def _projections(history: History) -> Iterator[str]:
    """Agencies fill a year with no count by multiplying the last figure."""
    pairs = list(pairwise(history.counts))
    for growth in AGENCY_GROWTH:
        alike = [_is_multiple(history, *pair, growth) for pair in pairs]
        running = any(one and other for one, other in pairwise(alike))
        if running or sum(alike) >= max(2, len(pairs) / 4):
            years = listed(
                later.when.year for (_, later), so in zip(pairs, alike, strict=True) if so
            )
            yield (
                f"The figures for {years} are the year before's times {growth:g}, so they look "
                "like projections, which make the fit too sure. If nobody counted them, write "
                "'projection' in a column 'kind'."
            )


def _is_multiple(history: History, earlier: Count, later: Count, growth: float) -> bool:
    removed = sum(r.horses for r in history.removals if earlier.when < r.when < later.when)
    grown = (earlier.horses - removed) * growth, earlier.horses * growth - removed
    is_next = later.when.year == earlier.when.year + 1
    return is_next and later.horses >= 50 and min(abs(each - later.horses) for each in grown) < 0.85


def _books(found: Courses) -> Iterator[str]:
    for count, expected, below in found.surprises:
        if below < RARE and count.horses * FAR < expected:
            cause = "A removal may be missing, or there was a die-off or a poor count."
        elif below > 1 - RARE and count.horses > expected * FAR:
            cause = "Earlier counts may have missed horses, or horses came in."
        else:
            continue
        yield (
            f"The books do not balance: the {_figure(count)} should have been near "
            f"{expected:,.0f}. {cause}"
        )
    for removal, chance in found.possible.items():
        if chance < DOUBTFUL:
            yield (
                f"The books do not balance: the {removal.horses:,.0f} removed in {removal.when} "
                "are about all that the counts allow. The counts may miss horses."
            )


def _doses(history: History, assumed: Assumptions) -> Iterator[str]:
    most = max(count.horses for count in history.counts) / assumed.seen
    for dose in history.doses:
        if dose.mares > most:
            yield (
                f"The {dose.mares:,.0f} mares treated in {dose.when} are more than the largest "
                "count, so every mare is taken as treated. Check that figure."
            )


def _estimated_cv(history: History, found: Courses) -> float:
    return float(np.median(found.count_cv)) * any(count.cv is None for count in history.counts)


def _too_many(removal: Removal) -> str:
    return (
        f"the {removal.horses:,.0f} removed in {removal.when} are more than the herd then held, "
        "by its counts. Correct the removal, its date or the counts"
    )


def _figure(count: Count) -> str:
    return f"{count.horses:,.0f} counted in {count.when}"


def _prior(assumed: Assumptions) -> np.ndarray:
    means, variances = assumed.log_growth(4000)
    growth = np.exp(np.random.default_rng(0).normal(means, np.sqrt(variances)))
    return growth[growth <= assumed.rates.fastest]


def _width(draws: np.ndarray) -> float:
    return float(np.ptp(np.quantile(draws, [0.025, 0.975])))

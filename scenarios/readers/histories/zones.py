"""The counts of several zones or groups, added up into those of one herd."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from scenarios.readers.histories.timing import winter_years
from scenarios.readers.history import Count, When
from scenarios.wording import listed, quoted

Survey = int | When
LONGEST_BREAK = 21  # days between two flights of one survey (assumed)


def added_up(zones: Mapping[str, Sequence[Count]]) -> tuple[tuple[Count, ...], list[str]]:
    """A survey may take days, so a year is one survey, unless some zone has two counts in it.

    One that missed a zone is left out: its sum would pass for a fall in the herd.
    """
    years = winter_years([count.when for counts in zones.values() for count in counts])
    times = Counter((zone, years[each.when]) for zone in zones for each in zones[zone])
    repeated = {year for (_, year), counts in times.items() if counts > 1}
    surveys: dict[Survey, list[Count]] = defaultdict(list)
    for count in (count for counts in zones.values() for count in counts):
        surveys[count.when if years[count.when] in repeated else years[count.when]].append(count)
    whole = [_sum(counts) for counts in surveys.values() if len(counts) == len(zones)]
    notes = [f"The counts of {listed(map(quoted, zones))} are added up."]
    if partial := [survey for survey, counts in surveys.items() if len(counts) < len(zones)]:
        notes.append(f"Left out, lacking some zone: {listed(sorted(map(str, partial)))}.")
    return tuple(sorted(whole, key=lambda count: count.when)), notes


def by_survey(groups: Iterable[Count]) -> tuple[tuple[Count, ...], list[str]]:
    """Groups seen within days of each other belong to one survey."""
    surveys: list[list[Count]] = []
    for group in sorted(groups, key=lambda count: count.when):
        if not surveys or _days_between(surveys[-1][-1].when, group.when) > LONGEST_BREAK:
            surveys.append([])
        surveys[-1].append(group)
    note = f"Groups seen up to {LONGEST_BREAK} days apart are added up, as one survey."
    return tuple(map(_sum, surveys)), [note]


def _days_between(earlier: When, later: When) -> int:
    return 365 * (later.year - earlier.year) + later.day - earlier.day


def _sum(counts: list[Count]) -> Count:
    """Each zone's error is its own, so they add as squares."""
    horses = sum(count.horses for count in counts)
    errors = [count.cv * count.horses for count in counts if count.cv is not None]
    foals = [count.foals for count in counts if count.foals is not None]
    return Count(
        min(count.when for count in counts),
        horses,
        math.hypot(*errors) / horses if len(errors) == len(counts) and horses else None,
        sum(foals) if len(foals) == len(counts) else None,
    )

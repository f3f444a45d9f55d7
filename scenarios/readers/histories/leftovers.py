"""The spare columns that could change what a history says: doses and other herds."""

from collections import defaultdict

import numpy as np

from abm.engine import Floats
from scenarios.readers.cells import figure
from scenarios.readers.drafts import MOST_ANSWERS, Draft
from scenarios.readers.figures import figures
from scenarios.readers.histories import hints
from scenarios.readers.histories.details import NEVER_COUNTED, is_a_dose, is_a_removal
from scenarios.readers.histories.roles import GROUP, ZONE
from scenarios.readers.histories.series import has_horses, horses_in, years_of
from scenarios.readers.roles import Column
from scenarios.readers.splits import ask_which, keys_of, splitter

MOST_LABELS = 50
DATING = ("year", "date", "month", ZONE, GROUP)
GROUPS = r"^(group|band|harem|mob|sighting|observation|ob|waypoint|wpt?|transect)"
GROUPS += "( (id|no|number|name))?$"
GROUP_SIZE = r"^(group|band|harem|mob) size$"


def doses(draft: Draft) -> None:
    if "treated" in draft:
        return
    if found := [c for c in draft.spare if c.says(hints.DOSES) and has_horses(c)]:
        answers = [draft.casting("treated", c) for c in reversed(found[:MOST_ANSWERS])]
        raise draft.ask(found[0], "may hold mares dosed", draft.ignoring(*found), *answers)


def ask_about_herds(draft: Draft) -> None:
    """A label that makes several series of the counts, which one line must not be drawn through."""
    horses = horses_in(draft)
    rows = [row for row in np.flatnonzero(np.isfinite(horses)).tolist() if _is_counted(draft, row)]
    dating = [keys_of(draft[role]) for role in DATING if role in draft]
    keys = list(zip(*dating, strict=True))
    once = _without_recounts(draft, keys, rows, horses)
    _ask_about_groups(draft, [keys[row] for row in once], years_of(draft)[once])
    column = splitter(draft, keys, once) if rows else None
    column = column or next((c for c in draft.spare if _names_herds(draft, c, rows, horses)), None)
    if column is None:
        return
    others = [draft.ignoring(column, when="If the rows are all of one herd")]
    if len({keys[row] for row in rows}) < len(rows):
        others = []  # they cannot be, with a date repeated
    if ZONE not in draft and _overlap(draft, column, rows):
        others.append(draft.casting(ZONE, column, when="To add up each year's counts of them all"))
    raise ask_which(draft, column, "sets of counts", *others)


def _ask_about_groups(draft: Draft, days: list[tuple[str, ...]], years: Floats) -> None:
    """Groups may be seen on one day, or over several, when each would pass for the whole herd."""
    groups = [column for column in draft.spare if column.says(GROUPS)]
    if "count" in draft and draft["count"].says(GROUP_SIZE):
        groups.append(draft["count"])
    if not groups or GROUP in draft or ZONE in draft:
        return
    column, are_apart = groups[0], len(set(days)) == len(days)
    is_count = column.place in draft.places.values()
    if are_apart and (len(set(years)) > len(years) / 2 or (is_count and draft.said("count"))):
        return
    roles = dict.fromkeys([GROUP, "count"] if is_count else [GROUP], column.heading)
    answer = "To add up the groups of each survey", {"columns": roles}
    when = "If each row counts the whole herd"
    whole = (
        draft.casting("count", column, when=when) if is_count else draft.ignoring(column, when=when)
    )
    message = "splits the counts, with a row for each group"
    raise draft.ask(column, message, *[whole] * are_apart, answer)


def _is_counted(draft: Draft, row: int) -> bool:
    kind = draft["kind"].cells[row].lower() if "kind" in draft else ""
    return not (NEVER_COUNTED.search(kind) or is_a_removal(kind) or is_a_dose(kind))


def _without_recounts(
    draft: Draft, keys: list[tuple[str, ...]], rows: list[int], horses: Floats
) -> list[int]:
    """A second, lower count after a removal repeats a date for good reason."""
    by_date = defaultdict(list)
    for row in rows:
        by_date[keys[row]].append(row)
    repeats = [same for same in by_date.values() if same[1:]]
    removed = figures(draft["removed"]) if "removed" in draft else np.zeros(len(keys))
    if all(len(s) == 2 and removed[s[0]] > 0 and horses[s[1]] < horses[s[0]] for s in repeats):
        return [same[0] for same in by_date.values()]
    return rows


def _names_herds(draft: Draft, column: Column, rows: list[int], horses: Floats) -> bool:
    """By its heading, or else because each label's counts lie on a line of their own."""
    labels = np.array([label[:80] for label in keys_of(column)])[rows]
    kinds = np.unique(labels[labels != ""])
    if len(kinds) < 2 or column.says(hints.REMARKS):
        return False
    repeats = len(kinds) <= len(rows) / 2
    if column.holds(figure):  # an area or a range in figures is a size
        return repeats and column.says(rf"^(?!area$|range$){hints.PLACES}( (id|code|no|number))?$")
    if column.says(hints.PLACES):
        return repeats or column.says(r"\b(hma|herd)\b")
    if "removed" in draft or len(kinds) > MOST_LABELS or not all(labels):
        return False
    return _have_own_lines(years_of(draft)[rows], horses[rows], labels[:, None] == kinds)


def _have_own_lines(years: Floats, horses: Floats, labelled: np.ndarray) -> bool:
    if not (horses > 0).all() or not np.isfinite(years).all() or labelled.sum(axis=0).min() < 3:
        return False

    def misfit(levels: np.ndarray) -> float:
        terms = np.column_stack([years - years.mean(), levels])
        return float(np.std(np.log(horses) - terms @ np.linalg.lstsq(terms, np.log(horses))[0]))

    as_one = misfit(np.ones(len(years)))
    return as_one > 0.08 and misfit(labelled) < as_one / 3


def _overlap(draft: Draft, column: Column, rows: list[int]) -> bool:
    """Whether any year has a count under more than one label."""
    years, labels = years_of(draft).tolist(), keys_of(column)
    return len({(years[row], labels[row]) for row in rows}) > len({years[row] for row in rows})

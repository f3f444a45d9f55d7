"""The rows of a table, put together as events in order of time."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import Any

from scenarios.readers.cells import cell_key
from scenarios.readers.dates import Date
from scenarios.readers.histories.details import (
    count_errors,
    foals_in,
    is_a_dose,
    is_a_removal,
    never_counted,
    products_in,
    whole_counts,
)
from scenarios.readers.histories.roles import GROUP, PART, RETURNED, SO_FAR, ZONE
from scenarios.readers.histories.timing import (
    acted,
    check_gaps,
    dates_in,
    dating_role,
    headed_month,
    is_undated,
    removals_come_first,
    timing_assumed,
    when_of,
)
from scenarios.readers.histories.zones import added_up, by_survey
from scenarios.readers.history import DOSED, RECOUNTED, REMOVED, Count, Dose, History, Removal
from scenarios.readers.splits import ask_which
from scenarios.readers.table import Table
from scenarios.wording import listed, quoted

Figures = list[float | None]


def history_in(table: Table, dates: list[Date], month: int | None = None) -> History:
    horses, removed = _counted_and_removed(table, dates)
    month, precede = month or headed_month(table), removals_come_first(table)
    treated = _treated(table, horses)
    table.check()
    cvs, foals, products = (
        count_errors(table, horses),
        foals_in(table, horses),
        products_in(table, treated),
    )
    guessed = never_counted(table)
    counted = [n is not None and not guess for n, guess in zip(horses, guessed, strict=True)]
    gathers = dates_in(table, "removal date")
    darts = [
        own or other for own, other in zip(dates_in(table, "treatment date"), gathers, strict=True)
    ]
    table.check()
    check_gaps(table, dates, gathers, darts)
    figures, removals, doses = {}, {}, []
    for row, date in enumerate(dates):
        if (number := horses[row]) is not None:
            figures[row] = Count(when_of(date), number, cvs[row], foals[row])
        if number := removed[row]:
            when = acted(date, gathers[row], row in figures, REMOVED, precede)
            removals[row] = Removal(when, number)
        if number := treated[row]:
            when = acted(date, darts[row], row in figures, DOSED)
            doses.append(Dose(when, number, products[row]))
    counts = _counts(table, {row: figures[row] for row in figures if counted[row]}, removals)
    history = History(
        counts,
        _merged(each for each in removals.values() if each.when > counts[0].when),
        _merged(doses),
        tuple(figures[row] for row in figures if guessed[row] and ZONE not in table),
    )
    rows = range(len(table))
    left_out = {
        "having no count": [r for r in rows if not (r in figures or removed[r] or treated[r])],
        "as projections": [row for row in figures if guessed[row]],
        "as removals before the first count": [
            row for row, each in removals.items() if each.when < counts[0].when
        ],
    }
    notes = [
        f"Left out, {why}: year {listed(dates[row].year for row in these)}."
        for why, these in left_out.items()
        if these
    ]
    undated = {
        "removal": any(is_undated(dates[r], gathers[r], r in figures) for r in removals),
        "dose": any(is_undated(dates[r], darts[r], r in figures) for r in rows if treated[r]),
    }
    bare = any(not dates[row].month for row in figures if counted[row])
    timing = timing_assumed(bare, month, [kind for kind, some in undated.items() if some], precede)
    return replace(history, timing=timing, notes=(*table.notes, *notes))


def added(table: Table, role: str, needed: bool = False) -> Figures:
    """Of a role that takes many columns. A row has no figure if they are all empty."""
    names = table.draft.every(role)
    if len(names) < 2:
        return table.numbers(role, needed)
    headings = listed(quoted(table.heading(name)) for name in names)
    table.notes.append(f"Columns {headings} are added up.")
    rows = list(zip(*(table.numbers(name, needed) for name in names), strict=True))
    if role == PART and (gaps := [n for n, row in enumerate(rows) if None in row and any(row)]):
        table.notes.append(f"An empty cell adds nothing, in {listed(map(table.row_name, gaps))}.")
    return [None if set(row) == {None} else sum(filter(None, row)) for row in rows]


def _counted_and_removed(table: Table, dates: list[Date]) -> tuple[Figures, Figures]:
    horses = whole_counts(table, added(table, PART if PART in table else "count"))
    removed = _each_time(table, dates) if SO_FAR in table else added(table, "removed")
    for row, back in enumerate(table.numbers(RETURNED)):
        if back and back > (removed[row] or 0):
            table.fault(row, RETURNED, "is more than were gathered; correct it")
        removed[row] = (removed[row] or 0) - (back or 0)
    kinds = table.texts("kind") if "removed" not in table else []
    for row in (row for row, kind in enumerate(kinds) if is_a_removal(kind)):
        removed[row], horses[row] = horses[row], None
        note = f"Figures of kind {quoted(kinds[row] or '')} are taken as removals."
        table.notes += [note] * (note not in table.notes)
    return horses, removed


def _treated(table: Table, horses: Figures) -> Figures:
    """In a list of events, a darting's figure is moved here from among the counts."""
    treated = table.numbers("treated")
    kinds = table.texts("kind") if "treated" not in table else []
    dosed = {row: kind for row, kind in enumerate(kinds) if kind and is_a_dose(kind)}
    for row in dosed:
        treated[row], horses[row] = horses[row], None
    if dosed:
        named = listed(map(quoted, dict.fromkeys(dosed.values())))
        table.notes.append(f"Figures of kind {named} are taken as mares dosed.")
    return treated


def _each_time(table: Table, dates: list[Date]) -> Figures:
    """The removals, from their running total."""
    removed, before = table.numbers(SO_FAR), 0.0
    for row in sorted(range(len(table)), key=dates.__getitem__):
        if (so_far := removed[row]) is not None:
            if so_far < before:
                table.fault(row, SO_FAR, f"is less than the {before:,.0f} before it; correct it")
            removed[row], before = so_far - before, so_far
    return removed


def _counts(
    table: Table, counts: dict[int, Count], removals: dict[int, Removal]
) -> tuple[Count, ...]:
    if not counts:
        raise table.file.error("", "holds no counts; fill in at least one")
    if GROUP in table:
        table.ignore(ZONE)
        whole, notes = by_survey(counts.values())
        table.notes += notes
        return whole
    if ZONE not in table:
        return _in_order(table, counts, removals)
    names: dict[str, str] = {}
    zones: dict[str, dict[int, Count]] = {}
    for row, zone in enumerate(table.texts(ZONE)):
        if row in counts and zone is None:
            table.fault(row, ZONE, "needs a value, as its count is to be added to the others")
        elif row in counts and zone:
            zones.setdefault(names.setdefault(cell_key(zone), zone), {})[row] = counts[row]
    whole, notes = added_up({zone: _in_order(table, zones[zone], removals) for zone in zones})
    table.check()
    if not whole:
        raise ask_which(table.draft, table.draft[ZONE], "zones, never all counted in one year")
    table.notes += notes
    return whole


def _merged(events: Iterable[Any]) -> tuple[Any, ...]:
    """Removals or doses in order, with those of one day and product added up."""
    alike: dict[tuple[Any, ...], list[Any]] = {}
    for event in sorted(events):
        alike.setdefault((event.when, *event[2:]), []).append(event)
    return tuple(
        same[0]._make((when, sum(each[1] for each in same), *rest))
        for (when, *rest), same in alike.items()
    )


def _in_order(
    table: Table, counts: dict[int, Count], removals: dict[int, Removal]
) -> tuple[Count, ...]:
    """A lower count under the date of a count and a removal is the recount after that removal."""
    placed = dict(counts)
    for above, row in pairwise(sorted(counts, key=lambda row: (counts[row].when, row))):
        if counts[row].when != counts[above].when:
            continue
        if above in removals and counts[row].horses < counts[above].horses:
            placed[row] = counts[row]._replace(when=removals[above].when._replace(turn=RECOUNTED))
        else:
            message = f"is also in {table.row_name(above)}; keep one count, or date them both"
            table.fault(row, dating_role(table), message)
    table.check()
    return tuple(sorted(placed.values(), key=lambda count: count.when))

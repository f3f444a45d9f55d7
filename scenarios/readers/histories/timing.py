"""When each count, removal and dose of a history was made."""

import datetime
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import pairwise

from abm.founding import CENSUS_DAY, day_of_year
from scenarios.readers.dates import MONTHS, SEASON_MONTHS, Date, month_named, season_named
from scenarios.readers.history import AUTUMN, COUNTED, ON_1_JULY, When
from scenarios.readers.table import Table

LONGEST_GAP = 50  # years
MID_MONTH, JULY = 15, 7
TWO_YEARS = re.compile(r"\d{4}\W+(\d\d){1,2}")
LONGEST_WINTER = 120  # days from the earliest count of the season to the latest
AFTERWARDS = r"(after|post) (the )?(gather|remov|cull|round)|year ?end|end of year"
EARLIER = r"previou|prior|since|before (the )?(count|survey)|last year"


def count_dates(table: Table, month: int | None = None, by_year: bool = False) -> list[Date]:
    """Each row's date. `by_year` is for a use to which only the order of the rows matters."""
    years = table.years("date" if "year" not in table else "year")
    repeats = len(set(years)) < len(years)
    in_years, in_dates = (dates_in(table, name, repeats, by_year) for name in ("year", "date"))
    months = table.read("month", month_named)
    table.check()
    dates = [date or year for year, date in zip(in_years, in_dates, strict=True)]
    for own in ("removal date", "treatment date") if None in dates else ():
        rows = zip(dates, dates_in(table, own), table.texts("count"), strict=True)
        dates = [date or (None if count else other) for date, other, count in rows]
    for row in (row for row, date in enumerate(dates) if date is None):
        table.fault(row, dating_role(table), "needs a value; fill it in or delete the row")
    table.check()
    if month and all(date.month or own for date, own in zip(dates, months, strict=True) if date):
        message = (
            "has a month for every count, so the month given has no use; leave out --count-month, "
            'or counted = "before-foaling"'
        )
        raise table.file.error("", message)
    month = month or headed_month(table)
    spans = [None] * len(table) if by_year else table.read(dating_role(table), TWO_YEARS.fullmatch)
    return [
        _in_month(date, own or month or 0, bool(span))
        for date, own, span in zip(dates, months, spans, strict=True)
        if date
    ]


def _in_month(date: Date, month: int, spans_two_years: bool) -> Date:
    """The February of 2019/20 is that of 2020."""
    if date.month:
        return date
    return Date(date.year + (spans_two_years and 0 < month < JULY), month)


def headed_month(table: Table) -> int | None:
    """As in 'March 1 population' or 'Spring count'. One after the removals is December's."""
    if "count" not in table:
        return None
    said = table.draft["count"]
    named = [n for n, name in enumerate(MONTHS, 1) if said.says(rf"\b({name}|{name[:3]})\b")]
    for each in (said, table.draft[dating_role(table)]):
        named = named or [n for name, n in SEASON_MONTHS.items() if each.says(rf"\b{name}\b")]
    return named[0] if len(named) == 1 else 12 if said.says(AFTERWARDS) else None


def removals_come_first(table: Table) -> bool:
    """Whether the headings put a row's removal before its count."""
    is_after = "count" in table and table.draft["count"].says(AFTERWARDS)
    return is_after or ("removed" in table and table.draft["removed"].says(EARLIER))


def dating_role(table: Table) -> str:
    return "year" if "year" in table else "date"


@dataclass(frozen=True)
class _Reading:
    """Two readings of 01/02/2024 are equal if they see the same herd."""

    herd: tuple[float, ...]
    date: Date = field(compare=False)


def dates_in(
    table: Table, column: str, repeats: bool = True, by_year: bool = False
) -> list[Date | None]:
    """The order of day and month must be plain if a year `repeats`, or if it changes the foals."""

    def reading(date: Date) -> _Reading:
        crops = date.year if by_year else when_of(date).crops
        return _Reading(date if repeats else (date.year, crops), date)

    seasons = table.read(column, season_named)
    return [
        found.date._replace(month=found.date.month or season or 0) if found else None
        for found, season in zip(table.dates(column, reading), seasons, strict=True)
    ]


def when_of(date: Date, turn: int = COUNTED, usual: int = CENSUS_DAY) -> When:
    if not date.month:
        return When(date.year, usual, turn)
    return When(
        date.year, day_of_year(datetime.date(2000, date.month, date.day or MID_MONTH)), turn
    )


def winter_years(whens: Collection[When]) -> dict[When, int]:
    """Each one's year. Where winter counts fall either side of New Year, the winter's first."""
    late = [when.day for when in whens if when.day > CENSUS_DAY]
    early = [when.day for when in whens if when.day <= CENSUS_DAY]
    straddles = late and early and max(early) + 365 - min(late) <= LONGEST_WINTER
    return {when: when.year - bool(straddles and when.day <= CENSUS_DAY) for when in whens}


def acted(row: Date, own: Date | None, has_figure: bool, turn: int, first: bool = False) -> When:
    """On its own date, or else in the autumn after its row's count or, if `first`, before it."""
    if own and (own.month or own.year != row.year):
        return when_of(own, turn, AUTUMN)
    if has_figure and first:
        return When(row.year - (when_of(row).day <= AUTUMN), AUTUMN, turn)
    if has_figure:
        return When(row.year, max(when_of(row).day, AUTUMN), turn)
    return when_of(row, turn, AUTUMN)


def is_undated(row: Date, own: Date | None, has_figure: bool) -> bool:
    return not own.month if own else has_figure or not row.month


def timing_assumed(bare: bool, month: int | None, undated: list[str], first: bool) -> str:
    assumed = []
    if bare:
        assumed.append(ON_1_JULY)
    elif month:
        assumed.append(f"a count with no date was made in mid-{MONTHS[month - 1].title()}")
    if undated:
        assumed.append(f"a {' or '.join(undated)} with no date came that autumn, after any count")
    if first and "removal" in undated:
        assumed[-1] = "a removal with no date came in the autumn before its row's count"
    return f"Timing assumed: {'; '.join(assumed)}." if assumed else "Timing: as dated in the file."


def check_gaps(table: Table, dates: list[Date], *others: list[Date | None]) -> None:
    years = sorted((date.year, row) for row, date in enumerate(dates))
    for (earlier, above), (later, row) in pairwise(years):
        if later - earlier > LONGEST_GAP:
            message = f"is far from {table.row_name(above)}; write every year in full"
            table.fault(row, dating_role(table), message)
    for column, own_dates in zip(("removal date", "treatment date"), others, strict=True):
        for row, own in enumerate(own_dates):
            if column in table and own and abs(own.year - dates[row].year) > LONGEST_GAP:
                table.fault(row, column, "is far from its row's year; write every year in full")
    table.check()

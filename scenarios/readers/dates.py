"""Years and dates in their usual spellings."""

import datetime
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import NamedTuple

from scenarios.readers.cells import BadCell

MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
IGNORED = re.compile(
    r"[t ]\d\d?:\d\d.*|(?<=\d)(st|nd|rd|th)\b|\b(of|fy|spring|summer|autumn|fall|winter)(?![a-z])"
    r"|\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b"
)
ISO = re.compile(r"([12]\d{3})-(\d\d)-(\d\d)")
DAY_AND_MONTH = re.compile(r"(?<![\d-])\d\d?\W+\d\d?\W+\d\d")
MARCH = 3
SEASON_MONTHS = {"winter": 2, "spring": 4, "summer": 7, "autumn": 10, "fall": 10}  # assumed
SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)
SERIAL_DAYS = range(18_264, 73_051)  # 1950 to 2099
LAST_SHORT_YEAR = 68  # as in POSIX, 68 is 2068 and 69 is 1969
YEARS = range(1800, 2400)


class Date(NamedTuple):
    """A month or day that was not given is 0. A year may also be counted from 0."""

    year: int
    month: int = 0
    day: int = 0


Readings = Callable[[str], dict[str, Date]]


def readings(text: str) -> dict[str, Date]:
    """The date by each order that makes sense of it: 'day first', 'month first' or both."""
    if (iso := ISO.fullmatch(text)) and (date := _real(*map(int, iso.groups()))):  # for speed
        return {"day first": date, "month first": date}
    if fiscal := re.fullmatch(r"fy ?'?(\d\d)", text, re.I):
        text = str(_in_full(int(fiscal[1])))
    text = IGNORED.sub(" ", text.lower()).strip()
    if alone := re.fullmatch(r"(\d{1,3}(?=[.,]0{1,2}$|$)|\d{4,5}|[12][,. ]\d{3})([.,]\d+)?", text):
        day_first = month_first = _from_number(int(re.sub(r"\D", "", alone[1])))
    else:
        parts = re.findall(r"\d{1,4}|[^\W\d]+", re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text))
        day_first, month_first = _from_parts(parts, True), _from_parts(parts, False)
    found = {"day first": day_first, "month first": month_first}
    if not (day_first or month_first):
        raise BadCell("is not a year or a date; write it as 2021 or 2021-07-31")
    return {order: date for order, date in found.items() if date}


def orders_shown(texts: Iterable[str], parse: Readings = readings) -> set[str]:
    """The orders of day and month of those dates that can be read in only one."""
    shown: set[str] = set()
    for text in filter(DAY_AND_MONTH.search, texts):
        with suppress(BadCell):
            if len(found := parse(text)) == 1:
                shown.update(found)
    return shown


def month_named(text: str) -> int:
    """A month by its number, its name or its season."""
    name = text.lower().strip(". ")
    month = int(name) if name.isdecimal() else _month(name) or season_named(name)
    if not 1 <= month <= 12:
        raise BadCell("is not a month; write it as March or 3")
    return month


def season_named(text: str) -> int:
    """The month that stands for any season in a date, or 0. Winter 2015/16 starts in 2015."""
    found = re.search("|".join(SEASON_MONTHS), text.lower())
    if found and found[0] == "winter" and re.search(r"\d\D\d", text):
        return 12
    return SEASON_MONTHS[found[0]] if found else 0


def _from_number(number: int) -> Date | None:
    if number in SERIAL_DAYS:
        day = SPREADSHEET_EPOCH + datetime.timedelta(number)
        return Date(day.year, day.month, day.day)
    return Date(number) if number < YEARS.stop else None


def _from_parts(parts: list[str], day_first: bool) -> Date | None:
    named = [_month(part) for part in parts if not part.isdecimal()]
    numbers = [int(part) for part in parts if part.isdecimal()]
    match named, numbers:
        case [], [year, end] if year in YEARS and end in (year + 1, (year + 1) % 100):
            return Date(year)  # a season such as 2015/16
        case ([month], [year]) | ([], [year, month]) if year in YEARS:
            return Date(year, month) if 1 <= month <= 12 else None
        case [], [month, year] if year in YEARS and 1 <= month <= 12:
            return Date(year, month)
        case ([month], [year, day]) | ([], [year, month, day]) if year > 31:
            return _real(year, month, day)
        case [month], [day, year]:
            return _real(year, month, day)
        case [], [one, other, year]:
            return _real(year, other, one) if day_first else _real(year, one, other)
    return None


def _month(name: str) -> int:
    spelt = (n for n, month in enumerate(MONTHS, 1) if len(name) > 2 and month.startswith(name))
    return next(spelt, 0)


def _in_full(year: int) -> int:
    return year if year >= 100 else year + (2000 if year <= LAST_SHORT_YEAR else 1900)


def _real(year: int, month: int, day: int) -> Date | None:
    year = _in_full(year)
    try:
        datetime.date(year, month, day)
    except ValueError:
        return None
    return Date(year, month, day) if year in YEARS else None

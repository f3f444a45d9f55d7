"""From each horse's doses to what a roster holds of them."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from abm.engine import FEMALE, MALE, NONE, SEXES
from abm.settings import MAX_AGE
from scenarios.readers.dates import Date
from scenarios.readers.herds import dose_columns, identities
from scenarios.readers.herds.dose_columns import PRODUCTS, WHAT, WHEN, Dose, Records
from scenarios.readers.herds.presence import needs_a_year
from scenarios.readers.table import Table
from scenarios.readers.treatments import GELDED, SURGERIES, UNTREATED, VASECTOMIZED, first_season
from scenarios.readers.unknowns import Ints, Known
from scenarios.wording import counted, listed


class Past(NamedTuple):
    """One horse's treatment, under the names of the roster's columns."""

    treatment: int = UNTREATED
    seasons_since_dose: int = 0
    boosted: int = 0
    doses: int = 0
    years_dosed: int = 0


DOSES_AT, BOOSTED_AT = Past._fields.index("doses"), Past._fields.index("boosted")


def pasts(table: Table, records: Records, year: int | None) -> Ints:
    """A `Past` for each row, as of the census of that year."""
    found = np.zeros((len(table), len(Past._fields)), np.int64)
    records = {row: [dose for dose in doses if dose.code] for row, doses in records.items()}
    dates = [
        dose.date for doses in records.values() for dose in doses if dose.date and _is_dose(dose)
    ]
    if dates and year is None:
        raise needs_a_year(table, _column(table, WHEN, WHAT), max(dates).year)
    later = Counter(r for r, doses in records.items() for dose in doses if _is_later(dose, year))
    undated, known = 0, {}
    stated = np.array(dose_columns.numbers_of_doses(table))
    for row, doses in records.items():
        key = _up_to(year, doses)
        stated[row] -= sum(_is_dose(dose) and _is_later(dose, year) for dose in doses)
        if key not in known:
            known[key] = _past(key, year or 0)
        found[row] = past = known[key]
        undated += bool(past.seasons_since_dose) and not any(dose.date for dose in key)
        if past.seasons_since_dose > MAX_AGE:
            table.fault(row, _column(table, WHEN, WHAT), f"is over {MAX_AGE} years ago; correct it")
    vague = [row for row in later if stated[row] > found[row, DOSES_AT] > 0]
    table.notes += _notes(table, year, sum(later.values()), undated, vague)
    found[(stated > 1) & (found[:, DOSES_AT] == 1), BOOSTED_AT] = 1
    found[:, DOSES_AT] = np.maximum(found[:, DOSES_AT], stated)
    return found


def _notes(
    table: Table, year: int | None, later: int, undated: int, vague: list[int]
) -> Iterator[str]:
    if later:
        yield f"Left out, as given after {year}: {counted(later, 'treatment')}."
    if undated:
        yield (
            f"The treatment has no date in {counted(undated, 'row')}, "
            "and is taken to have been given the autumn before the census."
        )
    if vague:
        yield (
            f"Some doses have no date, and may have come either side of {year}. They are counted, "
            f"but only the dated ones protect: {listed(map(table.row_name, vague))}."
        )


def gelded_later(records: Records, year: int | None) -> set[int]:
    """Rows whose sex is 'gelding' only as of today."""
    return {
        r for r, doses in records.items() for d in doses if d.code == GELDED and _is_later(d, year)
    }


def _up_to(year: int | None, doses: list[Dose]) -> tuple[Dose, ...]:
    """A product that is named beside nothing but later dates has not yet been given."""
    kept = [dose for dose in doses if not _is_later(dose, year)]
    to_come = {d.code for d in doses if d.date} - {d.code for d in kept if d.date}
    return tuple(dose for dose in kept if dose.code not in to_come)


def _is_later(dose: Dose, year: int | None) -> bool:
    return bool(dose.date and year and dose.date.year > year)


def _is_dose(dose: Dose) -> bool:
    return dose.code not in SURGERIES


def _column(table: Table, *roles: str) -> str:
    return next((role for role in (*roles, *PRODUCTS) if role in table), identities.label(table))


def _past(record: tuple[Dose, ...], year: int) -> Past:
    doses = list(filter(_is_dose, record))
    # One day's dose may stand in two columns, and a product beside a date is that date's dose.
    dated = {(d.date, d.code, d.is_booster and not d.date.day) for d in doses if d.date}
    given = {code: sum(each[1] == code for each in dated) for code in {d.code for d in doses}}
    for dose in doses:
        given[dose.code] = max(given[dose.code], dose.times)
    if surgery := [dose.code for dose in record if not _is_dose(dose)]:
        return Past(max(surgery), doses=sum(given.values()))
    if not doses:
        return Past()
    last, code, _ = max(dated, default=(Date(year - 1), doses[-1].code, False))
    if any(dose.is_booster and dose.code == code for dose in doses):
        given[code] = max(given[code], 2)  # though the primer is not on record
    running = _years_running(sorted(date for date, _, _ in dated) or [last])
    return Past(code, year + 1 - first_season(last), given[code] > 1, sum(given.values()), running)


def _years_running(dates: list[Date]) -> int:
    """Darting drifts about the spring, so a year is missed only if calendar and season agree."""
    run = dates[-1:]
    for later, earlier in pairwise(reversed(dates)):
        if min(later.year - earlier.year, first_season(later) - first_season(earlier)) > 1:
            break
        run.append(earlier)
    return min(len({date.year for date in run}), len(set(map(first_season, run))))


def settle(
    table: Table, rows: Ints, gelded: list[bool], known: Known, past: Ints
) -> dict[str, Any]:
    """The roster's columns, for entries from these rows. A treatment tells an unknown sex."""
    columns = dict(zip(Past._fields, past[rows].T.copy(), strict=True))
    codes = columns["treatment"]
    suits = np.where(np.isin(codes, (VASECTOMIZED, GELDED)), MALE, FEMALE)
    treated = codes != UNTREATED
    np.copyto(known.sex, suits, where=treated & (known.sex == NONE))
    for entry in np.flatnonzero(treated & (known.sex != suits)):
        message = (
            f"has a treatment that is only for {SEXES[suits[entry]]}s; correct that or the sex"
        )
        table.fault(rows[entry], "sex" if "sex" in table else _column(table, WHAT), message)
    codes[np.array(gelded)] = GELDED
    return columns if codes.any() or columns["doses"].any() else {}

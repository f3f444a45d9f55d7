"""A herd from a table: counts by age and sex, or a row per horse."""

import re
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from abm.engine import FEMALE, NONE, SEXES, Floats
from abm.founding import Roster
from abm.settings import MAX_HORSES
from scenarios.readers import pedigrees, sexes
from scenarios.readers.cells import AgeClass, named_classes
from scenarios.readers.dates import Date
from scenarios.readers.files import InputFile
from scenarios.readers.follow_ups import with_follow_ups
from scenarios.readers.herds import dose_columns, dose_log, dosing, gathers, leftovers, tallies
from scenarios.readers.herds.logs import one_row_a_horse
from scenarios.readers.herds.presence import CENSUS, Presence, Start, read_presence
from scenarios.readers.herds.roles import AGE_IN, FOALS, ROLES, judge
from scenarios.readers.sexes import UNSEXED, Kind, kind_of
from scenarios.readers.statuses import ALIVE
from scenarios.readers.table import Table, read_table
from scenarios.readers.unknowns import ANY_AGE, Ints, Known
from scenarios.wording import counted, listed

FIRST_FOAL = 3  # the age before which a mare is taken to have had none


class Entries(NamedTuple):
    """Each row of a long table, or each cell of a wide one."""

    rows: Ints
    kinds: list[Kind]
    horses: list[int]


@with_follow_ups
def read_herd(
    file: InputFile,
    stable: Floats,
    year: int | None = None,
    counted_on: Date | None = None,
    log: InputFile | None = None,
) -> tuple[Roster, list[str]]:
    """The horses in a file, and notes on how it was read.

    What the file leaves open follows `stable[sex, age]`, with no chance involved. `year` is the
    calendar year of the founding census. A studbook is read as of that census, or of `counted_on`,
    whose year is the census's if it is 0. `log` holds darting records.
    """
    table = read_table(file, ROLES, judge)
    leftovers.ask_about(table.draft, year)
    year = gathers.census_year(table, year)
    wide = tallies.columns(table.draft)
    is_by_horse = not wide and "count" not in table
    records, aged_in = one_row_a_horse(table, dose_columns.read(table))
    if log:
        dose_log.from_log(log, table, records)
    else:
        dose_log.note_unread_logs(table)
    if "age" in table and (then := re.match(AGE_IN, table.draft["age"].words)) and is_by_horse:
        aged_in = dict.fromkeys(range(len(table)), int(then["year"]))
        table.notes.append(f"Ages are counted on from {then['year']}.")
    start = Start(counted_on.year or year, counted_on[1:]) if counted_on else Start(year, CENSUS)
    presence = read_presence(table, start, aged_in)
    gathers.check_births(table, presence)
    entries = _wide(table, wide) if wide else _long(table, presence)
    past = dosing.pasts(table, {r: d for r, d in records.items() if presence.here[r]}, year)
    table.check()

    horses = np.array(entries.horses) * presence.here[entries.rows]
    _check_size(table, sum(horses.tolist()), start, presence)
    known = Known.of([kind.sex for kind in entries.kinds], _ages(entries, presence))
    entire = dosing.gelded_later(records, year)
    gelded = [
        k.gelded and r not in entire
        for k, r in zip(entries.kinds, entries.rows.tolist(), strict=True)
    ]
    treated = dosing.settle(table, entries.rows, gelded, known, past)
    pedigree = pedigrees.Pedigree({})
    if is_by_horse:
        pedigree = pedigrees.read(table, known, presence.here, presence.lives)
    table.check()

    entry = np.repeat(np.arange(len(horses)), horses)
    known, rows = known.take(entry), entries.rows[entry]
    sex, age = known.assign(stable, table.notes)
    pedigrees.age_parents(age, known, pedigree)
    table.notes += _oddities(sex, stable[sex, age])
    columns: dict[str, Any] = {name: column[entry] for name, column in treated.items()}
    columns |= {"name": _names(table, rows), "band": _bands(table, rows), **pedigree.columns()}
    foals = _foals(table, presence, rows, Roster(sex, age, **columns))
    return Roster(sex, age, **columns, foals=foals), table.notes


def _sexes(table: Table) -> list[Kind | None]:
    """With no column for it, the heading of the names may tell: 'Mare'."""
    if "sex" not in table and "name" in table:
        return [tallies.kind_in(table.draft, table.draft["name"])] * len(table)
    texts = table.draft["sex"].values if "sex" in table else ()
    return table.coded("sex", kind_of, partial(sexes.guesses, beside=texts))


def _long(table: Table, presence: Presence) -> Entries:
    kinds = [kind or UNSEXED for kind in _sexes(table)]
    counts = [1] * len(table)
    if "count" in table:
        counts = [count or 0 for count in table.wholes("count", needed=True)]
    if bare := [r for r, age in enumerate(presence.ages) if not age and kinds[r] == UNSEXED]:
        rows = listed(map(table.row_name, bare))
        table.notes.append(f"Counted as horses, though with neither sex nor age: {rows}.")
    return Entries(np.arange(len(table)), kinds, counts)


def _wide(table: Table, columns: list[str]) -> Entries:
    kinds, counts = tallies.read(table, columns)
    by_row = _sexes(table)
    every = [sex._replace(ages=kind.ages) if sex else kind for kind in kinds for sex in by_row]
    return Entries(np.tile(np.arange(len(table)), len(kinds)), every, counts)


def _check_size(table: Table, horses: int, start: Start, presence: Presence) -> None:
    if horses > MAX_HORSES:
        message = f"holds {horses:,} horses, past the limit of {MAX_HORSES:,}; check the counts"
        raise table.file.error("", message)
    if not presence.here.any():
        when = f" on {start}" if start.year else ""
        reasons = " ".join(note for note in table.notes if note.startswith("Left out"))
        raise table.file.error("", f"has no horse in the herd{when}; check start_year. {reasons}")
    if not horses:
        raise table.file.error("", "holds no horses; every count is 0 or empty")


def _ages(entries: Entries, presence: Presence) -> list[AgeClass]:
    """An age of its own, or else that which the word for its kind implies."""
    pairs = zip(entries.rows.tolist(), entries.kinds, strict=True)
    return named_classes([presence.ages[row] or kind.ages or ANY_AGE for row, kind in pairs])


def _names(table: Table, rows: Ints) -> tuple[str, ...] | None:
    if "id" not in table and "name" not in table:
        return None
    return tuple(map(pedigrees.names_in(table).__getitem__, rows.tolist()))


def _bands(table: Table, rows: Ints) -> Ints | None:
    """Numbered in the order in which they first appear."""
    names = np.array(table.read("band", str.casefold), object)[rows]
    bands = [name for name in dict.fromkeys(names) if name not in (None, "none")]
    numbers = {name: number for number, name in enumerate(bands)}
    return np.array([numbers.get(name, NONE) for name in names]) if bands else None


def _foals(table: Table, presence: Presence, rows: Ints, roster: Roster) -> Ints | None:
    """As a column gives them, or as the dams of a studbook that keeps its dead and gone."""
    if FOALS in table:
        foals = np.array([NONE if n is None else n for n in table.wholes(FOALS)])[rows]
        for place in np.flatnonzero((roster.sex == FEMALE) & (foals > 2 * roster.age)).tolist():
            table.fault(rows[place], FOALS, "is more foals than a mare of her age has; correct it")
            table.settle(
                FOALS, "is taken as foals so far", table.draft.ignoring(table.draft[FOALS])
            )
        table.check()
    elif roster.dam is not None and "dam" in table and set(presence.lives.fate) != {ALIVE}:
        dams, ages = roster.with_ancestors("dam"), roster.with_ancestors("age")
        foals = np.bincount(dams[dams != NONE], minlength=len(roster))[: len(roster)]
        # She may have foaled before the record began, or before she came.
        unseen = roster.age - FIRST_FOAL > ages[dams != NONE].max(initial=NONE) + 1
        for place, row in enumerate(rows.tolist()):
            born, arrived = presence.lives.born[row], presence.lives.arrived[row]
            unseen[place] |= bool(arrived and (not born or arrived.year - born.year > FIRST_FOAL))
        foals[unseen] = NONE
    else:
        return None
    return np.where(roster.sex == FEMALE, foals, NONE)


def _oddities(sex: Ints, stable_shares: Floats) -> list[str]:
    notes = [f"The herd has no {name}s." for code, name in enumerate(SEXES) if code not in sex]
    if old := int((stable_shares == 0).sum()):
        notes.append(
            f"Older than the survival rates allow, so soon to die: {counted(old, 'horse')}."
        )
    return notes

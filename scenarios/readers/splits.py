"""Spare columns whose labels split a table into several: herds, years or surveys."""

import re
from collections.abc import Hashable, Sequence

from scenarios.errors import InputError
from scenarios.readers.cells import cell_key
from scenarios.readers.drafts import MOST_ANSWERS, Draft
from scenarios.readers.files import Answer
from scenarios.readers.roles import Column
from scenarios.wording import listed, quoted

OTHER_SPECIES = re.compile(r"(wild )?(burros?|donkeys?|mules?|jenny|cattle|zebras?)", re.I)
HORSES = re.compile(r"horse|\bpon[yi]|caballus|ferus|mustang|brumb", re.I)
MOST_SPECIES, MOST_WILDLIFE = 4, 50


def keys_of(column: Column) -> list[str]:
    """Its cells, with those alike that `where` would take to be."""
    keys = {cell: cell_key(cell) for cell in set(column.cells)}
    return [keys[cell] for cell in column.filled_down.cells]


def splitter(draft: Draft, keys: Sequence[Hashable], rows: Sequence[int] = ()) -> Column | None:
    """The column with the fewest labels under each of which no key repeats, if keys do repeat.

    `keys` has an entry for every row, of which only `rows` count if they are given.
    """
    rows = rows or range(len(keys))
    distinct = len({keys[row] for row in rows})
    found = []
    for column in draft.spare if distinct < len(rows) else ():
        labels = keys_of(column)
        kinds = {labels[row] for row in rows}
        left = len(rows) - len({(keys[row], labels[row]) for row in rows})
        # A slip or two in a long table is for the reader to point out afterwards.
        if "" not in kinds and len(kinds) <= len(rows) / 2 and left <= (len(rows) - distinct) / 5:
            found.append((left, len(kinds), column.place))
    return draft.column(min(found)[2]) if found else None


def ask_about_species(draft: Draft, column: Column) -> None:
    if len(column.values) > MOST_WILDLIFE:
        return
    horses = [text for text in column.values if not OTHER_SPECIES.fullmatch(text)]
    most = MOST_SPECIES
    if column.says("^(specy|species|spp?|taxon)$") and any(map(HORSES.search, horses)):
        horses, most = list(filter(HORSES.search, horses)), MOST_WILDLIFE
    if 0 < len(horses) < len(column.values) <= most:
        wanted = horses if horses[1:] else horses[0]
        only = f"To read only {listed(map(quoted, horses))}", {"where": {column.heading: wanted}}
        spare = draft.ignoring(column, when="To read them all as horses")
        raise draft.ask(column, "names other animals than horses", spare, only)


def ask_which(draft: Draft, column: Column, what: str, *others: Answer) -> InputError:
    """`what` says what the labels stand for, such as 'herds'."""
    labels = list({cell_key(text): text for text in column.values}.values())
    answers = [
        (f"To read only {quoted(text)}", {"where": {column.heading: text}})
        for text in reversed(labels[:MOST_ANSWERS])
    ]
    message = f"splits the rows into {len(labels):,} {what}: {listed(map(quoted, labels))}"
    return draft.ask(column, message, *others, *answers)

"""A log may list the darts that did not go in, and those that are only planned."""

import re
from contextlib import suppress

from scenarios.readers.cells import BadCell, flag
from scenarios.readers.drafts import Draft
from scenarios.readers.lives import is_dated
from scenarios.readers.roles import Column
from scenarios.readers.table import Table
from scenarios.wording import listed, quoted

RESULT = "dart result"
FAILED = re.compile(
    r"\b(miss(ed)?\b|misfire|fail|bounc|unsucc|dud\b|planned|schedul|cancel"
    r"|(did ?)?n[o']t? (hit|shot|dart|inject|deliver|discharg|fire))",
    re.I,
)
WENT_IN = r"^(dart |dose |shot )?(hit|success\w*|darted|given|dosed|delivered|injected|fired|done)$"
PLANNED = r"\b(plan|schedul)"
MOST_RESULTS = 10


def judge(draft: Draft) -> None:
    """A column of nothing but results is taken. In remarks, a second dart may have hit."""
    for column in draft.spare if RESULT not in draft else ():
        missed = [text for text in column.values if FAILED.search(text)]
        is_terse = len(column.values) <= MOST_RESULTS and all(map(FAILED.match, missed))
        is_ticked = column.share(flag) == 1 and (column.says(WENT_IN) or FAILED.match(column.words))
        if is_ticked or (missed and is_terse and not column.says("note|comment|remark")):
            draft.propose(RESULT, column)
        elif missed and not column.says("foal|preg|contracep|effic"):
            message = f"may mark darts that gave no dose, with {listed(map(quoted, missed))}"
            answer = draft.casting(RESULT, column, when="If they gave no dose")
            raise draft.ask(column, message, draft.ignoring(column), answer)


def has_failed(column: Column, text: str) -> bool:
    with suppress(BadCell):
        return flag(text) == bool(FAILED.match(column.words))
    return bool(FAILED.search(text))


def only_planned(table: Table, undated: list[int]) -> list[int]:
    """Of the rows with no date for their dose, those with a date on which it was to be given."""
    draft = table.draft
    unread = sorted(set(range(len(draft.headings))) - set(draft.places.values()))
    plans = [c for c in map(draft.column, unread) if c.says(PLANNED) and is_dated(c)]
    rows = [row for row in undated if any(column.cells[row] for column in plans)]
    if rows:
        table.notes.append(f"Taken as planned and not given: {listed(map(table.row_name, rows))}.")
    return rows

"""Spare columns that may count more horses."""

from scenarios.readers.drafts import MOST_ANSWERS, Draft
from scenarios.readers.files import Answer
from scenarios.readers.herds import identities, tallies
from scenarios.readers.herds.hints import MEASURES, NO_HORSES, SURVEYING
from scenarios.readers.herds.identities import whole
from scenarios.readers.herds.roles import AGES
from scenarios.readers.lives import is_dated
from scenarios.readers.roles import Column, takes
from scenarios.readers.sexes import KINDS, kind_of
from scenarios.wording import quoted

# Figures for horses that another column counts too, or that label the group.
AMONG_THEM = (
    r"preg|lact|with foal|collar|marked|branded|^(band|group|harem|photo|sighting) (no|nr|number)$"
    r"|^(?!un|mis|wean)[a-z]{3,}ed$|^(pen|corral)$"
)


def ask_about_counts(draft: Draft, column: Column, is_wide: bool, is_by_horse: bool) -> None:
    """Counts under an unfamiliar heading must not be lost, or pass for one horse a row."""
    if not column.holds(whole) or (is_dated(column) and column.says("year|date")):
        return
    if column.says(MEASURES) or identities.numbers_the_rows(column, 3):
        return
    spare = draft.ignoring(column, when="If it counts no more horses")
    if is_by_horse:
        each_once = len(set(identities.classes(draft))) == len(draft.rows)
        if each_once and all(column.cells) and not identities.is_named(draft):
            alike = [
                c for c in draft.spare if c.holds(whole) and all(c.cells) and not c.says(MEASURES)
            ]
            alike = [c for c in alike if not _counts_something_else(c)] or alike
            counts = [draft.casting("count", each) for each in reversed(alike[:MOST_ANSWERS])]
            raise draft.ask(column, "may hold counts", spare, *counts)
    elif _counts_something_else(column):
        return
    elif is_wide and "count" not in draft:
        is_unaged = len(draft.rows) > 1 and not any(role in draft for role in AGES)
        ages = [draft.casting("age", column)] if is_unaged else []
        kind = _kind_within(column) or "unsexed"
        more = draft.casting(kind, column)
        raise draft.ask(
            column, "may hold counts", spare, *ages, *_instead(draft, kind, column), more
        )
    elif not is_wide and not draft.said("count"):
        raise draft.ask(column, "may hold counts", draft.casting("count", column), spare)


def _instead(draft: Draft, kind: str, column: Column) -> list[Answer]:
    """As when photographs correct what the observers counted."""
    if kind not in draft or kind == "unsexed" or draft.said(kind):
        return []
    said = {"columns": {kind: column.heading}, "ignore": [draft.heading(kind)]}
    return [(f"To read it in place of {quoted(draft.heading(kind))}", said)]


def _counts_something_else(column: Column) -> bool:
    names_horses = _kind_within(column) or column.says(r"horse|pony|\bold\b|young")
    if column.says(f"{NO_HORSES}|{AMONG_THEM}") or (column.says(SURVEYING) and not names_horses):
        return True
    return column.keys == {"0"}


def _kind_within(column: Column) -> str | None:
    kinds = [kind_of(word) for word in column.words.split() if word[2:] and takes(kind_of, word)]
    return tallies.role_for(kinds[0]) if kinds and kinds[0] in KINDS.values() else None

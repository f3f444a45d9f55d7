"""Rows of a herd's table that are no horses: totals under any label, and headings of sections."""

import re

import numpy as np

from scenarios.readers.cells import age_class
from scenarios.readers.drafts import Draft
from scenarios.readers.figures import figures
from scenarios.readers.herds import identities, tallies
from scenarios.readers.layout import TOTALS
from scenarios.readers.roles import takes
from scenarios.readers.statuses import DYING, HERE, LEAVING, LIVING, is_a_loss

ALL = re.compile(r"\b(all|whole|entire|overall|sum|combined)\b", re.I)
SECTION = re.compile(
    rf"({DYING}|{LEAVING}|{LIVING}|{HERE})( (horses|herd|ponies|animals))?:?", re.I
)
BAND = re.compile(r"\b(band|harem|bachelors)\b", re.I)


def leave_out_totals(draft: Draft) -> None:
    """A label that says so is enough. A vaguer one, or the last place, needs the figures too."""
    counts = tallies.columns(draft) or draft.every("count")
    if not counts:
        return
    horses = np.nan_to_num([figures(draft[name]) for name in counts]).T
    labelling = [draft[role] for role in ("band", "name") if role in draft] + draft.spare[:1]
    labels = [" ".join(row) for row in zip(*(c.cells for c in labelling), strict=True)] or [""]
    totals = [row for row, label in enumerate(labels) if TOTALS.search(label)]
    horses[totals] = 0
    is_sum = (2 * horses == horses.cumsum(axis=0)).all(axis=1) & horses.any(axis=1)
    for row in np.flatnonzero(is_sum).tolist():
        is_last = not horses[row + 1 :].any() and np.count_nonzero(horses[row]) > 1
        is_labelled = bool(labelling and ALL.search(labels[row]))
        if row > 1 and (is_last or is_labelled) and not _is_a_class(draft, row):
            totals.append(row)
    if len(totals) < len(horses):
        draft.leave_out(totals, "totals")


def _is_a_class(draft: Draft, row: int) -> bool:
    """There may well be as many adults as younger horses."""
    return "age" in draft and takes(age_class, draft["age"].cells[row])


def leave_out_lost_sections(draft: Draft) -> None:
    """A list may go on under 'Deceased', in a row of its own, or have that for a band."""
    if not identities.is_named(draft) or len(draft.places) < 2:
        return
    first = draft.column(min(draft.places.values())).cells
    titles = {text for text in set(first) if SECTION.fullmatch(text) or _is_longer_title(text)}
    starts = [row for row, text in enumerate(first) if text in titles and _stands_alone(draft, row)]
    lost = [
        row
        for start, end in zip(starts, [*starts[1:], len(first)], strict=False)
        for row in range(start, end if is_a_loss(first[start]) else start + 1)
    ]
    lost += [r for r, text in enumerate(first) if BAND.search(text) and _stands_alone(draft, r)]
    if "band" in draft:
        bands = {
            text for text in draft["band"].values if SECTION.fullmatch(text) and is_a_loss(text)
        }
        lost += [row for row, band in enumerate(draft["band"].cells) if band in bands]
    draft.leave_out(lost, "a heading, or under one for the dead or gone")


def _is_longer_title(text: str) -> bool:
    """'Removed in 2021 gather', but not a horse called Lost Boy."""
    return " " in text and is_a_loss(text)


def _stands_alone(draft: Draft, row: int) -> bool:
    return sum(bool(cell.strip()) for cell in draft.sheet.rows[draft.rows[row]]) == 1

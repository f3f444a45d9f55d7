"""A table's first rows under a menu for each column, and the user's say in how it is read."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from typing import Any

import solara
from pydantic import ValidationError

from scenarios import InputError, Scenario
from scenarios.definition.keys import parse_value
from scenarios.readers.cells import LONGEST_CELL, cell_key, tidy
from scenarios.readers.directions import IN_PYTHON, each_of
from scenarios.readers.drafts import BY_USER, Draft
from scenarios.readers.files import InputFile
from scenarios.readers.proposal import Proposal, proposal_for
from scenarios.readers.proposing import IGNORED
from scenarios.readers.workbooks import is_workbook, read_workbook
from scenarios.wording import quoted
from viz.dashboard.forms.fields import field_of
from viz.dashboard.forms.notes import reworded
from viz.dashboard.herd import choices, uploads
from viz.dashboard.layout import Box
from viz.dashboard.session import Session
from viz.dashboard.widgets import ColumnChooser, as_json
from viz.wording import counted

MOST_COLUMNS, MOST_VALUES, MOST_CODES = 200, 300, 30
MEANINGS = {  # offered while typing
    "sex": ["female", "male", "mare", "stallion", "gelding", "unknown"],
    "treatment": ["none", "pzp", "pzp-22", "gonacon", "iud", "spayed", "vasectomized", "gelded"],
}

View = dict[str, Any]


@solara.component
def Preview(session: Session) -> None:
    key = session.work.table
    file = uploads.table_at(session, key) if key in uploads.TABLES else None
    refusal, context = (
        uploads.refusal(session, key),
        (session.scenario.herd, uploads.start_year(session)),
    )
    read = solara.use_memo(lambda: file and _read(session, key, file), [key, file, *context])
    view = solara.use_memo(lambda: read and view_of(read, refusal), [id(read), refusal])
    with Box("notices"):
        if read and view:
            asks_year = any("start_year" in line for line in refusal)
            field = field_of(session.draft, Scenario, "", "start_year")
            about: View = {"key": key, "title": f"Columns and rows of {uploads.TABLES[key]}"}
            about |= {"year": {"text": field.text, "error": field.error}} if asks_year else {}
            ColumnChooser(
                table=as_json(view | about), event_say=lambda said: say(session, key, read, *said)
            ).key(f"{key} {read.name}")


def say(session: Session, key: str, read: InputFile, way: str, *given: Any) -> None:
    """`read` is the table as it was drawn. The change is made to it as it is now."""
    file = uploads.table_at(session, key)
    if way == "close" or not file:
        session.remember(table="")
    elif way == "discard":
        uploads.give_up(session, key)
    elif way == "year":
        session.draft.edit({"start_year": parse_value(given[0].strip() or "none")})
        if not session.draft.problems_at("start_year"):
            uploads.try_out(session, key, file)
    else:
        with suppress(ValidationError):  # past the limit of entries
            said = choices.changed(file.directions, proposal_for(read), way, *given)
            uploads.try_out(session, key, replace(file, said=said, answers=[]))


def _read(session: Session, key: str, file: InputFile) -> InputFile:
    directed = file.directed(file.directions, IN_PYTHON)
    with suppress(InputError):
        uploads.read_alone(session, key, directed)
    return directed


def view_of(read: InputFile, refusal: list[str]) -> View:
    """All that the widget shows of a directed file that a reader has had."""
    proposal = proposal_for(read)
    # The likeliest first, but one question at a time before a guess at them all.
    answers = sorted(read.answers, key=lambda answer: "; " not in answer[0])[::-1]
    view = {
        "file": read.name,
        "refusal": [reworded(line.removeprefix(f"{read.name}: ")) for line in refusal],
        "answers": [[when, said.given()] for when, said in answers if refusal],
        "directed": len(read.directions.given()) > 1,
    }
    if not (proposal and read.drafts):
        sheet = " + ".join(each_of(read.directions.sheet))
        return view | {"sheets": _sheets(read), "sheet": sheet, "columns": []}
    draft = read.drafts[-1]
    return view | {
        "sheets": proposal.sheets,
        "sheet": proposal.sheet,
        "roles": proposal.roles,
        "rows": _rows(proposal),
        "columns": _columns(proposal, draft),
        "codes": [_codes(draft, role, refusal) for role in draft.roles if role in draft],
    }


def _sheets(file: InputFile) -> list[str]:
    with suppress(InputError):
        return [sheet.name for sheet in read_workbook(file)] if is_workbook(file) else []
    return []


def _rows(proposal: Proposal) -> str:
    left_out = [f"{rows:,} left out as {why}" for why, rows in proposal.left_out.items()]
    told = "; ".join([f"{counted(proposal.kept, 'row')} kept", *left_out])
    columns, read = proposal.columns, sum(bool(each.role) for each in proposal.columns)
    cut = f" Only the first {MOST_COLUMNS} are shown." * (len(columns) > MOST_COLUMNS)
    return f"{told}. Columns read: {read} of {len(columns):,}.{cut}"


def _columns(proposal: Proposal, draft: Draft) -> list[View]:
    said, places = draft.file.directions, {name: n for n, name in enumerate(draft.headings)}
    ignored = set(map(cell_key, each_of(said.ignore)))
    where = {cell_key(heading): each_of(each) for heading, each in (said.where or {}).items()}
    return [
        {
            "heading": heading,
            "role": role or choices.IGNORE * (cell_key(heading) in ignored),
            "why": why,
            "said": why in (BY_USER, IGNORED),
            "cells": [cell[:LONGEST_CELL] for cell in cells],
            "values": _values(draft, places[heading], where.get(cell_key(heading), ())),
        }
        for heading, role, why, cells in proposal.columns[:MOST_COLUMNS]
    ]


def _values(draft: Draft, place: int, ticked: tuple[str, ...]) -> list[tuple[str, int, bool]]:
    """What rows can be chosen by: each value, its rows, and whether it is chosen."""
    below = range(draft.layout.header.row + 1, len(draft.sheet.rows))
    rows = [row for row in below if any(draft.sheet.rows[row])]
    cells = Counter(draft.layout.column(place, rows))
    if len(cells) > MOST_VALUES:
        return [(value, 0, True) for value in ticked]
    times = _merged(cells, ticked)
    return [(value, times[value], value in ticked) for value in sorted(times, key=cell_key)]


def _codes(draft: Draft, role: str, refusal: list[str]) -> View:
    """A role's values with what each is said to mean: first any that were refused."""
    said = {cell_key(name): each for name, each in (draft.file.directions.codes or {}).items()}
    meanings, cells = said.get(role, {}), Counter[str]()
    for name in draft.every(role):
        cells.update(draft.layout.column(draft.places[name], draft.rows))
    about = "\n".join(line for line in refusal if quoted(draft.heading(role)) in line)
    times = _merged(cells, tuple(meanings))
    refused = {value for value in times if about and quoted(value) in about}
    values = sorted(
        filter(None, times), key=lambda v: (v not in refused and v not in meanings, -times[v])
    )
    return {
        "role": role,
        "asked": bool(refused),
        "values": [(value, meanings.get(value, "")) for value in sorted(values[:MOST_CODES])],
        "others": max(len(values) - MOST_CODES, 0),
        "meanings": MEANINGS.get(role, ["unknown"]),
    }


def _merged(cells: Counter[str], named: tuple[str, ...]) -> Counter[str]:
    """Cells that the reader takes for the same count as one, spelt as the user named it."""
    spelt, times = {cell_key(value): value for value in named}, Counter(dict.fromkeys(named, 0))
    for cell, rows in cells.items():
        if len(cell) <= LONGEST_CELL:
            times[spelt.setdefault(cell_key(cell), tidy(cell))] += rows
    return times

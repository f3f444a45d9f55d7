"""The first step of reading: a role for every column, by directions, headings and values."""

from collections.abc import Callable
from difflib import get_close_matches

from scenarios.errors import InputError
from scenarios.readers import age_bounds
from scenarios.readers.cells import cell_key
from scenarios.readers.directions import each_of
from scenarios.readers.drafts import BY_HEADING, BY_USER, BY_VALUES, MOST_ANSWERS, Draft, role_of
from scenarios.readers.files import InputFile
from scenarios.readers.headings import Index, Vocabulary
from scenarios.readers.layout import TOTAL, rows_by_kind, wrong_totals
from scenarios.readers.roles import Column, Columns
from scenarios.readers.sheet_choice import find_layout
from scenarios.readers.text import encoding_notes
from scenarios.wording import listed, quoted

IGNORED, CHOOSES_ROWS = "ignored", "chooses the rows"


def propose(file: InputFile, columns: Columns, judge: Callable[[Draft], None] | None) -> Draft:
    vocabulary = Vocabulary(columns, file.directions)
    draft = _laid_out(file, vocabulary)
    choosers = _follow_directions(draft, vocabulary)
    _by_headings(draft)
    for place in choosers:
        draft.reasons.setdefault(place, CHOOSES_ROWS)
    _by_values(draft)
    age_bounds.judge(draft)
    if judge:
        judge(draft)
    _ask_between_rivals(draft)
    _check_codes(draft)
    _leave_out_empty_rows(draft)
    _add_notes(draft)
    return draft


def _laid_out(file: InputFile, vocabulary: Vocabulary) -> Draft:
    layout, sheets = find_layout(file, vocabulary)
    if not layout.header.is_found:
        wanted = listed(map(quoted, vocabulary.roles), most=5)
        raise file.error("", f"has no header; its first row should name columns such as {wanted}")
    draft = Draft(file, vocabulary.roles, layout, sheets)
    if file.drafts is not None:
        file.drafts.append(draft)
    if not sheets:
        draft.notes += encoding_notes(file)
    elif len(sheets) > 1 and file.directions.sheet is None:
        others = listed(quoted(name) for name in sheets if name != layout.sheet.name)
        draft.notes.append(f"Sheet {quoted(layout.sheet.name)} was read, and not {others}.")
    key = next(iter(draft.roles))
    kinds = rows_by_kind(layout, key)
    draft.rows = kinds.pop("data")
    chosen = [each for values in (file.directions.where or {}).values() for each in each_of(values)]
    if any(map(TOTAL.fullmatch, chosen)):  # the rows of totals are the very ones to read
        draft.rows = sorted(draft.rows + kinds.pop("totals", []))
    if not draft.rows:
        raise file.error("", "has a header but no rows of data; add them below it")
    for kind, rows in kinds.items():
        draft.record(rows, kind)
    draft.notes += wrong_totals(layout, draft.rows, kinds.get("totals", []), key)
    return draft


def _follow_directions(draft: Draft, vocabulary: Vocabulary) -> list[int]:
    """Gives the places of the columns that choose the rows."""
    said, index = draft.file.directions, Index(draft.headings)

    def column(key: str, heading: str) -> Column:
        if (place := index.find(heading)) is None:
            raise _misspelt(draft.file, key, heading, "heading", draft.headings)
        return draft.column(place)

    def role(key: str, name: str) -> str:
        if found := vocabulary.role_called(name):
            return found
        raise _misspelt(draft.file, key, name, "role", list(draft.roles))

    for heading, values in (said.where or {}).items():
        _keep_only(draft, column("where", heading), each_of(values))
    for name, meanings in (said.codes or {}).items():
        draft.codes[role("codes", name)] = {cell_key(code): m for code, m in meanings.items()}
    for heading in each_of(said.ignore):
        draft.set_aside(column("ignore", heading), IGNORED)
    for name, headings in (said.columns or {}).items():
        for heading in each_of(headings):
            _as_said(draft, role("columns", name), column("columns", heading))
    return [column("where", heading).place for heading in said.where or ()]


def _misspelt(file: InputFile, key: str, wrong: str, kind: str, names: list[str]) -> InputError:
    by_key = {name.casefold(): name for name in names}
    near = (by_key[each] for each in get_close_matches(wrong[:100].casefold(), by_key, 1))
    answers = [(f"If you mean {quoted(n)}", file.directions.respelt(key, wrong, n)) for n in near]
    message = (
        f"{quoted(wrong)} is no {kind} here; choose from {listed(map(quoted, names), 'or', 50)}"
    )
    return file.ask(key, message, *answers)


def _keep_only(draft: Draft, column: Column, values: tuple[str, ...]) -> None:
    column = column if "" in values else column.filled_down
    keys = {cell: cell_key(cell) for cell in dict.fromkeys(column.cells)}
    wanted, present = set(map(cell_key, values)), set(keys.values())
    if missing := [value for value in values if cell_key(value) not in present]:
        there = list(column.values)[:1000]
        near = get_close_matches(missing[0][:100], there, 1) or there[:1]
        answers = [(f"To read {quoted(v)}", {"where": {column.heading: v}}) for v in near]
        message = f"has no row with {quoted(missing[0])}, only {listed(map(quoted, there or ['']))}"
        raise draft.ask(column, message, *answers)
    others = [row for row, cell in enumerate(column.cells) if keys[cell] not in wanted]
    draft.leave_out(others, f"{quoted(column.heading)} is not {listed(map(quoted, values), 'or')}")


def _as_said(draft: Draft, role: str, column: Column) -> None:
    if draft.reasons.get(column.place) == IGNORED:
        message = f"is both ignored and given as {role}"
        raise draft.ask(column, message, draft.casting(role, column))
    if role in draft and draft.places[role] != column.place and not draft.roles[role].many:
        message = f"and {quoted(draft.heading(role))} are both given as {role}, which takes one"
        raise draft.ask(column, message, draft.casting(role, column))
    if column.place not in map(draft.places.get, draft.every(role)):
        draft.assign(role, column, BY_USER)


def _by_headings(draft: Draft) -> None:
    """Of several headings for one role, the closest wins, among those whose values suit it."""
    for name, claims in draft.layout.header.claims.items():
        role = draft.roles[name]
        free = [(close, draft.column(n, name)) for close, n in claims if n not in draft.reasons]
        if name in draft or not free:
            continue
        if len(free) > 1 and role.holds:
            free = [each for each in free if each[1].holds(role.holds)] or free
        for _, column in free if role.many else free[:1]:
            draft.assign(name, column, BY_HEADING)
        alike = [column.place for close, column in free if close == free[0][0]]
        if len(alike) > 1 and not role.many:
            draft.rivals[name] = alike


def _by_values(draft: Draft) -> None:
    for name, role in draft.roles.items():
        if not role.like or draft.said(name) or (name in draft and not role.many):
            continue
        alike = (draft.column(each.place, name) for each in draft.spare if each.says(role.like))
        found = [column for column in alike if column.holds(role.holds)]
        for column in found if role.many else found[:1]:
            draft.assign(name, column, BY_VALUES)
        if len(found) > 1 and not role.many:
            draft.rivals[name] = [column.place for column in found]


def _ask_between_rivals(draft: Draft) -> None:
    for role, places in draft.rivals.items():
        others = [place for place in places if place not in draft.reasons]
        if others:
            columns = [draft[role], *map(draft.column, others)]
            names = listed(quoted(column.heading) for column in columns)
            answers = [draft.casting(role, each) for each in reversed(columns[:MOST_ANSWERS])]
            place = draft.sheet.place(draft.layout.header.row)
            raise draft.file.ask(place, f"has more than one column for {role}: {names}", *answers)


def _check_codes(draft: Draft) -> None:
    for role, codes in draft.codes.items():
        draft.require(role)
        places = map(draft.places.__getitem__, draft.every(role))
        used = {cell_key(cell) for place in places for cell in set(draft.column(place).cells)}
        if idle := [quoted(code) for code in codes if code not in used]:
            draft.notes.append(f"No row has the code {listed(idle, 'or')} for {role}.")


def _leave_out_empty_rows(draft: Draft) -> None:
    """Unless that is all of them: then a column is missing, and the reader will ask for it."""
    read = [draft.column(place).cells for place in draft.places.values()]
    empty = [
        row for row, cells in enumerate(zip(*read, strict=True)) if not "".join(cells).strip("-")
    ]
    if len(empty) < len(draft.rows):
        draft.leave_out(empty, "empty in every column that is read")


def _add_notes(draft: Draft) -> None:
    guessed = [
        f"{quoted(draft.headings[place])} as {role_of(name)}"
        for name, place in draft.places.items()
        if draft.reasons[place] == BY_VALUES
    ]
    if guessed:
        draft.notes.append(f"Going by their values, columns were read so: {listed(guessed)}.")
    if spare := [quoted(column.heading) for column in draft.spare]:
        draft.notes.append(f"Columns not used: {listed(spare, most=30)}.")

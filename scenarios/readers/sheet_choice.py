"""Which sheet of a file holds the table, or which several, to be read as one."""

import re
from collections import defaultdict
from dataclasses import replace
from difflib import get_close_matches

from scenarios.readers.directions import each_of
from scenarios.readers.files import Answer, InputFile
from scenarios.readers.headings import Index, Vocabulary, labels, words
from scenarios.readers.layout import Layout, lay_out, rows_by_kind
from scenarios.readers.roles import takes
from scenarios.readers.sexes import kind_of
from scenarios.readers.sheets import Sheet, read_delimited
from scenarios.readers.statuses import DYING, LEAVING
from scenarios.readers.workbooks import check_cells, is_workbook, read_workbook
from scenarios.wording import listed, quoted

LOSSES = re.compile(rf"\b({DYING}|{LEAVING}|deaths|removals|archived?|former)\b", re.I)
SHEET = "Sheet"  # heads the column that says where each row came from
YEAR = re.compile(r"\s*\b(19|20)\d\d\b\s*")
MOST_OFFERED = 50


def find_layout(file: InputFile, vocabulary: Vocabulary) -> tuple[Layout, list[str]]:
    """What the user named, or else the sheet with the most wanted columns; and all the sheets."""
    wanted = each_of(file.directions.sheet)
    if not is_workbook(file):
        if wanted:
            raise file.error("", f"is text, so it has no sheet {_all(wanted)}; leave that out")
        return lay_out(read_delimited(file, vocabulary), vocabulary), []
    sheets = read_workbook(file) or [Sheet([])]
    names = [sheet.name for sheet in sheets]
    index = Index(names)
    if missing := [name for name in wanted if index.find(name) is None]:
        message = f"has no sheet {quoted(missing[0])} with anything on it, only {_all(names)}"
        raise file.ask("", message, *_respelt(wanted, missing[0], sheets, vocabulary))
    if not wanted:
        return _best(file, [lay_out(sheet, vocabulary) for sheet in sheets]), names
    places = dict.fromkeys(index.find(name) or 0 for name in wanted)
    layouts = [lay_out(sheets[place], vocabulary) for place in places]
    return _stacked(file, layouts, vocabulary) if layouts[1:] else layouts[0], names


def _respelt(
    wanted: tuple[str, ...], wrong: str, sheets: list[Sheet], vocabulary: Vocabulary
) -> list[Answer]:
    if near := get_close_matches(wrong, [sheet.name for sheet in sheets], 1):
        return [together([near[0] if name == wrong else name for name in wanted])]
    return _one_of(_fittest([lay_out(sheet, vocabulary) for sheet in sheets])[1])


def _fittest(layouts: list[Layout]) -> tuple[Layout, list[str]]:
    """The best, and the names of all that have its columns."""
    best = max(layouts, key=lambda layout: layout.header.merit)
    found = best.header.claims.keys()
    return best, [one.sheet.name for one in layouts if one.header.claims.keys() == found]


def _best(file: InputFile, layouts: list[Layout]) -> Layout:
    best, alike = _fittest(layouts)
    found, name = best.header.claims.keys(), best.sheet.name
    rivals = [one.sheet.name for one in layouts if len(found & one.header.claims.keys()) > 1]
    classes = [each for each in rivals if takes(kind_of, YEAR.sub("", each))]
    if len(classes) > 1 and name in classes:
        message = f"sheets {_all(classes)} may each hold part of the herd"
        raise file.ask("", message, *_one_of([name]), together(classes))
    if found and len(alike) > 1:
        every = [together(alike)] * (len(alike) <= MOST_OFFERED)
        raise file.ask("", f"sheets {_all(alike)} have the same columns", *every, *_one_of(alike))
    if LOSSES.search(name) and (others := [each for each in rivals if not LOSSES.search(each)]):
        message = f"sheet {quoted(name)} fits best, but may be of horses that are gone"
        raise file.ask("", message, together([name]), together(rivals), *_one_of(others[:2]))
    return best


def _all(names: list[str] | tuple[str, ...]) -> str:
    return listed(map(quoted, names), most=30)


def _one_of(names: list[str]) -> list[Answer]:
    return [together([name]) for name in reversed(names[:3]) if name]


def together(names: list[str]) -> Answer:
    if len(names) == 1:
        return f"To read {_all(names)}", {"sheet": names[0]}
    return f"To read {_all(names)} as one table", {"sheet": names}


def _stacked(file: InputFile, layouts: list[Layout], vocabulary: Vocabulary) -> Layout:
    """One under another, with each sheet's name beside its rows: it may be a sex, or a fate."""
    if bare := [layout.sheet.name for layout in layouts if not layout.header.is_found]:
        raise file.error("", f"sheet {_all(bare[:1])} has no header that is known; leave it out")
    columns, sources = _columns(layouts, vocabulary)
    headings = list(columns.values())
    check_cells(file, len(headings) * sum(len(layout.sheet.rows) for layout in layouts))
    rows, origins = [[*headings, SHEET]], [(layouts[0].sheet, layouts[0].header.row)]
    kinds: dict[str, list[int]] = defaultdict(list)
    for layout, places in zip(layouts, sources, strict=True):
        name = layout.sheet.name
        lacking = [name if key == "sex" and takes(kind_of, name) else "" for key in columns]
        own = rows_by_kind(layout, next(iter(vocabulary.roles)))
        for row, kind in sorted((row, kind) for kind, each in own.items() for row in each):
            cells = dict(enumerate(layout.sheet.rows[row]))
            kinds[kind].append(len(rows))
            rows.append([*map(cells.get, places, lacking), name])
            origins.append((layout.sheet, row))
    sheet = Sheet(rows, " + ".join(layout.sheet.name for layout in layouts), origins=origins)
    data = [rows[0], *map(rows.__getitem__, kinds["data"])]
    return Layout(sheet, replace(vocabulary.match(data, 0), is_plain=True), dict(kinds))


def _columns(
    layouts: list[Layout], vocabulary: Vocabulary
) -> tuple[dict[str, str], list[list[int]]]:
    """Each heading, and where each sheet has it or else -1. 'Born' and 'DOB' are one column."""
    best: dict[str, tuple[tuple[int, int], str]] = {}
    places: list[dict[str, int]] = []
    for layout in layouts:
        claims = layout.header.claims.items()
        roles = {each[0][1]: (role, each[0][0]) for role, each in claims if len(each) == 1}
        places.append({})
        for place, heading in enumerate(labels(layout.headings)):
            key, closeness = roles.get(place, ("", (0, 0)))
            if not key or vocabulary.roles[key].many:
                key = "=" + ("".join(words(heading)) or heading)
            while key in places[-1]:
                key += "="
            places[-1][key] = place
            best[key] = min(best.get(key, (closeness, heading)), (closeness, heading))
    headings = {key: heading for key, (_, heading) in best.items()}
    return headings, [[own.get(key, -1) for key in best] for own in places]

"""Where the table lies in a sheet: its header, and the rows that hold data."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from scenarios.readers.cells import BadCell, age_class, number
from scenarios.readers.headings import HEADER_WITHIN, SAID, Header, Vocabulary, headings
from scenarios.readers.roles import takes
from scenarios.readers.sheets import Sheet
from scenarios.wording import quoted

GROUP = (
    r"(all|for|of|number|gathered|horses|herd|count|(fe)?males?|mares|stallions|studs|foals|adults)"
)
TOTAL = re.compile(
    rf"\W*({GROUP} )?((grand|sub)\W?)?(totals?|sum|average|mean)( {GROUP}\b.*| ?\(.*)?\W*", re.I
)
TOTALS = re.compile(r"\b(sub\W?)?totals?\b", re.I)  # anywhere in a label that is no horse's name
NO_DATA = re.compile(r"[-=_`~*:+ ]+|(\([^\d()]*\)|\[[^\d\[\]]*\]| )++")  # a rule, or units
REMARK = re.compile(r"[#*].*|(?!\d).*(: |\S+ \S+ \S).*", re.S)


@dataclass(frozen=True)
class Layout:
    """A sheet and its header."""

    sheet: Sheet
    header: Header
    kinds: dict[str, list[int]] | None = None  # of its rows, where those are already known

    @cached_property
    def headings(self) -> list[str]:
        return headings(self.sheet.rows, self.header.row) if self.sheet.rows else []

    def column(self, place: int, rows: Sequence[int]) -> list[str]:
        lines = map(self.sheet.rows.__getitem__, rows)
        return [cells[place].strip() if place < len(cells) else "" for cells in lines]


def lay_out(sheet: Sheet, vocabulary: Vocabulary) -> Layout:
    """Headings run across the top or, where ages or years do that, down the side."""
    upright = Layout(sheet, _top_header(sheet, vocabulary))
    first = sheet.rows[0] if sheet.rows else ()
    if not upright.header.claims and first[1:] and all(_has_figures([c.strip()]) for c in first):
        sheet = sheet.under_empty_header()  # so that its columns go by their letters
        return Layout(sheet, replace(vocabulary.match(sheet.rows, 0), is_plain=True))
    is_a_log = next(iter(vocabulary.roles)) == "id"  # whose years, if on top, head its doses
    if is_a_log or len(sheet.rows) > HEADER_WITHIN:
        return upright
    figures = (sum(bool(re.match(r"\W*\d", cell)) for cell in row) for row in sheet.rows)
    top = next((row for row, count in enumerate(figures) if count > 1), None)
    if top is None or (upright.header.is_found and top > upright.header.row):
        return upright
    has_two_labels = {0, 1} <= {*upright.header.places.values()} and top == upright.header.row
    if has_two_labels and not takes(age_class, sheet.rows[top][1]):  # 'Age, Sex, 2019, 2023'
        return upright
    turned = sheet.turned(top)
    header = vocabulary.header(turned.rows)
    # Whatever the corner says, the top row labels the others.
    claims = {
        role: kept
        for role, each in header.claims.items()
        if (kept := [(close, place) for close, place in each if place or close == SAID])
    }
    if all(place for each in claims.values() for _, place in each):
        claims = {next(iter(vocabulary.roles)): [((0, 0), 0)]} | claims
    is_series = "year" in claims and _are_years(sheet.rows[top])  # whose rows may be any herds
    if (len(claims) < 2 and not is_series) or upright.header.borne_out > max(header.borne_out, 1):
        return upright
    return Layout(turned, replace(header, claims=claims))


def _are_years(cells: Sequence[str]) -> bool:
    corner, *years = (cell.strip() for cell in cells)
    found = [int(year) for year in years if re.fullmatch(r"(19|20)\d\d", year)]
    steps = {abs(later - year) for year, later in pairwise(found)}
    return len(found) > 2 and 1 in steps and not _has_figures([corner])


def _top_header(sheet: Sheet, vocabulary: Vocabulary) -> Header:
    """The row that names the most columns, unless it is only data with a word such as 'F' in it.

    The header is then the first of the fullest rows, if that is all words.
    """
    best = vocabulary.header(sheet.rows)
    top = [list(filter(None, map(str.strip, row))) for row in sheet.rows[:HEADER_WITHIN]]
    # R and pandas leave their column of row numbers unheaded.
    widths = [len(each) + bool(each[1:] and not sheet.rows[n][0]) for n, each in enumerate(top)]
    row = max(range(len(top)), key=widths.__getitem__, default=None)
    if row is not None and top[row] and _are_years(top[row]):  # over cells such as 'PZP'
        over_years = vocabulary.match(sheet.rows, row)
        return over_years if over_years.claims and best.row > row else best
    if row is None or not top[row] or _has_figures(top[row]):
        return best
    plain = replace(vocabulary.match(sheet.rows, row), is_plain=True)
    if plain.mentioned < best.mentioned:
        return best
    is_vague = best.borne_out - best.mentioned < 2
    is_dated = any(re.fullmatch(r"\d+([-/.])\d+\1\d+", cell) for cell in top[best.row])
    is_data = best.row > row and (is_vague or is_dated) and _has_figures(top[best.row])
    return plain if is_data or not best.borne_out else best


def _has_figures(cells: list[str]) -> bool:
    return any(re.fullmatch(r"[^\w]*+\d[\d\W]*", cell) for cell in cells)


def rows_by_kind(layout: Layout, key: str) -> dict[str, list[int]]:
    """The rows of 'data', and those of each other kind."""
    if layout.kinds is not None:
        return dict(layout.kinds)
    sheet, header = layout.sheet, layout.header
    kinds: dict[str, list[int]] = defaultdict(list)
    used = list(header.places.values())
    for row, cells in enumerate(sheet.rows):
        if line := "".join(cells).strip():
            kinds["titles" if row < header.row else _kind(layout, used, cells, line)].append(row)
    kinds.pop("header", None)
    rows = kinds["data"]
    while rows and _is_footnote(layout, rows[-1]):
        kinds["remarks"].append(rows.pop())
    if _ends_in_bare_total(layout, rows, key):
        kinds["totals"].append(rows.pop())
    return dict(kinds)


def _kind(layout: Layout, used: list[int], cells: Sequence[str], line: str) -> str:
    if cells == layout.sheet.rows[layout.header.row]:
        return "header"
    if NO_DATA.fullmatch(line) and max(map(len, cells)) > 2:
        return "remarks"
    if line.startswith("# ") and not "".join(cells[1:]).strip():
        return "remarks"
    lowered = line.lower()
    if "total" in lowered or "sum" in lowered or lowered.startswith(("average", "mean")):
        labels = (cells[place] for place in (0, *used) if place < len(cells))
        if any(map(TOTAL.fullmatch, labels)):
            return "totals"
    return "data"


def _is_footnote(layout: Layout, row: int) -> bool:
    filled = [cell.strip() for cell in layout.sheet.rows[row] if cell.strip()]
    return len(filled) == 1 and REMARK.fullmatch(filled[0][:200]) is not None


def _ends_in_bare_total(layout: Layout, rows: list[int], key: str) -> bool:
    """A last row with no label, whose every figure is the sum of those above it."""
    places = layout.header.places
    filled = [place for place in places.values() if any(layout.column(place, rows[-1:]))]
    if len(rows) < 3 or key not in places or places[key] in filled or not filled:
        return False
    if places.get("id") in filled:  # horse 3 is not the sum of horses 1 and 2
        return False
    sums = [(_sum(layout, place, rows[:-1]), _sum(layout, place, rows[-1:])) for place in filled]
    return all(above is not None and above == last for above, last in sums)


def wrong_totals(layout: Layout, rows: list[int], totals: list[int], key: str) -> list[str]:
    """A total that disagrees with its column is the best sign of a row lost or mistyped."""
    if len(totals) != 1:
        return []
    rows = [
        r for r, label in zip(rows, layout.column(0, rows), strict=True) if not TOTALS.search(label)
    ]
    return [
        f"The total of {quoted(layout.headings[place])} is given as {stated:,.10g}, "
        f"but the column adds up to {added:,.10g}."
        for column, place in layout.header.places.items()
        if column != key
        and (stated := _sum(layout, place, totals))
        and (added := _sum(layout, place, rows))
        and abs(stated - added) >= 1
    ]


def _sum(layout: Layout, place: int, rows: list[int]) -> float | None:
    decimal_mark = "," if layout.sheet.delimiter == ";" else "."
    with suppress(BadCell):
        return sum(number(cell, decimal_mark) for cell in layout.column(place, rows) if cell)
    return None

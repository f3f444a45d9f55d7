"""The sheets of an xlsx, xls or ods workbook, as rows of text."""

import io
import json
import subprocess
import sys
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from scenarios.errors import InputError
from scenarios.readers.archives import ZIP, unpack
from scenarios.readers.directions import each_of
from scenarios.readers.files import InputFile
from scenarios.readers.sheets import Sheet
from scenarios.readers.spreadsheets import xls
from scenarios.readers.spreadsheets.ods import survey_ods
from scenarios.readers.spreadsheets.survey import MAX_CELLS, Cell, Survey, check_cells
from scenarios.readers.spreadsheets.xlsx import survey_xlsx

OLD_OFFICE = b"\xd0\xcf\x11\xe0"
FAILED_FORMULA = "#FORMULA!"
LABEL_COLUMNS = 2
MOST_SECONDS = 60  # for an xls file


class _Stored(NamedTuple):
    """A sheet as calamine gives it, and the cells that it leaves empty."""

    name: str
    hidden: bool
    values: Sequence[Sequence[Any]]
    failed: Sequence[Cell]
    merged: Sequence[tuple[Cell, Cell]]


def is_workbook(file: InputFile) -> bool:
    return file.data.startswith((*ZIP, OLD_OFFICE))


def read_workbook(file: InputFile) -> list[Sheet]:
    """The sheets that hold anything. A hidden one counts only if the user has named it."""
    try:
        return _sheets(file)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # damage can raise anything, and a Rust panic is not an Exception
        message = "is damaged, has a password or is not an xlsx, xls or ods workbook"
        raise file.error("", f"{message}; open it and save it as xlsx or CSV") from None


def _sheets(file: InputFile) -> list[Sheet]:
    sheets, cells = [], 0
    for stored in _old(file) if file.data.startswith(OLD_OFFICE) else _zipped(file):
        is_wanted = stored.name.casefold() in map(str.casefold, each_of(file.directions.sheet))
        if (is_wanted or not stored.hidden) and (rows := _rows(file, stored)):
            sheets.append(Sheet(rows, stored.name))
            check_cells(file, cells := cells + sum(map(len, rows)))
    return sheets


def _zipped(file: InputFile) -> Iterator[_Stored]:
    members = unpack(file, "save the one sheet that is needed as CSV")
    parts = {name.lower().replace("\\", "/"): data for name, data in members.items()}
    survey = Survey(file)
    # calamine tries each format in turn, so a file must be of just one.
    (kind,) = parts.keys() & {"content.xml", "xl/workbook.xml", "xl/workbook.bin"}
    if kind == "content.xml":
        survey_ods(parts[kind], survey)
    else:
        survey_xlsx(parts, survey)
    book = CalamineWorkbook.from_filelike(io.BytesIO(file.data))
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            name, sheet = about.name, book.get_sheet_by_name(about.name)
            values = sheet.to_python(skip_empty_area=False)
            merged = sheet.merged_cell_ranges or survey.merged[name]
            hidden = about.visible != SheetVisibleEnum.Visible
            yield _Stored(name, hidden, values, survey.failed[name], merged)


def _old(file: InputFile) -> Iterator[_Stored]:
    command = [sys.executable, "-P", xls.__file__, str(MAX_CELLS)]
    done = subprocess.run(
        command, input=file.data, capture_output=True, timeout=MOST_SECONDS, check=True
    )
    found = json.loads(done.stdout)
    check_cells(file, found["cells"])
    return map(_Stored._make, found["sheets"])


def _rows(file: InputFile, sheet: _Stored) -> list[list[str]]:
    rows = [[cell if type(cell) is str else _text(cell) for cell in row] for row in sheet.values]
    for row, column in sheet.failed:
        rows += [[] for _ in range(len(rows), row + 1)]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = FAILED_FORMULA
    covered = 0
    for (top, column), (bottom, _) in sheet.merged:
        check_cells(file, covered := covered + len(within := rows[top : bottom + 1]))
        _fill_down(within, column)
    return rows


def _fill_down(rows: list[list[str]], column: int) -> None:
    """A label merged over several rows belongs to each. A merged figure counts once."""
    cells = [row for row in rows if column < len(row)]
    if cells and (column < LABEL_COLUMNS or not cells[0][column].isdecimal()):
        for row in cells:
            row[column] = cells[0][column]


@lru_cache(maxsize=1024, typed=True)
def _text(value: Any) -> str:
    if not isinstance(value, float):
        return str(value)
    text = f"{value:.15g}"  # the precision that a spreadsheet shows
    return text + "0" if text[-4:-3] == "." else text  # so that 1.234 cannot be taken for 1234

"""The cells of a text file or a workbook, as rows of text."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from abm.settings import MAX_HORSES
from scenarios.readers.files import MAX_BYTES, InputFile
from scenarios.readers.headings import HEADER_WITHIN, WIDEST, Vocabulary, column_letters
from scenarios.readers.text import decode
from scenarios.wording import quoted

DELIMITERS = ",;\t|"
MAX_ROWS = MAX_HORSES + HEADER_WITHIN
SAMPLE = 100_000


@dataclass(frozen=True)
class Sheet:
    """Rows of cells, and what is needed to point a user to one of them."""

    rows: Sequence[Sequence[str]]
    name: str = ""  # a workbook's sheets have names,
    delimiter: str = ""  # and a text file has a delimiter
    sideways: bool = False
    first: int = 1  # the number of the top row
    origins: Sequence[tuple["Sheet", int]] = ()  # of each row, if they come from several sheets

    @property
    def row_word(self) -> str:
        return "column" if self.sideways else "row"

    def label(self, row: int) -> str:
        """What a spreadsheet calls the row."""
        if self.origins:
            sheet, own = self.origins[row]
            return f"{sheet.label(own)} of {quoted(sheet.name)}"
        return column_letters(row) if self.sideways else str(max(row + self.first, 1))

    def place(self, row: int, heading: str = "") -> str:
        if self.origins:
            sheet, own = self.origins[row]
            return sheet.place(own, heading)
        parts = (
            self.name and f"sheet {quoted(self.name)}",
            f"{self.row_word} {self.label(row)}",
            heading and f"{'row' if self.sideways else 'column'} {quoted(heading)}",
        )
        return ", ".join(filter(None, parts))

    def under_empty_header(self) -> "Sheet":
        return replace(self, rows=[[""] * len(self.rows[0]), *self.rows], first=0)

    def turned(self, top: int) -> "Sheet":
        """The sheet from row `top` down, with its columns as rows."""
        rows = (row[:WIDEST] for row in self.rows[top:])
        return Sheet(list(zip_longest(*rows, fillvalue="")), self.name, self.delimiter, True)


def read_delimited(file: InputFile, vocabulary: Vocabulary) -> Sheet:
    """Split at the delimiter that brings out the most of the wanted headings."""
    text = decode(file)
    if text.count("\n") > MAX_ROWS:
        raise file.error("", f"is past the limit of {MAX_HORSES:,} rows; keep only what is needed")

    def merit(delimiter: str) -> tuple[int, int]:
        sample = csv.reader(io.StringIO(text[:SAMPLE]), delimiter=delimiter, skipinitialspace=True)
        top = list(islice(sample, HEADER_WITHIN))
        named = len(vocabulary.header(top).places)
        return named if named > 1 else 0, sum(len(row) > 1 for row in top)

    delimiter = max(DELIMITERS, key=merit)
    rows = _split(file, text, delimiter)
    if len(rows) * max(map(len, rows), default=0) > MAX_BYTES:  # no even table can have so many
        raise file.error("", "has a row far wider than the rest; delete its stray cells")
    return Sheet(rows, delimiter=delimiter)


def _split(file: InputFile, text: str, delimiter: str) -> list[tuple[str, ...]]:
    """Strictly, because a stray quotation mark would swallow the rows below it unseen."""
    text = re.sub(rf'" +(?=[{delimiter}\n]|$)', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[tuple[str, ...]] = []
    try:
        rows.extend(map(tuple, reader))
    except csv.Error:
        message = 'has a quotation mark (") that is not closed at the end of its cell; remove it'
        raise file.error(f"row {len(rows) + 1}", message) from None
    return rows

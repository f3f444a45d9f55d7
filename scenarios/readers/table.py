"""The one reader of tables. It proposes a role for every column, then reads by that proposal.

    ROLES = {"year": ["yr"], "count": Role(["horses"], holds=cells.figure, like="count|total")}
    table = read_table(file, ROLES, judge)
    table.require("year")
    years, counts = table.years("year"), table.wholes("count")
    table.check()

Proposing (drafts.py). What the user said in `file.directions` comes first, then headings, then
values: see `Role`. Last, the reader's own `judge(draft)` may look at `draft[role]` and
`draft.spare` (each a `Column`), and `assign`, `set_aside` or `leave_out`. It leaves alone whatever
the user has `said`. Where a spare column could change the answer, it asks, and the error ends
with a line for each answer, spelt for wherever the table was named. Put the likeliest last:

    raise draft.ask(column, "names several herds", ("To read Alder", {"where": {heading: "Alder"}}))

The draft stays at hand as `table.draft`. To show it, even after a refusal (proposal.py):

    file = file.directed(Directions(path=file.name, sheet="Present"), "herd.file")
    with suppress(InputError):
        read_herd(file, ...)
    proposal = proposal_for(file)

Reading. A column is read as a list with an entry a row. An empty cell gives None, as does every
cell of a column that the file lacks; pass `needed=True` to make an empty cell a fault. Faults
gather until `check` raises them together, so call it before using the values. `draft.every(role)`
gives a name to read by for each column of a role that takes many.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from typing import TypeVar

from abm.settings import MAX_AGE
from scenarios.errors import InputError, Problem
from scenarios.readers import cells, dates
from scenarios.readers.age_bounds import LAST_AGE
from scenarios.readers.cells import LONGEST_CELL, PER_MILLE, AgeClass, BadCell, EitherWay, tidy
from scenarios.readers.dates import Date, Readings, readings
from scenarios.readers.drafts import Draft
from scenarios.readers.files import Answer, InputFile
from scenarios.readers.proposing import propose
from scenarios.readers.roles import Columns, Parser, takes
from scenarios.readers.workbooks import FAILED_FORMULA
from scenarios.wording import listed, quoted

T = TypeVar("T")

Guesses = Callable[[list[str]], list[dict[str, str]]]  # of what codes mean, the likeliest last

MOST_FAULTS, FEW, MOST_CODES = 1000, 2, 40
TOO_LONG = f"is longer than {LONGEST_CELL} characters; shorten it"
NO_RESULT = "is a formula with an error or no saved result; recalculate it and save"
UNKNOWN = "unknown"
HEDGE = r"about|approx[a-z]*+|around|est[a-z]*+|at least|over|circa|[-~\u2248<>*ca. ]"
MARKED = re.compile(rf"(?:{HEDGE})*+(\d[\d,.]*)(\s*[(\[*+?\u00b1\u2020].*|\s+[a-z].*)?", re.I)
LEVEL = re.compile(r"(9[05]|\b2\.5|97\.5) ?%")  # of an interval, as in 'lower 95%'


def read_table(
    file: InputFile, columns: Columns, judge: Callable[[Draft], None] | None = None
) -> "Table":
    """The first of the columns should be what labels the rows, such as age or year."""
    return Table(propose(file, columns, judge))


class Table:
    """The rows that a draft keeps, numbered from 0, with notes on how they were read."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.file, self.notes = draft, draft.file, draft.notes
        self._faults: list[tuple[int, Problem]] = []
        self._questions: dict[
            str, Callable[[], InputError]
        ] = {}  # about the columns that have faults
        self._check_shape()

    def __len__(self) -> int:
        return len(self.draft.rows)

    def __contains__(self, column: str) -> bool:
        return column in self.draft

    def heading(self, column: str) -> str:
        """What the file calls a column."""
        return self.draft.heading(column)

    def row_name(self, row: int) -> str:
        """A data row as the user knows it: 'row 12'."""
        return f"{self.draft.sheet.row_word} {self.draft.sheet.label(self.draft.rows[row])}"

    def require(self, *columns: str) -> None:
        """Ask for the first of these columns, unless the file has one of them."""
        self.draft.require(*columns)

    def ignore(self, *columns: str) -> None:
        """Set aside any of these columns that the file has, and tell the user."""
        self.draft.drop(*columns)

    def fault(self, row: int, column: str, message: str) -> None:
        """Record what is wrong with a cell. The message follows its value, and gives the fix."""
        if len(self._faults) < MOST_FAULTS:
            text = self.draft[column].cells[row] if column in self else ""
            place = self.draft.sheet.place(self.draft.rows[row], self.heading(column))
            message = f"{quoted(text)} {message}" if text else message
            self._faults.append((row, Problem(self.file.name, place, message)))

    def error(self, column: str, message: str, *answers: Answer) -> InputError:
        """What is wrong with a whole column, and the ways to settle it."""
        return self.file.ask(f"column {quoted(self.heading(column))}", message, *answers)

    def settle(self, column: str, message: str, *answers: Answer) -> None:
        """Follow the faults found in a column with the ways to settle them all."""
        self._questions[column] = partial(self.error, column, message, *answers)

    def check(self) -> None:
        """Raise every fault found so far, from the top of the file down."""
        if self._faults:
            doubts = [each for ask in self._questions.values() for each in ask().problems]
            raise InputError(*(problem for _, problem in sorted(self._faults)), *doubts)

    def read(self, column: str, parse: Callable[[str], T], needed: bool = False) -> list[T | None]:
        """Each cell through a parser that raises BadCell. A repeated value is parsed once."""
        if column not in self and not needed:
            return [None] * len(self)
        texts = self.draft[column].cells if column in self else [""] * len(self)
        filled = self.draft[column].texts if column in self else {}
        values: dict[str, T | None] = {}
        faults: dict[str, BadCell] = {}
        for cell, text in filled.items():
            try:
                if len(text) > LONGEST_CELL or text == FAILED_FORMULA:
                    raise BadCell(TOO_LONG if len(text) > LONGEST_CELL else NO_RESULT)
                values[cell] = parse(text)
            except BadCell as fault:
                faults[cell] = fault.with_traceback(None)
        if needed:
            missing = BadCell("needs a value; fill it in or delete the row")
            faults |= dict.fromkeys(set(texts) - filled.keys(), missing)
        if faults:
            self._report(column, texts, faults, parse)
        return list(map(values.get, texts))

    def _report(
        self, column: str, texts: Sequence[str], faults: dict[str, BadCell], parse: Parser
    ) -> None:
        """The cells' faults and, where there is one, the question that would settle them all."""
        rows = [row for row, text in enumerate(texts) if text in faults]
        filled = self.draft[column].values.total() if column in self else 0
        is_mostly = sum(bool(texts[row]) for row in rows) > max(FEW, filled / 2)
        are_few = len(faults) <= MOST_CODES and max(map(len, faults)) <= LONGEST_CELL
        guesses = _guesses(faults, parse) if are_few and column in self else []
        if guesses and not (is_mostly and UNKNOWN in guesses[0].values()):
            self._questions[column] = partial(self.draft.ask_codes, column, guesses)
        elif is_mostly:
            self._questions[column], rows = partial(self.draft.doubt, column), rows[:FEW]
        for row in rows:
            self.fault(row, column, str(faults[texts[row]]))

    def texts(self, column: str, needed: bool = False) -> list[str | None]:
        return self.read(column, str, needed)

    def numbers(self, column: str, needed: bool = False) -> list[float | None]:
        """Numbers of 0 or more."""
        return self.read(column, self._number_parser(column), needed)

    def wholes(self, column: str, needed: bool = False) -> list[int | None]:
        """Whole numbers of 0 or more."""
        number = self._number_parser(column)

        def whole(text: str) -> int:
            if (value := number(text)) % 1:
                raise BadCell("is not a whole number; round it")
            return int(value)

        return self.read(column, whole, needed)

    def shares(self, column: str, needed: bool = False) -> list[float | None]:
        """Shares from 0 to 1, which may be written as percentages."""
        bare = [_figure(text) for text in self._distinct(column) if "%" not in text]
        above_one = [value > 1 for value in bare if value]
        percent = any(above_one) and (all(above_one) or self._says_percent(column))
        percent = percent and max(bare) > 2  # 1.05 is a slip, not a percentage
        whole = 1000 if PER_MILLE.search(self.heading(column)) else 100 if percent else 1
        if whole == 100 and not self._says_percent(column):
            self.notes.append(f"Column {quoted(self.heading(column))} was read as percentages.")

        def share(text: str) -> float:
            value = cells.number(text.strip("% "), "," if "," in text else ".")
            value = round(value / (100 if "%" in text else whole), 14)
            if not 0 <= value <= 1:
                raise BadCell("is not a share; write it from 0 to 1 (0.85), or with a sign (85%)")
            return value

        return self.read(column, share, needed)

    def ages(self, column: str, needed: bool = False) -> list[AgeClass | None]:
        given = self.read(column, cells.age_class, needed)
        if column == "age" and LAST_AGE in self:
            given = self._up_to_last_ages(given)
        classes = cells.named_classes(given)
        vague = {id(each): word for word, each in cells.VAGUE_AGES.items()}
        pairs = zip(map(id, given), classes, strict=True)
        if taken := {f"{vague[word]} is {ages}" for word, ages in pairs if word in vague}:
            note = f"Ages assumed: {listed(sorted(taken))}."
            self.notes += [note] * (note not in self.notes)
        return classes

    def _up_to_last_ages(self, firsts: list[AgeClass | None]) -> list[AgeClass | None]:
        """A class with no last age is open."""
        lasts = [each.last if each else MAX_AGE for each in self.read(LAST_AGE, cells.age_class)]
        ends = list(zip(firsts, lasts, strict=True))
        for row, (first, last) in enumerate(ends):
            if first and last < first.first:
                self.fault(row, LAST_AGE, "is below the first age; swap or correct them")
        return [first and AgeClass(first.first, max(last, first.first)) for first, last in ends]

    def years(self, column: str, needed: bool = False) -> list[int | None]:
        """Years, or the years of dates."""
        return self.dates(column, lambda date: date.year, needed)

    def dates(
        self,
        column: str,
        use: Callable[[Date], T],
        needed: bool = False,
        parse: Readings = readings,
    ) -> list[T | None]:
        """What `use` takes from each date. 01/02/2024 is a fault only if that is in doubt."""
        return self.read(column, self.date_parser(self._distinct(column), use, parse), needed)

    def date_parser(
        self, texts: Iterable[str], use: Callable[[Date], T], parse: Readings
    ) -> Callable[[str], T | None]:
        """For these dates, which between them may show whether the day comes first."""
        shown = dates.orders_shown(texts, parse)

        def date(text: str) -> T | None:
            found = parse(text)
            if len(set(found.values())) > 1:
                orders = shown or self._date_orders
                found = {order: found[order] for order in orders or found}
            likely = list(map(use, sorted(set(found.values()))))
            if likely[1:] and likely[0] != likely[1]:
                message = "may have the day or the month first; write it as 2021-07-31"
                spellings = ("{}-{:02}-{:02}".format(*found[order]) for order in sorted(found))
                raise EitherWay(message, text, tuple(spellings))
            return likely[0] if likely else None

        return date

    def coded(self, column: str, parse: Callable[[str], T], guesses: Guesses) -> list[T | None]:
        """Words, where the user can say what any others stand for. `guesses` offers meanings."""
        values = self.read(column, parse)
        texts = self.draft[column].values.most_common(MOST_CODES + 1) if column in self else []
        if len(texts) <= MOST_CODES and (codes := [t for t, _ in texts if not takes(parse, t)]):
            self._questions[column] = partial(self.draft.ask_codes, column, guesses(codes))
        return values

    @cached_property
    def _date_orders(self) -> set[str]:
        """One hand wrote the whole table, so its other dates settle a column that cannot."""
        return dates.orders_shown(t for name in self.draft.places for t in self._distinct(name))

    def _distinct(self, column: str) -> set[str]:
        values = self.draft[column].values if column in self else ()
        return {text for text in values if len(text) <= LONGEST_CELL}

    def _says_percent(self, column: str) -> bool:
        return bool(re.search("%|per ?cent|pct", LEVEL.sub("", self.heading(column)), re.I))

    @cached_property
    def _decimal_mark(self) -> str | None:
        return cells.decimal_mark_shown(
            text for name in self.draft.places for text in self._distinct(name)
        )

    def _number_parser(self, column: str) -> Callable[[str], float]:
        beside_wholes = any(re.fullmatch(r"[1-9]\d*", text) for text in self._distinct(column))
        in_percent = self._says_percent(column)

        def number(text: str) -> float:
            if in_percent or "%" in text:
                raise BadCell("is a percentage; give the number itself")
            mark = None
            if either := cells.EITHER_WAY.fullmatch(text):
                delimiter = self.draft.sheet.delimiter
                mark = self._decimal_mark or _likely_mark(either[1], delimiter, beside_wholes)
            if (value := cells.number(text, mark)) < 0:
                raise BadCell("is negative; write 0 or more")
            return value

        return number

    def _check_shape(self) -> None:
        sheet, width = self.draft.sheet, len(self.draft.headings)
        for row, cells_in_row in enumerate(map(sheet.rows.__getitem__, self.draft.rows)):
            if len(cells_in_row) > width and (extra := "".join(cells_in_row[width:]).strip()):
                message = (
                    f"has more cells than the header, ending in {quoted(extra)}; give that column "
                    f"a heading, or put any cell with a {quoted(sheet.delimiter)} in double quotes"
                )
                self.fault(row, "", message)
        self.check()


def _guesses(faults: dict[str, BadCell], parse: Parser) -> list[dict[str, str]]:
    """What cells that cannot be read may stand for: '144*' for 144, 'no survey' for nothing."""
    either = [f for text, f in faults.items() if isinstance(f, EitherWay) and f.text == tidy(text)]
    if len(either) == len(faults):
        return [{fault.text: fault.spellings[way] for fault in either} for way in (0, 1)]
    guess = {text: _plainer(text, parse) for text in map(tidy, faults) if text}
    return [guess] if guess else []


def _plainer(text: str, parse: Parser) -> str:
    tried = [marked[1]] if (marked := MARKED.fullmatch(text)) else []
    if re.fullmatch(r"\d\d", text):  # a year without its century
        tried.append(("19" if text > "45" else "20") + text)
    return next((each for each in tried if takes(parse, each)), UNKNOWN)


def _figure(text: str) -> float:
    try:
        return cells.number(text, "," if "," in text else ".")
    except BadCell:
        return 0


def _likely_mark(separator: str, delimiter: str, beside_wholes: bool) -> str | None:
    """The decimal mark, where 1,234 or 1.234 has only its neighbours and the delimiter to go by."""
    if separator == ",":
        return "." if beside_wholes or delimiter != ";" else None
    if delimiter == ",":
        return None if beside_wholes else "."
    return "," if beside_wholes else None

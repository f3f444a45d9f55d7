"""Darting records, with a row for each dose or a column for each."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from abm.founding import TREATMENTS
from scenarios.errors import InputError
from scenarios.readers import treatments
from scenarios.readers.cells import LONGEST_CELL, BadCell, figure, flag
from scenarios.readers.dates import Date
from scenarios.readers.drafts import Draft
from scenarios.readers.files import Answer
from scenarios.readers.herds.misses import RESULT, has_failed, only_planned
from scenarios.readers.lives import Reading, is_dated
from scenarios.readers.roles import Column, Role, takes
from scenarios.readers.rough_dates import plainly_a_date, readings
from scenarios.readers.table import Table
from scenarios.readers.treatments import SURGERIES, UNTREATED, Named, named, with_product
from scenarios.wording import counted, listed, quoted

WHAT, WHEN, DOSES, BOOSTER = "treatment", "treatment year", "doses", "booster"
PRODUCTS = TREATMENTS[1:]  # each is a role too, for a column of its dates or marks
MOST_DOSES = 99
DAY = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{2,4}|(?:19|20)\d\d")
LISTING, SPAN = re.compile(r"([,;&|+ ]|and)+"), re.compile(r"(\d{4}) ?(?:-|\u2013|to) ?(\d{4})")
SHOT = re.compile(r"primer|prime|booster|boost|p|b", re.I)
SHOTS = re.compile(rf"(?:(?>{SHOT.pattern})(?:[,;&+/ ]|and)*+){{1,4}}", re.I)

# fmt: off
ROLES = {
    WHAT: Role(["past treatment", "last treatment", "treatment type", "fertility control",
                "contraceptive", "contraception", "vaccine", "treated"], named, many=True),
    WHEN: Role(["treatment date", "year treated", "date treated", "last treated",
                "last treatment year", "last treatment date", "last dose", "dose date"],
               readings, many=True),
    DOSES: Role([], figure),
    BOOSTER: Role(),
    RESULT: Role(),
} | {product: Role(many=True) for product in PRODUCTS}
# fmt: on


class Dose(NamedTuple):
    code: int  # a place in TREATMENTS
    date: Date | None
    is_booster: bool = False
    times: int = 1  # where only their number is recorded


Records = dict[int, list[Dose]]  # by row


def has_products(draft: Draft) -> bool:
    return any(role in draft for role in (WHAT, *PRODUCTS))


def headed(column: Column) -> Named:
    with suppress(BadCell):
        return named(column.heading)
    year = re.search(r"\b(19|20)\d\d\b", column.words)
    return Named(None, column.says("boost"), int(year[0]) if year else None)


def times_given(text: str) -> int:
    if (times := figure(text)) not in range(MOST_DOSES + 1):
        raise BadCell(f"is no number of doses; write 0 to {MOST_DOSES}")
    return int(times)


def is_booster(text: str) -> bool:
    with suppress(BadCell):
        return flag(text)
    if text.isdecimal():
        raise BadCell("is not yes, no, primer or booster; write one of those")
    return named(text).is_booster


def marks(text: str) -> int | None:
    """The doses that a cell with no date stands for: a tick, a word or their number."""
    if len(text) > 2 and text[0].isdigit():
        return None
    if shots := _shots(text):
        return len(shots)
    for parse in (flag, times_given, lambda text: named(text).code != UNTREATED):
        with suppress(BadCell):
            return int(parse(text))
    return None


def _shots(text: str) -> list[bool]:
    """For each dose in 'P', 'B' or 'primer + booster', whether it is a booster."""
    found = SHOT.findall(text) if SHOTS.fullmatch(text) else []
    return [shot[0] in "bB" for shot in found]


def _days(text: str) -> list[str]:
    """The dates of a cell that may list several, or span years: '2019, 2021', '2019-2022'."""
    if (span := SPAN.fullmatch(text)) and 1 < int(span[2]) - int(span[1]) < MOST_DOSES:
        return [str(year) for year in range(int(span[1]), int(span[2]) + 1)]
    listing = DAY.findall(text) if LISTING.fullmatch(DAY.sub("", text)) else []
    return listing if listing[1:] else [] if marks(text) is not None else [text]


def dated_or_marked(text: str) -> None:
    for day in _days(text):
        readings(day)


def dates_only(text: str) -> None:
    for day in _days(text) or [""]:
        if not (day.isdecimal() and readings(day)):  # here a bare number is a spreadsheet's day
            plainly_a_date(day)


def lists_dates(column: Column) -> bool:
    return is_dated(column) or (column.holds(dates_only) and not column.share(figure))


def read(table: Table) -> Records:
    """Every dose and operation that the table records, in no order."""
    draft, records = table.draft, defaultdict(list)
    whats, whens = (sorted(draft.every(r), key=draft.places.__getitem__) for r in (WHAT, WHEN))
    said = [table.coded(name, _product_under(draft[name]), treatments.guesses) for name in whats]
    for name, cells in zip(whats, said, strict=True):
        year = headed(draft[name]).year
        for row, each in enumerate(cells):
            if each and each.code:
                date = Date(each.year or year or 0) if each.year or year else None
                records[row].append(Dose(each.code, date, each.is_booster))
    for product in PRODUCTS:
        for name in draft.every(product):
            for row, dose in _in_column(table, name):
                records[row].append(dose._replace(code=TREATMENTS.index(product)))
    table.check()
    used = {dose.code for doses in records.values() for dose in doses} - {*SURGERIES}
    beside = said if len(said) == len(whens) else said * len(whens) if len(said) == 1 else []
    _add_dates(table, records, list(zip(whens, beside or [[]] * len(whens), strict=True)), used)
    return {row: _each_once(doses) for row, doses in _as_marked(table, dict(records)).items()}


def _each_once(doses: list[Dose]) -> list[Dose]:
    """A product that is named beside a date is that date's dose, and no other."""
    dated = {dose._replace(date=None) for dose in doses if dose.date}
    return [dose for dose in doses if dose not in dated]


def _as_marked(table: Table, records: Records) -> Records:
    """A dart that failed is kept as a dose of nothing, since its date accounts for its row."""
    boosts = table.read(BOOSTER, is_booster)
    failed = table.read(RESULT, lambda text: has_failed(table.draft[RESULT], text))
    undated = [row for row, doses in records.items() if not any(dose.date for dose in doses)]
    for row in only_planned(table, undated) if WHEN in table else ():
        failed[row] = True
    for row, doses in records.items():
        if failed[row]:
            records[row] = [dose._replace(code=UNTREATED) for dose in doses]
        elif boosts[row]:
            records[row] = [dose._replace(is_booster=True) for dose in doses]
    return records


def numbers_of_doses(table: Table) -> list[int]:
    return [times or 0 for times in table.read(DOSES, times_given)]


def _product_under(column: Column) -> Callable[[str], Named]:
    """'Primer' and 'booster' need no product of their own in a column that names just one."""
    codes = {named(text).code for text in column.values if takes(named, text)}
    products = codes - {None, UNTREATED, *SURGERIES}

    def product(text: str) -> Named:
        found = named(text)
        if found.code is None and len(products) == 1 and re.search("prim|boost", text, re.I):
            return found._replace(code=next(iter(products)))
        return with_product(text)

    return product


def _in_column(table: Table, name: str) -> Iterator[tuple[int, Dose]]:
    """The doses in a column of dates or marks, as yet with no product."""
    heading = headed(table.draft[name])

    def reading(date: Date) -> Reading:
        return Reading((date.year, treatments.first_season(date)), date)

    days = [day for text in table.draft[name].values for day in _days(text[:LONGEST_CELL])]
    date_of = table.date_parser(days, reading, readings)
    dated = table.read(name, lambda text: list(filter(None, map(date_of, _days(text)))))
    undated = Date(heading.year) if heading.year else None
    cells = zip(dated, table.read(name, marks), table.read(name, _shots), strict=True)
    for row, (found, times, shots) in enumerate(cells):
        for boosts in shots or ():
            yield row, Dose(UNTREATED, undated, boosts or heading.is_booster)
        if times and not shots:
            yield row, Dose(UNTREATED, undated, heading.is_booster, times)
        for each in found or ():
            yield row, Dose(UNTREATED, each.date, heading.is_booster)


def _add_dates(
    table: Table, records: Records, columns: list[tuple[str, list[Named | None]]], used: set[int]
) -> None:
    """A date takes the product beside it, or else the mare's only one, or else the table's."""
    assumed = 0
    for name, products in columns:
        for row, dose in _in_column(table, name):
            given = products[row] if products else None
            codes = {given.code} if given else {each.code for each in records.get(row, ())} or used
            if not codes:
                raise _which_product(table.draft)
            if len(codes) > 1:
                table.fault(row, name, "is a dose of no named product; give it under 'treatment'")
                table.settle(name, "has doses of no named product", *_products_for(table.draft))
            elif code := next(iter(codes)):
                assumed += codes is used
                boosts = dose.is_booster or bool(given and given.is_booster)
                records[row].append(dose._replace(code=code, is_booster=boosts))
    if assumed:
        table.notes.append(
            f"Taken to be {TREATMENTS[min(used)]}, like the others: "
            f"{counted(assumed, 'dose')} with no product."
        )


def _products_for(draft: Draft) -> list[Answer]:
    columns = [draft[name] for name in draft.every(WHEN)]
    return [
        draft.ignoring(*columns, when="If they are no fertility control"),
        *(draft.casting(p, *columns, when=f"If it was {p}") for p in ("gonacon", "pzp-22", "pzp")),
    ]


def _which_product(draft: Draft) -> InputError:
    headings = listed(quoted(draft.heading(name)) for name in draft.every(WHEN))
    message = f"has doses under {headings}, but no column of treatment to name the product"
    spare = [each for each in draft.spare if each.says("product|drug|agent|vaccine")]
    others = [draft.casting(WHAT, column) for column in spare[:1]]
    return draft.file.ask("", message, *_products_for(draft), *others)

"""What a history says beside its counts: their errors, foals and kinds, and the products used."""

import math
import re
from collections.abc import Iterator
from statistics import NormalDist

from abm.founding import TREATMENTS
from abm.management import PRODUCTS
from scenarios.readers import treatments
from scenarios.readers.cells import BadCell
from scenarios.readers.headings import words
from scenarios.readers.histories import hints
from scenarios.readers.table import Table
from scenarios.wording import listed, quoted

NEVER_COUNTED = re.compile(r"proj|extrapol|interpol|model|predict|forecast|calculat|not count")
UNFINISHED = re.compile(
    r"\b(partial|incomplete|aborted|not (flown|surveyed)|no (survey|count|flight))\b", re.I
)


def is_a_removal(kind: str | None) -> bool:
    """In a list of events, whose one column of figures holds counts and removals alike."""
    said = (kind or "").lower()
    return bool(re.search(hints.TAKEN, said)) and not re.search(f"{hints.COUNTS}|pre|post", said)


def is_a_dose(kind: str | None) -> bool:
    said = (kind or "").lower()
    is_a_count = re.search(f"{hints.COUNTS}|pre|post", re.sub(r"horses?|number", "", said))
    return bool(re.search(hints.DOSES, said)) and not is_a_count and not is_a_removal(kind)


def count_errors(table: Table, horses: list[float | None]) -> list[float | None]:
    """Each count's CV: its own, or else from its standard error, or else from its interval."""
    for end, other in (("low", "high"), ("high", "low")):
        if end in table and other not in table:
            draft = table.draft
            answers = [draft.casting(other, each) for each in draft.candidates(other)[:1]]
            spare = draft.ignoring(draft[end], when="To do without it")
            raise table.error(end, f"has no column for {other} beside it", spare, *answers)
    cvs = table.shares("cv") if "cv" in table else [None] * len(table)
    given = zip(horses, cvs, table.numbers("se"), _from_intervals(table, horses), strict=True)
    found = [
        cv if cv is not None or not count else spread if se is None else se / count
        for count, cv, se, spread in given
    ]
    for row in (row for row, cv in enumerate(found) if cv and cv > 1 and cvs[row] is None):
        column = "se" if "se" in table else "high"
        _fault(table, row, column, "makes the error larger than the count; correct or clear it")
    return found


def _fault(table: Table, row: int, column: str, message: str) -> None:
    """In a column that a history can do without, and that may be of something else."""
    table.fault(row, column, message)
    names = ("low", "high") if column in ("low", "high") else (column,)
    columns = [table.draft[name] for name in names if name in table]
    answer = table.draft.ignoring(*columns, when="If it holds something else")
    table.settle(names[0], f"is taken as {names[0]}", answer)


def _from_intervals(table: Table, horses: list[float | None]) -> Iterator[float | None]:
    level = 90 if "90" in words(table.heading("low")) else 95
    reach = NormalDist().inv_cdf(0.5 + level / 200)
    if "low" in table:
        ends = listed(quoted(table.heading(end)) for end in ("low", "high"))
        table.notes.append(f"Columns {ends} are taken as each count's {level}% interval.")
    for row, (count, low, high) in enumerate(
        zip(horses, table.numbers("low"), table.numbers("high"), strict=True)
    ):
        if count is None or (low is None and high is None):
            yield None
        elif low and high and low <= count <= high:
            yield math.sqrt(math.expm1(min(math.log(high / low) / (2 * reach), 10) ** 2))
        else:
            message = f"needs low and high on either side of the count, {count:,.0f}, and above 0"
            _fault(table, row, "high" if low and low <= count else "low", message)
            yield None


def foals_in(table: Table, horses: list[float | None]) -> list[float | None]:
    foals = table.numbers("foals")
    for row, (young, count) in enumerate(zip(foals, horses, strict=True)):
        if young and count is None:
            _fault(table, row, "foals", "has no count beside it; give the whole count, or clear it")
        elif young and count is not None and young > count / 2:
            message = f"is over half of the count, {count:,.0f}; give the count with its foals"
            _fault(table, row, "foals", message)
    return foals


def products_in(table: Table, treated: list[float | None]) -> list[str]:
    """One product named anywhere in the column stands for the rows that name none."""
    if "treated" not in table and not any(treated):
        table.ignore("product")
    in_kinds = table.read("kind", _product_within)
    products = [a or b for a, b in zip(table.read("product", _product), in_kinds, strict=True)]
    named = set(filter(None, products))
    unnamed = [row for row, mares in enumerate(treated) if mares and not products[row]]
    if unnamed and len(named) > 1:
        for row in unnamed:
            table.fault(row, "product", f"needs a value: {listed(PRODUCTS, 'or')}")
    usual = min(named, default="pzp")
    if unnamed:
        table.notes.append(f"Doses with no product are taken to be {usual}.")
    return [product or usual for product in products]


def _product_within(kind: str) -> str | None:
    spelt = "".join(words(kind))
    return max((name for name in PRODUCTS if name.replace("-", "") in spelt), key=len, default=None)


def _product(text: str) -> str | None:
    code = treatments.CODES.get("".join(words(text)))
    if code == treatments.UNTREATED:
        return None
    if code is None or TREATMENTS[code] not in PRODUCTS:
        raise BadCell(f"is not a contraceptive; write {listed(PRODUCTS, 'or')}")
    return TREATMENTS[code]


def whole_counts(table: Table, horses: list[float | None]) -> list[float | None]:
    """Without those whose kind is 'partial' or 'not flown'. In a remark, that gets only a note."""
    for column in table.draft.spare:
        rows = [
            r
            for r, cell in enumerate(column.cells)
            if horses[r] is not None and UNFINISHED.search(cell)
        ]
        if rows:
            table.notes.append(
                f"Taken as whole counts, despite {quoted(column.cells[rows[0]])} under "
                f"{quoted(column.heading)}: {listed(map(table.row_name, rows))}. "
                "To leave them out, give that column the role 'kind'."
            )
    kinds = table.texts("kind")
    return [None if UNFINISHED.search(k or "") else n for k, n in zip(kinds, horses, strict=True)]


def never_counted(table: Table) -> list[bool]:
    kinds = table.texts("kind")
    guessed = [bool(kind and NEVER_COUNTED.search(kind.lower())) for kind in kinds]
    counts = (kind for kind, guess in zip(kinds, guessed, strict=True) if kind and not guess)
    counts = (
        kind
        for kind in counts
        if not (is_a_removal(kind) or is_a_dose(kind) or UNFINISHED.search(kind))
    )
    if others := [kind for kind in dict.fromkeys(counts) if words(kind) != ["count"]]:
        table.notes.append(f"Figures of kind {listed(map(quoted, others))} are taken as counts.")
    return guessed

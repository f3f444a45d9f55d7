"""A table of herd areas: a row for each, with its horses, AML and area."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from abm.settings import MAX_HORSES
from scenarios.readers.area_columns import COLUMNS, KM2_EACH, aml_range, judge
from scenarios.readers.files import InputFile
from scenarios.readers.follow_ups import with_follow_ups
from scenarios.readers.table import Table, read_table
from scenarios.wording import counted, listed, quoted

SMALLEST, LARGEST = 0.1, 1_000_000  # km², as for range.area_km2
MAX_AREAS = 10_000


class HerdArea(NamedTuple):
    name: str
    horses: int
    aml: tuple[int, int]
    area_km2: float


class Skipped(NamedTuple):
    row: str
    herd: str
    reason: str


@dataclass(frozen=True)
class HerdAreas:
    """The rows that can be run, each under a name of its own, and those that cannot."""

    areas: tuple[HerdArea, ...]
    skipped: tuple[Skipped, ...]
    notes: tuple[str, ...]


@with_follow_ups
def read_herd_areas(file: InputFile) -> HerdAreas:
    table = read_table(file, COLUMNS, judge)
    if len(table) > MAX_AREAS:
        raise file.error("", f"has {len(table):,} rows, past the limit of {MAX_AREAS:,}; split it")
    areas, skipped = _rows(table)
    notes = _about_skipped(skipped)
    if not areas:
        raise file.error("", f"has no herd to run; fill in at least one row. {' '.join(notes)}")
    notes = [*table.notes, *notes, *_about_repeats(table, areas)]
    return HerdAreas(_named_apart(table, areas), tuple(skipped), tuple(notes))


def _rows(table: Table) -> tuple[dict[int, HerdArea], list[Skipped]]:
    names, burros = table.texts("name", needed=True), table.numbers("burros")
    horses, amls = _horses(table, "horses"), _amls(table)
    foals = _horses(table, "foals")
    horses = [n and n + (young or 0) for n, young in zip(horses, foals, strict=True)]
    areas, skipped = {}, []
    for row, km2 in enumerate(_areas(table)):
        name, herd, aml = names[row] or "", horses[row], amls[row]
        if herd and km2 and aml:
            areas[row] = HerdArea(name, herd, (aml[0], aml[-1]), km2)
        else:
            skipped.append(Skipped(table.row_name(row), name, _lack(herd, burros[row], km2)))
    table.check()
    if unrun := sum(herd or 0 for row, herd in enumerate(horses) if row not in areas):
        table.notes.append(f"The totals lack the {counted(unrun, 'horse')} of skipped rows.")
    if single := [quoted(area.name) for row, area in areas.items() if len(amls[row]) == 1]:
        table.notes.append(
            f"One AML figure serves as both its ends for {counted(len(single), 'herd')}, so only "
            f"a herd of just that size is within it: {listed(single)}."
        )
    return areas, skipped


def _amls(table: Table) -> list[tuple[int, ...]]:
    """Each row's two ends, its one figure, or nothing."""
    if "aml" in table:
        return [each or () for each in table.read("aml", aml_range)]
    ends = list(zip(_horses(table, "aml low"), _horses(table, "aml high"), strict=True))
    for row, (low, high) in enumerate(ends):
        if low is not None and high is not None and low > high:
            table.fault(row, "aml low", f"is above the upper AML, {high:,}; swap or correct them")
            swapped = {"aml low": table.heading("aml high"), "aml high": table.heading("aml low")}
            answer = "If it is the other way round throughout", {"columns": swapped}
            table.settle("aml low", "is taken as the lower AML", answer)
    return [tuple(end for end in pair if end is not None) for pair in ends]


def _lack(horses: int | None, burros: float | None, km2: float | None) -> str:
    if horses:
        return "no AML" if km2 else "no area"
    return "only burros" if burros else "no count of horses" if horses is None else "no horses"


def _horses(table: Table, column: str) -> list[int | None]:
    counts = table.wholes(column)
    for row, count in enumerate(counts):
        if (count or 0) > MAX_HORSES:
            table.fault(row, column, f"is past the limit of {MAX_HORSES:,} horses; check it")
    return counts


def _areas(table: Table) -> list[float | None]:
    column = next(unit for unit in KM2_EACH if unit in table)
    scale = 1000 if table.draft[column].says(r"thousand|\b1?000s?\b|\b1 000\b") else 1
    areas = [size and size * scale * KM2_EACH[column] for size in table.numbers(column)]
    for row, km2 in enumerate(areas):
        if km2 and not SMALLEST <= km2 <= LARGEST:
            message = f"makes {km2:,.3g} km²; give an area of {SMALLEST} to {LARGEST:,} km²"
            table.fault(row, column, message)
    return areas


def _named_apart(table: Table, areas: dict[int, HerdArea]) -> tuple[HerdArea, ...]:
    uses = Counter(area.name for area in areas.values())
    return tuple(
        area._replace(name=f"{area.name} ({table.row_name(row)})") if uses[area.name] > 1 else area
        for row, area in areas.items()
    )


def _about_skipped(skipped: list[Skipped]) -> list[str]:
    by_reason = defaultdict(list)
    for each in skipped:
        by_reason[each.reason].append(quoted(each.herd))
    return [
        f"Skipped {counted(len(names), 'row')} with {reason}: {listed(names)}."
        for reason, names in by_reason.items()
    ]


def _about_repeats(table: Table, areas: dict[int, HerdArea]) -> list[str]:
    """Exports from maps repeat a herd for each piece of its ground."""
    rows = defaultdict(list)
    for row, area in areas.items():
        rows[area].append(table.row_name(row))
    return [
        f"{quoted(area.name)} has the same figures in {listed(each)}. Each counts as a herd; "
        "if they are one, delete the repeats."
        for area, each in rows.items()
        if len(each) > 1
    ]

"""A log as a herd's table, in which a horse has a row for each dose, or each sighting."""

from scenarios.readers.cells import AgeClass
from scenarios.readers.dates import Date
from scenarios.readers.files import Answer
from scenarios.readers.herds import identities
from scenarios.readers.herds.dose_columns import Records
from scenarios.readers.herds.roles import GATHER
from scenarios.readers.lives import BIRTH, LAST_SEEN, Reading, is_dated
from scenarios.readers.table import Table


def one_row_a_horse(table: Table, records: Records) -> tuple[Records, dict[int, int]]:
    """Fold each horse's rows into its first.

    Gives the records by the new rows and, if the log's ages prove to be those on the day of each
    dose, the year in which each such horse had the age that it is left with.
    """
    groups = identities.repeats(table, records)
    if not groups:
        return records, {}
    ages = table.ages("age")
    days = {row: max(dose.date or Date(0) for dose in doses) for row, doses in records.items()}
    seen = table.dates(LAST_SEEN, lambda date: Reading(date.year, date))
    days |= {row: each.date for row, each in enumerate(seen) if each}
    if unexplained := [rows for rows in groups if not _are_events(table, rows, days, ages)]:
        _refuse(table, unexplained)
    table.check()
    are_dated = any(len({ages[row] for row in rows} - {None}) > 1 for rows in groups)
    years = {row: day.year for row, day in days.items() if are_dated and day.year and ages[row]}
    first = {row: rows[0] for rows in groups for row in rows}
    kept = [row for row in range(len(table)) if first.get(row, row) == row]
    new = {row: place for place, row in enumerate(kept)}
    folded: Records = {}
    for row, doses in records.items():
        folded.setdefault(new[first.get(row, row)], []).extend(doses)
    aged_in = {new[first.get(row, row)]: years[row] for row in sorted(years, key=years.__getitem__)}
    event = "sighting" if LAST_SEEN in table else "dose"
    if aged_in:
        table.notes.append(
            f"Ages rise with the {event}s, so each is counted on from its {event}'s year."
        )
    in_order = [sorted(rows, key=lambda row: days.get(row, Date(0))) for rows in groups]
    table.draft.fold(in_order, f"more {event}s for a horse already listed")
    return folded, aged_in


def _are_events(
    table: Table, rows: list[int], days: dict[int, Date], ages: list[AgeClass | None]
) -> bool:
    """Rows of one name are one horse only if dates account for them, and for any gap in age."""
    given = [age.first for row in rows if (age := ages[row])]
    years = [days[row].year for row in rows if row in days]
    gap = max(given) - min(given) if given and BIRTH not in table else 0
    return len(years) >= max(len(rows) - 1, 1) and gap <= max(years) - min(years) + 1


def _refuse(table: Table, groups: list[list[int]]) -> None:
    role, fix = identities.label(table), "give each horse one row and its own id"
    for first, *others in groups:
        for row in others:
            table.fault(row, role, f"is also in {table.row_name(first)}; {fix}")
    spare = table.draft.ignoring(table.draft[role], when="If every row is another horse")
    answers = identities.one_row_each(table) or sightings(table)
    table.settle(role, "has the same horse in several rows", spare, *answers)


def sightings(table: Table) -> list[Answer]:
    draft = table.draft
    dated = [draft[GATHER]] if GATHER in draft else list(filter(is_dated, draft.spare))
    when = "If each row is a sighting"
    return [draft.casting(LAST_SEEN, c, when=when) for c in dated[:1] if LAST_SEEN not in draft]

"""The date of a herd's table, which must be that of one gather or count."""

from scenarios.errors import InputError
from scenarios.readers.cells import tidy
from scenarios.readers.directions import MOST_ENTRIES
from scenarios.readers.files import Answer
from scenarios.readers.herds import identities
from scenarios.readers.herds.logs import sightings
from scenarios.readers.herds.presence import NOT_BORN, Presence
from scenarios.readers.herds.roles import GATHER
from scenarios.readers.lives import BIRTH
from scenarios.readers.table import Table
from scenarios.wording import listed

LONGEST_GATHER = 6  # months


def census_year(table: Table, start_year: int | None) -> int | None:
    """The scenario's year, or else that of the file's gather."""
    by_row = table.years(GATHER)
    years = set(filter(None, by_row))
    if len(years) > 1 and (start_year is None or BIRTH not in table or _horses_recur(table)):
        months = list(filter(None, table.dates(GATHER, lambda date: 12 * date.year + date.month)))
        table.check()
        if max(months) - min(months) > LONGEST_GATHER:
            wanted = start_year if start_year in years else max(years)
            rows = [row for row, year in enumerate(by_row) if year == wanted]
            raise _several(table, f"holds {listed(sorted(years))}", str(wanted), rows)
    _check_for_recounts(table)
    if years and start_year is not None and start_year not in years:
        table.notes.append(
            f"The file is dated {max(years)} but start_year is {start_year}. "
            f"Its horses are taken as the herd of {start_year}, at any ages it gives."
        )
    return max(years, default=None) if start_year is None else start_year


def _horses_recur(table: Table) -> bool:
    return any(rows[1:] for rows in identities.rows_by_key(table, identities.label(table)).values())


def _check_for_recounts(table: Table) -> None:
    """The days of a gather add up. Those on which the same bands were seen again do not."""
    draft = table.draft
    if GATHER not in draft or "band" not in draft or identities.is_named(draft):
        return
    if any(role in draft for role in ("sex", "age", BIRTH)):
        return
    seen = {
        (band, day)
        for band, day in zip(table.texts("band"), table.texts(GATHER), strict=True)
        if band
    }
    if len({band for band, _ in seen}) < len(seen):
        raise _several(table, "has the same bands on several days", "the last", [len(table) - 1])


def _several(table: Table, message: str, which: str, rows: list[int]) -> InputError:
    draft, column = table.draft, table.draft[GATHER]
    days = list(dict.fromkeys(tidy(column.cells[row]) for row in rows))[:MOST_ENTRIES]
    answers: list[Answer] = [
        draft.ignoring(column, when="If all the rows are one herd at one time"),
        (f"To read only {which}", {"where": {column.heading: days if days[1:] else days[0]}}),
    ]
    if BIRTH not in draft and "age" not in draft and "sex" in draft:
        answers.append(draft.casting(BIRTH, column))
    elif _horses_recur(table):
        answers += (BIRTH in draft and identities.one_row_each(table)) or sightings(table)
    return table.error(GATHER, f"{message}, but a herd is one gather or count", *answers)


def check_births(table: Table, presence: Presence) -> None:
    """No horse was gathered before it was born."""
    if GATHER in table and NOT_BORN in presence.ages:
        for row, (born, year) in enumerate(
            zip(presence.lives.born, table.years(GATHER), strict=True)
        ):
            if born and year and born.year > year:
                table.fault(row, BIRTH, f"is after its gather, in {year}; correct one of them")

"""Which column names the horses, whether a row is one horse, and which rows are the same one."""

import re
from collections import defaultdict
from collections.abc import Collection
from itertools import pairwise

from scenarios.readers.cells import BadCell, cell_key, figure
from scenarios.readers.drafts import Draft
from scenarios.readers.files import Answer
from scenarios.readers.lives import BIRTH
from scenarios.readers.roles import Column, Role
from scenarios.readers.table import Table
from scenarios.wording import counted, quoted

OF_OTHERS = r"dam|sire|mother|father|mom|dad|parent|band|harem|group|herd|hma|area|site|observer"
NAMING = r"\b(id|ident\w*|stud ?book|stud (no|number)|sb\w*|reg\w*|\w*chip|tag|brand|ueln|code)\b"
ONLY_A_NUMBER = r"(number|no|nr|num|n|(horse|animal)( (number|no|nr|num))?)?"
PARENTS = {"dam": "dam|mother|mom|mum", "sire": "sire|father|dad"}
ABOUT_A_PARENT = r"age|birth|born|dob|colou?r|alive|dead|statu|band|known|certain\w*|grand\w*|line"
ABOUT_A_PARENT += r"|died|death|date|year"
BRACKETED = re.compile(r"[(\[#]#?([\w-]+)[)\]]?$")  # the id in 'Ash (2)'
LONGEST_CHANCE_RUN = 5  # of counts that go 1, 2, 3...

ROLES = {
    "id": Role(
        ["animal id", "identifier", "freeze mark", "freeze brand", "tag", "microchip", "horse"]
    ),
    "name": Role([], like=rf"^(?!.*\b({OF_OTHERS})\b).*\b(horse|mare|animal|pony|house) name"),
}
FAMILY = {
    role: Role(
        [f"{role} id", words.split("|")[1], f"{words.split('|')[1]} id", f"{role} name"],
        like=rf"^(?!.*\b({ABOUT_A_PARENT}|{PARENTS['sire' if role == 'dam' else 'dam']})\b)"
        rf".*\b({words})(id)?\b",
    )
    for role, words in PARENTS.items()
}


def whole(text: str) -> int:
    if (number := figure(text)) % 1 or number < 0 or "%" in text:
        raise BadCell("is no number of horses")
    return int(number)


def numbers_the_rows(column: Column, at_least: int = 1) -> bool:
    in_turn = all(cell == str(row) for row, cell in enumerate(column.cells, 1))
    return in_turn and len(column.cells) >= at_least


def label(table: Table) -> str:
    return "id" if "id" in table else "name"


def is_named(draft: Draft) -> bool:
    return any(role in draft for role in (*ROLES, *FAMILY))


def judge(draft: Draft) -> None:
    """For a table with no column for each kind of horse."""
    if "id" not in draft:
        _find_ids(draft)
    if "count" in draft and not draft.said("count"):
        _judge_count(draft, draft["count"])
    if "count" in draft and is_named(draft):
        singles = [draft[role] for role in (*ROLES, *FAMILY) if role in draft]
        message = f"has counts, but {quoted(singles[0].heading)} names single horses"
        raise draft.ask(
            draft["count"],
            message,
            draft.ignoring(*singles, when="If a row stands for that many horses"),
            draft.ignoring(draft["count"], when="If a row is one horse"),
        )


def _find_ids(draft: Draft) -> None:
    """The column in which the dams and sires are found, or a distinct one headed like an id."""
    parents = {key for role in FAMILY if role in draft for key in draft[role].keys}
    parents |= {cell_key(own[1]) for key in parents if (own := BRACKETED.search(key))}
    distinct = [c for c in draft.spare if c.values and len(c.values) == c.values.total()]
    if "count" in draft and not draft.said("count") and draft["count"].is_unique:
        distinct.append(draft["count"])

    def found(column: Column) -> int:
        return len(parents & column.keys) if parents else 0

    by_name = found(draft["name"]) if "name" in draft else 0
    headed = [c for c in distinct if c.says(NAMING) and not c.says(rf"\b({OF_OTHERS})\b")]
    best = max(headed + [c for c in distinct if c.is_unique], key=found, default=None)
    if best and found(best) > by_name:
        draft.assign("id", best)
    elif headed and headed[0].is_unique and ("count" not in draft or _is_weak(draft["count"])):
        draft.assign("id", headed[0])


def _is_weak(column: Column) -> bool:
    """'Number' and 'N' may as well label a horse as count some."""
    return bool(re.fullmatch(ONLY_A_NUMBER, column.words)) and not re.search(
        "horses|animals", column.heading, re.I
    )


def _judge_count(draft: Draft, column: Column) -> None:
    labels = _is_weak(column) and column.is_unique
    if is_named(draft):
        if labels and "id" not in draft and "name" not in draft:
            draft.assign("id", column)
        elif labels or numbers_the_rows(column) or draft.said("id") or set(column.values) <= {"1"}:
            draft.drop("count")
    elif labels and not column.holds(figure):
        draft.assign("id", column)
    elif numbers_the_rows(column, LONGEST_CHANCE_RUN + 1):
        _ask_id_or_count(draft, column, "numbers the rows 1, 2, 3...")
    elif column.share(whole) == 1 and _may_be_ids(draft, column):
        horses = counted(sum(whole(text) * n for text, n in column.values.items()), "horse")
        _ask_id_or_count(draft, column, f"may hold ids; as counts it would make {horses}")


def _ask_id_or_count(draft: Draft, column: Column, message: str) -> None:
    counts = draft.casting("count", column, when="If each figure is a number of horses")
    ids = draft.casting("id", column, when="If each row is one horse")
    raise draft.ask(column, message, *((counts, ids) if column.is_unique else (ids, counts)))


def classes(draft: Draft) -> list[tuple[str, ...]]:
    """Each row's sex and age, and whatever else a table of counts may be split by."""
    roles = ("sex", "age", "age in months", BIRTH, "band", "gather date", "treatment", "status")
    columns = [draft[role].cells for role in roles if role in draft]
    return list(zip(*columns, strict=True)) if columns else [()] * len(draft.rows)


def _may_be_ids(draft: Draft, column: Column) -> bool:
    """Counts come once for each class, in order or for both sexes alike. Ids never repeat."""
    figures = list(map(whole, column.values))
    if not _is_weak(column) and not _run_close(figures, 1000):
        return False
    if len(figures) < 2 or len(figures) < 0.9 * column.values.total() or 0 in figures:
        return len(figures) > 1 and min(figures) >= 1000 and "treatment" in draft  # as in a log
    if len(set(classes(draft))) < len(draft.rows) or any(t[0] == "0" for t in column.values):
        return True
    aged = next((draft[role] for role in ("age", BIRTH) if role in draft), None)
    if not aged or not aged.holds(whole):
        return aged is not None and BIRTH in draft  # a day of birth is one horse's
    ages = defaultdict(list)
    sexes = draft["sex"].cells if "sex" in draft else [""] * len(draft.rows)
    for sex, age in zip(sexes, aged.cells, strict=True):
        if age.isdecimal():
            ages[sex].append(int(age))
    if len(ages) > 1 and len(set(map(frozenset, ages.values()))) == 1:
        return False
    has_gaps = len(figures) > 2 and not all(_has_few_gaps(sorted(each)) for each in ages.values())
    return has_gaps or _run_close(figures)


def _run_close(figures: list[int], least: int = 100) -> bool:
    return min(figures) >= least and max(figures) < 1.5 * min(figures)


def _has_few_gaps(ages: list[int]) -> bool:
    steps = [older - younger for younger, older in pairwise(ages)]
    return 2 * steps.count(1) >= len(steps)


def rows_by_key(table: Table, role: str) -> dict[str, list[int]]:
    rows = defaultdict(list)
    for row, key in enumerate(table.read(role, cell_key)):
        if key:
            rows[key].append(row)
    return rows


def one_row_each(table: Table) -> list[Answer]:
    """In a list of events or sightings: a value that every horse has just once, if there is one."""
    horses = table.read(label(table), cell_key)
    everyone = set(horses)
    for column in table.draft.spare:
        for value, times in column.values.most_common(3):
            rows = zip(horses, column.cells, strict=True)
            if times == len(everyone) and {h for h, cell in rows if cell == value} == everyone:
                return [("To take one row for each horse", {"where": {column.heading: value}})]
    return []


def repeats(table: Table, dosed: Collection[int]) -> list[list[int]]:
    """The rows of each horse that has several. Namesakes differ in sex or birth."""
    role = label(table)
    if role not in table or table.draft[role].is_unique:
        return []
    rows = rows_by_key(table, role)
    told = [table.read(each, cell_key) for each in ("sex", BIRTH, "age", "id", "name")]
    keys, above = table.read(role, cell_key), None
    for row, key in enumerate(keys):  # a log may name a mare only in the first of her rows
        if above and row in dosed and not any(cells[row] for cells in told):
            rows[above].append(row)
        else:
            above = key
    groups = [sorted(each) for each in rows.values() if len(each) > 1]
    return [g for g in groups if all(len({c[r] for r in g} - {None}) < 2 for c in told[:2])]

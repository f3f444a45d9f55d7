"""Tables with a column of counts for each kind of horse: 'mares', 'bachelors', 'foals'."""

import re
from contextlib import suppress

import numpy as np

from abm.engine import NONE
from scenarios.readers.cells import (
    ADULT,
    FOAL,
    JUVENILE,
    LONGEST_CELL,
    SUBADULT,
    YEARLING,
    BadCell,
    figure,
    flag,
)
from scenarios.readers.drafts import Draft, role_of
from scenarios.readers.herds.identities import is_named, numbers_the_rows, whole
from scenarios.readers.roles import Column, Role, takes
from scenarios.readers.sexes import KINDS, OTHER_NAMES, Kind, kind_of
from scenarios.readers.table import Table
from scenarios.readers.unknowns import Ints
from scenarios.wording import counted, listed, quoted

BEYOND_CHANCE = 4  # rows in which a column equals the sum of the others
SIZE = r"\b(tot|total|size|sum|all)\b"
ROLES = {name: Role(OTHER_NAMES.get(name, []), figure, many=True) for name in KINDS}


def columns(draft: Draft) -> list[str]:
    return [name for role in KINDS for name in draft.every(role)]


def judge(draft: Draft, is_aged: bool) -> None:
    """Beside a sex and an age, or a horse's name, 'foals' must mean something else."""
    by_horse = "sex" in draft and (is_aged or is_named(draft))
    for role, kind in KINDS.items():
        if not draft.said(role):
            draft.release(*draft.every(role)[:0:-1])  # two counts of mares are asked about
            is_split = role in draft and kind_in(draft, draft[role]) not in (kind, None)
            if by_horse or is_split or ("sex" in draft and kind.sex != NONE):
                draft.release(role)
    if by_horse:
        return
    _by_their_words(draft)
    if not _are_counts(draft, is_aged):
        for role in KINDS:
            draft.release_all(role)
    _ask_about_initials(draft)
    _set_aside_subtotals(draft)
    _check_against_total(draft)


def _are_counts(draft: Draft, is_aged: bool) -> bool:
    """Alone, 'Mare' may head names, 'Stud no.' ids, and 'Foals' each mare's own."""
    found = [draft[name] for name in columns(draft)]
    if all(column.values and not column.share(figure) for column in found):
        return False
    if len(found) > 1:
        return True
    is_an_id = re.fullmatch(r"(?i)(stud|mare|foal)\W*(no|nr|number|#)\W*", found[0].heading)
    return not (is_an_id or is_named(draft) or (is_aged and "foals" in draft))


def kind_in(draft: Draft, column: Column) -> Kind | None:
    """What its heading says, with that above it if need be: 'Foals' over 'Male' and 'Female'."""
    layout = draft.layout
    heading = layout.headings[column.place]
    if heading != column.heading and layout.header.row:
        above = layout.sheet.rows[layout.header.row - 1][: column.place + 1]
        heading = f"{next(filter(str.strip, reversed(above)), '')} {heading}"
    with suppress(BadCell):
        return kind_of(heading[:LONGEST_CELL], as_heading=True)
    return None


def role_for(kind: Kind) -> str:
    """The role of just this kind, or else that of its sex."""
    by_kind = {each: role for role, each in reversed(KINDS.items())}
    return by_kind.get(kind) or by_kind[Kind(kind.sex)]


def _by_their_words(draft: Draft) -> None:
    """'Band stallions' or '2-year-old fillies', unless another column may count them too."""
    young = [c for c in draft.spare if c.words == "young" and c.holds(whole)]
    if young and not any(KINDS[role].ages == FOAL for role in KINDS if role in draft):
        draft.assign("foals", young[0])  # a surveyor's word for them
    had = {KINDS[role] for role in KINDS if role in draft}
    for column in draft.spare:
        kind = kind_in(draft, column)
        if not kind or not column.holds(whole) or ("sex" in draft and kind.sex != NONE):
            continue
        if had.isdisjoint((kind, Kind(kind.sex))) and not draft.said(role_for(kind)):
            draft.assign(role_for(kind), column)


def _ask_about_initials(draft: Draft) -> None:
    """Beside stallions M may be mares, and beside mares F is not all the females."""
    for role, beside, meanings in (
        ("males", "stallions", ("males", "mares")),
        ("females", "mares", ("females", "fillies", "foals")),
    ):
        if role in draft and beside in draft and not draft.said(role) and not draft[role].words[1:]:
            answers = [draft.casting(meaning, draft[role]) for meaning in meanings]
            raise draft.ask(draft[role], f"may be {listed(meanings, 'or')}", *answers)


def kind_under(draft: Draft, name: str) -> Kind:
    """The role's, with any ages that the role leaves open taken from the heading."""
    kind, own = KINDS[role_of(name)], kind_in(draft, draft[name])
    return own if own and not kind.ages and own.sex == kind.sex else kind


def _figures(column: Column) -> Ints:
    counts = {cell: whole(cell) if takes(whole, cell) else 0 for cell in set(column.cells)}
    return np.array([counts[cell] for cell in column.cells])


def _set_aside_subtotals(draft: Draft) -> None:
    """'Adults' beside 'mares' and 'stallions', or 'foals' beside 'colts' and 'fillies'."""
    for name in columns(draft)[::-1]:
        kind = kind_under(draft, name)
        if draft.said(name) or (kind.sex != NONE and kind.ages) or kind == Kind():
            continue
        parts = [n for n in columns(draft) if n != name and _is_within(kind_under(draft, n), kind)]
        own = _figures(draft[name])
        if (
            len(parts) > 1
            and own.any()
            and np.array_equal(sum(_figures(draft[n]) for n in parts), own)
        ):
            headings = listed(quoted(draft.heading(n)) for n in parts)
            draft.notes.append(f"Column {quoted(draft.heading(name))} is the sum of {headings}.")
            draft.set_aside(draft[name], "a subtotal")


def _is_within(part: Kind, whole: Kind) -> bool:
    if not whole.ages:
        return part.sex == whole.sex
    is_young = bool(part.ages and part.ages.first == 0)
    if whole.ages is ADULT:
        return part.sex != NONE and not is_young
    return part.sex != NONE and (part.ages == whole.ages or (whole.ages == FOAL and is_young))


def _check_against_total(draft: Draft) -> None:
    """A total tells what the other figures are: the rest of the herd, or the total itself."""
    if not (names := columns(draft)):
        return
    sums = np.sum([_figures(draft[name]) for name in names], axis=0)
    spare = [column for column in draft.spare if column.share(whole) == 1]
    if "count" in draft and not draft.said("count") and numbers_the_rows(draft["count"], 2):
        draft.drop("count")
    if _are_all_young(draft) and _find_group_size(draft, sums):
        return
    if "count" not in draft:
        totals = [c for c in spare if len(names) > 1 and (_figures(c) == sums).all()]
        if totals and (len(draft.rows) >= BEYOND_CHANCE or totals[0].says(SIZE)):
            draft.assign("count", totals[0])
    elif (rest := _figures(draft["count"]) - sums).any():
        for group in (*([column] for column in spare), spare):
            if group and np.array_equal(sum(map(_figures, group)), rest):
                for column in group:
                    draft.assign("unsexed", column)
                return


def _are_all_young(draft: Draft) -> bool:
    ages = [kind_under(draft, name).ages for name in columns(draft)]
    return all(each in (FOAL, YEARLING, JUVENILE, SUBADULT) for each in ages)


def _find_group_size(draft: Draft, young: Ints) -> bool:
    """Beside its young alone, the size of a group holds its adults too. 'Horses' may not."""
    sized = [c for c in draft.spare if c.says(SIZE) and c.holds(whole)]
    if "count" not in draft and len(sized) == 1:
        draft.assign("count", sized[0])
    if "count" not in draft or any(c.holds(whole) and not c.is_unique for c in draft.spare):
        return False
    column = draft["count"]
    if not draft.said("count") and not column.says(SIZE) and (_figures(column) > young).any():
        answers = (
            draft.casting("adults", column, when="If it leaves them out"),
            draft.casting("count", column, when="If it includes them"),
        )
        raise draft.ask(column, "may or may not count the young beside it", *answers)
    return True


def _horses_under(table: Table, name: str) -> list[int | None]:
    """A band's stallions are often named, where its mares are counted."""
    column = table.draft[name]
    if role_of(name) != "stallions" or column.share(figure) or column.share(flag):
        return table.wholes(name)
    table.notes.append(f"Each name under {quoted(column.heading)} is one stallion.")
    return table.read(name, lambda text: len(re.split(r"[,&/+;]| and ", text)))


def read(table: Table, names: list[str]) -> tuple[list[Kind], list[int]]:
    """The kind and the number of horses in each cell, column after column."""
    cells = [count for name in names for count in _horses_under(table, name)]
    counts = [count or 0 for count in cells]
    table.check()
    if None in cells:
        table.notes.append(f"Taken as no horses: {counted(cells.count(None), 'empty cell')}.")
    kinds = [kind_under(table.draft, name) for name in names]
    if any(kind.ages == FOAL for kind in kinds):  # so the females and males beside them are older
        kinds = [kind._replace(ages=kind.ages or ADULT) for kind in kinds]
    totals = np.reshape(counts, (len(names), -1)).sum(axis=0)
    headings = listed(quoted(table.heading(name)) for name in names)
    if "count" in table and _are_all_young(table.draft):
        rest = np.maximum(_figures(table.draft["count"]) - totals, 0)
        kinds, counts, totals = [*kinds, KINDS["adults"]], counts + rest.tolist(), totals + rest
        table.notes += [f"The rest of each total, beside {headings}, are adults."] * int(rest.any())
    for row, stated in enumerate(table.wholes("count")):
        if stated not in (None, totals[row]):
            fix = "correct it, or count the rest in a column headed 'unknown'"
            table.fault(row, "count", f"is not the sum of {headings}, {totals[row]}; {fix}")
            spare = table.draft.ignoring(table.draft["count"], when="To go by the other columns")
            table.settle("count", "is taken as each row's total", spare)
    return kinds, counts

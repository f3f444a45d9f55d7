"""What a column of a life table holds: yearly survival, mortality, or survivors from birth."""

import re
from collections import defaultdict
from itertools import pairwise
from typing import Any

import numpy as np

from abm.engine import Floats
from scenarios.readers import age_bounds
from scenarios.readers.cells import PER_MILLE, AgeClass, age_class, figure
from scenarios.readers.drafts import Draft
from scenarios.readers.figures import figures, filled
from scenarios.readers.roles import Column, Role, takes
from scenarios.readers.splits import ask_which, keys_of, splitter

SURVIVAL, MORTALITY, LX = KINDS = "survival", "mortality", "lx"
AGE = {
    "age": Role(
        ["age class", "age group", "age years", "age range", "mare age", "x"],
        age_class,
        like=r"^(?!.*\b(month|week|day)\b)(.* )?(age|stage)\b|year old",
    ),
    **age_bounds.ROLES,
}
NAMES = {
    SURVIVAL: ["survival probability", "surv", "sx", "px", "s", "rate"],
    MORTALITY: ["qx", "death rate"],
    LX: ["l", "survivorship", "cumulative survival"],
}
NO_RATE = r"\b(se|sd|std\w*|cv|ci|cl|var\w*|low\w*|upp\w*|high|error|sample|odd|logit)\b"
SUGGESTS = {  # the first that a heading has
    LX: r"\bl ?x\b|survivor|cumul|from birth|to age",
    MORTALITY: r"mortal|\bq ?x\b|death|dying|\bdie",
    SURVIVAL: r"surv(?!ey)|\bphi\b",
}
FEWEST_AGES = 4
USUAL, UNLIKELY = 0.8, 0.35  # for yearly survival at most ages (assumed)


def suggested(column: Column) -> str | None:
    """The kind of schedule that a spare column may be."""
    if column.says(NO_RATE) or not column.holds(figure):
        return None
    kind = next((kind for kind, hint in SUGGESTS.items() if column.says(hint)), None)
    if kind == LX or (kind and holds_shares(column)):
        return kind
    return LX if is_cohort(column) and _is_round(column) else None


def is_cohort(column: Column) -> bool:
    """Whether it holds numbers of horses that only ever dwindle, down the table."""
    return column.holds(figure) and filled(column)[0] > 1 and _dwindles(filled(column))


def holds_shares(column: Column) -> bool:
    if not column.holds(figure) or column.says(NO_RATE):
        return False
    in_percent = column.says("percent") or any("%" in text for text in column.values)
    return in_percent or bool(PER_MILLE.search(column.heading) or filled(column).max() <= 1)


def choose(draft: Draft, prefix: str = "") -> str | None:
    """Keep the best one of the columns for these roles, such as 'female lx', and give its role."""
    survival, mortality, lx = roles = [prefix + kind for kind in KINDS]
    _settle_lx(draft, lx)
    if lx in draft and _is_round(draft[lx]):
        # Where a row spans several years, qx and px are for the whole span. lx leaves no doubt.
        roles = [lx, survival, mortality] if _is_abridged(draft) else [survival, lx, mortality]
    found = sorted((role for role in roles if role in draft), key=lambda r: not draft.said(r))
    draft.drop(*found[1:])
    if found[:1] == [lx] and draft[lx].heading == "Lx" and not _is_round(draft[lx]):
        draft.notes.append("'Lx' is taken as lx, the number that reach each age, not years lived.")
    if found[:1] == [survival] and not draft.said(survival) and "age" in draft:
        _second_look(draft, survival, mortality, lx)
    return next((role for role in roles if role in draft), None)


def _is_abridged(draft: Draft) -> bool:
    ages = _ages(draft).values() if "age" in draft else ()
    return any(later - age > 1 for age, later in pairwise(sorted({each.first for each in ages})))


def _ages(draft: Draft) -> dict[str, AgeClass]:
    return {text: age_class(text) for text in set(draft["age"].cells) if takes(age_class, text)}


def _settle_lx(draft: Draft, role: str) -> None:
    """Beside lx, a life table has Lx, the years lived. Only lx starts from a round number."""
    columns = [draft.column(place) for place in draft.rivals.get(role, ())]
    found = [column for column in columns if not re.search(r"L\W?x", column.heading)]
    if len(found) != 1:
        found = [column for column in columns if _is_round(column)]
    if len(found) == 1:
        draft.assign(role, found[0], draft.reasons[draft.places[role]])


def _is_round(column: Column) -> bool:
    largest = filled(column).max(initial=0)
    return bool(largest and np.log10(largest) % 1 == 0)


def _second_look(draft: Draft, role: str, mortality: str, lx: str) -> None:
    """At a column headed as yearly survival, whose values may show it to be something else."""
    column, series = draft[role], _by_age(draft, role)
    if not series:
        return
    whole = 100 if max(each.max() for each in series) > 2 else 1
    middle = min(np.median(each) for each in series) / whole
    keep = draft.casting(role, column, when="If it is the chance of living one year more")
    if all(map(_dwindles, series)):
        from_all = all(each[0] >= whole and np.log10(each[0]) % 1 == 0 for each in series)
        if from_all and (middle < USUAL or series[0][0] > 100):
            draft.assign(lx, column)
        elif from_all or middle < USUAL:
            as_lx = draft.casting(lx, column, when="If it is the share still alive since birth")
            raise draft.ask(column, "falls at every age, unlike yearly survival", keep, as_lx)
    elif middle < UNLIKELY and all(len(each) > 2 for each in series):
        dying = draft.casting(mortality, column, when="If it is the chance of dying")
        raise draft.ask(column, "is very low for yearly survival", keep, dying)


def _dwindles(shares: Floats) -> bool:
    steps = [later - earlier for earlier, later in pairwise(shares) if earlier]
    is_falling = sum(step < 0 for step in steps) > len(steps) / 2
    return len(shares) >= FEWEST_AGES and is_falling and max(steps) <= 0


def _by_age(draft: Draft, role: str) -> list[Floats]:
    """A column's figures from the youngest up, for each sex."""
    sexes = keys_of(draft["sex"]) if "sex" in draft else [""] * len(draft.rows)
    ages = _ages(draft)
    found: dict[str, list[Any]] = defaultdict(list)
    for sex, age, share in zip(sexes, draft["age"].cells, figures(draft[role]), strict=True):
        if age in ages and np.isfinite(share):
            found[sex].append((ages[age], share))
    return [np.array([share for _, share in sorted(pairs)]) for pairs in found.values()]


def ask_if_split(draft: Draft, *roles: str) -> None:
    """For a table that has room for one figure at each age, in the columns of these roles."""
    if "age" in draft:
        keys = zip(*(keys_of(draft[role]) for role in ("age", "sex") if role in draft), strict=True)
        cells = zip(*(draft[role].cells for role in roles if role in draft), strict=True)
        rows = [row for row, given in enumerate(cells) if any(given)]
        if rows and (column := splitter(draft, list(keys), rows)):
            raise ask_which(draft, column, "tables")

"""Field records of survival and foaling by age, as numbers of horses or as rates."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from abm.demography import OLDEST
from abm.settings import MAX_AGE
from scenarios.estimation.ageing import AgeRates
from scenarios.readers.cells import AgeClass, BadCell, figure
from scenarios.readers.drafts import Draft
from scenarios.readers.figures import figures
from scenarios.readers.files import InputFile
from scenarios.readers.follow_ups import with_follow_ups
from scenarios.readers.rates import FOALS
from scenarios.readers.roles import Column, Role
from scenarios.readers.schedules import (
    AGE,
    KINDS,
    NAMES,
    ask_if_split,
    choose,
    holds_shares,
    is_cohort,
    suggested,
)
from scenarios.readers.survivors import alive_in, yearly_survival
from scenarios.readers.table import Table, read_table
from scenarios.wording import listed, quoted

# fmt: off
SAMPLE = ["n", "number", "sample", "sample size", "count", "total"]
FOLLOWED = r"^((no|number|of|mare|female|horse|animal) )+(observed|monitored|followed|sampled)$"
SURVIVAL = AGE | {
    "deaths": Role(["died", "dead", "dx", "losses"]),
    "survived": Role(["survivors", "surviving"]),
    "survival": Role([*NAMES["survival"], "percent survived", "percent surviving",
                      "female survival", "mare survival"], figure),
    "mortality": Role([*NAMES["mortality"], "percent died", "percent dead"], figure),
    "lx": Role(NAMES["lx"], figure),
    "at risk": Role(["horse years", "alive", "alive at start", "horses", "nx", *SAMPLE], figure,
                    FOLLOWED),
}
FOALING = AGE | {
    "foals": Role(["foaled", "foals born", "births", "with foal", "mares with foal", "mares foaled",
                   "mares foaling", "lactating", "mares lactating", "wet"]),
    "foaling": Role(["foaling rate", "foaling probability", "foal rate", "birth rate",
                     "foals per mare", "percent foaled", "percent with foal", "percent lactating",
                     "percent mares foaling", "fertility", "rx", "rate"], figure),
    "pregnant": Role(["mares pregnant", "in foal"]),
    "pregnancy": Role(["pregnancy rate", "percent pregnant"], figure),
    "mares": Role(["females", "mare years", "mares examined", "mares tested", "examined", *SAMPLE],
                  figure, FOLLOWED),
}
# fmt: on
ANSWERS = {"yes": 1, "y": 1, "true": 1, "1": 1, "no": 0, "n": 0, "false": 0, "0": 0}
NUMBERS = {  # the role for numbers of horses, for each role of a rate
    "survival": "survived",
    "mortality": "deaths",
    "foaling": "foals",
    "pregnancy": "pregnant",
}
SAYS_SHARE = re.compile("%|per|pct|rate|prob|share", re.I)

Figures = list[float | None]


class Row(NamedTuple):
    place: int
    rate: float
    horses: float


@with_follow_ups
def read_survival_data(file: InputFile) -> AgeRates:
    """Age with at risk and deaths (or survived), or with survival, mortality or lx."""
    table = read_table(file, SURVIVAL, _judge_survival)
    column = next(name for name in ("deaths", "survived", *KINDS) if name in table)
    if column == "lx":
        return _from_survivorship(table)
    found = _by_age(table, column, "at risk", are_numbers=column in ("deaths", "survived"))
    return replace(found, rates=1 - found.rates) if column in ("deaths", "mortality") else found


@with_follow_ups
def read_foaling_data(file: InputFile) -> AgeRates:
    """Age with mares and foals (or pregnant), or with a rate, or a row a mare with yes or no."""
    table = read_table(file, FOALING, _judge_foaling)
    column = next(name for name in ("foals", "pregnant", "foaling", "pregnancy") if name in table)
    found = _by_age(table, column, "mares", are_numbers=column in ("foals", "pregnant"))
    if column in ("foals", "foaling"):
        return found
    note = "A pregnant mare foals a year older, so 1 is added to each age."
    return replace(found, first=found.first + 1, last=found.last + 1, notes=(*found.notes, note))


def _judge_survival(draft: Draft) -> None:
    draft.require("age")
    if not any(role in draft for role in ("deaths", "survived", *KINDS)):
        for column in draft.spare:
            if (kind := suggested(column)) and not column.says(r"\bmale\b|stallion"):
                draft.propose(kind, column)
    given = [role for role in ("deaths", "survived", "at risk", *KINDS) if role in draft]
    # With nothing beside them, numbers that dwindle are those of one cohort.
    if given in (["survived"], ["at risk"]) and not draft.said(given[0]):
        column = draft[given[0]]
        if is_cohort(column) and (given == ["survived"] or suggested(column) == "lx"):
            draft.assign("lx", column)
    if _keeps_numbers(draft, ["deaths", "survived"], list(KINDS), "at risk"):
        return
    if choose(draft) == "lx":
        draft.drop("at risk")
        ask_if_split(draft, "lx")


def _judge_foaling(draft: Draft) -> None:
    draft.require("age")
    shares = ["foaling", "pregnancy"]
    if not any(role in draft for role in ("foals", "pregnant", *shares)):
        for column in (c for c in draft.spare if holds_shares(c) and not suggested(c)):
            if column.says(f"preg|{FOALS}"):
                draft.propose("pregnancy" if column.says("preg|in foal") else "foaling", column)
    if not _keeps_numbers(draft, ["foals", "pregnant"], shares, "mares"):
        draft.drop(*_in_order(draft, shares)[1:])


def _keeps_numbers(draft: Draft, numbers: list[str], shares: list[str], sample: str) -> bool:
    """Numbers of horses say more than a rate, if the size of the sample stands beside them."""
    draft.require(*numbers, *shares)
    best, *others = _in_order(draft, numbers + shares if sample in draft else shares + numbers)
    draft.drop(*(others if best in numbers else numbers))
    if best in numbers and sample not in draft and not draft[best].holds(_answer):
        if len(found := [c for c in draft.spare if _could_be_sample(c, draft[best])]) == 1:
            draft.assign(sample, found[0])
        draft.require(sample)
    return best in numbers


def _in_order(draft: Draft, roles: list[str]) -> list[str]:
    return sorted((role for role in roles if role in draft), key=lambda role: not draft.said(role))


def _could_be_sample(column: Column, events: Column) -> bool:
    is_named = column.says(r"risk|start|begin|enter|expos|sampl|monitor|observ|follow|examin|check")
    return is_named and column.holds(figure) and not (figures(column) < figures(events)).any()


def _by_age(table: Table, column: str, sample: str, are_numbers: bool) -> AgeRates:
    ages, horses = table.ages("age"), table.numbers(sample)
    if not are_numbers:
        shares = _shares(table, column, horses)
    elif sample in table:
        shares = _ratios(table, column, sample, horses)
    else:
        shares, horses = table.read(column, _answer), [1.0] * len(table)
    table.check()
    sampled = any(number is not None for number in horses)
    classes = _classes(table, ages, shares, horses if sampled else [1.0] * len(table))
    return _pooled(table, classes, sampled)


def _answer(text: str) -> float:
    if text.lower() not in ANSWERS:
        raise BadCell("is not yes or no, as it must be where each row is one horse")
    return ANSWERS[text.lower()]


def _ratios(table: Table, column: str, sample: str, horses: Figures) -> Figures:
    shares: Figures = []
    for row, (number, among) in enumerate(zip(table.wholes(column), horses, strict=True)):
        if number is None and among:
            table.fault(row, column, "needs a value; write 0 for none, or delete the row")
        elif number and number > (among or 0):
            heading = quoted(table.heading(sample))
            table.fault(
                row, column, f"is more than the {among or 0:g} under {heading}; correct one"
            )
        shares.append(number / among if among and number is not None else None)
    return shares


def _shares(table: Table, column: str, horses: Figures) -> Figures:
    """Beside 60 mares, '45' under 'foaling' may be 45 of them or 45%."""
    texts = zip(table.texts(column), horses, strict=True)
    pairs = [(text, among or 0) for text, among in texts if text]
    countable = all(text.isdecimal() and int(text) <= among for text, among in pairs)
    above_one = countable and any(int(text) > 1 for text, _ in pairs)
    if above_one and not SAYS_SHARE.search(table.heading(column)) and not table.draft.said(column):
        cells = table.draft[column]
        raise table.error(
            column,
            "may hold numbers of horses or percentages",
            table.draft.casting(column, cells, when="If they are percentages"),
            table.draft.casting(NUMBERS[column], cells, when="If they are horses"),
        )
    return table.shares(column)


def _classes(
    table: Table, ages: list[AgeClass | None], shares: Figures, horses: Figures
) -> dict[AgeClass, list[Row]]:
    """The rows of each age class, youngest first."""
    classes, left_out = defaultdict(list), []
    for row, (age, share, number) in enumerate(zip(ages, shares, horses, strict=True)):
        if age and number and share is not None:
            classes[age].append(Row(row, share, number))
        else:
            left_out.append(table.row_name(row))
    if not classes:
        raise table.file.error("", "has no row with both an age and its figures; fill them in")
    if left_out:
        table.notes.append(f"Left out, having no age, no horses or no figure: {listed(left_out)}.")
    for younger, older in pairwise(sorted(classes)):
        if older.first <= younger.last:
            message = f"overlaps the class {younger}; put each age in one class"
            table.fault(classes[older][0].place, "age", message)
    table.check()
    return dict(sorted(classes.items()))


def _pooled(table: Table, classes: dict[AgeClass, list[Row]], sampled: bool) -> AgeRates:
    if any(len(rows) > 1 for rows in classes.values()):
        table.notes.append(f"Rows of the same age are {'pooled' if sampled else 'averaged'}.")
    horses = np.array([sum(row.horses for row in rows) for rows in classes.values()])
    events = np.array([sum(row.rate * row.horses for row in rows) for rows in classes.values()])
    first, last = np.transpose([_closed(table, ages) for ages in classes])
    shares = np.minimum(events / horses, 1)
    return AgeRates(first, last, shares, horses if sampled else None, tuple(table.notes))


def _closed(table: Table, ages: AgeClass) -> AgeClass:
    if ages.last < MAX_AGE or ages.first == MAX_AGE:
        return ages
    last = max(ages.first, OLDEST)
    table.notes.append(f"The class {ages} is taken to end at {last}.")
    return AgeClass(ages.first, last)


def _from_survivorship(table: Table) -> AgeRates:
    ages, alive = table.ages("age"), alive_in(table, "lx")
    table.check()
    _classes(table, ages, alive, [1.0] * len(table))  # for its checks and notes
    classes = yearly_survival(table, "lx", ages, alive)
    first, last = np.array([each for each, _ in classes], dtype=np.int64).reshape(-1, 2).T
    return AgeRates(first, last, np.array([rate for _, rate in classes]), notes=tuple(table.notes))

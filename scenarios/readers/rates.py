"""Tables of survival and foaling by age."""

from itertools import pairwise

from abm.engine import FEMALE, MALE, NONE
from abm.settings import MAX_AGE
from scenarios.readers.cells import AgeClass, figure
from scenarios.readers.drafts import Draft
from scenarios.readers.files import InputFile
from scenarios.readers.follow_ups import with_follow_ups
from scenarios.readers.roles import Role
from scenarios.readers.schedules import (
    AGE,
    KINDS,
    LX,
    MORTALITY,
    NAMES,
    ask_if_split,
    choose,
    holds_shares,
    suggested,
)
from scenarios.readers.sexes import kind_of
from scenarios.readers.survivors import alive_in, yearly_survival
from scenarios.readers.table import Table, read_table

Rates = tuple[float, ...]

SEXES = {"female ": r"female|mare|\bf\b", "male ": r"\b(male|m|stud)\b|stallion", "": ""}
# fmt: off
ALONE = {  # headings that name a sex, and leave survival understood
    "female survival": ["mare survival", "survival f", "females", "mares", "f"],
    "male survival": ["stallion survival", "stud survival", "survival m", "males", "stallions",
                      "studs", "m"],
}
SURVIVAL = AGE | {
    sex + kind: Role(ALONE.get(sex + kind, []) if sex else NAMES[kind], figure)
    for kind in KINDS for sex in SEXES
} | {"sex": Role(["gender"])}
FOALING = AGE | {
    "foaling": Role(["foaling probability", "foal rate", "birth rate", "foals per mare",
                     "mares foaling", "fertility", "rate"], figure),
    "fecundity": Role(holds=figure),  # only ever given by the user
}
# fmt: on
# Not fecundity, which a life table gives in daughters: half the foaling rate.
FOALS = r"^(?!.*(female|filly|daughter)).*(foal|birth)"
DAUGHTERS = r"female foal|filly|daughter|fecund|^m ?x$"
YOUNGEST_DAM = 2
LIFESPAN = 25  # as in the published schedules


@with_follow_ups
def read_survival(file: InputFile) -> tuple[Rates, Rates, list[str]]:
    """The chance of reaching the next age, for females and males by age from 0, and notes."""
    table = read_table(file, SURVIVAL, _judge_survival)
    columns = [sex + kind for sex in SEXES for kind in KINDS if sex + kind in table]
    schedules = [each for column in columns for each in _schedules(table, column)]
    if len(columns) == 1 and columns[0] not in KINDS:
        table.notes.append(f"Only {columns[0]} is given, and it is used for both sexes.")
    return schedules[0][:MAX_AGE], schedules[-1][:MAX_AGE], list(dict.fromkeys(table.notes))


def _judge_survival(draft: Draft) -> None:
    """Leaves a column for each sex, or one for both."""
    draft.require("age")
    roles = {sex: [sex + kind for kind in KINDS] for sex in SEXES}
    _by_values(draft, [sex for sex in SEXES if not any(role in draft for role in roles[sex])])
    given = [sex for sex in SEXES if any(role in draft for role in roles[sex])]
    said = [sex for sex in SEXES if any(map(draft.said, roles[sex]))]
    by_sex = "" not in given or (said and "" not in said) or (len(given) == 3 and not said)
    draft.drop(*([*roles[""], "sex"] if by_sex else roles["female "] + roles["male "]))
    if not given:
        draft.require(*KINDS)
    ask_if_split(draft, *(role for sex in SEXES for role in roles[sex]))
    for sex in SEXES:
        choose(draft, sex)


def _by_values(draft: Draft, lacking: list[str]) -> None:
    for column in draft.spare if "" in lacking else ():
        sex = next(sex for sex, hint in SEXES.items() if column.says(hint))
        if (kind := suggested(column)) and sex in lacking and (sex or len(lacking) == len(SEXES)):
            draft.propose(sex + kind, column)


@with_follow_ups
def read_foaling(file: InputFile) -> tuple[Rates, list[str]]:
    """The share of mares that foal, by age from 0, and notes. The last holds for older mares."""
    table = read_table(file, FOALING, _judge_foaling)
    ages, shares = table.ages("age", needed=True), table.shares("foaling")
    if "fecundity" in table:
        shares = [share and min(2 * share, 1) for share in table.shares("fecundity")]
    for row, (each, share) in enumerate(zip(ages, shares, strict=True)):
        if each and share and each.first < YOUNGEST_DAM:
            message = f"is for mares under {YOUNGEST_DAM}, who cannot foal; start the class at 2"
            table.fault(row, "foaling", message)
    table.check()
    given = [each for each, share in zip(ages, shares, strict=True) if each and share is not None]
    start = min(given).first if given else 0
    if start > YOUNGEST_DAM:
        table.notes.append(f"Foaling starts at age {start}, so younger mares are given no foals.")
    rates = (0.0,) * start + _by_age(table, "foaling", ages, shares, start)
    return rates[: max(given).first + 1] if max(given).last == MAX_AGE else rates, table.notes


def _judge_foaling(draft: Draft) -> None:
    draft.require("age")
    found = [c for c in draft.spare if c.says(FOALS) and holds_shares(c) and not suggested(c)]
    if "foaling" not in draft and len(found) == 1:
        draft.assign("foaling", found[0])
    draft.release_all("fecundity")
    if "foaling" not in draft and "fecundity" not in draft:
        _ask_about_daughters(draft)
        for column in filter(suggested, draft.spare):  # lest survival be offered as foaling
            draft.set_aside(column, "survival")
        draft.require("foaling")
    draft.drop(*["foaling"] * ("fecundity" in draft))
    ask_if_split(draft, "foaling", "fecundity")


def _ask_about_daughters(draft: Draft) -> None:
    for column in draft.spare:
        if column.says(DAUGHTERS) and holds_shares(column) and not suggested(column):
            both = draft.casting("foaling", column, when="If it counts foals of both sexes")
            half = draft.casting("fecundity", column, when="If it counts fillies alone")
            raise draft.ask(column, "may be half of the foaling rate", both, half)


def _closed(table: Table, ages: AgeClass | None) -> AgeClass | None:
    """An open class has to end, or a good rate for '15+' would keep horses alive to 60."""
    if ages is None or ages.last < MAX_AGE or ages.first == MAX_AGE:
        return ages
    last = max(ages.first, LIFESPAN - 1)
    table.notes.append(
        f"The class {ages} is taken to end at {last}, so no horse lives past {last + 1}. "
        "Give it a last age to change that."
    )
    return AgeClass(ages.first, last)


def _schedules(table: Table, column: str) -> list[Rates]:
    """Of the females and then the males, if the rows name a sex. A row with none is for both."""
    kinds = table.read("sex", lambda text: None if text.lower() == "both" else kind_of(text))
    ages = table.ages("age", needed=True)
    given = alive_in(table, column) if column.endswith(LX) else table.shares(column)
    table.check()
    schedules = []
    for other in (MALE, FEMALE) if "sex" in table else (NONE,):
        own = [
            None if k and k.sex == other != NONE else s for k, s in zip(kinds, given, strict=True)
        ]
        schedules.append(_schedule(table, column, ages, own))
    return schedules


def _schedule(
    table: Table, column: str, ages: list[AgeClass | None], given: list[float | None]
) -> Rates:
    if column.endswith(LX):
        if not (classes := yearly_survival(table, column, ages, given)):
            raise table.file.error("", f"has no {column} past birth; fill it in")
        return tuple(rate for each, rate in classes for _ in range(each.first, each.last + 1))
    rates = _by_age(table, column, [_closed(table, each) for each in ages], given)
    return tuple(round(1 - rate, 14) for rate in rates) if column.endswith(MORTALITY) else rates


def _by_age(
    table: Table,
    column: str,
    ages: list[AgeClass | None],
    shares: list[float | None],
    start: int = 0,
) -> Rates:
    """The classes laid end to end, which they must fill with no gap or overlap."""
    rows = sorted((each, row) for row, each in enumerate(ages) if each and shares[row] is not None)
    if not rows:
        whose = " for one of the sexes" if "sex" in table else ""
        raise table.file.error("", f"has no {column} rates{whose}; fill them in")
    if len(rows) > 2 and all(one.last == other.first for (one, _), (other, _) in pairwise(rows)):
        table.notes.append("The ages share their ends, so '0-1' is taken as the year from birth.")
        rows = [(AgeClass(each.first, max(each.last - 1, each.first)), row) for each, row in rows]
    rates: list[float] = []
    reached = start
    for each, row in rows:
        if each.first > reached:
            gap = AgeClass(reached, each.first - 1)
            table.fault(row, "age", f"comes after a gap; add the {column} rate for age {gap}")
        elif each.first < reached:
            table.fault(row, "age", f"overlaps another row; give each age one {column} rate")
        rates += [shares[row] or 0.0] * (each.last + 1 - max(reached, each.first))
        reached = max(reached, each.last + 1)
    table.check()
    if any(each and each.first >= reached for each in ages):
        table.notes.append(f"The {column} rates stop at age {reached - 1}, before the table does.")
    return tuple(rates)

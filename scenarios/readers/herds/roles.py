"""The roles in a herd's table, and how its columns' values decide among them."""

import re
from collections.abc import Callable

from abm.engine import NONE
from scenarios.readers import age_bounds, lives
from scenarios.readers.cells import age_class, figure, flag
from scenarios.readers.drafts import Draft
from scenarios.readers.herds import (
    dose_columns,
    dose_roles,
    identities,
    misses,
    other_rows,
    tallies,
)
from scenarios.readers.herds.dose_columns import WHAT, WHEN
from scenarios.readers.herds.identities import whole
from scenarios.readers.lives import BIRTH, OWN, STATUS, STATUS_DATE, is_dated
from scenarios.readers.roles import Column, Role, takes
from scenarios.readers.rough_dates import plainly_a_date, readings
from scenarios.readers.sexes import kind_of
from scenarios.readers.statuses import is_a_loss
from scenarios.readers.treatments import named

GATHER, FOALS = "gather date", "foals so far"
AGES = ("age", BIRTH, "age in months")
OLDEST_FILLY = 4
PRESENT_AGE = r"^(?!.*\b(month|mo|week|day|death|died|first|at|when|remov\w*|foal|\d+)\b)"
AGE_IN = r"^age (in |a of |at )?(?P<year>(19|20)\d\d)$"

# fmt: off
ROLES = {
    "age": Role(["age years", "age yrs", "age class", "age group", "age range", "age category",
                 "age at gather", "age at capture", "years old"],
                age_class, rf"{PRESENT_AGE}{OWN}age\b|{AGE_IN}"),
    "age in months": Role(["months old"], figure, OWN + r"age (in )?(month|mo|mth)$"),
    **age_bounds.ROLES,
    "sex": Role(["gender", "sex class", "sex code", "m f"], kind_of),
    "count": Role(["number", "n", "horses", "head", "animals", "quantity", "qty", "frequency",
                   "freq", "total", "gathered", "number of horses", "no of horses", "horse count",
                   "head count", "no", "nr"], figure),
    **identities.ROLES,
    "band": Role(["band id", "band name", "harem", "group", "group id", "social group"],
                 heads_blocks=True),
    **identities.FAMILY,
    **lives.ROLES,
    GATHER: Role(["gather year", "date gathered", "capture date", "date captured", "count date",
                  "census date", "survey date", "date", "year"], readings),
    **dose_columns.ROLES,
    FOALS: Role(["foals to date", "lifetime foals", "parity", "offspring"], whole),
    **tallies.ROLES,
}
# fmt: on
OF_ONE_HORSE = (
    *identities.ROLES,
    *identities.FAMILY,
    *(role for role in lives.ROLES if role != BIRTH),
    FOALS,
    *dose_columns.PRODUCTS,
    dose_columns.DOSES,
    dose_columns.BOOSTER,
    misses.RESULT,
)  # fmt: skip


def judge(draft: Draft) -> None:
    _find_sex_and_age(draft)
    is_aged = any(role in draft for role in AGES)
    tallies.judge(draft, is_aged)
    if tallies.columns(draft):
        _only_counts(draft)
    else:
        _judge_long(draft)
    other_rows.leave_out_totals(draft)


def _judge_long(draft: Draft) -> None:
    _find_names(draft)
    if GATHER in draft and not draft.said(GATHER) and draft[GATHER].says(r"^date in$|^in date$"):
        draft.propose(lives.ARRIVAL, draft[GATHER])
    other_rows.leave_out_lost_sections(draft)
    lives.judge(draft)
    dose_roles.judge(draft)
    identities.judge(draft)
    _judge_plain_date(draft)
    if WHEN in draft:
        misses.judge(draft)
    _find_foals(draft)
    if "sex" in draft:
        _ask_about_m(draft, draft["sex"])


def _find_sex_and_age(draft: Draft) -> None:
    if GATHER in draft and draft[GATHER].share(age_class) == 1:  # 'Years' may be a horse's
        draft.release_all(GATHER)
    may_be_births = "age" in draft and not draft.said("age") and BIRTH not in draft
    if may_be_births and draft["age"].share(_full_year) == 1:
        draft.assign(BIRTH, draft["age"])
    own = [column for column in draft.spare if column.says(OWN) and not column.says("foal")]
    if "sex" not in draft and (sexed := [column for column in own if _holds_sexes(column)]):
        if len(sexed) > 1:
            answers = [draft.casting("sex", column) for column in reversed(sexed[:3])]
            raise draft.ask(sexed[0], "is one of several columns that may hold the sex", *answers)
        draft.assign("sex", sexed[0])
    if "age" not in draft and BIRTH not in draft:
        worded = [c for c in own if c.place not in draft.reasons and _holds_age_words(c)]
        if worded:
            draft.assign("age", worded[0])


def _full_year(text: str) -> None:
    plainly_a_date(text if len(text) == 4 else "")


def _holds_sexes(column: Column) -> bool:
    """One letter throughout might stand for anything, and so might S, M and G for a size."""
    if not column.holds(kind_of):
        return False
    sexed = [t.lower() for t in column.values if takes(kind_of, t) and kind_of(t).sex != NONE]
    is_plain = any(len(text) > 2 for text in sexed) or {"f", "m"} <= set(sexed)
    return is_plain or bool(sexed and (column.says("sex|gender") or set(sexed) == {"f"}))


def _holds_age_words(column: Column) -> bool:
    return column.holds(age_class) and any(
        text[0].isalpha() and len(text) > 2 and takes(age_class, text) for text in column.values
    )


def _only_counts(draft: Draft) -> None:
    """In a table of counts, 'name' labels a group and 'removed' is a number."""
    for role in OF_ONE_HORSE:
        if draft.said(role):
            draft.drop(role)
        draft.release_all(role)


def _find_names(draft: Draft) -> None:
    """A darting log heads its names 'Mare'. With no sex or age, 'size' is that of a group."""
    if "id" in draft or "name" in draft or "count" in draft:
        return
    is_bare = not any(role in draft for role in ("sex", "age", BIRTH))
    for column in draft.spare:
        if is_bare and column.says("^(group |band |harem )?size$") and column.holds(whole):
            draft.assign("count", column)
            return
        if column.words in ("mare", "female", "animal", "individual") and not column.holds(flag):
            draft.assign("name", column)
            return


def _judge_plain_date(draft: Draft) -> None:
    """'Date' is a dose's if horses recur or all were dosed, or else goes with what has its gaps."""
    if GATHER not in draft or draft.said(GATHER) or draft[GATHER].words not in ("date", "year"):
        return
    dates, label = draft[GATHER], "id" if "id" in draft else "name"

    def only_where(role: str, applies: Callable[[str], bool]) -> bool:
        pairs = zip(dates.cells, draft[role].cells, strict=True)
        beside = {cell for date, cell in pairs if date}
        return "" in dates.cells and bool(beside) and all(map(applies, beside))

    recur = label in draft and len(draft[label].values) < draft[label].values.total()
    if WHAT in draft and WHEN not in draft:
        all_dosed = all(takes(named, t) and named(t).code for t in set(draft[WHAT].cells))
        if recur or all_dosed or only_where(WHAT, bool):
            draft.assign(WHEN, dates)
            return
    if STATUS in draft and STATUS_DATE not in draft and not recur:
        years = lives.years_in(dates) or {0}
        is_aged = "age" in draft or BIRTH in draft  # or else they may be births
        if only_where(STATUS, is_a_loss) or (is_aged and max(years) - min(years) > 1):
            draft.assign(STATUS_DATE, dates)


def _find_foals(draft: Draft) -> None:
    """'Foals' is a mare's tally, and 'Foal' or 'Foals 2023' only says whether she has one."""
    if FOALS in draft and not draft.said(FOALS) and not draft[FOALS].holds(whole):
        draft.release(FOALS)
    for column in draft.spare if FOALS not in draft and "count" not in draft else ():
        is_tally = re.search(r"foals|offspring|progeny|births|foalings", column.heading, re.I)
        is_partial = column.says(r"\d|thi|last|surviv|alive|living|dead|lost|side|foot|male")
        if is_tally and not is_partial and column.share(whole) == 1 and not is_dated(column):
            draft.assign(FOALS, column)
            return


def _ask_about_m(draft: Draft, column: Column) -> None:
    """Horse people write M for a mare, beside S, G, C and F for a filly."""
    texts = {text.lower(): text for text in column.values}
    if "m" not in texts or "m" in draft.codes.get("sex", ()):
        return
    others = {key: kind_of(key) for key in texts if key != "m" and takes(kind_of, key)}
    males = {key for key, kind in others.items() if kind.sex == kind_of("m").sex}
    females = {key for key, kind in others.items() if kind.sex == kind_of("f").sex}
    entire = bool(males - {"g", "gelding", "gelded"} or texts.keys() & {"c", "h"})
    if (not females and (males or entire)) or (
        entire and females <= {"f", "filly"} and _fillies(draft)
    ):
        guesses = [{texts["m"]: meaning} for meaning in ("male", "mare")]
        raise draft.ask_codes("sex", guesses, "has M, which may be a male or a mare")


def _fillies(draft: Draft) -> bool:
    """Whether every F is young enough to be a filly, for all that the table says."""
    role = "age" if "age" in draft else BIRTH
    if role not in draft:
        return True
    cells = zip(draft["sex"].cells, draft[role].cells, strict=True)
    texts = {age for sex, age in cells if sex.lower() == "f"}
    if role == "age":
        return all(
            age_class(text).first <= OLDEST_FILLY for text in texts if takes(age_class, text)
        )
    latest = max(lives.years_in(draft[role]), default=0)
    births = (date for text in texts if takes(readings, text) for date in readings(text).values())
    return all(latest - date.year <= OLDEST_FILLY for date in births)

"""The words for fertility control."""

import re
from typing import NamedTuple

from abm.founding import TREATMENTS
from scenarios.readers.cells import BadCell
from scenarios.readers.dates import Date
from scenarios.readers.headings import words
from scenarios.wording import listed

OTHER_NAMES = {
    "none": ["no", "n", "untreated", "not treated", "intact", "0", "false", "control", "never"],
    "spayed": ["spay", "ovariectomy", "ovariectomized", "ovariectomised"],
    "vasectomized": ["vasectomised", "vasectomy"],
    "gelded": ["geld", "gelding", "castrated", "castration", "castrate"],
    "pzp": ["zonastat", "zonastat-h", "native pzp", "liquid pzp", "porcine zona pellucida"],
    "pzp-22": ["pzp pellets", "pelleted pzp"],
    "gonacon": ["gonacon-equine"],
}
CODES = {
    "".join(words(name)): code
    for code, treatment in enumerate(TREATMENTS)
    for name in (treatment, *OTHER_NAMES.get(treatment, ()))
}
UNTREATED, SPAYED, VASECTOMIZED, GELDED = map(
    TREATMENTS.index, ("none", "spayed", "vasectomized", "gelded")
)
SURGERIES = (SPAYED, VASECTOMIZED, GELDED)
LAST_MONTH_BEFORE_BREEDING, LAST_DAY_BEFORE_BREEDING = 4, 120  # assumed
# What a record says beside the product's name. Any other word might be 'missed' or 'due'.
BESIDE = re.compile(
    r"prim(er|ed|ary|ing)\d?|boost(er|ed)?\d?|dose\d?|dart(ed|ing)?|shot|inject(ion|ed)|vaccine"
    r"|vaccinat(ed|ion)|treat(ed|ment)|initial|first|second|third|last|latest|annual|hand|remote"
    r"|insert(ed|ion)|fitted|placed"
    r"|by|with|of|on|date|year|given|number|no|total|ml|fca|fia|mfa|\d(st|nd|rd|th)?|(19|20)\d\d"
)


class Named(NamedTuple):
    """What a cell or a heading says of a dose."""

    code: int | None  # a place in TREATMENTS
    is_booster: bool = False
    year: int | None = None


def named(text: str) -> Named:
    """'PZP', 'GonaCon booster', 'PZP-22 (2021)' or 'Booster 2'."""
    found = words(text)
    if (code := CODES.get("".join(found))) is not None:
        return Named(code)
    rest = "".join(word for word in found if not BESIDE.fullmatch(word))
    is_denied = found[:1] == ["no"] and not text.lower().startswith(("no.", "no of"))
    if (
        all(map(str.isdecimal, found))
        or is_denied
        or (rest and CODES.get(rest, UNTREATED) == UNTREATED)
    ):
        names = listed(TREATMENTS, "or")
        raise BadCell(f"is not a treatment; write {names}, with any date under 'treatment year'")
    year = next((int(word) for word in found if re.fullmatch(r"(19|20)\d\d", word)), None)
    return Named(CODES.get(rest), any(word.startswith("boost") for word in found), year)


def with_product(text: str) -> Named:
    if (found := named(text)).code is None:
        raise BadCell(f"is not a treatment, only a dose; write {listed(TREATMENTS, 'or')}")
    return found


def guesses(codes: list[str]) -> list[dict[str, str]]:
    """What unknown treatments may be. The likeliest comes last."""

    def meaning(code: str, product: str) -> str:
        if re.search(r"\b(no|not|miss\w*|fail\w*|due|skip\w*|placebo|saline)\b", code.lower()):
            return "none"
        spelt = "".join(words(code))
        own = next((name for name in TREATMENTS[:0:-1] if name.replace("-", "") in spelt), product)
        return own + " booster" * ("boost" in spelt)

    every = [{code: meaning(code, each) for code in codes} for each in ("gonacon", "pzp-22", "pzp")]
    return [guess for n, guess in enumerate(every) if guess not in every[n + 1 :]]


def first_season(date: Date) -> int:
    """The year of the first breeding season after a dose. A bare year means its autumn."""
    return date.year if 0 < date.month <= LAST_MONTH_BEFORE_BREEDING else date.year + 1

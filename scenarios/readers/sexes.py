"""The words for a horse's sex, some of which also tell its age."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from abm.engine import FEMALE, MALE, NONE
from abm.settings import MAX_AGE
from scenarios.readers.cells import (
    ADULT,
    FOAL,
    JUVENILE,
    SUBADULT,
    YEARLING,
    AgeClass,
    BadCell,
    age_class,
)
from scenarios.readers.headings import words
from scenarios.readers.roles import takes

UNDER_FOUR, BACHELOR = AgeClass(0, 3), AgeClass(2, MAX_AGE)


class Kind(NamedTuple):
    """What a word says of a horse. Its ages count only where no age is given."""

    sex: int = NONE
    ages: AgeClass | None = None
    gelded: bool = False


UNSEXED = Kind()
KINDS = {
    "females": Kind(FEMALE),
    "males": Kind(MALE),
    "mares": Kind(FEMALE, ADULT),
    "stallions": Kind(MALE, ADULT),
    "geldings": Kind(MALE, ADULT, gelded=True),
    "fillies": Kind(FEMALE, UNDER_FOUR),
    "colts": Kind(MALE, UNDER_FOUR),
    "female foals": Kind(FEMALE, FOAL),
    "male foals": Kind(MALE, FOAL),
    "female yearlings": Kind(FEMALE, YEARLING),
    "male yearlings": Kind(MALE, YEARLING),
    "foals": Kind(ages=FOAL),
    "yearlings": Kind(ages=YEARLING),
    "adults": Kind(ages=ADULT),
    "bachelors": Kind(MALE, BACHELOR),
    "juveniles": Kind(ages=JUVENILE),
    "subadults": Kind(ages=SUBADULT),
    "unsexed": UNSEXED,
}
OTHER_NAMES = {
    "females": ["f", "fem", "\u2640", "mares and fillies", "mares fillies"],
    "males": ["m", "\u2642", "entire", "stallions and colts", "studs and colts", "studs colts"],
    "mares": ["adult females"],
    "stallions": ["studs", "adult males", "s"],
    "geldings": ["g", "gelded"],
    "female foals": ["filly foals"],
    "male foals": ["colt foals"],
    "female yearlings": ["yearling fillies"],
    "male yearlings": ["yearling colts"],
    "foals": ["weanlings"],
    "unsexed": ["unknown", "unknown sex", "unk", "u", "unclassified", "undetermined"],
}
BY_WORDS = {
    frozenset(words(name)): kind
    for key, kind in KINDS.items()
    for name in (key, *OTHER_NAMES.get(key, ()))
}
SEXED = {word: kind for (word, *more), kind in BY_WORDS.items() if not more and kind.sex != NONE}
# Words that may stand beside a sex and change nothing. A heading with one of the second sort may
# count horses that another column counts too.
PLAIN = r"band|harem|herd|lead|dominant|subordinate|satellite|lone|solitary|intact|entire|wet|dry"
PLAIN += r"|lactating|brood|number|no|n|of|total|count|horse|wild|seen|counted|observed"
PLAIN += r"|gathered|captured|caught"
OVERLAPPING = r"pregnant|open|barren|maiden|breeding|probably|likely|cryptorchid"
INITIALS = {"c": "colt", "h": "stallion", "1": "male", "2": "female", "0": "unknown"}


def kind_of(text: str, as_heading: bool = False) -> Kind:
    found = words(text)
    if kind := BY_WORDS.get(frozenset(found)) or _composed(text, as_heading):
        return kind
    if text[:1].isdigit():
        raise BadCell("is a code, and records differ on which number is which sex; write F or M")
    raise BadCell("is not a sex; write F, M, mare, filly, stallion, stud, colt or gelding")


def _composed(text: str, as_heading: bool) -> Kind | None:
    """A sex with an age or a standing: 'subadult male', 'fillies 2-3', 'band stallion'."""
    if takes(age_class, text) and not text[0].isdigit():
        return Kind(ages=age_class(text))
    idle = PLAIN if as_heading else f"{PLAIN}|{OVERLAPPING}"
    kinds, rest = [], []
    for piece in re.sub(r"[_(),:]|(?<=[a-z])(?=[A-Z][a-z])", " ", text).split():
        word = "".join(words(piece))  # an S may begin 's. adult', and is no stallion here
        if word in SEXED and word != "s" and re.fullmatch(r"[^\d/&+]+", piece):
            kinds.append(SEXED[word])
        elif not re.fullmatch(idle, word):
            rest.append(piece)
    if len({kind.sex for kind in kinds}) > 1:
        return None
    kind = max(
        kinds,
        key=lambda kind: (kind.gelded, kind.ages is BACHELOR, bool(kind.ages)),
        default=UNSEXED,
    )
    if not rest:
        return kind if kinds else None
    with suppress(BadCell):
        ages = age_class(" ".join(rest))
        is_bare_number = all(piece.isdecimal() for piece in rest)  # as in 'Stallion 2'
        return None if is_bare_number else kind._replace(ages=ages)
    return None


def guesses(codes: list[str], beside: Iterable[str] = ()) -> list[dict[str, str]]:
    """What unknown codes for sex may mean, given from the commonest down; the likeliest last."""
    likely = {code: INITIALS.get(code.lower()) or _sex_within(code) for code in codes}
    if set(codes) == {"0", "1"} or (len(codes) > 1 and set(likely.values()) == {"unknown"}):
        likely |= dict(zip(sorted(codes[:2]), ("female", "male"), strict=True))
    elif (
        likely[codes[0]] == "unknown"
        and len(known := {kind_of(t).sex for t in beside if takes(kind_of, t)} - {NONE}) == 1
    ):
        likely[codes[0]] = "female" if MALE in known else "male"
    swap = {"male": "female", "female": "male"}
    others = [{code: swap.get(means, means) for code, means in likely.items()}]
    if others == [likely]:
        vague = [code for code in codes if likely[code] == "unknown"]
        others = [likely | dict.fromkeys(vague, sex) for sex in swap if vague]
    return [*others, likely]


def _sex_within(code: str) -> str:
    """As in 'bay mare'."""
    found = {word for word in words(code) if word in SEXED and word[2:]}
    return found.pop() if len(found) == 1 else "unknown"

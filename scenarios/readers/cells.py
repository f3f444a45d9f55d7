"""Numbers and ages as people type them. Each parser takes the text of one cell."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Any, NamedTuple, TypeVar

from abm.settings import MAX_AGE

LARGEST = 1e15
LONGEST_CELL = 200
INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\u00ad]")
PER_MILLE = re.compile(r"(per|/) ?(1[, ]?000|thousand|mille)\b|\u2030", re.I)
BLANK = re.compile(
    r"[-\u2013\u2014?.]*|#?n/?a|n\.[ad]\.|nan|null|unk\.?|unknown|undet(\.|ermined)?|no data"
    r"|not known",
    re.I,
)
YES = {
    "yes",
    "y",
    "true",
    "t",
    "1",
    "x",
    "\u2713",
    "\u2714",
    "ja",
    "oui",
    "si",
    "s\u00ed",
    "wahr",
    "vrai",
}
NO = {"no", "n", "false", "f", "0", "nein", "nee", "non", "falsch", "faux"}
PLAIN = re.compile(r"[+-]?(\d++\.?\d*+|\.\d++)(e[+-]?\d+)?", re.I)
EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., '\u2019])(?:\d{2,3}\2)*\d{3})(?!\2)([.,]\d*)?")


class BadCell(ValueError):
    """Why a cell cannot be read, and the fix, worded to follow its value."""


class EitherWay(BadCell):
    """A cell that may be read in two ways, each of which has a plain spelling."""

    def __init__(self, message: str, text: str, spellings: tuple[str, ...]) -> None:
        super().__init__(message)
        self.text, self.spellings = text, spellings


def tidy(text: str) -> str:
    if text.isalnum() and text.isascii():
        return text
    if not text.isascii():
        text = unicodedata.normalize("NFC", INVISIBLE.sub("", text))
    if text.startswith('="') and text.endswith('"'):  # how exports keep a spreadsheet off a cell
        text = text[2:-1]
    return " ".join(text.split()).removeprefix("'")


def cell_key(text: str) -> str:
    """For comparing cells. Spreadsheets strip the zeros from 007, and data frames make it 7.0."""
    if text.isdigit() and text.isascii():
        return text.lstrip("0") or "0"
    text = tidy(text)
    if "E+" in text and re.fullmatch(r"\d\.\d+E\+(0\d|1[0-4])", text):  # as a spreadsheet shows it
        text = f"{float(text):.15g}"
    whole = text[:1].isdigit() and re.fullmatch(r"(\d++)(?:[.,]0{1,2})?", text)
    return whole[1].lstrip("0") or "0" if whole else text.casefold()


def number(text: str, decimal_mark: str | None = None) -> float:
    """Only a number such as 1,234 or 1.234 needs to be told which mark is the decimal one."""
    text = text.replace("\u2212", "-")
    if either := EITHER_WAY.fullmatch(text):
        if decimal_mark is None:
            whole, part = text.split(either[1])
            spellings = f"{whole}.{part}0", f"{whole}{part}"
            message = "may have a decimal mark or a thousands separator"
            raise EitherWay(f"{message}; write {spellings[1]} or {spellings[0]}", text, spellings)
        text = text.replace(either[1], "." if either[1] == decimal_mark else "")
    elif grouped := GROUPED.fullmatch(text):
        text = grouped[1].replace(grouped[2], "") + (grouped[3] or "")
    text = text.replace(",", ".")
    if not PLAIN.fullmatch(text):
        raise BadCell("is not a number; write one in figures, with nothing else in the cell")
    if abs(float(text)) > LARGEST:
        raise BadCell("is too large; check the figure")
    return float(text)


def flag(text: str) -> bool:
    if (key := cell_key(text)) not in YES and key not in NO:
        raise BadCell("is neither yes nor no; write one of them")
    return key in YES


def figure(text: str) -> float:
    """For judging a column: a number, whichever its decimal mark."""
    return number(text.rstrip("% "), ".")


def decimal_mark_shown(texts: Iterable[str]) -> str | None:
    """The decimal mark of the numbers that can be read only one way, if they agree."""
    marks = set()
    for text in (text.rstrip("% ") for text in texts):
        if EITHER_WAY.fullmatch(text):
            continue
        if grouped := GROUPED.fullmatch(text):
            marks.add(grouped[3][0] if grouped[3] else {".": ",", ",": "."}.get(grouped[2]))
        elif fraction := re.fullmatch(r"[+-]?\d*([.,])\d+", text):
            marks.add(fraction[1])
    marks.discard(None)
    return marks.pop() if len(marks) == 1 else None


class AgeClass(NamedTuple):
    """The ages from `first` to `last`. An open class such as 20+ ends at MAX_AGE."""

    first: int
    last: int

    def __str__(self) -> str:
        if self.first == self.last:
            return str(self.first)
        return f"{self.first}+" if self.last == MAX_AGE else f"{self.first}-{self.last}"


FOAL, YEARLING, ADULT = AgeClass(0, 0), AgeClass(1, 1), AgeClass(1, MAX_AGE)
JUVENILE, SUBADULT, SENIOR = AgeClass(1, 2), AgeClass(2, 3), AgeClass(15, MAX_AGE)  # assumed
VAGUE_AGES = {"juvenile": JUVENILE, "subadult": SUBADULT, "senior": SENIOR}
Ages = TypeVar("Ages", bound=AgeClass | None)
AGE_WORDS = {
    word: ages
    for ages, names in {
        FOAL: "foal weanling yoy youngoftheyear youngofyear newborn neonate suckling",
        YEARLING: "yearling yrl yrlg",
        JUVENILE: "juvenile juv young youngster immature imm",
        SUBADULT: "subadult subad sadult sa adolescent",
        ADULT: "adult ad mature",
        SENIOR: "senior old aged elderly",
    }.items()
    for word in names.split()
}
AGE = r"(\d{1,9}(?:[.,]\d+)?)"
AGE_FORMS = (
    (AGE, lambda age: (age, age)),
    (rf"{AGE}(?:-+|to|\.\.){AGE}", lambda first, last: (first, last)),
    (rf"{AGE}(?:\+|plus|(?:and|or|&)(?:older|over|up|more))", lambda age: (age, MAX_AGE)),
    (rf"(?:>=|\u2265){AGE}", lambda age: (age, MAX_AGE)),
    (rf"(?:>|over){AGE}", lambda age: (math.floor(age) + 1, MAX_AGE)),
    (rf"(?:<=|\u2264){AGE}", lambda age: (0, age)),
    (rf"(?:<|under){AGE}", lambda age: (0, math.ceil(age) - 1)),
    (rf"{AGE}(?:months?|mths?|mos?)", lambda months: (months / 12, months / 12)),
    (rf"{AGE}(?:weeks?|wks?)", lambda weeks: (weeks / 52, weeks / 52)),
    (rf"{AGE}days?", lambda days: (days / 365, days / 365)),
)
AGE_PADDING = re.compile(
    r"^(?:aged?|about|approx\.?|est\.?|ca?\.|~|')|-?(?:years?|yrs?\.?|y[/.]?o\.?|y$)|-?olds?$|\?$|\s"
)
# The months of '3 y 4 m', the half of '4 1/2', and a closing '(est.)' or 'ish'.
AGE_ASIDE = re.compile(
    r"(?:(?<=y)|(?<=yr)|(?<=yrs)|(?<=year)|(?<=years)),? ?(?:1[01]|\d) ?m(?:o|os|onths?)?$"
    r"|(?<=\d)(?: [13]/[24]| ?[\u00bc-\u00be])"
    r"|(?<=[\d+]) ?(?:\(?(?:est|approx)\w*\.?\)?|-?ish|\*)$"
)
LOOKS_LIKE_A_DATE = re.compile(
    r"\d+([-/.])\d+\1\d+.*|\d+/\d+|[3-5]\d{4}(\.0+)?"
    r"|[\d\W]*(jan|feb|mar(?!e)|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*[\d\W]*"
)


def age_class(text: str) -> AgeClass:
    bare = AGE_ASIDE.sub("", re.sub("[\u2010-\u2015\u2212]", "-", text.lower()))
    bare = AGE_PADDING.sub("", bare)
    if word := AGE_WORDS.get(re.sub(r"[-.?\s]", "", text.lower()).removesuffix("s")):
        return word
    if LOOKS_LIKE_A_DATE.fullmatch(bare):
        raise BadCell(
            "is a date, probably an age class that a spreadsheet converted (10-14 becomes "
            "14 October); type it again as '10 to 14', or format the column as text"
        )
    for form, ends in AGE_FORMS:
        if found := re.fullmatch(form, bare):
            return _possible(*ends(*(float(age.replace(",", ".")) for age in found.groups())))
    raise BadCell("is not an age; write years (7), a class (10-14, 20+), foal or yearling")


def _possible(first: float, last: float) -> AgeClass:
    if first >= MAX_AGE + 1:
        raise BadCell(
            f"is past the oldest age, {MAX_AGE}; leave an unknown age empty, "
            "and head a column of birth years 'birth year'"
        )
    if last < first:
        raise BadCell("ends before it starts; write the younger age first, as in 10-14")
    return AgeClass(int(first), min(int(last), MAX_AGE))


def named_classes(classes: list[Ages]) -> list[Ages]:
    """'Adult' and 'juvenile' take in whatever younger ages the table does not list apart."""
    listed: set[AgeClass | None] = set(classes)
    young = {
        ages.last for ages in listed if ages and (ages.last <= 1 or ages in (JUVENILE, SUBADULT))
    }
    adults = AgeClass(max(young | {0}) + 1, MAX_AGE)
    below = max((last for last in young if last <= 1), default=-1)
    juveniles = AgeClass(below + 1, JUVENILE.last)
    subadults = AgeClass(2 if below == 1 or JUVENILE in listed else 1, SUBADULT.last)
    meant: dict[int, Any] = {id(ADULT): adults, id(JUVENILE): juveniles, id(SUBADULT): subadults}
    return [meant.get(id(ages), ages) for ages in classes]

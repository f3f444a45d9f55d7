"""Words and flags that say whether a horse is still in the herd."""

import re
from contextlib import suppress

from scenarios.readers import rough_dates
from scenarios.readers.cells import NO, BadCell, flag
from scenarios.readers.dates import Date

ALIVE, DEAD, GONE = "alive", "dead", "gone"

LIVING = r"alive|living|live[sd]?|extant|surviv\w*"
HERE = (
    r"present|current(ly)?|active|resident|releas\w*|returned|retained|remain\w*|kept|stay\w*"
    r"|(here|(in|on) (the )?(herd|range|site|population|reserve|park|hma|wild|island))"
    r"|free[- ]roaming|turned (out|back)"
)
DYING = (
    r"dead|died|death|deceased|euthani[sz]\w*|killed|culled|destroyed|put down|slaughter\w*"
    r"|still[- ]?(born|birth)|carcass|mortality|predat\w*|drowned|perished|rip|[\u2020\u271d]"
)
LEAVING = (
    r"gone|remov(ed|al)|sold|sale|adopt(ed|ion)|shipped|transfer\w*|export\w*|(re)?moved|relocat\w*"
    r"|transloc\w*|rehomed|emigra\w*|depart\w*|left|leaving|exit\w*|missing|lost|disappear\w*|ltf"
    r"|absent|inactive|escaped|stolen|holding|off[- ]range|sanctuary|donated|auction\w*"
)
# What a column headed 'status' may say of a horse that is plainly there.
STANDING = (
    r"pregnant|lactating|nursing|wet|dry|open|barren|maiden|in foal|with foal|(non\W?)?breed\w*"
    r"|bachelor|harem|band|lead|dominant|subordinate|satellite|solitary|lone|natal|member|founder"
    r"|mare|stallion|stud|gelding|gelded|intact|foal|filly|colt|yearling|juvenile|(sub\W?)?adult"
    r"|healthy|ok|good|fair|poor|thin|lame|injured|sick|(un)?treated|(un)?collared|(un)?marked"
    r"|new|seen|observed|confirmed|wild|feral|captured|gathered|recaptured?|immigrant"
    r"|calm|quiet|gentle|docile|shy|nervous|flighty|aggressive"
)
HEDGED = r"(?:(?:presumed|assumed|probably|likely|believed|found|reported|confirmed) )?"
# 'Left 2019' and 'sold to a ranch' tell of a horse, but not 'left hind sock' or 'lost a shoe'.
THEN = r"(?=$|\s*[^\w\s]|\s+(\d|(in|on|at|to|by|of|from|as|for|after|since|during|the herd)\b))"
NOT = r"(?:not|no longer|never|non)\W*"
MEANINGS = (
    (
        re.compile(rf"{HEDGED}((dead|shot|pts){THEN}|(?!dead)({DYING})(?!\w))|{NOT}({LIVING})\b"),
        DEAD,
    ),
    (re.compile(rf"{HEDGED}({LEAVING}){THEN}|{NOT}({HERE})\b"), GONE),
    (re.compile(rf"{HEDGED}(still )?({LIVING}|{HERE})\b|{NOT}({DYING}|{LEAVING})\b"), ALIVE),
)
# What yes and no mean, by the words of a flag's heading.
FLAGS = (
    (rf"\b({DYING})\b", (DEAD, ALIVE)),
    (rf"\b({LIVING})\b", (ALIVE, DEAD)),
    (rf"\b({LEAVING})\b", (GONE, ALIVE)),
    (rf"\b({HERE})\b", (ALIVE, GONE)),
)
# Whatever stands under 'cause of death' or 'sold to', the horse is no longer there.
ABOUT_AN_END = (
    r"(?=.*\b(cause|reason|age|place|to|type)\b)((cause|reason|age|place|type) (of |for |at )?)?"
    rf"((?P<death>{DYING})|{LEAVING})( (cause|reason|age|place|to|type))?"
    r"|(?P<span>lifespan|longevity)|adopter|buyer|purchaser"
)
BESIDE_A_FLAG = r"\b(is|ha|wa|been|still|now|yet|flag|statu|y|n|ye|no|or|horse|animal)\b"


def status_in(text: str) -> str:
    """A cell that says in words that the horse is alive, dead or gone."""
    for pattern, status in MEANINGS:
        if pattern.match(text.lower()):
            return status
    raise BadCell(f"is not a status; write {ALIVE}, {DEAD} or {GONE}")


def is_a_loss(text: str) -> bool:
    return any(pattern.match(text.lower()) for pattern, status in MEANINGS if status != ALIVE)


def date_in(text: str) -> Date | None:
    """That of 'died in 2019', if there is one."""
    with suppress(BadCell):
        if found := re.search(r"(\d[\d/.-]*)?\d{4}([/.-]\d[\d/.-]*\d)?", text):
            return min(rough_dates.readings(found[0]).values(), default=None)
    return None


def flag_meanings(heading: str) -> tuple[str, str] | None:
    """Of yes and no, where the words of a heading say nothing else: 'is alive', not 'dam alive'."""
    bare = " ".join(re.sub(BESIDE_A_FLAG, " ", heading).split())
    return next((meanings for words, meanings in FLAGS if re.fullmatch(words, bare)), None)


def status_under(heading: str, text: str) -> str:
    """A cell of a column that is known to hold statuses."""
    with suppress(BadCell):
        return status_in(text)
    if about := re.fullmatch(ABOUT_AN_END, heading):
        if text.lower() in ("none", "no", "0"):
            return ALIVE
        died = about["death"] or about["span"] or re.search(rf"\b({DYING})\b", text.lower())
        return DEAD if died else GONE
    if meanings := flag_meanings(heading):
        with suppress(BadCell):
            return meanings[not flag(text)]
    if re.search(rf"\b({STANDING})\b", text.lower()) or re.search("note|comment|remark", heading):
        return ALIVE
    return status_in(text)


def guesses(codes: list[str]) -> list[dict[str, str]]:
    """What unknown statuses may mean, given from the commonest down. The likeliest comes last."""

    def is_no(code: str) -> bool:
        lost = re.search(rf"\b({DYING}|{LEAVING})\b", code.lower())
        return bool(lost) or code.lower() in (*NO, "d", "x")

    living = next((code for code in codes if not is_no(code)), None)
    likely = {code: DEAD if re.search(f"{DYING}|^d$", code.lower()) else GONE for code in codes}
    likely |= {living: ALIVE} if living else {}
    return [{code: GONE if means == ALIVE else ALIVE for code, means in likely.items()}, likely]

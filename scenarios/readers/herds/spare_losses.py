"""Spare columns that may tell which horses are dead, gone or treated."""

import re

from scenarios.readers import lives
from scenarios.readers.cells import cell_key, flag
from scenarios.readers.drafts import Draft
from scenarios.readers.files import Answer
from scenarios.readers.herds.dose_columns import WHEN, has_products
from scenarios.readers.herds.hints import HUSBANDRY, NO_HORSES, SURVEYING, is_a_measure
from scenarios.readers.lives import ARRIVAL, DEATH, DEPARTURE, STATUS, UNSEEN_YEARS, is_dated
from scenarios.readers.roles import Column
from scenarios.readers.statuses import DYING, LEAVING, LIVING
from scenarios.wording import listed, quoted

NO_STATUS = rf"{HUSBANDRY}|{SURVEYING}|{NO_HORSES}|[a-z]{{3}}ed$"
PARTS = (
    r"hind|fore|front|side|hip|eye|ear|neck|leg|shoe|tooth|teeth|sock|brand|mark\w*|photo|weight"
    r"|band|harem|group|for|to be"
)
ABOUT_LOSS = rf"^(?!.*\b({PARTS})\b)(?={lives.OWN}({DYING}|{LEAVING})\b)"
LAST_KNOWN = r"(?=.*\blast\b).*\b(seen|sight|observ|record|alive|present)|^(end|final) (date|year)$"
MARKED_DEAD = re.compile(r"\u2020|(\(|- )(dead|died|deceased|rip\b|d\.)", re.I)


def ask_about_dates(draft: Draft, column: Column, year: int | None) -> None:
    """Only some horses have died or left, so such dates come with gaps."""
    if not is_dated(column):
        return
    if column.says(LAST_KNOWN) and column.values.total() > len(column.cells) / 2:
        _last_sightings(draft, column, year)
    elif column.says("entry|added|start|since") and year and max(lives.years_in(column)) > year:
        arrivals = draft.casting(ARRIVAL, column)
        raise draft.ask(
            column, "may tell of horses that came later", draft.ignoring(column), arrivals
        )
    elif column.says(ABOUT_LOSS) or (
        column.values.total() < len(column.cells) and not column.says(f"{HUSBANDRY}|seen|sight")
    ):
        roles = [WHEN, *(role for role in (ARRIVAL, DEPARTURE, DEATH) if role not in draft)]
        if DEPARTURE in draft:
            roles.append(DEPARTURE)
        answers = [draft.casting(role, column) for role in roles]
        message = "has dates that may tell which horses are dead, gone or treated"
        raise draft.ask(column, message, draft.ignoring(column), *answers)


def _last_sightings(draft: Draft, column: Column, year: int | None) -> None:
    if any(role in draft for role in (DEATH, DEPARTURE, STATUS)):
        return
    years = lives.years_in(column)
    latest = min(max(years), year or max(years))
    if min(years) <= latest - UNSEEN_YEARS:
        raise draft.ask(
            column,
            f"has horses last seen as long ago as {min(years)}, which may be dead",
            draft.ignoring(column, when="If they are all still there"),
            draft.casting(lives.LAST_SEEN, column, when="To leave out those long unseen"),
        )


def ask_about_marks(draft: Draft, column: Column) -> None:
    """Ticks, initials or remarks that may say who is dead or gone."""
    keys = set(map(cell_key, list(column.values)[:10]))
    has_two_sides = len(keys) > 1 or column.values.total() < len(column.cells)
    is_ticked = column.share(flag) == 1 and has_two_sides and any(map(flag, keys))
    is_ticked = is_ticked and not column.says(NO_STATUS)
    is_coded = is_ticked or (
        keys in ({"a", "d"}, {"l", "d"}) and column.says(r"stat|li[fv]e|^.{0,4}$|\d")
    )
    is_coded = is_coded and STATUS not in draft and DEATH not in draft
    says_living = column.says(rf"{lives.OWN}({LIVING}|present)\b") and len(keys) < 4
    is_headed = column.says(ABOUT_LOSS) or (says_living and not column.holds(is_a_measure))
    if is_coded or (is_headed and has_two_sides and DEATH not in draft):
        message = "may say which horses are still in the herd"
    elif column.says(lives.OWN) and lives.tells_of_losses(column):
        if STATUS in draft or DEATH in draft:
            return
        message = "says of some horses that they are dead or gone"
    else:
        return
    answer = draft.casting(STATUS, column, when="To leave out the dead and gone")
    raise draft.ask(column, message, draft.ignoring(column), answer, *_yearly_doses(draft, column))


def _yearly_doses(draft: Draft, column: Column) -> list[Answer]:
    """Beside a product, ticks under the years are more likely its doses."""
    if not (has_products(draft) and column.words.isdecimal()) or WHEN in draft:
        return []
    years = [each for each in draft.spare if each.words.isdecimal()]
    return [draft.casting(WHEN, *years, when="If the marks under the years are doses")]


def note_marked_names(draft: Draft) -> None:
    if DEATH in draft or STATUS in draft:
        return
    labels = (text for role in ("id", "name") if role in draft for text in draft[role].values)
    if marked := [quoted(text) for text in labels if MARKED_DEAD.search(text)]:
        draft.notes.append(f"Counted, though named as if dead: {listed(marked)}.")

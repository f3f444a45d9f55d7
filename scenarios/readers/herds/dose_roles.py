"""Which columns hold darting records. Headings only hint: 'Vaccine' may hold products or dates."""

import re
from collections import Counter

from abm.engine import MALE
from abm.founding import TREATMENTS
from scenarios.readers.cells import BadCell, flag
from scenarios.readers.drafts import BY_HEADING, Draft
from scenarios.readers.herds.dose_columns import (
    BOOSTER,
    DOSES,
    PRODUCTS,
    ROLES,
    SHOTS,
    WHAT,
    WHEN,
    dated_or_marked,
    dates_only,
    has_products,
    headed,
    is_booster,
    marks,
    times_given,
)
from scenarios.readers.lives import is_dated
from scenarios.readers.roles import Column, takes
from scenarios.readers.sexes import kind_of
from scenarios.readers.treatments import named, with_product

DOSING = r"prim(er|ed)|boost|\bdos(e|ing)|dart|\bshot|inject|vaccin|treat|contracep|\bjab|inocul"
DOSING += "|(birth|fertility) control|^date (given|administered)$"
VETERINARY = r"tetan|\bflu|influ|raby|nile|wnv|worm|strangle|herpe|coggin|antibio|wound|injur|\bvet"
NOT_GIVEN = (
    r"\b(due|next|plan\w*|schedul\w*|expir\w*|by|who|darter|lot|batch|site|distance|range|foal\w*"
    r"|birth(?! control)|born|dob|before|after|since|until|eligible|needed|need|ml|mg|volume)\b"
)


def judge(draft: Draft, is_log: bool = False) -> None:
    is_dated_anyway = WHAT in draft and not {"date", "year"}.isdisjoint(
        map(str.lower, draft.headings)
    )
    claims = [draft[name] for name in draft.every(WHAT)]
    for role in ROLES:
        if not draft.said(role) and role not in draft.codes:
            draft.release_all(role, but=_fits if role in (WHAT, WHEN) else None)
    for column in draft.spare:
        likely, is_tick = _role_for(column, is_log), column.share(flag) == 1
        if likely == WHEN and ((is_tick and is_dated_anyway) or _is_for_males_too(draft, column)):
            continue
        if likely and not (draft.said(likely) and likely not in PRODUCTS):
            draft.assign(likely, column)
    if claims and claims[0].place not in draft.reasons and not has_products(draft):
        draft.assign(WHAT, claims[0], BY_HEADING)  # so that its words are asked about
    if len(products := draft.every(WHAT)) > 1:
        beside = {draft.places[name] + side for name in products for side in (-1, 1)}
        for column in draft.spare:
            if column.place in beside and column.says("^(date|year)") and is_dated(column):
                draft.assign(WHEN, column)


def _is_for_males_too(draft: Draft, column: Column) -> bool:
    """Then it is no contraceptive. A few may be slips, which are refused later."""
    if "sex" not in draft or WHAT in draft:
        return False
    dosed = Counter(
        s
        for s, cell in zip(draft["sex"].cells, column.cells, strict=True)
        if cell in column.values and marks(cell) != 0
    )
    males = sum(
        n for text, n in dosed.items() if takes(kind_of, text) and kind_of(text).sex == MALE
    )
    return 4 * males > dosed.total()


def _fits(role: str, column: Column) -> bool:
    return column.holds(with_product if role == WHAT else dates_only)


def _role_for(column: Column, is_log: bool) -> str | None:
    if not column.values or column.says(VETERINARY) or column.says(NOT_GIVEN):
        return None
    in_cells = {named(text) for text in list(column.values)[:50] if takes(named, text)}
    is_worded = len(column.values) <= 50 and column.holds(named)
    if is_worded and any(each.code for each in in_cells) and not column.holds(_is_gelding):
        return WHAT
    heading = headed(column)
    if heading.code:  # any marks that are not understood are then asked about
        return TREATMENTS[heading.code]
    if heading.year and column.words.isdecimal():  # a year's column, with a mark for each dose
        is_marked = all(map(SHOTS.fullmatch, column.values))
        return WHEN if is_marked or (is_log and column.holds(dated_or_marked)) else None
    boosts = heading.is_booster or any(each.is_booster for each in in_cells)
    if boosts and not heading.year and column.share(is_booster) == 1:
        return BOOSTER
    return _role_by_heading(column) if column.says(DOSING) else None


def _role_by_heading(column: Column) -> str | None:
    if re.search(r"doses|treatments|shots|times", column.heading, re.I) and column.holds(
        times_given
    ):
        return DOSES
    return WHEN if column.holds(dates_only) or _is_ticked(column) else None


def _is_ticked(column: Column) -> bool:
    """Such as 'Darted' with yes or no. 'Vaccinated' alone is more likely the vet's work."""
    return (
        column.share(flag) == 1
        and any(map(flag, column.values))
        and column.says(r"prim|boost|dart|dos|contracep|control|\d{4}")
    )


def _is_gelding(text: str) -> None:
    if text.lower() != "gelding":
        raise BadCell("is no gelding")

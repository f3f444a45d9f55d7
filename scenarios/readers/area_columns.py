"""Which columns of an agency's table hold each herd's name, horses, AML and area.

Such a table gives most things several times: for horses and burros, for the land that a herd once
had and the land managed for it, as a figure and as a percentage. So each word of a heading counts.
"""

import re
from collections.abc import Callable

from abm.landscape import KM2_IN
from abm.settings import MAX_HORSES
from scenarios.readers.cells import BadCell, figure
from scenarios.readers.drafts import Draft
from scenarios.readers.layout import TOTALS
from scenarios.readers.roles import Column, Role
from scenarios.readers.splits import ask_about_species, ask_which, keys_of, splitter

KM2_EACH = {key.removeprefix("area_"): km2 for key, km2 in KM2_IN.items()}
KM2_EACH["square miles"] = 640 * KM2_EACH["acres"]
UNITS = {
    "km2": r"\bkm ?2|sq\w* ?k(m|ilo)",
    "acres": r"acre",
    "hectares": r"hectare|\bha$",
    "square miles": r"\bmi ?2|sq\w* ?mi",
}
IN_UNITS = "|".join(UNITS.values())
AML = r"\baml\b|management level|target|objective"
LOW, HIGH = r"\b(low|lower|lo|min|minimum|from|bottom)\b", r"\b(high|upper|hi|max|maximum|top)\b"
BURROS = r"burro|donkey"
DERIVED = r"percent|\bpct|\b(over|above|exces|per|ratio|at|date|dt|recent|last|id|code)\b|density"
HERD = r"horse|\bpop|count(?![ry])|estimat|\best\b|inventory|censu|\b(head|number|size)\b"
NOT_THE_HERD = r"remov|gather|treat|adopt|foal|mare|stallion|adult|band|death|growth|area|\bhma\b$"
NO_END = r"\bpop|count|estimat|^horse$", BURROS, DERIVED


def aml_range(text: str) -> tuple[int, ...]:
    """'150-300', '150 to 300' or one figure."""
    ends = [figure(end.strip()) for end in re.split("[-\u2013\u2014]|to", text, maxsplit=1)]
    if "%" in text or ends != sorted(ends) or any(n % 1 or not 0 <= n <= MAX_HORSES for n in ends):
        raise BadCell("is not an AML; write its lower and upper end in horses, as 150-300")
    return tuple(map(int, ends))


# fmt: off
COLUMNS = {
    "name": Role(["hma name", "herd name", "herd area name", "herd management area name", "hma",
                  "herd area", "herd management area", "herd", "area name"]),
    "horses": Role(["est horse pop", "horse population", "horse pop", "estimated horses",
                    "population", "population estimate", "herd size", "pop", "size", "count"],
                   figure),
    "foals": Role(holds=figure),  # only ever given by the user, to be added to the horses
    "aml low": Role(["horse aml low", "lower aml", "aml min", "minimum aml"], figure),
    "aml high": Role(["horse aml high", "upper aml", "aml max", "maximum aml"], figure),
    "aml": Role(holds=aml_range),
    "acres": Role(["total acres", "area acres", "acreage", "gis acres", "blm acres"], figure),
    "km2": Role(["area km2", "total km2", "square km", "sq km", "area sq km", "square kilometres"],
                figure),
    "hectares": Role(holds=figure),
    "square miles": Role(holds=figure),
    "burros": Role(["est burro pop", "burro population", "burro pop"], figure),
}
# fmt: on


def judge(draft: Draft) -> None:
    for role in ("horses", "aml low", "aml high", "aml"):  # as in 'Population (burros)', '% AML'
        if role in draft and not draft.said(role) and _is_of_something_else(draft[role]):
            draft.release(role)
    if "horses" in draft and not draft.said("horses") and draft["horses"].says(IN_UNITS):
        draft.release("horses")  # as in 'Size (sq mi)'
    names = [c for c in draft.spare if c.values and not c.holds(figure)]
    _fill(
        draft,
        "name",
        [c for c in names if c.says(r"name|\b(hma|herd|area|unit|territory)\b")],
        _as_name,
    )
    _aml(draft)
    _area(draft)
    herds = [c for c in _figures(draft) if c.says(HERD) and not c.says(f"{AML}|{NOT_THE_HERD}")]
    _fill(draft, "horses", [c for c in herds if not _is_of_something_else(c)], _of_horses)
    burros = [c for c in _figures(draft) if c.says(BURROS) and not c.says(f"{AML}|{DERIVED}")]
    _fill(draft, "burros", burros[:1], _of_horses)
    _ask_about_foals(draft)
    for needed in (["name"], ["horses"], ["aml low", "aml high", "aml"], ["acres", *KM2_EACH]):
        draft.require(*dict.fromkeys(needed))
    totals = [row for row, name in enumerate(draft["name"].cells) if TOTALS.search(name)]
    draft.leave_out(totals, "totals")
    for column in draft.spare:
        ask_about_species(draft, column)
    _ask_about_repeats(draft)


def _ask_about_foals(draft: Draft) -> None:
    draft.release_all("foals")
    adults, foals = ([c for c in _figures(draft) if c.says(kind)] for kind in ("adult", "foal"))
    if "horses" not in draft and len(adults) == len(foals) == 1:
        both = {"columns": {"horses": adults[0].heading, "foals": foals[0].heading}}
        alone = draft.casting("horses", adults[0])
        raise draft.ask(adults[0], "leaves out the foals", alone, ("To add them", both))


def _figures(draft: Draft) -> list[Column]:
    return [column for column in draft.spare if column.holds(figure)]


def _is_of_something_else(column: Column) -> bool:
    return column.says(DERIVED) or (column.says(BURROS) and not column.says("horse"))


def _fill(draft: Draft, role: str, columns: list[Column], merit: Callable[[Column], int]) -> None:
    """With the best of these, unless it has a column. Between equals the user is asked."""
    if role not in draft:
        best = max(map(merit, columns), default=0)
        for column in (column for column in columns if merit(column) == best):
            draft.propose(role, column)


def _as_name(column: Column) -> int:
    is_own = len(column.values) > column.values.total() / 2  # and not a state's or an office's
    return 4 * is_own + 2 * (not column.says(r"\b(id|code)\b")) + column.says("name")


def _of_horses(column: Column) -> int:
    return column.says("horse") - column.says(BURROS)


def _aml(draft: Draft) -> None:
    found = [c for c in draft.spare if c.says(AML) and c.holds(aml_range)]
    found = [c for c in found if not _is_of_something_else(c) and not c.says(r"\b(year|yr)\b")]
    if not draft.said("aml"):
        _fill(draft, "aml low", [c for c in found if c.says(LOW)], _of_horses)
        _fill(draft, "aml high", [c for c in found if c.says(HIGH)], _of_horses)
    ends = [role for role in ("aml low", "aml high") if role in draft]
    if not ends:
        _fill(draft, "aml", found, _of_horses)
    elif draft.said("aml"):
        draft.drop(*ends)
    elif len(ends) == 2:
        draft.drop("aml")
    elif not draft.said(ends[0]):  # the other end may stand beside it, under no telling heading
        other, step = ("aml high", 1) if ends == ["aml low"] else ("aml low", -1)
        draft.release("aml")
        for column in _figures(draft):
            if column.place == draft.places[ends[0]] + step and not column.says(
                "|".join([*NO_END, IN_UNITS])
            ):
                ignoring = draft.ignoring(column, when="If there is only one AML figure")
                answer = draft.casting(other, column)
                raise draft.ask(column, "may be the other end of the AML", ignoring, answer)
    else:
        draft.release("aml")
        other, hint = ("aml high", HIGH) if ends == ["aml low"] else ("aml low", LOW)
        beside = [c for c in _figures(draft) if abs(c.place - draft.places[ends[0]]) == 1]
        _fill(draft, other, [c for c in beside if c.says(hint)], _of_horses)


def _area(draft: Draft) -> None:
    """Horses roam all the land of their management area, whoever owns it."""

    def merit(column: Column) -> int:
        managed = column.says(r"\bhma\b|management") - column.says(r"^ha\b|herd area|histor|origin")
        return (
            3 * managed + column.says("total") - column.says(r"blm|public|private|other|transfer")
        )

    for unit, hint in UNITS.items():
        if not any(each in draft for each in KM2_EACH):
            sizes = [c for c in _figures(draft) if c.says(hint) and not c.says(DERIVED)]
            _fill(draft, unit, sizes, merit)
    units = sorted((unit for unit in KM2_EACH if unit in draft), key=lambda u: not draft.said(u))
    draft.drop(*units[1:])


def _ask_about_repeats(draft: Draft) -> None:
    """A table of several years would count each herd several times."""
    names = keys_of(draft["name"])
    if len(set(names)) <= 0.6 * len(names) and (column := splitter(draft, names)):
        whole = draft.ignoring(column, when="If each row is a herd of its own")
        raise ask_which(draft, column, "tables of the same herds", whole)

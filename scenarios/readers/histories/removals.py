"""Which columns of a history hold removals. One that is missed passes for slow growth."""

import re
from typing import NoReturn

import numpy as np

from abm.engine import Floats
from scenarios.readers.cells import figure
from scenarios.readers.drafts import MOST_ANSWERS, Draft
from scenarios.readers.figures import figures, total_among
from scenarios.readers.files import Answer
from scenarios.readers.histories import hints
from scenarios.readers.histories.details import is_a_removal
from scenarios.readers.histories.roles import PART, RETURNED, SO_FAR
from scenarios.readers.histories.series import has_horses, horses_in, years_of
from scenarios.readers.roles import Column
from scenarios.readers.sheet_choice import together
from scenarios.readers.table import MOST_CODES
from scenarios.wording import listed, quoted

# With these a heading may be of removals, or of something else that goes with one.
IN_DOUBT = rf"{hints.OTHER_FIGURES}|\b(pre|post|before|after|since)\b"
HORSES = r"\b(?!(?:19|20)\d\d\b)(\d[\d,]*)\b"
TOLD = re.compile(
    rf"(?P<before>{HORSES})( [a-z]+){{0,2}} ({hints.REMOVALS})"
    rf"|({hints.REMOVALS})\w* (of )?(?P<after>{HORSES})"
)
STAYED = "If those horses stayed on the range"


def judge(draft: Draft) -> None:
    """One column that says so is taken. Several may overlap, and the gathered may be released."""
    if draft.said("removed") or SO_FAR in draft:
        draft.release_all("removed")
    elif "kind" not in draft or not any(map(is_a_removal, draft["kind"].values)):
        _choose(draft)
        _ask_about_others(draft)
    if brought := [c for c in draft.spare if c.says(hints.BROUGHT) and has_horses(c)]:
        message = "may hold horses brought in, which would pass for growth"
        raise draft.ask(brought[0], message, draft.ignoring(*brought, when="To go on regardless"))


def _choose(draft: Draft) -> None:
    headed = [draft[name] for name in draft.every("removed")]
    named = headed[:1] + list(filter(has_horses, headed[1:]))
    named += [
        c for c in draft.spare if has_horses(c) and c.says(hints.REMOVALS) and not c.says(IN_DOUBT)
    ]
    if not named:
        return
    chosen = total_among(named) if named[1:] else named[0]
    if chosen is None:
        _ask(draft, named, "is one of several that may hold removals")
    if headed != [chosen]:
        draft.release(*draft.every("removed"))
        draft.assign("removed", chosen)


def _ask_about_others(draft: Draft) -> None:
    taken = _figures(draft["removed"]) if "removed" in draft else np.zeros(len(draft.rows))
    maybe = [c for c in draft.spare if has_horses(c) and _may_be_more(draft, c, taken)]
    if maybe and "removed" in draft:
        maybe = [c for c in maybe if not c.says(hints.CAUGHT)] or maybe  # who include the others
        _ask(draft, [*maybe, draft["removed"]], "may hold more removals")
    if maybe:
        _ask(draft, maybe, "may hold removals")
    for column in draft.spare if "removed" not in draft else ():
        if not column.holds(figure):
            _ask_about_remarks(draft, column)
        elif column.says(hints.REMOVALS) and column.says("cumul|to date|running|so far"):
            running = draft.casting(SO_FAR, column, when="If it is their running total")
            raise draft.ask(column, "may hold removals", draft.ignoring(column), running)


def ask_about_sheets(draft: Draft) -> None:
    own = draft.sheet.name
    others = [name for name in draft.sheets if name != own and re.search(hints.TAKEN, name.lower())]
    kinds = draft["kind"].values if "kind" in draft else ()
    has_some = "removed" in draft or SO_FAR in draft or any(map(is_a_removal, kinds))
    if others and not has_some and draft.file.directions.sheet is None:
        message = f"sheet {quoted(others[0])} may hold removals"
        raise draft.file.ask("", message, together([own]), together([own, others[0]]))


def _may_be_more(draft: Draft, column: Column, taken: Floats) -> bool:
    """Beside the removed stand the gathered, who include them, and the adopted, who are some.

    Horses that were shot may never have been caught.
    """
    if taken.any():
        others = _figures(column)
        includes = (others >= taken).all() and column.says(hints.CAUGHT)
        if (includes or (others <= taken).all()) and not draft["removed"].says("cull|shot"):
            return False
    elif column.says(hints.REMOVALS):
        return True
    is_handled = column.says(hints.HANDLED) and not column.says(hints.OTHER_FIGURES)
    return is_handled or _explains_falls(draft, column, taken)


def _ask(draft: Draft, columns: list[Column], message: str) -> NoReturn:
    answers: list[Answer] = [draft.ignoring(*columns, when=STAYED)]
    choices = [[column] for column in reversed(columns[:MOST_ANSWERS])]
    for chosen in [*choices, columns] if len(columns) > 1 else choices:
        headings = [column.heading for column in chosen]
        when = f"If the removals are {listed(map(quoted, headings), 'plus')}"
        answers.append((when, {"columns": {"removed": headings if chosen[1:] else headings[0]}}))
    for back in [c for c in draft.spare if c.says("releas|return") and c.holds(figure)][:1]:
        gathered, returned = columns[0].heading, back.heading
        said = {"columns": {"removed": gathered, RETURNED: returned}}
        answers.append((f"If they are {quoted(gathered)} less {quoted(returned)}", said))
    raise draft.ask(columns[0], message, *answers)


def _ask_about_remarks(draft: Draft, column: Column) -> None:
    """Such as '25 removed in October'."""
    told = {text: TOLD.search(text[:200].lower()) for text in list(column.values)[:MOST_CODES]}
    if any(told.values()):
        codes = {
            text: found["before"] or found["after"] if found else "0"
            for text, found in told.items()
        }
        figures = listed(each for each in codes.values() if each != "0")
        said = {"columns": {"removed": column.heading}, "codes": {"removed": codes}}
        answer = f"If the removals are {figures}", said
        raise draft.ask(column, "tells of removals", draft.ignoring(column, when=STAYED), answer)


def _explains_falls(draft: Draft, column: Column, already: Floats) -> bool:
    """Whether the herd grows more evenly once these too are taken from its counts.

    Any series may do so a little by chance. One that is nothing in some years, as removals are
    between gathers, is suspected on less.
    """
    is_series = "count" in draft or PART in draft
    if not is_series or column.says(f"{hints.CLASSES}|{hints.DOSES}|{hints.SPREADS}"):
        return False
    years, horses = years_of(draft), horses_in(draft)
    rows = np.flatnonzero((horses > 0) & np.isfinite(years))
    rows = rows[np.argsort(years[rows], kind="stable")]
    counts, taken, gaps = horses[rows], _figures(column)[rows], np.diff(years[rows])
    before = counts - already[rows]
    is_sparse = (taken == 0).sum() >= len(rows) / 3 and not column.says(hints.OTHER_FIGURES)
    if len(rows) < 5 - is_sparse or not gaps.all() or (taken >= before).any():
        return False
    as_given, left = (np.log(counts[1:] / n[:-1]) / gaps for n in (before, before - taken))
    evener = 1.25 if is_sparse else 2 + 10 / len(rows)
    return bool(as_given.std() > 0.03 and left.std() < as_given.std() / evener)


def _figures(column: Column) -> Floats:
    return np.nan_to_num(figures(column))

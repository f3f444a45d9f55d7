"""Which columns of a history are which, by their values as well as their headings."""

import re

import numpy as np

from scenarios.readers.cells import BadCell, figure
from scenarios.readers.dates import month_named, readings
from scenarios.readers.drafts import BY_USER, MOST_ANSWERS, Draft
from scenarios.readers.figures import figures, filled, is_sum, total_among, typical
from scenarios.readers.files import Answer
from scenarios.readers.histories import hints, leftovers, removals
from scenarios.readers.histories.details import NEVER_COUNTED, UNFINISHED
from scenarios.readers.histories.roles import GROUP, PART, RETURNED, SO_FAR, ZONE
from scenarios.readers.roles import Column
from scenarios.wording import listed, quoted

CALENDAR = range(1850, 2101)
FEW = 20  # figures below this may be a herd's number in a list, or a tally of flights
MOST_PARTS = 50
ADULTS = r"^(?!.*(foal|male|mare|stallion|burro)).*adult"
NO_COUNT = "|".join(
    (hints.OTHER_FIGURES, hints.REMOVALS, hints.HANDLED, hints.DOSES, hints.SPREADS)
)


def judge(draft: Draft, of_adults: bool = False) -> None:
    """`of_adults`, the user has said that the counts leave out the year's foals."""
    for role in (ZONE, GROUP, PART, SO_FAR, RETURNED):
        draft.release_all(role)
    draft.release_all("kind", but=_tells_counts_apart)
    _dates(draft)
    adults = [column for column in _candidates(draft) if column.says(ADULTS)]
    if of_adults and len(adults) == 1 and not draft.said("count") and PART not in draft:
        draft.assign("count", adults[0])
    _count(draft, of_adults)
    if not of_adults and "count" in draft and draft["count"].says(ADULTS):
        draft.notes.append(
            f"{quoted(draft.heading('count'))} is taken to include any foals then born. "
            "If it does not, set herd.adults_only in a scenario."
        )
    removals.judge(draft)
    leftovers.ask_about_herds(draft)
    if PART not in draft and not draft.said("count") and not draft["count"].says(ADULTS):
        _second_counts(draft)
    if "se" in draft.roles:
        _errors(draft)
        leftovers.doses(draft)


def _tells_counts_apart(_: str, column: Column) -> bool:
    """'Type' may as well name herds, which only a spare column is suspected of."""
    return any(
        re.search(f"{NEVER_COUNTED.pattern}|{UNFINISHED.pattern}|{hints.COUNTS}", t.lower())
        for t in column.values
    )


def _calendar(text: str) -> None:
    """Stricter than a column headed 'year' needs to be: 412 is no year, and 20932 no date."""
    is_serial = re.fullmatch(r"\d{5}([.,]\d*)?|\d+[.,]\d*[1-9]\d*|\d[, ]\d{3}", text)
    if is_serial or any(date.year not in CALENDAR for date in readings(text).values()):
        raise BadCell


def _dates(draft: Draft) -> None:
    for role, other in (("year", "date"), ("date", "year")):  # as when 'Time' is of day
        is_spare = role in draft and other in draft and not draft.said(role)
        if is_spare and draft[role].values and not draft[role].holds(readings):
            draft.release(role)
    dated = [column for column in draft.spare if column.share(_calendar) > 0.9]
    for role, hint in (("treatment date", hints.DOSES), ("removal date", hints.TAKEN)):
        own = [column for column in dated if column.says(hint)]
        dated = [column for column in dated if column not in own]
        own = [c for c in own if not c.holds(figure) and not c.says(r"\b(last|recent|next)\b")]
        if len(own) == 1 and role in draft.roles and role not in draft:
            draft.assign(role, own[0])
    if "year" not in draft and "date" not in draft:
        _undated(draft, [column for column in dated if all(column.cells)] or dated)
    if "month" not in draft:
        months = [c for c in draft.spare if c.share(month_named) == 1 and not c.share(figure)]
        if len(months) == 1 and not months[0].says(f"{hints.TAKEN}|{hints.DOSES}"):
            draft.assign("month", months[0])


def _undated(draft: Draft, dated: list[Column]) -> None:
    """A herd of about 2,000 has counts that look like years, but they do not run in order."""
    likely = [column for column in dated if not column.holds(figure) or _is_steady(column)]
    if len(likely) != 1:
        answers = [draft.casting("year", column) for column in reversed(dated[:MOST_ANSWERS])]
        if answers:
            headings = listed((quoted(column.heading) for column in dated), "or")
            raise draft.file.ask("", f"has no column for year, unless it is {headings}", *answers)
        draft.require("year", "date")
    draft.assign("year" if likely[0].holds(figure) else "date", likely[0])


def _is_steady(column: Column) -> bool:
    years = np.unique(filled(column))
    return bool(len(years) < 2 or np.median(np.diff(years)) <= 5)


def _count(draft: Draft, of_adults: bool) -> None:
    """If the counts could be in several columns, it asks."""
    if PART in draft:
        draft.drop("count")
        foals = [draft[name] for name in draft.every(PART) if draft[name].words == "foal"]
        if foals and of_adults:  # which are added to them later
            draft.set_aside(foals[0], BY_USER)
        if foals and "foals" in draft.roles and "foals" not in draft:
            draft.assign("foals", foals[0], BY_USER)
        return
    if "count" in draft and (draft.said("count") or not _is_label(draft)):
        return
    found = _candidates(draft)
    draft.release("count")
    whole = [column for column in found if not column.says(hints.CLASSES)]
    if total := total_among(found):
        whole = [total]
    named = [column for column in whole if column.says(hints.COUNTS)]
    least = typical(named[0]) / 3 if named else 0
    sure = named + [c for c in whole if c not in named and typical(c) > least]
    if len(sure) == 1 and (total or named or len(found) == 1):
        draft.assign("count", sure[0])
    elif found:
        _ask_for_count(draft, sure, found)
    draft.require("count")


def _candidates(draft: Draft) -> list[Column]:
    """The spare columns that could be numbers of horses."""
    return [
        column
        for column in draft.spare
        if column.holds(figure)
        and not column.says(f"{NO_COUNT}|{hints.LOWER}|{hints.UPPER}")
        and filled(column).min() >= 0
        and not _only_numbers_things(column)
        and not (column.says("year|date") and column.share(_calendar) == 1)
    ]


def _only_numbers_things(column: Column) -> bool:
    """The rows, as 1, 2, 3; or the herd, as 1, 1, 1; or else it holds shares."""
    numbers = filled(column)
    in_turn = len(numbers) > 2 and numbers[0] <= 1 and (np.diff(numbers) == 1).all()
    return bool(in_turn or numbers.max() <= 1 or any("%" in text for text in column.values))


def _is_label(draft: Draft) -> bool:
    """Whether the column headed like a count, such as 'Pop' or 'N', is something else."""
    column, others = draft["count"], _candidates(draft)
    if not others or not column.share(figure):
        return bool(others)
    numbers = filled(column)
    if len(numbers) > 2 and (_only_numbers_things(column) or len(column.values) == 1):
        return numbers.max() < FEW or any(other.says(hints.COUNTS) for other in others)
    larger = (other for other in others if typical(other) > 5 * numbers.max())
    return numbers.max() < FEW and any(other.says(hints.COUNTS) for other in larger)


def _ask_for_count(draft: Draft, likely: list[Column], found: list[Column]) -> None:
    if "foals" in draft and not likely:
        found = [*found, draft["foals"]]
    headings = [column.heading for column in found]
    answers = [draft.casting("count", c) for c in reversed((likely or found)[:MOST_ANSWERS])]
    if 1 < len(found) <= MOST_PARTS:
        added: Answer = f"To add up {listed(map(quoted, headings))}", {"columns": {PART: headings}}
        answers.insert(0 if likely else len(answers), added)
    message = f"has no column for count, unless it is {listed(map(quoted, headings), 'or')}"
    raise draft.file.ask(draft.sheet.place(draft.layout.header.row), message, *answers)


def _second_counts(draft: Draft) -> None:
    """Other figures for the whole herd, as when a raw count stands beside an estimate."""
    count, others = draft["count"], _candidates(draft)
    if is_sum(count, others):
        return
    rivals = [c for c in others if _is_rival(count, c) and not _follows_from_count(draft, c)]
    if rivals:
        message = f"may be a second set of counts, beside {quoted(count.heading)}"
        answers = [draft.casting("count", c) for c in (*rivals[: MOST_ANSWERS - 1], count)]
        raise draft.ask(rivals[0], message, *answers)


def _follows_from_count(draft: Draft, other: Column) -> bool:
    """A forecast, what was left after a removal, or the total with burros."""
    count, burros = draft["count"], [c for c in draft.spare if c.says(hints.BURROS)]
    removed = [draft[name] for name in draft.every("removed")]
    if other.says(NEVER_COUNTED.pattern) or is_sum(other, [count, *burros[:1]]):
        return True
    given = np.isfinite(left := figures(other))
    taken = np.nansum([np.zeros(len(left)), *map(figures, removed)], axis=0)
    return bool((abs(figures(count) - taken - left)[given] < 1).all())


def _is_rival(count: Column, other: Column) -> bool:
    if other.says(hints.CLASSES):
        return False
    ours, theirs = figures(count), figures(other)
    both = (ours > 0) & (theirs > 0)
    if not both.any():  # each is filled where the other is not
        return other.says(hints.COUNTS) and typical(other) > typical(count) / 3
    ours, theirs = np.log(ours[both]), np.log(theirs[both])
    if len(ours) > 2 and not (np.ptp(ours) and np.ptp(theirs)):
        return bool(np.ptp(theirs))  # a figure that never changes is hardly a count
    ratio = np.exp(np.median(theirs - ours))
    if other.says(hints.COUNTS):
        may_follow = len(ours) < 4 or np.corrcoef(ours, theirs)[0, 1] > 0.5
        return bool(1 / 3 < ratio < 20 and (may_follow or other.says(hints.HERD_SIZES)))
    return bool(len(ours) > 3 and (theirs - ours).std() < ours.std() / 3 and 2 / 3 < ratio < 1.5)


def _errors(draft: Draft) -> None:
    """An error follows its count, and an interval lies either side of it."""
    if "count" not in draft or any(role in draft for role in ("cv", "se")):
        return
    count = draft["count"]
    after = [c for c in draft.spare if c.place > count.place and c.holds(figure)]
    near = [c for c in after[:3] if not c.says(rf"\baml\b|target|{hints.CLASSES}")]
    horses = figures(count)
    lows = [c for c in near if c.says(hints.LOWER) and _is_bound(figures(c), horses)]
    highs = [c for c in near if c.says(hints.UPPER) and _is_bound(horses, figures(c))]
    if (lows or "low" in draft) and (highs or "high" in draft):
        for role, columns in (("low", lows), ("high", highs)):
            if role not in draft:
                draft.assign(role, columns[0])
    elif spreads := [c for c in near[:1] if c.says(hints.SPREADS) and typical(c) > 1]:
        draft.assign("se", spreads[0])


def _is_bound(lower: np.ndarray, upper: np.ndarray) -> bool:
    return bool((lower < upper).any() and not (lower > upper).any() and len(set(lower)) > 1)

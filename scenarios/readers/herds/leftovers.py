"""The spare columns of a herd's table that could change the herd, and what to ask about them."""

import re

from abm.engine import FEMALE, MALE
from scenarios.readers.cells import age_class, cell_key, flag
from scenarios.readers.drafts import MOST_ANSWERS, Draft
from scenarios.readers.herds import identities, tallies
from scenarios.readers.herds.dose_columns import WHEN, has_products
from scenarios.readers.herds.hints import HUSBANDRY, is_a_measure
from scenarios.readers.herds.identities import whole
from scenarios.readers.herds.roles import AGES
from scenarios.readers.herds.spare_counts import ask_about_counts
from scenarios.readers.herds.spare_losses import ask_about_dates, ask_about_marks, note_marked_names
from scenarios.readers.lives import BIRTH, is_dated
from scenarios.readers.roles import Column, takes
from scenarios.readers.sexes import kind_of
from scenarios.readers.splits import ask_about_species
from scenarios.wording import listed, quoted

MOST_LABELS, MOST_SEXES = 200, 6
OF_THE_SURVEY = r"\blat|\blon|utm|east|north|elev|temp|wind|zone|unit|site|\bid\b"
COMPANIONS = r"band|harem|group|lead|stallion|companion|mate|with|foal|offspring|grand"
HERDS = (
    r"^(hma|herd|herd (management )?area|(sub)?population|pop|reserve|park|complex|specy|island)"
    r"( (name|id|code))?$"
)
OCCASIONS = (
    r"^(survey|censu|count|season|period|month|visit|round|session|method)( (name|id|no|number))?$"
)
SEEN_AGAIN = r"\b(dup|doubl|re ?sight|re ?count|repeat)"
NOT_TO_COUNT = re.compile(r"\bduplicate|do ?n[o']?t count|counted twice|double.?count", re.I)


def ask_about(draft: Draft, year: int | None) -> None:
    """Raises the first question, if there is any."""
    is_wide = bool(tallies.columns(draft))
    is_by_horse = not is_wide and "count" not in draft
    for column in draft.spare:
        ask_about_species(draft, column)
    _sex_and_age(draft, is_wide)
    for column in (column for column in draft.spare if column.values):
        _labels(draft, column, is_by_horse)
        _duplicates(draft, column, is_by_horse)
        ask_about_counts(draft, column, is_wide, is_by_horse)
        if is_by_horse:
            ask_about_dates(draft, column, year)
            ask_about_marks(draft, column)
    if is_by_horse:
        _parents(draft)
        note_marked_names(draft)
        _note_foals_at_foot(draft)


def _sex_and_age(draft: Draft, is_wide: bool) -> None:
    """Either may be left out altogether, unless it could be hiding under another heading."""
    is_aged = any(role in draft for role in AGES)
    unknown = [c for c in draft.spare if c.values and not c.says(HUSBANDRY)]
    if not is_wide and "sex" not in draft:
        few = [c for c in unknown if len(c.values) <= MOST_SEXES and not c.holds(is_a_measure)]
        if WHEN in draft or has_products(draft):  # a darting log need not say that they are mares
            few = [c for c in few if c.says("sex|gender") or c.share(kind_of)]
        few.sort(key=lambda column: (not column.says("sex|gender"), abs(len(column.values) - 2)))
        _may_be(draft, "sex", [("sex", column) for column in few])
    if not is_aged and (len(draft.rows) > 1 or not is_wide):
        births = [(BIRTH, c) for c in unknown if is_dated(c) and not is_wide]
        figures = [c for c in unknown if not c.says(OF_THE_SURVEY) and c.holds(age_class)]
        figures.sort(key=lambda c: (c.holds(flag), c.is_unique))  # as ticks and ids are
        headed = [c for c in unknown if c.says(r"\bage\b|\bclas\b") or _runs_like_ages(c)]
        ages = [("age", c) for c in dict.fromkeys(headed + figures * (not is_wide))]
        _may_be(draft, "age", sorted(births + ages, key=lambda each: not all(each[1].cells)))
        if not is_wide and "sex" not in draft:
            draft.require("sex", "count")


def _runs_like_ages(column: Column) -> bool:
    """As the first column of a pivot table does."""
    starts_at_birth = list(column.cells[:3]) == ["0", "1", "2"]
    is_labelled = starts_at_birth or column.says("^row label$")
    return is_labelled and column.is_unique and column.holds(age_class)


def _may_be(draft: Draft, what: str, castings: list[tuple[str, Column]]) -> None:
    if castings:
        columns = list(dict.fromkeys(column for _, column in castings))
        headings = listed((quoted(column.heading) for column in columns), "or")
        raise draft.file.ask(
            draft.sheet.place(draft.layout.header.row),
            f"has no column for {what}, unless it is {headings}",
            draft.ignoring(*columns, when=f"If the file gives no {what}"),
            *(draft.casting(role, column) for role, column in reversed(castings[:MOST_ANSWERS])),
        )


def _labels(draft: Draft, column: Column, is_by_horse: bool) -> None:
    """A label that splits the rows into herds or repeated counts."""
    labels = [text for text, _ in column.values.most_common(MOST_LABELS + 1)]
    if not 1 < len(set(map(cell_key, labels))) <= MOST_LABELS:
        return
    if not is_by_horse and column.says(OCCASIONS):
        message = f"may tell several counts of one herd apart: {listed(map(quoted, labels))}"
    elif column.says(HERDS):
        message = f"may name several herds: {listed(map(quoted, labels))}"
    elif not is_by_horse and _splits_counts(draft, column):
        message = f"splits the counts, which would be added up: {listed(map(quoted, labels))}"
    else:
        return
    answers = [
        (f"To read only {quoted(text)}", {"where": {column.heading: text}})
        for text in reversed(labels[:MOST_ANSWERS])
    ]
    bands = [draft.casting("band", column, when="If they are bands")] * ("band" not in draft)
    whole_herd = draft.ignoring(column, when="If all the rows are one herd")
    raise draft.ask(column, message, whole_herd, *bands * column.says("^herd"), *answers)


def _splits_counts(draft: Draft, column: Column) -> bool:
    """Each class comes once under each label. So does each group, if it was seen again."""
    is_aged = any(role in draft for role in ("sex", *AGES))
    if not is_aged and any(re.match(r"(pre|post|before|after)\b", t, re.I) for t in column.values):
        return True
    classes = identities.classes(draft)
    pairs = set(zip(classes, column.cells, strict=True))
    return len(set(classes)) < len(pairs) == len(classes) >= 2 * len(column.values)


def _duplicates(draft: Draft, column: Column, is_by_horse: bool) -> None:
    again = set() if is_by_horse else set(filter(NOT_TO_COUNT.search, column.values))
    if column.says(SEEN_AGAIN) and column.share(flag) == 1:
        again = set(filter(flag, column.values))
    if again:
        once = sorted({cell for cell in column.cells if column.texts.get(cell) not in again})
        can_say = 0 < len(once) <= MOST_LABELS
        answers = [("To leave them out", {"where": {column.heading: once}})] * can_say
        raise draft.ask(column, "may mark horses counted twice", draft.ignoring(column), *answers)


def _note_foals_at_foot(draft: Draft) -> None:
    sexes = [c for c in draft.spare if c.says(r"\bfoal\b") and c.holds(kind_of)]
    if sexes and "dam" not in draft:
        heading = quoted(sexes[0].heading)
        draft.notes.append(f"The foals under {heading} are in the herd only if they have rows too.")


def _parents(draft: Draft) -> None:
    """A column that names other horses of the table, all of one sex."""
    if "sex" not in draft or ("dam" in draft and "sire" in draft):
        return
    suspects = [c for c in draft.spare if c.values and not c.says(COMPANIONS)]
    suspects = [c for c in suspects if c.keys == {"1"} or not c.holds(flag)]  # 1 may be a horse
    # Small numbers are ids by chance, unless they have the gaps that founders leave.
    suspects = [c for c in suspects if not (c.holds(whole) and (all(c.cells) or c.says(HUSBANDRY)))]
    suspects = [c for c in suspects if c.values.total() < len(c.cells) or len(c.values) > 1]
    if not suspects:
        return
    labels = [draft[role] for role in ("id", "name") if role in draft]
    for own in labels + [c for c in draft.spare if c.is_unique][:MOST_ANSWERS]:
        sex_of = dict(zip(map(cell_key, own.cells), draft["sex"].cells, strict=True))
        for column in suspects:
            role = _parent_named(column, sex_of)
            # A lineage or a band may go by the name of one of its own horses. No parent does.
            names_itself = any(a == b != "" for a, b in zip(own.cells, column.cells, strict=True))
            if role and role not in draft and not names_itself:
                message = "names other horses of the table, and may hold parents"
                raise draft.ask(
                    column, message, draft.ignoring(column), draft.casting(role, column)
                )


def _parent_named(column: Column, sex_of: dict[str, str]) -> str | None:
    found = column.keys & sex_of.keys()
    if 2 * len(found) <= len(column.keys):
        return None
    sexes = {kind_of(text).sex for text in {sex_of[key] for key in found} if takes(kind_of, text)}
    return "dam" if sexes == {FEMALE} else "sire" if sexes == {MALE} else None

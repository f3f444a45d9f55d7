"""The spare columns of a herd's table that could change the herd, and what to ask about them."""

import re

from abm.engine import FEMALE, MALE
from scenarios.readers import lives
from scenarios.readers.cells import BadCell, age_class, cell_key, flag
from scenarios.readers.drafts import MOST_ANSWERS, Draft
from scenarios.readers.files import Answer
from scenarios.readers.herds import identities, tallies
from scenarios.readers.herds.dose_columns import WHEN, has_products
from scenarios.readers.herds.dose_roles import VETERINARY
from scenarios.readers.herds.identities import whole
from scenarios.readers.lives import ARRIVAL, BIRTH, DEATH, DEPARTURE, STATUS, UNSEEN_YEARS, is_dated
from scenarios.readers.roles import Column, takes
from scenarios.readers.sexes import KINDS, kind_of
from scenarios.readers.splits import ask_about_species
from scenarios.readers.statuses import DYING, LEAVING, LIVING
from scenarios.wording import listed, quoted

AGES = ("age", BIRTH, "age in months")
MOST_LABELS, MOST_SEXES = 200, 6
# Words in a heading which show that its dates, ticks or figures are about something else.
HUSBANDRY = (
    rf"{VETERINARY}|preg|lact|nurs|\bwet\b|breed|bred|wean|collar|brand"
    r"|chip|\btag|mark|photo|image|dna|gene|sampl|hair|blood|fec|faec|test|exam|check|trim|hoof"
    r"|vacc|weigh|height|hand|score|\bbc\b|condition|colou?r|blaze|star|sock|tame|train|halter|regist"
    r"|updat|modif|enter|creat|edit|verif|confirm|estim|\best\b|approx|exact|accura|known|certain"
    r"|founder|lead|dominan|bachelor|orphan|lame|health|note|comment|remark|first|due|next|\bdam\b"
    r"|sire|mother|father|adoptable|captur|gather|wild|\bha\b|band|harem|group|foal"
    r"|\bgp\b|dose|radio|gentle|friendly|pinto|for sale|to be|priority|farrier|releas|dispers|natal"
    r"|ultraso|ana?esth|sedat|passport|tattoo|notch|blind|curly|coat|\b(foot|leg|ear|eye|dun)\b|back\b|\w{4}able$"
)
MEASURES = (
    r"weigh|\bmas\b|height|girth|length|score|\bbc\b|condition|grade|price|cost|percent|ratio"
)
NO_HORSES = (
    r"aml|burro|donkey|mule|cattle|cow|elk|deer|treat|dart|pzp|remov|ship|death|died|dead|euthan"
    r"|releas|return|adopt|cumul|sample|^s[de]$|^cv$"
)
SURVEYING = (
    r"year|month|day|date|time|hour|\bid\b|point|transect|flight|\bob|record|\brow|\blat|\blon"
    r"|utm|east|north|^[xy]$|elev|altit|slope|dist|acre|\bkm|mile|area|zone|unit|site|temp|wind"
    r"|snow|cover|\bkg|\blb|\bcm|code|trap|rank|front|rear|moving"
)
# Figures for horses that another column counts too, or that label the group.
AMONG_THEM = (
    r"preg|lact|with foal|collar|marked|branded|^(band|group|harem|photo|sighting) (no|nr|number)$"
    r"|^(?!un|mis|wean)[a-z]{3,}ed$|^(pen|corral)$"
)
OF_THE_SURVEY = r"\blat|\blon|utm|east|north|elev|temp|wind|zone|unit|site|\bid\b"
NO_STATUS = rf"{HUSBANDRY}|{SURVEYING}|{NO_HORSES}|[a-z]{{3}}ed$"
COMPANIONS = r"band|harem|group|lead|stallion|companion|mate|with|foal|offspring|grand"
HERDS = (
    r"^(hma|herd|herd (management )?area|(sub)?population|pop|reserve|park|complex|specy|island)"
    r"( (name|id|code))?$"
)
PARTS = (
    r"hind|fore|front|side|hip|eye|ear|neck|leg|shoe|tooth|teeth|sock|brand|mark\w*|photo|weight"
    r"|band|harem|group|for|to be"
)
ABOUT_LOSS = rf"^(?!.*\b({PARTS})\b)(?={lives.OWN}({DYING}|{LEAVING})\b)"
LAST_KNOWN = r"(?=.*\blast\b).*\b(seen|sight|observ|record|alive|present)|^(end|final) (date|year)$"
OCCASIONS = (
    r"^(survey|censu|count|season|period|month|visit|round|session|method)( (name|id|no|number))?$"
)
SEEN_AGAIN = r"\b(dup|doubl|re ?sight|re ?count|repeat)"
MARKED_DEAD = re.compile(r"\u2020|(\(|- )(dead|died|deceased|rip\b|d\.)", re.I)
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
        _counts(draft, column, is_wide, is_by_horse)
        if is_by_horse:
            _dates(draft, column, year)
            _marks(draft, column)
    if is_by_horse:
        _parents(draft)
        _note_marked_names(draft)
        _note_foals_at_foot(draft)


def _sex_and_age(draft: Draft, is_wide: bool) -> None:
    """Either may be left out altogether, unless it could be hiding under another heading."""
    is_aged = any(role in draft for role in AGES)
    unknown = [c for c in draft.spare if c.values and not c.says(HUSBANDRY)]
    if not is_wide and "sex" not in draft:
        few = [c for c in unknown if len(c.values) <= MOST_SEXES and not c.holds(_is_a_measure)]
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


def _is_a_measure(text: str) -> None:
    """As opposed to a word, or a code such as 1, 2 and 9."""
    if not any(map(str.isdigit, text)) or cell_key(text) in "01239":
        raise BadCell("is a word or a code")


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


def _counts(draft: Draft, column: Column, is_wide: bool, is_by_horse: bool) -> None:
    """Counts under an unfamiliar heading must not be lost, or pass for one horse a row."""
    if not column.holds(whole) or (is_dated(column) and column.says("year|date")):
        return
    if column.says(MEASURES) or identities.numbers_the_rows(column, 3):
        return
    spare = draft.ignoring(column, when="If it counts no more horses")
    if is_by_horse:
        each_once = len(set(identities.classes(draft))) == len(draft.rows)
        if each_once and all(column.cells) and not identities.is_named(draft):
            alike = [
                c for c in draft.spare if c.holds(whole) and all(c.cells) and not c.says(MEASURES)
            ]
            alike = [c for c in alike if not _counts_something_else(c)] or alike
            counts = [draft.casting("count", each) for each in reversed(alike[:MOST_ANSWERS])]
            raise draft.ask(column, "may hold counts", spare, *counts)
    elif _counts_something_else(column):
        return
    elif is_wide and "count" not in draft:
        is_unaged = len(draft.rows) > 1 and not any(role in draft for role in AGES)
        ages = [draft.casting("age", column)] if is_unaged else []
        kind = _kind_within(column) or "unsexed"
        more = draft.casting(kind, column)
        raise draft.ask(
            column, "may hold counts", spare, *ages, *_instead(draft, kind, column), more
        )
    elif not is_wide and not draft.said("count"):
        raise draft.ask(column, "may hold counts", draft.casting("count", column), spare)


def _instead(draft: Draft, kind: str, column: Column) -> list[Answer]:
    """As when photographs correct what the observers counted."""
    if kind not in draft or kind == "unsexed" or draft.said(kind):
        return []
    said = {"columns": {kind: column.heading}, "ignore": [draft.heading(kind)]}
    return [(f"To read it in place of {quoted(draft.heading(kind))}", said)]


def _counts_something_else(column: Column) -> bool:
    names_horses = _kind_within(column) or column.says(r"horse|pony|\bold\b|young")
    if column.says(f"{NO_HORSES}|{AMONG_THEM}") or (column.says(SURVEYING) and not names_horses):
        return True
    return column.keys == {"0"}


def _kind_within(column: Column) -> str | None:
    kinds = [kind_of(word) for word in column.words.split() if word[2:] and takes(kind_of, word)]
    return tallies.role_for(kinds[0]) if kinds and kinds[0] in KINDS.values() else None


def _dates(draft: Draft, column: Column, year: int | None) -> None:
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


def _marks(draft: Draft, column: Column) -> None:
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
    is_headed = column.says(ABOUT_LOSS) or (says_living and not column.holds(_is_a_measure))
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


def _note_marked_names(draft: Draft) -> None:
    if DEATH in draft or STATUS in draft:
        return
    labels = (text for role in ("id", "name") if role in draft for text in draft[role].values)
    if marked := [quoted(text) for text in labels if MARKED_DEAD.search(text)]:
        draft.notes.append(f"Counted, though named as if dead: {listed(marked)}.")


def _note_foals_at_foot(draft: Draft) -> None:
    sexes = [c for c in draft.spare if c.says(r"\bfoal\b") and c.holds(kind_of)]
    if sexes and "dam" not in draft:
        heading = quoted(sexes[0].heading)
        draft.notes.append(f"The foals under {heading} are in the herd only if they have rows too.")


def _parents(draft: Draft) -> None:
    """A column that names other horses of the table, all of one sex."""
    if "sex" not in draft or ("dam" in draft and "sire" in draft):
        return
    suspects = [c for c in draft.spare if c.values and not (c.says(COMPANIONS) or c.holds(flag))]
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

"""The inputs that a run used, each marked as the user's, fitted, cited or assumed."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from abm.engine import SEXES
from scenarios import Results, Scenario
from scenarios.definition.inputs import GIVEN, Input, inputs, unnumbered
from scenarios.definition.uncertainty import unknowns
from scenarios.definition.uncertainty.unknowns import FACTORS, GROWTH, SIZE, Unknown
from viz.report.document import (
    CHANGE,
    EXACT,
    FINE_PERCENT,
    WHOLE,
    YEAR,
    Block,
    Cell,
    Number,
    Paragraph,
    Section,
    Table,
)
from viz.report.sections import basis
from viz.report.sections.basis import MARKS, Basis
from viz.report.sections.labels import LABELS, label_and_value
from viz.report.sections.needs import needed
from viz.wording import capital, ranges

RARE = 0.001  # an age that a smaller share of foals reach is left out of the table
GROUPS = {
    "Inputs: the herd and its range": ("herd", "rates", "weather", "range", "uncertainty"),
    "Inputs: behaviour": ("behaviour",),
    "Inputs: management and prices": ("plan", "survey", "costs"),
}
NOTES = {
    "herd": "CV: the coefficient of variation, or the standard deviation over the mean.",
    "behaviour": "",
    "plan": "All else in the plans is the user's. BLM: the Bureau of Land Management.",
}
SCHEDULES = ("rates.survival", "rates.foaling")
# They are told with the counts, the draws or the efficacy, or only say how a file is read.
TOLD_ELSEWHERE = (
    "herd.observed", "herd.file.", "herd.history.", "uncertainty.vary",
    "uncertainty.efficacy", "uncertainty.behaviour",
)  # fmt: skip


def section(results: Results) -> Section:
    tables = [replace(each, gloss=" ".join(basis.MEANINGS)) for each in _marked(results)]
    blocks: list[Block] = [*map(Paragraph, basis.MEANINGS), *tables, _by_age(results.scenario)]
    return Section("inputs", "Inputs and their sources", blocks)


def _marked(results: Results) -> Iterator[Table]:
    scenario, used = results.scenario, list(used_inputs(results))
    if drawn := [_drawn(scenario, each) for each in ranges.drawn(scenario)]:
        title, headings = (
            "Inputs drawn anew in each trial",
            ["Input", "From", "To", "Holds", *MARKS],
        )
        note = "A trial's own draw takes the place of any single value among the other inputs."
        yield Table("drawn", title, headings, drawn, note, "Drawn inputs")
    for title, sections in GROUPS.items():
        rows: list[list[Cell]] = [
            [*label_and_value(each), *marked]
            for each, marked in used
            if each.key.partition(".")[0] in sections
        ]
        if rows:
            name, headings = f"inputs-{sections[0]}", ["Input", "Value", *MARKS]
            yield Table(name, title, headings, rows, NOTES[sections[0]], "Inputs")


def used_inputs(results: Results) -> Iterator[tuple[Input, Basis]]:
    scenario, found = results.scenario, dict[object, Input]()
    needs = needed(scenario) | {GROWTH: False}  # it has a row however it was come by
    for each in inputs(scenario, results._made_by):
        key = unnumbered(each.key)
        if schedule := next((name for name in SCHEDULES if key.startswith(name)), None):
            found.setdefault(schedule, each._replace(key=schedule))  # whatever its form
        elif key.startswith("plan."):  # told in words, but for what they take from a source
            if key in LABELS and each.source != GIVEN:
                found[key, each.value] = each._replace(key=key)
        elif "." in key and needs.get(key, True) and not key.startswith(TOLD_ELSEWHERE):
            found[each.key] = each._replace(key=key)
    for each in found.values():
        yield each, _basis(each)
        if each.key == SCHEDULES[-1]:
            yield from _growth(scenario)


def _basis(each: Input) -> Basis:
    """The growth paper's schedules go by names of its own, such as S1."""
    found = basis.basis(each.source)
    if each.key in SCHEDULES and re.fullmatch(r"[SF](\d|max)", str(each.value)):
        return found._replace(source=f"{found.source}, schedule {each.value}")
    return found


def _growth(scenario: Scenario) -> Iterator[tuple[Input, Basis]]:
    """It is the input that matters most, so it is listed even where it only follows from others."""
    growth = Input(GROWTH, scenario.setup.matrix.growth, "", "", "")
    if _is_fitted(scenario, GROWTH):
        yield growth, basis.OF_THE_RECORD
        if scenario.rates.growth is not None:
            yield (
                growth._replace(key="rates.prior", value=scenario.rates.growth),
                Basis(basis.USERS),
            )
    elif scenario.rates.growth is not None:
        yield growth._replace(value=scenario.rates.growth), Basis(basis.USERS)
    else:
        cited = isinstance(scenario.rates.survival, str) and isinstance(scenario.rates.foaling, str)
        mark = (basis.CITED, basis.GOOD) if cited else (basis.USERS, "")
        yield growth, Basis(*mark, "Follows from the two schedules")


def _is_fitted(scenario: Scenario, key: str) -> bool:
    """One count says nothing of growth, and a growth that may not vary is not fitted."""
    if (past := scenario.past) is None or key not in (SIZE, GROWTH):
        return False
    return key == SIZE or (past.growth.width > 0 and (past.counts.kind == "count").sum() > 1)


def _drawn(scenario: Scenario, unknown: Unknown) -> list[Cell]:
    key, name = unknown.input, capital(ranges.input_name(scenario, unknown.input))
    if unknown.source == unknowns.GIVEN:
        marked = Basis(basis.USERS)
    elif scenario.past and key in (SIZE, GROWTH):
        marked = basis.OF_THE_RECORD if _is_fitted(scenario, key) else basis.basis("")
    else:
        marked = basis.basis(unknown.source)
    if key == GROWTH:
        ends = [Number(end - 1, CHANGE) for end in unknown.ends]
    else:
        style = WHOLE if key == SIZE else LABELS.get(unnumbered(key), ("", EXACT))[1]
        ends = [Number(float(f"{end:.3g}") if end < 100 else end, style) for end in unknown.ends]
    holds = "All trials, evenly" if unknown.shape == "even" else ranges.MOST
    if (
        key == SIZE
        and not scenario.past
        and scenario.setup.horses_given != len(scenario.setup.roster)
    ):
        name = "The count, before any foals and unseen horses are added"
    return [name + ", as a multiple" * (key in FACTORS), *ends, holds, *marked]


def _by_age(scenario: Scenario) -> Table:
    """The founders and the rates as they were run, whether they came from a name, curve or file."""
    matrix, founders = scenario.setup.matrix, scenario.setup.roster.counts()
    reached = (founders > 0) | (matrix.survivorship[:, : founders.shape[1]] >= RARE)
    rows: list[list[Cell]] = [
        [
            Number(age, YEAR),
            *(Number(horses) for horses in founders[:, age]),
            *(
                Number(rate, FINE_PERCENT)
                for rate in (*matrix.survival[:, age], matrix.foaling[age])
            ),
        ]
        for age in range(np.flatnonzero(reached.any(axis=0))[-1] + 1)
    ]
    headings = [f"{sex.title()}s {what}" for what in ("at the start", "surviving") for sex in SEXES]
    draws = "each trial's draws, " * bool(scenario.unknowns)
    title, note = (
        "The starting herd and its yearly rates, by age",
        f"Before {draws}weather and crowding.",
    )
    return Table("rates", title, ["Age", *headings, "Mares foaling"], rows, note, "Rates by age")

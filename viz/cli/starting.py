"""`horsesim new`."""

import datetime
import os
from pathlib import Path
from typing import Annotated, Any

import typer

from scenarios.definition.alternatives import ALTERNATIVES
from scenarios.errors import InputError, Problem
from viz.cli import options
from viz.cli.terminal import tell

FLAGS = {
    "title": "--name",
    "herd.size": "--count",
    "herd.count_date": "--date",
    "herd.adults_only": "--adults-only or --with-foals",
    "uncertainty.count_cv": "--error",
    "herd.history": "--counts",
    "herd.aml": "--aml",
    "herd.aml_counts_foals": "--aml-with-foals or --aml-adults-only",
    "range.area_acres": "--acres",
    "range.area_hectares": "--hectares",
    "range.area_km2": "--km2",
    "rates.growth": "--growth",
    "alternative": "--alternative",
}
PERCENTAGES = {"uncertainty.count_cv": (0, 100), "rates.growth": (-50, 50)}


def _option(metavar: str, meaning: str, *flags: str) -> Any:
    return typer.Option(*flags, metavar=metavar, help=meaning, show_default=False)


def _either(flags: str, meaning: str) -> Any:
    return typer.Option(flags, help=meaning, show_default=False)


@options.with_table
def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The TOML file to write.")],
    source: Annotated[
        str | None, _option("SCENARIO", "Start from a copy of this.", "--from")
    ] = None,
    alternative: Annotated[
        list[str] | None, _option("NAME", f"A plan to compare: {', '.join(ALTERNATIVES)}.")
    ] = None,
    name: Annotated[str | None, _option("TEXT", "The herd's name.")] = None,
    count: Annotated[int | None, _option("N", "The latest count.")] = None,
    date: Annotated[str | None, _option("DATE", "Its day or month, as 2026-02.")] = None,
    adults_only: Annotated[
        bool | None,
        _either("--adults-only/--with-foals", "Whether that year's foals were counted."),
    ] = None,
    error: Annotated[float | None, _option("PERCENT", "Its standard error. Default: 15.")] = None,
    table: Annotated[
        options.TableOptions | None, _option("TABLE", "Past counts and removals.", "--counts")
    ] = None,
    aml: Annotated[tuple[int, int] | None, _option("LOW HIGH", "The AML.")] = None,
    aml_foals: Annotated[
        bool | None, _either("--aml-with-foals/--aml-adults-only", "Whether foals count toward it.")
    ] = None,
    acres: Annotated[float | None, _option("N", "The area.")] = None,
    hectares: Annotated[float | None, _option("N", "Or in hectares.")] = None,
    km2: Annotated[float | None, _option("N", "Or in km².")] = None,
    growth: Annotated[float | None, _option("PERCENT", "A year. Default: 21, or fitted.")] = None,
    assignments: options.Set = None,
) -> None:
    """Write a commented scenario file: an example to edit, or your own herd from its figures."""
    from scenarios.definition import new_file

    history = table and _as_named_in(file, table)
    figures = (name, count, date, adults_only, error, history, aml and list(aml), aml_foals)
    answers = options.given(
        **dict(zip(FLAGS, (*figures, acres, hectares, km2, growth), strict=False))
    )
    try:
        if source and (answers or alternative or assignments):
            raise InputError(Problem("", "--from", "copies a scenario as it is; give it alone"))
        if source:
            new_file.write_copy(file, source)
        elif answers or assignments:
            _write_own(file, answers, assignments or [], alternative or list(ALTERNATIVES))
        else:
            new_file.write_example(file, alternative)
    except InputError as refusal:
        named = (p._replace(place=FLAGS.get(p.place, p.place)) for p in refusal.problems)
        raise InputError(*named) from None
    print(f"Wrote {file}. Edit it, and then: horsesim run {file}")


def _as_named_in(file: Path, table: options.TableOptions) -> str | dict[str, Any]:
    path = Path(os.path.relpath(table.path, file.parent)).as_posix()
    said = table.directions().given() | {"path": path}
    return said if len(said) > 1 else path


def _write_own(file: Path, answers: dict[str, Any], more: list[str], plans: list[str]) -> None:
    from scenarios.definition.keys import parse_assignments
    from scenarios.definition.new_file import write_commented
    from scenarios.definition.new_herd import new_herd
    from scenarios.readers.directions import AS_OPTIONS
    from scenarios.readers.files import InputFile
    from viz.wording.starting import out_of_date, understood

    answers = {key: _as_a_setting(key, value) for key, value in answers.items()}
    folder = file.absolute().parent

    def opener(name: str) -> InputFile:  # the folder may not be there yet for `..` to lead out of
        return InputFile.read(Path(os.path.normpath(folder / name)), name).directed(
            name, AS_OPTIONS
        )

    scenario = new_herd(answers | parse_assignments(more), plans, opener)
    write_commented(file, scenario)
    for line in (
        *understood(scenario),
        *out_of_date(scenario, today := datetime.date.today(), f" (--set start_year={today.year})"),
        *scenario.notes,
    ):
        tell(f"Note: {line}")


def _as_a_setting(key: str, value: Any) -> Any:
    from abm.settings import Between
    from scenarios.definition.new_herd import DATE, day_of
    from scenarios.errors import checked

    if key in PERCENTAGES:
        share = checked(key, value, Between(*PERCENTAGES[key])) / 100
        return round(share + (key == "rates.growth"), 12)
    try:
        return day_of(value) if key == DATE else value
    except ValueError as error:
        raise InputError(Problem("", key, str(error))) from None

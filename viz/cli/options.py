"""Arguments and options that several commands share."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar, get_args

import typer

from viz.cli.terminal import progress_bar, tell

if TYPE_CHECKING:
    from scenarios import Scenario
    from scenarios.readers.directions import Directions
    from scenarios.readers.files import InputFile

Result = TypeVar("Result")
Texts = list[str] | None

Source = Annotated[str, typer.Argument(metavar="SCENARIO", help="A TOML file or a bundled name.")]
Years = Annotated[int | None, typer.Option(metavar="N", help="Years to project.")]
Seed = Annotated[int | None, typer.Option(metavar="N", help="The seed.")]
Set = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change a setting: plan.1.gather.0.every=3."),
]
Out = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Where to write. Default: under results/.")
]
Jobs = Annotated[int | None, typer.Option(metavar="N", help="Processes. Default: all cores.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON.")]


@dataclass(frozen=True)
class Job:
    """What every command that runs trials is told: what to run, where, and where to put it."""

    source: Source
    trials: Annotated[int | None, typer.Option(metavar="N", help="Trials of each plan.")] = None
    years: Years = None
    seed: Seed = None
    assignments: Set = None
    out: Out = None
    jobs: Jobs = None
    cluster: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
    ] = None
    as_json: AsJson = False

    @property
    def flags(self) -> dict[str, Any]:
        """The settings that have flags of their own."""
        return given(trials=self.trials, years=self.years, seed=self.seed)

    def scenario(self) -> "Scenario":
        return load_scenario(self.source, self.assignments, **self.flags)

    def folder(self, suffix: str = "") -> Path:
        return self.out or default_folder(self.source, suffix)

    def run(self, work: Callable[..., Result], *arguments: Any, **more: Any) -> Result:
        """Call `work` on the cores or cluster asked for, under a progress bar."""
        with progress_bar("Trials") as progress:
            return work(*arguments, **more, jobs=self.jobs, cluster=self.cluster, progress=progress)


def with_job(command: Callable[..., None]) -> Callable[..., None]:
    """Typer reads options from a signature. This puts a `Job`'s there, for the first argument."""
    shared = inspect.signature(Job).parameters
    source, *options = shared.values()
    _, *own = inspect.signature(command).parameters.values()

    @wraps(command)
    def called(**values: Any) -> None:
        command(Job(**{name: values.pop(name) for name in shared}), **values)

    called.__signature__ = inspect.Signature([source, *own, *options])  # type: ignore[attr-defined]
    return called


def _repeated(flag: str, form: str, meaning: str) -> Any:
    return typer.Option(flag, metavar=form, help=meaning)


@dataclass(frozen=True)
class TableOptions:
    """A table, and how to read it."""

    path: Path
    sheet: Annotated[Texts, _repeated("--sheet", "NAME", "Read this sheet.")] = None
    where: Annotated[Texts, _repeated("--where", "COLUMN=VALUE", "Read only these rows.")] = None
    columns: Annotated[Texts, _repeated("--column", "ROLE=HEADING", "Give a column a role.")] = None
    codes: Annotated[Texts, _repeated("--code", "ROLE:CELL=MEANING", "As in sex:1=male.")] = None
    ignore: Annotated[Texts, _repeated("--ignore", "HEADING", "Leave a column unread.")] = None

    def directions(self) -> "Directions":
        from scenarios.readers.directions import from_options

        lists = (self.where, self.columns, self.codes, self.ignore)
        return from_options(str(self.path), self.sheet, *(each or [] for each in lists))

    def file(self) -> "InputFile":
        from scenarios.readers.directions import AS_OPTIONS
        from scenarios.readers.files import InputFile

        return InputFile.read(self.path).directed(self.directions(), AS_OPTIONS)


def with_table(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the options for reading the argument `table`, which arrives as `TableOptions`."""
    _, *options = inspect.signature(TableOptions).parameters.values()
    own = inspect.signature(command).parameters
    _, argument = get_args(own["table"].annotation)
    table = own["table"].replace(annotation=Annotated[Path, argument])

    @wraps(command)
    def called(**values: Any) -> None:
        said = {option.name: values.pop(option.name) for option in options}
        path = values.pop("table")
        if not path and any(said.values()):
            raise typer.BadParameter("there is no table for its options to describe")
        command(table=path and TableOptions(path, **said), **values)

    called.__signature__ = inspect.Signature([*{**own, "table": table}.values(), *options])  # type: ignore[attr-defined]
    called.__annotations__ = {}  # or Typer would go by these, and not by the signature
    return called


def given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def load_scenario(source: str, assignments: list[str] | None, **flags: Any) -> "Scenario":
    """Load it with the command line's changes, and tell the user how it was understood."""
    from scenarios import load
    from scenarios.definition.keys import parse_assignments

    changes = parse_assignments(assignments or ())
    scenario = load(source, changes | given(**flags))
    for note in scenario.notes:
        tell(f"Note: {note}")
    return scenario


def default_folder(source: str, suffix: str = "") -> Path:
    return Path("results", Path(source).stem + suffix)

"""What a user says of how to read a table, and the line in which they would say it."""

import json
import re
import shlex
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, Self

from pydantic import StrictStr, ValidationError

from abm.settings import Parameters, by_form, setting, shown
from scenarios.errors import InputError, Problem, problems_in

MOST_ENTRIES = 1000
# Where a table was named. Any other place is a scenario's dotted key.
AS_OPTIONS, IN_PYTHON, AS_A_FRAME = "options", "python", "frame"
EXAMPLES = {"--where": "HMA=Alder", "--column": "count=Total", "--code": "sex:1=male"}

Texts = str | tuple[str, ...]


def _text(given: Any) -> str:
    """A sheet, a heading or a cell may well be a number."""
    if not isinstance(given, str | int | float):
        raise ValueError(f"{shown(given)} is not allowed; give text in quotes")
    return str(given)


def _texts(given: Any) -> Texts:
    if not isinstance(given, list | tuple):
        return _text(given)
    if not 0 < len(given) <= MOST_ENTRIES:
        raise ValueError(f"a list of {len(given):,} is not allowed; give 1 to {MOST_ENTRIES:,}")
    return tuple(map(_text, given))


def _pairs(example: str, value: Any) -> Any:
    def check(given: Any) -> dict[str, Any]:
        if not isinstance(given, Mapping) or len(given) > MOST_ENTRIES:
            raise ValueError(f"{shown(given)} is not allowed; write it like {example}")
        return {_text(key): value(each) for key, each in given.items()}

    return check


def each_of(texts: Texts | None) -> tuple[str, ...]:
    return (texts,) if isinstance(texts, str) else texts or ()


_CODES = '{ sex = { 1 = "male", 2 = "female" } }'
Where = Annotated[dict[str, Texts], by_form(_pairs('{ HMA = "Alder Flat" }', _texts))]
Headings = Annotated[dict[str, Texts], by_form(_pairs('{ id = "Stud no." }', _texts))]
Codes = Annotated[dict[str, dict[str, str]], by_form(_pairs(_CODES, _pairs(_CODES, _text)))]
Ignored = Annotated[tuple[str, ...], by_form(lambda given: each_of(given and _texts(given)))]


class Directions(Parameters):
    """A table, and how to read it."""

    path: StrictStr = setting(..., "The table's file.")
    sheet: Annotated[Texts, by_form(_texts)] | None = setting(None, "The sheet or sheets to read.")
    where: Where | None = setting(None, "Only the rows with these values are read.")
    columns: Headings | None = setting(None, "The heading for each role.")
    codes: Codes | None = setting(None, "For each role, what its cells stand for.")
    ignore: Ignored | None = setting(None, "Headings of columns that are not to be read.")

    def __hash__(self) -> int:
        return hash(self.path)

    def given(self) -> dict[str, Any]:
        """As a scenario holds it."""
        return {key: value for key, value in self.model_dump(mode="json").items() if value}

    def adding(self, more: Mapping[str, Any]) -> Self:
        """With more said. A heading that gets a role, or is ignored, loses what it had."""
        new = type(self)(path=self.path, **more)
        taken = {*each_of(new.ignore), *(h for _, h in _flat(new.columns))}
        kept = {
            role: rest[0] if len(rest) == 1 else rest
            for role, headings in (self.columns or {}).items()
            if (rest := tuple(each for each in each_of(headings) if each not in taken))
        }
        codes = dict(self.codes or {})
        for role, meanings in (new.codes or {}).items():
            codes[role] = codes.get(role, {}) | meanings
        return type(self)(
            path=self.path,
            sheet=new.sheet or self.sheet,
            where=(self.where or {}) | (new.where or {}) or None,
            columns=kept | (new.columns or {}) or None,
            codes=codes or None,
            ignore=(*(h for h in each_of(self.ignore) if h not in taken), *each_of(new.ignore))
            or None,
        )

    def respelt(self, key: str, wrong: str, right: str) -> Self:
        """With one heading or role put right, under `where`, `columns`, `codes` or `ignore`."""

        def mended(given: Any) -> Any:
            if isinstance(given, dict):
                return {mended(k): mended(v) if key == "columns" else v for k, v in given.items()}
            if isinstance(given, list):
                return list(map(mended, given))
            return right if given == wrong else given

        return self.model_validate(self.given() | {key: mended(self.given()[key])})

    def line(self, place: str) -> str:
        """These directions as they are written in that place."""
        if place == AS_OPTIONS:
            return shlex.join(word for option in self._options() for word in option)
        if place in (IN_PYTHON, AS_A_FRAME):
            said = {key: json.dumps(each, ensure_ascii=False) for key, each in self.given().items()}
            said |= {"path": "frame"} if place == AS_A_FRAME else {}
            return "{" + ", ".join(f'"{key}": {each}' for key, each in said.items()) + "}"
        section, key = place.split(".")
        return f"{key} = {inline({'file': self.given()} if section == 'rates' else self.given())}"

    def _options(self) -> Iterator[tuple[str, str]]:
        yield from (("--sheet", name) for name in each_of(self.sheet))
        for column, value in _flat(self.where):  # a heading is found without its punctuation
            yield "--where", f"{column.replace('=', ' ')}={value}"
        yield from (("--column", f"{role}={heading}") for role, heading in _flat(self.columns))
        for role, meanings in (self.codes or {}).items():
            yield from (("--code", f"{role}:{code}={means}") for code, means in meanings.items())
        yield from (("--ignore", heading) for heading in each_of(self.ignore))


def from_options(path: str, sheets: Sequence[str] | None, *lists: Sequence[str]) -> Directions:
    """From the options `--sheet`, `--where`, `--column`, `--code` and `--ignore`."""
    where, columns, codes, ignore = (list(dict.fromkeys(each)) for each in lists)
    meanings: dict[str, dict[str, str]] = {}
    for text in codes:
        role, rest = _halves("--code", text, ":")
        code, meaning = _halves("--code", rest, "=", str.rpartition)
        meanings.setdefault(role, {})[code] = meaning
    try:
        return Directions(
            path=path,
            sheet=(tuple(sheets) if sheets[1:] else sheets[0]) if sheets else None,
            where=_grouped("--where", where),
            columns=_grouped("--column", columns),
            codes=meanings or None,
            ignore=tuple(ignore) or None,
        )
    except ValidationError as error:
        raise InputError(*problems_in(error, path)) from None


def _grouped(option: str, texts: list[str]) -> dict[str, Texts] | None:
    groups: dict[str, list[str]] = {}
    for key, value in (_halves(option, text, "=") for text in texts):
        groups.setdefault(key, []).append(value)
    return {key: tuple(each) if each[1:] else each[0] for key, each in groups.items()} or None


def _halves(option: str, text: str, mark: str, split: Any = str.partition) -> tuple[str, str]:
    before, found, after = split(text, mark)
    if not found:
        message = f"{shown(text)} has no {mark}; write it like {EXAMPLES[option]}"
        raise InputError(Problem("", option, message))
    return before.strip(), after.strip()


def how_to_say(place: str) -> str:
    if place == AS_OPTIONS:
        return "give these options"
    return f"write under [{place.split('.')[0]}]" if "." in place else "give the table as"


def path_of(table: str | Directions) -> str:
    return table if isinstance(table, str) else table.path


def path_or_directions(given: Any) -> Any:
    """For a setting that names a table."""
    if isinstance(given, Mapping):
        return Directions.model_validate(given)
    if isinstance(given, str | Directions):
        return given
    raise ValueError(f'{shown(given)} is not allowed; give a path in quotes, or {{ path = "..." }}')


def inline(value: Any) -> str:
    """TOML on one line, which tomli-w does not write."""
    if isinstance(value, Mapping):
        pairs = (f"{_key(key)} = {inline(each)}" for key, each in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(inline, value))}]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(text: str) -> str:
    return text if re.fullmatch(r"[A-Za-z0-9_-]+", text) else inline(text)


def _flat(pairs: Mapping[str, Texts] | None) -> list[tuple[str, str]]:
    return [(key, each) for key, texts in (pairs or {}).items() for each in each_of(texts)]

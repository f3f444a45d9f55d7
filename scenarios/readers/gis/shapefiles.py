"""A shapefile: its shapes (.shp), their index (.shx), names (.dbf) and coordinate system (.prj)."""

import codecs
import io
import struct
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from itertools import pairwise, repeat
from typing import Any

import shapefile

from scenarios.readers.files import InputFile
from scenarios.readers.gis.features import (
    EXPORT,
    BadShape,
    Feature,
    Layer,
    Shape,
    feature,
    nested,
    positions,
)
from scenarios.readers.text import decode

DAMAGE = (shapefile.ShapefileException, struct.error, ArithmeticError, LookupError, ValueError)
BYTES_A_POINT = 16


def read_shapefile(file: InputFile, name: str, parts: Mapping[str, bytes]) -> Layer:
    """From the bytes of its parts, by their suffixes."""
    crs = decode(InputFile(file.name, parts.get("prj", b""))).strip() or None
    features: list[Feature] = []
    try:
        features.extend(_features(parts))
    except BadShape as error:
        raise file.error(f"feature {len(features) + 1}", str(error)) from None
    except (*DAMAGE, AssertionError, MemoryError, OSError, TypeError):
        raise file.error("", f"is damaged, or its parts do not belong together; {EXPORT}") from None
    return Layer(name, crs, features)


def _features(parts: Mapping[str, bytes]) -> Iterator[Feature]:
    with ExitStack() as stack, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of harmless untidiness: what matters is checked here
        # Only streams are handed over: given a name, pyshp would open files or fetch them.
        shp, shx, dbf = (
            stack.enter_context(io.BytesIO(parts[kind])) if kind in parts else None
            for kind in ("shp", "shx", "dbf")
        )
        reader = shapefile.Reader(shp=shp, shx=shx)
        # An edited file has gaps between its shapes, which only the index steps over.
        shapes = map(reader.shape, range(len(reader))) if shx else reader.iterShapes()
        records: Iterable[dict[str, Any] | None] = repeat({})
        if dbf:
            table = shapefile.Reader(dbf=dbf, encoding=_encoding(parts), encodingErrors="replace")
            rows = map(table.record, range(len(table)))
            records = (None if row is None else row.as_dict() for row in rows)
        room = len(parts["shp"]) // BYTES_A_POINT
        for shape, record in zip(shapes, records, strict=bool(dbf)):
            if (room := room - len(shape.points)) < 0:
                raise ValueError("the index gives one shape many times")
            if record is not None:  # else it was deleted
                yield feature(record, _shapes(shape))


def _shapes(shape: shapefile.Shape) -> list[Shape]:
    if "POLYGON" in shape.shapeTypeName:
        if list(shape.parts) != sorted(set(shape.parts)) or min(shape.parts, default=0):
            raise ValueError("its rings overlap")
        ends = pairwise([*shape.parts, len(shape.points)])
        return [*nested([shape.points[first:last] for first, last in ends])]
    return list(positions(shape.points)) if "POINT" in shape.shapeTypeName and shape.points else []


def _encoding(parts: Mapping[str, bytes]) -> str:
    """As the .cpg file says: 'UTF-8', '1252' or 'ANSI 1252'."""
    name = parts.get("cpg", b"")[:40].decode("ascii", "ignore").strip().removeprefix("ANSI ")
    try:
        b" ".decode(name := f"cp{name}" if name.isdecimal() else name)
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        return "utf-8" if _is_utf8(parts.get("dbf", b"")) else "cp1252"


def _is_utf8(table: bytes) -> bool:
    records = table[int.from_bytes(table[8:10], "little") :]  # past the header, which is not text
    return "\ufffd" not in records.decode(errors="replace")

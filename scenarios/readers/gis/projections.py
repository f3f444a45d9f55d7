"""From a file's coordinates to degrees, and from those to kilometres on a map of true areas."""

import re
from collections.abc import Callable

import numpy as np
from pyproj import CRS, Transformer
from pyproj.crs import GeographicCRS
from pyproj.exceptions import ProjError

from abm.engine import Floats
from scenarios.readers.files import InputFile
from scenarios.wording import quoted

Projection = Callable[[Floats], Floats]

WIDEST_GRID = 5e6  # metres; an x past this is more likely in feet or Web Mercator
LONGEST_DEFINITION = 20_000
USE_DEGREES = "export it again in longitude and latitude (EPSG:4326)"
AS_METRES = (
    "The file names no coordinate system and is not in degrees, so it was read as metres. "
    f"If the area is wrong, {USE_DEGREES}."
)
# The ways in which a definition has PROJ open a file: +init=, +file=, +nadgrids=, +model= and the
# like, WKT's PARAMETERFILE, GEOIDMODEL and PROJ4_GRIDS, and JSON, which can spell them otherwise.
NAMES_A_FILE = re.compile(
    r"(file|grids?|model|path) ?=|init ?=(?! ?(epsg|esri):\d+( |$))"
    r"|(parameterfile|geoidmodel) ?[\[(]|4_grids|{",
    re.I,
)


def is_unnamed_grid(file: InputFile, crs: str | None, corners: Floats) -> bool:
    """Whether the corners can only be taken for metres, in no known place."""
    if crs is not None or abs(corners).max() <= 360:
        return False
    if abs(corners[:, 0]).max() > WIDEST_GRID:
        message = "names no coordinate system, and may be in feet or Web Mercator"
        raise file.error("", f"{message}; {USE_DEGREES}")
    return True


def to_degrees(file: InputFile, crs: str | None) -> Projection:
    """To degrees east of Greenwich and north, whatever the system's units and prime meridian."""
    source = _system(file, crs or "EPSG:4326")
    meridian = source.prime_meridian
    east = meridian.longitude * float(meridian.unit_conversion_factor) if meridian else 0
    shift = np.degrees([east, 0])
    if source.is_geographic and not source.is_derived:
        unit = round(np.degrees(source.axis_info[0].unit_conversion_factor), 12)
        return lambda xy: xy * unit + shift
    try:
        # On the file's own datum, so that no grid of corrections is looked for.
        degrees = Transformer.from_crs(source, GeographicCRS(datum=source.datum), always_xy=True)
    except ProjError:
        raise file.error("crs", f"cannot be turned into a flat map; {USE_DEGREES}") from None
    return lambda xy: _through(degrees, xy) + shift


def middle(file: InputFile, corners: Floats) -> tuple[float, float]:
    """The longitude and latitude midway across corners in degrees, even either side of 180."""
    _check_degrees(file, *abs(corners).max(axis=0))
    longitudes = corners[0, 0] + (corners[:, 0] - corners[0, 0] + 180) % 360 - 180
    longitude, latitude = ((each.min() + each.max()) / 2 for each in (longitudes, corners[:, 1]))
    return (longitude + 180) % 360 - 180, latitude


def to_km(longitude: float, latitude: float) -> Projection:
    """Lambert's equal-area projection, centred there."""
    flat = Transformer.from_pipeline(
        f"+proj=laea +lon_0={longitude:.4f} +lat_0={latitude:.4f} +ellps=WGS84 +units=km"
    )
    return lambda xy: _through(flat, xy)


def _through(transformer: Transformer, xy: Floats) -> Floats:
    """As lists: pyproj takes an array of one point for a number, which NumPy warns of."""
    return np.column_stack(transformer.transform(*xy.T.tolist()))


def _system(file: InputFile, name: str) -> CRS:
    name = " ".join(name.split())
    if NAMES_A_FILE.search(re.sub(r'nadgrids=@null(?=[ "]|$)', "", name)):
        raise file.error("crs", f"{quoted(name)} calls on another file; {USE_DEGREES}")
    try:
        system = CRS.from_user_input(name[:LONGEST_DEFINITION]).to_2d()
        system = system.source_crs if system.is_bound and system.source_crs else system
        if system.is_geographic or system.is_projected:
            return system
    except (ProjError, ValueError):
        pass
    raise file.error("crs", f"{quoted(name)} is not a known coordinate system; {USE_DEGREES}")


def _check_degrees(file: InputFile, longitude: float, latitude: float) -> None:
    if longitude <= 360 and latitude <= 90:
        return
    if longitude <= 90 and latitude <= 180:
        raise file.error("", "has latitude before longitude; swap them")
    raise file.error("", f"has coordinates outside its coordinate system; {USE_DEGREES}")

"""One made-up range in every format, written without the code that reads it."""

import io
import json
import sqlite3
import struct
import zipfile

import numpy as np
import shapefile
import shapely
from pyproj import CRS, Transformer

from scenarios.readers.files import InputFile

# At 40 degrees north, a degree is 85.394 km from west to east and 111.035 km from south to north.
SQUARE_KM2 = 8.5394 * 11.1035
FLAT = shapely.box(-108.05, 39.95, -107.95, 40.05) - shapely.box(-108.02, 39.98, -107.97, 40.03)
MESA = shapely.box(-107.8, 39.95, -107.7, 40.05) | shapely.box(-107.6, 39.95, -107.5, 40.05)
AREAS = {"Piñon Flat": FLAT, "Twin Mesa": MESA}
SQUARES = {"Piñon Flat": 0.75, "Twin Mesa": 2}
SPRING = shapely.Point(-108.04, 40)


def moved(shape, code):
    transformer = Transformer.from_crs(4326, code, always_xy=True)
    return shapely.transform(shape, lambda xy: np.array(list(transformer.itransform(xy))))


def rings(shape):
    """Esri's way round: outer rings clockwise."""
    parts = [shapely.geometry.polygon.orient(part, -1) for part in shapely.get_parts(shape)]
    return [shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(parts)]


def zipped(members, name="range.zip", method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive:
        for member, data in members.items():
            archive.writestr(zipfile.ZipInfo(member), data, method)
    return InputFile(name, stream.getvalue())


def shapefile_parts(stem, shapes, code=26913, encoding="utf-8"):
    streams = {kind: io.BytesIO() for kind in ("shp", "shx", "dbf")}
    with shapefile.Writer(**streams, encoding=encoding) as writer:
        writer.field("UNIT_NAME", "C", 20)
        for name, shape in shapes.items():
            if isinstance(shape := moved(shape, code), shapely.Point):
                writer.point(shape.x, shape.y)
            else:
                writer.poly(rings(shape))
            writer.record(name)
    parts = {kind: stream.getvalue() for kind, stream in streams.items()}
    parts["dbf"] = parts["dbf"][:1] + bytes([120, 1, 1]) + parts["dbf"][4:]  # not today's date
    parts["prj"] = CRS(code).to_wkt("WKT1_ESRI").encode()
    return {f"{stem}.{kind}": data for kind, data in parts.items()}


def shapefiles():
    water = shapefile_parts("gis/springs", {"Seep": SPRING}, 4269)
    return zipped(shapefile_parts("gis/units", AREAS) | water | {"__MACOSX/gis/._units.shp": b"?"})


def placemark(name, shape, more=""):
    def corners(line):
        return f"<coordinates>{' '.join(f'{x},{y},0' for x, y in line.coords)}</coordinates>"

    def ring(kind, line):
        return f"<{kind}BoundaryIs><LinearRing>{corners(line)}</LinearRing></{kind}BoundaryIs>"

    def part(one):
        if isinstance(one, shapely.Point):
            return f"<Point>{corners(one)}</Point>"
        holes = "".join(ring("inner", hole) for hole in one.interiors)
        return f"<Polygon>{ring('outer', one.exterior)}{holes}</Polygon>"

    parts = "".join(map(part, shapely.get_parts(shape)))
    return f"<Placemark><name>{name}</name>{more}<MultiGeometry>{parts}</MultiGeometry></Placemark>"


def kml(body=None, before=""):
    if body is None:
        body = "".join(placemark(*each) for each in (AREAS | {"Seep": SPRING}).items())
    text = f'{before}<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'
    return InputFile("range.kml", text.encode())


def kmz():
    return zipped({"doc.kml": kml().data, "files/pin.png": b"\x89PNG"}, "range.kmz")


def cell(shape, **options):
    envelope = struct.pack("<4d", 0, 0, 0, 0)
    return b"GP\0\x03\0\0\0\0" + envelope + shapely.to_wkb(shape, flavor="iso", **options)


def geopackage(script="", shapes=None, code=2232):
    database = sqlite3.connect(":memory:")
    database.executescript("""
        PRAGMA page_size = 1024;
        CREATE TABLE gpkg_spatial_ref_sys
            (srs_id INTEGER PRIMARY KEY, organization, organization_coordsys_id, definition);
        CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
        CREATE TABLE units (fid INTEGER PRIMARY KEY, Shape BLOB, name TEXT);
        INSERT INTO gpkg_geometry_columns VALUES ('units', 'Shape', 7);
    """)
    system = (code, CRS(code).to_wkt("WKT1_GDAL"))
    database.execute("INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'EPSG', ?, ?)", system)
    if shapes is None:
        shapes = {name: cell(moved(one, code)) for name, one in (AREAS | {"Seep": SPRING}).items()}
    database.executemany("INSERT INTO units (name, Shape) VALUES (?, ?)", shapes.items())
    database.executescript(script)
    data = database.serialize()
    database.close()
    return InputFile("range.gpkg", data)


def esri(**more):
    spring = moved(SPRING, 3857)
    features = [
        {"attributes": {"HMA_NAME": name}, "geometry": {"rings": rings(moved(shape, 3857))}}
        for name, shape in AREAS.items()
    ] + [{"attributes": {}, "geometry": {"x": spring.x, "y": spring.y}}]
    document = {"spatialReference": {"wkid": 102100}, "features": features} | more
    return InputFile("range.json", json.dumps(document).encode())


def geojson(**more):
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": shape.__geo_interface__}
        for name, shape in (AREAS | {"Seep": SPRING}).items()
    ]
    document = {"type": "FeatureCollection", "features": features} | more
    return InputFile("range.geojson", json.dumps(document).encode())


FORMATS = (shapefiles, kml, kmz, geopackage, esri, geojson)

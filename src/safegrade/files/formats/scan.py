"""Surface scans: meshes and point clouds."""

import codecs
import io
import re
from pathlib import Path

import numpy as np

from safegrade.core.arrays import Array, Indices
from safegrade.core.errors import Place, refusal
from safegrade.core.extras import require
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats import units
from safegrade.files.formats.files import Files
from safegrade.files.formats.grids import parse_grids
from safegrade.files.formats.plain_numbers import plain_columns
from safegrade.files.formats.recording import numbers
from safegrade.files.formats.sheets import Grid, is_empty
from safegrade.files.formats.text import fold

_MESHES = (".stl", ".ply", ".obj")
_STL_NAME_BYTES, _STL_HEADER_BYTES, _STL_FACET_BYTES = 80, 84, 50  # of a binary STL file
_UTF_16 = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_TITLE_ROWS = 1000


@frozen
class Scan:
    """A surface in the frame of its file: in mm if the file states a unit, and else as it was written."""

    points: Array  # n × 3
    faces: Indices | None  # m × 3; None for a point cloud
    states_unit: bool = False


def read_scan(path: Path, files: Files) -> Scan:
    data, place, suffix = files.read(path), files.place(path), path.suffix.lower()
    scan = _mesh(data, suffix, place) if suffix in _MESHES else _cloud(parse_grids(data, place)[0])
    if len(scan.points) < 3 or not np.isfinite(scan.points).all():
        raise refusal(Text("error.bad_scan"), place)
    return scan


def _geometry_only(data: bytes, suffix: str) -> bytes:
    """Without names and comments. Scanners write them in GBK or any encoding, and trimesh takes UTF-8."""
    facets = int.from_bytes(data[_STL_NAME_BYTES:_STL_HEADER_BYTES], "little")
    end = _STL_HEADER_BYTES + facets * _STL_FACET_BYTES
    if suffix == ".stl" and facets and end <= len(data) and not data.startswith(_UTF_16):
        return bytes(_STL_NAME_BYTES) + data[_STL_NAME_BYTES:end]
    data = data.decode("utf-16").encode() if data.startswith(_UTF_16) else data.removeprefix(codecs.BOM_UTF8)
    if suffix == ".stl":
        return re.sub(rb"(?i)solid[^\r\n]*", b"solid", data)
    if suffix == ".obj":
        return re.sub(rb"(?m)#.*|^[ \t]*(?:o|g|mtllib|usemtl)[ \t].*", b"", data)
    header = re.match(rb"(?ms).*?^end_header", data)
    if header is None:
        return data
    declarations = re.sub(rb"(?m)^[ \t]*(?:comment|obj_info).*\n", b"", header[0])
    return re.sub(rb"[\x80-\xff]", lambda byte: byte[0].hex().encode(), declarations) + data[header.end() :]


def _mesh(data: bytes, suffix: str, place: Place) -> Scan:
    trimesh = require("trimesh")
    try:
        loaded = trimesh.load(
            io.BytesIO(_geometry_only(data, suffix)), file_type=suffix[1:], process=False, skip_materials=True
        )
        if isinstance(loaded, trimesh.Scene):
            loaded = loaded.to_geometry()
        points = np.asarray(loaded.vertices, float)
        faces = np.asarray(loaded.faces if isinstance(loaded, trimesh.Trimesh) else (), np.intp)
        points[faces]  # a face must name points that exist
    except Exception:  # trimesh reports damage with many kinds of error
        raise refusal(Text("error.bad_scan"), place) from None
    return Scan(points, faces if len(faces) else None)


def _cloud(grid: Grid) -> Scan:
    """Three columns: those headed x, y and z, or else the first three."""
    columns, scales, first = [0, 1, 2], [1.0] * 3, None
    states_unit = False
    for number, row in enumerate(grid.rows[:_TITLE_ROWS]):
        names = [units.split_unit(str(cell)) for cell in row]
        axes = [re.sub("坐标|轴", "", fold(name)) for name, _ in names]
        if {"x", "y", "z"} <= set(axes):
            columns = [axes.index(axis) for axis in "xyz"]
            factors = [units.factor(names[column][1] or "mm", "mm") for column in columns]
            scales = [float(factor or "nan") for factor in factors]
            states_unit = any(names[column][1] for column in columns)
        elif not np.isnan(numbers([grid.cell(number, column) for column in columns])).any():
            first = number
            break
    if first is None:
        raise refusal(Text("error.bad_scan"), grid.place)
    plain = plain_columns(grid.rows[first:])
    if plain is not None:
        points = plain[columns].T
    else:
        body = list(grid.rows[first:])
        points = np.column_stack([numbers([row[n] if n < len(row) else "" for row in body]) for n in columns])
    unread = np.isnan(points).any(axis=1)
    for number in np.flatnonzero(unread).tolist():
        if not all(map(is_empty, grid.rows[first + number])):
            raise refusal(Text("error.bad_scan"), grid.at(first + number))
    return Scan(points[~unread] * scales, None, states_unit)

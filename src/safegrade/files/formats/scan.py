"""Surface scans: meshes and point clouds."""

import io
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from safegrade.core.arrays import Array, Indices
from safegrade.core.errors import Place, refusal
from safegrade.core.extras import require
from safegrade.core.text import Text
from safegrade.files.formats import units
from safegrade.files.formats.files import Files
from safegrade.files.formats.grids import parse_grids
from safegrade.files.formats.recording import numbers, plain_columns
from safegrade.files.formats.sheets import Grid, is_empty
from safegrade.files.formats.text import fold

_MESHES = (".stl", ".ply", ".obj")


@dataclass(frozen=True)
class Scan:
    points: Array  # n × 3
    faces: Indices | None  # m × 3; None for a point cloud


def read_scan(path: Path, files: Files) -> Scan:
    data, place, suffix = files.read(path), files.place(path), path.suffix.lower()
    scan = (
        _mesh(data, suffix, place) if suffix in _MESHES else Scan(_cloud(parse_grids(data, place)[0]), None)
    )
    if len(scan.points) < 3 or not np.isfinite(scan.points).all():
        raise refusal(Text("error.bad_scan"), place)
    return scan


def _mesh(data: bytes, suffix: str, place: Place) -> Scan:
    trimesh = require("trimesh")
    try:
        loaded = trimesh.load(io.BytesIO(data), file_type=suffix[1:], process=False, skip_materials=True)
        if isinstance(loaded, trimesh.Scene):
            loaded = loaded.to_geometry()
        points = np.asarray(loaded.vertices, float)
        faces = np.asarray(getattr(loaded, "faces", ()), np.intp)
        points[faces]  # a face must name points that exist
    except Exception:  # trimesh reports damage with many kinds of error
        raise refusal(Text("error.bad_scan"), place) from None
    return Scan(points, faces if len(faces) else None)


def _cloud(grid: Grid) -> Array:
    """Three columns: those headed x, y and z, or else the first three."""
    columns, scales, first = [0, 1, 2], [1.0] * 3, None
    for number, row in enumerate(grid.rows[:1000]):
        names = [units.split_unit(str(cell)) for cell in row]
        axes = [fold(name) for name, _ in names]
        if {"x", "y", "z"} <= set(axes):
            columns = [axes.index(axis) for axis in "xyz"]
            factors = [units.factor(names[column][1] or "mm", "mm") for column in columns]
            scales = [float(factor or "nan") for factor in factors]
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
    scaled: Array = points[~unread] * scales
    return scaled

"""The barrier's face from a grid or a scan (§4.2.1, §4.2.3)."""

from fractions import Fraction

import numpy as np

from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.signals import surface
from safegrade.core.arrays import Array, median, quantile
from safegrade.core.errors import refusal
from safegrade.core.exact import measured, root
from safegrade.core.figures import DepthMap
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.files.formats.scan import read_scan
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.depth_grid import DEPTH
from safegrade.protocols.mpdb.inputs import Barrier, Vehicle
from safegrade.protocols.mpdb.rules import Rules

GROUP = Text("item.structure_compatibility")
_YS = rules.FIRST_Y_MM + rules.GRID_PITCH_MM * np.arange(rules.GRID_COLUMNS, dtype=float)
_ZS = rules.FIRST_Z_MM + rules.GRID_PITCH_MM * np.arange(rules.GRID_ROWS, dtype=float)
_BACK_PLATE_MM = rules.BARRIER_DEPTH_MM - 5  # what lies this deep was seen through a hole, or from behind
_FACE = ("sd_mm", "bottoming_cells")


def measure(barrier: Barrier, vehicle: Vehicle, _: Rules, context: MeasurementContext) -> Barrier:
    with context.problems.at(barrier.place):
        if barrier.grid is not None:
            place = barrier.sources["grid"].place
            barrier = _face(barrier, barrier.grid, Source(place, typed=False), vehicle, context)
        elif barrier.scan:
            source = Source(context.files.place(barrier.scan), typed=False)
            barrier = _face(barrier, _scanned(barrier, context), source, vehicle, context)
    return barrier


def _scanned(barrier: Barrier, context: MeasurementContext) -> Array:
    """Depths as seen from the car: top row first, and y, which points left, falling along a row."""
    assert barrier.scan
    scan, place = read_scan(barrier.scan, context.files), context.files.place(barrier.scan)
    if np.ptp(scan.points[:, 1]) < 150:
        raise refusal(Text("error.scan_frame"), place)
    if scan.faces is None:
        depths = surface.cloud_depths(scan.points[scan.points[:, 0] < _BACK_PLATE_MM], _YS, _ZS)
    else:
        depths = surface.mesh_depths(scan.points, scan.faces, _YS, _ZS)
        depths[depths >= _BACK_PLATE_MM] = np.nan
        corners = scan.points[scan.faces][:, :, 1:]
        size = median(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).ravel())
        if size > rules.MESH_ELEMENT_MM * 1.05:
            context.warn("barrier", place, Text("mpdb.coarse_mesh", size=size))
    seen = depths[~np.isnan(depths)]
    if not len(seen) or not -20 <= median(seen) <= DEPTH.high or seen.min() < DEPTH.low:
        raise refusal(Text("error.scan_frame"), place)
    if quantile(seen, 0.02) > rules.BARRIER_DEPTH_MM / 5:
        context.warn("barrier", place, Text("mpdb.all_deep", depth=float(seen.min())))
    return depths[::-1, ::-1]


def rated_area(vehicle_width_mm: Fraction, drive: str) -> tuple[int, int, int, int]:
    """§4.2.1.1, as the first and last row and column of the grid."""
    low, high = rules.RATED_HEIGHTS_MM
    rows = [n for n, z in enumerate(_ZS[::-1]) if low <= z + rules.GROUND_CLEARANCE_MM <= high]
    from_edge = _YS[::-1] if drive == "left" else _YS
    reach = rules.RATED_WIDTH_SHARE * vehicle_width_mm
    columns = [n for n, y in enumerate(from_edge) if rules.RATED_FROM_EDGE_MM <= int(y) <= reach]
    return rows[0], rows[-1], columns[0], columns[-1]


def _face(
    barrier: Barrier, depths: Array, source: Source, vehicle: Vehicle, context: MeasurementContext
) -> Barrier:
    name = source.place.file or "grid"
    if vehicle.width_mm is None:
        return barrier.with_measured({}, dict.fromkeys(_FACE, Text("mpdb.no_width")), name)
    top, bottom, left, right = area = rated_area(vehicle.width_mm, vehicle.drive)
    title, legend = Text("mpdb.depth_map"), Text("mpdb.depth_legend")
    context.figures.append(
        DepthMap(GROUP, title, depths, area, rules.BARRIER_DEPTH_MM, rules.BOTTOMED_MM, legend)
    )
    rated = depths[top : bottom + 1, left : right + 1]
    holes = np.argwhere(np.isnan(rated))
    if len(holes):
        spots = [f"({_YS[::-1][left + c]:.0f}, {_ZS[::-1][top + r]:.0f})" for r, c in holes[:6]]
        cause = Text("mpdb.holes", file=source.place, count=len(holes), spots=spots)
        return barrier.with_measured({}, dict.fromkeys(_FACE, cause), name)
    if rated.max() < rules.BARRIER_DEPTH_MM / 10:
        context.warn("barrier", source.place, Text("mpdb.undeformed", depth=float(rated.max())))
    values = [measured(float(depth)) for depth in rated.ravel()]
    mean = sum(values, Fraction(0)) / len(values)
    sd = root(sum(((value - mean) ** 2 for value in values), Fraction(0)) / (len(values) - 1))
    # STL files hold single-precision numbers, in which 630 may come back a hair short.
    cells = surface.largest_patch(rated >= rules.BOTTOMED_MM - 1e-4)
    return barrier.with_measured({"sd_mm": (sd, source), "bottoming_cells": (cells, source)}, {}, name)

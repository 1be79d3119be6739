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
from safegrade.protocols.mpdb.inputs import Barrier, Vehicle
from safegrade.protocols.mpdb.inputs.depth_grid import DEPTH
from safegrade.protocols.mpdb.rules import BarrierFace, Rules

GROUP = Text("item.structure_compatibility")
_FACE = ("sd_mm", "bottoming_cells")


def measure(barrier: Barrier, vehicle: Vehicle, rules: Rules, context: MeasurementContext) -> Barrier:
    face = rules.compatibility.face
    with context.problems.at(barrier.place):
        if barrier.grid is not None:
            place = barrier.sources["grid"].place
            barrier = _face(barrier, barrier.grid, Source(place, typed=False), vehicle, face, context)
        elif barrier.scan:
            source = Source(context.files.place(barrier.scan), typed=False)
            barrier = _face(barrier, _scanned(barrier, face, context), source, vehicle, face, context)
    return barrier


def _scanned(barrier: Barrier, face: BarrierFace, context: MeasurementContext) -> Array:
    """Depths as seen from the car: top row first, and y, which points left, falling along a row."""
    assert barrier.scan
    scan, place = read_scan(barrier.scan, context.files), context.files.place(barrier.scan)
    if np.ptp(scan.points[:, 1]) < 150:
        raise refusal(Text("error.scan_frame"), place)
    if scan.faces is None:
        depths = surface.cloud_depths(
            scan.points[scan.points[:, 0] < face.depth_mm - 5], np.array(face.ys_mm), np.array(face.zs_mm)
        )
    else:
        depths = surface.mesh_depths(scan.points, scan.faces, np.array(face.ys_mm), np.array(face.zs_mm))
        depths[depths >= face.depth_mm - 5] = np.nan
        corners = scan.points[scan.faces][:, :, 1:]
        size = median(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).ravel())
        if size > face.mesh_element_mm * 1.05:
            context.warn(
                "barrier",
                place,
                Text("mpdb.coarse_mesh", size=size, limit=face.mesh_element_mm, clause=face.mesh_clause),
            )
    seen = depths[~np.isnan(depths)]
    if not len(seen) or not -20 <= median(seen) <= DEPTH.high or seen.min() < DEPTH.low:
        raise refusal(Text("error.scan_frame"), place)
    if quantile(seen, 0.02) > face.depth_mm / 5:
        context.warn("barrier", place, Text("mpdb.all_deep", depth=float(seen.min())))
    return depths[::-1, ::-1]


def rated_area(vehicle_width_mm: Fraction, drive: str, face: BarrierFace) -> tuple[int, int, int, int]:
    """§4.2.1.1, as the first and last row and column of the grid."""
    low, high = face.rated_above_ground_mm
    rows = [
        n for n, z in enumerate(np.array(face.zs_mm)[::-1]) if low <= z + face.ground_clearance_mm <= high
    ]
    from_edge = np.array(face.ys_mm)[::-1] if drive == "left" else np.array(face.ys_mm)
    reach = face.rated_width_share * vehicle_width_mm
    columns = [n for n, y in enumerate(from_edge) if face.rated_from_edge_mm <= int(y) <= reach]
    return rows[0], rows[-1], columns[0], columns[-1]


def _face(
    barrier: Barrier,
    depths: Array,
    source: Source,
    vehicle: Vehicle,
    face: BarrierFace,
    context: MeasurementContext,
) -> Barrier:
    name = source.place.file or "grid"
    if vehicle.width_mm is None:
        return barrier.with_measured({}, dict.fromkeys(_FACE, Text("mpdb.no_width")), name)
    top, bottom, left, right = area = rated_area(vehicle.width_mm, vehicle.drive, face)
    title, legend = Text("mpdb.depth_map"), Text("mpdb.depth_legend", depth=face.bottomed_mm)
    context.figures.append(DepthMap(GROUP, title, depths, area, face.depth_mm, face.bottomed_mm, legend))
    rated = depths[top : bottom + 1, left : right + 1]
    holes = np.argwhere(np.isnan(rated))
    if len(holes):
        spots = [
            f"({np.array(face.ys_mm)[::-1][left + c]:.0f}, {np.array(face.zs_mm)[::-1][top + r]:.0f})"
            for r, c in holes[:6]
        ]
        cause = Text("mpdb.holes", file=source.place, count=len(holes), spots=spots)
        return barrier.with_measured({}, dict.fromkeys(_FACE, cause), name)
    if rated.max() < face.depth_mm / 10:
        context.warn("barrier", source.place, Text("mpdb.undeformed", depth=float(rated.max())))
    values = [measured(float(depth)) for depth in rated.ravel()]
    mean = sum(values, Fraction(0)) / len(values)
    sd = root(sum(((value - mean) ** 2 for value in values), Fraction(0)) / (len(values) - 1))
    # STL files hold single-precision numbers, in which 630 may come back a hair short.
    cells = surface.largest_patch(rated >= face.bottomed_mm - 1e-4)
    return barrier.with_measured({"sd_mm": (sd, source), "bottoming_cells": (cells, source)}, {}, name)

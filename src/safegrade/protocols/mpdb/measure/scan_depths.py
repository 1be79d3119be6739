"""From a scan's file to the depths at the grid's points (§4.2.1.2)."""

from pathlib import Path

import numpy as np

from safegrade.analysis.checks import scan as checks
from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.signals import surface
from safegrade.analysis.signals.alignment import align, off_line
from safegrade.core.arrays import Array, Indices, median
from safegrade.core.checks import Check
from safegrade.core.errors import refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats.scan import Scan, read_scan
from safegrade.protocols.mpdb.inputs import Barrier
from safegrade.protocols.mpdb.rules import BarrierFace

_NEAR_PLATE_MM = 5  # what lies this near the back plate is the plate, seen through a hole
_THINNEST_BARRIER = 0.8  # of its depth; a level surface further forward is no back plate
_SMALLEST_SCAN_MM = 150  # from corner to corner; a whole face in cm is smaller
_LEAST_OFF_LINE_MM = 20  # with points nearer to one line, a slip of 1 mm turns the scan by degrees
_MESH_TOLERANCE = 1.05


@frozen
class Depths:
    """In mm, with z rising from row to row and y from column to column. NaN is a hole."""

    of_face: Array
    with_plate: Array  # the first surface of any kind, which is what shows the frame
    points: Array | None = None  # of the face; a typed grid has none
    plate_mm: float | None = None
    alignment: Check | None = None


def from_scan(path: Path, barrier: Barrier, face: BarrierFace, context: MeasurementContext) -> Depths:
    scan, place = read_scan(path, context.files), context.files.place(path)
    points, alignment = _aligned(scan, barrier) if barrier.scan_points else (scan.points, None)
    if np.linalg.norm(np.ptp(points, axis=0)) < _SMALLEST_SCAN_MM:
        raise refusal(Text("error.scan_frame"), place)
    ys, zs = np.array(face.ys_mm), np.array(face.zs_mm)
    plate_mm = None
    if points[:, 0].max() > _THINNEST_BARRIER * face.depth_mm:
        plate_mm = surface.back_plate(points, ys, zs)
    deepest_mm = min(face.depth_mm, plate_mm or face.depth_mm) - _NEAR_PLATE_MM
    on_face = points[:, 0] < deepest_mm
    if scan.faces is None:
        of_face = surface.cloud_depths(points[on_face], ys, zs)
        with_plate = of_face
        if np.isnan(of_face).any() and not on_face.all():
            with_plate = np.where(np.isnan(of_face), surface.cloud_depths(points[~on_face], ys, zs), of_face)
    else:
        with_plate = surface.mesh_depths(points, scan.faces, ys, zs)
        of_face = np.where(with_plate < deepest_mm, with_plate, np.nan)
        size = _element_size(points, scan.faces)
        if size > face.mesh_element_mm * _MESH_TOLERANCE:
            text = Text("mpdb.coarse_mesh", size=size, limit=face.mesh_element_mm, clause=face.mesh_clause)
            context.warn("barrier", place, text)
    outlined = points[on_face] if plate_mm is not None and on_face.any() else points
    return Depths(of_face, with_plate, outlined, plate_mm, alignment)


def _aligned(scan: Scan, barrier: Barrier) -> tuple[Array, Check]:
    """The scan's points in the barrier's frame, and how well `scan_points` fit."""
    scanned = np.array([point.scanned for point in barrier.scan_points])
    true_mm = np.array([point.on_barrier for point in barrier.scan_points])
    if off_line(true_mm) < _LEAST_OFF_LINE_MM:
        raise refusal(Text("error.scan_points_in_line"), barrier.sources["scan_points"].place)
    fit = align(scanned, true_mm)
    points_mm = scan.points if scan.states_unit else fit.in_mm(scan.points)
    return fit.apply(points_mm), checks.alignment(fit.residuals_mm(scanned, true_mm), fit.unit)


def _element_size(points: Array, faces: Indices) -> float:
    """The typical length of an edge, as seen from the car."""
    corners = points[faces][:, :, 1:]
    return median(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).ravel())

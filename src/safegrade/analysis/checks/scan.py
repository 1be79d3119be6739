"""Checks of the frame of a barrier's scan against what the scan shows. All lengths are in mm.

x runs into the barrier from its undeformed face, y across it and z up. A scan that shows nothing of its
frame is `not_checked`, never failed.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from safegrade.analysis.checks.scan_shape import DepthField, known, typical
from safegrade.core.arrays import Array, quantile
from safegrade.core.checks import Check, Status
from safegrade.core.text import Text

_GOOD_FIT_MM, _USABLE_FIT_MM = 2, 5  # a scanner is good to a fraction of a mm, and a picked point to about 1
_STRAY_SHARE = 0.002  # of the points, at each end of an axis
_SAME_LENGTH_MM = 30  # a scan within this of the face's width or height shows both of its edges
_SAME_PLACE_MM = 18  # a little less than a step of the grid
_TOO_LARGE = 8  # times the face; more than a scan of the whole trolley
_SCANNER_NOISE_MM = 1
_UNDEFORMED_MM = 5  # how well an undeformed surface lies at its place
_PULLED_IN_MM = 20  # how far the crush beside it may pull in an edge that the car did not touch
_NEAR_FACE_MM = 80  # an edge this shallow was hardly struck, even if the origin is off too
_NEAR_PLATE_MM = 30
_IN_FRONT_MM = 20  # torn cladding stands out by more, but only in places
_IN_FRONT_SHARE = 0.1  # of the rated area
_LEAST_CRUSH, _SHALLOW = 0.1, 0.2  # as shares of the barrier's depth
_MOST_TILT = 0.1  # an edge that leans by more was bent, and the frame is not to blame


class Honeycomb(NamedTuple):
    """The barrier's size before the crash."""

    width_mm: float
    height_mm: float
    depth_mm: float


class Origin(NamedTuple):
    """The check of where x = 0 lies, and the most by which the depths may be too deep (+) or shallow (-)."""

    check: Check
    offset_mm: float = 0.0


def alignment(residuals_mm: Array, unit: str) -> Check:
    """How well the points that are known in both frames fit."""
    largest = float(residuals_mm.max())
    fit = Text(
        "scan.aligned",
        count=len(residuals_mm),
        unit=unit,
        rms=round(float(np.sqrt(np.mean(residuals_mm**2))), 2),
        largest=round(largest, 2),
        row=int(residuals_mm.argmax()) + 1,
    )
    if largest <= _GOOD_FIT_MM:
        return Check("scan_alignment", "passed", fit)
    status: Status = "doubtful" if largest <= _USABLE_FIT_MM else "failed"
    return Check("scan_alignment", status, Text("scan.poorly_aligned", fit=fit, limit=_GOOD_FIT_MM))


def outline(points: Array, field: DepthField, size: Honeycomb) -> Check:
    """Whether the scan lies where the face is. One that is cropped, or takes in more, shows nothing."""
    lows = [quantile(points[:, axis], _STRAY_SHARE) for axis in (1, 2)]
    highs = [quantile(points[:, axis], 1 - _STRAY_SHARE) for axis in (1, 2)]
    ys, zs = (f"{low:.0f} … {high:.0f}" for low, high in zip(lows, highs, strict=True))
    spans = Text("scan.spans", ys=ys, zs=zs, width=size.width_mm, height=size.height_mm)
    lengths, face = np.subtract(highs, lows), np.array([size.width_mm, size.height_mm])
    shows_edges = np.abs(lengths - face) <= _SAME_LENGTH_MM
    is_shifted = np.abs(np.add(highs, lows) - face) / 2 > _SAME_PLACE_MM
    depth = quantile(points[:, 0], 1 - _STRAY_SHARE) - quantile(points[:, 0], _STRAY_SHARE)
    width_is_elsewhere = min(abs(length - size.width_mm) for length in (lengths[1], depth)) <= _SAME_LENGTH_MM
    if width_is_elsewhere and lengths[0] < size.width_mm - _SAME_LENGTH_MM:
        return Check("scan_outline", "failed", Text("scan.axes_swapped", spans=spans))
    if (shows_edges & is_shifted).any() or (lengths > _TOO_LARGE * face).all() or not len(known(field.rated)):
        return Check("scan_outline", "failed", Text("scan.beside_the_face", spans=spans))
    if shows_edges.all():
        return Check("scan_outline", "passed", spans)
    return Check("scan_outline", "not_checked", Text("scan.no_outline", spans=spans))


def crush(field: DepthField, size: Honeycomb) -> Check:
    """Whether the rated area is as deep as a crash can leave it."""
    rated = known(field.rated)
    deepest, usual = float(rated.max()), quantile(rated, 0.5)
    if usual < -_IN_FRONT_MM:
        return Check("scan_crush", "failed", Text("scan.negative", depth=usual))
    if usual > size.depth_mm + _UNDEFORMED_MM:
        return Check("scan_crush", "failed", Text("scan.behind_the_plate", depth=usual, most=size.depth_mm))
    if deepest < _LEAST_CRUSH * size.depth_mm:
        return Check("scan_crush", "failed", Text("scan.undeformed", depth=deepest))
    return Check("scan_crush", "passed", Text("scan.crushed", depth=deepest))


def direction(field: DepthField, size: Honeycomb) -> Check:
    """Whether x runs into the barrier. Seen from the back plate, the dent is a bulge."""
    behind = field.from_behind(size.depth_mm)
    for view in (behind, behind.mirrored()):
        if view.has_shoulder() and abs(view.profile[-1]) <= _NEAR_PLATE_MM:
            text = Text("scan.edge_at_the_plate", depth=float(size.depth_mm - view.profile[-1]))
            return Check("scan_direction", "failed", text)
    if height := field.bulge_mm():
        return Check("scan_direction", "failed", Text("scan.bulge", height=height))
    if behind.has_shoulder():  # nothing struck that edge, though it may have been torn away
        edge = behind.free_edge()
        status: Status = "failed" if edge and edge.is_strip and behind.is_smooth() else "doubtful"
        return Check("scan_direction", status, Text("scan.edge_at_the_plate", depth=float(field.profile[-1])))
    if field.has_shoulder() or field.mirrored().has_shoulder() or behind.bulge_mm():
        return Check("scan_direction", "passed", Text("scan.dent"))
    return Check("scan_direction", "not_checked", Text("scan.no_dent"))


def sides(field: DepthField) -> Check:
    """Whether the edge that the car left standing is on the side that its steering says."""
    struck, free = float(field.profile[0]), float(field.profile[-1])
    if field.mirrored().has_shoulder() and struck <= _NEAR_FACE_MM:
        return Check("scan_sides", "failed", Text("scan.mirrored", struck=struck, free=free))
    if field.has_shoulder():
        return Check("scan_sides", "passed", Text("scan.sides", struck=struck, free=free))
    return Check("scan_sides", "not_checked", Text("scan.no_sides"))


def origin(
    field: DepthField, size: Honeycomb, plate_mm: float | None, matters: Callable[[float], bool]
) -> Origin:
    """Whether x = 0 is the undeformed face. `plate_mm` is where the scan shows the back plate, if it does.

    An offset changes no deviation, so it fails only where `matters` says that it changes another value.
    """

    def off(offset_mm: float, seen: Text, certain: bool = True) -> Origin:
        offset_mm += np.sign(offset_mm) * _SCANNER_NOISE_MM
        status: Status = "failed" if certain and matters(offset_mm) else "doubtful"
        return Origin(Check("scan_origin", status, Text("scan.origin_off", seen=seen)), offset_mm)

    edge, rated = field.free_edge(), known(field.rated)
    if edge and edge.is_upright:
        seen = Text("scan.edge_at", depth=round(edge.depth_mm, 1))
        if edge.depth_mm < -_UNDEFORMED_MM:
            truly_at_most_mm = 0 if edge.is_strip else _PULLED_IN_MM + max(0.0, edge.fall_mm)
            return off(edge.depth_mm - truly_at_most_mm, seen)
        if edge.depth_mm <= (_UNDEFORMED_MM if edge.is_strip else _PULLED_IN_MM):
            return Origin(Check("scan_origin", "passed", seen))
    if plate_mm is not None:
        at_plate = Text("scan.plate_at", depth=round(plate_mm, 1), true=size.depth_mm)
        if plate_mm < size.depth_mm - _UNDEFORMED_MM:
            return off(plate_mm - size.depth_mm, at_plate)
        if plate_mm <= size.depth_mm + _UNDEFORMED_MM:  # a deeper one may be the trolley's
            return Origin(Check("scan_origin", "passed", at_plate))
    if edge and edge.is_upright:
        # Only a level strip beside the crush cannot have been pushed in as a whole.
        if edge.is_strip and field.has_shoulder():
            return off(edge.depth_mm, seen)
        if edge.depth_mm < _SHALLOW * size.depth_mm and matters(edge.depth_mm):
            return off(edge.depth_mm, seen, certain=False)
    if quantile(rated, _IN_FRONT_SHARE) < -_IN_FRONT_MM:
        return off(-size.depth_mm, Text("scan.in_front", depth=-float(rated.min())))
    if typical(field.depths[:, -1]) < -_IN_FRONT_MM:  # the crush may have bent that edge outward
        return off(
            float(field.profile[-1]), Text("scan.edge_at", depth=float(field.profile[-1])), certain=False
        )
    if (
        edge
        and not edge.is_upright
        and field.has_shoulder()
        and abs(edge.tilt_mm) < _MOST_TILT * size.height_mm
    ):
        return Origin(Check("scan_origin", "doubtful", Text("scan.tilted", tilt=abs(edge.tilt_mm))))
    shallowest = float(known(field.depths).min())
    return Origin(Check("scan_origin", "not_checked", Text("scan.no_origin", depth=shallowest)))

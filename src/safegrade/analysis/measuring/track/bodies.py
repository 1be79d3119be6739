"""The outlines of a vehicle and its target, from the assessment, a simulator's log or the protocol."""

from fractions import Fraction

import numpy as np

from safegrade.analysis.context import UnusableError
from safegrade.analysis.geometry.outlines import Outline
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.signals.approach import Body
from safegrade.analysis.track_settings import TrackRow, TrackVehicle
from safegrade.core.text import Text

Span = tuple[float, float]  # the least and the most


def _first(*sizes: Fraction | float | None) -> float | None:
    return next((float(size) for size in sizes if size is not None), None)


def _metres(millimetres: Fraction | None) -> Fraction | None:
    return None if millimetres is None else millimetres / 1000


def _absent(**sizes: float | None) -> list[str]:
    return [name for name, size in sizes.items() if size is None]


def own_outline(log: Log) -> Outline:
    vehicle, box = log.setup.inputs.vehicle, log.recording.bodies.vehicle if log.recording.bodies else None
    from_front = _first(
        _metres(vehicle.logged_point_from_front_mm), box.logged_point_from_front_m if box else None
    )
    left = _first(_metres(vehicle.logged_point_left_mm), box.logged_point_left_m if box else None) or 0.0
    length = _first(_metres(vehicle.length_mm), box.length_m if box else None)
    width = _first(_metres(vehicle.width_mm), box.width_m if box else None)
    if vehicle.outline_mm and from_front is not None:
        corners = [complex(-behind / 1000, beside / 1000) for behind, beside in vehicle.outline_mm]
        return Outline(np.array(corners) + complex(from_front, -left))
    if length is None or width is None or from_front is None:
        sides = [] if vehicle.outline_mm else _absent(length_mm=length, width_mm=width)
        names = [f"vehicle.{name}" for name in (*sides, *_absent(logged_point_from_front_mm=from_front))]
        raise UnusableError(Text("run.no_sizes", names=names))
    return Outline.rectangle(length, width, from_front, left)


def target_outline(log: Log, body: Body | None) -> Outline:
    """A target with a width and no length is round, unless the protocol knows better."""
    row, box = log.setup.row, log.recording.bodies.target if log.recording.bodies else None
    body = body or Body(round=True)
    width = _first(row.target_width_m, box.width_m if box else None, body.width_m)
    is_square = body.length_m is not None and body.length_m == body.width_m
    length = _first(row.target_length_m, box.length_m if box else None, width if is_square else body.length_m)
    from_front = _first(row.target_logged_point_from_front_m, box.logged_point_from_front_m if box else None)
    # A simulator knows only boxes, and its own contacts are between those.
    if width is not None and body.round and (length is None or (length == width and box is None)):
        return Outline.circle(width, width / 2 if from_front is None else from_front)
    if width is None or length is None:
        lengths = [] if body.round else _absent(target_length_m=length)
        raise UnusableError(Text("run.no_sizes", names=[*lengths, *_absent(target_width_m=width)]))
    left = box.logged_point_left_m if box else 0.0
    return Outline.rectangle(length, width, length / 2 if from_front is None else from_front, left)


def reach(vehicle: TrackVehicle, vehicles_m: Span, row: TrackRow, targets_m: Span, crossing: bool) -> Span:
    """Half of both sizes across the lane. One that is not given may be anything in its span."""
    own = _first(_metres(vehicle.width_mm))
    other = _first(row.target_length_m if crossing else None, row.target_width_m)
    ours = vehicles_m if own is None else (own, own)
    theirs = targets_m if other is None else (other, other)
    return (ours[0] + theirs[0]) / 2, (ours[1] + theirs[1]) / 2

"""Range, lateral distance and gap from the positions in a log and the outlines of both bodies."""

from dataclasses import replace
from math import pi, radians
from typing import NamedTuple

import numpy as np

from safegrade.analysis.context import UnusableError
from safegrade.analysis.geometry.outlines import Outline, Points
from safegrade.analysis.geometry.poses import Poses, course
from safegrade.analysis.geometry.scene import Scene, Sweep
from safegrade.analysis.measuring.track.bodies import own_outline, target_outline
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.positions import (
    CONVENTIONS,
    SAME_HEADING,
    Frame,
    Path,
    anticlockwise,
    apart,
    frame_of,
    positions,
    possible_paths,
    require_heading,
    steadied,
)
from safegrade.analysis.signals.approach import Target
from safegrade.analysis.signals.cleaning import noise_of
from safegrade.analysis.signals.outline_outcome import first_touch
from safegrade.analysis.signals.track import Track
from safegrade.core.arrays import Array, first, integral, moving_average
from safegrade.core.frozen import frozen
from safegrade.core.text import Text

_LAST_STRETCH_M = 2.0  # manoeuvres may come before it
_COURSE_SPAN_M = 2.0  # a heading that is not logged is the direction of travel over this much of the way


@frozen
class Staged:
    """A run as its positions tell it."""

    scene: Scene
    track: Track
    target: Target  # with the reach that the outlines give
    sweep: Sweep | None  # from the nearest approach to a standing target that was not touched


def is_placed(log: Log) -> bool:
    """Whether the log or its row says where the target is."""
    row = log.setup.row
    in_row = row.target_x_m is not None or row.target_latitude_deg is not None
    return in_row or bool(log.roles.candidates("target_x_m") or log.roles.candidates("target_latitude_deg"))


def stage(log: Log, target: Target) -> Staged:
    """Raises UnusableError, naming what to give, where the positions do not tell the run."""
    row = log.setup.row
    on_plane = row.target_x_m is not None or (
        row.target_latitude_deg is None and bool(log.roles.candidates("target_x_m"))
    )
    frame = frame_of(log, geographic=not on_plane)
    position = None if frame is None else positions(log, frame)
    if frame is None or position is None:
        raise UnusableError(Text("run.no_positions"))
    outlines, spot = (own_outline(log), target_outline(log, target.body)), _target_position(log, frame)
    nearest = _nearest(log.track, position, spot)
    paths = possible_paths(log, frame, position) or _paths_from_course(log, frame, position, nearest, target)
    fitting = [path for path in paths if target.reverse in (None, _reverses(log.track, path.poses, nearest))]
    if not fitting:
        require_heading(log, paths[0])
        raise UnusableError(Text("run.not_reversing" if target.reverse else "run.not_forward"))
    reverse = _reverses(log.track, fitting[0].poses, nearest)
    speed = _speed_toward(log.track, fitting[0].poses, reverse)
    track = replace(log.track, speed=speed)
    scenes = [_scene(log, track, target, path, outlines, spot) for path in fitting]
    if not _alike(scenes[0], scenes[-1]):
        raise UnusableError(Text("run.heading_undecided"))
    if "heading_deg" in log.used:
        require_heading(log, fitting[0])
    return _staged(scenes[0], track, target, reverse)


def _target_position(log: Log, frame: Frame) -> Points:
    row = log.setup.row
    if row.target_x_m is not None and row.target_y_m is not None:
        spot = frame.point(float(row.target_x_m), float(row.target_y_m))
    elif row.target_latitude_deg is not None and row.target_longitude_deg is not None:
        spot = frame.point_at(float(row.target_latitude_deg), float(row.target_longitude_deg))
    else:
        logged = positions(log, frame, "target_")
        if logged is None:
            raise UnusableError(Text("run.no_target_position"))
        return logged
    return np.full(len(log.track.time), spot)


def _nearest(track: Track, position: Points, spot: Points) -> int:
    """The first sample at which the logged points are about as near as they come."""
    distance = moving_average(np.abs(spot - position), track.samples(0.2))
    return first(distance <= distance.min() + 0.02) or 0


def _reverses(track: Track, poses: Poses, nearest: int) -> bool:
    """Whether the vehicle backs over the last of its way to the target."""
    moves = np.diff(poses.position[: nearest + 1]) * np.exp(-1j * poses.heading[:nearest])
    way = integral(np.abs(track.speed[: nearest + 1]), track.step)
    return bool(moves.real[way[1:] > way[-1] - _LAST_STRETCH_M].sum() < 0)


def _paths_from_course(log: Log, frame: Frame, position: Points, nearest: int, target: Target) -> list[Path]:
    """On a straight path the vehicle points the way that it goes, or the other way in reverse."""
    if not target.in_lane or target.reverse is None:
        raise UnusableError(Text("run.no_heading"))
    track, until = log.track, slice(nearest + 2)
    heading = course(position[until], integral(np.abs(track.speed[until]), track.step), _COURSE_SPAN_M)
    poses = Poses(position, np.interp(track.time, track.time[until], heading) + (pi if target.reverse else 0))
    stated = log.setup.inputs.settings.heading
    conventions = (stated,) if stated else CONVENTIONS
    return [Path(frame.origin_deg, poses=poses, convention=each, fit=None) for each in conventions]


def _speed_toward(track: Track, poses: Poses, reverse: bool) -> Array:
    """Positive in the direction of the approach, also where the logger gives the speed no sign."""
    moves = np.gradient(poses.position) * np.exp(-1j * poses.heading)
    onward = moving_average(moves.real, track.samples(0.5)) / track.step * (-1 if reverse else 1)
    signed = track.speed if track.speed @ onward >= 0 else -track.speed
    return np.where(onward < -0.15, -np.abs(signed), np.where(onward > 0.15, np.abs(signed), signed))


def _scene(
    log: Log, track: Track, target: Target, path: Path, outlines: tuple[Outline, Outline], spot: Points
) -> Scene:
    def facing(heading: Array | float) -> Scene:
        return Scene(outlines[0], path.poses, outlines[1], Poses(spot, np.broadcast_to(heading, spot.shape)))

    row, logged = log.setup.row, log.angle("target_heading_deg")
    if row.target_heading_deg is not None:
        return facing(path.direction(float(row.target_heading_deg)))
    if logged is not None:
        return facing(anticlockwise(steadied(log, logged), path.convention))
    if not outlines[1].corners.any():  # round, and logged at its centre
        return facing(0.0)
    nearest = _nearest(track, path.poses.position, spot)
    if target.moves_along:
        return facing(path.poses.heading[_before_swerving(track, nearest)])
    if target.motion != "standing":
        moved = spot[nearest] - spot[0]  # both kinds of target keep a straight line
        if abs(moved) < 1:
            raise UnusableError(Text("run.no_target_heading"))
        return facing(float(np.angle(moved)))
    if target.body is None or target.body.angle_deg is None:
        raise UnusableError(Text("run.no_target_heading"))
    # The angle holds at contact, and where that is depends a little on the angle.
    angle, heading = radians(target.body.angle_deg), float(path.poses.heading[nearest])
    for _ in range(2):
        scene = facing(heading + angle)
        heading = _way_on(track, scene).sweep.heading
    return facing(heading + angle)


def _before_swerving(track: Track, nearest: int) -> int:
    return max(0, nearest - track.samples(3.0))


def _alike(one: Scene, other: Scene) -> bool:
    """Whether two conventions put both bodies in the same places."""
    outline = one.target_outline
    is_centred = abs(outline.corners.mean()) < 0.01
    own_apart = apart(one.own.heading, other.own.heading)
    target_apart = apart(one.target.heading, other.target.heading, pi if is_centred else 2 * pi)
    return own_apart <= SAME_HEADING and (target_apart <= SAME_HEADING or not outline.corners.any())


def _least_gap(track: Track, scene: Scene) -> int:
    """The first sample of contact, or the one at which the gap is least."""
    touching = first(scene.gap == 0)
    return int(moving_average(scene.gap, track.samples(0.1)).argmin()) if touching is None else touching


class _WayOn(NamedTuple):
    start: int
    sweep: Sweep


def _way_on(track: Track, scene: Scene) -> _WayOn:
    """From the least gap or, where that was only one end passing in a turn, from the stop."""
    nearest = _least_gap(track, scene)
    stop = first(track.travel >= track.travel.max() - 0.02) or 0
    starts = [nearest, stop] if stop > nearest and scene.gap[nearest] > 0 else [nearest]
    ways = [_WayOn(start, scene.sweep(start, track.travel)) for start in starts]
    return min(ways, key=lambda way: way.sweep.miss_m)


def _staged(scene: Scene, track: Track, target: Target, reverse: bool) -> Staged:
    index = _least_gap(track, scene)
    noise = 0.0 if track.simulated else noise_of(scene.gap[: max(index, 10)])
    sweep = None
    if target.motion == "standing":  # the way left along the path, which in a turn is more than the gap
        touched = first_touch(track.time, scene.gap, noise)
        if touched is None:
            start, sweep = _way_on(track, scene)
            distance = track.travel[start] + sweep.way_m - track.travel
            if target.in_lane and sweep.miss_m > 0 and scene.ahead(reverse)[start] < 0:  # it went past
                distance = scene.ahead(reverse)
        else:
            distance = np.interp(touched, track.time, track.travel) - track.travel
    else:
        distance = scene.gap if target.motion == "turning" else scene.ahead(reverse)
    noises = {**track.noise, "range": noise, "lateral": noise}
    track = replace(track, range=distance, lateral=scene.lateral, gap=scene.gap, noise=noises)
    reach = scene.reach(index)
    return Staged(scene, track, replace(target, reach_m=(reach, reach), reverse=reverse), sweep)

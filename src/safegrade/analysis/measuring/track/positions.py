"""A vehicle's pose over time, from a log's positions and heading."""

from math import pi, radians

import numpy as np

from safegrade.analysis.checks.track.heading import HeadingFit, fit_heading, heading_vs_path
from safegrade.analysis.context import UnusableError
from safegrade.analysis.geometry.outlines import Points
from safegrade.analysis.geometry.poses import Poses, on_tangent_plane
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.resampling import known
from safegrade.analysis.signals.cleaning import noise_of
from safegrade.analysis.track_settings import HeadingConvention
from safegrade.core.arrays import Array, Mask, integral, median, moving_average
from safegrade.core.frozen import frozen
from safegrade.core.text import Text

SAME_HEADING = radians(6)  # two conventions that both fit the motion can be this far apart
_MOVING_MPS = 0.25
_WANDERING = radians(3)  # from one sample to the next, which no body turns at rest
_LONGEST_LEVER_M = 8.0
CONVENTIONS: tuple[HeadingConvention, ...] = ("math", "compass")


@frozen
class Frame:
    """The plane of a log's positions: its own x and y, or east and north of a latitude and longitude."""

    origin_deg: tuple[float, float] | None = None

    def point_at(self, latitude_deg: float, longitude_deg: float) -> complex:
        if self.origin_deg is None:
            raise UnusableError(Text("run.other_frame"))
        return complex(
            on_tangent_plane(np.array([latitude_deg]), np.array([longitude_deg]), self.origin_deg)[0]
        )

    def point(self, x_m: float, y_m: float) -> complex:
        if self.origin_deg is not None:
            raise UnusableError(Text("run.other_frame"))
        return complex(x_m, y_m)


@frozen(kw_only=True)
class Path(Frame):
    """The poses of the vehicle's logged point on the track's time base, under one heading convention."""

    poses: Poses
    convention: HeadingConvention
    fit: HeadingFit | None  # None if it hardly moved

    def direction(self, heading_deg: float) -> float:
        """A heading that is counted as the log's is, in radians anticlockwise from x."""
        return float(anticlockwise(np.radians(np.asarray(heading_deg)), self.convention))


def anticlockwise(heading: Array, convention: HeadingConvention) -> Array:
    """A compass bearing runs clockwise from north, which is y."""
    return pi / 2 - heading if convention == "compass" else heading


def frame_of(log: Log, geographic: bool | None = None) -> Frame | None:
    """None if the log has no positions. Where it has both kinds, x and y count unless `geographic`."""
    has_plane = bool(log.roles.candidates("position_x_m") and log.roles.candidates("position_y_m"))
    if has_plane and not geographic:
        return Frame()
    latitude, longitude = log.raw("latitude_deg"), log.raw("longitude_deg")
    if latitude and longitude:
        return Frame((median(known(latitude)[1]), median(known(longitude)[1])))
    return Frame() if has_plane else None


def positions(log: Log, frame: Frame, whose: str = "") -> Points | None:
    """The vehicle's logged point or, with `whose` as "target_", the target's."""
    if frame.origin_deg is None:
        x, y = (log.raw(f"{whose or 'position_'}{axis}_m") for axis in "xy")
    else:
        x, y = log.raw(f"{whose}latitude_deg"), log.raw(f"{whose}longitude_deg")
        if x and y:
            plane = on_tangent_plane(x[1], np.interp(x[0], *y), frame.origin_deg)
            x, y = (x[0], plane.real), (x[0], plane.imag)
    if x is None or y is None:
        return None
    resampler, name = log.resampler, f"{whose}position"
    return np.asarray(
        resampler.smooth(name, x, resampler.fastest) + 1j * resampler.smooth(name, y, resampler.fastest)
    )


def steadied(log: Log, heading: Array) -> Array:
    """A heading without its noise, which the length of a body would magnify."""
    return (
        moving_average(heading, log.track.samples(0.2))
        if noise_of(heading) > 2e-4 and not log.track.simulated
        else heading
    )


def _without_wandering(heading: Array, moving: Mask) -> Array:
    """A heading from one antenna is the direction of travel: it wanders at rest, and flips in reverse."""
    if not moving.any() or not (np.abs(np.diff(heading))[~moving[1:]] > _WANDERING).any():
        return heading
    samples = np.arange(len(heading))
    return np.interp(samples, samples[moving], np.unwrap(heading[moving], period=pi))


def possible_paths(log: Log, frame: Frame, position: Points) -> list[Path]:
    """One for each heading convention that fits the motion, the best first; none without a heading."""
    track, logged = log.track, log.angle("heading_deg")
    if logged is None:
        return []
    moving = np.abs(track.speed) > _MOVING_MPS
    logged = steadied(log, _without_wandering(logged, moving))
    way = integral(np.abs(track.speed) * moving, track.step)
    stated = "math" if track.simulated else log.setup.inputs.settings.heading
    paths = []
    for convention in (stated,) if stated else CONVENTIONS:
        poses = Poses(position, anticlockwise(logged, convention))
        paths.append(
            Path(
                frame.origin_deg,
                poses=poses,
                convention=convention,
                fit=fit_heading(poses, way, _levers_m(log)),
            )
        )
    paths.sort(key=lambda path: path.fit.misfit if path.fit else 0.0)
    return [path for path in paths if path.fit is None or path.fit.is_good] or paths[:1]


def _levers_m(log: Log) -> tuple[float, float]:
    """How far the logged point can be ahead of the rear axle, which is in the rear half of the body."""
    vehicle = log.setup.inputs.vehicle
    if vehicle.length_mm is None or vehicle.logged_point_from_front_mm is None or log.track.simulated:
        return -_LONGEST_LEVER_M, _LONGEST_LEVER_M
    length, from_front = float(vehicle.length_mm) / 1000, float(vehicle.logged_point_from_front_mm) / 1000
    return length / 2 - from_front, length - from_front


def require_heading(log: Log, path: Path) -> None:
    log.require(heading_vs_path(path.fit, path.convention, log.track.time, path.poses))


def apart(first: Array, second: Array, period: float = 2 * pi) -> float:
    """The largest angle between two headings, of which `period` apart is the same."""
    return float(np.abs((first - second + period / 2) % period - period / 2).max())


def own_path(log: Log, geographic: bool | None = None) -> Path | None:
    """None without positions. Raises UnusableError if the heading is absent, astray or ambiguous."""
    frame = frame_of(log, geographic)
    position = None if frame is None else positions(log, frame)
    if frame is None or position is None:
        return None
    paths = possible_paths(log, frame, position)
    if not paths:
        raise UnusableError(Text("run.no_heading"))
    if apart(paths[0].poses.heading, paths[-1].poses.heading) > SAME_HEADING:
        raise UnusableError(Text("run.heading_undecided"))
    require_heading(log, paths[0])
    return paths[0]

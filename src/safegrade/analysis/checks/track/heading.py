"""A vehicle goes the way that it points, which also tells how its heading is counted."""

from math import degrees, radians

import numpy as np

from safegrade.analysis.checks.track.findings import POSITION_ROLES, Curves, Finding, rounded
from safegrade.analysis.geometry.poses import Poses, course
from safegrade.core.arrays import Array, integral, quantile
from safegrade.core.figures import Series
from safegrade.core.frozen import frozen
from safegrade.core.text import Text, word

_LEAST_WAY_M, _CHORD_M, _MOST_CHORDS = 0.3, 0.7, 200
_WIDEST_TURN_M = 100.0
_MOST_BIAS, _MOST_SCATTER = radians(3), radians(12)
_ROLES = ("heading_deg", *POSITION_ROLES)


@frozen
class HeadingFit:
    """The angle between heading and path in radians: its mean, and what nine tenths of the path stay in."""

    bias: float
    scatter: float

    @property
    def misfit(self) -> float:
        return max(self.bias / _MOST_BIAS, self.scatter / _MOST_SCATTER)

    @property
    def is_good(self) -> bool:
        return self.misfit <= 1


def fit_heading(poses: Poses, way: Array, levers_m: tuple[float, float]) -> HeadingFit | None:
    """Over short chords of the path, forward or in reverse. None if the vehicle hardly moved.

    In a turn only the rear axle goes straight ahead. `levers_m` bound how far the logged point is before it.
    """
    total = float(way[-1])
    if total < _LEAST_WAY_M:
        return None
    length = min(max(_CHORD_M, total / _MOST_CHORDS), total / 2)
    marks = np.linspace(0, total - length, min(_MOST_CHORDS, round(4 * total / length)))
    start, end = (np.searchsorted(way, each).clip(max=len(way) - 1) for each in (marks, marks + length))
    turns = poses.heading[end] - poses.heading[start]
    chords = (poses.position[end] - poses.position[start]) * np.exp(-1j * (poses.heading[start] + turns / 2))
    one_way = np.abs(chords) > 0.7 * length  # not across a change of direction
    if not one_way.any():
        return None
    chords, turns = chords[one_way], np.where(np.abs(turns) > length / _WIDEST_TURN_M, turns, 0)[one_way]
    lever = (chords.imag @ turns) / max(float(turns @ turns), 1e-12)
    sideways = chords.imag - np.clip(lever, *levers_m) * turns
    angles = np.arctan2(sideways * np.sign(chords.real), np.abs(chords.real))
    return HeadingFit(abs(float(angles.mean())), quantile(np.abs(angles), 0.9))


def heading_vs_path(fit: HeadingFit | None, convention: str, time: Array, poses: Poses) -> Finding:
    if fit is None:
        message = Text("track.heading_unchecked", convention=word(convention))
        return Finding("heading_vs_path", "not_checked", message, _ROLES)
    angle = rounded(degrees(fit.bias if fit.scatter <= _MOST_SCATTER else fit.scatter), 1)
    if fit.is_good:
        message = Text("track.heading_fits", convention=word(convention), angle=angle)
        return Finding("heading_vs_path", "passed", message, _ROLES)
    way = integral(np.abs(np.gradient(poses.position)), 1.0)
    series = (
        Series(time, np.degrees(poses.heading) % 360, Text("track.heading")),
        Series(time, np.degrees(course(poses.position, way, 2.0)) % 360, Text("track.course")),
    )
    message = Text("track.heading_astray", convention=word(convention), angle=angle)
    return Finding("heading_vs_path", "failed", message, _ROLES, Curves("°", series))

"""Where a body is and which way it points, over time."""

from __future__ import annotations

import numpy as np

from safegrade.analysis.geometry.outlines import Outline, Points
from safegrade.core.arrays import Array
from safegrade.core.frozen import frozen

_EQUATOR_RADIUS_M, _ECCENTRICITY_SQUARED = 6378137.0, 6.69437999014e-3  # WGS 84


@frozen
class Poses:
    """A point of a body as x + iy in metres, and its heading in radians anticlockwise from x."""

    position: Points
    heading: Array

    def moved(self, ahead_m: float, left_m: float = 0.0) -> Poses:
        """Those of another point of the same body."""
        return Poses(self.position + complex(ahead_m, left_m) * np.exp(1j * self.heading), self.heading)

    def at(self, index: int) -> Poses:
        """The one pose at a sample."""
        return Poses(self.position[[index]], self.heading[[index]])

    def place(self, outline: Outline) -> Points:
        """The outline's corners, a row for each pose."""
        return np.asarray(self.position[:, None] + np.exp(1j * self.heading)[:, None] * outline.corners)

    def seen_from_body(self, points: Points) -> Points:
        """A row of points for each pose, with x ahead and y to the left."""
        return np.asarray((points - self.position[:, None]) * np.exp(-1j * self.heading)[:, None])

    def carried_on(self, earlier: int, last: int, shares: Array) -> Poses:
        """The poses after `last` if the steering stays, in multiples of the move from `earlier` to `last`.

        Every point of a body that turns steadily runs on a circle, so this holds wherever it is logged.
        """
        turn = self.heading[last] - self.heading[earlier]
        chord = self.position[last] - self.position[earlier]
        lengths = shares * np.sinc(shares * turn / (2 * np.pi)) / np.sinc(turn / (2 * np.pi))
        moves = chord * lengths * np.exp(0.5j * turn * (1 + shares))
        return Poses(self.position[last] + moves, self.heading[last] + shares * turn)


def on_tangent_plane(latitude_deg: Array, longitude_deg: Array, origin_deg: tuple[float, float]) -> Points:
    """Metres east + i north of an origin, as latitude and longitude, on the plane that touches there."""
    latitude, home = np.radians(latitude_deg), np.radians(origin_deg[0])
    eastward = np.radians(longitude_deg - origin_deg[1])
    from_axis, above_equator = _meridian_section(latitude)
    home_from_axis, home_above_equator = _meridian_section(np.asarray(home))
    outward = from_axis * np.cos(eastward) - home_from_axis
    north = (above_equator - home_above_equator) * np.cos(home) - outward * np.sin(home)
    return np.asarray(from_axis * np.sin(eastward) + 1j * north)


def _meridian_section(latitude: Array) -> tuple[Array, Array]:
    """A point's distance from the earth's axis, and from the plane of the equator."""
    normal = _EQUATOR_RADIUS_M / np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2)
    return normal * np.cos(latitude), normal * (1 - _ECCENTRICITY_SQUARED) * np.sin(latitude)


def course(position: Points, way: Array, span_m: float) -> Array:
    """The direction of travel in radians, over `span_m` of the way gone, which must never fall."""

    def at(gone: Array) -> Points:
        return np.asarray(np.interp(gone, way, position))

    return np.unwrap(np.angle(at(way + span_m / 2) - at(way - span_m / 2)))

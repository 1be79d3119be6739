"""From a scanner's frame to another, by points that are known in both."""

import numpy as np

from safegrade.core.arrays import Array
from safegrade.core.frozen import frozen

_UNITS_MM = {"mm": 1.0, "cm": 10.0, "in": 25.4, "m": 1000.0}
_SAME_SIZE = 0.05  # how far the two sets' sizes may be from the ratio of two units


@frozen
class Alignment:
    """A turn and a shift, after the scanner's unit is changed to mm. It never mirrors or stretches."""

    unit: str
    rotation: Array
    shift_mm: Array

    def apply(self, points_mm: Array) -> Array:
        moved: Array = points_mm @ self.rotation.T + self.shift_mm
        return moved

    def in_mm(self, points: Array) -> Array:
        return points * _UNITS_MM[self.unit]

    def residuals_mm(self, scanned: Array, true_mm: Array) -> Array:
        """How far each point is left from its true place."""
        distances: Array = np.linalg.norm(self.apply(self.in_mm(scanned)) - true_mm, axis=1)
        return distances


def off_line(points: Array) -> float:
    """The root mean square distance of points from their best line. Near 0 they fix no turn about it."""
    spreads = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    return float(np.sqrt(np.sum(spreads[1:] ** 2) / len(points)))


def align(scanned: Array, true_mm: Array) -> Alignment:
    """The least-squares rigid fit (Kabsch) of n × 3 points. Their sizes tell the scanner's unit."""
    scanned_arms, true_arms = scanned - scanned.mean(axis=0), true_mm - true_mm.mean(axis=0)
    size, true_size = np.linalg.norm(scanned_arms), np.linalg.norm(true_arms)
    fitting = (unit for unit, mm in _UNITS_MM.items() if abs(size * mm - true_size) <= _SAME_SIZE * true_size)
    unit = next(fitting, "mm")
    left, _, right = np.linalg.svd(true_arms.T @ scanned_arms)
    without_mirror = np.diag([1.0, 1.0, np.sign(np.linalg.det(left @ right))])
    rotation = left @ without_mirror @ right
    return Alignment(unit, rotation, true_mm.mean(axis=0) - rotation @ scanned.mean(axis=0) * _UNITS_MM[unit])

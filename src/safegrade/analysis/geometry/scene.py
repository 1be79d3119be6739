"""A vehicle and its target on one time base."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from safegrade.analysis.geometry.outlines import Outline, Points, gap
from safegrade.analysis.geometry.poses import Poses
from safegrade.core.arrays import Array, first
from safegrade.core.frozen import frozen

_STEERING_BASE_M = 1.5  # the steering is taken from at least this much of the path
_SWEEP_STEPS = 120
_TOUCH_M = 1e-6


@frozen
class Sweep:
    """How a vehicle that went on as it was steered would meet its target, or come nearest to it."""

    way_m: float
    miss_m: float  # 0 if they touch
    heading: float


@frozen
class Scene:
    """The outlines and poses of both bodies."""

    own_outline: Outline
    own: Poses
    target_outline: Outline
    target: Poses

    @cached_property
    def _target_corners(self) -> Points:
        """As the vehicle sees them."""
        return self.own.seen_from_body(self.target.place(self.target_outline))

    def _gap_to(self, target_corners: Points) -> Array:
        own = np.broadcast_to(self.own_outline.corners, (len(target_corners), len(self.own_outline.corners)))
        return np.maximum(gap(own, target_corners) - self.target_outline.radius, 0.0)

    @cached_property
    def gap(self) -> Array:
        """The shortest distance between the outlines, and 0 while they overlap."""
        return self._gap_to(self._target_corners)

    def ahead(self, reverse: bool) -> Array:
        """From the vehicle's leading end to the target's nearest point, along the vehicle's axis."""
        sign = -1 if reverse else 1
        nearest: Array = (sign * self._target_corners.real).min(axis=1)
        return nearest - self.target_outline.radius - float((sign * self.own_outline.corners.real).max())

    @cached_property
    def lateral(self) -> Array:
        """The middle of the target, to the left of the vehicle's centre line."""
        theirs, ours = self._target_corners.imag, self.own_outline.corners.imag
        return np.asarray((theirs.max(axis=1) + theirs.min(axis=1) - ours.max() - ours.min()) / 2)

    def reach(self, index: int) -> float:
        """Half of both widths across the vehicle's path, at a sample."""
        widths = np.ptp(self._target_corners[index].imag) + np.ptp(self.own_outline.corners.imag)
        return float(widths) / 2 + self.target_outline.radius

    def sweep(self, index: int, travel: Array) -> Sweep:
        """From a sample on, with the target left where it is then. The way is counted as in `travel`."""
        distance = float(self.gap[index])
        gone = travel[index] - travel[: index + 1]
        far_enough = np.flatnonzero(gone >= max(_STEERING_BASE_M, distance))
        earlier = int(far_enough[-1]) if len(far_enough) else int(gone.argmax())
        if gone[earlier] <= 0:
            return Sweep(0.0, distance, float(self.own.heading[index]))
        target = self.target.at(index).place(self.target_outline)
        low, high = 0.0, 4 + 6 * distance  # a flank at 10° closes in by a sixth of the way
        for _ in ("coarse", "fine"):
            ways = np.linspace(low, high, _SWEEP_STEPS)
            poses = self.own.carried_on(earlier, index, ways / gone[earlier])
            gaps = self._gap_to(poses.seen_from_body(target))
            nearest = first(gaps <= gaps.min() + _TOUCH_M) or 0
            low, high = ways[max(nearest - 1, 0)], ways[min(nearest + 1, _SWEEP_STEPS - 1)]
        return Sweep(float(ways[nearest]), float(gaps[nearest]), float(poses.heading[nearest]))

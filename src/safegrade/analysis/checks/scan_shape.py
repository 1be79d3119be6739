"""What the shape of a crushed barrier says about the frame in which it was scanned.

A car in an offset crash covers the face from one edge, the struck one, to a little short of the other. So
it leaves a dent, and toward the free edge the face rises in a shoulder to where it was before the crash.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np

from safegrade.core.arrays import Array, median, quantile
from safegrade.core.frozen import frozen

_RELIEF_MM = 100  # less of a difference in depth shows nothing
_SHOULDER_WIDTH_MM = 250  # the narrowest car leaves about this much of the face free
_SHOULDER_RISE = 0.4  # of the whole relief, within that width
_EDGES_DIFFER_MM = 60
_STRAIGHT_MM = 8  # an edge that was not deformed is straight to within this
_LEVEL_MM = 1.5  # and the strip beside it lies as deep to within this


def known(depths: Array) -> Array:
    found: Array = depths[~np.isnan(depths)]
    return found


def typical(depths: Array) -> float:
    """The median; NaN where most of it was not scanned. No comparison with NaN holds, so it shows nothing."""
    found = known(depths)
    return median(found) if 2 * len(found) > depths.size else np.nan


@frozen
class Edge:
    """The free edge of the face, where it is straight and nothing lies much in front of it."""

    depth_mm: float
    tilt_mm: float  # from its lower to its upper end
    fall_mm: float  # from it to the next column

    @property
    def is_strip(self) -> bool:
        """Whether the face beside it is level with it, so that it is more than the foot of a slope."""
        return abs(self.fall_mm) <= _LEVEL_MM

    @property
    def is_upright(self) -> bool:
        return abs(self.tilt_mm) <= _STRAIGHT_MM


@frozen
class DepthField:
    """Depths in mm on a regular grid: the lowest row first, and the struck edge's column first."""

    depths: Array
    pitch_mm: float
    rated_rows: slice
    rated_columns: slice

    @property
    def rated(self) -> Array:
        return self.depths[self.rated_rows, self.rated_columns]

    @cached_property
    def profile(self) -> Array:
        """Each column's typical depth."""
        return np.array([typical(column) for column in self.depths.T])

    def mirrored(self) -> DepthField:
        return replace(self, depths=self.depths[:, ::-1])

    def from_behind(self, thickness_mm: float) -> DepthField:
        return replace(self, depths=thickness_mm - self.depths)

    def has_shoulder(self) -> bool:
        """Whether the face rises steeply to its free edge, and does not to the struck one."""
        struck, free = self.profile[0], self.profile[-1]
        if not struck - free >= _EDGES_DIFFER_MM:
            return False
        columns = known(self.profile)
        relief, inside = columns.max() - free, self.profile[-1 - round(_SHOULDER_WIDTH_MM / self.pitch_mm)]
        is_foremost = free <= columns.min() + _STRAIGHT_MM
        return bool(is_foremost and relief > _RELIEF_MM and inside - free >= _SHOULDER_RISE * relief)

    def is_smooth(self) -> bool:
        """Whether its relief is spread over several columns, unlike that of a grid padded with a filler."""
        columns = known(self.profile)
        return bool(np.abs(np.diff(columns)).max() < np.ptp(columns) / 2)

    def free_edge(self) -> Edge | None:
        column, everywhere = self.depths[:, -1], known(self.depths)
        if np.isnan(self.profile[-1]) or np.ptp(everywhere) < _RELIEF_MM:
            return None
        rows = np.flatnonzero(~np.isnan(column))
        lower, upper = np.array_split(rows, 2)
        slope = (median(column[upper]) - median(column[lower])) / (upper.mean() - lower.mean())
        off_line = column[rows] - slope * rows
        is_straight = quantile(off_line, 0.9) - quantile(off_line, 0.1) <= _STRAIGHT_MM
        is_foremost = column[rows].min() <= quantile(everywhere, 0.05) + _STRAIGHT_MM
        if not (is_straight and is_foremost):
            return None
        fall_mm = float(self.profile[-2] - self.profile[-1])
        return Edge(float(self.profile[-1]), float(slope * (len(column) - 1)), fall_mm)

    def bulge_mm(self) -> float:
        """How far the rated area stands out toward the car from all four edges; 0 if it is no smooth bulge.

        A grid that was filled in only within the rated area has a step around it, and is no bulge.
        """
        rated = known(self.rated)
        edges = known(np.array([self.profile[0], self.profile[-1], *map(typical, self.depths[[0, -1]])]))
        if len(edges) < 4 or not len(rated):
            return 0.0
        height, dent = edges.min() - quantile(rated, 0.02), quantile(rated, 0.98) - np.sort(edges)[-2]
        steps = np.concatenate([known(np.abs(np.diff(self.depths, axis=axis))) for axis in (0, 1)])
        is_bulge = height > _RELIEF_MM and dent < height / 3 and steps.max(initial=0) < height
        return float(height) if is_bulge else 0.0

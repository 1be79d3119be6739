"""Outlines and the gap between them. A point of the plane is the complex number x + iy, in metres."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from safegrade.core.arrays import Array, Mask
from safegrade.core.frozen import frozen

Points = NDArray[np.complex128]


@frozen
class Outline:
    """A body about its logged point, with x ahead and y to the left: a polygon, or a point with a radius."""

    corners: Points
    radius: float = 0.0

    @staticmethod
    def rectangle(length: float, width: float, from_front: float, left: float = 0.0) -> Outline:
        """The logged point is `from_front` behind the front and `left` of the centre line."""
        side = 0.5j * width
        corners = np.array([side, side - length, -side - length, -side])
        return Outline(corners + complex(from_front, -left))

    @staticmethod
    def circle(diameter: float, from_front: float) -> Outline:
        return Outline(np.array([complex(from_front - diameter / 2)]), diameter / 2)


def gap(first: Points, second: Points) -> Array:
    """The distance between two polygons at each moment, and 0 where they touch or overlap.

    Each has a row of corners for each moment. They need not be convex, and one of them may be a single point.
    """
    distance = np.minimum(_to_edges(first, second), _to_edges(second, first))
    overlap = _inside(first[:, 0], second) | _inside(second[:, 0], first) | _edges_cross(first, second)
    return np.where(overlap, 0.0, distance)


def nearest_point(first: Points, second: Points) -> complex:
    """The corner, of either of two polygons at one moment, that is nearest to the other's edges."""
    distances = [
        _to_edges(corners[:, None], np.tile(other, (len(corners), 1)))
        for corners, other in ((first, second), (second, first))
    ]
    return complex(np.concatenate((first, second))[np.concatenate(distances).argmin()])


def _edges(polygon: Points) -> Points:
    return np.roll(polygon, -1, axis=1) - polygon


def _to_edges(points: Points, polygon: Points) -> Array:
    """The least distance from any of the points to any edge."""
    edges = _edges(polygon)[:, None, :]
    offsets = points[:, :, None] - polygon[:, None, :]
    along = (offsets * edges.conj()).real / np.maximum(np.abs(edges) ** 2, 1e-18)
    distances: Array = np.abs(offsets - edges * along.clip(0, 1)).min(axis=(1, 2))
    return distances


def _inside(point: Points, polygon: Points) -> Mask:
    """Seen from a point inside, the corners go once round."""
    rays = polygon - point[:, None]
    inside: Mask = np.abs(np.angle(np.roll(rays, -1, axis=1) * rays.conj()).sum(axis=1)) > np.pi
    return inside


def _edges_cross(first: Points, second: Points) -> Mask:
    ours, theirs = _edges(first)[:, :, None], _edges(second)[:, None, :]
    apart = second[:, None, :] - first[:, :, None]

    def parted_by(edge: Points, one_end: Points, other_end: Points) -> Mask:
        # Ends in line with the edge are parted by rounding errors at most.
        return (edge.conj() * one_end).imag * (edge.conj() * other_end).imag < -1e-14

    crossing = parted_by(ours, apart, apart + theirs) & parted_by(theirs, -apart, ours - apart)
    return np.asarray(crossing.any(axis=(1, 2)))

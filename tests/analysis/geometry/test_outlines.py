"""Outlines, poses and sweeps, against Shapely and closed forms."""

import numpy as np
import pytest
import shapely

from safegrade.analysis.geometry.outlines import Outline, gap
from safegrade.analysis.geometry.poses import Poses, on_tangent_plane
from safegrade.analysis.geometry.scene import Scene


def stars(random, count, corners):
    """Polygons that need not be convex, scattered so that some overlap and some lie inside others."""
    angles = (np.arange(corners) + random.uniform(0, 0.9, (count, corners))) * 2 * np.pi / corners
    radii = random.uniform(0.3, 1, (count, corners)) * random.uniform(0.1, 3, (count, 1))
    return radii * np.exp(1j * angles) + random.normal(0, 1.5, (count, 1, 2)) @ [1, 1j]


def shapes(points):
    coordinates = np.stack((points.real, points.imag), axis=-1)
    return shapely.points(coordinates[:, 0]) if points.shape[1] == 1 else shapely.polygons(coordinates)


@pytest.mark.parametrize(("ours", "theirs"), [(4, 4), (9, 5), (7, 1)])
def test_the_gap_agrees_with_shapely(ours, theirs):
    random = np.random.default_rng(ours)
    first, second = stars(random, 1000, ours), stars(random, 1000, theirs)
    expected = shapely.distance(shapes(first), shapes(second))
    assert 30 < np.count_nonzero(expected == 0) < 900
    assert gap(first, second) == pytest.approx(expected, abs=1e-9)


def test_bars_that_cross_touch_and_bars_in_line_do_not():
    bar = Outline.rectangle(4, 0.2, 2).corners[None, :]
    assert gap(bar, 1j * bar) == 0
    for angle in np.linspace(0, 6, 50):
        assert gap(bar * np.exp(1j * angle), (bar + 5) * np.exp(1j * angle)) == pytest.approx(1)


def test_range_and_lateral_distance_are_seen_from_the_body():
    own = Poses(
        np.array([10 + 5j]), np.array([np.pi / 2])
    )  # pointing along y, logged 0.2 m left of its middle
    target = Poses(np.array([9 + 15j]), np.array([0.0]))
    scene = Scene(Outline.rectangle(5, 2, 3, left=0.2), own, Outline.rectangle(1.8, 0.6, 0.9), target)
    assert (scene.ahead(reverse=False), scene.gap) == (pytest.approx(6.7), pytest.approx(6.7))
    assert (scene.lateral, scene.reach(0)) == (pytest.approx(1.2), pytest.approx(1.9))


def test_a_sweep_keeps_the_curvature():
    """A body on a circle of 5 m meets, with its flat front, a post that stands 60° further on."""
    angles = np.linspace(-1, 0, 101)
    own = Poses(5 * np.exp(1j * angles), angles + np.pi / 2)
    post = Poses(np.full(101, 5 * np.exp(1j * np.pi / 3)), np.zeros(101))
    sweep = Scene(Outline.rectangle(3, 2, 0), own, Outline.circle(0.2, 0.1), post).sweep(100, 5 * angles)
    assert (sweep.miss_m, sweep.way_m) == (0, pytest.approx(5 * (np.pi / 3 - np.arcsin(0.1 / 5)), abs=0.005))


def test_degrees_become_metres():
    """At 45° a degree of latitude is 111,132 m and one of longitude 78,847 m (WGS 84)."""
    points = on_tangent_plane(np.array([45.001, 45.0]), np.array([120.0, 120.001]), (45.0, 120.0))
    assert points == pytest.approx([111.132j, 78.847], abs=0.002)

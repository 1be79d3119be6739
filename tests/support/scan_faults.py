"""Rates synthetic barriers in wrong frames, as point clouds and meshes, against the same in the right one."""

from typing import NamedTuple

import numpy as np
import trimesh

from support import MPDB, rate
from support.crash_faults import OPEN, RIGHT, TOO_HIGH, TOO_LOW

Y, Z = np.meshgrid(np.arange(0.0, 1001, 10), np.linspace(0, 568, 58))
SOUND = "sound"
# The share of the crush that is left toward the edge that the car does not cover.
EDGES = {
    "undeformed strip": np.clip((930 - Y) / 120, 0, 1),
    "gentle slope": 1 / (1 + np.exp((Y - 890) / 25)),
    "steep slope": np.clip((1000 - Y) / 150, 0, 1),
    "wholly crushed": np.ones_like(Y),
}
FRAMES = {
    SOUND: lambda x: (x, Y, Z),
    "from the back plate": lambda x: (790 - x, Y, Z),
    "seen from the trolley": lambda x: (790 - x, 1000 - Y, Z),
    "x toward the car": lambda x: (-x, Y, Z),
    "origin at the back plate": lambda x: (x - 790, Y, Z),
    "origin 60 mm inside": lambda x: (x - 60, Y, Z),
    "origin 25 mm inside": lambda x: (x - 25, Y, Z),
    "origin 40 mm in front": lambda x: (x + 40, Y, Z),
    "y mirrored": lambda x: (x, 1000 - Y, Z),
    "z from the ground": lambda x: (x, Y, Z + 150),
    "y and z from the middle": lambda x: (x, Y - 500, Z - 284),
    "depths in inches": lambda x: (x / 25.4, Y, Z),
}


class Trial(NamedTuple):
    """What became of the deviation and the bottomed cells."""

    edge: str
    frame: str
    outcome: str


def _crush(random):
    """A dent that bottoms out, in a face that is pushed in."""
    base, deepest = random.uniform(180, 420), random.uniform(650, 740)
    across = (Y - random.uniform(300, 700)) / random.uniform(90, 260)
    up = (Z - random.uniform(220, 400)) / random.uniform(70, 200)
    return base + (deepest - base) * np.exp(-(across**2) - up**2)


def _written(folder, coordinates, as_mesh):
    points = np.column_stack([each.ravel() for each in coordinates])
    if not as_mesh:
        np.savetxt(folder / "scan.csv", points, delimiter=",", fmt="%.2f")
        return folder / "scan.csv"
    columns = Y.shape[1]
    corners = np.arange(Y.size).reshape(Y.shape)[:-1, :-1].reshape(-1, 1)
    faces = np.concatenate([corners + each for each in ([0, 1, columns], [1, columns + 1, columns])])
    trimesh.Trimesh(points, faces, process=False).export(folder / "scan.stl")
    return folder / "scan.stl"


def _outcome(item, truth):
    if truth is None:
        return OPEN
    if item["value"] is None:
        least, most = item.get("value_range") or (None, None)
        return TOO_HIGH if (least or 0) > truth else TOO_LOW if most is not None and most < truth else OPEN
    if abs(item["value"] - truth) <= 0.02 * truth:
        return RIGHT
    return TOO_HIGH if item["value"] > truth else TOO_LOW


def trials(folder, barriers, edges=tuple(EDGES)):
    """That many barriers with each kind of edge, in every frame."""
    random, worst_last = np.random.default_rng(5), (RIGHT, OPEN, TOO_HIGH, TOO_LOW)
    for edge in edges:
        for number in range(barriers):
            depths, truths = _crush(random) * EDGES[edge] + random.normal(0, 0.3, Y.shape), None
            for frame, change in FRAMES.items():
                scan = _written(folder, change(depths), as_mesh=number % 2)
                rated = rate({"protocol": MPDB, "vehicle": {"width_mm": 1860}, "barrier": {"scan": scan}})
                items = [
                    rated["items"][f"structure_compatibility.{name}"] for name in ("sd_mm", "bottoming_cells")
                ]
                truths = truths or [item["value"] for item in items]
                yield Trial(edge, frame, max(map(_outcome, items, truths), key=worst_last.index))

"""The barrier's deviation and bottoming from synthetic grids and scans."""

import numpy as np
import pytest
import trimesh
from support import MPDB, messages, rate, refused

Y, Z = np.meshgrid(np.arange(990, 0, -20), np.arange(554, 0, -20))  # as seen from the car


def values(result):
    return {id.rpartition(".")[2]: item.get("value") for id, item in result["items"].items()}


def surface(y, z):
    return 100 + 0.3 * y + 0.2 * z


def barrier(drive="left", **block):
    return rate({"protocol": MPDB, "vehicle": {"width_mm": 1800, "drive": drive}, "barrier": block})


def test_the_rated_area_and_bottoming():
    depths = np.random.default_rng(1).uniform(100, 500, Y.shape).round(1)
    for drive, across in (("left", Y), ("right", 1000 - Y)):
        rated = depths[(across >= 200) & (across <= 810) & (Z >= 100) & (Z <= 500)]
        assert values(barrier(drive, grid=depths.tolist()))["sd_mm"] == pytest.approx(rated.std(ddof=1))
    depths[10, 9:14], depths[10, :9], depths[11, 14], depths[9, 13] = 630, 700, 700, 629.9
    assert values(barrier(grid=depths.tolist()))["bottoming_cells"] == 5
    assert "27 rows and 50 columns" in refused({"protocol": MPDB, "barrier": {"grid": depths[1:].tolist()}})


def mesh(hole=False):
    y, z = np.meshgrid(np.arange(0.0, 1001, 8), np.arange(0.0, 569, 8))
    corner = (np.arange(y.shape[0] - 1)[:, None] * y.shape[1] + np.arange(y.shape[1] - 1)).ravel()
    faces = np.concatenate(
        [corner[:, None] + offsets for offsets in ([0, 1, y.shape[1]], [1, y.shape[1] + 1, y.shape[1]])]
    )
    points = np.column_stack([surface(y, z).ravel(), y.ravel(), z.ravel()])
    if hole:
        faces = faces[np.hypot(*(points[faces[:, 0], 1:] - (500, 300)).T) > 45]
    return points, faces


@pytest.mark.parametrize("kind", ["stl", "ply", "obj", "cloud.ply", "xyz", "csv"])
@pytest.mark.parametrize("hole", [False, True])
def test_scans(tmp_path, kind, hole):
    points, faces = mesh(hole)
    path = tmp_path / f"scan.{kind}"
    if kind in ("stl", "ply", "obj"):  # with the barrier's back plate behind the face
        back = trimesh.Trimesh([[790, 0, 0], [790, 3000, 0], [790, 0, 2000]], [[0, 1, 2]])
        trimesh.util.concatenate([trimesh.Trimesh(points, faces), back]).export(path)
    elif kind == "cloud.ply":
        trimesh.PointCloud(np.r_[points[np.unique(faces)], points * (0, 1, 1) + (790, 1, 1)]).export(path)
    else:
        np.savetxt(path, points[np.unique(faces)], delimiter=" " if kind == "xyz" else ";")
    result = barrier(scan=path)
    rated = surface(Y, Z)[(Y >= 200) & (Y <= 810) & (Z >= 100) & (Z <= 500)]
    assert values(result)["sd_mm"] == (None if hole else pytest.approx(rated.std(ddof=1), rel=1e-4))
    assert ("holes at" in messages(result, "missing")) == hole


def test_a_scan_in_metres_is_refused(tmp_path):
    np.savetxt(tmp_path / "scan.xyz", mesh()[0] / 1000)
    assert "Export it in mm" in refused({"protocol": MPDB, "barrier": {"scan": tmp_path / "scan.xyz"}})

"""The frame of a barrier's scan: checked against what it shows, and aligned by `scan_points`.

All scans here are synthetic. The expected values are those of the surface's formula at the rated points.
"""

import json

import numpy as np
import openpyxl
import pytest
import trimesh
from support import MPDB, improve, messages, rate, refused
from support.editions import printed

Y, Z = np.meshgrid(np.arange(0.0, 1001, 10), np.r_[0, np.arange(4.0, 565, 10), 568])
GRID_Y, GRID_Z = np.meshgrid(np.arange(990, 0, -20), np.arange(554, 0, -20))  # as seen from the car
RATED = (GRID_Y >= 200) & (GRID_Y <= 810) & (GRID_Z >= 100) & (GRID_Z <= 500)


def dent(y, z):
    """The whole face is pushed in, so none of it is undeformed."""
    return 300 + 370 * np.exp(-(((y - 450) / 150) ** 2) - ((z - 330) / 120) ** 2)


def with_strip(y, z):
    """The last 60 mm stand as they did before the crash."""
    return dent(y, z) * np.clip((940 - y) / 100, 0, 1)


def with_slope(y, z):
    """Only the free edge itself is nearly undeformed."""
    return dent(y, z) / (1 + np.exp((y - 910) / 20))


def points(surface=with_strip):
    return np.column_stack([surface(Y, Z).ravel(), Y.ravel(), Z.ravel()])


def faces():
    columns = Y.shape[1]
    corner = (np.arange(Y.shape[0] - 1)[:, None] * columns + np.arange(columns - 1)).ravel()
    return np.concatenate([corner[:, None] + each for each in ([0, 1, columns], [1, columns + 1, columns])])


def written(folder, cloud, kind="csv"):
    path = folder / f"scan.{kind}"
    if kind == "csv":
        np.savetxt(path, cloud, delimiter=",", fmt="%.7f")
    else:
        trimesh.Trimesh(cloud, faces(), process=False).export(path)
    return path


def assessment(drive="left", **barrier):
    return {"protocol": MPDB, "vehicle": {"width_mm": 1800, "drive": drive}, "barrier": barrier}


def values(result):
    return tuple(
        result["items"][f"structure_compatibility.{name}"]["value"] for name in ("sd_mm", "bottoming_cells")
    )


def truth(surface=with_strip):
    rated = surface(GRID_Y, GRID_Z)[RATED]
    return pytest.approx(rated.std(ddof=1), rel=2e-3), int((rated >= 630).sum())


def checks(result, *statuses):
    return {each["id"] for each in result["checks"] if each["status"] in statuses}


@pytest.mark.parametrize("kind", ["csv", "stl"])
@pytest.mark.parametrize("surface", [with_strip, with_slope])
def test_a_sound_scan_passes_every_check(tmp_path, surface, kind):
    result = rate(assessment(scan=written(tmp_path, points(surface), kind)))
    assert values(result) == truth(surface)
    assert [each["status"] for each in result["checks"]] == ["passed"] * 5


def test_a_scan_without_an_undeformed_face_counts_and_says_what_was_not_checked(tmp_path):
    result = rate(assessment(scan=written(tmp_path, points(dent))))
    assert (values(result), result["warnings"]) == (truth(dent), [])
    assert checks(result, "not_checked") == {"scan_origin", "scan_sides"}


def test_noise_torn_cladding_and_cropping_raise_no_alarm(tmp_path):
    cloud = points() + np.random.default_rng(1).normal(0, 0.7, (Y.size, 3))
    cloud[(cloud[:, 1] > 900) & (cloud[:, 2] > 500), 0] = -120
    for kept in (cloud, cloud[(abs(cloud[:, 1] - 500) < 360) & (cloud[:, 2] > 60)]):
        result = rate(assessment(scan=written(tmp_path, kept)))
        assert checks(result, "failed", "doubtful") == set()
        assert values(result)[0] == pytest.approx(truth()[0].expected, rel=0.01)


WRONG_FRAMES = {
    "from the back plate": ("scan_direction", lambda x, y, z: (790 - x, y, z)),
    "from behind, short of the plate": ("scan_direction", lambda x, y, z: (700 - x, y, z)),
    "seen from the trolley": ("scan_direction", lambda x, y, z: (790 - x, 1000 - y, z)),
    "x toward the car": ("scan_crush", lambda x, y, z: (-x, y, z)),
    "x from the trolley's centre": ("scan_crush", lambda x, y, z: (x + 1500, y, z)),
    "depths in cm": ("scan_crush", lambda x, y, z: (x / 10, y, z)),
    "y to the right": ("scan_sides", lambda x, y, z: (x, 1000 - y, z)),
    "y from the middle": ("scan_outline", lambda x, y, z: (x, y - 500, z)),
    "y 40 mm off": ("scan_outline", lambda x, y, z: (x, y + 40, z)),
    "z from the ground": ("scan_outline", lambda x, y, z: (x, y, z + 150)),
    "z 60 mm off": ("scan_outline", lambda x, y, z: (x, y, z - 60)),
    "y and z swapped": ("scan_outline", lambda x, y, z: (x, z, y)),
    "depth along z": ("scan_outline", lambda x, y, z: (y, z, x)),
    "in micrometres": ("scan_outline", lambda x, y, z: (x * 1000, y * 1000, z * 1000)),
}


@pytest.mark.parametrize("kind", ["csv", "ply"])
@pytest.mark.parametrize("name", WRONG_FRAMES)
def test_a_wrong_frame_gives_no_value(tmp_path, name, kind):
    id, change = WRONG_FRAMES[name]
    result = rate(assessment(scan=written(tmp_path, np.column_stack(change(*points().T)), kind)))
    assert values(result) == (None, None)
    assert checks(result, "failed") == {id}
    assert f'accept = ["{id}"]' in messages(result, "missing")


@pytest.mark.parametrize("surface", [dent, with_slope])
def test_depths_from_the_back_plate_show_without_a_level_strip(tmp_path, surface):
    result = rate(assessment(scan=written(tmp_path, points(surface) * (-1, 1, 1) + (780, 0, 0))))
    assert checks(result, "failed") == {"scan_direction"}


@pytest.mark.parametrize(
    ("surface", "offset"), [(with_strip, -60), (with_strip, -12), (with_strip, 60), (with_slope, -60)]
)
def test_an_origin_that_is_off_leaves_the_deviation_and_bounds_the_cells(tmp_path, surface, offset):
    given = assessment(scan=written(tmp_path, points(surface) + np.array([offset, 0, 0])))
    result, (deviation, cells) = rate(given), truth(surface)
    least, most = result["items"]["structure_compatibility.bottoming_cells"]["value_range"]
    assert (values(result), checks(result, "failed")) == ((deviation, None), {"scan_origin"})
    assert least <= cells <= most
    as_written = truth(lambda y, z: surface(y, z) + offset)
    assert values(rate(given | {"accept": ["scan_origin"]})) == as_written


def test_an_origin_that_changes_no_value_only_warns(tmp_path):
    result = rate(assessment(scan=written(tmp_path, points() * (0.5, 1, 1) - (30, 0, 0))))
    assert (values(result)[1], checks(result, "doubtful")) == (0, {"scan_origin"})


@pytest.mark.parametrize(("offset", "status"), [(0, "passed"), (-60, "failed")])
def test_the_back_plate_shows_the_origin_where_the_face_does_not(tmp_path, offset, status):
    cloud = np.r_[points(dent), points(lambda y, z: 790 + 0 * y)] + np.array([offset, 0, 0])
    result = rate(assessment(scan=written(tmp_path, cloud)))
    assert "scan_origin" in checks(result, status)
    assert values(result)[0] == truth(dent)[0]


def test_a_free_edge_that_lies_deepest_is_never_sound(tmp_path):
    def wall(y, z):  # no bulge when it is seen from behind, since it does not change with height
        return 350 * np.clip((940 - y) / 200, 0, 1) + 0 * z

    result = rate(assessment(scan=written(tmp_path, points(lambda y, z: 600 - wall(y, z)))))
    assert checks(result, "failed") == {"scan_direction"}


def test_a_tilted_frame_warns(tmp_path):
    result = rate(assessment(scan=written(tmp_path, points(lambda y, z: with_strip(y, z) + 0.04 * z))))
    assert "leans by 21.6 mm" in messages(result, "warnings")


def test_right_hand_drive_is_struck_from_the_other_edge(tmp_path):
    mirrored = written(tmp_path, points() * (1, -1, 1) + (0, 1000, 0))
    assert values(rate(assessment("right", scan=mirrored))) == truth()
    assert checks(rate(assessment("right", scan=written(tmp_path, points()))), "failed") == {"scan_sides"}


def test_a_typed_grid_is_checked_like_a_scan():
    sound = with_strip(GRID_Y, GRID_Z).round(2)
    wrong = {
        "scan_direction": 790 - sound,
        "scan_origin": sound - 60,
        "scan_sides": sound[:, ::-1],
        "scan_crush": sound / 10,
    }
    for id, depths in wrong.items():
        result = rate(assessment(grid=depths.tolist()))
        assert (checks(result, "failed"), values(result)[1]) == ({id}, None)
    in_one_cell = "; ".join(", ".join(map(str, row)) for row in sound.tolist())
    assert values(rate(assessment(grid=in_one_cell))) == truth()


@pytest.mark.parametrize("filler", [0, 700, 790, None])
def test_a_grid_that_is_filled_in_only_where_it_is_rated(filler):
    result = rate(assessment(grid=np.where(RATED, dent(GRID_Y, GRID_Z), filler).tolist()))
    assert values(result) == truth(dent)


def test_holes_leave_the_cells_that_were_seen_as_a_bound():
    depths = with_strip(GRID_Y, GRID_Z).astype(object)
    depths[20, 12] = None
    item = rate(assessment(grid=depths.tolist()))["items"]["structure_compatibility.bottoming_cells"]
    assert (item["value"], item["value_range"], item["grade"]) == (None, [truth()[1], None], "P")


CORNERS = np.array([[790.0, 0, 0], [790, 1000, 0], [790, 0, 568], [0, 1000, 568]])


def in_scanner_frame(cloud, unit_mm=1):
    turn = trimesh.transformations.euler_matrix(0.4, -1.1, 2.3)[:3, :3]
    return (cloud @ turn.T + (1200, -350, 4000)) / unit_mm


def pairs(corners=CORNERS, unit_mm=1):
    return np.stack([in_scanner_frame(corners, unit_mm), corners], axis=1).tolist()


@pytest.mark.parametrize(
    ("kind", "unit_mm", "count"), [("csv", 1, 3), ("stl", 1, 4), ("obj", 1000, 4), ("csv", 25.4, 3)]
)
def test_a_scan_is_aligned_from_its_points(tmp_path, kind, unit_mm, count):
    scan = written(tmp_path, in_scanner_frame(points(), unit_mm), kind)
    result = rate(assessment(scan=scan, scan_points=pairs(CORNERS[:count], unit_mm)))
    assert values(result) == truth()
    assert [each["status"] for each in result["checks"]] == ["passed"] * 6
    assert "the residual is 0 mm" in result["checks"][0]["message"]


@pytest.mark.parametrize(("stretch", "status"), [(1.002, "passed"), (1.006, "doubtful"), (1.02, "failed")])
def test_the_residual(tmp_path, stretch, status):
    square = np.array([[790.0, y, z] for y in (100, 900) for z in (-16, 584)])  # each 500 mm from the middle
    stretched = square.mean(axis=0) + (square - square.mean(axis=0)) * stretch
    given = np.stack([in_scanner_frame(stretched), square], axis=1).tolist()
    result = rate(assessment(scan=written(tmp_path, in_scanner_frame(points())), scan_points=given))
    assert (result["checks"][0]["id"], result["checks"][0]["status"]) == ("scan_alignment", status)
    assert f"the residual is {500 * (stretch - 1):.0f} mm" in result["checks"][0]["message"]
    assert values(result) == ((None, None) if status == "failed" else truth())


@pytest.mark.parametrize("count", [3, 4])
def test_a_mirrored_scanner_frame_is_never_rated(tmp_path, count):
    mirror = np.array([1, 1, -1])
    given = np.stack([in_scanner_frame(CORNERS) * mirror, CORNERS], axis=1)[:count].tolist()
    result = rate(assessment(scan=written(tmp_path, in_scanner_frame(points()) * mirror), scan_points=given))
    assert values(result) == (None, None)


def test_every_way_to_write_the_points(tmp_path):
    scan = written(tmp_path, in_scanner_frame(points()))
    flat = [[*scanned, *true] for scanned, true in pairs()]
    header = [f"{frame}_{axis}_mm" for frame in ("scan", "barrier") for axis in "xyz"]
    np.savetxt(tmp_path / "points.csv", flat, delimiter=",", header=",".join(header), comments="")
    named = [{"scanner": scanned, "barrier": true} for scanned, true in pairs()]
    columns = [dict(zip(header, row, strict=True)) for row in flat]
    for given in (flat, named, columns, tmp_path / "points.csv", np.array(pairs())):
        assert values(rate(assessment(scan=scan, scan_points=given))) == truth()
    plan = improve(assessment(scan=scan, scan_points=flat))
    assert values(rate(json.loads(json.dumps(plan["assessment"])))) == truth()


@pytest.mark.parametrize(("lang", "sheet_name"), [("en", "Scan alignment points"), ("zh", "扫描对齐点")])
def test_the_points_in_a_workbook(tmp_path, lang, sheet_name):
    path, scan = tmp_path / "crash.xlsx", written(tmp_path, in_scanner_frame(points()))
    printed("new", MPDB, path, "--lang", lang)
    book, typed = openpyxl.load_workbook(path), {"barrier.scan": scan.name, "vehicle.width_mm": 1800}
    for row in (row for sheet in book for row in sheet.iter_rows()):
        for key in typed.keys() & {cell.value for cell in row}:
            row[1].value = typed[key]
    sheet = book[sheet_name]
    header = next(cell for row in sheet.iter_rows() for cell in row if str(cell.value).endswith("scan_x_mm"))
    for down, (scanned, true) in enumerate(pairs(), 1):
        for across, value in enumerate([*scanned, *true]):
            sheet.cell(header.row + down, header.column + across, value)
    book.save(path)
    assert values(rate(path)) == truth()


def test_points_that_fix_nothing_are_refused(tmp_path):
    scan = written(tmp_path, points())
    in_line = pairs(np.array([[790.0, y, 0] for y in (0, 400, 1000)]))
    for given in (pairs()[:2], pairs()[:1], in_line):
        assert "do not fix the scan's position" in refused(assessment(scan=scan, scan_points=given))
    assert "no pair of points" in refused(assessment(scan=scan, scan_points=[[1, 2, 3]] * 3))
    grid = dent(GRID_Y, GRID_Z).tolist()
    assert "Only a scan can be aligned" in refused(assessment(grid=grid, scan_points=pairs()))


@pytest.mark.parametrize("encoding", ["gbk", "utf-8"])
@pytest.mark.parametrize("kind", ["stl", "stl_ascii", "obj", "ply", "ply_ascii"])
def test_chinese_names_and_comments_in_meshes(tmp_path, kind, encoding):
    name = "壁障扫描 試驗誠".encode(encoding)  # in GBK, its last byte is a backslash
    mesh = trimesh.Trimesh(points(), faces(), process=False)
    data = (
        mesh.export(file_type="ply", encoding="ascii") if kind == "ply_ascii" else mesh.export(file_type=kind)
    )
    data = data.encode() if isinstance(data, str) else data
    if kind == "stl":
        data = (b"solid " + name).ljust(80) + data[80:]
    elif kind == "stl_ascii":
        data = b"solid " + name + data[data.index(b"\n") : data.rindex(b"endsolid")] + b"endsolid " + name
    elif kind == "obj":
        data = b"mtllib %s.mtl\no %s\ng %s\n# %s\n" % ((name,) * 4) + data[data.index(b"v ") :]
    else:
        data = data.replace(b"element vertex", b"comment %s\nobj_info %s\nelement vertex" % (name, name), 1)
    path = tmp_path / f"壁障.{kind[:3]}"
    path.write_bytes(data)
    assert values(rate(assessment(scan=path))) == truth()

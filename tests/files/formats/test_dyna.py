"""LS-DYNA's results."""

import csv
import re
import shutil
import tracemalloc

import numpy as np
import pytest
from support import MPDB, PEDESTRIAN, command, messages, rate, refused, shared
from support.solver import AXES, headform, nodout, write_binout

from safegrade import InputError
from safegrade.files.formats.files import Files
from safegrade.files.formats.recordings import open_recording

UNITS = {"solver_units": "mm-ms-kg"}
TIME = np.arange(4.0)
TWO = np.column_stack([TIME, -TIME])
HEAD = {f"head_{axis}": f"nodout/7/{axis}_acceleration" for axis in AXES}


def samples(recording, name):
    return recording.named(name).channel.samples


def head_job(folder, hic15=800, kind="binout", title="Head"):
    time, axes = headform(hic15)
    folder.mkdir(parents=True, exist_ok=True)
    if kind == "nodout":
        (folder / kind).write_text(nodout(time, {7: axes, 77: 0 * axes}, {7: title}))
    else:
        components = {f"{axis}_acceleration": axes[:, n] for n, axis in enumerate(AXES)}
        write_binout(folder / kind, {"nodout": (time, {"ids": [7], "legend": [title]}, components)})
    return folder


def headed(recording, **top):
    point = {"row": 0, "column": 0, "recording": str(recording)}
    return {"protocol": PEDESTRIAN, "head_grid": [point], "channels": HEAD} | UNITS | top


def hics(result):
    points = (item for id, item in result["items"].items() if re.match(r"impact\.head\.\D*\d", id))
    return sorted(item["value"] for item in points if item["value"] is not None)


def hic(result):
    return next(iter(hics(result)), None)


@pytest.mark.parametrize(
    ("kind", "named"), [("binout", ""), ("binout0000", "binout0000"), ("nodout", "nodout")]
)
def test_a_headform_is_rated_from_the_solver(tmp_path, kind, named):
    result = rate(headed(head_job(tmp_path / "job [1]", kind=kind) / named))
    assert hic(result) == pytest.approx(800, rel=0.01)
    assert "every 0.1 ms" in messages(result, "warnings")
    assert "global axes" in messages(result, "warnings")


def test_units_are_never_guessed_and_a_rows_own_go_first(tmp_path):
    assessment = headed(head_job(tmp_path), solver_units=None)
    assert "mm-ms-kg, mm-s-t" in refused(assessment)
    assessment["head_grid"][0] |= UNITS
    assert hic(rate(assessment | {"solver_units": "m-s-kg"})) == pytest.approx(800, rel=0.01)


def test_a_title_that_is_an_iso_code_needs_no_mapping(tmp_path):
    job = head_job(tmp_path, title="D0HEAD0000PJAC00 centre")
    assert hic(rate(headed(job, channels={}))) == pytest.approx(800, rel=0.01)


@pytest.mark.parametrize(
    ("kind", "share", "messag", "told"),
    [
        ("nodout", 0.6, None, "breaks off"),
        ("nodout", 0, None, "breaks off"),
        ("binout", 0.3, None, "breaks off"),
        ("binout", 1, " E r r o r   t e r m i n a t i o n\n", "ended with an error"),
        ("binout", 1, " 200 t 1.0E+00 dt 1.0E-03 write d3plot file\n", "still running"),
    ],
)
def test_a_job_that_died_is_missing_data(tmp_path, kind, share, messag, told):
    file = head_job(tmp_path, kind=kind) / kind
    file.write_bytes(file.read_bytes()[: int(file.stat().st_size * share)])
    if messag:
        (tmp_path / "messag").write_text(messag)
    result = rate(headed(file))
    assert hic(result) is None
    assert told in messages(result, "warnings")


def test_each_database_of_a_split_binout(opened, tmp_path):
    ids = {"ids": [5, 3], "legend_ids": [3], "legend": ["Left femur"]}
    write_binout(
        tmp_path / "binout0000",
        {
            "elout/beam": (TIME, ids, {"axial": TWO, "moment_s": TWO}),
            "jntforc/joints": (TIME, ids, {"z_force": TWO}),
            "deforc": (TIME, ids | {"irot": [1, 0]}, {"displacement": TWO}),
        },
    )
    belts = {"belt_ids": [5, 3], "retractor_ids": [3]}
    write_binout(
        tmp_path / "binout0007",
        {
            "sbtout": (TIME, belts, {"belt_force": TWO, "retractor_force": -TIME}),
            "rcforc": (TIME, {"ids": [3, 3], "side": [0, 1]}, {"x_force": TWO}),
        },
    )
    (tmp_path / "messag").write_text(" N o r m a l    t e r m i n a t i o n\n")
    recording = opened("binout0007", solver_units="mm-s-t")
    for name, unit in {
        "elout/3/axial": "N",
        "elout/beam/left femur/moment_s": "N*mm",
        "jntforc/3/z_force": "N",
        "deforc/3/displacement": "mm",
        "sbtout/3/belt_force": "N",
        "sbtout/3/retractor_force": "N",
        "rcforc/3b/x_force": "N",
    }.items():
        found = samples(recording, name)
        assert (found.values.tolist(), found.unit, found.status) == ((-TIME).tolist(), unit, "ok"), name
    assert samples(recording, "deforc/5/displacement").unit == "rad"
    assert recording.legend()["elout/3"] == "Left femur"
    with pytest.raises(InputError, match="no channel"):
        recording.named("elout/4/axial")


def test_a_restart_replaces_the_times_that_it_repeats(opened, tmp_path):
    for name, time, value in (("binout", [0, 1, 2, 3], 1), ("binout%001", [2, 3, 4], 2)):
        write_binout(tmp_path / name, {"nodout": (time, {"ids": [7]}, {"x_acceleration": [value] * 4})})
    text = nodout([0, 1, 2, 3], {7: [[1, 0, 0]] * 4}) + nodout([2, 3, 4], {7: [[2, 0, 0]] * 3})
    for recording in (opened("binout", **UNITS), opened("nodout", text, **UNITS)):
        found = samples(recording, HEAD["head_x"])
        assert found.time * 1000 == pytest.approx([0, 1, 2, 3, 4])
        assert found.values.tolist() == [1, 1, 2, 2, 2]


def test_fortrans_numbers(opened):
    text = nodout([0, 1], {12345678: [[-1, -2, -3], [4, 5, 6]]})
    text = text.replace(" 4.00000E+00", " 4.00000-100").replace(" 5.00000E+00", "*" * 12)
    recording = opened("renamed.txt", text, **UNITS)
    found = [samples(recording, f"nodout/12345678/{axis}_acceleration").values for axis in AXES]
    np.testing.assert_array_equal(found, [[-1, 4e-100], [-2, np.nan], [-3, 6]])
    assert samples(recording, "nodout/12345678/rz_velocity").values.tolist() == [0, 1]


def test_a_job_in_a_zip_and_several_in_a_folder(opened, tmp_path):
    head_job(tmp_path / "study" / "a"), head_job(tmp_path / "study" / "b")
    packed = shutil.make_archive(tmp_path / "a", "zip", tmp_path / "study", "a")
    assert len(samples(opened(packed, **UNITS), "nodout/Head/x_acceleration").time) == 301
    with pytest.raises(InputError, match="several tests"):
        opened("study", **UNITS)


def test_a_large_binout_is_never_held_whole(tmp_path):
    nodes = np.arange(1, 5001)
    write_binout(
        tmp_path / "binout", {"nodout": (range(1000), {"ids": nodes}, {"x_velocity": [nodes] * 1000})}
    )
    files = Files(tmp_path)
    open_recording(head_job(tmp_path / "warm"), files, **UNITS)
    tracemalloc.start()
    found = samples(open_recording(tmp_path / "binout", files, **UNITS), "nodout/4321/x_velocity")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found.values.tolist() == [4321] * 1000
    assert peak < (tmp_path / "binout").stat().st_size / 10
    assert "binout" in files.hashes


@pytest.mark.parametrize(("job", "published"), [("run0-drop", 195.2436), ("run22-pendulum", 165.7714)])
def test_the_published_hic_of_real_jobs(job, published):
    channels = {role: name.replace("/7/", "/22626/") for role, name in HEAD.items()}
    assessment = headed(shared(f"data/formats/ls-dyna/{job}"), channels=channels)
    failed = [check["id"] for check in rate(assessment)["checks"] if check["status"] == "failed"]
    assert hic(rate(assessment | {"accept": failed})) == pytest.approx(published, rel=0.01)


def test_a_real_secforc(opened):
    recording = opened(shared("data/formats/ls-dyna/run22-pendulum/secforc"), **UNITS)
    moment = samples(recording, "secforc/Upper_Neck_Force_INJURY/total_moment")
    assert (len(moment.time), moment.values.max(), moment.unit) == (250, 68.295, "kN*mm")
    assert moment.time[moment.values.argmax()] == pytest.approx(9.10009e-3)


def test_a_real_binout_as_dynars_reads_it(opened):
    import dynars

    path = shared("data/formats/ls-dyna/impactor/binout0000")
    recording, theirs = opened(path, solver_units="m-s-kg"), dynars.Binout(str(path))
    node = samples(recording, "nodout/History_node_1/y_acceleration")
    np.testing.assert_array_equal(node.values, theirs.read("nodout", "y_acceleration").ravel())
    np.testing.assert_array_equal(node.time, theirs.read("nodout", "time"))
    contact = samples(recording, "rcforc/100002/y_force").values
    np.testing.assert_array_equal(contact, theirs.read("rcforc", "y_force")[:, 4])
    assert recording.legend()["rcforc/100002"] == "Cell_Impaktor_cont"


def test_a_solvers_csv_without_names_with_uneven_steps_and_a_repeated_row(tmp_path):
    time, axes = headform(800)
    rows = np.column_stack([time, axes])[[*range(100), 99, *range(100, 301)]]
    np.savetxt(tmp_path / "head.csv", rows, delimiter=",")
    columns = {f"head_{axis}": f"{n} [mm/ms2]" for n, axis in enumerate(AXES, 2)} | {"time_s": "1 [ms]"}
    assert hic(rate(headed(tmp_path / "head.csv", channels=columns))) == pytest.approx(800, rel=0.01)


@pytest.mark.parametrize("pattern", ["R{row}_C{column}", "R{row}_C{column}/binout*"])
def test_one_mapping_serves_a_bonnet(tmp_path, pattern):
    for column, hic15 in ((-1, 500), (0, 800), (1, 1500)):
        job = head_job(tmp_path / f"R0_C{column}", hic15, "binout0000")
        write_binout(job / "binout0001", {"rcforc": (TIME, {"ids": [1]}, {"x_force": TIME})})
        (job / "d3plot").touch()
    simulations = [{"folder": str(tmp_path), "pattern": pattern}]
    result = rate({"protocol": PEDESTRIAN, "head_simulations": simulations, "channels": HEAD} | UNITS)
    assert hics(result) == pytest.approx([500, 800, 1500], rel=0.01)
    assert messages(result, "warnings").count("global axes") == 1
    assert "d3plot" not in messages(result, "warnings")


@pytest.mark.parametrize("paths", ["study", "study/*/binout*"])
def test_a_study_takes_each_job_once(tmp_path, paths):
    for name in "ab":
        job = head_job(tmp_path / "study" / name, kind="binout0000", title="11HEAD0000THAC00")
        write_binout(job / "binout0001", {"rcforc": (TIME, {"ids": [1]}, {"x_force": TIME})})
    (tmp_path / "car.toml").write_text(f'protocol = "{MPDB}"\nsolver_units = "mm-ms-kg"\n')
    command("batch", paths, "--template", "car.toml", "--out", "out.csv", "--jobs", 1, cwd=tmp_path)
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["file"].replace("\\", "/").split("/")[1], row["error"]) for row in rows] == [
        ("a", ""),
        ("b", ""),
    ]

"""One assessment over many recordings."""

import shutil

import numpy as np
import pytest
from support import command, files, runs
from support.studies import table

TIME = np.arange(-200, 2501) / 10_000
FORCE = "passenger.thigh_hip.femur_force_kn"


def femurs(kn):
    pulse = -kn * np.sin(np.pi * np.clip((TIME - 0.02) / 0.1, 0, 1)) ** 2
    return {"13FEMRLE00H3FOZP": ("kN", pulse), "13FEMRRI00H3FOZP": ("kN", pulse / 2)}


@pytest.fixture
def study(tmp_path):
    files.write_mme(tmp_path / "s" / "v1", TIME, femurs(1))
    (tmp_path / "s" / "v1" / "notes.txt").write_text("part of the test, not a recording")
    files.write_mme(tmp_path / "packed", TIME, femurs(2))
    shutil.make_archive(tmp_path / "s" / "v2", "zip", tmp_path / "packed")
    columns = {f"{code} [kN]": values for code, (_, values) in femurs(3).items()}
    files.write_csv(tmp_path / "s" / "v3.csv", {"time_s": TIME, **columns})
    files.write_mme(tmp_path / "s" / "w" / "v10", TIME, femurs(4))
    return tmp_path


def batch(folder, template, *paths):
    (folder / "t.toml").write_text(template)
    return command("batch", *paths, "--template", "t.toml", "--out", "out.csv", cwd=folder)


@pytest.mark.parametrize("own", ["", 'recording = "gone"\n'])
def test_each_crash_recording_takes_the_place_of_the_templates_own(study, own):
    assert batch(study, f'protocol = "ciasi-mpdb-2023"\n{own}', "s").returncode == 0
    rows = table(study / "out.csv")
    assert [row["file"] for row in rows] == ["s/v1", "s/v2.zip", "s/v3.csv", "s/w/v10"]
    assert [float(row[FORCE]) for row in rows] == pytest.approx([1, 2, 3, 4], rel=1e-3)


def test_a_typed_value_that_hides_the_recordings_is_pointed_out(study):
    done = batch(study, 'protocol = "ciasi-mpdb-2023"\n[passenger]\nfemur_force_kn = 5\n', "s/v1", "s/v3.csv")
    assert FORCE in done.stderr
    assert [(row[FORCE], FORCE in row["warnings"]) for row in table(study / "out.csv")] == [("5.0", True)] * 2


def test_a_recording_that_the_template_never_reads_is_not_rated(study):
    blocks = "".join(
        f'{name}.recording = "s/v1"\n' for name in ("driver", "passenger", "q6", "q10", "barrier")
    )
    assert batch(study, f'protocol = "ciasi-mpdb-2023"\n{blocks}', "s/v3.csv").returncode == 1
    assert "read nothing" in table(study / "out.csv")[0]["error"]


def test_the_mark_puts_each_folder_of_logs_in_place(tmp_path):
    for name, distance in (("early", 30), ("late", 0.01)):
        files.write_csv(tmp_path / name / "logs" / "HCRs_50_0.csv", runs.braking_at(50, 6, distance)[0])
    (tmp_path / "none").mkdir()
    pattern = "{scenario}_{speed_kmh}_{overlap_pct}.csv"
    template = (
        f'protocol = "ivista-hgv-aeb-2024"\nlogs = [{{folder = "{{recording}}/logs", pattern = "{pattern}"}}]'
    )
    assert batch(tmp_path, template, "*").returncode == 1
    rows = table(tmp_path / "out.csv")
    assert [(row["file"], row["score"]) for row in rows] == [("early", "0.15"), ("late", "0.0"), ("none", "")]


@pytest.mark.parametrize(
    ("template", "message"),
    [
        ('protocol = "ivista-hgv-aeb-2024"', "{recording}"),
        ('protocol = "ciasi-mpdb-2023"\ndrivr.hic15 = 1', "drivr"),
    ],
)
def test_a_fault_in_the_template_is_refused_before_any_work(study, template, message):
    done = batch(study, template, "s")
    assert (done.returncode, done.stderr.count(message) > 0, (study / "out.csv").exists()) == (2, True, False)

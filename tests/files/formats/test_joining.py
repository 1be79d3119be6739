"""Several files of one run."""

import datetime
import pickle

import numpy as np
import pytest
from support import TRUCK, files, rate, refused
from support.runs import braking_at, without

from safegrade import InputError
from safegrade.files.assessment.common import RECORDING
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.recording_paths import as_written
from safegrade.files.assessment.schema import Cell
from safegrade.files.formats.files import Files
from safegrade.files.formats.parts import Part, parts_of, path_of
from safegrade.files.formats.recordings import open_recording

LOG, IMPACT_KMH = braking_at(50, 5, 13)
MIDNIGHT = 1_773_014_400  # 2026-03-09


def assessment(recording):
    run = {"scenario": "HCRs", "speed_kmh": 50, "overlap_pct": 0, "recording": recording}
    return {"protocol": TRUCK, "runs": [run]}


def impact(recording):
    return rate(assessment(recording))["items"]["car.HCRs.50kmh-0pct"]["value"]


def own(folder, start_s):
    return files.write_csv(folder / "ins.csv", without(LOG, "range_m") | {"time_s": LOG["time_s"] + start_s})


def ranged(folder, start_s, spell=float):
    """It starts 0.7 s after the other file."""
    time = [spell(each) for each in LOG["time_s"][70:] + start_s]
    return files.write_csv(folder / "range.csv", {"time_s": time, "range_m": LOG["range_m"][70:]})


def of_day(seconds):
    seconds = round(seconds, 3) % 86_400
    return f"{seconds // 3600:02.0f}:{seconds % 3600 // 60:02.0f}:{seconds % 60:06.3f}"


@pytest.mark.parametrize(
    ("first_s", "second_s", "spell"),
    [
        (0, 0, float),
        (50_400, 50_400, of_day),
        (MIDNIGHT + 86_399.6, 86_399.6, of_day),
        (MIDNIGHT + 50_400, 50_400, lambda each: f"2026/3/9 {of_day(each)}"),
    ],
)
def test_files_on_a_common_clock(tmp_path, first_s, second_s, spell):
    both = [own(tmp_path, first_s), ranged(tmp_path, second_s, spell)]
    assert [impact(both), impact(both[::-1])] == pytest.approx([IMPACT_KMH] * 2, abs=0.05)


def test_a_stated_shift_in_each_spelling(tmp_path):
    first, second = own(tmp_path, 0), ranged(tmp_path, 1.25)
    for recording in ([first, {"file": second, "time_shift_s": -1.25}], f"{first}；{second} @ −1250 ms"):
        assert impact(recording) == pytest.approx(IMPACT_KMH, abs=0.05)
    assert "time_shfit_s" in refused(assessment([first, {"file": second, "time_shfit_s": 1}]))
    assert "absent.csv" in refused(assessment(f"{first}; absent.csv"))


def test_clocks_that_do_not_meet_are_refused_with_the_way_out(tmp_path):
    first = own(tmp_path, MIDNIGHT + 3600)
    local = ranged(tmp_path, 9 * 3600, of_day)
    assert "range.csv @ -28800 s" in refused(assessment([first, local]))
    assert impact(f"{first}; {local} @ -28800 s") == pytest.approx(IMPACT_KMH, abs=0.05)
    from_zero = ranged(tmp_path, 0)
    assert "share no time" in refused(assessment([first, from_zero]))
    assert impact(f"{first}; {from_zero} @ 0") == pytest.approx(IMPACT_KMH, abs=0.05)


def joined(folder, **contents):
    for name, content in contents.items():
        (folder / f"{name}.csv").write_text(content)
    return open_recording(path_of([Part(folder / f"{name}.csv") for name in contents]), Files(folder))


def test_a_logger_that_goes_on_in_another_file(tmp_path):
    recording = joined(tmp_path, b="time_s,w\n2,Warning\n3,Standby\n", a="time_s,w\n0,Standby\n1,Standby\n")
    samples = recording.named("w").channel.samples
    assert samples.time.tolist() == [0, 1, 2, 3]
    assert [samples.labels[each] for each in samples.values] == ["Standby", "Standby", "Warning", "Standby"]


def test_a_name_in_two_files_is_told_apart_by_its_file(tmp_path):
    recording = joined(tmp_path, a="time_s,v\n0,1\n1,1\n", b="time_s,v\n0,2\n1,2\n")
    assert "taken to start together" in recording.notes[0].render("en")
    assert np.all(recording.named("b.csv:v").channel.samples.values == 2)
    with pytest.raises(InputError, match=r"a\.csv:v, b\.csv:v"):
        recording.named("v")


def test_the_path_keeps_its_files(tmp_path):
    odd, other = tmp_path / "a; b @ 5.csv", tmp_path / "c.csv"
    odd.touch(), other.touch()
    reader = Reader(Files(tmp_path))
    assert parts_of(RECORDING.parse(Cell(odd.name, None), reader)) == (Part(odd),)
    path = path_of([Part(other), Part(other, -1.25)])
    assert path == other
    assert parts_of(path.parent) == (Part(tmp_path),)
    assert parts_of(pickle.loads(pickle.dumps(path))) == parts_of(path)
    assert parts_of(RECORDING.parse(Cell(as_written(path), None), reader)) == parts_of(path)


def test_files_with_a_start_in_their_headers(tmp_path):
    """The second logger was started 1.5 s later. A stated shift goes before the headers."""
    from asammdf import MDF, Signal

    start = datetime.datetime(2026, 3, 9, 14, tzinfo=datetime.UTC)
    for name, late_s in (("Größe", 0), ("b", 1.5)):
        with MDF() as file:
            file.header.start_time = start + datetime.timedelta(seconds=late_s)
            file.append([Signal(np.arange(5.0), np.arange(5.0), name=name)])
            file.save(tmp_path / f"{name}.mf4")
    for shift_s, first_s in ((None, 1.5), (0.25, 0.25)):
        path = path_of([Part(tmp_path / "Größe.mf4"), Part(tmp_path / "b.mf4", shift_s)])
        channels = open_recording(path, Files(tmp_path)).channels
        assert {each.name: each.samples.time[0] for each in channels} == {"Größe": 0, "b": first_s}

import numpy as np
import pytest
from support import shared

from safegrade import InputError

RAMP = np.arange(5.0)


def write(path, *channels):
    from nptdms import ChannelObject, RootObject, TdmsWriter

    with TdmsWriter(path) as file:
        file.write_segment([RootObject({"title": "synthetic"}), *(ChannelObject(*each) for each in channels)])
    return path.name


def test_a_waveform_with_an_iso_code(opened, tmp_path):
    wave = {"wf_increment": 1e-4, "wf_start_offset": -0.02, "unit_string": "g"}
    channels = [
        ("a", "11HEAD0000H3ACXP", RAMP, wave),
        ("a", "y", RAMP, wave | {"Channel code": "11HEAD0000H3ACYP"}),
    ]
    recording = opened(write(tmp_path / "a.tdms", *channels))
    assert [each.code for each in recording.channels] == ["11HEAD0000H3ACXP", "11HEAD0000H3ACYP"]
    assert recording.channels[0].samples.time == pytest.approx(-0.02 + RAMP * 1e-4)
    assert (recording.channels[0].samples.unit, recording.facts["title"]) == ("g", "synthetic")


def test_each_group_has_its_own_time(opened, tmp_path):
    start = np.datetime64("2026-03-09T14:00:00", "us")
    recording = opened(
        write(
            tmp_path / "a.tdms",
            ("gps", "Time", start + np.arange(5) * 10_000),
            ("gps", "Speed", RAMP),
            ("can", "Speed", RAMP, {"wf_increment": 0.02, "wf_start_time": start + 500_000}),
            ("can", "State", ["Off", "Warning"], {"wf_increment": 1.0}),
            ("other", "Lost", RAMP[:3]),
        )
    )
    assert recording.named("gps/Speed").channel.samples.time == pytest.approx(RAMP / 100)
    assert recording.named("can/Speed").channel.samples.time == pytest.approx(0.5 + RAMP / 50, abs=1e-5)
    assert list(recording.named("State").channel.samples.labels.values()) == ["Off", "Warning"]
    with pytest.raises(InputError, match="Lost has no time"):
        recording.named("Lost").channel.load()


def test_a_real_file_with_scaled_raw_data(opened):
    samples = opened(shared("data/formats/tdms/raw1.tdms")).named("First Channel").channel.samples
    assert (samples.values[0], samples.values.sum()) == pytest.approx((-0.18402661, 129.416486))
    assert (np.diff(samples.time).mean(), samples.unit) == (pytest.approx(2e-5), "Volts")

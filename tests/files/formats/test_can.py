"""CAN logs with their DBC files."""

import struct

import numpy as np
import pytest
from support import shared

from safegrade import InputError

DBC = """VERSION ""
BS_:
BU_: ECU
BO_ 291 ADAS: 8 ECU
 SG_ Speed : 0|16@1+ (0.01,0) [0|655] "km/h" ECU
 SG_ Distance : 16|16@1- (0.01,0) [-327|327] "m" ECU
 SG_ State : 32|8@1+ (1,0) [0|255] "" ECU
BO_ 292 Cluster: 2 ECU
 SG_ Speed : 7|16@0+ (0.1,0) [0|655] "km/h" ECU
BO_ 2566844926 CCVS1: 8 ECU
 SG_ WheelSpeed : 8|16@1+ (0.00390625,0) [0|250.996] "km/h" ECU
 SG_ BrakeSwitch : 28|2@1+ (1,0) [0|3] "" ECU
VAL_ 291 State 0 "关闭" 1 "待命" 2 "报警" ;
VAL_ 291 Distance 0 "No object" ;
VAL_ 292 Speed 0 "Standstill" ;
"""
START = 1_773_064_000
GAP = pytest.approx(np.nan, nan_ok=True)


@pytest.fixture
def dbc(tmp_path):
    (tmp_path / "car.dbc").write_text(DBC, encoding="gbk")
    return [tmp_path / "car.dbc"]


def write(path, frames):
    """Each frame is an id and its data, 10 ms after the one before, and may name its bus."""
    import can

    with can.Logger(path) as log:
        for n, (id, data, *bus) in enumerate(frames):
            frame = {"arbitration_id": id, "is_extended_id": id > 0x7FF, "channel": bus[0] if bus else 0}
            log.on_message_received(can.Message(timestamp=START + n / 100, data=data, **frame))
    return path.name


def adas(speed, distance, state):
    return 0x123, struct.pack("<HhB3x", speed, distance, state)


def ccvs(source, speed, brake):
    return 0x18FEF100 + source, struct.pack("<BHB4x", 0xFF, speed, brake << 4)


def values(recording, name):
    return recording.named(name).channel.samples.values.tolist()


@pytest.mark.parametrize("suffix", ["asc", "blf", "trc", "mf4", "log"])
def test_each_format_gives_the_same_signals(opened, tmp_path, dbc, suffix):
    frames = [adas(6000, 0, 1), (0x124, b"\x02\x58"), adas(5950, -25, 2), (0x124, b"\0\0"), (0x200, b"\1")]
    recording = opened(write(tmp_path / f"a.{suffix}", frames), dbc=dbc)
    assert values(recording, "ADAS.Speed") == [60, 59.5]
    assert values(recording, "Cluster.Speed") == [60, 0]
    assert values(recording, "Distance") == [GAP, -0.25]
    state = recording.named("ADAS.State").channel.samples
    assert [state.labels[each] for each in state.values] == ["待命", "报警"]
    assert np.diff(state.time) == pytest.approx(0.02, abs=1e-5)
    with pytest.raises(InputError, match=r"ADAS\.Speed, Cluster\.Speed"):
        recording.named("Speed")
    with pytest.raises(InputError, match="need a DBC file"):
        opened(f"a.{suffix}")


def test_j1939_is_matched_by_pgn_and_keeps_its_states(opened, tmp_path, dbc):
    sent = [(0x3200, 0), (0xFAFF, 1), (0xFE00, 2), (0xFFFF, 3)]
    frames = [frame for speed, brake in sent for frame in (ccvs(0, speed, brake), ccvs(0x17, 0xFFFF, 3))]
    recording = opened(write(tmp_path / "a.asc", frames), dbc=dbc)
    assert values(recording, "WheelSpeed") == [50, pytest.approx(250.996, abs=1e-3), GAP, GAP]
    assert recording.named("BrakeSwitch").channel.samples.labels == {2: "Error", 3: "Not available"}


def test_senders_and_buses_are_never_mixed(opened, tmp_path, dbc):
    frames = [ccvs(0, 0x3200, 0), ccvs(0x0B, 0x3300, 0), (*adas(100, 1, 0), 0), (*adas(200, 1, 0), 1)]
    recording = opened(write(tmp_path / "a.blf", frames), dbc=dbc)
    assert values(recording, "WheelSpeed@18FEF10B") == [51]
    assert values(recording, "Speed@123/2") == [2]
    for name in ("WheelSpeed", "ADAS.Speed"):
        with pytest.raises(InputError, match="fits several"):
            recording.named(name)


@pytest.mark.parametrize("stamps", [[0.01] * 30, [n / 100 for n in range(1, 31)]])
def test_an_asc_file_with_relative_times_a_short_header_and_a_cut_line(opened, dbc, stamps):
    lines = [f"{each:.6f} 1 292 Rx d 2 0 {n}\n" for n, each in enumerate(stamps, 1)]
    content = "base dec timestamps relative\n" + "".join(lines) + "9.0 1 292 Rx d 2 0 3"
    speed = opened("a.txt", content, dbc=dbc).named("Speed").channel.samples
    assert speed.time == pytest.approx(np.arange(1, 31) / 100)
    assert speed.values == pytest.approx(np.arange(1, 31) / 10)


def test_the_wrong_or_a_broken_dbc(opened, tmp_path, dbc):
    name = write(tmp_path / "a.asc", [(0x300, b"\1")])
    with pytest.raises(InputError, match=r"0x300.*car\.dbc"):
        opened(name, dbc=dbc)
    dbc[0].write_text(DBC.replace("0|16@1+", "0|@"), encoding="utf-8")
    with pytest.raises(InputError, match=r"car\.dbc, row 5"):
        opened(name, dbc=dbc)


@pytest.mark.parametrize("name", ["drive_stop.asc", "drive_stop.blf"])
def test_a_real_car_rolling_to_a_stop(opened, name):
    folder = shared("data/formats/can")
    speed = opened(folder / name, dbc=[folder / "sample_can_spec.dbc"]).named("SPEED").channel.samples
    assert len(speed.time) == 250
    assert (speed.values[0], speed.values.max()) == pytest.approx((1.862027, 2.172365), abs=1e-6)
    assert speed.time[speed.values.argmax()] == pytest.approx(0.678848, abs=1e-3)


def test_a_real_loggers_raw_frames_in_mdf(opened):
    folder = shared("data/formats/mdf")
    recording = opened(folder / "29-bit-wwh-obd.MF4", dbc=[folder / "OBD-v4.4.dbc"])
    speed = recording.named("S22F4PID0D_VehicleSpeed").channel.samples
    assert (len(speed.values), speed.values.sum(), speed.values.max()) == (137, 3396, 79)
    assert speed.time[speed.values.argmax()] == pytest.approx(142.02415)

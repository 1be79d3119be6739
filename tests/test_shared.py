"""Worked cases and real measurements, which lie beside the project."""

import json
import re
import shutil

import numpy as np
import pytest
from support import MPDB, PROTOCOLS, TRUCK, command, messages, rate, shared


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_worked_cases(protocol):
    for line in shared(f"cases/{protocol}.jsonl").read_text(encoding="utf-8").splitlines():
        case = json.loads(line)
        result, expected = rate(case["assessment"]), case["expected"]
        assert result["complete"]
        assert (result["grade"], result["score"]) == (expected["grade"], pytest.approx(expected["score"]))
        assert {id: result["items"][id]["score"] for id in expected["items"]} == pytest.approx(
            expected["items"]
        )


@pytest.mark.parametrize(
    ("seat", "hic", "window", "chest", "femurs"),
    [
        ("11", 140, (0.0777, 0.0927), 41.0, (1.923, 2.345)),
        ("13", 335, (0.0678, 0.0828), 41.0, (1.182, 1.378)),
    ],
)
def test_nhtsa_published_values(tmp_path, seat, hic, window, chest, femurs):
    path = tmp_path / "test.toml"
    path.write_text(
        f"protocol = '{MPDB}'\nrecording = '{shared('data/nhtsa-10146')}'\n[passenger]\nseat = '{seat}'"
    )
    result = json.loads(command("rate", path, "--json").stdout)
    items = result["items"]
    assert items["passenger.head_neck.hic15"]["value"] == pytest.approx(hic, rel=0.01)
    assert items["passenger.head_neck.hic15"]["source"]["window_s"] == pytest.approx(window, abs=2e-4)
    assert items["passenger.chest.chest_accel_3ms_g"]["value"] == pytest.approx(chest, rel=0.01)
    femur = items["passenger.thigh_hip.femur_force_kn"]
    assert (femur["left"], femur["right"]) == pytest.approx(femurs, rel=0.01)
    assert result["grade"] is None
    lacking = {entry["id"] for entry in result["missing"] if entry["id"].startswith("passenger")}
    assert lacking == {
        "passenger.leg_foot.knee_slide_mm",
        "passenger.restraint.shoulder_belt_kn",
        "passenger.restraint.findings",
    }
    warnings = messages(result, "warnings")
    assert ("dummy HF" in warnings) == (seat == "13")
    assert not re.search("clipped|offset|polarity|rate", warnings)


def test_a_real_curve_cut_short(tmp_path):
    folder = shutil.copytree(shared("data/nhtsa-10146"), tmp_path / "test", copy_function=shutil.copyfile)
    curve = folder / "v10146.001"
    curve.write_text("".join(curve.read_text().splitlines(keepends=True)[:1100]))
    result = rate({"protocol": MPDB, "recording": str(folder), "passenger": {"seat": "11"}})
    hic = result["items"]["passenger.head_neck.hic15"]
    assert hic["value"] == pytest.approx(140, rel=0.05)
    assert "004 HDCG XL stands in for 001 HDCG XL" in hic["source"]["remark"]
    assert re.search("001 HDCG XL.* is truncated", messages(result, "warnings"))
    mapped = rate(
        {"protocol": MPDB, "recording": str(folder), "passenger": {"seat": "11", "channels": {"head_x": 4}}}
    )
    assert mapped["items"]["passenger.head_neck.hic15"]["value"] == pytest.approx(140, rel=0.05)


def inspect(name):
    return json.loads(command("inspect", shared(f"data/{name}"), "--json").stdout)


def test_a_labs_isomme_fragment():
    first = inspect("isomme-fragment")["channels"][0]
    assert (first["samples"], first["rate_hz"], first["unit"]) == (6000, 10_000, "Nm")
    assert (first["min"], first["max"]) == pytest.approx((-1.540194, 2.171756))
    assert "24NECKUP00P2MOZP" in first["problem"]


def test_a_real_coarsely_resolved_channel_is_not_taken_for_dead(tmp_path):
    folder = shutil.copytree(shared("data/isomme-fragment"), tmp_path / "t", copy_function=shutil.copyfile)
    listing = folder / "Channel" / "test.CHN"
    listing.write_text(listing.read_text().replace("M0MBARLEMIUPACXP", "24NECKUP00P2MOZP"))
    assert json.loads(command("inspect", folder, "--json").stdout)["channels"][0]["problem"] is None


def test_a_real_vbo_log():
    found = inspect("vbox/circuit-25hz.vbo")
    channels = {each["name"]: each for each in found["channels"]}
    assert channels["time"]["max"] == pytest.approx(223.4)  # 19:52:20.88 to 19:56:04.28
    assert (channels["velocity"]["rate_hz"], channels["velocity"]["unit"]) == (25, "kmh")
    assert [channels[name]["unit"] for name in ("Ambient_Temperature", "Throttle_Pedal")] == ["°C", "%"]
    assert found["mapping"]["speed_kmh"] == "velocity"


def test_the_real_stops_onset_agrees_with_scipy():
    from scipy import signal

    data = np.genfromtxt(shared("data/vbox/brake-stop-100hz.csv"), delimiter=",", skip_header=1)
    decel = -signal.sosfiltfilt(signal.butter(6, 10, fs=100, output="sos"), data[:, 3] * 9.80665)
    onset = data[np.flatnonzero(decel[:7900] < 0.3)[-1], 0]  # sample 7900 is in the middle of the stop
    events = inspect("vbox/brake-stop-100hz.csv")["events"]
    assert events["aeb_onset_s"] == pytest.approx(onset, abs=0.03)
    assert events["speed_before_kmh"] == pytest.approx(112.5, abs=0.5)


@pytest.mark.parametrize(
    ("table", "scenario", "target"),
    [
        ("3-5", "HCRs", 0),
        ("3-6", "HCRm", 20),
        ("3-9", "HPFA-50", 0),
        ("3-10", "HPLA-25", 5),
        ("3-11", "HBLA-50", 15),
    ],
)
def test_every_factor_against_the_protocols_text(table, scenario, target):
    text = shared(f"protocols/{TRUCK}.txt").read_text(encoding="utf-8")
    body = re.split(r"\n表 3-|\n###", text.split(f"\n表 {table} ")[1])[0]
    header, *lines = [
        line.split("\t") for line in body.split("\n") if "\t" in line and not line.startswith("-")
    ]
    assert len(lines) >= 10
    for band, *factors in lines:
        low, high = map(int, re.findall(r"\d+", band))
        for relative in (low + 0.01, high):
            speeds = [speed for speed in map(int, header[1:]) if relative + target <= speed + 20]
            shape = {"scenario": scenario, "impact_speed_kmh": round(relative + target, 2), "overlap_pct": 0}
            items = rate({"protocol": TRUCK, "runs": [shape | {"speed_kmh": speed} for speed in speeds]})[
                "items"
            ]
            found = [
                each["score"] / 0.15 for id, each in items.items() if f".{scenario}." in id and each["source"]
            ]
            assert found == pytest.approx([float(each.replace("—", "0")) for each in factors[-len(speeds) :]])

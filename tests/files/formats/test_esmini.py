import numpy as np
import pytest
from support import TRUCK, rate, shared
from support.runs import braking_at

from safegrade.files.formats.recording import Box

COLUMNS = (
    *("Entity_Name [-]", "Entity_ID [-]", "Current_Speed [m/s]", "bb_x [m]", "bb_y [m]", "bb_length [m]"),
    *("bb_width [m]", "World_Position_X [m]", "World_Position_Y [m]", "Acc_X [m/s2]", "Acc_Y [m/s2]"),
    *("lane_offset[m]", "World_Heading_Angle [rad]", "collision_ids"),
)


def log(names, collisions=(), separator=", ", spelling="Entity", boxes=True):
    """Entity n stands at y = 10 n, heads along y and brakes at 3 m/s². The `collisions` come at 1 s."""
    kept = [n for n, column in enumerate(COLUMNS) if boxes or not column.startswith("bb_")]
    header = [f"#{id + 1} {COLUMNS[n]}" for id in range(len(names)) for n in kept]
    lines = ["esmini GIT REV: N/A", r"Scenario File Name: C:\runs\HCRs_60.xosc", "Number of Vehicles: 2"]
    lines.append(separator.join(["Index [-]", "TimeStamp [s]", *header, ""]).replace("Entity", spelling))
    for step in range(3):
        row = [step, step / 2]
        for id, name in enumerate(names):
            hit = "".join(f"{sum(pair) - id} " for pair in collisions if id in pair and step == 2)
            cells = [name, id, 5 + id, 1.4, 0.1, 5, 2, 0, 10 * id, 0, -3, 0, np.pi / 2, hit]
            row += [cells[n] for n in kept]
        lines.append(", ".join(map(str, [*row, ""])))
    return "\r\n".join([*lines, "3, 1.5, Ego, 0, 5"])


def values(recording, name):
    return recording.named(name).channel.samples.values.tolist()


@pytest.mark.parametrize(
    ("separator", "spelling", "boxes"),
    [(", ", "Entity", True), (" , ", "Entity", True), (" , ", "Entitity", True), (" , ", "Entitity", False)],
)
def test_each_header_style(opened, separator, spelling, boxes):
    recording = opened("a.csv", log(["Target", "Parked", "Ego"], [(0, 2)], separator, spelling, boxes))
    assert values(recording, "position_y_m") == [20] * 3
    assert values(recording, "target_speed_kmh") == [5] * 3
    assert values(recording, "accel_mps2") == pytest.approx([-3] * 3)
    assert values(recording, "contact") == [0, 0, 1]
    assert values(recording, "Parked.World_Position_Y") == [10] * 3
    assert (recording.bodies and recording.bodies.vehicle) == (Box(5, 2, 3.9, -0.1) if boxes else None)
    assert recording.facts["Scenario File Name"] == r"C:\runs\HCRs_60.xosc"


def test_only_a_collision_with_the_target_is_contact(opened):
    assert values(opened("a.csv", log(["VUT", "Parked", "Target"], [(0, 1)])), "contact") == [0, 0, 0]


def test_no_collision_id_is_no_evidence(opened):
    recording = opened("a.csv", log(["Truck", "Cyclist"]))
    assert "contact" not in [each.name for each in recording.channels]
    assert values(recording, "target_y_m") == [10] * 3


def test_a_target_is_not_guessed(opened):
    recording = opened("a.csv", log(["Ego", "A", "B"]))
    assert "target_x_m" not in [each.name for each in recording.channels]
    assert "A, B" in recording.notes[0].render("en")


def test_a_real_log(opened):
    recording = opened(shared("data/formats/esmini/two_cars.csv"))
    x, y = (
        np.subtract(values(recording, f"target_{a}_m"), values(recording, f"position_{a}_m")) for a in "xy"
    )
    assert (len(x), np.hypot(x, y)[0], np.hypot(x, y).min()) == pytest.approx((1725, 30.010669, 18.985920))
    assert recording.bodies.vehicle == Box(5.04, 2, pytest.approx(3.92), 0)


@pytest.mark.parametrize("distance_m", [13, 25])
def test_a_run_is_rated_from_positions_and_boxes(tmp_path, distance_m):
    """The truck's front is 3.9 m ahead of its logged point, and the car's rear 1.1 m behind its own."""
    run, impact_kmh = braking_at(50, 5, distance_m)
    header = [f"#{number} {column}" for number in (1, 2) for column in COLUMNS]
    rows = [["Index [-]", "TimeStamp [s]", *header]]
    for n, (time, speed, accel, gap, _) in enumerate(zip(*run.values(), strict=True)):
        truck = ["Ego", 0, speed / 3.6, 1.4, 0, 5, 2.5, 0, 95 - gap, 0, accel, 0, np.pi / 2, ""]
        rows.append([n, time, *truck, "Target", 1, 0, 1.4, 0, 5, 1.8, 0, 100, 0, 0, 0, np.pi / 2, ""])
    (tmp_path / "a.csv").write_text("".join(", ".join(map(str, row)) + ", \n" for row in rows))
    condition = {"scenario": "HCRs", "speed_kmh": 50, "overlap_pct": 0, "recording": tmp_path / "a.csv"}
    item = rate({"protocol": TRUCK, "runs": [condition]})["items"]["car.HCRs.50kmh-0pct"]
    assert item["value"] == pytest.approx(impact_kmh or 0, abs=0.05)

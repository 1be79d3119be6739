"""The search, the gear changes and the final pose, from logs of whole parking trials."""

from math import cos, radians, sin

import numpy as np
import pytest
from support import LOW_SPEED, files, improve, messages, rate
from support.assessments import PARKED, low_speed
from support.low_speed import CAR, HALF, leg, manoeuvre, surveyed, target_at
from support.runs import without

SEARCH = leg("D", 20, 10)
ENTRY = (leg("R", 6), leg("D", 0.5), leg("R", 0.3))
EXIT = (leg("D", 0.4), leg("R", 0.7), leg("D", 0.8), leg("R", 0.5), leg("D", 4))
DISTANCES = ("front_wheel_m", "rear_wheel_m", "front_gap_m", "rear_gap_m")


@pytest.fixture
def parking(tmp_path):
    def rated(log, slot="parallel-rear", row=PARKED, **more):
        row = {
            "slot": slot,
            **row,
            "gear_changes": None,
            "recording": files.write_csv(tmp_path / "p.csv", log),
        }
        result = rate({"protocol": LOW_SPEED, "single_trial": True, "parking": [row], **more})
        items = {id.rpartition(".")[2]: item for id, item in result["items"].items() if slot in id}
        told = messages(result, "warnings") + messages(result, "missing")
        return items | {"score": items[slot]["score"], "told": told}

    return rated


def log_of(*legs):
    return manoeuvre(*legs)[0]


def wait(gear, seconds):
    return leg(gear, 0, then_s=seconds)


@pytest.mark.parametrize(
    ("legs", "count"),
    [
        ((SEARCH, leg("R", 6), wait("P", 2)), 1),
        ((SEARCH, *ENTRY, wait("P", 2), *EXIT), 3),
        ((SEARCH, *ENTRY, wait("P", 1), *EXIT, leg("D", 15, 12), leg("R", 3)), 3),
        ((SEARCH, leg("D", 2), *ENTRY), 3),  # it stayed in D, which is no change
        ((SEARCH, wait("N", 1), leg("D", 2), *ENTRY), 4),
        ((SEARCH, wait("R", 1), leg("D", 2), *ENTRY), 4),  # the first counts only once the car moves
        ((SEARCH, leg("R", 6), wait("D", 1), leg("R", 0.3)), 3),  # the later ones count even if it does not
        ((SEARCH, leg("R", 6), leg("D", 0.5), wait("N", 0.1), wait("R", 0.1), wait("P", 2)), 2),
        ((SEARCH, leg("R", 6), wait("N", 4), leg("D", 0.5), wait("P", 2)), 2),
        ((SEARCH, leg("R", 6, then_s=4), leg("D", 0.5, then_s=4), leg("R", 0.3, then_s=4)), 3),
        ((SEARCH, leg("R", 25, 8), SEARCH, *ENTRY), 3),  # the first pass found no slot
        ((wait("P", 1), leg("D", 1.5), *ENTRY), 4),  # no search in the log
    ],
)
def test_gear_changes(parking, legs, count):
    assert parking(log_of(*legs))["gear_changes"]["value"] == count


@pytest.mark.parametrize("pause", [wait("N", 4), wait("R", 4), wait("R", 20)])
@pytest.mark.parametrize("first", [(), (wait("P", 1),)])
def test_an_exit_after_a_pause_is_never_counted_as_the_entry(parking, first, pause):
    found = parking(log_of(*first, SEARCH, *ENTRY, pause, *EXIT))
    assert found["score"] is None
    assert "may or may not be the exit" in found["told"]


def test_the_points_are_given_where_either_count_earns_them(parking, tmp_path):
    log = log_of(SEARCH, *ENTRY, wait("R", 20), leg("D", 4))
    found = parking(log)
    assert (found["score"], found["gear_changes"]["value_range"]) == (3, [3, 4])
    assessment = low_speed()
    for trial in assessment["parking"][:2]:
        trial |= {"gear_changes": None, "recording": files.write_csv(tmp_path / "q.csv", log)}
    assert rate(improve(assessment)["assessment"])["score"] == 100


def test_a_log_that_ends_during_the_entry_gives_no_count(parking):
    log = {name: values[:-150] for name, values in log_of(SEARCH, *ENTRY).items()}
    assert "still moving" in parking(log)["told"]


def test_gear_codes_are_not_guessed(parking):
    log = log_of(SEARCH, *ENTRY, wait("P", 1), *EXIT)
    log["gear"] = np.array(["PRND".index(each) for each in log["gear"]], float)
    assert "reverse_gear" in parking(log)["told"]
    codes = {"park_gear": 0, "reverse_gear": 1, "drive_gear": 3}
    assert parking(log, settings=codes)["gear_changes"]["value"] == 3


@pytest.mark.parametrize(
    "spelled",
    [
        {"P": "Park", "R": "Reverse", "D": "Drive"},
        {"P": "Gear_P", "R": "Gear_R", "D": "D1"},
        {"P": "驻车挡", "R": "倒车挡", "D": "前进挡"},
    ],
)
def test_gears_by_their_names(parking, spelled):
    log = log_of(SEARCH, *ENTRY, wait("P", 1), *EXIT)
    assert parking(log | {"gear": [spelled[each] for each in log["gear"]]})["gear_changes"]["value"] == 3


def test_a_code_that_is_no_gear_is_not_taken_for_drive(parking):
    log = log_of(SEARCH, *ENTRY, wait("P", 2))
    j1939 = np.array([{"P": 126, "R": -1, "D": 1}[each] for each in log["gear"]], float)
    assert parking(log | {"gear": j1939})["gear_changes"]["value"] == 3
    unknown = ["Schub" if each == "D" else each for each in log["gear"]]
    assert "drive_gear" in parking(log | {"gear": unknown})["told"]


def test_a_signed_speed_stands_for_the_gear(parking):
    log = log_of(SEARCH, *ENTRY)
    sign = np.where(np.array(log.pop("gear")) == "R", -1, 1)
    assert "no gear channel" in parking(log)["told"]
    assert parking(log | {"speed_kmh": sign * log["speed_kmh"]})["gear_changes"]["value"] == 3


def rolling(*stretches):
    """A search through (km/h, metres) without stopping."""
    steady = np.concatenate([np.full(round(metres / kmh * 360), kmh / 3.6) for kmh, metres in stretches])
    speed = np.concatenate([np.convolve(steady, np.ones(100) / 100), np.zeros(100)])
    return ["D"] * len(speed), speed, 0 * speed


@pytest.mark.parametrize(
    ("search", "told"),
    [
        (leg("D", 20, 7.5), "Search speed is 7.5"),
        (leg("D", 20, 12.5), "Search speed is 12.5"),
        (leg("D", 7, 4), "Search speed is 4"),
        (rolling((6, 9), (9, 2.5), (6, 9)), "Search speed is 6"),
        (rolling((10, 12), (5, 22)), "Search speed is 5"),
        (leg("D", 14, 8.1), None),
        (rolling((4, 20), (10, 12), (3, 3)), None),
        (rolling((18, 25), (11, 20)), None),
    ],
)
def test_the_search_speed_is_that_past_the_slot(parking, search, told):
    found = parking(log_of(search, *ENTRY))
    assert (found["score"], told and told in found["told"]) == ((None, True) if told else (3, None))


def test_only_a_side_distance_channel_is_the_side_distance(parking):
    log, axle, _ = manoeuvre(SEARCH, *ENTRY)
    plain = parking(log | {"lateral_m": 0.02 + 0 * axle.real})
    assert (plain["score"], "Side distance (§5.1.9)" in plain["told"]) == (3, True)
    past_the_slot = np.where((axle.real > 8) & (axle.real < 15), 3.6, 1.25)
    assert parking(log | {"side_distance_m": past_the_slot})["score"] == 3
    assert "d2 is 1.5" in parking(log | {"side_distance_m": np.where(axle.real < 12, 1.2, 1.5)})["told"]


def whole_trial(kind, after=(), mirrored=False, further=0.0):
    """The log, the slot's place, and the final pose in the slot, which is 2° askew."""
    if kind == "parallel":  # two arcs of 4 m radius end 3.43 m to the right of the search
        entry, axis, pose = leg("R", 7.7, turn_deg=(55, -53)), 0.0, complex(1.6, 1.1 - further)
    else:
        entry, axis, pose = leg("R", 8.43, turn_deg=(46, 46, 0)), np.pi / 2, complex(1.7, 1.15)
    legs = (SEARCH, entry, leg("D", 0.3), leg("R", 0.3))
    _, parked, _ = manoeuvre(*legs)
    log, axle, heading = manoeuvre(*legs, *after)
    centre = parked[-1] + (complex(3, 1.2) - pose) * np.exp(1j * axis)
    if mirrored:
        axle, heading, centre = axle.conjugate(), -heading, centre.conjugate()
    row = {"found": True, "parked": True, "exited": True} | target_at(centre, axis + np.pi * mirrored)
    return log | surveyed(axle, heading), row, pose


def distances(kind, pose):
    s, c = sin(radians(2)), cos(radians(2))
    front, rear = pose.imag + 2.8 * s - 0.9 * c, pose.imag - 0.9 * c
    if kind == "perpendicular":
        front, rear = min(front, 2.4 - front - 1.8 * c), min(rear, 2.4 - rear - 1.8 * c)
    return [front, rear, 6 - pose.real - 3.75 * c - HALF * s, pose.real - 0.95 * c - HALF * s]


@pytest.mark.parametrize(
    ("slot", "variant"),
    [
        ("parallel-rear", {}),
        ("parallel-front", {"mirrored": True}),
        ("perpendicular-left", {}),
        ("perpendicular-left", {"after": (wait("R", 5), leg("D", 7, turn_deg=(0, -60)))}),
        ("parallel-rear", {"after": (wait("R", 10), leg("R", 0.3), leg("D", 3, turn_deg=40))}),
    ],
)
@pytest.mark.parametrize("dropped", [(), ("gear",)])
def test_the_final_pose_comes_from_the_log(parking, slot, variant, dropped):
    kind = slot.partition("-")[0]
    log, row, pose = whole_trial(kind, **variant)
    found = parking(without(log, *dropped), slot, row, vehicle=CAR)
    assert "p.csv" not in found["told"]
    assert (found["gear_changes"]["value"], found["angle_deg"]["value"]) == (3, pytest.approx(2, abs=0.05))
    assert [found[name]["value"] for name in DISTANCES] == pytest.approx(distances(kind, pose), abs=0.005)


def test_the_side_distance_comes_from_the_positions_too(parking):
    log, row, _ = whole_trial("parallel", further=0.7)
    assert "Side distance is 0.5" in parking(log, row=row, vehicle=CAR)["told"]


@pytest.mark.parametrize(
    ("change", "car", "told"),
    [
        ({"target_heading_deg": None}, CAR, "target_heading_deg"),
        ({"target_x_m": 100}, CAR, "not over the slot"),
        ({}, CAR | {"logged_point_from_front_mm": None}, "logged_point_from_front_mm"),
    ],
)
def test_a_pose_is_not_guessed(parking, change, car, told):
    log, row, _ = whole_trial("parallel")
    found = parking(log, row=row | change, vehicle=car)
    assert (found["score"], told in found["told"]) == (None, True)
    assert parking(log, row=row | change | PARKED, vehicle=car)["score"] == 3

"""The quick way of `chances` against rating each draw in full, and against closed forms."""

import random
from statistics import NormalDist

import pytest
from support.assessments import MONITORED, low_speed, low_speed_runs
from support.chances import assert_each_draw_agrees, chances
from support.shortfalls import some_low_speed

RUNS = ("impact_speed_kmh", "planned_speed_kmh", "warning_ttc_s")
PARKING = ("gear_changes", "angle_deg", "front_wheel_m", "rear_wheel_m", "front_gap_m", "rear_gap_m")
VALIDITY = {"search_speed_kmh": 11, "side_distance_m": 1.3, "manual_speed_kmh": 4}
POSE = {"pose_x_m": 1.1, "pose_y_m": 1.1, "pose_heading_deg": 2.5}
CAR = {
    "length_mm": 4600,
    "width_mm": 1900,
    "wheelbase_mm": 2800,
    "rear_overhang_mm": 900,
    "wheel_span_mm": 1800,
}


def scattered(seed):
    """Every kind of value at once, with trials that are missing, monitored, posed or near invalid."""
    assessment = some_low_speed(random.Random(seed), 0.3) | {"vehicle": CAR}
    runs, parking = assessment["runs"], assessment["parking"]
    runs += [run | {"impact_speed_kmh": 1.4} for run in low_speed_runs(MONITORED)[:3]]
    for run in runs[::3]:
        run["planned_speed_kmh"] = run["speed_kmh"] + 0.5
    parking[0] |= VALIDITY
    parking.append(parking[1] | {"angle_deg": 2.9})
    for trial in parking[2:6]:
        trial |= dict.fromkeys(PARKING[1:]) | POSE
    del runs[seed], parking[7]
    names = [f"runs.{name}" for name in RUNS] + [f"parking.{name}" for name in (*PARKING, *VALIDITY, *POSE)]
    return assessment | {"scatter": dict.fromkeys(names, "12%")}


@pytest.mark.parametrize("seed", [1, 2])
def test_each_draw_agrees(seed):
    assert_each_draw_agrees(scattered(seed), 40)


def test_a_braking_step_and_a_parking_limit_in_closed_form():
    assessment = low_speed(scatter={"runs.impact_speed_kmh": 0.1, "parking.angle_deg": 0.5})
    assessment["runs"][2]["impact_speed_kmh"] = 0.05  # at 6 km/h, all 2 points up to 0.15 km/h
    for trial in assessment["parking"][:2]:
        trial["angle_deg"] = 3  # each is within its limit half of the time, and the better counts
    items = chances(assessment)["items"]
    assert items["braking.reverse-car-straight-centre-6kmh"]["2"] == pytest.approx(
        NormalDist().cdf(1), abs=0.015
    )
    assert items["parking.parallel-front"]["3"] == pytest.approx(0.75, abs=0.015)

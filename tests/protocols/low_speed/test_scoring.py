from itertools import product

import pytest
from support import LOW_SPEED, files, messages, rate, runs
from support.assessments import BONUS, MONITORED, PARKED, low_speed, low_speed_runs

CONDITION = {"direction": "reverse", "target": "car", "path": "straight", "impact": "centre", "speed_kmh": 6}
NAME = "reverse-car-straight-centre-6kmh"


def aeb(*trials, **more):
    return rate({"protocol": LOW_SPEED, "runs": [CONDITION | trial for trial in trials], **more})


def parking(*trials, slot="parallel-front", **more):
    result = rate(
        {"protocol": LOW_SPEED, "parking": [{"slot": slot} | PARKED | trial for trial in trials], **more}
    )
    return result["items"][f"parking.{slot}"]


def test_the_totals_are_100_and_138():
    result = rate(low_speed())
    assert (result["score"], result["grade"], result["complete"]) == (100, "S", True)
    assert [
        result["items"][id]["score"] for id in ("warning", "braking", "parking", "bonus", "monitoring")
    ] == [26.5, 57.5, 12, 4, None]
    both = rate(low_speed(runs=low_speed_runs() + low_speed_runs(MONITORED)))
    assert [
        (both["items"][id]["score"], both["items"][id]["max_score"]) for id in ("monitoring", "combined")
    ] == [(138, 138), (238, 238)]
    assert (both["score"], both["items"]["combined"]["grade"]) == (100, None)


@pytest.mark.parametrize("sequence", ["".join(each) for n in range(4) for each in product("BN", repeat=n)])
def test_every_sequence_of_trials(sequence):
    impacts, braking = (0, 3, 4.5), (2, 1, 0.5)
    trials = [
        {"braked": each == "B", "warned": n != 1, "impact_speed_kmh": impacts[n]}
        for n, each in enumerate(sequence)
    ]
    items = aeb(*trials)["items"]
    found = (items[f"warning.{NAME}"]["score"], items[f"braking.{NAME}"]["score"])
    decided = next((letter for letter in "BN" if sequence.count(letter) >= 2), None)
    if decided is None:
        assert (found, items[f"braking.{NAME}"]["next_trial"]) == ((None, None), len(sequence) + 1)
    else:
        pair = [n for n, each in enumerate(sequence) if each == decided][:2]
        assert found == (sum(n != 1 for n in pair) / 2, sum(braking[n] for n in pair) / 2 * (decided == "B"))


@pytest.mark.parametrize("sequence", ["".join(each) for n in range(4) for each in product("PFA", repeat=n)])
def test_every_sequence_of_parking_trials(sequence):
    outcomes = {"P": {}, "F": {"found": False, "parked": False}, "A": {"aborted": True}}
    worth = [({"angle_deg": 4}, 2.6), ({"exited": False}, 2), ({"gear_changes": 6}, 2.7)]
    found = parking(*(outcomes[each] | worth[n][0] for n, each in enumerate(sequence)))
    passes = [worth[n][1] for n, each in enumerate(sequence) if each == "P"]
    assert found["score"] == (
        max(passes[:2]) if len(passes) >= 2 else 0 if len(sequence) - len(passes) >= 2 else None
    )


@pytest.mark.parametrize(
    ("impacts", "planned", "score"),
    [((2.25, 2.25), None, 1.3), ((2.25, 2.26), None, 1.25), ((7, 0), None, 1), ((3.25, 3.25), 6.5, 1)],
)
def test_braking_rounds_each_trial_half_up(impacts, planned, score):
    trials = [
        {"braked": True, "warned": True, "impact_speed_kmh": each, "planned_speed_kmh": planned}
        for each in impacts
    ]
    assert aeb(*trials)["items"][f"braking.{NAME}"]["score"] == score


def test_the_switches():
    unbraked = aeb(*[{"braked": False, "warned": True}] * 2)
    assert (unbraked["score"], [(each["id"], each["score"]) for each in unbraked["readings"]]) == (
        1,
        [("warning_without_braking", 0)],
    )
    assert [
        parking({"aborted": True}, {}, {}, readings={"parking_abort": how})["score"]
        for how in ("trial", "condition")
    ] == [3, 0]
    failures = ({"parked": False, "exited": False}, {"parked": False})
    assert [
        parking(*failures, readings={"exit_without_entry": how})["score"] for how in ("void", "counts")
    ] == [0, 1]


def test_single_invalid_late_and_surplus_trials():
    good = {"braked": True, "warned": True, "impact_speed_kmh": 0}
    single = aeb(good, single_trial=True)
    assert (single["score"], single["warnings"][-1]["id"]) == (3, "single_trial")
    assert "Needs trial 2" in messages(aeb(good, good | {"valid": False}), "missing")
    late = aeb(good, good | {"warning_ttc_s": 0.5}, good)
    assert late["score"] == 3
    assert "below the advised" in messages(late, "warnings")
    assert "already decided" in messages(late, "warnings")


@pytest.mark.parametrize(
    ("slot", "name", "inside", "outside", "lost"),
    [
        ("parallel-front", "gear_changes", [5], [6], 0.3),
        ("parallel-front", "angle_deg", [3, -3], [3.01, -3.01], 0.4),
        ("parallel-rear", "front_wheel_m", [0.05, 0.3], [0.049, 0.301], 1),
        ("parallel-rear", "rear_gap_m", [0.1], [0.099], 1),
        ("perpendicular-left", "rear_wheel_m", [0.1, 0.5], [0.099], 1),
        ("perpendicular-right", "front_gap_m", [0.1], [0.099, -0.2], 1),
        ("parallel-front", "search_speed_kmh", [8, 12], [7.9, 12.1], None),
        ("parallel-front", "side_distance_m", [1, 1.4], [0.99, 1.41], None),
        ("parallel-front", "manual_speed_kmh", [5], [5.1], None),
    ],
)
def test_parking_limits(slot, name, inside, outside, lost):
    assert {parking({name: value}, {name: value}, slot=slot)["score"] for value in inside} == {3}
    assert {parking({name: value}, {name: value}, slot=slot)["score"] for value in outside} == {
        lost and round(3 - lost, 1)
    }


def test_distances_from_the_final_pose():
    vehicle = {
        "length_mm": 4600,
        "width_mm": 1900,
        "wheelbase_mm": 2800,
        "rear_overhang_mm": 900,
        "wheel_span_mm": 1800,
    }
    trial = {
        "found": True,
        "parked": True,
        "pose_x_m": 1.5,
        "pose_y_m": 1.1,
        "pose_heading_deg": 2,
        "gear_changes": 1,
        "exited": True,
    }
    sin, cos = 0.0348995, 0.9993908
    for slot, front_wheel in (
        ("parallel-front", 1.1 + 2.8 * sin - 0.9 * cos),
        ("perpendicular-left", 1.1 + 2.8 * sin - 0.9 * cos),
    ):
        items = rate({"protocol": LOW_SPEED, "vehicle": vehicle, "parking": [trial | {"slot": slot}] * 2})[
            "items"
        ]
        found = [
            items[f"parking.{slot}.position.{name}_m"]["value"]
            for name in ("front_wheel", "rear_wheel", "front_gap", "rear_gap")
        ]
        assert found == pytest.approx(
            [front_wheel, 1.1 - 0.9 * cos, 4.5 - 3.7 * cos - 0.95 * sin, 1.5 - 0.9 * cos - 0.95 * sin],
            abs=1e-6,
        )


@pytest.mark.parametrize(
    ("skipped", "bonuses", "score", "grades"),
    [(7, 0, 75, ("S", "A")), (12, 0, 60, ("A", "B")), (20, 4, 40, ("B", "unrated"))],
)
def test_grade_edges(skipped, bonuses, score, grades):
    assessment = low_speed(bonus={name: n < bonuses for n, name in enumerate(BONUS)})
    for run in assessment["runs"][: 2 * skipped]:
        run["skipped"] = True
    assert (rate(assessment)["score"], rate(assessment)["grade"]) == (score, grades[0])
    assessment["runs"][-1]["impact_speed_kmh"] = 0.3
    assert (rate(assessment)["score"], rate(assessment)["grade"]) == (score - 0.05, grades[1])


def test_the_bonus_needs_a_passed_formal_condition():
    unbraked = [run | {"braked": False} for run in low_speed_runs()]
    assert rate(low_speed(runs=unbraked + low_speed_runs(MONITORED)))["items"]["bonus"]["score"] == 0
    assert rate(low_speed(runs=unbraked[2:] + low_speed_runs()[:2]))["items"]["bonus"]["score"] == 4
    assert rate(low_speed(runs=unbraked[2:]))["items"]["bonus"]["score_range"] == [0, 4]


@pytest.mark.parametrize(
    ("name", "good", "bad", "clause"),
    [
        ("temperature_c", -10, 40.1, "4.2.2"),
        ("wind_mps", 10, 10.1, "4.2.2"),
        ("light_lux", 2000, 1999, "4.2.2"),
        ("bad_weather", False, True, "4.2.2"),
        ("slope_pct", 1, -1.1, "4.2.1"),
        ("mileage_km", 5000, 5001, "4.3.1"),
        ("state_of_charge_pct", 50, 49, "4.4.1"),
        ("bollard_diameter_m", 0.13, 0.14, "4.1.2"),
        ("pillar_height_m", 1.95, 2.06, "4.1.3"),
        ("warmup_stops", 5, 2, "4.7"),
        ("longest_standstill_min", 15, 16, "4.7"),
        ("rest_min", 3, 2.9, "5.2.2"),
    ],
)
def test_preparation_warns_with_its_clause(name, good, bad, clause):
    assert rate(low_speed(preparation={name: good}))["warnings"] == []
    result = rate(low_speed(preparation={name: bad}))
    assert (result["score"], result["items"][f"preparation.{name}"]["passed"]) == (100, False)
    assert f"§{clause}" in messages(result, "warnings")


def test_mass_rest_weather_log_and_offset():
    preparation = {
        "kerb_mass_kg": 1500,
        "driver_mass_kg": 75,
        "equipment_mass_kg": 30,
        "rest_min": 5,
        "obstacle_memory": True,
    }
    weather = [{"time": "09:00"}, {"time": "09:10"}, {"time": "09:21", "wind_mps": 11}]
    offsets = [{"longitudinal_m": each, "lateral_m": -each} for each in (0.1, 0.2, 0.6)]
    result = rate(low_speed(preparation=preparation, weather=weather, offsets=offsets))
    items, warnings = result["items"], messages(result, "warnings")
    assert (
        items["preparation.ballast_to_add_kg"]["value"],
        items["preparation.offset-1.lateral_m"]["value"],
    ) == (95, -0.3)
    assert all(
        text in warnings for text in ("1683 … 1717", "≥ 10", "11 min passed", "weather, row 3, wind_mps")
    )
    passes = [
        rate(low_speed(preparation=preparation | {"ballast_kg": kg}))["items"]["preparation.test_mass_kg"][
            "passed"
        ]
        for kg in (77, 78, 112, 113)
    ]
    assert passes == [False, True, True, False]


@pytest.mark.parametrize(
    ("trial", "told"),
    [
        ({"braked": False, "impact_speed_kmh": 0}, "did not reach the target"),
        ({"braked": True, "impact_speed_kmh": 3, "planned_speed_kmh": 9}, "planned_speed_kmh is 9"),
    ],
)
def test_a_trial_at_odds_with_itself_warns(trial, told):
    assert told in messages(aeb(trial, trial), "warnings")


def test_naming_one_log_of_a_folder_keeps_the_order_of_trials(tmp_path):
    for number, distance in enumerate((1, 1, 0.05), 1):
        files.write_csv(tmp_path / f"{number}.csv", runs.braking_at(6.5, 3, distance)[0])
    logs = [CONDITION | {"folder": str(tmp_path), "pattern": "*.csv", "valid": True}]
    result = aeb({"recording": str(tmp_path / "3.csv"), "valid": True}, logs=logs)
    assert result["items"][f"braking.{NAME}"]["score"] == 2

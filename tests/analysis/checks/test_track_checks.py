"""A run's witnesses against each other: sound logs are read, and faulty ones are never rated wrongly."""

import numpy as np
import pytest
from support import LOW_SPEED, PEDESTRIAN, TRUCK, shared
from support.drives import in_lane, integral, noisy, pushing, rate_in_memory
from support.runs import log_of, on_from, until, without

from safegrade.core.figures import FAILED_CHECKS

HCRS = {"scenario": "HCRs", "speed_kmh": 60, "overlap_pct": 0}
HCRM = HCRS | {"scenario": "HCRm"}
CPNA = {"scenario": "CPNA-25", "speed_kmh": 40}
CPLA = {"scenario": "CPLA-25", "speed_kmh": 35}
CSFTAP = {"scenario": "CSFtap-50", "speed_kmh": 15}
BOLLARD = {
    "direction": "reverse",
    "target": "bollard",
    "path": "straight",
    "impact": "centre",
    "speed_kmh": 6,
    "warned": True,
}


def rated(log, row=HCRS, seed=1, **top):
    """The row's item, with the ids of the checks that did not pass by their status."""
    protocol = LOW_SPEED if "target" in row else TRUCK if row["scenario"].startswith("H") else PEDESTRIAN
    top |= {"single_trial": True} if protocol == LOW_SPEED else {}
    result = rate_in_memory({"protocol": protocol, "runs": [row], **top}, noisy(log, seed))
    result.to_dict("zh")
    found = result.to_dict()
    id, item = next(
        (id, item) for id, item in found["items"].items() if item["source"] and not id.startswith("warning")
    )
    statuses = ("failed", "doubtful", "accepted")
    ids = {
        status: [check["id"] for check in found["checks"] if check["status"] == status] for status in statuses
    }
    told = [entry["message"] for entry in found["missing"] + found["warnings"] if entry["id"] == id]
    return item | ids | {"told": " ".join(told)}


def shifted(log, name, by):
    return log | {name: log[name] + by}


@pytest.mark.parametrize("offset", [0.3, 5.3])
@pytest.mark.parametrize(("row", "target_kmh"), [(HCRS, 0), (HCRM, 20)])
def test_a_range_with_an_offset_is_no_avoidance_until_the_offset_is_given(row, target_kmh, offset):
    log = shifted(in_lane(60, 5, 27, target_kmh, jolt_mps2=8)[0], "range_m", offset)
    found = rated(log, row)
    assert (found["value"], found["failed"]) == (None, ["jolt"])
    assert "range_offset_m" in found["told"]
    assert rated(log, row | {"range_offset_m": offset})["value"] == pytest.approx(27 - target_kmh, abs=0.15)
    assert rated(log, row, settings={"range_offset_m": offset})["value"] == pytest.approx(
        27 - target_kmh, abs=0.15
    )


@pytest.mark.parametrize("after", [lambda gap: np.maximum(gap, 0), np.abs], ids=["pushed", "unsigned"])
def test_a_range_that_stops_falling_is_a_contact_without_any_jolt(after):
    log, _ = in_lane(60, 5, 15)
    assert rated(log | {"range_m": after(log["range_m"]) + 2.4})["failed"] == ["range_stalls"]


@pytest.mark.parametrize("dropped", [(), ("accel_mps2",)])
def test_a_rigid_stop(dropped):
    log, contact_s = in_lane(6.4, 2, 3)
    speed = np.interp(log["time_s"], [contact_s, contact_s + 0.04], [1, 0]) * log["speed_kmh"]
    log |= {
        "speed_kmh": speed,
        "accel_mps2": np.gradient(speed / 3.6, 0.01),
        "range_m": np.maximum(log["range_m"], 0),
    }
    log = without(log, *dropped)
    assert rated(log, BOLLARD)["value"] == pytest.approx(3, abs=0.15)
    assert rated(shifted(log, "range_m", 0.25), BOLLARD)["failed"] == ["jolt"]


def test_a_jolt_shows_the_offset_that_would_lengthen_a_ttc():
    log = log_of(65, [], 50 / 3.6 * 5, 6, 15)
    log = pushing(log, 5, 8) | {"warning": on_from(log, 3.5)}
    row = {"scenario": "CBLA-50", "function": "fcw", "speed_kmh": 65}
    assert rated(log, row)["value"] == pytest.approx(1.5, abs=0.02)
    assert rated(shifted(log, "range_m", 3.3), row)["failed"] == ["jolt"]


def test_a_gap_within_the_accuracy_needs_another_witness():
    log, _ = in_lane(6.4, 2, gap_m=0.02)
    assert rated(log, BOLLARD)["failed"] == ["gap_margin"]
    assert rated(log | {"contact": 0 * log["time_s"]}, BOLLARD)["value"] == 0
    assert rated(log, BOLLARD, settings={"range_accuracy_m": 0.01})["value"] == 0
    vouched = rated(log, BOLLARD | {"accept": ["gap_margin"]})
    assert (vouched["value"], vouched["accepted"]) == (0, ["gap_margin"])


@pytest.mark.parametrize(
    "fault",
    [
        lambda log: {"speed_kmh": log["speed_kmh"] * np.interp(log["time_s"], [4, 4.4], [1, 1.1])},
        lambda log: {"target_speed_kmh": 0 * log["time_s"]},
        lambda log: {"target_speed_kmh": log["speed_kmh"] - 20},
        lambda log: {"speed_kmh": np.interp(log["time_s"] - 0.15, log["time_s"], log["speed_kmh"])},
    ],
    ids=["slip", "dead target speed", "relative speed", "latency"],
)
def test_speeds_that_the_range_contradicts_are_open_or_bound_the_truth(fault):
    log, _ = in_lane(60, 5, 42, 20)
    found = rated(log | fault(log), HCRM)
    least, most = found["value_range"] or (0, 99)
    assert (found["value"], found["failed"]) == (None, ["range_vs_speed"])
    assert least <= 22 <= most


def test_bounds_within_one_band_settle_the_score():
    """Table 3-5 at 60 km/h gives ω = 0.5 from 15 to 35 km/h."""
    log, _ = in_lane(60, 5, 26)
    found = rated(log | {"speed_kmh": np.interp(log["time_s"] - 0.1, log["time_s"], log["speed_kmh"])})
    assert (found["value"], found["score"]) == (None, 0.075)
    assert 15 < found["value_range"][0] <= 26 <= found["value_range"][1] < 35


def test_a_failed_check_is_drawn():
    log = shifted(in_lane(60, 5, 27, jolt_mps2=8)[0], "range_m", 5)
    result = rate_in_memory({"protocol": TRUCK, "runs": [HCRS]}, noisy(log, 1), draws_runs=True)
    (chart,) = [figure for figure in result.figures if figure.group is FAILED_CHECKS]
    assert chart.title.render("en") == "jolt · run.csv"
    assert chart.marks[0].x == pytest.approx(4 + 33 / 18, abs=0.03)


def test_the_contact_channel_against_the_range():
    log, contact_s = in_lane(60, 5, 27)
    late = rated(log | {"contact": on_from(log, contact_s + 0.2)})
    assert (late["failed"], late["value_range"]) == (["contact_vs_range"], pytest.approx([23.4, 27], abs=0.3))
    stops = {"contact": np.where(log["time_s"] < 3, 0, np.nan)}
    beside_a_range = rated(log | stops)
    assert (beside_a_range["value"], beside_a_range["doubtful"]) == (
        pytest.approx(27, abs=0.1),
        ["contact_known"],
    )
    assert rated(without(log, "range_m") | stops)["failed"] == ["contact_known"]
    felt = shifted(in_lane(60, 5, 27, jolt_mps2=8)[0], "range_m", 5) | {"contact": on_from(log, contact_s)}
    assert rated(felt)["value"] == pytest.approx(27, abs=0.15)


def test_a_swerve_is_no_hit():
    log = log_of(60, [], 80, 6)
    heading = np.radians(8) * np.sin(np.pi * np.clip((log["time_s"] - 2.8) / 2, 0, 1))
    sideways = integral(60 / 3.6 * np.sin(heading))
    assert "beside the target" in rated(log | {"lateral_m": -sideways})["told"]
    assert rated(log | {"heading_deg": 200 + np.degrees(heading)})["failed"] == ["straight_path"]
    assert rated(log | {"lateral_m": 1.25 + 0 * sideways})["value"] == pytest.approx(60, abs=0.1)


def test_a_crossing_target_must_cross():
    log, contact_s = in_lane(40, 5, 26)
    time, car = log["time_s"], {"vehicle": {"width_mm": 1800}}

    def at(beside, frozen_s=99.0, name="lateral_m"):
        return rated(log | {name: beside + (np.minimum(time, frozen_s) - contact_s) * 5 / 3.6}, CPNA, **car)

    assert (at(-0.4)["value"], at(1.6)["value"]) == pytest.approx((14, 40), abs=0.15)
    assert at(-0.4, frozen_s=3)["failed"] == at(1.6, frozen_s=4)["failed"] == ["lateral_motion"]
    assert at(-2)["failed"] == ["target_timing"]
    assert "without a lateral position" in at(1.6, name="横向位置 [m]")["told"]


def test_an_oncoming_target_is_not_avoided_by_stopping_in_its_way():
    log, _ = in_lane(15, 5, onset_s=2, gap_m=0)
    level = 5.1 - log["time_s"]  # the car has stood for 2.3 s when the scooter comes level
    log["range_m"] = log["range_m"] + level * 20 / 3.6
    assert rated(log | {"lateral_m": 0.3 + level}, CSFTAP)["score"] == 0
    assert rated(log | {"lateral_m": 3 - level}, CSFTAP)["score"] == 2
    assert rated(log | {"lateral_m": 1.5 + level}, CSFTAP)["score"] is None
    coming = {name: values[level > 0.3] for name, values in log.items()}
    assert rated(coming, CSFTAP)["score"] is None


@pytest.mark.parametrize("offset", [-0.8, 0.45, 0.8])
def test_an_accelerometers_offset_does_not_move_the_onset(offset):
    ramp = [(4 + n / 100, n / 10) for n in range(50)]  # 10 m/s³, so 0.3 m/s² is passed at 4.03 s
    log = log_of(60, ramp, 110, 9, 5)
    log |= {"warning_acoustic": on_from(log, 3), "warning_visual": on_from(log, 3)}
    row = {"scenario": "HPLA-25", "function": "fcw", "speed_kmh": 60}
    assert rated(shifted(log, "accel_mps2", offset), row)["value"] == pytest.approx(1.035, abs=0.02)


def test_a_dead_accelerometer_is_left_out():
    log, _ = in_lane(35, 5, 15, 5)
    found = rated(log | {"accel_mps2": 0 * log["time_s"]}, CPLA)
    assert (found["value"], found["doubtful"]) == (pytest.approx(20, abs=0.15), ["speed_vs_accel"])


def test_a_pedal_that_aeb_pulls_down_is_not_the_driver():
    log, _ = in_lane(35, 5, 15, 5)
    travel = {"brake_pedal [mm]": np.interp(log["time_s"], [4, 4.2], [0, 40])}
    pulled = rated(log | travel, CPLA)
    assert (pulled["value"], pulled["doubtful"]) == (pytest.approx(20, abs=0.15), ["pedal_by_aeb"])
    assert "driver braked" in rated(log | travel | {"pedal_force_n": 90 * on_from(log, 4)}, CPLA)["told"]
    assert "driver braked" in rated(log | {"brake_pedal": on_from(log, 3.85)}, CPLA)["told"]
    switch = {"brake_pedal": on_from(log, 4)}
    assert rated(log | switch, CPLA)["failed"] == ["pedal_by_aeb"]
    assert rated(log | switch, CPLA | {"accept": "pedal_by_aeb"})["value"] == pytest.approx(20, abs=0.15)


def test_shaking_and_a_brake_jerk_are_no_jolts():
    time = np.arange(0, 10, 0.01)
    jerk = 4 * np.cos(np.pi * np.clip((time - 3) / 0.25, -0.5, 0.5)) ** 2
    speed = np.maximum(60 / 3.6 - integral(jerk + (time > 4) * (6 + 2 * np.sin(60 * time))), 0)
    way = integral(speed)
    log = {
        "time_s": time,
        "speed_kmh": 3.6 * speed,
        "accel_mps2": np.gradient(speed, 0.01),
        "range_m": way[-1] + 0.5 - way,
    }
    assert rated(log)["score"] == 0.15


@pytest.mark.parametrize("gap_m", [0.1, -0.3])
def test_the_real_stop_with_its_rocking_passes(gap_m):
    data = np.genfromtxt(shared("data/vbox/brake-stop-100hz.csv"), delimiter=",", skip_header=1)[7330:8380]
    log = {"time_s": data[:, 0] - data[0, 0], "speed_kmh": data[:, 1], "accel_mps2": data[:, 3] * 9.80665}
    log["range_m"] = data[:, 7].max() + gap_m - data[:, 7]
    found = rated(log, HCRS | {"speed_kmh": 90}, seed=None)
    assert found["failed"] + found["doubtful"] == []
    assert found["value"] == pytest.approx(
        0 if gap_m > 0 else data[np.argmax(log["range_m"] < 0), 1], abs=0.4
    )


@pytest.mark.parametrize("impact_kmh", [2, 5])
def test_a_range_that_stays_just_above_zero_times_the_contact_where_it_got_there(impact_kmh):
    log = shifted(in_lane(6.4, 1.5, impact_kmh, jolt_mps2=3)[0], "range_m", 0.015)
    found = rated(log, BOLLARD)
    least, most = found.get("value_range") or (found["value"],) * 2
    assert least - 0.06 <= impact_kmh <= most + 0.06


def test_a_range_that_stays_well_above_zero_bounds_the_impact_without_any_jolt():
    log, _ = in_lane(6.4, 1.5, 3)
    found = rated(log | {"range_m": np.maximum(log["range_m"], 0) + 0.06}, BOLLARD)
    assert (found["value"], found["failed"]) == (None, ["range_stalls"])
    assert found["value_range"][0] < 3 < found["value_range"][1]


@pytest.mark.parametrize("digit_kmh", [0.5, 1])
@pytest.mark.parametrize("impact_kmh", [44, None])
def test_a_coarsely_rounded_speed_is_no_jolt_and_keeps_its_value(digit_kmh, impact_kmh):
    log = noisy(in_lane(60, 8 if impact_kmh else 5, impact_kmh, 20)[0], 1)
    log["speed_kmh"] = np.round(log["speed_kmh"] / digit_kmh) * digit_kmh
    result = rate_in_memory({"protocol": TRUCK, "runs": [HCRM]}, log).to_dict()
    assert result["items"]["car.HCRm.60kmh-0pct"]["value"] == pytest.approx(24 if impact_kmh else 0, abs=0.3)


def test_a_speed_that_is_30_ms_late_still_gives_a_value():
    log, _ = in_lane(60, 8, 27)
    found = rated(log | {"speed_kmh": np.interp(log["time_s"] - 0.03, log["time_s"], log["speed_kmh"])})
    assert found["value"] == pytest.approx(27 + 0.03 * 8 * 3.6, abs=0.15)


def test_a_braking_target_whose_speed_stops_falling():
    row = {"scenario": "HCRb", "speed_kmh": 50, "overlap_pct": 0, "gap_m": 12, "target_decel_mps2": 6}
    log = log_of(50, [(4.5, 6)], 12, 9, 50, [(3, 6)])
    log = without(log, "range_m") | {"contact": on_from(log, 4.5 + 7 / 12)}
    assert rated(log, row)["value"] == pytest.approx(32.4, abs=0.3)
    frozen = log | {"target_speed_kmh": np.maximum(log["target_speed_kmh"], 30)}
    assert rated(frozen, row)["failed"] == ["target_speed"]


def test_a_crossing_target_that_would_have_been_missed_anyway_is_doubtful():
    log, level_s = in_lane(40, 5, 26)
    found = rated(log | {"lateral_m": 3 + (log["time_s"] - level_s) * 5 / 3.6}, CPNA)
    assert found["doubtful"] == ["target_timing"]


def test_one_lateral_distance_throughout_leaves_a_contact_with_a_warning():
    log, _ = in_lane(40, 5, 10)
    assessment = {"protocol": PEDESTRIAN, "runs": [CPNA]}
    result = rate_in_memory(assessment, log | {"lateral_m": 0 * log["time_s"]})
    result.to_dict("zh")
    found = result.to_dict()
    assert found["items"]["aeb.CPNA-25.40kmh"]["value"] == pytest.approx(30, abs=0.05)
    assert [check["id"] for check in found["checks"] if check["status"] == "doubtful"] == ["lateral_motion"]


def test_a_log_that_stops_with_the_last_sample_before_contact():
    log, contact_s = in_lane(60, 5, 27)
    assert rated(until(log, contact_s))["value"] == pytest.approx(27, abs=0.1)
    assert rated(until(log, contact_s - 0.05))["value"] is None

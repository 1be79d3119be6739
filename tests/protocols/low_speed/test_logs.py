"""AEB trials and calibration runs from logs with closed-form motion."""

import numpy as np
import pytest
from support import LOW_SPEED, files, messages, rate
from support.runs import log_of, on_from, until, without

V = 6.5 / 3.6


def trial(speed=6.5, distance=0.4, phases=((4, 3),), seed=1, length=8, **more):
    """Braking from `distance` at 4 s."""
    log = without(
        log_of(speed, list(phases), distance + 4 * speed / 3.6, length, seed=seed, **more), "target_speed_kmh"
    )
    return log | {
        "warning": on_from(log, 3),
        "brake_pedal": on_from(log, 7),
        "throttle_pct": 0 * log["time_s"],
    }


@pytest.fixture
def run(tmp_path):
    def rated(log, path="straight", speed=6, row=(), **more):
        condition = {
            "direction": "reverse",
            "target": "car",
            "path": path,
            "impact": "centre",
            "speed_kmh": speed,
        }
        runs = [condition | {"recording": files.write_csv(tmp_path / "run.csv", log)} | dict(row)] * 2
        result = rate({"protocol": LOW_SPEED, "runs": runs, **more})
        warning, braking = (
            result["items"][f"{part}.reverse-car-{path}-centre-{speed}kmh"] for part in ("warning", "braking")
        )
        return braking | {"warning": warning, "told": messages(result, "warnings")}

    return rated


@pytest.mark.parametrize("seed", [None, 1, 2, 3])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_reversing_trial(run, seed, sign):
    log = trial(seed=seed)
    found = run(log | {"speed_kmh": sign * log["speed_kmh"], "accel_mps2": -log["accel_mps2"]})
    assert (found["value"], found["told"]) == (
        pytest.approx(3.6 * (V**2 - 2.4) ** 0.5, abs=0.15 if seed else 0.01),
        "",
    )
    assert (found["warning"]["score"], found["warning"]["value"]) == (1, pytest.approx(1 + 0.4 / V, abs=0.02))


@pytest.mark.parametrize("seed", [None, 1, 2, 3])
@pytest.mark.parametrize("dropped", [(), ("accel_mps2",)])
def test_avoided_and_unbraked_trials(run, seed, dropped):
    avoided = run(without(trial(distance=V**2 / 6 + 0.3, seed=seed), *dropped))
    assert avoided["score"] == 2
    assert "Final gap 0.3" in avoided["why"] or "Final gap 0.29" in avoided["why"]
    coasting = run(without(trial(6.9, distance=-0.5, phases=[(2.5, 0.25)], seed=seed), *dropped))
    assert (coasting["score"], coasting["warning"]["score"]) == (0, 1)


@pytest.mark.parametrize(
    ("log", "reason"),
    [
        (trial(rate_hz=50), "50 Hz"),
        (trial(7.4), "outside 6 to 7 km/h"),
        (trial(5.6), "outside 6 to 7 km/h"),
        (trial(6.1, distance=0.6, phases=[(3.3, -0.45), (4, 3)]), "accelerated by"),
        (trial() | {"throttle_pct": 55 * on_from(trial(), 1, 1.5)}, "throttle was at 55 %"),
        (trial() | {"brake_pedal": on_from(trial(), 3.9)}, "brake pedal at 3.90 s"),
        (until(trial(), 6), "not 2 s"),
        (until(trial(), 4.1), "before the outcome"),
    ],
)
def test_an_invalid_trial_is_left_out_with_its_reason(run, log, reason):
    found = run(log)
    assert (found["score"], found["next_trial"]) == (None, 1)
    assert "run.csv: invalid" in found["told"]
    assert reason in found["told"]


def test_marked_valid_it_counts(run):
    assert run(trial(7.4, distance=1), row={"valid": True})["score"] == 2


def test_rules_without_their_channel_are_listed(run):
    found = run(without(trial(), "brake_pedal", "throttle_pct"), path="turn")
    assert found["score"] is not None
    assert all(f"for want of a {name}" in found["told"] for name in ("brake pedal", "throttle", "heading"))


def test_the_gate_of_a_turn_is_at_30_degrees(run):
    # It gains speed from 5 to 6.5 km/h until 1.7 m before the target: too late on a 6 m radius, not on 3 m.
    log = trial(5, phases=[(2.17, -0.42), (3.17, 0), (4, 3)], seed=None)
    log["range_m"] += 0.25 - log["range_m"][400]
    for radius, valid in ((3, True), (6, False)):
        heading = (20 - np.degrees((log["range_m"][0] - log["range_m"]) / radius)) % 360
        assert (run(log | {"heading_deg": heading}, path="turn")["score"] is not None) == valid


def test_coasting_in_is_faster_at_the_gate(run):
    log = trial(10.5, phases=[(0, 0.3), (3.8, 3)], seed=None)
    log["range_m"] += 0.3 - log["range_m"][380]  # 7.3 km/h at 2 m, and 6.2 km/h if it coasted on
    assert run(log)["score"] is not None


@pytest.mark.parametrize("start", [1.5, 2.2])
def test_creeping_from_rest(run, start):
    log = log_of(0, [(1, -0.5), (2.9, 0), (3.1, 3)], start, 6, seed=1)
    found = run(log | {"brake_pedal": on_from(log, 0, 1), "warning": on_from(log, 2)}, speed=3)
    assert found["score"] == 2


def calibrated(tmp_path, log, speed, path="straight"):
    row = {
        "direction": "reverse",
        "path": path,
        "speed_kmh": speed,
        "recording": files.write_csv(tmp_path / "c.csv", log),
    }
    return row, rate({"protocol": LOW_SPEED, "calibrations": [row]})["items"][
        f"preparation.run_up-reverse-{path}-{speed}kmh"
    ]


def test_calibration_below_idle_speed(tmp_path):
    log = log_of(0, [(1, -0.4), (4.5, 0), (7, 2)], 0, 9)
    middle = ((3 / 3.6) ** 2 + (4 / 3.6) ** 2) / 2 / 0.8
    found = calibrated(tmp_path, without(log, "range_m"), 3)[1]
    assert (found["value"], found["clause"]) == (pytest.approx(middle, abs=0.005), "4.5.1")
    turning = without(log, "range_m") | {"heading_deg": np.degrees(log["range_m"] / 4) % 360}
    assert calibrated(tmp_path, turning, 3, "turn")[1]["value"] == pytest.approx(
        np.degrees(middle / 4), abs=0.1
    )


def test_calibration_above_idle_speed_sets_the_speeds_at_2_m(tmp_path, run):
    log = without(log_of(0, [(1, -1), (3.5, 0.2), (9, 0), (11, 2)], 0, 13), "range_m")
    spots = [2.5**2 / 2 + (2.5**2 - (speed / 3.6) ** 2) / 0.4 for speed in (6, 7)]
    row, found = calibrated(tmp_path, log, 6)
    assert (found["value"], found["clause"]) == (pytest.approx(sum(spots) / 2, abs=0.01), "4.5.2")
    assert "6.809 to 7.705 km/h" in found["why"]  # √(v² + 2 × 0.2 × 2)
    assert run(trial(7.4, distance=1), calibrations=[row])["score"] == 2
    assert "more throttle" in calibrated(tmp_path, log, 9)[1]["why"]

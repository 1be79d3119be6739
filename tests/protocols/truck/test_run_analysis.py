"""The shared run analysis, against closed forms."""

import re
from pathlib import Path

import numpy as np
import pytest
from support import TRUCK, files, messages, rate, refused
from support.runs import braking_at, log_of, on_from, until, without

from safegrade.apps.inspection.listing import inspect

HCRS = {"scenario": "HCRs", "speed_kmh": 50, "overlap_pct": 0}
HCRM = {"scenario": "HCRm", "speed_kmh": 70, "overlap_pct": 0}
HCRB = {"scenario": "HCRb", "speed_kmh": 50, "overlap_pct": 0, "gap_m": 12, "target_decel_mps2": 6}
CROSSING = {"scenario": "HPFA-50", "speed_kmh": 50}
FCW = {"scenario": "HPLA-25", "speed_kmh": 60, "function": "fcw"}


@pytest.fixture
def run(tmp_path):
    def rated(log, row=HCRS, **more):
        path = log if isinstance(log, str) else files.write_csv(tmp_path / "run.csv", log)
        result = rate(
            {"protocol": TRUCK, "precheck_passed": True, "runs": [row | {"recording": path}], **more}
        )
        id, item = next((id, item) for id, item in result["items"].items() if item["source"])
        lacks = " ".join(entry["message"] for entry in result["missing"] if entry["id"] == id)
        return item | {"missing": lacks, "warnings": messages(result, "warnings")}

    return rated


def events(tmp_path, log):
    return inspect(Path(files.write_csv(tmp_path / "events.csv", log)), {}, "en")["events"]


@pytest.mark.parametrize("seed", range(40))
def test_noisy_runs(run, tmp_path, seed):
    random = np.random.default_rng(seed)
    speed, decel, onset = (
        int(random.choice([20, 40, 50, 70, 90])),
        random.uniform(3, 7),
        random.uniform(2.5, 3.5),
    )
    distance = (speed / 3.6) ** 2 / 2 / decel * random.uniform(0.25, 0.85)
    log, impact = braking_at(speed, decel, distance, onset, seed=seed)
    found = run(log, HCRS | {"speed_kmh": speed})
    assert found["value"] == pytest.approx(impact, abs=0.1)
    assert found["warnings"] == ""
    assert events(tmp_path, log)["aeb_onset_s"] == pytest.approx(onset, abs=0.03)


@pytest.mark.parametrize("seed", [None, 1, 2, 3])
@pytest.mark.parametrize("gap", [0.05, 0.3, 4])
def test_an_avoidance_and_its_gap(run, tmp_path, seed, gap):
    log, _ = braking_at(50, 5, (50 / 3.6) ** 2 / 10 + gap, seed=seed)
    assert run(log)["score"] == 0.15
    assert events(tmp_path, log)["min_gap_m"] == pytest.approx(gap, abs=0.02)


@pytest.mark.parametrize("seed", [None, 1, 2])
@pytest.mark.parametrize("dropped", [(), ("target_speed_kmh",), ("accel_mps2",)])
def test_a_slower_target(run, seed, dropped):
    log, impact = braking_at(70, 5, 14, target_kmh=20, seed=seed)
    assert run(without(log, *dropped), HCRM)["value"] == pytest.approx(impact, abs=0.1)
    log, _ = braking_at(70, 5, 20, target_kmh=20, seed=seed)
    assert run(until(without(log, *dropped), 6.2), HCRM)["score"] == 0.15
    assert "before the outcome" in run(until(without(log, *dropped), 5.4), HCRM)["missing"]


@pytest.mark.parametrize("seed", [None, 1, 2])
def test_a_braking_target(run, seed):
    # Both brake at 6 m/s², the truck 1.5 s later: it closes at 9 m/s, and hits after 0.58 s more.
    log = log_of(50, [(3.5, 6)], 12, 8, 50, [(2, 6)], seed=seed)
    assert run(log, HCRB)["value"] == pytest.approx(32.4, abs=0.1)
    assert run(without(log, "target_speed_kmh"), HCRB)["value"] == pytest.approx(
        32.4, abs=0.4 if seed else 0.1
    )
    early = log_of(50, [(2.6, 6)], 12, 8, 50, [(2, 6)], seed=seed)
    assert run(early, HCRB)["score"] == 0.2
    for cut in (1.9, 3.0, 4.4):
        assert run(until(early, cut), HCRB)["score"] is None


def test_falling_back_from_a_braking_target_is_not_yet_an_avoidance(run):
    log = log_of(50, [(2.5, 6), (3.5, 0)], 12, 12, 50, [(2, 2)])
    row = HCRB | {"target_decel_mps2": 2}  # at 3.5 s the gap is 12.75 m and opens at 3 m/s
    assert run(until(log, 4.3), row)["score"] is None
    assert run(log, row)["value"] == pytest.approx(3.6 * (3**2 + 2 * 2 * 12.75) ** 0.5, abs=0.1)


@pytest.mark.parametrize("seed", [None, 1, 2, 3])
def test_brakes_releases_and_hits(run, seed):
    log = log_of(50, [(3, 5), (5, 0)], 50 / 3.6 * 5 - 10 + 3, 8, seed=seed)
    assert run(log)["value"] == pytest.approx(50 - 36, abs=0.1)


def test_rolling_on_after_a_short_stop_is_a_contact_but_not_after_a_long_one(run):
    stop, gap = 3 + 50 / 18, 50 / 3.6 * 3 + (50 / 3.6) ** 2 / 10 + 2
    assert run(log_of(50, [(3, 5), (stop + 0.5, -1)], gap, 12))["value"] == pytest.approx(7.2, abs=0.1)
    later = run(log_of(50, [(3, 5), (stop + 3, -1)], gap, 14))
    assert later["score"] == 0.15
    assert "not counted" in later["warnings"]


@pytest.mark.parametrize("seed", [None, 1])
def test_run_up_and_the_drivers_stop(run, tmp_path, seed):
    top = 50 / 3.6
    phases = [(2, -2), (4, 1.2), (4.5, -2), (4.5 + (top - 3.4) / 2, 0), (16, 4), (18.2, 0), (19, 6)]
    log = log_of(0, phases, 0, 23, seed=seed)
    clean = log_of(0, phases, 0, 23)["range_m"]
    log["range_m"] += 18 - clean[1600]
    log["brake_pedal"] = on_from(log, 0, 1.5) + on_from(log, 19)
    found = run(log)
    assert (found["value"], found["warnings"]) == (pytest.approx(3.6 * (top**2 - 144) ** 0.5, abs=0.1), "")
    assert events(tmp_path, log)["aeb_onset_s"] == pytest.approx(16, abs=0.03)


def stuck(log):
    log["range_m"] = np.maximum(log["range_m"], 0)


def knocked_away(log):
    log["range_m"][np.argmax(log["range_m"] <= 0) :] += 7


def lost(log):
    log["range_m"][np.argmax(log["range_m"] <= 0) :] = np.nan


def bounces(log):
    log["range_m"] = np.abs(log["range_m"])


def found_late(log):
    log["range_m"][:80] = 0


def spikes(log):
    log["range_m"][[150, 330]], log["speed_kmh"][[120, 350, 380]], log["accel_mps2"][[200, 250]] = (
        (0, -3),
        (0, 90, 0),
        (-30, 15),
    )


def zero_dropouts(log):
    log["range_m"][200:215], log["speed_kmh"][240:250] = 0, 0


def empty_dropouts(log):
    for name in ("range_m", "speed_kmh", "accel_mps2"):
        log[name][220:240] = np.nan


def frozen(log):
    log["range_m"][200:230] = log["range_m"][200]


def missing_rows(log):
    log.update({name: np.delete(values, slice(330, 345)) for name, values in log.items()})


def held_range(log):
    log["range_m"] = np.repeat(log["range_m"][::5], 5)[: len(log["time_s"])]


def impact_jolt(log):
    hit = np.argmax(log["range_m"] <= 0) + 1
    log["speed_kmh"][hit:] -= 4
    log["accel_mps2"][hit : hit + 4] = -30


def reversing(log):
    log["speed_kmh"], log["accel_mps2"], log["range_m"] = (
        -log["speed_kmh"],
        -log["accel_mps2"],
        -log["range_m"],
    )


def reversing_unsigned(log):
    log["accel_mps2"] = -log["accel_mps2"]


FAULTS = [
    stuck,
    knocked_away,
    lost,
    bounces,
    found_late,
    spikes,
    zero_dropouts,
    empty_dropouts,
    frozen,
    missing_rows,
]


@pytest.mark.parametrize("seed", [None, 4, 5])
@pytest.mark.parametrize("fault", [*FAULTS, held_range, impact_jolt, reversing, reversing_unsigned])
def test_faulty_logs_give_the_clean_result(run, tmp_path, fault, seed):
    log, impact = braking_at(50, 5, 13, seed=seed)
    fault(log)
    assert run(log)["value"] == pytest.approx(impact, abs=0.1)
    assert events(tmp_path, log)["aeb_onset_s"] == pytest.approx(3, abs=0.03)


@pytest.mark.parametrize(
    "fault", [found_late, spikes, zero_dropouts, empty_dropouts, frozen, held_range, reversing]
)
def test_a_faulty_avoidance_stays_one(run, fault):
    log, _ = braking_at(50, 5, 20, seed=3)
    fault(log)
    assert run(log)["score"] == 0.15


@pytest.mark.parametrize("cut", [1.0, 3.5, 4.1])
def test_a_log_that_ends_early_is_missing(run, cut):
    found = run(until(braking_at(50, 5, 13, seed=1)[0], cut))
    assert found["score"] is None
    assert f"ends at {cut:.2f} s" in found["missing"]


@pytest.mark.parametrize("value", [np.nan, 0, 200])
def test_a_range_lost_well_before_the_target_is_missing(run, value):
    log, _ = braking_at(50, 5, 13, seed=1)
    log["range_m"][340:] = value
    assert "range is lost" in run(log)["missing"]


@pytest.mark.parametrize("seed", [None, 1])
def test_a_range_that_does_not_follow_the_vehicle_is_no_avoidance(run, seed):
    log, impact = braking_at(50, 5, 13, seed=seed)
    true = log["range_m"]
    for frozen_at in (0.1, 0.5):
        stuck_there = np.where(
            np.minimum.accumulate(true) <= frozen_at, true[np.argmax(true <= frozen_at)], true
        )
        assert run(log | {"range_m": stuck_there})["value"] == pytest.approx(impact, abs=0.1)
    for wrong in (np.maximum(true, 6), np.hypot(true, 1.2), 0 * true + 50):
        assert run(log | {"range_m": wrong})["score"] is None


@pytest.mark.parametrize(("rate_hz", "decimals"), [(100, 1), (1000, 2)])
def test_a_braking_targets_speed_from_a_rounded_range(run, rate_hz, decimals):
    log = without(log_of(50, [(3.5, 6)], 12, 8, 50, [(2, 6)], rate_hz=rate_hz), "target_speed_kmh")
    log["range_m"] = np.maximum(log["range_m"], 0).round(decimals)
    assert run(log, HCRB)["value"] == pytest.approx(32.4, abs=2 if decimals == 1 else 0.3)


def test_settling_behind_a_target_that_is_a_little_fast(run):
    log = log_of(70, [(3, 5), (3 + 49.5 / 18, 0)], 65, 12, 20.5)
    assert run(without(log, "target_speed_kmh"), HCRM)["score"] == 0.15


def test_a_lone_brake_jerk_is_not_taken_for_aeb(run):
    log = log_of(60, [(2.3, 2.5), (2.55, 0)], 80, 3.8, 5)
    assert (
        "haptic"
        in run(log | {"warning_acoustic": on_from(log, 2), "warning_visual": on_from(log, 2)}, FCW)["missing"]
    )


def test_a_speed_that_drops_to_zero_for_good_is_no_stop(run):
    log, _ = braking_at(50, 5, 13, seed=1)
    log["speed_kmh"][380:] = 0
    assert run(log)["score"] is None
    assert run(until(log, 4.0))["score"] is None


def test_an_outcome_inside_a_long_dropout_is_missing(run):
    log = {name: np.delete(values, slice(380, 450)) for name, values in braking_at(50, 5, 13)[0].items()}
    assert "dropout" in run(log)["missing"]


def test_a_crossing_target(run):
    log, impact = braking_at(50, 5, 13, seed=1)
    walked = log["time_s"] - log["time_s"][np.argmax(log["range_m"] <= 0)]

    def at(beside, **row):
        return run(log | {"lateral_m": beside + 2.2 * walked}, CROSSING | row.pop("row", {}), **row)

    assert at(0.5)["value"] == pytest.approx(impact, abs=0.1)
    assert at(2.5)["score"] == 0.15
    assert "depends on the widths" in at(1.45)["missing"]
    widths = {"vehicle": {"width_mm": 2500}, "row": {"target_width_m": 0.5}}
    assert (at(1.45, **widths)["score"], at(1.55, **widths)["score"]) == (0.0375, 0.15)
    assert "without a lateral position" in run(log, CROSSING)["missing"]
    assert run(log | {"contact": 0 * walked}, CROSSING)["score"] == 0.15
    assert run(log | {"contact": 1.0 * (walked >= 0)}, CROSSING)["value"] == pytest.approx(impact, abs=0.1)


def test_a_contact_channel_alone(run):
    log, impact = braking_at(50, 5, 13)
    touched = 1.0 * (log["range_m"] <= 0)
    touched[100] = 1
    assert run(without(log, "range_m") | {"contact": touched})["value"] == pytest.approx(impact, abs=0.1)
    assert run(without(log, "range_m") | {"contact": 0 * touched})["score"] == 0.15
    assert "contact channel does not" in run(log | {"contact": 0 * touched})["missing"]


def test_validity_findings_give_time_and_value(run):
    assert re.search(
        r"51.6 km/h at [12]\.\d\d s, outside the tolerance", run(braking_at(51.6, 5, 13)[0])["warnings"]
    )
    assert "does not match the 50 km/h condition" in run(braking_at(40, 5, 13)[0])["warnings"]
    assert "early for AEB" in run(braking_at(50, 5, 70)[0])["warnings"]
    frozen = braking_at(50, 5, 13)[0]
    frozen["speed_kmh"][330:] = frozen["speed_kmh"][330]
    assert "speed and range disagree" in run(frozen)["missing"]
    assert "20 Hz" in run(braking_at(50, 5, 13, rate_hz=20)[0])["warnings"]
    log, _ = braking_at(50, 5, 13)
    assert "driver braked at 3.50 s, at 41 km/h" in run(log | {"brake_pedal": on_from(log, 3.5)})["warnings"]
    assert run(braking_at(51.6, 5, 13)[0], settings={"speed_tolerance_kmh": 2})["warnings"] == ""


@pytest.mark.parametrize(
    ("acoustic", "visual", "score"), [(1.0, 2.1, 0.15), (1.0, 2.3, 0), (1.0, 99, 0), (99, 99, 0)]
)
def test_fcw_needs_two_modes_in_time(run, acoustic, visual, score):
    log, _ = braking_at(60, 5, 30, target_kmh=5, seed=1)
    beeps = on_from(log, acoustic) * (log["time_s"] % 0.4 < 0.2 + (acoustic > 9))
    found = run(
        log | {"warning_acoustic": beeps, "warning_visual": on_from(log, visual) + on_from(log, 0.5, 0.51)},
        FCW,
    )
    assert found["score"] == score
    assert visual > 9 or found["value"] == pytest.approx(3 - visual, abs=0.03)


def test_fcw_from_one_analogue_input(run):
    log = log_of(60, [], 50, 4, 5, seed=1)  # AEB never acts; contact after 3.27 s
    log["ADC6"] = 4.8 * on_from(log, 2) + np.random.default_rng(0).normal(0.1, 0.02, 401)
    mapping = {"channels": {"warning": "adc6"}}
    assert "modes" in run(log, FCW, **mapping)["missing"]
    found = run(log, FCW | {"warning_modes": "acoustic+haptic"}, **mapping)
    assert (found["value"], found["score"]) == (pytest.approx(1.27, abs=0.02), 0.15)
    assert "no warning channel" in run(log, FCW)["missing"]


def test_jerk_and_ttc(tmp_path):
    log = log_of(50, [(2, 2.5), (2.2, 0), (3, 6)], 60, 8, seed=2)
    found = events(tmp_path, log | {"warning": on_from(log, 1.5)})
    assert (found["brake_jerk_s"], found["aeb_onset_s"]) == pytest.approx((2, 3), abs=0.03)
    assert found["speed_before_kmh"] == pytest.approx(50, abs=0.1)
    assert found["warning_ttc_s"] == pytest.approx(60 / (50 / 3.6) - 1.5, abs=0.02)


def test_five_formats_give_one_result(run, tmp_path):
    log, impact = braking_at(70, 5, 14, target_kmh=20, seed=7)
    paths = [
        files.write_csv(tmp_path / "a.csv", log),
        files.write_abd(tmp_path / "a.txt", log),
        files.write_vbo(tmp_path / "a.vbo", log),
        files.write_mdf(tmp_path / "a.mf4", log),
        files.write_mdf(tmp_path / "a.mdf", log, "3.30"),
        files.write_track_mme(tmp_path / "a", log),
    ]
    values = [run(path, HCRM)["value"] for path in paths]
    assert values == pytest.approx([values[0]] * 6, abs=0.002)
    assert values[0] == pytest.approx(impact, abs=0.1)


@pytest.mark.parametrize("fault", [stuck, knocked_away, lambda log: None])
def test_channels_at_different_rates(run, tmp_path, fault):
    log, impact = braking_at(50, 5, 13, seed=3)
    fault(log)
    found = run(files.write_mdf(tmp_path / "a.mf4", log, every={"range_m": 4, "accel_mps2": 2}))
    assert found["value"] == pytest.approx(impact, abs=0.1)
    assert "25 Hz" in found["warnings"]


def test_channels_that_are_ambiguous_absent_or_without_unit(run, tmp_path):
    log, impact = braking_at(50, 5, 13)

    def error(columns):
        return refused(
            {"protocol": TRUCK, "runs": [HCRS | {"recording": files.write_csv(tmp_path / "a.csv", columns)}]}
        )

    plain = without(log, "speed_kmh")
    assert "could be speed_kmh: Speed, Velocity" in error(
        plain | {"Speed [km/h]": log["speed_kmh"], "Velocity [m/s]": log["range_m"]}
    )
    assert "Candidates: time_s, accel_mps2, range_m, target_speed_kmh, Vx" in error(
        plain | {"Vx": log["speed_kmh"]}
    )
    assert "Speed has no unit" in error(plain | {"Speed": log["speed_kmh"]})
    assert "furlongs" in error(plain | {"Speed [furlongs]": log["speed_kmh"]})
    foreign = {
        "Uhr": log["time_s"] * 1000,
        "Vx": log["speed_kmh"] / 3.6,
        "Abstand [mm]": log["range_m"] * 1000,
    }
    mapping = {"time_s": "Uhr [ms]", "speed_kmh": "Vx [m/s]", "range_m": "Abstand"}
    assert run(foreign, channels=mapping)["value"] == pytest.approx(impact, abs=0.01)


def test_a_typed_value_wins_and_says_so(run):
    found = run(braking_at(50, 5, 13)[0], HCRS | {"impact_speed_kmh": 4})
    assert (found["value"], found["source"]["typed"]) == (4, True)
    assert found["source"]["overrides_recording"].endswith("run.csv")
    assert run(braking_at(50, 5, 25)[0], HCRS | {"impact_speed_kmh": 24})["score"] == 0.075


def test_a_folder_of_logs(tmp_path):
    log, impact = braking_at(50, 5, 13)
    for name in ("HCRs_50_0_a.csv", "day 2/hcrs_50_50_a.CSV", "HPFA-50_50_50_a.csv", "HCRs-fifty.csv"):
        files.write_csv(tmp_path / name, log | {"lateral_m": 0 * log["time_s"]})
    logs = {"folder": str(tmp_path), "pattern": "{scenario}_{speed_kmh}_{overlap_pct}_*.csv"}
    result = rate({"protocol": TRUCK, "logs": logs})
    ids = ("car.HCRs.50kmh-0pct", "car.HCRs.50kmh-50pct", "vru.HPFA-50.50kmh")
    assert [result["items"][id]["value"] for id in ids] == pytest.approx([impact] * 3, abs=0.01)
    assert "HCRs-fifty.csv" in messages(result, "warnings")
    files.write_csv(tmp_path / "HCRs_52_0_a.csv", log)
    assert "HCRs_52_0_a.csv, speed_kmh: 52 is no test condition" in refused({"protocol": TRUCK, "logs": logs})

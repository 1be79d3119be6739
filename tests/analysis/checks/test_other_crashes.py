"""Sound and faulty records that differ from the usual test: worse, shorter, filtered or rounded."""

import numpy as np
import pytest
from support import MPDB, PEDESTRIAN, crash_faults, files, messages, rate, scan_faults
from support.crash_tests import TIME, dummy, hump

from safegrade import signals

SOUND = dummy()
HIC, CHEST = "passenger.head_neck.hic15", "passenger.chest.chest_deflection_mm"
HEAD_X, DEFLECTION, FEMUR = "13HEAD0000H3ACXP", "13CHST0000H3DSXP", "13FEMRLE00H3FOZP"
NOISE = np.random.default_rng(11).normal(0, 1, (4, len(TIME)))


def part(*locations, channels=SOUND):
    return {code: each for code, each in channels.items() if code[2:6] in locations}


def changed(channels, code, change):
    return channels | {code: (channels[code][0], change(channels[code][1]))}


def ids(result, status="failed"):
    return [check["id"].partition(".")[2] for check in result["checks"] if check["status"] == status]


@pytest.fixture
def crash(tmp_path_factory):
    def rated(channels, time=TIME, **more):
        folder = files.write_mme(tmp_path_factory.mktemp("t"), time, channels)
        return rate({"protocol": MPDB, "recording": folder, **more})

    return rated


def ringing_under_a_ceiling(values):
    clipped = np.maximum(values + hump(8, 0.085, 0.07) * np.sin(2 * np.pi * 150 * TIME), -44)
    return np.convolve(clipped, np.ones(9) / 9, "same") + 0.25 * NOISE[0]


def interrupted(values):
    return np.where((TIME > 0.04) & (TIME < 0.046), 2 * NOISE[0], values)


@pytest.mark.parametrize(
    ("channels", "code", "change", "check"),
    [
        (part("CHST"), DEFLECTION, lambda values: 2 * values / 9.81, "chest_deflection.chest_load"),
        (part("FEMR", "TIBI"), FEMUR, lambda values: values / 9.81 + NOISE[0], "femur_left.load_path"),
        (part("FEMR"), FEMUR, lambda values: -3000 * TIME + 2 * NOISE[0], "femur_left.dead"),
        (part("FEMR"), FEMUR, interrupted, "femur_left.dropout"),
        (part("HEAD"), HEAD_X, ringing_under_a_ceiling, "head_x.clipped"),
        (
            part("HEAD", "CHST", channels=dummy(3)),
            HEAD_X,
            lambda values: values / 9.81,
            "head_x.body_momentum",
        ),
    ],
)
def test_one_accept_vouches_for_one_fault(crash, channels, code, change, check):
    faulty = changed(channels, code, change)
    assert ids(crash(faulty)) == [check]
    assert ids(crash(faulty, accept=[f"passenger.{check}"])) == []


def test_a_trolley_that_shakes_and_falls_silent_for_a_while(crash):
    pulse = hump(-30, 0.05, 0.1) * (1 + 0.3 * np.sin(2 * np.pi * 2300 * TIME))
    interrupted = np.where((TIME > 0.035) & (TIME < 0.06), 0, pulse)
    for values, failed in ((pulse, []), (interrupted, ["trolley_x.dropout"])):
        assert ids(crash({"M0MBARCG0000ACXP": ("g", values + 0.1 * NOISE[0])})) == failed


def test_a_record_of_150_ms_counts_with_the_neck_still_bent(crash):
    bent = changed(part("HEAD", "NECK"), "13NECKUP00H3MOYP", lambda values: values + hump(26, 0.16, 0.06))
    kept = TIME <= 0.15
    result = crash({code: (unit, values[kept]) for code, (unit, values) in bent.items()}, TIME[kept])
    assert (ids(result), ids(result, "doubtful")) == ([], ["neck_my.truncated"])


def test_a_record_of_150_ms_that_ends_in_a_blow_does_not(crash):
    struck = changed(part("HEAD"), HEAD_X, lambda values: values + hump(-120, 0.155, 0.03))
    kept = TIME <= 0.15
    result = crash({code: (unit, values[kept]) for code, (unit, values) in struck.items()}, TIME[kept])
    assert (ids(result), result["items"][HIC]["value"]) == (["head_x.truncated"], None)


def test_numbers_of_three_digits_are_not_clipped(crash):
    rounded = changed(part("CHST"), DEFLECTION, lambda values: np.array([float(f"{n:.3g}") for n in values]))
    assert crash(rounded)["items"][CHEST]["value"] == pytest.approx(28, rel=0.005)


def test_filtered_noise_is_still_noise_so_a_channel_of_zeros_is_dead(crash):
    filtered = {
        code: (unit, signals.cfc_filter(TIME, values, 180))
        for code, (unit, values) in part("HEAD", "FEMR").items()
    }
    assert ids(crash(changed(filtered, FEMUR, np.zeros_like))) == ["femur_left.dead"]


IMPACT_TIME = np.arange(-400, 4000) / 20_000


def half_sine(top, length, start=0.0):
    return top * np.sin(np.pi * np.clip((IMPACT_TIME - start) / length, 0, 1))


def impact(tmp_path, table, row, columns):
    recording = files.write_csv(tmp_path / "impact.csv", {"time_s": IMPACT_TIME} | columns)
    return rate(
        {"protocol": PEDESTRIAN, "vehicle": {"leg_points": 3}, table: [row | {"recording": recording}]}
    )


def test_the_panel_behind_a_windscreen_counts(tmp_path):
    pulse = half_sine(120, 0.004) + half_sine(150, 0.01, 0.045)
    axes = {"ax [g]": 0.6 * pulse, "ay [g]": 0 * pulse, "az [g]": 0.8 * pulse}
    result = impact(tmp_path, "head_zones", {"zone": "C1"}, axes)
    assert result["items"]["impact.head.C1"]["value"] == pytest.approx(1142.6, rel=0.005)  # in closed form


def test_two_humps_that_overlap_are_not_clipped(tmp_path):
    pulse = sum(100 * np.exp(-0.5 * ((IMPACT_TIME - at) / 0.002) ** 2) for at in (0.006, 0.0103))
    noise = np.random.default_rng(2).normal(0, 0.3, (3, len(pulse)))
    axes = {
        f"a{axis} [g]": share * pulse + noise[n]
        for n, (axis, share) in enumerate(zip("xyz", (0.4, 0.2, 0.9), strict=True))
    }
    assert ids(impact(tmp_path, "head_zones", {"zone": "C1"}, axes)) == []


def test_a_gauge_that_only_drifts(tmp_path):
    noise = np.random.default_rng(2).normal(0, 1, (4, len(IMPACT_TIME)))
    gauges = {f"T{n} [Nm]": half_sine(200, 0.04) + noise[n] for n in (1, 2, 3)}
    gauges["T4 [Nm]"] = 900 * (IMPACT_TIME + 0.01) + noise[0]
    assert ids(impact(tmp_path, "leg_tests", {"point": "L0"}, gauges)) == ["tibia_lower.dead"]


def test_a_higher_moment_that_is_left_out_as_rebound_is_told(tmp_path):
    shape = half_sine(150, 0.032) - half_sine(250, 0.025, 0.032)
    result = impact(tmp_path, "leg_tests", {"point": "L0"}, {f"T{n} [Nm]": shape for n in range(1, 5)})
    assert "250 Nm after that was left out" in messages(result, "warnings")


def test_no_wrong_frame_gets_past_a_barrier_with_an_undeformed_strip(tmp_path):
    trials = list(scan_faults.trials(tmp_path, barriers=1, edges=["undeformed strip"]))
    assert trials[0].outcome == crash_faults.RIGHT
    assert {each.outcome for each in trials[1:]} == {crash_faults.OPEN}

"""Which AEB trials count, on logs of cars that start from rest and creep, coast or turn in."""

import numpy as np
import pytest
from support import LOW_SPEED, files, messages, rate
from support.low_speed import Drive
from support.runs import without

from safegrade.protocols.low_speed.measure.rate import update_rate_hz


@pytest.fixture
def judged(tmp_path):
    def rated(log, speed=6, path="straight", **more):
        row = {"direction": "forward", "target": "car", "path": path, "impact": "centre", "speed_kmh": speed}
        row["recording"] = files.write_csv(tmp_path / "run.csv", log)
        result = rate({"protocol": LOW_SPEED, "single_trial": True, "runs": [row], **more})
        name = f"forward-car-{path}-centre-{speed}kmh"
        ids = (f"{part}.{name}" if path == "straight" else f"monitoring.{name}.{part}" for part in PARTS)
        found = {part: result["items"].get(id, {}) for part, id in zip(PARTS, ids, strict=True)}
        return found | {"told": messages(result, "warnings") + messages(result, "missing")}

    return rated


PARTS = ("warning", "braking")
SOUND = {
    "holds its speed": (6, Drive(6, 6.4, brakes_at=0.5)),
    "coasts from 7.6 at the gate": (6, Drive(5.5, 8.2, coasts=0.3, brakes_at=0.5)),
    "coasts, and is braked before the gate": (9, Drive(9, 11.2, coasts=0.3, brakes_at=2.3)),
    "coasts, and is braked soon after the gate": (6, Drive(5.5, 8.2, coasts=0.3, brakes_at=1.7)),
    "coasts down to its idle speed": (6, Drive(5.5, 8.4, coasts=0.4, idle=6.6, brakes_at=0.9)),
    "coasts with regeneration": (6, Drive(7.2, 10, coasts=0.55, brakes_at=0.4)),
    "coasts all the way": (6, Drive(5.5, 8.2, coasts=0.3)),
    "is braked gradually": (6, Drive(6, 6.1, brakes_at=1.7, ramp_s=2)),
    "is braked in two stages": (6, Drive(6, 6.2, brakes_at=0.5, eases_at=1.8)),
    "creeps": (3, Drive(1.5, brakes_at=0.3)),
    "creeps, and is braked early": (3, Drive(1.5, brakes_at=1.0)),
    "creeps to 6 km/h on a high idle": (6, Drive(5.5, idle=7.3, brakes_at=0.5)),
    "has no creep, and holds 3 km/h on the throttle": (3, Drive(2.8, 3.4, brakes_at=0.3)),
    "turns at full lock": (6, Drive(6.5, 6.4, radius=4.2, brakes_at=0.4)),
    "turns in as it gathers speed": (6, Drive(4, 6.6, radius=4, steering_m=2.5, brakes_at=0.4)),
    "turns and coasts": (6, Drive(6.5, 8.8, coasts=0.35, radius=-4.2, steering_m=1, brakes_at=0.6)),
    "creeps through 30°": (3, Drive(2.2, idle=4.2, radius=4.2, brakes_at=0.3)),
}
UNSOUND = {
    "too slow": (6, Drive(6, 5.5, brakes_at=0.5), "at 2 m was 5.5"),
    "too fast": (6, Drive(6, 7.5, brakes_at=0.5), "at 2 m was 7.5"),
    "too slow, and braked before the gate": (9, Drive(9, 8, brakes_at=2.5), "outside 9 to 10"),
    "coasts to a crawl": (6, Drive(4.5, 6.9, coasts=0.4, idle=3, brakes_at=0.4), "would have met the target"),
    "coasts, and is still too fast": (6, Drive(6, 9.5, coasts=0.25, brakes_at=0.5), "outside 6 to 7"),
    "creeps too slowly": (3, Drive(1.5, idle=2.4, brakes_at=0.3), "outside 3 to 4"),
    "creeps too fast": (3, Drive(2.6, idle=7, brakes_at=0.3), "outside 3 to 4"),
    "is pushed late": (6, Drive(6, 6.0, pushes_at=1.6, brakes_at=0.4), "accelerated by"),
    "is still on the throttle at the gate": (6, Drive(2.5, 6.5, brakes_at=0.4), "accelerated by"),
    "turns too slowly": (6, Drive(6.5, 5, radius=4.2, brakes_at=0.4), "at 30° was"),
    "is on the throttle inside 30°": (6, Drive(3.7, 6.6, radius=5.5, brakes_at=0.4), "inside 30°"),
}


@pytest.mark.parametrize("dropped", [(), ("throttle_pct", "accel_mps2")])
@pytest.mark.parametrize("name", SOUND)
def test_a_sound_trial_counts(judged, name, dropped):
    speed, drive = SOUND[name]
    found = judged(without(drive.log(), *dropped), speed, "turn" if drive.radius else "straight")
    assert "invalid" not in found["told"]
    assert found["braking"]["value"] == pytest.approx(drive.impact, abs=0.2)


@pytest.mark.parametrize("dropped", [(), ("throttle_pct", "accel_mps2")])
@pytest.mark.parametrize("name", UNSOUND)
def test_an_unsound_trial_is_left_out(judged, name, dropped):
    speed, drive, reason = UNSOUND[name]
    found = judged(without(drive.log(), *dropped), speed, "turn" if drive.radius else "straight")
    assert found["braking"].get("score") is None
    assert reason in found["told"]


@pytest.mark.parametrize(("peak", "counts"), [(6.4, True), (4.5, False)])
@pytest.mark.parametrize("lacks", ["heading", "range", "its start"])
def test_the_speed_is_judged_even_where_the_gate_is_not_seen(judged, lacks, peak, counts):
    drive = Drive(6.5, peak, radius=4.2, brakes_at=1.0)
    log = {
        "heading": without(drive.log(), "heading_deg"),
        "range": without(drive.log(), "range_m") | {"contact": 0 * drive.time},
        "its start": {name: values[drive.left < 1.9] for name, values in drive.log().items()},
    }[lacks]
    assert ("invalid" not in judged(log, path="turn")["told"]) == counts


def test_a_log_of_the_other_path_warns(judged):
    assert "hardly changes" in judged(Drive(6, 6.4, brakes_at=0.5).log(), path="turn")["told"]
    assert "radius of 4.2 m" in judged(Drive(6, 6.4, radius=4.2, brakes_at=0.5).log())["told"]


def held(values, samples):
    return np.repeat(values[::samples], samples)[: len(values)]


def ramped(values, samples):
    return np.interp(np.arange(len(values)), np.arange(len(values))[::samples], values[::samples]).round(4)


@pytest.mark.parametrize(("fill", "samples"), [(held, 10), (held, 2), (ramped, 10)])
@pytest.mark.parametrize("channel", ["speed_kmh", "range_m"])
def test_a_slow_signal_in_a_fast_log_is_invalid(judged, channel, fill, samples):
    log = Drive(6, 6.4, brakes_at=1).log()
    told = judged(log | {channel: fill(log[channel], samples)})["told"]
    assert f"{channel} gets a fresh value only {100 // samples} times" in told


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("noise", [0, 0.02, 0.05, 0.2])
def test_a_signal_that_is_only_rounded_is_not_taken_for_slow(seed, noise):
    drive = Drive(2 + seed / 2, 3.3 + seed / 3, brakes_at=0.3 if seed % 2 else None)
    speed = (3.6 * drive.speed + np.random.default_rng(seed).normal(0, noise, len(drive.time))).round(1)
    assert (update_rate_hz(drive.time, speed, 0.1) or 100) > 99


def beeping(drive, reach, length_s=0.08):
    """A parking sensor: slow beeps from `reach` on, ever faster, and a steady tone from 0.3 m."""
    on, due = np.zeros_like(drive.time), 0.0
    for time, left in zip(drive.time, drive.left, strict=True):
        if left < reach and time >= due:
            on[(drive.time >= time) & (drive.time < time + length_s - 1e-6)], due = (
                1,
                time + 0.15 + 0.5 * left,
            )
    return np.maximum(on, drive.left < 0.3)


@pytest.mark.parametrize("length_s", [0.01, 0.08])
def test_a_warning_begins_with_its_first_beep(judged, length_s):
    drive = Drive(5, 3.4, brakes_at=0.55)
    found = judged(drive.log() | {"warning": beeping(drive, 2.2, length_s)}, speed=3)["warning"]
    assert (found["score"], found["value"]) == (0.5, pytest.approx(2.2 / (3.4 / 3.6), abs=0.06))


@pytest.mark.parametrize("first_beep_s", [0, 0.5])
@pytest.mark.parametrize("volts", [0.3, 5])
def test_beeps_that_begin_at_rest_on_an_analogue_input(judged, first_beep_s, volts):
    drive = Drive(1.5, brakes_at=0.45)
    level = volts * beeping(drive, 2, 0.2) * (drive.time >= first_beep_s)
    log = without(drive.log(), "warning") | {"warning [V]": level + 0.002 * np.sin(700 * drive.time)}
    assert judged(log, speed=3)["warning"]["score"] == 0.5


def test_beeps_from_the_first_sample_are_a_warning_but_a_steady_state_is_not_known_to_be(judged):
    drive = Drive(1.5, brakes_at=0.45)
    assert judged(drive.log() | {"warning": beeping(drive, 2)}, speed=3)["warning"]["score"] == 0.5
    assert judged(drive.log() | {"warning": 1 + 0 * drive.time}, speed=3)["warning"]["score"] is None


@pytest.mark.parametrize("when", ["as the gear is engaged", "after the contact", "in one sample"])
def test_a_beep_outside_the_approach_is_no_warning(judged, when):
    drive = Drive(6, 6.4)
    begin, length = {"as the gear is engaged": (0.4, 0.3), "after the contact": (drive.ended + 0.1, 1)}.get(
        when, (3.995, 0.01)
    )
    warning = 1.0 * ((drive.time > begin) & (drive.time < begin + length))
    assert judged(drive.log() | {"warning": warning})["warning"]["score"] == 0


def test_a_warning_channel_that_drops_out_shows_nothing(judged):
    drive = Drive(6, 6.4)
    found = judged(drive.log() | {"warning": np.where(drive.left < 2, np.nan, 0)})
    assert found["warning"]["score"] is None
    assert "accept" in found["told"]


def test_a_trial_whose_outcome_is_in_doubt_still_takes_its_turn(judged):
    drive = Drive(6, 6.4, brakes_at=0.4)
    found = judged(
        drive.log() | {"contact": 0 * drive.time}
    )  # the range passes zero, and the switch stays open
    assert found["braking"]["score"] is None
    assert "invalid" not in found["told"]

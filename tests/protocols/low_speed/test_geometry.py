"""Every kind of AEB condition from position and heading alone, with the target placed as §5.1 says."""

from cmath import rect
from math import pi, radians

import pytest
from support import LOW_SPEED, files, messages, rate
from support.assessments import FORMAL
from support.low_speed import CAR, HALF, NOSE, TAIL, Drive, target_at

OTHER_KINDS = """reverse child turn side; forward car turn angled; forward car straight side;
    forward bollard turn side"""
SCENARIOS = [tuple(each.split()) for each in f"{FORMAL};{OTHER_KINDS}".split(";")]
TARGET_CAR = {"target_length_m": 4.0, "target_width_m": 1.7}


def placed(direction, target, impact):
    """The row's inputs for a target that the car just touches, standing at 0 and facing x."""
    way = 1 if direction == "forward" else -1
    end = NOSE if way > 0 else TAIL
    corner, size = complex(end, -HALF), {"target_width_m": 0.3} if target == "child" else {}
    radius = {"bollard": 0.0575, "child": 0.15, "pillar": 0.5 / 2**0.5}.get(target)
    if impact == "side" and target == "pillar":  # far enough ahead that the tail swings clear of it
        return target_at(complex(1.45, -HALF - 0.25), 0)
    if impact == "side" and radius:
        return target_at(complex(1.35, -HALF - radius)) | size
    if radius:
        return target_at(complex(end + way * radius, 0.4 - HALF if impact == "offset" else 0)) | size
    if impact == "angled":
        heading = -way * pi / 4
        return target_at(corner + rect(2 * way, heading), heading) | TARGET_CAR
    if impact == "side":
        heading = way * radians(10)
        return target_at(corner - rect(0.85, heading + pi / 2), heading) | TARGET_CAR
    return target_at(complex(end + 2 * way, 0.4 - HALF - 0.85 if impact == "offset" else 0)) | TARGET_CAR


@pytest.fixture
def trial(tmp_path):
    def rated(scenario, peak=6.4, brakes_at=0.45, without=(), **more):
        direction, target, path, impact = scenario
        to_the_left = (direction == "forward") != (impact == "side")
        radius = (4.2 if to_the_left else -4.2) if path == "turn" else None
        drive = Drive(6, peak, radius=radius, steering_m=0.5, brakes_at=brakes_at)
        row = dict(zip(("direction", "target", "path", "impact"), scenario, strict=True))
        row |= {
            name: value for name, value in placed(direction, target, impact).items() if name not in without
        }
        log = files.write_csv(tmp_path / "run.csv", drive.log_of_positions(direction == "reverse"))
        runs = [row | {"speed_kmh": 6, "recording": log}]
        result = rate({"protocol": LOW_SPEED, "single_trial": True, "vehicle": CAR, "runs": runs, **more})
        name, items = "-".join((*scenario, "6kmh")), result["items"]
        item = items.get(f"braking.{name}") or items.get(f"monitoring.{name}.braking", {})
        return drive, item, messages(result, "warnings") + messages(result, "missing")

    return rated


@pytest.mark.parametrize("scenario", SCENARIOS, ids="-".join)
def test_a_hit_and_a_stop(trial, scenario):
    drive, item, told = trial(scenario)
    assert "run.csv" not in told
    assert item["value"] == pytest.approx(drive.impact, abs=0.35)
    _, item, told = trial(scenario, brakes_at=1.3)
    assert "run.csv" not in told
    assert (item["value"], item["score"]) == (0, item["max_score"])


@pytest.mark.parametrize("scenario", [SCENARIOS[1], SCENARIOS[4], SCENARIOS[13]], ids="-".join)
def test_it_is_validated_too(trial, scenario):
    assert "outside 6 to 7 km/h" in trial(scenario, peak=5.2, brakes_at=1.0)[2]


@pytest.mark.parametrize(
    ("scenario", "absent"),
    [
        (SCENARIOS[0], "target_length_m"),
        (SCENARIOS[3], "target_heading_deg"),
        (SCENARIOS[8], "target_width_m"),
    ],
)
def test_what_the_text_does_not_fix_is_asked_for(trial, scenario, absent):
    _, item, told = trial(scenario, without=[absent])
    assert item["score"] is None
    assert absent in told


def test_the_measured_size_of_a_target_goes_before_the_usual_one(trial):
    pillar = ("reverse", "pillar", "straight", "offset")
    drive, item, _ = trial(pillar, preparation={"pillar_side_m": 0.55})
    sooner = 0.05 / 2**0.5  # its corner stands out further
    assert item["value"] == pytest.approx(3.6 * ((drive.impact / 3.6) ** 2 + 2 * 3 * sooner) ** 0.5, abs=0.12)

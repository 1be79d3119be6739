"""A made-up edition's numbers are everywhere, and those that it replaced nowhere."""

import re

import pytest
from support import LOW_SPEED, files, improve, messages, rate
from support.assessments import low_speed
from support.editions import all_that_is_said, made_up_edition, printed
from support.runs import braking_at

LATER = "ciasi-low-speed-2099"
SOURCE = """
    from dataclasses import replace
    from safegrade.core.exact import exact
    from safegrade.protocols.low_speed.allowed import Nominal, at_least, at_most
    from safegrade.protocols.low_speed.editions.y2023 import RULES as OLD

    REQUIRED = OLD.preparation.required | {"wind_mps": at_most(8.5, "4.9")}
    RULES = replace(
        OLD,
        agreeing_trials=3,
        braking_decimals=0,
        advised_ttc_s=exact(0.85),
        grade_pct=(99, 77, 66),
        validity=replace(OLD.validity, rate_hz=exact(125), gate_m=exact(2.75), throttle_pct=exact(35)),
        parking=replace(
            OLD.parking,
            gear_changes=at_most(7, "5.1.9"),
            gap_m=at_least(0.65, "5.1.9"),
            side_distance_m=Nominal("5.1.9", exact(1.45), exact(0.25)),
        ),
        preparation=replace(OLD.preparation, required=REQUIRED),
        layout=replace(OLD.layout, offset_m=exact(0.55), angled_deg=38),
    )
"""
OLD_NUMBERS = r"2023|(?<![\d.])(0\.6 s|0\.40? m|1\.2 ±|100 Hz|50 ?%|45°|≤ 5 (gear|次)|≥ 0\.1 \(|from 75|≥ 75)"


@pytest.fixture(autouse=True)
def later_edition(tmp_path):
    with made_up_edition(tmp_path, "low_speed", SOURCE):
        yield


def campaign(protocol=LATER):
    """Three trials of everything. One condition hits at 1.8 of 6 km/h, and every slot has 6 gear changes."""
    assessment = low_speed(protocol=protocol, preparation={"wind_mps": 9})
    assessment["runs"] = [dict(run) for run in assessment["runs"][::2] for _ in range(3)]
    assessment["parking"] = [dict(trial) for trial in assessment["parking"][::2] for _ in range(3)]
    for run in assessment["runs"][3:6]:
        run |= {"impact_speed_kmh": 1.8, "warning_ttc_s": 0.7}
    for trial in assessment["parking"]:
        trial |= {"gear_changes": 6, "front_gap_m": 0.7, "rear_gap_m": 0.7}
    assessment["parking"][0]["rear_gap_m"] = 0.3  # the best trial counts, so this one costs nothing
    for trial in assessment["parking"][3:6]:
        trial["rear_gap_m"] = 0.5
    return assessment


def test_it_scores_by_its_own_numbers():
    before, after = rate(campaign(LOW_SPEED)), rate(campaign())
    assert (before["score"], before["grade"]) == (98.2, "S")  # 1.4 of 2 points, and 4 × 0.3 for the gears
    assert (after["score"], after["grade"]) == (98, "A")  # 1 of 2 points, and one slot's position
    assert "≤ 8.5 (§4.9)" in messages(after, "warnings")
    assert "below the advised 0.85 s" in messages(after, "warnings")
    assert "Needs trial 3" in messages(rate(low_speed(protocol=LATER)), "missing")


@pytest.mark.parametrize(("locked", "limit"), [("parking.rear_gap_m", 1.5), ("runs.impact_speed_kmh", 0.65)])
def test_its_plan_reaches_its_own_limits(locked, limit):
    plan = improve(campaign() | {"locked": [locked]})
    assert [change["after"] for change in plan["changes"]] == [limit]  # 1.5 of 2 points is rounded to 2
    assert rate(plan["assessment"])["grade"] == "S"


def test_a_log_is_judged_by_its_own_numbers(tmp_path):
    run = campaign()["runs"][3] | {"recording": files.write_csv(tmp_path / "a.csv", braking_at(6.5, 3, 1)[0])}
    assert "below 125 Hz" in messages(rate({"protocol": LATER, "runs": [run]}), "warnings")


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_it_says_its_own_numbers(tmp_path, lang):
    said = all_that_is_said(tmp_path, campaign(), lang)
    sheet = tmp_path / "sheet.html"
    printed("run-sheet", sheet, "--assessment", tmp_path / lang / "assessment.json", "--lang", lang)
    said["run sheet"] = re.sub(r"(?s)<style.*?</style>|<[^>]*>", " ", sheet.read_text(encoding="utf-8"))
    for name, text in said.items():
        assert "2099" in text, name
        assert not re.search(OLD_NUMBERS, text), name
    assert all("0.65" in said[name] for name in ("protocols", "workbook", "toml", "run sheet"))
    assert re.search("99.*77.*66", said["protocols"])
    assert all(
        each in said["run sheet"] for each in ("0.55 m", "38°", "1.45 ± 0.25", "2.75 m", "125 Hz", "#5")
    )

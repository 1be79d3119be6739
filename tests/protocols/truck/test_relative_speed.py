"""Vris typed as the tables ask for it, and the speeds that it derives from."""

import pytest
from support import TRUCK, improve, rate, refused
from support.assessments import FULL_MARKS
from support.chances import chances

HCRM = {"scenario": "HCRm", "speed_kmh": 60, "overlap_pct": 0}
HCRB = {"scenario": "HCRb", "speed_kmh": 50, "overlap_pct": 0, "gap_m": 12, "target_decel_mps2": 2}
HCRM_ID, HCRB_ID = "car.HCRm.60kmh-0pct", "car.HCRb.50kmh-12m-2mps2-0pct"


def campaign(*runs, **more):
    return {"protocol": TRUCK, "runs": list(runs), **more}


def failed(result):
    return [check["id"] for check in result["checks"] if check["status"] == "failed"]


@pytest.mark.parametrize("header", ["Vris", "V_ris (km/h)", "相对碰撞速度 Vris"])
def test_a_table_laid_out_as_the_protocols(tmp_path, header):
    lines = [
        f"试验场景,V_VUT,GVT 速度 (km/h),GVT 减速度,车间距,重叠率,{header}",
        "HCRm,60,20,,,0,27",
        "HCRm,30,20,,,0,避撞",
        "HCRb,50,50,2,12,0,12",
    ]
    (tmp_path / "runs.csv").write_text("\n".join(lines), "gbk")
    items = rate({"protocol": TRUCK, "runs": str(tmp_path / "runs.csv")})["items"]
    scores = [items[id]["score"] for id in (HCRM_ID, "car.HCRm.30kmh-0pct", HCRB_ID)]
    assert scores == [0.0375, 0.15, 0.15]  # ω = 0.25, 1 and 0.75


def test_it_does_not_tell_the_trucks_own_speed():
    absolute = campaign(HCRB | {"relative_speed_kmh": 12}, readings={"hcrb_speed": "absolute"})
    assert rate(absolute)["items"][HCRB_ID]["score_range"] == [0, 0.2]


@pytest.mark.parametrize(
    ("own", "checks", "scores"), [(47, [], [0.0375] * 2), (27, ["relative_speed_differs"], [0, 0.15])]
)
def test_it_is_held_against_the_two_speeds(own, checks, scores):
    result = rate(campaign(HCRM | {"relative_speed_kmh": 27, "impact_speed_kmh": own}))
    assert (failed(result), result["items"][HCRM_ID]["score_range"]) == (checks, scores)


def test_it_contradicts_no_contact():
    assert "contact is no" in refused(campaign(HCRM | {"relative_speed_kmh": 27, "contact": False}))


def test_the_braking_targets_starting_speed_does_not_make_an_unbraked_crash_gentle():
    result = rate(campaign(HCRB | {"impact_speed_kmh": 50, "target_speed_kmh": 50}))
    assert (failed(result), result["items"][HCRB_ID]["score_range"]) == (["target_not_slowed"], [0, 0.2])


def test_a_plan_lowers_it():
    assessment = FULL_MARKS[TRUCK]()
    for run in assessment["runs"]:
        if run["scenario"] in ("HCRs", "HTRs"):
            run |= {
                "contact": True,
                "relative_speed_kmh": run["speed_kmh"],
                "impact_speed_kmh": run["speed_kmh"],
            }
    assert rate(assessment)["grade"] == "M"  # 32 - 10.2
    assert rate(improve(assessment)["assessment"])["grade"] == "A"


def test_it_scatters():
    found = chances(campaign(HCRM | {"relative_speed_kmh": 24}, scatter={"runs.relative_speed_kmh": 1}))
    assert found["items"][HCRM_ID]["0.075"] == pytest.approx(0.841, abs=0.012)

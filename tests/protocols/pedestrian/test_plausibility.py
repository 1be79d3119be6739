"""Typed values that no test gives, and the protocol's own V1, V2 and V3."""

import pytest
from support import PEDESTRIAN, improve, messages, rate, refused
from support.assessments import pedestrian

LEG = {"point": "L0", "femur_nm": 300, "tibia_nm": 300, "mcl_mm": 20}
CROSSING, ALONG = {"scenario": "CPNA-25", "speed_kmh": 40}, {"scenario": "CBLA-50", "speed_kmh": 45}
FCW = {"scenario": "CBLA-50", "function": "fcw", "speed_kmh": 65}
ZONE = {"zone": "C1", "hic15": 500}


def statuses(result):
    return {check["id"]: check["status"] for check in result["checks"]}


@pytest.mark.parametrize(
    ("table", "row", "check", "item"),
    [
        ("head_zones", ZONE | {"hic15": 0.75}, "hic15_too_low", "impact.head.C1"),
        ("head_zones", ZONE | {"hic15": 0}, "hic15_too_low", "impact.head.C1"),
        ("head_zones", ZONE | {"hic15": 65_000}, "hic15_too_high", "impact.head.C1"),
        (
            "head_zones",
            ZONE | {"extra_hic15": 1, "extra_subzones": 2},
            "extra_hic15_too_low",
            "impact.head.C1",
        ),
        ("leg_tests", LEG | {"femur_nm": 0.41}, "femur_nm_too_low", "impact.leg"),
        ("leg_tests", LEG | {"tibia_nm": 2900}, "tibia_nm_too_high", "impact.leg"),
        ("leg_tests", LEG | {"mcl_mm": 0.027}, "mcl_mm_too_low", "impact.leg"),
        ("upper_leg_tests", {"point": "U0", "force_kn": 0.0056}, "force_kn_too_low", "impact.upper_leg"),
        ("upper_leg_tests", {"point": "U0", "force_kn": 56}, "force_kn_too_high", "impact.upper_leg"),
        ("runs", FCW | {"warning_ttc_s": 16}, "warning_ttc_s_too_high", "aeb.CBLA-50-FCW"),
        ("runs", ALONG | {"impact_speed_kmh": 8}, "impact_below_target", "aeb.CBLA-50.45kmh"),
        ("runs", ALONG | {"impact_speed_kmh": 12, "v3_kmh": 33}, "impact_below_target", "aeb.CBLA-50.45kmh"),
        (
            "runs",
            ALONG | {"contact": False, "target_speed_kmh": 4.2},
            "target_speed_kmh_far_off",
            "aeb.CBLA-50.45kmh",
        ),
        ("runs", CROSSING | {"v1_kmh": 11.2, "impact_speed_kmh": 5}, "v1_kmh_far_off", "aeb.CPNA-25.40kmh"),
        ("runs", CROSSING | {"v3_kmh": 55}, "v3_too_high", "aeb.CPNA-25.40kmh"),
        (
            "runs",
            CROSSING | {"v1_kmh": 40, "impact_speed_kmh": 10, "v3_kmh": 20},
            "v3_differs",
            "aeb.CPNA-25.40kmh",
        ),
        ("runs", CROSSING | {"impact_speed_kmh": 25, "v3_kmh": 25}, "v3_differs", "aeb.CPNA-25.40kmh"),
    ],
)
def test_a_gross_value_is_missing_until_it_is_accepted(table, row, check, item):
    failed, accepted = (rate(pedestrian(**{table: [row | more]})) for more in ({}, {"accept": [check]}))
    assert (statuses(failed), statuses(accepted)) == ({check: "failed"}, {check: "accepted"})
    assert f'accept = ["{check}"]' in messages(failed, "missing")
    least, most = failed["items"][item]["score_range"]
    assert least <= accepted["items"][item]["score"] <= most
    assert least < most or check == "target_speed_kmh_far_off"
    assert len(set(accepted["items"][item]["score_range"])) == 1


def test_an_unusual_value_counts_with_a_warning():
    result = rate(pedestrian(leg_tests=[LEG | {"mcl_mm": 2.7}]))
    assert (result["score"], statuses(result)) == (48, {"mcl_mm_too_low": "doubtful"})
    assert "in m or cm" in messages(result, "warnings")


def test_sound_extremes_are_not_questioned():
    zones = [ZONE | {"hic15": hic15} for hic15 in (120, 7500)]
    legs = [LEG | {"femur_nm": 90, "tibia_nm": 620, "mcl_mm": 5}]
    runs = [
        ALONG | {"impact_speed_kmh": 14.5},
        FCW | {"warning_ttc_s": 0.2},
        CROSSING | {"impact_speed_kmh": 0.4},
    ]
    assert rate(pedestrian(head_zones=zones, leg_tests=legs, runs=runs))["checks"] == []


def test_newtons_under_kilonewtons_are_refused_unless_they_say_so():
    assert "kN" in refused(pedestrian(upper_leg_tests=[{"point": "U0", "force_kn": 5400}]))
    assert rate(pedestrian(upper_leg_tests=[{"point": "U0", "force_kn": "5400 N"}]))["score"] == 46.8


@pytest.mark.parametrize(
    ("headers", "cells", "v3", "points"),
    [
        ("V1,V2", "45.3,26.2", 19.1, 2),
        ("V₁（km/h）,V₂（km/h）,V₃（km/h）", "45.3,26.2,19.1", 19.1, 2),
        (
            "主车车速V1,碰撞时速度V2,制动减速量V3",
            "45.3,27.34,18.0",
            17.96,
            1,
        ),  # a rounded V3 earns nothing more
        ("V3 (m/s)", "5", 18, 2),
        ("制动减速量", "30", 30, 3),
        ("V1,V3", "45.4,7.9", 7.9, 0),
        ("V2,V3", "27.5,18.1", 18.1, 2),  # V1 was 45.6, not the nominal 45
        ("V1,V2,是否碰撞", "45.2,15.3,否", 29.9, 3),  # §4.2.1 b): V2 is the avoided target's speed
    ],
)
def test_the_protocols_own_headers(tmp_path, headers, cells, v3, points):
    (tmp_path / "runs.csv").write_text(f"试验场景,名义车速,{headers}\nCBLA-50,45,{cells}\n", encoding="utf-8")
    item = rate({"protocol": PEDESTRIAN, "runs": tmp_path / "runs.csv"})["items"]["aeb.CBLA-50.45kmh"]
    assert (item["value"], item["score"]) == (v3, points)


@pytest.mark.parametrize(
    "given",
    [
        {"v3_kmh": 5},
        {"v3_kmh": 5, "impact_speed_kmh": 10.3},
        {"v3_kmh": 5, "v1_kmh": 15, "impact_speed_kmh": 10},
    ],
)
def test_a_plan_changes_a_run_that_is_given_by_v3(given):
    """Both of CPFOA-50's conditions earn 0, which bars G+."""
    assessment = pedestrian()
    for run in assessment["runs"]:
        if run["scenario"] == "CPFOA-50":
            del run["contact"]
            run |= {
                name: value if name == "v3_kmh" else value + run["speed_kmh"] - 15
                for name, value in given.items()
            }
        elif run["scenario"] == "CPLA-25":
            run["impact_speed_kmh"] = 5.2
    plan = improve(assessment)
    assert [(change["id"], change["after"]) for change in plan["changes"]] == [("aeb.CPFOA-50.40kmh", 32)]
    after = rate(plan["assessment"])
    assert (after["grade"], after["complete"], after["items"]["aeb.CPLA-25.35kmh"]["value"]) == (
        "G+",
        True,
        29.8,
    )


def test_the_protocols_names_for_the_gauges(tmp_path):
    def table(cells):
        titles = "试验点,F1,F2 (Nm),股骨弯矩F3,T1 (kNm),T2,T3,T4,韧带伸长量"
        (tmp_path / "legs.csv").write_text(f"{titles}\nL0,{cells},20\n", encoding="utf-8")
        return pedestrian(leg_tests=tmp_path / "legs.csv")

    items = rate(table("300,-404.5,350,0.3675,200,210,220"))["items"]
    assert [items[f"impact.leg.L0.{load}"]["value"] for load in ("femur_nm", "tibia_nm")] == [404.5, 367.5]
    assert "row 2: The worst gauge counts" in refused(table("300,,350,0.3,200,210,220"))

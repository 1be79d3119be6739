"""Tables under the text's own headers, and typed values that no test gives."""

import pytest
from support import LOW_SPEED, messages, rate, refused
from support.assessments import PARKED, low_speed

BRAKING = "braking.reverse-bollard-straight-centre-6kmh"
NAMING, NAMED = "方向,目标物,行驶状态,碰撞形式", "倒车,圆柱,直行,正碰"
CONDITION = {
    "direction": "reverse",
    "target": "bollard",
    "path": "straight",
    "impact": "centre",
    "speed_kmh": 6,
}


@pytest.fixture
def sheet(tmp_path):
    def assessment(*lines, table="runs"):
        (tmp_path / "table.csv").write_text("\n".join(lines), encoding="utf-8")
        return {"protocol": LOW_SPEED, "single_trial": True, table: str(tmp_path / "table.csv")}

    return assessment


@pytest.mark.parametrize(
    ("header", "cells", "score"),
    [
        ("碰撞点速度,实际碰撞速度", "6+1km/h,3", 1),
        ("测试车碰撞点速度范围,碰撞点实际碰撞速度", "6+1,3", 1),
        ("预定碰撞速度 (km/h),碰撞点速度 (km/h)", "6,3", 1),
        ("速度,碰撞点速度,实际碰撞速度", "6,7,3.5", 1),  # (7 − 3.5) / 7 of 2
        ("速度,碰撞点预定碰撞速度,碰撞点速度", "6,7,1.75", 1.5),
    ],
)
def test_the_speed_at_the_contact_point_is_what_the_other_columns_leave(sheet, header, cells, score):
    result = rate(sheet(f"{NAMING},预警,制动,{header}", f"{NAMED},是,是,{cells}"))
    assert result["items"][BRAKING]["score"] == score
    assert "inputs" not in messages(result, "warnings")


@pytest.mark.parametrize(("cell", "score"), [("3", 1), ("避撞", 2)])
def test_alone_it_is_the_actual_speed_only_where_its_values_show_that(sheet, cell, score):
    header = f"{NAMING},速度,预警,制动,碰撞点速度"
    result = rate(sheet(header, f"{NAMED},6,是,是,{cell}"))
    assert result["items"][BRAKING]["score"] == score
    assert "read as the actual impact speed" in messages(result, "warnings")
    assert "H2" in refused(sheet(header, f"{NAMED},6,是,是,6.4"))


def test_the_same_holds_for_keys():
    run = CONDITION | {"warned": True, "braked": True}
    assert rate(low_speed(runs=[run | {"碰撞点速度": 3}] * 2))["items"][BRAKING]["score"] == 1
    assert "does not show which" in refused(low_speed(runs=[run | {"碰撞点速度": 6}] * 2))


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("测试场景,测试工况", "倒车 车对圆柱,直行正碰"),
        ("测试场景,测试工况", "RCB,直行 正碰"),
        ("测试场景,测试车行驶状态", "倒车车对圆柱正碰,直行倒车"),
    ],
)
def test_a_scenario_in_the_words_of_table_29(sheet, header, cells):
    lines = (f"{header},速度 (km/h),预警,制动,实际碰撞速度", f"{cells},6,是,是,3", "合计,,,,,3")
    assert rate(sheet(*lines))["items"][BRAKING]["score"] == 1


@pytest.mark.parametrize(
    ("cells", "told"), [("倒车 车对墙,直行正碰", "A2"), ("倒车 车对圆柱,前行直行正碰", "contradicts")]
)
def test_words_that_name_no_scenario_are_refused(sheet, cells, told):
    assert told in refused(sheet("测试场景,测试工况,速度,制动", f"{cells},6,否"))


@pytest.mark.parametrize("delta", ["Δ", "∆", "△"])
def test_the_symbols_of_tables_25_to_28(sheet, delta):
    header = f"泊车位置,车位搜索（N）,泊入,泊出,n,α (°),Df (cm),Dr/mm,{delta}L1,{delta}L₂ (m),V,d1,d2"
    line = "后方泊车,是,是,是,4,-1.5,18,210,0.7,0.6,10.5,1.25,"
    items = rate(sheet(header, line + "1.3", table="parking"))["items"]
    names = ("gear_changes", "angle_deg", "position.front_wheel_m", "position.rear_wheel_m")
    names += ("position.front_gap_m", "position.rear_gap_m")
    assert [items[f"parking.parallel-rear.{name}"]["value"] for name in names] == [
        4,
        -1.5,
        0.18,
        0.21,
        0.7,
        0.6,
    ]
    assert "d2 is 1.5 m" in messages(rate(sheet(header, line + "1.5", table="parking")), "warnings")


def found(result):
    return {check["id"]: check["status"] for check in result["checks"]}


POSED = dict.fromkeys(("front_wheel_m", "rear_wheel_m", "front_gap_m", "rear_gap_m")) | {
    "pose_x_m": 1.5,
    "pose_y_m": 1.2,
    "pose_heading_deg": 0,
}
CAR = {
    "length_mm": 4600,
    "width_mm": 1900,
    "wheelbase_mm": 2800,
    "rear_overhang_mm": 900,
    "wheel_span_mm": 1800,
}


@pytest.mark.parametrize(
    ("values", "car", "check"),
    [
        ({"front_wheel_m": 8}, {}, "wheel_outside_slot"),  # 8 cm, which would pass as metres
        ({"front_gap_m": 3, "rear_gap_m": 1.3}, {}, "gaps_fill_slot"),
        ({"angle_deg": 179}, {}, "angle_across_slot"),
        (POSED | {"pose_y_m": -1.2}, CAR, "pose_outside_slot"),
        (POSED, CAR | {"length_mm": 460}, "car_dimensions"),
    ],
)
def test_a_parked_car_that_cannot_be_in_its_slot_is_missing_until_accepted(values, car, check):
    trial = {"slot": "perpendicular-left"} | PARKED | values
    assessment = {"protocol": LOW_SPEED, "single_trial": True, "vehicle": car, "parking": [trial]}
    result = rate(assessment)
    assert (found(result), result["items"]["parking.perpendicular-left"]["score"]) == (
        {check: "failed"},
        None,
    )
    assert f'accept = ["{check}"]' in messages(result, "missing")
    assert rate(assessment | {"accept": [check]})["items"]["parking.perpendicular-left"]["score"] is not None
    assert found(rate(assessment | {"parking": [trial | {"parked": False}]})) == {}


@pytest.mark.parametrize(
    ("values", "check", "status"),
    [
        ({"impact_speed_kmh": 25}, "impact_above_test", "failed"),
        ({"impact_speed_kmh": 6.4, "planned_speed_kmh": 2}, "planned_speed", "failed"),
        ({"impact_speed_kmh": 3, "planned_speed_kmh": 16}, "planned_speed", "failed"),
        ({"impact_speed_kmh": 2.5, "braked": False}, "slow_without_braking", "doubtful"),
        ({"impact_speed_kmh": 0, "warning_ttc_s": 580}, "long_ttc", "doubtful"),
        ({"impact_speed_kmh": 0, "final_gap_m": 35}, "wide_final_gap", "doubtful"),
    ],
)
def test_a_trial_that_no_test_gives(values, check, status):
    result = rate(low_speed(runs=[CONDITION | {"warned": True, "braked": True} | values] * 2))
    assert found(result) == {check: status}
    assert (result["items"][BRAKING]["score"] is None) == (status == "failed")


@pytest.mark.parametrize(("divisor", "score"), [(1, 1), (3.6, None)])
def test_unbraked_trials_show_a_column_in_metres_per_second(divisor, score):
    braked = CONDITION | {"warned": True, "braked": True, "impact_speed_kmh": 3 / divisor}
    unbraked = braked | {"target": "car", "braked": False, "impact_speed_kmh": 6.4 / divisor}
    assert rate(low_speed(runs=[braked, braked, unbraked, unbraked]))["items"][BRAKING]["score"] == score


def test_odd_parking_values_that_cannot_change_the_score_only_warn():
    assessment = low_speed(vehicle={"length_mm": 3600})
    assessment["parking"][0]["gear_changes"] = 0
    result = rate(assessment)
    assert (found(result), result["score"]) == (
        {"no_gear_change": "doubtful", "gaps_and_length": "doubtful"},
        100,
    )

"""Tables under the headers that the protocols and their testers use."""

import numpy as np
import pytest
from support import LOW_SPEED, MPDB, PEDESTRIAN, TRUCK, messages, rate, refused

HCRS = "car.HCRs.40kmh-0pct"
ONE_LEG_POINT = {"vehicle": {"leg_points": 1}}


@pytest.fixture
def table(tmp_path):
    def assessment(protocol, key, *lines):
        (tmp_path / "table.csv").write_text("\n".join(lines), "gb18030")
        return {"protocol": protocol, key: str(tmp_path / "table.csv")}

    return assessment


def test_a_unit_straight_after_a_chinese_name(table):
    runs = table(TRUCK, "runs", "场景,车速km/h,重叠率%,碰撞速度m/s", "HCRs,40,0,5")
    assert rate(runs)["items"][HCRS]["value"] == 18


def test_a_name_with_its_symbol(table):
    runs = table(PEDESTRIAN, "runs", "试验场景,主车车速,碰撞车速 V2(m/s)", "CPNA-25,40,5")
    assert rate(runs)["items"]["aeb.CPNA-25.40kmh"]["value"] == 22


@pytest.mark.parametrize(
    ("header", "cells", "score_range"),
    [
        ("是否避撞", "是", [0.15, 0.15]),
        ("是否避撞", "否", [0, 0.15]),
        ("Avoided?,碰撞速度", "no,12", [0.1125, 0.1125]),
        ("试验结果", "避撞（0.8 m）", [0.15, 0.15]),
        ("试验结果,碰撞速度", "通过,12", [0.1125, 0.1125]),
        ("试验结果", "是", [0, 0.15]),
    ],
)
def test_an_outcome_under_another_header(table, header, cells, score_range):
    runs = table(TRUCK, "runs", f"场景,车速,重叠率,{header}", f"HCRs,40,0,{cells}")
    assert rate(runs)["items"][HCRS]["score_range"] == score_range


def test_avoided_contradicts_an_impact_speed(table):
    assert "Correct one" in refused(
        table(TRUCK, "runs", "场景,车速,重叠率,是否避撞,碰撞速度", "HCRs,40,0,是,12")
    )


@pytest.mark.parametrize(
    "total",
    [
        "合计(分)",
        "HCRs 小计",
        "总分 17",
        "Grand total",
        "得分率",
        "注：白天测得",
        "试验员：张三",
        "Checked by: N. N.",
    ],
)
def test_totals_and_signatures_below_a_table(table, total):
    runs = table(TRUCK, "runs", "场景,车速,重叠率,碰撞速度", "HCRs,40,0,0", f"{total},,,0.15")
    assert rate(runs)["score"] == 0.15


def test_a_capital_n_is_the_search_and_a_small_one_the_gear_changes(table):
    trial = "前方泊车,是,6,1.5,0.1,0.2,0.5,0.6,成功,成功"
    trials = table(LOW_SPEED, "parking", "泊车位置,N,n,α,Df,Dr,ΔL1,ΔL2,泊入,泊出", trial, trial)
    assert rate(trials)["score"] == 2.7  # all but the 0.3 for five gear changes or fewer


@pytest.mark.parametrize(
    ("typed", "worst"),
    [
        ("1,010.5", 1010.5),
        ("300, 1,010.5", 1010.5),
        ("300,410.5", 410.5),
        ("300.5,410", 410),
        ("4.1E+02", 410),
    ],
)
def test_a_number_is_not_cut_into_gauges(table, typed, worst):
    legs = table(PEDESTRIAN, "leg_tests", "试验点,胫骨弯矩,MCL", f'L0,"{typed}",20') | ONE_LEG_POINT
    assert rate(legs)["items"]["impact.leg.L0.tibia_nm"]["value"] == worst


def test_an_avoided_cyclist_with_v2_written_as_0(table):
    runs = table(PEDESTRIAN, "runs", "试验场景,主车车速,V1,V2,V3", "CBLA-50,45,42,0,42")
    assert rate(runs)["items"]["aeb.CBLA-50.45kmh"]["value"] == 42 - 15  # §4.3.1.1 b)


@pytest.mark.parametrize("row", ["<650,650-1000,1000~1350,1350≤HIC<1700,≥1700", "🟩,🟨,🟧,🟫,🟥"])
def test_a_grid_of_ranges_or_squares(table, row):
    grid = table(PEDESTRIAN, "head_grid", "row/column,-2,-1,0,1,2", f"0,{row}")
    items = rate(grid)["items"]
    assert [items[f"impact.head.r0c{n}"]["score"] for n in range(-2, 3)] == [1, 0.75, 0.5, 0.25, 0]


def test_a_grid_in_per_cent_with_one_stray_number_is_not_read_as_hic(table):
    result = rate(table(PEDESTRIAN, "head_grid", "row/column,-1,0,1", "0,100,75,100", "1,50,750,25"))
    assert result["items"]["impact.head"]["score_range"] == [18 * 0.75 / 6, 18 * 5.75 / 6]
    assert "prediction_too_low" in messages(result, "missing")


def test_an_empty_line_amid_the_depth_grid(tmp_path):
    def deviation(lines):
        (tmp_path / "depths.csv").write_text("\n".join(lines))
        barrier = {"grid": str(tmp_path / "depths.csv")}
        result = rate({"protocol": MPDB, "vehicle": {"width_mm": 1800}, "barrier": barrier})
        return next(item["value"] for id, item in result["items"].items() if id.endswith("sd_mm"))

    lines = [",".join([str(10 * row)] * 50) for row in range(28)]
    assert deviation([*lines[:9], "", *lines[9:]]) == deviation(lines) > 0


def test_a_table_as_a_mapping_of_columns():
    speeds = np.array([12, np.nan])
    runs = {
        "scenario": ["HCRs"] * 2,
        "speed_kmh": (40, 50),
        "overlap_pct": np.zeros(2),
        "impact_speed_kmh": speeds,
    }
    assert rate({"protocol": TRUCK, "runs": runs})["score"] == 0.1125

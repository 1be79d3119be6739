"""What a path says, before any log is looked at."""

import re
from pathlib import PurePosixPath

import pytest
from support import LOW_SPEED, PEDESTRIAN, ROOT, TRUCK

from safegrade import protocols
from safegrade.collect.naming import name_of
from safegrade.collect.path_words import marks_in
from safegrade.collect.protocols import collector_of
from safegrade.collect.protocols.impact_points import points_in
from safegrade.collect.survey import Found


def families(protocol):
    edition = protocols.find(protocol)
    return collector_of(edition).families(edition.rules)


def left_by(protocol, name):
    path = PurePosixPath(name)
    reading = name_of(Found(path, name, (*path.parent.parts, path.stem), "log"), families(protocol)).reading
    return [] if reading.odd else sorted(slot.name for slot in reading.slots)


@pytest.mark.parametrize(
    ("page", "protocol"), [("truck", TRUCK), ("pedestrian", PEDESTRIAN), ("low-speed", LOW_SPEED)]
)
def test_the_names_in_the_how_tos_are_understood(page, protocol):
    text = (ROOT / "docs" / "zh" / f"{page}.md").read_text(encoding="utf-8")
    names = re.findall(r"`([^`]*\d[^`]*\.(?:csv|vbo|mf4))`", text)
    assert len(names) > 2
    for name in names:
        if "calibration" not in marks_in([name]):
            left = [slot for slot in left_by(protocol, name) if "fcw" not in slot or "FCW" in name]
            assert len(points_in(name) or left) == 1, name


HCRS = "HCRs_aeb_60kmh_50pct"
HCRB = "HCRb_aeb_50kmh_0pct_12m_2mps2"
CPNA = "CPNA-25_aeb_40kmh"
BOLLARD = "reverse_bollard_straight_offset_6kmh"
NAMES = {
    TRUCK: {
        HCRS: [
            "0309/HCRs_60kph_50%_run2.csv",
            "2024-03-10/hcrs 60 50 10.csv",
            "ＨＣＲｓ＿６０ｋｍ／ｈ＿５０％.csv",
            "HCRs/60公里/偏置/第十次.vbo",
            "货车AEB/3月20日/静止乘用车_60公里每小时_左偏_20次.csv",
            "30_HCRs_V60_OL50_10-20-30.csv",
            "HCRs60k-50p-R10.csv",
            "HCRs_-50%_60km_h_100Hz_40t (10).csv",
            "Day10/HCRs_50_60.mf4",
            "100%/HCRs_60_50.csv",
            "50%/60kph/HCRs.csv",
            "HCRs_60_50_载荷100%.csv",
            "20240310_103000_HCRs_速度60_偏置率50.csv",
            "HCRs+HCRm/HCRs_060_050_010.csv",
            f"{TRUCK}_HCRs_60kmh_50pct.csv",
        ],
        "HCRs_aeb_50kmh_0pct": [
            "HCRs_50_0_01.csv",
            "HCRs_50kph_centre.csv",
            "HCRs 50 100%.csv",
            "HCRs_50_无偏置.csv",
        ],
        "HCRs_aeb_10kmh_50pct": ["HCRs_10_50_2.csv", "HCRs_10_50_20.csv"],
        HCRB: [
            f"{TRUCK}_HCRb_50kmh_12m_2mps2_0pct.csv",
            "HCRb_50_0_12_2_6.csv",
            "前车制动/50kph_车距12_-2m_s²_正碰_第6次.csv",
        ],
        "HPLA-25_fcw_50kmh": [
            f"{TRUCK}_HPLA-25_FCW_50kmh.csv",
            "AEB试验/预警/HPLA25_50.csv",
            "HPLA_50kph_25%_FCW.csv",
        ],
        "HPLA-50_aeb_25kmh": ["HPLA_50_25.csv", "HPLA-50_25kph_无预警.csv", "成人纵向行走50%_25码.csv"],
        "HPFA-50_aeb_50kmh": ["HPFA_50kmh.csv", "HPFA-50_50.csv", "成人远端横穿/50/1.csv"],
    },
    PEDESTRIAN: {
        CPNA: [
            "车对车/CPNA25/40km_h 第1次.vbo",
            "03-20/CPNA_25_40_02.csv",
            "夜晚/成人近端横穿 40公里.csv",
            "cpna-40kph-run20.csv",
            "CPNA-25_40kph_5kph.csv",
            f"{PEDESTRIAN}_CPNA-25_40kmh.csv",
        ],
        "CSFtap-50_aeb_15kmh": ["CSFtap50_1.csv", "踏板车_转弯_15.csv"],
        "CBLA-50_fcw_65kmh": ["CBLA50_65_报警.csv"],
    },
    LOW_SPEED: {
        BOLLARD: [
            "倒车_圆柱_直行_偏置_6_02.mf4",
            "car1/ReverseBollardStraightOffset6kph_3.csv",
            "倒车/车对圆柱/直线偏置碰撞/6km_h/3.csv",
            "reverse_bollard_straight_offset_6_3.csv",
        ],
        "reverse_car_turn_centre_3kmh": ["倒车车对车转弯正碰3公里第二次.csv", "倒车_车_转弯_正碰_3_1.csv"],
        "reverse_bollard_straight_centre_6kmh": [f"{LOW_SPEED}_reverse_bollard_straight_centre_6kmh.csv"],
        "forward_child_straight_centre_9kmh": ["测试车A/前行_人_直行_正碰_9.csv"],
        "parallel-front": ["parking/parallel-front_1.csv", "泊车/平行/前_第1次.csv", "前方泊车2.csv"],
        "perpendicular-left": ["APA/垂直车位_左侧_3.vbo"],
    },
}


@pytest.mark.parametrize(
    ("protocol", "name", "condition"),
    [
        (protocol, name, slot)
        for protocol, own in NAMES.items()
        for slot, names in own.items()
        for name in names
    ],
)
def test_a_name_in_a_laboratorys_spelling(protocol, name, condition):
    assert left_by(protocol, name) == [condition]


@pytest.mark.parametrize(
    ("protocol", "name", "count"),
    [
        (TRUCK, "HCRs_60kph_run1.csv", 2),
        (TRUCK, "HCRs_50_run1.csv", 18),
        (TRUCK, "HCRs/HTRs_60_50.csv", 2),
        (TRUCK, "HCRs_62kph_50%.csv", 0),
        (TRUCK, "HCRs_60kph_25%.csv", 0),
        (TRUCK, "HCRs_60_25.csv", 0),
        (TRUCK, "0/X100_HCRs_60.csv", 2),
        (TRUCK, "偏置/HCRs_60_0_1.csv", 0),
        (TRUCK, "HPLA-25_70_AEB.csv", 0),
        (TRUCK, "CCRs_静止_60_50.csv", 0),
        (TRUCK, "CPNA-25_成人近端横穿_40.csv", 0),
        (PEDESTRIAN, "CPNA-75_40.csv", 0),
        (PEDESTRIAN, "CPNA-25_30.csv", 0),
        (LOW_SPEED, "倒车_圆柱_6.csv", 4),
    ],
)
def test_a_name_that_does_not_settle_it(protocol, name, count):
    assert len(left_by(protocol, name)) == count


@pytest.mark.parametrize("protocol", [TRUCK, PEDESTRIAN, LOW_SPEED])
def test_every_condition_is_found_by_its_own_name(protocol):
    for slot in (slot for family in families(protocol) for slot in family.slots):
        assert left_by(protocol, f"{slot.name}.csv") == [slot.name]


@pytest.mark.parametrize(
    ("name", "points"),
    [
        ("R3C-2", ["R3C-2"]),
        ("head_r03_c+2_run1", ["R3C2"]),
        ("头型 第3行 第－2列", ["R3C-2"]),
        ("Row12_Col_m4", ["R12C-4"]),
        ("C_3_-2", ["R3C-2"]),
        ("aPLI_L+2", ["L+2"]),
        ("Ｌ－４", ["L-4"]),
        ("upper leg U0 0309", ["U0"]),
        ("A3", ["A3"]),
        ("model3_run2", []),
    ],
)
def test_impact_points(name, points):
    assert sorted(point.name for point in points_in(name)) == points


def test_marks():
    assert marks_in(["无效", "a"]) == marks_in(["x_INVALID"]) == {"invalid"}
    assert not marks_in(["avoid", "valid", "有效", "failed", "NG"])

"""Typed values that no crash test gives."""

import pytest
from support import MPDB, improve, messages, rate
from support.assessments import POINTS, mpdb


def checks(result):
    return {check["id"]: check["status"] for check in result["checks"]}


@pytest.mark.parametrize(
    ("block", "name", "typed", "item", "advice"),
    [
        ("driver", "chest_deflection_mm", 0.0512, "driver.chest", "in m, type 51.2 mm"),
        ("passenger", "chest_deflection_mm", 6.4, "passenger.chest", "in cm, type 64 mm"),
        ("driver", "abdomen_deflection_mm", 0.095, "driver.chest", "in m, type 95 mm"),
        ("driver", "knee_slide_mm", 0.016, "driver.leg_foot", "in m, type 16 mm"),
        ("driver", "neck_extension_nm", 0.06, "driver.head_neck", "in kN·m, type 60 N·m"),
        ("driver", "hic15", 1.061, "driver.head_neck", "decimal point"),
        ("passenger", "neck_compression_kn", 85, "passenger.head_neck", "in N, type 0.085 kN"),
        ("passenger", "chest_accel_3ms_g", 392.266, "passenger.chest", "in m/s², type 40 g"),
        ("passenger", "nij", 41, "passenger.head_neck", "decimal point"),
        ("barrier", "olc_g", 4.4, "structure_compatibility", "decimal point"),
        ("barrier", "sd_mm", 0.16, "structure_compatibility", "in m, type 160 mm"),
        ("structure", "toepan_left", 146, "structure_compatibility.structure", "in mm, type 14.6 cm"),
    ],
)
def test_a_slip_of_the_unit_is_missing_until_it_is_accepted(block, name, typed, item, advice):
    result = rate(mpdb(**{block: {name: typed}}))
    assert checks(result) == {f"{block}.{name}": "failed"}
    assert (result["items"][f"{item}.{name}"]["value"], result["items"][f"{item}.{name}"]["grade"]) == (
        None,
        None,
    )
    assert advice in messages(result, "missing")
    assert f'accept = ["{block}.{name}"]' in messages(result, "missing")
    vouched = rate(mpdb(**{block: {name: typed, "accept": [f"{block}.{name}"]}}))
    assert checks(vouched) == {f"{block}.{name}": "accepted"}
    assert (vouched["items"][f"{item}.{name}"]["value"], vouched["complete"]) == (typed, True)


def test_an_odd_value_counts_with_a_warning_as_does_a_zero_where_there_is_always_a_load():
    odd = rate(mpdb(driver={"chest_deflection_mm": 10}))
    assert (checks(odd), odd["grade"]) == ({"driver.chest_deflection_mm": "doubtful"}, "G")
    assert "seldom gives less than 12 mm" in messages(odd, "warnings")
    zeros = dict.fromkeys(("chest_deflection_mm", "hic15", "head_peak_g", "knee_slide_mm"), 0)
    zero = rate(mpdb(driver=zeros | {"pedal_upward_cm": -3}, structure=dict.fromkeys(POINTS, 0)))
    always_loaded = ("driver.hic15", "driver.head_peak_g", "driver.chest_deflection_mm")
    assert (checks(zero), zero["grade"]) == (dict.fromkeys(always_loaded, "doubtful"), "G")


def test_a_slip_on_one_leg_leaves_the_other():
    result = rate(mpdb(driver={"knee_slide_mm": {"left": 0.019, "right": 16}}))
    item = result["items"]["driver.leg_foot.knee_slide_mm"]
    assert checks(result) == {"driver.knee_slide_mm.left": "failed"}
    assert (item["left"], item["right"], item["grade_range"]) == (None, 16, ["P", "M"])


def test_a_questioned_number_keeps_its_finding_open_against_a_clean_list():
    result = rate(mpdb(driver={"buckle_force_n": 0.075, "findings": ["burn_risk"]}))
    assert result["items"]["driver.restraint"]["grade_range"] == ["A", "G"]
    assert "in kN, type 75 N" in messages(result, "missing")


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ({"hic15": 418, "head_peak_g": 60}, {}),  # 60 g for all of 15 ms gives 418.3
        ({"hic15": 440, "head_peak_g": 60}, {"driver.hic_above_peak": "doubtful"}),
        ({"hic15": 900, "head_peak_g": 60}, {"driver.hic_above_peak": "failed"}),
        ({"head_accel_3ms_g": 80, "head_peak_g": 60}, {"driver.3ms_above_peak": "failed"}),
        ({"hic15": 45, "head_accel_3ms_g": 95}, {"driver.hic_below_3ms": "failed"}),
        ({"hic15": 700, "hic36": 450}, {"driver.hic15_above_hic36": "failed"}),
        ({"hic15": 106, "hic36": 1300}, {"driver.hic36_above_hic15": "failed"}),
        ({"hic15": 300, "hic36": 720, "head_peak_g": 55, "head_accel_3ms_g": 55}, {}),
    ],
)
def test_the_head_s_numbers_bound_one_another(typed, found):
    result = rate({"protocol": MPDB, "driver": typed})
    assert checks(result) == found
    values = [result["items"][f"driver.head_neck.{name}"]["value"] for name in typed]
    assert values == ([None] * len(typed) if "failed" in found.values() else list(typed.values()))


def test_a_peak_that_is_not_believed_does_not_rule_out_hard_contacts():
    result = rate({"protocol": MPDB, "driver": {"hic15": 900, "head_peak_g": 9.2}})
    assert result["items"]["driver.head_neck.hard_contacts"]["value"] is None


@pytest.mark.parametrize(("scale", "unit"), [(10, "in mm"), (0.01, "in m:")])
def test_a_whole_table_of_intrusions_in_another_unit(scale, unit):
    true_cm = dict(zip(POINTS, (8, 14.6, 11, 3.5, 8, 2.6, 1.8, 0.9), strict=True))
    result = rate(mpdb(structure={name: value * scale for name, value in true_cm.items()}))
    assert checks(result) == {"structure.unit": "failed"}
    assert result["items"]["structure_compatibility.structure"]["grade_range"] == ["P", "G"]
    assert unit in messages(result, "missing")


def test_a_plan_takes_a_questioned_value_as_missing():
    plan = improve(mpdb(driver={"chest_deflection_mm": 0.0512}), "G")
    assert (plan["status"], plan["changes"]) == ("depends_on_missing", [])
    assert "chest_deflection_mm" not in plan["assessment"]["driver"]


def test_a_measured_value_is_not_questioned_when_a_plan_writes_it_as_typed():
    wall = [[300 + column % 2 for column in range(50)]] * 28  # a deviation of 0.5 mm
    assessment = mpdb(vehicle={"width_mm": 1800}) | {"barrier": {"grid": wall, "olc_g": 28}}
    again = rate(improve(assessment)["assessment"])
    assert (again["grade"], again["complete"], checks(again)) == ("G", True, {"barrier.sd_mm": "accepted"})


@pytest.mark.parametrize(
    ("name", "typed", "grade"),
    [
        ("chest_deflection_mm", 0, "G"),
        ("chest_deflection_mm", 4, "G"),  # which is G in cm too
        ("chest_deflection_mm", 5, None),  # which is A in cm
        ("chest_deflection_mm", 3.12, None),
        ("hic15", 1, "G"),
    ],
)
def test_a_small_whole_number_counts_with_a_warning_unless_its_unit_could_decide(name, typed, grade):
    result = rate({"protocol": MPDB, "driver": {name: typed}})
    item = next(item for id, item in result["items"].items() if id.startswith("driver") and id.endswith(name))
    assert item.get("grade") == grade
    assert [check["status"] for check in result["checks"]] == ["doubtful" if grade else "failed"]

"""The quick way of `chances` against rating each draw in full, and against closed forms."""

import random
from statistics import NormalDist

import pytest
from support.assessments import pedestrian
from support.chances import assert_each_draw_agrees, chances
from support.shortfalls import some_pedestrian

COLUMNS = """head_tests.hic15 head_zones.hic15 head_zones.extra_hic15 leg_tests.femur_nm leg_tests.tibia_nm
    leg_tests.mcl_mm upper_leg_tests.force_kn runs.v1_kmh runs.impact_speed_kmh runs.warning_ttc_s"""


@pytest.mark.parametrize("seed", range(6))
def test_each_draw_agrees(seed):
    chance = random.Random(seed)
    assessment = some_pedestrian(chance, 0.3)
    columns = COLUMNS.split() + (["head_grid.prediction"] if "head_grid" in assessment else [])
    if seed % 2:  # with missing data
        del assessment["vehicle"]["ble_height_mm"], assessment["vehicle"]["aeb_standard"]
        del assessment["leg_tests"][0]["mcl_mm"], assessment["head_zones"][3]["hic15"]
        for test in assessment.get("head_tests", [])[-1:]:
            del test["hic15"]
    assert_each_draw_agrees(assessment | {"scatter": dict.fromkeys(columns, "12%")}, 8)


def test_draws_that_call_for_the_zone_method_agree():
    spots = [{"row": 0, "column": n} for n in range(5)]
    tests = [spot | {"hic15": hic15} for spot, hic15 in zip(spots, (400, 400, 400, 1500, 1500), strict=True)]
    assessment = pedestrian(head_grid=[spot | {"prediction": "orange"} for spot in spots], head_tests=tests)
    scatter = {"head_tests.hic15": 50, "head_zones.hic15": 150}
    assert_each_draw_agrees(assessment | {"scatter": scatter}, 30)


def test_an_upper_legform_at_zero_bars_g():
    """5.8 ± 0.2 kN passes 5.9995 kN, where a point rounds to 0, one deviation up."""
    tests, scatter = [{"point": "U0", "force_kn": 5.8}], {"upper_leg_tests.force_kn": 0.2}
    found = chances(pedestrian(upper_leg_tests=tests, scatter=scatter))
    assert found["grades"]["G+"] == pytest.approx(NormalDist(5.8, 0.2).cdf(5.9995), abs=0.012)
    assert found["grades"]["G+"] + found["grades"]["A"] == pytest.approx(1)


def test_a_verification_test_against_its_tolerance():
    spot = {"row": 0, "column": 0}
    tables = {"head_grid": [spot | {"prediction": "green"}], "head_tests": [spot | {"hic15": 700}]}
    found = chances(pedestrian(**tables, scatter={"head_tests.hic15": 40}))
    assert found["items"]["impact.head"]["18"] == pytest.approx(NormalDist(700, 40).cdf(722.22), abs=0.015)

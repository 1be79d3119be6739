"""The chance of each grade, against closed forms and against rating every draw in full."""

from statistics import NormalDist

import pytest
from support import MPDB
from support.assessments import POINTS, mpdb
from support.chances import assert_each_draw_agrees, chances

LEGS = {"left": 0.82, "right": 0.98}


def near_its_limits():
    """Synthetic: nearly every number is within a few per cent of a limit."""
    both = {"hic15": 555, "hard_contacts": 1, "head_peak_g": 72, "tibia_index": LEGS, "knee_slide_mm": 12}
    both |= {"shoulder_belt_kn": 5.9, "buckle_force_n": 59, "airbag_speed_mps": 88}
    both |= {"findings": ["knee_load_risk", "knee_risk_waived", "burn_risk"]}
    bus = {"current": "connected", "voltage_ac_v": 28, "isolation_ohm_per_v": 130, "energy_j": 0.21}
    return mpdb(
        driver=both
        | {"femur_force_kn": {"left": 3.7, "right": 3.5}, "femur_force_10ms_kn": {"left": 3.6, "right": 3}}
        | {"steering_wheel_cm": 9.8, "pedal_rearward_cm": 14.5, "abdomen_deflection_mm": 80},
        passenger=both | {"femur_force_kn": 3.4, "chest_deflection_mm": 49},
        structure=dict.fromkeys(POINTS[1:5], 15.2)
        | {"footrest": {"x_cm": 18, "y_cm": -9, "z_cm": 10}, "dash_left": {"x_cm": 5, "y_cm": 9, "z_cm": 9}},
        barrier={"sd_mm": 79, "bottoming_cells": 4, "olc_g": 41},
        post_crash={
            "fuel": {"impact_g": 24, "first_5min_g": 100, "per_minute_g": 2},
            "high_voltage": {"buses": [bus]},
        },
        q6={"hic15": 500, "head_accel_3ms_g": 60, "limits": {"hic15": [480, 520, 700]}},
    )


def numbers(node, keys=()):
    """The dotted key of every number."""
    if isinstance(node, dict):
        return [key for name, child in node.items() for key in numbers(child, (*keys, name))]
    if isinstance(node, list):
        return [key for row in node if isinstance(row, dict) for key in numbers(row, keys)]
    return [".".join(keys)] if type(node) in (int, float) and len(keys) > 1 else []


def scattered(assessment, deviation="8%"):
    return assessment | {"scatter": dict.fromkeys(numbers(assessment), deviation)}


def test_40_plus_minus_2_mm_against_42():
    found = chances(mpdb(driver={"chest_deflection_mm": 40}) | {"scatter": {"driver.chest_deflection_mm": 2}})
    assert found["items"]["driver.chest"]["G"] == pytest.approx(NormalDist().cdf(1), abs=0.012)


def test_two_legs_drawn_apart_both_have_to_pass():
    assessment = mpdb(driver={"tibia_index": {"left": 0.8, "right": 0.8}})
    found = chances(assessment | {"scatter": {"driver.tibia_index": 0.02}})
    assert found["items"]["driver.leg_foot"]["G"] == pytest.approx(0.25, abs=0.015)


def test_every_number_scattered_at_once():
    assert_each_draw_agrees(scattered(near_its_limits()), 60)


def test_loaded_femurs_and_missing_data():
    forces = {"left": 5.7, "right": 6.3}
    assessment = {
        "protocol": MPDB,
        "driver": {"femur_force_kn": forces, "femur_force_10ms_kn": {"left": 5.6}, "head_peak_g": 69},
        "passenger": {"femur_force_kn": forces, "femur_impulse_n_s": {"left": 115, "right": 130}},
        "structure": dict.fromkeys(POINTS[:6], 15) | {"findings": []},
        "barrier": {"olc_g": 42},
    }
    assert_each_draw_agrees(scattered(assessment), 60)

"""Typed MPDB values against the protocol's tables."""

import pytest
from support import improve, messages, rate, refused
from support.assessments import POINTS, mpdb

LEGS = {
    "knee_slide_mm": (12, 15, 18),
    "tibia_index": (0.8, 1, 1.2),
    "tibia_force_kn": (4, 6, 8),
    "foot_accel_g": (150, 200, 260),
}
LIMITS = {
    ("driver", "head_neck"): {
        "hic15": (560, 700, 840),
        "neck_shear_kn": (1.9, 2.5, 3.1),
        "neck_tension_kn": (2.7, 3, 3.3),
        "neck_extension_nm": (42, 49.5, 57),
    },
    ("driver", "chest"): {"chest_deflection_mm": (42, 50, 62), "abdomen_deflection_mm": (88, 88, 88)},
    ("driver", "thigh_hip"): {"acetabulum_force_kn": (3.28, 3.69, 4.1), "femur_force_kn": (3.8, 6.44, 9.07)},
    ("driver", "leg_foot"): LEGS,
    ("passenger", "head_neck"): {
        "hic15": (560, 700, 840),
        "nij": (0.8, 1, 1.2),
        "neck_tension_kn": (2.6, 3.3, 4),
        "neck_compression_kn": (3.2, 4, 4.8),
    },
    ("passenger", "chest"): {
        "chest_accel_3ms_g": (60, 75, 90),
        "chest_deflection_mm": (50, 60, 75),
        "chest_rate_mps": (6.6, 8.2, 9.8),
        "chest_vc_mps": (0.8, 1, 1.2),
    },
    ("passenger", "leg_foot"): LEGS,
}
DEMERITS = {
    "head_neck": (0, 2, 10, 20),
    "chest": (0, 2, 10, 20),
    "thigh_hip": (0, 2, 6, 10),
    "leg_foot": (0, 1, 2, 4),
}


def around(limits):
    """Each limit, just below and just above it, with the level that a value of at most the limit has."""
    values = [round(limit + step, 9) for limit in limits for step in (-1e-6, 0, 1e-6)]
    return [(value, sum(value > limit for limit in limits)) for value in values]


def item(id, **changes):
    return rate(mpdb(**changes))["items"][id]


@pytest.mark.parametrize(
    ("who", "region", "name"), [(*place, name) for place, names in LIMITS.items() for name in names]
)
def test_injury_limits(who, region, name):
    for value, level in around(LIMITS[who, region][name]):
        result = rate(
            mpdb(**{who: {name: value} | ({"femur_force_10ms_kn": 1} if name == "femur_force_kn" else {})})
        )
        assert result["items"][f"{who}.{region}.{name}"]["grade"] == "GAMP"[level]
        assert result["items"][f"{who}.{region}"]["score"] == result["score"] == DEMERITS[region][level]


def test_femur_at_10_ms():
    for value, level in around((3.8, 5.68, 7.56)):
        assert (
            item("driver.thigh_hip", driver={"femur_force_kn": value, "femur_force_10ms_kn": value})["grade"]
            == "GAMP"[level]
        )
    assert rate(mpdb(driver={"femur_force_kn": 3.8}))["complete"]
    assert item("driver.thigh_hip", driver={"femur_force_kn": 6})["grade_range"] == ["M", "A"]


def test_kth_boundaries():
    def grade(force, impulse):
        return item("passenger.thigh_hip", passenger={"femur_force_kn": force, "femur_impulse_n_s": impulse})[
            "grade"
        ]

    for limits, impulse in (((5.22, 5.92, 6.38), 500), ((5.69, 7.69, 8.92), 50)):
        assert [grade(force, impulse) for force, _ in around(limits)] == [
            "GAMP"[level] for _, level in around(limits)
        ]
    for level, (force, impulse) in enumerate(((5.5, 113.5), (6.2, 127.7), (8, 137.1))):
        assert [grade(force, value) for value, _ in around([impulse])] == [
            "GAMP"[level + step] for step in (0, 0, 1)
        ]
    assert grade({"left": 5.6, "right": 2}, {"left": 100, "right": 200}) == "G"
    assert grade(5.6, None) is None
    assert "second-hand" in messages(
        rate(mpdb(passenger={"femur_force_kn": 7, "femur_impulse_n_s": 1})), "warnings"
    )
    assert "which leg" in refused(
        mpdb(passenger={"femur_force_kn": {"left": 6, "right": 7}, "femur_impulse_n_s": 1})
    )


def test_the_corridor_comes_before_the_hard_contact():
    assert item("passenger.head_neck", passenger={"neck_corridor_exceeded": True})["grade"] == "A"
    assert (
        item("passenger.head_neck", passenger={"neck_corridor_exceeded": True, "hic15": 600})["grade"] == "A"
    )
    assert (
        item("passenger.head_neck", passenger={"neck_corridor_exceeded": True, "hard_contacts": 1})["grade"]
        == "M"
    )
    assert [item("driver.restraint", driver={"hard_contacts": n})["value"] for n in (1, 2, 3)] == [0, 1, 1]
    assert item("driver.head_neck", driver={"hard_contacts": 3})["grade"] == "A"


ONE = [
    "unstable_airbag_contact",
    "hazardous_airbag_deployment",
    "knee_load_risk",
    "footwell_rupture",
    "burn_risk",
]
ONE += [
    "compartment_failure",
    "buckle_jammed",
    "seat_unstable",
    "steering_wheel_movement",
    "steering_wheel_chest_contact",
    "pedal_movement",
]


def test_restraint_defects():
    found = [item("driver.restraint", driver={"findings": ONE[:n]}) for n in range(12)]
    assert [each["value"] for each in found] == list(range(12))
    assert [each["score"] for each in found[:7]] == [0, 0, 2, 2, 6, 6, 10]
    assert item("driver.restraint", driver={"findings": ["submarining"]})["value"] == 2
    assert "submarining" in refused(mpdb(passenger={"findings": ["submarining"]}))


@pytest.mark.parametrize(
    ("name", "limit", "defects"),
    [
        ("shoulder_belt_kn", 6, 2),
        ("steering_wheel_cm", 10, 1),
        ("pedal_rearward_cm", 15, 1),
        ("pedal_upward_cm", 8, 1),
        ("buckle_force_n", 60, 1),
        ("airbag_speed_mps", 90, 1),
    ],
)
def test_findings_by_number(name, limit, defects):
    assert [item("driver.restraint", driver={name: value})["value"] for value, _ in around([limit])] == [
        0,
        0,
        defects,
    ]


def test_a_breakaway_pedal_is_no_defect():
    assert item("driver.restraint", driver={"pedal_rearward_cm": 30, "pedal_breakaway": True})["value"] == 0


@pytest.mark.parametrize(
    ("finding", "driver"),
    [("airbag_late_or_absent", "G"), ("seat_attachment_failure", "G"), ("door_opened", "P")],
)
def test_outright_poor(finding, driver):
    items = rate(mpdb(passenger={"findings": [finding]}))["items"]
    assert (items["passenger.restraint"]["grade"], items["driver.restraint"]["grade"]) == ("P", driver)


@pytest.mark.parametrize(
    ("passenger", "counts"),
    [
        ({"femur_force_kn": 3.8}, False),
        ({"femur_force_kn": 3.800001}, True),
        ({"findings": ["burn_risk"]}, False),
    ]
    + [
        ({"findings": [name]}, True)
        for name in ("airbag_late_or_absent", "footwell_rupture", "compartment_failure")
    ],
)
def test_knee_waiver(passenger, counts):
    driver = {"findings": ["knee_load_risk", "knee_risk_waived"]}
    assert item("driver.restraint.knee_load_risk", driver=driver, passenger=passenger)["value"] is counts


@pytest.mark.parametrize("point", POINTS)
def test_intrusion_limits(point):
    for value, level in around((15, 22.5, 30) if POINTS.index(point) < 5 else (5, 10, 15)):
        assert (
            item(f"structure_compatibility.structure.{point}", structure={point: value})["grade"]
            == "GAMP"[level]
        )


@pytest.mark.parametrize(
    ("point", "given", "value"),
    [
        ("footrest", (9, 12, 0), 15),
        ("footrest", (-20, 3, 4), 5),
        ("dash_left", (4, 30, 30), 4),
        ("ab_pillar", (-9, 0, 9), 0),
    ],
)
def test_intrusion_from_three_axes(point, given, value):
    axes = dict(zip(("x_cm", "y_cm", "z_cm"), given, strict=True))
    assert item(f"structure_compatibility.structure.{point}", structure={point: axes})["value"] == value


def structure(grades, findings=()):
    values = [
        {"G": (1, 1), "A": (20, 8), "M": (25, 12), "P": (40, 20), "?": (None, None)}[g][n >= 5]
        for n, g in enumerate(grades)
    ]
    return dict(zip(POINTS, values, strict=True)) | {"findings": list(findings)}


@pytest.mark.parametrize(
    ("points", "grades"),
    [
        ("GGGGGAAA", "GG"),
        ("GGGGAAAA", "AA"),
        ("GGGGGGGM", "AA"),
        ("GGGGGGGP", "MM"),
        ("GGGAAPPP", "PP"),
        ("AAAPPP??", "PM"),
    ],
)
def test_structure_rule(points, grades):
    assert item("structure_compatibility.structure", structure=structure(points))["grade_range"] == list(
        grades
    )


def test_structure_findings_lower_it_once():
    assert (
        item(
            "structure_compatibility.structure",
            structure=structure("G" * 8, ["foot_trapped", "firewall_torn"]),
        )["grade"]
        == "A"
    )


@pytest.mark.parametrize(("name", "limits"), [("sd_mm", (80, 115, 150)), ("olc_g", (34, 38, 42))])
def test_compatibility_limits(name, limits):
    for value, level in around(limits):
        assert item(f"structure_compatibility.{name}", barrier={name: value})["grade"] == "GAMP"[level]


@pytest.mark.parametrize(
    ("sd", "cells", "olc", "defects", "demerits"),
    [
        (90, 4, 30, 1, 0),
        (80, 5, 30, 2, 2),
        (80, 3, 43, 3, 2),
        (81, 0, 43, 5, 6),
        (120, 0, 40, 4, 6),
        (160, 5, 30, 6, 10),
    ],
)
def test_table_11(sd, cells, olc, defects, demerits):
    found = item("structure_compatibility", barrier={"sd_mm": sd, "bottoming_cells": cells, "olc_g": olc})
    assert (found["value"], found["score"]) == (defects, demerits)


@pytest.mark.parametrize(
    ("changes", "score", "grade", "jammed"),
    [
        ({"tibia_index": 2}, 4, "G", "A"),
        ({"tibia_index": 0.9, "hic15": 600, "chest_deflection_mm": 45}, 5, "A", "M"),
        ({"tibia_index": 0.9, "hic15": 600, "acetabulum_force_kn": 4}, 9, "A", "M"),
        ({"hic15": 800}, 10, "M", "P"),
        (
            {"tibia_index": 0.9, "hic15": 800, "acetabulum_force_kn": 4, "chest_deflection_mm": 45},
            19,
            "M",
            "P",
        ),
        ({"hic15": 900}, 20, "P", "P"),
    ],
)
def test_table_12_and_the_door_rule(changes, score, grade, jammed):
    result = rate(mpdb(driver=changes))
    assert (result["score"], result["grade"], result["max_score"]) == (score, grade, None)
    assert rate(mpdb(driver=changes, post_crash={"findings": ["row_doors_jammed"]}))["grade"] == jammed


@pytest.mark.parametrize(
    ("block", "name", "limit"),
    [
        ("fuel", "impact_g", 28),
        ("fuel", "first_5min_g", 142),
        ("fuel", "per_minute_g", 28),
        ("high_voltage", "electrolyte_l", 5),
    ],
)
def test_leaks(block, name, limit):
    results = [rate(mpdb(post_crash={block: {name: value}})) for value, _ in around([limit])]
    assert [(each["grade"], each["score"]) for each in results] == [("G", 0), ("G", 0), ("P", 10)]


UNSAFE = {
    "voltage_dc_v": 400,
    "voltage_ac_v": 200,
    "energy_j": 5,
    "ipxxb": False,
    "isolation_ohm_per_v": 1,
    "ac_ipxxb": False,
}


@pytest.mark.parametrize(
    ("current", "safe", "unsafe"),
    [
        ("dc", {"voltage_dc_v": [60, 12, 3]}, {"voltage_dc_v": [12, 60.01, 3]}),
        ("ac", {"voltage_ac_v": 30}, {"voltage_ac_v": 30.01}),
        ("connected", {"voltage_ac_v": 30, "voltage_dc_v": 60}, {"voltage_ac_v": 31, "voltage_dc_v": 60}),
        ("dc", {"energy_j": 0.199}, {"energy_j": 0.2}),
        ("dc", {"ipxxb": True, "bonding_ohm": 0.099}, {"ipxxb": True, "bonding_ohm": 0.1}),
        ("dc", {"ipxxb": True, "bonding_welded": True}, {"bonding_welded": True}),
        ("dc", {"isolation_ohm_per_v": 100}, {"isolation_ohm_per_v": 99.9}),
        ("ac", {"isolation_ohm_per_v": 500}, {"isolation_ohm_per_v": 499.9}),
        ("connected", {"isolation_ohm_per_v": 500}, {"isolation_ohm_per_v": 499.9}),
        (
            "connected",
            {"isolation_ohm_per_v": 100, "ac_ipxxb": True},
            {"isolation_ohm_per_v": 99, "ac_ipxxb": True},
        ),
        (
            "connected",
            {"isolation_ohm_per_v": 100, "voltage_ac_v": 30},
            {"isolation_ohm_per_v": 100, "voltage_ac_v": 31},
        ),
        (
            "dc",
            {"isolation_ohm_per_v": 100, "disconnected_load": True},
            {"voltage_dc_v": 0, "energy_j": 0, "disconnected_load": True},
        ),
    ],
)
def test_each_alternative_of_shock_protection(current, safe, unsafe):
    buses = [[UNSAFE | {"current": current} | each] for each in (safe, unsafe)]
    assert [rate(mpdb(post_crash={"high_voltage": {"buses": each}}))["grade"] for each in buses] == ["G", "P"]


def test_high_voltage_readings_in_place_of_a_finding():
    sound = {
        "electrolyte_in_cabin": False,
        "electrolyte_l": 0,
        "reess_retained": True,
        "reess_intruded": False,
        "fire_or_explosion": False,
    }

    def grade(**changes):
        system = sound | {"buses": [{"current": "dc", "energy_j": 0}]} | changes
        return rate(
            mpdb(
                post_crash={
                    "findings": {"row_doors_jammed": False},
                    "fuel": {"fitted": False},
                    "high_voltage": system,
                }
            )
        )["grade"]

    assert grade() == "G"
    assert {grade(**{name: not answer}) for name, answer in sound.items() if isinstance(answer, bool)} == {
        "P"
    }
    assert grade(buses=[{"current": "dc", "energy_j": 3}]) is None


def test_children_are_monitored_only():
    result = rate(mpdb(q6={"hic15": 2000}, q10={"hic15": 650, "limits": {"hic15": [500, 600, 700]}}))
    assert (result["grade"], result["complete"]) == ("G", True)
    assert [result["items"][f"{who}.head.hic15"]["grade"] for who in ("q6", "q10")] == [None, "M"]


def test_limits_margin_and_source():
    found = item("driver.head_neck.hic15", driver={"hic15": 600.5})
    assert (found["limits"], found["margin"]) == (
        {"G": 560, "A": 700, "M": 840},
        {"worse": 99.5, "better": 40.5},
    )
    assert (found["clause"], found["source"]) == ("3.1.1", {"key": "driver.hic15", "typed": True})
    assert item("driver.chest.chest_deflection_mm", driver={"chest_deflection_mm": -45})["value"] == 45


@pytest.mark.parametrize(("driver", "warns"), [({}, True), ({"pedal_breakaway": True}, False)])
def test_a_pedal_intrusion_without_its_finding_warns(driver, warns):
    result = rate(mpdb(driver=driver, structure={"brake_pedal": {"x_cm": 20, "y_cm": 0, "z_cm": 0}}))
    assert ("no pedal defect" in messages(result, "warnings")) == warns


def test_a_bus_that_passes_only_by_a_resistance_without_its_current_warns():
    def warnings(**readings):
        bus = {"name": "rear", "current": "dc", "ipxxb": True, "bonding_ohm": 0.05} | readings
        result = rate(mpdb(post_crash={"high_voltage": {"buses": [bus]}}))
        assert result["grade"] == "G"
        return messages(result, "warnings")

    assert "Bus rear passes only by its resistance" in warnings()
    assert warnings(bonding_current_a=0.3) == warnings(voltage_dc_v=12) == warnings(bonding_welded=True) == ""


@pytest.mark.parametrize(
    ("changes", "fragile"),
    [
        ({"barrier": {"bottoming_cells": 4}}, "structure_compatibility.bottoming_cells"),
        ({"driver": {"hard_contacts": 0}}, "driver.head_neck.hard_contacts"),
    ],
)
def test_a_count_at_its_limit_is_fragile(changes, fragile):
    four_demerits = {"passenger": {"hic15": 600, "chest_deflection_mm": 55}}
    assert fragile in [each["id"] for each in improve(mpdb(**changes, **four_demerits))["fragile"]]
    spare = improve(mpdb(barrier={"bottoming_cells": 3}, **four_demerits))["fragile"]
    assert "structure_compatibility.bottoming_cells" not in [each["id"] for each in spare]

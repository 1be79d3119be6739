"""The protocol's numbers, each with its clause. For those of lost figures, see docs/readings.md."""

from dataclasses import dataclass
from fractions import Fraction

from safegrade.core.bands import Bands
from safegrade.core.exact import exact

GRADES = ("G", "A", "M", "P")
GOOD, ACCEPTABLE, MARGINAL, POOR = range(4)


def limits(good: float | Fraction, acceptable: float | Fraction, marginal: float | Fraction) -> Bands:
    return Bands.of("G A M P", good, acceptable, marginal)


@dataclass(frozen=True)
class Region:
    clause: str
    demerits: tuple[int, int, int, int]  # table 12
    criteria: dict[str, Bands]
    references: tuple[str, ...] = ()


_HIC15 = limits(560, 700, 840)
_HEAD_REFERENCES = ("hic36", "head_peak_g", "head_accel_3ms_g")
_LOWER_LEG = {
    "knee_slide_mm": limits(12, 15, 18),
    "tibia_index": limits(0.8, 1.0, 1.2),
    "tibia_force_kn": limits(4, 6, 8),
    "foot_accel_g": limits(150, 200, 260),
}
FEMUR_AT_0_MS = limits(3.8, 6.44, 9.07)  # table 4
FEMUR_AT_10_MS = limits(3.8, 5.68, 7.56)
FEMUR_SLOPE_ENDS_S = 0.010

DRIVER = {  # table 4
    "head_neck": Region(
        "3.1.1",
        (0, 2, 10, 20),
        {
            "hic15": _HIC15,
            "neck_shear_kn": limits(1.9, 2.5, 3.1),
            "neck_tension_kn": limits(2.7, 3.0, 3.3),
            "neck_extension_nm": limits(42, 49.5, 57),
        },
        _HEAD_REFERENCES,
    ),
    "chest": Region(
        "3.1.2",
        (0, 2, 10, 20),
        {"chest_deflection_mm": limits(42, 50, 62), "abdomen_deflection_mm": Bands.of("G P", 88)},
    ),
    "thigh_hip": Region("3.1.3", (0, 2, 6, 10), {"acetabulum_force_kn": limits(3.28, 3.69, 4.10)}),
    "leg_foot": Region("3.1.4", (0, 1, 2, 4), _LOWER_LEG),
}
PASSENGER = {  # table 7
    "head_neck": Region(
        "3.2.1",
        (0, 2, 10, 20),
        {
            "hic15": _HIC15,
            "nij": limits(0.8, 1.0, 1.2),
            "neck_tension_kn": limits(2.6, 3.3, 4.0),
            "neck_compression_kn": limits(3.2, 4.0, 4.8),
        },
        _HEAD_REFERENCES,
    ),
    "chest": Region(
        "3.2.2",
        (0, 2, 10, 20),
        {
            "chest_accel_3ms_g": limits(60, 75, 90),
            "chest_deflection_mm": limits(50, 60, 75),
            "chest_rate_mps": limits(6.6, 8.2, 9.8),
            "chest_vc_mps": limits(0.8, 1.0, 1.2),
        },
    ),
    "thigh_hip": Region("3.2.3", (0, 2, 6, 10), {}, ("femur_force_kn", "femur_impulse_n_s")),
    "leg_foot": Region("3.2.4", (0, 1, 2, 4), _LOWER_LEG),
}
DRIVER_LIMITS = {name: bands for region in DRIVER.values() for name, bands in region.criteria.items()}
PASSENGER_LIMITS = {name: bands for region in PASSENGER.values() for name, bands in region.criteria.items()}
CHILD = {  # §3.3
    "head": ("3.3.1", ("hic15", "head_accel_3ms_g")),
    "neck": ("3.3.2", ("neck_tension_kn", "neck_extension_nm")),
    "chest": ("3.3.3", ("chest_deflection_mm", "chest_accel_3ms_g")),
}

HARD_CONTACT_G = 70  # §2.1.1.4
BOTTOMING_G, BOTTOMING_S = 5, 0.003  # §2.1.1.1
ILIAC_DROP_S = 0.001  # §2.1.3.2
NIJ_CRITICAL = (6806.0, -6160.0, 310.0, -135.0)  # table 6
CONDYLE_M = 0.01778  # §3.2.1
NECK_CORRIDORS = {  # figures 5 to 7, as (ms, kN)
    "tension": ((0, 3.3), (35, 2.9), (45, 1.1)),
    "compression": ((0, 4.0), (30, 1.1)),
    "shear": ((0, 3.1), (25, 1.5), (35, 1.5), (45, 1.1)),
}
VC_FACTOR, CHEST_DEPTH_M = 1.3, 0.229  # §3.2.2
IRTRACC_OFFSET_MM = {"upper": 15.65, "lower": -15.65, "": 0.0}
TIBIA_LEVER_M = {"upper": -0.02832, "lower": 0.006398}  # §3.1.4, §3.2.4
TIBIA_CRITICAL = (225.0, 35900.0)
IMPULSE_ENDS_N = 4050.0  # §3.2.3
KTH = tuple(  # figure 9: the risk in %, the lower and upper force in kN, the impulse in N·s
    (risk, exact(lower), exact(upper), exact(impulse))
    for risk, lower, upper, impulse in (
        (5, 5.22, 5.69, 113.5),
        (15, 5.92, 7.69, 127.7),
        (25, 6.38, 8.92, 137.1),
    )
)

# Tables 1 and 2: finding -> clause and defects. None makes the restraint grade P outright.
FINDINGS: dict[str, tuple[str, int | None]] = {
    "unstable_airbag_contact": ("2.1.1.1", 1),
    "hazardous_airbag_deployment": ("2.1.1.2", 1),
    "steering_wheel_movement": ("2.1.1.3", 1),
    "airbag_late_or_absent": ("2.1.1.5", None),
    "steering_wheel_chest_contact": ("2.1.2.1", 1),
    "knee_load_risk": ("2.1.3.1", 1),
    "submarining": ("2.1.3.2", 2),
    "footwell_rupture": ("2.1.4.1", 1),
    "pedal_movement": ("2.1.4.2", 1),
    "burn_risk": ("2.1.5.1", 1),
    "compartment_failure": ("2.1.5.2", 1),
    "buckle_jammed": ("2.1.5.3", 1),
    "seat_unstable": ("2.1.5.4", 1),
    "seat_attachment_failure": ("2.1.5.5", None),
    "door_opened": ("2.1.5.6", None),
}
DRIVER_ONLY = ("steering_wheel_movement", "steering_wheel_chest_contact", "submarining", "pedal_movement")
OF_THE_CAR = ("compartment_failure", "door_opened")
WAIVER = "knee_risk_waived"
BARS_WAIVER = ("airbag_late_or_absent", "footwell_rupture", "compartment_failure")  # §2.1.3.1
WAIVER_FEMUR_KN = Fraction("3.8")
AIRBAG_SPEED_MPS = 90  # §2.1.1.2
STEERING_WHEEL_CM = 10  # §2.1.1.3
BELT = Bands.of("no_defect defect", 6)  # §2.1.2.2, in kN
PEDAL_REARWARD_CM, PEDAL_UPWARD_CM = 15, 8  # §2.1.4.2
BUCKLE_N = 60  # §2.1.5.3
DEFECTS = limits(1, 3, 5)  # tables 1, 2 and 11
RESTRAINT_DEMERITS = STRUCTURE_DEMERITS = (0, 2, 6, 10)  # table 12
OVERALL = limits(4, 9, 19)

FOOTWELL, REARWARD = limits(15, 22.5, 30), limits(5, 10, 15)  # table 9
INTRUSION = {
    **dict.fromkeys(("footrest", "toepan_left", "toepan_centre", "toepan_right", "brake_pedal"), FOOTWELL),
    **dict.fromkeys(("dash_left", "dash_right", "ab_pillar"), REARWARD),
}
STRUCTURE_FINDINGS = ("foot_trapped", "hinge_pillar_torn", "firewall_torn")  # §4.1.2
COMPATIBILITY = {  # tables 10 and 11: clause, limits, defects for each grade
    "sd_mm": ("4.2.1", limits(80, 115, 150), (0, 1, 2, 4)),
    "bottoming_cells": ("4.2.3", Bands.of("G P", 4), (0, 0, 0, 2)),
    "olc_g": ("4.2.2", limits(34, 38, 42), (0, 1, 2, 4)),
}
STRUCTURE_DEFECTS = (0, 1, 2, 4)

GRID_ROWS, GRID_COLUMNS, GRID_PITCH_MM = 28, 50, 20  # §4.2.1.2
FIRST_Y_MM, FIRST_Z_MM, BARRIER_DEPTH_MM, GROUND_CLEARANCE_MM = 10, 14, 790, 150
RATED_FROM_EDGE_MM, RATED_WIDTH_SHARE, RATED_HEIGHTS_MM = 200, Fraction("0.45"), (250, 650)  # §4.2.1.1
MESH_ELEMENT_MM = 10
BOTTOMED_MM = 630  # §4.2.3

POST_CRASH = {"fuel_leak": "4.4", "high_voltage_failure": "4.4", "row_doors_jammed": "5"}
FUEL_G = {"impact_g": 28, "first_5min_g": 142, "per_minute_g": 28}  # §4.4
ELECTROLYTE_L = 5
SAFE_AC_V, SAFE_DC_V = 30, 60
SAFE_ENERGY_J = Fraction("0.2")
BONDING_OHM, BONDING_CURRENT_A = Fraction("0.1"), Fraction("0.2")
ISOLATION_DC, ISOLATION_AC = 100, 500  # Ω/V

"""C-IASI 2023, moderate overlap frontal crash. For the numbers of its lost figures, see docs/mpdb.md."""

from safegrade.core.bands import Bands
from safegrade.core.exact import exact
from safegrade.protocols.mpdb.rules import (
    AirbagBottoming,
    BarrierFace,
    BarrierLimits,
    Belt,
    ChildRegion,
    ChildRules,
    CompatibilityRules,
    CorridorPoint,
    Criterion,
    FemurLimits,
    FindingRule,
    HardContact,
    IntegrityRules,
    IntrusionLimits,
    Kth,
    KthBoundary,
    NijCritical,
    OccupantRules,
    OlcRule,
    Region,
    RestraintRules,
    Rules,
    Signal,
    StructureRules,
    TibiaIndex,
    defect_above,
    graded,
)

_RESTRAINT = RestraintRules(
    clause="2.1",
    findings={  # tables 1 and 2
        "unstable_airbag_contact": FindingRule(clause="2.1.1.1", defects=1),
        "hazardous_airbag_deployment": FindingRule(
            clause="2.1.1.2", defects=1, numbers=(("airbag_speed_mps", defect_above(90)),)
        ),
        "steering_wheel_movement": FindingRule(
            clause="2.1.1.3", defects=1, numbers=(("steering_wheel_cm", defect_above(10)),), driver_only=True
        ),
        "airbag_late_or_absent": FindingRule(clause="2.1.1.5", defects=None, bars_waiver=True),
        "steering_wheel_chest_contact": FindingRule(clause="2.1.2.1", defects=1, driver_only=True),
        "knee_load_risk": FindingRule(clause="2.1.3.1", defects=1),
        "submarining": FindingRule(clause="2.1.3.2", defects=2, driver_only=True),
        "footwell_rupture": FindingRule(clause="2.1.4.1", defects=1, bars_waiver=True),
        "pedal_movement": FindingRule(
            clause="2.1.4.2",
            defects=1,
            numbers=(("pedal_rearward_cm", defect_above(15)), ("pedal_upward_cm", defect_above(8))),
            driver_only=True,
        ),
        "burn_risk": FindingRule(clause="2.1.5.1", defects=1),
        "compartment_failure": FindingRule(clause="2.1.5.2", defects=1, of_the_car=True, bars_waiver=True),
        "buckle_jammed": FindingRule(
            clause="2.1.5.3", defects=1, numbers=(("buckle_force_n", defect_above(60)),)
        ),
        "seat_unstable": FindingRule(clause="2.1.5.4", defects=1),
        "seat_attachment_failure": FindingRule(clause="2.1.5.5", defects=None),
        "door_opened": FindingRule(clause="2.1.5.6", defects=None, of_the_car=True),
    },
    hard_contact=HardContact("2.1.1.4", above_g=70, allowed=1, defects=1),
    belt=Belt("2.1.2.2", defect_above(6), defects=2),
    waiver_femur_kn=exact(3.8),  # §2.1.3.1 a)
    airbag_bottoming=AirbagBottoming(above_g=5, longer_than_s=0.003),  # §2.1.1.1
    iliac_drop_s=0.001,  # §2.1.3.2
    scale=graded(1, 3, 5),  # tables 1 and 2
    demerits=(0, 2, 6, 10),  # table 12
)

# What the dummies share in tables 3, 5 and 8, and in tables 4 and 7. The demerits are those of table 12.
_HEAD_NECK_CFC: dict[Signal, int] = {"head": 1000, "neck_force": 1000, "neck_moment": 600}
_ADULT_CFC: dict[Signal, int] = {
    **_HEAD_NECK_CFC,
    "femur": 600,
    "knee": 180,
    "tibia": 600,
    "foot": 180,
    "belt": 60,  # §2.1.2.2
}
_HIC15 = graded(560, 700, 840)
_HEAD_REFERENCES: tuple[Criterion, ...] = ("hic36", "head_peak_g", "head_accel_3ms_g")
_LOWER_LEG: dict[Criterion, Bands] = {
    "knee_slide_mm": graded(12, 15, 18),
    "tibia_index": graded(0.8, 1.0, 1.2),
    "tibia_force_kn": graded(4, 6, 8),
    "foot_accel_g": graded(150, 200, 260),
}

_DRIVER = OccupantRules(
    # Table 3. It has no class for the iliac force, which takes that of the pelvis.
    cfc={**_ADULT_CFC, "chest_deflection": 180, "abdomen": 180, "acetabulum": 600, "iliac": 600},
    regions={  # table 4
        "head_neck": Region(
            "3.1.1",
            (0, 2, 10, 20),
            {
                "hic15": _HIC15,
                "neck_shear_kn": graded(1.9, 2.5, 3.1),
                "neck_tension_kn": graded(2.7, 3.0, 3.3),
                "neck_extension_nm": graded(42, 49.5, 57),
            },
            _HEAD_REFERENCES,
        ),
        "chest": Region(
            "3.1.2",
            (0, 2, 10, 20),
            {"chest_deflection_mm": graded(42, 50, 62), "abdomen_deflection_mm": Bands.of("G P", 88)},
        ),
        "thigh_hip": Region("3.1.3", (0, 2, 6, 10), {"acetabulum_force_kn": graded(3.28, 3.69, 4.10)}),
        "leg_foot": Region("3.1.4", (0, 1, 2, 4), _LOWER_LEG),
    },
)

_PASSENGER = OccupantRules(
    cfc={**_ADULT_CFC, "chest_accel": 180, "chest_deflection": 600, "chest_rate": 60},  # table 5, §3.2.2
    regions={  # table 7
        "head_neck": Region(
            "3.2.1",
            (0, 2, 10, 20),
            {
                "hic15": _HIC15,
                "nij": graded(0.8, 1.0, 1.2),
                "neck_tension_kn": graded(2.6, 3.3, 4.0),
                "neck_compression_kn": graded(3.2, 4.0, 4.8),
            },
            _HEAD_REFERENCES,
        ),
        "chest": Region(
            "3.2.2",
            (0, 2, 10, 20),
            {
                "chest_accel_3ms_g": graded(60, 75, 90),
                "chest_deflection_mm": graded(50, 60, 75),
                "chest_rate_mps": graded(6.6, 8.2, 9.8),
                "chest_vc_mps": graded(0.8, 1.0, 1.2),
            },
        ),
        "thigh_hip": Region("3.2.3", (0, 2, 6, 10), {}, ("femur_force_kn", "femur_impulse_n_s")),
        "leg_foot": Region("3.2.4", (0, 1, 2, 4), _LOWER_LEG),
    },
)

_CHILDREN = ChildRules(
    clause="3.3",
    cfc={**_HEAD_NECK_CFC, "chest_accel": 180, "chest_deflection": 180},  # table 8
    regions=(
        ChildRegion("head", "3.3.1", ("hic15", "head_accel_3ms_g")),
        ChildRegion("neck", "3.3.2", ("neck_tension_kn", "neck_extension_nm")),
        ChildRegion("chest", "3.3.3", ("chest_deflection_mm", "chest_accel_3ms_g")),
    ),
)

_FOOTWELL = IntrusionLimits(graded(15, 22.5, 30))  # table 9
_REARWARD = IntrusionLimits(graded(5, 10, 15), rearward_only=True)
_STRUCTURE = StructureRules(
    clause="4.1",
    intrusion_clause="4.1.1",
    findings_clause="4.1.2",
    points={
        "footrest": _FOOTWELL,
        "toepan_left": _FOOTWELL,
        "toepan_centre": _FOOTWELL,
        "toepan_right": _FOOTWELL,
        "brake_pedal": _FOOTWELL,
        "dash_left": _REARWARD,
        "dash_right": _REARWARD,
        "ab_pillar": _REARWARD,
    },
    defects=(0, 1, 2, 4),  # table 11
)

_COMPATIBILITY = CompatibilityRules(
    clause="4.3",
    table="11",
    criteria={  # the limits of table 10 and the defects of table 11
        "sd_mm": BarrierLimits("4.2.1", graded(80, 115, 150), (0, 1, 2, 4)),
        "bottoming_cells": BarrierLimits("4.2.3", Bands.of("G P", 4), (0, 0, 0, 2)),
        "olc_g": BarrierLimits("4.2.2", graded(34, 38, 42), (0, 1, 2, 4)),
    },
    face=BarrierFace(
        width_mm=1000,
        height_mm=568,
        depth_mm=790,
        ground_clearance_mm=150,  # §4.2.1.1
        rows=28,  # §4.2.1.2
        columns=50,
        pitch_mm=20,
        rated_from_edge_mm=200,  # §4.2.1.1
        rated_width_share=exact(0.45),
        rated_above_ground_mm=(250, 650),
        bottomed_mm=630,  # §4.2.3
        mesh_clause="4.2.1.2",
        mesh_element_mm=10,
    ),
    olc=OlcRule(cfc=180, free_flight_m=0.065, restrained_m=0.235, gravity_mps2=9.81),  # §4.2.2
    waived_defects=1,  # the note to table 11
    scale=graded(1, 3, 5),  # table 11
    demerits=(0, 2, 6, 10),  # table 12
)

_INTEGRITY = IntegrityRules(
    clause="4.4",
    fuel_g={
        "impact_g": Bands.of("safe unsafe", 28),
        "first_5min_g": Bands.of("safe unsafe", 142),
        "per_minute_g": Bands.of("safe unsafe", 28),
    },
    electrolyte_l=Bands.of("safe unsafe", 5),
    voltage_dc_v=Bands.of("safe unsafe", 60),  # ①
    voltage_ac_v=Bands.of("safe unsafe", 30),
    energy_j=Bands.of("safe unsafe", 0.2, sign="<"),  # ②
    bonding_ohm=Bands.of("safe unsafe", 0.1, sign="<"),  # ③
    bonding_current_above_a=exact(0.2),
    isolation_dc_ohm_per_v=100,  # ④
    isolation_ac_ohm_per_v=500,
)


def _corridor(*points: tuple[float, float]) -> tuple[CorridorPoint, ...]:
    return tuple(CorridorPoint(held_ms, force_kn) for held_ms, force_kn in points)


RULES = Rules(
    restraint=_RESTRAINT,
    driver=_DRIVER,
    passenger=_PASSENGER,
    children=_CHILDREN,
    femur=FemurLimits(peak=graded(3.8, 6.44, 9.07), held=graded(3.8, 5.68, 7.56), held_s=0.010),  # table 4
    irtracc_offset_mm={"upper": 15.65, "lower": -15.65, "abdomen": 0.0},  # §3.1.2
    tibia=TibiaIndex(225.0, 35900.0, {"upper": -0.02832, "lower": 0.006398}),  # §3.1.4, §3.2.4
    nij_critical=NijCritical(6806.0, -6160.0, 310.0, -135.0),  # table 6
    condyle_m=0.01778,  # §3.2.1
    neck_corridors={  # figures 5 to 7, as (ms, kN)
        "tension": _corridor((0, 3.3), (35, 2.9), (45, 1.1)),
        "compression": _corridor((0, 4.0), (30, 1.1)),
        "shear": _corridor((0, 3.1), (25, 1.5), (35, 1.5), (45, 1.1)),
    },
    vc_factor=1.3,  # §3.2.2
    chest_depth_m=0.229,
    kth=Kth(
        figure="9",
        boundaries=(
            KthBoundary(5, exact(5.22), exact(5.69), exact(113.5)),
            KthBoundary(15, exact(5.92), exact(7.69), exact(127.7)),
            KthBoundary(25, exact(6.38), exact(8.92), exact(137.1)),
        ),
        impulse_ends_n=4050.0,  # §3.2.3
    ),
    structure=_STRUCTURE,
    compatibility=_COMPATIBILITY,
    integrity=_INTEGRITY,
    overall_clause="5",
    overall_table="12",
    scale=graded(4, 9, 19),  # table 12
)

"""Complete typed assessments that earn full marks, with the conditions typed from the protocols."""

from support import LOW_SPEED, MPDB, PEDESTRIAN, TRUCK

POINTS = (
    "footrest",
    "toepan_left",
    "toepan_centre",
    "toepan_right",
    "brake_pedal",
    "dash_left",
    "dash_right",
    "ab_pillar",
)


def mpdb(**changes):
    both = {
        "hic15": 200,
        "hard_contacts": 0,
        "neck_tension_kn": 1,
        "chest_deflection_mm": 20,
        "knee_slide_mm": 3,
    }
    both |= {
        "tibia_index": 0.4,
        "tibia_force_kn": 2,
        "foot_accel_g": 60,
        "shoulder_belt_kn": 4,
        "femur_force_kn": 2,
        "findings": [],
    }
    driver = {
        "neck_shear_kn": 1,
        "neck_extension_nm": 20,
        "abdomen_deflection_mm": 40,
        "acetabulum_force_kn": 2,
    }
    passenger = {
        "nij": 0.3,
        "neck_compression_kn": 1,
        "neck_corridor_exceeded": False,
        "chest_accel_3ms_g": 40,
    }
    blocks = {
        "driver": both | driver,
        "passenger": both | passenger | {"chest_rate_mps": 2, "chest_vc_mps": 0.2},
        "structure": dict.fromkeys(POINTS, 2) | {"findings": []},
        "barrier": {"sd_mm": 50, "bottoming_cells": 0, "olc_g": 28},
        "post_crash": {"findings": []},
    }
    return {"format": 1, "protocol": MPDB, **changes} | {
        name: each | changes.get(name, {}) for name, each in blocks.items()
    }


def truck():
    runs = [
        {"scenario": name, "speed_kmh": speed, "overlap_pct": overlap, "contact": False}
        for name, slowest in (("HCRs", 10), ("HCRm", 30), ("HTRs", 10))
        for overlap in (0, 50)
        for speed in range(slowest, 95, 5)
    ]
    runs += [
        {
            "scenario": "HCRb",
            "speed_kmh": speed,
            "overlap_pct": overlap,
            "gap_m": gap,
            "target_decel_mps2": decel,
            "contact": False,
        }
        for overlap in (0, 50)
        for decel in (2, 6)
        for speed, gap in ((50, 12), (80, 30), (50, 40), (80, 50))
    ]
    spans = dict.fromkeys(("HPFA-50", "HPNA-25", "HPNA-75", "HPNCO-50", "HBNA-50"), (10, 55))
    spans |= {"HPLA-25": (20, 65), "HPLA-50": (20, 65), "HBLA-25": (25, 65), "HBLA-50": (25, 65)}
    runs += [
        {"scenario": name, "speed_kmh": speed, "contact": False}
        for name, span in spans.items()
        for speed in range(*span, 5)
    ]
    warning = {"function": "fcw", "warning_lead_s": 1, "warning_modes": "acoustic+visual"}
    runs += [
        {"scenario": name, "speed_kmh": speed, **warning}
        for name in ("HPLA-25", "HBLA-25")
        for speed in range(50, 95, 5)
    ]
    return {"format": 1, "protocol": TRUCK, "precheck_passed": True, "runs": runs}


PEDESTRIAN_SPEEDS = {
    **dict.fromkeys(("CPNA-25", "CBNA-50", "CSFA-50"), (20, 40, 60)),
    **{"CPFOA-50": (20, 40), "CPLA-25": (35, 55), "CPNSOC-50": (40, 60), "CPNDOC-50": (20, 30)},
    **{"CBLA-50": (45, 65), "CSFtap-50": (15,)},
}


def pedestrian(**changes):
    runs = [
        {"scenario": name, "speed_kmh": speed, "contact": False}
        for name, speeds in PEDESTRIAN_SPEEDS.items()
        for speed in speeds
    ]
    vehicle = {"aeb_standard": True, "ble_height_mm": 900, "leg_points": 3, "upper_leg_points": 1}
    return {
        "format": 1,
        "protocol": PEDESTRIAN,
        "head_zones": [{"zone": f"{row}{n}", "hic15": 500} for row in "CA" for n in (1, 2, 3)],
        "leg_tests": [{"point": "L0", "femur_nm": 300, "tibia_nm": 300, "mcl_mm": 20}],
        "upper_leg_tests": [{"point": "U0", "force_kn": 4}],
        "runs": [*runs, {"scenario": "CBLA-50", "function": "fcw", "speed_kmh": 65, "warning_ttc_s": 2}],
        **changes,
        "vehicle": vehicle | changes.get("vehicle", {}),
    }


FORMAL = """
reverse car straight centre; reverse car turn centre; reverse car straight offset; reverse car straight
angled; reverse car straight side; reverse bollard straight centre; reverse pillar straight offset;
reverse pillar turn side; reverse child straight offset; reverse child turn centre; forward car straight
centre; forward car straight offset; forward bollard straight centre; forward pillar turn side
"""
MONITORED = """
reverse car turn offset; reverse car turn angled; reverse bollard turn centre; reverse bollard straight
offset; reverse bollard turn offset; reverse pillar turn offset; reverse child straight centre; reverse
child turn offset; reverse child turn side; forward car turn centre; forward car turn offset; forward car
straight angled; forward car turn angled; forward car straight side; forward bollard turn centre; forward
bollard straight offset; forward bollard turn offset; forward bollard turn side; forward child straight
centre; forward child turn centre; forward child straight offset; forward child turn offset; forward
child turn side
"""
PARKED = {"found": True, "parked": True, "gear_changes": 3, "angle_deg": 1, "exited": True}
PARKED |= {"front_wheel_m": 0.2, "rear_wheel_m": 0.2, "front_gap_m": 0.5, "rear_gap_m": 0.5}
SLOTS = ("parallel-front", "parallel-rear", "perpendicular-left", "perpendicular-right")
BONUS = ("forward_auto_on", "reverse_auto_on", "standard_on_all_trims", "self_calibrating")


def low_speed_runs(table=FORMAL):
    conditions = [
        dict(zip(("direction", "target", "path", "impact"), each.split(), strict=True))
        for each in table.split(";")
    ]
    return [
        each | {"speed_kmh": speed, "warned": True, "braked": True, "impact_speed_kmh": 0}
        for each in conditions
        for speed in ((3, 6, 9) if (each["direction"], each["path"]) == ("forward", "straight") else (3, 6))
        for _ in range(2)
    ]


def low_speed(**changes):
    parking = [{"slot": slot, **PARKED} for slot in SLOTS for _ in range(2)]
    whole = {"runs": low_speed_runs(), "parking": parking, "bonus": dict.fromkeys(BONUS, True)}
    return {"format": 1, "protocol": LOW_SPEED, **whole, **changes}


FULL_MARKS = {MPDB: mpdb, TRUCK: truck, PEDESTRIAN: pedestrian, LOW_SPEED: low_speed}

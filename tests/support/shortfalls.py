"""Seeded synthetic assessments that fall short of full marks in every way that a plan can mend."""

from support import LOW_SPEED, MPDB, PEDESTRIAN, TRUCK
from support.assessments import BONUS, POINTS, low_speed, mpdb, pedestrian, truck

FINDINGS = """unstable_airbag_contact hazardous_airbag_deployment airbag_late_or_absent knee_load_risk
footwell_rupture burn_risk compartment_failure buckle_jammed seat_unstable seat_attachment_failure
door_opened knee_risk_waived""".split()  # noqa: SIM905
COLOURS = ("green", "yellow", "orange", "brown", "red")


def some_mpdb(random, share):
    assessment = mpdb()
    for who in ("driver", "passenger"):
        block = assessment[who]
        for name, value in block.items():
            if type(value) is not bool and name != "findings" and random.random() < share:
                block[name] = round(value * random.uniform(1, 4.5), 2)
        if random.random() < share:
            block["tibia_index"] = {side: round(random.uniform(0.5, 1.4), 2) for side in ("left", "right")}
        block["hard_contacts"] = random.randint(1, 3) * (random.random() < share)
        block["findings"] = [name for name in FINDINGS if random.random() < share / 2]
        block["findings"] += ["knee_load_risk", "knee_risk_waived"] * (random.random() < 0.3)
        block["buckle_force_n"] = random.uniform(20, 60 + 40 * share)
    assessment["driver"]["femur_force_10ms_kn"] = round(0.9 * assessment["driver"]["femur_force_kn"], 2)
    assessment["driver"] |= {"pedal_rearward_cm": random.uniform(5, 15 + 9 * share), "pedal_upward_cm": 4}
    assessment["passenger"]["femur_impulse_n_s"] = random.randint(90, 150)
    assessment["passenger"]["neck_corridor_exceeded"] = random.random() < share
    for name in POINTS:
        assessment["structure"][name] = round(random.uniform(0, 40 * share + 5), 1)
    assessment["structure"]["findings"] = ["foot_trapped"] * (random.random() < share)
    assessment["barrier"] = {
        "sd_mm": random.randint(50, 170),
        "olc_g": random.randint(28, 45),
        "bottoming_cells": random.randint(0, 6),
    }
    found = [name for name in ("fuel_leak", "row_doors_jammed") if random.random() < share]
    bus = {"current": "dc", "voltage_dc_v": 300, "energy_j": 5, "ipxxb": False}
    bus["isolation_ohm_per_v"] = 80 if random.random() < share else 200
    assessment["post_crash"] = {"findings": found, "high_voltage": {"buses": [bus]}}
    return assessment


def some_truck(random, share):
    assessment = truck() | {"readings": {"repeats": random.choice(["worst", "best", "mean"])}}
    assessment["runs"] += [dict(run) for run in random.sample(assessment["runs"], 20)]
    for run in assessment["runs"]:
        if random.random() < share and run.get("function") == "fcw":
            faults = [{"warning_lead_s": 0.5}, {"warning_modes": "haptic"}, {"warning_distinct": False}]
            run |= random.choice([*faults, {"warned": False, "warning_lead_s": None}])
        elif run.get("function") != "fcw" and random.random() < share:
            run |= {"contact": True, "impact_speed_kmh": round(random.uniform(0.4, 1) * run["speed_kmh"], 1)}
            run |= {"target_speed_kmh": 10} if run["scenario"] == "HCRb" else {}
    return assessment


def some_pedestrian(random, share):
    def hic():
        return random.randint(400, 650 + int(2500 * share))

    assessment = pedestrian(vehicle={"leg_points": 11, "upper_leg_points": 7, "aeb_standard": share < 0.4})
    assessment["vehicle"]["symmetric"] = random.random() < 0.7
    assessment["head_zones"] = [{"zone": f"{row}{n}", "hic15": hic()} for row in "CA" for n in range(1, 7)]
    assessment["head_zones"][0] |= {"extra_hic15": hic(), "extra_subzones": 2}
    if random.random() < 0.7:
        grid = [
            {"row": row, "column": column, "prediction": hic()}
            for row in range(12)
            for column in range(-7, 8)
        ]
        for point in random.sample(grid, 60):
            point["prediction"] = random.choice(
                [*COLOURS[: 2 + int(4 * share)], "default-green", "default-red"]
            )
        for point in grid[:4]:
            point |= {"prediction": "blue", "blue_zone": point["column"] // 2}
        tested = grid[:4] + random.sample(grid[4:], random.choice([0, 10, 20]))
        tests = [{"row": each["row"], "column": each["column"], "hic15": hic()} for each in tested]
        assessment |= {"head_grid": grid, "head_tests": tests}
    assessment["leg_tests"] = [
        {"point": f"L{n:+d}"}
        | {
            name: round(random.uniform(0.9, 1 + share / 3) * full, 1)
            for name, full in (("femur_nm", 382), ("tibia_nm", 345), ("mcl_mm", 25))
        }
        for n in random.sample(range(-5, 6), 6)
    ]
    assessment["upper_leg_tests"] = [
        {"point": f"U{n:+d}", "force_kn": round(random.uniform(4.5, 5 + 2 * share), 2)}
        for n in random.sample(range(-3, 4), 3)
    ]
    assessment["runs"] += [dict(run) for run in random.sample(assessment["runs"], 4)]
    for run in assessment["runs"]:
        if run.get("function") == "fcw":
            run["warning_ttc_s"] = round(random.uniform(1.8 - share, 2), 2)
        elif random.random() < share:
            run |= {"contact": True, "impact_speed_kmh": round(random.uniform(0.4, 1) * run["speed_kmh"], 1)}
            run["v1_kmh"] = run["speed_kmh"] + random.choice([0, 0.4])
    return assessment


def some_low_speed(random, share):
    assessment = low_speed(bonus={name: random.random() > share for name in BONUS})
    runs, slots = assessment["runs"], assessment["parking"]
    for first, second in zip(runs[::2], runs[1::2], strict=True):
        braked = random.random() > share * 0.8
        for run in (first, second):
            speed = random.uniform(0, 1.2 * share) * run["speed_kmh"] if braked else run["speed_kmh"]
            run |= {"braked": braked, "warned": random.random() > share, "impact_speed_kmh": round(speed, 2)}
    for first, second in zip(slots[::2], slots[1::2], strict=True):
        parked = random.random() > share / 2
        for trial in (first, second):
            faults = {
                "gear_changes": 7,
                "angle_deg": -4,
                "front_wheel_m": 0.02,
                "rear_gap_m": 0.05,
                "exited": False,
            }
            trial |= {name: value for name, value in faults.items() if random.random() < share}
            trial["parked"] = parked
    return assessment


SHORT = {MPDB: some_mpdb, TRUCK: some_truck, PEDESTRIAN: some_pedestrian, LOW_SPEED: some_low_speed}

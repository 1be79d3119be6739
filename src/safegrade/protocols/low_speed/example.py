"""A synthetic test day: two logs for every formal condition, parking logs and a calibration run."""

from pathlib import Path

import numpy as np

from safegrade.analysis.synthetic.driving import KMH, STEP_S, Manoeuvre, drive, flag
from safegrade.analysis.synthetic.writers import write_csv
from safegrade.core.arrays import Array, integral
from safegrade.protocols.low_speed.conditions import Scenario
from safegrade.protocols.low_speed.rules import Rules

_RADIUS_M = 4.0
_PARKING = {  # gear changes, and the final pose
    "parallel-front": (3, 1.62, 1.10, 0.8),
    "parallel-rear": (6, 1.55, 1.27, -1.1),
    "perpendicular-left": (3, 1.70, 1.22, 1.4),
    "perpendicular-right": (4, 1.66, 1.15, 3.6),
}

_ASSESSMENT = """
logs = [{{ folder = "logs", pattern = "{{direction}}_{{target}}_{{path}}_{{impact}}_{{speed_kmh}}_*.csv" }}]
parking = [
{parking}]
calibrations = [{{ direction = "forward", path = "straight", speed_kmh = 3, recording = "calibration.csv" }}]
weather = [
  {{ time = "09:00", temperature_c = 18, wind_mps = 2.1, light_lux = 21000 }},
  {{ time = "09:10", temperature_c = 19, wind_mps = 2.8, light_lux = 24000 }},
]

[vehicle]
name = "Synthetic crossover 合成跨界车"
length_mm = 4600
width_mm = 1860
wheelbase_mm = 2740
rear_overhang_mm = 940
wheel_span_mm = 1820

[test]
number = "SYNTHETIC-LS-1"

[bonus]
forward_auto_on = true
reverse_auto_on = true
standard_on_all_trims = false
self_calibrating = false

[preparation]
slope_pct = 0.4
mileage_km = 1250
kerb_mass_kg = 1620
driver_mass_kg = 78
equipment_mass_kg = 34
ballast_kg = 85
"""


def write(folder: Path, rules: Rules) -> str:
    random = np.random.default_rng(2023)
    trials = range(1, rules.agreeing_trials + 1)
    for condition in rules.formal:
        for trial in trials:
            name = f"{condition.scenario.name.replace('-', '_')}_{condition.speed_kmh}_{trial}.csv"
            write_csv(folder / "logs" / name, _trial(condition.scenario, condition.speed_kmh, random))
    rows = ""
    for slot, (changes, x, y, heading) in _PARKING.items():
        for trial in trials:
            write_csv(folder / "parking" / f"{slot}_{trial}.csv", _parking(changes, random))
            pose = f"pose_x_m = {x}, pose_y_m = {y + 0.01 * trial:.2f}, pose_heading_deg = {heading}"
            rows += f'  {{ slot = "{slot}", recording = "parking/{slot}_{trial}.csv", '
            rows += f"found = true, parked = true, exited = true, {pose} }},\n"
    time = np.arange(0, 9, STEP_S)
    creep = np.minimum(5.5 * (1 - np.exp(-np.maximum(time - 0.5, 0) / 1.7)), np.maximum(8.5 - time, 0) * 8)
    write_csv(folder / "calibration.csv", {"time_s": time, "speed_kmh": creep, "throttle_pct": 0 * time})
    return _ASSESSMENT.format(parking=rows)


def _trial(scenario: Scenario, nominal: int, random: np.random.Generator) -> dict[str, Array]:
    speed = nominal + random.uniform(0.3, 0.7)
    blind = (scenario.impact, scenario.path) == ("side", "turn")  # no sensor covers the flanks
    able = (
        3.2
        if scenario.path == "turn" or scenario.impact == "side"
        else 4.8
        if scenario.target != "car"
        else 8
    )
    left = speed - 0.1 if blind else max(0.0, speed - able + random.uniform(-0.2, 0.2))
    run = Manoeuvre(
        speed, 0 if blind else 3.5, left, random.uniform(0.2, 0.5), brakes_at_s=3.5, ramp_s=0.15, after_s=2.4
    )
    columns = drive(run, random)
    columns["warning"] = flag(columns, run.brakes_at_s - 1.2) * (not blind or nominal == 3)
    columns["throttle_pct"] = 0 * columns["time_s"]
    if scenario.path == "turn":
        columns["heading_deg"] = (
            350 + np.degrees(integral(columns["speed_kmh"] / KMH, STEP_S) / _RADIUS_M)
        ) % 360
    if scenario.direction == "reverse":
        columns["speed_kmh"], columns["accel_mps2"] = -columns["speed_kmh"], -columns["accel_mps2"]
    return columns


def _parking(changes: int, random: np.random.Generator) -> dict[str, Array]:
    search = np.minimum(10.3, np.linspace(40, 0, 500))
    move = 2.5 * np.sin(np.linspace(0, np.pi, 200)) ** 2
    speed = np.concatenate([search, *[move] * changes, np.zeros(50)])
    gear = np.concatenate(
        [np.ones(500), *(np.full(200, (-1.0) ** (n + 1)) for n in range(changes)), np.zeros(50)]
    )
    noise = random.normal(0, 0.02, (2, len(speed)))
    time = np.arange(len(speed)) * STEP_S
    return {
        "time_s": time,
        "speed_kmh": np.abs(speed + noise[0]),
        "gear": gear,
        "side_distance_m": 1.22 + noise[1],
    }

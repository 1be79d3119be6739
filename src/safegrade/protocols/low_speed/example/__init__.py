"""A synthetic test day: logs for every formal condition and slot, and a calibration run."""

from pathlib import Path

import numpy as np

from safegrade.analysis.synthetic.driving import STEP_S
from safegrade.analysis.synthetic.writers import write_csv
from safegrade.protocols.low_speed.conditions import Slot
from safegrade.protocols.low_speed.example.logs import CAR, Parked, aeb_log, parking_log
from safegrade.protocols.low_speed.rules import Rules

_PARKED: dict[Slot, Parked] = {
    "parallel-front": Parked(3, 1.62, 1.10, 0.8),
    "parallel-rear": Parked(7, 1.55, 1.27, -1.1),
    "perpendicular-left": Parked(3, 1.70, 1.22, 1.4),
    "perpendicular-right": Parked(1, 1.66, 1.15, 3.6),
}
_PATTERN = "{direction}_{target}_{path}_{impact}_{speed_kmh}_*.csv"
_ASSESSMENT = """
logs = [
  {{ folder = "logs", pattern = "{pattern}" }},
  # These hold positions instead of a range.
  {{ folder = "positions", pattern = "{pattern}", target_x_m = 0, target_y_m = 0 }},
]
parking = [
{parking}]
calibrations = [{{ direction = "forward", path = "straight", speed_kmh = 3, recording = "calibration.csv" }}]
weather = [
  {{ time = "09:00", temperature_c = 18, wind_mps = 2.1, light_lux = 21000 }},
  {{ time = "09:10", temperature_c = 19, wind_mps = 2.8, light_lux = 24000 }},
]

[vehicle]
name = "Synthetic crossover 合成跨界车"
length_mm = {length:.0f}
width_mm = {width:.0f}
wheelbase_mm = {wheelbase:.0f}
rear_overhang_mm = {overhang:.0f}
wheel_span_mm = {wheel_span:.0f}
logged_point_from_front_mm = {nose:.0f}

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
    random, trials = np.random.default_rng(2023), range(1, rules.agreeing_trials + 1)
    for condition in rules.formal:
        for trial in trials:
            log = aeb_log(rules, condition, random)
            name = f"{condition.scenario.name.replace('-', '_')}_{condition.speed_kmh}_{trial}.csv"
            write_csv(folder / ("logs" if "range_m" in log else "positions") / name, log)
    rows = ""
    for slot, parked in _PARKED.items():
        for trial in trials:
            name = f"parking/{slot}_{trial}.csv"
            write_csv(folder / name, parking_log(rules, slot, parked, random))
            rows += (
                f'  {{ slot = "{slot}", recording = "{name}", found = true, parked = true, exited = true, '
            )
            rows += "target_x_m = 0, target_y_m = 0, target_heading_deg = 0 },\n"
    time = np.arange(0, 9, STEP_S)
    creep = np.minimum(5.5 * (1 - np.exp(-np.maximum(time - 0.5, 0) / 1.7)), np.maximum(8.5 - time, 0) * 8)
    write_csv(folder / "calibration.csv", {"time_s": time, "speed_kmh": creep, "throttle_pct": 0 * time})
    millimetres = {name: 1000 * metres for name, metres in (vars(CAR) | {"nose": CAR.nose}).items()}
    return _ASSESSMENT.format(pattern=_PATTERN, parking=rows, **millimetres)

"""A synthetic truck campaign: one log for every condition."""

from pathlib import Path

import numpy as np

from safegrade.analysis.synthetic.driving import Manoeuvre, drive, flag
from safegrade.analysis.synthetic.writers import write_csv
from safegrade.protocols.truck.rules import Rules

# The closing speed in km/h that this truck's AEB can take off. It leaves the truck a little short of G.
_CAPABILITY = {"HCRs": 42, "HCRm": 40, "HTRs": 38, "HPNCO-50": 14, "HBNA-50": 20, "HPFA-50": 22}
_USUAL_CAPABILITY = 27

_ASSESSMENT = """precheck_passed = true

logs = [
  { folder = "logs", pattern = "{scenario}_{speed_kmh}_{overlap_pct}_{gap_m}m_{target_decel_mps2}_*.csv" },
  { folder = "logs", pattern = "{scenario}_{speed_kmh}_{overlap_pct}_*.csv" },
  { folder = "logs", pattern = "{scenario}_{speed_kmh}_{function}_*.csv" },
]

[vehicle]
name = "Synthetic tractor unit 合成牵引车"
width_mm = 2500

[test]
number = "SYNTHETIC-HGV-1"
"""


def write(folder: Path, rules: Rules) -> str:
    random = np.random.default_rng(2024)
    for condition in rules.conditions:
        scenario, speed = condition.scenario, condition.speed_kmh + random.uniform(0, 0.5)
        closing = speed - scenario.target_kmh
        left = (
            closing
            - _CAPABILITY.get(scenario.name, _USUAL_CAPABILITY)
            + random.uniform(-2, 2)
            + 2 * bool(condition.overlap_pct)
        )
        parts: list[object] = [scenario.function if condition.overlap_pct is None else condition.overlap_pct]
        if condition.gap_m and condition.target_decel_mps2:
            parts += [f"{condition.gap_m}m", condition.target_decel_mps2]
            reaction = 0.06 * condition.gap_m * (1.3 if condition.target_decel_mps2 == 2 else 0.75)
            run = Manoeuvre(
                speed, 5.2, 0, condition.gap_m, speed, condition.target_decel_mps2, brakes_at_s=1.7 + reaction
            )
        else:
            gap = random.uniform(0.6, 2)
            run = Manoeuvre(
                speed, 5.8, left * (left > 1), gap, scenario.target_kmh, crossing_kmh=scenario.crossing_kmh
            )
        columns = drive(run, random)
        lead = 1.5 - 0.03 * max(0, closing - 52)
        columns["warning_acoustic"] = flag(columns, run.brakes_at_s - lead)
        columns["warning_visual"] = flag(columns, run.brakes_at_s - lead - 0.1)
        columns["warning_haptic"] = flag(columns, run.brakes_at_s - 0.3)
        name = "_".join(map(str, (scenario.name, condition.speed_kmh, *parts, "01.csv")))
        write_csv(folder / "logs" / name, columns)
    return _ASSESSMENT

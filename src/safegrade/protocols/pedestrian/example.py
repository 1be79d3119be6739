"""A synthetic car: a predicted bonnet, impactor recordings and track logs."""

from pathlib import Path

import numpy as np

from safegrade.analysis.signals.injury import hic
from safegrade.analysis.synthetic import SYNTHETIC
from safegrade.analysis.synthetic.driving import Manoeuvre, drive, flag
from safegrade.analysis.synthetic.pulses import pulse
from safegrade.analysis.synthetic.writers import write_csv, write_mme
from safegrade.core.arrays import resultant
from safegrade.core.errors import NOWHERE
from safegrade.core.exact import exact
from safegrade.protocols.pedestrian.grid.prediction import marking_of
from safegrade.protocols.pedestrian.inputs import GridPoint
from safegrade.protocols.pedestrian.rules import Rules
from safegrade.protocols.pedestrian.verification import draw_points

_ROWS, _COLUMNS = range(12, -1, -1), range(-7, 8)
_CAPABILITY = {"CPNSOC-50": 27, "CPNDOC-50": 23, "CSFA-50": 31, "CPFOA-50": 33}  # km/h that AEB takes off

_ASSESSMENT = """head_grid = "bonnet.csv"
head_tests = "head-tests.csv"
leg_tests = [
{legs}]
upper_leg_tests = [
{upper_legs}]
logs = [{{ folder = "logs", pattern = "{{scenario}}_{{speed_kmh}}_{{function}}.csv" }}]

[vehicle]
name = "Synthetic hatchback 合成两厢车"
width_mm = 1820
aeb_standard = true
leg_points = 13
upper_leg_points = 13

[test]
number = "SYNTHETIC-PED-1"
"""


def write(folder: Path, rules: Rules) -> str:
    random = np.random.default_rng(2023)
    _bonnet(folder, rules, random)
    time = np.arange(-200, 1601) / 20_000
    legs = upper_legs = ""
    for point, load in ((0, 0.93), (2, 0.97), (-4, 1.03), (6, 1.12)):
        gauges = {
            "FEMRUP00": 250,
            "FEMRMI00": 345,
            "FEMRLO00": 372,
            "TIBIUP00": 325,
            "TIBIMIUP": 290,
            "TIBIMILO": 215,
            "TIBILO00": 120,
        }
        channels = {
            f"D0{code}PMMOXP": ("Nm", pulse(time, random, (top * load, 22, 44), ripple=0.01))
            for code, top in gauges.items()
        }
        channels["D0KNEEMC00PMDS0P"] = ("mm", pulse(time, random, (24 * load, 30, 56), ripple=0.005))
        cells = {
            f"D0FEMR{end}00PUFOXP": ("N", pulse(time, random, (2480 * load, 16, 30), ripple=0.01))
            for end in ("UP", "LO")
        }
        leg, upper = rules.leg.label(point), rules.upper_leg.label(point)
        write_mme(folder / "legforms" / leg, time, channels)
        write_mme(folder / "legforms" / upper, time, cells)
        legs += f'  {{ point = "{leg}", recording = "legforms/{leg}" }},\n'
        upper_legs += f'  {{ point = "{upper}", recording = "legforms/{upper}" }},\n'
    _runs(folder, rules, random)
    return _ASSESSMENT.format(legs=legs, upper_legs=upper_legs)


def _true_hic(row: int, column: int) -> float:
    """Soft in the middle; hard at the wings, the leading edge and the foot of the windscreen."""
    return float(470 + 2.3 * abs(column) ** 3 + 800 * np.exp(-((row - 8.5) ** 2) / 1.5) + 520 * np.exp(-row))


def _predicted(rules: Rules, row: int, column: int) -> str:
    if row >= 10:
        return "default-red" if abs(column) == 7 else "default-green" if row > 10 else "green"
    return (
        f"blue {'a' if column < 0 else 'b'}"
        if row == 9 and abs(column) in (1, 2)
        else rules.colour_of(exact(_true_hic(row, column)))
    )


def _bonnet(folder: Path, rules: Rules, random: np.random.Generator) -> None:
    lines = [f"# {SYNTHETIC}", "row/column," + ",".join(map(str, _COLUMNS))]
    lines += [f"{row}," + ",".join(_predicted(rules, row, column) for column in _COLUMNS) for row in _ROWS]
    (folder / "bonnet.csv").write_text("\n".join([*lines, ""]), encoding="utf-8")
    words = {
        (row, column): _predicted(rules, row, column).partition(" ") for row in _ROWS for column in _COLUMNS
    }
    grid = [
        GridPoint(row=r, column=c, prediction=marking_of(colour), blue_zone=zone)
        for (r, c), (colour, _, zone) in words.items()
    ]
    time, tests = np.arange(-500, 3001) / 100_000, [f"# {SYNTHETIC}", "row,column,recording"]
    for point in draw_points(grid, rules, 10, 1, NOWHERE):
        shape = {
            axis: pulse(time, random, (top, 4, 7), (0.6 * top, 11, 14))
            for axis, top in zip("xyz", (0.35, 0.08, 0.93), strict=True)
        }
        scale = (
            _true_hic(point.row, point.column)
            * random.uniform(0.9, 1.2)
            / hic(time, resultant(*shape.values())).value
        ) ** 0.4
        name = f"headforms/r{point.row}c{point.column}.csv"
        write_csv(
            folder / name,
            {"time_ms": time * 1e3, **{f"head_{axis}_g": scale * each for axis, each in shape.items()}},
        )
        tests.append(f"{point.row},{point.column},{name}")
    (folder / "head-tests.csv").write_text("\n".join([*tests, ""]), encoding="utf-8")


def _runs(folder: Path, rules: Rules, random: np.random.Generator) -> None:
    for scenario in rules.scenarios:
        for nominal in scenario.points:
            speed = nominal + random.uniform(0.1, 0.6)
            left = max(0.0, speed - scenario.along_kmh - _CAPABILITY.get(scenario.name, 45))
            crossing = 0 if scenario.along_kmh else scenario.target_kmh
            run = Manoeuvre(
                speed, 8.5, left, 0.8, scenario.along_kmh, crossing_kmh=crossing, jerk=nominal >= 55
            )
            columns = drive(run, random)
            columns["warning"] = flag(columns, run.brakes_at_s - 1.1)
            write_csv(folder / "logs" / f"{scenario.name}_{nominal}_{scenario.function}.csv", columns)

"""A synthetic car: a predicted bonnet, impactor recordings and track logs. It just misses the top grade."""

from pathlib import Path

import numpy as np

from safegrade.analysis.signals.injury import hic
from safegrade.analysis.synthetic import SYNTHETIC
from safegrade.analysis.synthetic.driving import Manoeuvre, drive, flag
from safegrade.analysis.synthetic.pulses import pulse
from safegrade.analysis.synthetic.writers import write_csv, write_mme
from safegrade.core.arrays import Array, resultant
from safegrade.core.errors import NOWHERE
from safegrade.core.exact import exact
from safegrade.protocols.pedestrian.inputs import GridPoint
from safegrade.protocols.pedestrian.rules import Rules
from safegrade.protocols.pedestrian.verification import draw_points

_ROWS, _COLUMNS = range(12, -1, -1), range(-7, 8)
_VERIFICATION_POINTS = 10
_HEAD_AXES = {"x": 0.35, "y": 0.08, "z": 0.93}  # each one's share of the resultant
_HEAD_DELTA_V = 12.0  # m/s: it strikes at 40 km/h, and rebounds a little
_G = 9.80665
_LEG_LOADS = {0: 0.95, 2: 1.03, -4: 1.08, 6: 1.16}  # by point, as a share of the peaks below
_MOMENTS_NM = {
    "FEMRUP00": 250,
    "FEMRMI00": 345,
    "FEMRLO00": 372,
    "TIBIUP00": 325,
    "TIBIMIUP": 290,
    "TIBIMILO": 215,
    "TIBILO00": 120,
}
_MCL_MM, _LOAD_CELL_N = 24, 2480
# The most that AEB takes off, in km/h. It does worse where the target is hidden or fast.
_USUAL_REDUCTION_KMH = 45
_REDUCTION_KMH = {"CPNSOC-50": 21, "CPNDOC-50": 16, "CSFA-50": 26, "CPFOA-50": 31}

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
    grid = [_predicted(rules, row, column) for row in _ROWS for column in _COLUMNS]
    _write_bonnet(folder, grid)
    _write_head_tests(folder, grid, rules, random)
    _write_legforms(folder, rules, random)
    _write_runs(folder, rules, random)
    legs, upper_legs = (
        "".join(
            f'  {{ point = "{name}", recording = "legforms/{name}" }},\n'
            for name in map(form.label, _LEG_LOADS)
        )
        for form in rules.legforms
    )
    return _ASSESSMENT.format(legs=legs, upper_legs=upper_legs)


def _true_hic(row: int, column: int) -> float:
    """Soft in the middle; hard at the wings, the leading edge and the foot of the windscreen."""
    return float(470 + 2.3 * abs(column) ** 3 + 800 * np.exp(-((row - 8.5) ** 2) / 1.5) + 520 * np.exp(-row))


def _predicted(rules: Rules, row: int, column: int) -> GridPoint:
    """From row 10 on is the windscreen, between its pillars. The wiper spindles are blue."""
    if row >= 10 and abs(column) == _COLUMNS[-1]:
        return GridPoint(row=row, column=column, prediction="default-red")
    if row >= 10:
        return GridPoint(row=row, column=column, prediction="green" if row == 10 else "default-green")
    if row == 9 and abs(column) in (1, 2):
        return GridPoint(row=row, column=column, prediction="blue", blue_zone="a" if column < 0 else "b")
    return GridPoint(row=row, column=column, prediction=rules.colour_of(exact(_true_hic(row, column))))


def _write_lines(path: Path, lines: list[str]) -> None:
    path.write_text("\n".join([f"# {SYNTHETIC}", *lines, ""]), encoding="utf-8")


def _write_bonnet(folder: Path, grid: list[GridPoint]) -> None:
    lines = ["row/column," + ",".join(map(str, _COLUMNS))]
    for row in _ROWS:
        cells = (f"{point.prediction} {point.blue_zone or ''}".strip() for point in grid if point.row == row)
        lines.append(",".join([str(row), *cells]))
    _write_lines(folder / "bonnet.csv", lines)


def _head_impact(time: Array, hic15: float, random: np.random.Generator) -> dict[str, Array]:
    """Two humps in g, the bonnet's and that of what lies under it. A harder point stops the head sooner."""
    stretch = 1.0
    for _ in range(5):  # at one change of velocity, HIC goes roughly with the duration to the power -1.5
        humps = ((1, 4 * stretch, 7 * stretch), (0.6, 11 * stretch, 14 * stretch))
        shape = pulse(time, np.random.default_rng(0), *humps, ripple=0)
        peak = _HEAD_DELTA_V / (_G * float(np.trapezoid(shape, time)))
        stretch *= (hic(time, resultant(peak * shape)).value / hic15) ** (1 / 2)
    return {
        f"head_{axis}_g": share * peak * pulse(time, random, *humps) for axis, share in _HEAD_AXES.items()
    }


def _write_head_tests(folder: Path, grid: list[GridPoint], rules: Rules, random: np.random.Generator) -> None:
    time, lines = np.arange(-100, 901) / 20_000, ["row,column,recording"]
    for row, column, _, _ in draw_points(grid, rules, _VERIFICATION_POINTS, 1, NOWHERE):
        axes = _head_impact(time, _true_hic(row, column) * random.uniform(0.9, 1.2), random)
        name = f"headforms/r{row}c{column}.csv"
        write_csv(folder / name, {"time_ms": time * 1e3, **axes})
        lines.append(f"{row},{column},{name}")
    _write_lines(folder / "head-tests.csv", lines)


def _write_legforms(folder: Path, rules: Rules, random: np.random.Generator) -> None:
    time = np.arange(-200, 1601) / 20_000
    for point, load in _LEG_LOADS.items():
        gauges = {
            f"D0{code}PMMOXP": ("Nm", pulse(time, random, (top * load, 22, 44), ripple=0.01))
            for code, top in _MOMENTS_NM.items()
        }
        gauges["D0KNEEMC00PMDS0P"] = ("mm", pulse(time, random, (_MCL_MM * load, 30, 56), ripple=0.005))
        cells = {
            f"D0FEMR{end}00PUFOXP": ("N", pulse(time, random, (_LOAD_CELL_N * load, 16, 30), ripple=0.01))
            for end in ("UP", "LO")
        }
        write_mme(folder / "legforms" / rules.leg.label(point), time, gauges)
        write_mme(folder / "legforms" / rules.upper_leg.label(point), time, cells)


def _write_runs(folder: Path, rules: Rules, random: np.random.Generator) -> None:
    for condition in rules.by_key.values():
        scenario, nominal = condition.scenario, condition.speed_kmh
        speed = nominal + random.uniform(0.1, 0.6)
        left = max(0.0, speed - scenario.along_kmh - _REDUCTION_KMH.get(scenario.name, _USUAL_REDUCTION_KMH))
        crossing = 0 if scenario.along_kmh else scenario.target_kmh
        run = Manoeuvre(speed, 8.5, left, 0.8, scenario.along_kmh, crossing_kmh=crossing, jerk=nominal >= 55)
        columns = drive(run, random)
        columns["warning"] = flag(columns, run.brakes_at_s - 1.1)
        write_csv(folder / "logs" / f"{scenario.name}_{nominal}_{scenario.function}.csv", columns)

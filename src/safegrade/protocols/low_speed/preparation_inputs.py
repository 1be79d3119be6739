"""The optional inputs of §4, each declared with what its clause allows."""

import datetime
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from safegrade.core.exact import exact, show
from safegrade.core.points import within
from safegrade.core.text import Text, say
from safegrade.files.assessment.common import Recorded
from safegrade.files.assessment.field_types import FLAG, PATH, WORDS, Choice, Moment, Number
from safegrade.files.assessment.schema import Record, entry
from safegrade.protocols.runs import SPEED

DIRECTION, PATH_KIND = Choice(("reverse", "forward")), Choice(("straight", "turn"))
MASS = Number("kg", 0, 20_000)


@dataclass(frozen=True)
class Allowed:
    """From `low` to `high`, or for a question the right `answer`."""

    clause: str
    low: float | Fraction | None = None
    high: float | Fraction | None = None
    answer: bool | None = None

    def holds(self, value: Fraction | bool) -> bool:
        if self.answer is not None:
            return value is self.answer
        return bool(within(value, *(None if end is None else exact(end) for end in (self.low, self.high))))

    def render(self, lang: str) -> str:
        low, high = (None if end is None else show(exact(end)) for end in (self.low, self.high))
        span = (
            f"≤ {high}"
            if low is None
            else f"≥ {low}"
            if high is None
            else low
            if low == high
            else f"{low} … {high}"
        )
        return f"{span if self.answer is None else say(self.answer, lang)} (§{self.clause})"


def _number(
    unit: str, clause: str, low: float | None, high: float | None, most: float = 1000, least: float = 0
) -> Any:
    return entry(Number(unit, least, most), hint=Allowed(clause, low, high))


def _question(clause: str, answer: bool = True) -> Any:
    return entry(FLAG, hint=Allowed(clause, answer=answer))


class Weather(Record):
    bad_weather: bool | None = _question("4.2.2", False)
    temperature_c: Fraction | None = _number("°C", "4.2.2", -10, 40, 80, -70)
    wind_mps: Fraction | None = _number("m/s", "4.2.2", None, 10, 100)
    light_lux: Fraction | None = _number("lx", "4.2.2", 2000, None, 500_000)


class WeatherEntry(Weather):
    time: datetime.datetime = entry(Moment(), required=True)


class Preparation(Weather):
    natural_light: bool = entry(FLAG, True)
    gross_mass_kg: Fraction | None = _number("kg", "1", None, 3500, 60_000)
    bollard_height_m: Fraction | None = _number("m", "4.1.2", 0.95, 1.05)
    bollard_diameter_m: Fraction | None = _number("m", "4.1.2", 0.10, 0.13)
    pillar_height_m: Fraction | None = _number("m", "4.1.3", 1.95, 2.05)
    pillar_side_m: Fraction | None = _number("m", "4.1.3", 0.45, 0.55)
    pillar_chamfer_m: Fraction | None = _number("m", "4.1.3", None, 0.01)
    targets_conform: bool | None = _question("4.1")
    slope_pct: Fraction | None = _number("%", "4.2.1", -1, 1, 100, -100)
    surface_sound: bool | None = _question("4.2.1")
    line_width_cm: Fraction | None = _number("cm", "4.2.1", 15, 15)
    kerb_width_cm: Fraction | None = _number("cm", "4.2.1", 28, 32)
    kerb_height_cm: Fraction | None = _number("cm", "4.2.1", 10, 20)
    kerb_chamfer_deg: Fraction | None = _number("°", "4.2.1", 45, 90)
    position_accuracy_m: Fraction | None = _number("m", "4.2.3", None, 0.03)
    speed_accuracy_kmh: Fraction | None = _number("km/h", "4.2.3", None, 0.1)
    accel_accuracy_mps2: Fraction | None = _number("m/s²", "4.2.3", None, 0.1)
    heading_accuracy_deg: Fraction | None = _number("°", "4.2.3", None, 1)
    yaw_rate_accuracy_dps: Fraction | None = _number("°/s", "4.2.3", None, 0.1)
    straight_placement_m: Fraction | None = _number("m", "4.2.3", None, 0.02)
    straight_placement_deg: Fraction | None = _number("°", "4.2.3", None, 3)
    turn_placement_m: Fraction | None = _number("m", "4.2.3", None, 0.05)
    parking_placement_m: Fraction | None = _number("m", "4.2.3", None, 0.05)
    mileage_km: Fraction | None = _number("km", "4.3.1", None, 5000, 5_000_000)
    vehicle_checked: bool | None = _question("4.3.2")
    fuel_pct: Fraction | None = _number("%", "4.4.1", 90, 95, 100)
    state_of_charge_pct: Fraction | None = _number("%", "4.4.1", 50, None, 100)
    recommended_charge_pct: Fraction | None = entry(Number("%", 0, 100))
    middle_sensitivity: bool | None = _question("4.4.1")
    markings_applied: bool | None = _question("4.4.2")
    kerb_mass_kg: Fraction | None = entry(MASS, hint="§4.4.1")
    driver_mass_kg: Fraction | None = entry(MASS)
    equipment_mass_kg: Fraction | None = entry(MASS)
    ballast_kg: Fraction | None = entry(MASS)
    warmup_stops: Fraction | None = _number("", "4.7", 3, 5)
    cooling_min: Fraction | None = _number("min", "4.7", 3, None)
    warmup_wait_min: Fraction | None = _number("min", "4.7", 3, None)
    longest_standstill_min: Fraction | None = _number("min", "4.7", None, 15, 10_000)
    obstacle_height_m: Fraction | None = _number("m", "5.1.9", 1.5, None)
    rest_min: Fraction | None = _number("min", "5.2.2", 3, None)
    obstacle_memory: bool = entry(FLAG, False, hint=Text("hint.obstacle_memory"))


class Calibration(Recorded):
    direction: str = entry(DIRECTION, "reverse")
    path: str = entry(PATH_KIND, "straight")
    speed_kmh: Fraction = entry(SPEED, required=True)
    recording: Path = entry(PATH, required=True)
    idle_speed_kmh: Fraction | None = entry(SPEED)
    # measured
    clause: str = "4.5"
    run_up: Fraction | None = None  # in m, or for a turn in degrees
    gate_kmh: tuple[Fraction, Fraction] | None = None  # V2 and V3, the lower first

    @property
    def key(self) -> tuple[object, ...]:
        return self.direction, self.path, self.speed_kmh


class Offset(Record):
    name: str | None = entry(WORDS, hint=Text("hint.offset_name"))
    longitudinal_m: Fraction = entry(Number("m", -20, 20), required=True)
    lateral_m: Fraction = entry(Number("m", -20, 20), required=True)

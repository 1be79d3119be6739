"""The optional inputs about the preparation of a test (§4)."""

import datetime
from fractions import Fraction
from pathlib import Path
from typing import ClassVar, NamedTuple

from safegrade.core.text import Text
from safegrade.files.assessment.common import Recorded
from safegrade.files.assessment.field_types import FLAG, MISHAP, PATH, WORDS, Choice, Moment, Number
from safegrade.files.assessment.schema import Record, RuledHint, entry
from safegrade.protocols.low_speed.conditions import DIRECTIONS, PATHS, Direction, PathKind
from safegrade.protocols.low_speed.rules import Requirement, Rules
from safegrade.protocols.runs import SPEED

Hint = RuledHint[Rules]
_MASS = Number("kg", 0, 20_000)


def _asked(name: Requirement) -> Hint:
    """What the edition allows for an input."""
    return Hint(lambda rules: rules.preparation.required[name].hint)


def _size(unit: str, most: float = 1000) -> Number:
    return Number(unit, 0, most)


class Weather(Record):
    """The weather at one time."""

    bad_weather: bool | None = entry(MISHAP, hint=_asked("bad_weather"))
    temperature_c: Fraction | None = entry(Number("°C", -70, 80), hint=_asked("temperature_c"))
    wind_mps: Fraction | None = entry(_size("m/s", 100), hint=_asked("wind_mps"))
    light_lux: Fraction | None = entry(_size("lx", 500_000), hint=_asked("light_lux"))


class WeatherEntry(Weather):
    """A row of the weather log."""

    time: datetime.datetime = entry(Moment(), required=True)


class Preparation(Weather):
    """The targets, the site, the equipment and the car."""

    SYNONYMS: ClassVar = {"warmup_stops": ("Warm-up stops from 20 km/h", "20 km/h 预热制动次数")}

    natural_light: bool = entry(FLAG, True)
    gross_mass_kg: Fraction | None = entry(_size("kg", 60_000), hint=_asked("gross_mass_kg"))
    bollard_height_m: Fraction | None = entry(_size("m"), hint=_asked("bollard_height_m"))
    bollard_diameter_m: Fraction | None = entry(_size("m"), hint=_asked("bollard_diameter_m"))
    pillar_height_m: Fraction | None = entry(_size("m"), hint=_asked("pillar_height_m"))
    pillar_side_m: Fraction | None = entry(_size("m"), hint=_asked("pillar_side_m"))
    pillar_chamfer_m: Fraction | None = entry(_size("m"), hint=_asked("pillar_chamfer_m"))
    targets_conform: bool | None = entry(FLAG, hint=_asked("targets_conform"))
    slope_pct: Fraction | None = entry(Number("%", -100, 100), hint=_asked("slope_pct"))
    surface_sound: bool | None = entry(FLAG, hint=_asked("surface_sound"))
    line_width_cm: Fraction | None = entry(_size("cm"), hint=_asked("line_width_cm"))
    kerb_width_cm: Fraction | None = entry(_size("cm"), hint=_asked("kerb_width_cm"))
    kerb_height_cm: Fraction | None = entry(_size("cm"), hint=_asked("kerb_height_cm"))
    kerb_chamfer_deg: Fraction | None = entry(_size("°"), hint=_asked("kerb_chamfer_deg"))
    position_accuracy_m: Fraction | None = entry(_size("m"), hint=_asked("position_accuracy_m"))
    speed_accuracy_kmh: Fraction | None = entry(_size("km/h"), hint=_asked("speed_accuracy_kmh"))
    accel_accuracy_mps2: Fraction | None = entry(_size("m/s²"), hint=_asked("accel_accuracy_mps2"))
    heading_accuracy_deg: Fraction | None = entry(_size("°"), hint=_asked("heading_accuracy_deg"))
    yaw_rate_accuracy_dps: Fraction | None = entry(_size("°/s"), hint=_asked("yaw_rate_accuracy_dps"))
    straight_placement_m: Fraction | None = entry(_size("m"), hint=_asked("straight_placement_m"))
    straight_placement_deg: Fraction | None = entry(_size("°"), hint=_asked("straight_placement_deg"))
    turn_placement_m: Fraction | None = entry(_size("m"), hint=_asked("turn_placement_m"))
    parking_placement_m: Fraction | None = entry(_size("m"), hint=_asked("parking_placement_m"))
    mileage_km: Fraction | None = entry(_size("km", 5_000_000), hint=_asked("mileage_km"))
    vehicle_checked: bool | None = entry(FLAG, hint=_asked("vehicle_checked"))
    fuel_pct: Fraction | None = entry(_size("%", 100), hint=_asked("fuel_pct"))
    state_of_charge_pct: Fraction | None = entry(_size("%", 100), hint=_asked("state_of_charge_pct"))
    recommended_charge_pct: Fraction | None = entry(Number("%", 0, 100))
    middle_sensitivity: bool | None = entry(FLAG, hint=_asked("middle_sensitivity"))
    markings_applied: bool | None = entry(FLAG, hint=_asked("markings_applied"))
    kerb_mass_kg: Fraction | None = entry(_MASS, hint=Hint(lambda rules: f"§{rules.clauses.mass}"))
    driver_mass_kg: Fraction | None = entry(_MASS)
    equipment_mass_kg: Fraction | None = entry(_MASS)
    ballast_kg: Fraction | None = entry(_MASS)
    warmup_stops: Fraction | None = entry(_size(""), hint=_asked("warmup_stops"))
    cooling_min: Fraction | None = entry(_size("min"), hint=_asked("cooling_min"))
    warmup_wait_min: Fraction | None = entry(_size("min"), hint=_asked("warmup_wait_min"))
    longest_standstill_min: Fraction | None = entry(
        _size("min", 10_000), hint=_asked("longest_standstill_min")
    )
    obstacle_height_m: Fraction | None = entry(_size("m"), hint=_asked("obstacle_height_m"))
    rest_min: Fraction | None = entry(_size("min"), hint=_asked("rest_min"))
    obstacle_memory: bool = entry(
        FLAG,
        False,
        hint=Hint(lambda rules: Text("hint.obstacle_memory", rest=rules.preparation.rest_with_memory_min)),
    )


class RunUp(NamedTuple):
    """What a calibration run shows."""

    length: Fraction  # from rest to the contact point: in m, or for a turn in degrees
    gate_kmh: tuple[Fraction, Fraction] | None  # V2 and V3, the lower first; None if the car creeps on idle


class Calibration(Recorded):
    """A run without a target, from which the test distance or arc is taken."""

    SYNONYMS: ClassVar = {"speed_kmh": ("预定碰撞速度",), "idle_speed_kmh": ("怠速",)}

    direction: Direction = entry(Choice(DIRECTIONS), "reverse")
    path: PathKind = entry(Choice(PATHS), "straight")
    speed_kmh: Fraction = entry(SPEED, required=True)
    recording: Path = entry(PATH, required=True)
    idle_speed_kmh: Fraction | None = entry(SPEED)
    run_up: RunUp | None = None  # measured


class Offset(Record):
    """One measurement of how far the car ends from its start after an arc out and back."""

    name: str | None = entry(
        WORDS, hint=Hint(lambda rules: Text("hint.offset_name", count=rules.preparation.offset_measurements))
    )
    longitudinal_m: Fraction = entry(Number("m", -20, 20), required=True)
    lateral_m: Fraction = entry(Number("m", -20, 20), required=True)

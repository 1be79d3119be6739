"""What an edition of the low-speed protocol has to state. The numbers are in `editions`."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import Literal, get_args

from safegrade.core.bands import Bands
from safegrade.core.exact import ZERO, show
from safegrade.core.frozen import frozen
from safegrade.protocols.low_speed.allowed import Allowed, Nominal
from safegrade.protocols.low_speed.conditions import (
    SLOTS,
    Condition,
    ConditionKey,
    PathKind,
    Scenario,
    Slot,
    SlotKind,
    kind_of,
)

GRADES = ("S", "A", "B", "unrated")
BonusName = Literal["forward_auto_on", "reverse_auto_on", "standard_on_all_trims", "self_calibrating"]
ParkingPart = Literal["search", "gear_changes", "angle_deg", "position", "exited"]
Distance = Literal["front_wheel_m", "rear_wheel_m", "front_gap_m", "rear_gap_m"]
ParkingValue = Literal["gear_changes", "angle_deg", Distance]
DISTANCES: tuple[Distance, ...] = get_args(Distance)
Requirement = Literal[  # the inputs of `[preparation]` that have a limit or a right answer
    "bad_weather", "temperature_c", "wind_mps", "light_lux", "gross_mass_kg",
    "bollard_height_m", "bollard_diameter_m", "pillar_height_m", "pillar_side_m", "pillar_chamfer_m",
    "targets_conform", "slope_pct", "surface_sound",
    "line_width_cm", "kerb_width_cm", "kerb_height_cm", "kerb_chamfer_deg",
    "position_accuracy_m", "speed_accuracy_kmh", "accel_accuracy_mps2",
    "heading_accuracy_deg", "yaw_rate_accuracy_dps",
    "straight_placement_m", "straight_placement_deg", "turn_placement_m", "parking_placement_m",
    "mileage_km", "vehicle_checked", "fuel_pct", "state_of_charge_pct", "middle_sensitivity",
    "markings_applied", "warmup_stops", "cooling_min", "warmup_wait_min", "longest_standstill_min",
    "obstacle_height_m", "rest_min",
]  # fmt: skip


def _whole_if_it_is(points: Fraction) -> Fraction | int:
    """So that JSON gives a maximum of 100, not 100.0."""
    return int(points) if points.denominator == 1 else points


@frozen(eq=False, kw_only=True)
class Validity:
    """What a logged AEB trial has to meet. Its speed is checked at the gate, before the contact point."""

    rate_hz: Fraction  # at least
    speed_tolerance_kmh: Fraction  # above the nominal speed; there is none below it
    gate_m: Fraction
    gate_deg: Fraction  # in a turn
    throttle_pct: Fraction  # at most
    after_outcome_s: Fraction  # how long the log goes on

    def gate(self, path: PathKind) -> str:
        """How far before the contact point the gate is, with its unit."""
        return f"{show(self.gate_m)} m" if path == "straight" else f"{show(self.gate_deg)}°"


@frozen(eq=False, kw_only=True)
class ParkingRules:
    """The slots, the search for one, and what a parked car earns."""

    slot_length_m: Fraction
    slot_width_m: Fraction
    search_speed_kmh: Nominal
    side_distance_m: Nominal
    manual_speed_kmh: Allowed  # where the driver controls the speed
    gear_changes: Allowed
    angle_deg: Allowed
    wheel_m: Mapping[SlotKind, Allowed]  # to the kerb or the line
    gap_m: Allowed  # at either end
    points: Mapping[ParkingPart, Fraction]

    @cached_property
    def slot_points(self) -> Fraction | int:
        return _whole_if_it_is(sum(self.points.values(), ZERO))

    def limits(self, slot: Slot) -> dict[ParkingValue, Allowed]:
        wheel = self.wheel_m[kind_of(slot)]
        return {
            "gear_changes": self.gear_changes,
            "angle_deg": self.angle_deg,
            "front_wheel_m": wheel,
            "rear_wheel_m": wheel,
            "front_gap_m": self.gap_m,
            "rear_gap_m": self.gap_m,
        }


@frozen(eq=False, kw_only=True)
class PreparationRules:
    """What is asked of site, equipment and car before the test."""

    required: Mapping[Requirement, Allowed]
    load_kg: Fraction  # on top of the kerb mass
    mass_tolerance_pct: Fraction
    weather_interval_min: int
    rest_with_memory_min: Fraction  # for a car that remembers obstacles
    offset_measurements: int
    warmup_speed_kmh: int

    def accuracy(self, name: Requirement) -> Fraction:
        """How far off an instrument, or the placing of a target, may be."""
        most = self.required[name].high
        assert most is not None
        return most


@frozen(eq=False, kw_only=True)
class Layout:
    """Where the targets stand."""

    offset_m: Fraction  # from the car's side to the contact point
    angled_deg: int
    side_deg: int
    usual_run_up: Mapping[tuple[PathKind, int], str]  # by path and speed, with its unit
    target_car_m: Mapping[SlotKind, Fraction]  # from the slot's line
    cone_cm: tuple[int, int]  # height and width
    cone_m: Fraction  # from the long side of a parallel slot
    pillar_m: tuple[Fraction, Fraction]  # from the long and the short side of a perpendicular slot
    obstacles_m: tuple[Fraction, Fraction]  # from its two short sides


@frozen(eq=False, kw_only=True)
class Clauses:
    """Where the text states each rule that has no `Allowed` to carry its clause."""

    gear_changes: str
    preparation: str
    weather: str
    weather_interval: str
    rate: str
    mass: str
    calibration: str
    calibration_on_idle: str
    calibration_coasting: str
    offsets: str
    parking: str
    procedure: str
    after_outcome: str
    gate_speed: str
    throttle: str
    driver_braking: str
    photographs: str
    points: str
    bonus: str
    overall: str
    grade_table: str


@frozen(eq=False, kw_only=True)
class Rules:
    """One edition of the protocol."""

    scenarios: tuple[Scenario, ...]  # in the order of the text
    agreeing_trials: int  # so many trials that end alike decide a condition or a slot
    braking_decimals: int  # to which a trial's braking points are rounded
    advised_ttc_s: Fraction
    bonus_points: Mapping[BonusName, Fraction | int]
    grade_pct: tuple[int, int, int]  # the share of all points from which S, A and B are given
    validity: Validity
    parking: ParkingRules
    preparation: PreparationRules
    layout: Layout
    clauses: Clauses

    @property
    def most_trials(self) -> int:
        return 2 * self.agreeing_trials - 1

    @cached_property
    def by_key(self) -> dict[ConditionKey, Condition]:
        return {each.key: each for scenario in self.scenarios for each in scenario.conditions}

    @cached_property
    def formal(self) -> tuple[Condition, ...]:
        return tuple(each for each in self.by_key.values() if each.scenario.formal)

    @cached_property
    def monitored(self) -> tuple[Condition, ...]:
        return tuple(each for each in self.by_key.values() if not each.scenario.formal)

    @cached_property
    def total(self) -> Fraction | int:
        aeb = sum((condition.points for condition in self.formal), ZERO)
        return _whole_if_it_is(aeb + len(SLOTS) * self.parking.slot_points + sum(self.bonus_points.values()))

    @cached_property
    def scale(self) -> Bands:
        return Bands(GRADES, tuple(Fraction(self.total * share, 100) for share in self.grade_pct), "≥")

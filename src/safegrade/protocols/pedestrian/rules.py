"""What an edition of the pedestrian protocol has to state. The numbers are in `editions`."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from math import floor, lcm
from typing import Literal, NamedTuple, get_args

from safegrade.core.bands import Bands
from safegrade.core.exact import ONE, ZERO, half_up, show
from safegrade.core.frozen import frozen
from safegrade.core.text import Text, verbatim
from safegrade.protocols.runs import Function

GRADES = ("G+", "G", "A", "M", "P")
HEAD = "impact.head"  # the id of the headform's item
Colour = Literal["green", "yellow", "orange", "brown", "red"]
COLOURS: tuple[Colour, ...] = get_args(Colour)  # from the best to the worst
Default = Literal["default-green", "default-red"]
DEFAULTS: Mapping[Default, Colour] = {"default-green": "green", "default-red": "red"}
COLOUR_OF: Mapping[str, Colour] = dict([*zip(COLOURS, COLOURS, strict=True), *DEFAULTS.items()])
ZoneRow = Literal["C", "A", "B"]  # child, adult and cyclist
LegformName = Literal["leg", "upper_leg"]
Load = Literal["femur_nm", "tibia_nm", "mcl_mm", "force_kn"]
TargetKind = Literal["pedestrian", "bicycle", "scooter"]
# The target crosses the lane, moves along it, or comes the other way while the car turns across its path.
Course = Literal["crossing", "along", "turning"]


class Tolerance(NamedTuple):
    """A row of table 2: the tested HIC15 that confirms a predicted colour. An open end is None."""

    least: Fraction | None
    below: Fraction | None

    def holds(self, hic15: Fraction) -> bool:
        return (self.least is None or hic15 >= self.least) and (self.below is None or hic15 < self.below)


@frozen(kw_only=True)
class Treatment:
    """A formula of table 3: the correction factor becomes (factor + `plus`) × `times`."""

    plus: int = 0
    times: Fraction

    def of(self, factor: Fraction) -> Fraction:
        return (factor + self.plus) * self.times

    def formula(self, factor: Fraction) -> str:
        base = f"({show(factor)} + {self.plus})" if self.plus else show(factor)
        return f"{base} × {self.times}"


@frozen
class Zone:
    """One of the equal zones of §3.1.3, such as C1. Its mirror lies on the car's other side."""

    row: ZoneRow
    number: int
    subzones: int
    mirror: str

    @property
    def name(self) -> str:
        return f"{self.row}{self.number}"

    @property
    def for_cyclists(self) -> bool:
        return self.row == "B"


class SlidingScale(NamedTuple):
    """The higher and the lower performance limit of a load, between which its points fall linearly."""

    full: Fraction
    nothing: Fraction

    def share(self, load: Fraction) -> Fraction:
        if load <= self.full:
            return ONE
        return ZERO if load >= self.nothing else (self.nothing - load) / (self.nothing - self.full)


@frozen(eq=False)
class Legform:
    """The aPLI or the upper legform. Each of its loads is an equal share of a point's score."""

    name: LegformName
    clause: str
    points: int
    scales: Mapping[Load, SlidingScale]

    @property
    def id(self) -> str:
        return f"impact.{self.name}"

    @property
    def title(self) -> Text:
        return Text(f"item.{self.name}")

    @property
    def table(self) -> str:
        """The input that lists its tests."""
        return f"{self.name}_tests"

    @property
    def size_key(self) -> str:
        """The vehicle's input that says how many points there are."""
        return f"{self.name}_points"

    @property
    def letter(self) -> str:
        return "L" if self.name == "leg" else "U"

    def label(self, point: int) -> str:
        return f"{self.letter}{point:+d}" if point else f"{self.letter}0"

    def point_id(self, point: int) -> str:
        return f"{self.id}.{self.label(point)}"

    def bands(self, load: Load) -> Bands:
        return Bands(("full", "partial", "nothing"), tuple(self.scales[load]))


@frozen(eq=False)
class Scenario:
    """A kind of AEB or FCW test, with what each of its speeds is worth."""

    name: str
    clause: str
    target: TargetKind
    course: Course
    target_kmh: int  # along the target's own path
    points: Mapping[int, int]  # by the car's speed in km/h
    function: Function = "aeb"
    avoidance_only: bool = False  # contact earns nothing, whatever speed was taken off

    @property
    def along_kmh(self) -> int:
        """The target's speed in the car's direction, which is V2 where the car avoids it."""
        return self.target_kmh if self.course == "along" else 0

    @property
    def unit(self) -> str:
        """Of the value that is rated."""
        if self.avoidance_only:
            return ""
        return "s" if self.function == "fcw" else "km/h"

    @cached_property
    def label(self) -> str:
        return f"{self.name}-FCW" if self.function == "fcw" else self.name

    @cached_property
    def id(self) -> str:
        return f"aeb.{self.label}"


class ConditionKey(NamedTuple):
    """The columns of a run that name its condition."""

    scenario: str
    function: Function
    speed_kmh: Fraction | int


@frozen(eq=False)
class Condition:
    """One row of table 8."""

    scenario: Scenario
    speed_kmh: int
    points: int
    bands: Bands  # points by V3 or, for a warning test, by TTC

    @cached_property
    def key(self) -> ConditionKey:
        return ConditionKey(self.scenario.name, self.scenario.function, self.speed_kmh)

    @cached_property
    def id(self) -> str:
        return f"{self.scenario.id}.{self.speed_kmh}kmh"

    @cached_property
    def title(self) -> Text:
        return verbatim(f"{self.scenario.label} {self.speed_kmh} km/h")


@frozen(kw_only=True)
class Clauses:
    """Where the text states the rules that have no record of their own to hold their clause."""

    impact_gate: str
    impact: str
    grid: str
    correction: str
    zones: str
    aeb: str
    activation: str
    grade: str
    tolerance_table: str
    treatment_table: str


@frozen(eq=False, kw_only=True)
class Rules:
    """One edition of the protocol."""

    clauses: Clauses
    grade_pct: tuple[int, int, int, int]  # the share of all points from which G+, G, A and M are given
    least_impact_points: int  # with fewer from the impact tests, the grade is P
    decimals: int  # to which each part's score is rounded

    head_points: int
    hic_limits: tuple[int, int, int, int]  # green, yellow, orange and brown lie below these
    colour_points: Mapping[Colour, Fraction]
    hic_tolerance_pct: int  # how far a verification test may be off
    lowest_factor: Fraction  # a correction factor from here to `highest_factor` stands
    highest_factor: Fraction
    stray_pct: tuple[int, int]  # up to these shares, "few" and "some" tests stray against the trend
    too_high_with_some_worse: Treatment  # with few, the factor is `highest_factor`
    too_low_with_few_better: Treatment
    too_low_with_some_better: Treatment
    tall_ble_mm: int  # a car whose bonnet leading edge is higher has no cyclist zones
    subzones: Mapping[ZoneRow, int]
    zones_across: int
    leg: Legform
    upper_leg: Legform
    head_cfc: int
    leg_cfc: int

    scenarios: tuple[Scenario, ...]
    aeb_factor: Fraction  # what a scenario's point is worth in the score
    slow_up_to_kmh: int  # the highest relative speed that `slow_scale` is for
    slow_scale: Bands  # points by V3, in km/h
    fast_scale: Bands
    warning_ttc_s: Fraction  # the least time to collision at a warning that scores
    activation_mps2: Fraction  # the deceleration from which AEB counts as active
    v1_before_s: Fraction  # how long before that V1 is taken

    @property
    def legforms(self) -> tuple[Legform, Legform]:
        return self.leg, self.upper_leg

    @property
    def impactor_ids(self) -> tuple[str, str, str]:
        return HEAD, self.leg.id, self.upper_leg.id

    @cached_property
    def warning_bands(self) -> Bands:
        return Bands(("full", "nothing"), (self.warning_ttc_s,), "≥")

    @cached_property
    def aeb_points(self) -> Fraction:
        return self.aeb_factor * sum(condition.points for condition in self.by_key.values())

    @cached_property
    def total(self) -> Fraction:
        return self.head_points + self.leg.points + self.upper_leg.points + self.aeb_points

    @cached_property
    def scale(self) -> Bands:
        return Bands(GRADES, tuple(self.total * share / 100 for share in self.grade_pct), "≥")

    def rounded(self, points: Fraction) -> Fraction:
        return half_up(points, self.decimals)

    @cached_property
    def hic_bands(self) -> Bands:
        return Bands(COLOURS, tuple(map(Fraction, self.hic_limits)), "<")

    def colour_of(self, hic15: Fraction) -> Colour:
        """Table 1."""
        return COLOURS[bisect_right(self.hic_limits, floor(hic15))]

    @cached_property
    def colour_step(self) -> Fraction:
        """The points of every colour are whole multiples of this."""
        return Fraction(1, lcm(*(points.denominator for points in self.colour_points.values())))

    @cached_property
    def colour_steps(self) -> dict[Colour, int]:
        return {colour: int(points / self.colour_step) for colour, points in self.colour_points.items()}

    @cached_property
    def tolerances(self) -> dict[Colour, Tolerance]:
        """Table 2, which prints each limit of table 1 over 1 ± the tolerance, to two decimals."""
        share = Fraction(self.hic_tolerance_pct, 100)
        least = [None, *(half_up(limit / (1 + share), 2) for limit in self.hic_limits)]
        below = [*(half_up(limit / (1 - share), 2) for limit in self.hic_limits), None]
        return dict(zip(COLOURS, map(Tolerance, least, below), strict=True))

    @cached_property
    def zones(self) -> dict[str, Zone]:
        zones = (
            Zone(row, number, subzones, f"{row}{self.zones_across + 1 - number}")
            for row, subzones in self.subzones.items()
            for number in range(1, self.zones_across + 1)
        )
        return {zone.name: zone for zone in zones}

    def zones_of(self, tall: bool) -> list[Zone]:
        """Those of a car whose bonnet leading edge is, or is not, above `tall_ble_mm`."""
        return [zone for zone in self.zones.values() if not (tall and zone.for_cyclists)]

    @cached_property
    def conditions(self) -> dict[Scenario, list[Condition]]:
        return {
            scenario: [
                Condition(scenario, speed, points, self._bands(scenario, speed, points))
                for speed, points in scenario.points.items()
            ]
            for scenario in self.scenarios
        }

    @cached_property
    def by_key(self) -> dict[ConditionKey, Condition]:
        return {condition.key: condition for own in self.conditions.values() for condition in own}

    def _bands(self, scenario: Scenario, speed_kmh: int, points: int) -> Bands:
        """The scale of a condition, without the bands above what it is worth."""
        if scenario.function == "fcw":
            return Bands((str(points), "0"), (self.warning_ttc_s,), "≥")
        slow = speed_kmh - scenario.along_kmh <= self.slow_up_to_kmh
        scale = self.slow_scale if slow else self.fast_scale
        too_high = sum(Fraction(label) > points for label in scale.labels)
        return Bands(scale.labels[too_high:], scale.edges[too_high:], scale.sign)

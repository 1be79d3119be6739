"""The words that name a test, and the AEB conditions that are made of them."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple, get_args

from safegrade.core.frozen import frozen
from safegrade.core.text import Text

Direction = Literal["reverse", "forward"]
Target = Literal["car", "bollard", "pillar", "child"]
PathKind = Literal["straight", "turn"]
Impact = Literal["centre", "offset", "angled", "side"]
Lock = Literal["left", "right"]
Slot = Literal["parallel-front", "parallel-rear", "perpendicular-left", "perpendicular-right"]
SlotKind = Literal["parallel", "perpendicular"]

DIRECTIONS: tuple[Direction, ...] = get_args(Direction)
TARGETS: tuple[Target, ...] = get_args(Target)
PATHS: tuple[PathKind, ...] = get_args(PathKind)
IMPACTS: tuple[Impact, ...] = get_args(Impact)
SLOTS: tuple[Slot, ...] = get_args(Slot)


def kind_of(slot: Slot) -> SlotKind:
    return "parallel" if slot in ("parallel-front", "parallel-rear") else "perpendicular"


class ConditionKey(NamedTuple):
    """The columns of a run that name its condition."""

    direction: Direction
    target: Target
    path: PathKind
    impact: Impact
    speed_kmh: Fraction | int


@frozen(eq=False, kw_only=True)
class Scenario:
    """One way to drive at a target. A formal one counts toward the grade, and the others are monitored."""

    direction: Direction
    target: Target
    path: PathKind
    impact: Impact
    formal: bool
    clause: str
    lock: Lock | None  # the way that the wheel is turned
    speeds_kmh: tuple[int, ...]
    warning_points: Fraction  # at each speed
    braking_points: Fraction

    @property
    def name(self) -> str:
        return f"{self.direction}-{self.target}-{self.path}-{self.impact}"

    @cached_property
    def title(self) -> Text:
        return Text(
            "low_speed.condition",
            direction=Text(f"word.{self.direction}"),
            target=Text(f"word.{self.target}"),
            path=Text(f"word.{self.path}"),
            impact=Text(f"word.{self.impact}"),
        )

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        return tuple(Condition(self, speed) for speed in self.speeds_kmh)


@frozen(eq=False)
class Condition:
    """A scenario at one speed. A monitored one has a single item, so its two ids are the same."""

    scenario: Scenario
    speed_kmh: int

    @cached_property
    def key(self) -> ConditionKey:
        scenario = self.scenario
        return ConditionKey(
            scenario.direction, scenario.target, scenario.path, scenario.impact, self.speed_kmh
        )

    @cached_property
    def warning_id(self) -> str:
        return self._id("warning")

    @cached_property
    def braking_id(self) -> str:
        return self._id("braking")

    def _id(self, part: str) -> str:
        return f"{part if self.scenario.formal else 'monitoring'}.{self.scenario.name}-{self.speed_kmh}kmh"

    @cached_property
    def points(self) -> Fraction:
        return self.scenario.warning_points + self.scenario.braking_points

    @cached_property
    def title(self) -> Text:
        return Text("low_speed.at_speed", condition=self.scenario.title, speed=self.speed_kmh)

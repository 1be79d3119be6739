"""What an edition of the truck protocol has to state. The numbers are in `editions`."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import cache, cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple, get_args

from safegrade.core.bands import Bands
from safegrade.core.exact import ZERO, show
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.protocols.runs import Function

if TYPE_CHECKING:
    from safegrade.analysis.signals.approach import Motion

GRADES = ("G", "A", "M", "P", "unrated")
TargetKind = Literal["vehicle", "pedestrian", "bicycle"]
Group = Literal["car", "vru"]
GROUPS: tuple[Group, ...] = get_args(Group)


@frozen
class FactorTable:
    """A table of ω by impact speed and test speed.

    Each line of `quarters` is the upper end of a band of impact speeds, then ω in quarters with one digit
    for each of `speeds_kmh`; "-" is the table's dash. Past the last line ω is 0.
    """

    name: str
    speeds_kmh: range
    quarters: str


@cache
def _column(table: FactorTable, speed_kmh: int) -> Bands:
    """Neighbouring rows of one ω make one band. A test speed past the table takes its last column."""
    column = table.speeds_kmh.index(min(speed_kmh, table.speeds_kmh[-1]))
    ends: dict[str, int] = {}
    for line in table.quarters.strip().split("\n"):
        end, digits = line.split()
        if digits[column] not in "-0":
            ends[show(Fraction(int(digits[column]), 4))] = int(end)
    return Bands.of(" ".join([*ends, "0"]), *ends.values())


@frozen
class Scenario:
    """A kind of test. One without a factor table tests the warning."""

    name: str
    clause: str
    target: TargetKind
    motion: Motion
    target_kmh: int  # along the lane; a braking target starts at the truck's speed instead
    table: str | None
    crossing_kmh: int = 0

    @cached_property
    def function(self) -> Function:
        return "aeb" if self.table else "fcw"

    @property
    def group(self) -> Group:
        return "car" if self.target == "vehicle" else "vru"

    @property
    def label(self) -> str:
        return f"{self.name}-FCW" if self.function == "fcw" else self.name

    @property
    def id(self) -> str:
        return f"{self.group}.{self.label}"

    @cached_property
    def unit(self) -> str:
        """Of the value that is rated."""
        return "s" if self.function == "fcw" else "km/h"


class ConditionKey(NamedTuple):
    """The columns of a run that name its condition."""

    scenario: str
    function: Function
    speed_kmh: Fraction | int
    overlap_pct: Fraction | int | None
    gap_m: Fraction | int | None
    target_decel_mps2: Fraction | int | None


@frozen
class Condition:
    """One row of tables 3-1 to 3-4, 3-7 and 3-8."""

    scenario: Scenario
    speed_kmh: int
    points: Fraction
    overlap_pct: int | None = None
    gap_m: int | None = None
    target_decel_mps2: int | None = None

    @cached_property
    def key(self) -> ConditionKey:
        name, function = self.scenario.name, self.scenario.function
        return ConditionKey(
            name, function, self.speed_kmh, self.overlap_pct, self.gap_m, self.target_decel_mps2
        )

    @property
    def _parts(self) -> list[tuple[int, str, str]]:
        """Each number that tells it from the others, with its unit as an id and as a title write it."""
        parts = (
            (self.speed_kmh, "kmh", "km/h"),
            (self.gap_m, "m", "m"),
            (self.target_decel_mps2, "mps2", "m/s²"),
            (self.overlap_pct, "pct", "%"),
        )
        return [(value, suffix, unit) for value, suffix, unit in parts if value is not None]

    @cached_property
    def id(self) -> str:
        return f"{self.scenario.id}." + "-".join(f"{value}{suffix}" for value, suffix, _ in self._parts)

    @cached_property
    def title(self) -> Text:
        parts = [f"{value} {unit}" for value, _, unit in self._parts]
        return Text("truck.condition", scenario=self.scenario.label, parts=parts)


@frozen(eq=False, kw_only=True)
class Rules:
    """One edition of the protocol."""

    conditions: tuple[Condition, ...]  # those of one scenario stand together
    factor_tables: tuple[FactorTable, ...]
    warning_lead_s: Fraction  # the least time from a valid warning to AEB
    warning_modes: int  # how many modes a valid warning has at least
    grade_pct: tuple[int, int, int]  # the share of all points from which G, A and M are given
    grade_table: str
    group_clauses: Mapping[Group, str]
    precheck_clause: str

    @cached_property
    def total(self) -> Fraction:
        return sum((condition.points for condition in self.conditions), ZERO)

    @cached_property
    def scale(self) -> Bands:
        return Bands.of("G A M P", *(self.total * share / 100 for share in self.grade_pct), sign="≥")

    @cached_property
    def warning_lead(self) -> Bands:
        return Bands.of("valid late", self.warning_lead_s, sign="≥")

    @cached_property
    def by_key(self) -> dict[ConditionKey, Condition]:
        return {condition.key: condition for condition in self.conditions}

    @cached_property
    def scenarios(self) -> dict[Scenario, list[Condition]]:
        """In whatever order an edition lists them, so that it can add a speed at the end."""
        by_scenario: dict[Scenario, list[Condition]] = {}
        for condition in self.conditions:
            by_scenario.setdefault(condition.scenario, []).append(condition)
        return by_scenario

    def factor_table(self, scenario: Scenario) -> FactorTable:
        return next(table for table in self.factor_tables if table.name == scenario.table)

    @cached_property
    def _bands_by_id(self) -> dict[str, Bands]:
        return {condition.id: self._bands_of(condition) for condition in self.conditions}

    def bands(self, condition: Condition) -> Bands:
        """ω by impact speed, or for a warning test whether its lead is valid."""
        return self._bands_by_id[condition.id]

    def _bands_of(self, condition: Condition) -> Bands:
        if condition.scenario.function == "fcw":
            return self.warning_lead
        return _column(self.factor_table(condition.scenario), condition.speed_kmh)

"""The protocol's conditions and factors, each with its table."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import groupby
from typing import TYPE_CHECKING

from safegrade.exact import exact, show
from safegrade.locales import Text
from safegrade.scoring.bands import Bands

if TYPE_CHECKING:
    from safegrade.signals.approach import Motion

GRADES = ("G", "A", "M", "P", "unrated")
TOTAL = 32
SCALE = Bands.of("G A M P", *(TOTAL * Fraction(share, 100) for share in (80, 70, 60)), sign="≥")  # table 4-1
FCW_LEAD = Bands.of("valid late", 0.8, sign="≥")  # §3.2.1 a)
FCW_MODES = 2  # §3.2.1 b)
TRUCK_WIDTHS_M = (2.0, 2.6)  # what a width that is not given can be
PEDESTRIAN_WIDTHS_M, BICYCLE_LENGTHS_M = (0.2, 0.8), (1.5, 2.0)

# ω in quarters. A row is the upper end of its band of impact speeds, then one digit for each test
# speed from the table's first in steps of 5 km/h; "-" is the table's dash. Rows after
# the last one with a factor above 0 may be left out.
_FACTORS = {
    "3-5": (
        10,
        """
         5 44444444444444444
        10 00223333333333333
        15 -0223333333333333
        20 --002222223333333
        25 ---02222222222333
        30 ----0011222222223
        35 -----011112222222
        40 ------00111222222
        45 -------0011112222
        50 --------001111222
        55 ---------00111112
        60 ----------0011111
        65 -----------001111
        70 ------------00111
        75 -------------0011
        80 --------------001
        85 ---------------00
        90 ----------------0
        """,
    ),
    "3-6": (
        30,
        """
         5 4444444444444
        10 0022333333333
        15 -022333333333
        20 --00222222333
        25 ---0222222222
        30 ----001122222
        35 -----01111222
        40 ------0011122
        45 -------001111
        50 --------00111
        55 ---------0011
        60 ----------001
        65 -----------00
        70 ------------0
        """,
    ),
    "3-9": (
        10,
        """
         2 444444444
        10 011223333
        15 -00112222
        20 --0112222
        25 ---001111
        30 ----01111
        35 -----0000
        """,
    ),
    "3-10": (
        20,
        """
         2 4444444
        10 1122333
        15 1111222
        20 0011222
        25 -000111
        30 --00111
        35 ---0000
        """,
    ),
    "3-11": (
        25,
        """
         2 44444444
        10 01122333
        15 00011222
        20 00011222
        25 00000111
        30 -0000111
        35 --000000
        """,
    ),
}
LAST_HPLA_COLUMN = 50  # table 3-10 ends here, the test speeds do not


@cache
def factors(table: str, speed_kmh: int) -> Bands:
    """One column of an ω table, with neighbouring rows of the same ω as one band."""
    first, text = _FACTORS[table]
    ends: dict[str, int] = {}
    for line in text.strip().split("\n"):
        end, digits = line.split()
        digit = digits[min((speed_kmh - first) // 5, len(digits) - 1)]
        if digit not in "-0":
            ends[show(Fraction(int(digit), 4))] = int(end)
    return Bands.of(" ".join([*ends, "0"]), *ends.values())


@dataclass(frozen=True)
class Scenario:
    name: str
    function: str
    clause: str
    motion: Motion
    target_kmh: int  # along the lane; HCRb's target starts at the truck's speed
    table: str

    @property
    def group(self) -> str:
        return "car" if self.clause == "3.1.1" else "vru"

    @property
    def label(self) -> str:
        return self.name + "-FCW" * (self.function == "fcw")

    @property
    def id(self) -> str:
        return f"{self.group}.{self.label}"


@dataclass(frozen=True)
class Condition:
    scenario: Scenario
    speed_kmh: int
    points: Fraction
    overlap_pct: int | None = None
    gap_m: int | None = None
    target_decel_mps2: int | None = None

    @property
    def key(self) -> tuple[object, ...]:
        scenario = self.scenario
        return (
            scenario.name,
            scenario.function,
            self.speed_kmh,
            self.overlap_pct,
            self.gap_m,
            self.target_decel_mps2,
        )

    @property
    def bands(self) -> Bands:
        return factors(self.scenario.table, self.speed_kmh) if self.scenario.table else FCW_LEAD

    @property
    def _parts(self) -> list[tuple[int, str, str]]:
        parts = (
            (self.speed_kmh, "kmh", "km/h"),
            (self.gap_m, "m", "m"),
            (self.target_decel_mps2, "mps2", "m/s²"),
            (self.overlap_pct, "pct", "%"),
        )
        return [(value, suffix, unit) for value, suffix, unit in parts if value is not None]

    @property
    def id(self) -> str:
        return f"{self.scenario.id}." + "-".join(f"{value}{suffix}" for value, suffix, _ in self._parts)

    @property
    def title(self) -> Text:
        return Text(
            "truck.condition",
            scenario=self.scenario.label,
            parts=[f"{v} {unit}" for v, _, unit in self._parts],
        )


def _series(scenario: Scenario, slowest: int, fastest: int, points: float = 0.15) -> list[Condition]:
    overlaps = (0, 50) if scenario.group == "car" else (None,)
    speeds = range(slowest, fastest + 1, 5)
    return [Condition(scenario, speed, exact(points), overlap) for overlap in overlaps for speed in speeds]


def _crossing(name: str, points: float = 0.15) -> list[Condition]:
    return _series(Scenario(name, "aeb", "3.2.1", "crossing", 0, "3-9"), 10, 50, points)


_HCRB = Scenario("HCRb", "aeb", "3.1.1", "braking", 0, "3-5")
CONDITIONS = (
    *_series(Scenario("HCRs", "aeb", "3.1.1", "standing", 0, "3-5"), 10, 90),  # table 3-1
    *_series(Scenario("HCRm", "aeb", "3.1.1", "moving", 20, "3-6"), 30, 90),  # table 3-2
    *(  # table 3-3
        Condition(_HCRB, speed, exact(points), overlap, gap, decel)
        for overlap in (0, 50)
        for decel, at_30_m in ((2, 0.20), (6, 0.25))
        for speed, gap, points in ((50, 12, 0.20), (80, 30, at_30_m), (50, 40, 0.15), (80, 50, 0.15))
    ),
    *_series(Scenario("HTRs", "aeb", "3.1.1", "standing", 0, "3-5"), 10, 90),  # table 3-4
    *_crossing("HPFA-50"),  # table 3-7
    *_crossing("HPNA-25"),
    *_crossing("HPNA-75"),
    *_crossing("HPNCO-50", 0.20),
    *_series(Scenario("HPLA-25", "aeb", "3.2.1", "moving", 5, "3-10"), 20, 60),
    *_series(Scenario("HPLA-50", "aeb", "3.2.1", "moving", 5, "3-10"), 20, 60),
    *_series(Scenario("HPLA-25", "fcw", "3.2.1", "moving", 5, ""), 50, 90),
    *_crossing("HBNA-50"),  # table 3-8
    *_series(Scenario("HBLA-25", "aeb", "3.2.1", "moving", 15, "3-11"), 25, 60),
    *_series(Scenario("HBLA-50", "aeb", "3.2.1", "moving", 15, "3-11"), 25, 60),
    *_series(Scenario("HBLA-25", "fcw", "3.2.1", "moving", 20, ""), 50, 90),
)
BY_KEY = {condition.key: condition for condition in CONDITIONS}
SCENARIOS = {scenario: list(own) for scenario, own in groupby(CONDITIONS, lambda each: each.scenario)}

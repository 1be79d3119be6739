"""The protocol's numbers, each with its clause."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from safegrade.core.bands import Bands
from safegrade.core.exact import exact
from safegrade.core.figures import COLOURS
from safegrade.core.text import Text

if TYPE_CHECKING:
    from safegrade.analysis.signals.approach import Motion

GRADES = ("G+", "G", "A", "M", "P")
TOTAL, IMPACT_GATE, HEAD_POINTS, AEB_POINTS = 48, 15, 18, 18  # §2, §3.1
SCALE = Bands.of(
    "G+ G A M P", *(TOTAL * Fraction(share, 100) for share in (75, 70, 60, 50)), sign="≥"
)  # table 12

HIC_COLOURS = Bands.of(" ".join(COLOURS), 650, 1000, 1350, 1700, sign="<")  # table 1
COLOUR_POINTS = {colour: Fraction(4 - n, 4) for n, colour in enumerate(COLOURS)}
ACCEPTED = {  # table 2: from, and up to but not including
    "green": (exact(0), exact(722.22)),
    "yellow": (exact(590.91), exact(1111.11)),
    "orange": (exact(909.09), exact(1500)),
    "brown": (exact(1227.27), exact(1888.89)),
    "red": (exact(1545.45), None),
}
BLUE = "blue"
DEFAULTS = {"default-green": "green", "default-red": "red"}
LOWEST_FACTOR, HIGHEST_FACTOR = Fraction(3, 4), Fraction(5, 4)  # §3.1.2.2
OUTLIERS = Bands.of("few some many", 0.1, 0.3)  # table 3
TALL_BLE_MM = 850  # §3.1.3
SUBZONES = {"C": 4, "A": 4, "B": 2}
ZONES = tuple(f"{row}{n}" for row in SUBZONES for n in range(1, 7))


@dataclass(frozen=True)
class Legform:
    name: str
    letter: str
    clause: str
    points: int
    scales: dict[str, tuple[Fraction, Fraction]]  # the higher and the lower performance limit

    def label(self, point: int) -> str:
        return f"{self.letter}{point:+d}" if point else f"{self.letter}0"

    def bands(self, name: str) -> Bands:
        return Bands.of("full partial nothing", *self.scales[name])


LEG = Legform(  # table 5
    "leg",
    "L",
    "3.2",
    9,
    {
        "femur_nm": (exact(382), exact(427)),
        "tibia_nm": (exact(345), exact(390)),
        "mcl_mm": (exact(25), exact(30)),
    },
)
UPPER_LEG = Legform("upper_leg", "U", "3.3", 3, {"force_kn": (exact(5), exact(6))})  # table 7
HEAD_CFC, LEG_CFC = 1000, 180

AEB_FACTOR = Fraction(3, 10)  # §4.1
SLOW_UP_TO_KMH = 40
SLOW_SCALE = Bands.of("4 3 2 1 0", 38, 28, 18, 8, sign="≥")  # tables 9 to 11
FAST_SCALE = Bands.of("3 1.5 0", 28, 18, sign="≥")  # §4.2.2, §4.3.1.2, §4.4.2
FCW_TTC = Bands.of("1 0", 1.7, sign="≥")  # §4.3.2
ACTIVATION_MPS2, V1_BEFORE_S = Fraction(1, 2), 0.1  # §4.2.1 a)
CAR_WIDTHS_M = (1.4, 2.2)  # what a width that is not given can be
TARGET_SIZES_M = {"P": (0.2, 0.8), "B": (1.5, 2.0), "S": (1.5, 2.0)}


@dataclass(frozen=True)
class Scenario:
    name: str
    clause: str
    points: dict[int, int]  # by speed in km/h
    along_kmh: int = 0  # the target's speed along the lane
    function: str = "aeb"
    avoidance_only: bool = False

    @property
    def label(self) -> str:
        return self.name + "-FCW" * (self.function == "fcw")

    @property
    def motion(self) -> Motion:
        return "moving" if self.along_kmh else "crossing"

    def condition_id(self, speed_kmh: object) -> str:
        return f"aeb.{self.label}.{speed_kmh}kmh"

    def title(self, speed_kmh: object) -> Text:
        return Text("verbatim", value=f"{self.label} {speed_kmh} km/h")

    def scale(self, speed_kmh: int) -> Bands:
        """The bands of V3, without those above what the condition is worth."""
        if self.function == "fcw":
            return FCW_TTC
        scale = SLOW_SCALE if speed_kmh - self.along_kmh <= SLOW_UP_TO_KMH else FAST_SCALE
        skip = sum(Fraction(label) > self.points[speed_kmh] for label in scale.labels)
        return Bands(scale.labels[skip:], scale.edges[skip:], scale.sign)


SCENARIOS = (  # table 8
    Scenario("CPNA-25", "4.2", {20: 2, 40: 4, 60: 3}),
    Scenario("CPFOA-50", "4.2", {20: 2, 40: 4}),
    Scenario("CPLA-25", "4.2", {35: 3, 55: 3}, along_kmh=5),
    Scenario("CPNSOC-50", "4.2", {40: 4, 60: 3}),
    Scenario("CPNDOC-50", "4.2", {20: 2, 30: 3}),
    Scenario("CBNA-50", "4.3.1", {20: 2, 40: 4, 60: 3}),
    Scenario("CBLA-50", "4.3.1", {45: 3, 65: 3}, along_kmh=15),
    Scenario("CBLA-50", "4.3.2", {65: 1}, along_kmh=15, function="fcw"),
    Scenario("CSFA-50", "4.4", {20: 2, 40: 4, 60: 3}),
    Scenario("CSFtap-50", "4.4.3", {15: 2}, avoidance_only=True),
)
BY_KEY: dict[tuple[object, ...], Scenario] = {
    (each.name, each.function, speed): each for each in SCENARIOS for speed in each.points
}

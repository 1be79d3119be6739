"""The protocol's conditions and numbers, each with its clause."""

from dataclasses import dataclass
from fractions import Fraction

from safegrade.core.bands import Bands
from safegrade.core.exact import exact
from safegrade.core.text import Text

GRADES = ("S", "A", "B", "unrated")
TOTAL = 100
SCALE = Bands.of("S A B unrated", 75, 60, 40, sign="≥")  # table 31
MOST_TRIALS = 3  # §5.2.2 (7), §5.2.4 (4)
ADVISED_TTC_S = exact(0.6)  # §6.1
BONUSES = ("forward_auto_on", "reverse_auto_on", "standard_on_all_trims", "self_calibrating")  # §6.2

LEAST_RATE_HZ = 100  # §4.2.3 (1)
SPEED_ACCURACY_KMH = 0.1  # table 1
SPEED_TOLERANCE_KMH = 1  # tables 3 to 24: +1/−0
GATE_M, GATE_DEG = 2.0, 30.0  # §5.2.1 (7), §5.2.2 (3)
MOST_THROTTLE_PCT = 50  # §5.2.2 (3)
AFTER_OUTCOME_S = 2.0  # §5.2.1 (5)
OFFSET_M, ANGLED_DEG, SIDE_DEG = 0.40, 45, 10  # §5.1
USUAL_RUN_UP = {  # §4.5.2
    ("straight", 3): "1–2 m",
    ("straight", 6): "5–6 m",
    ("straight", 9): "8–9 m",
    ("turn", 3): "30°",
    ("turn", 6): "90°",
}
TEST_LOAD_KG, MASS_TOLERANCE = 200, Fraction(1, 100)  # formula 3
WEATHER_INTERVAL_MIN = 10  # §4.2.2 (5)
REST_MIN, REST_WITH_MEMORY_MIN = 3, 10  # §5.2.2 (6)
OFFSET_MEASUREMENTS = 3  # §4.6 (5)

SLOTS = ("parallel-front", "parallel-rear", "perpendicular-left", "perpendicular-right")
SLOT_LENGTH_M, SLOT_WIDTH_M = 6.0, 2.4  # tables 25, 27
SEARCH_KMH, SEARCH_TOLERANCE_KMH = 10, 2  # §5.1.9
SIDE_DISTANCE_M, SIDE_TOLERANCE_M = exact(1.2), exact(0.2)
MANUAL_SPEED_KMH = 5  # §5.2.4 (1)
MOST_GEAR_CHANGES, MOST_ANGLE_DEG, LEAST_GAP_M = 5, 3, exact(0.10)  # tables 26, 28
WHEEL_DISTANCE_M = {"parallel": (exact(0.05), exact(0.30)), "perpendicular": (exact(0.10), None)}
SEARCH_POINTS, GEAR_POINTS, ANGLE_POINTS, POSITION_POINTS, EXIT_POINTS = map(
    exact, (0.3, 0.3, 0.4, 1, 1)
)  # §6.1
SLOT_POINTS = 3


@dataclass(frozen=True)
class Condition:
    direction: str
    target: str
    path: str
    impact: str
    formal: bool

    @property
    def name(self) -> str:
        return f"{self.direction}-{self.target}-{self.path}-{self.impact}"

    @property
    def speeds(self) -> tuple[int, ...]:
        return (3, 6, 9) if (self.direction, self.path) == ("forward", "straight") else (3, 6)

    @property
    def warning_points(self) -> Fraction:
        return exact(0.5 if len(self.speeds) == 3 else 1)

    @property
    def braking_points(self) -> Fraction:
        return exact(1.5 if len(self.speeds) == 3 else 2)

    @property
    def clause(self) -> str:
        return f"5.1.{TARGETS.index(self.target) + (1 if self.direction == 'reverse' else 5)}"

    @property
    def lock(self) -> str | None:
        """The way that the wheel is turned, from tables 3 to 24."""
        if self.path == "straight":
            return None
        return "right" if (self.direction == "reverse") != (self.impact == "side") else "left"

    @property
    def title(self) -> Text:
        words = {
            name: Text(f"word.{getattr(self, name)}") for name in ("direction", "target", "path", "impact")
        }
        return Text("low_speed.condition", **words)

    def key(self, speed_kmh: object) -> tuple[object, ...]:
        return self.direction, self.target, self.path, self.impact, speed_kmh

    def id(self, part: str, speed_kmh: object) -> str:
        return f"{part if self.formal else 'monitoring'}.{self.name}-{speed_kmh}kmh"

    def title_at(self, speed_kmh: object) -> Text:
        return Text("low_speed.at_speed", condition=self.title, speed=speed_kmh)


def _conditions(formal: bool, table: dict[str, str]) -> list[Condition]:
    rows = ([*scene.split(), *way.split()] for scene, ways in table.items() for way in ways.split(", "))
    return [Condition(direction, target, path, impact, formal) for direction, target, path, impact in rows]


TARGETS = ("car", "bollard", "pillar", "child")
FORMAL = _conditions(  # table 29
    True,
    {
        "reverse car": "straight centre, turn centre, straight offset, straight angled, straight side",
        "reverse bollard": "straight centre",
        "reverse pillar": "straight offset, turn side",
        "reverse child": "straight offset, turn centre",
        "forward car": "straight centre, straight offset",
        "forward bollard": "straight centre",
        "forward pillar": "turn side",
    },
)
MONITORED = _conditions(  # table 30
    False,
    {
        "reverse car": "turn offset, turn angled",
        "reverse bollard": "turn centre, straight offset, turn offset",
        "reverse pillar": "turn offset",
        "reverse child": "straight centre, turn offset, turn side",
        "forward car": "turn centre, turn offset, straight angled, turn angled, straight side",
        "forward bollard": "turn centre, straight offset, turn offset, turn side",
        "forward child": "straight centre, turn centre, straight offset, turn offset, turn side",
    },
)
BY_KEY = {each.key(speed): each for each in (*FORMAL, *MONITORED) for speed in each.speeds}

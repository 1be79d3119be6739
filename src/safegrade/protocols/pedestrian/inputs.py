"""What a pedestrian assessment holds."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import ClassVar, Literal, NamedTuple, Self, get_args

from safegrade.analysis.track_settings import (
    DECELERATION,
    TrackAssessment,
    TrackSettings,
    TrackVehicle,
    channel_map,
)
from safegrade.core.errors import refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.assessment.common import RECORDING, Recorded, RepeatReadings, SolverResults
from safegrade.files.assessment.compounds import WorstOfList, block
from safegrade.files.assessment.field_types import FLAG, Choice, Number, count, peak
from safegrade.files.assessment.folders import Folders
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, FieldType, RuledHint, RuledType, entry
from safegrade.files.assessment.tables import table
from safegrade.files.formats.text import clip, tidy
from safegrade.protocols.pedestrian import sensors
from safegrade.protocols.pedestrian.gauges import LegTable
from safegrade.protocols.pedestrian.grid.prediction import HIC, HIC_LIMITS, Marking, Predicted
from safegrade.protocols.pedestrian.grid.table import GridTable
from safegrade.protocols.pedestrian.rules import COLOURS, ConditionKey, Legform, Load, Rules
from safegrade.protocols.runs import FUNCTIONS, SPEED, Collision, Function, with_logs

FactorRounding = Literal["rounded", "exact"]
FcwScenario = Literal["separate", "merged"]
Hint = RuledHint[Rules]
KEYS = ConditionKey._fields
RESULTS = ("contact", "impact_speed_kmh", "v1_kmh", "v3_kmh", "warned", "warning_ttc_s")
_INDEX = count(99, -99)
_MOMENT = WorstOfList("N·m", 0, 3000, magnitude=True)
_ACTIVATION = Hint(
    lambda rules: Text("hint.activation", limit=rules.activation_mps2, clause=rules.clauses.activation)
)


class Spot(NamedTuple):
    """A place on the headform grid."""

    row: int
    column: int

    @property
    def title(self) -> Text:
        return Text("pedestrian.point", row=self.row, column=self.column)


@frozen
class LegPoint(FieldType[int]):
    """A legform's point, such as L-3, as its number."""

    letter: str

    def parse(self, cell: Cell, reader: Reader) -> int:
        match = re.fullmatch(rf"{self.letter}?([-+]?\d{{1,2}})", tidy(str(cell.value)).replace(" ", ""), re.I)
        if not match:
            raise refusal(Text("error.leg_point", value=clip(cell.value), letter=self.letter))
        return int(match[1])


class Impact(SolverResults, Recorded):
    """A row that may name an impactor's recording or simulation."""


class HeadPoint(Impact):
    """A row about one spot of the grid."""

    row: int = entry(_INDEX, required=True)
    column: int = entry(_INDEX, required=True)
    recording: Path | None = entry(RECORDING)

    @property
    def spot(self) -> Spot:
        return Spot(self.row, self.column)


class GridPoint(Predicted, HeadPoint):
    """A point with the maker's prediction, which its recording may simulate."""

    def marking(self, rules: Rules) -> Marking | None:
        """A predicted HIC15 is told by its colour. None where the prediction is missing."""
        prediction = self.prediction
        return (
            prediction if prediction is None or isinstance(prediction, str) else rules.colour_of(prediction)
        )

    @property
    def is_predicted(self) -> bool:
        """Whether the correction factor applies: to all but the default and the blue points."""
        return not isinstance(self.prediction, str) or self.prediction in COLOURS

    @property
    def zone(self) -> str | Spot:
        """A blue point without a label is a zone of its own."""
        return tidy(self.blue_zone).casefold() if self.blue_zone else self.spot


class HeadTest(HeadPoint):
    """A verification test, or the test of a blue zone."""

    hic15: Fraction | None = entry(HIC, hint=HIC_LIMITS)
    valid: bool = entry(FLAG, True)


def _zone_names(rules: Rules) -> Choice[str]:
    return Choice(tuple(rules.zones))


class ZoneTest(Impact):
    """The lab's test in a zone, the maker's extra test in it, or both."""

    zone: str = entry(RuledType(_zone_names), required=True)
    hic15: Fraction | None = entry(HIC, hint=HIC_LIMITS)
    extra_hic15: Fraction | None = entry(HIC, hint=HIC_LIMITS)
    extra_subzones: int | None = entry(count(99))
    recording: Path | None = entry(RECORDING)
    valid: bool = entry(FLAG, True)


class LegformTest(Impact):
    """A test with either legform."""

    point: int = entry(LegPoint(""), required=True)
    recording: Path | None = entry(RECORDING)
    valid: bool = entry(FLAG, True)

    @property
    def loads(self) -> Mapping[Load, Fraction | None]:
        raise NotImplementedError

    @property
    def counts(self) -> bool:
        """A row with neither a load nor a recording only lists its point."""
        return self.valid and self.given("recording", *self.loads)


class LegTest(LegformTest):
    """A test with the aPLI."""

    SYNONYMS: ClassVar[Mapping[str, tuple[str, ...]]] = {"mcl_mm": ("MCL",)}

    point: int = entry(LegPoint("L"), required=True)
    femur_nm: Fraction | None = entry(_MOMENT, hint=Hint(lambda rules: rules.leg.bands("femur_nm")))
    tibia_nm: Fraction | None = entry(_MOMENT, hint=Hint(lambda rules: rules.leg.bands("tibia_nm")))
    mcl_mm: Fraction | None = entry(peak("mm", 200), hint=Hint(lambda rules: rules.leg.bands("mcl_mm")))

    @property
    def loads(self) -> Mapping[Load, Fraction | None]:
        return {"femur_nm": self.femur_nm, "tibia_nm": self.tibia_nm, "mcl_mm": self.mcl_mm}


class UpperLegTest(LegformTest):
    point: int = entry(LegPoint("U"), required=True)
    force_kn: Fraction | None = entry(
        peak("kN", 100), hint=Hint(lambda rules: rules.upper_leg.bands("force_kn"))
    )

    @property
    def loads(self) -> Mapping[Load, Fraction | None]:
        return {"force_kn": self.force_kn}


def _scenario_names(rules: Rules) -> Choice[str]:
    return Choice(tuple(dict.fromkeys(scenario.name for scenario in rules.scenarios)))


class Run(Collision):
    """One run, or a row that only lists its condition. V2 is `impact_speed_kmh`."""

    SYNONYMS: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "v1_kmh": (
            "V1",
            "主车车速 V1",
            "激活前车速",
            "激活前速度",
            "AEB 激活前车速",
            "AEB 激活前速度",
            "AEB 激活前速度 V1",
        ),
        "impact_speed_kmh": ("V2", "v2_kmh", "碰撞时速度 V2", "碰撞速度 V2", "Impact speed V2"),
        "v3_kmh": ("V3", "制动减速量", "减速量", "减速量 V3", "Speed reduction"),
        "warning_ttc_s": ("TTC", "报警时刻 TTC", "FCW 报警 TTC"),
    }

    scenario: str = entry(RuledType(_scenario_names), required=True)
    function: Function = entry(Choice(FUNCTIONS), "aeb")
    speed_kmh: Fraction = entry(SPEED, required=True)
    v1_kmh: Fraction | None = entry(SPEED, hint=Text("hint.nominal"))
    v3_kmh: Fraction | None = entry(Number("km/h", -20, 150), hint=Text("hint.v3"))
    warning_ttc_s: Fraction | None = entry(Number("s", 0, 60), hint=Hint(lambda rules: rules.warning_bands))

    @property
    def key(self) -> ConditionKey:
        return ConditionKey(self.scenario, self.function, self.speed_kmh)


class Vehicle(TrackVehicle):
    """The car, and how its front is marked."""

    aeb_standard: bool | None = entry(FLAG, hint=Hint(lambda rules: f"§{rules.clauses.grade}"))
    aeb_fitted: bool = entry(FLAG, True)
    ble_height_mm: Fraction | None = entry(
        Number("mm", 200, 2500),
        hint=Hint(
            lambda rules: Text(
                "hint.ble",
                limit=rules.tall_ble_mm,
                tall=len(rules.zones_of(tall=True)),
                low=len(rules.zones_of(tall=False)),
            )
        ),
    )
    symmetric: bool = entry(FLAG, True)
    leg_points: int | None = entry(count(41, 1), hint=Text("hint.leg_points"))
    upper_leg_points: int | None = entry(count(41, 1), hint=Text("hint.leg_points"))

    def points_for(self, form: Legform) -> int | None:
        return self.leg_points if form.name == "leg" else self.upper_leg_points


class Readings(RepeatReadings):
    """The switches for what the text leaves open."""

    correction_factor: FactorRounding = entry(
        Choice[FactorRounding](get_args(FactorRounding)), "rounded", hint=Text("reading.correction_factor")
    )
    fcw_scenario: FcwScenario = entry(
        Choice[FcwScenario](get_args(FcwScenario)), "separate", hint=Text("reading.fcw_scenario")
    )


class Settings(TrackSettings):
    """How recordings are read. Unlike other protocols, this one states when AEB counts as active."""

    aeb_trigger_mps2: Fraction | None = entry(DECELERATION, hint=_ACTIVATION)  # type: ignore[assignment]
    aeb_onset_mps2: Fraction | None = entry(DECELERATION, hint=_ACTIVATION)  # type: ignore[assignment]
    accel_cutoff_hz: Fraction = entry(Number("Hz", 1, 100), Fraction(6))
    zero_offsets: bool = entry(FLAG, False)

    def under(self, rules: Rules) -> Self:
        """With the edition's deceleration where none is given. Logs are only read with these."""
        return replace(
            self,
            aeb_trigger_mps2=self.aeb_trigger_mps2 or rules.activation_mps2,
            aeb_onset_mps2=self.aeb_onset_mps2 or rules.activation_mps2,
        )


class Pedestrian(SolverResults, TrackAssessment):
    """One car's impactor tests and AEB runs."""

    vehicle: Vehicle = block(Vehicle)
    readings: Readings = block(Readings)
    settings: Settings = block(Settings)
    channels: Mapping[str, str] = channel_map(*sensors.HEADFORM, *sensors.APLI, *sensors.UPPER_LEGFORM)
    head_grid: tuple[GridPoint, ...] = entry(GridTable(GridPoint), (), hint=Text("hint.head_grid"))
    head_tests: tuple[HeadTest, ...] = table(HeadTest, Text("hint.head_tests"))
    head_zones: tuple[ZoneTest, ...] = table(
        ZoneTest, Hint(lambda rules: Text("hint.head_zones", sum=rules.zones_across + 1))
    )
    leg_tests: tuple[LegTest, ...] = entry(LegTable(LegTest), (), hint=Text("hint.leg_tests"))
    upper_leg_tests: tuple[UpperLegTest, ...] = table(UpperLegTest, Text("hint.leg_tests"))
    runs: tuple[Run, ...] = table(Run)
    logs: tuple[Run, ...] = entry(Folders(Run, shared=("scenario", "function")), ())
    head_simulations: tuple[GridPoint, ...] = entry(
        Folders(GridPoint), (), hint=Text("hint.head_simulations")
    )

    @property
    def all_runs(self) -> list[Run]:
        return with_logs(self.runs, self.logs)

    @property
    def marked_spots(self) -> Sequence[GridPoint]:
        """A typed prediction, such as a default or blue point, wins over the simulation of that point."""
        if not self.head_simulations:
            return self.head_grid
        simulated = {point.spot for point in self.head_simulations}
        typed = [
            each
            for each in self.head_grid
            if each.given("prediction", "recording") or each.spot not in simulated
        ]
        taken = {point.spot for point in typed}
        return typed + [point for point in self.head_simulations if point.spot not in taken]

    @property
    def grid(self) -> list[GridPoint]:
        return [
            point
            for point in self.marked_spots
            if not isinstance(point.prediction, str) or point.prediction != "outside"
        ]

    def tests_with(self, form: Legform) -> Sequence[LegformTest]:
        return self.leg_tests if form.name == "leg" else self.upper_leg_tests

"""What a pedestrian assessment holds."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Any, Self

from safegrade.analysis.track_settings import (
    DECELERATION,
    TrackAssessment,
    TrackSettings,
    TrackVehicle,
    channel_map,
)
from safegrade.core.errors import refusal
from safegrade.core.figures import COLOURS
from safegrade.core.text import Text
from safegrade.files.assessment import common
from safegrade.files.assessment.compounds import WorstOfList, block
from safegrade.files.assessment.edition import BlankRow
from safegrade.files.assessment.field_types import FLAG, PATH, WORDS, Choice, Number, count, peak
from safegrade.files.assessment.folders import Folders
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, FieldType, RuledHint, entry
from safegrade.files.assessment.tables import Table, table
from safegrade.files.formats.text import clip, tidy
from safegrade.protocols.pedestrian import old_rules as rules
from safegrade.protocols.pedestrian import sensors
from safegrade.protocols.pedestrian.grid_matrix import read_matrix
from safegrade.protocols.pedestrian.rules import ConditionKey, Rules
from safegrade.protocols.runs import FUNCTIONS, SPEED, Collision, Function, with_logs

Hint = RuledHint[Rules]
HIC = Number("", 0, 100_000)
KEYS = ("scenario", "function", "speed_kmh")
RESULTS = ("contact", "impact_speed_kmh", "v1_kmh", "warned", "warning_ttc_s")


@dataclass(frozen=True)
class Prediction(Choice[Any]):
    """A colour, or a predicted HIC15."""

    def parse(self, cell: Cell, reader: Reader) -> str | Fraction:
        if isinstance(cell.value, str) and not re.match(r"[-+.\d]", tidy(cell.value)):
            return str(super().parse(cell, reader))
        return Fraction(HIC.parse(cell, reader))


@dataclass(frozen=True)
class LegPoint(FieldType[int]):
    letter: str

    def parse(self, cell: Cell, reader: Reader) -> int:
        match = re.fullmatch(rf"{self.letter}?([-+]?\d{{1,2}})", tidy(str(cell.value)).replace(" ", ""), re.I)
        if not match:
            raise refusal(Text("error.leg_point", value=clip(cell.value), letter=self.letter))
        return int(match[1])


class HeadPoint(common.Recorded):
    row: int = entry(count(99, -99), required=True)
    column: int = entry(count(99, -99), required=True)
    recording: Path | None = entry(PATH)

    @property
    def spot(self) -> tuple[int, int]:
        return self.row, self.column


class GridPoint(HeadPoint):
    prediction: str | Fraction | None = entry(Prediction((*COLOURS, rules.BLUE, *rules.DEFAULTS)))
    blue_zone: str | None = entry(WORDS)

    @property
    def colour(self) -> str | None:
        """As predicted; `blue` and the two defaults are colours of their own."""
        return (
            rules.HIC_COLOURS.label(self.prediction)
            if isinstance(self.prediction, Fraction)
            else self.prediction
        )

    @property
    def zone(self) -> object:
        """A blue point without a label is a zone of its own."""
        return tidy(self.blue_zone).casefold() if self.blue_zone else self.spot


class HeadTest(HeadPoint):
    hic15: Fraction | None = entry(HIC, hint=rules.HIC_COLOURS)
    valid: bool = entry(FLAG, True)


class ZoneTest(common.Recorded):
    zone: str = entry(Choice(rules.ZONES), required=True)
    hic15: Fraction | None = entry(HIC, hint=rules.HIC_COLOURS)
    extra_hic15: Fraction | None = entry(HIC)
    extra_subzones: int | None = entry(count(99))
    recording: Path | None = entry(PATH)
    valid: bool = entry(FLAG, True)


class LegformTest(common.Recorded):
    point: int = entry(LegPoint(""), required=True)
    recording: Path | None = entry(PATH)
    valid: bool = entry(FLAG, True)

    @property
    def done(self) -> bool:
        """A row with nothing but its point only lists that point."""
        return bool(set(self.sources) - {"point", "note"})


class LegTest(LegformTest):
    point: int = entry(LegPoint("L"), required=True)
    femur_nm: Fraction | None = entry(
        WorstOfList("N·m", 0, 3000, magnitude=True), hint=rules.LEG.bands("femur_nm")
    )
    tibia_nm: Fraction | None = entry(
        WorstOfList("N·m", 0, 3000, magnitude=True), hint=rules.LEG.bands("tibia_nm")
    )
    mcl_mm: Fraction | None = entry(peak("mm", 200), hint=rules.LEG.bands("mcl_mm"))


class UpperLegTest(LegformTest):
    point: int = entry(LegPoint("U"), required=True)
    force_kn: Fraction | None = entry(peak("kN", 100), hint=rules.UPPER_LEG.bands("force_kn"))


class Run(Collision):
    scenario: str = entry(Choice(tuple(dict.fromkeys(each.name for each in rules.SCENARIOS))), required=True)
    function: Function = entry(Choice(FUNCTIONS), "aeb")
    speed_kmh: Fraction = entry(SPEED, required=True)
    v1_kmh: Fraction | None = entry(SPEED, hint=Text("hint.nominal"))
    warning_ttc_s: Fraction | None = entry(Number("s", 0, 60), hint="≥ 1.7 s")

    @property
    def key(self) -> ConditionKey:
        return ConditionKey(self.scenario, self.function, self.speed_kmh)


class Vehicle(TrackVehicle):
    aeb_standard: bool | None = entry(FLAG, hint="§5")
    aeb_fitted: bool = entry(FLAG, True)
    ble_height_mm: Fraction | None = entry(Number("mm", 200, 2500), hint=Text("hint.ble"))
    symmetric: bool = entry(FLAG, True)
    leg_points: int | None = entry(count(41, 1), hint=Text("hint.leg_points"))
    upper_leg_points: int | None = entry(count(41, 1), hint=Text("hint.leg_points"))


class Readings(common.RepeatReadings):
    correction_factor: str = entry(
        Choice(("rounded", "exact")), "rounded", hint=Text("reading.correction_factor")
    )
    fcw_scenario: str = entry(Choice(("separate", "merged")), "separate", hint=Text("reading.fcw_scenario"))


_ACTIVATION = Hint(lambda rules: Text("hint.activation", limit=rules.activation_mps2))


class Settings(TrackSettings):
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


class Pedestrian(TrackAssessment):
    vehicle: Vehicle = block(Vehicle)
    readings: Readings = block(Readings)
    settings: Settings = block(Settings)
    channels: Mapping[str, str] = channel_map(*sensors.HEADFORM, *sensors.APLI, *sensors.UPPER_LEGFORM)
    head_grid: tuple[GridPoint, ...] = entry(Table(GridPoint, read_matrix), (), hint=Text("hint.head_grid"))
    head_tests: tuple[HeadTest, ...] = table(HeadTest, Text("hint.head_tests"))
    head_zones: tuple[ZoneTest, ...] = table(ZoneTest, Text("hint.head_zones"))
    leg_tests: tuple[LegTest, ...] = table(LegTest, Text("hint.leg_tests"))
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
    def grid(self) -> list[GridPoint]:
        """A typed prediction, such as a default or blue point, wins over the simulation of that point."""
        simulated = {point.spot for point in self.head_simulations}
        typed = [
            each
            for each in self.head_grid
            if each.given("prediction", "recording") or each.spot not in simulated
        ]
        taken = {point.spot for point in typed}
        return typed + [point for point in self.head_simulations if point.spot not in taken]


def blank() -> dict[str, list[BlankRow]]:
    runs = [
        BlankRow(
            dict(zip(KEYS, (each.name, each.function, speed), strict=True)),
            Text("hint.worth_avoided", points=points)
            if each.avoidance_only
            else Text(
                "hint.worth_with",
                points=points,
                limits=each.scale(speed),
                unit="s" if each.function == "fcw" else "km/h (V3)",
            ),
        )
        for each in rules.SCENARIOS
        for speed, points in each.points.items()
    ]
    legs = {
        f"{form.name}_tests": [BlankRow({"point": form.label(n)}) for n in range(-9, 10)]
        for form in (rules.LEG, rules.UPPER_LEG)
    }
    return {"head_zones": [BlankRow({"zone": zone}) for zone in rules.ZONES], **legs, "runs": runs}

"""What a truck assessment holds."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from safegrade.assessment.common import Assessment, RepeatReadings
from safegrade.assessment.compounds import block
from safegrade.assessment.folders import Folders
from safegrade.assessment.kinds import FLAG, Choice, Choices, Number
from safegrade.assessment.reader import Reader
from safegrade.assessment.schema import Cell, entry
from safegrade.assessment.tables import table
from safegrade.errors import Problem
from safegrade.locales import Text
from safegrade.measuring.track_settings import MODES, TrackSettings, channel_map
from safegrade.protocols.base import BlankRow
from safegrade.protocols.runs import SPEED, Collision, no_such_condition, with_logs
from safegrade.protocols.truck import rules
from safegrade.protocols.truck.rules import Condition

KEYS = ("scenario", "function", "speed_kmh", "overlap_pct", "gap_m", "target_decel_mps2")
RESULTS = ("contact", "impact_speed_kmh", "warned", "warning_lead_s", "warning_modes", "warning_distinct")


class Overlap(Number):
    """100 means centred, which the tables write as 0. Excel keeps a typed 50% as 0.5."""

    def parse(self, cell: Cell, reader: Reader) -> Any:
        if cell.place.table and cell.place.cell and cell.value in (0.5, 1):
            cell = replace(cell, value=int(cell.value * 100))
        return super().parse(cell, reader) % 100


class Run(Collision):
    scenario: str = entry(Choice(tuple(dict.fromkeys(each.name for each in rules.SCENARIOS))), required=True)
    function: str = entry(Choice(("aeb", "fcw")), "aeb")
    speed_kmh: Fraction = entry(SPEED, required=True)
    overlap_pct: Fraction | None = entry(Overlap("%", 0, 100))
    gap_m: Fraction | None = entry(Number("m", 0, 200))
    target_decel_mps2: Fraction | None = entry(Number("m/s²", 0, 15, magnitude=True))
    warning_lead_s: Fraction | None = entry(Number("s", -30, 60), hint="≥ 0.8 s")
    warning_modes: tuple[str, ...] | None = entry(Choices(MODES), hint=Text("hint.modes"))
    warning_distinct: bool = entry(FLAG, True)

    @property
    def key(self) -> tuple[object, ...]:
        """One file-name pattern serves all scenarios, so what does not apply may be 0 or come from a name."""
        from_name = self.place.row is None
        overlap = None if "-" in self.scenario and (from_name or not self.overlap_pct) else self.overlap_pct
        return (
            self.scenario,
            self.function,
            self.speed_kmh,
            overlap,
            self.gap_m or None,
            self.target_decel_mps2 or None,
        )

    @property
    def condition(self) -> Condition | None:
        return rules.BY_KEY.get(self.key)


class Readings(RepeatReadings):
    hcrb_speed: str = entry(Choice(("relative", "absolute")), "relative", hint=Text("reading.hcrb_speed"))


class Truck(Assessment):
    precheck_passed: bool | None = entry(FLAG, hint="§3")
    readings: Readings = block(Readings)
    settings: TrackSettings = block(TrackSettings)
    channels: Mapping[str, str] = channel_map()
    runs: tuple[Run, ...] = table(Run)
    logs: tuple[Run, ...] = entry(Folders(Run, shared=("scenario", "function")), ())

    @property
    def all_runs(self) -> list[Run]:
        return with_logs(self.runs, self.logs)


def check(inputs: Truck) -> Iterator[Problem]:
    for run in inputs.all_runs:
        if run.condition is None:
            yield no_such_condition(run, KEYS, run.key, rules.BY_KEY)
        elif run.valid and not run.skipped:
            yield from run.contradictions(run.speed_kmh, "warning_lead_s")
            needed = run.scenario == "HCRb" and run.hit and inputs.readings.hcrb_speed == "relative"
            if needed and not run.given("target_speed_kmh", "recording"):
                yield run.problem("target_speed_kmh", Text("error.hcrb_target_speed"))


def blank() -> dict[str, list[BlankRow]]:
    rows = []
    for condition in rules.CONDITIONS:
        values = {name: value for name, value in zip(KEYS, condition.key, strict=True) if value is not None}
        rows.append(
            BlankRow(
                values,
                Text(
                    "hint.worth_with",
                    points=condition.points,
                    limits=condition.bands,
                    unit="km/h (ω)" if condition.scenario.table else "s",
                ),
            )
        )
    return {"runs": rows}

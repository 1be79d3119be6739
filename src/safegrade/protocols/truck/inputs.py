"""What a truck assessment holds."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import ClassVar, Literal, get_args

from safegrade.analysis.track_settings import MODES, Mode, TrackAssessment, TrackSettings
from safegrade.core.errors import Problem
from safegrade.core.exact import show, whole_if_it_is
from safegrade.core.text import Text
from safegrade.files.assessment.common import RepeatReadings
from safegrade.files.assessment.compounds import block
from safegrade.files.assessment.edition import BlankRow, BlankRows
from safegrade.files.assessment.field_types import FLAG, Choice, Choices, Number
from safegrade.files.assessment.folders import Folders
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, RuledHint, RuledType, entry
from safegrade.files.assessment.tables import table
from safegrade.protocols.runs import FUNCTIONS, SPEED, Collision, Function, no_such_condition, with_logs
from safegrade.protocols.truck.rules import Condition, ConditionKey, Rules, Scenario

HcrbSpeed = Literal["relative", "absolute"]
Hint = RuledHint[Rules]
KEYS = ConditionKey._fields
_COLLISION = ("contact", "impact_speed_kmh", "relative_speed_kmh")
_WARNING = ("warned", "warning_lead_s", "warning_modes", "warning_distinct")
RESULTS = (*_COLLISION, *_WARNING)


class Overlap(Number):
    """100 means centred, which the tables write as 0. Excel keeps a typed 50% as 0.5."""

    def parse(self, cell: Cell, reader: Reader) -> Fraction:
        if cell.place.table and cell.place.cell and cell.value in (0.5, 1):
            cell = replace(cell, value=int(cell.value * 100))
        return super().parse(cell, reader) % 100


def _scenario_names(rules: Rules) -> Choice[str]:
    return Choice(tuple(dict.fromkeys(scenario.name for scenario in rules.scenarios)))


class Run(Collision):
    """One run, or a row that only lists its condition."""

    SYNONYMS: ClassVar[Mapping[str, tuple[str, ...]]] = {  # the symbols of the tables of ω
        "speed_kmh": ("V_VUT",),
        "impact_speed_kmh": ("Vis",),
        "relative_speed_kmh": ("Vris",),
    }

    scenario: str = entry(RuledType(_scenario_names), required=True)
    function: Function = entry(Choice(FUNCTIONS), "aeb")
    speed_kmh: Fraction = entry(SPEED, required=True)
    overlap_pct: Fraction | None = entry(Overlap("%", 0, 100))
    gap_m: Fraction | None = entry(Number("m", 0, 200))
    target_decel_mps2: Fraction | None = entry(Number("m/s²", 0, 15, magnitude=True))
    relative_speed_kmh: Fraction | None = entry(SPEED, hint=Text("hint.relative_speed"))
    warning_lead_s: Fraction | None = entry(
        Number("s", -30, 60), hint=Hint(lambda rules: f"≥ {show(rules.warning_lead_s)} s")
    )
    warning_modes: tuple[Mode, ...] | None = entry(
        Choices(MODES), hint=Hint(lambda rules: Text("hint.modes", modes=rules.warning_modes))
    )
    warning_distinct: bool = entry(FLAG, True)

    @property
    def hit(self) -> bool | None:
        """A relative speed tells of contact as a typed impact speed does."""
        if self.relative_speed_kmh is None or self.typed("contact") or self.typed("impact_speed_kmh"):
            return super().hit
        return self.relative_speed_kmh > 0

    @property
    def name_holds_overlap(self) -> bool:
        """As in HPNA-25. Such a scenario has no `overlap_pct`."""
        return "-" in self.scenario

    @property
    def key(self) -> ConditionKey:
        """One file-name pattern serves all scenarios, so what does not apply may be 0 or come from a name."""
        overlap, from_file_name = self.overlap_pct, self.place.row is None
        if self.name_holds_overlap and (from_file_name or not overlap):
            overlap = None
        gap, decel = self.gap_m or None, self.target_decel_mps2 or None
        speed = whole_if_it_is(self.speed_kmh)
        return ConditionKey(self.scenario, self.function, speed, whole_if_it_is(overlap), gap, decel)


class Readings(RepeatReadings):
    hcrb_speed: HcrbSpeed = entry(
        Choice[HcrbSpeed](get_args(HcrbSpeed)), "relative", hint=Text("reading.hcrb_speed")
    )


class Truck(TrackAssessment):
    """A truck's campaign."""

    precheck_passed: bool | None = entry(FLAG, hint=Hint(lambda rules: f"§{rules.precheck_clause}"))
    readings: Readings = block(Readings)
    settings: TrackSettings = block(TrackSettings)
    runs: tuple[Run, ...] = table(Run)
    logs: tuple[Run, ...] = entry(Folders(Run, shared=("scenario", "function")), ())

    @property
    def all_runs(self) -> list[Run]:
        return with_logs(self.runs, self.logs)

    def rates_relative_speed(self, scenario: Scenario) -> bool:
        """Whether the target's speed is taken off the impact speed before the table is read (§3.2.2)."""
        if scenario.motion == "braking":
            return self.readings.hcrb_speed == "relative"
        return scenario.motion == "moving"

    def goes_by_relative_speed(self, scenario: Scenario, run: Run) -> bool:
        """A typed relative speed is what the table asks for, unless HCRb is read as absolute."""
        is_absolute = scenario.motion == "braking" and not self.rates_relative_speed(scenario)
        return run.given("relative_speed_kmh") and not is_absolute


def check(inputs: Truck, rules: Rules) -> Iterator[Problem]:
    for run in inputs.all_runs:
        condition = rules.by_key.get(run.key)
        if condition is None:
            yield no_such_condition(run, KEYS, run.key, rules.by_key)
        elif run.valid and not run.skipped:
            yield from run.contradictions(run.speed_kmh, "warning_lead_s")
            if run.relative_speed_kmh and not run.hit:
                yield run.problem("relative_speed_kmh", Text("error.speed_without_contact"))
            scenario = condition.scenario
            needs_target_speed = scenario.motion == "braking" and inputs.rates_relative_speed(scenario)
            has_it = run.given("target_speed_kmh", "relative_speed_kmh", "recording")
            if run.hit and needs_target_speed and not has_it:
                yield run.problem("target_speed_kmh", Text("error.hcrb_target_speed"))


def blank(rules: Rules) -> BlankRows:
    return {"runs": [_blank_row(rules, condition) for condition in rules.conditions]}


def _blank_row(rules: Rules, condition: Condition) -> BlankRow:
    scenario, bands = condition.scenario, rules.bands(condition)
    values = {name: value for name, value in condition.key._asdict().items() if value is not None}
    unit = "s" if scenario.function == "fcw" else "km/h (ω)"
    worth = Text("hint.worth_with", points=condition.points, limits=bands, unit=unit)
    if scenario.function == "fcw":
        return BlankRow(
            values, worth, frozenset((*_COLLISION, "target_speed_kmh")), {"warning_lead_s": bands}
        )
    if scenario.motion == "braking":  # its limits hang on the target's speed at contact
        return BlankRow(values, worth, frozenset(_WARNING), {"relative_speed_kmh": bands})
    unused = (
        _WARNING if scenario.motion == "moving" else (*_WARNING, "target_speed_kmh", "relative_speed_kmh")
    )
    own_speed = replace(bands, edges=tuple(edge + scenario.target_kmh for edge in bands.edges))
    return BlankRow(
        values, worth, frozenset(unused), {"impact_speed_kmh": own_speed, "relative_speed_kmh": bands}
    )

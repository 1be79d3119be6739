"""What a low-speed assessment holds."""

from collections.abc import Iterator, Mapping
from dataclasses import field, replace
from fractions import Fraction
from typing import ClassVar, Literal, get_args

from safegrade.analysis.track_settings import LogSettings, TrackAssessment, TrackRow, TrackVehicle
from safegrade.core.errors import Problem
from safegrade.core.exact import exact
from safegrade.core.text import Text
from safegrade.files.assessment.common import WIDTH
from safegrade.files.assessment.compounds import block
from safegrade.files.assessment.field_types import FLAG, MISHAP, Choice, Number, count
from safegrade.files.assessment.folders import Folders
from safegrade.files.assessment.schema import Record, entry
from safegrade.files.assessment.tables import table
from safegrade.protocols.low_speed.allowed import Nominal
from safegrade.protocols.low_speed.conditions import (
    DIRECTIONS,
    IMPACTS,
    PATHS,
    SLOTS,
    TARGETS,
    Condition,
    ConditionKey,
    Direction,
    Impact,
    PathKind,
    Slot,
    Target,
)
from safegrade.protocols.low_speed.preparation_inputs import (
    Calibration,
    Hint,
    Offset,
    Preparation,
    RunUp,
    WeatherEntry,
)
from safegrade.protocols.low_speed.rules import DISTANCES, BonusName, ParkingValue, Rules
from safegrade.protocols.low_speed.run_table import NOMINAL_SPEED, SPEED, RunTable
from safegrade.protocols.runs import no_such_condition, with_logs

Side = Literal["left", "right", "driver", "passenger"]
Counting = Literal["counts", "void"]
AbortScope = Literal["trial", "condition"]

KEYS = ConditionKey._fields
RESULTS = ("warned", "braked", "impact_speed_kmh", "warning_ttc_s")
POSE = ("pose_x_m", "pose_y_m", "pose_heading_deg")
PARKING_RESULTS = ("found", "parked", "aborted", "exited", "gear_changes", "angle_deg", *DISTANCES, *POSE)

_DISTANCE = Number("m", -10, 10)
_COORDINATE = Number("m", -1e8, 1e8)
_LENGTH = Number("mm", 200, 10_000)
_GAP_HINT = Hint(lambda rules: rules.parking.gap_m.hint)
_WHEEL_HINT = Hint(
    lambda rules: Text(
        "hint.wheel",
        parallel=rules.parking.wheel_m["parallel"].span,
        perpendicular=rules.parking.wheel_m["perpendicular"].span,
    )
)
_BONUS_HINT = Hint(lambda rules: f"§{rules.clauses.bonus}")
_TRIALS_HINT = Hint(lambda rules: Text("hint.trials", count=rules.agreeing_trials))
Unchecked = Literal["driver", "throttle", "gate", "gate_turn", "gate_late", "search_speed", "side_distance"]


class Trial(TrackRow):
    """One attempt at a condition or a slot."""

    invalid: tuple[Text, ...] = ()  # measured: the validity rules that its log breaks
    unchecked: Mapping[Unchecked, str] = field(default_factory=dict)  # measured: rule → log that lacks it


class Run(Trial):
    """An AEB trial, or a row that only lists its condition."""

    SYNONYMS: ClassVar = {  # tables 3 to 24, §6.1
        "speed_kmh": ("测试车碰撞点速度范围", "测试车碰撞速度范围", "碰撞点速度范围", "碰撞速度范围"),
        "planned_speed_kmh": ("碰撞点预定碰撞速度", "预定速度"),
        "impact_speed_kmh": ("碰撞点实际碰撞速度", "碰撞点实际速度", "实际速度"),
        "warned": ("预警提示", "碰撞预警"),
        "final_gap_m": ("最终状态间距", "与目标物间距"),
    }

    direction: Direction = entry(Choice(DIRECTIONS), required=True)
    target: Target = entry(Choice(TARGETS), required=True)
    path: PathKind = entry(Choice(PATHS), required=True)
    impact: Impact = entry(Choice(IMPACTS), required=True)
    speed_kmh: Fraction = entry(NOMINAL_SPEED, required=True)
    warned: bool | None = entry(FLAG)
    braked: bool | None = entry(FLAG)
    impact_speed_kmh: Fraction | None = entry(SPEED, hint=Text("hint.zero_if_avoided"))
    planned_speed_kmh: Fraction | None = entry(Number("km/h", 1, 20), hint=Text("hint.nominal"))
    warning_ttc_s: Fraction | None = entry(Number("s", 0, 600))
    final_gap_m: Fraction | None = entry(Number("m", 0, 50))
    side: Side | None = entry(Choice[Side](get_args(Side)))

    @property
    def key(self) -> ConditionKey:
        return ConditionKey(self.direction, self.target, self.path, self.impact, self.speed_kmh)

    @property
    def planned_kmh(self) -> Fraction:
        """The speed at which the car would have met the target without braking."""
        return self.planned_speed_kmh or self.speed_kmh

    @property
    def has_warned(self) -> bool | None:
        """A typed TTC means that there was a warning, unless `warned` is typed too."""
        if self.warning_ttc_s is not None and self.typed("warning_ttc_s") and not self.typed("warned"):
            return True
        return self.warned


class Parking(Trial):
    """A parking trial: the search, the entry and the exit. Its target is the slot."""

    SYNONYMS: ClassVar = {  # tables 25 to 28, §6.1. The sign ∆ is not the letter Δ, and counts as nothing.
        "found": ("N", "车位搜索(N)"),
        "gear_changes": ("n", "揉库次数(n)", "揉车入位次数 n"),
        "angle_deg": ("α", "alpha", "夹角 α", "停车姿态(α)", "测试车与路缘石夹角", "与路缘石夹角"),
        "front_wheel_m": ("Df", "前轮距离", "前轮与路沿石距离", "前轮与车位线距离"),
        "rear_wheel_m": ("Dr", "后轮距离", "后轮与路沿石距离", "后轮与车位线距离"),
        "front_gap_m": ("ΔL1", "∆L1", "delta L1", "dL1", "前方距离 ΔL1"),
        "rear_gap_m": ("ΔL2", "∆L2", "delta L2", "dL2", "后方距离 ΔL2"),
        "search_speed_kmh": ("V", "搜索车速 V"),
        "side_distance_m": ("d1", "横向间距 d1", "横向间距 d1、d2"),
        "second_side_distance_m": ("d2",),
    }

    slot: Slot = entry(Choice(SLOTS), required=True)
    found: bool | None = entry(FLAG)
    parked: bool | None = entry(FLAG)
    aborted: bool = entry(MISHAP, False)
    gear_changes: int | None = entry(count(200), hint=Hint(lambda rules: rules.parking.gear_changes.hint))
    angle_deg: Fraction | None = entry(
        Number("°", -180, 180), hint=Hint(lambda rules: rules.parking.angle_deg.hint)
    )
    front_wheel_m: Fraction | None = entry(_DISTANCE, hint=_WHEEL_HINT)
    rear_wheel_m: Fraction | None = entry(_DISTANCE, hint=_WHEEL_HINT)
    front_gap_m: Fraction | None = entry(_DISTANCE, hint=_GAP_HINT)
    rear_gap_m: Fraction | None = entry(_DISTANCE, hint=_GAP_HINT)
    exited: bool | None = entry(FLAG)
    search_speed_kmh: Fraction | None = entry(
        Number("km/h", 0, 60), hint=Hint(lambda rules: rules.parking.search_speed_kmh)
    )
    side_distance_m: Fraction | None = entry(
        Number("m", 0, 10), hint=Hint(lambda rules: rules.parking.side_distance_m)
    )
    second_side_distance_m: Fraction | None = entry(
        Number("m", 0, 10), hint=Hint(lambda rules: rules.parking.side_distance_m)
    )
    manual_speed_kmh: Fraction | None = entry(
        Number("km/h", 0, 60), hint=Hint(lambda rules: rules.parking.manual_speed_kmh.hint)
    )
    target_x_m: Fraction | None = entry(_COORDINATE, hint=Text("hint.slot_position"))
    target_heading_deg: Fraction | None = entry(Number("°", -360, 360), hint=Text("hint.slot_heading"))
    pose_x_m: Fraction | None = entry(_DISTANCE, hint=Text("hint.pose"))
    pose_y_m: Fraction | None = entry(_DISTANCE)
    pose_heading_deg: Fraction | None = entry(Number("°", -360, 360))

    @property
    def rated_values(self) -> dict[ParkingValue, Fraction | int | None]:
        return {
            "gear_changes": self.gear_changes,
            "angle_deg": self.angle_deg,
            "front_wheel_m": self.front_wheel_m,
            "rear_wheel_m": self.rear_wheel_m,
            "front_gap_m": self.front_gap_m,
            "rear_gap_m": self.rear_gap_m,
        }


class Car(TrackVehicle):
    """The tested car, with the dimensions that place it in a slot."""

    wheelbase_mm: Fraction | None = entry(_LENGTH)
    rear_overhang_mm: Fraction | None = entry(_LENGTH)
    wheel_span_mm: Fraction | None = entry(WIDTH, hint=Text("hint.wheel_span"))
    side_distance_m: Fraction | None = entry(
        Number("m", 0.1, 5),
        label="field.manual_side_distance",
        hint=Hint(lambda rules: Text("hint.side_distance", usual=rules.parking.side_distance_m.value)),
    )

    def side_distance(self, rules: Rules) -> Nominal:
        """At which it passes the slots. The owner's manual goes before the protocol."""
        usual = rules.parking.side_distance_m
        return usual if self.side_distance_m is None else replace(usual, value=self.side_distance_m)


class Bonus(Record):
    """The answers that earn bonus points."""

    forward_auto_on: bool | None = entry(FLAG, hint=_BONUS_HINT)
    reverse_auto_on: bool | None = entry(FLAG, hint=_BONUS_HINT)
    standard_on_all_trims: bool | None = entry(FLAG, hint=_BONUS_HINT)
    self_calibrating: bool | None = entry(FLAG, hint=_BONUS_HINT)

    @property
    def answers(self) -> dict[BonusName, bool | None]:
        return {
            "forward_auto_on": self.forward_auto_on,
            "reverse_auto_on": self.reverse_auto_on,
            "standard_on_all_trims": self.standard_on_all_trims,
            "self_calibrating": self.self_calibrating,
        }


class Readings(Record):
    """How the text is read where it is at odds with itself."""

    warning_without_braking: Counting = entry(
        Choice[Counting](("counts", "void")), "counts", hint=Text("reading.warning_without_braking")
    )
    parking_abort: AbortScope = entry(
        Choice[AbortScope](get_args(AbortScope)), "trial", hint=Text("reading.parking_abort")
    )
    exit_without_entry: Counting = entry(
        Choice[Counting](("void", "counts")), "void", hint=Text("reading.exit_without_entry")
    )


class Settings(LogSettings):
    """How logs are analysed where the text gives no number."""

    accel_average_s: Fraction = entry(Number("s", 0.01, 2), exact(0.1))
    speed_rise_kmh: Fraction = entry(Number("km/h", 0, 10), exact(0.5))
    reverse_gear: int | None = entry(count(999, -999), hint=Text("hint.gear_codes"))
    drive_gear: int | None = entry(count(999, -999))
    park_gear: int | None = entry(count(999, -999))


class LowSpeed(TrackAssessment):
    """A car's low-speed campaign."""

    SYNONYMS: ClassVar = {"single_trial": ("One trial stands for two", "以一次试验代替两次")}

    single_trial: bool = entry(FLAG, False, hint=Text("hint.single_trial"))
    vehicle: Car = block(Car)
    bonus: Bonus = block(Bonus)
    readings: Readings = block(Readings)
    settings: Settings = block(Settings)
    preparation: Preparation = block(Preparation)
    runs: tuple[Run, ...] = entry(RunTable(Run), (), hint=_TRIALS_HINT)
    parking: tuple[Parking, ...] = table(Parking, _TRIALS_HINT)
    logs: tuple[Run, ...] = entry(Folders(Run), ())
    weather: tuple[WeatherEntry, ...] = table(WeatherEntry, Hint(lambda rules: f"§{rules.clauses.weather}"))
    calibrations: tuple[Calibration, ...] = table(
        Calibration, Hint(lambda rules: f"§{rules.clauses.calibration}")
    )
    offsets: tuple[Offset, ...] = table(Offset, Hint(lambda rules: f"§{rules.clauses.offsets}"))

    @property
    def all_runs(self) -> list[Run]:
        return with_logs(self.runs, self.logs) if self.logs else list(self.runs)

    def run_up(self, condition: Condition) -> RunUp | None:
        """From the last calibration run that was driven like this condition and could be measured."""
        wanted = (condition.scenario.direction, condition.scenario.path, Fraction(condition.speed_kmh))
        for each in reversed(self.calibrations):
            if each.run_up and (each.direction, each.path, each.speed_kmh) == wanted:
                return each.run_up
        return None


def check(inputs: LowSpeed, rules: Rules) -> Iterator[Problem]:
    for run in inputs.all_runs:
        if run.key not in rules.by_key:
            yield no_such_condition(run, KEYS, run.key, rules.by_key)
        if run.warned is False and run.warning_ttc_s and run.valid and run.typed("warned", "warning_ttc_s"):
            yield run.problem("warning_ttc_s", Text("error.time_without_warning"))
    for trial in inputs.parking:
        if trial.given(*POSE) and not all(trial.given(name) for name in POSE):
            yield Problem(trial.place, Text("error.all_or_none", names=POSE))

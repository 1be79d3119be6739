"""What a low-speed assessment holds."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from safegrade.analysis.track_settings import (
    LogSettings,
    TrackAssessment,
    TrackRow,
    TrackVehicle,
    channel_map,
)
from safegrade.core.errors import Problem
from safegrade.core.exact import exact
from safegrade.core.text import Text
from safegrade.files.assessment import common
from safegrade.files.assessment.compounds import block
from safegrade.files.assessment.edition import BlankRow
from safegrade.files.assessment.field_types import FLAG, Choice, Number, count
from safegrade.files.assessment.folders import Folders
from safegrade.files.assessment.schema import Record, entry
from safegrade.files.assessment.tables import table
from safegrade.protocols.low_speed import rules
from safegrade.protocols.low_speed.preparation_inputs import (
    DIRECTION,
    PATH_KIND,
    Calibration,
    Offset,
    Preparation,
    WeatherEntry,
)
from safegrade.protocols.runs import no_such_condition, with_logs

KEYS = ("direction", "target", "path", "impact", "speed_kmh")
RESULTS = ("warned", "braked", "impact_speed_kmh", "warning_ttc_s")
POSITION = ("front_wheel_m", "rear_wheel_m", "front_gap_m", "rear_gap_m")
POSE = ("pose_x_m", "pose_y_m", "pose_heading_deg")
PARKING_RESULTS = ("found", "parked", "aborted", "exited", "gear_changes", "angle_deg", *POSITION, *POSE)
SPEED, DISTANCE, LENGTH = (
    Number("km/h", 0, 30, magnitude=True),
    Number("m", -10, 10),
    Number("mm", 200, 10_000),
)


class Trial(TrackRow):
    invalid: tuple[Text, ...] = ()  # measured: the validity rules that its log breaks


class Run(Trial):
    direction: str = entry(DIRECTION, required=True)
    target: str = entry(Choice(rules.TARGETS), required=True)
    path: str = entry(PATH_KIND, required=True)
    impact: str = entry(Choice(("centre", "offset", "angled", "side")), required=True)
    speed_kmh: Fraction = entry(SPEED, required=True)
    warned: bool | None = entry(FLAG)
    braked: bool | None = entry(FLAG)
    impact_speed_kmh: Fraction | None = entry(SPEED, hint=Text("hint.zero_if_avoided"))
    planned_speed_kmh: Fraction | None = entry(Number("km/h", 1, 20), hint=Text("hint.nominal"))
    warning_ttc_s: Fraction | None = entry(Number("s", 0, 600))
    final_gap_m: Fraction | None = entry(Number("m", 0, 50))
    side: str | None = entry(Choice(("left", "right", "driver", "passenger")))

    @property
    def key(self) -> tuple[object, ...]:
        return self.direction, self.target, self.path, self.impact, self.speed_kmh


class Parking(Trial):
    slot: str = entry(Choice(rules.SLOTS), required=True)
    found: bool | None = entry(FLAG)
    parked: bool | None = entry(FLAG)
    aborted: bool = entry(FLAG, False)
    gear_changes: int | None = entry(count(200), hint=f"≤ {rules.MOST_GEAR_CHANGES}")
    angle_deg: Fraction | None = entry(Number("°", -180, 180), hint=f"±{rules.MOST_ANGLE_DEG}°")
    front_wheel_m: Fraction | None = entry(DISTANCE, hint=Text("hint.wheel"))
    rear_wheel_m: Fraction | None = entry(DISTANCE, hint=Text("hint.wheel"))
    front_gap_m: Fraction | None = entry(DISTANCE, hint="≥ 0.10 m")
    rear_gap_m: Fraction | None = entry(DISTANCE, hint="≥ 0.10 m")
    exited: bool | None = entry(FLAG)
    search_speed_kmh: Fraction | None = entry(Number("km/h", 0, 60), hint="10 ± 2 km/h")
    side_distance_m: Fraction | None = entry(Number("m", 0, 10), hint="1.2 ± 0.2 m")
    manual_speed_kmh: Fraction | None = entry(Number("km/h", 0, 60), hint="≤ 5 km/h")
    pose_x_m: Fraction | None = entry(DISTANCE, hint=Text("hint.pose"))
    pose_y_m: Fraction | None = entry(DISTANCE)
    pose_heading_deg: Fraction | None = entry(Number("°", -360, 360))


class Vehicle(TrackVehicle):
    length_mm: Fraction | None = entry(LENGTH)
    wheelbase_mm: Fraction | None = entry(LENGTH)
    rear_overhang_mm: Fraction | None = entry(LENGTH)
    wheel_span_mm: Fraction | None = entry(common.WIDTH, hint=Text("hint.wheel_span"))
    side_distance_m: Fraction = entry(
        Number("m", 0.1, 5), rules.SIDE_DISTANCE_M, label="field.manual_side_distance"
    )


class Bonus(Record):
    forward_auto_on: bool | None = entry(FLAG, hint="§6.2")
    reverse_auto_on: bool | None = entry(FLAG, hint="§6.2")
    standard_on_all_trims: bool | None = entry(FLAG, hint="§6.2")
    self_calibrating: bool | None = entry(FLAG, hint="§6.2")


class Readings(Record):
    warning_without_braking: str = entry(
        Choice(("counts", "void")), "counts", hint=Text("reading.warning_without_braking")
    )
    parking_abort: str = entry(Choice(("trial", "condition")), "trial", hint=Text("reading.parking_abort"))
    exit_without_entry: str = entry(
        Choice(("void", "counts")), "void", hint=Text("reading.exit_without_entry")
    )


class Settings(LogSettings):
    accel_average_s: Fraction = entry(Number("s", 0.01, 2), exact(0.1))
    speed_rise_kmh: Fraction = entry(Number("km/h", 0, 10), exact(0.5))
    reverse_gear: int | None = entry(count(999, -999), hint=Text("hint.gear_codes"))
    drive_gear: int | None = entry(count(999, -999))


class LowSpeed(TrackAssessment):
    single_trial: bool = entry(FLAG, False, hint=Text("hint.single_trial"))
    vehicle: Vehicle = block(Vehicle)
    bonus: Bonus = block(Bonus)
    readings: Readings = block(Readings)
    settings: Settings = block(Settings)
    channels: Mapping[str, str] = channel_map()
    preparation: Preparation = block(Preparation)
    runs: tuple[Run, ...] = table(Run, Text("hint.trials"))
    parking: tuple[Parking, ...] = table(Parking, Text("hint.trials"))
    logs: tuple[Run, ...] = entry(Folders(Run), ())
    weather: tuple[WeatherEntry, ...] = table(WeatherEntry, "§4.2.2")
    calibrations: tuple[Calibration, ...] = table(Calibration, "§4.5")
    offsets: tuple[Offset, ...] = table(Offset, "§4.6")

    @property
    def all_runs(self) -> list[Run]:
        return with_logs(self.runs, self.logs)


def check(inputs: LowSpeed) -> Iterator[Problem]:
    for run in inputs.all_runs:
        if run.key not in rules.BY_KEY:
            yield no_such_condition(run, KEYS, run.key, rules.BY_KEY)
        if run.warned is False and run.warning_ttc_s and run.valid and run.typed("warned", "warning_ttc_s"):
            yield run.problem("warning_ttc_s", Text("error.time_without_warning"))
    for trial in inputs.parking:
        if trial.given(*POSE) and not all(trial.given(name) for name in POSE):
            yield Problem(trial.place, Text("error.all_or_none", names=POSE))


def blank() -> dict[str, list[BlankRow]]:
    runs = []
    for key, condition in rules.BY_KEY.items():
        wording = "hint.trial_formal" if condition.formal else "hint.trial_monitored"
        points = {"warning": condition.warning_points, "braking": condition.braking_points}
        runs += [
            BlankRow(dict(zip(KEYS, key, strict=True)), Text(wording, trial=n, **points)) for n in (1, 2, 3)
        ]
    parking = [
        BlankRow({"slot": slot}, Text("low_speed.trial", trial=n)) for slot in rules.SLOTS for n in (1, 2, 3)
    ]
    return {"runs": runs, "parking": parking}

"""What an assessment may say about its track logs."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Literal, get_args

from safegrade.analysis.context import TIME
from safegrade.analysis.track_inputs import Corner, Corners, StateList
from safegrade.analysis.track_names import ROLES
from safegrade.core.exact import exact
from safegrade.core.text import Text
from safegrade.files.assessment.common import Assessment, CanDatabases, RunRow, Vehicle
from safegrade.files.assessment.compounds import ChannelMap, block
from safegrade.files.assessment.field_types import Choice, Number, count
from safegrade.files.assessment.schema import Record, entry

Mode = Literal["acoustic", "haptic", "visual"]
MODES: tuple[Mode, ...] = get_args(Mode)
WARNINGS = ("warning", *(f"warning_{mode}" for mode in MODES))  # the roles of the warning channels
HeadingConvention = Literal["compass", "math"]
DECELERATION = Number("m/s²", 0.05, 10)
_RANGE_OFFSET = Number("m", -50, 50)
_COORDINATE = Number("m", -1e8, 1e8)  # a national grid's eastings carry the zone's number in front
_TARGET_SIZE = Number("m", 0, 30)


def channel_map(*more_roles: str) -> Mapping[str, str]:
    return entry(ChannelMap((TIME, *ROLES, *more_roles)), {}, hint=Text("hint.channels"))


class LogSettings(Record):
    """How the logs of any protocol are read."""

    max_dropout_s: Fraction = entry(Number("s", 0, 5), exact(0.3))
    aeb_trigger_mps2: Fraction = entry(DECELERATION, Fraction(1))
    range_offset_m: Fraction | None = entry(_RANGE_OFFSET, hint=Text("hint.range_offset"))
    range_accuracy_m: Fraction = entry(Number("m", 0, 1), exact(0.03), hint=Text("hint.range_accuracy"))
    heading: HeadingConvention | None = entry(
        Choice[HeadingConvention](get_args(HeadingConvention)), hint=Text("hint.heading")
    )


class TrackSettings(LogSettings):
    """With the filter and the tolerances of runs at road speeds."""

    aeb_onset_mps2: Fraction = entry(DECELERATION, exact(0.3))
    accel_cutoff_hz: Fraction = entry(Number("Hz", 1, 100), Fraction(10))
    speed_tolerance_kmh: Fraction = entry(Number("km/h", 0, 20), Fraction(1))
    min_rate_hz: Fraction = entry(Number("Hz", 0, 10_000), Fraction(100))


class States(Record):
    """For each flag, the states that mean on."""

    warning: tuple[str, ...] = entry(StateList(), (), label="field.warning_states")
    warning_acoustic: tuple[str, ...] = entry(StateList(), (), label="field.acoustic_states")
    warning_haptic: tuple[str, ...] = entry(StateList(), (), label="field.haptic_states")
    warning_visual: tuple[str, ...] = entry(StateList(), (), label="field.visual_states")
    contact: tuple[str, ...] = entry(StateList(), (), label="field.contact_states")
    brake_pedal: tuple[str, ...] = entry(StateList(), (), label="field.pedal_states")

    def of(self, role: str) -> tuple[str, ...]:
        stated: tuple[str, ...] = vars(self).get(role, ())
        return stated


class TrackVehicle(Vehicle):
    """A vehicle that is driven on a track, and where on it the logged position lies."""

    length_mm: Fraction | None = entry(Number("mm", 200, 30_000))
    logged_point_from_front_mm: Fraction | None = entry(
        Number("mm", -1000, 30_000), hint=Text("hint.logged_point")
    )
    logged_point_left_mm: Fraction | None = entry(Number("mm", -2000, 2000))
    outline_mm: tuple[Corner, ...] = entry(Corners(), (), hint=Text("hint.outline"))


class TrackRow(RunRow):
    """A row that may name a track log, and say what the log does not about its target."""

    run: int | None = entry(count(10_000, 1), hint=Text("hint.run"))
    range_offset_m: Fraction | None = entry(_RANGE_OFFSET, hint=Text("hint.range_offset"))
    target_x_m: Fraction | None = entry(_COORDINATE, hint=Text("hint.target_position"))
    target_y_m: Fraction | None = entry(_COORDINATE)
    target_latitude_deg: Fraction | None = entry(Number("°", -90, 90))
    target_longitude_deg: Fraction | None = entry(Number("°", -180, 180))
    target_heading_deg: Fraction | None = entry(Number("°", -360, 360), hint=Text("hint.target_heading"))
    target_length_m: Fraction | None = entry(_TARGET_SIZE)
    target_width_m: Fraction | None = entry(Number("m", 0, 5), hint=Text("hint.target_width"))
    target_logged_point_from_front_m: Fraction | None = entry(_TARGET_SIZE, hint=Text("hint.target_point"))


class TrackAssessment(CanDatabases, Assessment):
    """What every assessment with track logs has at its top."""

    vehicle: TrackVehicle = block(TrackVehicle)
    settings: LogSettings = block(LogSettings)
    channels: Mapping[str, str] = channel_map()
    states: States = block(States, hint=Text("hint.states"))

"""What an assessment may say about its track logs."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Literal, get_args

from safegrade.analysis.context import TIME
from safegrade.analysis.track_names import ROLES
from safegrade.core.exact import exact
from safegrade.core.text import Text
from safegrade.files.assessment.common import Assessment, RunRow, Vehicle
from safegrade.files.assessment.compounds import ChannelMap, block
from safegrade.files.assessment.field_types import Number
from safegrade.files.assessment.schema import Record, entry

Mode = Literal["acoustic", "haptic", "visual"]
MODES: tuple[Mode, ...] = get_args(Mode)
DECELERATION = Number("m/s²", 0.05, 10)


def channel_map(*more_roles: str) -> Mapping[str, str]:
    return entry(ChannelMap((TIME, *ROLES, *more_roles)), {}, hint=Text("hint.channels"))


class LogSettings(Record):
    max_dropout_s: Fraction = entry(Number("s", 0, 5), exact(0.3))
    aeb_trigger_mps2: Fraction = entry(DECELERATION, Fraction(1))


class TrackSettings(LogSettings):
    aeb_onset_mps2: Fraction = entry(DECELERATION, exact(0.3))
    accel_cutoff_hz: Fraction = entry(Number("Hz", 1, 100), Fraction(10))
    speed_tolerance_kmh: Fraction = entry(Number("km/h", 0, 20), Fraction(1))
    min_rate_hz: Fraction = entry(Number("Hz", 0, 10_000), Fraction(100))


class TrackVehicle(Vehicle):
    """A vehicle that is driven on a track."""


class TrackRow(RunRow):
    """A row that may name a track log."""


class TrackAssessment(Assessment):
    """What every assessment with track logs has at its top."""

    vehicle: TrackVehicle = block(TrackVehicle)
    settings: LogSettings = block(LogSettings)
    channels: Mapping[str, str] = channel_map()

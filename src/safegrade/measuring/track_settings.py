"""What an assessment may say about its track logs."""

from fractions import Fraction
from typing import Any

from safegrade.assessment.compounds import ChannelMap
from safegrade.assessment.kinds import Number
from safegrade.assessment.schema import Record, entry
from safegrade.exact import exact
from safegrade.locales import Text
from safegrade.measuring.bench import TIME
from safegrade.measuring.track_names import ROLES

MODES = ("acoustic", "haptic", "visual")
DECELERATION = Number("m/s²", 0.05, 10)


def channel_map(*more_roles: str) -> Any:
    return entry(ChannelMap((TIME, *ROLES, *more_roles)), {}, hint=Text("hint.channels"))


class LogSettings(Record):
    max_dropout_s: Fraction = entry(Number("s", 0, 5), exact(0.3))
    aeb_trigger_mps2: Fraction = entry(DECELERATION, Fraction(1))


class TrackSettings(LogSettings):
    aeb_onset_mps2: Fraction = entry(DECELERATION, exact(0.3))
    accel_cutoff_hz: Fraction = entry(Number("Hz", 1, 100), Fraction(10))
    speed_tolerance_kmh: Fraction = entry(Number("km/h", 0, 20), Fraction(1))
    min_rate_hz: Fraction = entry(Number("Hz", 0, 10_000), Fraction(100))

"""What the checks of a run look at, and what they give."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np

from safegrade.analysis.signals.braking import logged_deceleration
from safegrade.analysis.signals.outcome import Encounter, Outcome
from safegrade.analysis.signals.track import JOLT_S, KMH, Track
from safegrade.core.arrays import Array, first
from safegrade.core.checks import Status
from safegrade.core.figures import Mark, Series
from safegrade.core.frozen import frozen
from safegrade.core.text import Text

POSITION_ROLES = ("position_x_m", "position_y_m", "latitude_deg", "longitude_deg")
_LEAD_S = 1.0  # the witnesses are compared from this long before the vehicle slows
_SLOW_MPS, _HALTED_MPS = 0.3, 0.07
_HARD_MPS2, _ROCKING_S, _ROCKING_M = 2.0, 1.5, 0.4  # after braking this hard, a body may rock so long and far
_TRAIL_S = 0.3  # and until this long after a stop, which a jump in one of the speeds can feign


@frozen
class Curves:
    """The witnesses of a failed check, over time."""

    unit: str
    series: tuple[Series, ...]
    marks: tuple[Mark, ...] = ()
    right_unit: str = ""


@frozen
class Impact:
    """A contact on which all witnesses agree, with the speeds in m/s that each of them gives for it."""

    own: tuple[float, ...]
    target: tuple[float, ...]


@frozen
class Finding:
    """A check before it is listed. `roles` are the channels that it compared."""

    id: str
    status: Status
    message: Text
    roles: tuple[str, ...] = ()
    curves: Curves | None = None
    impact: Impact | None = None

    def saying(self, message: Text) -> Finding:
        return replace(self, message=message)


@frozen
class Witnesses:
    """A run's channels with the outcome that range and contact channel give. `accuracy_m` is the range's."""

    approach: Encounter
    outcome: Outcome
    accuracy_m: float
    times_onset: bool = False  # then a delay between channels matters after an avoidance too

    @property
    def track(self) -> Track:
        return self.approach.track

    @cached_property
    def start(self) -> int:
        return self.track.index(self.outcome.start_s)

    @property
    def has_stopped(self) -> bool:
        """Whether the outcome is that the vehicle no longer closes in."""
        outcome = self.outcome
        is_slow = self.approach.closing[self.track.index(outcome.time_s)] < _SLOW_MPS
        return bool(outcome.contact is False and outcome.met_s is None and is_slow)

    @cached_property
    def halt(self) -> int | None:
        """Where a hard stop first comes to rest, if the body then rocks: an unsigned speed reads on."""
        track, stop = self.track, self.track.index(self.outcome.time_s)
        if not self.has_stopped or track.steady_speed[stop] > _SLOW_MPS:
            return None
        start = max(self.start, stop - track.samples(_ROCKING_S))
        halt = first(track.speed[: stop + 1] < _HALTED_MPS + 2 * track.speed_noise, start)
        if (
            halt is None
            or np.abs(track.speed[halt : stop + 1]).max() < 2 * _HALTED_MPS + 4 * track.speed_noise
        ):
            return None
        was_hard = track.speed[max(0, halt - track.samples(0.3))] > 0.3 * _HARD_MPS2
        return halt if was_hard and track.travel[stop] - track.travel[halt] < _ROCKING_M else None

    @cached_property
    def end(self) -> int:
        """The last sample that neither an impact nor rocking can have disturbed."""
        return max(self.start, self.halt or self.track.index(self.outcome.time_s - JOLT_S))

    @cached_property
    def deciding(self) -> slice:
        """The samples from shortly before the vehicle slows to the outcome."""
        speed = self.track.steady_speed[self.start : self.end + 1]
        top = float(speed.max())
        slows = self.start + int(np.flatnonzero(speed >= top - min(0.3, 0.1 * abs(top)))[-1])
        stopped = self.outcome.contact is False and self.outcome.met_s is None and self.halt is None
        end = min(self.end + self.track.samples(_TRAIL_S), len(self.track.time) - 1) if stopped else self.end
        return slice(max(0, slows - self.track.samples(_LEAD_S)), end + 1)

    @cached_property
    def deceleration(self) -> Array | None:
        """The accelerometer's."""
        return logged_deceleration(self.track, self.end)

    def speeds_at(self, *moments: float) -> Impact:
        """For a contact at one of these moments, or between them."""
        own = tuple(max(0.0, self.track.just_before("speed", moment)) for moment in moments)
        return Impact(own, tuple(map(self.approach.target_speed_at, moments)))


def around(track: Track, *moments: float) -> slice:
    """The samples to draw for these moments."""
    return slice(track.index(min(moments) - 1.5), track.index(max(moments) + 1.0) + 1)


def speed_series(track: Track, shown: slice) -> Series:
    return Series(track.time[shown], track.speed[shown] * KMH, Text("word.speed"))


def rounded(value: float | np.floating, digits: int = 2) -> float:
    return round(float(value), digits)

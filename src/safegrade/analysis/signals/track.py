"""A track run's channels on one time base."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from typing import NamedTuple

from safegrade.analysis.signals.cleaning import trend
from safegrade.core.arrays import Array, integral, moving_average, step_of
from safegrade.core.frozen import frozen

KMH = 3.6
STILL_MPS = 0.06  # slower than this is standing, or keeping pace
ROAD_SPEED_MPS = 4.0  # slower than this is manoeuvring
JOLT_S = 0.02  # the moment of a contact is uncertain by this much
_LONGEST_CARRY_S = 0.11  # one step at 10 Hz


class Dropout(NamedTuple):
    """A stretch in which a channel was empty, frozen or wrong."""

    channel: str
    start_s: float
    end_s: float


@frozen
class Track:
    """A run on one even time base, in SI units. Speed and range are positive toward the target."""

    time: Array
    speed: Array
    range: Array | None = None  # NaN before the target is found and after it is lost
    target_speed: Array | None = None
    lateral: Array | None = None
    accel: Array | None = None
    contact: Array | None = None
    noise: Mapping[str, float] = field(default_factory=dict)  # by channel, as logged
    dropouts: list[Dropout] = field(default_factory=list)
    slow: Mapping[str, Array] = field(default_factory=dict)  # when each slower channel was sampled
    gap: Array | None = None  # between the outlines, where the range comes from positions
    simulated: bool = False  # then it is exact, and its speeds may change in an instant

    @cached_property
    def step(self) -> float:
        return step_of(self.time)

    @property
    def speed_noise(self) -> float:
        return self.noise.get("speed", 0.0)

    @cached_property
    def travel(self) -> Array:
        return integral(self.speed, self.step)

    @cached_property
    def steady_speed(self) -> Array:
        return moving_average(self.speed, self.samples(0.2))

    def samples(self, seconds: float) -> int:
        return max(1, round(seconds / self.step))

    def index(self, moment: float) -> int:
        """The last sample at or before a moment."""
        return min(max(int((moment - self.time[0]) / self.step + 1e-6), 0), len(self.time) - 1)

    def just_before(self, channel: str, moment: float) -> float:
        """A channel's value at a moment, from the samples that are clear of a jolt at that moment."""
        clear_s = moment - (self.step / 10 if self.simulated else JOLT_S)  # a simulator's moment is exact
        if channel in self.slow:  # the line to its next sample would cross the jolt
            sampled = self.slow[channel]
            latest_s = float(sampled[max(int(sampled.searchsorted(clear_s)) - 1, 0)])
            clear_s = latest_s if 0 <= clear_s - latest_s <= _LONGEST_CARRY_S else clear_s
        end = self.index(clear_s)
        fit = trend(getattr(self, channel)[: end + 1], self.step, self.noise.get(channel, 0.0))
        return float(fit.at(moment - self.time[end]))


def seconds(moment: float) -> str:
    """A moment as messages give it."""
    return f"{moment:.2f}"

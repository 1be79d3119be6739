"""One channel as the checks see it: in its sensor's unit, evenly sampled, with its rest and its noise."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Literal

import numpy as np

from safegrade.analysis.checks.crash.finding import Span, figure
from safegrade.analysis.sensor import Event, Sensor
from safegrade.core.arrays import Array, median, step_of
from safegrade.core.frozen import frozen
from safegrade.files.formats.recording import Samples

# Of the record that a channel is in: it is known to be a simulation, or it only has no noise, or neither.
Origin = Literal["simulated", "noise_free", "measured"]

FEWEST_SAMPLES = 10
_HOLE_STEPS = 2.5  # a step this many times the usual one has lost rows, if it is also longer than...
_HOLE_S = 0.0005  # ...this, over which a straight line still follows a crash pulse
_COMPUTED_NOISE = 2e-5  # of the peak: less than the step of a 16-bit converter
_DRIFT_SHARE = 0.02  # of the peak: more movement than this before the start is load, not rest


@frozen
class Trace:
    """A channel's usable samples. `start_s` is when the event begins, so all before it is rest."""

    role: str
    name: str
    sensor: Sensor
    event: Event
    time: Array
    values: Array
    start_s: float = 0.0
    holes: tuple[Span, ...] = ()  # bridged by straight lines
    partial: bool = False  # it misses part of the event, so it may show too little
    origin: Origin = "measured"

    @property
    def computed(self) -> bool:
        return self.origin != "measured"

    def until(self, end_s: float) -> Trace:
        count = int(np.searchsorted(self.time, end_s, "right"))
        return replace(self, time=self.time[:count], values=self.values[:count])

    def without(self, spans: tuple[Span, ...]) -> Trace:
        """With straight lines through those spans."""
        kept = np.ones(len(self.time), bool)
        for start, end in spans:
            kept &= (self.time <= start) | (self.time >= end)
        return replace(self, values=np.interp(self.time, self.time[kept], self.values[kept]))

    def amount(self, value: float) -> str:
        return f"{figure(value)} {self.sensor.unit}"

    @cached_property
    def step_s(self) -> float:
        return step_of(self.time)

    @cached_property
    def grain(self) -> int:
        """The samples in the event's grain of time."""
        return max(1, min(round(self.event.grain_s / self.step_s), len(self.time) // 4))

    @cached_property
    def before(self) -> Array:
        """The samples before the event, or none if they are too few to tell anything."""
        count = int(np.searchsorted(self.time, self.start_s))
        return self.values[: count if count >= 3 else 0]

    @cached_property
    def quiet(self) -> Array:
        """The samples before the event, less those of a load that has begun by then."""
        early = self.before[: max(3, len(self.before) // 4)]
        has_begun = len(early) and abs(self.early_load) > max(
            _DRIFT_SHARE * float(np.ptp(self._means)), 4 * float(early.std())
        )
        return early if has_begun else self.before

    @cached_property
    def rest(self) -> float:
        """The reading without load."""
        if len(self.quiet):
            return float(self.quiet.mean())
        return float(self.values[0]) if self.sensor.position else 0.0

    @cached_property
    def early_load(self) -> float:
        """How far the reading moves before the event."""
        means = self._means[: len(self.before) // self.grain]
        if len(means) < 2:
            return 0.0
        moved = means - means[0]
        return float(moved[np.abs(moved).argmax()])

    @cached_property
    def _means(self) -> Array:
        return block_means(self.values, self.grain)

    @cached_property
    def load(self) -> Array:
        """The departure from rest, as one mean for each grain of time."""
        return self._means - self.rest

    @cached_property
    def load_time(self) -> Array:
        return block_means(self.time, self.grain)

    def load_at(self, time: Array) -> Array:
        return np.interp(time, self.load_time, self.load, left=0, right=0)

    @cached_property
    def peak(self) -> float:
        """The largest load, with its sign."""
        return float(self.load[np.abs(self.load).argmax()])

    @property
    def size(self) -> float:
        return abs(self.peak)

    @cached_property
    def is_noise_free(self) -> bool:
        """Told from its opening, or from all of it, since it may open with its pulse."""

        def is_smooth(values: Array) -> bool:
            return median(np.abs(np.diff(values, 4))) <= 4 * _COMPUTED_NOISE * self.size

        at_rest = self._means[: len(self.before) // self.grain]
        if self.event.kind == "crash" and len(at_rest) >= FEWEST_SAMPLES and not is_smooth(at_rest):
            return False  # noise that was filtered is smooth from sample to sample
        return is_smooth(self.values[: 3 * FEWEST_SAMPLES]) or (
            not len(self.before) and is_smooth(self.values)
        )

    @cached_property
    def shows_its_steps(self) -> bool:
        """Whether the values are a converter's own, which keep coming back to the same few levels at rest."""
        levels = 1 + int(np.count_nonzero(np.diff(np.sort(self.before))))
        return not self.computed and 3 <= levels <= len(self.before) / 4

    @cached_property
    def step_at_rest(self) -> float:
        """The converter's step, of a trace that shows it. A short blow skips most levels."""
        steps = np.diff(np.sort(self.before))
        return median(steps[steps > 0])

    @cached_property
    def quantum(self) -> float:
        """The converter's step, or next to nothing for a finely resolved signal."""
        steps = np.diff(np.sort(self.values))
        return median(steps[steps > 0])


def block_means(values: Array, count: int) -> Array:
    means: Array = values[: len(values) // count * count].reshape(-1, count).sum(axis=1) / count
    return means


def white_noise(values: Array) -> float:
    """The standard deviation of noise that changes from sample to sample, whatever load lies under it."""
    return median(np.abs(np.diff(values))) / 0.954  # the median of |a - b| for two normal samples


@frozen
class Resampled:
    """Samples on an even time base, and where there were none."""

    time: Array
    values: Array
    holes: tuple[Span, ...]


def evenly(samples: Samples, within: Span | None = None) -> Resampled | None:
    """None if numbers are too few. Of rows whose time repeats or is gone over again, the later count."""
    time, values = samples.time, samples.values
    known = ~(np.isnan(time) | np.isnan(values))
    if within:
        inside = known & (time >= within.start_s) & (time <= within.end_s)
        known = inside if np.count_nonzero(inside) >= FEWEST_SAMPLES else known
    has_blanks = bool(np.isnan(values).any())
    if not known.all():
        time, values = time[known], values[known]
    steps = np.diff(time)
    if len(steps) and steps.min() <= 0:
        final = np.append(time[:-1] < np.minimum.accumulate(time[::-1])[::-1][1:], True)
        time, values = time[final], values[final]
        steps = np.diff(time)
    if len(time) < FEWEST_SAMPLES:
        return None
    if np.ptp(steps) < 1e-6 * steps[0]:
        return Resampled(time, values, ())
    usual = median(steps)
    longest = 1.5 * usual if has_blanks else max(_HOLE_STEPS * usual, _HOLE_S)
    holes = tuple(Span(float(time[n]), float(time[n + 1])) for n in np.flatnonzero(steps > longest))
    count = min(round((time[-1] - time[0]) / usual) + 1, 20 * len(time))
    even = np.linspace(
        time[0], time[-1], len(time) if abs(count / len(time) - 1) < 0.01 and not holes else count
    )
    return Resampled(even, np.interp(even, time, values), holes)

"""Cleans a log's motion channels and brings them onto one time base."""

from itertools import pairwise

import numpy as np

from safegrade.analysis.context import UnusableError
from safegrade.analysis.signals import cleaning
from safegrade.analysis.signals.track import KMH, Dropout, Track
from safegrade.core.arrays import Array, median_step, step_of
from safegrade.core.errors import Place, refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats import limits

Signal = tuple[Array, Array]  # times and values
_FEWEST_SAMPLES = 10
_HARDEST_BRAKING = 25.0  # m/s²; a faster change of speed is a glitch
_FASTEST_MPS = 120.0
_FASTEST_SIDEWAYS_MPS = 20.0
_LONGEST_HOLD_S = {"range": 0.5, "position": 0.5}  # between a slow sensor's updates; 0.25 s for the others
_WATCHED, _MOVING_MPS = ("speed", "target_speed", "position"), 0.5  # for values that freeze
_SPEEDS = ("speed", "target_speed")
_TIMED = ("speed", "range", "position")  # their sample rate counts


@frozen
class Channels:
    """The motion channels as logged, in SI units."""

    speed: Signal
    range: Signal | None
    target_speed: Signal | None
    lateral: Signal | None
    accel: Signal | None


class Resampler:
    """Makes the `track`, and keeps what it learns of each channel's rate, noise and dropouts."""

    def __init__(self, channels: Channels, speed_name: str, place: Place, simulated: bool) -> None:
        self.rates: list[float] = []
        self._simulated = simulated
        self._noise: dict[str, float] = {}
        self._digits: dict[str, float] = {}  # of the channels that are coarsely rounded
        self._slow: dict[str, Array] = {}
        self._dropouts: list[Dropout] = []
        speed = self._cleaned("speed", channels.speed, _HARDEST_BRAKING)
        top = float(np.abs(speed[1]).max())
        if top > _FASTEST_MPS:
            fault = Text("fault.impossible", value=top * KMH, unit="km/h")
            raise UnusableError(Text("fault.channel", channel=speed_name, fault=fault))
        self.fastest = 1.5 * top + 8  # how fast a range or a position can change
        gap = channels.range and _approach_part(
            self._cleaned("range", channels.range, self.fastest), self.fastest
        )
        span = float(speed[0][-1] - speed[0][0])
        count = round(span * min(max(*self.rates, 100), 1000)) + 1
        if not _FEWEST_SAMPLES <= count <= limits.SAMPLES:
            raise refusal(Text("error.log_length", length=span), place)
        self.time = time = np.linspace(speed[0][0], speed[0][-1], count)
        own = self._resampled("speed", speed)
        distance = gap and _range_on(time, self._resampled("range", gap), gap)
        target = channels.target_speed and self.smooth(
            "target_speed", channels.target_speed, _HARDEST_BRAKING
        )
        self.track: Track = Track(
            time,
            toward_target(own, distance),
            distance,
            target if target is None or target.sum() >= 0 else -target,
            channels.lateral and self.smooth("lateral", channels.lateral, _FASTEST_SIDEWAYS_MPS),
            channels.accel and np.interp(time, *known(channels.accel)),
            noise=self._noise,
            dropouts=self._dropouts,
            slow=self._slow,
            simulated=simulated,
        )

    def smooth(self, name: str, signal: Signal, fastest: float) -> Array:
        """A channel that cannot change faster than `fastest` a second, cleaned and resampled."""
        return self._resampled(name, self._cleaned(name, signal, fastest))

    def _cleaned(self, name: str, signal: Signal, fastest: float) -> Signal:
        time, values = signal
        present = ~np.isnan(values)
        repeated, keep = np.zeros(len(values), bool), present
        if not self._simulated:
            repeated = cleaning.held(time, values, _LONGEST_HOLD_S.get(name, 0.25))
            keep = ~repeated
            keep[keep] = cleaning.believable(time[keep], values[keep], fastest)
        if np.count_nonzero(keep) < _FEWEST_SAMPLES:
            raise UnusableError(
                Text("fault.channel", channel=Text(f"word.{name}"), fault=Text("fault.empty"))
            )
        step = median_step(time[present])
        if name in _TIMED:
            self.rates.append(1 / step)
        if not self._simulated:
            seen = time[keep | repeated]
            # Speed makes the time base, and a range is unknown beyond its ends.
            if name not in ("speed", "range"):
                seen = np.concatenate((self.time[:1], seen, self.time[-1:]))
            gaps = np.flatnonzero(np.diff(seen) > max(3.5 * step, 0.05))
            self._dropouts += [Dropout(name, float(seen[n]), float(seen[n + 1])) for n in gaps]
            if name in _SPEEDS and (digit := cleaning.rounding_digit(time, values)):
                self._digits[name], values = digit, cleaning.unrounded(values, digit)
        return time[keep], values[keep]

    def _resampled(self, name: str, signal: Signal) -> Array:
        time, values = signal
        noise = 0.0 if self._simulated else cleaning.noise_of(values)
        may_freeze = name in _WATCHED and name not in self._digits
        for start, end in cleaning.stuck(time, values, noise) if may_freeze else ():
            speed = self.track.speed[self.track.index(time[start])] if name == "position" else values[start]
            if abs(speed) > _MOVING_MPS:  # at rest, a filter may hold its last value
                self._dropouts.append(Dropout(name, float(time[start - 1]), float(time[end - 1])))
        thinning = max(1.0, median_step(time) / step_of(self.time))
        if thinning > 2.5:
            self._slow[name] = time
        # Interpolating a slow channel adds no information, so its noise counts for more.
        self._noise[name] = max(noise * thinning**0.5, self._digits.get(name, 0.0) / 12**0.5)
        return np.interp(self.time, time, values)


def known(signal: Signal) -> Signal:
    present = ~np.isnan(signal[1])
    return signal if present.all() else (signal[0][present], signal[1][present])


def toward_target(speed: Array, distance: Array | None) -> Array:
    """The speed with the sign that it has on the way to the least distance."""
    on_the_way = speed
    if distance is not None:
        until_least = speed[: int(np.nanargmin(np.append(distance, np.inf))) + 1]
        on_the_way = until_least * np.square(until_least)  # cubed, so that a slow creep counts for little
    return speed if on_the_way.sum() >= 0 else -speed


def _closed_by(values: Array) -> float:
    ahead = np.maximum(values, 0)
    return float((np.maximum.accumulate(ahead) - ahead).max())


def _approach_part(signal: Signal, fastest: float) -> Signal:
    """The unbroken stretch of the range in which the target is approached, signed so that it falls."""
    time, values = signal
    cuts = [0, *cleaning.jumps(time, values, fastest, cleaning.noise_of(values)), len(values)]
    pieces = [(time[a:b], sign * values[a:b]) for a, b in pairwise(cuts) if b - a >= 5 for sign in (1, -1)]
    closed = [_closed_by(piece[1]) for piece in pieces]
    # After a contact the target may be anywhere, so the first stretch that gets there counts.
    closing = [piece for piece, by in zip(pieces, closed, strict=True) if by >= 0.1 * max(closed) and by > 0]
    return min(closing or [signal], key=lambda piece: max(1.0, float(piece[1].min())))


def _range_on(time: Array, values: Array, logged: Signal) -> Array:
    at, native = logged
    # A range that stops at zero got there sooner than the line to its first zero says.
    following = np.minimum(np.searchsorted(at, time - 1e-6), len(at) - 1)
    values = np.where(native[following] == 0, 0.0, values)
    return np.where((time >= at[0] - 1e-6) & (time <= at[-1] + 1e-6), values, np.nan)

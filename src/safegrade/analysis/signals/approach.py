"""How a vehicle and its target move relative to each other."""

from __future__ import annotations

from typing import Literal

import numpy as np

from safegrade.analysis.signals.cleaning import parabola
from safegrade.analysis.signals.track import JOLT_S, STILL_MPS, Track
from safegrade.core.arrays import Array, moving_average, stretches
from safegrade.core.frozen import frozen

Motion = Literal["standing", "crossing", "moving", "braking", "turning"]  # turning: across an oncoming target


@frozen
class Body:
    """What a protocol fixes of a target's outline. A row's or a simulator's sizes go before it."""

    round: bool = False
    length_m: float | None = None
    width_m: float | None = None
    angle_deg: float | None = None  # of a standing target's axis to the vehicle's, at contact


@frozen
class Target:
    """What the test condition says about the target, and about the way to it."""

    motion: Motion
    speed_mps: float = 0.0  # nominal, along the lane
    closing_mps: float | None = None  # nominal
    reach_m: tuple[float, float] | None = None  # the least and most that half of both widths can be
    in_lane: bool = True  # false where the vehicle turns toward it, or meets it with its flank
    reverse: bool | None = None  # whether the vehicle backs toward it
    body: Body | None = None

    @property
    def moves_along(self) -> bool:
        return self.motion in ("moving", "braking")


class Approach:
    """`found` and `last` are the first and the last sample with a range; `ahead` is the target's speed."""

    def __init__(self, track: Track, target: Target) -> None:
        self.track, self.target = track, target
        known = np.arange(len(track.time)) if track.range is None else np.flatnonzero(~np.isnan(track.range))
        self.found, self.last = (int(known[0]), int(known[-1])) if len(known) else (0, 0)
        self.range_noise = track.noise.get("range", 0.0)
        self.ahead = self._target_speed()
        self.closing = track.steady_speed - moving_average(self.ahead, track.samples(0.2))
        self.last = self._last_before_freezing()

    def _last_before_freezing(self) -> int:
        """A range that keeps its last value while the vehicle still closes in has been lost there."""
        track = self.track
        if track.range is None or track.gap is not None:
            return self.last
        fallen = np.fmax.accumulate(track.range) - track.range > 0.2
        for start, end in stretches((np.diff(track.range) == 0) & fallen[1:]):
            if end - start >= track.samples(0.3):
                closed = self.closing[start : min(end, start + track.samples(1.0))].sum() * track.step
                abrupt = track.range[max(self.found, start - track.samples(0.2))] - track.range[start] > 0.4
                if closed > 0.3 or (abrupt and self.target.motion == "braking"):
                    return max(self.found, start - 2)  # the step into it may be cut short too
        return self.last

    def _target_speed(self) -> Array:
        """Along the lane: as logged, else from range and own speed, else nominal."""
        track = self.track
        if not self.target.moves_along:
            return np.zeros_like(track.speed)
        if track.target_speed is not None:
            return track.target_speed
        if track.range is None or self.last - self.found < 3 or self.target.motion == "moving":
            return np.full_like(track.speed, self.target.speed_mps if self.target.motion == "moving" else 0.0)
        seen = slice(self.found, self.last + 1)
        rate = np.gradient(track.range[seen] + track.travel[seen], track.step)
        return np.interp(track.time, track.time[seen], moving_average(rate, track.samples(0.6)))

    def ttc(self, moment: float) -> float | None:
        """The time to collision at a moment, at the speeds of that moment."""
        index = self.track.index(moment)
        if self.track.range is None or not self.found <= index <= self.last:
            return None
        closing = self.track.just_before("speed", moment) - self.target_speed_at(moment)
        return max(0.0, self.range_at(moment)) / closing if closing > STILL_MPS else None

    def range_at(self, moment: float) -> float:
        assert self.track.range is not None
        index, half = self.track.index(moment), self.track.samples(0.05) * (self.range_noise > 1e-4)
        if not self.found <= index - half <= index + half < self.last:
            return float(np.interp(moment, self.track.time, self.track.range))
        near = moving_average(self.track.range[index - half : index + half + 2], 2 * half)[half : half + 2]
        return float(np.interp(moment, self.track.time[index : index + 2], near))

    def target_speed_at(self, moment: float) -> float:
        track = self.track
        if not self.target.moves_along:
            return 0.0
        if track.target_speed is not None:
            return max(0.0, track.just_before("target_speed", moment))
        if track.range is None or self.target.motion == "moving":
            return self.target.speed_mps
        end = max(self.found, min(track.index(moment - JOLT_S), self.last))
        while end > self.found and track.range[end] <= 0:
            end -= 1
        path = parabola((track.range + track.travel)[self.found : end + 1], track.step, self.range_noise)
        return max(0.0, path.slope + 2 * path.bend * (moment - float(track.time[end])))

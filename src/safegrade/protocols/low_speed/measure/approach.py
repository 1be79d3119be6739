"""The car's free approach: from its start to where braking begins, and how it would have gone on."""

from __future__ import annotations

from math import radians, sqrt
from typing import NamedTuple

import numpy as np

from safegrade.analysis.measuring.track.run import KMH, Run
from safegrade.analysis.signals.track import STILL_MPS
from safegrade.core.arrays import Array, crossing, first, moving_average
from safegrade.protocols.low_speed.conditions import Scenario
from safegrade.protocols.low_speed.rules import Validity

_LONGEST_BUILD_UP_S = 1.5  # of braking, until it counts as braking
_MARGIN_S = 0.2  # keeps the braking, or the impact, out of the smoothed speed
_TREND_S, _SHORTEST_TREND_S = 1.0, 0.3
_LAST_STRETCH_M = 1.5  # the steering, and how fast the gap closes, are taken from this much of the path
_WIDEST_TURN_M = 15.0  # twice a long car's radius at full lock
_GLANCING = 0.1  # the gap to a target beside the car closes by at least this share of the way


class Speeds(NamedTuple):
    """The least and the most that a speed can be, in km/h."""

    least: float
    most: float

    def meets(self, other: Speeds, slack: float) -> bool:
        return self.least <= other.most + slack and self.most >= other.least - slack

    def nearest_to(self, other: Speeds) -> float:
        return min(max(other.least, self.least), self.most)


class FreeApproach:
    """`start`, `gate` and `end` are samples of the run, in that order even if AEB came before the gate."""

    def __init__(self, run: Run, scenario: Scenario, rules: Validity, coasting_mps2: float) -> None:
        """A car that slows by more than `coasting_mps2` has begun to brake."""
        self.track = track = run.track
        self.speed = track.steady_speed * KMH
        self.accel = moving_average(np.gradient(track.steady_speed, track.step), track.samples(0.3))
        resting = np.flatnonzero(track.steady_speed[: track.index(run.outcome.start_s) + 1] <= STILL_MPS)
        self.from_rest = len(resting) > 0
        self.start = int(resting[-1]) if self.from_rest else 0
        self.end = max(self.start, self._before_braking(run, coasting_mps2))
        stop = max(track.index(run.outcome.time_s), self.start)
        last_stretch = slice(self._back_by(_LAST_STRETCH_M, stop), stop + 1)
        self.heading = run.log.heading()
        self.radius_m = self._radius(last_stretch)
        in_degrees = scenario.path == "turn" and self.radius_m is not None
        self.gate_m = radians(rules.gate_deg) * (self.radius_m or 0) if in_degrees else float(rules.gate_m)
        short_m = self._short_of_contact(run, scenario, last_stretch)
        self.knows_the_way = short_m is not None
        gone = float(np.interp(run.outcome.time_s, track.time, track.travel))
        # Where the way is not known, the car is taken to have stopped at the gate, so that it breaks no rule.
        self.to_go: Array = gone - track.travel + (self.gate_m if short_m is None else short_m)
        inside = first(self.to_go[: self.end + 1] <= self.gate_m, self.start)
        self.gate = self.end if inside is None else inside

    @property
    def gate_s(self) -> float:
        return float(self.track.time[self.gate])

    def speeds_at(self, to_go_m: float) -> Speeds:
        """So far before the contact point. Beyond `end` the speed keeps its trend at most, as that fades."""
        reached = first(self.to_go[: self.end + 1] <= to_go_m, self.start)
        if reached is not None:
            seen = (
                crossing(self.speed, self.to_go, reached, to_go_m)
                if reached > self.start
                else self.speed[reached]
            )
            return Speeds(float(seen), float(seen))
        last = float(self.speed[self.end])
        carried_on = sqrt(max(0.0, last**2 + self._squared_gain() * (self.to_go[self.end] - to_go_m)))
        return Speeds(min(last, carried_on), max(last, carried_on))

    def _squared_gain(self) -> float:
        """By how much the squared speed rises in a metre, which is steady while the acceleration is."""
        begin = max(self.start, self.end - self.track.samples(_TREND_S))
        top = begin + int(self.speed[begin : self.end + 1].argmax())
        if self.end - top >= self.track.samples(_SHORTEST_TREND_S):
            begin = top  # the throttle may have been released there
        stretch = slice(begin, self.end + 1)
        return _slope(self.track.travel[stretch], self.speed[stretch] ** 2)

    def _before_braking(self, run: Run, coasting_mps2: float) -> int:
        """Braking counts from a threshold, but has taken speed off while it built up to that."""
        track = self.track
        action = track.index(run.first_action_s)
        if run.first_action_s < run.outcome.time_s:
            earliest = max(0, action - track.samples(_LONGEST_BUILD_UP_S))
            coasting = np.flatnonzero(self.accel[earliest : action + 1] > -coasting_mps2)
            action = earliest + int(coasting[-1]) if len(coasting) else action
        return action - track.samples(_MARGIN_S)

    def _back_by(self, way_m: float, index: int) -> int:
        travel = self.track.travel
        return first(travel[: index + 1] >= travel[index] - way_m, self.start) or self.start

    def _radius(self, stretch: slice) -> float | None:
        """At the end of the approach, where the steering has built up. None if it is not seen to turn."""
        if self.heading is None:
            return None
        curvature = abs(_slope(self.track.travel[stretch], self.heading[stretch]))
        return 1 / curvature if curvature * _WIDEST_TURN_M > 1 else None

    def _short_of_contact(self, run: Run, scenario: Scenario, stretch: slice) -> float | None:
        """The way that was left to the contact point when the approach ended."""
        outcome, logged = run.outcome, self.track.range
        if outcome.contact:
            return 0.0
        if outcome.contact is None or outcome.gap_m is None or logged is None:
            return None
        left = max(0.0, run.approach.range_at(outcome.time_s))
        if np.isnan(logged[stretch]).any():
            return None
        if scenario.path == "straight" and scenario.impact != "side":
            return left
        closing = -_slope(self.track.travel[stretch], logged[stretch])  # a logged gap is not the way to go
        return left / min(1.0, max(_GLANCING, closing))


def _slope(x: Array, y: Array) -> float:
    """Of the line that fits best; 0 where there is none."""
    centred = x - x.mean()
    spread = float(centred @ centred)
    return float(centred @ y) / spread if spread > 1e-9 else 0.0

"""How an approach ends where the outlines of both bodies are known."""

from dataclasses import replace

import numpy as np

from safegrade.analysis.signals.cleaning import trend
from safegrade.analysis.signals.outcome import Encounter, Outcome
from safegrade.core.arrays import Array, first, moving_average

_CLEAR_M = 0.5  # a gap that has grown by this much is past its least
_AROUND_S = 0.1
_USUAL_STEP_S = 0.06  # of a simulator, at most


def first_touch(time: Array, gap: Array, noise: float, start: int = 0) -> float | None:
    """When a gap first closes. Its last sound values are carried on, since it reads 0 from then on."""
    step = float(time[1] - time[0])
    around = max(1, round(_AROUND_S / step)) if noise > 1e-4 else 1
    touching = first(moving_average(gap, around) <= 0.7 * noise + 1e-9, start)
    if touching is None:
        touching = first((gap[:-1] == 0) & (gap[1:] == 0), start)
    if touching is None or touching == 0:
        return touching and float(time[touching])
    clear = np.flatnonzero(gap[:touching] > 3 * noise)
    last = int(clear[-1]) if len(clear) else touching - 1
    fit = trend(gap[: last + 1], step, noise)
    later = np.linspace(0, time[touching] - time[last], 50)
    zero = first(fit.at(later) <= 0)
    return float(time[touching] if zero is None else time[last] + later[zero])


class OutlineEncounter(Encounter):
    """Contact is where the outlines touch, at any part of either."""

    @property
    def flag_delay_s(self) -> float:
        """A simulator finds a contact at the end of its step."""
        sampled = self.track.slow.get("speed") if self.track.simulated else None
        return _USUAL_STEP_S if sampled is None else max(_USUAL_STEP_S, float(np.diff(sampled).max()))

    @property
    def _gap(self) -> Array:
        assert self.track.gap is not None
        return self.track.gap

    def _meeting(self, start: int) -> float | None:
        return first_touch(self.track.time, self._gap, self.range_noise, start)

    def _at_the_target(self, begun: float, met: float) -> Outcome:
        return self.hit(begun, met)

    def _avoided(self, begun: float, start: int, stop: int, blip: float | None) -> Outcome:
        if self.target.motion == "turning":
            return self._unfinished(begun, start)
        passed = self._passed(start)
        if passed is not None and passed < stop:
            return self._unfinished(begun, start)
        return super()._avoided(begun, start, stop, blip)

    def _passed(self, start: int) -> int | None:
        """Where the vehicle has come level with the target without touching it."""
        assert self.track.range is not None
        return first(self.track.range < -0.05 - 3 * self.range_noise, start)

    def _unfinished(self, begun: float, start: int) -> Outcome:
        """Nothing touched, and the vehicle did not stop short."""
        track, gap = self.track, self._gap
        nearest, passed = start + int(gap[start:].argmin()), self._passed(start)
        if self.target.motion not in ("crossing", "turning"):
            if passed is None:
                return super()._unfinished(begun, start)
            return Outcome(None, begun, float(track.time[passed]), doubt="swerved", value=float(gap[nearest]))
        if gap[-1] > gap[nearest] + _CLEAR_M:
            moment = float(track.time[nearest if passed is None else passed])
            met = None if passed is None else moment
            return Outcome(False, begun, moment, gap_m=float(gap[nearest]), met_s=met)
        outcome = super()._unfinished(begun, start)
        return replace(outcome, gap_m=float(gap[nearest])) if outcome.contact is False else outcome

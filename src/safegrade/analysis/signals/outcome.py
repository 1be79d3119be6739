"""How a vehicle's approach to a target ends: in contact, avoided, or not known from the log."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from safegrade.analysis.signals.approach import Approach, Target
from safegrade.analysis.signals.cleaning import trend
from safegrade.analysis.signals.track import JOLT_S, STILL_MPS, Track
from safegrade.core.arrays import Array, crossing, first, median, moving_average, stretches
from safegrade.core.frozen import frozen

_HEADWAY_S = 6.0  # the approach has begun once the target is this near
_LEAST_FALL = 0.05  # of the way gone; even along a flank the range falls by more
_HOLD_S = 2.0  # a stop this long ends the run
_RECKON_S = 0.3  # how far the range is carried forward from the speed
_SURE_MPS = 2.0  # closing this fast, no brake saves the last centimetres
NOMINAL_ERROR_MPS = 0.3  # how far a nominal or offset speed may be from the truth
_BESIDE_M = 3.5  # a target of unknown width is in another lane if it is this far to the side
_ALONGSIDE_M = 5.0  # an oncoming target can still touch the flank for this much of the range


@frozen
class Outcome:
    """`contact` is None where the log does not tell; `doubt` then says why, with `value` if it has one."""

    contact: bool | None
    start_s: float
    time_s: float
    speed_mps: float | None = None
    target_speed_mps: float | None = None
    gap_m: float | None = None
    doubt: str = ""
    value: float = 0.0
    later_contact_s: float | None = None
    met_s: float | None = None  # when the range reached zero
    flagged_s: float | None = None  # when the contact channel came on


class Encounter(Approach):
    """An approach, followed to its end. What the witnesses say against each other is left to the checks."""

    def __init__(self, track: Track, target: Target, longest_dropout_s: float) -> None:
        super().__init__(track, target)
        self.longest_dropout_s = longest_dropout_s

    @property
    def flag_delay_s(self) -> float:
        """A contact channel this late, or by two samples, leaves the moment to the range."""
        return 0.0

    def outcome(self) -> Outcome:
        track = self.track
        start = self._start()
        if start is None:
            return Outcome(None, float(track.time[0]), float(track.time[-1]), doubt="no_approach")
        begun = float(track.time[start])
        met, stop = self._meeting(start), self._stop(start)
        flagged, blip = self._flagged(start)
        touched = min((each for each in (met, flagged) if each is not None), default=None)
        oncoming = self.target.motion == "turning"  # it can hit a vehicle that has stopped
        if stop is not None and (touched is None or (not oncoming and self._held(stop, touched))):
            outcome = self._avoided(begun, start, stop, blip)
            outcome = replace(outcome, later_contact_s=None if self.target.motion == "crossing" else touched)
        elif flagged is not None:
            agreed = met is not None and abs(met - flagged) <= max(2 * track.step, self.flag_delay_s)
            outcome = self.hit(begun, met if agreed and met is not None else flagged)
            outcome = replace(outcome, met_s=met, flagged_s=flagged)
        elif met is not None and blip is not None and abs(blip - met) <= 0.1:
            outcome = replace(self.hit(begun, met), met_s=met, flagged_s=met)
        elif met is not None:
            outcome = replace(self._at_the_target(begun, met), met_s=met)
        else:
            outcome = self._unfinished(begun, start)
        return self._unless_blind(outcome)

    def _start(self) -> int | None:
        """The first sample at which the vehicle is near the target and closing on it in earnest."""
        track = self.track
        near = np.ones(len(track.time), bool)
        if track.range is not None:
            near = (track.range > 0) & (track.range < _HEADWAY_S * np.maximum(track.steady_speed, 0))
            # An unsigned speed does not tell driving away from closing in, and noise is no approach.
            near &= self._fall(0.3) > _LEAST_FALL * 0.3 * np.maximum(self.closing, 0)
        fastest = float(self.closing[near].max(initial=0))
        if self.target.motion == "braking":
            fastest = min(fastest, 1.0)
        earnest = 0.6 * min(fastest, self.target.closing_mps or fastest)
        return first(near & (self.closing > max(earnest, 3 * STILL_MPS)))

    def _fall(self, seconds: float) -> Array:
        """How much the range has fallen over the last `seconds`, or will over its first."""
        assert self.track.range is not None
        earlier = np.maximum(np.arange(len(self.track.time)) - self.track.samples(seconds), self.found)
        later = np.minimum(earlier + self.track.samples(seconds), self.last)
        fall: Array = self.track.range[earlier] - self.track.range[later]
        return fall

    def _meeting(self, start: int) -> float | None:
        """When the range reaches zero. It is carried on from the speed, as it may stick or jump there."""
        track = self.track
        if track.range is None:
            return None
        near = track.range <= 0.05 + 3 * self.range_noise + 1.5 * track.step * np.maximum(self.closing, 0)
        near[self.last], near[self.last + 1 :] = True, False
        path = track.range + track.travel  # where the target is along the lane
        index = first(near, start)
        while index is not None:
            sound = index if track.range[index] > 0 or index == self.found else index - 1
            ahead = slice(sound, min(len(track.time), sound + track.samples(_RECKON_S) + 1))
            later = track.time[ahead] - track.time[sound]
            reckoned = self._target_path(path[self.found : sound + 1], later) - track.travel[ahead]
            zero = first(reckoned <= 0)
            if zero is not None and (
                self._confirmed(sound + zero) or reckoned.min() < -0.05 - 3 * self.range_noise
            ):
                return crossing(track.time[ahead], reckoned, zero, 0)
            soon = track.range[index : min(self.last + 1, index + track.samples(_RECKON_S))]
            if track.range[index] <= 0 and median(soon) <= -self.range_noise:
                return crossing(track.time, track.range, index, 0)
            index = first(near, index + track.samples(0.05))
        return self._meeting_after_the_end()

    def _meeting_after_the_end(self) -> float | None:
        """A logger that stops at contact may leave out the very sample that would show it."""
        track = self.track
        assert track.range is not None
        left, closing = float(track.range[-1]), float(track.speed[-1] - self.ahead[-1])
        is_imminent = self.last == len(track.time) - 1 and 0 < left <= closing * JOLT_S
        return float(track.time[-1]) + left / closing if is_imminent and closing > _SURE_MPS else None

    def _target_path(self, path: Array, later: Array) -> Array:
        fit, recent = trend(path, self.track.step, self.range_noise), path[-self.track.samples(1.0) :]
        still = abs(fit.value - recent.mean()) <= self.range_noise and recent.std() <= 1.3 * self.range_noise
        if still and self.target.motion in ("standing", "crossing"):
            return np.full_like(later, recent.mean())
        return fit.at(later)

    def _confirmed(self, index: int) -> bool:
        """Whether a reckoned contact stands: the range, if still there, must not show a near miss."""
        assert self.track.range is not None
        around = self.track.range[
            max(self.found, index - 1) : min(self.last + 1, index + self.track.samples(0.2))
        ]
        ends_here = len(around) < self.track.samples(0.2)
        return ends_here or self.closing[index] > 0.5 or float(around.min()) <= 0

    def _flagged(self, start: int) -> tuple[float | None, float | None]:
        """When the contact channel came on, and when it showed a lone sample, which proves nothing."""
        track = self.track
        spans = (
            []
            if track.contact is None
            else [span for span in stretches(track.contact > 0) if span[1] > start]
        )
        held = [begin for begin, end in spans if end - begin > 1 or end == len(track.time)]
        if held:
            return float(track.time[max(held[0], start)]) - track.step / 2, None
        return None, float(track.time[spans[-1][0]]) if spans else None

    def _stop(self, start: int) -> int | None:
        """Where the vehicle stops closing on the target for good, or for long enough to end the run."""
        track = self.track
        still = STILL_MPS + 2 * track.speed_noise
        safe = (track.steady_speed if self.target.motion == "braking" else self.closing) <= still
        safe[-1] |= track.speed[-1] - (0 if self.target.motion == "braking" else self.ahead[-1]) <= still
        if track.range is not None and self.target.motion != "braking":  # speeds may be a little off
            settled = (np.abs(self._fall(1.0)) < 0.02 + 4 * self.range_noise) & (
                self.closing < NOMINAL_ERROR_MPS
            )
            safe[: self.last + 1] |= settled[: self.last + 1]
        spans = [(begin, end) for begin, end in stretches(safe) if begin > start]
        if self.target.motion == "braking" and not spans and self._outbrakes():
            spans = [stretches(self.closing <= still)[-1]]
        lasting = [begin for begin, end in spans if end - begin >= track.samples(_HOLD_S)]
        return lasting[0] if lasting else spans[-1][0] if spans else None

    def _outbrakes(self) -> bool:
        """Whether the log ends with the vehicle slower than a braking target and still falling back."""
        last = self.closing[-self.track.samples(0.5) :]
        slowed = self.track.steady_speed.max() - self.track.steady_speed[-1] > 2
        return bool(slowed and last[-1] < -STILL_MPS and last[-1] <= last[0])

    def _held(self, stop: int, touched: float) -> bool:
        track = self.track
        waited = self.closing[stop : min(track.index(touched), stop + track.samples(_HOLD_S))]
        return (
            len(waited) >= track.samples(_HOLD_S)
            and float(waited.max()) - max(0.0, median(waited)) <= 2 * STILL_MPS + 2 * track.speed_noise
        )

    def _avoided(self, begun: float, start: int, stop: int, blip: float | None) -> Outcome:
        track = self.track
        moment = float(track.time[stop])
        if track.range is None:
            return Outcome(False, begun, moment) if blip is None else Outcome(None, begun, blip, doubt="blip")
        end = min(len(track.time) - 1, stop + track.samples(_HOLD_S))
        reach = self.ahead[self.last] * (moment - float(track.time[self.last]))
        if (
            stop > self.last
            and track.travel[stop] - track.travel[self.last] - reach > track.range[self.last] - 0.5
        ):
            return Outcome(
                None, begun, float(track.time[self.last]), doubt="range_lost", value=track.range[self.last]
            )
        if self.closing[-1] > 0.5 and len(track.time) - stop < track.samples(_HOLD_S) and end <= self.last:
            return self._unfinished(begun, start)
        if stop > self.last:
            return Outcome(False, begun, moment)
        if self.target.motion == "turning" and self._fall(0.3)[self.last] > 0.3:  # it is still coming
            return self._unfinished(begun, start)
        seen = (track.range if track.gap is None else track.gap)[start : min(end, self.last) + 1]
        gap = moving_average(seen, track.samples(0.3) if self.range_noise > 1e-4 else 1).min()
        return Outcome(False, begun, moment, gap_m=max(0.0, float(gap)))

    def hit(self, begun: float, moment: float) -> Outcome:
        track = self.track
        if moment <= begun:
            return Outcome(None, begun, moment, doubt="contact_stuck")
        told = track.target_speed is not None or (track.range is not None and self.target.motion == "braking")
        along = self.target_speed_at(moment) if told and self.target.moves_along else None
        return Outcome(True, begun, moment, max(0.0, track.just_before("speed", moment)), along, 0.0)

    def _at_the_target(self, begun: float, met: float) -> Outcome:
        """The range has reached zero, and no contact channel says that there was contact."""
        track, reach = self.track, self.target.reach_m
        beside = None if track.lateral is None else abs(track.just_before("lateral", met))
        if beside is not None and reach and beside <= reach[0]:
            return self.hit(begun, met)
        if self.target.motion not in ("crossing", "turning"):
            if beside is None or not self.target.in_lane:
                return self.hit(begun, met)
            if beside > (reach[1] if reach else _BESIDE_M):
                return Outcome(None, begun, met, doubt="swerved", value=beside)
            return (
                Outcome(None, begun, met, doubt="no_widths", value=beside) if reach else self.hit(begun, met)
            )
        if track.contact is not None:
            return Outcome(False, begun, met)
        if beside is None:
            return Outcome(None, begun, met, doubt="no_lateral")
        if self.target.motion == "turning":
            return (
                Outcome(False, begun, met)
                if self._stays_clear(met)
                else Outcome(None, begun, met, doubt="turning", value=beside)
            )
        if reach and beside > reach[1]:
            return Outcome(False, begun, met)
        return Outcome(None, begun, met, doubt="no_widths", value=beside)

    def _stays_clear(self, met: float) -> bool:
        """Whether a target is out of reach from when it comes level, and either passes so or draws away."""
        track, reach = self.track, self.target.reach_m
        assert track.range is not None
        assert track.lateral is not None
        level = track.index(met)
        past = first(track.range < -_ALONGSIDE_M, level)
        beside = np.abs(track.lateral[level : (past or max(self.last, level)) + 1])
        return bool(reach and beside.min() > reach[1] and (past or beside[-1] > beside[0] + 0.2))

    def _unfinished(self, begun: float, start: int) -> Outcome:
        track, reach = self.track, self.target.reach_m
        moment = float(track.time[self.last])
        if self.target.motion == "crossing" and track.lateral is not None and reach:
            beside = np.abs(track.lateral[start : self.last + 1])
            if (
                beside.min() <= reach[0] and beside[-1] > reach[1] + 0.2
            ):  # it has crossed the path and left it
                return Outcome(False, begun, moment)
        if track.range is not None and self.last < len(track.time) - 2:
            return Outcome(None, begun, moment, doubt="range_lost", value=float(track.range[self.last]))
        return Outcome(None, begun, moment, doubt="log_ends", value=float(track.speed[-1]) * 3.6)

    def _speed_lost(self, start: int) -> float | None:
        """When the speed falls to zero faster than any brake can, while the range does not show a stop."""
        track = self.track
        if track.simulated:
            return None
        lag = track.samples(0.05)
        fall = first((track.speed[:-lag] > 2.0) & (track.speed[lag:] < STILL_MPS), start)
        if fall is None:
            return None
        after = None if track.range is None else track.range[fall + lag : self.last + 1]
        if after is not None and len(after) > lag and np.ptp(after) < 0.05 + 8 * self.range_noise:
            return None
        return float(track.time[fall + lag])

    def _deciding_channels(self, outcome: Outcome) -> list[str]:
        """Those that nothing else could stand in for."""
        channels = ["speed", "range", "position"]
        if self.target.motion != "standing":
            channels.append("target_position")
        at_changing_speed = self.target.motion == "braking" and outcome.contact
        if at_changing_speed or (self.target.moves_along and self.track.range is None):
            channels.append("target_speed")
        if (
            self.target.motion in ("crossing", "turning")
            and outcome.met_s is not None
            and self.track.contact is None
        ):
            channels.append("lateral")
        return channels

    def _unless_blind(self, outcome: Outcome) -> Outcome:
        """An outcome that falls into a long dropout was not seen."""
        blind = self._speed_lost(self.track.index(outcome.start_s))
        if blind is not None and blind < outcome.time_s and outcome.doubt != "no_approach":
            return Outcome(None, outcome.start_s, blind, doubt="speed_lost")
        for channel, begin, end in self.track.dropouts if outcome.contact is not None else ():
            if (
                channel in self._deciding_channels(outcome)
                and end - begin > self.longest_dropout_s
                and begin <= outcome.time_s <= end
            ):
                return Outcome(None, outcome.start_s, begin, doubt="dropout", value=end - begin)
        return outcome

"""A range that the speed carries on to zero, but that itself stays above it: the target is being pushed."""

import numpy as np

from safegrade.analysis.checks.track.contact import SAME_MOMENT_S, is_same_contact, range_curves
from safegrade.analysis.checks.track.findings import Finding, Witnesses, rounded
from safegrade.analysis.signals.jolts import Jolt
from safegrade.analysis.signals.track import STILL_MPS, seconds
from safegrade.core.figures import Mark
from safegrade.core.frozen import frozen
from safegrade.core.text import Text

_LEVEL_FOR_S = 0.1
_NOISE_SPAN = 6  # in standard deviations


@frozen
class Floor:
    """The level at which the range stays, and when it got there."""

    level_m: float
    reached_s: float


def floor_of(run: Witnesses, found: list[Jolt]) -> Floor | None:
    """None also for a range that repeats one number, as a sensor does that sticks, unless a jolt is felt."""
    track, outcome = run.track, run.outcome
    by_range_alone = outcome.contact and outcome.flagged_s is None and track.gap is None
    if not by_range_alone or track.range is None:
        return None
    index, count = track.index(outcome.time_s), track.samples(_LEVEL_FOR_S)
    after, closing = track.range[index : index + count], float(run.approach.closing[index])
    spread, noise_m = float(np.ptp(after)), _NOISE_SPAN * run.approach.range_noise
    would_fall_further = closing > STILL_MPS and closing * _LEVEL_FOR_S > 2 * spread
    if len(after) < count or not (spread <= noise_m and would_fall_further and after.mean() > 0):
        return None
    reached_s = outcome.time_s - float(after.mean()) / closing
    if spread == 0:
        if not found or not reached_s - SAME_MOMENT_S <= found[0].start_s < outcome.time_s:
            return None
        reached_s = max(reached_s, found[0].start_s)
    return Floor(float(after.mean()), reached_s)


def floor_vs_zero(run: Witnesses, floor: Floor) -> Finding | None:
    """None where the floor can stand for zero: within the range's accuracy, or at the same speed."""
    moment = run.outcome.time_s
    if floor.level_m <= run.accuracy_m or is_same_contact(run, floor.reached_s, moment, grace_s=0):
        return None
    message = Text("track.range_floor", distance=rounded(floor.level_m), time=seconds(floor.reached_s))
    curves = range_curves(run, Mark(floor.reached_s, None, Text("track.stall")))
    impact = run.speeds_at(floor.reached_s, moment)
    return Finding("range_stalls", "failed", message, ("range_m", "speed_kmh"), curves, impact)

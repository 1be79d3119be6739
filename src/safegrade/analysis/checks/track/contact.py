"""Whether, and when, there was contact: the range against a jolt, the speed and the contact channel."""

import numpy as np

from safegrade.analysis.checks.track.findings import (
    POSITION_ROLES,
    Curves,
    Finding,
    Witnesses,
    around,
    rounded,
    speed_series,
)
from safegrade.analysis.checks.track.motion import latency_s, speed_error
from safegrade.analysis.signals.braking import Braking
from safegrade.analysis.signals.jolts import Jolt, jolts
from safegrade.analysis.signals.outcome import Outcome
from safegrade.analysis.signals.track import JOLT_S, STILL_MPS, seconds
from safegrade.core.arrays import Array, first, integral, moving_average
from safegrade.core.figures import Mark, Series
from safegrade.core.text import Text

_LARGEST_OFFSET_M = 20.0  # between the centres of two trucks; a jolt further off is no contact
_HAPTIC_MPS2, _HAPTIC_RANGE_M = 5.0, 1.0  # a weaker jolt, before AEB and further off, may be a brake jerk
SAME_MOMENT_S = 0.04  # a soft target gives way before it pushes back
_SAME_SPEED_MPS, _SAME_SPEED_SHARE = 0.015, 0.012
_CRUSH_M, _LATER_S = 0.5, 1.0  # how far past zero range, and how long, the real contact is looked for
_CORNER_M = 0.1  # in a turn, a range is not taken at the very point that touches
_JOLT_ROLES = ("accel_mps2", "speed_kmh", "range_m")


def is_same_contact(run: Witnesses, one_s: float, other_s: float, grace_s: float = SAME_MOMENT_S) -> bool:
    """Whether it makes no difference to the impact speed which of two moments is the contact."""
    if abs(one_s - other_s) <= grace_s:
        return True
    speeds = run.speeds_at(one_s, other_s)
    closing = np.subtract(speeds.own, speeds.target)
    return bool(
        max(np.ptp(speeds.own), np.ptp(closing)) <= _SAME_SPEED_MPS + _SAME_SPEED_SHARE * closing.max()
    )


def _distance(run: Witnesses) -> Array | None:
    return run.track.range if run.track.gap is None else run.track.gap


def _distance_at(run: Witnesses, moment: float) -> float:
    """0 where there is none to go by."""
    distance = _distance(run)
    return 0.0 if distance is None else float(np.nan_to_num(distance[run.track.index(moment)]))


def range_curves(run: Witnesses, *marks: Mark) -> Curves:
    track, distance = run.track, _distance(run)
    shown = around(track, *(mark.x for mark in marks))
    series = [speed_series(track, shown)]
    if distance is not None:
        series.append(Series(track.time[shown], distance[shown], Text("word.range"), right_axis=True))
    return Curves("km/h", tuple(series), marks, "m")


def _remedy(run: Witnesses) -> Text:
    return Text("track.state_offset" if run.track.gap is None else "track.check_sizes")


def _is_carried_along(run: Witnesses, moment: float) -> bool:
    """Whether the range falls by much less after a moment than before it."""
    track = run.track
    assert track.range is not None
    before, at, after = (track.range[track.index(moment + later)] for later in (-0.2, 0.05, 0.3))
    return bool(at - after < (before - at) / 8)


def _is_pushing_by(run: Witnesses, moment: float) -> bool:
    """Whether the range has stopped at zero before a moment. A soft target's jolt builds up slowly."""
    track, since = run.track, run.track.index(run.outcome.time_s)
    if track.range is None or track.gap is not None:
        return False
    closed = float(run.approach.closing[since]) * (moment - run.outcome.time_s)
    after = track.range[track.index(moment) :][: track.samples(0.05)]
    return bool(abs(after.mean()) < min(closed / 2, run.accuracy_m + run.approach.range_noise))


def _stays_short(run: Witnesses) -> bool:
    after = [_distance_at(run, run.outcome.time_s + later) for later in (0.02, 0.05, 0.1)]
    return min(after) > 0.005 + 2 * run.approach.range_noise


def _until_rest(run: Witnesses, after_s: float) -> int:
    """Some time past the outcome, but not into the rocking after a stop."""
    track, moment = run.track, run.outcome.time_s
    latest = track.index(moment + after_s)
    return first(track.speed[: latest + 1] < 2 * STILL_MPS, track.index(moment)) or latest


def blows(run: Witnesses, brakings: list[Braking]) -> list[Jolt]:
    """The jolts that may be the contact."""
    track, outcome = run.track, run.outcome
    if track.simulated:
        return []
    after_s = _LATER_S if outcome.contact else 0.0 if outcome.met_s is None else 0.15

    def may_be_contact(jolt: Jolt) -> bool:
        distance = _distance_at(run, jolt.start_s)
        before_aeb = bool(brakings) and jolt.start_s < brakings[-1].start_s - 0.1
        is_near = _distance(run) is not None and distance <= _HAPTIC_RANGE_M
        return distance < _LARGEST_OFFSET_M and (
            is_near or not before_aeb or jolt.height_mps2 >= _HAPTIC_MPS2
        )

    found = jolts(track, run.deceleration, run.start, run.halt or _until_rest(run, after_s))
    return list(filter(may_be_contact, found))


def jolt_vs_outcome(run: Witnesses, found: list[Jolt]) -> Finding | None:
    """A jolt is a contact, whatever the range reads."""
    outcome = run.outcome
    if run.track.simulated:
        return None
    if not found:
        return Finding("jolt", "passed", Text("track.no_jolt", time=seconds(outcome.time_s)), _JOLT_ROLES)
    at_contact = [jolt for jolt in found if abs(jolt.start_s - outcome.time_s) <= SAME_MOMENT_S]
    jolt = at_contact[0] if at_contact and outcome.flagged_s is not None else found[0]
    distance = _distance_at(run, jolt.start_s)
    told = {"time": seconds(jolt.start_s), "height": rounded(jolt.height_mps2, 1)}
    if outcome.contact:
        # Past a soft target, the wheels may run over its carrier.
        past_m = 0.0 if run.track.range is None else -run.track.range[run.track.index(jolt.start_s)]
        is_overrun = past_m > _CRUSH_M and not _is_carried_along(run, jolt.start_s)
        is_aftermath = jolt.start_s > outcome.time_s and (
            outcome.flagged_s is not None or is_overrun or _is_pushing_by(run, jolt.start_s)
        )
        # A range that stays above zero confirms that the contact was sooner than it was reckoned.
        is_short = outcome.flagged_s is None and jolt.start_s < outcome.time_s and _stays_short(run)
        if is_aftermath or is_same_contact(
            run, jolt.start_s, outcome.time_s, 0 if is_short else SAME_MOMENT_S
        ):
            message = Text("track.jolt_fits", contact=seconds(outcome.time_s), **told)
            return Finding("jolt", "passed", message, _JOLT_ROLES)
    if _distance(run) is None or (outcome.met_s is not None and not outcome.contact):
        message = Text("track.jolt_unseen", **told)
    else:
        message = Text("track.jolt_astray", distance=rounded(distance), remedy=_remedy(run), **told)
    impact = run.speeds_at(jolt.start_s - JOLT_S, jolt.start_s, outcome.time_s) if outcome.contact else None
    curves = range_curves(run, Mark(jolt.start_s, None, Text("track.jolt")))
    return Finding("jolt", "failed", message, _JOLT_ROLES, curves, impact)


def range_stalls(run: Witnesses) -> Finding | None:
    """A range that stops falling while the vehicle still closes in is a target that is being pushed."""
    track, approach, outcome = run.track, run.approach, run.outcome
    distance = track.range if approach.target.motion == "crossing" else _distance(run)
    span = slice(run.start, (run.halt or track.index(outcome.time_s)) + 1)
    by_stopping = outcome.contact is False and outcome.met_s is None and outcome.gap_m is not None
    if not by_stopping or distance is None or track.simulated or approach.target.motion == "turning":
        return None
    if track.gap is not None and not approach.target.in_lane:
        span = _after_passing(distance, span, run.accuracy_m / 2 + 6 * approach.range_noise)
    time = track.time[span]
    smooth = moving_average(distance[span], track.samples(0.1) if approach.range_noise > 1e-4 else 1)
    floor = 0.005 + 1.5 * approach.range_noise
    stalls = first(smooth <= smooth.min() + floor) or 0
    closed = integral((track.speed - approach.ahead)[span], track.step)
    onward = closed[stalls:] - closed[stalls]
    surely_onward = float((onward - speed_error(run) * (time[stalls:] - time[stalls])).max())
    surely_onward -= latency_s(run) * max(0.0, float(approach.closing[span][stalls]))
    if not approach.target.in_lane:  # in a turn or along a flank, the range falls by less than the way
        earlier = max(0, stalls - track.samples(0.3))
        slope = (smooth[earlier] - smooth[stalls]) / max(closed[stalls] - closed[earlier], 1e-3)
        surely_onward *= float(np.clip(slope, 0.1, 1))
    told = {"time": seconds(time[stalls]), "distance": rounded(smooth[stalls]), "way": rounded(onward.max())}
    roles = ("range_m", "speed_kmh", "target_speed_kmh")
    if 0.75 * surely_onward <= floor + run.accuracy_m / 2:
        return Finding("range_stalls", "passed", Text("track.range_settles", **told), roles)
    curves = range_curves(run, Mark(float(time[stalls]), None, Text("track.stall")))
    return Finding(
        "range_stalls", "failed", Text("track.range_stalls", remedy=_remedy(run), **told), roles, curves
    )


def _after_passing(gap: Array, span: slice, noise_m: float) -> slice:
    """In a turn one end may pass the target, and the gap open again, before the flank swings in."""
    least = span.start + int(gap[span].argmin())
    widest = least + int(gap[least : span.stop].argmax())
    return slice(widest, span.stop) if gap[widest] > gap[least] + noise_m else span


def gap_margin(run: Witnesses) -> Finding | None:
    """A gap within the range's accuracy needs a contact channel to prove that nothing touched."""
    gap = run.outcome.gap_m
    if run.outcome.contact or gap is None or run.track.simulated:
        return None
    told, roles = {"gap": rounded(gap, 3), "accuracy": run.accuracy_m}, ("range_m", "contact")
    if gap > run.accuracy_m:
        return Finding("gap_margin", "passed", Text("track.gap_clear", **told), roles)
    if run.track.contact is not None:
        return Finding("gap_margin", "passed", Text("track.gap_flagless", **told), roles)
    curves = range_curves(run, Mark(run.outcome.time_s, None, Text("mark.avoided")))
    return Finding("gap_margin", "failed", Text("track.gap_within_accuracy", **told), roles, curves)


def contact_vs_range(run: Witnesses, found: list[Jolt]) -> Finding | None:
    """The contact channel comes on when the range reaches zero. A jolt can vouch for the channel."""
    track, outcome = run.track, run.outcome
    if track.contact is None or track.range is None or not outcome.contact:
        return None
    met, flagged, roles = outcome.met_s, outcome.flagged_s, ("contact", "range_m")
    if flagged is None:
        curves = range_curves(run, Mark(outcome.time_s, None, Text("mark.contact")))
        message = Text("run.contact_silent", time=seconds(outcome.time_s))
        return Finding("contact_vs_range", "failed", message, roles, curves)
    distance = _distance_at(run, flagged)
    told = {"time": seconds(flagged), "distance": rounded(distance)}
    is_felt = any(abs(jolt.start_s - flagged) <= SAME_MOMENT_S for jolt in found)
    at_a_corner = track.gap is None and not run.approach.target.in_lane and 0 < distance < _CORNER_M
    if met is None:
        is_pushed = _is_carried_along(run, flagged) and run.approach.closing[track.index(flagged + 0.2)] > 0.3
        fits = distance <= 2 * run.accuracy_m or is_pushed
    else:
        fits = is_same_contact(run, met, outcome.time_s) or (flagged > met and _may_hit_the_flank(run, met))
    if fits or is_felt or at_a_corner:
        return Finding("contact_vs_range", "passed", Text("track.flag_fits", **told), roles)
    curves = range_curves(run, Mark(flagged, None, Text("track.flag")))
    impact = None if met is None else run.speeds_at(met, flagged)
    message = Text("track.flag_astray", remedy=_remedy(run), **told)
    return Finding("contact_vs_range", "failed", message, roles, curves, impact)


def _may_hit_the_flank(run: Witnesses, met: float) -> bool:
    """Whether a target that crosses can have been out of reach when the vehicle's front came level."""
    track, target = run.track, run.approach.target
    if track.gap is not None or target.motion not in ("crossing", "turning"):
        return False
    if track.lateral is None or target.reach_m is None:
        return target.motion == "turning"
    return abs(track.just_before("lateral", met)) > target.reach_m[0]


def range_vs_positions(run: Witnesses, by_positions: Outcome) -> Finding | None:
    """A logged range and the outlines give the same outcome."""
    by_range, roles = run.outcome, ("range_m", *POSITION_ROLES)
    if by_positions.contact is None and by_positions.doubt != "swerved":
        return None

    def said(outcome: Outcome) -> Text:
        return Text(
            "track.contact_at" if outcome.contact else "track.no_contact", time=seconds(outcome.time_s)
        )

    told = {"by_range": said(by_range), "by_positions": said(by_positions)}
    both_hit, moments = by_range.contact and by_positions.contact, (by_range.time_s, by_positions.time_s)
    if is_same_contact(run, *moments) if both_hit else by_range.contact == by_positions.contact:
        return Finding("range_vs_positions", "passed", Text("track.positions_agree", **told), roles)
    curves = range_curves(
        run, Mark(moments[0], None, Text("word.range")), Mark(moments[1], None, Text("word.position"))
    )
    impact = run.speeds_at(*moments) if both_hit else None
    return Finding(
        "range_vs_positions", "failed", Text("track.positions_disagree", **told), roles, curves, impact
    )

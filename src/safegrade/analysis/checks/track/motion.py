"""Range, speeds, acceleration and positions have to tell the same motion."""

from typing import NamedTuple

import numpy as np

from safegrade.analysis.checks.track.findings import (
    POSITION_ROLES,
    Curves,
    Finding,
    Impact,
    Witnesses,
    rounded,
    speed_series,
)
from safegrade.analysis.geometry.outlines import Points
from safegrade.analysis.geometry.poses import Poses
from safegrade.analysis.signals.cleaning import noise_of, parabola, without_spikes
from safegrade.analysis.signals.outcome import NOMINAL_ERROR_MPS
from safegrade.analysis.signals.track import KMH, ROAD_SPEED_MPS, seconds
from safegrade.core.arrays import Array, first, integral, median, moving_average
from safegrade.core.figures import Series
from safegrade.core.text import Text

_SPEED_ERROR_MPS, _SPEED_ERROR_SHARE = 0.03, 0.01  # of each speed channel
_LATENCY_S = 0.01  # between two channels, where an impact speed hangs on it
_LATE_SPEED_S = 0.02  # a bus delays the speed, which under braking never flatters the result
_HARMLESS_LATENCY_S = 0.1  # where only an avoidance does, as far as the gap leaves room
_RANGE_WINDOWS_S, _POSITION_WINDOWS_S, _ACCEL_WINDOW_S = (0.25, 0.5, 1.0, 10.0), (0.5, 1.5), 0.3
_ACCEL_ERROR_MPS, _ACCEL_ERROR_SHARE = 0.12, 0.25  # a body that pitches adds a part of gravity
_ASIDE_M = 0.4  # speed and position may be of points this far apart, which go different ways in a turn
_LEAST_TURN = 0.02  # radians, and for each metre: less is noise
_SLIP_SHARE = 0.08  # of the way gone: a heading that is a little off, and tyres that slip under braking
_TARGET_RIPPLE_MPS = 0.1  # how steadily a target keeps its speed
_STEADY_TARGET_S = 0.3
_OTHER_TARGET_MPS = 3 / KMH
_RANGE_ROLES = ("range_m", "speed_kmh", "target_speed_kmh")


class _Window(NamedTuple):
    """Where two witnesses differ most, as a share of what is allowed."""

    share: float
    start_s: float
    end_s: float
    expected: float
    found: float

    def told(self, wording: str, scale: float = 1.0) -> Text:
        expected, found = rounded(self.expected * scale), rounded(self.found * scale)
        return Text(
            wording,
            start=seconds(self.start_s),
            end=seconds(self.end_s),
            expected=expected,
            found=found,
        )


def _worst(time: Array, expected: Array, found: Array, allowed: Array) -> _Window:
    """Each array but `time` holds a change over the same number of samples."""
    shares, lag = np.abs(found - expected) / allowed, len(time) - len(allowed)
    at = int(shares.argmax())
    return _Window(*map(float, (shares[at], time[at], time[at + lag], expected[at], found[at])))


def _change(values: Array, lag: int) -> Array:
    return values[lag:] - values[:-lag]


def _lags(run: Witnesses, span: slice, windows_s: tuple[float, ...]) -> set[int]:
    return {min(run.track.samples(window), span.stop - span.start - 1) for window in windows_s}


def speed_error(run: Witnesses) -> float:
    """How far the closing speed may be off in a sound log, in m/s."""
    if not run.approach.target.moves_along:
        return _SPEED_ERROR_MPS
    return NOMINAL_ERROR_MPS if run.track.target_speed is None else 2 * _SPEED_ERROR_MPS


def latency_s(run: Witnesses) -> float:
    """How late the speed may be in a sound log. At low speed, the range's accuracy covers more of that."""
    is_on_the_road = run.track.steady_speed[run.deciding.start] > ROAD_SPEED_MPS
    return _LATE_SPEED_S if is_on_the_road else _LATENCY_S


def _latency_slack(run: Witnesses, speed_change: Array) -> Array:
    slack = _LATENCY_S * np.abs(speed_change)
    if not (run.outcome.contact or run.times_onset):
        room = np.inf if run.outcome.gap_m is None else run.outcome.gap_m
        slack = slack + np.minimum(_HARMLESS_LATENCY_S * np.abs(speed_change), room)
    return slack


def _bridging_slack(run: Witnesses, span: slice) -> float:
    """A line across a dropout of t seconds misses the way of a vehicle braking at 8 m/s² by t² metres."""
    begin, end = run.track.time[span.start], run.track.time[span.stop - 1]
    lost = [
        each.end_s - each.start_s for each in run.track.dropouts if each.start_s < end and each.end_s > begin
    ]
    return min(max(lost, default=0.0), 0.5) ** 2


def range_vs_speed(run: Witnesses, span: slice, id: str = "range_vs_speed") -> Finding | None:
    """The range falls by the integral of the closing speed. None where the two are not independent."""
    track, approach, target = run.track, run.approach, run.approach.target
    span = slice(max(span.start, approach.found), min(span.stop, approach.last + 1))
    from_speed = track.gap is not None and target.motion == "standing"
    if track.range is None or from_speed or track.simulated or span.stop - span.start < track.samples(0.3):
        return None
    if not target.in_lane or (target.motion == "braking" and track.target_speed is None):
        reason = "track.no_target_speed" if target.in_lane else "track.range_in_turn"
        return Finding(id, "not_checked", Text(reason), _RANGE_ROLES)
    time, closing = track.time[span], (track.speed - approach.ahead)[span]
    error_mps = speed_error(run)
    if target.moves_along and track.target_speed is None:
        closing, error_mps = closing + _off_nominal(run, span), _TARGET_RIPPLE_MPS
    closed = integral(closing, track.step)
    fallen = closed - moving_average(track.range[span] + closed, track.samples(0.1))
    least = run.accuracy_m + 2.5 * approach.range_noise + _bridging_slack(run, span)

    def over(lag: int) -> _Window:
        by_speeds = error_mps * lag * track.step + _SPEED_ERROR_SHARE * np.abs(
            _change(track.travel[span], lag)
        )
        allowed = least + by_speeds + _latency_slack(run, _change(closing, lag))
        expected, found = _change(closed, lag), _change(fallen, lag)
        for_late_speed = (latency_s(run) - _LATENCY_S) * np.abs(_change(closing, lag))
        return _worst(time, expected, found, np.where(expected > found, allowed + for_late_speed, allowed))

    worst = max(map(over, _lags(run, span, _RANGE_WINDOWS_S)))
    if worst.share <= 1:
        return Finding(id, "passed", worst.told("track.range_follows"), _RANGE_ROLES)
    rate = -moving_average(np.gradient(track.range[span], track.step), track.samples(0.2))
    series = (
        Series(time, closing * KMH, Text("track.closing_by_speed")),
        Series(time, rate * KMH, Text("track.closing_by_range")),
    )
    curves = Curves("km/h", series)
    return Finding(
        id, "failed", worst.told("track.range_astray"), _RANGE_ROLES, curves, _impact_by_each(run, span)
    )


def _off_nominal(run: Witnesses, span: slice) -> float:
    """How much slower than nominal the range shows an unlogged target at first, as far as is tolerated."""
    track = run.track
    assert track.range is not None
    at_first = slice(span.start, min(span.stop, span.start + track.samples(1.0)))
    path, half = (track.range + track.travel)[at_first], (at_first.stop - at_first.start) // 2
    seen_mps = (path[-half:].mean() - path[:half].mean()) / ((len(path) - half) * track.step)
    return float(np.clip(run.approach.target.speed_mps - seen_mps, -NOMINAL_ERROR_MPS, NOMINAL_ERROR_MPS))


def _impact_by_each(run: Witnesses, span: slice) -> Impact | None:
    """The speeds at contact if the range is right, and if the speeds are. None unless both give a contact."""
    track, approach, outcome = run.track, run.approach, run.outcome
    assert track.range is not None
    flagged = outcome.flagged_s is not None
    if not outcome.contact or (approach.target.motion == "crossing" and not flagged):
        return None
    moments = [outcome.time_s]
    for start in () if flagged else (approach.found, span.start):
        closed = integral((track.speed - approach.ahead)[start:], track.step)
        zero = first(closed >= track.range[start])
        if zero is None:
            return None
        moments.append(float(track.time[start + zero]))
    logged = run.speeds_at(*moments)
    fit = parabola(track.range[approach.found : span.stop], track.step, approach.range_noise)
    closing = -fit.slope - 2 * fit.bend * (outcome.time_s - float(track.time[span.stop - 1]))
    closings = (closing - NOMINAL_ERROR_MPS, closing + NOMINAL_ERROR_MPS)
    own = tuple(each + logged.target[0] for each in closings)
    target = tuple(logged.own[0] - each for each in closings) if approach.target.moves_along else ()
    return Impact(logged.own + own, logged.target + target)


def speed_vs_accel(run: Witnesses, span: slice) -> Finding | None:
    """The speed changes by the integral of the acceleration. None without an accelerometer."""
    track, lag = run.track, run.track.samples(_ACCEL_WINDOW_S)
    if run.outcome.contact is False:  # the body rocks as it stops
        span = slice(span.start, min(span.stop, run.end - track.samples(0.15)))
    if run.deceleration is None or span.stop - span.start <= lag:
        return None
    time, logged, roles = track.time[span], run.deceleration[span], ("speed_kmh", "accel_mps2")
    lost = integral(without_spikes(logged), track.step)
    by_accel = _change(lost, lag)
    by_speed = by_accel - _change(moving_average(track.speed[span] + lost, track.samples(0.05)), lag)
    noise = 3.5 * track.speed_noise + 5 * noise_of(logged) * (_ACCEL_WINDOW_S * track.step) ** 0.5
    allowed = _ACCEL_ERROR_MPS + noise + _ACCEL_ERROR_SHARE * np.maximum(np.abs(by_speed), np.abs(by_accel))
    allowed += latency_s(run) * np.abs(_change(moving_average(logged, track.samples(0.1)), lag))
    worst = _worst(time, by_speed, by_accel, allowed)
    if worst.share <= 1:
        return Finding("speed_vs_accel", "passed", worst.told("track.speed_follows", KMH), roles)
    reckoned = Series(time, (track.speed[span.start] - lost) * KMH, Text("track.speed_by_accel"))
    curves = Curves("km/h", (speed_series(track, span), reckoned))
    return Finding("speed_vs_accel", "failed", worst.told("track.speed_astray", KMH), roles, curves)


def _position_slack(run: Witnesses, span: slice) -> float:
    return run.accuracy_m + 2.5 * run.track.noise.get("position", 0.0) + _bridging_slack(run, span)


def _moves(poses: Poses, span: slice, lag: int) -> tuple[Points, Array]:
    """The way ahead + i to the left over each `lag` samples, along the arc, and the angle turned."""
    position, heading = poses.position[span], poses.heading[span]
    turns = _change(heading, lag)
    chords = (position[lag:] - position[:-lag]) * np.exp(-1j * (heading[:-lag] + turns / 2))
    return chords / np.sinc(turns.clip(-3, 3) / (2 * np.pi)), turns


def positions_vs_heading(run: Witnesses, span: slice, poses: Poses) -> Finding | None:
    """A point of a vehicle moves sideways only by turning, and then by the same lever throughout."""
    track, lag, roles = run.track, run.track.samples(_POSITION_WINDOWS_S[0]), (*POSITION_ROLES, "heading_deg")
    if track.simulated or span.stop - span.start <= lag:
        return None
    moves, turns = _moves(poses, span, lag)
    turning = np.abs(turns) > _LEAST_TURN * np.maximum(np.abs(moves), 1)
    by_turning = turns * median(moves.imag[turning] / turns[turning])
    sideways = by_turning + moving_average(moves.imag - by_turning, track.samples(0.1))
    allowed = _position_slack(run, span) + _SLIP_SHARE * np.abs(moves)
    worst = _worst(track.time[span], by_turning, sideways, allowed)
    if worst.share <= 1:
        return Finding("positions_vs_heading", "passed", worst.told("track.no_slip"), roles)
    time = track.time[span][lag:]
    series = (
        Series(time, sideways, Text("track.sideways")),
        Series(time, by_turning, Text("track.by_turning")),
    )
    return Finding("positions_vs_heading", "failed", worst.told("track.slips"), roles, Curves("m", series))


def positions_vs_speed(run: Witnesses, span: slice, poses: Poses) -> Finding | None:
    """The logged point moves as far as the speed says."""
    track, roles = run.track, (*POSITION_ROLES, "speed_kmh")
    if track.simulated or span.stop - span.start < track.samples(0.3):
        return None
    time, position = track.time[span], poses.position[span]
    least, smoothing = _position_slack(run, span), track.samples(0.1)

    def over(lag: int) -> _Window:
        """In a turn, a logger's speed is either that along the path or its part along the body."""
        moves, turns = _moves(poses, span, lag)
        by_speed = np.abs(_change(track.travel[span], lag))
        excess = np.clip(by_speed, np.abs(moves.real), np.abs(moves)) - by_speed
        by_speeds = (
            _SPEED_ERROR_MPS * lag * track.step + _SPEED_ERROR_SHARE * by_speed + _ASIDE_M * np.abs(turns)
        )
        allowed = least + by_speeds + _latency_slack(run, _change(track.speed[span], lag))
        return _worst(time, by_speed, by_speed + moving_average(excess, smoothing), allowed)

    worst = max(map(over, _lags(run, span, _POSITION_WINDOWS_S)))
    if worst.share <= 1:
        return Finding("positions_vs_speed", "passed", worst.told("track.positions_follow"), roles)
    moves = np.gradient(position, track.step)
    rate = np.hypot(*(moving_average(each, track.samples(0.3)) for each in (moves.real, moves.imag)))
    curves = Curves(
        "km/h", (speed_series(track, span), Series(time, rate * KMH, Text("track.speed_by_positions")))
    )
    return Finding("positions_vs_speed", "failed", worst.told("track.positions_astray"), roles, curves)


def target_speed_vs_condition(run: Witnesses) -> Finding | None:
    """Without a range, only the test condition can vouch for the target's speed."""
    track, target, roles = run.track, run.approach.target, ("target_speed_kmh",)
    if track.range is not None or track.target_speed is None or not target.moves_along:
        return None
    until = slice(run.end + 1)
    logged, expected = run.approach.target_speed_at(run.outcome.time_s), target.speed_mps
    if target.motion == "braking":  # it starts at the vehicle's speed
        logged, expected = float(track.target_speed[until].max()), float(track.steady_speed[until].max())
    told = {"logged": rounded(logged * KMH, 1), "expected": rounded(expected * KMH, 1)}
    if abs(logged - expected) > _OTHER_TARGET_MPS:
        message = Text("track.target_speed_astray", **told)
    elif target.motion == "braking" and _stops_braking(run):
        message = Text("track.target_speed_stays", logged=rounded(track.target_speed[run.end] * KMH, 1))
    else:
        return Finding("target_speed", "passed", Text("track.target_speed_fits", **told), roles)
    theirs = Series(track.time[until], track.target_speed[until] * KMH, Text("word.target_speed"))
    curves = Curves("km/h", (speed_series(track, until), theirs))
    return Finding("target_speed", "failed", message, roles, curves)


def _stops_braking(run: Witnesses) -> bool:
    """Whether a target that should brake to a stop is logged as still moving, and steadily, at contact."""
    track = run.track
    assert track.target_speed is not None
    last = track.target_speed[max(0, run.end - track.samples(_STEADY_TARGET_S)) : run.end + 1]
    is_steady = last[0] - last[-1] < _TARGET_RIPPLE_MPS
    return bool(run.outcome.contact and is_steady and last[-1] > _OTHER_TARGET_MPS)

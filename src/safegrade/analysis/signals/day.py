"""The separate runs in a log that was left running."""

import numpy as np

from safegrade.core.arrays import Array, first, stretches
from safegrade.core.frozen import frozen

_STEP_S = 0.25
_MOVING_MPS = 0.3
_HEADWAY_S = 6.0
_REST_S = 2.0  # a stop, or a pause in the logging, that parts two runs
_LAP_S = 10.0  # without either, the least time between two runs
_LEAST_WAY_M = 0.5
_BEFORE_S, _AFTER_S = 20.0, 8.0  # how much of the log around its approach belongs to a run


@frozen
class LoggedRun:
    """One run of a log: its part of the log's time, and its approach within that."""

    start_s: float
    end_s: float
    approach_s: float
    speed_mps: float  # the most during the approach


def runs_in(speed: tuple[Array, Array], distance: tuple[Array, Array] | None) -> list[LoggedRun]:
    """Each approach to the target or, without a range, each drive from rest to rest.

    Both channels come as their times and values, without empty samples.
    """
    logged_at = speed[0]
    time = np.arange(logged_at[0], logged_at[-1], _STEP_S)
    following = logged_at[np.searchsorted(logged_at, time).clip(max=len(logged_at) - 1)]
    pace = np.where(following - time > _STEP_S + 0.5, 0.0, np.abs(np.interp(time, *speed)))
    if distance is None:
        spans = _drives(pace)
    else:
        ahead = np.interp(time, *distance)
        spans = _approaches(pace, ahead) or _approaches(pace, -ahead)
    runs, free_from = [], 0
    for number, (begin, end) in enumerate(spans):
        standing = np.flatnonzero(pace[free_from : begin + 1] < _MOVING_MPS)
        start = max(free_from, begin - _steps(_BEFORE_S))
        if len(standing):
            start = max(start, free_from + int(standing[-1]) - _steps(1.0))
        following_run = spans[number + 1][0] if number + 1 < len(spans) else len(time) + 1
        free_from = _end_of_run(pace, end, following_run)
        end_s = logged_at[0] + (free_from - 1) * _STEP_S if free_from < len(time) else logged_at[-1]
        top = float(np.sort(pace[begin:end])[-min(2, end - begin)])  # the very highest may be a spike
        runs.append(LoggedRun(float(time[start]), float(end_s), float(time[begin]), top))
    return runs


def closes_again(distance: Array) -> bool:
    """Whether a range falls again after it has opened. A log of one run seldom does."""
    opened = first(distance - np.fmin.accumulate(distance) > _LEAST_WAY_M)
    return opened is not None and bool(
        (np.fmax.accumulate(distance[opened:]) - distance[opened:] > _LEAST_WAY_M).any()
    )


def _steps(seconds: float) -> int:
    return round(seconds / _STEP_S)


def _end_of_run(pace: Array, end: int, following_run: int) -> int:
    """Some time after the approach, but before the vehicle moves off again."""
    latest = min(end + _steps(_AFTER_S), following_run - 1)
    rests = [
        span for span in stretches(pace[end:latest] < _MOVING_MPS) if span[1] - span[0] >= _steps(_REST_S)
    ]
    return end + rests[0][1] if rests else max(latest, end)


def _drives(pace: Array) -> list[tuple[int, int]]:
    drives: list[tuple[int, int]] = []
    for begin, end in stretches(pace >= _MOVING_MPS):
        if drives and begin - drives[-1][1] < _steps(_REST_S):
            begin = drives.pop()[0]
        drives.append((begin, end))
    return [(begin, end) for begin, end in drives if pace[begin:end].sum() * _STEP_S > _LEAST_WAY_M]


def _approaches(pace: Array, ahead: Array) -> list[tuple[int, int]]:
    """Stretches in which the range falls as the speed allows. Between two it must have opened again."""
    fall = -np.diff(ahead, append=ahead[-1:]) / _STEP_S
    near = (ahead > 0) & (ahead < _HEADWAY_S * pace + 2)
    closing = near & (pace >= _MOVING_MPS) & (fall > 0.1 * pace) & (fall < 3 * pace)
    found: list[tuple[int, int]] = []
    for begin, end in stretches(closing):
        if end - begin < 2:
            continue
        if found:
            start, last = found[-1]
            rested = np.count_nonzero(pace[last - 1 : begin] < _MOVING_MPS) >= _steps(0.5)
            opened = ahead[begin] - ahead[last] > max(_LEAST_WAY_M, (ahead[start] - ahead[last]) / 4)
            if not (opened and (rested or begin - last >= _steps(_LAP_S) or ahead[last:begin].min() < -1)):
                begin = found.pop()[0]
        found.append((begin, end))
    return [
        (begin, end)
        for begin, end in found
        if ahead[begin] - ahead[end] > max(_LEAST_WAY_M, ahead[begin] / 4)
    ]

"""Injury criteria. Inputs are already filtered, and signs follow SAE J1733."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from safegrade.analysis.signals.filters import crash_samples
from safegrade.core.arrays import Array, crossing, first, integral, step_of
from safegrade.core.frozen import frozen

Duration = Literal["cumulative", "continuous"]
CLIP_S = 0.003


@frozen
class Window:
    """A value and the stretch of time that gives it."""

    value: float
    start_s: float
    end_s: float


def peak(time: Array, values: Array) -> Window:
    """The largest value, and 0 if none is positive."""
    index = int(values.argmax())
    return Window(max(0.0, float(values[index])), float(time[index]), float(time[index]))


def hic(time_s: ArrayLike, resultant_g: ArrayLike, window_s: float = 0.015) -> Window:
    """The head injury criterion, over every window up to `window_s` long.

    The largest area under a window grows with its length, which bounds the criterion for a whole
    span of lengths. Only spans that could beat the best so far are searched, so the result is exact.
    """
    time, accel = crash_samples(time_s, resultant_g)
    step = step_of(time)
    longest = min(int(window_s / step + 1e-6), len(time) - 1)
    if longest < 1:
        raise ValueError("the window is shorter than one sample; is the time in seconds?")
    area = integral(np.abs(accel), step)
    best = Window(0.0, float(time[0]), float(time[0]))
    spans = [(1, longest)]
    while spans:
        shortest, length = spans.pop()
        sums = area[length:] - area[:-length]
        start = int(sums.argmax())
        most = float(sums[start]) ** 2.5
        if (value := most / (length * step) ** 1.5) > best.value:
            best = Window(value, float(time[start]), float(time[start + length]))
        if shortest < length and most / (shortest * step) ** 1.5 > best.value:
            middle = (shortest + length) // 2
            spans += [span for span in ((shortest, middle - 1), (middle, length - 1)) if span[0] <= span[1]]
    return best


def duration_curve(values: Array, step: float, longest_s: float, mode: Duration) -> tuple[Array, Array]:
    """The highest level that is held for each duration from 0 to `longest_s`, in all or without a break."""
    count = min(int(np.ceil(longest_s / step - 1e-6)) + 1, len(values))
    durations: Array = np.arange(count, dtype=np.float64) * step
    if mode == "cumulative":
        # n samples at or above a level stand for n steps, so the level lies between two of them.
        ranked = np.sort(values)[::-1][: count + 1]
        return durations, np.interp(durations, (np.arange(len(ranked)) + 0.5) * step, ranked)
    samples = _held_for(values, count) + _held_for(values[::-1], count)[::-1] - 1
    levels = np.full(count, -np.inf)
    np.maximum.at(levels, np.minimum(samples, count) - 1, values)
    return durations, np.maximum.accumulate(levels[::-1])[::-1]


def _held_for(values: Array, enough: int) -> NDArray[np.intp]:
    """For how many samples from each one on the signal stays at or above it, counted to `enough` at least."""
    lowest = [np.append(values, -np.inf)]  # of the next 1, 2, 4 ... samples
    for power in range(enough.bit_length() - 1):
        ahead = np.append(lowest[-1][1 << power :], np.full(1 << power, -np.inf))
        lowest.append(np.minimum(lowest[-1], ahead))
    starts = np.arange(len(values))
    ends = starts.copy()
    for power in reversed(range(len(lowest))):
        ends += (lowest[power][ends] >= values) * (1 << power)
    return ends - starts


def clip_3ms(time_s: ArrayLike, resultant_g: ArrayLike, mode: Duration = "cumulative") -> Window:
    """The level exceeded for 3 ms in all (`cumulative`) or without a break (`continuous`)."""
    time, accel = crash_samples(time_s, resultant_g)
    if mode not in ("cumulative", "continuous") or time[-1] - time[0] < CLIP_S:
        raise ValueError("mode must be 'cumulative' or 'continuous', and the record at least 3 ms long")
    level = float(np.interp(CLIP_S, *duration_curve(accel, step_of(time), CLIP_S, mode)))
    held = np.flatnonzero(accel >= level)
    if mode == "continuous":
        held = max(np.split(held, np.flatnonzero(np.diff(held) > 1) + 1), key=len)
    return Window(level, float(time[held[0]]), float(time[held[-1]]))


def nij(fz_n: Array, moment_nm: Array, critical: tuple[float, float, float, float]) -> Array:
    """`critical` is tension, compression, flexion and extension, each with its sign."""
    tension, compression, flexion, extension = critical
    index: Array = fz_n / np.where(fz_n >= 0, tension, compression)
    return index + moment_nm / np.where(moment_nm >= 0, flexion, extension)


def five_point_rate(values: Array, step: float) -> Array:
    rate = np.zeros_like(values)
    rate[2:-2] = (8 * (values[3:-1] - values[1:-3]) - (values[4:] - values[:-4])) / (12 * step)
    return rate


def tibia_index(fz_n: Array, mx_nm: Array, my_nm: Array, critical_nm: float, critical_n: float) -> Array:
    index: Array = np.hypot(mx_nm, my_nm) / critical_nm + np.abs(fz_n) / critical_n
    return index


def femur_impulse(time: Array, compression_n: Array, end_n: float) -> Window:
    """The force's integral from the last zero before its peak to the first return to `end_n` after it."""
    top = int(compression_n.argmax())
    unloaded = np.flatnonzero(compression_n[:top] <= 0)
    start = crossing(time, compression_n, int(unloaded[-1]) + 1, 0) if len(unloaded) else float(time[0])
    fallen = first(compression_n <= end_n, top)
    if fallen is None:
        raise ValueError("the force does not fall back")
    end = float(time[top]) if fallen == top else crossing(time, compression_n, fallen, end_n)
    grid = np.concatenate(([start], time[(time > start) & (time < end)], [end]))
    return Window(max(0.0, float(np.trapezoid(np.interp(grid, time, compression_n), grid))), start, end)


def irtracc(
    time: Array, length: Array, ay_rad: Array, az_rad: Array, offset: float
) -> tuple[Array, Array, Array]:
    """The x, y and z deflections of an IR-TRACC since t = 0, in the unit of `length` and `offset`."""
    x = offset * np.sin(ay_rad) + length * np.cos(az_rad) * np.cos(ay_rad)
    y = length * np.sin(az_rad)
    z = offset * np.cos(ay_rad) - length * np.cos(az_rad) * np.sin(ay_rad)
    return x - np.interp(0, time, x), y - np.interp(0, time, y), z - np.interp(0, time, z)

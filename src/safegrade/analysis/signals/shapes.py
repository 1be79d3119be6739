"""Shapes in a crash curve that an inspector should look for on the film."""

import numpy as np

from safegrade.analysis.signals.injury import Window, peak
from safegrade.core.arrays import Array, moving_average, step_of, stretches

_BEND_S = 0.002  # half the span over which curvature is taken
_REACH_S = 0.012  # how far from a local peak its start and end may lie


def peaks_above(time: Array, values: Array, level: float) -> list[Window]:
    return [peak(time[start:end], values[start:end]) for start, end in stretches(values > level)]


def spikes(time: Array, accel_g: Array, height_g: float, longer_s: float) -> list[Window]:
    """Local peaks more than `height_g` above the line from their start to their end for `longer_s`.

    Start and end are the sharpest upward bends on either side. A smooth pulse has none, and a
    pulse that rises from rest is no peak on top of a load.
    """
    step = step_of(time)
    lag, reach = max(1, round(_BEND_S / step)), round(_REACH_S / step)
    level = moving_average(accel_g, round(0.001 / step))
    bend = np.zeros_like(level)
    bend[lag:-lag] = level[2 * lag :] + level[: -2 * lag] - 2 * level[lag:-lag]
    found: list[Window] = []
    for low, high in stretches(bend < -height_g / 5):
        top = low + int(bend[low:high].argmin())
        left = max(0, top - reach)
        start, end = left + int(bend[left : top + 1].argmax()), top + int(bend[top : top + reach].argmax())
        if min(bend[start], bend[end]) < height_g / 20 or min(level[start], level[end]) < height_g:
            continue
        excess = accel_g[start : end + 1] - np.linspace(level[start], level[end], end + 1 - start)
        for begin, finish in stretches(excess > height_g):
            if (finish - begin) * step > longer_s and not (found and time[start + begin] <= found[-1].end_s):
                found.append(
                    Window(float(excess.max()), float(time[start + begin]), float(time[start + finish - 1]))
                )
    return found


def steepest_drop(time: Array, values: Array, within_s: float) -> Window:
    """The largest fall in magnitude over `within_s`."""
    lag = min(max(1, round(within_s / step_of(time))), len(time) - 1)
    falls = np.abs(values[:-lag]) - np.abs(values[lag:])
    start = int(falls.argmax())
    return Window(float(falls[start]), float(time[start]), float(time[start + lag]))

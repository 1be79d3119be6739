"""Shapes in a crash curve that an inspector should look for on the film."""

import numpy as np

from safegrade.analysis.signals.injury import Window, peak
from safegrade.core.arrays import Array, moving_average, step_of, stretches

_SMOOTHING_S = 0.001  # takes out the ringing of the skull
_BEND_S = 0.002  # half the span over which curvature is taken
_REACH_S = 0.012  # how far from a local peak its start and end may lie
_CORNER = 0.15  # of a peak's height: how sharply it must leave the load under it, and rejoin it
# A head that rings has bumps of up to a quarter of its load without any bottoming. A smooth curve has none.
_BUMP_SHARE, _BUMP_OVER_RINGING = 0.24, 25
_DEEP = 0.9  # of the head's highest acceleration: a lower peak is not in deep contact with the airbag


def peaks_above(time: Array, values: Array, level: float) -> list[Window]:
    return [peak(time[start:end], values[start:end]) for start, end in stretches(values > level)]


def spikes(time: Array, accel_g: Array, height_g: float, longer_s: float) -> list[Window]:
    """Local peaks more than `height_g` above the line from their start to their end for `longer_s`.

    Every head's curve has a rounded top that stands so above some chord. Bottoming is a second, stiffer
    contact on top of the airbag's load: it starts and ends with a corner, is among the highest peaks,
    and is higher than the usual bumps.
    """
    step = step_of(time)
    lag, reach = max(1, round(_BEND_S / step)), round(_REACH_S / step)
    level = moving_average(accel_g, round(_SMOOTHING_S / step))
    bend = np.zeros_like(level)
    bend[lag:-lag] = level[2 * lag :] + level[: -2 * lag] - 2 * level[lag:-lag]
    ringing = float((accel_g - level)[level >= level.max() / 2].std())
    usual_bump = min(_BUMP_SHARE * float(level.max()), _BUMP_OVER_RINGING * ringing)
    found: list[Window] = []
    for low, high in stretches((bend < -height_g / 5) & (level > _DEEP * level.max())):
        top = low + int(bend[low:high].argmin())
        left = max(0, top - reach)
        start, end = left + int(bend[left : top + 1].argmax()), top + int(bend[top : top + reach].argmax())
        if min(level[start], level[end]) < height_g or (found and time[start] <= found[-1].end_s):
            continue
        excess = level[start : end + 1] - np.linspace(level[start], level[end], end + 1 - start)
        has_corners = min(bend[start], bend[end]) >= _CORNER * excess.max()
        if not has_corners or excess.max() < usual_bump:
            continue
        for begin, finish in stretches(excess > height_g):
            if (finish - begin) * step > longer_s:
                height = float(excess[begin:finish].max())
                found.append(Window(height, float(time[start + begin]), float(time[start + finish - 1])))
    return found


def steepest_drop(time: Array, values: Array, within_s: float) -> Window:
    """The largest fall in magnitude over `within_s`."""
    lag = min(max(1, round(within_s / step_of(time))), len(time) - 1)
    falls = np.abs(values[:-lag]) - np.abs(values[lag:])
    start = int(falls.argmax())
    return Window(float(falls[start]), float(time[start]), float(time[start + lag]))

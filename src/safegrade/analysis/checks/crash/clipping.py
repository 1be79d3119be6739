"""A channel that went over its range: a flat top, also under noise or after a filter."""

from typing import NamedTuple

import numpy as np

from safegrade.analysis.checks.crash.finding import Finding, ms
from safegrade.analysis.checks.crash.trace import FEWEST_SAMPLES, Trace
from safegrade.core.arrays import Array, Mask, first, median, moving_average, stretches
from safegrade.core.text import Text

_TOP_DEPTH = 0.06  # a filter overshoots a rail by less than this share
_SHELL = 9  # tolerances below a top. A rounded top spends a third of that time within the first one.


class _Flatness(NamedTuple):
    """How flat a top has to be, for how long, and for what share of the time that is spent near it."""

    tolerance: float
    samples: int
    grains: float
    share: float

    def shortest(self, trace: Trace) -> int:
        """In samples."""
        return max(self.samples, round(self.grains * trace.grain))


_RAIL = _Flatness(1e-5, 5, 0.5, 0.75)  # a converter's limit
_FILTERED_RAILS = (_Flatness(7e-4, 10, 1, 0.75), _Flatness(4e-3, 20, 2, 0.8))
# For the load averaged over a grain. Two humps that overlap can be as flat as this, but not for as long.
_NOISY_RAIL = _Flatness(8e-3, 30, 10, 0.75)
_CEILING = _Flatness(4e-3, 15, 1.5, 0.5)  # which several peaks reach and none passes
_BETWEEN_PEAKS = 5  # tolerances below a ceiling


def clipping(trace: Trace) -> Finding | None:
    """A flat top with corners, also one that was filtered afterwards."""
    for sign in (1, -1):
        load = sign * (trace.values - trace.rest)
        top = float(load.max())
        if top < max(0.3 * trace.sensor.level, 0.3 * trace.size):
            continue
        flat = _flat_top(trace, load, top)
        if flat is None:
            continue
        start = int(flat.argmax())
        rail, time = trace.amount(trace.values[start]), ms(trace.time[start])
        length = ms(np.count_nonzero(flat) * trace.step_s)
        if trace.origin == "simulated" or _is_drawn(trace, load, start):  # a model has no range
            return Finding("clipped", "doubtful", Text("crash.flat", value=rail, time=time, length=length))
        limit = (1 - _TOP_DEPTH) * float(load[start])
        text = Text("crash.clipped", value=rail, time=time, length=length)
        return Finding("clipped", "failed", text, clipped=np.abs(load) >= limit)
    return None


def _flat_top(trace: Trace, load: Array, top: float) -> Mask | None:
    """The samples on a flat top. Slow, coarsely resolved signals rest on theirs too, but have no corner."""
    upper = load[load > 0.8 * top]
    if np.count_nonzero(upper >= top * (1 - _RAIL.tolerance)) >= _RAIL.shortest(trace):
        tolerance = max(_RAIL.tolerance * top, 0.5 * _resolution(trace, upper))
        if _dwells(trace, load, top, tolerance, _RAIL):
            return load >= top - tolerance
    rail = median(upper[upper > (1 - _TOP_DEPTH) * top])
    for flatness in _FILTERED_RAILS:
        tolerance = flatness.tolerance * top
        if _dwells(trace, upper, rail, tolerance, flatness):
            tolerance = max(tolerance, 0.5 * _resolution(trace, upper))
            if _dwells(trace, load, rail, tolerance, flatness):
                return np.abs(load - rail) <= tolerance
    is_flat_once = _has_one_flat(trace, load, rail, tolerance, _FILTERED_RAILS[-1])
    if is_flat_once and tolerance > _resolution(trace, upper):
        return np.abs(load - rail) <= tolerance
    return _flat_under_noise(trace, load, upper)


def _resolution(trace: Trace, upper: Array) -> float:
    """The step between readings near the top. Numbers written to three digits have their largest there."""
    steps = np.diff(np.sort(upper[upper > (1 - _TOP_DEPTH) * upper.max()]))
    steps = steps[steps > 0]
    return max(trace.quantum, float(steps.min())) if len(steps) else trace.quantum


def _flat_under_noise(trace: Trace, load: Array, upper: Array) -> Mask | None:
    """Noise and a filter's ringing hide a flat top until they are averaged out."""
    if np.count_nonzero(np.abs(trace.load) > (1 - 2 * _NOISY_RAIL.tolerance) * trace.size) < 3:
        return None
    smooth = moving_average(load, trace.grain)
    rail = median(smooth[smooth > (1 - _TOP_DEPTH) * smooth.max()])
    flatnesses = [_FILTERED_RAILS[-1]._replace(grains=5)]
    if not (trace.computed or trace.sensor.may_level_off):
        flatnesses.append(_NOISY_RAIL)
        near = stretches(smooth > rail * (1 - _BETWEEN_PEAKS * _CEILING.tolerance))
        if sum(smooth[start:end].max() > rail * (1 - _CEILING.tolerance) for start, end in near) > 1:
            flatnesses.append(_CEILING)
    for flatness in flatnesses:
        tolerance = flatness.tolerance * rail
        if _dwells(trace, smooth, rail, tolerance, flatness) and tolerance > _resolution(trace, upper) / 2:
            return np.abs(smooth - rail) <= tolerance
    return None


def _dwells(trace: Trace, load: Array, rail: float, tolerance: float, flatness: _Flatness) -> bool:
    on_top = np.count_nonzero(np.abs(load - rail) <= tolerance)
    near_top = np.count_nonzero(load >= rail - _SHELL * tolerance)
    return bool(on_top >= flatness.shortest(trace) and on_top >= flatness.share * near_top)


def _has_one_flat(trace: Trace, load: Array, rail: float, tolerance: float, flatness: _Flatness) -> bool:
    """As `_dwells`, for the longest flat by itself: the load may hover under the rail at other times."""
    flats = stretches(np.abs(load - rail) <= tolerance)
    start, end = max(flats, key=lambda span: span[1] - span[0], default=(0, 0))
    if end - start < flatness.shortest(trace):
        return False
    below = load < rail - _SHELL * tolerance
    shell = sum(first(side) or 0 for side in (below[start::-1], below[end:]))
    return bool(
        below[:start].any() and below[end:].any() and end - start >= flatness.share * (end - start + shell)
    )


def _is_drawn(trace: Trace, load: Array, start: int) -> bool:
    """Whether a flat top is an idealised pulse's: a step, a trapezoid, or one without noise or corner."""
    rail = float(load[start])
    foot = start - (first(load[start::-1] < 0.1 * rail) or start)
    rise = load[foot + 1 : start]
    if trace.is_noise_free:
        exact = first(load >= load.max() * (1 - 1e-7)) or 0
        steps = np.abs(np.diff(load[max(0, exact - 3) : exact]))
        if len(rise) < 3 or not len(steps) or steps.max() < 1e-4 * rail:
            return True
    if len(rise) < (3 if trace.is_noise_free else 2 * FEWEST_SAMPLES):
        return False
    index = np.arange(len(rise))
    bent = rise - np.polyval(np.polyfit(index, rise, 1), index)
    noise = float(trace.before.std()) if len(trace.before) else 0.0
    return float(bent.std()) < max(1e-3 * rail, 1.2 * noise)

"""Shapes that no load has: a spike, a signal that freezes or drops to noise, and a flat top."""

from typing import NamedTuple

import numpy as np

from safegrade.analysis.checks.crash.finding import Finding, Span, ms
from safegrade.analysis.checks.crash.load import noise
from safegrade.analysis.checks.crash.record import ends_at
from safegrade.analysis.checks.crash.trace import FEWEST_SAMPLES, Trace
from safegrade.core.arrays import Array, Mask, first, median, moving_average, stretches
from safegrade.core.text import Text

_SPIKE_SAMPLES = 3  # a logger's anti-alias filter lets nothing narrower through without ringing
_SPIKE_OVER_STEPS = 6  # times the largest step near it
_FROZEN_SAMPLES, _FROZEN_S = 30, 0.003
_CUT_SHARE = 0.04  # of the peak: the least load whose sudden loss is told from a fading one
_SILENT_GRAINS = 8  # a real channel never rests within its noise for this long during a crash
_COLLAPSE_SHARE, _COLLAPSE_GRAINS = 0.2, 3  # of the peak, and the longest fall that is a collapse
_COLLAPSE_OVER_NOISE = 20  # in a noisier channel, what is left of a load can hide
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


def spike(trace: Trace) -> Finding | None:
    """A few samples that leap far from their neighbours and back."""
    steps = np.abs(np.diff(trace.values))
    at = int(steps.argmax())
    if steps[at] < trace.sensor.level:
        return None
    low, high = max(0, at - _SPIKE_SAMPLES), min(len(steps), at + _SPIKE_SAMPLES + 1)
    reach = max(2 * FEWEST_SAMPLES, 2 * trace.grain)
    near = np.concatenate((steps[max(0, low - reach) : low], steps[high : high + reach]))
    comes_back = (
        abs(trace.values[high] - trace.values[low]) < 0.3 * steps[at] or low == 0 or high == len(steps)
    )
    if not (comes_back and len(near) and steps[at] > _SPIKE_OVER_STEPS * near.max()):
        return None
    leaps = np.flatnonzero(steps > 0.5 * steps[at])
    groups = np.split(leaps, np.flatnonzero(np.diff(leaps) > _SPIKE_SAMPLES) + 1)
    edges = np.concatenate(([-np.inf], trace.time[1:-1], [np.inf]))
    lost = tuple(Span(edges[max(0, each[0] - 1)], edges[min(len(steps), each[-1] + 2)]) for each in groups)
    if len(leaps) > len(steps) // 10:
        return None
    text = Text("crash.spike", value=trace.amount(steps[at]), time=ms(trace.time[at + 1]))
    is_harmless = steps[at] < 0.3 * trace.without(lost).size
    if is_harmless or (trace.computed and steps[at] < trace.sensor.peak.most):  # a solver's contact rings so
        return Finding("spike", "doubtful", text)
    return Finding("spike", "failed", text, lost=lost)


def frozen(trace: Trace) -> Finding | None:
    """A live signal that turns constant, as after a broken cable or in a filled-in gap.

    A computed curve is constant by right before and after its pulse. It has no noise, and gets there smoothly
    or from another constant. A stretch at the extreme that ends again is clipping.
    """
    values, least = trace.values, max(_FROZEN_SAMPLES, int(_FROZEN_S / trace.step_s))
    still = values[1:] == values[:-1]
    if trace.sensor.may_collapse or np.count_nonzero(still) < least:
        return None
    extreme = float(np.abs(values - trace.rest).max())
    for start, end in stretches(still):
        is_clipped = abs(values[start] - trace.rest) >= 0.98 * extreme and end < len(values) - 1
        if end - start < least or start < FEWEST_SAMPLES or is_clipped:
            continue
        before = values[max(0, start - 50) : start]
        pace = median(np.abs(np.diff(before[-FEWEST_SAMPLES:])))
        leap = abs(before[-1] - values[start])
        leaps = pace > 0 and leap > max(0.05 * extreme, 4 * pace, 5 * trace.quantum)
        roughness = median(np.abs(np.diff(before, 4)))
        was_noisy = roughness > max(1.5e-3 * extreme, 10 * trace.quantum) and not trace.computed
        if leaps or was_noisy:
            return ends_at(trace, float(trace.time[start - 1]), "cut", Text("crash.frozen"))
    return None


def cut(trace: Trace) -> Finding | None:
    """A signal that drops to noise under load, and stays there. A real load fades."""
    values, width = trace.values, max(2, round(1.5 * trace.grain))
    tail = values[-max(2 * FEWEST_SAMPLES, 5 * trace.grain) :]
    level = float(tail.mean())
    away = np.abs(values - level)
    floor = max(6 * float(tail.std()), 0.01 * trace.size)
    alive = np.flatnonzero(away > floor)
    if trace.sensor.may_collapse or not len(alive) or alive[-1] < 2 * width:
        return None
    end = int(alive[-1]) + 1
    last, earlier = float(away[end - width : end].mean()), float(away[end - 2 * width : end - width].mean())
    is_abrupt = last - floor > max(floor, 1.5 * (earlier - last))
    if not is_abrupt or last < max(_CUT_SHARE * trace.size, 0.05 * trace.sensor.level):
        return None
    if trace.is_noise_free and np.ptp(values[end - 2 * width : end - 1]) < 1e-4 * last:
        return None  # a rectangular pulse
    cause = Text("crash.drops", value=trace.amount(last))
    return ends_at(trace, float(trace.time[end - width]), "cut", cause)


def dropout(trace: Trace) -> Finding | None:
    """A load that collapses to its noise at rest, for a while or for good. Real ones end slowly."""
    if trace.computed or trace.sensor.may_collapse or trace.event.kind != "crash":
        return None
    load, time, floor = np.abs(trace.load), trace.load_time, noise(trace)
    for start, end in stretches(load <= floor):
        if end - start < _SILENT_GRAINS or start < _SILENT_GRAINS:
            continue
        height = float(load[start - _SILENT_GRAINS : start].max())
        if height < max(_COLLAPSE_SHARE * trace.size, 0.3 * trace.sensor.level, _COLLAPSE_OVER_NOISE * floor):
            continue
        high, low = (np.flatnonzero(load[:start] >= share * height) for share in (0.8, 0.2))
        rise, fall = high[0] - low[0], low[-1] + 1 - high[-1]
        if fall <= _COLLAPSE_GRAINS and rise >= fall + _COLLAPSE_GRAINS:
            cause, last_s = Text("crash.drops", value=trace.amount(height)), float(time[high[-1] - 1])
            return ends_at(trace, last_s, "dropout", cause)
    return None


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
        if _is_drawn(trace, load, start):
            return Finding("clipped", "doubtful", Text("crash.flat", value=rail, time=time, length=length))
        limit = (1 - _TOP_DEPTH) * float(load[start])
        text = Text("crash.clipped", value=rail, time=time, length=length)
        return Finding("clipped", "failed", text, clipped=np.abs(load) >= limit)
    return None


def _flat_top(trace: Trace, load: Array, top: float) -> Mask | None:
    """The samples on a flat top. Slow, coarsely resolved signals rest on theirs too, but have no corner."""
    upper = load[load > 0.8 * top]
    if np.count_nonzero(upper >= top * (1 - _RAIL.tolerance)) >= _RAIL.shortest(trace):
        tolerance = max(_RAIL.tolerance * top, 0.5 * trace.quantum)
        if _dwells(trace, load, top, tolerance, _RAIL):
            return load >= top - tolerance
    rail = median(upper[upper > (1 - _TOP_DEPTH) * top])
    for flatness in _FILTERED_RAILS:
        tolerance = flatness.tolerance * top
        if _dwells(trace, upper, rail, tolerance, flatness):
            tolerance = max(tolerance, 0.5 * trace.quantum)
            if _dwells(trace, load, rail, tolerance, flatness):
                return np.abs(load - rail) <= tolerance
    if _has_one_flat(trace, load, rail, tolerance, _FILTERED_RAILS[-1]) and tolerance > trace.quantum:
        return np.abs(load - rail) <= tolerance
    return _flat_under_noise(trace, load)


def _flat_under_noise(trace: Trace, load: Array) -> Mask | None:
    """Noise that was added after the clipping hides a flat top until it is averaged out."""
    flatness = _FILTERED_RAILS[-1]
    if np.count_nonzero(np.abs(trace.load) > (1 - 4 * flatness.tolerance) * trace.size) < 5:
        return None
    smooth = moving_average(load, trace.grain)
    rail = median(smooth[smooth > (1 - _TOP_DEPTH) * smooth.max()])
    tolerance = flatness.tolerance * rail
    if _dwells(trace, smooth, rail, tolerance, flatness._replace(grains=5)) and tolerance > trace.quantum / 2:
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

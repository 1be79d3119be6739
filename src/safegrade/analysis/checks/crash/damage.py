"""Shapes that no load has: a spike, and a signal that freezes or drops to noise."""

import numpy as np

from safegrade.analysis.checks.crash.finding import Finding, Span, ms
from safegrade.analysis.checks.crash.load import noise
from safegrade.analysis.checks.crash.record import ends_at
from safegrade.analysis.checks.crash.trace import FEWEST_SAMPLES, Trace
from safegrade.core.arrays import median, stretches
from safegrade.core.text import Text

_SPIKE_SAMPLES = 3  # a logger's anti-alias filter lets nothing narrower through without ringing
_SPIKE_OVER_STEPS = 6  # times the largest step near it
_FROZEN_SAMPLES, _FROZEN_S = 30, 0.003
_CUT_SHARE = 0.04  # of the peak: the least load whose sudden loss is told from a fading one
_SILENT_GRAINS = 8  # a real channel never rests within its noise for this long during a crash
_COLLAPSE_SHARE, _COLLAPSE_GRAINS = 0.2, 3  # of the peak, and the longest fall that is a collapse
_FADING_GRAINS = 16  # the recorder's filter and the cable's charge draw a collapse out over this many
_BREAK_SHARE, _BREAK_OVER_STEPS = 0.15, 3.5  # of the peak, and times the largest step near it
_SILENT_SIGMAS = 5  # of the noise at rest, which no sample of it reaches
_COLLAPSE_OVER_NOISE = 20  # in a noisier channel, what is left of a load can hide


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


def loss_of_signal(trace: Trace) -> Finding | None:
    """One broken cable can show in several ways. It is told once, so that one `accept` vouches for it."""
    for check in (_frozen, _cut, _break_off, _falls_silent, _dropout):
        finding = check(trace)
        if finding and finding.status == "failed":
            return finding
        if finding:  # it came after the event, which may hold another
            return loss_of_signal(trace.until(finding.valid_until_s or 0)) or finding
    return None


def _frozen(trace: Trace) -> Finding | None:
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


def _cut(trace: Trace) -> Finding | None:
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


def _break_off(trace: Trace) -> Finding | None:
    """A load that is gone from one sample to the next, whether or not it comes back. No mass stops so."""
    if trace.computed or trace.sensor.may_collapse:
        return None
    load, reach = trace.values - trace.rest, max(FEWEST_SAMPLES, 2 * trace.grain)
    falls = -np.diff(np.abs(load))
    at = int(falls.argmax())
    if falls[at] < max(_BREAK_SHARE * trace.size, 0.3 * trace.sensor.level) or at < reach:
        return None
    before, after = load[at - reach : at + 1], load[at + 1 : at + 1 + reach]
    if len(after) < reach or abs(before.mean()) < falls[at] / 3 or abs(after.mean()) > falls[at] / 10:
        return None
    if falls[at] < _BREAK_OVER_STEPS * max(np.abs(np.diff(before)).max(), np.abs(np.diff(after)).max()):
        return None
    cause = Text("crash.drops", value=trace.amount(load[at]))
    return ends_at(trace, float(trace.time[at]), "dropout", cause)


def _falls_silent(trace: Trace) -> Finding | None:
    """A load that shakes takes large steps too, but it does not fall silent with one."""
    is_coarse = trace.grain < _SPIKE_SAMPLES  # then every load ends with a large step
    if trace.computed or trace.sensor.may_collapse or is_coarse or not len(trace.quiet):
        return None
    load, reach = np.abs(trace.values - trace.rest), 2 * trace.grain
    least = max(_BREAK_SHARE * trace.size, 0.3 * trace.sensor.level)
    silent = load <= min(_SILENT_SIGMAS * float(trace.quiet.std()), least / _BREAK_OVER_STEPS)
    for end in np.flatnonzero((load[:-1] > least) & silent[1:]) + 1:
        after = silent[end : end + max(3 * FEWEST_SAMPLES, 2 * reach)]
        if end < reach or len(after) <= reach or not after.all():
            continue
        if least / 2 < load[end - reach : end].mean() < 2 * load[end - 1]:  # neither a spike nor fading
            cause = Text("crash.drops", value=trace.amount(load[end - 1]))
            return ends_at(trace, float(trace.time[end - 1]), "dropout", cause)
    return None


def _dropout(trace: Trace) -> Finding | None:
    """A load that collapses to its noise at rest, for a while or for good. Real ones end slowly."""
    if trace.computed or trace.sensor.may_collapse or trace.event.kind != "crash":
        return None
    load, time, floor = np.abs(trace.load), trace.load_time, noise(trace)
    for start, end in stretches(load <= floor):
        if end - start < _SILENT_GRAINS or start < _SILENT_GRAINS:
            continue
        height = float(load[max(0, start - _FADING_GRAINS) : start].max())
        if height < max(_COLLAPSE_SHARE * trace.size, 0.3 * trace.sensor.level, _COLLAPSE_OVER_NOISE * floor):
            continue
        high, low = (np.flatnonzero(load[:start] >= share * height) for share in (0.8, 0.2))
        rise, fall = high[0] - low[0], low[-1] + 1 - high[-1]
        if fall <= _COLLAPSE_GRAINS and rise >= fall + _COLLAPSE_GRAINS:
            cause, last_s = Text("crash.drops", value=trace.amount(height)), float(time[high[-1] - 1])
            return ends_at(trace, last_s, "dropout", cause)
    return None

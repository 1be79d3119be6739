"""Checks of the record itself: what the lab says of it, and whether it holds the whole event."""

from collections.abc import Callable

import numpy as np

from safegrade.analysis.checks.crash.finding import Finding, figure, ms
from safegrade.analysis.checks.crash.trace import FEWEST_SAMPLES, Trace
from safegrade.analysis.signals.filters import DESIGN_FACTOR
from safegrade.core.text import Text
from safegrade.files.formats import remarks
from safegrade.files.formats.recording import Samples
from safegrade.files.formats.text import clip

SAMPLES_PER_CLASS = 10  # SAE J211-1's least sample rate, as a multiple of the class
_LONGEST_STEP_S = 0.0025  # too slow for any class that a criterion uses
_LATEST_START_S = 0.01  # no dummy is loaded before this
_LOADED_AT_END, _LOADED_AND_RISING = 0.8, 0.5  # of the peak
_AT_PEAK, _HIGH_LEVELS = 0.95, 3  # of the peak, and times the sensor's level
_SHORTEST_PULSE_S = 0.1  # a trolley is still being slowed until about then
_TREND_GRAINS = 5


def labs_verdict(trace: Trace, samples: Samples, shift_s: float) -> Finding | None:
    """The status and comment in the file. `shift_s` has been added to the time that a comment counts in."""
    remark = clip(samples.remark)
    if samples.status == "mislabelled":
        return Finding("status", "failed", Text("crash.mislabelled", remark=remark))
    end_s = remarks.valid_until_s(samples.remark)
    if end_s is not None:
        return ends_at(trace, end_s + shift_s, "status", Text("crash.marked_from", remark=remark))
    if samples.status == "failed":
        return Finding("status", "failed", Text("crash.marked_failed", remark=remark))
    if remarks.says_overloaded(samples.remark):
        everywhere = np.ones(len(trace.time), bool)
        return Finding("status", "failed", Text("crash.marked_overloaded", remark=remark), clipped=everywhere)
    if samples.status == "questionable" or remarks.says_questionable(samples.remark):
        return Finding("status", "doubtful", Text("crash.marked_questionable", remark=remark))
    return None


def ends_at(trace: Trace, end_s: float, kind: str, cause: Text) -> Finding:
    """Data that is valid until `end_s` is usable if that covers the event, and a lower bound if not."""
    event = trace.event
    covers = (event.kind == "crash" and end_s >= _SHORTEST_PULSE_S) and (
        end_s >= event.longest_s or (end_s >= event.usual_s and not _ends_loaded(trace.until(end_s)))
    )
    if covers:
        text = Text("crash.ends_after_event", cause=cause, time=ms(end_s))
        return Finding(kind, "doubtful", text, valid_until_s=end_s)
    return Finding(kind, "failed", Text("crash.ends_in_event", cause=cause, time=ms(end_s)), end_s)


def _ends_loaded(trace: Trace) -> bool:
    if len(trace.time) < 4:
        return True
    last, earlier = abs(trace.load[-1]), abs(trace.load[-_TREND_GRAINS:][0])
    share = _LOADED_AND_RISING if last >= earlier else _LOADED_AT_END
    return bool(last > max(trace.sensor.level, share * trace.size))


def _ends_at_a_high_peak(trace: Trace) -> bool:
    return bool(abs(trace.load[-1]) > max(_HIGH_LEVELS * trace.sensor.level, _AT_PEAK * trace.size))


def time_step(trace: Trace) -> Finding | None:
    if trace.step_s > _LONGEST_STEP_S:
        return Finding("rate", "failed", Text("crash.step", step=figure(trace.step_s * 1e3)))
    return None


def sample_rate(trace: Trace, cfc: float) -> Finding | None:
    """Below twice the filter's corner, part of what the class must pass was never recorded."""
    rate, needed = 1 / trace.step_s, SAMPLES_PER_CLASS * cfc
    if rate >= 0.99 * needed or trace.step_s > _LONGEST_STEP_S:  # the second is told by `time_step`
        return None
    text = Text("crash.rate", rate=figure(rate), cfc=figure(cfc), needed=figure(needed))
    return Finding("rate", "failed" if rate < 2 * DESIGN_FACTOR * cfc else "doubtful", text)


def gaps(trace: Trace) -> Finding | None:
    holes = tuple(hole for hole in trace.holes if hole.start_s < trace.time[-1])
    if not holes:
        return None
    event, (start, end) = trace.event, holes[0]
    text = Text("crash.gap", start=ms(start), end=ms(end))
    during = tuple(
        hole
        for hole in holes
        if hole.end_s > trace.start_s and not (event.longest_s and hole.start_s >= event.longest_s)
    )
    return Finding("gap", "failed", text, lost=during) if during else Finding("gap", "doubtful", text)


def beginning(trace: Trace) -> Finding | None:
    """A crash's record must begin before the load does."""
    first_s = float(trace.time[0])
    if trace.event.kind != "crash" or len(trace.before):
        return None
    if first_s > _LATEST_START_S:
        return Finding("start", "failed", Text("crash.starts_late", time=ms(first_s)))
    opening = float(trace.values[: 1 if trace.is_noise_free else trace.grain].mean()) - trace.rest
    if abs(opening) > max(0.3 * trace.sensor.level, 0.15 * trace.size):
        text = Text("crash.starts_loaded", value=trace.amount(opening), time=ms(first_s))
        is_a_step = np.ptp(trace.values[:FEWEST_SAMPLES]) < 1e-4 * abs(opening)  # of an idealised pulse
        return Finding("start", "doubtful" if is_a_step else "failed", text)
    return None


def ending(trace: Trace, samples: Samples, usual_end_s: Callable[[], float]) -> Finding | None:
    """Whether the record lasts to the end of the event. `usual_end_s` gives that of the other channels."""
    event, end_s = trace.event, float(trace.time[-1])
    is_crash = event.kind == "crash"
    if samples.declared and len(samples.values) < samples.declared and end_s >= np.nanmax(samples.time):
        cause = Text("crash.fewer_samples", found=len(samples.values), declared=samples.declared)
        return ends_at(trace, end_s, "truncated", cause)
    if is_crash and end_s + trace.step_s / 2 >= event.longest_s:
        return None
    if end_s < usual_end_s() - max(3 * trace.step_s, 10 * event.grain_s if is_crash else 0):
        return ends_at(trace, end_s, "truncated", Text("crash.ends_before_others"))
    if not is_crash:
        return None
    is_usual = bool(event.usual_s) and end_s + 1.5 * trace.step_s >= event.usual_s
    if _ends_loaded(trace):
        if is_usual and not _ends_at_a_high_peak(trace):  # a neck is often still bent then
            return Finding("truncated", "doubtful", Text("crash.no_rebound", time=ms(end_s)))
        return ends_at(trace, end_s, "truncated", Text("crash.ends_loaded"))
    has_been_loaded = trace.size > 0.1 * trace.sensor.level or trace.sensor.loaded != "always"
    if end_s < event.shortest_s or (end_s < event.usual_s and not has_been_loaded):
        return ends_at(trace, end_s, "truncated", Text("crash.ends_early"))
    if event.usual_s and not is_usual:
        return Finding("truncated", "doubtful", Text("crash.no_rebound", time=ms(end_s)))
    return None

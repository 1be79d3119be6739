"""Finds an impactor's blow in its record, between the launch and the rebound or the fall to the floor."""

from collections.abc import Sequence

import numpy as np

from safegrade.analysis.checks.crash.finding import Finding, Span, ms
from safegrade.analysis.checks.crash.load import noise
from safegrade.analysis.checks.crash.trace import Trace
from safegrade.core.arrays import Array, first, median, resultant, stretches
from safegrade.core.frozen import frozen
from safegrade.core.text import Text

_G = 9.81  # m/s²
_ACTIVE = 0.05  # of the highest load in the record
_FLIGHT_S = 0.03  # a headform that is unloaded for this long has left the car
_BLOW = 0.2  # of the largest change of velocity; less is a knock, such as a cable's
_STOPPED_MPS, _NEXT_PANEL_S = 9, 0.1  # a headform that has lost less flies on, as through a windscreen
_LAUNCH_TO_CAR_S = 0.2  # a fall to the floor takes longer
_AT_TRIGGER_S = 0.02
_LEG_CONTACT_S = 0.06  # a legform has been thrown off the bumper by then
_LEG_ONSET = 0.2  # of the highest load; a legform rings below this in flight
_LEAD_S, _TRAIL_S = 0.02, 0.02  # kept around the blow, to show the rest and let the filter settle
_STARTS_LOADED = 0.3  # of the peak
_ENDS_LOADED = {"headform": 0.3, "legform": 0.8}
_SECOND_PEAK_S = 0.004  # a headform's record that ends sooner after its peak may miss another


@frozen
class Impact:
    """The part of a record that is evaluated. All within it before `start_s` is rest."""

    window: Span
    start_s: float
    finding: Finding


def find_impact(traces: Sequence[Trace]) -> Impact:
    """`traces` are the whole records of one impactor's channels."""
    time = max((each.load_time for each in traces), key=len)
    kind = traces[0].event.kind
    loads = [_from_rest(each, time) / each.sensor.level for each in traces]
    envelope = resultant(*loads)
    if kind == "headform":
        first_axis = traces[0]
        mps = first_axis.sensor.level * _G * first_axis.grain * first_axis.step_s
        blow = _head_blow(time, [load * mps for load in loads], envelope)
    else:
        blow = _leg_blow(time, envelope)
    end_s = blow.end_s + _TRAIL_S if kind == "headform" else blow.end_s
    last_s = max(float(each.time[-1]) for each in traces)
    window = Span(
        max(blow.start_s - _LEAD_S, min(float(each.time[0]) for each in traces)),
        last_s if end_s >= time[-1] else end_s,
    )
    finding = _silence(traces) or _wholeness(time, envelope, window, last_s, kind)
    return Impact(window, blow.start_s - 5 * traces[0].event.grain_s, finding)


def _from_rest(trace: Trace, time: Array) -> Array:
    """Less the opening level, if the record opens at rest."""
    load = trace.load + trace.rest
    opening = load[:10]
    is_steady = np.ptp(opening) < 0.1 * np.ptp(load)
    return np.interp(time, trace.load_time, load - median(opening) if is_steady else load, left=0, right=0)


def _head_blow(time: Array, axes: list[Array], envelope: Array) -> Span:
    """`axes` hold the change of velocity in each grain of time, in m/s."""
    active = np.flatnonzero(envelope >= min(_ACTIVE * envelope.max(), max(1.0, 4 * median(envelope))))
    runs = np.split(active, np.flatnonzero(np.diff(time[active]) > _FLIGHT_S) + 1)
    spans = [Span(float(time[run[0]]), float(time[run[-1]])) for run in runs]
    changes = [np.array([axis[run[0] : run[-1] + 1].sum() for axis in axes]) for run in runs]
    sizes = [float(np.linalg.norm(each)) for each in changes]
    blows = [n for n, size in enumerate(sizes) if size >= _BLOW * max(sizes)]
    blows = [
        n for n in blows if spans[n].end_s > 0
    ] or blows  # before a trigger at 0 there is only the launch
    if len(blows) > 1 and abs(spans[blows[0]].start_s) > _AT_TRIGGER_S:
        one, other = blows[:2]
        is_undone = changes[one] @ changes[other] < -0.5 * sizes[one] * sizes[other]
        if is_undone and spans[other].start_s - spans[one].end_s < _LAUNCH_TO_CAR_S:
            blows = blows[1:]
    blow, lost = spans[blows[0]], changes[blows[0]]
    for later in blows[1:]:
        if np.linalg.norm(lost) < _STOPPED_MPS and spans[later].start_s - blow.end_s < _NEXT_PANEL_S:
            blow, lost = Span(blow.start_s, spans[later].end_s), lost + changes[later]
    return blow


def _leg_blow(time: Array, envelope: Array) -> Span:
    risen = first(envelope >= _LEG_ONSET * envelope.max()) or 0
    calm = np.flatnonzero(envelope[:risen] < _ACTIVE * envelope[risen : risen + 30].max())
    start = max(int(calm[-1]) if len(calm) else 0, risen - 15)
    end = min(int(np.searchsorted(time, time[start] + _LEG_CONTACT_S)), len(time) - 1)
    highest = np.maximum.accumulate(envelope[start:])
    passed = first(envelope[start:] < _ENDS_LOADED["legform"] * highest, end - start)
    return Span(float(time[start]), float(time[-1] if passed is None else time[start + passed]))


def _silence(traces: Sequence[Trace]) -> Finding | None:
    if any(np.ptp(each.load) > 2 * noise(each) for each in traces):
        return None
    loudest = max(traces, key=lambda each: float(np.ptp(each.load)))
    numbers = {"value": loudest.amount(np.ptp(loudest.load) / 2), "noise": loudest.amount(noise(loudest))}
    return Finding("window", "failed", Text("crash.no_impact", **numbers))


def _wholeness(time: Array, envelope: Array, window: Span, last_s: float, kind: str) -> Finding:
    inside = (time >= window.start_s) & (time <= window.end_s)
    load, top = envelope[inside], float(envelope[inside].max())
    numbers = {"start": ms(window.start_s), "end": ms(window.end_s)}
    if load[0] > _STARTS_LOADED * top:
        return Finding("window", "failed", Text("crash.blow_begun", **numbers), window.end_s)
    if window.end_s == last_s and load[-1] > _ENDS_LOADED[kind] * top:
        return Finding("window", "failed", Text("crash.blow_unfinished", **numbers), window.end_s)
    high_until_s = time[inside][stretches(load >= _STARTS_LOADED * top)[-1][1] - 1]
    if kind == "headform" and last_s - high_until_s < _SECOND_PEAK_S:
        return Finding("window", "doubtful", Text("crash.blow_ends_soon", **numbers))
    if envelope.max() > top:
        text = Text("crash.higher_outside", time=ms(time[envelope.argmax()]), **numbers)
        return Finding("window", "doubtful", text)
    return Finding("window", "passed", Text("crash.window", **numbers))


def rebound_s(time: Array, moments: Sequence[Array]) -> float | None:
    """When a bone, having taken its main load, bends back through straight. What follows is its rebound."""
    signs = [np.sign(each @ moments[0]) or 1 for each in moments]
    bending = np.sum([sign * each for sign, each in zip(signs, moments, strict=True)], axis=0)
    size = np.abs(bending)
    start = first(size > _ACTIVE * size.max()) or 0
    main = first(size >= 0.5 * size.max()) or 0
    straight = first(bending * bending[main] <= 0, main)
    if straight is None or time[straight] - time[start] < _LEG_CONTACT_S / 2:
        return None  # so early a lobe is the bone's own vibration, and the main load may follow it
    again = bending[straight:] * np.sign(bending[main]) > size[:straight].max()
    return None if again.any() else float(time[straight])

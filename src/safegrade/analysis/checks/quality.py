"""Whether a crash channel can be trusted. A fault makes it unusable; a doubt is a warning."""

from collections.abc import Iterator

import numpy as np

from safegrade.analysis.sensor import Event, Sensor
from safegrade.core.arrays import Array, first, median, step_of, stretches
from safegrade.core.text import Text
from safegrade.files.formats.recording import Samples
from safegrade.files.formats.text import clip

_FEWEST_SAMPLES = 10
_CLIPPED_SAMPLES = 5
_LONGEST_STEP_S = 0.0025


def _ms(time: float) -> float:
    return float(time) * 1e3


def fault(samples: Samples, simulated: bool = False, may_collapse: bool = False) -> Text | None:
    """What makes a channel unusable, whatever it measures."""
    time, values = samples.time, samples.values
    if samples.status in ("failed", "mislabelled"):
        return Text(f"fault.{samples.status}", remark=clip(samples.remark))
    absent = np.isnan(values) | np.isnan(time)
    if np.count_nonzero(~absent) < _FEWEST_SAMPLES:
        return Text("fault.empty")
    if samples.declared and len(values) < samples.declared:
        return Text("fault.fewer_samples", found=len(values), declared=samples.declared)
    if (hole := first(absent)) is not None:
        at = _ms(np.nan_to_num(time[max(hole - 1, 0)]))
        return Text("fault.cut_short" if absent[hole:].all() else "fault.gap", time=at)
    steps = np.diff(time)
    if (jump := first((steps <= 0) | (steps > 1.5 * median(steps)))) is not None:
        return Text("fault.gap", time=_ms(time[jump]))
    if np.ptp(values) == 0:
        return None if simulated else Text("fault.constant" if values[0] else "fault.zero")
    if not (simulated or may_collapse) and (dead := _goes_dead(time, values)) is not None:
        return Text("fault.dead", time=_ms(time[dead]))
    return None


def _goes_dead(time: Array, values: Array) -> int | None:
    """Where a live signal turns constant, as with a broken cable or a filled-in gap.

    A computed curve is constant by right before and after its pulse. It has no noise, and gets there smoothly
    or from another constant. A stretch at the extreme that ends again is clipping.
    """
    least, size = max(30, int(0.003 / (time[1] - time[0]))), float(np.abs(values).max())
    for start, end in stretches(np.diff(values) == 0):
        clipped = abs(values[start]) >= 0.98 * size and end < len(values) - 1
        if end - start < least or start < _FEWEST_SAMPLES or clipped:
            continue
        before, quantum = values[max(0, start - 50) : start], _quantum(values)
        pace = median(np.abs(np.diff(before[-_FEWEST_SAMPLES:])))
        leaps = pace > 0 and abs(before[-1] - values[start]) > max(0.05 * size, 4 * pace, 5 * quantum)
        roughness = median(np.abs(np.diff(before, 4)))
        if leaps or roughness > max(1.5e-3 * size, 10 * quantum):
            return start
    return None


def _quantum(values: Array) -> float:
    """The converter's step, or next to nothing for a finely resolved signal."""
    return median(np.diff(np.unique(values)))


def _at_end(load: Array) -> float:
    return median(load[-max(3, len(load) // 200) :])


def too_short(time: Array, values: Array, sensor: Sensor, event: Event, usual_end_s: float) -> Text | None:
    """Whether the record misses part of the event."""
    origin = 0.0 if event.starts_at_zero else float(time[0])
    length = float(time[-1]) - origin
    if step_of(time) > _LONGEST_STEP_S:
        return Text("fault.step", step=_ms(step_of(time)))
    if event.starts_at_zero and time[0] > 0.01:
        return Text("fault.starts_late", time=_ms(time[0]))
    if length < event.shortest_s or length < min(0.9 * (usual_end_s - origin), event.longest_s):
        return Text("fault.cut_short", time=_ms(time[-1]))
    if event.starts_at_zero and length < event.longest_s:
        load, early = np.abs(values - values[0] * sensor.absolute), length < 0.7 * event.longest_s
        if _at_end(load) > max(sensor.level, (0.5 if early else 0.8) * float(load.max())):
            return Text("fault.unfinished", time=_ms(time[-1]))
        if early and _is_idle(values, sensor):
            return Text("fault.cut_short", time=_ms(time[-1]))
    return None


def misses_impact(time: Array, values: Array, level: float, end_share: float) -> Text | None:
    """For an impactor, whose time has no fixed zero: the load must rise from rest and fall to `end_share`."""
    load = np.abs(values)
    top = float(load.max())
    if top < level:
        return Text("fault.no_impact")
    if load[0] > 0.3 * top:
        return Text("fault.starts_late", time=_ms(time[0]))
    return Text("fault.unfinished", time=_ms(time[-1])) if _at_end(load) > end_share * top else None


def _is_idle(values: Array, sensor: Sensor) -> bool:
    """Whether a sensor that every frontal crash loads shows next to nothing."""
    return sensor.sign != 0 and float(np.abs(values).max()) < 0.1 * sensor.level


def _collapse(values: Array, sensor: Sensor) -> int | None:
    """Where a load falls to nothing within one sample and never comes back."""
    load = np.abs(values)
    later = np.maximum.accumulate(load[::-1])[::-1]
    return first((load[:-1] > sensor.level) & (later[1:] < 0.1 * load[:-1]))


def offset(time: Array, values: Array) -> float | None:
    """The mean before t = 0, where there is anything before it."""
    before = values[time < 0]
    return float(before.mean()) if len(before) >= 3 else None


def is_reversed(values: Array, sensor: Sensor) -> bool:
    against = float((-sensor.sign * values).max())
    return against > max(sensor.level, 2 * float((sensor.sign * values).max()))


def doubts(samples: Samples, values: Array, sensor: Sensor) -> Iterator[Text]:
    """`values` are the samples in the sensor's unit."""
    if samples.status == "questionable":
        yield Text("doubt.status", remark=clip(samples.remark))
    size = float(np.abs(values).max())
    if size > sensor.level and not sensor.absolute:
        rail = [span for span in stretches(np.abs(values) == size) if span[1] - span[0] >= _CLIPPED_SAMPLES]
        # A slow, coarsely resolved signal rests on its peak too, but reaches it one step at a time.
        if rail and _climbs_steeply(values, rail[0][0]):
            yield Text("doubt.clipped", value=size, unit=sensor.unit, time=_ms(samples.time[rail[0][0]]))
    if _is_idle(values, sensor):
        yield Text("doubt.idle", value=size, unit=sensor.unit)
    if not sensor.may_collapse and (fall := _collapse(values, sensor)) is not None:
        yield Text(
            "doubt.collapse", value=float(values[fall]), unit=sensor.unit, time=_ms(samples.time[fall])
        )
    shift = offset(samples.time, values)
    if shift is not None and not sensor.absolute and abs(shift) > max(0.1 * sensor.level, 0.03 * size):
        yield Text("doubt.offset", value=shift, unit=sensor.unit)


def _climbs_steeply(values: Array, index: int) -> bool:
    return (
        bool(np.ptp(values[max(0, index - 10) : index + 1]) > 6 * _quantum(values))
        or len(np.unique(values)) < 10
    )

"""Whether a crash channel can be trusted. A fault makes it unusable; a doubt is a warning."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from safegrade.formats.recording import Samples
from safegrade.formats.text import clip
from safegrade.locales import Text
from safegrade.signals.arrays import Array, first, median, stretches

_FEWEST_SAMPLES = 10
_CLIPPED_SAMPLES = 5


@dataclass(frozen=True)
class Sensor:
    """What a role is measured with.

    `code` matches an ISO-MME code from the location to the direction. `level` is a load that is
    clearly more than noise, in `unit`. `sign` is the way that a frontal impact loads the sensor.
    """

    code: str
    unit: str
    level: float
    sign: int = 0
    one_way: bool = False  # it can only be loaded that way, so a reversed sign is put right
    absolute: bool = False  # it reads a position, so it has no offset to remove
    names: tuple[str, ...] = ()  # usual column names, besides the role itself


@dataclass(frozen=True)
class Event:
    """How long the event lasts that a record must cover."""

    shortest_s: float  # a record that ends sooner cannot hold it
    longest_s: float  # a record this long holds all of it
    starts_at_zero: bool = True


def _ms(time: float) -> float:
    return float(time) * 1e3


def fault(samples: Samples, zero_is_possible: bool = False) -> Text | None:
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
        return None if zero_is_possible else Text("fault.constant" if values[0] else "fault.zero")
    if (dead := _goes_dead(time, values)) is not None:
        return Text("fault.dead", time=_ms(time[dead]))
    return None


def _goes_dead(time: Array, values: Array) -> int | None:
    """Where a live, noisy signal falls to a constant and stays there: a broken cable or a filled-in gap."""
    same = np.diff(values) == 0
    if same[:50].mean() > 0.7:  # computed curves have no noise, and constant stretches by right
        return None
    least = max(30, int(0.003 / (time[1] - time[0])))
    size = float(np.abs(values).max())
    for start, end in stretches(same):
        if end - start >= least and start > 0 and abs(values[start]) < 0.98 * size:
            before = values[max(0, start - 50) : start]
            quantum = float(np.diff(np.unique(values)).min())
            if (
                abs(before[-1] - values[start]) > 0.05 * size
                or median(np.abs(np.diff(before))) > 3 * quantum > 0
            ):
                return start
    return None


def too_short(time: Array, values: Array, sensor: Sensor, event: Event, usual_end_s: float) -> Text | None:
    """Whether the record misses part of the event."""
    origin = 0.0 if event.starts_at_zero else float(time[0])
    length = float(time[-1]) - origin
    if event.starts_at_zero and time[0] > 0.01:
        return Text("fault.starts_late", time=_ms(time[0]))
    if length < event.shortest_s or length < min(0.9 * (usual_end_s - origin), event.longest_s):
        return Text("fault.cut_short", time=_ms(time[-1]))
    load = np.abs(values - values[0] * sensor.absolute)
    at_end = median(load[-max(3, len(load) // 200) :])
    if length < 0.7 * event.longest_s and at_end > max(sensor.level, 0.5 * float(load.max())):
        return Text("fault.unfinished", time=_ms(time[-1]))
    return None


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
    shift = offset(samples.time, values)
    if shift is not None and not sensor.absolute and abs(shift) > max(0.1 * sensor.level, 0.03 * size):
        yield Text("doubt.offset", value=shift, unit=sensor.unit)


def _climbs_steeply(values: Array, index: int) -> bool:
    quantum = float(np.diff(np.unique(values)).min(initial=np.inf))
    return bool(np.ptp(values[max(0, index - 10) : index + 1]) > 6 * quantum) or len(np.unique(values)) < 10

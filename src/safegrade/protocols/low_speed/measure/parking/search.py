"""The speed and the side distances of the search for a slot (§5.1.9)."""

from typing import NamedTuple

import numpy as np

from safegrade.analysis.measuring.track.run import KMH
from safegrade.core.arrays import Array, Indices, median, quantile
from safegrade.protocols.low_speed.measure.parking.moves import Manoeuvre, Move
from safegrade.protocols.low_speed.rules import Rules

_SLOTS_BEFORE_THE_STOP = 3  # the slot lies within this many of its lengths before the car stops
_STEP_M = 0.1
_DIP = 0.2  # the share of a stretch in which the car may be slower
_ALIKE_KMH = 0.5
_NO_ECHO_M = 0.05  # a side sensor that sees nothing may read 0
_RECESS_M = 0.7  # a reading this much beyond the nearest is of the empty slot


class Passage(NamedTuple):
    """The last of the search before the car slows to stop, as a sample for each step of the way."""

    samples: Indices
    speed_kmh: float


def passage(rules: Rules, manoeuvre: Manoeuvre, search: Move) -> Passage:
    """The car has to hold its speed past a slot, so the best stretch of that length is judged.

    The speed is that stretch's usual one, or where the car is too slow or too fast the one that shows it.
    """
    slot_m, allowed = float(rules.parking.slot_length_m), rules.parking.search_speed_kmh.allowed
    way = np.cumsum(manoeuvre.speed[search.samples]) * manoeuvre.track.step / KMH
    marks = np.arange(max(0.0, way[-1] - _SLOTS_BEFORE_THE_STOP * slot_m), way[-1], _STEP_M)
    samples = search.start + np.searchsorted(way, marks)
    speeds = manoeuvre.speed[samples]
    length = max(1, min(round(slot_m / _STEP_M), len(speeds) // 2))
    held = np.sort(np.lib.stride_tricks.sliding_window_view(speeds, length))[:, int(_DIP * length)]
    best = int(held.argmax())
    slack = float(rules.preparation.accuracy("speed_accuracy_kmh"))
    if speeds.max() > float(allowed.high or 0) + slack:
        speed = float(speeds.max())
    elif held[best] < float(allowed.low or 0) - slack:
        speed = float(held[best])
    else:
        speed = median(speeds[best : best + length])
    end = int(np.flatnonzero(held >= held[best] - _ALIKE_KMH)[-1]) + length
    return Passage(samples[max(0, end - 2 * length) : end], speed)


def side_distances(readings: Array) -> tuple[float, float] | None:
    """d1 and d2, from a side distance that was logged along the passage."""
    seen = np.abs(readings[np.abs(readings) > _NO_ECHO_M])
    if not len(seen):
        return None
    beside = seen[seen <= quantile(seen, 0.1) + _RECESS_M]
    third = max(1, len(beside) // 3)
    return median(beside[:third]), median(beside[-third:])

"""The occupant load criterion of a crash pulse."""

import numpy as np
from numpy.typing import ArrayLike

from safegrade.analysis.signals.filters import crash_samples
from safegrade.core.arrays import Array, crossing, first, integral, step_of
from safegrade.core.frozen import frozen

FREE_FLIGHT_M = 0.065
RESTRAINED_M = 0.235
G = 9.81  # C-IASI MPDB 2023 §4.2.2.2 divides by this, not by standard gravity


@frozen
class Olc:
    """The criterion, and the times between which the virtual occupant is held."""

    olc_g: float
    t1_s: float
    t2_s: float


def speed_lost(time: Array, accel: Array) -> tuple[Array, Array]:
    """The time from impact on, and the speed lost since then, whichever way the sensor points."""
    lost = integral(accel, step_of(time))
    since = np.concatenate(([max(0.0, time[0])], time[time > max(0.0, time[0]) + 1e-9]))
    lost = np.interp(since, time, lost - np.interp(0, time, lost))
    return since, lost * np.sign(lost[np.abs(lost).argmax()])


def olc(
    time_s: ArrayLike,
    accel_mps2: ArrayLike,
    *,
    free_flight_m: float = FREE_FLIGHT_M,
    restrained_m: float = RESTRAINED_M,
    gravity_mps2: float = G,
) -> Olc:
    """The constant deceleration of an occupant who first flies free and is then held, each over a distance.

    Impact is at t = 0. The initial speed cancels out of both equations, so none is needed.
    """
    time, lost = speed_lost(*crash_samples(time_s, accel_mps2))
    travel = np.concatenate(([0.0], np.cumsum(np.diff(time) * (lost[1:] + lost[:-1]) / 2)))
    caught = first(travel >= free_flight_m)
    if caught is not None:
        t1 = crossing(time, travel, caught, free_flight_m)
        restrained = travel - free_flight_m - lost * (time - t1) / 2
        if (stopped := first(restrained >= restrained_m, caught)) is not None:
            t2 = crossing(time, restrained, stopped, restrained_m)
            return Olc(float(np.interp(t2, time, lost)) / (t2 - t1) / gravity_mps2, t1, t2)
    travel_mm = (free_flight_m + restrained_m) * 1e3
    raise ValueError(
        f"the record ends before the occupant has moved {travel_mm:g} mm; is the acceleration in m/s²?"
    )

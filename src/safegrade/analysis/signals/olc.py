"""The occupant load criterion of a crash pulse."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from safegrade.core.arrays import Array, crossing, first, integral, sampled, step_of

FREE_FLIGHT_M = 0.065
RESTRAINED_M = 0.235
G = 9.81  # C-IASI MPDB 2023 §4.2.2.2 divides by this, not by standard gravity


@dataclass(frozen=True)
class Olc:
    olc_g: float
    t1_s: float
    t2_s: float


def speed_lost(time: Array, accel: Array) -> tuple[Array, Array]:
    """The time from impact on, and the speed lost since then, whichever way the sensor points."""
    lost = integral(accel, step_of(time))
    since = np.concatenate(([max(0.0, time[0])], time[time > max(0.0, time[0]) + 1e-9]))
    lost = np.interp(since, time, lost - np.interp(0, time, lost))
    return since, lost * np.sign(lost[np.abs(lost).argmax()])


def olc(time_s: ArrayLike, accel_mps2: ArrayLike) -> Olc:
    """The constant deceleration of an occupant who flies free for 65 mm and is then held over 235 mm.

    Impact is at t = 0. The initial speed cancels out of both equations, so none is needed.
    """
    time, lost = speed_lost(*sampled(time_s, accel_mps2))
    travel = np.concatenate(([0.0], np.cumsum(np.diff(time) * (lost[1:] + lost[:-1]) / 2)))
    caught = first(travel >= FREE_FLIGHT_M)
    if caught is not None:
        t1 = crossing(time, travel, caught, FREE_FLIGHT_M)
        restrained = travel - FREE_FLIGHT_M - lost * (time - t1) / 2
        if (stopped := first(restrained >= RESTRAINED_M, caught)) is not None:
            t2 = crossing(time, restrained, stopped, RESTRAINED_M)
            return Olc(float(np.interp(t2, time, lost)) / (t2 - t1) / G, t1, t2)
    raise ValueError("the record ends before the occupant has moved 300 mm; is the acceleration in m/s²?")

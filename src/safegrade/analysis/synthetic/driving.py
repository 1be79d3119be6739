"""Track runs at 100 Hz with sensor noise."""

import numpy as np

from safegrade.core.arrays import Array, first, integral
from safegrade.core.frozen import frozen

STEP_S = 0.01
KMH = 3.6


@frozen
class Manoeuvre:
    """A vehicle at a steady speed that brakes, and how that ends.

    It is left with `left_kmh` of closing speed at the target or, if that is 0, stops `gap_m` short.
    With a braking target, `gap_m` is the gap at the start and the ending follows from it.
    """

    speed_kmh: float
    decel_mps2: float
    left_kmh: float = 0.0
    gap_m: float = 1.0
    target_kmh: float = 0.0
    target_decel_mps2: float = 0.0
    crossing_kmh: float = 0.0
    brakes_at_s: float = 2.5
    ramp_s: float = 0.3
    jerk: bool = False
    after_s: float = 0.6


def drive(run: Manoeuvre, random: np.random.Generator) -> dict[str, Array]:
    time = np.arange(0, 16, STEP_S)
    decel = run.decel_mps2 * np.clip((time - run.brakes_at_s) / run.ramp_s, 0, 1)
    decel += run.jerk * 2.5 * np.cos(np.pi * np.clip((time - run.brakes_at_s + 0.7) / 0.3, -0.5, 0.5)) ** 2
    speed = np.maximum(run.speed_kmh / KMH - integral(decel, STEP_S), 0)
    target = np.maximum(run.target_kmh / KMH - run.target_decel_mps2 * np.maximum(time - 1.5, 0), 0)
    closed = integral(speed - target, STEP_S)
    if run.target_decel_mps2:
        gap = run.gap_m - closed
        end = first(gap <= 0) or first(speed == 0) or 0
    else:
        end = first(speed - target <= run.left_kmh / KMH) or round((run.brakes_at_s + 1) / STEP_S)
        gap = closed[end] + (0 if run.left_kmh else run.gap_m) - closed
    columns = {
        "time_s": time,
        "speed_kmh": np.abs(speed * KMH + random.normal(0, 0.03, len(time))),
        "accel_mps2": -decel * (speed > 0) + random.normal(0, 0.06, len(time)),
        "range_m": gap + random.normal(0, 0.005, len(time)),
    }
    if run.target_kmh:
        columns["target_speed_kmh"] = np.abs(target * KMH + random.normal(0, 0.03, len(time)))
    if run.crossing_kmh:
        columns["lateral_m"] = run.crossing_kmh / KMH * (time - time[end]) + 0.2
    columns["brake_pedal"] = np.zeros_like(time)
    return {name: values[: end + round(run.after_s / STEP_S)] for name, values in columns.items()}


def flag(columns: dict[str, Array], from_s: float) -> Array:
    return (columns["time_s"] >= from_s).astype(float)

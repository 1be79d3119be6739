"""Crash pulses: smooth humps with some ripple and sensor noise."""

import numpy as np

from safegrade.core.arrays import Array, moving_average

Hump = tuple[float, float, float]  # height, the time of its top in ms, its width in ms


def pulse(time: Array, random: np.random.Generator, *humps: Hump, ripple: float = 0.04) -> Array:
    shape = np.zeros_like(time)
    for height, top, width in humps:
        phase = np.clip((time * 1e3 - top) / width, -0.5, 0.5)
        shape += height * np.cos(np.pi * phase) ** 2
    samples = max(3, len(time) // 150)
    shudder = moving_average(moving_average(random.normal(size=len(time)), samples), samples)
    noise = random.normal(size=len(time)) * 0.003 * np.abs(shape).max()
    shape *= 1 + ripple * shudder / shudder.std()
    shape += noise
    return shape

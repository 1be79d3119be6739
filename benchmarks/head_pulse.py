"""Times one library's HIC15 on a synthetic head pulse: `head_pulse.py safegrade|crashmetrics RATE_HZ`."""

import json
import statistics
import sys
from collections.abc import Callable
from time import perf_counter

import numpy as np

LENGTH_S = 0.35


def timed(hic: Callable[[np.ndarray, np.ndarray], float], rate_hz: int, repeats: int) -> tuple[float, float]:
    """The value, and the median seconds of a call."""
    time = np.arange(round(LENGTH_S * rate_hz) + 1) / rate_hz
    g = 55 * np.exp(-(((time - 0.13) / 0.025) ** 2)) + 60 * np.exp(-(((time - 0.15) / 0.003) ** 2))
    g += 1.5 * (1 + np.sin(2 * np.pi * 730 * time))
    seconds = []
    for _ in range(repeats):
        start = perf_counter()
        value = hic(time, g)
        seconds.append(perf_counter() - start)
    return value, statistics.median(seconds)


if __name__ == "__main__":
    if sys.argv[1] == "safegrade":
        from safegrade.signals import hic
    else:
        from crashmetrics.pedestrian.hic import calculate_hic as hic
    repeats = 101 if sys.argv[1] == "safegrade" else 5
    print(json.dumps(timed(lambda time, g: hic(time, g).value, int(sys.argv[2]), repeats)))

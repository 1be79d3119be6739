"""Short blows to a vehicle, as an impact gives and brakes do not."""

import numpy as np

from safegrade.analysis.signals.cleaning import without_spikes
from safegrade.analysis.signals.track import ROAD_SPEED_MPS, STILL_MPS, Track
from safegrade.core.arrays import Array, quantile, stretches
from safegrade.core.frozen import frozen

_HALF_WIDTH_S = (
    0.05  # a jolt stands out from the deceleration this long before and after; a brake jerk is slower
)
_LEAST_MPS2, _LEAST_PER_MPS = 1.5, 0.15  # bumps in the road grow with the speed
_LEAST_FROM_SPEED_MPS2 = 5.0  # a speed's derivative is rougher than an accelerometer
_NOISE_PEAK = 5.0  # in standard deviations; one digit of a rounded speed is 3.5
_BEYOND_BRAKES_MPS2 = 15.0
_CUT_OFF_MPS = 0.7  # many speed sensors drop to zero from below this
_BACKGROUND_S, _RINGING_S = 0.7, 0.12


@frozen
class Jolt:
    start_s: float
    height_mps2: float


def jolts(track: Track, deceleration: Array | None, start: int, end: int) -> list[Jolt]:
    """Those between two samples, in order, in the logged deceleration (if any) and in the speed."""
    margin = track.samples(_BACKGROUND_S)
    near = slice(max(0, start - margin), min(len(track.time), end + margin))
    time, speed, lag = track.time[near], track.speed[near], track.samples(0.02)
    before, after = _shifted(speed, -lag), _shifted(speed, lag)
    from_speed = (before - after) / (2 * lag * track.step)
    least = _LEAST_MPS2 + _LEAST_PER_MPS * np.abs(speed)
    by_noise = _NOISE_PEAK * track.speed_noise / (2 * lag * track.step)
    found = []
    if track.steady_speed[start] > ROAD_SPEED_MPS:  # the body springs back as such a stop ends
        from_speed[before < _CUT_OFF_MPS] = 0
    if deceleration is not None:
        from_speed[(after < STILL_MPS) & (before < _CUT_OFF_MPS)] = 0
        found += _pulses(track, time, without_spikes(deceleration[near]), least)
    found += _pulses(track, time, from_speed, np.maximum(least, max(_LEAST_FROM_SPEED_MPS2, by_noise)))
    during = [
        jolt
        for jolt in found
        if track.time[start] <= jolt.start_s <= track.time[end]
        and track.steady_speed[track.index(jolt.start_s - 0.05)] > 2 * STILL_MPS
    ]
    return sorted(during, key=lambda jolt: jolt.start_s)


def _shifted(values: Array, samples: int) -> Array:
    return values.take(np.arange(samples, len(values) + samples), mode="clip")


def _pulses(track: Track, time: Array, deceleration: Array, least: Array) -> list[Jolt]:
    """Pulses that also stand out from the shaking around them, as of ABS or a rough road."""
    half = track.samples(_HALF_WIDTH_S)
    height = deceleration - np.maximum(_shifted(deceleration, -half), _shifted(deceleration, half))
    height = np.where(deceleration > _BEYOND_BRAKES_MPS2, deceleration, height)
    found = []
    for begin, end in stretches(height > least):
        peak = begin + int(height[begin:end].argmax())
        away = np.abs(time - time[peak])
        background = quantile(np.abs(height[(away > _RINGING_S) & (away < _BACKGROUND_S)]), 0.8)
        if height[peak] > 3 * background:
            found.append(Jolt(float(time[max(begin - 1, 0)]), float(height[peak])))
    return found

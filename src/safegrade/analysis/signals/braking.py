"""When a vehicle braked and when it warned, during one approach."""

from dataclasses import replace

import numpy as np

from safegrade.analysis.signals.cleaning import without_spikes
from safegrade.analysis.signals.filters import smooth
from safegrade.analysis.signals.track import STILL_MPS, Track
from safegrade.core.arrays import Array, Mask, crossing, median, moving_average, stretches
from safegrade.core.frozen import frozen

_LEAST_LOSS_MPS = 0.08  # braking that takes off less than this is noise
_SPREAD_S, _SUDDEN_MPS2 = 0.06, 1.5  # braking that rises this much this soon is a step
_RISES_S = (0.001, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.7)
_ROCKING_S = 1.0
_JERK_REACH_S = 3.0  # earlier braking belongs to the run-up
_LEAST_OFFSET_MPS2 = 0.05  # a smaller offset cannot be told from noise
_OFFSET_SPAN_S = 10.0  # the slope of the track changes over a longer time
_LONGEST_RISE_S = 0.3
_BEEP_PAUSE_S = 1.0  # a shorter pause does not end a warning


@frozen
class Detector:
    """Braking is deceleration above `trigger`, and it begins where that passed `onset`, both in m/s²."""

    trigger: float
    onset: float
    cutoff_hz: float | None = None  # a sixth-order Butterworth filter, forward and backward
    average_s: float | None = None  # or a moving average


@frozen
class Braking:
    """One stretch of braking. It starts where it passed the onset level, and has its foot where it left 0."""

    start_s: float
    end_s: float
    peak_mps2: float
    foot_s: float


def logged_deceleration(track: Track, end: int) -> Array | None:
    """The accelerometer's, with the sign and the zero that the speed shows up to sample `end`.

    None without such a channel, or with one that never changes.
    """
    if track.accel is None or end < 3 or np.ptp(track.accel[: end + 1]) == 0:
        return None
    span = track.samples(0.5)
    logged = moving_average(without_spikes(track.accel[: end + 1]), span)
    from_speed = moving_average(np.diff(track.speed[: end + 1], prepend=track.speed[0]), span) / track.step
    # The channel has the other sign in reverse, or where it is logged as a deceleration.
    sign = -1 if (logged - logged.mean()) @ from_speed < 0 else 1
    recent = slice(-track.samples(_OFFSET_SPAN_S), None)
    gentle = (np.abs(from_speed) < 1) & (track.steady_speed[: end + 1] > 2 * STILL_MPS)
    offset = median((sign * logged - from_speed)[recent][gentle[recent]])
    return (offset if abs(offset) > _LEAST_OFFSET_MPS2 else 0.0) - sign * track.accel


def deceleration(track: Track, logged: Array | None, end: int, detector: Detector) -> tuple[Array, Array]:
    """Raw and filtered, up to sample `end` only, so that the impact itself cannot leak back in time."""
    cutoff = detector.cutoff_hz
    raw = (
        -np.gradient(track.speed[: end + 1], track.step)
        if logged is None
        else without_spikes(logged[: end + 1])
    )
    if logged is None and cutoff and track.speed_noise > 0:
        # Differentiation amplifies noise with the cutoff^1.5; keep it below a third of the trigger.
        bearable = (detector.trigger / 3 / (5.1 * track.speed_noise * track.step**0.5)) ** (2 / 3)
        cutoff = max(min(cutoff, bearable), min(cutoff, 2.0))
    if cutoff:
        return raw, smooth(raw, cutoff * track.step, 6)
    return raw, moving_average(raw, track.samples(detector.average_s or 0.1))


def _onset(track: Track, raw: Array, filtered: Array, start: int, level: float) -> float:
    """A filter without phase shift spreads a sudden step back in time, so there the raw signal decides."""
    end = min(start + track.samples(_SPREAD_S), len(raw) - 1)
    quiet = np.flatnonzero(raw[start:end] <= level)
    if track.accel is None and (fitted := _fitted_onset(track, start, len(raw), level)) is not None:
        return fitted
    if len(quiet) and filtered[end] > level + _SUDDEN_MPS2:
        return crossing(track.time, raw, start + int(quiet[-1]) + 1, level)
    return crossing(track.time, filtered, start, level)


def _fitted_onset(track: Track, start: int, end: int, level: float) -> float | None:
    """The derivative of a noisy speed is too rough to place an onset, so the speed itself is fitted.

    The model is a steady drift, then a deceleration that rises evenly and stays. None where it does not fit.
    """
    near = slice(max(0, start - track.samples(0.7)), min(end, start + track.samples(0.6)))
    time, speed = track.time[near] - track.time[start], track.speed[near]
    begins, rises = (each.ravel() for each in np.meshgrid(np.arange(-0.25, 0.25, 0.005), _RISES_S))
    since = np.maximum(time - begins[:, None], 0)
    rising = np.minimum(since, rises[:, None])
    lost = rising**2 / (2 * rises[:, None]) + since - rising  # for each m/s² that it ends at
    drift, _ = np.linalg.qr(np.vander(time, 2))
    lost, speed = lost - lost @ drift @ drift.T, speed - drift @ (speed @ drift)
    decels = -(lost @ speed) / np.maximum((lost**2).sum(1), 1e-12)
    misfits = ((speed + decels[:, None] * lost) ** 2).mean(1)
    best = int(misfits.argmin())
    if misfits[best] > 2 * track.speed_noise**2 or decels[best] <= level:
        return None
    return float(track.time[start] + begins[best] + rises[best] * level / decels[best])


def _rise_s(track: Track, filtered: Array, start: int, level: float) -> float:
    """How long the deceleration took from 0 to `level`, at the rate at which it passed that."""
    later = min(start + track.samples(0.05), len(filtered) - 1)
    rise = float(filtered[later] - filtered[start])
    return min(level * (later - start) * track.step / rise, _LONGEST_RISE_S) if rise > 0 else 0.0


def brakings(track: Track, logged: Array | None, until_s: float, detector: Detector) -> list[Braking]:
    """Each time that the vehicle braked before a moment, in order. `logged` is `logged_deceleration`."""
    end = track.index(until_s)
    if end < 3:
        return []
    raw, decel = deceleration(track, logged, end, detector)
    speed = moving_average(track.speed[: end + 1], track.samples(0.05))
    least = _LEAST_LOSS_MPS + 3 * track.speed_noise
    found: list[Braking] = []
    for start, stop in stretches(decel > detector.onset):
        hard = np.count_nonzero(decel[start:stop] > detector.trigger) >= track.samples(0.03)
        lost = speed[max(0, start - 3)] - speed[min(end, stop + 2)]
        if hard and lost > least and speed[start] > 2 * STILL_MPS:
            began = _onset(track, raw, decel, start, detector.onset)
            foot = began - _rise_s(track, decel, start, detector.onset)
            braking = Braking(began, float(track.time[stop - 1]), float(decel[start:stop].max()), foot)
            if (
                found
                and began - found[-1].end_s < _ROCKING_S
                and speed[start] < min(1.0, speed[track.index(found[-1].start_s)] / 4)
            ):
                continue  # the body rocking as a hard stop ends
            if found and began - found[-1].end_s < 0.06:  # a dip in the noise, not a release
                earlier = found.pop()
                braking = replace(
                    earlier, end_s=braking.end_s, peak_mps2=max(earlier.peak_mps2, braking.peak_mps2)
                )
            found.append(braking)
    return found


def leading_up_to_last(found: list[Braking], since_s: float) -> list[Braking]:
    """The last braking of the approach, after those that came shortly before it."""
    chain: list[Braking] = []
    for braking in reversed(found):
        if braking.end_s < since_s or (chain and chain[0].start_s - braking.end_s > _JERK_REACH_S):
            break
        chain.insert(0, braking)
    return chain


def episodes(on: Mask, step: float, pause_s: float = _BEEP_PAUSE_S) -> list[tuple[int, int]]:
    """The stretches in which a signal is on, without lone samples and across the pauses between beeps."""
    found: list[tuple[int, int]] = []
    for start, end in stretches(on):
        if end - start == 1 and step < 0.04:
            continue
        if found and (start - found[-1][1]) * step < pause_s:
            start = found.pop()[0]
        found.append((start, end))
    return found

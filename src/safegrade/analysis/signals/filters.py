"""Butterworth low-pass filters without phase shift."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from safegrade.core.arrays import Array, sampled, step_of

DESIGN_FACTOR = 2.0775  # SAE J211-1: the design frequency over the class
_SETTLING = 25  # time constants of padding, after which the far end has no influence
_SLOWEST_STEP_S = 0.0045  # no crash is sampled as slowly as about 200 Hz
_SLOW_STEP_S, _LONGEST_RECORD_S = 0.0005, 12.0  # nor as slowly as 2 kHz for this long


def cfc_filter(time_s: ArrayLike, values: ArrayLike, cfc: float) -> Array:
    """SAE J211-1's channel frequency class: two poles forward and backward, the ends padded."""
    return lowpass(*crash_samples(time_s, values), DESIGN_FACTOR * cfc, order=2)


def crash_samples(time_s: ArrayLike, values: ArrayLike) -> tuple[Array, Array]:
    """As `sampled`, and sure that the time is in seconds.

    Milliseconds taken for seconds make the samples 1,000 times rarer and the record 1,000 times longer.
    """
    time, signal = sampled(time_s, values)
    step, length = step_of(time), float(time[-1] - time[0])
    if step > _SLOWEST_STEP_S or (step > _SLOW_STEP_S and length > _LONGEST_RECORD_S):
        raise ValueError(
            f"time must be in seconds, but it runs for {length:g} in steps of {step:g}; "
            "if these are milliseconds, divide by 1000"
        )
    return time, signal


def lowpass(time_s: ArrayLike, values: ArrayLike, cutoff_hz: float, order: int = 6) -> Array:
    """A digital Butterworth filter of `order` poles, run forward and backward.

    Both passes together multiply the spectrum by the squared gain, so that is how it is applied.
    Each end is extended by its point reflection. A signal sampled at or below twice the cutoff
    holds nothing to remove and comes back as it is.
    """
    time, signal = sampled(time_s, values)
    if not cutoff_hz > 0 or order < 1:
        raise ValueError("the cutoff and the order must be positive")
    return smooth(signal, cutoff_hz * step_of(time), order)


def smooth(signal: Array, cutoff: float, order: int) -> Array:
    """`lowpass` on trusted samples, with the cutoff in cycles per sample."""
    if cutoff >= 0.5 or len(signal) < 3:
        return signal.copy()
    slowest_decay = np.sin(2 * np.pi * cutoff) * np.sin(np.pi / (2 * order))
    pad = min(int(_SETTLING / slowest_decay) + 1, 20 * len(signal))
    size = _quick_size(len(signal) + 2 * pad)
    padded = _reflected(signal, pad)
    return np.fft.irfft(np.fft.rfft(padded, size) * _gain(size, cutoff, order), size)[pad : pad + len(signal)]


def _reflected(signal: Array, pad: int) -> Array:
    """With `pad` samples of its point reflection at each end."""
    if pad >= len(signal):  # the reflection is reflected in turn
        return np.pad(signal, pad, mode="reflect", reflect_type="odd")
    before, after = signal[1 : pad + 1], signal[-pad - 1 : -1]
    return np.concatenate((2 * signal[0] - before[::-1], signal, 2 * signal[-1] - after[::-1]))


def _quick_size(least: int) -> int:
    """The next length with small prime factors only."""
    return min(factor << ((least - 1) // factor).bit_length() for factor in (2, 6, 10, 18))


@lru_cache(maxsize=8)
def _gain(size: int, cutoff: float, order: int) -> Array:
    ratio = np.tan(np.pi * np.fft.rfftfreq(size)) / np.tan(np.pi * cutoff)
    gain: Array = 1 / (1 + np.minimum(ratio, 1e6) ** (2 * order))
    return gain

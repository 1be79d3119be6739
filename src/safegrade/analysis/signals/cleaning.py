"""Track-log channels as loggers deliver them: noisy, with spikes, dropouts and held values."""

from functools import lru_cache

import numpy as np

from safegrade.core.arrays import Array, Mask, median, stretches
from safegrade.core.frozen import frozen

_LONGEST_GLITCH_S = 1.0
_ROUNDING = 2e-5  # even a computed signal has been rounded
_LEAST_NOISE = 2e-3  # a channel with less may be computed, and then repeats itself when it is steady
_FEWEST_DIGITS, _MOSTLY = 8, 0.9
_FIT_SPANS_S = (1.0, 0.7, 0.5, 0.35, 0.25, 0.18, 0.12, 0.08, 0.05)


def noise_of(values: Array) -> float:
    """The standard deviation of white noise on a smooth signal, from its third differences."""
    steps = np.abs(np.diff(values[~np.isnan(values)], 3))
    # A standstill or a clipped stretch is exactly constant and says nothing about the noise.
    moving = steps[steps > 0]
    return median(moving if 10 * len(moving) > len(steps) else steps) / 0.6745 / 20**0.5


def jumps(time: Array, values: Array, fastest: float, noise: float) -> list[int]:
    """The indices at which a value has changed by more than the rate `fastest` and its noise allow."""
    return [int(n) + 1 for n in np.flatnonzero(np.abs(np.diff(values)) > fastest * np.diff(time) + 7 * noise)]


def _repeats(values: Array) -> list[tuple[int, int]]:
    """Each run of samples that repeat the one before it, unless it lasts to the end."""
    same = np.concatenate(([False], values[1:] == values[:-1]))
    return [span for span in stretches(same) if span[1] < len(values)] if same.any() else []


def held(time: Array, values: Array, longest_s: float) -> Mask:
    """The repeats in a channel that is updated less often than it is logged."""
    mask = np.zeros(len(values), bool)
    short = [(start, end) for start, end in _repeats(values) if time[end] - time[start - 1] <= longest_s]
    for start, end in short if len(short) >= 5 else ():
        mask[start:end] = True
    return mask


def rounding_digit(time: Array, values: Array) -> float | None:
    """Of a channel that is rounded so coarsely that it mostly stands, or moves on by one digit.

    One that is held changes by a steady beat instead.
    """
    steps = np.abs(values[1:] - values[:-1])
    changes = np.flatnonzero(steps > 0)
    if not _FEWEST_DIGITS <= len(changes) < len(steps) / 2:
        return None
    digit, waits = float(steps[changes].min()), np.diff(time[changes])
    has_a_beat = np.mean(np.abs(waits / median(waits) - 1) < 0.05) > _MOSTLY
    return digit if np.mean(steps[changes] < 1.5 * digit) > _MOSTLY and not has_a_beat else None


def unrounded(values: Array, digit: float) -> Array:
    """Where a rounded channel has just moved on by a digit, it is still half way between the two."""
    steps = np.diff(values, prepend=values[0])
    return np.where(np.abs(steps) < 1.5 * digit, values - steps / 2, values)


def stuck(time: Array, values: Array, noise: float) -> list[tuple[int, int]]:
    """Each stretch in which a noisy channel repeats one value other than 0, as its noise never would."""
    same = np.concatenate(([False], values[1:] == values[:-1])) & (values != 0)
    if noise < _LEAST_NOISE or not same.any():
        return []
    spans = stretches(same)
    long = [(start, end) for start, end in spans if end - start >= 6 and time[end - 1] - time[start] >= 0.06]
    live = np.count_nonzero(values) - sum(end - start for start, end in long)
    by_chance = np.count_nonzero(same) - sum(end - start for start, end in long)
    return long if 10 * by_chance < live and len(long) <= 2 else []


def believable(time: Array, values: Array, fastest: float) -> Mask:
    """False for spikes, and for dropouts that are empty, frozen or read as a wrong value."""
    keep = ~np.isnan(values)
    for start, end in _repeats(values):
        leap, lost = abs(values[end] - values[end - 1]), time[end] - time[start - 1]
        pace = abs(values[min(end + 3, len(values) - 1)] - values[end]) / 3
        if end - start >= 2 and lost <= 2 * _LONGEST_GLITCH_S and 0 < pace < leap / 3:
            keep[start:end] = False
    index = np.flatnonzero(keep)
    if len(index) < 5:
        return keep
    at, level = time[index], values[index]
    noise = noise_of(level)
    breaks, healed = jumps(at, level, fastest, noise), 0
    for number, start in enumerate(breaks):
        if start <= healed:
            continue
        leap = abs(level[start] - level[start - 1])
        before = max(0, start - 11)
        slope = (
            (level[start - 1] - level[before]) / (at[start - 1] - at[before]) if start - 1 > before else 0.0
        )
        for end in breaks[number + 1 : number + 20]:
            lost = at[end] - at[start - 1]
            astray = abs(level[end] - level[start - 1] - min(fastest, max(-fastest, slope)) * lost)
            if lost <= _LONGEST_GLITCH_S and astray < min(leap / 2, fastest * lost + 7 * noise):
                keep[index[start:end]], healed = False, end
                break
    for lone, edge in ((0, 1), (-1, len(index) - 1)):  # a spike at either end has no way back
        if edge in breaks and edge > healed * (lone < 0):
            keep[index[lone]] = False
    return keep & ~_lone_spikes(values, keep, noise)


def _lone_spikes(values: Array, keep: Mask, noise: float) -> Mask:
    """Single samples that stand out from both neighbours, yet by too little to be a jump."""
    index = np.flatnonzero(keep)
    spike = np.zeros(len(values), bool)
    if len(index) >= 5:
        level = values[index]
        out = level[2:-2] - (level[1:-3] + level[3:-1]) / 2
        bend = np.abs(level[1:-3] + level[3:-1] - level[:-4] - level[4:]) / 2
        even = index[4:] - index[:-4] == 4
        standing_out = np.flatnonzero(even & (np.abs(out) > 6 * noise + 3 * bend + 1e-6))
        at, out = standing_out + 2, out[standing_out]
        # The edge of a step also stands out, but goes on from one side.
        from_before = level[at] - 2 * level[at - 1] + level[at - 2]
        from_after = level[at] - 2 * level[at + 1] + level[at + 2]
        spike[index[at]] = np.minimum(from_before * out, from_after * out) > out**2 / 4
    return spike


def without_spikes(values: Array) -> Array:
    """The median of each sample and its two neighbours, which keeps a step where it is."""
    if len(values) < 3:
        return values
    before, here, after = values[:-2], values[1:-1], values[2:]
    middle = np.maximum(np.minimum(before, here), np.minimum(np.maximum(before, here), after))
    return np.concatenate((middle[:1], middle, middle[-1:]))


@frozen
class Trend:
    """A polynomial in the time since its last sample."""

    value: float
    slope: float = 0.0
    bend: float = 0.0

    def at(self, later_s: Array | float) -> Array:
        return np.asarray(self.value + later_s * (self.slope + later_s * self.bend))


@lru_cache(maxsize=256)
def _basis(count: int) -> tuple[Array, Array]:
    q, r = np.linalg.qr(np.vander(np.linspace(-1, 0, count), 4, increasing=True))
    return q, np.linalg.inv(r).astype(float)


def parabola(values: Array, step: float, noise: float) -> Trend:
    """Like `trend`, for a signal that is known to curve and whose slope is wanted."""
    counts = [min(len(values), round(span / step)) for span in _FIT_SPANS_S[:5]]
    fits = (_fit(values[-count:], step, max(noise, _ROUNDING), curved=True) for count in counts)
    return (
        next(filter(None, fits), None)
        or _fit(values[-counts[-1] :], step, np.inf, curved=True)
        or Trend(values[-1])
    )


def trend(values: Array, step: float, noise: float) -> Trend:
    """How a signal runs at its last sample, from as much of its past as a line or parabola fits.

    Nothing after that sample counts, since an impact disturbs it. Without noise this is the raw value.
    """
    noise, curved = max(noise, _ROUNDING), None
    for span in _FIT_SPANS_S:
        count = round(span / step)
        fit = _fit(values[-count:], step, noise) if count <= len(values) else None
        if fit and not fit.bend:
            # A parabola also fits around a kink, but then ends away from the line after that kink.
            agrees = curved and abs(curved.value - fit.value) < 4 * noise / count**0.5
            return curved if curved and agrees else fit
        curved = curved or fit
    return curved or Trend(
        float(values[-1]), float(values[-1] - values[-2]) / step if len(values) > 1 else 0.0
    )


def _fit(values: Array, step: float, noise: float, curved: bool = False) -> Trend | None:
    """A line or, if the values call for it, a parabola; None if neither fits within the noise."""
    count = len(values)
    if count < 5:
        return None
    q, inverse = _basis(count)
    terms = values @ q
    misfit = values - q @ terms
    scatter = float(misfit @ misfit) / (count - 4) / noise**2
    if abs(terms[3]) > 3 * noise or scatter > 1.4 + 5 / count**0.5 or abs(misfit[-4:].sum()) > 8 * noise:
        return None
    degree = 3 if curved or abs(terms[2]) > 2.7 * noise else 2
    value, slope, bend = inverse[:3, :degree] @ terms[:degree]
    length = (count - 1) * step
    return Trend(float(value), float(slope) / length, float(bend) / length**2)

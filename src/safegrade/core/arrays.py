"""Small operations on sampled signals."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
EMPTY: Array = np.empty(0)


def sampled(time_s: ArrayLike, values: ArrayLike) -> tuple[Array, Array]:
    """Both as float arrays, once it is sure that they are finite and evenly sampled."""
    time, signal = np.asarray(time_s, float), np.asarray(values, float)
    if time.ndim != 1 or time.shape != signal.shape or len(time) < 3:
        raise ValueError("time and values must be one-dimensional, equally long, and hold at least 3 samples")
    if not (np.isfinite(time).all() and np.isfinite(signal).all()):
        raise ValueError("time and values must be finite; a channel with gaps cannot be measured")
    if step_of(time) <= 0 or np.abs(np.diff(time) / step_of(time) - 1).max() > 0.5:
        raise ValueError("time must rise in even steps; resample the channel first")
    return time, signal


def step_of(time: Array) -> float:
    return float(time[-1] - time[0]) / (len(time) - 1)


def quantile(values: Array, share: float) -> float:
    """The sample above that share of the others, at a fraction of `np.quantile`'s cost on short arrays."""
    rank = int(len(values) * share)
    return float(np.partition(values, rank)[rank]) if len(values) else 0.0


def median(values: Array) -> float:
    return quantile(values, 0.5)


def median_step(time: Array) -> float:
    """As `median` of the steps. They are nearly all alike, which sorts far sooner than it partitions."""
    steps = np.sort(time[1:] - time[:-1])
    return float(steps[len(steps) // 2]) if len(steps) else 0.0


def integral(values: Array, step: float) -> Array:
    """The running integral by the trapezoidal rule, starting at 0."""
    return np.concatenate(([0.0], np.cumsum((values[1:] + values[:-1]) * (step / 2))))


def resultant(*axes: Array) -> Array:
    length: Array = np.sqrt(np.sum(np.square(axes), axis=0))
    return length


def stretches(mask: Mask) -> list[tuple[int, int]]:
    """Each run of True as its first index and the index after its last."""
    padded = np.concatenate(([False], mask, [False]))
    edges = (padded[1:] != padded[:-1]).nonzero()[0].tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def first(mask: Mask, start: int = 0) -> int | None:
    rest = mask[start:]
    return start + int(rest.argmax()) if rest.any() else None


def crossing(x: Array, y: Array, index: int, level: float) -> float:
    """Where `y` passes `level` between the samples `index - 1` and `index`."""
    if index == 0 or y[index] == y[index - 1]:
        return float(x[index])
    share = min(1.0, max(0.0, (level - y[index - 1]) / (y[index] - y[index - 1])))
    return float(x[index - 1] + share * (x[index] - x[index - 1]))


def moving_average(values: Array, samples: int) -> Array:
    """Centred over about `samples`; the window shrinks toward both ends."""
    half, count = samples // 2, len(values)
    sums = np.zeros(count + 2 * half + 1)  # of the values before each window, and up to its end
    sums[half + 1 : half + 1 + count] = values.cumsum()
    sums[half + 1 + count :] = sums[half + count]
    sizes, beyond_the_end = np.full(count, 2.0 * half + 1), np.arange(half, 0, -1)[:count]
    sizes[:half] -= beyond_the_end
    sizes[::-1][:half] -= beyond_the_end
    mean: Array = (sums[2 * half + 1 :] - sums[:count]) / sizes
    return mean

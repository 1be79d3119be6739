"""Small operations on signals, against their definitions."""

import numpy as np
import pytest

from safegrade.core.arrays import median_step, moving_average


@pytest.mark.parametrize("count", [0, 1, 4, 30])
@pytest.mark.parametrize("samples", [1, 2, 5, 11, 100])
def test_a_moving_average_is_the_mean_of_the_samples_within_reach(count, samples):
    values, reach = np.random.default_rng(1).normal(size=count), samples // 2
    expected = [values[max(0, n - reach) : n + reach + 1].mean() for n in range(count)]
    assert moving_average(values, samples) == pytest.approx(expected)


def test_the_median_step_passes_over_a_pause():
    assert median_step(np.array([0, 0.25, 0.5, 9, 9.25, 9.5])) == 0.25

"""The legforms in all draws, as arrays: a sliding scale has too many outcomes to score one by one."""

from fractions import Fraction
from functools import cache, reduce

import numpy as np

from safegrade.core.arrays import Indices
from safegrade.core.points import Points
from safegrade.improve.chances.draws import Draws, label
from safegrade.improve.chances.varying import Varying
from safegrade.protocols.pedestrian.inputs import LegformTest, Pedestrian
from safegrade.protocols.pedestrian.rules import Legform, Rules
from safegrade.protocols.pedestrian.score.legs import bases, legform_score, share_of, tests_by_point

_FLOAT_NOISE = 1e-9  # must not keep an exact half from being rounded up


def _test_units(
    draws: Draws[Pedestrian], form: Legform, number: int, test: LegformTest, unit: int
) -> Indices:
    """The least and the most that a test earns in each draw, as two rows, in 1/`unit` of a point."""
    shares = np.zeros((2, draws.count))
    for load, scale in form.scales.items():
        drawn = draws.values.get((form.table, str(number), load))
        if drawn is None:
            share = share_of(scale, test.range_of(load))
            shares += [[float(share.low)], [float(share.high)]]
        else:
            shares += np.interp(drawn, [float(scale.full), float(scale.nothing)], [1, 0])
    return np.floor(shares / len(form.scales) * unit + 0.5 + _FLOAT_NOISE).astype(np.intp)


def _distinct(units: Indices) -> Varying[tuple[int, int]]:
    low, high = units
    _, first, index = np.unique(low * (high.max() + 1) + high, return_index=True, return_inverse=True)
    return Varying(list(zip(low[first].tolist(), high[first].tolist(), strict=True)), index)


def legform_points(draws: Draws[Pedestrian], rules: Rules, form: Legform) -> Varying[Points]:
    tests, size = tests_by_point(draws.inputs, form), draws.inputs.vehicle.points_for(form)
    if size is None or not tests:
        return Varying.constant(Points.up_to(form.points))
    unit: int = 10**rules.decimals

    def as_points(ends: tuple[int, int]) -> Points:
        return Points.between(Fraction(ends[0], unit), Fraction(ends[1], unit))

    label_of = cache(lambda ends: label(as_points(ends)))
    tested = {
        point: reduce(np.minimum, (_test_units(draws, form, n, test, unit) for n, test in own.items()))
        for point, own in tests.items()
    }
    earned = np.zeros((2, draws.count), dtype=np.intp)
    for point, basis in bases(size, tests, draws.inputs.vehicle.symmetric).items():
        units = reduce(np.minimum, (tested[each] for each in basis.tested))
        earned += units
        draws.items[form.point_id(point)] = _distinct(units).map(label_of)
    score = cache(lambda units: legform_score(rules, form, Fraction(units, unit), size))
    points = _distinct(earned).map(lambda ends: Points.between(*map(score, ends)))
    draws.note(form.id, points)
    return points

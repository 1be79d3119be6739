"""The headform in all draws. Its rules step only at known HIC values, so each step is scored once."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from safegrade.core.exact import ZERO
from safegrade.core.points import Points, hull
from safegrade.core.value_range import ValueRange
from safegrade.files.assessment.outline import Keys
from safegrade.files.assessment.schema import Record
from safegrade.improve.chances.draws import Draws
from safegrade.improve.chances.varying import Varying, joint, summed
from safegrade.protocols.pedestrian.inputs import Pedestrian, Spot
from safegrade.protocols.pedestrian.rules import HEAD, Colour, Rules
from safegrade.protocols.pedestrian.score.correction import (
    NO_POINTS,
    Tally,
    Verified,
    possible_factors,
    possible_outcomes,
)
from safegrade.protocols.pedestrian.score.grid import Bonnet, point_id, predicted_colours
from safegrade.protocols.pedestrian.score.head import grid_score
from safegrade.protocols.pedestrian.score.hic import by_table_1, points_of_colours, worst_of
from safegrade.protocols.pedestrian.score.zones import basis_of, layout_score, layouts, zone_id, zone_rows

T = TypeVar("T", bound=Hashable)
Row = TypeVar("Row", bound=Record)


class _Factors(NamedTuple):
    """What the verification points of one draw allow."""

    ends: frozenset[Fraction]  # the lowest and the highest factor
    by_zones: bool


def _stepwise(
    draws: Draws[Pedestrian], row: Row, keys: Keys, steps: Sequence[Fraction], rule: Callable[[Row], T]
) -> Varying[T]:
    """`rule` of a row in every draw, where it depends only on which `steps` the value at `keys` reaches."""
    drawn = draws.values.get(keys)
    if drawn is None:
        return Varying.constant(rule(row))
    outcomes = [rule(row.changed(**{keys[-1]: start})) for start in (ZERO, *steps)]
    return Varying.of(outcomes, np.searchsorted(np.array(steps, dtype=float), drawn, side="right"))


def _worst_hic(
    draws: Draws[Pedestrian], rules: Rules, table: str, tests: Mapping[int, Record], name: str = "hic15"
) -> Varying[ValueRange]:
    """Brought down to the nearest limit of tables 1 and 2, which changes no score."""
    tolerances = (edge for tolerance in rules.tolerances.values() for edge in tolerance if edge)
    steps = sorted({*rules.hic_bands.edges, *tolerances})
    each = [
        _stepwise(draws, test, (table, str(n), name), steps, lambda row: row.range_of(name))
        for n, test in tests.items()
    ]
    return joint(lambda *ranges: worst_of(ranges), *each)


def head_points(draws: Draws[Pedestrian], rules: Rules) -> Varying[Points]:
    bonnet = Bonnet(draws.inputs)
    if bonnet.points:
        points = _by_grid(draws, rules, bonnet)
    else:
        points = (
            Varying.constant(Points.up_to(rules.head_points)) if bonnet.tests else _by_zones(draws, rules)
        )
    draws.note(HEAD, points)
    return points


def _by_zones(draws: Draws[Pedestrian], rules: Rules) -> Varying[Points]:
    inputs, rows = draws.inputs, zone_rows(draws.inputs)
    if not rows:
        return Varying.constant(Points.up_to(rules.head_points))
    possible, earned, points_for = layouts(inputs, rules), {}, partial(by_table_1, rules)
    for zone in possible[0]:
        basis = basis_of(zone, rows, inputs.vehicle.symmetric)
        lab = _worst_hic(draws, rules, "head_zones", basis.lab).map(points_for)
        extra = _worst_hic(draws, rules, "head_zones", basis.extra, "extra_hic15").map(points_for)
        earned[zone] = joint(basis.weighed, lab, extra)
        draws.note(zone_id(zone), earned[zone])
    scores = [
        summed(earned[zone] for zone in zones).map(partial(layout_score, rules, zones)) for zones in possible
    ]
    return joint(lambda *each: hull(each), *scores)


def _by_grid(draws: Draws[Pedestrian], rules: Rules, bonnet: Bonnet) -> Varying[Points]:
    colours: dict[Spot, Varying[tuple[Colour, ...]]] = {}
    fixed, predicted = list[Varying[Points]](), list[Varying[Points]]()
    for n, point in enumerate(draws.inputs.head_grid):
        if point.prediction != "blue":
            keys, steps = ("head_grid", str(n), "prediction"), rules.hic_bands.edges
            colours[point.spot] = _stepwise(draws, point, keys, steps, partial(predicted_colours, rules))
            points = colours[point.spot].map(partial(points_of_colours, rules))
            (predicted if point.is_predicted else fixed).append(points)
            draws.note(point_id(point.spot), points)
    for zone in bonnet.blue_zones.values():
        points = _worst_hic(draws, rules, "head_tests", bonnet.tests_at(*zone)).map(
            partial(by_table_1, rules)
        )
        for point in zone:
            fixed.append(points)
            draws.note(point_id(point.spot), points)
    outcomes = [
        joint(
            partial(possible_outcomes, rules),
            colours[point.spot],
            _worst_hic(draws, rules, "head_tests", bonnet.tests_at(point)),
        )
        for point in bonnet.verified
    ]
    factors = _factors(draws, rules, outcomes)

    def by_grid(own: _Factors, fixed: Points, predicted: Points) -> Points | None:
        return grid_score(rules, own.ends, fixed, predicted, len(bonnet.points)) if own.ends else None

    def by_either(own: Points | None, may_be_zones: bool, zones: Points) -> Points:
        if own is None:
            return zones
        return hull([own, zones]) if may_be_zones else own

    may_be_zones = factors.map(lambda own: own.by_zones)
    zones = _by_zones(draws, rules) if any(may_be_zones.outcomes) else Varying.constant(Points.of(0))
    return joint(by_either, joint(by_grid, factors, summed(fixed), summed(predicted)), may_be_zones, zones)


def _factors(
    draws: Draws[Pedestrian], rules: Rules, points: list[Varying[tuple[Verified, ...]]]
) -> Varying[_Factors]:
    """The points that have one outcome in each draw are tallied as arrays; only the open ones are tried."""
    tallies, open_points = np.zeros((draws.count, len(NO_POINTS)), dtype=np.intp), []
    for point in points:
        if any(len(outcomes) > 1 for outcomes in point.outcomes):
            open_points.append(point)
        else:
            tallies += np.array([NO_POINTS.with_point(rules, only) for (only,) in point.outcomes])[
                point.index
            ]
    distinct, index = np.unique(tallies, axis=0, return_inverse=True)
    settled = Varying([Tally(*row) for row in distinct.tolist()], index.ravel())

    def allowed(so_far: Tally, *open_outcomes: tuple[Verified, ...]) -> _Factors:
        factors = possible_factors(rules, open_outcomes, draws.inputs.readings.correction_factor, so_far)
        numbers = [factor for factor in factors if factor is not None]
        return _Factors(frozenset((min(numbers), max(numbers)) if numbers else ()), None in factors)

    return joint(allowed, settled, *open_points)

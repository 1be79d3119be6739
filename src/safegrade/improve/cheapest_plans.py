"""The cheapest way to each number of points, for parts of a score and for their sums.

Costs and points both add up over independent parts, so only plans that no cheaper plan matches need
keeping, and the search is exact.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, product
from math import ceil

import numpy as np
from numpy.typing import NDArray

from safegrade.core.frozen import frozen
from safegrade.core.points import Points
from safegrade.improve.changes import Changes, R, applied
from safegrade.improve.pricing import cost

# Points are whole multiples of this unit. The rare rest is rounded up, so no plan is ruled out wrongly.
_UNIT = Fraction(1, 720_720 * 10**6)

Number = Fraction | int


def _units(points: Number) -> int:
    return ceil(points / _UNIT)


@dataclass
class Search:
    """What is looked for. A protocol clears `fewest` where its search may miss a plan altogether, and
    `smallest` where it may only miss a smaller step of one change.
    """

    target: str
    best_case: bool  # missing data is taken at its best, not at its worst
    unrun: bool  # skipped conditions may be run
    fewest: bool = True
    smallest: bool = True

    def earned(self, points: Points | None) -> Fraction:
        assert points is not None
        return points.high if self.best_case else points.low

    def incurred(self, demerits: Points) -> Fraction:
        """Demerits, as negative points."""
        return -(demerits.low if self.best_case else demerits.high)

    def holds(self, good: bool | None) -> bool:
        return self.best_case if good is None else good


@frozen
class CheapestPlans:
    """Plans from the cheapest on, each with more points than the one before."""

    points: NDArray[np.int64]
    costs: NDArray[np.float64]
    changes: Callable[[int], Changes]

    @staticmethod
    def of(options: Iterable[tuple[Number, Changes]]) -> CheapestPlans:
        options = list(options)
        points = np.array([_units(points) for points, _ in options], dtype=np.int64)
        costs = np.array([cost(changes) for _, changes in options], dtype=np.float64)
        return _pruned(points, costs, [changes for _, changes in options].__getitem__)

    @staticmethod
    def fixed(points: Number = 0, changes: Changes = ()) -> CheapestPlans:
        return CheapestPlans.of([(points, changes)])

    def __iter__(self) -> Iterator[tuple[Fraction, Changes]]:
        return ((points * _UNIT, self.changes(n)) for n, points in enumerate(self.points.tolist()))

    def __len__(self) -> int:
        return len(self.points)

    def map(self, rising: Callable[[Fraction], Number]) -> CheapestPlans:
        points = [_units(rising(points * _UNIT)) for points in self.points.tolist()]
        return _pruned(np.array(points, dtype=np.int64), self.costs, self.changes)

    def times(self, factor: Fraction) -> CheapestPlans:
        points = [-(-points * factor.numerator // factor.denominator) for points in self.points.tolist()]
        return _pruned(np.array(points, dtype=np.int64), self.costs, self.changes)

    def plus(self, points: Number, changes: Changes = ()) -> CheapestPlans:
        costs = self.costs + cost(changes)
        return _pruned(self.points + _units(points), costs, lambda n: self.changes(n) + changes)

    def at_least(self, points: Number) -> CheapestPlans:
        first = int(np.searchsorted(self.points, _units(points)))
        return CheapestPlans(self.points[first:], self.costs[first:], lambda n: self.changes(first + n))

    def above_zero(self) -> CheapestPlans:
        return self.at_least(_UNIT)


def _worthwhile(points: NDArray[np.int64], costs: NDArray[np.float64]) -> NDArray[np.intp]:
    order = np.argsort(costs.round(9), kind="stable")
    ranked = points[order]
    better = np.ones(len(order), dtype=bool)
    better[1:] = ranked[1:] > np.maximum.accumulate(ranked)[:-1]
    return order[better & np.isfinite(costs[order])]


def _pruned(
    points: NDArray[np.int64], costs: NDArray[np.float64], changes: Callable[[int], Changes]
) -> CheapestPlans:
    kept = _worthwhile(points, costs)
    return CheapestPlans(points[kept], costs[kept], lambda n: changes(int(kept[n])))


def together(parts: Iterable[CheapestPlans]) -> CheapestPlans:
    """One plan from each part."""
    points, costs, steps = np.zeros(1, dtype=np.int64), np.zeros(1), []
    for part in parts:
        size = len(points)
        points, costs = np.add.outer(part.points, points).ravel(), np.add.outer(part.costs, costs).ravel()
        kept = _worthwhile(points, costs)
        points, costs = points[kept], costs[kept]
        steps.append((part, size, kept))

    def changes(n: int) -> Changes:
        found: Changes = ()
        for part, size, kept in reversed(steps):
            own, n = divmod(int(kept[n]), size)
            found = part.changes(own) + found
        return found

    return CheapestPlans(points, costs, changes)


def either(ways: Iterable[CheapestPlans]) -> CheapestPlans:
    """One plan from any of the ways."""
    ways = [CheapestPlans.of([]), *ways]
    ends = np.cumsum([len(way) for way in ways])

    def changes(n: int) -> Changes:
        way = int(np.searchsorted(ends, n, side="right"))
        return ways[way].changes(n - int(ends[way - 1]))

    points, costs = np.concatenate([way.points for way in ways]), np.concatenate([way.costs for way in ways])
    return _pruned(points, costs, changes)


def combinations(*parts: Sequence[Changes]) -> list[Changes]:
    """Every way to take at most one option of each part."""
    choices = ([(), *filter(None, options)] for options in parts)
    return [tuple(chain.from_iterable(choice)) for choice in product(*choices)]


def tried(inputs: R, options: Iterable[Changes], points: Callable[[R], Number]) -> CheapestPlans:
    """Scores each option, by the protocol's own rule for that part."""
    return CheapestPlans.of((points(applied(inputs, changes)), changes) for changes in options)

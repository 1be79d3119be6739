"""Outcomes that differ from draw to draw. A rule is applied once to each distinct outcome."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from math import lcm
from typing import Any, Generic, TypeVar

import numpy as np

from safegrade.core.arrays import Indices
from safegrade.core.frozen import frozen
from safegrade.core.points import Points, total

T = TypeVar("T", bound=Hashable)
U = TypeVar("U", bound=Hashable)
_EVERY_DRAW = np.zeros(1, dtype=np.intp)  # broadcasts to any number of draws
_SAFE_INTEGER = 2**62


@frozen
class Varying(Generic[T]):
    """The distinct `outcomes`, and for each draw the `index` of its own."""

    outcomes: Sequence[T]
    index: Indices

    @staticmethod
    def constant(outcome: U) -> Varying[U]:
        return Varying([outcome], _EVERY_DRAW)

    @staticmethod
    def of(outcomes: Iterable[U], index: Indices) -> Varying[U]:
        """From outcomes of which some may be equal."""
        distinct: dict[U, int] = {}
        numbers = [distinct.setdefault(each, len(distinct)) for each in outcomes]
        if len(distinct) == 1:
            return Varying.constant(*distinct)
        return Varying(list(distinct), np.array(numbers, dtype=np.intp)[index])

    def in_draw(self, n: int) -> T:
        return self.outcomes[int(self.index[n % len(self.index)])]

    def map(self, rule: Callable[[T], U]) -> Varying[U]:
        return Varying.of(map(rule, self.outcomes), self.index)

    def shares(self) -> dict[T, float]:
        """Of the outcomes that were drawn, the commonest first."""
        counts = np.bincount(self.index, minlength=len(self.outcomes)).tolist()
        ranked = sorted(zip(self.outcomes, counts, strict=True), key=lambda pair: -pair[1])
        return {outcome: count / len(self.index) for outcome, count in ranked if count}


def _combinations(columns: Sequence[Any]) -> tuple[Indices, Indices]:
    """One draw for each distinct combination of the columns' integers, and each draw's combination."""
    first, index = _EVERY_DRAW, _EVERY_DRAW
    for column in columns:
        if len(column) > 1:
            distinct, own = np.unique(column, return_inverse=True)
            _, first, index = np.unique(index * len(distinct) + own, return_index=True, return_inverse=True)
    return first, index


def joint(rule: Callable[..., U], *parts: Varying[Any]) -> Varying[U]:
    """`rule` of one outcome of each part, in every draw."""
    first, index = _combinations([part.index for part in parts])
    columns = [[part.outcomes[n] for n in part.index[first % len(part.index)].tolist()] for part in parts]
    return Varying.of(
        (rule(*outcomes) for outcomes in zip(*columns, strict=True)) if parts else [rule()], index
    )


def summed(parts: Iterable[Varying[Points]]) -> Varying[Points]:
    """As `joint` with `total`, but quick for many parts. The sums are exact, and keep only their range."""
    parts = list(parts)
    ends = [end for part in parts for points in part.outcomes for end in (points.low, points.high)]
    unit = lcm(*(end.denominator for end in ends))
    if sum(abs(end.numerator) * unit // end.denominator for end in ends) >= _SAFE_INTEGER:
        return joint(lambda *each: total(each), *parts)

    def units(end: Callable[[Points], Fraction]) -> Any:
        columns = (np.array([int(end(each) * unit) for each in part.outcomes])[part.index] for part in parts)
        return sum(columns, _EVERY_DRAW)

    low, high = units(lambda points: points.low), units(lambda points: points.high)
    first, index = _combinations([low, high])
    pairs = zip(low[first].tolist(), high[first].tolist(), strict=True)
    return Varying(
        [Points.between(Fraction(least, unit), Fraction(most, unit)) for least, most in pairs], index
    )

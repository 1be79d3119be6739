"""Points that may not all be known yet."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Literal

from safegrade.core.exact import ZERO, exact, mean_of, sum_of
from safegrade.core.frozen import frozen


@frozen
class Points:
    """The least and the most that the points can turn out to be, and those settled so far, if any."""

    low: Fraction
    high: Fraction
    so_far: Fraction | None = None

    @staticmethod
    def of(value: Fraction | int) -> Points:
        known = exact(value)
        return Points(known, known, known)

    @staticmethod
    def up_to(most: Fraction | int) -> Points:
        return Points(ZERO, exact(most))

    @staticmethod
    def between(low: Fraction, high: Fraction) -> Points:
        return Points(low, high, low if low is high or low == high else None)

    @staticmethod
    def earned_if(met: bool | None, worth: Fraction | int) -> Points:
        return Points.up_to(worth) if met is None else Points.of(worth if met else ZERO)

    @property
    def settled(self) -> bool:
        return self.low is self.high or self.low == self.high

    def map(self, rising: Callable[[Fraction], Fraction]) -> Points:
        return Points(
            rising(self.low), rising(self.high), None if self.so_far is None else rising(self.so_far)
        )


def total(parts: Iterable[Points]) -> Points:
    parts = list(parts)
    if parts and all(part.low is part.high is part.so_far for part in parts):  # one sum is then enough
        return Points.of(sum_of([part.low for part in parts]))
    known = [part.so_far for part in parts if part.so_far is not None]
    return Points(
        sum_of([part.low for part in parts]),
        sum_of([part.high for part in parts]),
        sum_of(known) if known else None,
    )


Repeats = Literal["worst", "best", "mean"]
REPEATS: dict[Repeats, Callable[[list[Fraction]], Fraction]] = {"worst": min, "best": max, "mean": mean_of}


def combine(parts: Sequence[Points], how: Repeats) -> Points:
    """The worst, the best or the mean of several results."""
    if len(parts) == 1:
        return Points.between(parts[0].low, parts[0].high)
    pick = REPEATS[how]
    return Points.between(pick([part.low for part in parts]), pick([part.high for part in parts]))


def hull(outcomes: Iterable[Points]) -> Points:
    """The range that covers every one of the possible outcomes."""
    outcomes = list(outcomes)
    return Points.between(min(each.low for each in outcomes), max(each.high for each in outcomes))


def all_of(answers: Iterable[bool | None]) -> bool | None:
    """`all`, where None is an answer not known yet."""
    answers = list(answers)
    return False if False in answers else None if None in answers else True


def any_of(answers: Iterable[bool | None]) -> bool | None:
    answers = list(answers)
    return True if True in answers else None if None in answers else False


def negate(answer: bool | None) -> bool | None:
    return None if answer is None else not answer


def above(value: Fraction | int | None, limit: Fraction | int) -> bool | None:
    return None if value is None else value > limit


def within(
    value: Fraction | int | None, low: Fraction | int | None, high: Fraction | int | None
) -> bool | None:
    if value is None:
        return None
    return (low is None or value >= low) and (high is None or value <= high)

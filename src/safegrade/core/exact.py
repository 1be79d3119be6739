"""Exact numbers. Rule arithmetic is done on fractions, and rounding is half up."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import floor, isqrt, log10
from typing import overload

ZERO = Fraction(0)
ONE = Fraction(1)


def exact(value: int | float | str | Decimal | Fraction) -> Fraction:
    """The number as it was written: 0.15 is 3/20, not the float next to it."""
    if type(value) is Fraction:
        return value
    return from_digits(repr(float(value))) if isinstance(value, float) else Fraction(value)


def from_digits(digits: str) -> Fraction:
    """A finite number as Python prints it. `Decimal` reads one much sooner than `Fraction` does."""
    return Fraction(*Decimal(digits).as_integer_ratio())


def measured(value: float) -> Fraction:
    """A computed value, cut to ten digits so that float noise cannot carry it over a limit."""
    return ZERO if abs(value) < 1e-9 else from_digits(f"{value:.10g}")


@overload
def whole_if_it_is(value: Fraction) -> Fraction | int: ...
@overload
def whole_if_it_is(value: Fraction | int | None) -> Fraction | int | None: ...
def whole_if_it_is(value: Fraction | int | None) -> Fraction | int | None:
    """The same number. As an `int` it is ten times quicker to look up, and JSON shows no decimals."""
    return value.numerator if value is not None and value.denominator == 1 else value


def sum_of(values: Iterable[Fraction | int]) -> Fraction:
    """As `sum`, but reduced to lowest terms once and not after each term."""
    return Fraction(*_over_one_denominator(values))


def mean_of(values: Sequence[Fraction]) -> Fraction:
    numerator, denominator = _over_one_denominator(values)
    return Fraction(numerator, denominator * len(values))


def _over_one_denominator(values: Iterable[Fraction | int]) -> tuple[int, int]:
    """The numerator and the denominator of the sum."""
    total, common = 0, 1
    for value in values:
        numerator, denominator = value.as_integer_ratio()
        if common % denominator:
            total, common = total * denominator, common * denominator
        total += numerator * (common // denominator)
    return total, common


def half_up(value: Fraction, decimals: int) -> Fraction:
    return Fraction(_last_digits(value, decimals), 10**decimals)


def _last_digits(value: Fraction, decimals: int) -> int:
    """The value in units of its last decimal. A half rounds away from zero."""
    numerator, denominator = value.as_integer_ratio()
    units: int = (2 * abs(numerator) * 10**decimals + denominator) // (2 * denominator)
    return units if numerator >= 0 else -units


def root(value: Fraction) -> Fraction:
    """The square root: exact where it is rational, and otherwise good to 30 decimals."""
    scale = 10**30
    return Fraction(isqrt(value.numerator * value.denominator * scale**2), value.denominator * scale)


def show(number: Fraction | float, avoid: Iterable[Fraction] = ()) -> str:
    """A short decimal that never looks equal to one of the limits `avoid` unless it is."""
    value = measured(number) if isinstance(number, float) else exact(number)
    decimals = 4
    if 10**decimals % value.denominator or isinstance(number, float):
        decimals = min(4, max(1, 3 - floor(log10(abs(value) or 1))))
    limits = [limit for limit in avoid if limit != value]
    while limits and half_up(value, decimals) in limits and decimals < 15:
        decimals += 1
    digits = Decimal(_last_digits(value, decimals)).scaleb(-decimals)
    return f"{digits:f}".rstrip("0").rstrip(".") or "0"

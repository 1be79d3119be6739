"""Exact numbers. Rule arithmetic is done on fractions, and rounding is half up."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import floor, isqrt, log10

ZERO = Fraction(0)
ONE = Fraction(1)


def exact(value: int | float | str | Decimal | Fraction) -> Fraction:
    """The number as it was written: 0.15 is 3/20, not the float next to it."""
    return Fraction(repr(float(value))) if isinstance(value, float) else Fraction(value)


def measured(value: float) -> Fraction:
    """A computed value, cut to ten digits so that float noise cannot carry it over a limit."""
    return ZERO if abs(value) < 1e-9 else Fraction(f"{value:.10g}")


def half_up(value: Fraction, decimals: int) -> Fraction:
    scale: int = 10**decimals
    rounded = Fraction(floor(abs(value) * scale + Fraction(1, 2)), scale)
    return rounded if value >= 0 else -rounded


def root(value: Fraction) -> Fraction:
    """The square root: exact where it is rational, and otherwise good to 30 decimals."""
    scale = 10**30
    return Fraction(isqrt(value.numerator * value.denominator * scale**2), value.denominator * scale)


def show(number: Fraction | float, avoid: Iterable[Fraction] = ()) -> str:
    """A short decimal that never looks equal to one of the limits `avoid` unless it is."""
    value = measured(number) if isinstance(number, float) else Fraction(number)
    decimals = 4
    if (value * 10**decimals).denominator != 1 or isinstance(number, float):
        decimals = min(4, max(1, 3 - floor(log10(abs(value) or 1))))
    limits = set(avoid) - {value}
    while half_up(value, decimals) in limits and decimals < 15:
        decimals += 1
    digits = Decimal(int(half_up(value, decimals) * 10**decimals)).scaleb(-decimals)
    return f"{digits:f}".rstrip("0").rstrip(".") or "0"

"""The whole-number short cuts against plain arithmetic on fractions and decimals."""

from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from random import Random

from safegrade.core.exact import from_digits, half_up, sum_of


def test_a_sum_is_the_sum():
    random = Random(1)
    for length in range(30):
        values = [Fraction(random.randint(-999, 999), random.randint(1, 60)) for _ in range(length)]
        assert sum_of([*values, 3]) == sum(values) + 3
    assert sum_of([]) == 0


def test_halves_round_away_from_zero():
    for thousandths in range(-300, 300):
        expected = Decimal(thousandths).scaleb(-3).quantize(Decimal("0.01"), ROUND_HALF_UP)
        assert half_up(Fraction(thousandths, 1000), 2) == expected


def test_digits_are_read_as_written():
    for digits in ("0.15", "-0.0", "1e-07", "1.5e+20", "42"):
        assert from_digits(digits) == Fraction(digits)

"""The quick way through rows of plain numbers takes only those, and reads them as Python does."""

from random import Random

import pytest

from safegrade.files.formats.plain_numbers import plain_columns, plain_numbers
from safegrade.files.formats.sheets import Lines


def test_numbers_are_read_exactly_however_long_the_log():
    random = Random(1)
    rows = [[random.uniform(-1, 1) * 10 ** random.randint(-9, 9) for _ in range(3)] for _ in range(12_345)]
    lines = ["; ".join(map(repr, row)) for row in rows]
    assert plain_columns(Lines([*lines[:7], "", *lines[7:], ""], ";")).T.tolist() == rows


def test_a_loggers_signs_and_leading_zeros_are_read_too():
    assert plain_columns(Lines(["+001.50,.5", "-2.,1E+2"], ",")).tolist() == [[1.5, -2], [0.5, 100]]


def test_a_decimal_comma_separates_nothing():
    assert plain_numbers("1,5\n2,5") is None
    assert plain_columns(Lines(["1,5;2,5"], ";")) is None


@pytest.mark.parametrize(
    "lines",
    [
        ["1,2,3", "4,5", "6,7,8,9"],
        ["1,2", "3,"],
        ["1,2", "3,nan"],
        ["1,2", "inf,4"],
        ["1,2", "end"],
        [""],
        ["1,true"],
        ["1,null"],
        ['1,"2"'],
        ["[1,2]"],
        ["1,1e999"],
        [" "],
    ],
)
def test_any_other_rows_are_left_to_the_careful_way(lines):
    assert plain_columns(Lines(lines, ",")) is None

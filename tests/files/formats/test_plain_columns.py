"""The quick way through rows of plain numbers takes only those, and reads them as Python does."""

from random import Random

import pytest

from safegrade.files.formats.recording import plain_columns
from safegrade.files.formats.sheets import Lines


def test_numbers_are_read_exactly_however_long_the_log():
    random = Random(1)
    rows = [[random.uniform(-1, 1) * 10 ** random.randint(-9, 9) for _ in range(3)] for _ in range(2345)]
    lines = ["; ".join(map(repr, row)) for row in rows]
    assert plain_columns(Lines([*lines[:7], "", *lines[7:], ""], ";")).T.tolist() == rows


@pytest.mark.parametrize(
    "lines",
    [["1,2,3", "4,5", "6,7,8,9"], ["1,2", "3,"], ["1,2", "3,nan"], ["1,2", "inf,4"], ["1,2", "end"], [""]],
)
def test_any_other_rows_are_left_to_the_careful_way(lines):
    assert plain_columns(Lines(lines, ",")) is None

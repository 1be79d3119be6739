"""The two kinds of input that only track logs have: a flag's states and a body's outline."""

import re
from dataclasses import replace
from fractions import Fraction

from safegrade.core.errors import refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.assessment.field_types import WORDS, Number
from safegrade.files.assessment.reader import Reader, cell_at
from safegrade.files.assessment.schema import Cell, FieldType
from safegrade.files.formats.text import clip, tidy

Corner = tuple[Fraction, Fraction]  # mm behind the front, and mm to the left of the centre line
_COORDINATE = Number("mm", -30_000, 30_000)
_FEWEST_CORNERS, _MOST_CORNERS = 3, 200


def _members(cell: Cell, separators: str) -> list[Cell]:
    """The members of a list, or of a single cell that holds them joined by a sign."""
    if isinstance(cell.value, list | tuple):
        return [cell_at(each, cell.place) for each in cell.value]
    if not isinstance(cell.value, str):
        return [cell]
    pieces = (each.strip(" []()\"'") for each in re.split(separators, tidy(cell.value)))
    return [replace(cell, value=each) for each in pieces if each]


@frozen
class StateList(FieldType[tuple[str, ...]]):
    """Values of a flag, or their names in its value table, as they were written."""

    def parse(self, cell: Cell, reader: Reader) -> tuple[str, ...]:
        return tuple(WORDS.parse(each, reader) for each in _members(cell, r"[,;、\n]"))


@frozen
class Corners(FieldType[tuple[Corner, ...]]):
    """The corners of an outline in their order round it. One cell holds them as `0, 600; 300, 900; …`."""

    @property
    def unit(self) -> str:
        return _COORDINATE.unit

    def parse(self, cell: Cell, reader: Reader) -> tuple[Corner, ...]:
        pairs = [_members(each, r"[,\s]") for each in _members(cell, r"[;\n]|[\])]\s*,")]
        malformed = refusal(Text("error.not_outline", value=clip(cell.value)))
        if not _FEWEST_CORNERS <= len(pairs) <= _MOST_CORNERS or any(len(pair) != 2 for pair in pairs):
            raise malformed
        corners = tuple((_COORDINATE.parse(x, reader), _COORDINATE.parse(y, reader)) for x, y in pairs)
        behind, left = zip(*corners, strict=True)
        if min(behind) != 0 or max(behind) == 0 or not min(left) < 0 < max(left):
            raise malformed
        return corners

"""What an assessment may say for `improve` and `chances`. None of it changes a rating."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.assessment.field_types import WORDS, Words, parts
from safegrade.files.assessment.names import match_key
from safegrade.files.assessment.reader import Reader, entries
from safegrade.files.assessment.schema import Cell, FieldType, Record, entry, fields_of
from safegrade.files.assessment.tables import Table
from safegrade.files.formats.text import clip, read_quantity, tidy


class Deviation(Words):
    """A standard deviation as it was written. It is text, since Excel would turn 10% into 0.1."""

    def parse(self, cell: Cell, reader: Reader) -> str:
        written = super().parse(cell, reader).removeprefix("±").removeprefix("+/-").lstrip()
        meanings, _ = read_quantity(written, cell.mark)
        if len(set(meanings)) != 1 or meanings[0] < 0:
            raise refusal(Text("error.deviation", value=clip(cell.value)))
        return written


class Scatter(Record):
    """How much one input, or each value of a table's column, differs from test to test."""

    input: str = entry(WORDS, required=True, label="field.scattered_input", hint=Text("hint.scattered_input"))
    deviation: str = entry(Deviation(), required=True, hint=Text("hint.deviation"))

    @property
    def amount(self) -> tuple[Fraction, str]:
        """The deviation and its unit, if it has one."""
        meanings, unit = read_quantity(self.deviation, "")
        return meanings[0], unit


@dataclass(frozen=True)
class ScatterTable(Table[Scatter]):
    """A table, or a mapping from each input to its deviation."""

    def raw_rows(self, cell: Cell, reader: Reader) -> list[Cell]:
        if not isinstance(cell.value, Mapping) or any(
            match_key(key, fields_of(Scatter)) for key in cell.value
        ):
            return super().raw_rows(cell, reader)
        return [Cell({"input": key, "deviation": leaf}, leaf.place) for key, leaf in _dotted(cell)]


def _dotted(cell: Cell) -> Iterator[tuple[str, Cell]]:
    """TOML reads a dotted key without quotes as nested blocks."""
    for key, child in entries(cell).items():
        if isinstance(child.value, Mapping):
            yield from ((f"{key}.{rest}", leaf) for rest, leaf in _dotted(child))
        else:
            yield key, replace(child, unit="")


class Names(FieldType[tuple[str, ...]]):
    """A list of input keys or item ids."""

    def parse(self, cell: Cell, reader: Reader) -> tuple[str, ...]:
        return tuple(tidy(str(part.value)) for part in parts(cell, r"[,;、\s]"))


class Decisions(Record):
    """The keys at the top of an assessment that `improve` and `chances` read."""

    locked: tuple[str, ...] = entry(Names(), (), hint=Text("hint.locked"))
    scatter: tuple[Scatter, ...] = entry(ScatterTable(Scatter), (), hint=Text("hint.scatter"))

"""Rows and columns, from delimited text or from a workbook."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import field, replace
from functools import cache
from typing import Any, overload

from safegrade.core.errors import Place, refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats.text import decimal_mark, tidy

Address = tuple[int, int]  # a cell's row and column, counted from 0
CellRange = tuple[Address, Address]
_SEPARATORS = "\t;|；，,"


@frozen
class BrokenCell:
    """A formula that gave an error or was never calculated. It must not pass for an empty cell."""

    shown: str

    def __str__(self) -> str:
        return self.shown


class Lines(Sequence[list[Any]]):
    """Rows that are cut into cells only when asked for, so that a long log need not be."""

    def __init__(self, lines: list[str], separator: str) -> None:
        self.lines, self.separator = lines, separator

    def __len__(self) -> int:
        return len(self.lines)

    @overload
    def __getitem__(self, index: int) -> list[Any]: ...
    @overload
    def __getitem__(self, index: slice) -> Lines: ...
    def __getitem__(self, index: int | slice) -> list[Any] | Lines:
        if isinstance(index, slice):
            return Lines(self.lines[index], self.separator)
        return self.lines[index].split(self.separator)

    def __iter__(self) -> Iterator[list[Any]]:
        return (line.split(self.separator) for line in self.lines)


@frozen
class Grid:
    """One sheet. Row n of `rows` is row n + 1 as the user sees it."""

    place: Place
    rows: Sequence[list[Any]]
    separator: str = ""
    merged: Sequence[CellRange] = field(default_factory=tuple)
    read_fills: Callable[[], dict[Address, str]] | None = dict  # None where a format's fills cannot be read

    def at(self, row: int, column: int | None = None) -> Place:
        return replace(
            self.place, row=row + 1, cell="" if column is None else f"{column_name(column)}{row + 1}"
        )

    def cell(self, row: int, column: int) -> Any:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def fills(self) -> dict[Address, str] | None:
        """The RRGGBB of each filled cell, which is read only when asked for. None if there is no telling."""
        if self.read_fills is None:
            return None
        fills = self.read_fills()
        width = max(map(len, self.rows), default=0) if fills else 0
        for (top, left), (bottom, right) in self.merged:
            if (top, left) in fills:
                rows, columns = (
                    range(top, min(bottom + 1, len(self.rows))),
                    range(left, min(right + 1, width)),
                )
                fills |= {(row, column): fills[top, left] for row in rows for column in columns}
        return fills

    def unmerged(self, across: bool = False) -> Grid:
        """With each merged cell's value repeated down its rows and, if asked, across its columns."""
        rows = [list(row) for row in self.rows]
        for (top, left), (bottom, right) in self.merged:
            for row in rows[top : bottom + 1]:
                for column in range(left, min(right if across else left, len(row) - 1) + 1):
                    row[column] = rows[top][left]
        return replace(self, rows=rows, merged=())

    def decimal_mark(self) -> str:
        """See `read_quantity`. Semicolons come from systems with decimal commas, so they leave it open."""
        return decimal_mark(cell for row in self.rows for cell in row) or (
            "?" if self.separator == ";" else ""
        )


@cache
def column_index(letters: str) -> int:
    """Counted from 0."""
    if not (0 < len(letters) <= 3 and letters.isascii() and letters.isalpha()):
        raise ValueError(letters)
    digits = (ord(letter) - ord("A") + 1 for letter in reversed(letters.upper()))
    return sum(digit * 26**power for power, digit in enumerate(digits)) - 1


def column_name(index: int) -> str:
    return (column_name(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def is_empty(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not tidy(cell))


def split_text(text: str, place: Place) -> Grid:
    lines = text.split("\n")
    declared = re.fullmatch(r'"?sep=(.)"?[\s,;]*', lines[0], re.I)
    if declared:
        lines[0] = ""
    separator = declared[1] if declared else _separator(lines)
    if separator == " ":
        rows = [_split_at_spaces(line) for line in lines]
    elif '"' not in text:
        return Grid(place, Lines(lines, separator), separator)
    else:
        reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=separator, skipinitialspace=True)
        try:
            rows = list(reader)
        except csv.Error:
            raise refusal(Text("error.quote"), replace(place, row=reader.line_num)) from None
        _refuse_open_quote(rows, separator, place)
    return Grid(place, rows, separator)


def _split_at_spaces(line: str) -> list[str]:
    """A unit in brackets stays with the name before it, unless the line holds only units."""
    if ("[" in line or "(" in line) and line.lstrip()[0] not in "[(":
        return re.findall(r"\S+(?: +[\[(]\S*[\])])?", line)
    return line.split()


def _refuse_open_quote(rows: list[list[str]], separator: str, place: Place) -> None:
    """A quote that is never closed swallows the rows after it."""
    for number, row in enumerate(rows):
        if row and "\n" in row[-1] and row[-1].count(separator) >= max(len(row), 3):
            raise refusal(Text("error.quote"), replace(place, row=number + 1))


def _separator(lines: list[str]) -> str:
    """The separator that cuts the most lines into the same number of cells."""
    middle = max(40, len(lines) // 2)
    sample = [line for line in lines[:40] + lines[middle : middle + 40] if line.strip()]
    sample = [re.sub(r'"[^"]*"', "", line) if '"' in line else line for line in sample]
    joined = "".join(sample)

    def fit(separator: str) -> int:
        counts = Counter(line.count(separator) for line in sample)
        del counts[0]
        # Rows may leave out their last cells, so any line that has the separator counts for something.
        return max(counts.values()) + counts.total()

    fits = {separator: fit(separator) for separator in _SEPARATORS if separator in joined}
    best = max(fits, key=fits.__getitem__, default=" ")
    if fits and 2 * fits[best] >= len(sample):
        return best
    return " " if sum(len(line.split()) > 1 for line in sample) * 2 > len(sample) else best.replace(" ", ",")

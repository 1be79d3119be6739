"""The headform grid as engineers keep it: column numbers along the top, row numbers down the side."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.assessment.reader import is_blank
from safegrade.files.assessment.schema import Cell
from safegrade.files.assessment.testers_words import is_total
from safegrade.files.formats.sheets import Address, Grid, is_empty
from safegrade.files.formats.text import tidy
from safegrade.protocols.pedestrian.grid.entries import SheetRow
from safegrade.protocols.pedestrian.grid.paint import is_coloured
from safegrade.protocols.pedestrian.grid.prediction import marking_of

_TITLE_ROWS, _MOST_COLUMNS = 50, 200
_SPOILT_NUMBER = re.compile(r"\W*\d[\d.,e+-]{0,8}\W*|[-+]?(?:nan|inf\w*)|#\w.*", re.I)


class _Frame(NamedTuple):
    """Where a matrix lies in its sheet."""

    top: int  # the position of its header
    columns: dict[int, int]  # each number by its position
    rows: dict[int, int]


def _number(cell: object) -> int | None:
    match = re.fullmatch(
        r"(?:[rc]|row|col|column|第)? ?([-+]?\d{1,2})(?:[.,]0+)?(?:e\+0+)? ?[行列]?", tidy(str(cell)), re.I
    )
    return int(match[1]) if match else None


def _header(grid: Grid) -> tuple[int, dict[int, int]] | None:
    """The first row that counts up or down by one from its second cell on, and its numbers by position."""
    for position, row in enumerate(grid.rows[:_TITLE_ROWS]):
        numbers = {n: _number(cell) for n, cell in enumerate(row[:_MOST_COLUMNS]) if n}
        columns = {n: number for n, number in numbers.items() if number is not None}
        if {after - before for before, after in pairwise(columns.values())} in ({1}, {-1}):
            return position, columns
    return None


def _frame(grid: Grid, top: int, columns: dict[int, int]) -> _Frame:
    """A row that has text but no number is a slip, unless it is a total, the header again or a legend."""
    rows: dict[int, int] = {}
    unnumbered, is_apart = [], False
    for position in range(top + 1, len(grid.rows)):
        margin = [grid.cell(position, n) for n in range(min(columns))]
        numbers = [number for number in map(_number, margin) if number is not None]
        cells = {n: grid.cell(position, n) for n in columns if not is_blank(grid.cell(position, n))}
        if numbers:
            rows[position], is_apart = numbers[-1], False
        elif not cells:
            is_apart = is_apart or (bool(rows) and all(map(is_empty, margin)))
        elif not any(map(is_total, margin)) and {n: _number(cell) for n, cell in cells.items()} != columns:
            unnumbered.append((position, is_apart))
    for position, is_apart in unnumbered:
        if not (is_apart and position > max(rows)):
            raise refusal(Text("error.matrix_row"), grid.at(position, min(columns) - 1))
    return _Frame(top, columns, rows)


def _refuse_unnumbered_columns(grid: Grid, frame: _Frame) -> None:
    """A column of predictions at either edge must not drop out for want of a readable number."""
    for column in {min(frame.columns) - 1, max(frame.columns) + 1} - {0}:
        title = grid.cell(frame.top, column)
        cells = [str(cell) for row in frame.rows if not is_blank(cell := grid.cell(row, column))]
        holds_markings = is_blank(title) and all(map(marking_of, cells))
        if cells and (holds_markings or _SPOILT_NUMBER.fullmatch(tidy(str(title)))):
            raise refusal(Text("error.matrix_column"), grid.at(frame.top, column))


def read_matrix(grid: Grid) -> list[Cell] | None:
    """One raw row for each cell with text or a coloured fill; None if the sheet is no such matrix."""
    text = grid.unmerged(across=True)
    header = _header(text)
    if header is None:
        return None
    frame = _frame(text, *header)
    _refuse_unnumbered_columns(text, frame)
    return list(_cells(text, frame, grid.fills()))


def _cells(grid: Grid, frame: _Frame, fills: dict[Address, str] | None) -> Iterator[SheetRow]:
    """Where fills cannot be read, an empty cell amid others may be a painted point, so it is kept."""
    mark, seen = grid.decimal_mark(), fills or {}
    across, down = [min(frame.columns) - 1, *frame.columns], [frame.top, *frame.rows]
    banded_rows = {row for row in frame.rows if len({seen.get((row, n)) for n in across}) == 1}
    banded_columns = {column for column in frame.columns if len({seen.get((n, column)) for n in down}) == 1}
    for row, row_number in frame.rows.items():
        with_text = [column for column in frame.columns if not is_blank(grid.cell(row, column))]
        for column, column_number in frame.columns.items():
            value, fill = grid.cell(row, column), seen.get((row, column))
            only_painted = is_empty(value) and is_coloured(fill)
            is_hole = (
                fills is None
                and is_empty(value)
                and min(with_text, default=0) < column < max(with_text, default=0)
            )
            if column in with_text or only_painted or is_hole:
                place = grid.at(row, column)
                values = {"row": row_number, "column": column_number, "prediction": value}
                yield SheetRow(
                    {key: Cell(each, place, mark) for key, each in values.items()},
                    place,
                    at=place,
                    fill=fill,
                    in_band=row in banded_rows or column in banded_columns,
                    only_painted=only_painted,
                )

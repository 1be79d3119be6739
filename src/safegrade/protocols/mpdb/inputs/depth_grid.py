"""The barrier's depths, typed as rows or kept in a file."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from safegrade.core.errors import refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.assessment.field_types import PATH, Number
from safegrade.files.assessment.reader import Reader, is_blank
from safegrade.files.assessment.schema import Cell, FieldType
from safegrade.files.formats import limits
from safegrade.files.formats.grids import read_grids
from safegrade.files.formats.sheets import Grid

if TYPE_CHECKING:
    from safegrade.core.arrays import Array

DEPTH = Number("mm", -200, 900)
_FEWEST_IN_A_ROW = 5  # a row with fewer numbers is a title or a note
_ROWS_SEARCHED = 1000


@frozen
class DepthGrid(FieldType["Array"]):
    """An empty cell is a hole. Title rows and labels in words around the numbers are left aside."""

    rows: int
    columns: int
    raw = True

    def parse(self, cell: Cell, reader: Reader) -> Array:
        import numpy as np

        wanted = f"{self.rows} × {self.columns}"
        raw = cell.value.tolist() if isinstance(cell.value, np.ndarray) else cell.value
        if isinstance(raw, str) and raw.count(";") >= self.rows - 1:  # all in one cell of a workbook
            raw = [row.split(",") for row in raw.strip("; \n").split(";")]
        if isinstance(raw, str | os.PathLike):
            grids = read_grids(PATH.parse(cell, reader), reader.files, limits.ASSESSMENT_BYTES)
            grid = max(grids, key=lambda each: len(self._extent(each)[0]))
        elif isinstance(raw, list | tuple) and all(isinstance(row, list | tuple) for row in raw):
            grid = Grid(cell.place, [list(row) for row in raw])
        else:
            raise refusal(Text("error.grid_shape", rows=0, columns=0, wanted=wanted))
        rows, columns = self._extent(grid)
        if (len(rows), len(columns)) != (self.rows, self.columns):
            raise refusal(
                Text("error.grid_shape", rows=len(rows), columns=len(columns), wanted=wanted), grid.place
            )
        mark = grid.decimal_mark()
        depths = [
            [reader.value(DEPTH, Cell(grid.cell(r, c), grid.at(r, c), mark)) for c in columns] for r in rows
        ]
        return np.array([[np.nan if depth is None else float(depth) for depth in row] for row in depths])

    def _extent(self, grid: Grid) -> tuple[Sequence[int], range]:
        """The rows and columns that hold the numbers. An empty row is a hole only if the grid needs it."""
        import numpy as np

        from safegrade.files.formats.recording import numbers

        if len(grid.rows) == self.rows and all(len(row) == self.columns for row in grid.rows):
            return range(self.rows), range(self.columns)
        filled = {
            number: np.flatnonzero(~np.isnan(numbers(["" if is_blank(cell) else cell for cell in row])))
            for number, row in enumerate(grid.rows[:_ROWS_SEARCHED])
        }
        filled = {number: columns for number, columns in filled.items() if len(columns) >= _FEWEST_IN_A_ROW}
        if not filled:
            return range(0), range(0)
        left, right = min(each[0] for each in filled.values()), max(each[-1] for each in filled.values())
        rows: Sequence[int] = range(min(filled), max(filled) + 1)
        written = [row for row in rows if not all(map(is_blank, grid.rows[row]))]
        return written if len(written) == self.rows else rows, range(left, right + 1)

"""The barrier's 28 × 50 depths, typed as a list of rows or kept in a file."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.assessment.field_types import PATH, Number
from safegrade.files.assessment.reader import Reader, is_blank
from safegrade.files.assessment.schema import Cell, FieldType
from safegrade.files.formats import limits
from safegrade.files.formats.grids import read_grids
from safegrade.files.formats.sheets import Grid
from safegrade.protocols.mpdb.numbers_2023 import GRID_COLUMNS, GRID_ROWS

if TYPE_CHECKING:
    from safegrade.core.arrays import Array

DEPTH = Number("mm", -200, 900)


class DepthGrid(FieldType["Array"]):
    """An empty cell is a hole. Title rows and labels in words around the numbers are left aside."""

    raw = True

    def parse(self, cell: Cell, reader: Reader) -> Array:
        import numpy as np

        raw = cell.value.tolist() if isinstance(cell.value, np.ndarray) else cell.value
        if isinstance(raw, str | os.PathLike):
            grids = read_grids(PATH.parse(cell, reader), reader.files, limits.ASSESSMENT_BYTES)
            grid = max(grids, key=lambda each: len(_extent(each)[0]))
        elif isinstance(raw, list | tuple) and all(isinstance(row, list | tuple) for row in raw):
            grid = Grid(cell.place, [list(row) for row in raw])
        else:
            raise refusal(Text("error.grid_shape", rows=0, columns=0))
        rows, columns = _extent(grid)
        if (len(rows), len(columns)) != (GRID_ROWS, GRID_COLUMNS):
            raise refusal(Text("error.grid_shape", rows=len(rows), columns=len(columns)), grid.place)
        mark = grid.decimal_mark()
        depths = [
            [reader.value(DEPTH, Cell(grid.cell(r, c), grid.at(r, c), mark)) for c in columns] for r in rows
        ]
        return np.array([[np.nan if depth is None else float(depth) for depth in row] for row in depths])


def _extent(grid: Grid) -> tuple[range, range]:
    """The rows and columns that hold the numbers."""
    import numpy as np

    from safegrade.files.formats.recording import numbers

    if len(grid.rows) == GRID_ROWS and all(len(row) == GRID_COLUMNS for row in grid.rows):
        return range(GRID_ROWS), range(GRID_COLUMNS)
    filled = {
        number: np.flatnonzero(~np.isnan(numbers(["" if is_blank(cell) else cell for cell in row])))
        for number, row in enumerate(grid.rows[:1000])
    }
    filled = {number: columns for number, columns in filled.items() if len(columns) >= 5}
    if not filled:
        return range(0), range(0)
    left, right = min(each[0] for each in filled.values()), max(each[-1] for each in filled.values())
    return range(min(filled), max(filled) + 1), range(left, right + 1)

"""The headform grid as engineers keep it: column numbers along the top, row numbers down the side."""

import re
from itertools import pairwise

from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.assessment.reader import is_blank
from safegrade.files.assessment.schema import Cell
from safegrade.files.formats.sheets import Grid
from safegrade.files.formats.text import tidy

_BLUE_WITH_ZONE = re.compile(r"(blue|蓝色?)[\s:_(-]*([^\s:_()-][^)]*)\)?", re.I)


def _index(cell: object) -> int | None:
    match = re.fullmatch(
        r"(?:[rc]|row|col|column|第)? ?([-+]?\d{1,2})(?:\.0)? ?[行列]?", tidy(str(cell)), re.I
    )
    return int(match[1]) if match else None


def _header(grid: Grid) -> tuple[int, dict[int, int]] | None:
    """The first row that counts up or down by one from its second cell on, and its numbers by position."""
    for number, row in enumerate(grid.rows[:50]):
        found = {n: index for n, cell in enumerate(row[:200]) if n and (index := _index(cell)) is not None}
        values = list(found.values())
        steps = {b - a for a, b in pairwise(values)}
        if steps in ({1}, {-1}):
            return number, found
    return None


def read_matrix(grid: Grid) -> list[Cell] | None:
    """One raw row for each filled cell; None if the sheet is no such matrix."""
    grid = grid.unmerged(across=True)
    header = _header(grid)
    if header is None:
        return None
    top, columns = header
    mark, rows = grid.decimal_mark(), []
    for number in range(top + 1, len(grid.rows)):
        cells = {n: grid.cell(number, n) for n in columns if not is_blank(grid.cell(number, n))}
        labels = [index for n in range(min(columns)) if (index := _index(grid.cell(number, n))) is not None]
        if not labels and cells and {n: _index(cell) for n, cell in cells.items()} != columns:
            raise refusal(Text("error.matrix_row"), grid.at(number, min(columns) - 1))
        for position, value in cells.items() if labels else ():
            place = grid.at(number, position)
            row = {"row": labels[-1], "column": columns[position], "prediction": value}
            if (
                isinstance(value, str)
                and (blue := _BLUE_WITH_ZONE.fullmatch(tidy(value)))
                and blue[2] != "色"
            ):
                row |= {"prediction": "blue", "blue_zone": blue[2]}
            rows.append(Cell({key: Cell(each, place, mark) for key, each in row.items()}, place))
    return rows

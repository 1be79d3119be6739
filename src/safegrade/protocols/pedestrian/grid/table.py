"""Reads `head_grid`, in either layout and in any notation."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from safegrade.core.text import Text
from safegrade.files.assessment.names import Headers
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell
from safegrade.files.assessment.tables import Table
from safegrade.files.formats.sheets import Address, Grid
from safegrade.files.formats.text import fold
from safegrade.protocols.pedestrian.grid.entries import Entry, SheetRow
from safegrade.protocols.pedestrian.grid.matrix import read_matrix
from safegrade.protocols.pedestrian.grid.notation import read_b, read_text
from safegrade.protocols.pedestrian.grid.paint import read_paint
from safegrade.protocols.pedestrian.grid.prediction import Predicted
from safegrade.protocols.pedestrian.rules import Rules

Point = TypeVar("Point", bound=Predicted)
_TITLE_ROWS = 50
# Outside a table that is known to be the grid, these would be taken for the results of tests.
_OTHER_TITLES = re.compile(r"(?:predicted|预测)?(?:hic(?:15)?值?|colou?r|score|points|得分|分值|结果)")


@dataclass(frozen=True)
class GridTable(Table[Point]):
    """A matrix, or a row for each point."""

    matrix: Callable[[Grid], list[Cell] | None] | None = read_matrix

    def parse(self, cell: Cell, reader: Reader) -> tuple[Point, ...]:
        assert isinstance(self.rules, Rules)
        entries = [Entry.of(row, self.columns()) for row in self.raw_rows(cell, reader)]
        read_text(entries, self.rules, reader)
        read_paint(entries, reader)
        read_b(entries)
        points = []
        for entry in entries:
            row = entry.settled()
            if row and (point := reader.sound_record(self.model, row)):
                points.append(point.changed(painted=entry.painted) if entry.painted else point)
        return tuple(points)

    def _from_grid(self, grid: Grid, reader: Reader) -> list[Cell]:
        column = self._prediction_column(grid)
        rows = super()._from_grid(grid if column is None else _retitled(grid, column), reader)
        if grid.read_fills is None:
            reader.warn("inputs", grid.place, Text("grid.fills_unread"))
        fills = None if column is None else grid.fills()
        if column is None or not fills:
            return rows
        addresses = [((row.place.row or 0) - 1, column[1]) for row in rows]
        return [
            SheetRow(row.value, row.place, at=grid.at(*address), fill=fills.get(address))
            for row, address in zip(rows, addresses, strict=True)
        ]

    def _prediction_column(self, grid: Grid) -> Address | None:
        """The cell that heads the predictions, where there is a row for each point."""
        headers = Headers(self.columns())
        for number, titles in enumerate(grid.rows[:_TITLE_ROWS]):
            named = {match[0]: n for n, title in enumerate(titles) if (match := headers.match(title))}
            if named.keys() >= {"row", "column"}:
                others = (n for n, title in enumerate(titles) if _OTHER_TITLES.fullmatch(fold(str(title))))
                position = named.get("prediction", next(others, None))
                return None if position is None else (number, position)
        return None


def _retitled(grid: Grid, header: Address) -> Grid:
    """With the plain name over the predictions, whose notation is told from the values."""
    rows = [list(row) for row in grid.rows]
    rows[header[0]][header[1]] = "prediction"
    return replace(grid, rows=rows)

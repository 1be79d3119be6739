"""Reads `head_grid`, in either layout and in any notation."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from safegrade.core.text import Text
from safegrade.files.assessment.names import Headers
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell
from safegrade.files.assessment.tables import Table
from safegrade.files.formats.sheets import Grid
from safegrade.protocols.pedestrian.grid.entries import Entry, SheetRow
from safegrade.protocols.pedestrian.grid.matrix import read_matrix
from safegrade.protocols.pedestrian.grid.notation import read_b, read_text
from safegrade.protocols.pedestrian.grid.paint import read_paint
from safegrade.protocols.pedestrian.grid.prediction import Predicted
from safegrade.protocols.pedestrian.rules import Rules

Point = TypeVar("Point", bound=Predicted)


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
        rows, fills = super()._from_grid(grid, reader), None
        if grid.read_fills is None:
            reader.warn("inputs", grid.place, Text("grid.fills_unread"))
        elif rows and not isinstance(rows[0], SheetRow):
            fills = grid.fills()
        column = self._prediction_column(grid, rows[0]) if fills else None
        if not fills or column is None:
            return rows
        numbered = ((row, (row.place.row or 0) - 1) for row in rows)
        return [
            SheetRow(row.value, row.place, at=grid.at(number, column), fill=fills.get((number, column)))
            for row, number in numbered
        ]

    def _prediction_column(self, grid: Grid, first: Cell) -> int | None:
        """By the nearest header above the `first` row."""
        headers = Headers(self.columns())
        for titles in reversed(list(grid.rows[: (first.place.row or 1) - 1])):
            for position, title in enumerate(titles):
                if (match := headers.match(title)) and match[0] == "prediction":
                    return position
        return None

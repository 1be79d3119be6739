"""One point of the grid as it is written, before it is settled what that means."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from safegrade.core.errors import Place
from safegrade.core.frozen import frozen
from safegrade.files.assessment.names import match_key
from safegrade.files.assessment.reader import is_blank
from safegrade.files.assessment.schema import Cell, Field
from safegrade.protocols.pedestrian.grid.prediction import Marking


@frozen(kw_only=True)
class SheetRow(Cell):
    """A raw row from a sheet, with the look of its prediction's cell."""

    at: Place  # of that cell
    fill: str | None
    in_band: bool = False  # its whole row or column has this fill, label and all
    only_painted: bool = False  # it is a point only if its fill is a prediction


@dataclass
class Entry:
    """A raw row, and what its prediction is found to mean."""

    row: Cell
    key: str = "prediction"  # as the row spells it
    written: Cell | None = None
    meant: Marking | None = None  # what the text stands for; for a HIC15, its colour
    painted: Marking | None = None
    restated: dict[str, str] = field(default_factory=dict)  # values in place of those written

    @staticmethod
    def of(row: Cell, fields: Mapping[str, Field]) -> "Entry":
        for key, raw in row.value.items() if isinstance(row.value, Mapping) else ():
            if match_key(str(key), fields) == "prediction":
                cell = raw if isinstance(raw, Cell) else Cell(raw, row.place)
                return Entry(row, key, None if is_blank(cell.value) else cell)
        return Entry(row)

    @property
    def fill(self) -> str | None:
        return self.row.fill if isinstance(self.row, SheetRow) else None

    @property
    def in_band(self) -> bool:
        return isinstance(self.row, SheetRow) and self.row.in_band

    @property
    def place(self) -> Place:
        """Of the prediction."""
        return self.row.at if isinstance(self.row, SheetRow) else self.row.place

    def restate(self, marking: Marking, blue_zone: str = "") -> None:
        self.meant, self.restated = marking, {self.key: marking}
        if blue_zone:
            self.restated["blue_zone"] = blue_zone

    def settled(self) -> Cell | None:
        """The row in plain words; None if it is no point."""
        if not self.restated:
            return None if isinstance(self.row, SheetRow) and self.row.only_painted else self.row
        restated = {key: Cell(value, self.place) for key, value in self.restated.items()}
        return replace(self.row, value={**self.row.value, **restated})

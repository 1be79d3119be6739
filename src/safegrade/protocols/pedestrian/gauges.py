"""Reads an aPLI table that has a column for each gauge, under the protocol's names F1 to F3 and T1 to T4."""

from dataclasses import replace

from safegrade.core.text import Text, verbatim
from safegrade.files.assessment.names import Headers
from safegrade.files.assessment.reader import R, Reader
from safegrade.files.assessment.schema import Cell, Field
from safegrade.files.assessment.tables import Table
from safegrade.files.formats.sheets import Grid
from safegrade.protocols.pedestrian.rules import Load

_GAUGES: dict[Load, tuple[str, ...]] = {"femur_nm": ("F1", "F2", "F3"), "tibia_nm": ("T1", "T2", "T3", "T4")}
_TITLE_ROWS = 50


class _WithGauges(Table[R]):
    """The same table, with the gauges as further columns."""

    def columns(self) -> dict[str, Field]:
        own = super().columns()
        return own | {gauge: _gauge(own[load], gauge) for load, names in _GAUGES.items() for gauge in names}


def _gauge(load: Field, name: str) -> Field:
    english, chinese = load.label.render("en"), load.label.render("zh")
    parts = (english, english.split()[0], chinese, chinese[:2])  # such as "Femur moment" and "Femur"
    synonyms = tuple(f"{part} {name}" for part in parts)
    return replace(load, name=name, label=verbatim(name), synonyms=synonyms)


class LegTable(Table[R]):
    """A moment that is not given itself is the worst of its gauges (§3.2), of which none may be left out."""

    def _from_grid(self, grid: Grid, reader: Reader) -> list[Cell]:
        wider = _WithGauges(self.model, rules=self.rules)
        headers, own = Headers(wider.columns()), self.columns()
        matches = (headers.match(title) for row in grid.rows[:_TITLE_ROWS] for title in row)
        if all(match is None or match[0] in own for match in matches):
            return super()._from_grid(grid, reader)
        return [_joined(row, reader) for row in wider._from_grid(grid, reader)]


def _joined(row: Cell, reader: Reader) -> Cell:
    cells = dict(row.value)
    for load, names in _GAUGES.items():
        gauges = [cells.pop(name) for name in names if name in cells]
        if gauges and load not in cells:
            if len(gauges) < len(names):
                reader.problems.add(row.place, Text("error.gauge_left_out", gauges=names, name=load))
            cells[load] = Cell(gauges, gauges[0].place)
    return replace(row, value=cells)

"""Points that are known both in the scanner's frame and in the barrier's."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TypeGuard

from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.assessment.field_types import Number
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, Record, entry, fields_of
from safegrade.files.assessment.tables import Table
from safegrade.files.formats.text import clip, fold

_COORDINATE = Number("mm", -1e7, 1e7)
_FRAMES = (("scanner", "scan", "from", "扫描", "扫描仪"), ("barrier", "to", "壁障"))


class ScanPoint(Record):
    """One point, such as a corner of the back plate. The scanner's coordinates are in the scan's own unit."""

    scan_x_mm: Fraction = entry(_COORDINATE, required=True)
    scan_y_mm: Fraction = entry(_COORDINATE, required=True)
    scan_z_mm: Fraction = entry(_COORDINATE, required=True)
    barrier_x_mm: Fraction = entry(_COORDINATE, required=True)
    barrier_y_mm: Fraction = entry(_COORDINATE, required=True)
    barrier_z_mm: Fraction = entry(_COORDINATE, required=True)

    @property
    def scanned(self) -> list[float]:
        return [float(self.scan_x_mm), float(self.scan_y_mm), float(self.scan_z_mm)]

    @property
    def on_barrier(self) -> list[float]:
        return [float(self.barrier_x_mm), float(self.barrier_y_mm), float(self.barrier_z_mm)]


class ScanPoints(Table[ScanPoint]):
    """A table, whose rows may also be `[[x, y, z], [x, y, z]]` or `{scanner = […], barrier = […]}`."""

    def raw_rows(self, cell: Cell, reader: Reader) -> list[Cell]:
        return [_by_column(row) for row in super().raw_rows(cell, reader)]


def _is_list(value: object, length: int) -> TypeGuard[list[object] | tuple[object, ...]]:
    return isinstance(value, list | tuple) and len(value) == length


def _by_column(row: Cell) -> Cell:
    given = row.value
    if isinstance(given, Mapping):
        frames = [[value for key, value in given.items() if fold(str(key)) in names] for names in _FRAMES]
        if not any(frames):
            return row
        given = [value for frame in frames for value in frame]
    if _is_list(given, 2) and _is_list(given[0], 3) and _is_list(given[1], 3):
        given = [*given[0], *given[1]]
    columns = [name for name, field in fields_of(ScanPoint).items() if field.required]
    if not _is_list(given, len(columns)):
        raise refusal(Text("error.scan_point", value=clip(row.value)), row.place)
    return replace(row, value=dict(zip(columns, given, strict=True)))

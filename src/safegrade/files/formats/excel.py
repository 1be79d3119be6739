"""Workbooks (.xlsx, .xlsm, .xls), read through calamine."""

import io
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from python_calamine import CalamineWorkbook

from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text
from safegrade.files.formats import limits
from safegrade.files.formats.archive import Archive
from safegrade.files.formats.cell_links import empty_idle_links
from safegrade.files.formats.fills import read_fills
from safegrade.files.formats.sheets import Address, BrokenCell, Grid
from safegrade.files.formats.workbook_xml import Package, SheetScan


def read_workbook(data: bytes, place: Place) -> list[Grid]:
    package = (
        Package(Archive(data, place, limits.WORKBOOK_UNPACKED_BYTES)) if data.startswith(b"PK") else None
    )
    scans = {name: _scanned(package, name, place) for name in package.sheets} if package else {}
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [book.get_sheet_by_name(name) for name in book.sheet_names]
        contents = [
            (each.name, each.to_python(skip_empty_area=False), each.merged_cell_ranges) for each in sheets
        ]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in calamine is no Exception
        raise refusal(Text("error.bad_workbook"), place) from None
    rows = {name: _rows(cells, scans[name].broken if name in scans else {}) for name, cells, _ in contents}
    empty_idle_links(rows, {name: scan.links for name, scan in scans.items()})
    return [
        Grid(
            replace(place, table=name),
            rows[name],
            merged=merged or (),
            read_fills=partial(read_fills, package, name) if package and name in package.sheets else None,
        )
        for name, _, merged in contents
    ]


def _scanned(package: Package, sheet: str, place: Place) -> SheetScan:
    """A sheet too vast to hold is refused before calamine tries."""
    scan = package.scan(sheet)
    if scan.height * scan.width > limits.SHEET_CELLS:
        raise refusal(Text("error.sheet_too_big", limit=limits.SHEET_CELLS), replace(place, table=sheet))
    return scan


def _rows(cells: list[list[Any]], broken: Mapping[Address, BrokenCell]) -> list[list[Any]]:
    rows = [[_as_shown(cell) for cell in row] for row in cells]
    for (row, column), cell in broken.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = cell
    return rows


def _as_shown(cell: Any) -> Any:
    """Excel shows 15 digits, so that =40.3-2.3 is 38."""
    if isinstance(cell, float):
        shown = float(f"{cell:.15g}")
        return int(shown) if shown.is_integer() and abs(shown) < 1e15 else shown
    return cell

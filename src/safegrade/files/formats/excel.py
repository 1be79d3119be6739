"""Workbooks (.xlsx, .xlsm, .xls), read through calamine."""

import html
import io
import re
from dataclasses import replace
from typing import Any

from python_calamine import CalamineWorkbook

from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text
from safegrade.files.formats import limits
from safegrade.files.formats.archive import Archive
from safegrade.files.formats.sheets import BrokenCell, Grid

_CELL = re.compile(r"<(?:\w+:)?c\b([^>]*?)(?<!/)>(.*?)</(?:\w+:)?c>", re.S)
_FILLED = re.compile(r'<(?:\w+:)?c\b[^>]*?\br="([A-Z]{1,3})(\d{1,7})"[^>]*(?<!/)>')
_VALUE = re.compile(r"<(?:\w+:)?v\b[^>]*>([^<]+)<")
_FORMULA = re.compile(r"<(?:\w+:)?f\b")


def read_workbook(data: bytes, place: Place) -> list[Grid]:
    broken = _inspect(Archive(data, place, limits.WORKBOOK_UNPACKED_BYTES)) if data.startswith(b"PK") else {}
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
    grids = []
    for name, cells, merged in contents:
        rows: list[list[Any]] = [[_as_shown(cell) for cell in row] for row in cells]
        for (row, column), cell in broken.get(name, {}).items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = cell
        grids.append(Grid(replace(place, table=name), rows, merged=merged or ()))
    return grids


def _as_shown(cell: Any) -> Any:
    """Excel shows 15 digits, so that =40.3-2.3 is 38."""
    if isinstance(cell, float):
        shown = float(f"{cell:.15g}")
        return int(shown) if shown.is_integer() and abs(shown) < 1e15 else shown
    return cell


def _attribute(tag: str, name: str) -> str:
    match = re.search(rf'(?:^|\s){name}="([^"]*)"', tag)
    return html.unescape(match[1]) if match else ""


def _column(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _inspect(archive: Archive) -> dict[str, dict[tuple[int, int], BrokenCell]]:
    """Refuses a sheet too vast to hold, and finds the broken cells, which calamine reads as empty."""

    def xml(name: str) -> str:
        return archive.read(name).decode("utf-8", "replace") if name in archive.members else ""

    links = re.findall(r"<(?:\w+:)?Relationship\b[^>]*>", xml("xl/_rels/workbook.xml.rels"))
    parts = {_attribute(link, "Id"): _attribute(link, "Target") for link in links}
    broken = {}
    for tag in re.findall(r"<(?:\w+:)?sheet\b[^>]*>", xml("xl/workbook.xml")):
        name, part = _attribute(tag, "name"), parts.get(_attribute(tag, r"\w+:id"), "")
        text = xml(part[1:] if part.startswith("/") else f"xl/{part}")
        filled = _FILLED.findall(text)
        height = max((int(row) for _, row in filled), default=0)
        if (
            height * (1 + max(map(_column, {letters for letters, _ in filled}), default=0))
            > limits.SHEET_CELLS
        ):
            raise refusal(
                Text("error.sheet_too_big", limit=limits.SHEET_CELLS), replace(archive.place, table=name)
            )
        if _FORMULA.search(text) or 't="e"' in text:
            broken[name] = _broken_cells(text)
    return broken


def _broken_cells(text: str) -> dict[tuple[int, int], BrokenCell]:
    cells = {}
    for tag, body in _CELL.findall(text):
        kind, value = _attribute(tag, "t"), _VALUE.search(body)
        uncalculated = _FORMULA.search(body) and not value and kind not in ("str", "inlineStr")
        address = re.fullmatch(r"([A-Z]{1,3})([1-9]\d{0,6})", _attribute(tag, "r"))
        if address and (kind == "e" or uncalculated):
            cells[int(address[2]) - 1, _column(address[1])] = BrokenCell(value[1] if value else "=")
    return cells

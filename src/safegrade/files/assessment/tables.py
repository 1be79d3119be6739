"""Tables: a list of rows, a sheet of the workbook, or the path of a CSV file or workbook."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Self

from safegrade.core.errors import Place, refusal
from safegrade.core.text import LANGUAGES, Text, catalogue
from safegrade.files.assessment.field_types import PATH
from safegrade.files.assessment.names import Headers, match_key
from safegrade.files.assessment.outcome_column import with_contact_column
from safegrade.files.assessment.python_values import Frame, plain
from safegrade.files.assessment.reader import R, Reader, is_blank
from safegrade.files.assessment.schema import Cell, Field, FieldType, entry, fields_of
from safegrade.files.assessment.testers_words import is_total
from safegrade.files.formats import limits, units
from safegrade.files.formats.grids import read_grids
from safegrade.files.formats.sheets import Grid, is_empty
from safegrade.files.formats.text import clip, fold, tidy

_TITLE_ROWS = 50
FOR_INFORMATION = "#"  # starts a sheet's name, a column's key or a row's first cell that is not read
_COMMENTED = r"#(?!N/A|[A-Z/0]+[!?]|##)"  # and not one of Excel's errors
_FOOTER = re.compile(  # what stands below a lab's table
    r"(?:[备附]?注\d?|说明|(?:试验|测试|记录)人?员|[记制][录表]人?|编制|[审校复][核对]人?|批准人?|签[字名]|(?:试验)?日期"
    r"|notes?|remarks?|date|signed|signature|operator|(?:tested|checked|approved|prepared) by) ?:",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Table(FieldType[tuple[R, ...]]):
    """Rows of `model`. `matrix` reads the table's other layout, where it has one and a sheet uses it."""

    model: type[R]
    matrix: Callable[[Grid], list[Cell] | None] | None = None
    rules: object = None

    def under(self, rules: object) -> Self:
        return replace(self, rules=rules)

    def columns(self) -> dict[str, Field]:
        return fields_of(self.model, self.rules)

    def parse(self, cell: Cell, reader: Reader) -> tuple[R, ...]:
        records = (reader.sound_record(self.model, row) for row in self.raw_rows(cell, reader))
        return tuple(record for record in records if record)

    def raw_rows(self, cell: Cell, reader: Reader) -> list[Cell]:
        raw, name = cell.value, cell.place.key
        if isinstance(raw, str | os.PathLike):
            grids = read_grids(PATH.parse(cell, reader), reader.files, limits.ASSESSMENT_BYTES)
            raw = self._choose(to_be_read(grids) or grids, name.rpartition(".")[2])
        if isinstance(raw, Frame):
            raw = Grid(Place(cell.place.file, name), raw.as_sheet())
        if isinstance(raw, Mapping):
            raw = self._rows_of_mapping(raw)
        if self.matrix and isinstance(raw, list) and raw and all(isinstance(row, list) for row in raw):
            raw = Grid(Place(cell.place.file, name), raw)
        if isinstance(raw, Grid):
            rows = self._from_grid(raw, reader)
        elif isinstance(raw, list | tuple):
            rows = [
                Cell(plain(row), Place(cell.place.file, name, number)) for number, row in enumerate(raw, 1)
            ]
        else:
            raise refusal(Text("error.not_table", value=clip(raw)))
        if len(rows) > limits.TABLE_ROWS:
            raise refusal(Text("error.too_many_rows", limit=limits.TABLE_ROWS))
        return rows

    def _rows_of_mapping(self, given: Mapping[object, object]) -> list[Mapping[object, object]]:
        """One row, or columns of one length as a notebook has them. No row names itself by a list."""
        fields = self.columns()
        columns = {
            key: column for key, raw in given.items() if isinstance(column := plain(raw), list | tuple)
        }
        names = (match_key(str(key), fields) for key in columns)
        is_by_column = len(columns) == len(given) and any(name and fields[name].required for name in names)
        if not is_by_column or len({len(column) for column in columns.values()}) > 1:
            return [given]
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def fits(self, grid: Grid) -> bool:
        header = _header_row(grid, Headers(self.columns()))
        return header is not None or bool(self.matrix and self.matrix(grid))

    def _choose(self, grids: list[Grid], name: str) -> Grid:
        named = [grid for grid in grids if fold(grid.place.table) in table_names(name)]
        fitting = named or [grid for grid in grids if self.fits(grid)] or grids
        if len(fitting) != 1:
            sheets = [grid.place.table for grid in fitting]
            raise refusal(Text("error.which_sheet", name=name, sheets=sheets))
        return fitting[0]

    def _from_grid(self, grid: Grid, reader: Reader) -> list[Cell]:
        headers = Headers(self.columns())
        header = _header_row(grid, headers)
        if header is not None:
            grid, columns = grid.unmerged(), self.columns()
            if "contact" in columns:
                grid = with_contact_column(grid, header, headers, columns["contact"])
            return list(_rows(grid, header, headers, columns, reader))
        rows = self.matrix(grid) if self.matrix else None
        if rows is None:
            raise refusal(Text("error.no_header", known=list(self.columns())), grid.place)
        return rows


def table(model: type[R], hint: object = None) -> tuple[R, ...]:
    return entry(Table(model), (), hint=hint)


def to_be_read(grids: list[Grid]) -> list[Grid]:
    return [grid for grid in grids if not grid.place.table.startswith(FOR_INFORMATION)]


def table_names(name: str) -> set[str]:
    labels = [Text(f"field.{name}").render(lang) for lang in LANGUAGES if f"field.{name}" in catalogue()]
    return {fold(each) for each in (name, *labels)}


def _header_row(grid: Grid, headers: Headers) -> int | None:
    """The row that names the most fields, and at least two."""
    counts = [
        len({match[0] for match in map(headers.match, row[:200]) if match}) for row in grid.rows[:_TITLE_ROWS]
    ]
    return counts.index(max(counts)) if max(counts, default=0) >= 2 else None


def _columns(
    grid: Grid, header: int, headers: Headers, fields: Mapping[str, Field], reader: Reader
) -> dict[int, tuple[str, str]]:
    """Column → field and unit. A column of the user's own is left aside, unless it looks like a slip."""
    matches = {n: match for n, title in enumerate(grid.rows[header]) if (match := headers.match(title))}
    columns: dict[int, tuple[str, str]] = {}
    for column, match in matches.items():
        if match[0] not in (name for name, _ in columns.values()):
            columns[column] = match
        elif match[0] != "note":
            reader.problems.add(grid.at(header, column), Text("error.column_twice", name=match[0]))
    absent = set(fields) - {name for name, _ in columns.values()} - {"note"}
    for column in sorted(set(range(max(map(len, grid.rows)))) - set(matches)):
        title = str(grid.cell(header, column)).strip()
        filled = [n for n in range(header + 1, len(grid.rows)) if not is_blank(grid.cell(n, column))]
        if not filled or title.rpartition("\n")[2].startswith(FOR_INFORMATION):
            continue
        if near := title and headers.near(title, absent):
            text = Text("error.unknown_column", name=clip(title), near=near)
            reader.problems.add(grid.at(header, column), text)
        elif grid.separator and column >= len(grid.rows[header]):
            reader.problems.add(grid.at(filled[0]), Text("error.extra_cells"))
        else:
            reader.warn("inputs", grid.at(header, column), Text("warning.column_ignored", name=clip(title)))
    return columns


def _is_footer(cell: object) -> bool:
    return isinstance(cell, str) and bool(_FOOTER.match(tidy(cell)))


def _rows(
    grid: Grid, header: int, headers: Headers, fields: Mapping[str, Field], reader: Reader
) -> Iterator[Cell]:
    before = len(reader.problems.found)
    columns = _columns(grid, header, headers, fields, reader)
    for name in fields.keys() - {name for name, _ in columns.values()}:
        if fields[name].required and len(reader.problems.found) == before:
            reader.problems.add(grid.at(header), Text("error.no_column", name=name))
    if len(reader.problems.found) > before:
        return
    mark = grid.decimal_mark()
    for number in range(header + 1, len(grid.rows)):
        cells = {
            column: grid.cell(number, column) for column in columns if not is_blank(grid.cell(number, column))
        }
        first = next((cell for cell in grid.rows[number] if not is_empty(cell)), "")
        is_remark = isinstance(first, str) and first.lstrip().startswith(FOR_INFORMATION) and len(cells) == 1
        naming = [grid.cell(number, column) for column, (name, _) in columns.items() if fields[name].required]
        sums_up = any(map(is_total, naming)) or (is_total(first) and any(map(is_blank, naming)))
        is_footer = any(map(_is_footer, naming)) or all(map(_is_footer, cells.values()))
        if not cells or is_remark or sums_up or is_footer:
            continue
        key = min(cells)
        if fields[columns[key][0]].required and re.match(_COMMENTED, str(cells[key]).lstrip()):
            reader.warn("inputs", grid.at(number), Text("warning.row_commented"))
            continue
        if all((headers.match(cell) or ("",))[0] == columns[column][0] for column, cell in cells.items()):
            continue  # the header again, or in its other language
        if all(isinstance(cell, str) and units.is_unit(cell) for cell in cells.values()):
            columns |= {column: (columns[column][0], cell) for column, cell in cells.items()}
            continue
        row = {
            columns[n][0]: Cell(cell, grid.at(number, n), mark, columns[n][1]) for n, cell in cells.items()
        }
        if set(row) != {"note"}:
            yield Cell(row, grid.at(number))

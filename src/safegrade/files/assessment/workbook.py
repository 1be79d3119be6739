"""An assessment as a workbook: forms of keys and values, and a sheet for each table."""

from collections.abc import Iterator, Mapping
from typing import Any

from safegrade.core.text import LANGUAGES, Text
from safegrade.files.assessment.names import Headers
from safegrade.files.assessment.outline import Keys, tables_of
from safegrade.files.assessment.reader import Reader, is_blank
from safegrade.files.assessment.schema import Cell, Field
from safegrade.files.assessment.tables import FOR_INFORMATION, Table, table_names, to_be_read
from safegrade.files.formats.sheets import Grid, is_empty
from safegrade.files.formats.text import clip, fold, tidy

_KEY = {fold(Text("form.key").render(lang)) for lang in LANGUAGES} | {"键", "字段"}
_VALUE = {fold(Text("form.value").render(lang)) for lang in LANGUAGES} | {"值", "数值"}
_UNIT = {fold(Text("form.unit").render(lang)) for lang in LANGUAGES}


def read_forms(grids: list[Grid], reader: Reader) -> tuple[dict[str, Any], list[Grid]]:
    """The content of the form sheets, and the sheets that are no forms."""
    content: dict[str, Any] = {}
    others = []
    for grid in to_be_read(grids):
        layout = _layout(grid)
        if layout is None:
            others.append(grid)
            continue
        for key, cell in _entries(grid.unmerged(), *layout, reader):
            _insert(content, key, cell, reader)
    return content, others


def _layout(grid: Grid) -> tuple[int, int, int, int | None] | None:
    """The header row, and the columns of the keys, the values and the units."""
    for number, row in enumerate(grid.rows[:500]):
        names = [fold(cell) if isinstance(cell, str) else "" for cell in row[:100]]
        key, value, unit = (
            next((n for n, name in enumerate(names) if name in each), None) for each in (_KEY, _VALUE, _UNIT)
        )
        if key is not None and value is not None:
            return number, key, value, unit
    plain = any(fold(str(grid.cell(number, 0))) in ("protocol", "规程") for number in range(len(grid.rows)))
    return (-1, 0, 1, None) if plain else None


def _entries(
    grid: Grid, header: int, keys: int, values: int, units: int | None, reader: Reader
) -> Iterator[tuple[str, Cell]]:
    mark = grid.decimal_mark()
    for number in range(header + 1, len(grid.rows)):
        key, value = tidy(str(grid.cell(number, keys))), grid.cell(number, values)
        if is_blank(value) or key.startswith(FOR_INFORMATION) or fold(key) in _KEY:
            continue
        if key:
            unit = "" if units is None else str(grid.cell(number, units))
            yield key, Cell(value, grid.at(number, values), mark, unit)
        else:
            reader.warn("inputs", grid.at(number, values), Text("warning.no_key", value=clip(value)))


def _insert(content: dict[str, Any], key: str, cell: Cell, reader: Reader) -> None:
    *parents, last = key.split(".", 8)
    node: Any = content
    for name in parents:
        node = node.setdefault(name, {}) if isinstance(node, dict) else None
    if not isinstance(node, dict) or last in node:
        reader.problems.add(cell.place, Text("error.key_twice", name=clip(key)))
    else:
        node[last] = cell


def attach_tables(
    content: dict[str, Any], sheets: list[Grid], fields: Mapping[str, Field], reader: Reader
) -> None:
    """Gives each table its sheet: the one of its name or, failing that, the only one with its columns."""
    if not sheets:
        return
    tables = {keys: kind for keys, (_, kind) in tables_of(fields).items()}
    left = [grid for grid in sheets if not all(is_empty(cell) for row in grid.rows for cell in row)]
    for by_name in (True, False):
        for keys, kind in tables.items():
            if by_name:
                found = [grid for grid in left if fold(grid.place.table) in table_names(keys[-1])][:1]
            else:
                found = [grid for grid in left if keys[0] not in content and _has_columns(grid, kind, tables)]
            if len(found) == 1:
                _insert(content, ".".join(keys), Cell(found[0], found[0].place), reader)
                left.remove(found[0])
    for grid in left:
        reader.warn("inputs", grid.place, Text("warning.sheet_ignored", names=[keys[-1] for keys in tables]))


def _has_columns(grid: Grid, kind: Table[Any], tables: Mapping[Keys, Table[Any]]) -> bool:
    def fit(table: Table[Any]) -> int:
        headers = Headers(table.columns())
        required = {name for name, field in table.columns().items() if field.required}
        rows = ({match[0] for match in map(headers.match, row[:200]) if match} for row in grid.rows[:50])
        return max((len(names) for names in rows if required <= names), default=0)

    return fit(kind) >= 2 and all(fit(other) < fit(kind) for other in tables.values() if other is not kind)

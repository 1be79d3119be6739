"""A recording as columns: CSV with any separator, AB Dynamics text, or a workbook."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import zip_longest
from typing import Any

import numpy as np

from safegrade.core.arrays import Array
from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text
from safegrade.files.formats import states, units
from safegrade.files.formats.recording import (
    Channel,
    Recording,
    Samples,
    iso_code,
    number_repeats,
    numbers,
    plain_columns,
)
from safegrade.files.formats.sheets import Grid, is_empty
from safegrade.files.formats.text import clip, fold, read_quantity, tidy

_TIME = ("time", "t", "时间", "timestamp", "timestamps", "zeit", "elapsedtime", "时刻", "相对时间")
_PREAMBLE_ROWS = 1000


def read(grids: list[Grid], place: Place, time_name: str = "") -> Recording:
    """`time_name` is the user's name for the time column, with its unit in brackets if the file has none."""
    name, stated = units.split_unit(time_name)
    names = (fold(name), *_TIME) if name else _TIME
    found = [(grid, header) for grid in grids if (header := _header(grid, names))]
    if not found:
        raise refusal(Text("error.no_time_column"), place)
    recording = Recording(place, "CSV" if grids[0].separator else "Excel")
    if grids[0].rows and "anthony best" in " ".join(map(str, grids[0].rows[0])).lower():
        recording.format = "AB Dynamics"
    for grid, (row, column) in found:
        recording.channels += _channels(grid, row, column, stated)
    return recording


def _is_number(cell: Any) -> bool:
    meanings, unit = read_quantity(str(cell))
    return bool(meanings) and (not unit or units.is_unit(unit))


def _time_column(row: list[Any], wanted: Sequence[str]) -> int | None:
    names = [fold(units.split_unit(cell)[0]) if isinstance(cell, str) else "" for cell in row]
    named = (names.index(name) for name in wanted if name in names)
    coded = (n for n, name in enumerate(names) if iso_code(name)[12:14] == "TI")
    first_in_seconds = 0 if row and re.fullmatch(r"[^\d:=]+[\[(]m?s[\])]", tidy(str(row[0]))) else None
    return next(named, next(coded, first_in_seconds))


def _header(grid: Grid, names: Sequence[str]) -> tuple[int, int] | None:
    """The row of names and the time column. A preamble may speak of time too, so the last such row counts."""
    header, run = None, 0
    for number, row in enumerate(grid.rows[:_PREAMBLE_ROWS]):
        if header and _is_number(grid.cell(number, header[1])):
            run += 1
            if run == 3:
                break
        elif (column := _time_column(row, names)) is not None and sum(not is_empty(cell) for cell in row) > 1:
            header, run = (number, column), 0
    return header


def _channels(grid: Grid, header: int, time_column: int, time_unit: str) -> list[Channel]:
    numeric = (n for n in range(header + 1, len(grid.rows)) if _is_number(grid.cell(n, time_column)))
    first = next(numeric, None)
    if first is None:
        raise refusal(Text("error.no_samples"), grid.at(header))
    headers = [str(cell).strip() for cell in grid.rows[header]]
    between = grid.rows[header + 1 : first]
    unit_row = max(between, key=lambda row: sum(units.is_unit(str(cell)) for cell in row), default=[])
    declared = _declared_points(grid.rows[:header])
    body = grid.rows[first : first + declared if declared else None]
    plain = plain_columns(body)
    if plain is not None and len(plain) != len(headers):
        plain = None
    columns = _cells(grid, list(body), first, time_column, len(headers)) if plain is None else []

    def unit(column: int) -> str:
        own = units.split_unit(headers[column])[1]
        below = tidy(str(unit_row[column])) if column < len(unit_row) else ""
        if own and units.is_unit(own) and units.is_unit(below) and units.factor(own, below) != 1:
            raise refusal(Text("error.two_units", name=headers[column], unit=below), grid.at(header, column))
        return own if units.spelling(below) in units.NO_UNIT or units.is_unit(own) else below.strip("[]")

    factor = units.factor(unit(time_column) or time_unit, "s")
    if factor is None:
        raise refusal(Text("error.time_unit", name=headers[time_column]), grid.at(header, time_column))
    clock = numbers(columns[time_column], unit(time_column)) if plain is None else plain[time_column]
    time = clock * float(factor)
    timed = ~np.isnan(time)

    def load(column: int) -> Samples:
        if plain is not None:
            return Samples(time, plain[column], unit(column), declared=declared)
        cells = (
            columns[column]
            if timed.all()
            else [cell if t else "" for cell, t in zip(columns[column], timed, strict=True)]
        )
        values, labels = _values(grid, cells, first, column, unit(column))
        return Samples(time[timed], values[timed], unit(column), declared=declared, labels=labels)

    channels = []
    for column, name in enumerate(number_repeats([_shown(each) for each in headers])):
        if headers[column]:
            bare = units.split_unit(headers[column])[0]
            channels.append(Channel(name, partial(load, column), iso_code(bare), (bare, headers[column])))
    return channels


def _cells(
    grid: Grid, body: list[list[Any]], first: int, time_column: int, width: int
) -> list[Sequence[Any]]:
    """The columns, without a footer, and without the last line if the file was cut inside it."""
    while body and not (len(body[-1]) > time_column and _is_number(body[-1][time_column])):
        body.pop()
    if len(body) > 1 and len(body[-1]) < len(body[-2]) and grid.separator:
        body.pop()
    _refuse_overflow(grid, body, first, width)
    columns: list[Sequence[Any]] = list(zip_longest(*body, fillvalue=""))
    return columns + [("",) * len(body)] * (width - len(columns))


def _shown(header: str) -> str:
    """The name without a unit in brackets. A unit as suffix is part of the name."""
    bare, unit = units.split_unit(header)
    return header if tidy(header) == f"{bare}_{unit}" else bare


def _declared_points(preamble: Sequence[list[Any]]) -> int | None:
    counts = (re.fullmatch(r"points\s*=\s*(\d{1,9})", tidy(str(row[0])), re.I) for row in preamble if row)
    return next((int(match[1]) for match in counts if match), None)


def _refuse_overflow(grid: Grid, body: list[list[Any]], first: int, width: int) -> None:
    """More cells than names means shifted columns, as when decimal commas meet a comma separator."""
    if grid.separator and max(map(len, body), default=0) > width:
        for number, row in enumerate(body):
            if not all(map(is_empty, row[width:])):
                raise refusal(Text("error.extra_cells"), grid.at(first + number))


def _values(
    grid: Grid, cells: Sequence[Any], first: int, column: int, unit: str
) -> tuple[Array, dict[float, str]]:
    """A blank, an error such as #N/A or a word in a quantity is a gap. A misspelt number is refused."""
    values = numbers(cells, unit)
    words = states.words_in(cells, values)
    if words and states.holds_states(values, unit):
        return states.coded(values, words)
    for number, word in words.items():
        if re.search(r"\d", word):
            raise refusal(Text("error.not_number", value=clip(word)), grid.at(first + number, column))
    return values, {}

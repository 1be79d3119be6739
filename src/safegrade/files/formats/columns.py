"""A recording as columns: CSV with any separator, AB Dynamics text, or a workbook."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import zip_longest
from typing import Any

import numpy as np

from safegrade.core.arrays import Array
from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text
from safegrade.files.formats import states, times, units
from safegrade.files.formats.headers import (
    Header,
    bare_name,
    facts_in,
    find_header,
    first_row_of_numbers,
    lacks_names,
    time_owner,
)
from safegrade.files.formats.plain_numbers import plain_columns
from safegrade.files.formats.recording import (
    Channel,
    Clock,
    Recording,
    Samples,
    iso_code,
    number_repeats,
    numbers,
)
from safegrade.files.formats.sheets import Grid, is_empty
from safegrade.files.formats.text import clip, fold, tidy
from safegrade.files.formats.times import Times, is_time


def read(grids: list[Grid], place: Place, time_name: str = "") -> Recording:
    """`time_name` is the user's name or number for the time column, with its unit if the file has none."""
    name, unit = units.split_unit(time_name)
    if name.isdecimal():
        tables = _named_tables(grids, "", "") or _numbered_tables(grids, int(name), unit)
    else:
        tables = _named_tables(grids, name, unit)
    if not tables:
        raise refusal(
            Text("error.no_names" if any(map(lacks_names, grids)) else "error.no_time_column"), place
        )
    recording = Recording(place, "CSV" if grids[0].separator else "Excel", clock=tables[0].main_time.clock)
    if grids[0].rows and "anthony best" in " ".join(map(str, grids[0].rows[0])).lower():
        recording.format = "AB Dynamics"
    for table in tables:
        recording.channels += table.channels(recording.clock)
        recording.facts |= facts_in(table.preamble)
    return recording


def _named_tables(grids: list[Grid], time_name: str, time_unit: str) -> list["_Table"]:
    return [_Table(grid, header, time_unit) for grid in grids if (header := find_header(grid, time_name))]


def _numbered_tables(grids: list[Grid], time_number: int, time_unit: str) -> list["_Table"]:
    numeric = [grid for grid in grids if first_row_of_numbers(grid) is not None]
    return [_Table(grid, Header(None, max(time_number - 1, 0)), time_unit) for grid in numeric]


class _Table:
    """The columns of one sheet. Without names they are called by their numbers, from 1."""

    def __init__(self, grid: Grid, header: Header, time_unit: str) -> None:
        self._grid, self._header, self._time_unit = grid, header, time_unit
        self._first = self._first_sample()
        self.preamble = grid.rows[: self._first if header.row is None else header.row]
        self._unit_row: list[Any] = []
        if header.row is None:
            self._names = [str(number) for number in range(1, len(grid.rows[self._first]) + 1)]
        else:
            self._names = [str(cell).strip() for cell in grid.rows[header.row]]
            between = grid.rows[header.row + 1 : self._first]
            self._unit_row = max(between, key=lambda row: sum(units.is_unit(str(c)) for c in row), default=[])
        self._folded = [fold(bare_name(name)) for name in self._names]
        self._declared = _declared_points(self.preamble)
        body = grid.rows[self._first : self._first + self._declared if self._declared else None]
        plain = plain_columns(body)
        self._plain = plain if plain is not None and len(plain) == len(self._names) else None
        self._cells = self._cut(list(body)) if self._plain is None else []
        self.main_time = self._required_time(header.time_column)

    def _first_sample(self) -> int:
        grid, header = self._grid, self._header
        start = first_row_of_numbers(grid) or 0 if header.row is None else header.row + 1
        for row in range(start, len(grid.rows)):
            if is_time(grid.cell(row, header.time_column)):
                return row
        raise refusal(Text("error.no_samples"), grid.at(header.row or 0))

    def _cut(self, body: list[list[Any]]) -> list[Sequence[Any]]:
        """The columns, without a footer, and without the last line if the file was cut inside it."""
        width = len(self._names)
        timing = {self._header.time_column} | {
            column for column, name in enumerate(self._names) if time_owner(name) is not None
        }
        while body and not any(is_time(body[-1][column]) for column in timing if column < len(body[-1])):
            body.pop()
        if len(body) > 1 and len(body[-1]) < len(body[-2]) and self._grid.separator:
            body.pop()
        _refuse_overflow(self._grid, body, self._first, width)
        columns: list[Sequence[Any]] = list(zip_longest(*body, fillvalue=""))
        return columns + [("",) * len(body)] * (width - len(columns))

    def _place(self, column: int) -> Place:
        return self._grid.at(self._header.row or 0, column)

    def _unit(self, column: int) -> str:
        own = units.split_unit(self._names[column])[1]
        below = tidy(str(self._unit_row[column])) if column < len(self._unit_row) else ""
        if own and units.is_unit(own) and units.is_unit(below) and units.factor(own, below) != 1:
            raise refusal(Text("error.two_units", name=self._names[column], unit=below), self._place(column))
        return own if units.spelling(below) in units.NO_UNIT or units.is_unit(own) else below.strip("[]")

    def _numbers(self, column: int) -> Array:
        return (
            numbers(self._cells[column], self._unit(column)) if self._plain is None else self._plain[column]
        )

    def _time(self, column: int, usual_unit: str) -> Times | None:
        if self._plain is None:
            first = next((cell for cell in self._cells[column] if is_time(cell)), "")
            if times.is_stamp(first):
                return times.from_stamps(self._cells[column])
        own = self._unit(column)
        is_owner = fold(own) in self._folded  # as in Time[Speed]
        return times.from_numbers(self._numbers(column), usual_unit if not own or is_owner else own)

    def _required_time(self, column: int, usual_unit: str = "") -> Times:
        time = self._time(column, usual_unit or self._time_unit)
        if time is None:
            key = "error.numbered_time_unit" if self._header.row is None else "error.time_unit"
            raise refusal(Text(key, name=self._names[column]), self._place(column))
        return time

    def _time_columns(self) -> dict[int, Times]:
        """The main time, and each column that is the time of the signals beside it."""
        main = self._header.time_column
        found = {main: self.main_time}
        for column, name in enumerate(self._names):
            if column == main or time_owner(name) is None:
                continue
            if self._folded[column].rstrip("0123456789") == self._folded[main].rstrip("0123456789"):
                time = self._required_time(column, self._time_unit or self._unit(main))
                if self._runs_beside_main(time):
                    found[column] = time
            elif (other := self._time(column, self._time_unit)) and self._times_a_signal(column, other):
                found[column] = other
        return found

    def _runs_beside_main(self, time: Times) -> bool:
        main = self.main_time
        if (time.clock is None) != (main.clock is None) or not _rises(time.seconds):
            return False
        own = time.on(main.clock)
        return bool(np.nanmin(own) <= np.nanmax(main.seconds) and np.nanmax(own) >= np.nanmin(main.seconds))

    def _times_a_signal(self, column: int, time: Times) -> bool:
        """A second clock for the same rows, such as the GPS time or a lap time, times nothing."""
        if not self._runs_beside_main(time):
            return False
        owner = time_owner(self._names[column])
        if owner and owner in self._folded:
            return True
        if column + 1 == len(self._names):
            return False
        timed, filled = ~np.isnan(time.seconds), ~np.isnan(self._numbers(column + 1))
        if not np.array_equal(timed, ~np.isnan(self.main_time.seconds)):
            return not (filled & ~timed).any()
        # As in time_ins, speed, time_radar, range.
        main_has_owner = bool(time_owner(self._names[self._header.time_column]))
        return main_has_owner and time_owner(self._names[column - 1]) is None

    def _time_column_of(self, column: int, candidates: Sequence[int]) -> int:
        """The one that is named after it; else the nearest before it, or after it if times follow values."""
        for candidate in candidates:
            if candidate == column or time_owner(self._names[candidate]) == self._folded[column]:
                return candidate
        last_named = max(number for number, each in enumerate(self._names) if each)
        if min(candidates) > 0 and max(candidates) == last_named:
            return min(each for each in candidates if each > column)
        return max((each for each in candidates if each < column), default=min(candidates))

    def channels(self, clock: Clock | None) -> list[Channel]:
        seconds = {column: time.on(clock) for column, time in self._time_columns().items()}
        channels = []
        for column, name in enumerate(number_repeats([_shown(each) for each in self._names])):
            if header := self._names[column]:
                own = self._time_column_of(column, list(seconds)) if len(seconds) > 1 else min(seconds)
                load = partial(self._load, column, seconds[own], column in seconds)
                bare = units.split_unit(header)[0]
                channels.append(Channel(name, load, iso_code(bare), (bare, header)))
        return channels

    def _load(self, column: int, time: Array, is_the_time: bool) -> Samples:
        timed = ~np.isnan(time)
        if is_the_time:
            samples = Samples(time[timed], time[timed], "s")
        elif self._plain is not None:
            samples = Samples(time, self._plain[column], self._unit(column))
        else:
            values, labels = self._values(column, timed.tolist())
            samples = Samples(time[timed], values[timed], self._unit(column), labels=labels)
        return times.on_own_time(replace(samples, declared=self._declared))

    def _values(self, column: int, timed: list[bool]) -> tuple[Array, dict[float, str]]:
        """A blank, an error such as #N/A or a word in a quantity is a gap. A misspelt number is refused."""
        cells, unit = self._cells[column], self._unit(column)
        if not all(timed):
            cells = [cell if has_time else "" for cell, has_time in zip(cells, timed, strict=True)]
        values = numbers(cells, unit)
        words = states.words_in(cells, values)
        if words and states.holds_states(values, words, unit):
            return states.coded(values, words)
        for number, word in words.items():
            if re.search(r"\d", word):
                place = self._grid.at(self._first + number, column)
                raise refusal(Text("error.not_number", value=clip(word)), place)
        return values, {}


def _rises(seconds: Array) -> bool:
    steps = np.diff(seconds[~np.isnan(seconds)])
    return bool(np.count_nonzero(steps > 0) > 0.9 * len(steps))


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

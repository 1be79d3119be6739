"""Finds the names and the time columns of a recording that is kept as columns."""

import re
from collections.abc import Sequence
from functools import lru_cache

from safegrade.core.frozen import frozen
from safegrade.files.formats import units
from safegrade.files.formats.recording import iso_code
from safegrade.files.formats.sheets import Grid, is_empty
from safegrade.files.formats.text import clip, fold, tidy
from safegrade.files.formats.times import is_time

# Folded, and in the order in which they are preferred.
TIME_NAMES = (
    *("time", "t", "时间", "timestamp", "timestamps", "zeit", "elapsedtime", "时刻", "相对时间"),
    *("relativetime", "datetime", "日期时间", "时间戳", "timeofday", "absolutetime", "绝对时间"),
    *("采样时间", "采集时间", "记录时间", "systemtime", "系统时间", "utctime", "utc", "gpstime", "gps时间"),
)
_TIME_WORD = r"timestamps?|time|zeit|时间戳?"
_AFFIXED = re.compile(
    rf"(?:{_TIME_WORD}|t(?![a-z]))(?P<after>.+)|(?P<before>.+?)(?:{_TIME_WORD}|[\W_]t)", re.I
)
_DURATIONS = re.compile(r"time[\W_]?(to|gap|headway|since|until|step)|碰撞时间|步长", re.I)
_PREAMBLE_ROWS = 1000
_ROWS_OF_PROOF = 3
_MOST_FACTS = 50


@frozen
class Header:
    row: int | None  # None in a file without names
    time_column: int


@lru_cache(maxsize=4096)
def bare_name(header: str) -> str:
    """Without its unit, or its form as in `Time (hh:mm:ss)`."""
    return re.sub(r"(?<=.)\s*\([^()]*[:/][^()]*\)$", "", units.split_unit(header)[0])


@lru_cache(maxsize=4096)
def time_owner(header: str) -> str | None:
    """What a name such as `time_speed` or `Time.1` says that it is the time of, folded; None if no time."""
    name = bare_name(header)
    if fold(name) in TIME_NAMES:
        return ""
    match = _AFFIXED.fullmatch(name)
    if match is None or _DURATIONS.search(name):
        return None
    return fold(match["after"] or match["before"])


def _time_column(row: list[object], wanted: Sequence[str]) -> int | None:
    texts = [cell if isinstance(cell, str) else "" for cell in row]
    names = [fold(bare_name(text)) for text in texts]
    for name in wanted:
        if name in names:
            return names.index(name)
    for column, name in enumerate(names):
        if iso_code(name)[12:14] == "TI":
            return column
    if texts and re.fullmatch(r"[^\d:=]+[\[(]m?s[\])]", tidy(texts[0])):
        return 0
    owned = [column for column, text in enumerate(texts) if time_owner(text)]
    return owned[0] if len(owned) > 1 else None


def find_header(grid: Grid, time_name: str) -> Header | None:
    """`time_name` is the user's. A preamble may speak of time too, so the last such row counts."""
    wanted = (fold(time_name), *TIME_NAMES) if time_name else TIME_NAMES
    header, run = None, 0
    for number, row in enumerate(grid.rows[:_PREAMBLE_ROWS]):
        if header and is_time(grid.cell(number, header.time_column)):
            run += 1
            if run == _ROWS_OF_PROOF:
                break
        elif (column := _time_column(row, wanted)) is not None and sum(not is_empty(c) for c in row) > 1:
            header, run = Header(number, column), 0
    return header


def first_row_of_numbers(grid: Grid) -> int | None:
    """Where the samples of a file without names begin."""
    run: list[int] = []
    for number, row in enumerate(grid.rows[:_PREAMBLE_ROWS]):
        cells = [cell for cell in row if not is_empty(cell)]
        if not cells:
            continue
        counts_columns = [str(cell).strip() for cell in cells] in (
            [str(n + start) for n in range(len(cells))] for start in (0, 1)
        )
        is_sample = len(cells) > 1 and all(map(is_time, cells[:2])) and (bool(run) or not counts_columns)
        run = [*run, number] if is_sample else []
        if len(run) == _ROWS_OF_PROOF:
            return run[0]
    return None


def lacks_names(grid: Grid) -> bool:
    """Whether numbers begin below no row that has a word for each column."""
    first = first_row_of_numbers(grid)
    if first is None:
        return False
    width = sum(not is_empty(cell) for cell in grid.rows[first])
    return all(
        sum(not is_empty(cell) and not is_time(cell) for cell in row) < width for row in grid.rows[:first]
    )


def facts_in(lines: Sequence[Sequence[object]]) -> dict[str, str]:
    """What the lines above the names say. A line that is no `key: value` is kept under its number."""
    facts: dict[str, str] = {}
    for number, row in enumerate(lines[:_MOST_FACTS], 1):
        cells = [text for cell in row if (text := str(cell).strip())]
        if len(cells) == 1:
            cells = re.split(r"\s*[:=：]\s*", cells[0], maxsplit=1)
        if len(cells) > 1:
            facts.setdefault(clip(cells[0].rstrip(":=： ")), " ".join(cells[1:]))
        elif cells:
            facts[str(number)] = cells[0]
    return facts

"""Inputs that name several files: the parts of one recording, and lists of paths."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from safegrade.core.errors import InputError
from safegrade.core.frozen import frozen
from safegrade.files.assessment.field_types import PATH, FilePath, Number
from safegrade.files.assessment.reader import Reader, cell_at
from safegrade.files.assessment.schema import Cell, FieldType, Record, entry
from safegrade.files.formats.parts import Part, parts_of, path_of

TIME_SHIFT = Number("s", -1e10, 1e10)
_BETWEEN_FILES = re.compile(r"[;；|\n]")
_SHIFTED = re.compile(r"(.+?)\s*[@＠]\s*([-+−－＋]?\s*\d[^@＠\\/]*)")


class ShiftedFile(Record):
    file: Path = entry(PATH, required=True, label="field.recording_file")
    time_shift_s: Fraction | None = entry(TIME_SHIFT)


@frozen
class RecordingPath(FilePath):
    """One file or several, each a path or `{file, time_shift_s}`. In a cell: `a.csv; b.asc @ -1.25 s`."""

    def parse(self, cell: Cell, reader: Reader) -> Path:
        parts = [_part(each, reader) for each in _members(cell, reader)]
        return path_of(parts) if parts else PATH.parse(cell, reader)


@frozen
class FilePaths(FieldType[tuple[Path, ...]]):
    """One file or several. In a cell: `a.dbc; b.dbc`."""

    def parse(self, cell: Cell, reader: Reader) -> tuple[Path, ...]:
        return tuple(dict.fromkeys(PATH.parse(each, reader) for each in _members(cell, reader)))


def as_written(path: Path) -> str:
    """What `RecordingPath` reads as this path, with all its files and their shifts."""
    return "; ".join(
        str(part.path) if part.shift_s is None else f"{part.path} @ {part.shift_s!r} s"
        for part in parts_of(path)
    )


def _names_a_file(text: str, reader: Reader) -> bool:
    try:
        reader.files.locate(text)
    except InputError:
        return False
    return True


def _members(cell: Cell, reader: Reader) -> list[Cell]:
    """A file's own name may hold the signs that part a list, so the whole text is tried first."""
    if isinstance(cell.value, list | tuple):
        return [cell_at(each, cell.place) for each in cell.value]
    text = cell.value
    if not isinstance(text, str) or not _BETWEEN_FILES.search(text) or _names_a_file(text, reader):
        return [cell]
    pieces = [piece.strip() for piece in _BETWEEN_FILES.split(text) if piece.strip()]
    if "\n" in text and not any(_names_a_file(piece.partition("@")[0], reader) for piece in pieces):
        return [cell]  # "data\new.csv" in TOML or JSON, which has a message of its own
    return [replace(cell, value=piece) for piece in pieces]


def _part(cell: Cell, reader: Reader) -> Part:
    if isinstance(cell.value, Mapping):
        return _part_from_keys(cell, reader)
    shifted = _SHIFTED.fullmatch(cell.value) if isinstance(cell.value, str) else None
    if shifted is None or _names_a_file(cell.value, reader):
        return Part(PATH.parse(cell, reader))
    path = PATH.parse(replace(cell, value=shifted[1]), reader)
    return Part(path, float(TIME_SHIFT.parse(replace(cell, value=shifted[2], mark="."), reader)))


def _part_from_keys(cell: Cell, reader: Reader) -> Part:
    """Problems are collected apart and raised, since no path can stand in for one that is wrong."""
    own = Reader(reader.files)
    file = own.record(ShiftedFile, cell)
    own.problems.stop_if_any()
    return Part(file.file, None if file.time_shift_s is None else float(file.time_shift_s))

"""The sheets of a file, whether it is a workbook or text."""

from pathlib import Path

from safegrade.core.errors import Place
from safegrade.files.formats import limits
from safegrade.files.formats.files import Files
from safegrade.files.formats.sheets import Grid, split_text
from safegrade.files.formats.text import decode


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_grids(path: Path, files: Files, most: int = limits.FILE_BYTES) -> list[Grid]:
    return parse_grids(files.read(path, most), files.place(path))


def parse_grids(data: bytes, place: Place) -> list[Grid]:
    if is_workbook(data):
        from safegrade.files.formats.excel import read_workbook

        return read_workbook(data, place)
    return [split_text(decode(data, place), place)]

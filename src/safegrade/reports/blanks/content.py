"""A mapping that `rate` takes, brought into the one shape that the form writers read."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from safegrade.core.errors import NOWHERE, InputError
from safegrade.core.version import FORMAT
from safegrade.files.assessment.compounds import Block
from safegrade.files.assessment.edition import Edition
from safegrade.files.assessment.names import match_key
from safegrade.files.assessment.reader import Reader, entries, is_blank
from safegrade.files.assessment.schema import Cell, Field, FieldType
from safegrade.files.assessment.tables import Table
from safegrade.files.formats.files import Files

T = TypeVar("T")
Content = dict[str, Any]


def canonical(edition: Edition[Any], content: Mapping[str, object]) -> Content:
    """With each key as it is declared, no blank values, and each table as a path or a list of mappings."""
    return _record(Cell(content, NOWHERE), edition.fields) | {"format": FORMAT, "protocol": edition.id}


def _record(cell: Cell, fields: Mapping[str, Field]) -> Content:
    record: Content = {}
    for key, child in entries(cell).items():
        name = match_key(key, fields)
        if is_blank(child.value):
            continue
        if name is None or name in record:
            record[key] = child.value  # kept as it is, for the reader to refuse
        else:
            record[name] = _value(child, fields[name].kind)
    return record


def _value(cell: Cell, kind: FieldType[Any]) -> object:
    if isinstance(cell.value, os.PathLike):
        return Path(cell.value).as_posix()
    if isinstance(kind, Block) and isinstance(cell.value, Mapping):
        return _record(cell, kind.fields())
    if isinstance(kind, Table) and not isinstance(cell.value, str):
        reader = _reader()
        rows = kind.raw_rows(cell, reader)
        reader.problems.stop_if_any()
        return [_record(row, kind.columns()) for row in rows]
    return cell.value


def _reader() -> Reader:
    return Reader(Files(Path()))


def meaning(value: object, kind: FieldType[T]) -> T | None:
    """What the reader would make of a value that names no file; None if it would refuse it."""
    reader = _reader()
    try:
        read = kind.parse(Cell(value, NOWHERE), reader)
    except InputError:
        return None
    return None if reader.problems.found else read

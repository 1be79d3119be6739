"""The quick way through text that holds plain numbers and nothing else, as most recordings do.

Between commas such numbers are a JSON list, which orjson reads exactly, and in less than half the time
that it takes to cut the text into cells and convert those.
"""

import struct
from collections.abc import Sequence
from typing import Any

import numpy as np
import orjson

from safegrade.core.arrays import Array
from safegrade.files.formats.sheets import Lines

_IN_A_NUMBER = b"0123456789+-.eE "
_LINES_AT_ONCE = 5000  # as Python's numbers, a whole long log would take many times its size


def plain_numbers(text: str, columns: int = 1, separator: str = ",") -> Array | None:
    """A row for each line. None if a line holds anything but so many numbers, even `+1` or `.5`."""
    if not (text.isascii() and separator.isascii()):
        return None
    data = text.encode()
    layout = data.translate(None, _IN_A_NUMBER) + b"\n"
    line = (separator * (columns - 1) + "\n").encode()
    rows = len(layout) // len(line)
    if layout != line * rows:
        return None
    listed = data.replace(separator.encode(), b",").replace(b"\n", b",")
    try:
        values = orjson.loads(b"[%b]" % listed)
        return np.frombuffer(struct.pack(f"{rows * columns}d", *values)).reshape(rows, columns).copy()
    except (ValueError, struct.error):
        return None


def plain_columns(rows: Sequence[list[Any]]) -> Array | None:
    """The columns of equally long rows of text. None for all other rows."""
    if not isinstance(rows, Lines) or not any(rows.lines):
        return None
    lines = list(filter(None, rows.lines))
    columns = lines[0].count(rows.separator) + 1
    table = np.empty((columns, len(lines)))
    for start in range(0, len(lines), _LINES_AT_ONCE):
        some = lines[start : start + _LINES_AT_ONCE]
        values = plain_numbers("\n".join(some), columns, rows.separator)
        if values is None:
            values = _spelt_otherwise(some, rows.separator)
        if values is None or values.shape != (len(some), columns):
            return None
        table[:, start : start + len(some)] = values.T
    return table


def _spelt_otherwise(lines: list[str], separator: str) -> Array | None:
    """Numbers that JSON does not allow, such as a logger's `+001.50`."""
    try:
        values: Array = np.loadtxt(lines, delimiter=separator, comments=None, ndmin=2)
    except (ValueError, TypeError):
        return None
    return values if np.isfinite(values).all() else None

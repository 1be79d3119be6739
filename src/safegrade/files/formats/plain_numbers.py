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

_LINES_AT_ONCE = 5000  # as Python's numbers, a whole long log would take many times its size


def plain_numbers(text: str, *separators: str) -> Array | None:
    """One number between each two separators. None if anything else stands there, even `+1` or `.5`."""
    has_decimal_commas = "," not in separators and "," in text
    if has_decimal_commas or "t" in text or "f" in text:  # true and false would pass for numbers
        return None
    for separator in separators:
        text = text.replace(separator, ",")
    try:
        values = orjson.loads(f"[{text}]")
        return np.frombuffer(struct.pack(f"{len(values)}d", *values)).copy()
    except (ValueError, struct.error):
        return None


def plain_columns(rows: Sequence[list[Any]]) -> Array | None:
    """The columns of equally long rows of text. None for all other rows."""
    if not isinstance(rows, Lines):
        return None
    lines, separator = list(filter(None, rows.lines)), rows.separator
    widths = {line.count(separator) + 1 for line in lines}
    if len(widths) != 1:
        return None
    table = np.empty((widths.pop(), len(lines)))
    for start in range(0, len(lines), _LINES_AT_ONCE):
        some = lines[start : start + _LINES_AT_ONCE]
        values = plain_numbers(separator.join(some), separator)
        if values is None:
            values = _spelt_otherwise(some, separator)
        if values is None or len(values) != len(table) * len(some):
            return None
        table[:, start : start + len(some)] = values.reshape(len(some), -1).T
    return table


def _spelt_otherwise(lines: list[str], separator: str) -> Array | None:
    """Numbers that JSON does not allow, such as a logger's `+001.50`."""
    try:
        values: Array = np.loadtxt(lines, delimiter=separator, comments=None).ravel()
    except (ValueError, TypeError):
        return None
    return values if np.isfinite(values).all() else None

"""What a notebook hands in, as plain values. NumPy, pandas and Polars are known by what they can do."""

import math
import struct
from collections.abc import Mapping, Sequence
from typing import Any

_PLAIN = (str, int, bool, dict, list, tuple, type(None))
_MISSING_TYPES = ("NAType", "NaTType", "MaskedConstant")
_SINGLE_DIGITS, _DOUBLE_DIGITS = 7, 12  # those that hold after some arithmetic
_CLOCK_READING = 1e6  # no result is this large, and a time since 1970 needs all its digits


class Frame(list[list[Any]]):
    """The rows of a data frame, with its column names and, unless they only count, its row labels."""

    def __init__(
        self, rows: Sequence[Sequence[Any]], header: Sequence[Any], labels: Sequence[Any] = ()
    ) -> None:
        super().__init__([[_cell(value) for value in row] for row in rows])
        self.header, self.labels = [_cell(each) for each in header], [_cell(each) for each in labels]

    def as_sheet(self) -> list[list[Any]]:
        """Numbered columns make a matrix, whose rows need their labels."""
        if self.labels and all(isinstance(name, int) for name in self.header):
            labelled = ([label, *row] for label, row in zip(self.labels, self, strict=True))
            return [["row/column", *self.header], *labelled]
        return [self.header, *self]


def plain(value: Any) -> Any:
    """A Python number, text, list or mapping in place of a library's; None for NaN and its kin."""
    if type(value) in _PLAIN:
        return value
    if isinstance(value, float):
        return None if math.isnan(value) else float(value)
    if type(value).__name__ in _MISSING_TYPES:
        return None
    if hasattr(value, "itertuples"):  # pandas
        frame = value.reset_index() if any(value.index.names) and value.columns.dtype.kind != "i" else value
        return Frame(list(frame.itertuples(index=False)), frame.columns, frame.index)
    if hasattr(value, "iter_rows"):  # Polars
        return Frame(value.rows(), value.columns)
    if names := getattr(getattr(value, "dtype", None), "names", None):  # NumPy's records
        return Frame(value.tolist(), names) if value.ndim else dict(zip(names, value.tolist(), strict=True))
    if (
        hasattr(value, "to_dict")
        and not isinstance(value, Mapping)
        and any(isinstance(k, str) for k in value.index)
    ):
        return value.to_dict()  # one row of a pandas table
    for convert in ("tolist", "to_list"):
        if hasattr(value, convert):
            return plain(getattr(value, convert)())
    return value


def _cell(value: Any) -> Any:
    """A column with a gap holds its whole numbers as floats."""
    value = plain(value)
    if value is None:
        return ""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def without_noise(value: float) -> str:
    """The decimal that was meant: 42 for 42.00000000000001, and 0.8 for the float32 next to it."""
    if abs(value) >= _CLOCK_READING:
        return repr(value)
    was_single = struct.unpack("f", struct.pack("f", value))[0] == value
    return f"{value:.{_SINGLE_DIGITS if was_single else _DOUBLE_DIGITS}g}"

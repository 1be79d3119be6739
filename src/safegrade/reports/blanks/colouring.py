"""Conditional formats: a number takes the colour of its band as it is typed."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, get_args

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from safegrade.core.bands import Bands, Sign
from safegrade.core.figures import COLOURS, SHARE_COLOURS, UNKNOWN, tone
from safegrade.core.text import say
from safegrade.files.assessment.field_types import Numeric
from safegrade.files.assessment.schema import FieldType
from safegrade.reports.books import Book, Sheet, toned

_OPERATORS = {"≤": "<=", "<": "<", "≥": ">="}
_NUMBER = r"\d+(?:\.\d+)?"


def limits_in(hint: object, kind: FieldType[Any]) -> Bands | None:
    """The bands that a hint shows: its own, or the two sides of a single limit such as `≥ 0.8 s`."""
    if isinstance(hint, Bands):
        return hint
    signs: tuple[Sign, ...] = get_args(Sign)
    for sign in signs:
        if match := re.fullmatch(rf"{sign} ({_NUMBER}) ?{re.escape(kind.unit)}(?: \(§.*)?", say(hint, "en")):
            return Bands.of("green red", Fraction(match[1]), sign=sign)
    return None


def band_tones(bands: Bands) -> list[str]:
    """As in the reports where the labels are grades, colours or points; otherwise from green to red."""
    tones = [tone(label) for label in bands.labels]
    if UNKNOWN not in tones:
        return tones
    if all(re.fullmatch(_NUMBER, label) for label in bands.labels):
        points = [Fraction(label) for label in bands.labels]
        if points[0] > points[-1]:
            return [SHARE_COLOURS.label(each / points[0]) for each in points]
    *better, worst = COLOURS
    return [*(better[min(level, len(better) - 1)] for level in range(len(bands.edges))), worst]


def colour_by(
    book: Book, sheet: Sheet, ranges: Sequence[tuple[int, int, int, int]], bands: Bands, kind: FieldType[Any]
) -> None:
    """`ranges` are first row, first column, last row and last column, the top left one first."""
    cell = xl_rowcol_to_cell(*ranges[0][:2])
    value = f"ABS({cell})" if isinstance(kind, Numeric) and kind.magnitude else cell
    operator = _OPERATORS[bands.sign]
    tests = [f"AND(ISNUMBER({cell}),{value}{operator}{float(edge)!r})" for edge in bands.edges]
    for test, shade in zip([*tests, f"ISNUMBER({cell})"], band_tones(bands), strict=True):
        rule = {
            "type": "formula",
            "criteria": f"={test}",
            "format": book.format(toned(shade)),
            "stop_if_true": True,
            "multi_range": " ".join(xl_range(*each) for each in ranges),
        }
        sheet.conditional_format(*ranges[0], rule)

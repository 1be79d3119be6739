"""What the report's workbook and the forms share: styles, page set-up and text that stays text."""

import io
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from math import ceil
from typing import Any, TypeAlias

import xlsxwriter

from safegrade.reports.cells import LONGEST_TEXT, display_width
from safegrade.reports.lines import DARK_TONES, PALETTE

Sheet: TypeAlias = Any  # XlsxWriter has no types
Style: TypeAlias = Mapping[str, object]

_A4 = 9
_LINE_PT, _TALLEST_PT = 15, 409
EDGE: Style = {"border": 1, "border_color": "#c8ced5", "valign": "vcenter"}
TITLE: Style = {"bold": True, "font_size": 14}
QUIET: Style = {"font_color": "#56616d"}
WRAPPED: Style = {"text_wrap": True, "valign": "top", "align": "left"}
HEADER: Style = {
    **EDGE,
    "bold": True,
    "bg_color": "#173a5e",
    "font_color": "white",
    "text_wrap": True,
    "align": "center",
}


def toned(tone: str) -> Style:
    if not tone:
        return {}
    return {"bg_color": PALETTE[tone], "font_color": "white" if tone in DARK_TONES else "black"}


def height_for(text: str, width: float) -> float:
    """The height in points that wrapped text needs. Excel fits neither merged cells nor unopened rows."""
    lines = sum(ceil(1.08 * display_width(part) / width) or 1 for part in text.split("\n"))
    return min(_TALLEST_PT, _LINE_PT * lines + 3)


class Book:
    """A workbook being written. Text is always written as text, never as a formula or a link."""

    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self._formats: dict[tuple[tuple[str, object], ...], object] = {}

    def format(self, style: Style) -> object:
        key = tuple(style.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(dict(style))
        return self._formats[key]

    def add_sheet(self, name: str, landscape: bool = True) -> Sheet:
        """A sheet that prints one A4 page wide."""
        sheet = self.workbook.add_worksheet(name)
        sheet.set_paper(_A4)
        if landscape:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def write(self, sheet: Sheet, row: int, column: int, value: object, style: Style) -> None:
        if isinstance(value, int | float):
            sheet.write_number(row, column, value, self.format(style))
        elif value:
            sheet.write_string(row, column, str(value)[:LONGEST_TEXT], self.format(style))
        elif style:
            sheet.write_blank(row, column, None, self.format(style))


@contextmanager
def writing(data: io.BytesIO) -> Iterator[Book]:
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(data, options) as workbook:
        yield Book(workbook)

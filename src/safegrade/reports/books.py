"""What the report's workbook and the forms share: styles, page set-up and text that stays text."""

import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from math import ceil
from typing import Any, TypeAlias

import xlsxwriter

from safegrade.core.collected import CollectedFile
from safegrade.core.text import Text, say
from safegrade.reports.cells import LONGEST_TEXT, display_width
from safegrade.reports.files import FILE_COLUMNS, file_rows
from safegrade.reports.lines import DARK_TONES, PALETTE

Sheet: TypeAlias = Any  # XlsxWriter has no types
Style: TypeAlias = Mapping[str, object]

_A4 = 9
_FONT_PT, _LINE_PT, _TALLEST_PT = 11, 15, 409
_WRAPPING_LOSS = 1.05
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


def width_for(text: str, points: float = _FONT_PT) -> float:
    """The width of a column that holds text of this size on one line."""
    return 1 + display_width(text) * points / _FONT_PT


def height_for(text: str, width: float, points: float = _FONT_PT) -> float:
    """The height that wrapped text of this size needs, since Excel does not fit merged cells by itself."""
    letters = width * _FONT_PT / points
    lines = sum(ceil(_WRAPPING_LOSS * display_width(part) / letters) or 1 for part in text.split("\n"))
    return min(_TALLEST_PT, _LINE_PT * points / _FONT_PT * lines + 3)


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

    def add_sheet(self, name: str) -> Sheet:
        """A sheet that prints one A4 page wide."""
        sheet = self.workbook.add_worksheet(name)
        sheet.set_paper(_A4)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def write(self, sheet: Sheet, row: int, column: int, value: object, style: Style) -> None:
        if isinstance(value, int | float):
            sheet.write_number(row, column, value, self.format(style))
        elif value:
            encodable = str(value).encode(errors="replace").decode()  # a file's name may be no Unicode
            sheet.write_string(row, column, encodable[:LONGEST_TEXT], self.format(style))
        elif style:
            sheet.write_blank(row, column, None, self.format(style))


@contextmanager
def writing(data: io.BytesIO) -> Iterator[Book]:
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(data, options) as workbook:
        yield Book(workbook)


def write_files(book: Book, sheet: Sheet, files: Sequence[CollectedFile], lang: str) -> None:
    for column, (title, width) in enumerate(FILE_COLUMNS.items()):
        sheet.set_column(column, column, width)
        book.write(sheet, 0, column, say(Text(title), lang), HEADER)
    for number, row in enumerate(file_rows(files, lang), 1):
        book.write(sheet, number, 0, row.path, WRAPPED)
        book.write(sheet, number, 1, row.status, {**WRAPPED, **toned(row.tone)})
        book.write(sheet, number, 2, row.taken_for, WRAPPED)
        book.write(sheet, number, 3, row.remark, WRAPPED)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(files), len(FILE_COLUMNS) - 1)

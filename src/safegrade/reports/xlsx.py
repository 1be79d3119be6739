"""The report as a workbook: summary, maps, score sheet, chances, checks, messages and files."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from safegrade.core.figures import Matrix, Tile
from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.improve.advice import Advice
from safegrade.reports import books, spreadsheet
from safegrade.reports.books import HEADER, QUIET, TITLE, WRAPPED, Book, Sheet, Style, height_for, toned
from safegrade.reports.cautions import STATUS_TONES, banners
from safegrade.reports.cells import display_width
from safegrade.reports.chances import chance_words
from safegrade.reports.lines import PALETTE, line
from safegrade.reports.spreadsheet import COLUMNS, Entry

if TYPE_CHECKING:
    from safegrade.improve.chances.result import Chances

_NAME_WIDTH, _TEXT_WIDTH = 34, 110
_CHECK_COLUMNS = {"status": 12, "check": 26, "recording": 36, "channels": 30, "message": 100}
_CENTRED: Style = {"align": "center", "valign": "vcenter"}
_TILE: Style = {**_CENTRED, "border": 1, "border_color": "white"}
_TESTED: Style = {"bold": True, "border": 2, "border_color": "black"}
_FAINT: Style = {"font_color": "#b4bbc3"}
_PERCENT: Style = {"num_format": "0.0%", "align": "left"}
_CHART_ROWS = 15


def workbook(result: Result, lang: str, advice: Advice | None, chances: Chances | None) -> bytes:
    data = io.BytesIO()
    with books.writing(data) as book:
        writer = _Writer(book, result, lang)
        writer.summary(advice)
        writer.maps([figure for figure in result.figures if isinstance(figure, Matrix)])
        writer.score_sheet()
        if chances:
            writer.chances(chances)
        writer.checks()
        writer.messages()
        writer.files()
        writer.inputs()
    return data.getvalue()


class _Writer:
    """Each method adds one sheet, unless there is nothing to put on it."""

    def __init__(self, book: Book, result: Result, lang: str) -> None:
        self.book, self.result, self.lang = book, result, lang
        self.banners = banners(result, lang)

    def _sheet(self, title: str, widths: Sequence[float]) -> Sheet:
        """Any sheet may be printed alone, so each carries the edition and the banners' titles."""
        sheet = self.book.add_sheet(say(Text(title), self.lang))
        marks = " · ".join(dict.fromkeys(banner.title for banner in self.banners))
        sheet.set_header(f"&L{self.result.protocol}&R&B{marks}")
        if self.banners:
            sheet.set_tab_color(PALETTE[self.banners[0].tone])
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        return sheet

    def _header(self, sheet: Sheet, titles: Sequence[str], rows: int) -> None:
        for column, title in enumerate(titles):
            self.book.write(sheet, 0, column, title, HEADER)
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
        sheet.autofilter(0, 0, rows, len(titles) - 1)

    def _entries(self, sheet: Sheet, entries: Sequence[Entry], first_row: int = 0) -> None:
        """A name that repeats the one above it is faint, but there, so that the rows can be filtered."""
        above = ""
        for row, entry in enumerate(entries, first_row):
            stress: Style = {**toned(entry.tone), "bold": True} if entry.tone else {}
            weight = _FAINT if entry.name == above and not entry.tone else {"bold": True}
            self.book.write(sheet, row, 0, entry.name, {**WRAPPED, **stress, **weight})
            self.book.write(sheet, row, 1, entry.value, {**WRAPPED, **stress})
            sheet.set_row(
                row, max(height_for(entry.name, _NAME_WIDTH), height_for(str(entry.value), _TEXT_WIDTH))
            )
            above = entry.name

    def summary(self, advice: Advice | None) -> None:
        sheet = self._sheet("report.summary", (_NAME_WIDTH, _TEXT_WIDTH))
        entries = spreadsheet.overview(self.result, self.lang, advice)
        self._entries(sheet, [*entries, spreadsheet.signature(self.lang)])

    def maps(self, matrices: Sequence[Matrix]) -> None:
        if not matrices:
            return
        labels = [say(label, self.lang) for matrix in matrices for label, _ in matrix.rows]
        tiles = max(len(matrix.columns) for matrix in matrices)
        sheet = self._sheet("report.maps", [2 + max(map(display_width, labels)), *[7] * tiles])
        sheet.hide_gridlines(2)
        sheet.set_portrait()
        sheet.fit_to_pages(1, 1)
        row = 0
        for matrix in matrices:
            row = self._matrix(sheet, matrix, row)

    def _matrix(self, sheet: Sheet, matrix: Matrix, top: int) -> int:
        """Returns the row at which the next one can start."""
        self.book.write(sheet, top, 0, say(matrix.title, self.lang), TITLE)
        self.book.write(sheet, top + 1, 0, say(matrix.legend, self.lang), QUIET)
        for column, title in enumerate(matrix.columns, 1):
            self.book.write(sheet, top + 2, column, _as_number(say(title, self.lang)), _CENTRED)
        for row, (label, tiles) in enumerate(matrix.rows, top + 3):
            sheet.set_row(row, 21)
            self.book.write(sheet, row, 0, _as_number(say(label, self.lang)), {**_CENTRED, "align": "right"})
            for column, tile in enumerate(tiles, 1):
                if tile:
                    self._tile(sheet, row, column, tile)
        return top + len(matrix.rows) + 4

    def _tile(self, sheet: Sheet, row: int, column: int, tile: Tile) -> None:
        style = {**_TILE, **toned(tile.tone)}
        if tile.marked:
            style |= {**_TESTED, "num_format": 'General"*";-General"*";General"*";@"*"'}
        self.book.write(sheet, row, column, _as_number(tile.text), style)

    def score_sheet(self) -> None:
        sheet, items = self._sheet("report.sheet", list(COLUMNS.values())), self.result.sheet.tree()
        self._header(sheet, spreadsheet.headers(self.lang), len(items))
        for row, item in enumerate(items, 1):
            words = line(item, self.lang)
            styles: dict[str, Style] = {
                "title": {"indent": words.depth, "bold": words.depth == 0},
                "value": {"align": "right"},
                "grade": {**toned(words.tone), "align": "center"},
            }
            cells = zip(COLUMNS, spreadsheet.item_cells(item, words, self.lang), strict=True)
            for column, (name, cell) in enumerate(cells):
                self.book.write(sheet, row, column, cell, styles.get(name, {}))

    def chances(self, chances: Chances) -> None:
        """The chart is Excel's own, drawn from the cells above it."""
        sheet = self._sheet("report.chances", (_NAME_WIDTH, _TEXT_WIDTH, 18))
        grades = chance_words(chances, self.lang).grades
        for column, title in enumerate(("column.grade", "column.assured", "column.possible")):
            self.book.write(sheet, 0, column, say(Text(title), self.lang), {**HEADER, "align": "left"})
        for row, each in enumerate(grades, 1):
            self.book.write(sheet, row, 0, each.grade, toned(each.tone))
            self.book.write(sheet, row, 1, each.least, _PERCENT)
            self.book.write(sheet, row, 2, each.most - each.least, _PERCENT)
        chart = self.book.workbook.add_chart({"type": "bar", "subtype": "stacked"})
        for column, transparency in ((1, 0), (2, 65)):
            fills = [{"color": PALETTE[each.tone], "transparency": transparency} for each in grades]
            chart.add_series(
                {
                    "name": [sheet.name, 0, column],
                    "categories": [sheet.name, 1, 0, len(grades), 0],
                    "values": [sheet.name, 1, column, len(grades), column],
                    "points": [{"fill": fill} for fill in fills],
                    "gap": 40,
                }
            )
        chart.set_title({"name": say(Text("chances.heading"), self.lang), "name_font": {"size": 12}})
        chart.set_x_axis({"min": 0, "max": 1, "num_format": "0%"})
        chart.set_y_axis({"reverse": True})
        chart.set_legend({"none": True})
        chart.set_size({"width": 720, "height": 280})
        sheet.insert_chart(len(grades) + 2, 0, chart)
        self._entries(sheet, spreadsheet.chance_lists(chances, self.lang), len(grades) + 2 + _CHART_ROWS)

    def checks(self) -> None:
        """The gravest first."""
        order = list(STATUS_TONES)
        checks = sorted(self.result.checks, key=lambda check: order.index(check.status))
        if not checks:
            return
        sheet = self._sheet("report.checks", list(_CHECK_COLUMNS.values()))
        self._header(sheet, [say(Text(f"column.{name}"), self.lang) for name in _CHECK_COLUMNS], len(checks))
        for row, check in enumerate(checks, 1):
            status = say(Text(f"status.{check.status}"), self.lang)
            self.book.write(sheet, row, 0, status, {**WRAPPED, **toned(STATUS_TONES[check.status])})
            for column, cell in enumerate((check.id, check.recording, check.channels, check.message), 1):
                self.book.write(sheet, row, column, say(cell, self.lang), WRAPPED)

    def messages(self) -> None:
        entries = spreadsheet.abridged_messages(self.result, self.lang)
        if entries:
            self._entries(self._sheet("report.messages", (_NAME_WIDTH, _TEXT_WIDTH)), entries)

    def files(self) -> None:
        if self.result.files:
            books.write_files(self.book, self._sheet("report.files", ()), self.result.files, self.lang)

    def inputs(self) -> None:
        sheet = self._sheet("report.inputs", (60, 70))
        for row, (path, digest) in enumerate(self.result.inputs.items()):
            self.book.write(sheet, row, 0, path, {})
            self.book.write(sheet, row, 1, digest, {})


def _as_number(text: str) -> float | str:
    return float(text) if re.fullmatch(r"-?\d+(\.\d+)?", text) else text

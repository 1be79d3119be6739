"""A sheet for a table: a row for each condition, or the headform grid's matrix."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from safegrade.core.bands import Bands
from safegrade.core.text import Text, catalogue, say
from safegrade.files.assessment.edition import BlankRow
from safegrade.files.assessment.field_types import Choice, Choices, Flag
from safegrade.files.assessment.outline import Keys
from safegrade.files.assessment.schema import Field
from safegrade.files.assessment.tables import FOR_INFORMATION, Table
from safegrade.reports.blanks.colouring import colour_by, limits_in
from safegrade.reports.blanks.content import Content
from safegrade.reports.blanks.input_cells import FIXED, GREYED, HINT, INPUT, MARKED, Cells, FormBook
from safegrade.reports.blanks.rows import FormRow, form_rows, matrix_cells, offered_columns, spanning
from safegrade.reports.books import HEADER, Style, height_for, toned, width_for
from safegrade.reports.lines import PALETTE

_HINT_ROW, _HEADER_ROW, _FIRST_ROW = 2, 3, 4
_SPARE_ROWS = 30
_ZOOM_PCT = 85
_HEADER_PT, _SMALL_PT, _KEY_PT = 9, 8, 7
_TALLEST_HINTS_PT = 48  # the rest of a hint is in the cells' prompt
_NARROWEST, _TEXT_WIDTH, _WIDEST_WORTH, _WIDEST = 6, 10, 33, 44
_WORTH: Style = {**HINT, "font_size": _SMALL_PT, "text_wrap": False, "shrink": True}
_HELP_COLUMNS = 12
_BONNET_ROWS, _BONNET_COLUMNS = (0, 18), (-10, 10)  # enough for any car


def add_table(
    form: FormBook,
    keys: Keys,
    field: Field,
    table: Table[Any],
    listed: Sequence[BlankRow],
    given: list[Content],
) -> None:
    purpose = f"form.purpose.{field.name}"
    form.sheets.append((say(field.label, form.lang), Text(purpose) if purpose in catalogue() else field.hint))
    cells = matrix_cells(table, given, form.lang)
    if cells is None:
        _TableSheet(form, keys, field, table, listed, given).write()
    else:
        _add_matrix(form, field, table.columns()["prediction"], cells)


class _TableSheet:
    """The columns that are seldom typed come last and are folded away, unless one of them holds something."""

    def __init__(
        self,
        form: FormBook,
        keys: Keys,
        field: Field,
        table: Table[Any],
        listed: Sequence[BlankRow],
        given: list[Content],
    ) -> None:
        self.form, self.keys = form, keys
        self.rows = form_rows(table, listed, given)
        self.columns = offered_columns(table, listed, given)
        self.last_row = _FIRST_ROW + len(self.rows) + _SPARE_ROWS - 1
        self.widths = {column.name: self._width(column) for column in self.columns.all}
        self.in_sight = [column for column in self.columns.all if not self._is_folded(column)]
        self.folded = [column for column in self.columns.all if self._is_folded(column)]
        help = [field.hint, Text("form.table_help"), Text("form.folded_help") if self.folded else None]
        widths = [self.widths[column.name] for column in self.in_sight[:_HELP_COLUMNS]]
        self.sheet = form.add_sheet(field.label, field.label, help, widths)

    def _cell_keys(self, row: FormRow, column: Field) -> Keys:
        return (*self.keys, str(row.number), column.name)

    def _is_folded(self, column: Field) -> bool:
        guidance = self.form.guidance
        return column in self.columns.seldom and not any(
            column.name in row.given
            or self._cell_keys(row, column) in guidance.choices
            or self._cell_keys(row, column) in guidance.marked
            for row in self.rows
        )

    def _width(self, column: Field) -> float:
        """Enough for the key, the label's longest word, and what the cells hold or may hold."""
        kind, lang = column.kind, self.form.lang
        label = say(column.label, lang)
        texts = [self.form.shown(row.values.get(column.name), kind, self.keys) for row in self.rows]
        if isinstance(kind, Choice):
            texts += map(self.form.word, kind.options)
        needs = [
            _NARROWEST,
            width_for(column.name, _KEY_PT),
            width_for(max(re.findall(r"[!-~]*", label), key=len), _HEADER_PT),
            width_for(label, _HEADER_PT) / 3,
            *(width_for(text) for text in texts if isinstance(text, str)),
        ]
        if kind.raw or isinstance(kind, Choices):
            needs.append(1.5 * _TEXT_WIDTH)
        elif not (kind.is_number or isinstance(kind, Flag | Choice)):
            needs.append(_TEXT_WIDTH)
        return min(_WIDEST, max(needs))

    def write(self) -> None:
        sheet, naming = self.sheet, len(self.columns.naming)
        position = 0
        for column in self.in_sight:
            if column in self.columns.trailing[:1] and any(row.listed.info for row in self.rows):
                self._write_worth(position)
                position += 1
            self._write_column(position, column, {})
            position += 1
        for column in self.folded:
            self._write_column(position, column, {"level": 1, "hidden": True})
            position += 1
        if self.folded:
            sheet.set_column(position, position, None, None, {"collapsed": True})
        self._fit_headers()
        sheet.set_zoom(_ZOOM_PCT)
        sheet.freeze_panes(_FIRST_ROW, naming if any(row.listed.values for row in self.rows) else 0)
        sheet.repeat_rows(_HEADER_ROW)
        sheet.autofilter(_HEADER_ROW, 0, self.last_row, position - 1)

    def _title(self, column: Field) -> str:
        label = say(column.label, self.form.lang)
        return f"{label} ({column.kind.unit})" if column.kind.unit else label

    def _fit_headers(self) -> None:
        """The header has a spare line, for the filter's buttons."""
        lang, widths = self.form.lang, self.widths
        hints = [height_for(say(each.hint, lang), widths[each.name], _SMALL_PT) for each in self.in_sight]
        titles = [
            height_for(f"{self._title(each)}\n\n", widths[each.name], _HEADER_PT) for each in self.in_sight
        ]
        self.sheet.set_row(_HINT_ROW, min(_TALLEST_HINTS_PT, max(hints)))
        self.sheet.set_row(_HEADER_ROW, max(titles))

    def _write_header(self, position: int, title: str, key: str) -> None:
        book = self.form.book
        font: Style = {"font_color": "white", "font_size": _HEADER_PT, "bold": True}
        small: Style = {"font_color": "#c9d6e4", "font_size": _KEY_PT}
        parts = (book.format(font), f"{title}\n", book.format(small), key)
        self.sheet.write_rich_string(_HEADER_ROW, position, *parts, book.format({**HEADER, "valign": "top"}))

    def _write_worth(self, position: int) -> None:
        texts = [say(row.listed.info, self.form.lang) for row in self.rows]
        width = max(width_for(text, _KEY_PT) for text in texts)
        self.sheet.set_column(position, position, min(_WIDEST_WORTH, max(_TEXT_WIDTH, width)))
        self._write_header(position, say(Text("form.worth"), self.form.lang), FOR_INFORMATION)
        for number, text in enumerate([*texts, *[""] * _SPARE_ROWS], _FIRST_ROW):
            self.form.book.write(self.sheet, number, position, text, _WORTH)

    def _write_column(self, position: int, column: Field, folding: Mapping[str, object]) -> None:
        form, sheet, hint = self.form, self.sheet, say(column.hint, self.form.lang)
        sheet.set_column(position, position, self.widths[column.name], None, dict(folding))
        if hint:
            form.book.write(
                sheet, _HINT_ROW, position, hint, {**HINT, "font_size": _SMALL_PT, "valign": "top"}
            )
        self._write_header(position, self._title(column), column.name)
        for number, row in enumerate(self.rows, _FIRST_ROW):
            keys = self._cell_keys(row, column)
            value = form.shown(row.values.get(column.name), column.kind, keys)
            form.book.write(sheet, number, position, value, self._style(row, column))
        for number in range(_FIRST_ROW + len(self.rows), self.last_row + 1):
            form.book.write(sheet, number, position, None, form.style(column.kind))
        self._validate(position, column, hint)
        for bands, ranges in self._cells_by_limits(position, column).items():
            colour_by(form.book, sheet, ranges, bands, column.kind)

    def _style(self, row: FormRow, column: Field) -> Style:
        style, keys = self.form.style(column.kind), self._cell_keys(row, column)
        if column.name in row.listed.values:
            return {**FIXED, "text_wrap": False, "align": "center"}
        guidance, is_empty = self.form.guidance, column.name not in row.given
        if is_empty and keys in guidance.marked:
            return {**style, **MARKED}
        if column.name in row.listed.not_applicable or (row.listed.values and column in self.columns.naming):
            return {**style, **GREYED}
        if is_empty and column in self.columns.results and guidance.marks(keys):
            return {**style, **MARKED}
        return style

    def _validate(self, position: int, column: Field, hint: str) -> None:
        """A cell can have only one rule, so the column's own goes around those with names to choose from."""
        start = _FIRST_ROW
        for number, row in enumerate(self.rows, _FIRST_ROW):
            if names := self.form.guidance.choices.get(self._cell_keys(row, column)):
                if start < number:
                    self.form.validate(self.sheet, (start, position, number - 1, position), column.kind, hint)
                self.form.offer(self.sheet, number, position, names)
                start = number + 1
        self.form.validate(self.sheet, (start, position, self.last_row, position), column.kind, hint)

    def _cells_by_limits(self, position: int, column: Field) -> dict[Bands, list[Cells]]:
        """A row's own limits go before the column's."""
        own = limits_in(column.hint, column.kind)
        limits = [
            None if column.name in row.listed.not_applicable else row.listed.limits.get(column.name, own)
            for row in self.rows
        ]
        ranges: dict[Bands, list[Cells]] = defaultdict(list)
        for number, bands in enumerate([*limits, *[own] * _SPARE_ROWS], _FIRST_ROW):
            if bands is None:
                continue
            joins_last = ranges[bands] and ranges[bands][-1][2] == number - 1
            first = ranges[bands].pop()[0] if joins_last else number
            ranges[bands].append((first, position, number, position))
        return ranges


def _add_matrix(
    form: FormBook, field: Field, prediction: Field, given: Mapping[tuple[int, int], object]
) -> None:
    """Its colours are conditional formats, since a cell's own fill is read as a prediction."""
    book, top = form.book, _HINT_ROW
    rows = spanning([*_BONNET_ROWS, *(row for row, _ in given)])[::-1]
    columns = spanning([*_BONNET_COLUMNS, *(column for _, column in given)])
    widths = [14, *[8] * len(columns)]
    sheet = form.add_sheet(field.label, field.label, [field.hint], widths)
    sheet.set_zoom(_ZOOM_PCT)
    for position, title in enumerate([say(Text("form.matrix_corner"), form.lang), *columns]):
        sheet.set_column(position, position, widths[position])
        book.write(sheet, top, position, title, HEADER)
    for number, row in enumerate(rows, top + 1):
        sheet.set_row(number, 24)
        book.write(sheet, number, 0, row, HEADER)
        for position, column in enumerate(columns, 1):
            value = form.shown(given.get((row, column)), prediction.kind, (field.name,))
            book.write(sheet, number, position, value, {**INPUT, "shrink": True})
    cells = (top + 1, 1, top + len(rows), len(columns))
    form.validate(sheet, cells, prediction.kind, strict=False)
    for tone in PALETTE:
        name = form.word(tone).removesuffix("色")
        rule = {"type": "text", "criteria": "containing", "value": name, "format": book.format(toned(tone))}
        sheet.conditional_format(*cells, rule)
    if bands := limits_in(prediction.hint, prediction.kind):
        colour_by(book, sheet, [cells], bands, prediction.kind)

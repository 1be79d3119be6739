"""A blank assessment as a workbook. `assessment.workbook` reads it back by its keys, never by position."""

import io
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import xlsxwriter

from safegrade.core.text import Text, say
from safegrade.core.version import FORMAT
from safegrade.files.assessment import outline
from safegrade.files.assessment.edition import BlankRow, Edition
from safegrade.files.assessment.field_types import Choice, Choices, Count, FilePath, Flag, Number, Words
from safegrade.files.assessment.names import word
from safegrade.files.assessment.schema import Field, FieldType
from safegrade.files.assessment.tables import FOR_INFORMATION, Table
from safegrade.reports.blanks import offered_columns
from safegrade.reports.lines import DARK_TONES, PALETTE

_GENERAL, _SETTINGS = ("vehicle", "test", "bonus"), ("readings", "settings", "channels")
_SPARE_ROWS = 30
_MATRIX_ROWS, _MATRIX_COLUMNS = range(18, -1, -1), range(-10, 11)
_EDGE = {"border": 1, "border_color": "#c8ced5", "valign": "vcenter"}
_STYLES: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 14},
    "help": {"font_color": "#56616d", "text_wrap": True, "valign": "top"},
    "header": {
        **_EDGE,
        "bold": True,
        "bg_color": "#173a5e",
        "font_color": "white",
        "text_wrap": True,
        "align": "center",
    },
    "section": {"bold": True, "bg_color": "#dde5ee"},
    "fixed": {**_EDGE, "text_wrap": True, "align": "left"},
    "hint": {**_EDGE, "font_color": "#56616d", "font_size": 9, "text_wrap": True},
    "input": {**_EDGE, "bg_color": "#fffbe6", "align": "center"},
    "text": {**_EDGE, "bg_color": "#fffbe6", "num_format": "@"},
}


def blank_workbook(edition: Edition[Any], lang: str) -> bytes:
    data = io.BytesIO()
    with xlsxwriter.Workbook(
        data, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    ) as book:
        writer, rows = _Writer(book, lang), edition.blank()
        fields = [field for field in edition.fields.values() if not isinstance(field.kind, Table)]
        own = [
            f for f in fields if f.name not in _GENERAL + _SETTINGS and len(next(outline.lines(f)).keys) > 1
        ]
        general = [field for field in fields if field not in own and field.name not in _SETTINGS]
        general.sort(key=lambda field: field.name in _GENERAL)
        writer.form(Text("form.general"), edition.title, general, {"format": FORMAT, "protocol": edition.id})
        for field in own:
            writer.form(field.label, field.label, [field], {})
        for field, table in outline.tables_of(edition.fields).values():
            if table.matrix:
                writer.matrix(field, table)
            else:
                writer.table(field, table, rows.get(field.name, ()))
        settings = Text("field.settings")
        writer.form(settings, settings, [field for field in fields if field.name in _SETTINGS], {})
    return data.getvalue()


class _Writer:
    def __init__(self, book: Any, lang: str) -> None:
        self.book, self.lang = book, lang
        self.styles = {name: book.add_format(style) for name, style in _STYLES.items()}

    def _sheet(self, name: Text, title: Text, help: object, width: int) -> Any:
        sheet = self.book.add_worksheet(say(name, self.lang))
        sheet.write(0, 0, say(title, self.lang), self.styles["title"])
        sheet.merge_range(1, 0, 1, width - 1, say(help, self.lang), self.styles["help"])
        sheet.set_row(1, 34)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def _word(self, value: object) -> object:
        """English drop-downs show the keys themselves."""
        return say(word(value), self.lang) if isinstance(value, str) and self.lang != "en" else value

    def _input_style(self, kind: FieldType[Any]) -> Any:
        return self.styles["text" if isinstance(kind, Words | FilePath) else "input"]

    def _validate(
        self, sheet: Any, cells: tuple[int, int, int, int], kind: FieldType[Any], strict: bool = True
    ) -> None:
        rule: dict[str, object] = {"validate": "list", "show_error": strict}
        if isinstance(kind, Flag):
            rule["source"] = [say(answer, self.lang) for answer in (True, False)]
        elif isinstance(kind, Choice):
            rule["source"] = [self._word(option) for option in kind.options]
        elif isinstance(kind, Choices):
            names = [str(self._word(option)) for option in kind.options]
            sets = (combinations(names, size) for size in range(len(names), 0, -1))
            rule["source"] = ["+".join(each) for same_size in sets for each in same_size]
        elif isinstance(kind, Number | Count):
            low = -kind.high if kind.magnitude else kind.low
            rule = {
                "validate": "decimal",
                "criteria": "between",
                "minimum": low,
                "maximum": kind.high,
                "error_type": "warning",
            }
        else:
            return
        sheet.data_validation(*cells, rule)

    def form(self, name: Text, title: Text, fields: Sequence[Field], given: dict[str, object]) -> None:
        columns = {"column.title": 52, "form.value": 24, "form.unit": 8, "form.hint": 58, "form.key": 42}
        sheet = self._sheet(name, title, Text("form.workbook_help"), len(columns) - 1)
        for column, (header, width) in enumerate(columns.items()):
            sheet.set_column(column, column, width)
            sheet.write(2, column, say(Text(header), self.lang), self.styles["header"])
        sheet.freeze_panes(3, 0)
        row = 3
        for field in fields:
            lines = list(outline.lines(field))
            if len(lines) > 1 and len(fields) > 1:
                sheet.write_row(row, 0, [say(field.label, self.lang), "", "", "", ""], self.styles["section"])
                row += 1
            for line in lines:
                key = ".".join(line.keys)
                shown = line.default not in (None, "", {}, ()) and key not in given
                default = Text("form.default", value=self._word(line.default)) if shown else None
                hint = " ".join(say(part, self.lang) for part in (line.hint, default) if part)
                sheet.write(row, 0, say(line.label, self.lang), self.styles["fixed"])
                sheet.write(
                    row,
                    1,
                    given.get(key),
                    self.styles["fixed"] if key in given else self._input_style(line.kind),
                )
                sheet.write(row, 2, line.kind.unit, self.styles["fixed"])
                sheet.write_row(row, 3, [hint, key], self.styles["hint"])
                self._validate(sheet, (row, 1, row, 1), line.kind)
                row += 1

    def table(self, field: Field, table: Table[Any], rows: Sequence[BlankRow]) -> None:
        columns: list[Field | None] = list(offered_columns(table, rows))
        naming = len({name for row in rows for name in row.values})
        if any(row.info for row in rows):
            columns.insert(naming, None)
        help = " ".join(say(part, self.lang) for part in (field.hint, Text("form.table_help")) if part)
        sheet, last = (
            self._sheet(field.label, field.label, help, min(len(columns), 8)),
            3 + len(rows) + _SPARE_ROWS,
        )
        sheet.set_row(2, 50 if any(column and column.hint for column in columns) else 6)
        sheet.set_row(3, 50)
        sheet.freeze_panes(4, naming)
        sheet.repeat_rows(3)
        sheet.autofilter(3, 0, last, len(columns) - 1)
        for number, column in enumerate(columns):
            if column is None:
                sheet.set_column(number, number, 44)
                sheet.write(
                    3,
                    number,
                    f"{say(Text('form.worth'), self.lang)}\n{FOR_INFORMATION}",
                    self.styles["header"],
                )
                sheet.write_column(4, number, [say(row.info, self.lang) for row in rows], self.styles["hint"])
                continue
            wide = isinstance(column.kind, Words | FilePath | Choices) or column.name == "slot"
            sheet.set_column(
                number, number, 30 if wide else max(12 if number < naming else 16, len(column.name) + 3)
            )
            unit = f" ({column.kind.unit})" if column.kind.unit else ""
            sheet.write(2, number, say(column.hint, self.lang), self.styles["hint"] if column.hint else None)
            sheet.write(
                3, number, f"{say(column.label, self.lang)}{unit}\n{column.name}", self.styles["header"]
            )
            values = [self._word(row.values.get(column.name)) for row in rows]
            sheet.write_column(
                4, number, values, self.styles["fixed"] if number < naming else self._input_style(column.kind)
            )
            sheet.write_column(4 + len(rows), number, [None] * _SPARE_ROWS, self._input_style(column.kind))
            self._validate(sheet, (4, number, last, number), column.kind)

    def matrix(self, field: Field, table: Table[Any]) -> None:
        sheet = self._sheet(field.label, field.label, field.hint, len(_MATRIX_COLUMNS) + 1)
        sheet.set_column(0, 0, 14)
        sheet.set_column(1, len(_MATRIX_COLUMNS), 8)
        sheet.write_row(
            2, 0, [say(Text("form.matrix_corner"), self.lang), *_MATRIX_COLUMNS], self.styles["header"]
        )
        for row, number in enumerate(_MATRIX_ROWS, 3):
            sheet.set_row(row, 24)
            sheet.write(row, 0, number, self.styles["header"])
            sheet.write_row(row, 1, [None] * len(_MATRIX_COLUMNS), self.styles["input"])
        cells = (3, 1, 2 + len(_MATRIX_ROWS), len(_MATRIX_COLUMNS))
        self._validate(sheet, cells, table.columns()["prediction"].kind, strict=False)
        for tone, colour in PALETTE.items():
            style = self.book.add_format(
                {"bg_color": colour, "font_color": "white" if tone in DARK_TONES else "black"}
            )
            name = str(self._word(tone)).removesuffix("色")
            sheet.conditional_format(
                *cells, {"type": "text", "criteria": "containing", "value": name, "format": style}
            )

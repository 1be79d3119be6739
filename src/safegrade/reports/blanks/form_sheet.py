"""A sheet with one input in each row."""

from collections.abc import Sequence
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from safegrade.core.text import LANGUAGES, Text, say
from safegrade.reports.blanks.colouring import colour_by, limits_in
from safegrade.reports.blanks.form_lines import FilledLine
from safegrade.reports.blanks.input_cells import FIXED, GREYED, HINT, MARKED, FormBook
from safegrade.reports.books import HEADER, Sheet, Style, height_for

_WIDTHS = {"column.title": 48, "form.value": 26, "form.unit": 8, "form.hint": 58, "form.key": 38}
_LABEL, _VALUE, _UNIT, _HINT, _KEY = range(len(_WIDTHS))
_HEADER_ROW = 2
_SECTION: Style = {"bold": True, "bg_color": "#dde5ee"}
_NOT_TO_CHANGE = (("format",), ("protocol",))


class Section(NamedTuple):
    """The lines of one field."""

    title: Text
    lines: Sequence[FilledLine]


def add_form(form: FormBook, name: Text, title: Text, sections: Sequence[Section]) -> None:
    widths = list(_WIDTHS.values())
    sheet = form.add_sheet(name, title, [Text("form.workbook_help")], widths[:_KEY])
    form.sheets.append((sheet.name, [each.title for each in sections] if len(sections) > 1 else None))
    for column, (header, width) in enumerate(_WIDTHS.items()):
        sheet.set_column(column, column, width)
        form.book.write(sheet, _HEADER_ROW, column, say(Text(header), form.lang), HEADER)
    sheet.freeze_panes(_HEADER_ROW + 1, 0)
    sheet.repeat_rows(_HEADER_ROW)
    row = _HEADER_ROW + 1
    for section in sections:
        if len(section.lines) > 1 and len(sections) > 1:
            for column in range(len(widths)):
                text = say(section.title, form.lang) if column == _LABEL else ""
                form.book.write(sheet, row, column, text, _SECTION)
            row += 1
        _grey_what_is_not_fitted(form, sheet, row, section.lines)
        for each in section.lines:
            _write_line(form, sheet, row, each)
            row += 1


def _write_line(form: FormBook, sheet: Sheet, row: int, filled: FilledLine) -> None:
    line, lang, book = filled.line, form.lang, form.book
    is_fixed = line.keys in _NOT_TO_CHANGE
    has_default = line.default not in (None, "", {}, ()) and not is_fixed
    default = Text("form.default", value=form.word(line.default)) if has_default else None
    label, hint = say(line.label, lang), " ".join(say(part, lang) for part in (line.hint, default) if part)
    style = FIXED if is_fixed else form.style(line.kind)
    if filled.value is None and form.guidance.marks(line.keys):
        style = {**style, **MARKED}
    book.write(sheet, row, _LABEL, label, FIXED)
    book.write(sheet, row, _VALUE, form.shown(filled.value, line.kind, line.keys), style)
    book.write(sheet, row, _UNIT, line.kind.unit, FIXED)
    book.write(sheet, row, _HINT, hint, HINT)
    book.write(sheet, row, _KEY, ".".join(line.keys), HINT)
    height = max(height_for(label, _WIDTHS["column.title"]), height_for(hint, _WIDTHS["form.hint"], points=9))
    sheet.set_row(row, height, None, {"level": 1, "hidden": True} if filled.folded else {})
    cell = (row, _VALUE, row, _VALUE)
    if names := form.guidance.choices.get(line.keys):
        form.offer(sheet, row, _VALUE, names)
    else:
        form.validate(sheet, cell, line.kind)
    if bands := limits_in(line.hint, line.kind):
        colour_by(book, sheet, [cell], bands, line.kind)


def _grey_what_is_not_fitted(form: FormBook, sheet: Sheet, top: int, lines: Sequence[FilledLine]) -> None:
    """While a block's `fitted` is answered with no, the rest of that block does not apply."""
    rows = {each.line.keys: row for row, each in enumerate(lines, top)}
    for switch in (keys for keys in rows if keys[-1] == "fitted"):
        answer = xl_rowcol_to_cell(rows[switch], _VALUE, row_abs=True, col_abs=True)
        is_no = ",".join(f'{answer}="{say(False, lang)}"' for lang in LANGUAGES)
        rule = {"type": "formula", "criteria": f"=OR({is_no})", "stop_if_true": True}
        for keys, row in rows.items():
            if keys[:-1] == switch[:-1] and keys != switch:
                sheet.conditional_format(
                    row, _VALUE, row, _VALUE, rule | {"format": form.book.format(GREYED)}
                )

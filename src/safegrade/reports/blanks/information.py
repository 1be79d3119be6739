"""The sheets that are read by people only: the instructions, and the files that were found."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from xlsxwriter.utility import quote_sheetname

from safegrade.core.text import Text, say
from safegrade.files.assessment.edition import Edition
from safegrade.files.assessment.tables import FOR_INFORMATION
from safegrade.reports.blanks.input_cells import GREYED, INPUT, MARKED, FormBook
from safegrade.reports.books import TITLE, WRAPPED, Sheet, Style, height_for, toned, write_files

_LEFT_WIDTH, _RIGHT_WIDTH = 28, 100
_HEADING: Style = {"bold": True, "font_size": 12, "bottom": 2, "bottom_color": "#173a5e"}
_LINK: Style = {**WRAPPED, "font_color": "#0a62c4", "underline": 1}
_STEPS = ("fill", "record", "repeat", "rate", "edit")


class _Row(NamedTuple):
    """A row of the instructions, with the style of its left cell."""

    left: object
    right: object = None
    style: Style = WRAPPED


def add_information_sheet(form: FormBook, name: Text) -> Sheet:
    sheet = form.book.add_sheet(f"{FOR_INFORMATION} {say(name, form.lang)}")
    sheet.hide_gridlines(2)
    return sheet


def write_instructions(form: FormBook, sheet: Sheet, edition: Edition[Any]) -> None:
    """Written last, since it lists the other sheets."""
    book, lang = form.book, form.lang
    sheet.fit_to_pages(1, 1)
    sheet.set_column(0, 0, _LEFT_WIDTH)
    sheet.set_column(1, 1, _RIGHT_WIDTH)
    book.write(sheet, 0, 0, say(Text("form.instructions_title", title=edition.title), lang), TITLE)
    for number, row in enumerate(_instructions(form, edition), 2):
        left, right = say(row.left, lang), say(row.right, lang)
        if row.style is _LINK:
            sheet.write_url(number, 0, f"internal:{quote_sheetname(left)}!A1", book.format(_LINK), left)
        else:
            book.write(sheet, number, 0, left, row.style)
        book.write(sheet, number, 1, right, _HEADING if row.style is _HEADING else WRAPPED)
        sheet.set_row(number, max(height_for(left, _LEFT_WIDTH), height_for(right, _RIGHT_WIDTH)))


def _instructions(form: FormBook, edition: Edition[Any]) -> Iterator[_Row]:
    yield _Row(Text("form.steps"), style=_HEADING)
    yield from (_Row(Text(f"form.step_{name}"), Text(f"form.step_{name}_text")) for name in _STEPS)
    yield from (_Row(None), _Row(Text("form.colours"), style=_HEADING))
    yield _Row(Text("form.colour_input"), Text("form.colour_input_text"), INPUT)
    if form.guidance.marked:
        yield _Row(Text("form.colour_marked"), Text("form.colour_marked_text"), {**INPUT, **MARKED})
    yield _Row(Text("form.colour_greyed"), Text("form.colour_greyed_text"), {**INPUT, **GREYED})
    yield _Row(Text("form.colour_limits"), Text("form.colour_limits_text"), {**INPUT, **toned("green")})
    yield from (_Row(None), _Row(Text("form.sheets"), style=_HEADING))
    yield from (_Row(name, purpose, _LINK) for name, purpose in form.sheets)
    yield from (_Row(None), _Row(Text("field.protocol"), style=_HEADING))
    yield _Row(edition.id, Text("report.edition", title=edition.title, id=edition.id))
    yield _Row(Text("column.grade"), edition.scale())
    yield _Row(None, Text("report.unofficial"))


def add_files(form: FormBook) -> None:
    sheet = add_information_sheet(form, Text("form.files_sheet"))
    form.sheets.append((sheet.name, Text("report.files")))
    write_files(form.book, sheet, form.guidance.files, form.lang)

"""An assessment as a workbook. `assessment.workbook` reads it back by its keys, never by position."""

import io
from collections.abc import Mapping
from typing import Any

from safegrade.core.text import Text, verbatim
from safegrade.files.assessment import outline
from safegrade.files.assessment.edition import Edition
from safegrade.reports import books
from safegrade.reports.blanks import information
from safegrade.reports.blanks.content import Content, canonical
from safegrade.reports.blanks.form_lines import filled_lines, unknown_lines
from safegrade.reports.blanks.form_sheet import Section, add_form
from safegrade.reports.blanks.guidance import NO_GUIDANCE, Guidance
from safegrade.reports.blanks.input_cells import FormBook
from safegrade.reports.blanks.table_sheet import add_table

_GENERAL = ("vehicle", "test", "bonus")  # blocks too short for a sheet of their own
_SETTINGS = ("readings", "settings", "channels", "states")
_LAST_TABLE = ("scatter",)


def blank_workbook(edition: Edition[Any], lang: str) -> bytes:
    return filled_workbook(edition, {}, lang, NO_GUIDANCE)


def filled_workbook(
    edition: Edition[Any], content: Mapping[str, object], lang: str, guidance: Guidance
) -> bytes:
    given, data = canonical(edition, content), io.BytesIO()
    sections = {
        name: Section(field.label, lines)
        for name, field in edition.fields.items()
        if (lines := filled_lines(field, given.get(name), guidance))
    }
    for key in given:
        if key not in edition.fields:
            sections[key] = Section(verbatim(key), unknown_lines(key, given[key]))
    settings = [sections.pop(name) for name in _SETTINGS if name in sections]
    short_blocks = [sections.pop(name) for name in _GENERAL if name in sections]
    singles = [section for section in sections.values() if len(section.lines) <= 1]
    long_blocks = [section for section in sections.values() if len(section.lines) > 1]
    tables = [keys for keys in outline.tables_of(edition.fields) if keys != _LAST_TABLE]
    with books.writing(data) as book:
        form = FormBook(book, lang, guidance)
        instructions = information.add_information_sheet(form, Text("form.instructions"))
        if guidance.files:
            information.add_files(form)
        add_form(form, Text("form.general"), edition.title, [*singles, *short_blocks])
        for section in long_blocks:
            add_form(form, section.title, section.title, [section])
        for keys in tables:
            _add_table(form, edition, keys, given)
        add_form(form, Text("field.settings"), Text("field.settings"), settings)
        _add_table(form, edition, _LAST_TABLE, given)
        information.write_instructions(form, instructions, edition)
        form.add_lists()
    return data.getvalue()


def _add_table(form: FormBook, edition: Edition[Any], keys: outline.Keys, given: Content) -> None:
    """A table that is kept in a file of its own has a line on a form instead."""
    rows: Any = given
    for key in keys:
        rows = rows.get(key) if isinstance(rows, Mapping) else None
    if not isinstance(rows, str):
        field, table = outline.tables_of(edition.fields)[keys]
        add_table(form, keys, field, table, edition.blank().get(field.name, ()), rows or [])

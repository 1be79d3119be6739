"""The cells of a form that are typed into: how they look, what they offer, and how a value stands in one."""

import datetime
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_range_abs

from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text, say
from safegrade.files.assessment.field_types import Choice, Choices, Count, Flag, Number
from safegrade.files.assessment.outline import Keys
from safegrade.files.assessment.python_values import plain
from safegrade.files.assessment.schema import FieldType
from safegrade.files.assessment.tables import FOR_INFORMATION
from safegrade.reports.blanks.content import meaning
from safegrade.reports.blanks.guidance import Guidance
from safegrade.reports.books import EDGE, QUIET, TITLE, WRAPPED, Book, Sheet, Style, height_for
from safegrade.reports.lines import option_text

Cells = tuple[int, int, int, int]  # first row, first column, last row, last column

FIXED: Style = {**EDGE, "text_wrap": True, "align": "left"}
HINT: Style = {**EDGE, **QUIET, "font_size": 9, "text_wrap": True}
INPUT: Style = {**EDGE, "bg_color": "#fffbe6", "align": "center"}
MARKED: Style = {"bg_color": "#e3d0f5"}  # no colour of a grade
GREYED: Style = {"bg_color": "#d9dde1", "font_color": "#7b8590"}
_LONGEST_INLINE = 255  # Excel's limit for a drop-down's own list, and for a prompt


class FormBook:
    """A form being written, with what all its sheets share."""

    def __init__(self, book: Book, lang: str, guidance: Guidance) -> None:
        self.book, self.lang, self.guidance = book, lang, guidance
        self.sheets: list[tuple[str, object]] = []  # each sheet to fill in, and what it is for
        self._lists: dict[tuple[str, ...], str] = {}
        self._lists_name = f"{FOR_INFORMATION} {say(Text('form.lists'), lang)}"

    def add_sheet(self, name: Text, title: Text, help: Sequence[object], widths: Sequence[float]) -> Sheet:
        """With its title in the first row, and `help` in the second across columns of these widths."""
        sheet = self.book.add_sheet(say(name, self.lang))
        sheet.hide_gridlines(2)
        self.book.write(sheet, 0, 0, say(title, self.lang), TITLE)
        text = " ".join(say(part, self.lang) for part in help if part)
        sheet.merge_range(1, 0, 1, len(widths) - 1, text, self.book.format({**WRAPPED, **QUIET}))
        sheet.set_row(1, height_for(text, sum(widths)))
        return sheet

    def word(self, option: object) -> str:
        return option_text(option, self.lang)

    def style(self, kind: FieldType[Any]) -> Style:
        """Where any text may stand, Excel must not make a date or a number of it."""
        if kind.is_text or kind.raw:
            return {**INPUT, "align": "left", "num_format": "@"}
        return INPUT

    def shown(self, value: object, kind: FieldType[Any], keys: Keys) -> str | float | None:
        """A value as it stands in one cell."""
        value = plain(value)
        if isinstance(value, Fraction | Decimal):
            return float(value)
        if value is None or (isinstance(value, int | float) and not isinstance(value, bool)):
            return value
        if isinstance(kind, Choice) and isinstance(option := meaning(value, kind), str):
            return self.word(option)
        if isinstance(kind, Choices) and (options := meaning(value, kind)) is not None:
            return "+".join(map(self.word, options)) or say(Text("form.none"), self.lang)
        text = self._text(value)
        if _is_nested_list(value) and meaning(text, kind) is None:
            raise refusal(Text("error.not_in_a_cell"), Place(key=".".join(keys)))
        return text

    def _text(self, value: object) -> str:
        if isinstance(value, Mapping) and "file" in value:
            shift = value.get("time_shift_s")
            file = self._text(value["file"])
            return file if shift is None else f"{file} @ {self._text(shift)}"
        if isinstance(value, Mapping):
            return "; ".join(f"{key} = {self._text(each)}" for key, each in value.items())
        if isinstance(value, list | tuple | set | frozenset):
            return "; ".join(self._member(plain(each)) for each in value)
        if isinstance(value, os.PathLike):
            return Path(value).as_posix()
        if isinstance(value, datetime.date | datetime.time):
            return value.isoformat()
        if isinstance(value, Fraction):
            return repr(float(value))
        return say(value, self.lang) if isinstance(value, bool) or value is None else str(value)

    def _member(self, member: object) -> str:
        """Of a list. The numbers of a point or a row are parted by commas."""
        return (
            ", ".join(map(self._member, member)) if isinstance(member, list | tuple) else self._text(member)
        )

    def validate(
        self, sheet: Sheet, cells: Cells, kind: FieldType[Any], prompt: str = "", strict: bool = True
    ) -> None:
        """A drop-down or a range for the cells, and a prompt that shows while one is selected."""
        rule: dict[str, object] = {"validate": "any"}
        if options := self._options(kind):
            rule = {"validate": "list", "source": self._source(options), "show_error": strict}
        elif isinstance(kind, Number | Count):
            low = -kind.high if kind.magnitude else kind.low
            rule = {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": kind.high}
            rule["error_message"] = say(
                Text("form.range", low=low, high=kind.high, unit=kind.unit), self.lang
            )
        elif not prompt:
            return
        if len(prompt) > _LONGEST_INLINE:
            prompt = prompt[: _LONGEST_INLINE - 1] + "…"
        sheet.data_validation(*cells, rule | {"error_type": "warning", "input_message": prompt})

    def offer(self, sheet: Sheet, row: int, column: int, names: Sequence[str]) -> None:
        rule = {"validate": "list", "source": self._source(names), "show_error": False}
        sheet.data_validation(row, column, row, column, rule)

    def _options(self, kind: FieldType[Any]) -> list[str]:
        if isinstance(kind, Flag):
            return [say(answer, self.lang) for answer in (True, False)]
        if isinstance(kind, Choice):
            return [self.word(option) for option in kind.options]
        if isinstance(kind, Choices):
            names = [self.word(option) for option in kind.options]
            return ["+".join(each) for size in range(len(names), 0, -1) for each in combinations(names, size)]
        return []

    def _source(self, options: Sequence[str]) -> list[str] | str:
        """The options themselves or, where Excel cannot hold them so, their column on the sheet of lists."""
        if len(",".join(options)) <= _LONGEST_INLINE and not any(set(each) & set(',"') for each in options):
            return list(options)
        column = len(self._lists)
        cells = xl_range_abs(0, column, len(options) - 1, column)
        return self._lists.setdefault(tuple(options), f"={quote_sheetname(self._lists_name)}!{cells}")

    def add_lists(self) -> None:
        """The last sheet, which is hidden."""
        if not self._lists:
            return
        sheet = self.book.add_sheet(self._lists_name)
        sheet.hide()
        for column, options in enumerate(self._lists):
            for row, option in enumerate(options):
                self.book.write(sheet, row, column, option, {})


def _is_nested_list(value: object) -> bool:
    return isinstance(value, list | tuple) and any(isinstance(plain(each), list | tuple) for each in value)

"""A table as a form shows it: its columns, its rows with the content's among them, or its matrix."""

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import field, replace
from typing import Any

from safegrade.analysis.track_settings import TrackRow
from safegrade.core.frozen import frozen
from safegrade.core.text import Text, say, verbatim
from safegrade.files.assessment.edition import BlankRow
from safegrade.files.assessment.field_types import WORDS
from safegrade.files.assessment.folders import Folders
from safegrade.files.assessment.schema import Field, fields_of
from safegrade.files.assessment.tables import Table
from safegrade.reports.blanks.content import Content, meaning

AFTER_RESULTS = ("recording", "valid", "skipped", "accept", "note")
_UNLISTED = BlankRow({})
_MATRIX_KEYS = {"row", "column", "prediction", "blue_zone"}


@frozen
class Columns:
    """A table's columns in the order of a form."""

    naming: list[Field]  # tell the condition
    results: list[Field]
    trailing: list[Field]
    seldom: list[Field]

    @property
    def all(self) -> list[Field]:
        return [*self.naming, *self.results, *self.trailing, *self.seldom]


def offered_columns(table: Table[Any], listed: Sequence[BlankRow], given: Sequence[Content]) -> Columns:
    """What every track log may need said of it, such as its target's outline, is seldom typed."""
    fields = dict(table.columns())
    for name in (name for row in given for name in row if name not in fields):
        fields[name] = Field(name, WORDS, None, False, verbatim(name), None)
    naming = {name for row in listed for name in row.values}
    naming |= {name for name, column in fields.items() if column.required and name != "recording"}
    if isinstance(table, Folders):
        seldom = fields.keys() - {*naming, *table.shared, "note"}
    else:
        seldom = {"solver_units", "relative_speed_kmh", *fields_of(TrackRow)} - {*naming, *AFTER_RESULTS}
    trailing = [fields[name] for name in AFTER_RESULTS if name in fields and name not in seldom]
    return Columns(
        naming=[column for name, column in fields.items() if name in naming],
        results=[column for name, column in fields.items() if name not in {*naming, *seldom, *AFTER_RESULTS}],
        trailing=trailing,
        seldom=[column for name, column in fields.items() if name in seldom],
    )


@frozen
class FormRow:
    """A row of a form. `number` is the index of `given` in the content, if it has one."""

    listed: BlankRow
    given: Content = field(default_factory=dict)
    number: int | None = None

    @property
    def values(self) -> Content:
        return {**self.given, **self.listed.values}


def form_rows(table: Table[Any], listed: Sequence[BlankRow], given: Sequence[Content]) -> list[FormRow]:
    """Each given row in the next free row of its condition, or in a further one. The rest come last."""
    columns = table.columns()
    naming = [columns[name] for name in dict.fromkeys(name for row in listed for name in row.values)]
    conditions = [_condition(row.values, naming) for row in listed]
    last_row = {condition: position for position, condition in enumerate(conditions)}
    waiting: dict[Hashable, list[int]] = defaultdict(list)
    unlisted = []
    for number, row in enumerate(given):
        condition = _condition(row, naming)
        if condition in last_row:
            waiting[condition].append(number)
        else:
            unlisted.append(FormRow(_UNLISTED, row, number))
    rows = []
    for position, (blank, condition) in enumerate(zip(listed, conditions, strict=True)):
        numbers = waiting[condition]
        if numbers:
            number = numbers.pop(0)
            rows.append(FormRow(blank, given[number], number))
        else:
            rows.append(FormRow(blank))
        if position == last_row[condition]:
            rows += [FormRow(replace(blank, info=Text("form.repeat")), given[each], each) for each in numbers]
    return rows + unlisted


def _condition(row: Mapping[str, object], naming: Sequence[Field]) -> Hashable:
    """The same for any spelling. A value that cannot be read stands for itself, and so matches no row."""
    parts = []
    for column in naming:
        if column.name not in row:
            parts.append(column.default)
        else:
            read = meaning(row[column.name], column.kind)
            parts.append(repr(row[column.name]) if read is None else read)
    return tuple(parts)


def matrix_cells(
    table: Table[Any], given: Sequence[Content], lang: str
) -> dict[tuple[int, int], object] | None:
    """Each point's prediction by row and column; None if the table has no matrix, or it cannot hold these."""
    if table.matrix is None or any(row.keys() - _MATRIX_KEYS for row in given):
        return None
    columns = table.columns()
    cells: dict[tuple[int, int], object] = {}
    for point in given:
        row, column = (meaning(point.get(name), columns[name].kind) for name in ("row", "column"))
        if row is None or column is None or (row, column) in cells or "prediction" not in point:
            return None
        cells[row, column] = point["prediction"]
        if "blue_zone" in point:
            is_blue = meaning(point["prediction"], columns["prediction"].kind) == "blue"
            if not is_blue or not re.fullmatch(r"[^\W_][\w -]*", str(point["blue_zone"])):
                return None
            cells[row, column] = f"{say(Text('word.blue'), lang)} {point['blue_zone']}"
    return cells


def spanning(numbers: Sequence[int]) -> range:
    """From the least to the most, and at least two, by which a reader knows a matrix."""
    return range(min(numbers), max(max(numbers), min(numbers) + 1) + 1)

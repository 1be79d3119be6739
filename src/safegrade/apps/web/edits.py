"""What-ifs: the values that can be changed on the page, and an assessment with some of them changed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from safegrade.core.errors import Place
from safegrade.core.score_sheet import Notice
from safegrade.core.text import Text, say
from safegrade.files.assessment import outline
from safegrade.files.assessment.compounds import INSPECTED
from safegrade.files.assessment.field_types import Choice, Choices, Flag, Numeric
from safegrade.files.assessment.names import word
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, Field, FieldType, Record, fields_of
from safegrade.files.formats.text import clip
from safegrade.rating import Measured

# These decide how recordings are measured or what a row is, so changing them afterwards would mislead.
_FIXED = {
    "format",
    "settings",
    "time_shift_s",
    "width_mm",
    "drive",
    "target_width_m",
    "speed_kmh",
    "idle_speed_kmh",
    INSPECTED,
}
_NAMING = ("function", "overlap_pct", "gap_m", "target_decel_mps2", "direction", "path")


@dataclass(frozen=True)
class Editable:
    group: object
    label: Text
    kind: FieldType[Any]
    value: object


def editables(measured: Measured) -> dict[str, Editable]:
    return {".".join(keys): each for keys, each in _editables(measured.inputs, measured.edition.fields)}


def _editables(inputs: Record, fields: Mapping[str, Field]) -> Iterator[tuple[outline.Keys, Editable]]:
    def offer(group: object, line: outline.Line) -> Iterator[tuple[outline.Keys, Editable]]:
        if isinstance(line.kind, Numeric | Flag | Choice | Choices) and not _FIXED & set(line.keys):
            yield line.keys, Editable(group, line.label, line.kind, outline.value_at(inputs, line.keys))

    for field in fields.values():
        for line in outline.lines(field):
            yield from offer(field.label if len(line.keys) > 1 else Text("form.general"), line)
    for keys, (table, kind) in outline.tables_of(fields).items():
        columns = fields_of(kind.model, kind.rules).values()
        naming = [column for column in columns if column.required or column.name in _NAMING]
        for number, row in enumerate(outline.value_at(inputs, keys)):
            values = [
                (getattr(row, column.name), column.kind.unit)
                for column in naming
                if column.name != "recording"
            ]
            names = [
                Text("amount", value=word(value) if isinstance(value, str) else value, unit=unit)
                for value, unit in values
                if value is not None
            ]
            group = Text("web.row", table=table.label, number=number + 1, names=names)
            for column in columns:
                if column not in naming:
                    yield from offer(
                        group, outline.Line((*keys, str(number), column.name), column.label, column.kind)
                    )


def describe(fields: Mapping[str, Editable], lang: str) -> list[dict[str, object]]:
    described: list[dict[str, object]] = []
    for id, field in fields.items():
        value, options = field.value, None
        if isinstance(field.kind, Flag):
            options = [(str(answer), say(answer, lang)) for answer in (True, False)]
        elif isinstance(field.kind, Choice) and (value is None or isinstance(value, str)):
            options = [(option, say(word(option), lang)) for option in field.kind.options]
        text = (
            "+".join(value)
            if isinstance(value, tuple)
            else str(value)
            if isinstance(value, bool)
            else say(value, lang)
        )
        names = {"group": say(field.group, lang), "label": say(field.label, lang), "unit": field.kind.unit}
        described.append({"id": id, **names, "value": text, "options": options})
    return described


def apply(measured: Measured, fields: Mapping[str, Editable], edits: Mapping[str, str]) -> Measured:
    """Each change is read like a typed value, and the result warns that it is no longer the files' result."""
    reader, inputs, notices = Reader(measured.files), measured.inputs, []
    for id, text in edits.items():
        place, field = Place(key=clip(id)), fields.get(id)
        if field is None:
            reader.problems.add(place, Text("web.not_editable"))
            continue
        value = reader.value(field.kind, Cell(text, place))
        inputs = outline.with_value(inputs, tuple(id.split(".")), value, place)
        before, after = ("—" if each is None else each for each in (field.value, value))
        notices.append(
            Notice(id, Text("web.changed", group=field.group, name=field.label, before=before, after=after))
        )
    reader.problems.stop_if_any()
    for problem in measured.edition.check(inputs):
        reader.problems.add(problem.place, problem.text)
    reader.problems.stop_if_any()
    what_ifs = tuple(notice.text for notice in notices)
    return replace(measured, inputs=inputs, warnings=(*notices, *measured.warnings), what_ifs=what_ifs)

"""What-ifs: the values that can be changed on the page, and an assessment with some of them changed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from safegrade.assessment import outline
from safegrade.assessment.compounds import INSPECTED
from safegrade.assessment.kinds import Choice, Choices, Flag, Number
from safegrade.assessment.names import word
from safegrade.assessment.reader import Reader
from safegrade.assessment.schema import Cell, Kind, Record, fields_of
from safegrade.errors import Place
from safegrade.formats.text import clip
from safegrade.locales import Text, say
from safegrade.rating import Measured
from safegrade.scoring.sheet import Notice

# These decide how recordings are measured or what a row is, so changing them afterwards would mislead.
_FIXED = {
    "format",
    "settings",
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
    kind: Kind
    value: object


def editables(measured: Measured) -> dict[str, Editable]:
    return {".".join(keys): each for keys, each in _editables(measured.inputs)}


def _editables(inputs: Record) -> Iterator[tuple[outline.Keys, Editable]]:
    def offer(group: object, line: outline.Line) -> Iterator[tuple[outline.Keys, Editable]]:
        if isinstance(line.kind, Number | Flag | Choice | Choices) and not _FIXED & set(line.keys):
            yield line.keys, Editable(group, line.label, line.kind, outline.value_at(inputs, line.keys))

    for field in fields_of(type(inputs)).values():
        for line in outline.lines(field):
            yield from offer(field.label if len(line.keys) > 1 else Text("form.general"), line)
    for keys, (table, kind) in outline.tables_of(type(inputs)).items():
        columns = fields_of(kind.model).values()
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
    for problem in measured.protocol.check(inputs):
        reader.problems.add(problem.place, problem.text)
    reader.problems.stop_if_any()
    return replace(measured, inputs=inputs, warnings=(*notices, *measured.warnings))

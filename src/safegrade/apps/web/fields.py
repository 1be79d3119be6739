"""The values that can be set on the page, and the items of the report that lead to them."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from safegrade.analysis.track_settings import TrackRow
from safegrade.collect.conditions import Slot
from safegrade.collect.draft import row_name
from safegrade.collect.protocols import collector_of
from safegrade.core.errors import Place
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import ScoreSheet, Source
from safegrade.core.text import Text, say, word
from safegrade.files.assessment import outline
from safegrade.files.assessment.common import RunRow
from safegrade.files.assessment.compounds import INSPECTED
from safegrade.files.assessment.field_types import Choice, Choices, Flag, Numeric
from safegrade.files.assessment.outline import Keys, Line
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, FieldType, Record, fields_of
from safegrade.rating import Measured

# These decide how recordings are measured or what a row is, so changing them afterwards would mislead.
_FIXED = {
    *("format", "settings", "scatter", "time_shift_s", "solver_units", "drive", INSPECTED),
    *("width_mm", "logged_point_from_front_mm", "logged_point_left_mm", "speed_kmh", "idle_speed_kmh"),
    *(fields_of(TrackRow).keys() - fields_of(RunRow).keys()),
}
GENERAL = "general"  # the group of the values at the top of an assessment


@frozen
class Group:
    """A block, or one row of a table."""

    id: str
    title: object
    row: Record | None = None
    items: tuple[str, ...] = ()


@frozen
class Editable:
    """An `entry` completes a folder's assessment. Any other change is a what-if."""

    group: Group
    label: Text
    kind: FieldType[Any]
    value: object
    entry: bool = False
    asked: bool = False  # only a person can fill it
    is_channel: bool = False


def _slots(measured: Measured) -> list[Slot]:
    families = collector_of(measured.edition).families(measured.edition.rules)
    return [slot for family in families for slot in family.slots]


def with_spare_rows(measured: Measured) -> Record:
    """The inputs with each row of a blank form that they lack, so that a test can be added."""
    edition, inputs = measured.edition, measured.inputs
    reader, tables = Reader(measured.files), outline.tables_of(edition.fields)
    reader.rules = edition.rules
    for key, blanks in edition.blank().items():
        model, rows = tables[key,][1].model, list(outline.value_at(inputs, (key,)))
        naming = sorted({column for blank in blanks for column in blank.values})
        present = Counter(tuple(vars(row)[column] for column in naming) for row in rows)
        for blank in blanks:
            row = reader.record(model, Cell(blank.values, Place(table=key, row=len(rows) + 1)))
            name = tuple(vars(row)[column] for column in naming)
            if present[name]:
                present[name] -= 1
            else:
                rows.append(row)
        inputs = inputs.changed(**{key: tuple(rows)})
    return inputs


def single_values(measured: Measured) -> Iterator[tuple[Group, Line]]:
    for field in measured.edition.fields.values():
        for line in outline.lines(field):
            in_block = len(line.keys) > 1
            yield Group(field.name, field.label) if in_block else Group(GENERAL, Text("form.general")), line


def row_values(measured: Measured, inputs: Record) -> Iterator[tuple[Group, Line]]:
    edition, slots = measured.edition, _slots(measured)
    collector = collector_of(edition)
    for keys, (table, kind) in outline.tables_of(edition.fields).items():
        key, columns = ".".join(keys), fields_of(kind.model, kind.rules).values()
        own = [slot for slot in slots if slot.table == key]
        trials: dict[Slot, int] = {}
        for number, row in enumerate(outline.value_at(inputs, keys)):
            title = Text("web.row", table=table.label, number=number + 1, names=row_name(row))
            items = collector.items(edition.rules, key, row)
            if slot := next((slot for slot in own if slot.holds(row)), None):
                trials[slot] = trials.get(slot, 0) + 1
                title, items = Text("web.trial", condition=slot.title, number=trials[slot]), slot.items
            group = Group(f"{key}.{number}", title, row, items)
            for column in columns:
                if not column.names_row:
                    yield group, Line((*keys, str(number), column.name), column.label, column.kind)


def what_if_fields(measured: Measured, inputs: Record) -> dict[str, Editable]:
    """By their dotted keys. `inputs` are those with spare rows."""
    return {
        ".".join(line.keys): Editable(group, line.label, line.kind, outline.value_at(inputs, line.keys))
        for group, line in (*single_values(measured), *row_values(measured, inputs))
        if isinstance(line.kind, Numeric | Flag | Choice | Choices) and _FIXED.isdisjoint(line.keys)
    }


def _source_of(inputs: Record, keys: Keys) -> Source | None:
    """Of the innermost record's value that holds this one."""
    inner = vars(inputs).get(keys[0])
    return _source_of(inner, keys[1:]) if isinstance(inner, Record) else inputs.sources.get(keys[0])


def fields_by_item(fields: Mapping[str, Editable], inputs: Record, sheet: ScoreSheet) -> dict[str, list[str]]:
    """What a click on an item shows: ids of groups, or of single fields."""
    found: dict[str, dict[str, None]] = {}
    by_source: dict[Source, list[str]] = {}
    for id, field in fields.items():
        group = field.group
        for item_id in group.items:
            found.setdefault(item_id, {})[group.id] = None
        if group.row is None and (source := _source_of(inputs, tuple(id.split(".")))):
            by_source.setdefault(source, []).append(id)
        elif group.row is not None and not group.items:
            for source in group.row.sources.values():
                by_source.setdefault(source, []).append(group.id)
    for id, item in sheet.items.items():
        if id not in found and item.source in by_source:
            found[id] = dict.fromkeys(by_source[item.source])
        elif id in fields:
            found.setdefault(id, {id: None})
    return {item: list(ids) for item, ids in found.items()}


def describe(fields: Mapping[str, Editable], lang: str) -> list[dict[str, object]]:
    titles: dict[str, str] = {}
    described: list[dict[str, object]] = []
    for id, field in fields.items():
        group = field.group
        if group.id not in titles:
            titles[group.id] = title_of(group, lang)
        described.append(
            {
                "id": id,
                "group": titles[group.id],
                "group_id": group.id,
                "in_row": group.row is not None,
                "label": say(field.label, lang),
                "unit": field.kind.unit,
                "value": _as_typed(field.value, lang),
                "options": _options(field, lang),
                "entry": field.entry,
                "asked": field.asked,
                "is_channel": field.is_channel,
            }
        )
    return described


def title_of(group: Group, lang: str) -> str:
    recording = group.row and vars(group.row).get("recording")
    return say(Text("part", whole=group.title, part=recording.name) if recording else group.title, lang)


def _as_typed(value: object, lang: str) -> str:
    if isinstance(value, tuple):
        return "+".join(map(str, value))
    return str(value) if isinstance(value, bool) else say(value, lang)


def _options(field: Editable, lang: str) -> list[tuple[str, str]] | None:
    if isinstance(field.kind, Flag):
        return [(str(answer), say(answer, lang)) for answer in (True, False)]
    if isinstance(field.kind, Choice) and (field.value is None or isinstance(field.value, str)):
        return [(option, say(word(option), lang)) for option in field.kind.options]
    return None

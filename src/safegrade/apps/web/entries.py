"""For a folder without an assessment: the values that complete it, and its files with their places."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from safegrade.apps.web.fields import Editable, Group, row_values, single_values
from safegrade.collect.draft import IN_ROW, LEFT_OUT
from safegrade.collect.measuring import Collection
from safegrade.collect.writing import asked, asked_in, channel_names
from safegrade.core.text import Text, say, verbatim
from safegrade.files.assessment import outline
from safegrade.files.assessment.compounds import ChannelMap
from safegrade.files.assessment.field_types import WORDS, CheckIds, Choice, Choices, FilePath, Flag, Numeric
from safegrade.files.assessment.outline import Line
from safegrade.files.assessment.schema import FieldType
from safegrade.reports.files import file_rows

_NOT_ENTERED = ("format", "protocol", "locked")


def _can_be_typed(kind: FieldType[object]) -> bool:
    """Never a path, since the files are those that were dropped."""
    is_simple = kind.is_text or isinstance(kind, Numeric | Flag | Choice | Choices | CheckIds)
    return is_simple and not isinstance(kind, FilePath)


def with_entries(collection: Collection, what_ifs: Mapping[str, Editable]) -> dict[str, Editable]:
    """What no file gave is an entry, in place of a what-if."""
    entries = {
        key: (id, field) for key, id, field in (*_single_entries(collection), *_row_entries(collection))
    }
    in_order = {key: (key, field) for key, field in what_ifs.items()} | entries
    return dict(in_order.values())


def _single_entries(collection: Collection) -> Iterator[tuple[str, str, Editable]]:
    """Each with its dotted key, and its key among the choices."""
    marked = set(asked(collection))
    for group, line in _with_each_channel(single_values(collection.measured)):
        key, given = ".".join(line.keys), outline.value_at(collection.given, line.keys)
        was_measured = given is None and outline.value_at(collection.measured.inputs, line.keys) is not None
        if line.keys[0] not in _NOT_ENTERED and not was_measured and _can_be_typed(line.kind):
            value = collection.draft.choices.values.get(key) or given
            is_channel = "channels" in line.keys
            yield (
                key,
                key,
                Editable(group, line.label, line.kind, value, True, line.keys in marked, is_channel),
            )


def _row_entries(collection: Collection) -> Iterator[tuple[str, str, Editable]]:
    """Among the choices a row goes by its file, since its number changes as files are moved."""
    draft, measured = collection.draft, collection.measured
    names = {
        row.files[0].path: row.files[0].name for rows in draft.rows.values() for row in rows if row.files
    }
    for group, line in row_values(measured, measured.inputs):
        *table, _, column = line.keys
        name = names.get(vars(group.row).get("recording", Path()))
        if group.row is None or name is None or column == "note" or not _can_be_typed(line.kind):
            continue
        id = f"{name}{IN_ROW}{column}"
        if not group.row.given(column) or id in draft.choices.values or column == "valid":
            value = draft.choices.values.get(id) or vars(group.row)[column]
            is_asked = ".".join((*table, column)).startswith(draft.collector.asked) or column in asked_in(
                group.row
            )
            yield ".".join(line.keys), id, Editable(group, line.label, line.kind, value, True, is_asked)


def _with_each_channel(lines: Iterator[tuple[Group, Line]]) -> Iterator[tuple[Group, Line]]:
    """A block's mapping is one cell in a workbook, and a group of its own here."""
    for group, line in lines:
        if isinstance(line.kind, ChannelMap):
            own = Group(".".join(line.keys), Text("part", whole=group.title, part=line.label))
            yield from ((own, Line((*line.keys, role), verbatim(role), WORDS)) for role in line.kind.roles)
        else:
            yield group, line


def describe_files(collection: Collection, lang: str) -> dict[str, object]:
    """`places` has, for each kind of file, what it can be made by hand; an empty list asks for a point."""
    draft = collection.draft
    places = {
        kind: [(name, say(title, lang)) for name, title in own.items()]
        for kind, own in draft.collector.by_hand.items()
    }
    if draft.slots:
        places["log"] = [(name, say(slot.title, lang)) for name, slot in draft.slots.items()]
    kinds = {found.name: found.kind for found in draft.found}
    statuses = {file.path: file.status for file in collection.measured.collected}
    files = [
        row._asdict() | {"kind": kinds[row.path], "state": statuses[row.path]}
        for row in file_rows(collection.measured.collected, lang)
    ]
    return {"files": files, "places": places, "left_out": LEFT_OUT, "channels": channel_names(collection)}

"""An assessment's single values as a flat list, for blank forms and for changing one of them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from safegrade.core.errors import Place
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text, catalogue, verbatim
from safegrade.files.assessment.compounds import INSPECTED, SIDES, Block, ChannelMap, Checklist, Legs, PerLeg
from safegrade.files.assessment.field_types import FLAG, WORDS
from safegrade.files.assessment.schema import Field, FieldType, Record, fields_of
from safegrade.files.assessment.tables import Table

Keys = tuple[str, ...]


@frozen
class Line:
    keys: Keys
    label: Text
    kind: FieldType[Any]
    hint: object = None
    default: Any = None


def lines(field: Field, keys: Keys = (), label: Text | None = None) -> Iterator[Line]:
    """The single values in a field. A table has none."""
    keys, label, kind = (*keys, field.name), label or field.label, field.kind
    if isinstance(kind, Block):
        for child in kind.fields().values():
            if child.name != "note" or len(keys) == 1:
                title = Text("part", whole=label, part=child.label) if len(keys) > 1 else None
                yield from lines(
                    replace(child, hint=field.hint) if child.name == kind.shorthand else child, keys, title
                )
    elif isinstance(kind, PerLeg):
        for side in SIDES:
            yield Line(
                (*keys, side), Text("part", whole=label, part=Text(f"word.{side}")), kind.number, field.hint
            )
    elif isinstance(kind, Checklist):
        yield Line((*keys, INSPECTED), Text("form.inspected"), FLAG, Text("hint.inspected"))
        hints = field.hint if isinstance(field.hint, Mapping) else {}
        for option in kind.options:
            yield Line((*keys, option), Text(f"word.{option}"), FLAG, hints.get(option))
    elif isinstance(kind, ChannelMap) and len(keys) == 1:
        for role in kind.roles:
            named = Text(f"role.{role}") if f"role.{role}" in catalogue() else verbatim(role)
            yield Line((*keys, role), named, WORDS, field.hint if role == kind.roles[0] else None)
    elif not isinstance(kind, Table):
        yield Line(keys, label, kind, field.hint, field.default)


def tables_of(fields: Mapping[str, Field], keys: Keys = ()) -> dict[Keys, tuple[Field, Table[Any]]]:
    found = {}
    for name, field in fields.items():
        if isinstance(field.kind, Table):
            found[*keys, name] = (field, field.kind)
        elif isinstance(field.kind, Block):
            found |= tables_of(field.kind.fields(), (*keys, name))
    return found


def value_at(node: Any, keys: Keys) -> Any:
    for key in keys:
        if isinstance(node, Mapping):
            node = node.get(key)
        elif node is not None:
            node = node[int(key)] if isinstance(node, tuple) else getattr(node, key)
    return node


def with_value(node: Any, keys: Keys, value: Any, place: Place) -> Any:
    """A copy of `node` with one value changed, or taken out if `value` is None."""
    if not keys:
        return value
    key, rest = keys[0], keys[1:]
    if isinstance(node, tuple):
        n = int(key)
        return (*node[:n], with_value(node[n], rest, value, place), *node[n + 1 :])
    if isinstance(node, Mapping):
        return {name: answer for name, answer in {**node, key: value}.items() if answer is not None}
    if not isinstance(node, Record):
        return replace(node or Legs(), apart=True, **{key: value})
    changed = with_value(getattr(node, key), rest, value, place)
    sources = {name: source for name, source in node.sources.items() if name != key}
    if changed is None:
        changed = fields_of(type(node))[key].default
    else:
        sources[key] = Source(place)
    return node.changed(sources=sources, **{key: changed})


def dotted_keys(fields: Mapping[str, Field]) -> Iterator[str]:
    """The key of every single value, and of every table's columns."""
    for field in fields.values():
        yield from (".".join(line.keys) for line in lines(field))
    for keys, (_, table) in tables_of(fields).items():
        yield from (".".join((*keys, column)) for column in table.columns())

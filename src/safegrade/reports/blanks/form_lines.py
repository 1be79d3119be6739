"""The lines of a form sheet, each with the content's value for it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from safegrade.core.frozen import frozen
from safegrade.core.text import Text, verbatim
from safegrade.files.assessment import outline
from safegrade.files.assessment.compounds import INSPECTED, Block, ChannelMap, Checklist, PerLeg
from safegrade.files.assessment.field_types import PATH, WORDS
from safegrade.files.assessment.outline import Keys, Line
from safegrade.files.assessment.schema import Field
from safegrade.files.assessment.tables import Table
from safegrade.reports.blanks.content import meaning
from safegrade.reports.blanks.guidance import Guidance


@frozen
class FilledLine:
    """A folded line is there, but out of sight until it is asked for."""

    line: Line
    value: object = None
    folded: bool = False


def filled_lines(field: Field, value: object, guidance: Guidance) -> list[FilledLine]:
    """A field's usual lines and, for what is given in a way that they cannot hold, lines that can."""
    given = {line.keys: FilledLine(line, each) for line, each in _given(field, value, ())}
    lines: dict[Keys, FilledLine] = {}
    for usual in outline.lines(field):
        whole = next((keys for keys in given if usual.keys[: len(keys)] == keys), None)
        parts = {keys: each for keys, each in given.items() if _is_below(keys, usual.keys)}
        if whole == usual.keys:
            lines[whole] = FilledLine(usual, given[whole].value)
        elif whole:
            lines[whole] = given[whole]
        elif isinstance(usual.kind, ChannelMap):
            lines |= _roles(usual, usual.kind, parts, guidance)
        else:
            lines |= parts or {usual.keys: FilledLine(usual)}
    return [*lines.values(), *(each for keys, each in given.items() if keys not in lines)]


def unknown_lines(key: str, value: object) -> list[FilledLine]:
    return [FilledLine(line, each) for line, each in _leaves(Line((key,), verbatim(key), WORDS), value)]


def _is_below(keys: Keys, above: Keys) -> bool:
    return len(keys) > len(above) and keys[: len(above)] == above


def _roles(
    line: Line, kind: ChannelMap, given: Mapping[Keys, FilledLine], guidance: Guidance
) -> dict[Keys, FilledLine]:
    """A dummy's channel map is one cell, until a role has a name or names to choose from."""
    used = {keys for keys in (*given, *guidance.choices, *guidance.marked) if _is_below(keys, line.keys)}
    if not used:
        return {line.keys: FilledLine(line)}
    roles = [_part(line, role) for role in kind.roles]
    return {each.keys: FilledLine(each, folded=each.keys not in used) for each in roles} | dict(given)


def _part(line: Line, key: str) -> Line:
    return Line((*line.keys, key), Text("part", whole=line.label, part=key), WORDS)


def _given(field: Field, value: object, above: Keys) -> Iterator[tuple[Line, object]]:
    """Each single value of a field, on a line with its full key. A table's rows have a sheet instead."""
    kind = field.kind
    line = Line(
        (*above, field.name), field.label, kind, None if isinstance(field.hint, Mapping) else field.hint
    )
    if value is None:
        return
    if isinstance(kind, Table):
        if isinstance(value, str):
            yield replace(line, kind=PATH, hint=Text("form.table_in_file")), value
    elif isinstance(kind, Block) and (kind.shorthand or isinstance(value, Mapping)):
        fields = kind.fields()
        for key, each in (value if isinstance(value, Mapping) else {kind.shorthand: value}).items():
            if key in fields:
                yield from _given(fields[key], each, line.keys)
            else:
                yield from _leaves(_part(line, key), each)
    elif isinstance(kind, Checklist) and (answers := meaning(value, kind)) is not None:
        if len(answers) == len(kind.options):
            answers = {INSPECTED: True} | dict(answers)
        yield from _leaves(line, answers)
    elif isinstance(kind, PerLeg) and not isinstance(value, Mapping):
        label = Text("part", whole=field.label, part=Text("form.worse_leg"))
        yield replace(line, label=label, kind=kind.number), value
    elif kind.raw:
        yield line, value
    else:
        yield from _leaves(line, value)


def _leaves(line: Line, value: object) -> Iterator[tuple[Line, object]]:
    if not isinstance(value, Mapping):
        yield line, value
        return
    for key, each in value.items():
        yield from _leaves(_part(line, str(key)), each)

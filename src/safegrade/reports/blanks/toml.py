"""An assessment as commented TOML."""

import datetime
import json
import os
import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from safegrade.core.text import Text, say
from safegrade.files.assessment.compounds import Block, ChannelMap, Checklist, PerLeg
from safegrade.files.assessment.edition import Edition
from safegrade.files.assessment.field_types import Choice, Choices, Flag
from safegrade.files.assessment.outline import Keys
from safegrade.files.assessment.python_values import plain
from safegrade.files.assessment.schema import Field, Record
from safegrade.files.assessment.tables import Table
from safegrade.reports.blanks.content import Content, canonical
from safegrade.reports.blanks.guidance import NO_GUIDANCE, Guidance
from safegrade.reports.blanks.rows import FormRow, form_rows, matrix_cells, offered_columns, spanning
from safegrade.reports.files import file_rows

_LINE, _COMMENT_AT = 110, 34


def literal(value: object) -> str:
    value = plain(value)
    if isinstance(value, Mapping):
        pairs = (f"{_key(key)} = {literal(each)}" for key, each in value.items() if plain(each) is not None)
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list | tuple | set | frozenset):
        return "[" + ", ".join(map(literal, value)) + "]"
    if isinstance(value, Fraction | Decimal):
        value = int(value) if value == int(value) else float(value)
    elif isinstance(value, os.PathLike):
        value = Path(value).as_posix()
    elif isinstance(value, datetime.date | datetime.time):
        value = value.isoformat()
    return json.dumps("" if value is None else value, ensure_ascii=False).replace("\x7f", r"\u007f")


def _key(key: object) -> str:
    return str(key) if re.fullmatch(r"[A-Za-z0-9_-]+", str(key)) else literal(str(key))


def describe(field: Field, lang: str) -> str:
    """A field's name, unit, choices and limits on one line."""
    kind = field.kind
    parts: list[object] = [f"{say(field.label, lang)} ({kind.unit})" if kind.unit else field.label]
    if isinstance(kind, Choice | Choices):
        parts.append(" | ".join(kind.options))
    elif isinstance(kind, Flag):
        parts.append("true | false")
    if not isinstance(field.hint, Mapping):
        parts.append(field.hint)
    if isinstance(kind, PerLeg):
        parts.append(Text("form.per_leg"))
    elif isinstance(kind, Block) and kind.shorthand:
        others = [name for name in kind.fields() if name not in (kind.shorthand, "note")]
        parts.append(Text("form.one_or_parts", parts=others))
    return "; ".join(say(part, lang) for part in parts if part)


def blank_toml(edition: Edition[Any], lang: str) -> bytes:
    return filled_toml(edition, {}, lang, NO_GUIDANCE)


def filled_toml(edition: Edition[Any], content: Mapping[str, object], lang: str, guidance: Guidance) -> bytes:
    writer, given = _Writer(edition, lang, guidance), canonical(edition, content)
    lines = [f"# {say(edition.title, lang)}", *_comment(say(Text("form.toml_help"), lang))]
    lines += [f"{name} = {literal(given.pop(name))}" for name in ("format", "protocol")]
    fields = {name: field for name, field in edition.fields.items() if name not in ("format", "protocol")}
    lines += [*writer.block(fields, (), given), *writer.files(), ""]
    return "\n".join(lines).encode(errors="replace")


def _comment(text: str, indent: str = "") -> list[str]:
    start = f"# {indent}"
    printable = re.sub(r"[\x00-\x1f\x7f]", " ", text)
    return textwrap.wrap(
        printable, _LINE, initial_indent=start, subsequent_indent=start, break_on_hyphens=False
    )


def _has_own_heading(field: Field, value: object) -> bool:
    kind = field.kind
    is_nested = isinstance(kind, ChannelMap) or (isinstance(kind, Block) and not kind.shorthand)
    return is_nested and (value is None or isinstance(value, Mapping))


class _Writer:
    """Each method gives the lines of one part. A key that has no value is a comment."""

    def __init__(self, edition: Edition[Any], lang: str, guidance: Guidance) -> None:
        self.listed, self.lang, self.guidance = edition.blank(), lang, guidance

    def block(self, fields: Mapping[str, Field], keys: Keys, given: Content) -> Iterator[str]:
        nested = [field for name, field in fields.items() if _has_own_heading(field, given.get(name))]
        for name, field in fields.items():
            if isinstance(field.kind, Table):
                yield from self._table(field, field.kind, (*keys, name), given.get(name, []))
            elif field not in nested and (name != "note" or name in given):
                yield from self._value(field, (*keys, name), given.get(name))
        yield from (f"{_key(key)} = {literal(value)}" for key, value in given.items() if key not in fields)
        for field in nested:
            inner, values = (*keys, field.name), given.get(field.name, {})
            yield from ("", f"[{'.'.join(inner)}]  # {say(field.label, self.lang)}")
            if isinstance(field.kind, Block):
                yield from self.block(field.kind.fields(), inner, values)
            elif isinstance(field.kind, ChannelMap):
                yield from self._channels(field.kind, inner, values)

    def _mark(self, keys: Keys) -> str:
        return f"{say(Text('form.mark'), self.lang)} " if self.guidance.marks(keys) else ""

    def _choices(self, keys: Keys) -> list[str]:
        names = self.guidance.choices.get(keys)
        return _comment(say(Text("form.choices", names=list(names)), self.lang), "    ") if names else []

    def _value(self, field: Field, keys: Keys, value: object) -> Iterator[str]:
        is_checklist = isinstance(field.kind, Checklist)
        about = say(Text("form.findings_help"), self.lang) if is_checklist else describe(field, self.lang)
        if value is not None:
            yield f"{field.name} = {literal(value)}".ljust(_COMMENT_AT) + f"  # {about}"
        else:
            has_default = field.default not in (None, (), {}) and not isinstance(field.default, Record)
            example = "[]" if is_checklist else literal(field.default) if has_default else ""
            yield f"# {field.name} = {example}".ljust(_COMMENT_AT) + f"  # {self._mark(keys)}{about}"
        for option in field.kind.options if isinstance(field.kind, Checklist) else ():
            yield f"#     {option}: {say(Text(f'word.{option}'), self.lang)}"
        yield from self._choices(keys)

    def _channels(self, kind: ChannelMap, keys: Keys, given: Content) -> Iterator[str]:
        yield from _comment(say(Text("form.roles", roles=" ".join(kind.roles)), self.lang))
        for role in dict.fromkeys([*given, *kind.roles]):
            choices, mark = self._choices((*keys, role)), self._mark((*keys, role))
            if given.get(role) is not None:
                yield f"{_key(role)} = {literal(given[role])}"
            elif choices or (*keys, role) in self.guidance.marked:
                yield f"# {role} = ".ljust(_COMMENT_AT) + (f"  # {mark}" if mark else "")
            yield from choices

    def _table(
        self, field: Field, table: Table[Any], keys: Keys, given: str | list[Content]
    ) -> Iterator[str]:
        yield from ("", *_comment(self._mark(keys) + describe(field, self.lang)))
        if isinstance(given, str):
            yield f"{field.name} = {literal(given)}"
            return
        listed = self.listed.get(field.name, ())
        columns = offered_columns(table, listed, ())
        for column in (*columns.naming, *columns.results, *columns.trailing):
            yield from _comment(f"{column.name}: {describe(column, self.lang)}", "    ")
        if columns.seldom:
            names = [column.name for column in columns.seldom]
            yield from _comment(say(Text("form.seldom", names=names), self.lang), "    ")
        cells = matrix_cells(table, given, "en")
        rows = (
            self._matrix(cells)
            if cells
            else [self._row(row, keys) for row in form_rows(table, listed, given)]
        )
        yield from (f"{field.name} = [", *rows, "]") if rows else (f"# {field.name} = []",)

    def _row(self, row: FormRow, keys: Keys) -> str:
        own = (*keys, str(row.number))
        asked = [each[-1] for each in self.guidance.marked if each[:-1] == own and each[-1] not in row.given]
        notes = [say(row.listed.info, self.lang)]
        if asked or own in self.guidance.marked:
            notes.insert(0, self._mark((*own, *asked[:1])) + ", ".join(sorted(asked)))
        note = "; ".join(filter(None, notes))
        written = literal({**row.listed.values, **row.values})
        return f"  {written},  # {note}" if note else f"  {written},"

    def _matrix(self, cells: Mapping[tuple[int, int], object]) -> list[str]:
        columns = spanning([column for _, column in cells])
        lines: list[Sequence[object]] = [[say(Text("form.matrix_corner"), self.lang), *columns]]
        for row in sorted({row for row, _ in cells}, reverse=True):
            lines.append([row, *(cells.get((row, column)) for column in columns)])
        return [f"  {literal(line)}," for line in lines]

    def files(self) -> Iterator[str]:
        if self.guidance.files:
            yield from ("", f"# {say(Text('report.files'), self.lang)}")
        for row in file_rows(self.guidance.files, self.lang):
            use = " · ".join(filter(None, (row.status, row.taken_for, row.remark)))
            yield from _comment(say(Text("about", what=row.path, text=use), self.lang), "    ")

"""A blank assessment as commented TOML."""

import json
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from safegrade.core.text import Text, say
from safegrade.core.version import FORMAT
from safegrade.files.assessment.compounds import Block, ChannelMap, Checklist, PerLeg
from safegrade.files.assessment.edition import BlankRow, Edition
from safegrade.files.assessment.field_types import Choice, Choices, Flag
from safegrade.files.assessment.outline import Keys
from safegrade.files.assessment.schema import Field, Record
from safegrade.files.assessment.tables import Table
from safegrade.reports.blanks import offered_columns


def literal(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {literal(each)}" for key, each in value.items()) + " }"
    return say(value, "en") if isinstance(value, Fraction) else json.dumps(value, ensure_ascii=False)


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
        parts.append(
            Text(
                "form.one_or_parts",
                parts=[name for name in kind.fields() if name not in (kind.shorthand, "note")],
            )
        )
    return "; ".join(say(part, lang) for part in parts if part)


def blank_toml(edition: Edition[Any], lang: str) -> bytes:
    head = [f"# {say(edition.title, lang)}", *_comment(say(Text("form.toml_help"), lang))]
    head += [f"format = {FORMAT}", f'protocol = "{edition.id}"']
    return "\n".join([*head, *_block(edition.fields, (), edition.blank(), lang), ""]).encode()


def _comment(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(
        text, 110, initial_indent=f"# {indent}", subsequent_indent=f"# {indent}", break_on_hyphens=False
    )


def _block(
    declared: Mapping[str, Field], keys: Keys, rows: Mapping[str, Sequence[BlankRow]], lang: str
) -> Iterator[str]:
    fields = [field for name, field in declared.items() if name not in ("format", "protocol", "note")]
    nested = [
        f
        for f in fields
        if isinstance(f.kind, ChannelMap) or (isinstance(f.kind, Block) and not f.kind.shorthand)
    ]
    for field in fields:
        if isinstance(field.kind, Table):
            yield from _table(field, field.kind, rows.get(field.name, ()), lang)
        elif isinstance(field.kind, Checklist):
            yield f"# {field.name} = []  # {say(Text('form.findings_help'), lang)}"
            yield from (
                f"#     {option}: {say(Text(f'word.{option}'), lang)}" for option in field.kind.options
            )
        elif field not in nested:
            default = (
                ""
                if field.default in (None, ()) or isinstance(field.default, Record)
                else literal(field.default)
            )
            yield f"# {field.name} = {default}".ljust(34) + f"  # {describe(field, lang)}"
    for field in nested:
        yield from ("", f"[{'.'.join((*keys, field.name))}]  # {say(field.label, lang)}")
        if isinstance(field.kind, Block):
            yield from _block(field.kind.fields(), (*keys, field.name), rows, lang)
        elif isinstance(field.kind, ChannelMap):
            yield from _comment(say(Text("form.roles", roles=" ".join(field.kind.roles)), lang))


def _table(field: Field, table: Table[Any], rows: Sequence[BlankRow], lang: str) -> Iterator[str]:
    yield from ("", *_comment(describe(field, lang)))
    for column in offered_columns(table, rows):
        yield from _comment(f"{column.name}: {describe(column, lang)}", "    ")
    if not rows:
        yield f"# {field.name} = []"
        return
    yield f"{field.name} = ["
    for row in rows:
        yield f"  {literal(row.values)}," + (f"  # {say(row.info, lang)}" if row.info else "")
    yield "]"

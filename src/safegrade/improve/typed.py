"""An assessment written out as plain data, with what was measured given as if it had been typed."""

import datetime
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from safegrade.core.bands import Bands
from safegrade.files.assessment.compounds import SIDES, Checklist, Legs
from safegrade.files.assessment.field_types import FilePath
from safegrade.files.assessment.recording_paths import FilePaths, as_written
from safegrade.files.assessment.schema import FieldType, Record, fields_of


def as_mapping(record: Record, rules: object, complete: bool, is_row: bool = False) -> dict[str, Any]:
    """In an incomplete assessment a row that could not be measured keeps its recording, and so its gap."""
    mapping: dict[str, Any] = {}
    for name, field in fields_of(type(record), rules).items():
        value = getattr(record, name)
        if isinstance(value, Record):
            if block := as_mapping(value, rules, complete):
                mapping[name] = block
        elif isinstance(value, tuple) and value and isinstance(value[0], Record):
            mapping[name] = [as_mapping(row, rules, complete, is_row=True) for row in value]
        elif value is None or not record.given(name):
            continue
        elif isinstance(field.kind, FilePaths):
            mapping[name] = [str(path) for path in value]
        elif not isinstance(field.kind, FilePath):
            mapping[name] = _plain(value, field.kind)
        elif is_row and record.gaps and not complete:
            mapping[name] = as_written(value)
    return mapping


def _plain(value: Any, kind: FieldType[Any]) -> Any:
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 else float(value)
    if isinstance(value, Legs):
        legs = {
            side: _plain(each, kind) for side, each in zip(SIDES, value.both, strict=True) if each is not None
        }
        return legs if value.apart else legs[SIDES[0]]
    if isinstance(kind, Checklist) and len(value) == len(kind.options):
        return [name for name, found in value.items() if found]
    if isinstance(value, Bands | tuple):
        return [_plain(each, kind) for each in (value.edges if isinstance(value, Bands) else value)]
    if isinstance(value, datetime.datetime):
        return value.isoformat()
    return dict(value) if isinstance(value, Mapping) else value

"""Blank assessments that list every condition, written from a protocol's declared inputs."""

from collections.abc import Sequence
from typing import Any

from safegrade.files.assessment.edition import BlankRow
from safegrade.files.assessment.folders import Folders
from safegrade.files.assessment.schema import Field
from safegrade.files.assessment.tables import Table

_LAST = ("recording", "valid", "skipped", "time_shift_s", "accept", "note")


def offered_columns(table: Table[Any], rows: Sequence[BlankRow]) -> list[Field]:
    """What names the condition first, then the results, then what is seldom typed."""
    fields = list(table.columns().values())
    if isinstance(table, Folders):
        return [field for field in fields if field.name in ("folder", "pattern", *table.shared)]
    naming = {name for row in rows for name in row.values}
    return sorted(
        fields, key=lambda field: (not (field.required or field.name in naming), field.name in _LAST)
    )

"""Blank assessments that list every condition, written from a protocol's declared inputs."""

from collections.abc import Sequence

from safegrade.assessment.folders import Folders
from safegrade.assessment.schema import Field
from safegrade.assessment.tables import Table
from safegrade.protocols.base import BlankRow

_LAST = ("recording", "valid", "skipped", "note")


def offered_columns(table: Table, rows: Sequence[BlankRow]) -> list[Field]:
    """What names the condition first, then the results, then what is seldom typed."""
    fields = list(table.columns().values())
    if isinstance(table, Folders):
        return [field for field in fields if field.name in ("folder", "pattern", *table.shared)]
    naming = {name for row in rows for name in row.values}
    return sorted(
        fields, key=lambda field: (not (field.required or field.name in naming), field.name in _LAST)
    )

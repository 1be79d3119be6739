"""What each file of a folder was taken for, in words."""

from collections.abc import Iterable
from typing import NamedTuple

from safegrade.core.collected import CollectedFile, Status
from safegrade.core.text import Text, say

_TONES: dict[Status, str] = {"unplaced": "red", "invalid": "yellow", "placed": "green", "ignored": "grey"}
FILE_COLUMNS = {
    "column.file": 56,
    "column.status": 14,
    "column.taken_for": 50,
    "column.why": 70,
}  # and widths


class FileRow(NamedTuple):
    """The cells under `FILE_COLUMNS`, and the tone of the status."""

    path: str
    status: str
    taken_for: str
    remark: str
    tone: str


def file_rows(files: Iterable[CollectedFile], lang: str) -> list[FileRow]:
    """Those that need attention first."""
    order = list(_TONES)
    return [
        FileRow(
            each.path,
            say(Text(f"file_status.{each.status}"), lang),
            say(each.taken_for, lang),
            say(each.remark, lang),
            _TONES[each.status],
        )
        for each in sorted(files, key=lambda each: order.index(each.status))
    ]

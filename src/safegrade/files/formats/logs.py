"""Hands a single file to the reader of its format, which its first bytes tell."""

from collections.abc import Sequence
from pathlib import Path

from safegrade.core.errors import refusal
from safegrade.files.formats import can_logs, columns, esmini, unread, vbo
from safegrade.files.formats.files import Files
from safegrade.files.formats.grids import is_workbook, parse_grids
from safegrade.files.formats.recording import Channel, Recording
from safegrade.files.formats.text import decode


def read(path: Path, head: bytes, files: Files, time_name: str, databases: Sequence[Path]) -> Recording:
    place = files.place(path)

    def can_signals(log: can_logs.CanLog, needed: bool) -> list[Channel]:
        """Frames beside a file's other channels are passed over if no DBC describes them."""
        from safegrade.files.formats import dbc

        found = dbc.channels(log, databases, files)
        if needed and not found:
            raise refusal(dbc.why_none(log, list(map(files.name, databases))), place)
        return found

    if head.startswith((b"MDF ", b"UnFinMF")):
        from safegrade.files.formats import mdf

        return mdf.read(files.read(path), place, can_signals)
    if head.startswith(b"TDSm"):
        from safegrade.files.formats import tdms

        return tdms.read(files.read(path), place, time_name)
    if not is_workbook(head) and (format := can_logs.format_of(head)):
        log = can_logs.read(files.read(path), format, place)
        return Recording(place, f"CAN ({format})", can_signals(log, needed=True), clock=log.clock)
    if reason := unread.why_unread(path.name, head):
        raise refusal(reason, place)
    if esmini.is_log(head):
        return esmini.read(decode(files.read(path), place), place)
    if path.suffix.lower() == ".vbo":
        return vbo.read(decode(files.read(path), place), place)
    return columns.read(parse_grids(files.read(path), place), place, time_name)

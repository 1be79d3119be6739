"""The frames of a CAN log: Vector's .asc and .blf, PEAK's .trc and candump, read through python-can."""

import datetime
import io
import logging
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Any, Literal, NamedTuple

from safegrade.core.errors import Place, refusal
from safegrade.core.extras import require
from safegrade.core.text import Text
from safegrade.files.formats.recording import Clock
from safegrade.files.formats.text import decode
from safegrade.files.formats.times import start_clock

CanFormat = Literal["ASC", "BLF", "TRC", "candump"]
_SIGNS: dict[CanFormat, re.Pattern[str]] = {
    "ASC": re.compile(r"^\s*base\s+(hex|dec)\b|^\s*\d+\.\d+\s+\d+\s+\w+\s+[RT]x\s+d\s+\d", re.I | re.M),
    "TRC": re.compile(r"^;\$FILEVERSION|^\s*\d+\)\s+[\d.]+\s+(?:[RT]x\s+)?[0-9A-F]{3,8}\s+\d\s", re.M),
    "candump": re.compile(r"\A\(\d+\.\d+\) \S+ [0-9A-F]+#", re.I),
}
_HEADER_BYTES = 2000
_ASC_EVENT = re.compile(r"^[ \t]*(\d+\.\d+)([ \t].*)$", re.M)
_ASC_DATE = re.compile(r"^date +\S+ +(\w{3} +\d+ +[\d:]+)(\.\d+)?( +[ap]m)? +(\d{4})", re.I | re.M)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


class Sender(NamedTuple):
    """What tells one stream of frames from another."""

    bus: str
    id: int
    extended: bool


class Frame(NamedTuple):
    time_s: float
    data: bytes


@dataclass
class CanLog:
    frames: dict[Sender, list[Frame]] = field(default_factory=dict)
    clock: Clock | None = None

    def add(self, sender: Sender, time_s: float, data: bytes) -> None:
        self.frames.setdefault(sender, []).append(Frame(time_s, data))


def format_of(head: bytes) -> CanFormat | None:
    if head.startswith(b"LOGG") and b"\0" in head[:16]:
        return "BLF"
    text = (
        head[:_HEADER_BYTES]
        .replace(b"\0", b"")
        .replace(b"\r", b"\n")
        .lstrip(b"\xef\xbb\xbf\xff\xfe")
        .decode("latin-1")
    )
    return next((name for name, sign in _SIGNS.items() if sign.search(text)), None)


def read(data: bytes, format: CanFormat, place: Place) -> CanLog:
    """Its time counts from the start of the measurement, as the logger's own program shows it."""
    library = require("can")
    logging.getLogger("can").setLevel(logging.CRITICAL)
    # The last line may have been cut inside a byte.
    text = "" if format == "BLF" else decode(data, place).rpartition("\n")[0] + "\n"
    try:
        if format == "BLF":
            reader = library.BLFReader(io.BytesIO(data))
            return _collected(reader, reader.start_timestamp)
        if format == "ASC":
            log = _collected(library.ASCReader(io.StringIO(_plain_asc(text))), 0.0)
            log.clock = _asc_clock(text)
            return log
        if format == "TRC":
            reader = library.TRCReader(io.StringIO(text))
            messages = list(reader)
            return _collected(messages, reader.start_time.timestamp() if reader.start_time else 0.0)
        messages = list(library.CanutilsLogReader(io.StringIO(text)))
        log = _collected(messages, messages[0].timestamp)
        log.clock = Clock(messages[0].timestamp, dated=True, stamped=True)
        return log
    except Exception:  # python-can reports damage with many kinds of error
        raise refusal(Text("error.bad_can_log", format=format), place) from None


def _collected(messages: Iterable[Any], start_s: float) -> CanLog:
    log = CanLog(clock=start_clock(datetime.datetime.fromtimestamp(start_s, datetime.UTC)))
    for message in messages:
        if not (message.is_error_frame or message.is_remote_frame):
            sender = Sender(str(message.channel), message.arbitration_id, message.is_extended_id)
            log.add(sender, round(message.timestamp - start_s, 6), bytes(message.data))
    return log


def _plain_asc(text: str) -> str:
    """With absolute times below a full header: python-can ignores `relative`, and skips a line otherwise."""
    events = _ASC_EVENT.findall(text)
    stamps = [float(stamp) for stamp, _ in events]
    # Some tools write "relative" above times that count from the start.
    rising = sum(later > earlier for earlier, later in pairwise(stamps))
    falling = sum(later < earlier for earlier, later in pairwise(stamps))
    if re.search(r"timestamps\s+relative", text[:_HEADER_BYTES], re.I) and rising <= 10 * (falling + 1):
        stamps = list(accumulate(stamps))
    base = "dec" if re.search(r"^\s*base\s+dec", text[:_HEADER_BYTES], re.I | re.M) else "hex"
    lines = (f"{stamp:.6f}{rest}\n" for stamp, (_, rest) in zip(stamps, events, strict=True))
    return f"base {base} timestamps absolute\ninternal events logged\n{''.join(lines)}"


def _asc_clock(text: str) -> Clock | None:
    """From a header such as `date Mon Mar 9 02:03:20.000 pm 2026`; None in another language."""
    date = _ASC_DATE.search(text[:_HEADER_BYTES])
    if date is None:
        return None
    with suppress(ValueError):
        month, day, time = date[1].lower().split()
        hour, minute, second = map(int, time.split(":"))
        if date[3]:
            hour = hour % 12 + (12 if "p" in date[3].lower() else 0)
        start = datetime.datetime(int(date[4]), _MONTHS.index(month) + 1, int(day), hour, minute, second)
        return start_clock(start + datetime.timedelta(seconds=float(date[2] or 0)))
    return None

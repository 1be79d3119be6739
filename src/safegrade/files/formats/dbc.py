"""The signals in CAN frames, decoded by DBC files through cantools."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from safegrade.core.arrays import Array
from safegrade.core.errors import Place, refusal
from safegrade.core.extras import require
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats.can_logs import CanLog, Frame, Sender
from safegrade.files.formats.files import Files
from safegrade.files.formats.recording import Channel, Samples, number_repeats
from safegrade.files.formats.states import with_states
from safegrade.files.formats.text import clip, decode
from safegrade.files.formats.times import on_own_time

Message = Any  # of cantools, as is Signal
Signal = Any
_ANY_SOURCE = 0xFE  # the address that J1939 databases give a message which any unit may send
_FIRST_BROADCAST_FORMAT = 0xF0  # below it, the next byte of an id is a destination and not part of the PGN
_ERROR, _NOT_AVAILABLE, _RESERVED = "Error", "Not available", "Reserved"


@frozen
class _Stream:
    """The frames that one sender gave for one message."""

    message: Message
    sender: Sender
    frames: list[Frame]

    @property
    def is_exact(self) -> bool:
        return bool(self.sender.id == self.message.frame_id)

    @cached_property
    def decoded(self) -> list[dict[str, float]]:
        """The raw values in each frame. One with a multiplexer value that the DBC lacks has none."""
        known: dict[bytes, dict[str, float]] = {frame.data: {} for frame in self.frames}
        failure = require("cantools").database.DecodeError
        for data in known:
            with suppress(failure):
                known[data] = self.message.decode(
                    data, decode_choices=False, scaling=False, allow_truncated=True
                )
        return [known[frame.data] for frame in self.frames]

    def signals(self) -> list[Signal]:
        if not self.message.is_multiplexed():
            return list(self.message.signals)
        sent = {name for values in self.decoded for name in values}
        return [signal for signal in self.message.signals if signal.name in sent]

    def raw(self, signal: Signal) -> tuple[Array, Array]:
        """The times at which a signal was sent, and its raw values."""
        rows = [
            (frame.time_s, values[signal.name])
            for frame, values in zip(self.frames, self.decoded, strict=True)
            if signal.name in values
        ]
        time, values = np.array(rows, float).reshape(-1, 2).T
        return time, values

    def offers(self, signal: Signal) -> bool:
        """A J1939 unit fills the signals that it does not have with "not available"."""
        levels = np.unique(self.raw(signal)[1]).tolist()
        return any(_j1939_state(self.message, signal, level) != _NOT_AVAILABLE for level in levels)

    def samples(self, signal: Signal) -> Samples:
        time, raw = self.raw(signal)
        names = {
            level: state
            for level in np.unique(raw).tolist()
            if (state := _j1939_state(self.message, signal, level))
        }
        names |= {level: str(name) for level, name in (signal.choices or {}).items()}
        scale, offset = float(signal.scale), float(signal.offset)
        values = np.where(np.isfinite(raw), raw * scale + offset, np.nan)
        labels = {float(level) * scale + offset: name for level, name in names.items()}
        return with_states(on_own_time(Samples(time, values, signal.unit or "")), labels)


def channels(log: CanLog, paths: Sequence[Path], files: Files) -> list[Channel]:
    """A signal is called by its own name, or `Message.Signal` where that name comes twice.

    Frames of different senders or buses are never mixed: each gives a channel, marked with `@` and its id.
    """
    by_pgn: dict[int, list[Sender]] = {}
    for sender in log.frames:
        by_pgn.setdefault(_pgn(sender.id), []).append(sender)
    messages = [each for path in paths for each in _messages(files.read(path), files.place(path))]
    claimed = {message.frame_id for message in messages if message.is_extended_frame}
    found: list[Channel] = []
    for message in messages:
        senders = [each for each in by_pgn.get(_pgn(message.frame_id), ()) if _sends(each, message, claimed)]
        found += _message_channels([_Stream(message, each, log.frames[each]) for each in senders])
    uses = Counter(_without_message(channel.name) for channel in found)
    short = [
        each.name if uses[_without_message(each.name)] > 1 else _without_message(each.name) for each in found
    ]
    return [
        Channel(name, each.load, aliases=(each.name, *each.aliases))
        for name, each in zip(number_repeats(short), found, strict=True)
    ]


def why_none(log: CanLog, databases: Sequence[str]) -> Text:
    """Why a log gave no channel."""
    if not log.frames:
        return Text("error.no_frames")
    ids = [f"0x{id:X}" for id in sorted({sender.id for sender in log.frames})[:10]]
    return Text("error.other_dbc", names=databases, ids=ids) if databases else Text("error.no_dbc")


def _without_message(name: str) -> str:
    return name.partition(".")[2]


@lru_cache(maxsize=8)  # a campaign's logs share their databases
def _messages(data: bytes, place: Place) -> list[Message]:
    library = require("cantools")
    logging.getLogger("cantools").setLevel(logging.CRITICAL)
    text = decode(data, place)
    try:
        return list(library.database.load_string(text, "dbc", strict=False).messages)
    except Exception as error:  # cantools reports bad syntax and bad content with many kinds of error
        line = str(error).partition("line ")[2].partition(",")[0]
        at = Place(place.file, row=int(line) if line.isdecimal() else None)
        raise refusal(Text("error.bad_dbc", name=clip(place.file)), at) from None


def _pgn(id: int) -> int:
    group = id >> 8 & 0x3FFFF
    return group if group >> 8 & 0xFF >= _FIRST_BROADCAST_FORMAT else group & 0x3FF00


def _is_j1939(message: Message) -> bool:
    marked = message.protocol == "j1939" or message.frame_id & 0xFF == _ANY_SOURCE
    return bool(message.is_extended_frame and marked)


def _sends(sender: Sender, message: Message, claimed: set[int]) -> bool:
    """Of a sender with the message's PGN. An id that has a message of its own is left to that."""
    if sender.id == message.frame_id:
        return bool(sender.extended == message.is_extended_frame)
    return sender.extended and _is_j1939(message) and sender.id not in claimed


def _message_channels(streams: list[_Stream]) -> Iterator[Channel]:
    carriers: dict[str, list[_Stream]] = {}
    for stream in streams:
        for signal in stream.signals():
            carriers.setdefault(signal.name, []).append(stream)
    for name, own in carriers.items():
        message = own[0].message
        signal, full = message.get_signal_by_name(name), f"{message.name}.{name}"
        if len(own) > 1:
            own = [stream for stream in own if stream.offers(signal)] or own[:1]
        preferred = [stream for stream in own if stream.is_exact] or own
        buses = sorted({stream.sender.bus for stream in own})
        for stream in own:
            mark = f"@{stream.sender.id:X}"
            if len(buses) > 1:
                mark += f"/{buses.index(stream.sender.bus) + 1}"
            is_preferred = any(stream is each for each in preferred)
            aliases = (name + mark, full + mark, *((name, full) if is_preferred else ()))
            shown = full if is_preferred and len(preferred) == 1 else full + mark
            yield Channel(shown, partial(stream.samples, signal), aliases=aliases)


def _j1939_state(message: Message, signal: Signal, raw: float) -> str | None:
    """SAE J1939-71 keeps the top of a range for states: a first byte above 250, or the last two values."""
    if not _is_j1939(message) or signal.is_signed or signal.is_float or signal.length < 2:
        return None
    if signal.length < 8 or signal.length % 4:
        return {1: _NOT_AVAILABLE, 2: _ERROR}.get(2**signal.length - int(raw))
    top = int(raw) >> signal.length - 8
    return {0xFF: _NOT_AVAILABLE, 0xFE: _ERROR}.get(top, _RESERVED) if top > 0xFA else None

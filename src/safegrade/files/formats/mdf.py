"""ASAM MDF 3 and 4, read through asammdf."""

import io
import logging
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from safegrade.core.arrays import EMPTY, Array
from safegrade.core.errors import Place, refusal
from safegrade.core.extras import require
from safegrade.core.text import Text
from safegrade.files.formats import states, units
from safegrade.files.formats.can_logs import CanLog, Sender
from safegrade.files.formats.recording import Channel, Recording, Samples, iso_code, number_repeats
from safegrade.files.formats.text import decode_name
from safegrade.files.formats.times import start_clock

CanSignals = Callable[[CanLog, bool], list[Channel]]  # of frames, and whether the file has nothing else
_FRAMES = "CAN_DataFrame"
_BUS_EVENTS = ("CAN_DataFrame", "CAN_ErrorFrame", "CAN_RemoteFrame", "CAN_OverloadFrame", "LIN_Frame")
_ID_BITS = 0x1FFFFFFF  # some loggers keep the flag of an extended id above them
_LONGEST_STANDARD_ID = 0x7FF


def read(data: bytes, place: Place, can_signals: CanSignals) -> Recording:
    library = require("asammdf")
    logging.getLogger("asammdf").setLevel(logging.CRITICAL)
    try:
        log = library.MDF(io.BytesIO(data))
        frames, facts, clock = _frames(log), _facts(log), start_clock(log.header.start_time)
    except Exception:  # asammdf reports damage with many kinds of error
        raise refusal(Text("error.bad_mdf"), place) from None
    recording = Recording(place, "MDF", facts=facts, clock=clock)
    for group, each in enumerate(log.groups):
        for index, channel in enumerate(each.channels):
            name = _written(log, channel.name)
            is_bus_event = name.startswith(_BUS_EVENTS) or (
                frames.frames and not each.channel_group.cycles_nr
            )
            if index != log.masters_db.get(group) and not is_bus_event:
                load = partial(_load, log, name, group, index, place)
                recording.channels.append(
                    Channel(name, load, iso_code(name), (name, units.split_unit(name)[0]))
                )
    if frames.frames:
        recording.channels += can_signals(frames, not recording.channels)
    unique = number_repeats([each.name for each in recording.channels])
    recording.channels = [
        replace(each, name=name) for each, name in zip(recording.channels, unique, strict=True)
    ]
    return recording


def _facts(log: Any) -> dict[str, str]:
    stated = {
        "comment": re.sub(r"(<[^>]*>|\s)+", " ", _written(log, log.header.comment)),
        "project": _written(log, log.header.project),
        "subject": _written(log, log.header.subject),
    }
    return {key: value.strip() for key, value in stated.items() if value.strip()}


def _frames(log: Any) -> CanLog:
    """The raw CAN frames, as ASAM's bus logging keeps them."""
    found = CanLog()
    for group, each in enumerate(log.groups):
        names = {channel.name for channel in each.channels}
        if not each.channel_group.cycles_nr or not names >= {f"{_FRAMES}.ID", f"{_FRAMES}.DataBytes"}:
            continue
        fields = {
            key: log.get(f"{_FRAMES}.{key}", group=group, raw=True, ignore_invalidation_bits=True)
            for key in ("ID", "IDE", "BusChannel", "DataLength", "DataBytes")
            if f"{_FRAMES}.{key}" in names
        }
        columns = {key: signal.samples for key, signal in fields.items()}
        ids = columns["ID"].astype(np.int64)
        extended = (ids > _LONGEST_STANDARD_ID) | (columns.get("IDE", 0) != 0)
        buses = columns.get("BusChannel", np.zeros(len(ids), int))
        senders = map(Sender, map(str, buses.tolist()), (ids & _ID_BITS).tolist(), extended.tolist())
        lengths = columns["DataLength"].tolist() if "DataLength" in columns else [None] * len(ids)
        rows = zip(senders, fields["ID"].timestamps.tolist(), columns["DataBytes"], lengths, strict=True)
        for sender, time_s, payload, length in rows:
            found.add(sender, time_s, payload.tobytes()[:length])
    for frames in found.frames.values():
        frames.sort(key=lambda frame: frame.time_s)  # one sender's may lie in several groups
    return found


def _load(log: Any, name: str, group: int, index: int, place: Place) -> Samples:
    try:
        signal = log.get(group=group, index=index, raw=True)  # samples flagged invalid are left out
        unit = _written(log, signal.unit) or units.split_unit(name)[1]
        if signal.samples.ndim != 1 or signal.samples.dtype.kind not in "biufSU":
            return Samples(EMPTY, EMPTY, unit)
        values, labels = _physical(signal.samples, signal.conversion, unit)
    except Exception:
        raise refusal(Text("error.bad_mdf"), place) from None
    values = np.where(np.isfinite(values), values, np.nan)
    return states.with_states(Samples(np.asarray(signal.timestamps, float), values, unit), labels)


def _written(log: Any, text: str | None) -> str:
    """MDF 3 is in the code page of the PC that wrote it, which asammdf takes for Latin-1."""
    if not text or text.isascii() or log.version >= "4":
        return text or ""
    return _text(text.encode("latin-1", "replace"))


def _text(value: bytes | str) -> str:
    return (value if isinstance(value, str) else decode_name(value.partition(b"\0")[0])).strip()


def _physical(raw: NDArray[Any], conversion: Any, unit: str) -> tuple[Array, dict[float, str]]:
    """The values, and the names of those that are states."""
    if raw.dtype.kind in "SU":
        return states.from_texts([_text(each) for each in raw.tolist()], unit)
    if conversion is None:
        return raw.astype(float), {}
    converted = conversion.convert(raw, as_object=True)
    listed = _listed_values(conversion)
    if converted.dtype.kind in "biuf" and not listed:
        return converted.astype(float), {}
    levels = np.unique(np.concatenate((raw, np.array(listed).astype(raw.dtype))))
    meanings = [_meaning(each) for each in conversion.convert(levels, as_object=True).tolist()]
    scale = conversion.referenced_blocks.get("default_addr")  # a conversion for the values without a name
    values = levels.astype(float)
    if hasattr(scale, "convert"):
        values = scale.convert(values, ignore_value2text_conversions=True).astype(float)
    labels = {}
    for number, meaning in enumerate(meanings):
        if isinstance(meaning, float):
            values[number] = meaning
        elif meaning:
            labels[float(values[number])] = meaning
    return values[np.searchsorted(levels, raw)], labels


def _listed_values(conversion: Any) -> list[float]:
    """The raw values that a table of texts names, whether they occur or not."""
    if not any(key.startswith("text_") for key in conversion.referenced_blocks or ()):
        return []
    entries = range(len(conversion.referenced_blocks))
    keys = (f"{stem}_{number}" for number in entries for stem in ("val", "param_val", "lower"))
    return [conversion[key] for key in keys if hasattr(conversion, key)]


def _meaning(converted: bytes | str | float) -> float | str:
    return _text(converted) if isinstance(converted, bytes | str) else float(converted)

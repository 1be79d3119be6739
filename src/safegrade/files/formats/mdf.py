"""ASAM MDF 3 and 4, read through asammdf."""

import io
import logging
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from safegrade.core.arrays import EMPTY, Array
from safegrade.core.errors import Place, refusal
from safegrade.core.extras import require
from safegrade.core.text import Text
from safegrade.files.formats import states, units
from safegrade.files.formats.recording import Channel, Recording, Samples, iso_code, number_repeats, numbers
from safegrade.files.formats.text import decode_name


def read(data: bytes, place: Place) -> Recording:
    library = require("asammdf")
    logging.getLogger("asammdf").setLevel(logging.CRITICAL)
    try:
        log = library.MDF(io.BytesIO(data))
    except Exception:  # asammdf reports damage with many kinds of error
        raise refusal(Text("error.bad_mdf"), place) from None
    entries = [
        (_text(channel.name), group, index)
        for group, each in enumerate(log.groups)
        for index, channel in enumerate(each.channels)
        if index != log.masters_db.get(group)
    ]
    recording = Recording(place, "MDF")
    for unique, (name, group, index) in zip(
        number_repeats([each[0] for each in entries]), entries, strict=True
    ):
        load = partial(_load, log, name, group, index, place)
        recording.channels.append(Channel(unique, load, iso_code(name), (name, units.split_unit(name)[0])))
    return recording


def _load(log: Any, name: str, group: int, index: int, place: Place) -> Samples:
    try:
        signal = log.get(group=group, index=index, raw=True)  # samples flagged invalid are left out
        unit = _text(signal.unit or "") or units.split_unit(name)[1]
        if signal.samples.ndim != 1 or signal.samples.dtype.kind not in "biufSU":
            return Samples(EMPTY, EMPTY, unit)
        values, labels = _physical(signal.samples, signal.conversion, unit)
    except Exception:
        raise refusal(Text("error.bad_mdf"), place) from None
    values = np.where(np.isfinite(values), values, np.nan)
    return states.with_states(Samples(np.asarray(signal.timestamps, float), values, unit), labels)


def _text(value: bytes | str) -> str:
    """MDF 4 is UTF-8. MDF 3 is in the code page of the PC that wrote it, and asammdf takes it for Latin-1."""
    if isinstance(value, str):
        if value.isascii() or max(map(ord, value)) > 0xFF:
            return value
        value = value.encode("latin-1")
    return decode_name(value.partition(b"\0")[0]).strip()


def _physical(raw: NDArray[Any], conversion: Any, unit: str) -> tuple[Array, dict[float, str]]:
    """The values, and the names of those that are states."""
    if raw.dtype.kind in "SU":
        cells = [_text(each) for each in raw.tolist()]
        values = numbers(cells, unit)
        words = states.words_in(cells, values)
        return states.coded(values, words) if words and states.holds_states(values, unit) else (values, {})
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

"""ASAM MDF 3 and 4, read through asammdf."""

import io
import logging
from functools import partial
from typing import Any

import numpy as np

from safegrade.core.arrays import EMPTY
from safegrade.core.errors import Place, refusal
from safegrade.core.extras import require
from safegrade.core.text import Text
from safegrade.files.formats import units
from safegrade.files.formats.recording import Channel, Recording, Samples, iso_code, number_repeats, numbers


def read(data: bytes, place: Place) -> Recording:
    library = require("asammdf")
    logging.getLogger("asammdf").setLevel(logging.CRITICAL)
    try:
        log = library.MDF(io.BytesIO(data))
    except Exception:  # asammdf reports damage with many kinds of error
        raise refusal(Text("error.bad_mdf"), place) from None
    entries = [
        (channel.name, group, index)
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
        signal = log.get(group=group, index=index)  # samples flagged invalid are left out
        values = signal.samples
        if (
            values.dtype.kind in "SUO"
        ):  # a value table: its words if they are known ones, else its raw numbers
            values = numbers(
                [each.decode("utf-8", "replace") if isinstance(each, bytes) else each for each in values]
            )
            if np.isnan(values).any():
                values = log.get(group=group, index=index, raw=True).samples
    except Exception:
        raise refusal(Text("error.bad_mdf"), place) from None
    unit = signal.unit or units.split_unit(name)[1]
    if values.ndim != 1 or values.dtype.kind not in "biuf":
        return Samples(EMPTY, EMPTY, unit)
    floats = values.astype(float)
    return Samples(np.asarray(signal.timestamps, float), np.where(np.isfinite(floats), floats, np.nan), unit)

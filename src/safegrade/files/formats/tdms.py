"""NI TDMS, read through npTDMS."""

import datetime
import io
import logging
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from safegrade.core.arrays import EMPTY, Array
from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.extras import require
from safegrade.core.text import Text
from safegrade.files.formats import states, times, units
from safegrade.files.formats.headers import TIME_NAMES, bare_name
from safegrade.files.formats.recording import Channel, Clock, Recording, Samples, iso_code
from safegrade.files.formats.text import fold
from safegrade.files.formats.times import Times

TdmsChannel = Any
_CODE_PROPERTIES = ("channelcode", "isocode", "isommecode", "code")


def read(data: bytes, place: Place, time_name: str = "") -> Recording:
    """A channel's time is a time channel as long as itself, its own group's first; or else its waveform's."""
    library = require("nptdms")
    require("nptdms.log").log_manager.set_level(logging.CRITICAL)
    try:
        file = library.TdmsFile.open(io.BytesIO(data))
        found = [channel for group in file.groups() for channel in group.channels()]
    except Exception:  # npTDMS reports damage with many kinds of error
        raise refusal(Text("error.bad_tdms"), place) from None
    if not found:
        raise refusal(Text("error.bad_tdms"), place)
    timer = _Timer(found, time_name, place)
    facts = {key: value for key, value in file.properties.items() if isinstance(value, str) and value}
    recording = Recording(place, "TDMS", facts=facts, clock=timer.clock)
    uses = Counter(channel.name for channel in found)
    for channel in found:
        full, bare = f"{channel.group_name}/{channel.name}", units.split_unit(channel.name)[0]
        name = channel.name if uses[channel.name] == 1 else full
        load = partial(_load, channel, timer, place)
        recording.channels.append(Channel(name, load, _code(channel), (channel.name, bare, full)))
    return recording


def _code(channel: TdmsChannel) -> str:
    stated = [str(value) for key, value in channel.properties.items() if fold(key) in _CODE_PROPERTIES]
    return next(filter(None, map(iso_code, [units.split_unit(channel.name)[0], *stated])), "")


def _unit(channel: TdmsChannel) -> str:
    stated = channel.properties.get("unit_string") or channel.properties.get("NI_UnitDescription")
    return str(stated or units.split_unit(channel.name)[1])


def _data(channel: TdmsChannel, place: Place) -> Any:
    try:
        return channel[:]
    except Exception:
        raise refusal(Text("error.bad_tdms"), place) from None


def _waveform_start(channel: TdmsChannel) -> Clock | None:
    stated = channel.properties.get("wf_start_time")
    start = stated.astype("datetime64[us]").item() if isinstance(stated, np.datetime64) else None
    return times.start_clock(start) if isinstance(start, datetime.datetime) else None


def _is_time(channel: TdmsChannel, names: Sequence[str]) -> bool:
    """A channel T in °C is not."""
    is_named = fold(bare_name(channel.name)) in names or _code(channel)[12:14] == "TI"
    is_other_quantity = units.is_unit(_unit(channel)) and units.factor(_unit(channel), "s") is None
    return bool(channel.dtype.kind == "M" or (is_named and not is_other_quantity))


class _Timer:
    """Gives all channels of a file their time, counted from one moment."""

    def __init__(self, channels: list[TdmsChannel], time_name: str, place: Place) -> None:
        name, self._stated_unit = units.split_unit(time_name)
        self._place = place
        wanted = (fold(name), *TIME_NAMES) if name else TIME_NAMES
        self._time_channels = [each for each in channels if _is_time(each, wanted)]
        self._time_channels.sort(key=lambda each: fold(bare_name(each.name)) != wanted[0])
        try:
            clocks = [self._from_channel(each).clock for each in self._time_channels[:1]]
        except InputError:  # told when a channel needs that time
            clocks = []
        clocks += map(_waveform_start, channels)
        self.clock = next(filter(None, clocks), None)

    def _from_channel(self, channel: TdmsChannel) -> Times:
        values, unit = _data(channel, self._place), _unit(channel) or self._stated_unit
        if values.dtype.kind == "M":
            values, unit = values.astype("datetime64[us]").astype(np.int64), "us"
        if values.dtype.kind not in "iuf":
            return times.from_stamps(values.tolist())
        time = times.from_numbers(values.astype(float), unit)
        if time is None:
            raise refusal(Text("error.time_unit", name=channel.name), self._place)
        return time

    def time_of(self, channel: TdmsChannel) -> Array:
        fitting = [each for each in self._time_channels if len(each) == len(channel)]
        own = [each for each in fitting if each.group_name == channel.group_name]
        step = channel.properties.get("wf_increment")
        if own or (len(fitting) == 1 and not step):
            return self._from_channel((own or fitting)[0]).on(self.clock)
        factor = units.factor(str(channel.properties.get("wf_xunit_string") or "s"), "s")
        offset = channel.properties.get("wf_start_offset", 0.0)
        if not (factor and step and isinstance(step, int | float) and isinstance(offset, int | float)):
            raise refusal(Text("error.tdms_time", channel=channel.name), self._place)
        seconds = (offset + step * np.arange(len(channel), dtype=float)) * float(factor)
        return Times(seconds, _waveform_start(channel)).on(self.clock)


def _load(channel: TdmsChannel, timer: _Timer, place: Place) -> Samples:
    data, unit = _data(channel, place), _unit(channel)
    if not len(data) or data.dtype.kind not in "biufOSU":
        return Samples(EMPTY, EMPTY, unit)
    if data.dtype.kind in "OSU":
        values, labels = states.from_texts(data.tolist(), unit)
    else:
        values, labels = np.where(np.isfinite(data), data, np.nan).astype(float), {}
    time = timer.time_of(channel)
    timed = ~np.isnan(time)
    return times.on_own_time(Samples(time[timed], values[timed], unit, labels=labels))

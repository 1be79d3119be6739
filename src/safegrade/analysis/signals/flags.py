"""Where a flag is on, from its states or its levels. What is not clear is never taken as off."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from safegrade.analysis.signals.cleaning import noise_of, without_spikes
from safegrade.analysis.track_states import Meaning, meaning_of
from safegrade.core.arrays import Array, Mask, median, quantile, stretches
from safegrade.core.frozen import frozen
from safegrade.files.formats.text import clip, fold

# What buses and loggers write for "error" and "not available".
INVALID_CODES = (127, -128, 254, 255, 999, -999, 9999, -9999, 32767, -32768, 65534, 65535, 2**32 - 1)
# The same in other fields, such as their two highest values, but these may also be levels of a warning.
_FIELD_CODES = frozenset(
    (99, 128, 251, 252, 253, *(2**bits - less for bits in range(2, 33) for less in (1, 2)))
)
_MOST_STATES = 16
_PASSING_S = 0.2  # a state that lasts no longer than this in all is a glitch
_CROSSTALK_V = 0.05
_PEDAL_PLAY = {"m": 0.002, "mm": 2.0, "%": 2.0}  # travel that is not yet a press
_IDLE_V = 1.0  # an input that stays above this may as well be stuck on
_CLEAR_SWING = 0.4  # a tone or a ringing switch of this height counts without two clean levels


@frozen
class Flag:
    """Where a flag is on, and where nothing is known of it. Elsewhere it is off."""

    on: Mask
    unknown: Mask
    active_low: bool = False


@frozen
class FlagChannel:
    """A flag as logged, without its empty samples."""

    role: str
    time: Array
    values: Array
    labels: Mapping[float, str]
    volts: float | None  # the size of its unit, if that is a voltage

    @property
    def is_analogue(self) -> bool:
        if self.labels:
            return False
        whole = np.array_equal(self.values, self.values.round())
        return self.volts is not None or not whole or len(self.levels) > _MOST_STATES

    @cached_property
    def levels(self) -> list[float]:
        values = self.values
        return sorted({float(values[0]), *values[1:][values[1:] != values[:-1]].tolist()})

    @property
    def seen(self) -> list[object]:
        """Its states as the user would write them."""
        if self.is_analogue:
            return [float(self.values.min()), "…", float(self.values.max())]
        return [clip(self.labels.get(level, f"{level:g}")) for level in self.levels[:_MOST_STATES]]

    def lasting(self, where: Mask) -> float:
        """The seconds that these samples stand for."""
        return float(np.diff(self.time)[where[:-1]].sum())


def read_flag(channel: FlagChannel, stated: Sequence[str]) -> Flag | None:
    """None where it is not clear which state is on. `stated` are those that the user lists as on."""
    if channel.is_analogue:
        return _stated_level(channel, stated) if stated else _two_levels(channel)
    if stated:
        meanings = _stated_states(channel, stated)
    else:
        meanings = _named_states(channel) if channel.labels else _numbered_states(channel)
    if "unclear" in meanings.values():
        return None

    def where(wanted: Meaning) -> Mask:
        mask = np.zeros(len(channel.values), bool)
        for level, meaning in meanings.items():
            if meaning == wanted:
                mask |= channel.values == level
        return mask

    return Flag(where("on"), where("invalid"))


def _number(text: str) -> float | None:
    try:
        return float(int(text, 16)) if text.lower().startswith("0x") else float(text)
    except ValueError:
        return None


def _own_meaning(channel: FlagChannel, level: float) -> Meaning:
    if level in channel.labels:
        return meaning_of(channel.labels[level], channel.role)
    return "invalid" if level in INVALID_CODES else "off" if level == 0 else "unclear"


def _stated_states(channel: FlagChannel, stated: Sequence[str]) -> dict[float, Meaning]:
    """A stated name that the channel does not have may be a slip, so it makes only known rest states off."""
    numbers = {_number(each) for each in stated}
    names = {fold(each) for each in stated if _number(each) is None}
    named = {level for level, label in channel.labels.items() if fold(label) in names}
    all_found = len(named) >= len(names)
    meanings: dict[float, Meaning] = {}
    for level in channel.levels:
        own = _own_meaning(channel, level)
        if level in numbers or level in named:
            meanings[level] = "on"
        elif own in ("invalid", "off"):
            meanings[level] = own
        else:
            is_word_for_number = level in channel.labels and not names and not numbers & set(channel.labels)
            meanings[level] = "off" if all_found and not is_word_for_number else "unclear"
    return meanings


def _named_states(channel: FlagChannel) -> dict[float, Meaning]:
    """ "Active" is on, unless the table has another state that may be the one for that."""
    names = {fold(name): name for name in channel.labels.values()}  # each once, however it is spelt
    in_table = [meaning_of(name, channel.role) for name in names.values()]
    has_rival = "on" in in_table or "unclear" in in_table or in_table.count("active") > 1
    meanings = {level: _own_meaning(channel, level) for level in channel.levels}
    for level, meaning in meanings.items():
        if meaning == "active" or (level == 1 and level not in channel.labels):
            meanings[level] = "unclear" if has_rival else "on"
    return meanings


def _numbered_states(channel: FlagChannel) -> dict[float, Meaning]:
    """0 and one other number, apart from invalid codes, glitches and a code that only starts the channel."""
    values = channel.values
    meanings = {level: _own_meaning(channel, level) for level in channel.levels}
    others = [level for level, meaning in meanings.items() if meaning == "unclear"]
    first_rest = int((values == 0).argmax())
    for level in others:
        starts_only = level in _FIELD_CODES and level not in values[first_rest:]
        if starts_only or (len(others) > 1 and level != 1 and channel.lasting(values == level) <= _PASSING_S):
            meanings[level] = "invalid"
    others = [level for level in others if meanings[level] == "unclear"]
    if len(others) == 1 and others[0] not in _FIELD_CODES:
        meanings[others[0]] = "on"
    return meanings


def _stated_level(channel: FlagChannel, stated: Sequence[str]) -> Flag | None:
    """An analogue input is on within a fifth of its swing of a stated level."""
    levels = [level for level in map(_number, stated) if level is not None]
    if len(levels) < len(stated):
        return None
    values = channel.values
    on = np.zeros(len(values), bool)
    for level in levels:
        swing = max(abs(level - median(values[: max(3, len(values) // 50)])), abs(level))
        on |= np.abs(values - level) <= (swing or float(np.ptp(values))) / 5
    return Flag(on, np.isin(values, INVALID_CODES) & ~on)


def _two_levels(channel: FlagChannel) -> Flag | None:
    """An analogue input is on beyond half its swing from where it starts. Noise alone is never on."""
    invalid = np.isin(channel.values, INVALID_CODES)
    if invalid.all():
        return Flag(~invalid, invalid)
    sound = channel.values[~invalid]
    rest = median(sound[: max(3, len(sound) // 50)])
    values = np.where(invalid, rest, channel.values)
    away = np.abs(values - rest)
    steady = without_spikes(away)
    height, volts = float(steady.max()), channel.volts or 1.0
    between = (steady > 0.15 * height) & (steady < 0.75 * height)
    is_clean = between.mean() < 0.05
    is_exact = np.count_nonzero(np.diff(sound)) * 10 < len(sound)
    noise = 0.0 if is_exact else noise_of(sound)
    if height <= 8 * noise or (height * volts < _CLEAR_SWING and not is_clean):
        stays_high = abs(rest) * volts > _IDLE_V or (is_exact and height == 0 and rest != 0)
        return (
            None
            if stays_high or _is_plateau(channel, steady > max(8 * noise, _CROSSTALK_V / volts))
            else Flag(np.zeros_like(invalid), invalid)
        )
    if _is_plateau(channel, between) or (channel.volts and height * volts < _CROSSTALK_V):
        return None
    on = away > height / 2
    return Flag(on, invalid, active_low=abs(median(values[on])) < abs(rest) - height / 2)


def _is_plateau(channel: FlagChannel, where: Mask) -> bool:
    return any(
        channel.time[end - 1] - channel.time[start] > 1.5 * _PASSING_S for start, end in stretches(where)
    )


def pedal_down(travel: Array, logged: Array, unit: str) -> Mask:
    """Where a pedal is beyond its play and its noise. `logged` are its samples before resampling."""
    pressed = np.where(np.isin(travel, INVALID_CODES), 0.0, travel - quantile(travel, 0.1))
    play = _PEDAL_PLAY.get(unit, min(0.3, 0.1 * float(pressed.max()) + 0.05))
    is_noisy = 2 * np.count_nonzero(np.diff(logged)) > len(logged)
    return pressed > max(play, 8 * noise_of(logged) if is_noisy else 0.0)


def held_on(time: Array, logged_at: Array, flag: Flag) -> Flag:
    """A flag on another time base. It is unknown before its first sample, in its dropouts and after its end.

    A flag that is only logged when it changes has no dropouts, and holds to the end.
    """
    if len(time) == len(logged_at) and np.abs(time - logged_at).max() < 1e-6:
        return flag
    latest = np.searchsorted(logged_at, time + 1e-6) - 1
    held = np.maximum(latest, 0)
    steps = np.diff(logged_at)
    longest = max(3.5 * quantile(steps, 0.9 if len(steps) >= 20 else 0.5), 0.05)
    changes = np.count_nonzero(np.diff(flag.on) | np.diff(flag.unknown))
    unknown = flag.unknown[held] | ((latest < 0) & (logged_at[0] - time[0] > min(longest, 0.5)))
    if not (changes and 5 * changes >= 2 * len(steps)):
        silent_after = np.append(steps, time[-1] - logged_at[-1]) > longest
        unknown |= silent_after[held] & (time > logged_at[held] + 1e-6)
    return Flag(flag.on[held] & ~unknown, unknown, flag.active_low)

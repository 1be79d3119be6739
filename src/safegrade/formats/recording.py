"""A recording: named channels whose samples are read when first needed."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np
from fastnumbers import try_array

from safegrade.errors import Place, refusal
from safegrade.formats import units
from safegrade.formats.text import clip, fold, nearest, tidy, truth
from safegrade.locales import Text
from safegrade.signals.arrays import Array

ISO_CODE = re.compile(r"[0-9A-Z?]{2}[A-Z][0-9A-Z_]{3}[0-9A-Z?_]{6}[A-Z]{2}[0-9A-Z]{2}")
Status = Literal["ok", "questionable", "failed", "mislabelled"]
PARK = -99.0
_GEARS = {"p": PARK, "r": -1.0, "n": 0.0, "d": 1.0, "驻车": PARK, "倒": -1.0, "空": 0.0, "前进": 1.0}


@dataclass(frozen=True)
class Samples:
    """A channel's content. A sample that is absent or is no number is NaN."""

    time: Array
    values: Array
    unit: str
    status: Status = "ok"
    remark: str = ""
    declared: int | None = None  # how many samples the file promises
    cfc: float | None = None  # the class that the header says it is filtered to


@dataclass
class Channel:
    name: str
    load: Callable[[], Samples]
    code: str = ""  # the 16 characters of ISO-MME, where the format tells them
    aliases: tuple[str, ...] = ()
    redundant: bool = False

    @cached_property
    def samples(self) -> Samples:
        return self.load()

    def scale(self, wanted: str, place: Place, stated: str = "") -> float:
        """The factor that turns the values into `wanted`. The user's `stated` unit goes before the file's."""
        unit = stated or self.samples.unit
        factor = units.factor(unit, wanted)
        if factor is None:
            key = "error.no_unit" if units.spelling(unit) in units.NO_UNIT else "error.channel_unit"
            raise refusal(Text(key, channel=self.name, unit=clip(unit), wanted=wanted), place)
        return float(factor)


@dataclass(frozen=True)
class Pick:
    """A channel chosen for a role, with the sign and unit that the user gave it."""

    channel: Channel
    sign: int = 1
    unit: str = ""


@dataclass
class Recording:
    place: Place
    format: str
    channels: list[Channel] = field(default_factory=list)

    def named(self, written: str) -> Pick:
        """The channel that the user means by `name`, `-name` (sign reversed) or `name [unit]`."""
        text = tidy(written)
        sign, text = (-1, text[1:].strip()) if text.startswith("-") else (1, text)
        for name, unit in ((text, ""), units.split_unit(text)):
            found = [each for each in self.channels if tidy(each.name) == name] or [
                each
                for each in self.channels
                if fold(name) in map(fold, (each.name, each.code, *each.aliases))
            ]
            if len(found) == 1 and name:
                return Pick(found[0], sign, unit if "[" in text else "")
            if found and name:
                raise refusal(Text("error.channel_twice", name=name, candidates=names_of(found)), self.place)
        close = nearest(text, (each.name for each in self.channels))
        ranked = sorted(self.channels, key=lambda each: each.name != close)
        raise refusal(Text("error.no_channel", name=clip(written), candidates=names_of(ranked)), self.place)


def names_of(channels: Sequence[Channel], most: int = 25) -> list[str]:
    return [clip(each.name) for each in channels[:most]] + ["…"] * (len(channels) > most)


def iso_code(name: str) -> str:
    code = tidy(name).upper()
    return code if ISO_CODE.fullmatch(code) else ""


def number_repeats(names: Sequence[str]) -> list[str]:
    """A name that comes again gets ` #2`, so that the user can tell which one is meant."""
    seen: dict[str, int] = {}
    result = []
    for name in names:
        seen[name] = seen.get(name, 0) + 1
        result.append(name if seen[name] == 1 else f"{name} #{seen[name]}")
    return result


def numbers(cells: Sequence[Any]) -> Array:
    """A column as floats: decimal commas, full-width digits, yes/no and gear letters included."""
    values: Array = try_array(cells, dtype=np.float64, on_fail=_spelled_number, on_type_error=np.nan)
    values[~np.isfinite(values)] = np.nan
    return values


def _spelled_number(cell: str) -> float:
    text = tidy(cell)
    try:
        return float(text.replace(",", "."))
    except ValueError:
        pass
    gear = _GEARS.get(text.lower().rstrip("挡档"))
    answer = truth(text)
    return gear if gear is not None else np.nan if answer is None else float(answer)

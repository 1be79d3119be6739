"""A recording: named channels whose samples are read when first needed."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from fastnumbers import try_array

from safegrade.core.arrays import Array
from safegrade.core.errors import Place, refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats import units
from safegrade.files.formats.text import clip, decimal_mark, fold, nearest, read_quantity, tidy

ISO_CODE = re.compile(r"[0-9A-Z][0-9A-Z?][A-Z][0-9A-Z]{3}[0-9A-Z?]{6}[A-Z]{2}[0-9A-Z]{2}")
Status = Literal["ok", "questionable", "failed", "mislabelled"]
PARK = -99.0
# Names that value tables give to a true 0, where all others say that there is no reading.
_TRUE_ZERO = re.compile(
    r"valid.*|stand ?still|stationary|stopped|released|not pressed|有效.*|静止|未踩下", re.I
)


@frozen
class Samples:
    """A channel's content. A sample that is absent or is no number is NaN."""

    time: Array
    values: Array
    unit: str
    status: Status = "ok"
    remark: str = ""
    declared: int | None = None  # how many samples the file promises
    cfc: float | None = None  # the class that the header says it is filtered to
    labels: Mapping[float, str] = field(default_factory=dict)  # the name of each state that has one

    @property
    def measured(self) -> Array:
        """The values as readings of a quantity, in which a state such as "No object" is NaN."""
        states = [value for value, name in self.labels.items() if not _is_reading(value, name)]
        return np.where(np.isin(self.values, states), np.nan, self.values) if states else self.values


def _is_reading(value: float, name: str) -> bool:
    """Whether a name only spells its value out, as "Standstill" or "460 km/h" do."""
    spelled = read_quantity(name)[0]
    if spelled:
        return 0.99 * abs(value) <= abs(spelled[0]) <= 1.01 * abs(value)
    return value == 0 and _TRUE_ZERO.fullmatch(tidy(name)) is not None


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

    def shifted(self, by_s: float) -> Channel:
        return replace(self, load=lambda: replace(self.samples, time=self.samples.time + by_s))

    def scale(self, wanted: str, place: Place, stated: str = "") -> float:
        """The factor that turns the values into `wanted`. The user's `stated` unit goes before the file's."""
        unit = stated or self.samples.unit
        factor = units.factor(unit, wanted)
        if factor is None:
            key = "error.no_unit" if units.spelling(unit) in units.NO_UNIT else "error.channel_unit"
            raise refusal(Text(key, channel=self.name, unit=clip(unit), wanted=wanted), place)
        return float(factor)


@frozen
class Pick:
    """A channel chosen for a role, with the sign and unit that the user gave it."""

    channel: Channel
    sign: int = 1
    unit: str = ""


@frozen
class Box:
    """A body seen from above, and where on it the logged position lies."""

    length_m: float
    width_m: float
    logged_point_from_front_m: float
    logged_point_left_m: float


@frozen
class Bodies:
    """The sizes that a simulator's log states. Its headings run anticlockwise from x."""

    vehicle: Box
    target: Box | None


@frozen
class Clock:
    """What a clock on the wall showed at a recording's time 0, in seconds since midnight or since 1970."""

    zero_s: float
    dated: bool
    stamped: bool  # each sample is written with the wall's time; otherwise only the header tells it


@dataclass
class Recording:
    place: Place
    format: str
    channels: list[Channel] = field(default_factory=list)
    facts: dict[str, str] = field(default_factory=dict)  # what its header says: a test's name, comments
    clock: Clock | None = None
    bodies: Bodies | None = None
    notes: list[Text] = field(default_factory=list)  # what whoever uses it should be warned of
    # A solver's results have too many channels to list. These find any of them, and each entity's title.
    lookup: Callable[[str], list[Channel]] | None = None
    legend: Callable[[], dict[str, str]] | None = None

    def shifted(self, by_s: float) -> Recording:
        """With `by_s` added to the time of every channel."""
        lookup = self.lookup
        return replace(
            self,
            channels=[each.shifted(by_s) for each in self.channels],
            lookup=lookup and (lambda name: [each.shifted(by_s) for each in lookup(name)]),
        )

    def _called(self, name: str) -> list[Channel]:
        return (
            [each for each in self.channels if tidy(each.name) == name]
            or (self.lookup(name) if self.lookup else [])
            or [
                each
                for each in self.channels
                if fold(name) in map(fold, (each.name, each.code, *each.aliases))
            ]
        )

    def named(self, written: str) -> Pick:
        """The channel that the user means by `name`, `-name` (sign reversed) or `name [unit]`."""
        text = tidy(written)
        sign, text = (-1, text[1:].strip()) if text.startswith("-") else (1, text)
        for name, unit in ((text, ""), units.split_unit(text)):
            found = self._called(name)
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


def numbers(cells: Sequence[Any], unit: str = "") -> Array:
    """A column as floats, NaN where a cell is none. Cells may carry a unit that converts to `unit`.

    Decimal commas, thousands separators, full-width digits and 0x1F are understood.
    """
    values = _floats(cells)
    if any(str(cells[n]).strip() for n in np.flatnonzero(np.isnan(values)).tolist()):
        texts = [tidy(str(cell)) for cell in cells]
        mark = _column_mark(texts)
        values = _floats([text.replace(",", ".") for text in texts] if mark == "," else texts)
        doubtful = np.isnan(values) | (["." in text for text in texts] if mark == "," else False)
        spelled = {
            text: _spelled_number(text, mark, unit) for text in {texts[n] for n in np.flatnonzero(doubtful)}
        }
        values[doubtful] = [spelled[texts[n]] for n in np.flatnonzero(doubtful)]
    values[~np.isfinite(values)] = np.nan
    return values


def _floats(cells: Sequence[Any]) -> Array:
    values: Array = try_array(cells, dtype=np.float64, on_fail=np.nan, on_type_error=np.nan)
    return values


def _column_mark(texts: list[str]) -> str:
    """Without proof, a comma is decimal if every number has one: 1,000 beside 999 is grouped."""
    with_comma = [text for text in texts if "," in text]
    if not with_comma:
        return "."
    others = [text for text in texts if text and "," not in text]
    proven = decimal_mark(with_comma[:: len(with_comma) // 300 + 1]) or decimal_mark(others[:300])
    return proven or ("." if any(text.lstrip("-").isdecimal() and len(text) > 1 for text in others) else ",")


def _spelled_number(text: str, mark: str, unit: str) -> float:
    if re.fullmatch(r"0[xX][0-9a-fA-F]{1,13}", text):
        return float(int(text, 16))
    meanings, own_unit = read_quantity(text, mark)
    factor = units.factor(own_unit, unit) if own_unit else 1
    if meanings and factor and abs(meanings[-1]) < 1e100:
        return float(meanings[-1] * factor)
    return np.nan

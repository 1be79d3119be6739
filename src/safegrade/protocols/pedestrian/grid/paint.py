"""Which of a sheet's fills are predictions, and of which colour.

A fill is named by its hue. One that only decorates is left aside: white, grey and black, an input fill, a
band, a highlight. Where a cell has nothing but a fill that is unclear, the user is asked.
"""

import colorsys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import dist

from safegrade.core.text import Text, word
from safegrade.files.assessment.reader import Reader
from safegrade.files.formats.fills import channels
from safegrade.files.formats.text import tidy
from safegrade.protocols.pedestrian.grid.entries import Entry
from safegrade.protocols.pedestrian.grid.prediction import Marking
from safegrade.protocols.pedestrian.rules import COLOUR_OF

# Saturation and brightness, from 0 to 1.
_GREY, _PALE, _DULL, _BLACK, _DARK, _BRIGHT = 0.06, 0.3, 0.6, 0.15, 0.7, 0.85
_SAME_SHADE = 0.2  # the distance in RGB up to which two fills look like one
_INPUT_FILL = "FFFBE6"  # of the blank workbook
_WEB_BROWN = "A52A2A"  # which by its hue is a dark red
_LONGEST_ZONE_LABEL = 3


def is_coloured(rgb: str | None) -> bool:
    if rgb is None or rgb == _INPUT_FILL:
        return False
    _, saturation, brightness = colorsys.rgb_to_hsv(*channels(rgb))
    return saturation >= _GREY and brightness >= _BLACK


def colours_like(rgb: str) -> tuple[Marking, ...]:
    """What a fill can stand for, the likeliest first. Gold, say, is orange unless the sheet has an orange."""
    turn, saturation, brightness = colorsys.rgb_to_hsv(*channels(rgb))
    hue = turn * 360
    is_dull_and_warm = 5 <= hue < 55 and saturation < _DULL
    if rgb == _WEB_BROWN or (brightness < _DARK and (12 <= hue < 50 or is_dull_and_warm)):
        return ("brown",)
    if hue < 12 or hue >= 340:
        return ("red",)
    if hue < 50 and brightness < _BRIGHT:
        return ("brown", "orange")
    if hue < 42:
        return ("orange",)
    if hue < 50:
        return ("orange", "yellow")
    if hue < 70:
        return ("yellow",) if brightness >= _DARK else ()
    if hue < 170:
        return ("green",)
    return ("blue",) if 180 <= hue < 260 else ()


def _colour(marking: Marking) -> str:
    """A default point is painted in its colour."""
    return COLOUR_OF.get(marking, marking)


@dataclass(eq=False)
class _Fill:
    """One fill, and the cells that have it."""

    rgb: str
    entries: list[Entry]

    @cached_property
    def likely(self) -> tuple[Marking, ...]:
        return colours_like(self.rgb)

    @cached_property
    def is_pale(self) -> bool:
        return colorsys.rgb_to_hsv(*channels(self.rgb))[1] < _PALE

    @cached_property
    def typed(self) -> list[Marking]:
        """What is typed on it."""
        return [entry.meant for entry in self.entries if entry.meant and entry.meant != "outside"]

    @cached_property
    def bare(self) -> list[Entry]:
        """Its cells that have no text."""
        return [entry for entry in self.entries if entry.written is None]

    @cached_property
    def key(self) -> Marking | None:
        """The one word that is typed on it, if any."""
        return self.typed[0] if len(set(self.typed)) == 1 else None

    @property
    def is_plain(self) -> bool:
        """Whether its hue alone names it."""
        return len(self.likely) == 1 and not self.is_pale

    def decorates(self, is_alone: bool) -> bool:
        """Whether it is a band, or lies under predictions that it has nothing to do with."""
        is_rating_colour = not self.is_pale and self.likely not in ((), ("blue",))
        if not is_rating_colour and all(entry.in_band for entry in self.entries):
            return True
        others = [each for each in map(_colour, self.typed) if each not in self.likely]
        mostly_others = 2 * len(others) > len(self.typed)
        if len({_colour(each) for each in self.typed}) > 1 and mostly_others:
            return True
        return is_alone and (self.is_pale or (mostly_others and bool(self.likely)))


def read_paint(entries: Sequence[Entry], reader: Reader) -> None:
    """Gives each entry what its fill stands for, and makes that its prediction where it has no text."""
    by_rgb = defaultdict(list)
    for entry in entries:
        if entry.fill and is_coloured(entry.fill):
            by_rgb[entry.fill].append(entry)
    every = [_Fill(rgb, own) for rgb, own in by_rgb.items()]
    strong = [fill for fill in every if not fill.is_pale and not fill.decorates(is_alone=False)]
    # Pale fills are a palette only where there are enough of them to tell colours apart.
    is_painted = (
        bool(strong) or len({fill.likely for fill in every if not fill.decorates(is_alone=False)}) > 2
    )
    fills = [fill for fill in every if is_painted and not fill.decorates(is_alone=strong == [fill])]
    for fill in every:
        if fill not in fills and fill.bare and not all(entry.in_band for entry in fill.entries):
            reader.warn("inputs", fill.bare[0].place, Text("grid.fill_ignored", rgb=fill.rgb))
    names = {fill: _name(fill, fills, all_pale=not strong) for fill in fills}
    for fill, marking in names.items():
        if fill.bare and (marking is None or _has_twin(fill, names)):
            reader.problems.add(fill.bare[0].place, Text("error.unclear_fill", rgb=fill.rgb))
        elif marking:
            _apply(fill, marking)
    read = [(fill, marking) for fill, marking in names.items() if marking and fill.bare]
    if read:
        told = [Text("grid.fill_as", rgb=fill.rgb, colour=word(marking)) for fill, marking in read]
        reader.warn("inputs", read[0][0].bare[0].place, Text("grid.read_from_fills", fills=told))


def _name(fill: _Fill, fills: list[_Fill], all_pale: bool) -> Marking | None:
    """By its hue where that is enough, and otherwise by the word that is typed on it."""
    others = [other for other in fills if other is not fill]
    if fill.is_plain:
        is_second_shade = any(other.likely == fill.likely and _differ(fill, other) for other in others)
        return fill.key if fill.key and is_second_shade and _may_mean(fill, fill.key) else fill.likely[0]
    if fill.key and (not fill.likely or _may_mean(fill, fill.key)):
        return fill.key
    if fill.is_pale and not all_pale:
        return None
    taken = {other.likely[0] for other in others if len(other.likely) == 1 and other.is_pale == fill.is_pale}
    return next((colour for colour in fill.likely if colour not in taken or len(fill.likely) == 1), None)


def _may_mean(fill: _Fill, marking: Marking) -> bool:
    """People disagree on where red, brown, orange and yellow meet, but not on green."""
    neighbours: dict[str, tuple[Marking, ...]] = {"brown": ("red", "orange"), "yellow": ("orange",)}
    colour = _colour(marking)
    return any(each == colour or each in neighbours.get(colour, ()) for each in fill.likely)


def _differ(fill: _Fill, other: _Fill) -> bool:
    return dist(channels(fill.rgb), channels(other.rgb)) > _SAME_SHADE


def _has_twin(fill: _Fill, names: dict[_Fill, Marking | None]) -> bool:
    """Two shades of one colour are likely to mean two things, such as green and default green."""
    if names[fill] == "blue" or fill.key:
        return False
    return any(names[other] == names[fill] and _differ(fill, other) for other in names)


def _apply(fill: _Fill, marking: Marking) -> None:
    for entry in fill.entries:
        entry.painted = marking
        if entry.written is None:
            entry.restate(marking)
        elif marking == "blue" and entry.meant is None:
            label = tidy(str(entry.written.value))
            if len(label) <= _LONGEST_ZONE_LABEL and label.isalnum():
                entry.restate("blue", label)

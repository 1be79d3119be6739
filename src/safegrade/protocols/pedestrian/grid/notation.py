"""What the text in a grid's cells means. A number or a B can only be told from the grid as a whole."""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from safegrade.core.text import Text
from safegrade.files.assessment.reader import Reader
from safegrade.files.formats.text import fold, read_quantity, tidy
from safegrade.protocols.pedestrian.grid.entries import Entry
from safegrade.protocols.pedestrian.grid.prediction import (
    BLUE_OR_BROWN,
    HIC,
    LEAST_HIC,
    is_number,
    marking_of,
)
from safegrade.protocols.pedestrian.rules import COLOURS, Colour, Rules

_BLUE_WITH_ZONE = re.compile(r"(?:blue|bl(?![a-z])|蓝色?(?:区域)?)[\s:_(-]*([^\s:_()-][^)]*)\)?", re.I)

_SQUARES: dict[str, Colour] = dict(zip("🟩🟨🟧🟫🟥", COLOURS, strict=True))
_RANGE = re.compile(r"(?:\d+(?:[-~]|≤<|<=<)|[<>≥]|>=)\d+|\d+(?:≤|<=)")


def read_text(entries: Sequence[Entry], rules: Rules, reader: Reader) -> None:
    """Gives each entry its meaning where that is clear. The rest is refused or questioned later."""
    numbers: list[tuple[Entry, Fraction]] = []
    for entry in entries:
        if entry.written is None:
            continue
        text = tidy(str(entry.written.value))
        if colour := _SQUARES.get(text) or _colour_of_range(text, rules):
            entry.restate(colour)
        elif is_number(entry.written.value):
            values, unit = read_quantity(text, entry.written.mark)
            if len(values) == 1 and unit in ("", "%", "分"):
                numbers.append((entry, values[0]))
        elif marking := marking_of(text):
            entry.meant = marking
        elif blue := _BLUE_WITH_ZONE.fullmatch(text):
            entry.restate("blue", blue[1])
    _read_numbers(numbers, rules, reader)
    _ask_about_small_letters(entries, reader)


def _colour_of_range(text: str, rules: Rules) -> Colour | None:
    """For a row of the table of colours, such as <650, 650-1000 or 1700≤HIC."""
    bare = re.sub(r"(?i)hic ?(?:15)?|\s", "", text)
    if not _RANGE.fullmatch(bare):
        return None
    ends = [int(number) for number in re.findall(r"\d+", bare)]
    if len(ends) == 1:
        ends = [0, ends[0]] if bare.startswith("<") else [ends[0], 0]
    edges = (0, *rules.hic_limits, 0)  # 0 stands for an open end
    return dict(zip(pairwise(edges), COLOURS, strict=True)).get((ends[0], ends[1]))


def _read_numbers(numbers: list[tuple[Entry, Fraction]], rules: Rules, reader: Reader) -> None:
    """They are points, or per cent of a point, only if every one of them is what some colour earns."""
    written = {value for _, value in numbers}
    for wording, whole in (("grid.read_as_points", 1), ("grid.read_as_per_cent", 100)):
        colours: dict[Fraction, Colour] = {
            points * whole: colour for colour, points in rules.colour_points.items()
        }
        if any(written) and written <= colours.keys():  # zeros alone may only hold places
            for entry, value in numbers:
                entry.restate(colours[value])
            reader.warn("inputs", numbers[0][0].place, Text(wording))
            return
    for entry, value in numbers:
        if LEAST_HIC <= value <= HIC.high:
            entry.meant = rules.colour_of(value)


def _ask_about_small_letters(entries: Sequence[Entry], reader: Reader) -> None:
    """Among capitals, a small g or r is a common way to mark a default point."""
    letters = [(entry, tidy(str(entry.written.value))) for entry in entries if entry.written and entry.meant]
    small = {text for _, text in letters if len(text) == 1 and text.islower()}
    if small and small <= {"g", "r"} and any(len(text) == 1 and text.isupper() for _, text in letters):
        place = next(entry.place for entry, text in letters if text in small)
        reader.problems.add(place, Text("error.small_letters"))


def read_b(entries: Sequence[Entry]) -> None:
    """A B is what its fill shows, or the one of blue and brown that the grid does not write otherwise."""
    unclear = [each for each in entries if each.written and fold(str(each.written.value)) == BLUE_OR_BROWN]
    otherwise = {entry.meant for entry in entries if entry.written and not is_number(entry.written.value)}
    for entry in unclear:
        if entry.painted in ("blue", "brown"):
            entry.restate(entry.painted)
        elif ("blue" in otherwise) != ("brown" in otherwise):
            entry.restate("brown" if "blue" in otherwise else "blue")

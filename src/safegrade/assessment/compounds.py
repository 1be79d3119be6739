"""Values made of several: blocks, pairs of legs, gauges, checklists and channel maps."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from safegrade.assessment.kinds import FLAG, WORDS, Choices, Number, parts
from safegrade.assessment.names import unknown, words
from safegrade.assessment.reader import Reader, entries
from safegrade.assessment.schema import Cell, Kind, Record, entry
from safegrade.errors import refusal
from safegrade.formats.text import clip, fold, tidy
from safegrade.locales import Text

SIDES = ("left", "right")
INSPECTED = "inspected"


@dataclass(frozen=True)
class Block(Kind):
    """A nested record. With `shorthand`, a single value stands for that one field."""

    model: type[Record]
    shorthand: str = ""

    def parse(self, cell: Cell, reader: Reader) -> Record:
        if self.shorthand and not isinstance(cell.value, Mapping):
            cell = Cell({self.shorthand: cell}, cell.place)
        return reader.record(self.model, cell)


def block(model: type[Record], shorthand: str = "", hint: object = None) -> Any:
    return entry(Block(model, shorthand), model(), hint=hint)


def keyed(cell: Cell, options: tuple[str, ...], reader: Reader) -> dict[str, Cell]:
    """The entries of a mapping whose keys are `options`."""
    found = {}
    for key, child in entries(cell).items():
        option = words(options).get(fold(key))
        if option in found:
            reader.problems.add(child.place, Text("error.key_twice", name=option))
        elif option:
            found[option] = child
        elif fold(key) not in ("note", "备注"):
            reader.problems.add(child.place, unknown("key", key, options))
    return found


@dataclass(frozen=True)
class Legs:
    """A value for each leg. One number, the worse leg's, stands for both and is not `apart`."""

    left: Fraction | None = None
    right: Fraction | None = None
    apart: bool = True

    @property
    def both(self) -> tuple[Fraction | None, Fraction | None]:
        return self.left, self.right

    @property
    def worse(self) -> Fraction | None:
        return None if self.left is None or self.right is None else max(self.left, self.right)


@dataclass(frozen=True)
class PerLeg(Kind):
    number: Number

    @property
    def unit(self) -> str:
        return self.number.unit

    def parse(self, cell: Cell, reader: Reader) -> Legs | None:
        if not isinstance(cell.value, Mapping):
            value = self.number.parse(cell, reader)
            return Legs(value, value, apart=False)
        sides = {side: reader.value(self.number, child) for side, child in keyed(cell, SIDES, reader).items()}
        return Legs(**sides) if any(value is not None for value in sides.values()) else None


@dataclass(frozen=True)
class Gauges(Number):
    """The worst gauge, or a list of gauges."""

    def parse(self, cell: Cell, reader: Reader) -> Any:
        text = tidy(cell.value) if isinstance(cell.value, str) else ""
        if cell.mark != "," and re.fullmatch(r"\d+,\d{3}", text):
            raise refusal(Text("error.ambiguous_list", value=text))
        decimal_comma = cell.mark == "," or ";" in text or re.fullmatch(r"-?\d+,\d\d?\D*", text)
        gauges = parts(cell, r"[;/|、+\n]" if decimal_comma else r"[,;/|、+\n]")
        return max((Number.parse(self, each, reader) for each in gauges), default=None)


@dataclass(frozen=True)
class Checklist(Kind):
    """Findings, as the answers that are known.

    A list answers every question. A mapping answers those that it names, and all others with no
    if it says `inspected`.
    """

    options: tuple[str, ...]

    def parse(self, cell: Cell, reader: Reader) -> dict[str, bool]:
        if not isinstance(cell.value, Mapping):
            found = Choices(self.options).parse(cell, reader)
            return {option: option in found for option in self.options}
        written = keyed(cell, (*self.options, INSPECTED), reader)
        answers = {
            key: answer for key, child in written.items() if (answer := reader.value(FLAG, child)) is not None
        }
        return dict.fromkeys(self.options, False) | answers if answers.pop(INSPECTED, False) else answers


@dataclass(frozen=True)
class ChannelMap(Kind):
    """Role → channel name."""

    roles: tuple[str, ...]

    def parse(self, cell: Cell, reader: Reader) -> dict[str, str]:
        if isinstance(cell.value, str):  # in one cell: "role = name; role = name"
            pairs = [each.partition("=") for each in re.split(r"[;；\n]", cell.value) if each.strip()]
            if not all(sign for _, sign, _ in pairs):
                raise refusal(Text("error.not_map", value=clip(cell.value)))
            cell = replace(cell, value={role.strip(): name for role, _, name in pairs})
        names = {role: reader.value(WORDS, child) for role, child in keyed(cell, self.roles, reader).items()}
        return {role: name for role, name in names.items() if name}

"""Values made of several: blocks, pairs of legs, lists of gauges, checklists and channel maps."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from safegrade.core.errors import refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.assessment.field_types import FLAG, MISHAP, WORDS, Choices, Number, Numeric, Word, parts
from safegrade.files.assessment.names import unknown, words
from safegrade.files.assessment.reader import R, Reader, entries
from safegrade.files.assessment.schema import Cell, Field, FieldType, entry, fields_of
from safegrade.files.formats.text import clip, fold, tidy

SIDES = ("left", "right")
INSPECTED = "inspected"
_BETWEEN_GAUGES = r"[;/|、\n]|(?<![eE])\+"
# A comma between gauges, and not that of 1,010.5: no gauge is a single digit before one of three digits.
_COMMA_BETWEEN_GAUGES = r"(?:(?<=[\d.]\d)|(?<!\d)),|,(?!\d{3})"


@frozen
class Block(FieldType[R]):
    """A nested record. With `shorthand`, a single value stands for that one field."""

    model: type[R]
    shorthand: str = ""
    rules: object = None

    def under(self, rules: object) -> Block[R]:
        return replace(self, rules=rules)

    def fields(self) -> dict[str, Field]:
        return fields_of(self.model, self.rules)

    def parse(self, cell: Cell, reader: Reader) -> R:
        if self.shorthand and not isinstance(cell.value, Mapping):
            cell = Cell({self.shorthand: cell}, cell.place)
        return reader.record(self.model, cell)


def block(model: type[R], shorthand: str = "", hint: object = None) -> R:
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


@frozen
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


@frozen
class PerLeg(FieldType[Legs]):
    is_number = True
    number: Number

    @property
    def unit(self) -> str:
        return self.number.unit

    def parse(self, cell: Cell, reader: Reader) -> Legs | None:
        if not isinstance(cell.value, Mapping):
            value = self.number.parse(cell, reader)
            return Legs(value, value, apart=False)
        sides = {side: reader.value(self.number, child) for side, child in keyed(cell, SIDES, reader).items()}
        return (
            Legs(sides.get("left"), sides.get("right"))
            if any(value is not None for value in sides.values())
            else None
        )


@frozen
class WorstOfList(Numeric[Fraction]):
    """The worst gauge, or a list of gauges."""

    def parse(self, cell: Cell, reader: Reader) -> Fraction | None:
        text = tidy(cell.value) if isinstance(cell.value, str) else ""
        if cell.mark != "," and re.fullmatch(r"\d+,\d{3}", text):
            raise refusal(Text("error.ambiguous_list", value=text))
        decimal_comma = cell.mark == "," or ";" in text or re.fullmatch(r"-?\d+,\d\d?\D*", text)
        gauges = parts(
            cell, _BETWEEN_GAUGES if decimal_comma else f"{_BETWEEN_GAUGES}|{_COMMA_BETWEEN_GAUGES}"
        )
        return max((self._possible(each) for each in gauges), default=None)


@frozen
class Checklist(FieldType[Mapping[Word, bool]]):
    """Findings, as the answers that are known.

    A list answers every question. A mapping answers those that it names, and all others with no
    if it says `inspected`.
    """

    options: tuple[Word, ...]

    def parse(self, cell: Cell, reader: Reader) -> dict[Word, bool]:
        if not isinstance(cell.value, Mapping):
            found = Choices(self.options).parse(cell, reader)
            return {option: option in found for option in self.options}
        written = keyed(cell, (*self.options, INSPECTED), reader)
        answers = {
            key: answer
            for key, child in written.items()
            if (answer := reader.value(FLAG if key == INSPECTED else MISHAP, child)) is not None
        }
        inspected = answers.get(INSPECTED, False)
        return {each: answers.get(each, False) for each in self.options if inspected or each in answers}


@frozen
class ChannelMap(FieldType[Mapping[str, str]]):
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

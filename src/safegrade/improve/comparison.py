"""What differs between two ratings under one protocol."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from safegrade.core.exact import ZERO
from safegrade.core.frozen import frozen
from safegrade.core.points import Points
from safegrade.core.result import Result, item_dict, number, standing
from safegrade.core.score_sheet import Item
from safegrade.core.text import Text
from safegrade.core.version import FORMAT, __version__
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.schema import Record, fields_of

_SHOWN = (
    "value",
    "value_range",
    "left",
    "right",
    "grade",
    "grade_range",
    "colour",
    "passed",
    "score",
    "score_range",
    "why",
)


def _gain(a: Points | None, b: Points | None) -> Fraction | None:
    """Unknown while either side still waits for data."""
    return b.low - a.low if a and b and a.settled and b.settled else None


def _worth(item: Item | None) -> Points | None:
    return item.points.map(Fraction(item.weight).__mul__) if item and item.points else None


def _state(item: Item | None) -> tuple[object, ...]:
    if item is None:
        return (None,) * 7
    return item.value, item.value_range, item.legs, item.grades, item.colour, item.passed, item.points


def _level(item: Item | None) -> int | None:
    if item and item.grade:
        return "GAMP".find(item.grade)
    if item and isinstance(item.value, bool):  # a finding can decide as much as any limit
        return 3 * item.value
    return item.bands.level(Fraction(item.value)) if item and item.bands and item.value is not None else None


@frozen
class Difference:
    """An item on both sides. It is None on a side that does not have it."""

    id: str
    title: Text
    a: Item | None
    b: Item | None

    @property
    def item(self) -> Item:
        item = self.b or self.a
        assert item
        return item

    @property
    def effect(self) -> Fraction | None:
        """On the final score. A part of a sum is given at its own weight, before any rounding or factor."""
        return _gain(_worth(self.a), _worth(self.b))

    @property
    def rank(self) -> tuple[Fraction | int, ...]:
        """By points, then by points left open, by bands crossed, and by the share that a value moved."""
        if self.effect:
            return (abs(self.effect),)
        ends = [_worth(each) or Points.of(0) for each in (self.a, self.b)]
        opened = max(abs(ends[0].low - ends[1].low), abs(ends[0].high - ends[1].high))
        first, second = _level(self.a), _level(self.b)
        crossed = 0 if first is None or second is None else abs(first - second)
        old, new = (Fraction(each.value or 0) if each else ZERO for each in (self.a, self.b))
        return ZERO, opened, crossed, abs(new - old) / (max(abs(old), abs(new)) or 1)


@frozen
class Side:
    file: str
    inputs: Assessment
    result: Result


@frozen
class Comparison:
    a: Side
    b: Side

    @property
    def score_change(self) -> Fraction | None:
        return _gain(self.a.result.sheet.points, self.b.result.sheet.points)

    def differences(self) -> list[Difference]:
        sheets = self.a.result.sheet, self.b.result.sheet
        items = {item.id: item for sheet in sheets for item in sheet.tree()}
        pairs = (
            Difference(id, _full_title(items, id), *(sheet.items.get(id) for sheet in sheets)) for id in items
        )
        changed = [each for each in pairs if _state(each.a) != _state(each.b)]
        return sorted(changed, key=lambda each: each.rank, reverse=True)

    def notes(self) -> Iterator[Text]:
        """What makes the two less comparable than they look."""
        if self.a.result.protocol != self.b.result.protocol:
            yield Text("compare.editions", a=self.a.result.title, b=self.b.result.title)
        for block in ("readings", "settings"):
            first, second = (getattr(side.inputs, block, Record()) for side in (self.a, self.b))
            for name in fields_of(type(first)):
                if name != "note" and getattr(first, name) != getattr(second, name):
                    values = {"a": getattr(first, name), "b": getattr(second, name)}
                    yield Text("compare.setting", name=f"{block}.{name}", **values)
        for name, side in (("A", self.a), ("B", self.b)):
            for kind in ("missing", "warnings"):
                if notices := getattr(side.result.sheet, kind):
                    yield Text(f"compare.{kind}", side=name, count=len(notices))

    def to_dict(self, lang: str) -> dict[str, Any]:
        def whole(side: Side) -> dict[str, Any]:
            hashes = [{"path": path, "sha256": digest} for path, digest in side.result.inputs.items()]
            return {
                "file": side.file,
                "protocol": side.result.protocol,
                "vehicle": side.result.vehicle,
                **standing(side.result.sheet),
                "inputs": hashes,
            }

        def part(item: Item | None) -> dict[str, Any] | None:
            return (
                {key: value for key, value in item_dict(item, lang).items() if key in _SHOWN}
                if item
                else None
            )

        changes = [
            {
                "id": each.id,
                "title": each.title.render(lang),
                "clause": each.item.clause,
                "unit": each.item.unit or None,
                "effect": number(each.effect),
                "a": part(each.a),
                "b": part(each.b),
            }
            for each in self.differences()
        ]
        return {
            "format": FORMAT,
            "protocol": self.a.result.protocol,
            "a": whole(self.a),
            "b": whole(self.b),
            "score_change": number(self.score_change),
            "changes": changes,
            "messages": [text.render(lang) for text in self.notes()],
            "version": __version__,
        }


def _full_title(items: dict[str, Item], id: str) -> Text:
    """Out of the tree, a title needs those above it, unless it already names them."""
    parts = id.split(".")
    line: Sequence[Item] = [
        items[each] for n in range(len(parts)) if (each := ".".join(parts[: n + 1])) in items
    ]
    title = line[-1].title
    if parts[-1][0].isdigit():  # a condition under its scenario
        return title
    for above in reversed(line[:-1]):
        title = Text("part", whole=above.title, part=title)
    return title

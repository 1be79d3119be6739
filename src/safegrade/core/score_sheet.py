"""The score sheet that a protocol fills in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache

from safegrade.core.bands import Bands
from safegrade.core.errors import NOWHERE, Place
from safegrade.core.exact import exact, show, sum_of
from safegrade.core.frozen import frozen
from safegrade.core.points import Points, total
from safegrade.core.text import Text, say
from safegrade.core.value_range import ValueRange


@frozen
class Source:
    """Where a value came from: the place where it was typed, or the channels that it was measured on."""

    place: Place = NOWHERE
    typed: bool = True
    channels: tuple[str, ...] = ()
    filter: str = ""
    window_s: tuple[float, float] | None = None
    overrides: str = ""
    remark: Text | None = None

    def render(self, lang: str) -> str:
        parts = [self.place.render(lang), ", ".join(self.channels), self.filter]
        if self.window_s:
            scale, unit = (1e3, "ms") if abs(self.window_s[1]) < 1 else (1.0, "s")
            parts.append("–".join(dict.fromkeys(show(time * scale) for time in self.window_s)) + f" {unit}")
        parts.append(say(self.remark, lang))
        if self.overrides:
            parts.append(say(Text("source.overrides", recording=self.overrides), lang))
        return "; ".join(filter(None, parts))


@frozen
class Item:
    """One line of the score sheet. The dots in `id` make the tree."""

    id: str
    title: Text
    clause: str
    value: Fraction | int | bool | None = None
    unit: str = ""
    bands: Bands | None = None
    grades: tuple[str, str] | None = None  # worst, best
    points: Points | None = None
    max_score: Fraction | int | None = None
    legs: tuple[Fraction | None, Fraction | None] | None = None  # left, right
    value_range: ValueRange | None = None  # where the data only bounds the value
    colour: str | None = None
    passed: bool | None = None
    next_trial: int | None = None
    source: Source | None = None
    why: Text | None = None
    detail: bool = False  # left out of the compact sheet, where a figure stands for it
    ranked: bool = False  # competes for "what cost the most"
    weight: Fraction | int = 1  # what one of its points is worth in the final score

    @property
    def grade(self) -> str | None:
        return self.grades[0] if self.grades and self.grades[0] == self.grades[1] else None

    @property
    def score(self) -> Fraction | None:
        return self.points.so_far if self.points else None

    @property
    def cost(self) -> Fraction:
        """The points certainly lost, or for an item without a maximum the demerits certainly incurred."""
        if self.points is None:
            return Fraction(0)
        return (
            self.points.low if self.max_score is None else (self.max_score - self.points.high) * self.weight
        )

    @property
    def margin(self) -> tuple[Fraction | None, Fraction | None] | None:
        return self.bands.margin(exact(self.value)) if self.bands and self.value is not None else None


@frozen
class Notice:
    """Something missing or worth a warning, about the item or input `id`."""

    id: str
    text: Text


@dataclass
class ScoreSheet:
    """The points and the grade, with every item behind them and what is missing."""

    points: Points = field(default_factory=lambda: Points.up_to(0))
    max_score: Fraction | int | None = None  # None where the score is demerits
    grades: tuple[str, str] = ("", "")  # worst, best
    items: dict[str, Item] = field(default_factory=dict)
    missing: list[Notice] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    why: list[Text] = field(default_factory=list)  # what holds the grade down

    def add(self, item: Item) -> None:
        self.items[item.id] = item

    def add_sum(
        self, id: str, title: Text, clause: str, parts: Sequence[Item], ranked: bool = False
    ) -> Points:
        points = total(part.points for part in parts if part.points)
        most = sum_of([part.max_score for part in parts if part.max_score is not None])
        self.add(Item(id, title, clause, points=points, max_score=most, ranked=ranked))
        return points

    def weigh(self, ids: Iterable[str], weight: Fraction | int) -> None:
        for id in ids:
            self.add(replace(self.items[id], weight=weight))

    def miss(self, id: str, title: Text, cause: Text | None = None) -> None:
        self.missing.append(Notice(id, Text("about", what=title, text=cause or Text("missing.not_given"))))

    def warn(self, id: str, text: Text) -> None:
        self.warnings.append(Notice(id, text))

    def grade_by(self, scale: Bands) -> None:
        """Grades the points, and says how many more the next grade takes."""
        self.grades = (scale.label(self.points.low), scale.label(self.points.high))
        self.explain_shortfall(scale)

    def explain_shortfall(self, scale: Bands) -> None:
        level = scale.level(self.points.high)
        if level:
            edge = scale.edges[level - 1]
            key = "why.points_short" if self.points.settled else "why.points_out_of_reach"
            self.why.append(
                Text(key, grade=scale.labels[level - 1], needed=edge, short=edge - self.points.high)
            )

    def hangs_on(self, scale: Bands, points: Fraction) -> bool:
        """Whether losing so many points would lower either end of the grade range."""
        return any(
            scale.level(end - points) > scale.level(end) for end in (self.points.low, self.points.high)
        )

    def tree(self) -> list[Item]:
        """The items with each parent before its children, and otherwise as they were added."""
        return [self.items[id] for id in _parents_first(tuple(self.items))]


@lru_cache(maxsize=64)
def _parents_first(ids: tuple[str, ...]) -> list[str]:
    """A protocol's ids hardly change with the values, so a study puts them in order only a few times."""
    order: dict[tuple[str, ...], int] = {}

    def position(id: str) -> list[int]:
        parts = tuple(id.split("."))
        return [order.setdefault(parts[: n + 1], len(order)) for n in range(len(parts))]

    return sorted(ids, key=position)

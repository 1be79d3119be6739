"""Limits that cut a quantity into bands, from the best to the worst."""

from __future__ import annotations

from fractions import Fraction
from typing import Literal

from safegrade.core.exact import exact, show
from safegrade.core.frozen import frozen
from safegrade.core.text import Text, catalogue, say
from safegrade.core.value_range import ValueRange

Sign = Literal["≤", "<", "≥"]


@frozen
class Bands:
    """A value is in the first band whose `sign edge` it meets, and else in the last band."""

    labels: tuple[str, ...]
    edges: tuple[Fraction, ...]
    sign: Sign = "≤"

    @staticmethod
    def of(labels: str, *edges: float | Fraction, sign: Sign = "≤") -> Bands:
        return Bands(tuple(labels.split()), tuple(map(exact, edges)), sign)

    def _meets(self, value: Fraction, edge: Fraction) -> bool:
        if self.sign == "≥":
            return value >= edge
        return value < edge if self.sign == "<" else value <= edge

    def level(self, value: Fraction) -> int:
        for level, edge in enumerate(self.edges):
            if self._meets(value, edge):
                return level
        return len(self.edges)

    def label(self, value: Fraction) -> str:
        return self.labels[self.level(value)]

    def levels(self, known: ValueRange) -> tuple[int, int]:
        """The best and the worst level that a value in this range can have."""
        best, worst = (known.most, known.least) if self.sign == "≥" else (known.least, known.most)
        best_level = 0 if best is None else self.level(best)
        if worst is None:
            return best_level, len(self.edges)
        return best_level, best_level if worst is best else self.level(worst)

    def margin(self, value: Fraction) -> tuple[Fraction | None, Fraction | None]:
        """The distances to the next worse limit and to the next better one."""
        level = self.level(value)
        worse = abs(self.edges[level] - value) if level < len(self.edges) else None
        return worse, abs(value - self.edges[level - 1]) if level else None

    def limits(self) -> dict[str, Fraction]:
        return dict(zip(self.labels, self.edges, strict=False))

    def render(self, lang: str) -> str:
        def name(label: str) -> str:
            return (
                say(Text(f"word.{label}"), lang)
                if f"word.{label}" in catalogue()
                else label + ":" * label[0].isdigit()
            )

        return " / ".join(f"{name(label)} {self.sign}{show(edge)}" for label, edge in self.limits().items())

"""Grades as levels from 0 (G) to 3 (P), with the range that missing data leaves open, and their items."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from safegrade.core.bands import Bands
from safegrade.core.points import Points
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.core.value_range import ValueRange
from safegrade.files.assessment.compounds import SIDES, Legs
from safegrade.protocols.mpdb.inputs.measured import Measured, Quantity
from safegrade.protocols.mpdb.rules import GOOD, GRADES, POOR, PerGrade


class GradeRange(NamedTuple):
    """The best and the worst level that the data allows. In its methods, an answer of None is not known."""

    best: int = GOOD
    worst: int = POOR

    @staticmethod
    def of(known: ValueRange, bands: Bands) -> GradeRange:
        best, worst = bands.levels(known)
        return GradeRange(GRADES.index(bands.labels[best]), GRADES.index(bands.labels[worst]))

    @staticmethod
    def of_total(points: Points, scale: Bands) -> GradeRange:
        """Of a sum of defects or demerits."""
        return GradeRange.of(ValueRange(points.low, points.high), scale)

    @property
    def grades(self) -> tuple[str, str]:
        return GRADES[self.worst], GRADES[self.best]

    def lowered_if(self, answer: bool | None) -> GradeRange:
        return self._becomes(GradeRange(min(POOR, self.best + 1), min(POOR, self.worst + 1)), answer)

    def no_better_than(self, level: int, answer: bool | None) -> GradeRange:
        """Capped at `level` if the answer is yes."""
        return self._becomes(GradeRange(max(self.best, level), max(self.worst, level)), answer)

    def _becomes(self, worse: GradeRange, answer: bool | None) -> GradeRange:
        if answer is None:
            return GradeRange(self.best, worse.worst)
        return worse if answer else self

    def demerits(self, table: PerGrade) -> Points:
        if self.best == self.worst:
            return Points.of(table[self.best])
        return Points.between(Fraction(table[self.best]), Fraction(table[self.worst]))


def worst_of(ranges: Iterable[GradeRange]) -> GradeRange:
    ranges = list(ranges)
    return GradeRange(max(each.best for each in ranges), max(each.worst for each in ranges))


def value_item(
    parent: str,
    clause: str,
    record: Measured,
    name: Quantity,
    bands: Bands | None = None,
    grade: GradeRange | None = None,
    *,
    title: Text | None = None,
    why: Text | None = None,
    detail: bool = False,
) -> Item:
    """An input as a line of the sheet. Of two legs it shows the worse, once both are known."""
    value = record.value(name)
    return Item(
        f"{parent}.{name}",
        title or record.label(name),
        clause,
        value.worse if isinstance(value, Legs) else value,
        record.unit(name),
        bands,
        grade.grades if grade else None,
        legs=value.both if isinstance(value, Legs) and value.apart else None,
        value_range=record.known(name) if record.is_bounded(name) else None,
        source=record.sources.get(name),
        why=why,
        detail=detail,
    )


def miss(sheet: ScoreSheet, item: Item, owner: Text, record: Measured, name: Quantity) -> None:
    """Lists an item's number as missing, with why it could not be measured or which leg is lacking."""
    value, cause = record.value(name), record.gaps.get(name)
    if cause is None and isinstance(value, Legs):
        cause = Text("missing.field", name=f"{name}.{SIDES[value.both.index(None)]}")
    sheet.miss(item.id, Text("part", whole=owner, part=item.title), cause)


def add_needed(sheet: ScoreSheet, item: Item, owner: Text, record: Measured, name: Quantity) -> None:
    """Adds the item of a number that the grade needs. One that is only bounded is missing too."""
    sheet.add(item)
    if item.value is None:
        miss(sheet, item, owner, record, name)


def miss_findings(sheet: ScoreSheet, id: str, owner: Text, unanswered: Sequence[str], begun: bool) -> None:
    if unanswered:
        names = [Text(f"word.{name}") for name in unanswered]
        cause = Text("mpdb.unanswered", names=names) if begun else Text("mpdb.not_inspected")
        sheet.miss(id, Text("part", whole=owner, part=Text("field.findings")), cause)

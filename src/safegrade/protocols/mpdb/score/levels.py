"""Grades as levels from 0 (G) to 3 (P), with the span that missing data leaves open."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from safegrade.core.bands import Bands
from safegrade.core.points import Points
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.files.assessment.compounds import SIDES, Legs
from safegrade.files.assessment.schema import Record
from safegrade.protocols.mpdb.numbers_2023 import GOOD, GRADES, POOR


@dataclass(frozen=True)
class GradeRange:
    best: int = GOOD
    worst: int = POOR

    @staticmethod
    def of(value: Fraction | int | None, bands: Bands) -> GradeRange:
        if value is None:
            return GradeRange()
        level = GRADES.index(bands.label(Fraction(value)))
        return GradeRange(level, level)

    @property
    def grades(self) -> tuple[str, str]:
        return GRADES[self.worst], GRADES[self.best]

    def lowered_if(self, answer: bool | None) -> GradeRange:
        return GradeRange(
            min(POOR, self.best + (answer is True)), min(POOR, self.worst + (answer is not False))
        )

    def no_better_than(self, level: int, answer: bool | None) -> GradeRange:
        """Capped at `level` if the answer is yes."""
        return GradeRange(
            max(self.best, level * (answer is True)), max(self.worst, level * (answer is not False))
        )

    def demerits(self, table: Sequence[int]) -> Points:
        return Points.between(Fraction(table[self.best]), Fraction(table[self.worst]))


def worst_of(spans: Iterable[GradeRange]) -> GradeRange:
    spans = list(spans)
    return GradeRange(max(span.best for span in spans), max(span.worst for span in spans))


def value_item(id: str, clause: str, record: Record, name: str) -> Item:
    """An input as a line of the sheet. Of two legs it shows the worse, once both are known."""
    value, legs = getattr(record, name), None
    if isinstance(value, Legs):
        legs = value.both if value.apart else None
        value = value.worse
    return Item(
        id, record.label(name), clause, value, record.unit(name), source=record.sources.get(name), legs=legs
    )


def miss(sheet: ScoreSheet, id: str, owner: Text, record: Record, name: str) -> None:
    value, cause = getattr(record, name), record.gaps.get(name)
    if cause is None and isinstance(value, Legs):
        cause = Text("missing.field", name=f"{name}.{SIDES[value.both.index(None)]}")
    sheet.miss(id, Text("part", whole=owner, part=record.label(name)), cause)


def criterion(
    sheet: ScoreSheet, parent: str, clause: str, owner: Text, record: Record, name: str, bands: Bands
) -> GradeRange:
    """Adds a graded input, and lists it as missing where it is."""
    value = getattr(record, name)
    span = worst_of(
        GradeRange.of(each, bands) for each in (value.both if isinstance(value, Legs) else [value])
    )
    item = value_item(f"{parent}.{name}", clause, record, name)
    sheet.add(replace(item, bands=bands, grades=span.grades))
    if item.value is None:
        miss(sheet, item.id, owner, record, name)
    return span


def miss_findings(
    sheet: ScoreSheet, id: str, owner: Text, open_findings: Sequence[str], answered: bool
) -> None:
    if open_findings:
        names = [Text(f"word.{name}") for name in open_findings]
        cause = Text("mpdb.unanswered", names=names) if answered else Text("mpdb.not_inspected")
        sheet.miss(id, Text("part", whole=owner, part=Text("field.findings")), cause)

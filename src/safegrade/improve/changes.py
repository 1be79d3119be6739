"""What can be changed in an assessment, and how large a change is."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import field, replace
from fractions import Fraction
from typing import Any, TypeVar

from safegrade.core.bands import Sign
from safegrade.core.errors import NOWHERE
from safegrade.core.exact import ONE, show
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.assessment.outline import Keys, with_value
from safegrade.files.assessment.schema import Record

R = TypeVar("R", bound=Record)
Edits = tuple[tuple[Keys, Any], ...]
NEAR = Fraction(5, 100)  # a result is fragile within this share of a limit
RELATIONS = {"≤": "at_most", "<": "below", "≥": "at_least"}


@frozen
class Subject:
    """What a change is about, and the item that it shows in."""

    id: str
    title: Text
    clause: str


@frozen
class Change:
    """One quantity or finding made better, in every repeat and on both legs."""

    subject: Subject
    before: Fraction | bool | str | None
    after: Fraction | bool | str | None
    edits: Edits
    size: float = 1.0  # the share by which a number moves; 1 for anything else
    relation: str = "becomes"
    unit: str = ""
    wording: Text | None = None  # where "before → after" does not say it
    limited: LimitedValue | None = field(default=None, repr=False)

    @property
    def text(self) -> Text:
        before = (
            show(self.before, [Fraction(self.after or 0)])
            if isinstance(self.before, Fraction)
            else self.before
        )
        how = self.wording or Text(f"change.{self.relation}", before=before, after=self.after, unit=self.unit)
        return Text("about", what=self.subject.title, text=how)

    def also(self, edits: Edits) -> Change:
        return replace(self, edits=self.edits + edits)


Changes = tuple[Change, ...]


@frozen
class Sample:
    """One of the values behind a `LimitedValue`, and how to write another in its place."""

    value: Fraction
    write: Callable[[Fraction], Edits]

    @staticmethod
    def at(keys: Keys, value: Fraction | int, offset: Fraction | int = 0) -> Sample:
        """The input at `keys` holds `value + offset`."""
        whole = isinstance(value, int)
        return Sample(Fraction(value), lambda new: ((keys, int(new) if whole else new + offset),))


@frozen
class LimitedValue:
    """A measured quantity with the limits at which its score steps. Its worst sample stands for it."""

    subject: Subject
    unit: str
    samples: Sequence[Sample]
    limits: Sequence[Fraction | int]
    sign: Sign = "≤"
    step: Fraction = Fraction(1, 1000)  # the least difference that counts
    sliding: bool = False  # the score also changes between the limits
    whole: bool = False  # a count, which is near a limit when one more would cross it

    @property
    def value(self) -> Fraction:
        return (min if self.sign == "≥" else max)(sample.value for sample in self.samples)

    @property
    def _least_step(self) -> Fraction:
        return ONE if self.whole else self.step

    def _misses(self, value: Fraction, limit: Fraction | int) -> bool:
        return {"≤": value > limit, "<": value >= limit, "≥": value < limit}[self.sign]

    def to(self, limit: Fraction | int) -> Changes:
        """The change that brings every sample within a limit, if one is needed."""
        limit = Fraction(limit)
        new = limit - self._least_step if self.sign == "<" else limit
        edits = tuple(
            edit for each in self.samples if self._misses(each.value, limit) for edit in each.write(new)
        )
        if not edits:
            return ()
        value = self.value
        size = abs(value - limit) / (max(abs(value), abs(limit)) or 1)
        return (
            Change(
                self.subject, value, limit, edits, float(size), RELATIONS[self.sign], self.unit, None, self
            ),
        )

    def options(self) -> list[Changes]:
        return [changes for limit in self.limits if (changes := self.to(limit))]

    def limits_near(self) -> list[Fraction]:
        """The limits that are met by no more than `NEAR` of them, the nearest first."""
        if not self.samples:
            return []
        value = self.value

        def is_near(limit: Fraction) -> bool:
            if self.whole and self._misses(value + (-1 if self.sign == "≥" else 1), limit):
                return True
            return abs(limit - value) <= abs(limit) * NEAR

        near = (
            limit for limit in map(Fraction, self.limits) if not self._misses(value, limit) and is_near(limit)
        )
        return sorted(near, reverse=self.sign == "≥")

    def past(self, limit: Fraction) -> Edits:
        """The worst sample, just on the wrong side of a limit."""
        new = limit + self._least_step * {"≤": 1, "<": 0, "≥": -1}[self.sign]
        return next(each for each in self.samples if each.value == self.value).write(new)


def switch(subject: Subject, keys: Keys, before: bool | None, wanted: bool) -> Changes:
    """An answer put right. One that is missing stays missing."""
    return (Change(subject, before, wanted, ((keys, wanted),)),) if before is (not wanted) else ()


def edited(inputs: R, edits: Iterable[tuple[Keys, Any]]) -> R:
    for keys, value in edits:
        inputs = with_value(inputs, keys, value, NOWHERE)
    return inputs


def applied(inputs: R, changes: Iterable[Change]) -> R:
    return edited(inputs, (edit for change in changes for edit in change.edits))

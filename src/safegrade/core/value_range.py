"""A value that the data only bounds, such as the peak of a clipped channel."""

from __future__ import annotations

from fractions import Fraction

from safegrade.core.exact import exact
from safegrade.core.frozen import frozen
from safegrade.core.text import Text


@frozen
class ValueRange:
    """The least and the most that a value can be. An open end is None."""

    least: Fraction | None = None
    most: Fraction | None = None

    @staticmethod
    def exactly(value: Fraction | int) -> ValueRange:
        known = exact(value)
        return ValueRange(known, known)

    @property
    def is_open(self) -> bool:
        """Whether nothing is known."""
        return self.least is None and self.most is None

    @property
    def exact(self) -> Fraction | None:
        """The value, if both ends agree."""
        return self.least if self.least == self.most else None

    def above(self, limit: Fraction | int) -> bool | None:
        """Whether the value is above a limit; None where it may lie on either side."""
        if self.least is not None and self.least > limit:
            return True
        return False if self.most is not None and self.most <= limit else None

    def render(self, lang: str) -> str:
        if self.least is None:
            return "?" if self.most is None else Text("range.at_most", most=self.most).render(lang)
        wording = "range.at_least" if self.most is None else "range.between"
        return Text(wording, least=self.least, most=self.most).render(lang)


UNKNOWN_VALUE = ValueRange()

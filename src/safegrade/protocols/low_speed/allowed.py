"""What a clause allows: the values between two ends, or one answer."""

from __future__ import annotations

from fractions import Fraction

from safegrade.core.bands import Bands
from safegrade.core.exact import exact, show
from safegrade.core.frozen import frozen
from safegrade.core.points import within
from safegrade.core.text import say
from safegrade.core.value_range import ValueRange

_VERDICTS = ("green", "red")  # within a limit, and beyond it


@frozen
class Allowed:
    """From `low` to `high`, both included, where None is an open end. For a question, the right `answer`."""

    clause: str
    low: Fraction | None = None
    high: Fraction | None = None
    answer: bool | None = None

    def holds(self, value: Fraction | int | None) -> bool | None:
        """None if the value is not known."""
        if self.answer is not None and value is not None:
            return value is self.answer
        return within(value, self.low, self.high)

    def holds_throughout(self, known: ValueRange) -> bool | None:
        """For a value that is only bounded. None if it may lie on either side of a limit."""
        if self.high is not None and known.least is not None and known.least > self.high:
            return False
        if self.low is not None and known.most is not None and known.most < self.low:
            return False
        above_low = self.low is None or (known.least is not None and known.least >= self.low)
        below_high = self.high is None or (known.most is not None and known.most <= self.high)
        return True if above_low and below_high else None

    @property
    def middle(self) -> Fraction:
        assert self.low is not None and self.high is not None
        return (self.low + self.high) / 2

    @property
    def span(self) -> str:
        """The values alone, without unit or clause."""
        if self.low is None:
            return "" if self.high is None else f"≤ {show(self.high)}"
        if self.high is None:
            return f"≥ {show(self.low)}"
        if self.low == -self.high:
            return f"±{show(self.high)}"
        return show(self.low) if self.low == self.high else f"{show(self.low)} … {show(self.high)}"

    @property
    def hint(self) -> Allowed | Bands:
        """For a blank form, which colours an input against bands."""
        if self.low is None and self.high is not None:
            return _OneLimit(_VERDICTS, (self.high,), "≤", allowed=self)
        if self.high is None and self.low is not None:
            return _OneLimit(_VERDICTS, (self.low,), "≥", allowed=self)
        return self

    def render(self, lang: str) -> str:
        return f"{self.span if self.answer is None else say(self.answer, lang)} (§{self.clause})"


@frozen(kw_only=True)
class _OneLimit(Bands):
    """A one-sided limit as two bands. It reads as the limit and its clause."""

    allowed: Allowed

    def render(self, lang: str) -> str:
        return self.allowed.render(lang)


@frozen
class Nominal:
    """A value with a tolerance either way, as in 10 ± 2."""

    clause: str
    value: Fraction
    tolerance: Fraction

    @property
    def allowed(self) -> Allowed:
        return Allowed(self.clause, self.value - self.tolerance, self.value + self.tolerance)

    def render(self, lang: str) -> str:
        return f"{show(self.value)} ± {show(self.tolerance)}"


def at_most(high: float, clause: str) -> Allowed:
    return Allowed(clause, high=exact(high))


def at_least(low: float, clause: str) -> Allowed:
    return Allowed(clause, low=exact(low))


def between(low: float, high: float, clause: str) -> Allowed:
    return Allowed(clause, exact(low), exact(high))


def answered(answer: bool, clause: str) -> Allowed:
    return Allowed(clause, answer=answer)

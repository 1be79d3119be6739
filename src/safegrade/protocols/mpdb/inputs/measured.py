"""What the blocks of the dummies and of the barrier share."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Literal

from safegrade.analysis.context import TIME
from safegrade.core.bands import Bands
from safegrade.core.frozen import frozen
from safegrade.core.text import Text, say
from safegrade.core.value_range import UNKNOWN_VALUE, ValueRange
from safegrade.files.assessment import common
from safegrade.files.assessment.compounds import SIDES, ChannelMap, Legs, PerLeg
from safegrade.files.assessment.schema import RuledHint, entry, fields_of
from safegrade.protocols.mpdb.rules import BarrierCriterion, Criterion, Rules

Quantity = Literal[Criterion, BarrierCriterion]
Hint = RuledHint[Rules]


@frozen
class ExplainedBands(Bands):
    """Limits as a hint, with what is counted against them."""

    explanation: Text | None = None

    def render(self, lang: str) -> str:
        return say(Text("hint.explained", text=self.explanation, limits=super().render(lang)), lang)


def channel_map(roles: Iterable[str]) -> Mapping[str, str]:
    return entry(ChannelMap((TIME, *roles)), {}, hint=Text("hint.channel_map"))


class Measured(common.Recorded, common.SolverResults):
    """A block whose numbers are typed or measured. A faulty channel may give only a bound."""

    def value(self, name: Quantity) -> Fraction | int | Legs | None:
        value: Fraction | int | Legs | None = vars(self)[name]
        return value

    def is_per_leg(self, name: Quantity) -> bool:
        return isinstance(fields_of(type(self))[name].kind, PerLeg)

    def legs(self, name: Quantity) -> tuple[ValueRange, ValueRange]:
        """What is known of the left and of the right leg."""
        value = self.value(name)
        both = value.both if isinstance(value, Legs) else (None, None)
        left, right = (
            self.bounds.get(f"{name}.{side}", UNKNOWN_VALUE) if own is None else ValueRange.exactly(own)
            for side, own in zip(SIDES, both, strict=True)
        )
        return left, right

    def known(self, name: Quantity) -> ValueRange:
        """What is known of a number; of two legs, of the worse."""
        if not self.is_per_leg(name):
            return self.range_of(name)
        left, right = self.legs(name)
        least = max((leg.least for leg in (left, right) if leg.least is not None), default=None)
        return ValueRange(
            least, None if left.most is None or right.most is None else max(left.most, right.most)
        )

    def is_bounded(self, name: Quantity) -> bool:
        """Whether a recording gave a bound in place of the number, or of one leg's."""
        if not self.bounds or not self.bounds.keys() & {name, *(f"{name}.{side}" for side in SIDES)}:
            return False
        value = self.value(name)
        return (value.worse if isinstance(value, Legs) else value) is None

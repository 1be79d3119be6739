"""What may stand at one point of the grid."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import Literal, get_args

from safegrade.core.errors import refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.assessment.field_types import WORDS, Choice, Number
from safegrade.files.assessment.names import words
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, Record, RuledHint, entry
from safegrade.files.formats.text import fold, tidy
from safegrade.protocols.pedestrian.rules import Colour, Default, Rules

HIC = Number("", 0, 100_000)
HIC_LIMITS = RuledHint[Rules](lambda rules: rules.hic_bands)
LEAST_HIC = 20  # a headform that is stopped from 40 km/h over as much as 300 mm has more
Marking = Literal[Colour, "blue", Default, "outside"]  # an outside spot is no grid point
MARKINGS: tuple[Marking, ...] = get_args(Marking)
BLUE_OR_BROWN = "b"
_SHORT_FORMS: dict[Marking, str] = {
    "green": "g gn grn 绿点 绿色点",
    "yellow": "y ye yl yel 黄点 黄色点",
    "orange": "o or og org 橘 橙点 橙色点",
    "brown": "br bn brn 褐 咖啡色 棕点 棕色点",
    "red": "r rd 红点 红色点",
    "blue": "bl bu blu 蓝点 蓝色点",
    "default-green": "dg dgreen",
    "default-red": "dr dred",
}


@lru_cache(maxsize=256)
def marking_of(text: str) -> Marking | None:
    """The marking that a word or its short form names."""
    written = fold(text)
    whole = words(MARKINGS).get(written)
    return next(
        (each for each in MARKINGS if each == whole or written in _SHORT_FORMS.get(each, "").split()), None
    )


def is_number(value: object) -> bool:
    return not isinstance(value, str) or bool(re.match(r"[-+.\d]", tidy(value)))


@frozen
class Prediction(Choice[Marking]):
    """A marking, or a predicted HIC15. Forms offer it as the choice that it mostly is."""

    may_be_number = True

    def parse(self, cell: Cell, reader: Reader) -> Marking | Fraction:  # type: ignore[override]
        if is_number(cell.value):
            return HIC.parse(cell, reader)
        if fold(cell.value) == BLUE_OR_BROWN:
            raise refusal(Text("error.blue_or_brown"))
        return marking_of(cell.value) or super().parse(cell, reader)


class Predicted(Record):
    """A row that holds a prediction."""

    prediction: Marking | Fraction | None = entry(Prediction(MARKINGS), hint=HIC_LIMITS)
    blue_zone: str | None = entry(WORDS)
    painted: Marking | None = None  # what the fill of the prediction's cell stands for

"""Each typed number by itself, against what tests give."""

from collections.abc import Mapping
from fractions import Fraction
from typing import TypeVar

from safegrade.analysis.evidence import Evidence
from safegrade.core.checks import Check
from safegrade.core.errors import Place
from safegrade.core.text import Text, sentences
from safegrade.files.assessment.compounds import SIDES, Legs
from safegrade.protocols.mpdb.inputs.measured import Measured, Quantity
from safegrade.protocols.mpdb.plausibility.ranges import MISTAKEN_UNITS, Expected

M = TypeVar("M", bound=Measured)


def range_check(id: str, place: Place, value: Fraction | int, unit: str, expected: Expected) -> Check | None:
    """None for a usual value. A 0 is no slip of the unit, and a pedal may move forward."""
    number = float(value)
    if number <= 0 or expected.is_usual(number):
        return None
    if number < expected.least:
        key, limit = "mpdb.typed_impossibly_low", expected.least
    elif number > expected.most:
        key, limit = "mpdb.typed_impossibly_high", expected.most
    elif number < expected.usually_from:
        key, limit = "mpdb.typed_oddly_low", expected.usually_from
    else:
        key, limit = "mpdb.typed_oddly_high", expected.usually_to
    compared = Text(key, place=place, value=_amount(value, unit), limit=_amount(limit, unit))
    message = Text("then", first=compared, second=_likely_cause(number, unit, expected))
    return Check(id, "doubtful" if expected.least <= number <= expected.most else "failed", message)


def _amount(value: Fraction | float, unit: str) -> Text:
    """With all the digits of a tiny number, since they are what is wrong with it."""
    return Text("amount", value=f"{float(value):g}", unit=unit)


def _likely_cause(number: float, unit: str, expected: Expected) -> Text:
    for other, size in MISTAKEN_UNITS.get(unit, {}).items():
        if expected.is_usual(number * size):
            return Text("mpdb.typed_in_other_unit", other=other, meant=number * size, unit=unit)
    return Text("mpdb.typed_check_digits")


def question_numbers(record: M, block: str, ranges: Mapping[Quantity, Expected], evidence: Evidence) -> M:
    for name, expected in ranges.items():
        if not record.typed(name):
            continue
        value, id, place = record.value(name), f"{block}.{name}", record.sources[name].place
        if isinstance(value, Legs) and value.apart:
            record = _question_legs(record, block, name, value, expected, evidence)
            continue
        number = value.worse if isinstance(value, Legs) else value
        check = None if number is None else range_check(id, place, number, record.unit(name), expected)
        if check:
            record = evidence.question(check, record, block, name)
    return record


def _question_legs(
    record: M, block: str, name: Quantity, legs: Legs, expected: Expected, evidence: Evidence
) -> M:
    """A slip on one leg leaves the other's value standing."""
    kept, reasons = list[Fraction | None](), []
    for side, value in zip(SIDES, legs.both, strict=True):
        id, place = f"{block}.{name}.{side}", record.sources[name].place.child(side)
        check = None if value is None else range_check(id, place, value, record.unit(name), expected)
        noted = evidence.note(check, record, block) if check else None
        if noted and noted.failed:
            reasons.append(noted.message)
            kept.append(None)
        else:
            kept.append(value)
    why = sentences(reasons)
    if why is None:
        return record
    emptied, (left, right) = record.without([name], why), kept
    return emptied if left is None and right is None else emptied.changed(**{name: Legs(left, right)})

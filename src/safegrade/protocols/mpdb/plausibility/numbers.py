"""Each typed number by itself, against what tests give."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import TypeVar

from safegrade.analysis.evidence import Evidence
from safegrade.core.checks import Check
from safegrade.core.errors import Place
from safegrade.core.text import Text, sentences
from safegrade.files.assessment.compounds import SIDES, Legs
from safegrade.protocols.mpdb.inputs.measured import Measured, Quantity
from safegrade.protocols.mpdb.plausibility.ranges import MISTAKEN_UNITS, Expected, Ranges

M = TypeVar("M", bound=Measured)


def range_check(id: str, place: Place, value: Fraction | int, unit: str, expected: Expected) -> Check | None:
    """None for a usual value. A pedal may move forward, and a part that nothing hit may show 0."""
    number = float(value)
    if number < 0 or expected.is_usual(number) or (number == 0 and not expected.is_always_loaded):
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
    counts = expected.least <= number <= expected.most or _is_stand_in(number, unit, expected)
    return Check(id, "doubtful" if counts else "failed", message)


def _is_stand_in(number: float, unit: str, expected: Expected) -> bool:
    """A small whole number, as a study types for a value that is of no concern.

    It counts unless it can be a result in another unit that would be graded worse.
    """
    if number >= expected.least or not number.is_integer():
        return False
    meant = (number * size for size in MISTAKEN_UNITS.get(unit, {}).values())
    return not any(expected.best_up_to < each <= expected.most for each in meant)


def _amount(value: Fraction | float, unit: str) -> Text:
    """With all the digits of a tiny number, since they are what is wrong with it."""
    return Text("amount", value=f"{float(value):g}", unit=unit)


def _likely_cause(number: float, unit: str, expected: Expected) -> Text:
    for other, size in MISTAKEN_UNITS.get(unit, {}).items():
        if expected.is_usual(number * size):
            return Text("mpdb.typed_in_other_unit", other=other, meant=number * size, unit=unit)
    return Text("mpdb.typed_check_digits")


def _checks(record: Measured, block: str, name: Quantity, expected: Expected) -> Iterator[tuple[str, Check]]:
    """Those of one input that do not pass, each with the side of its leg if it has one."""
    value, place, unit = record.value(name), record.sources[name].place, record.unit(name)
    if isinstance(value, Legs) and value.apart:
        for side, own in zip(SIDES, value.both, strict=True):
            if own is None:
                continue
            if check := range_check(f"{block}.{name}.{side}", place.child(side), own, unit, expected):
                yield side, check
        return
    number = value.worse if isinstance(value, Legs) else value
    if number is not None and (check := range_check(f"{block}.{name}", place, number, unit, expected)):
        yield "", check


def question_numbers(record: M, block: str, ranges: Ranges, evidence: Evidence) -> M:
    for name, expected in ranges.items():
        if record.typed(name):
            noted = {
                side: evidence.note(check, record, block)
                for side, check in _checks(record, block, name, expected)
            }
            if failed := {side: check for side, check in noted.items() if check.failed}:
                record = _without_failed(record, name, failed)
    return record


def _without_failed(record: M, name: Quantity, failed: Mapping[str, Check]) -> M:
    """A slip on one leg leaves the other's value standing."""
    why, value = sentences([check.message for check in failed.values()]), record.value(name)
    if why is None:
        return record
    emptied = record.without([name], why)
    if not (isinstance(value, Legs) and value.apart):
        return emptied
    left, right = (None if side in failed else own for side, own in zip(SIDES, value.both, strict=True))
    return emptied if left is None and right is None else emptied.changed(**{name: Legs(left, right)})


def would_fail_if_typed(record: Measured, block: str, ranges: Ranges) -> list[str]:
    """The ids of the checks that measured values would fail, such as the noise of a leg that hit nothing."""
    measured = [name for name in ranges if record.given(name) and not record.typed(name)]
    checks = (check for name in measured for _, check in _checks(record, block, name, ranges[name]))
    return [check.id for check in checks if check.failed]

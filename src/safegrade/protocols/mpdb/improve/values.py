"""The numbers of the dummies and of the barrier, as values that a plan can change."""

from collections.abc import Sequence
from fractions import Fraction

from safegrade.core.text import Text
from safegrade.files.assessment.compounds import SIDES, Legs
from safegrade.improve.changes import LimitedValue, Sample, Subject
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.inputs.measured import Measured, Quantity
from safegrade.protocols.mpdb.rules import Criterion, Who

Limits = Sequence[Fraction | int]
_COUNTS: tuple[Quantity, ...] = ("hard_contacts", "bottoming_cells")


def _samples(block: str, record: Measured, name: Quantity) -> list[Sample]:
    """A value that is only bounded has to come down from its lower bound at least."""
    value = record.value(name)
    if isinstance(value, Legs) and not value.apart and value.left is not None:
        return [Sample(value.left, lambda new: (((block, name), Legs(new, new, apart=False)),))]
    if record.is_per_leg(name):
        legs = zip(SIDES, record.legs(name), strict=True)
        return [Sample.at((block, name, side), leg.least) for side, leg in legs if leg.least is not None]
    least = record.known(name).least
    if least is None:
        return []
    return [Sample.at((block, name), int(least) if name in _COUNTS else least)]


def limited_value(
    block: str, record: Measured, name: Quantity, subject: Subject, limits: Limits
) -> LimitedValue:
    if record.is_bounded(name):
        subject = Subject(subject.id, Text("change.bounded", what=subject.title), subject.clause)
    return LimitedValue(
        subject, record.unit(name), _samples(block, record, name), limits, whole=name in _COUNTS
    )


def title_of(who: Who, part: Text) -> Text:
    return Text("change.of", whole=Text(f"field.{who}"), part=part)


def occupant_value(
    inputs: Mpdb, who: Who, name: Criterion, id: str, clause: str, limits: Limits
) -> LimitedValue:
    """One of an occupant's numbers, which shows in the item `id`."""
    occupant = inputs.occupant(who)
    return limited_value(
        who, occupant, name, Subject(id, title_of(who, occupant.label(name)), clause), limits
    )

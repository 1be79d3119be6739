"""Fills an MPDB assessment in from its recordings."""

from dataclasses import replace
from typing import TypeVar

from safegrade.analysis.checks.crash.examination import Subject
from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.measuring.crash.criteria import Criteria
from safegrade.analysis.measuring.crash.probe import Probe
from safegrade.analysis.sensor import Body
from safegrade.core.text import Text
from safegrade.protocols.mpdb import sensors
from safegrade.protocols.mpdb.inputs import Child, Dummy, Mpdb, Occupant
from safegrade.protocols.mpdb.measure import dummies, scan, trolley
from safegrade.protocols.mpdb.rules import ChildName, Rules, Who

FrontSeat = TypeVar("FrontSeat", bound=Occupant)
_FRONT_LEFT, _FRONT_RIGHT = "11", "13"  # ISO-MME's object and position


def measure(inputs: Mpdb, rules: Rules, context: MeasurementContext) -> Mpdb:
    driver = _occupant("driver", inputs.driver, inputs, rules, context)
    passenger = _occupant("passenger", inputs.passenger, inputs, rules, context)
    q6, q10 = _child("q6", inputs, rules, context), _child("q10", inputs, rules, context)
    barrier = scan.measure(inputs.barrier, inputs.vehicle, rules, context)
    with context.problems.at(barrier.place):
        barrier = trolley.measure(barrier, inputs, rules, context)
    return replace(inputs, driver=driver, passenger=passenger, q6=q6, q10=q10, barrier=barrier)


def _occupant(
    who: Who, block: FrontSeat, inputs: Mpdb, rules: Rules, context: MeasurementContext
) -> FrontSeat:
    path, title = block.recording or inputs.recording, Text(f"field.{who}")
    if path is None:
        return block
    other: Who = "passenger" if who == "driver" else "driver"
    neighbour = inputs.occupant(other)
    sits_left = (who == "driver") == (inputs.vehicle.drive == "left")
    seat = block.seat or (_FRONT_LEFT if sits_left else _FRONT_RIGHT)
    if seat == neighbour.seat and path == (neighbour.recording or inputs.recording):
        context.warn(who, title, Text("mpdb.seat_shared", seat=seat, other=Text(f"field.{other}")))
        if not (block.seat or block.channels):  # a default gives way: one dummy is not two occupants
            return block
    body, read = (
        (sensors.THOR_BODY, dummies.thor)
        if who == "driver"
        else (sensors.HYBRID_III_BODY, dummies.hybrid_iii)
    )
    with context.problems.at(block.place):
        criteria = _criteria(who, block, body, seat, inputs, context)
        read(criteria, inputs, rules)
        return criteria.fill(block)
    return block


def _child(name: ChildName, inputs: Mpdb, rules: Rules, context: MeasurementContext) -> Child:
    """The children sit wherever their codes say."""
    block, kinds = inputs.child(name), sensors.DUMMIES[name]
    if not (block.recording or inputs.recording):
        return block
    with context.problems.at(block.place):
        recording = context.open(inputs.recorded(block), block.channels)
        seats = {each.code[:2] for each in recording.channels if each.code[10:12] in kinds}
        seat = block.seat or (seats.pop() if len(seats) == 1 else None)
        if seat is None and not block.channels:
            return block
        criteria = _criteria(name, block, sensors.CHILD_BODY, seat or "--", inputs, context)
        dummies.child(criteria, block, rules)
        return criteria.fill(block)
    return block


def _criteria(
    name: Who | ChildName, block: Dummy, body: Body, seat: str, inputs: Mpdb, context: MeasurementContext
) -> Criteria:
    recorded, title = inputs.recorded(block), Text(f"field.{name}")
    subject = Subject(
        key=name,
        item=name,
        title=title,
        body=body,
        seat=seat,
        block=block,
        names=block.channels,
        zero_offsets=inputs.settings.zero_offsets,
        shift_s=float(recorded.time_shift_s or 0),
    )
    probe = Probe(context, context.open(recorded, block.channels), subject, sensors.DUMMIES[name])
    return Criteria(probe, block, title)

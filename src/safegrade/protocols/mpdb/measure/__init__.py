"""Fills an MPDB assessment in from its recordings."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.measuring.crash.criteria import Criteria
from safegrade.analysis.measuring.crash.probe import Probe, Subject
from safegrade.analysis.sensor import Sensor
from safegrade.core.text import Text
from safegrade.protocols.mpdb import sensors
from safegrade.protocols.mpdb.inputs import Dummy, Mpdb
from safegrade.protocols.mpdb.measure import barrier as measure_barrier
from safegrade.protocols.mpdb.measure import dummies as measure_dummies

_DUMMIES: dict[str, tuple[Mapping[str, Sensor], Callable[[Criteria, Mpdb], None]]] = {
    "driver": (sensors.THOR, measure_dummies.thor),
    "passenger": (sensors.HYBRID_III, measure_dummies.hybrid_iii),
    "q6": (sensors.CHILD, measure_dummies.child),
    "q10": (sensors.CHILD, measure_dummies.child),
}


def measure(inputs: Mpdb, edition_rules: object, context: MeasurementContext) -> Mpdb:
    blocks: dict[str, Any] = {}
    for name in _DUMMIES:
        with context.problems.at(getattr(inputs, name).place):
            blocks[name] = _dummy(name, inputs, context)
    with context.problems.at(inputs.barrier.place):
        blocks["barrier"] = measure_barrier.measure(inputs, context)
    return replace(inputs, **blocks)


def _dummy(name: str, inputs: Mpdb, context: MeasurementContext) -> Dummy:
    block: Dummy = getattr(inputs, name)
    path, title = block.recording or inputs.recording, Text(f"field.{name}")
    if path is None:
        return block
    recording = context.open(inputs.recorded(block), block.channels)
    seat = block.seat
    if name in ("q6", "q10"):  # the children sit wherever their codes say
        seats = {each.code[:2] for each in recording.channels if each.code[10:12] in sensors.DUMMIES[name]}
        seat = seat or (seats.pop() if len(seats) == 1 else None)
        if seat is None and not block.channels:
            return block
    else:
        other = "passenger" if name == "driver" else "driver"
        neighbour: Dummy = getattr(inputs, other)
        seat = seat or ("11" if (name == "driver") == (inputs.vehicle.drive == "left") else "13")
        if seat == neighbour.seat and path == (neighbour.recording or inputs.recording):
            context.warn(name, title, Text("mpdb.seat_shared", seat=seat, other=Text(f"field.{other}")))
            if not (block.seat or block.channels):  # a default gives way: one dummy is not two occupants
                return block
    roles, read = _DUMMIES[name]
    subject = Subject(
        name,
        title,
        seat or "--",
        roles,
        sensors.CRASH,
        sensors.DUMMIES[name],
        monitored=name in ("q6", "q10"),
    )
    criteria = Criteria(
        Probe(context, recording, subject, block.channels, inputs.settings.zero_offsets), block, title
    )
    read(criteria, inputs)
    return criteria.fill(block)

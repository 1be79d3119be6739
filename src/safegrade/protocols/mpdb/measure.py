"""Fills an MPDB assessment in from its recordings."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from safegrade.locales import Text
from safegrade.measuring.bench import Bench
from safegrade.measuring.crash import Probe, Subject
from safegrade.measuring.criteria import Criteria
from safegrade.measuring.sensor import Sensor
from safegrade.protocols.mpdb import measure_barrier, measure_dummies, sensors
from safegrade.protocols.mpdb.inputs import Dummy, Mpdb

_DUMMIES: dict[str, tuple[Mapping[str, Sensor], Callable[[Criteria, Mpdb], None]]] = {
    "driver": (sensors.THOR, measure_dummies.thor),
    "passenger": (sensors.HYBRID_III, measure_dummies.hybrid_iii),
    "q6": (sensors.CHILD, measure_dummies.child),
    "q10": (sensors.CHILD, measure_dummies.child),
}


def measure(inputs: Mpdb, bench: Bench) -> Mpdb:
    blocks: dict[str, Any] = {}
    for name in _DUMMIES:
        with bench.problems.at(getattr(inputs, name).place):
            blocks[name] = _dummy(name, inputs, bench)
    with bench.problems.at(inputs.barrier.place):
        blocks["barrier"] = measure_barrier.measure(inputs, bench)
    return replace(inputs, **blocks)


def _dummy(name: str, inputs: Mpdb, bench: Bench) -> Dummy:
    block: Dummy = getattr(inputs, name)
    path, title = block.recording or inputs.recording, Text(f"field.{name}")
    if path is None:
        return block
    recording = bench.open(path, block.channels)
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
            bench.warn(name, title, Text("mpdb.seat_shared", seat=seat, other=Text(f"field.{other}")))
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
        Probe(bench, recording, subject, block.channels, inputs.settings.zero_offsets), block, title
    )
    read(criteria, inputs)
    return criteria.fill(block)

"""What can change in a crash test, and how the parts of its rating bear on one another."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from safegrade.advice.changes import Changes, Gauge, applied
from safegrade.advice.frontier import Frontier, Search, combinations, either, together
from safegrade.advice.levers import Levers
from safegrade.advice.typed import as_mapping
from safegrade.locales import Text
from safegrade.protocols.mpdb import (
    levers_injury,
    levers_post_crash,
    levers_restraint,
    levers_structure,
    rules,
)
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.score_post_crash import score_post_crash
from safegrade.scoring.points import negate
from safegrade.scoring.sheet import Sheet, Source

_OCCUPANTS = ("driver", "passenger")


def prepared(inputs: Mpdb) -> Mpdb:
    """The neck corridors as one answer, under the chosen reading."""
    passenger, name = inputs.passenger, "neck_corridor_exceeded"
    if passenger.neck_corridor_exceeded is None and passenger.corridors:
        exceeded = bool(passenger.corridors[inputs.readings.neck_duration])
        passenger = replace(
            passenger, neck_corridor_exceeded=exceeded, sources={**passenger.sources, name: Source()}
        )
    return replace(inputs, passenger=passenger)


def _occupants(inputs: Mpdb, search: Search) -> Frontier:
    """The waiver and the car's findings serve both occupants; a hard contact counts in two places."""
    ways = []
    for waiver in combinations([levers_restraint.waiver(inputs)]):
        base = applied(inputs, waiver)
        limbs = [
            levers_injury.plans(base, who, name, search)
            for who in _OCCUPANTS
            for name in ("chest", "thigh_hip", "leg_foot")
        ]
        cars = combinations(*([levers_restraint.cleared(base, "driver", name)] for name in rules.OF_THE_CAR))
        heads = either(
            together(_head_and_restraint(applied(base, car), who, search) for who in _OCCUPANTS).plus(0, car)
            for car in cars
        )
        ways.append(together([heads, *limbs]).plus(0, waiver))
    return either(ways)


def _head_and_restraint(inputs: Mpdb, who: str, search: Search) -> Frontier:
    def way(contacts: Changes) -> Frontier:
        base = applied(inputs, contacts)
        parts = [
            levers_injury.plans(base, who, "head_neck", search),
            levers_restraint.plans(base, who, search),
        ]
        return together(parts).plus(0, contacts)

    return either(map(way, combinations(levers_injury.contacts(inputs, who).options())))


def plans(inputs: Mpdb, search: Search) -> Frontier:
    sound = levers_post_crash.plans(inputs, search)
    rated = together([sound, _occupants(inputs, search), levers_structure.plans(inputs, search)])
    level, doors = rules.GRADES.index(search.target), levers_post_crash.doors(inputs)
    jammed = score_post_crash(Sheet(), inputs.post_crash)["row_doors_jammed"]
    ways = (
        [rated.at_least(-rules.OVERALL.edges[level]).plus(0, doors)]
        if doors or search.holds(negate(jammed))
        else []
    )
    return either(ways + ([rated.at_least(-rules.OVERALL.edges[level - 1])] if level else []))


def gauges(inputs: Mpdb, sheet: Sheet) -> Iterator[Gauge]:
    for who in _OCCUPANTS:
        yield from levers_injury.gauges(inputs, who)
        yield from levers_restraint.gauges(inputs, who)
    yield from levers_structure.gauges(inputs)
    yield from levers_post_crash.gauges(inputs)


def notes(before: Sheet, after: Sheet) -> list[Text]:
    ids = [f"structure_compatibility.structure.{name}" for name in rules.INTRUSION]
    return [Text("advice.commonest")] * any(before.items[id].value != after.items[id].value for id in ids)


def typed(inputs: Mpdb, complete: bool) -> dict[str, Any]:
    return as_mapping(replace(inputs, barrier=replace(inputs.barrier, grid=None)), complete)


LEVERS = Levers(prepared, plans, gauges, typed, notes)

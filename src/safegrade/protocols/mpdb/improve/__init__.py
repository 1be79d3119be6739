"""What can change in a crash test, and how the parts of its rating bear on one another."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from safegrade.core.points import negate
from safegrade.core.score_sheet import ScoreSheet, Source
from safegrade.core.text import Text
from safegrade.improve.changes import Changes, LimitedValue, applied
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, either, together
from safegrade.improve.options import ImprovementOptions
from safegrade.improve.typed import as_mapping
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.improve import injury as levers_injury
from safegrade.protocols.mpdb.improve import post_crash as levers_post_crash
from safegrade.protocols.mpdb.improve import restraint as levers_restraint
from safegrade.protocols.mpdb.improve import structure as levers_structure
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.score.post_crash import score_post_crash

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


def _occupants(inputs: Mpdb, search: Search) -> CheapestPlans:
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


def _head_and_restraint(inputs: Mpdb, who: str, search: Search) -> CheapestPlans:
    def way(contacts: Changes) -> CheapestPlans:
        base = applied(inputs, contacts)
        parts = [
            levers_injury.plans(base, who, "head_neck", search),
            levers_restraint.plans(base, who, search),
        ]
        return together(parts).plus(0, contacts)

    return either(map(way, combinations(levers_injury.contacts(inputs, who).options())))


def plans(inputs: Mpdb, search: Search) -> CheapestPlans:
    sound = levers_post_crash.plans(inputs, search)
    rated = together([sound, _occupants(inputs, search), levers_structure.plans(inputs, search)])
    level, doors = rules.GRADES.index(search.target), levers_post_crash.doors(inputs)
    jammed = score_post_crash(ScoreSheet(), inputs.post_crash)["row_doors_jammed"]
    ways = (
        [rated.at_least(-rules.OVERALL.edges[level]).plus(0, doors)]
        if doors or search.holds(negate(jammed))
        else []
    )
    return either(ways + ([rated.at_least(-rules.OVERALL.edges[level - 1])] if level else []))


def limited_values(inputs: Mpdb, sheet: ScoreSheet) -> Iterator[LimitedValue]:
    for who in _OCCUPANTS:
        yield from levers_injury.limited_values(inputs, who)
        yield from levers_restraint.limited_values(inputs, who)
    yield from levers_structure.limited_values(inputs)
    yield from levers_post_crash.limited_values(inputs)


def notes(before: ScoreSheet, after: ScoreSheet) -> list[Text]:
    ids = [f"structure_compatibility.structure.{name}" for name in rules.INTRUSION]
    return [Text("advice.commonest")] * any(before.items[id].value != after.items[id].value for id in ids)


def typed(inputs: Mpdb, complete: bool) -> dict[str, Any]:
    return as_mapping(replace(inputs, barrier=replace(inputs.barrier, grid=None)), rules, complete)


def options(edition_rules: object) -> ImprovementOptions[Mpdb]:
    return ImprovementOptions(prepared, plans, limited_values, typed, notes)

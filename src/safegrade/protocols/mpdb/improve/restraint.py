"""What can change in the restraint findings and in the numbers that stand for them."""

from collections.abc import Iterator
from dataclasses import replace

from safegrade.core.points import negate
from safegrade.core.text import Text
from safegrade.improve.changes import Change, Changes, LimitedValue, Subject, applied
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, either, together
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.improve.injury import femur_to, limited
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.score.restraint import counts, defects, findings_of, observed

_BOTH = ("driver", "passenger")
_NUMBERS = {
    "hazardous_airbag_deployment": {"airbag_speed_mps": rules.AIRBAG_SPEED_MPS},
    "steering_wheel_movement": {"steering_wheel_cm": rules.STEERING_WHEEL_CM},
    "pedal_movement": {
        "pedal_rearward_cm": rules.PEDAL_REARWARD_CM,
        "pedal_upward_cm": rules.PEDAL_UPWARD_CM,
    },
    "buckle_jammed": {"buckle_force_n": rules.BUCKLE_N},
}


def _numbers(inputs: Mpdb, who: str, finding: str) -> Iterator[LimitedValue]:
    for name, limit in _NUMBERS.get(finding, {}).items():
        own = limited(inputs, who, "restraint", name, rules.FINDINGS[finding][0], [limit])
        yield replace(own, subject=replace(own.subject, id=f"{who}.restraint.{finding}"))


def _belt(inputs: Mpdb, who: str) -> LimitedValue:
    return limited(inputs, who, "restraint", "shoulder_belt_kn", "2.1.2.2", rules.BELT.edges)


def cleared(inputs: Mpdb, who: str, name: str) -> Changes:
    """A finding goes with the numbers behind it. One of the car goes for both occupants."""
    owners = [
        each
        for each in (_BOTH if name in rules.OF_THE_CAR else [who])
        if getattr(inputs, each).findings.get(name)
    ]
    edits = tuple(((each, "findings", name), False) for each in owners)
    numbers = [change for each in _numbers(inputs, who, name) for change in each.to(each.limits[0])]
    if numbers or not edits:
        return tuple(change.also(edits) for change in numbers)
    title = Text(f"word.{name}")
    title = title if name in rules.OF_THE_CAR else Text("change.of", whole=Text(f"field.{who}"), part=title)
    return (
        Change(Subject(f"{owners[0]}.restraint.{name}", title, rules.FINDINGS[name][0]), True, False, edits),
    )


def waiver(inputs: Mpdb) -> Changes:
    """Removes all that bars a knee waiver that is claimed (§2.1.3.1)."""
    answers = [getattr(inputs, who).findings for who in _BOTH]
    changes: Changes = ()
    if any(each.get("knee_load_risk") and each.get(rules.WAIVER) is not False for each in answers):
        for who in _BOTH:
            changes += femur_to(inputs, who, rules.WAIVER_FEMUR_KN)
            for name in rules.BARS_WAIVER:
                changes += cleared(applied(inputs, changes), who, name)
    return changes


def plans(inputs: Mpdb, who: str, search: Search) -> CheapestPlans:
    occupant, outright = getattr(inputs, who), list[Change]()
    parts = [CheapestPlans.of([(0, ()), *((2, changes) for changes in _belt(inputs, who).options())])]
    for name in findings_of(who):
        if name in rules.OF_THE_CAR or search.holds(negate(counts(inputs, occupant, name)[0])):
            continue
        changes, worth = cleared(inputs, who, name), rules.FINDINGS[name][1]
        if worth is None:
            outright += changes
        elif search.holds(negate(observed(getattr(applied(inputs, changes), who), name))):
            parts.append(CheapestPlans.of([(0, ()), (worth, changes)]))
    spared, ways = together(parts), []
    count = -search.incurred(defects(inputs, who)[0])
    for changes in combinations([tuple(outright)]):
        if search.holds(negate(defects(applied(inputs, changes), who)[1])):
            graded = spared.map(lambda fewer: -rules.RESTRAINT_DEMERITS[rules.DEFECTS.level(count - fewer)])
            ways.append(graded.plus(0, changes))
    return either([CheapestPlans.fixed(-rules.RESTRAINT_DEMERITS[rules.POOR]), *ways])


def limited_values(inputs: Mpdb, who: str) -> Iterator[LimitedValue]:
    yield _belt(inputs, who)
    for name in findings_of(who):
        yield from _numbers(inputs, who, name)

"""What can change in a crash test, and how the parts of its rating bear on one another."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from safegrade.core.points import Points
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import Changes, LimitedValue, applied, edited
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, either, together
from safegrade.improve.options import ImprovementOptions
from safegrade.improve.typed import as_mapping
from safegrade.protocols.mpdb.improve import injury, post_crash, restraint, structure
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.plausibility import to_accept_once_typed
from safegrade.protocols.mpdb.rules import GRADES, OCCUPANTS, Rules, Who
from safegrade.protocols.mpdb.score import overall_grade
from safegrade.protocols.mpdb.score.injury import corridor_exceeded
from safegrade.protocols.mpdb.score.post_crash import AfterCrash, score_post_crash
from safegrade.protocols.mpdb.score.structure import ID

_RAW = ("grid", "scan_points")  # what they gave is written as typed values in their place


def options(rules: Rules) -> ImprovementOptions[Mpdb]:
    return ImprovementOptions(
        _prepared,
        partial(_plans, rules),
        partial(_fragile_values, rules),
        partial(_typed, rules),
        partial(_notes, rules),
    )


def _prepared(inputs: Mpdb) -> Mpdb:
    """The neck corridors as one answer, under the chosen reading."""
    exceeded = corridor_exceeded(inputs)
    if exceeded == inputs.passenger.neck_corridor_exceeded:
        return inputs
    return edited(inputs, [(("passenger", "neck_corridor_exceeded"), exceeded)])


def _head_and_restraint(inputs: Mpdb, rules: Rules, who: Who, search: Search) -> CheapestPlans:
    """A hard contact counts in both."""

    def with_contacts(changes: Changes) -> CheapestPlans:
        changed = applied(inputs, changes)
        head = injury.plans(changed, rules, who, "head_neck", search)
        return together([head, restraint.plans(changed, rules.restraint, who, search)]).plus(0, changes)

    return either(map(with_contacts, combinations(injury.contacts(inputs, rules, who).options())))


def _heads_and_restraints(inputs: Mpdb, rules: Rules, search: Search) -> CheapestPlans:
    """The car's findings count for both occupants."""

    def with_car(changes: Changes) -> CheapestPlans:
        changed = applied(inputs, changes)
        return together(_head_and_restraint(changed, rules, who, search) for who in OCCUPANTS).plus(
            0, changes
        )

    of_the_car = [name for name, rule in rules.restraint.findings.items() if rule.of_the_car]
    choices = ([restraint.cleared(inputs, rules.restraint, "driver", name)] for name in of_the_car)
    return either(map(with_car, combinations(*choices)))


def _occupants(inputs: Mpdb, rules: Rules, search: Search) -> CheapestPlans:
    """The waiver of the knee risk takes changes to both occupants' femurs and findings."""

    def with_waiver(changes: Changes) -> CheapestPlans:
        changed = applied(inputs, changes)
        other_regions = [
            injury.plans(changed, rules, who, region, search)
            for who in OCCUPANTS
            for region in rules.occupant(who).regions
            if region != "head_neck"
        ]
        return together([_heads_and_restraints(changed, rules, search), *other_regions]).plus(0, changes)

    return either(map(with_waiver, combinations([restraint.waiver(inputs, rules)])))


def _plans(rules: Rules, inputs: Mpdb, search: Search) -> CheapestPlans:
    parts = (post_crash.plans, _occupants, structure.plans)
    by_demerits = together(plans(inputs, rules, search) for plans in parts)

    def with_doors(changes: Changes) -> CheapestPlans:
        jammed = score_post_crash(ScoreSheet(), applied(inputs, changes).post_crash, rules).doors_jammed
        for most in reversed(rules.scale.edges):
            grade = overall_grade(Points.of(most), AfterCrash(leak=False, doors_jammed=jammed), rules)
            if (grade.best if search.best_case else grade.worst) <= GRADES.index(search.target):
                return by_demerits.at_least(-most).plus(0, changes)
        return CheapestPlans.of([])

    return either(map(with_doors, combinations([post_crash.cleared(inputs, rules, "row_doors_jammed")])))


def _fragile_values(rules: Rules, inputs: Mpdb, sheet: ScoreSheet) -> Iterator[LimitedValue]:
    for who in OCCUPANTS:
        yield from injury.fragile_values(inputs, rules, who)
        yield from restraint.fragile_values(inputs, rules.restraint, who)
    yield from structure.fragile_values(inputs, rules)
    yield from post_crash.fragile_values(inputs, rules)


def _notes(rules: Rules, before: ScoreSheet, after: ScoreSheet) -> list[Text]:
    ids = [f"{ID}.structure.{name}" for name in rules.structure.points]
    moves_a_point = any(before.items[id].value != after.items[id].value for id in ids)
    return [Text("advice.commonest")] if moves_a_point else []


def _typed(rules: Rules, inputs: Mpdb, complete: bool) -> dict[str, Any]:
    sources = {name: source for name, source in inputs.barrier.sources.items() if name not in _RAW}
    barrier = replace(inputs.barrier, grid=None, scan_points=(), sources=sources)
    typed = as_mapping(replace(inputs, barrier=barrier), rules, complete)
    if vouched := to_accept_once_typed(inputs, rules):
        typed["accept"] = [*inputs.accept, *vouched]
    return typed

"""What can change in the restraint findings and in the numbers that stand for them."""

from collections.abc import Iterator
from fractions import Fraction

from safegrade.core.points import Points, negate
from safegrade.core.text import Text
from safegrade.improve.changes import Change, Changes, LimitedValue, Subject, applied
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, either, together
from safegrade.protocols.mpdb.improve.injury import femur_to
from safegrade.protocols.mpdb.improve.values import occupant_value, title_of
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.rules import OCCUPANTS, Finding, RestraintRules, Rules, Who
from safegrade.protocols.mpdb.score.restraint import (
    Defect,
    count_of,
    defects_of,
    is_poor_outright,
    observed,
    restraint_grade,
)


def _numbers(inputs: Mpdb, rules: RestraintRules, who: Who, finding: Finding) -> Iterator[LimitedValue]:
    rule = rules.findings[finding]
    for name, limit in rule.numbers:
        yield occupant_value(inputs, who, name, f"{who}.restraint.{finding}", rule.clause, limit.edges)


def _belt(inputs: Mpdb, rules: RestraintRules, who: Who) -> LimitedValue:
    id = f"{who}.restraint.shoulder_belt_kn"
    return occupant_value(inputs, who, "shoulder_belt_kn", id, rules.belt.clause, rules.belt.limit.edges)


def cleared(inputs: Mpdb, rules: RestraintRules, who: Who, name: Finding) -> Changes:
    """A finding goes with the numbers behind it. One of the car goes for both occupants."""
    rule = rules.findings[name]
    concerned = OCCUPANTS if rule.of_the_car else (who,)
    owners = [each for each in concerned if inputs.occupant(each).findings.get(name)]
    edits = tuple(((owner, "findings", name), False) for owner in owners)
    numbers = [change for each in _numbers(inputs, rules, who, name) for change in each.to(each.limits[0])]
    if numbers or not owners:
        return tuple(change.also(edits) for change in numbers)
    title = Text(f"word.{name}") if rule.of_the_car else title_of(who, Text(f"word.{name}"))
    return (Change(Subject(f"{owners[0]}.restraint.{name}", title, rule.clause), True, False, edits),)


def waiver(inputs: Mpdb, rules: Rules) -> Changes:
    """Removes all that bars a knee waiver that is claimed (§2.1.3.1)."""
    answers = [inputs.occupant(who).findings for who in OCCUPANTS]
    if not any(each.get("knee_load_risk") and each.get("knee_risk_waived") is not False for each in answers):
        return ()
    changes: Changes = ()
    for who in OCCUPANTS:
        changes += femur_to(inputs, rules, who, rules.restraint.waiver_femur_kn)
        for name, rule in rules.restraint.findings_of(who).items():
            if rule.bars_waiver:
                changes += cleared(applied(inputs, changes), rules.restraint, who, name)
    return changes


def _remedy(inputs: Mpdb, rules: RestraintRules, who: Who, defect: Defect, search: Search) -> Changes:
    """What removes a defect. Hard contacts and the car's findings also count elsewhere, and change there."""
    if defect.name == "repeated_hard_contact" or search.holds(negate(defect.found)):
        return ()
    if defect.name == "shoulder_belt_kn":
        return _belt(inputs, rules, who).to(rules.belt.limit.edges[0])
    if rules.findings[defect.name].of_the_car:
        return ()
    changes = cleared(inputs, rules, who, defect.name)
    remains = observed(applied(inputs, changes).occupant(who), rules, defect.name)
    return changes if search.holds(negate(remains)) else ()


def plans(inputs: Mpdb, rules: RestraintRules, who: Who, search: Search) -> CheapestPlans:
    defects = defects_of(inputs, rules, who)
    against_outright: Changes = ()
    choices = []
    for defect in defects:
        changes = _remedy(inputs, rules, who, defect, search)
        if defect.worth is None:
            against_outright += changes
        elif changes:
            choices.append(CheapestPlans.of([(0, ()), (defect.worth, changes)]))
    spared, count = together(choices), -search.incurred(count_of(defects))

    def with_outright(changes: Changes) -> CheapestPlans:
        outright = is_poor_outright(defects_of(applied(inputs, changes), rules, who) if changes else defects)

        def incurred(fewer: Fraction) -> Fraction:
            grade = restraint_grade(Points.of(count - fewer), outright, rules)
            return search.incurred(grade.demerits(rules.demerits))

        return spared.map(incurred).plus(0, changes)

    return either(map(with_outright, combinations([against_outright])))


def fragile_values(inputs: Mpdb, rules: RestraintRules, who: Who) -> Iterator[LimitedValue]:
    if not inputs.occupant(who).is_bounded("shoulder_belt_kn"):
        yield _belt(inputs, rules, who)
    for name in rules.findings_of(who):
        yield from _numbers(inputs, rules, who, name)

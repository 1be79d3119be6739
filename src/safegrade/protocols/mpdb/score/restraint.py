"""Restraints and dummy kinematics (§2, tables 1 and 2)."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from safegrade.core.points import Points, above, all_of, any_of, negate
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, sentences
from safegrade.protocols.mpdb.inputs import Driver, Mpdb, Occupant
from safegrade.protocols.mpdb.rules import POOR, Criterion, Finding, RestraintRules, Who
from safegrade.protocols.mpdb.score.injury import hard_contacts
from safegrade.protocols.mpdb.score.levels import GradeRange, add_needed, miss, miss_findings, value_item


class Defect(NamedTuple):
    """One row of table 1 or 2, as it stands for an occupant."""

    name: Literal[Finding, "repeated_hard_contact", "shoulder_belt_kn"]
    clause: str
    worth: int | None  # None makes the grade P outright
    found: bool | None
    why: Text | None = None  # where it is not what was listed


def _broke_away(occupant: Occupant, name: Finding) -> bool:
    return name == "pedal_movement" and isinstance(occupant, Driver) and occupant.pedal_breakaway


def _questioned_numbers(occupant: Occupant, rules: RestraintRules, name: Finding) -> list[Criterion]:
    """The numbers behind a finding that were typed but cannot be believed."""
    numbers = (number for number, _ in rules.findings[name].numbers)
    return [number for number in numbers if occupant.value(number) is None and number in occupant.gaps]


def observed(occupant: Occupant, rules: RestraintRules, name: Finding) -> bool | None:
    """A finding, as listed or as its numbers show. A number beyond its limit outweighs a clean list."""
    listed, numbers = occupant.findings.get(name), rules.findings[name].numbers
    if _broke_away(occupant, name):
        return False
    if listed or not numbers:
        return listed
    by_number = any_of(occupant.known(number).above(limit.edges[0]) for number, limit in numbers)
    if by_number:
        return True
    if _questioned_numbers(occupant, rules, name):
        return None
    if listed is None and name != "hazardous_airbag_deployment":  # a slow airbag can still sweep the face
        return by_number
    return listed


def waiver_barred(inputs: Mpdb, rules: RestraintRules) -> bool | None:
    """§2.1.3.1 a) to d), for either front occupant."""
    bars = []
    for occupant in (inputs.driver, inputs.passenger):
        bars.append(occupant.known("femur_force_kn").above(rules.waiver_femur_kn))
        bars += [occupant.findings.get(name) for name, rule in rules.findings.items() if rule.bars_waiver]
    return any_of(bars)


def _finding(inputs: Mpdb, rules: RestraintRules, occupant: Occupant, name: Finding) -> Defect:
    rule, seen = rules.findings[name], observed(occupant, rules, name)
    found, why = seen, None
    if rule.of_the_car:
        found = any_of(each.findings.get(name) for each in (inputs.driver, inputs.passenger))
        why = Text("mpdb.of_the_car") if found and not seen else None
    elif name == "knee_load_risk" and seen is not False:
        claimed = occupant.findings.get("knee_risk_waived")
        waived = all_of([claimed, negate(waiver_barred(inputs, rules))])
        found = all_of([seen, negate(waived)])
        if seen and claimed and waived is not None:
            why = Text("mpdb.waived") if waived else Text("mpdb.not_waived", clause=rule.clause)
    elif _broke_away(occupant, name):
        why = Text("mpdb.pedal_broke_away")
    return Defect(name, rule.clause, rule.defects, found, why)


def defects_of(inputs: Mpdb, rules: RestraintRules, who: Who) -> list[Defect]:
    occupant, contact, belt = inputs.occupant(who), rules.hard_contact, rules.belt
    repeated = hard_contacts(occupant, contact).above(contact.allowed)
    overloaded = occupant.known("shoulder_belt_kn").above(belt.limit.edges[0])
    return [
        *(_finding(inputs, rules, occupant, name) for name in rules.findings_of(who)),
        Defect("repeated_hard_contact", contact.clause, contact.defects, repeated),
        Defect("shoulder_belt_kn", belt.clause, belt.defects, overloaded),
    ]


def count_of(defects: Sequence[Defect]) -> Points:
    least = sum(defect.worth or 0 for defect in defects if defect.found)
    most = sum(defect.worth or 0 for defect in defects if defect.found is not False)
    return Points.between(Fraction(least), Fraction(most))


def is_poor_outright(defects: Sequence[Defect]) -> bool | None:
    return any_of(defect.found for defect in defects if defect.worth is None)


def restraint_grade(count: Points, outright: bool | None, rules: RestraintRules) -> GradeRange:
    return GradeRange.of_total(count, rules.scale).no_better_than(POOR, outright)


def score_restraint(sheet: ScoreSheet, inputs: Mpdb, rules: RestraintRules, who: Who) -> Points:
    defects = defects_of(inputs, rules, who)
    for defect in defects:
        _add_defect(sheet, who, inputs.occupant(who), rules, defect)
    _miss_open_findings(sheet, who, inputs.occupant(who), rules)
    if who == "driver":
        _warn_of_brake_pedal(sheet, inputs, rules)
    count, outright = count_of(defects), is_poor_outright(defects)
    grade = restraint_grade(count, outright, rules)
    demerits = grade.demerits(rules.demerits)
    sheet.add(
        Item(
            f"{who}.restraint",
            Text("item.restraint"),
            rules.clause,
            int(count.low) if count.settled else None,
            bands=rules.scale,
            grades=grade.grades,
            points=demerits,
            why=Text("mpdb.why_outright") if outright else None,
            ranked=True,
        )
    )
    return demerits


def _add_defect(
    sheet: ScoreSheet, who: Who, occupant: Occupant, rules: RestraintRules, defect: Defect
) -> None:
    id, notes = f"{who}.restraint", [defect.why] if defect.why else []
    if defect.found:
        notes.append(
            Text("mpdb.outright") if defect.worth is None else Text("mpdb.defects", count=defect.worth)
        )
    why = sentences(notes)
    if defect.name == "shoulder_belt_kn":
        item = value_item(id, defect.clause, occupant, defect.name, rules.belt.limit, why=why)
        add_needed(sheet, item, Text(f"field.{who}"), occupant, defect.name)
        return
    if defect.name == "repeated_hard_contact":
        title = Text("item.repeated_hard_contact", count=rules.hard_contact.allowed + 1)
        source = occupant.sources.get("hard_contacts")
    else:
        title, source = Text(f"word.{defect.name}"), occupant.sources.get("findings")
    sheet.add(
        Item(
            f"{id}.{defect.name}", title, defect.clause, defect.found, source=source, why=why, detail=not why
        )
    )


def _miss_open_findings(sheet: ScoreSheet, who: Who, occupant: Occupant, rules: RestraintRules) -> None:
    id, owner, unanswered = f"{who}.restraint", Text(f"field.{who}"), list[Finding]()
    for name, rule in rules.findings_of(who).items():
        if observed(occupant, rules, name) is None:
            for number in _questioned_numbers(occupant, rules, name):
                item = Item(f"{id}.{name}", occupant.label(number), rule.clause)
                miss(sheet, item, owner, occupant, number)
            if name not in occupant.findings:
                unanswered.append(name)
    if occupant.findings.get("knee_load_risk") and "knee_risk_waived" not in occupant.findings:
        unanswered.append("knee_risk_waived")
    miss_findings(sheet, f"{id}.findings", owner, unanswered, begun=bool(occupant.findings))


def _warn_of_brake_pedal(sheet: ScoreSheet, inputs: Mpdb, rules: RestraintRules) -> None:
    """The brake pedal is an intrusion point too, but the finding is the inspector's."""
    driver, moved_cm = inputs.driver, inputs.structure.brake_pedal.x_cm
    limit, clause = rules.limits["pedal_rearward_cm"].edges[0], rules.findings["pedal_movement"].clause
    if (
        above(moved_cm, limit)
        and not driver.pedal_breakaway
        and observed(driver, rules, "pedal_movement") is False
    ):
        text = Text("mpdb.pedal_moved", value=moved_cm, limit=limit, clause=clause)
        sheet.warn("driver.restraint.pedal_movement", text)

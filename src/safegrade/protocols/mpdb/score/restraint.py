"""Restraints and dummy kinematics (§2, tables 1 and 2)."""

from dataclasses import replace
from fractions import Fraction

from safegrade.core.points import Points, above, all_of, any_of, negate
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.files.assessment.compounds import Legs
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.inputs import Driver, Mpdb, Occupant
from safegrade.protocols.mpdb.score.injury import hard_contacts
from safegrade.protocols.mpdb.score.levels import GradeRange, miss, miss_findings, value_item


def observed(occupant: Occupant, name: str) -> bool | None:
    """A finding, as listed or as its number shows."""
    listed = occupant.findings.get(name)
    if isinstance(occupant, Driver) and name == "pedal_movement":
        if occupant.pedal_breakaway:
            return False
        rearward = above(occupant.pedal_rearward_cm, rules.PEDAL_REARWARD_CM)
        by_number = any_of([rearward, above(occupant.pedal_upward_cm, rules.PEDAL_UPWARD_CM)])
    elif isinstance(occupant, Driver) and name == "steering_wheel_movement":
        by_number = above(occupant.steering_wheel_cm, rules.STEERING_WHEEL_CM)
    elif name == "buckle_jammed":
        by_number = above(occupant.buckle_force_n, rules.BUCKLE_N)
    elif name == "hazardous_airbag_deployment":  # a slow airbag can still sweep the face
        by_number = above(occupant.airbag_speed_mps, rules.AIRBAG_SPEED_MPS) or None
    else:
        return listed
    return by_number if listed is None else listed or bool(by_number)


def waiver_barred(inputs: Mpdb) -> bool | None:
    """§2.1.3.1 a) to d), for either front occupant."""
    both = (inputs.driver, inputs.passenger)
    femurs = [
        above(force, rules.WAIVER_FEMUR_KN) for each in both for force in (each.femur_force_kn or Legs()).both
    ]
    return any_of([*femurs, *(each.findings.get(name) for each in both for name in rules.BARS_WAIVER)])


def counts(inputs: Mpdb, occupant: Occupant, name: str) -> tuple[bool | None, Text | None]:
    """Whether a finding counts against an occupant, and why where that is not what was listed."""
    seen = observed(occupant, name)
    if name in rules.OF_THE_CAR:
        either = any_of(each.findings.get(name) for each in (inputs.driver, inputs.passenger))
        return either, Text("mpdb.of_the_car") if either and not seen else None
    if name == "knee_load_risk":
        claimed = occupant.findings.get(rules.WAIVER)
        waived = all_of([claimed, negate(waiver_barred(inputs))])
        told = seen and claimed and waived is not None
        return all_of([seen, negate(waived)]), Text(
            "mpdb.waived" if waived else "mpdb.not_waived"
        ) if told else None
    if isinstance(occupant, Driver) and name == "pedal_movement" and occupant.pedal_breakaway:
        return seen, Text("mpdb.pedal_broke_away")
    return seen, None


def _check_pedal(sheet: ScoreSheet, inputs: Mpdb) -> None:
    """The brake pedal is an intrusion point too, but the finding is the inspector's."""
    driver, pedal = inputs.driver, inputs.structure.brake_pedal
    moved = above(pedal.x_cm, rules.PEDAL_REARWARD_CM)
    if moved and observed(driver, "pedal_movement") is False and not driver.pedal_breakaway:
        text = Text("mpdb.pedal_moved", value=pedal.x_cm, limit=rules.PEDAL_REARWARD_CM)
        sheet.warn("driver.restraint.pedal_movement", text)


def findings_of(who: str) -> list[str]:
    return [name for name in rules.FINDINGS if who == "driver" or name not in rules.DRIVER_ONLY]


def defects(inputs: Mpdb, who: str) -> tuple[Points, bool | None]:
    """An occupant's defects, and whether a finding makes the grade P outright."""
    occupant: Occupant = getattr(inputs, who)
    found = [(counts(inputs, occupant, name)[0], rules.FINDINGS[name][1]) for name in findings_of(who)]
    found += [
        (above(hard_contacts(occupant), 1), 1),
        (above(occupant.shoulder_belt_kn, rules.BELT.edges[0]), 2),
    ]
    least = sum(worth for answer, worth in found if worth and answer)
    most = sum(worth for answer, worth in found if worth and answer is not False)
    return Points.between(Fraction(least), Fraction(most)), any_of(
        answer for answer, worth in found if not worth
    )


def score_restraint(sheet: ScoreSheet, who: str, inputs: Mpdb) -> Points:
    occupant: Occupant = getattr(inputs, who)
    id, owner, names = f"{who}.restraint", Text(f"field.{who}"), findings_of(who)
    repeated = above(hard_contacts(occupant), 1)
    belt = above(occupant.shoulder_belt_kn, rules.BELT.edges[0])
    lines = [
        (name, *rules.FINDINGS[name], *counts(inputs, occupant, name), occupant.sources.get("findings"))
        for name in names
    ]
    lines.append(
        ("repeated_hard_contact", "2.1.1.4", 1, repeated, None, occupant.sources.get("hard_contacts"))
    )
    for name, clause, worth, found, why, source in lines:
        if found:
            effect = Text("mpdb.defects", count=worth) if worth else Text("mpdb.outright")
            why = Text("then", first=why, second=effect) if why else effect
        sheet.add(
            Item(f"{id}.{name}", Text(f"word.{name}"), clause, found, source=source, why=why, detail=not why)
        )
    item = value_item(f"{id}.shoulder_belt_kn", "2.1.2.2", occupant, "shoulder_belt_kn")
    sheet.add(replace(item, bands=rules.BELT, why=Text("mpdb.defects", count=2) if belt else None))
    if belt is None:
        miss(sheet, item.id, owner, occupant, "shoulder_belt_kn")
    unanswered = [name for name in names if observed(occupant, name) is None]
    if occupant.findings.get("knee_load_risk") and rules.WAIVER not in occupant.findings:
        unanswered.append(rules.WAIVER)
    miss_findings(sheet, f"{id}.findings", owner, unanswered, bool(occupant.findings))
    if who == "driver":
        _check_pedal(sheet, inputs)

    count, outright = defects(inputs, who)
    span = GradeRange(*map(rules.DEFECTS.level, (count.low, count.high))).no_better_than(rules.POOR, outright)
    demerits = span.demerits(rules.RESTRAINT_DEMERITS)
    value = int(count.low) if count.settled else None
    why = Text("mpdb.why_outright") if outright else None
    title = Text("item.restraint")
    sheet.add(Item(id, title, "2.1", value, "", rules.DEFECTS, span.grades, demerits, why=why, ranked=True))
    return demerits

"""The dummies' body regions (§3)."""

from dataclasses import replace

from safegrade.core.points import Points
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, sentences, verbatim
from safegrade.core.value_range import ValueRange
from safegrade.protocols.mpdb.inputs import Child, Mpdb, Occupant
from safegrade.protocols.mpdb.rules import ACCEPTABLE, GOOD, ChildName, HardContact, RegionName, Rules, Who
from safegrade.protocols.mpdb.score.levels import GradeRange, add_needed, value_item, worst_of
from safegrade.protocols.mpdb.score.thighs import score_femur, score_kth


def hard_contacts(occupant: Occupant, rule: HardContact) -> ValueRange:
    """§2.1.1.4. A head that never passes the limit has had none."""
    if occupant.hard_contacts is None and occupant.known("head_peak_g").above(rule.above_g) is False:
        return ValueRange.exactly(0)
    return occupant.known("hard_contacts")


def corridor_exceeded(inputs: Mpdb) -> bool | None:
    """As typed, or as measured under the chosen reading of duration."""
    passenger, reading = inputs.passenger, inputs.readings.neck_duration
    if passenger.neck_corridor_exceeded is None and passenger.corridors and reading in passenger.corridors:
        return bool(passenger.corridors[reading])
    return passenger.neck_corridor_exceeded


def score_region(sheet: ScoreSheet, inputs: Mpdb, rules: Rules, who: Who, name: RegionName) -> Points:
    id, owner = f"{who}.{name}", Text(f"field.{who}")
    occupant, region = inputs.occupant(who), rules.occupant(who).regions[name]
    grades, notes = [], list[Text]()
    for criterion, bands in region.criteria.items():
        grades.append(GradeRange.of(occupant.known(criterion), bands))
        item = value_item(id, region.clause, occupant, criterion, bands, grades[-1])
        add_needed(sheet, item, owner, occupant, criterion)
    if name == "thigh_hip" and who == "driver":
        grades.append(score_femur(sheet, inputs.driver, rules))
    elif name == "thigh_hip":
        grades.append(score_kth(sheet, inputs.passenger, rules))
    grade = worst_of(grades)

    if name == "head_neck" and who == "passenger":
        exceeded = _add_corridor(sheet, inputs, region.clause)
        if exceeded and grade.best == GOOD:
            notes.append(Text("mpdb.why_corridor"))
        grade = grade.no_better_than(ACCEPTABLE, exceeded)
    if name == "head_neck":
        touched = _add_contacts(sheet, who, occupant, rules.restraint.hard_contact)
        if touched:
            notes.append(Text("mpdb.why_contact", limit=rules.restraint.hard_contact.above_g))
        grade = grade.lowered_if(touched)

    for reference in region.references:
        item = value_item(id, region.clause, occupant, reference, detail=True)
        is_shown = name != "head_neck" and (item.value is not None or item.value_range is not None)
        sheet.add(replace(item, detail=False) if is_shown else item)
    demerits = grade.demerits(region.demerits)
    title = Text("item.chest_abdomen" if "abdomen_deflection_mm" in region.criteria else f"item.{name}")
    sheet.add(
        Item(
            id, title, region.clause, grades=grade.grades, points=demerits, why=sentences(notes), ranked=True
        )
    )
    return demerits


def _add_corridor(sheet: ScoreSheet, inputs: Mpdb, clause: str) -> bool | None:
    passenger, name = inputs.passenger, "neck_corridor_exceeded"
    id, title, exceeded = f"passenger.head_neck.{name}", passenger.label(name), corridor_exceeded(inputs)
    source, why = passenger.sources.get(name), None
    if exceeded is None:
        sheet.miss(id, Text("part", whole=Text("field.passenger"), part=title), passenger.gaps.get(name))
    elif passenger.neck_corridor_exceeded is None and passenger.corridors:
        loads = [Text(f"word.{load}") for load in passenger.corridors[inputs.readings.neck_duration]]
        source, why = passenger.sources.get("corridors"), verbatim(loads) if loads else None
    sheet.add(Item(id, title, clause, exceeded, source=source, why=why))
    return exceeded


def _add_contacts(sheet: ScoreSheet, who: Who, occupant: Occupant, rule: HardContact) -> bool | None:
    """Whether the head had a hard contact."""
    owner, title = Text(f"field.{who}"), Text("item.hard_contacts", limit=rule.above_g)
    touched = hard_contacts(occupant, rule).above(0)
    item = value_item(f"{who}.head_neck", rule.clause, occupant, "hard_contacts", title=title)
    if item.value is None and touched is False:
        item = replace(item, value=0, value_range=None)
    add_needed(sheet, item, owner, occupant, "hard_contacts")
    if touched and occupant.known("head_peak_g").above(rule.above_g) is False:
        sheet.warn(
            item.id, Text("about", what=owner, text=Text("mpdb.contact_below_limit", limit=rule.above_g))
        )
    return touched


def score_child(sheet: ScoreSheet, who: ChildName, child: Child, rules: Rules) -> None:
    """§3.3: monitored only, and graded only against the user's own limits."""
    limits = [child.limits.of(name) for region in rules.children.regions for name in region.criteria]
    given = child.sources.keys() - {"channels", "limits"}  # a blank form has these two headings, empty
    if not (given or child.gaps or child.channels or any(limits)):
        return
    owner = Text(f"field.{who}")
    sheet.add(Item(who, owner, rules.children.clause, why=Text("mpdb.monitored")))
    for region in rules.children.regions:
        id, grades = f"{who}.{region.name}", []
        for name in region.criteria:
            bands = child.limits.of(name)
            grades.append(GradeRange.of(child.known(name), bands) if bands else None)
            why = child.gaps.get(name) if child.value(name) is None else None
            sheet.add(value_item(id, region.clause, child, name, bands, grades[-1], why=why))
            if why and why.key != "fault.absent":
                sheet.warn(f"{id}.{name}", Text("about", what=owner, text=why))
        worst = worst_of(grade or GradeRange() for grade in grades).grades if any(grades) else None
        sheet.add(Item(id, Text(f"item.{region.name}"), region.clause, grades=worst))

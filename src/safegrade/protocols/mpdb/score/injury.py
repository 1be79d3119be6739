"""The dummies' body regions (§3)."""

from dataclasses import replace
from fractions import Fraction

from safegrade.core.points import Points, above
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, sentences
from safegrade.files.assessment.compounds import Legs
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.inputs import Child, Driver, Occupant, Passenger
from safegrade.protocols.mpdb.numbers_2023 import ACCEPTABLE, GOOD, POOR
from safegrade.protocols.mpdb.score.levels import GradeRange, criterion, miss, value_item, worst_of


def hard_contacts(occupant: Occupant) -> int | None:
    """§2.1.1.4. A head that never passes 70 g has had none."""
    if occupant.hard_contacts is None and above(occupant.head_peak_g, rules.HARD_CONTACT_G) is False:
        return 0
    return occupant.hard_contacts


def score_region(sheet: ScoreSheet, who: str, occupant: Occupant, name: str, neck_duration: str) -> Points:
    id, owner = f"{who}.{name}", Text(f"field.{who}")
    region = (rules.DRIVER if who == "driver" else rules.PASSENGER)[name]
    spans = [criterion(sheet, id, region.clause, owner, occupant, *each) for each in region.criteria.items()]
    if name == "thigh_hip" and isinstance(occupant, Driver):
        spans.append(_femur(sheet, id, owner, occupant))
    elif name == "thigh_hip" and isinstance(occupant, Passenger):
        spans.append(_kth(sheet, id, owner, occupant))
    span, notes = worst_of(spans), list[Text]()
    if name == "head_neck":
        if isinstance(occupant, Passenger):
            span = _corridor(sheet, id, owner, occupant, neck_duration, span, notes)
        span = _contacts(sheet, id, owner, occupant, span, notes)
    for reference in region.references:
        item = value_item(f"{id}.{reference}", region.clause, occupant, reference)
        sheet.add(replace(item, detail=name == "head_neck" or item.value is None))
    demerits = span.demerits(region.demerits)
    title = Text("item.chest_abdomen" if id == "driver.chest" else f"item.{name}")
    line = Item(id, title, region.clause, grades=span.grades, points=demerits, ranked=True)
    sheet.add(replace(line, why=sentences(notes)))
    return demerits


def _corridor(
    sheet: ScoreSheet,
    id: str,
    owner: Text,
    passenger: Passenger,
    reading: str,
    span: GradeRange,
    notes: list[Text],
) -> GradeRange:
    name = "neck_corridor_exceeded"
    item = value_item(f"{id}.{name}", "3.2.1", passenger, name)
    if item.value is None and passenger.corridors:
        loads = [Text(f"word.{load}") for load in passenger.corridors[reading]]
        why = Text("verbatim", value=loads) if loads else None
        item = replace(item, value=bool(loads), source=passenger.sources["corridors"], why=why)
    sheet.add(item)
    if item.value is None:
        miss(sheet, item.id, owner, passenger, name)
    elif item.value and span.best == GOOD:
        notes.append(Text("mpdb.why_corridor"))
    return span.no_better_than(ACCEPTABLE, None if item.value is None else bool(item.value))


def _contacts(
    sheet: ScoreSheet, id: str, owner: Text, occupant: Occupant, span: GradeRange, notes: list[Text]
) -> GradeRange:
    contacts = hard_contacts(occupant)
    item = replace(value_item(f"{id}.hard_contacts", "2.1.1.4", occupant, "hard_contacts"), value=contacts)
    sheet.add(item)
    if contacts is None:
        miss(sheet, item.id, owner, occupant, "hard_contacts")
    elif contacts:
        notes.append(Text("mpdb.why_contact"))
        if above(occupant.head_peak_g, rules.HARD_CONTACT_G) is False:
            sheet.warn(item.id, Text("about", what=owner, text=Text("mpdb.contact_below_70")))
    return span.lowered_if(above(contacts, 0))


def _femur(sheet: ScoreSheet, id: str, owner: Text, driver: Driver) -> GradeRange:
    """Typed values are checked at 0 and 10 ms, a recording along its whole curve."""
    peak_span = criterion(sheet, id, "3.1.3", owner, driver, "femur_force_kn", rules.FEMUR_AT_0_MS)
    recorded = not (driver.typed("femur_force_kn") or driver.typed("femur_force_10ms_kn"))
    peaks, lasting = (driver.femur_force_kn or Legs()).both, (driver.femur_force_10ms_kn or Legs()).both
    spans, wanting = [peak_span], False
    for peak, held, level in zip(peaks, lasting, driver.femur_curve_levels, strict=True):
        if recorded and level is not None:
            spans.append(GradeRange(level, level))
        elif held is not None:
            spans.append(GradeRange.of(held, rules.FEMUR_AT_10_MS))
        else:  # it cannot be above the peak
            spans.append(GradeRange(GOOD, GradeRange.of(peak, rules.FEMUR_AT_10_MS).worst))
            wanting |= peak is not None and spans[-1].worst > GOOD
    span, line = worst_of(spans), sheet.items[f"{id}.femur_force_kn"]
    why = Text("mpdb.why_femur") if span.best > peak_span.best else None
    sheet.add(replace(line, grades=span.grades, why=why))
    item = value_item(f"{id}.femur_force_10ms_kn", "3.1.3", driver, "femur_force_10ms_kn")
    grades = None if item.value is None else GradeRange.of(item.value, rules.FEMUR_AT_10_MS).grades
    sheet.add(
        replace(item, bands=rules.FEMUR_AT_10_MS, grades=grades, detail=item.value is None and not wanting)
    )
    if wanting:
        miss(sheet, item.id, owner, driver, "femur_force_10ms_kn")
    return span


def _kth_level(force: Fraction, impulse: Fraction | float) -> int:
    inside = (force <= lower or (force <= upper and impulse <= limit) for _, lower, upper, limit in rules.KTH)
    return next((level for level, within in enumerate(inside) if within), POOR)


def _kth(sheet: ScoreSheet, id: str, owner: Text, passenger: Passenger) -> GradeRange:
    forces, impulses = (passenger.femur_force_kn or Legs()).both, (passenger.femur_impulse_n_s or Legs()).both
    spans, loaded = [], [force is not None and force > rules.KTH[0][1] for force in forces]
    for force, impulse in zip(forces, impulses, strict=True):
        ends = (0.0, float("inf")) if impulse is None else (impulse, impulse)
        spans.append(GradeRange() if force is None else GradeRange(*(_kth_level(force, end) for end in ends)))
    span = worst_of(spans)
    if None in forces:
        miss(sheet, f"{id}.femur_force_kn", owner, passenger, "femur_force_kn")
    if any(high and impulse is None for high, impulse in zip(loaded, impulses, strict=True)):
        miss(sheet, f"{id}.femur_impulse_n_s", owner, passenger, "femur_impulse_n_s")
    if any(loaded):
        sheet.warn(f"{id}.kth", Text("mpdb.kth_second_hand"))
    bands = [*(f"≤ {risk} %" for risk, *_ in rules.KTH), f"> {rules.KTH[-1][0]} %"]
    why = Text("mpdb.kth_band", band=bands[span.best]) if span.best == span.worst else None
    source = passenger.sources.get("femur_force_kn")
    sheet.add(Item(f"{id}.kth", Text("item.kth"), "3.2.3", grades=span.grades, source=source, why=why))
    return span


def score_child(sheet: ScoreSheet, who: str, child: Child) -> None:
    """§3.3: monitored only, and graded only against the user's own limits."""
    if not (child.sources or child.gaps):
        return
    sheet.add(Item(who, Text(f"field.{who}"), "3.3", why=Text("mpdb.monitored")))
    for region, (clause, names) in rules.CHILD.items():
        spans = []
        for name in names:
            item, bands = (
                value_item(f"{who}.{region}.{name}", clause, child, name),
                getattr(child.limits, name),
            )
            spans.append(GradeRange.of(item.value, bands) if bands else None)
            why = child.gaps.get(name) if item.value is None else None
            sheet.add(replace(item, bands=bands, grades=spans[-1].grades if spans[-1] else None, why=why))
            if why and why.key != "fault.absent":
                sheet.warn(item.id, Text("about", what=Text(f"field.{who}"), text=why))
        grades = worst_of(span or GradeRange() for span in spans).grades if any(spans) else None
        sheet.add(Item(f"{who}.{region}", Text(f"item.{region}"), clause, grades=grades))

"""The overall rating (§5, table 12)."""

from safegrade.locales import Text
from safegrade.protocols.mpdb import rules
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.levels import Span
from safegrade.protocols.mpdb.score_injury import score_child, score_region
from safegrade.protocols.mpdb.score_post_crash import score_post_crash
from safegrade.protocols.mpdb.score_restraint import score_restraint
from safegrade.protocols.mpdb.score_structure import score_structure
from safegrade.scoring.points import Points, any_of, total
from safegrade.scoring.sheet import Item, Sheet


def _incurred(parts: list[Points]) -> Points:
    """Demerits so far are those that no missing value can take back."""
    points = total(parts)
    return Points(points.low, points.high, points.low if points.low or points.so_far is not None else None)


def score(inputs: Mpdb) -> Sheet:
    sheet, parts = Sheet(), []
    for who in ("driver", "passenger"):
        occupant, reading = getattr(inputs, who), inputs.readings.neck_duration
        own = [score_region(sheet, who, occupant, name, reading) for name in rules.DRIVER]
        own.append(score_restraint(sheet, who, inputs))
        sheet.add(Item(who, Text(f"field.{who}"), "5", points=_incurred(own)))
        parts += own
    after = Sheet()
    found = score_post_crash(after, inputs.post_crash)
    leak = any_of([found["fuel_leak"], found["high_voltage_failure"]])
    parts.append(score_structure(sheet, inputs, leak))
    sheet.items |= after.items
    sheet.missing += after.missing
    for who in ("q6", "q10"):
        score_child(sheet, who, getattr(inputs, who))

    sheet.points = _incurred(parts)
    by_demerits = Span(rules.OVERALL.level(sheet.points.low), rules.OVERALL.level(sheet.points.high))
    sheet.grades = by_demerits.lowered_if(found["row_doors_jammed"]).no_better_than(rules.POOR, leak).grades
    if leak:
        sheet.why.append(Text("mpdb.why_leak"))
    if found["row_doors_jammed"]:
        sheet.why.append(Text("mpdb.why_doors"))
    if by_demerits.best > rules.GOOD:
        most, better = rules.OVERALL.edges[by_demerits.best - 1], rules.GRADES[by_demerits.best - 1]
        sheet.why.append(Text("mpdb.why_demerits", grade=better, most=most, over=sheet.points.low - most))
    return sheet

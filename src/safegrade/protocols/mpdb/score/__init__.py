"""The overall rating (§5, table 12)."""

from safegrade.core.points import Points, any_of, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.score.injury import score_child, score_region
from safegrade.protocols.mpdb.score.levels import GradeRange
from safegrade.protocols.mpdb.score.post_crash import score_post_crash
from safegrade.protocols.mpdb.score.restraint import score_restraint
from safegrade.protocols.mpdb.score.structure import score_structure


def _incurred(parts: list[Points]) -> Points:
    """Demerits so far are those that no missing value can take back."""
    points = total(parts)
    return Points(points.low, points.high, points.low if points.low or points.so_far is not None else None)


def score(inputs: Mpdb) -> ScoreSheet:
    sheet, parts = ScoreSheet(), []
    for who in ("driver", "passenger"):
        occupant, reading = getattr(inputs, who), inputs.readings.neck_duration
        own = [score_region(sheet, who, occupant, name, reading) for name in rules.DRIVER]
        own.append(score_restraint(sheet, who, inputs))
        sheet.add(Item(who, Text(f"field.{who}"), "5", points=_incurred(own)))
        parts += own
    after = ScoreSheet()
    found = score_post_crash(after, inputs.post_crash)
    leak = any_of([found["fuel_leak"], found["high_voltage_failure"]])
    parts.append(score_structure(sheet, inputs, leak))
    sheet.items |= after.items
    sheet.missing += after.missing
    for who in ("q6", "q10"):
        score_child(sheet, who, getattr(inputs, who))

    sheet.points = _incurred(parts)
    by_demerits = GradeRange(rules.OVERALL.level(sheet.points.low), rules.OVERALL.level(sheet.points.high))
    sheet.grades = by_demerits.lowered_if(found["row_doors_jammed"]).no_better_than(rules.POOR, leak).grades
    if leak:
        sheet.why.append(Text("mpdb.why_leak"))
    if found["row_doors_jammed"]:
        sheet.why.append(Text("mpdb.why_doors"))
    if by_demerits.best > rules.GOOD:
        most, better = rules.OVERALL.edges[by_demerits.best - 1], rules.GRADES[by_demerits.best - 1]
        sheet.why.append(Text("mpdb.why_demerits", grade=better, most=most, over=sheet.points.low - most))
    return sheet

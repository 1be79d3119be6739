"""The overall rating (§5, table 12)."""

from safegrade.core.points import Points, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.rules import CHILDREN, GOOD, GRADES, OCCUPANTS, POOR, Rules
from safegrade.protocols.mpdb.score.injury import score_child, score_region
from safegrade.protocols.mpdb.score.levels import GradeRange
from safegrade.protocols.mpdb.score.post_crash import AfterCrash, score_post_crash
from safegrade.protocols.mpdb.score.restraint import score_restraint
from safegrade.protocols.mpdb.score.structure import score_structure


def describe_scale(rules: Rules) -> Text:
    good, acceptable, marginal = rules.scale.edges
    return Text(
        "scale.ciasi-mpdb",
        table=rules.overall_table,
        good=good,
        acceptable=acceptable,
        marginal=marginal,
        poor=marginal + 1,
    )


def overall_grade(demerits: Points, after: AfterCrash, rules: Rules) -> GradeRange:
    by_demerits = GradeRange.of_total(demerits, rules.scale)
    return by_demerits.lowered_if(after.doors_jammed).no_better_than(POOR, after.leak)


def _incurred(parts: list[Points]) -> Points:
    """Demerits so far are those that no missing value can take back."""
    points = total(parts)
    has_begun = points.low > 0 or points.so_far is not None
    return Points(points.low, points.high, points.low if has_begun else None)


def score(inputs: Mpdb, rules: Rules) -> ScoreSheet:
    sheet, parts = ScoreSheet(), []
    for who in OCCUPANTS:
        own = [score_region(sheet, inputs, rules, who, name) for name in rules.occupant(who).regions]
        own.append(score_restraint(sheet, inputs, rules.restraint, who))
        sheet.add(Item(who, Text(f"field.{who}"), rules.overall_clause, points=_incurred(own)))
        parts += own
    later = ScoreSheet()  # the structure's grade needs these items, but they stand after it
    after = score_post_crash(later, inputs.post_crash, rules)
    parts.append(score_structure(sheet, inputs, rules, after.leak))
    sheet.items |= later.items
    sheet.missing += later.missing
    sheet.warnings += later.warnings
    for child in CHILDREN:
        score_child(sheet, child, inputs.child(child), rules)
    sheet.points = _incurred(parts)
    sheet.grades = overall_grade(sheet.points, after, rules).grades
    sheet.why += _reasons(sheet.points, after, rules)
    return sheet


def _reasons(demerits: Points, after: AfterCrash, rules: Rules) -> list[Text]:
    """What holds the grade down."""
    reasons, level = [], rules.scale.level(demerits.low)
    if after.leak:
        reasons.append(Text("mpdb.why_leak", clause=rules.integrity.clause))
    if after.doors_jammed:
        reasons.append(Text("mpdb.why_doors", clause=rules.overall_clause))
    if level > GOOD:
        better, most = GRADES[level - 1], rules.scale.edges[level - 1]
        over = demerits.low - most
        reasons.append(
            Text("mpdb.why_demerits", grade=better, most=most, over=over, table=rules.overall_table)
        )
    return reasons

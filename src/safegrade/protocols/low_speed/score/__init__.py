"""The low-speed score and grade (§6)."""

from collections import defaultdict
from dataclasses import replace

from safegrade.core.points import Points, all_of, any_of, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.low_speed import rules
from safegrade.protocols.low_speed.inputs import Bonus, LowSpeed
from safegrade.protocols.low_speed.score.aeb import Scored, score_condition
from safegrade.protocols.low_speed.score.parking import score_slot
from safegrade.protocols.low_speed.score.preparation import score_preparation


def score(inputs: LowSpeed) -> ScoreSheet:
    sheet = ScoreSheet(max_score=rules.TOTAL)
    rows = defaultdict(list)
    for run in inputs.all_runs:
        rows[run.key].append(run)
    formal, monitored = (
        [
            score_condition(sheet, inputs, each, speed, rows[each.key(speed)])
            for each in conditions
            for speed in each.speeds
        ]
        for conditions in (rules.FORMAL, rules.MONITORED)
    )
    parts = []
    for name, lines in (
        ("warning", [each.warning for each in formal]),
        ("braking", [each.braking for each in formal]),
    ):
        for line in lines:
            sheet.add(replace(line, ranked=True))
        parts.append(sheet.add_sum(name, Text(f"item.{name}"), "6.1", lines))
    slots = [score_slot(sheet, inputs, slot) for slot in rules.SLOTS]
    parts.append(sheet.add_sum("parking", Text("field.parking"), "6.1", slots))
    parts.append(_bonus(sheet, inputs.bonus, any_of(each.passed for each in formal)))
    sheet.points = replace(total([*(each.both for each in formal), *parts[2:]]), so_far=total(parts).so_far)
    sheet.grade_by(rules.SCALE)
    _monitoring(sheet, monitored)
    score_preparation(sheet, inputs)
    if inputs.single_trial:
        sheet.warn("single_trial", Text("low_speed.single_trial"))
    return sheet


def _bonus(sheet: ScoreSheet, bonus: Bonus, aeb_works: bool | None) -> Points:
    """§6.2: only for a car whose AEB has passed a formal condition."""
    lines = []
    for name in rules.BONUSES:
        claimed, id = getattr(bonus, name), f"bonus.{name}"
        points = Points.earned_if(all_of([claimed, aeb_works]), 1)
        why = Text("low_speed.bonus_needs_aeb") if claimed and not aeb_works else None
        line = Item(id, bonus.label(name), "6.2", claimed, points=points, max_score=1, why=why, ranked=True)
        lines.append(replace(line, source=bonus.sources.get(name)))
        sheet.add(lines[-1])
        if claimed is None:
            sheet.miss(id, line.title)
    return sheet.add_sum("bonus", Text("field.bonus"), "6.2", lines)


def _monitoring(sheet: ScoreSheet, monitored: list[Scored]) -> None:
    """§6.3: scored alone and together with the formal points, without a grade."""
    lines = []
    for each in monitored:
        most = (each.warning.max_score or 0) + (each.braking.max_score or 0)
        lines.append(replace(each.braking, points=each.both, max_score=most))
        sheet.add(lines[-1])
        for name, part in (
            (("warning", each.warning), ("braking", each.braking)) if each.braking.source else ()
        ):
            sheet.add(
                replace(part, id=f"{part.id}.{name}", title=Text(f"item.{name}"), why=None, next_trial=None)
            )
    sheet.add_sum("monitoring", Text("item.monitoring"), "6.3", lines)
    formal = Item("", Text("item.combined"), "6.3", points=sheet.points, max_score=rules.TOTAL)
    sheet.add_sum("combined", formal.title, "6.3", [formal, sheet.items["monitoring"]])
    sheet.weigh([id for id in sheet.items if id.startswith(("monitoring", "combined"))], 0)

"""The low-speed score and grade (§6)."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from safegrade.core.points import Points, all_of, any_of, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.low_speed.conditions import SLOTS, Condition, ConditionKey
from safegrade.protocols.low_speed.inputs import Bonus, LowSpeed, Run
from safegrade.protocols.low_speed.rules import Rules
from safegrade.protocols.low_speed.score.aeb import Scored, score_condition
from safegrade.protocols.low_speed.score.parking import score_slot
from safegrade.protocols.low_speed.score.preparation import score_preparation


def score(inputs: LowSpeed, rules: Rules) -> ScoreSheet:
    sheet, clause = ScoreSheet(max_score=rules.total), rules.clauses.points
    rows: dict[ConditionKey, list[Run]] = defaultdict(list)
    for run in inputs.all_runs:
        rows[run.key].append(run)
    formal = [score_condition(sheet, inputs, rules, each, rows[each.key]) for each in rules.formal]
    monitored = _monitored_items(sheet, inputs, rules, rows)
    warning = _add_part(sheet, "warning", clause, [each.warning for each in formal])
    braking = _add_part(sheet, "braking", clause, [each.braking for each in formal])
    slots = [score_slot(sheet, inputs, rules, slot) for slot in SLOTS]
    parking = sheet.add_sum("parking", Text("field.parking"), clause, slots)
    bonus = score_bonus(sheet, inputs.bonus, rules, any_of(each.earned.passed for each in formal))
    sheet.points = total([warning, braking, parking, bonus])
    if not sheet.points.settled:
        narrower = total([*(each.earned.both for each in formal), parking, bonus])
        sheet.points = replace(narrower, so_far=sheet.points.so_far)
    sheet.grade_by(rules.scale)
    _add_monitoring(sheet, rules, monitored)
    score_preparation(sheet, inputs, rules)
    if inputs.single_trial:
        sheet.warn("single_trial", Text("low_speed.single_trial", count=rules.agreeing_trials))
    return sheet


def describe_scale(rules: Rules) -> Text:
    superior, advanced, basic = rules.scale.edges
    parking = rules.parking
    return Text(
        "scale.ciasi-low-speed",
        total=rules.total,
        table=rules.clauses.grade_table,
        superior=superior,
        advanced=advanced,
        basic=basic,
        gears=parking.gear_changes.span,
        angle=parking.angle_deg.span,
        gap=parking.gap_m.span,
        kerb=parking.wheel_m["parallel"].span,
        line=parking.wheel_m["perpendicular"].span,
    )


def _add_part(sheet: ScoreSheet, id: str, clause: str, lines: list[Item]) -> Points:
    for line in lines:
        sheet.add(line)
    return sheet.add_sum(id, Text(f"item.{id}"), clause, lines)


def score_bonus(sheet: ScoreSheet, bonus: Bonus, rules: Rules, aeb_works: bool | None) -> Points:
    """§6.2: only for a car whose AEB has passed a formal condition."""
    lines = []
    for name, worth in rules.bonus_points.items():
        claimed = bonus.answers[name]
        line = Item(
            f"bonus.{name}",
            bonus.label(name),
            rules.clauses.bonus,
            claimed,
            points=Points.earned_if(all_of([claimed, aeb_works]), worth),
            max_score=worth,
            source=bonus.sources.get(name),
            why=Text("low_speed.bonus_needs_aeb") if claimed and not aeb_works else None,
            ranked=True,
        )
        lines.append(line)
        sheet.add(line)
        if claimed is None:
            sheet.miss(line.id, line.title)
    return sheet.add_sum("bonus", Text("field.bonus"), rules.clauses.bonus, lines)


def _monitored_items(
    sheet: ScoreSheet, inputs: LowSpeed, rules: Rules, rows: Mapping[ConditionKey, Sequence[Run]]
) -> list[list[Item]]:
    """For each monitored condition its own item, and after it its parts."""
    found = []
    for condition in rules.monitored:
        if own := rows.get(condition.key):
            found.append(_as_monitored(condition, score_condition(sheet, inputs, rules, condition, own)))
        else:
            found.append(_not_run(rules, condition))
    return found


@cache
def _not_run(rules: Rules, condition: Condition) -> list[Item]:
    """Most campaigns run no monitored condition, and no reading changes one that was not run."""
    return _as_monitored(condition, score_condition(ScoreSheet(), LowSpeed(), rules, condition, ()))


def _as_monitored(condition: Condition, scored: Scored) -> list[Item]:
    items = [replace(scored.braking, points=scored.earned.both, max_score=condition.points, weight=0)]
    if scored.braking.source:
        for name, part in (("warning", scored.warning), ("braking", scored.braking)):
            title = Text(f"item.{name}")
            items.append(
                replace(part, id=f"{part.id}.{name}", title=title, why=None, next_trial=None, weight=0)
            )
    return items


def _add_monitoring(sheet: ScoreSheet, rules: Rules, monitored: list[list[Item]]) -> None:
    """§6.3: scored alone and together with the formal points, without a grade."""
    clause, combined = rules.clauses.overall, Text("item.combined")
    for items in monitored:
        for item in items:
            sheet.add(item)
    sheet.add_sum("monitoring", Text("item.monitoring"), clause, [items[0] for items in monitored])
    formal = Item("", combined, clause, points=sheet.points, max_score=rules.total)
    sheet.add_sum("combined", combined, clause, [formal, sheet.items["monitoring"]])
    sheet.weigh(("monitoring", "combined"), 0)

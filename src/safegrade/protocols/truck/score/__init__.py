"""The truck's score (§3) and grade (§4)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from safegrade.core.exact import ZERO
from safegrade.core.points import Points, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, verbatim
from safegrade.core.value_range import ValueRange
from safegrade.protocols.runs import (
    Verdict,
    check_speed,
    lacking,
    scenario_title,
    score_condition,
    whereabouts,
)
from safegrade.protocols.truck.inputs import RESULTS, Run, Truck
from safegrade.protocols.truck.rules import GROUPS, Condition, Group, Rules, Scenario


def score(inputs: Truck, rules: Rules) -> ScoreSheet:
    sheet = ScoreSheet(max_score=rules.total)
    rows = defaultdict(list)
    for run in inputs.all_runs:
        rows[run.key].append(run)
    groups: dict[Group, list[Item]] = defaultdict(list)
    for scenario, conditions in rules.scenarios.items():
        for condition in conditions:
            score_runs(sheet, inputs, rules, condition, rows[condition.key])
        lines = [sheet.items[condition.id] for condition in conditions]
        sheet.add_sum(scenario.id, scenario_title(scenario.label), scenario.clause, lines, ranked=True)
        groups[scenario.group].append(sheet.items[scenario.id])
    sheet.points = total(
        sheet.add_sum(group, Text(f"item.{group}"), rules.group_clauses[group], groups[group])
        for group in GROUPS
    )
    sheet.grade_by(rules.scale)
    if inputs.precheck_passed is False:
        sheet.grades = ("unrated", "unrated")
        sheet.why.insert(0, Text("truck.precheck_failed", clause=rules.precheck_clause))
    elif inputs.precheck_passed is None:
        sheet.warn("precheck_passed", Text("truck.precheck_absent", clause=rules.precheck_clause))
    return sheet


def describe_scale(rules: Rules) -> Text:
    good, acceptable, marginal = rules.grade_pct
    return Text(
        "scale.ivista-hgv-aeb",
        total=rules.total,
        table=rules.grade_table,
        good=good,
        acceptable=acceptable,
        marginal=marginal,
    )


def score_runs(
    sheet: ScoreSheet, inputs: Truck, rules: Rules, condition: Condition, rows: Sequence[Run]
) -> Points:
    """Adds the item of one condition."""
    scenario = condition.scenario
    line = Item(
        condition.id,
        condition.title,
        scenario.clause,
        unit=scenario.unit,
        bands=rules.bands(condition),
        max_score=condition.points,
    )
    if scenario.function == "fcw":
        judge = partial(_judge_warning, rules, condition)
    else:
        judge = partial(_judge_braking, sheet, inputs, rules, condition)
    return score_condition(sheet, line, rows, RESULTS, judge, inputs.readings.repeats)


def target_speed(inputs: Truck, scenario: Scenario, run: Run) -> Fraction | int | None:
    """What is taken off the impact speed before the table is read; None if it is missing."""
    if not inputs.rates_relative_speed(scenario):
        return 0
    if scenario.motion == "moving" and run.target_speed_kmh is None and "target_speed_kmh" not in run.bounds:
        return scenario.target_kmh
    return run.target_speed_kmh


def is_silent(run: Run) -> bool:
    """No warning came, unless a typed lead overrules a log that shows none."""
    return run.warned is False and (run.typed("warned") or not run.typed("warning_lead_s"))


def _judge_braking(sheet: ScoreSheet, inputs: Truck, rules: Rules, condition: Condition, run: Run) -> Verdict:
    """§3.1.2 and §3.2.2: the condition's points times ω."""
    scenario, hit = condition.scenario, run.hit
    if hit is None:
        return lacking(run, "contact", Points.up_to(condition.points))
    if not hit:
        said = run.sources
        source = said.get("contact") or said.get("impact_speed_kmh") or said.get("relative_speed_kmh")
        return Verdict(Points.of(condition.points), ZERO, source, run.avoided())
    if inputs.goes_by_relative_speed(scenario, run):
        if run.relative_speed_kmh is None:
            return lacking(run, "relative_speed_kmh", Points.up_to(condition.points))
        by_table = _by_table(sheet, rules, condition, run.relative_speed_kmh)
        return replace(by_table, source=run.sources["relative_speed_kmh"])
    target = target_speed(inputs, scenario, run)
    if run.impact_speed_kmh is None or target is None:
        return _bounded_contact(inputs, rules, condition, run)
    if scenario.motion == "moving":
        check_speed(sheet, condition.id, run, "target_speed_kmh", scenario.target_kmh)
    elif target > run.impact_speed_kmh + inputs.settings.speed_tolerance_kmh:
        text = Text("truck.target_faster", own=run.impact_speed_kmh, target=target)
        sheet.warn(condition.id, Text("about", what=whereabouts(run), text=text))
    verdict = _by_table(sheet, rules, condition, max(ZERO, run.impact_speed_kmh - target))
    if target:
        difference = Text("truck.relative", own=run.impact_speed_kmh, target=target, factor=verdict.why)
        verdict = replace(verdict, why=difference)
    return replace(verdict, source=run.sources["impact_speed_kmh"])


def _by_table(sheet: ScoreSheet, rules: Rules, condition: Condition, speed: Fraction) -> Verdict:
    factor, table = Fraction(rules.bands(condition).label(speed)), rules.factor_table(condition.scenario)
    if condition.speed_kmh not in table.speeds_kmh and factor < 1:
        text = Text("truck.last_column", table=table.name, speed=table.speeds_kmh[-1])
        sheet.warn(condition.id, Text("about", what=condition.title, text=text))
    why = Text("truck.factor", factor=factor, table=table.name)
    return Verdict(Points.of(condition.points * factor), speed, why=why)


def _bounded_contact(inputs: Truck, rules: Rules, condition: Condition, run: Run) -> Verdict:
    """A contact of which the truck's speed, or the target's, is missing or only bounded."""
    own, nominal = run.range_of("impact_speed_kmh"), target_speed(inputs, condition.scenario, run)
    target = run.range_of("target_speed_kmh") if nominal is None else ValueRange.exactly(nominal)
    speed = ValueRange(
        None if own.least is None or target.most is None else max(ZERO, own.least - target.most),
        None if own.most is None else max(ZERO, own.most - (target.least or 0)),
    )
    bands = rules.bands(condition)
    most, least = (condition.points * Fraction(bands.labels[level]) for level in bands.levels(speed))
    name = "impact_speed_kmh" if run.impact_speed_kmh is None else "target_speed_kmh"
    return replace(lacking(run, name, Points.between(least, most)), value_range=speed if run.bounds else None)


def _warning_failure(rules: Rules, run: Run) -> Text | None:
    """The first condition of §3.2.1 that the warning is known to miss."""
    if is_silent(run):
        return Text("why.no_warning")
    if not run.warning_distinct:
        return Text("truck.not_distinct")
    if run.warning_lead_s is not None and run.warning_lead_s < rules.warning_lead_s:
        return Text("truck.too_late", lead=rules.warning_lead_s)
    if run.warning_modes is not None and len(run.warning_modes) < rules.warning_modes:
        return Text("truck.too_few_modes", modes=rules.warning_modes)
    return None


def _judge_warning(rules: Rules, condition: Condition, run: Run) -> Verdict:
    lead, modes = run.warning_lead_s, run.warning_modes
    source = run.sources.get("warning_lead_s") or run.sources.get("warned")
    if failure := _warning_failure(rules, run):
        return Verdict(Points.of(0), lead, source, failure)
    if lead is None or modes is None:
        return lacking(
            run, "warning_lead_s" if lead is None else "warning_modes", Points.up_to(condition.points)
        )
    return Verdict(
        Points.of(condition.points), lead, source, verbatim([Text(f"word.{mode}") for mode in modes])
    )

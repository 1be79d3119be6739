"""The truck's score (§3) and grade (§4)."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from safegrade.exact import ZERO
from safegrade.locales import Text
from safegrade.protocols.runs import Verdict, check_speed, lacking, score_condition, whereabouts
from safegrade.protocols.truck import rules
from safegrade.protocols.truck.inputs import RESULTS, Run, Truck
from safegrade.protocols.truck.rules import Condition, Scenario
from safegrade.scoring.points import Points, total
from safegrade.scoring.sheet import Item, Sheet


def score(inputs: Truck) -> Sheet:
    sheet = Sheet(max_score=rules.TOTAL)
    rows = defaultdict(list)
    for run in inputs.all_runs:
        rows[run.key].append(run)
    groups: dict[str, list[Item]] = defaultdict(list)
    for scenario, conditions in rules.SCENARIOS.items():
        for condition in conditions:
            score_runs(sheet, inputs, condition, rows[condition.key])
        lines = [sheet.items[condition.id] for condition in conditions]
        sheet.add_sum(scenario.id, Text(f"scenario.{scenario.label}"), scenario.clause, lines, ranked=True)
        groups[scenario.group].append(sheet.items[scenario.id])
    sheet.points = total(
        sheet.add_sum(group, Text(f"item.{group}"), clause, groups[group])
        for group, clause in (("car", "3.1"), ("vru", "3.2"))
    )
    sheet.grade_by(rules.SCALE)
    if inputs.precheck_passed is False:
        sheet.grades = ("unrated", "unrated")
        sheet.why.insert(0, Text("truck.precheck_failed"))
    elif inputs.precheck_passed is None:
        sheet.warn("precheck_passed", Text("truck.precheck_absent"))
    return sheet


def score_runs(sheet: Sheet, inputs: Truck, condition: Condition, rows: Sequence[Run]) -> Points:
    scenario = condition.scenario
    unit = "km/h" if scenario.table else "s"
    line = Item(
        condition.id,
        condition.title,
        scenario.clause,
        None,
        unit,
        condition.bands,
        max_score=condition.points,
    )
    judge = (
        partial(_fcw, condition) if scenario.function == "fcw" else partial(_aeb, sheet, inputs, condition)
    )
    return score_condition(sheet, line, rows, RESULTS, judge, inputs.readings.repeats)


def target_speed(inputs: Truck, scenario: Scenario, run: Run) -> Fraction | int | None:
    """What is taken off the impact speed before the table is read."""
    if scenario.motion == "moving":
        return scenario.target_kmh if run.target_speed_kmh is None else run.target_speed_kmh
    return (
        run.target_speed_kmh
        if (scenario.motion, inputs.readings.hcrb_speed) == ("braking", "relative")
        else 0
    )


def is_silent(run: Run) -> bool:
    return run.warned is False and (run.typed("warned") or not run.typed("warning_lead_s"))


def _aeb(sheet: Sheet, inputs: Truck, condition: Condition, run: Run) -> Verdict:
    scenario, unknown = condition.scenario, Points.up_to(condition.points)
    if run.hit is None:
        return lacking(run, "contact", unknown)
    if not run.hit:
        source = run.sources.get("contact") or run.sources.get("impact_speed_kmh")
        return Verdict(Points.of(condition.points), ZERO, source, run.avoided())
    if run.impact_speed_kmh is None:
        return lacking(run, "impact_speed_kmh", unknown)
    target = target_speed(inputs, scenario, run)
    if target is None:
        least = condition.points * Fraction(condition.bands.label(run.impact_speed_kmh))
        return lacking(run, "target_speed_kmh", Points.between(least, condition.points))
    if scenario.motion == "moving":
        check_speed(sheet, condition.id, run, "target_speed_kmh", scenario.target_kmh)
    elif target > run.impact_speed_kmh + inputs.settings.speed_tolerance_kmh:
        text = Text("truck.target_faster", own=run.impact_speed_kmh, target=target)
        sheet.warn(condition.id, Text("about", what=whereabouts(run), text=text))
    speed = max(ZERO, run.impact_speed_kmh - target)
    factor = Fraction(condition.bands.label(speed))
    if scenario.table == "3-10" and condition.speed_kmh > rules.LAST_HPLA_COLUMN and factor < 1:
        sheet.warn(condition.id, Text("about", what=condition.title, text=Text("truck.last_column")))
    why = Text(
        "truck.relative" if target else "truck.factor",
        factor=factor,
        table=scenario.table,
        own=run.impact_speed_kmh,
        target=target,
    )
    return Verdict(Points.of(condition.points * factor), speed, run.sources["impact_speed_kmh"], why)


def _fcw(condition: Condition, run: Run) -> Verdict:
    lead, modes = run.warning_lead_s, run.warning_modes
    failures = {
        "why.no_warning": is_silent(run),
        "truck.not_distinct": not run.warning_distinct,
        "truck.too_late": lead is not None and rules.FCW_LEAD.level(lead) > 0,
        "truck.one_mode": modes is not None and len(modes) < rules.FCW_MODES,
    }
    source = run.sources.get("warning_lead_s") or run.sources.get("warned")
    failure = next((Text(key) for key, failed in failures.items() if failed), None)
    if failure is None and (lead is None or modes is None):
        return lacking(
            run, "warning_lead_s" if lead is None else "warning_modes", Points.up_to(condition.points)
        )
    why = failure or Text("verbatim", value=[Text(f"word.{mode}") for mode in modes or ()])
    return Verdict(Points.of(0 if failure else condition.points), lead, source, why)

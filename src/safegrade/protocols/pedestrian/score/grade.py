"""The grade, and its conditions besides the score (§2, §5)."""

from collections.abc import Callable, Collection
from fractions import Fraction
from typing import Literal

from safegrade.core.points import Points
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.rules import GRADES, Rules, Scenario

# Enough points from the impact tests; none of the three at 0; AEB on all trims; no scenario at 0.
Demand = Literal["impact_points", "every_impactor", "aeb_standard", "every_scenario"]
DEMANDS: dict[str, tuple[Demand, ...]] = {
    "G+": ("impact_points", "every_impactor", "aeb_standard", "every_scenario"),
    "G": ("impact_points", "every_impactor"),
    "A": ("impact_points",),
    "M": ("impact_points",),
    "P": (),
}


def scenario_groups(inputs: Pedestrian, rules: Rules) -> dict[str, list[Scenario]]:
    """What counts as one scenario where none may score 0."""
    groups: dict[str, list[Scenario]] = {}
    for scenario in rules.scenarios:
        name = scenario.name if inputs.readings.fcw_scenario == "merged" else scenario.label
        groups.setdefault(name, []).append(scenario)
    return groups


def best_grade(by_score: str, unmet: Collection[Demand]) -> str:
    """The best grade, up to that of the score, whose every demand is met."""
    allowed = GRADES[GRADES.index(by_score) :]
    return next(grade for grade in allowed if not any(demand in unmet for demand in DEMANDS[grade]))


def give_grades(sheet: ScoreSheet, inputs: Pedestrian, rules: Rules) -> None:
    """Grades both ends of the range, and says what holds the better end down."""
    standard = inputs.vehicle.aeb_standard
    at_worst = _unmet(sheet, inputs, rules, lambda points: points.low, standard is True)
    at_best = _unmet(sheet, inputs, rules, lambda points: points.high, standard is not False)
    by_score = rules.scale.label(sheet.points.high)
    best = best_grade(by_score, at_best)
    sheet.grades = (best_grade(rules.scale.label(sheet.points.low), at_worst), best)
    if "impact_points" in at_best:
        sheet.why = at_best["impact_points"]
    else:  # what bars the grade of the score, or else the next one up
        wanted = by_score if best != by_score else GRADES[max(0, GRADES.index(best) - 1)]
        sheet.why = [text for demand in DEMANDS[wanted] for text in at_best.get(demand, ())]
    if best == by_score:
        sheet.explain_shortfall(rules.scale)


def _unmet(
    sheet: ScoreSheet, inputs: Pedestrian, rules: Rules, end: Callable[[Points], Fraction], standard: bool
) -> dict[Demand, list[Text]]:
    """The demands that one end of the range does not meet, each with its reasons."""

    def earned(id: str) -> Fraction:
        return end(sheet.items[id].points or Points.of(0))

    clause = rules.clauses.grade
    unmet: dict[Demand, list[Text]] = {}
    if earned("impact") < rules.least_impact_points:
        needed, gate = rules.least_impact_points, rules.clauses.impact_gate
        unmet["impact_points"] = [
            Text("pedestrian.why_gate", score=earned("impact"), needed=needed, clause=gate)
        ]
    if impactors := [sheet.items[id].title for id in rules.impactor_ids if not earned(id)]:
        unmet["every_impactor"] = [
            Text("pedestrian.why_part", name=title, clause=clause) for title in impactors
        ]
    if not standard:
        unmet["aeb_standard"] = [Text("pedestrian.why_standard", clause=clause)]
    groups = scenario_groups(inputs, rules)
    if names := [name for name, own in groups.items() if not any(earned(scenario.id) for scenario in own)]:
        unmet["every_scenario"] = [Text("pedestrian.why_scenario", names=names, clause=clause)]
    return unmet

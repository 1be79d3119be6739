"""The truck's score, put together for all draws of `chances` at once."""

from collections import defaultdict
from functools import partial

from safegrade.core.points import Points
from safegrade.core.score_sheet import ScoreSheet
from safegrade.improve.chances.draws import Draws, Grades
from safegrade.improve.chances.varying import Varying, summed
from safegrade.protocols.run_chances import condition_points
from safegrade.protocols.run_changes import counted, numbered
from safegrade.protocols.truck.inputs import RESULTS, Truck
from safegrade.protocols.truck.rules import Condition, Rules
from safegrade.protocols.truck.score import score_runs


def grades(draws: Draws[Truck], rules: Rules) -> Varying[Grades]:
    inputs = draws.inputs
    rows = numbered(inputs.runs, lambda run: run.key)

    def of_condition(condition: Condition) -> Varying[Points]:
        own, points_of = rows[condition.key], partial(score_runs, ScoreSheet(), inputs, rules, condition)
        runs = counted(own, RESULTS)
        if not runs:
            return Varying.constant(points_of(list(own.values())))
        return condition_points(draws, condition.id, runs, points_of, inputs.readings.repeats)

    groups = defaultdict(list)
    for scenario, conditions in rules.scenarios.items():
        groups[scenario.group].append(draws.note_sum(scenario.id, map(of_condition, conditions)))
    points = summed(draws.note_sum(group, scenarios) for group, scenarios in groups.items())
    if inputs.precheck_passed is False:
        return Varying.constant(("unrated", "unrated"))
    return points.map(lambda each: (rules.scale.label(each.low), rules.scale.label(each.high)))

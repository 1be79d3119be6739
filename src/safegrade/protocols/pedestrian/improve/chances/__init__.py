"""The pedestrian score, put together for all draws of `chances` at once."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial

from safegrade.core.points import Points
from safegrade.core.score_sheet import ScoreSheet
from safegrade.improve.chances.draws import Draws, Grades
from safegrade.improve.chances.varying import Varying, joint, summed
from safegrade.protocols.pedestrian.improve.chances.head import head_points
from safegrade.protocols.pedestrian.improve.chances.legs import legform_points
from safegrade.protocols.pedestrian.inputs import RESULTS, Pedestrian, Run
from safegrade.protocols.pedestrian.rules import Condition, Rules
from safegrade.protocols.pedestrian.score.aeb import aeb_score, judge, score_runs
from safegrade.protocols.pedestrian.score.grade import Demand, best_grade, scenario_groups
from safegrade.protocols.run_chances import condition_points
from safegrade.protocols.run_changes import counted, numbered


def grades(draws: Draws[Pedestrian], rules: Rules) -> Varying[Grades]:
    inputs = draws.inputs
    impactors = [head_points(draws, rules), *(legform_points(draws, rules, form) for form in rules.legforms)]
    impact = draws.note_sum("impact", impactors)
    rows = numbered(inputs.runs, lambda run: run.key)
    scenarios = {
        scenario: draws.note_sum(
            scenario.id, (_condition(draws, rules, each, rows[each.key]) for each in own)
        )
        for scenario, own in rules.conditions.items()
    }
    aeb = summed(scenarios.values()).map(lambda points: points.map(partial(aeb_score, rules)))
    draws.note("aeb", aeb)
    score = summed([impact, aeb])
    groups = [summed(scenarios[each] for each in own) for own in scenario_groups(inputs, rules).values()]

    def grade_at(end: Callable[[Points], Fraction], standard: bool) -> Varying[str]:
        def none_at_zero(parts: Iterable[Varying[Points]]) -> Varying[bool]:
            return joint(lambda *each: all(each), *(part.map(lambda p: end(p) > 0) for part in parts))

        met: dict[Demand, Varying[bool]] = {
            "impact_points": impact.map(lambda points: end(points) >= rules.least_impact_points),
            "every_impactor": none_at_zero(impactors),
            "aeb_standard": Varying.constant(standard),
            "every_scenario": none_at_zero(groups),
        }

        def grade(by_score: str, *answers: bool) -> str:
            return best_grade(by_score, [demand for demand, yes in zip(met, answers, strict=True) if not yes])

        return joint(grade, score.map(lambda points: rules.scale.label(end(points))), *met.values())

    worst = grade_at(lambda points: points.low, inputs.vehicle.aeb_standard is True)
    best = grade_at(lambda points: points.high, inputs.vehicle.aeb_standard is not False)
    return joint(lambda low, high: (low, high), worst, best)


def _condition(
    draws: Draws[Pedestrian], rules: Rules, condition: Condition, rows: dict[str, Run]
) -> Varying[Points]:
    inputs, runs = draws.inputs, counted(rows, RESULTS)
    if not (runs and inputs.vehicle.aeb_fitted):
        return Varying.constant(score_runs(ScoreSheet(), inputs, rules, condition, list(rows.values())))
    return condition_points(
        draws, condition.id, runs, lambda one: judge(condition, *one).points, inputs.readings.repeats
    )

"""AEB for vulnerable road users (§4)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from safegrade.core.points import Points, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.core.value_range import ValueRange
from safegrade.protocols.pedestrian.inputs import RESULTS, Pedestrian, Run
from safegrade.protocols.pedestrian.rules import Condition, Rules
from safegrade.protocols.runs import Verdict, check_speed, lacking, scenario_title, score_condition


def aeb_score(rules: Rules, earned: Fraction) -> Fraction:
    """§4.1, from the sum of the scenarios' points."""
    return rules.rounded(earned * rules.aeb_factor)


def score_aeb(sheet: ScoreSheet, inputs: Pedestrian, rules: Rules) -> None:
    runs, fitted = inputs.all_runs, inputs.vehicle.aeb_fitted
    rows = defaultdict(list)
    for run in runs:
        rows[run.key].append(run)
    scenarios = []
    for scenario, conditions in rules.conditions.items():
        earned = total(score_runs(sheet, inputs, rules, each, rows[each.key]) for each in conditions)
        scenarios.append(earned)
        item = Item(
            scenario.id,
            scenario_title(scenario.label),
            scenario.clause,
            points=earned,
            max_score=Fraction(sum(scenario.points.values())),
            ranked=True,
            weight=rules.aeb_factor,
        )
        sheet.add(item)
    if not fitted and any(run.given("recording", *RESULTS) for run in runs):
        sheet.warn("aeb", Text("pedestrian.runs_unused"))
    points = total(scenarios).map(partial(aeb_score, rules))
    why = Text("pedestrian.aeb_factor", factor=rules.aeb_factor) if fitted else Text("pedestrian.not_fitted")
    clause = rules.clauses.aeb
    sheet.add(Item("aeb", Text("item.aeb"), clause, points=points, max_score=rules.aeb_points, why=why))


def score_runs(
    sheet: ScoreSheet, inputs: Pedestrian, rules: Rules, condition: Condition, rows: Sequence[Run]
) -> Points:
    """Adds the item of one condition."""
    scenario = condition.scenario
    line = Item(
        condition.id,
        condition.title,
        scenario.clause,
        unit=scenario.unit,
        bands=None if scenario.avoidance_only else condition.bands,
        max_score=condition.points,
        detail=True,
        weight=rules.aeb_factor,
    )
    if not inputs.vehicle.aeb_fitted:
        sheet.add(replace(line, points=Points.of(0)))
        return Points.of(0)
    for run in rows:  # a log's own speed is checked where it is measured
        for name, nominal in (("v1_kmh", condition.speed_kmh), ("target_speed_kmh", scenario.along_kmh)):
            if nominal and run.valid and run.typed(name):
                check_speed(sheet, line.id, run, name, nominal)
    return score_condition(sheet, line, rows, RESULTS, partial(judge, condition), inputs.readings.repeats)


def judge(condition: Condition, run: Run) -> Verdict:
    if condition.scenario.function == "fcw":
        return _judge_warning(condition, run)
    if condition.scenario.avoidance_only:
        return _judge_avoidance(condition, run)
    return _judge_v3(condition, run) if goes_by_v3(condition, run) else _judge_speeds(condition, run)


def is_silent(run: Run) -> bool:
    """No warning came, unless a typed TTC overrules a log that shows none."""
    return run.warned is False and (run.typed("warned") or not run.typed("warning_ttc_s"))


def _or_nominal(run: Run, name: str, nominal: int, lost: bool) -> ValueRange:
    """A speed that nothing is said of is nominal. One that was `lost`, or struck out, is not."""
    return (
        run.range_of(name) if lost or run.given(name) or name in run.bounds else ValueRange.exactly(nominal)
    )


def v1_of(condition: Condition, run: Run) -> ValueRange:
    return _or_nominal(run, "v1_kmh", condition.speed_kmh, lost="v1_kmh" in run.gaps)


def v2_name(condition: Condition, run: Run) -> str:
    """§4.2.1 b). Where a target along the lane is avoided, V2 is its speed, under either name."""
    typed_as_v2 = run.impact_speed_kmh and run.typed("impact_speed_kmh") and run.target_speed_kmh is None
    return (
        "impact_speed_kmh"
        if run.hit or not condition.scenario.along_kmh or typed_as_v2
        else "target_speed_kmh"
    )


def v2_of(condition: Condition, run: Run) -> ValueRange:
    """Of a run whose outcome is known."""
    if run.hit:
        return run.range_of("impact_speed_kmh")
    along = condition.scenario.along_kmh
    return _or_nominal(run, v2_name(condition, run), along, lost=False) if along else ValueRange.exactly(0)


def goes_by_v3(condition: Condition, run: Run) -> bool:
    """A typed V3 counts unless V1 and V2, from which it derives, are both given."""
    if not run.given("v3_kmh"):
        return False
    stopped = run.hit is False and not condition.scenario.along_kmh
    v2_is_given = run.hit is not None and (stopped or run.range_of(v2_name(condition, run)).most is not None)
    return run.v1_kmh is None or not v2_is_given


def _minus(first: Fraction | None, second: Fraction | None) -> Fraction | None:
    return None if first is None or second is None else first - second


def _points_within(condition: Condition, known: ValueRange) -> Points:
    best, worst = (Fraction(condition.bands.labels[level]) for level in condition.bands.levels(known))
    return Points.between(worst, best)


def _bounded(condition: Condition, run: Run, name: str, known: ValueRange) -> Verdict:
    """Where the field `name` is missing, so that the rated value is only `known` so far."""
    return replace(lacking(run, name, _points_within(condition, known)), value_range=known)


def _earned(condition: Condition, value: Fraction) -> Points:
    return Points.of(Fraction(condition.bands.label(value)))


def _judge_avoidance(condition: Condition, run: Run) -> Verdict:
    """§4.4.3."""
    if run.hit is None:
        return lacking(run, "contact", Points.up_to(condition.points))
    source = run.sources.get("impact_speed_kmh") or run.sources.get("contact")
    if run.hit:
        return Verdict(Points.of(0), source=source, why=Text("why.contact"))
    return Verdict(Points.of(condition.points), source=source, why=run.avoided())


def _judge_v3(condition: Condition, run: Run) -> Verdict:
    if run.v3_kmh is None:
        return lacking(run, "v3_kmh", Points.up_to(condition.points))
    return Verdict(
        _earned(condition, run.v3_kmh), run.v3_kmh, run.sources["v3_kmh"], Text("pedestrian.v3_typed")
    )


def _judge_speeds(condition: Condition, run: Run) -> Verdict:
    """§4.2.1 c): by V3 = V1 − V2."""
    if run.hit is None:
        return lacking(run, "contact", Points.up_to(condition.points))
    v1, v2 = v1_of(condition, run), v2_of(condition, run)
    v3 = ValueRange(_minus(v1.least, v2.most), _minus(v1.most, v2.least))
    if v3.least is None or v3.least != v3.most:
        v2_is_known = v2.least is not None and v2.least == v2.most
        return _bounded(condition, run, "v1_kmh" if v2_is_known else v2_name(condition, run), v3)
    why = Text("pedestrian.v3", v1=v1.least, v2=v2.least)
    source = run.sources.get("impact_speed_kmh") or run.sources.get("contact")
    return Verdict(
        _earned(condition, v3.least),
        v3.least,
        source,
        why if run.hit else Text("then", first=run.avoided(), second=why),
    )


def _judge_warning(condition: Condition, run: Run) -> Verdict:
    """§4.3.2."""
    if is_silent(run):
        return Verdict(Points.of(0), source=run.sources["warned"], why=Text("why.no_warning"))
    if run.warning_ttc_s is None:
        return _bounded(condition, run, "warning_ttc_s", run.range_of("warning_ttc_s"))
    return Verdict(_earned(condition, run.warning_ttc_s), run.warning_ttc_s, run.sources["warning_ttc_s"])

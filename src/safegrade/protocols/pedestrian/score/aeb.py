"""AEB for vulnerable road users (§4)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from safegrade.core.exact import ZERO, half_up
from safegrade.core.points import Points, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.pedestrian import old_rules as rules
from safegrade.protocols.pedestrian.inputs import RESULTS, Pedestrian, Run
from safegrade.protocols.pedestrian.old_rules import Scenario
from safegrade.protocols.runs import Verdict, check_speed, lacking, score_condition


def score_aeb(sheet: ScoreSheet, inputs: Pedestrian) -> None:
    rows, fitted = defaultdict(list), inputs.vehicle.aeb_fitted
    for run in inputs.all_runs:
        rows[run.key].append(run)
    scenarios = []
    for scenario in rules.SCENARIOS:
        for speed in scenario.points:
            score_runs(sheet, inputs, scenario, speed, rows[scenario.name, scenario.function, speed])
        lines = [sheet.items[scenario.condition_id(speed)] for speed in scenario.points]
        id = f"aeb.{scenario.label}"
        scenarios.append(sheet.add_sum(id, Text(f"scenario.{scenario.label}"), scenario.clause, lines))
        sheet.add(replace(sheet.items[id], ranked=True, weight=rules.AEB_FACTOR))
    if not fitted and any(run.given("recording", *RESULTS) for run in inputs.all_runs):
        sheet.warn("aeb", Text("pedestrian.runs_unused"))
    points = total(scenarios).map(lambda earned: half_up(earned * rules.AEB_FACTOR, 3))
    why = Text("pedestrian.aeb_factor" if fitted else "pedestrian.not_fitted")
    sheet.add(Item("aeb", Text("item.aeb"), "4.1", points=points, max_score=rules.AEB_POINTS, why=why))


def score_runs(
    sheet: ScoreSheet, inputs: Pedestrian, scenario: Scenario, speed: int, rows: Sequence[Run]
) -> Points:
    fcw = scenario.function == "fcw"
    line = Item(
        scenario.condition_id(speed),
        scenario.title(speed),
        scenario.clause,
        max_score=scenario.points[speed],
        detail=True,
        weight=rules.AEB_FACTOR,
    )
    if not scenario.avoidance_only:
        line = replace(line, bands=scenario.scale(speed), unit="s" if fcw else "km/h")
    if not inputs.vehicle.aeb_fitted:
        sheet.add(replace(line, points=Points.of(0)))
        return Points.of(0)
    for run in rows:  # a log's own speed is checked where it is measured
        for name, nominal in (("v1_kmh", speed), ("target_speed_kmh", scenario.along_kmh)):
            if nominal and run.valid and run.typed(name):
                check_speed(sheet, line.id, run, name, nominal)
    judge = partial(_fcw if fcw else _aeb, scenario, speed)
    return score_condition(sheet, line, rows, RESULTS, judge, inputs.readings.repeats)


def is_silent(run: Run) -> bool:
    return run.warned is False and (run.typed("warned") or not run.typed("warning_ttc_s"))


def _aeb(scenario: Scenario, speed: int, run: Run) -> Verdict:
    most = scenario.points[speed]
    if run.hit is None:
        return lacking(run, "contact", Points.up_to(most))
    source = run.sources.get("impact_speed_kmh") or run.sources.get("contact")
    if scenario.avoidance_only:
        return Verdict(
            Points.of(0 if run.hit else most),
            source=source,
            why=Text("why.contact") if run.hit else run.avoided(),
        )
    v1 = Fraction(speed) if run.v1_kmh is None else run.v1_kmh
    if run.hit:
        v2 = run.impact_speed_kmh
    elif scenario.along_kmh:
        v2 = Fraction(scenario.along_kmh) if run.target_speed_kmh is None else run.target_speed_kmh
    else:
        v2 = ZERO
    if v2 is None or (run.v1_kmh is None and "v1_kmh" in run.gaps):
        return lacking(run, "impact_speed_kmh" if v2 is None else "v1_kmh", Points.up_to(most))
    scale, why = scenario.scale(speed), Text("pedestrian.v3", v1=v1, v2=v2)
    why = why if run.hit else Text("then", first=run.avoided(), second=why)
    return Verdict(Points.of(Fraction(scale.label(v1 - v2))), v1 - v2, source, why)


def _fcw(scenario: Scenario, speed: int, run: Run) -> Verdict:
    ttc = run.warning_ttc_s
    if is_silent(run):
        return Verdict(Points.of(0), source=run.sources["warned"], why=Text("why.no_warning"))
    if ttc is None:
        return lacking(run, "warning_ttc_s", Points.up_to(scenario.points[speed]))
    return Verdict(Points.of(Fraction(rules.FCW_TTC.label(ttc))), ttc, run.sources["warning_ttc_s"])

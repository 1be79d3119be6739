"""What can change in the AEB runs."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from safegrade.core.exact import half_up
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import Changes, LimitedValue, Sample, Subject
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, together, tried
from safegrade.protocols.pedestrian import old_rules as rules
from safegrade.protocols.pedestrian.inputs import RESULTS, Pedestrian, Run
from safegrade.protocols.pedestrian.old_rules import Scenario
from safegrade.protocols.pedestrian.score.aeb import is_silent, score_runs
from safegrade.protocols.run_changes import counted, filled, numbered, outcome, spare, under_repeats


def _conditions(inputs: Pedestrian) -> Iterator[tuple[Scenario, int, dict[str, Run]]]:
    rows = numbered(inputs.runs, lambda run: run.key)
    for scenario in rules.SCENARIOS if inputs.vehicle.aeb_fitted else ():
        for speed in scenario.points:
            yield scenario, speed, rows[scenario.name, scenario.function, speed]


def _limited_value(inputs: Pedestrian, scenario: Scenario, speed: int, runs: dict[str, Run]) -> LimitedValue:
    def subject(name: str) -> Subject:
        title = Text("change.of", whole=scenario.title(speed), part=Text(name))
        return Subject(scenario.condition_id(speed), title, scenario.clause)

    edges = scenario.scale(speed).edges
    if scenario.function == "fcw":
        samples = [
            Sample.at(("runs", n, "warning_ttc_s"), run.warning_ttc_s)
            for n, run in runs.items()
            if run.warning_ttc_s is not None and not is_silent(run)
        ]
        return under_repeats(
            LimitedValue(subject("field.warning_ttc_s"), "s", samples, edges, "≥"), inputs.readings.repeats
        )
    # The rule is on V1 − V2. It is told as the impact speed, at the V1 of the run that decides.
    hits = {
        n: (Fraction(speed) if run.v1_kmh is None else run.v1_kmh, run.impact_speed_kmh)
        for n, run in runs.items()
        if run.hit and run.impact_speed_kmh is not None and not scenario.avoidance_only
    }
    pick = max if inputs.readings.repeats == "best" else min
    v1, _ = pick(hits.values(), key=lambda pair: pair[0] - pair[1], default=(Fraction(speed), 0))
    samples = [
        Sample.at(("runs", n, "impact_speed_kmh"), v2 - (own - v1), own - v1) for n, (own, v2) in hits.items()
    ]
    least = scenario.along_kmh + v1 - min([v1, *(own for own, _ in hits.values())])
    limits = [v1 - edge for edge in edges if v1 - edge > least]
    return under_repeats(
        LimitedValue(subject("change.impact"), "km/h", samples, limits), inputs.readings.repeats
    )


def _options(
    inputs: Pedestrian, scenario: Scenario, speed: int, rows: dict[str, Run], search: Search
) -> list[Changes]:
    subject = Subject(scenario.condition_id(speed), scenario.title(speed), scenario.clause)
    runs, unrun = counted(rows, RESULTS), spare(rows) if search.unrun else []
    options = _limited_value(inputs, scenario, speed, runs).options()
    if scenario.function == "fcw":
        silent = [n for n, run in runs.items() if is_silent(run)]
        warns = filled("runs", silent + unrun, warned=True, warning_ttc_s=rules.FCW_TTC.edges[0])
        return combinations(options, [outcome(subject, Text("change.warn_by_ttc"), warns)])
    hit = [n for n, run in runs.items() if run.hit]
    avoids = filled("runs", hit + unrun, contact=False, impact_speed_kmh=None)
    return combinations(
        [*options, outcome(subject, Text("change.run_and_avoid" if unrun else "change.avoid"), avoids)]
    )


def _earned(
    scenario: Scenario, speed: int, rows: dict[str, Run], search: Search, inputs: Pedestrian
) -> Fraction:
    return search.earned(
        score_runs(ScoreSheet(), inputs, scenario, speed, [inputs.runs[int(n)] for n in rows])
    )


def plans(inputs: Pedestrian, search: Search, every_scenario: bool) -> CheapestPlans:
    scenarios = defaultdict(list)
    for scenario, speed, rows in _conditions(inputs):
        name = scenario.name if inputs.readings.fcw_scenario == "merged" else scenario.label
        options = _options(inputs, scenario, speed, rows, search)
        scenarios[name].append(tried(inputs, options, partial(_earned, scenario, speed, rows, search)))
    parts = [together(own) for own in scenarios.values()] or [CheapestPlans.fixed()]
    summed = together(part.above_zero() if every_scenario else part for part in parts)
    return summed.map(lambda earned: half_up(earned * rules.AEB_FACTOR, 3))


def limited_values(inputs: Pedestrian) -> Iterator[LimitedValue]:
    for scenario, speed, rows in _conditions(inputs):
        yield _limited_value(inputs, scenario, speed, counted(rows, RESULTS))

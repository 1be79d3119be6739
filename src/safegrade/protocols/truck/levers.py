"""What can change in a truck campaign: impact speeds, warnings and the precheck."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from safegrade.advice.changes import Changes, Gauge, Sample, Subject, edited, switch
from safegrade.advice.frontier import Frontier, Search, combinations, together, tried
from safegrade.advice.levers import Levers
from safegrade.advice.typed import as_mapping
from safegrade.locales import Text
from safegrade.protocols import run_levers
from safegrade.protocols.run_levers import counted, filled, numbered, outcome, spare
from safegrade.protocols.truck import rules
from safegrade.protocols.truck.inputs import KEYS, RESULTS, Run, Truck
from safegrade.protocols.truck.rules import Condition
from safegrade.protocols.truck.score import is_silent, score_runs, target_speed
from safegrade.scoring.sheet import Sheet

_MODES = ("acoustic", "visual", "haptic")
_WARNS = {
    "warned": True,
    "warning_lead_s": rules.FCW_LEAD.edges[0],
    "warning_modes": _MODES[: rules.FCW_MODES],
    "warning_distinct": True,
}


def prepared(inputs: Truck) -> Truck:
    runs = run_levers.with_spare_rows(inputs.all_runs, lambda run: run.key, KEYS, RESULTS)
    return replace(inputs, runs=runs, logs=())


def _gauge(inputs: Truck, condition: Condition, runs: dict[str, Run]) -> Gauge:
    scenario, samples = condition.scenario, []
    for n, run in runs.items():
        target = target_speed(inputs, scenario, run)
        if scenario.function == "fcw" and run.warning_lead_s is not None and not is_silent(run):
            samples.append(Sample.at(("runs", n, "warning_lead_s"), run.warning_lead_s))
        elif (
            scenario.function == "aeb" and run.hit and run.impact_speed_kmh is not None and target is not None
        ):
            samples.append(Sample.at(("runs", n, "impact_speed_kmh"), run.impact_speed_kmh - target, target))
    relative = scenario.motion == "moving" or (scenario.motion, inputs.readings.hcrb_speed) == (
        "braking",
        "relative",
    )
    name = (
        "field.warning_lead_s"
        if scenario.function == "fcw"
        else f"change.{'relative' if relative else 'impact'}"
    )
    subject = Subject(
        condition.id, Text("change.of", whole=condition.title, part=Text(name)), scenario.clause
    )
    bands = condition.bands
    gauge = Gauge(subject, "km/h" if scenario.table else "s", samples, bands.edges, bands.sign)
    return run_levers.under_repeats(gauge, inputs.readings.repeats)


def _options(inputs: Truck, condition: Condition, rows: dict[str, Run], search: Search) -> list[Changes]:
    subject, runs = Subject(condition.id, condition.title, condition.scenario.clause), counted(rows, RESULTS)
    unrun = spare(rows) if search.unrun else []
    levers = [_gauge(inputs, condition, runs).options()]
    if condition.scenario.function == "aeb":
        return combinations(
            *levers, [outcome(subject, "run_and_avoid", filled("runs", unrun, contact=False))]
        )
    silent = [n for n, run in runs.items() if is_silent(run)]
    warning = {n: run for n, run in runs.items() if n not in silent}
    second_mode = tuple(
        edit
        for n, run in warning.items()
        if run.warning_modes is not None and len(run.warning_modes) < rules.FCW_MODES
        for edit in filled("runs", [n], warning_modes=tuple(dict.fromkeys(run.warning_modes + _MODES))[:2])
    )
    muffled = [n for n, run in warning.items() if not run.warning_distinct]
    return combinations(
        *levers,
        [outcome(subject, "warn_in_time", filled("runs", silent + unrun, **_WARNS))],
        [outcome(subject, "two_modes", second_mode)],
        [outcome(subject, "distinct", filled("runs", muffled, warning_distinct=True))],
    )


def _earned(condition: Condition, rows: dict[str, Run], search: Search, inputs: Truck) -> Fraction:
    return search.earned(score_runs(Sheet(), inputs, condition, [inputs.runs[int(n)] for n in rows]))


def plans(inputs: Truck, search: Search) -> Frontier:
    rows = numbered(inputs.runs, lambda run: run.key)
    precheck = Subject("precheck_passed", inputs.label("precheck_passed"), "3")
    parts = [Frontier.fixed(0, switch(precheck, ("precheck_passed",), inputs.precheck_passed, True))]
    for condition in rules.CONDITIONS:
        own = rows[condition.key]
        options = _options(inputs, condition, own, search)
        parts.append(tried(inputs, options, partial(_earned, condition, own, search)))
    return together(parts).at_least(rules.SCALE.limits().get(search.target, 0))


def gauges(inputs: Truck, sheet: Sheet) -> Iterator[Gauge]:
    """Those that could cost the grade. Most cannot, and scoring the whole campaign for each is slow."""
    rows = numbered(inputs.runs, lambda run: run.key)
    for condition in rules.CONDITIONS:
        own, now = rows[condition.key], sheet.items[condition.id].points
        gauge = _gauge(inputs, condition, counted(own, RESULTS))
        for limit in gauge.limits_near()[-1:]:
            worse = edited(inputs, gauge.past(limit))
            then = score_runs(Sheet(), worse, condition, [worse.runs[int(n)] for n in own])
            if now and sheet.hangs_on(rules.SCALE, max(now.low - then.low, now.high - then.high)):
                yield gauge


def typed(inputs: Truck, complete: bool) -> dict[str, Any]:
    runs = (
        replace(
            run_levers.as_typed(run, "warning_lead_s"),
            overlap_pct=None if "-" in run.scenario else run.overlap_pct,
        )
        for run in inputs.runs
    )
    return as_mapping(replace(inputs, runs=tuple(runs)), complete)


LEVERS = Levers(prepared, plans, gauges, typed)

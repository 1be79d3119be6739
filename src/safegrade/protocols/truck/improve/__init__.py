"""What can change in a truck campaign: impact speeds, warnings and the precheck."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from safegrade.analysis.track_settings import Mode
from safegrade.core.points import Points
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import Changes, Edits, LimitedValue, Sample, Subject, edited, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, together, tried
from safegrade.improve.options import ImprovementOptions
from safegrade.improve.typed import as_mapping
from safegrade.protocols import run_changes
from safegrade.protocols.run_changes import counted, filled, numbered, outcome, spare
from safegrade.protocols.truck.inputs import KEYS, RESULTS, Run, Truck
from safegrade.protocols.truck.rules import Condition, Rules, Scenario
from safegrade.protocols.truck.score import is_silent, score_runs, target_speed

_EASIEST_MODES: tuple[Mode, ...] = ("acoustic", "visual", "haptic")
Rows = dict[str, Run]  # by their position in the table


def options(rules: Rules) -> ImprovementOptions[Truck]:
    return ImprovementOptions(
        partial(_prepared, rules),
        partial(_plans, rules),
        partial(_fragile_values, rules),
        partial(_typed, rules),
    )


def _said_once(inputs: Truck, scenario: Scenario, run: Run) -> Run:
    """Beside a relative speed that counts, the two speeds would contradict a plan that changes it."""
    if not (run.relative_speed_kmh and inputs.goes_by_relative_speed(scenario, run)):
        return run
    unused = ("impact_speed_kmh", "target_speed_kmh")
    sources = {name: source for name, source in run.sources.items() if name not in unused}
    return run.changed(impact_speed_kmh=None, target_speed_kmh=None, sources=sources)


def _prepared(rules: Rules, inputs: Truck) -> Truck:
    rated = [_said_once(inputs, rules.by_key[run.key].scenario, run) for run in inputs.all_runs]
    runs = run_changes.with_spare_rows(rated, lambda run: run.key, KEYS, RESULTS)
    return replace(inputs, runs=runs, logs=())


def _rated_value(inputs: Truck, rules: Rules, condition: Condition, runs: Rows) -> LimitedValue:
    """A condition's warning lead or impact speed, over all its runs."""
    scenario, samples = condition.scenario, []
    if scenario.function == "fcw":
        name = Text("field.warning_lead_s")
        for n, run in runs.items():
            if run.warning_lead_s is not None and not is_silent(run):
                samples.append(Sample.at(("runs", n, "warning_lead_s"), run.warning_lead_s))
    else:
        name = Text("change.relative" if inputs.rates_relative_speed(scenario) else "change.impact")
        for n, run in runs.items():
            target = target_speed(inputs, scenario, run)
            if inputs.goes_by_relative_speed(scenario, run):
                if run.relative_speed_kmh:
                    samples.append(Sample.at(("runs", n, "relative_speed_kmh"), run.relative_speed_kmh))
            elif run.hit and run.impact_speed_kmh is not None and target is not None:
                samples.append(
                    Sample.at(("runs", n, "impact_speed_kmh"), run.impact_speed_kmh - target, target)
                )
    subject = Subject(condition.id, Text("change.of", whole=condition.title, part=name), scenario.clause)
    bands = rules.bands(condition)
    value = LimitedValue(subject, scenario.unit, samples, bands.edges, bands.sign)
    return run_changes.under_repeats(value, inputs.readings.repeats)


def _with_enough_modes(rules: Rules, modes: tuple[Mode, ...]) -> tuple[Mode, ...]:
    return tuple(dict.fromkeys(modes + _EASIEST_MODES))[: rules.warning_modes]


def _warning_options(rules: Rules, subject: Subject, runs: Rows, unrun: list[str]) -> list[list[Changes]]:
    silent = [n for n, run in runs.items() if is_silent(run)]
    valid_warning = filled(
        "runs",
        silent + unrun,
        warned=True,
        warning_lead_s=rules.warning_lead_s,
        warning_modes=_with_enough_modes(rules, ()),
        warning_distinct=True,
    )
    warning = {n: run for n, run in runs.items() if n not in silent}
    more_modes: Edits = ()
    for n, run in warning.items():
        if run.warning_modes is not None and len(run.warning_modes) < rules.warning_modes:
            more_modes += filled("runs", [n], warning_modes=_with_enough_modes(rules, run.warning_modes))
    muffled = [n for n, run in warning.items() if not run.warning_distinct]
    in_time = Text("change.warn_in_time", modes=rules.warning_modes, lead=rules.warning_lead_s)
    return [
        [outcome(subject, in_time, valid_warning)],
        [outcome(subject, Text("change.more_modes", modes=rules.warning_modes), more_modes)],
        [outcome(subject, Text("change.distinct"), filled("runs", muffled, warning_distinct=True))],
    ]


def _options(inputs: Truck, rules: Rules, condition: Condition, rows: Rows, search: Search) -> list[Changes]:
    subject, runs = Subject(condition.id, condition.title, condition.scenario.clause), counted(rows, RESULTS)
    unrun = spare(rows) if search.unrun else []
    better_value = _rated_value(inputs, rules, condition, runs).options()
    if condition.scenario.function == "fcw":
        return combinations(better_value, *_warning_options(rules, subject, runs, unrun))
    avoided = outcome(subject, Text("change.run_and_avoid"), filled("runs", unrun, contact=False))
    return combinations(better_value, [avoided])


def _points(inputs: Truck, rules: Rules, condition: Condition, rows: Rows) -> Points:
    """What a condition earns with `rows` as they stand in `inputs`."""
    return score_runs(ScoreSheet(), inputs, rules, condition, [inputs.runs[int(n)] for n in rows])


def _plans(rules: Rules, inputs: Truck, search: Search) -> CheapestPlans:
    rows = numbered(inputs.runs, lambda run: run.key)

    def for_condition(condition: Condition) -> CheapestPlans:
        own = rows[condition.key]
        return tried(
            inputs,
            _options(inputs, rules, condition, own, search),
            lambda changed: search.earned(_points(changed, rules, condition, own)),
        )

    precheck = Subject("precheck_passed", inputs.label("precheck_passed"), rules.precheck_clause)
    passed = CheapestPlans.fixed(0, switch(precheck, ("precheck_passed",), inputs.precheck_passed, True))
    plans = together([passed, *map(for_condition, rules.conditions)])
    return plans.at_least(rules.scale.limits().get(search.target, 0))


def _fragile_values(rules: Rules, inputs: Truck, sheet: ScoreSheet) -> Iterator[LimitedValue]:
    """Those that could cost the grade. Most cannot, and scoring the whole campaign for each is slow."""
    rows = numbered(inputs.runs, lambda run: run.key)
    for condition in rules.conditions:
        own, now = rows[condition.key], sheet.items[condition.id].points
        value = _rated_value(inputs, rules, condition, counted(own, RESULTS))
        for limit in value.limits_near()[-1:]:
            then = _points(edited(inputs, value.past(limit)), rules, condition, own)
            if now and sheet.hangs_on(rules.scale, max(now.low - then.low, now.high - then.high)):
                yield value


def _typed(rules: Rules, inputs: Truck, complete: bool) -> dict[str, Any]:
    runs = (
        replace(
            run_changes.as_typed(run, "warning_lead_s"),
            overlap_pct=None if run.name_holds_overlap else run.overlap_pct,
        )
        for run in inputs.runs
    )
    return as_mapping(replace(inputs, runs=tuple(runs)), rules, complete)

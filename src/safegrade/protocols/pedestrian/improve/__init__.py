"""What can change in a pedestrian assessment, and how its parts add up to a grade."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import LimitedValue, Subject, applied, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, either, together
from safegrade.improve.options import ImprovementOptions
from safegrade.improve.typed import as_mapping
from safegrade.protocols import run_changes
from safegrade.protocols.pedestrian.improve import aeb, grid, legs, zones
from safegrade.protocols.pedestrian.inputs import KEYS, RESULTS, Pedestrian
from safegrade.protocols.pedestrian.rules import Rules
from safegrade.protocols.pedestrian.score import rescorer
from safegrade.protocols.pedestrian.score.grade import DEMANDS
from safegrade.protocols.pedestrian.score.head import FACTOR


def options(rules: Rules) -> ImprovementOptions[Pedestrian]:
    return ImprovementOptions(
        partial(_prepared, rules),
        partial(_plans, rules),
        partial(_limited_values, rules),
        partial(_typed, rules),
        _notes,
        partial(rescorer, rules),
    )


def _prepared(rules: Rules, inputs: Pedestrian) -> Pedestrian:
    runs = [aeb.said_once(rules.by_key[run.key], run) for run in inputs.all_runs]
    with_spares = run_changes.with_spare_rows(runs, lambda run: run.key, KEYS, RESULTS)
    return replace(inputs, runs=with_spares, logs=(), head_grid=tuple(inputs.grid), head_simulations=())


def _plans(rules: Rules, inputs: Pedestrian, search: Search) -> CheapestPlans:
    """The prediction at a verification point changes only where nothing else reaches the target."""
    found = _plans_as_predicted(inputs, rules, search)
    greens = () if found else grid.verified_as_green(inputs, rules)
    if not greens:
        return found
    search.fewest = False
    return _plans_as_predicted(applied(inputs, greens), rules, search).plus(0, greens)


def _plans_as_predicted(inputs: Pedestrian, rules: Rules, search: Search) -> CheapestPlans:
    demands, vehicle = DEMANDS[search.target], inputs.vehicle
    impactors = [_head_plans(inputs, rules, search)]
    impactors += [legs.plans(inputs, rules, form, search) for form in rules.legforms]
    impact = together(part.above_zero() if "every_impactor" in demands else part for part in impactors)
    if "impact_points" in demands:
        impact = impact.at_least(rules.least_impact_points)
    braking = aeb.plans(inputs, rules, search, every_scenario="every_scenario" in demands)
    if "aeb_standard" in demands:
        if vehicle.aeb_standard is None and not search.best_case:
            return either([])
        subject = Subject("vehicle.aeb_standard", vehicle.label("aeb_standard"), rules.clauses.grade)
        braking = braking.plus(0, switch(subject, ("vehicle", "aeb_standard"), vehicle.aeb_standard, True))
    return together([impact, braking]).at_least(rules.scale.limits()[search.target])


def _head_plans(inputs: Pedestrian, rules: Rules, search: Search) -> CheapestPlans:
    if inputs.head_grid:
        return grid.plans(inputs, rules, search)
    if any(test.valid for test in inputs.head_tests):  # so there is a grid, and it is missing
        return CheapestPlans.fixed(rules.head_points if search.best_case else 0)
    return zones.plans(inputs, rules, search)


def _limited_values(rules: Rules, inputs: Pedestrian, sheet: ScoreSheet) -> Iterator[LimitedValue]:
    yield from grid.tested_values(inputs, rules)
    yield from (value for _, value in zones.limited_values(inputs, rules))
    yield from grid.predicted_values(inputs, rules, sheet)
    for form in rules.legforms:
        yield from legs.limited_values(inputs, form)
    yield from aeb.limited_values(inputs, rules)


def _notes(before: ScoreSheet, after: ScoreSheet) -> list[Text]:
    old, new = before.items.get(FACTOR), after.items.get(FACTOR)
    if old and new and old.value != new.value:
        return [Text("advice.factor", before=old.value or "–", after=new.value or "–")]
    return []


def _typed(rules: Rules, inputs: Pedestrian, complete: bool) -> dict[str, Any]:
    runs = tuple(run_changes.as_typed(run, "warning_ttc_s") for run in inputs.runs)
    mapping = as_mapping(replace(inputs, runs=runs), rules, complete)
    for form in rules.legforms:
        for row in mapping.get(form.table, ()):
            row["point"] = form.label(row["point"])
    return mapping

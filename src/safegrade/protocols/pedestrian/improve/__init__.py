"""What can change in a pedestrian assessment, and the conditions of each grade (§5)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import LimitedValue, Subject, applied, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, either, together
from safegrade.improve.options import ImprovementOptions
from safegrade.improve.typed import as_mapping
from safegrade.protocols import run_changes
from safegrade.protocols.pedestrian import old_rules as rules
from safegrade.protocols.pedestrian.improve import aeb as levers_aeb
from safegrade.protocols.pedestrian.improve import head as levers_head
from safegrade.protocols.pedestrian.improve import legs as levers_legs
from safegrade.protocols.pedestrian.inputs import KEYS, RESULTS, Pedestrian
from safegrade.protocols.pedestrian.score import rescorer

_FORMS = (rules.LEG, rules.UPPER_LEG)


def prepared(inputs: Pedestrian) -> Pedestrian:
    runs = run_changes.with_spare_rows(inputs.all_runs, lambda run: run.key, KEYS, RESULTS)
    return replace(inputs, runs=runs, logs=(), head_grid=tuple(inputs.grid), head_simulations=())


def plans(inputs: Pedestrian, search: Search) -> CheapestPlans:
    """The prediction at a verification point changes only where nothing else reaches the target."""
    found, greens = _plans(inputs, search), levers_head.verified_as_green(inputs)
    if found or not greens:
        return found
    search.fewest = False
    return _plans(applied(inputs, greens), search).plus(0, greens)


def _plans(inputs: Pedestrian, search: Search) -> CheapestPlans:
    parts = [levers_head.plans(inputs, search), *(levers_legs.plans(inputs, form, search) for form in _FORMS)]
    if search.target in ("G+", "G"):
        parts = [part.above_zero() for part in parts]
    impact = together(parts).at_least(rules.IMPACT_GATE)
    aeb = levers_aeb.plans(inputs, search, every_scenario=search.target == "G+")
    if search.target == "G+":
        vehicle = inputs.vehicle
        subject = Subject("vehicle.aeb_standard", vehicle.label("aeb_standard"), "5")
        if vehicle.aeb_standard is None and not search.best_case:
            return either([])
        aeb = aeb.plus(0, switch(subject, ("vehicle", "aeb_standard"), vehicle.aeb_standard, True))
    return together([impact, aeb]).at_least(rules.SCALE.limits()[search.target])


def limited_values(inputs: Pedestrian, sheet: ScoreSheet) -> Iterator[LimitedValue]:
    yield from levers_head.limited_values(inputs, sheet)
    for form in _FORMS:
        yield from levers_legs.limited_values(inputs, form)
    yield from levers_aeb.limited_values(inputs)


def notes(before: ScoreSheet, after: ScoreSheet) -> list[Text]:
    old, new = (sheet.items.get("impact.head.correction_factor") for sheet in (before, after))
    if old and new and old.value != new.value:
        return [Text("advice.factor", before=old.value or "–", after=new.value or "–")]
    return []


def typed(inputs: Pedestrian, complete: bool) -> dict[str, Any]:
    runs = tuple(run_changes.as_typed(run, "warning_ttc_s") for run in inputs.runs)
    mapping = as_mapping(replace(inputs, runs=runs), None, complete)
    for form in _FORMS:
        for row in mapping.get(f"{form.name}_tests", ()):
            row["point"] = form.label(row["point"])
    return mapping


def options(edition_rules: object) -> ImprovementOptions[Pedestrian]:
    return ImprovementOptions(prepared, plans, limited_values, typed, notes, rescorer)

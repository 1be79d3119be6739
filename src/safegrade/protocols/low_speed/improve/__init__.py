"""What can change in a low-speed campaign: warnings, braking, parking and the bonus answers."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from safegrade.core.score_sheet import ScoreSheet, Source
from safegrade.improve.changes import LimitedValue, Subject, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, either, together
from safegrade.improve.options import ImprovementOptions
from safegrade.improve.typed import as_mapping
from safegrade.protocols.low_speed.conditions import SLOTS
from safegrade.protocols.low_speed.improve import aeb, parking
from safegrade.protocols.low_speed.inputs import KEYS, PARKING_RESULTS, RESULTS, LowSpeed, Run
from safegrade.protocols.low_speed.rules import Rules
from safegrade.protocols.run_changes import numbered, with_spare_rows


def options(rules: Rules) -> ImprovementOptions[LowSpeed]:
    return ImprovementOptions(
        partial(_prepared, rules),
        partial(_plans, rules),
        partial(_fragile_values, rules),
        partial(_typed, rules),
    )


def _prepared(rules: Rules, inputs: LowSpeed) -> LowSpeed:
    count = rules.agreeing_trials
    runs = with_spare_rows(inputs.all_runs, lambda run: run.key, KEYS, RESULTS, count)
    counted = [parking.with_gear_changes_settled(rules, trial) for trial in inputs.parking]
    trials = with_spare_rows(counted, lambda trial: trial.slot, ("slot",), PARKING_RESULTS, count)
    return replace(inputs, runs=runs, logs=(), parking=trials)


def _plans(rules: Rules, inputs: LowSpeed, search: Search) -> CheapestPlans:
    """Only a plan with a passed condition can have the bonus (§6.2)."""
    rows = numbered(inputs.runs, lambda run: run.key)
    any_way, with_a_pass = CheapestPlans.fixed(), either([])
    for condition in rules.formal:
        own = aeb.plans(inputs, rules, condition, rows[condition.key], search)
        with_a_pass = either([together([with_a_pass, own.every]), together([any_way, own.passing])])
        any_way = together([any_way, own.every])
    slots = [parking.plans(inputs, rules, slot, search) for slot in SLOTS]
    with_bonus = together([with_a_pass, *_bonus(inputs, rules, search)])
    plans = together([either([with_bonus, any_way]), *slots])
    return plans.at_least(rules.scale.limits()[search.target])


def _bonus(inputs: LowSpeed, rules: Rules, search: Search) -> Iterator[CheapestPlans]:
    for name, worth in rules.bonus_points.items():
        claimed = inputs.bonus.answers[name]
        if search.holds(claimed):
            yield CheapestPlans.fixed(worth)
            continue
        subject = Subject(f"bonus.{name}", inputs.bonus.label(name), rules.clauses.bonus)
        claim = switch(subject, ("bonus", name), claimed, True)
        yield CheapestPlans.of([(0, ()), (worth, claim)]) if claim else CheapestPlans.fixed()


def _fragile_values(rules: Rules, inputs: LowSpeed, sheet: ScoreSheet) -> Iterator[LimitedValue]:
    """Those that could cost the grade. Most cannot, and scoring the whole campaign for each is slow."""
    rows = numbered(inputs.runs, lambda run: run.key)
    for condition in rules.formal:
        yield from aeb.fragile_values(inputs, rules, condition, rows[condition.key], sheet)
    if sheet.hangs_on(rules.scale, max(rules.parking.points.values())):
        yield from parking.limited_values(inputs, rules)


def _run_as_typed(run: Run) -> Run:
    """Settles what only a log or a typed TTC can say: whether it warned, and whether it was invalid."""
    if run.has_warned:
        run = replace(run, warned=True, sources={**run.sources, "warned": Source()})
    else:
        run = replace(run, warning_ttc_s=None)
    if run.invalid and not run.given("valid"):
        return replace(run, valid=False, sources={**run.sources, "valid": Source()})
    return run


def _typed(rules: Rules, inputs: LowSpeed, complete: bool) -> dict[str, Any]:
    runs = tuple(map(_run_as_typed, inputs.runs))
    trials = tuple(parking.as_typed(inputs, rules, trial) for trial in inputs.parking)
    return as_mapping(replace(inputs, runs=runs, parking=trials, calibrations=()), rules, complete)

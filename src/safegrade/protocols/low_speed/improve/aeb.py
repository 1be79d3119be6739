"""What can change in an AEB condition: whether the car warns, whether it brakes, and how fast it hits."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import Change, Changes, Edits, LimitedValue, Sample, Subject, edited
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations
from safegrade.protocols.low_speed.conditions import Condition
from safegrade.protocols.low_speed.inputs import LowSpeed, Run
from safegrade.protocols.low_speed.rules import Rules
from safegrade.protocols.low_speed.score.aeb import (
    STEP_KMH,
    Earned,
    earned_by,
    fastest_impacts,
    series_of,
    trial_braking,
)
from safegrade.protocols.run_changes import filled, outcome, spare

Rows = dict[str, Run]  # by their position in the table


class ConditionPlans(NamedTuple):
    """All plans for a condition, and those with which it is passed."""

    every: CheapestPlans
    passing: CheapestPlans


def plans(inputs: LowSpeed, rules: Rules, condition: Condition, rows: Rows, search: Search) -> ConditionPlans:
    every, passing = [], []
    for changes in _options(inputs, rules, condition, rows, search):
        edits = tuple(edit for change in changes for edit in change.edits)
        earned = _earned(inputs, rules, condition, rows, edits)
        plan = (search.earned(earned.both), changes)
        every.append(plan)
        if search.holds(earned.passed):
            passing.append(plan)
    return ConditionPlans(CheapestPlans.of(every), CheapestPlans.of(passing))


def fragile_values(
    inputs: LowSpeed, rules: Rules, condition: Condition, rows: Rows, sheet: ScoreSheet
) -> Iterator[LimitedValue]:
    """Each trial is rounded by itself, so each has its own limits."""
    now = _earned(inputs, rules, condition, rows, ()).both
    for trial, (n, run) in enumerate(_counted(inputs, rules, rows).items(), 1):
        title = Text("change.of", whole=condition.title, part=Text("low_speed.nth_trial", trial=trial))
        speed = _impact_speed(rules, condition, title, {n: run})
        for limit in speed.limits_near()[-1:]:
            then = _earned(inputs, rules, condition, rows, speed.past(limit)).both
            if sheet.hangs_on(rules.scale, max(now.low - then.low, now.high - then.high)):
                yield speed


def _earned(inputs: LowSpeed, rules: Rules, condition: Condition, rows: Rows, edits: Edits) -> Earned:
    changed = dict(rows)
    for (_, n, name), value in edits:
        changed[n] = edited(changed[n], [((name,), value)])
    series = series_of(inputs, rules, list(changed.values()))
    return earned_by(inputs, condition, series, partial(trial_braking, rules, condition))


def _counted(inputs: LowSpeed, rules: Rules, rows: Rows) -> Rows:
    used = {id(run) for run in series_of(inputs, rules, list(rows.values())).counted}
    return {n: run for n, run in rows.items() if id(run) in used}


def _impact_speed(rules: Rules, condition: Condition, title: Text, runs: Rows) -> LimitedValue:
    samples = [
        Sample.at(("runs", n, "impact_speed_kmh"), run.impact_speed_kmh)
        for n, run in runs.items()
        if run.braked and run.impact_speed_kmh is not None
    ]
    planned = {run.planned_kmh for run in runs.values()} or {Fraction(condition.speed_kmh)}
    most = condition.scenario.braking_points
    limits = sorted({limit for speed in planned for limit in fastest_impacts(rules, most, speed)})
    name = Text("change.of", whole=title, part=Text("change.impact"))
    subject = Subject(condition.braking_id, name, rules.clauses.points)
    return LimitedValue(subject, "km/h", samples, limits, step=STEP_KMH)


def _options(
    inputs: LowSpeed, rules: Rules, condition: Condition, rows: Rows, search: Search
) -> list[Changes]:
    runs, unrun = _counted(inputs, rules, rows), spare(rows) if search.unrun else []
    speed = _impact_speed(rules, condition, condition.title, runs)
    braking = speed.options()
    unbraked = [n for n, run in runs.items() if run.braked is False]
    if unrun or (unbraked and not series_of(inputs, rules, list(runs.values())).passed):
        subject = Subject(condition.braking_id, condition.title, rules.clauses.points)
        for limit in map(Fraction, speed.limits):
            edits = filled("runs", unbraked + unrun, braked=True, impact_speed_kmh=limit)
            edits += filled("runs", unrun, warned=True)
            edits += tuple(edit for change in speed.to(limit) for edit in change.edits)
            wording = Text("change.run_and_brake" if unrun else "change.brake", limit=limit)
            size = 1 + max(0.0, float(1 - limit / condition.speed_kmh))  # to brake at all, and how hard
            braking.append((Change(subject, None, limit, edits, size, "at_most", "km/h", wording),))
    silent = [n for n, run in runs.items() if run.has_warned is False]
    subject = Subject(condition.warning_id, condition.title, rules.clauses.points)
    return combinations(braking, [outcome(subject, Text("change.warn"), filled("runs", silent, warned=True))])

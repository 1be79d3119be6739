"""What can change in a low-speed campaign: warnings, braking, parking and the bonus answers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from safegrade.core.points import hull, total
from safegrade.core.score_sheet import ScoreSheet, Source
from safegrade.core.text import Text
from safegrade.improve.changes import Change, Changes, LimitedValue, Sample, Subject, applied, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, either, together
from safegrade.improve.options import ImprovementOptions
from safegrade.improve.typed import as_mapping
from safegrade.protocols.low_speed import rules, trials
from safegrade.protocols.low_speed.improve import parking as levers_parking
from safegrade.protocols.low_speed.inputs import KEYS, PARKING_RESULTS, RESULTS, LowSpeed, Run
from safegrade.protocols.low_speed.rules import Condition
from safegrade.protocols.low_speed.score.aeb import outcomes, warned
from safegrade.protocols.run_changes import filled, numbered, outcome, spare, with_spare_rows

_STEP = Fraction(1, 100)  # km/h


def prepared(inputs: LowSpeed) -> LowSpeed:
    runs = with_spare_rows(inputs.all_runs, lambda run: run.key, KEYS, RESULTS, 2)
    parking = with_spare_rows(inputs.parking, lambda trial: trial.slot, ("slot",), PARKING_RESULTS, 2)
    return replace(inputs, runs=runs, logs=(), parking=parking)


def _conditions(inputs: LowSpeed) -> Iterator[tuple[Condition, int, dict[str, Run]]]:
    rows = numbered(inputs.runs, lambda run: run.key)
    return ((each, speed, rows[each.key(speed)]) for each in rules.FORMAL for speed in each.speeds)


def _series(inputs: LowSpeed, rows: Sequence[Run]) -> trials.Series[Run]:
    return trials.series(ScoreSheet(), "", rows, RESULTS, lambda run: run.braked, inputs.single_trial)


def _counted(inputs: LowSpeed, rows: dict[str, Run]) -> dict[str, Run]:
    used = {id(run) for run in _series(inputs, list(rows.values())).counted}
    return {n: run for n, run in rows.items() if id(run) in used}


def _limits(condition: Condition, speed: int, runs: dict[str, Run]) -> list[Fraction]:
    """The fastest impact that still rounds to each tenth of a point (§6.1)."""
    most = condition.braking_points
    planned = {run.planned_speed_kmh or run.speed_kmh for run in runs.values()} or {Fraction(speed)}
    shares = [1 - (Fraction(n, 10) - Fraction(1, 20)) / most for n in range(1, int(most * 10) + 1)]
    return sorted({each * share // _STEP * _STEP for each in planned for share in shares})


def _limited_value(condition: Condition, speed: int, runs: dict[str, Run]) -> LimitedValue:
    title = Text("change.of", whole=condition.title_at(speed), part=Text("change.impact"))
    samples = [
        Sample.at(("runs", n, "impact_speed_kmh"), run.impact_speed_kmh)
        for n, run in runs.items()
        if run.braked and run.impact_speed_kmh is not None
    ]
    subject = Subject(condition.id("braking", speed), title, "6.1")
    return LimitedValue(subject, "km/h", samples, _limits(condition, speed, runs), step=_STEP)


def _options(
    inputs: LowSpeed, condition: Condition, speed: int, rows: dict[str, Run], search: Search
) -> list[Changes]:
    runs, unrun = _counted(inputs, rows), spare(rows) if search.unrun else []
    limited, title = _limited_value(condition, speed, runs), condition.title_at(speed)
    subject, braking = Subject(limited.subject.id, title, "6.1"), limited.options()
    unbraked = [n for n, run in runs.items() if run.braked is False]
    if unrun or (unbraked and not all(each.passed for each in _series(inputs, list(runs.values())).endings)):
        for limit in limited.limits:
            edits = filled("runs", unbraked + unrun, braked=True, impact_speed_kmh=Fraction(limit))
            edits += filled("runs", unrun, warned=True) + sum((each.edits for each in limited.to(limit)), ())
            wording = Text("change.run_and_brake" if unrun else "change.brake", limit=limit)
            size = 1 + float(max(0, 1 - limit / speed))
            braking.append((Change(subject, None, Fraction(limit), edits, size, "at_most", "km/h", wording),))
    silent = [n for n, run in runs.items() if warned(run) is False]
    warning = outcome(
        Subject(condition.id("warning", speed), title, "6.1"),
        Text("change.warn"),
        filled("runs", silent, warned=True),
    )
    return combinations(braking, [warning])


def _aeb(
    inputs: LowSpeed, condition: Condition, speed: int, rows: dict[str, Run], search: Search
) -> tuple[CheapestPlans, CheapestPlans]:
    """All plans for a condition, and those with which it is passed."""
    own = replace(inputs, runs=tuple(rows.values()))
    renumbered = {n: str(position) for position, n in enumerate(rows)}
    every, passing = [], []
    for changes in _options(inputs, condition, speed, rows, search):
        local = [
            replace(
                each, edits=tuple(((t, renumbered[n], name), value) for (t, n, name), value in each.edits)
            )
            for each in changes
        ]
        ends, passed = outcomes(inputs, condition, _series(inputs, applied(own, local).runs))
        every.append((search.earned(hull(total(each) for each in ends)), changes))
        if search.holds(passed):
            passing.append(every[-1])
    return CheapestPlans.of(every), CheapestPlans.of(passing)


def _bonus(inputs: LowSpeed, search: Search) -> Iterator[CheapestPlans]:
    for name in rules.BONUSES:
        claimed, subject = (
            getattr(inputs.bonus, name),
            Subject(f"bonus.{name}", inputs.bonus.label(name), "6.2"),
        )
        claim = switch(subject, ("bonus", name), claimed, True)
        yield CheapestPlans.of([(int(search.holds(claimed)), ()), *[(1, claim)] * bool(claim)])


def plans(inputs: LowSpeed, search: Search) -> CheapestPlans:
    """No grade is reached without a passed condition, so every plan has one, and with it the bonus (§6.2)."""
    parts = [_aeb(inputs, *each, search) for each in _conditions(inputs)]
    any_way, with_a_pass = CheapestPlans.fixed(), either([])
    for every, passing in parts:
        with_a_pass = either([together([with_a_pass, every]), together([any_way, passing])])
        any_way = together([any_way, every])
    slots = map(partial(levers_parking.plans, inputs, search), rules.SLOTS)
    return together([with_a_pass, *slots, *_bonus(inputs, search)]).at_least(
        rules.SCALE.limits()[search.target]
    )


def limited_values(inputs: LowSpeed, sheet: ScoreSheet) -> Iterator[LimitedValue]:
    for condition, speed, rows in _conditions(inputs):
        if sheet.hangs_on(rules.SCALE, Fraction(2, 10)):  # what so small a step can cost
            yield _limited_value(condition, speed, _counted(inputs, rows))
    if sheet.hangs_on(rules.SCALE, rules.POSITION_POINTS):
        yield from levers_parking.limited_values(inputs)


def _left_out(run: Run) -> Run:
    """A typed trial has no log that could show it to be invalid."""
    run = (
        replace(run, warned=warned(run), sources={**run.sources, "warned": Source()}) if warned(run) else run
    )
    run = run if run.warned else replace(run, warning_ttc_s=None)
    if run.invalid and not run.given("valid"):
        return replace(run, valid=False, sources={**run.sources, "valid": Source()})
    return run


def typed(inputs: LowSpeed, complete: bool) -> dict[str, Any]:
    parking = tuple(levers_parking.as_typed(trial, inputs) for trial in inputs.parking)
    runs = tuple(map(_left_out, inputs.runs))
    return as_mapping(replace(inputs, runs=runs, parking=parking, calibrations=()), rules, complete)


def options(edition_rules: object) -> ImprovementOptions[LowSpeed]:
    return ImprovementOptions(prepared, plans, limited_values, typed)

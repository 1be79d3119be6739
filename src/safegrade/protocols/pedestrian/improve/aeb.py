"""What can change in the AEB runs."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import Changes, Edits, LimitedValue, Sample, Subject, edited
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, together, tried
from safegrade.protocols.pedestrian.inputs import RESULTS, Pedestrian, Run
from safegrade.protocols.pedestrian.rules import Condition, Rules
from safegrade.protocols.pedestrian.score.aeb import (
    aeb_score,
    goes_by_v3,
    is_silent,
    score_runs,
    v1_of,
    v2_name,
)
from safegrade.protocols.pedestrian.score.grade import scenario_groups
from safegrade.protocols.run_changes import counted, filled, numbered, outcome, spare, under_repeats

Rows = dict[str, Run]  # by their position in the table


class _Hit(NamedTuple):
    """The speeds of a run that ended in contact, in km/h."""

    v1: Fraction
    v2: Fraction


def said_once(condition: Condition, run: Run) -> Run:
    """Without a V3 that only repeats V1 − V2, and with an avoided target's speed under its own name."""
    if run.v3_kmh is not None and not goes_by_v3(condition, run):
        run = edited(run, [(("v3_kmh",), None)])
    if run.hit is False and condition.scenario.along_kmh and v2_name(condition, run) == "impact_speed_kmh":
        return edited(run, [(("target_speed_kmh",), run.impact_speed_kmh), (("impact_speed_kmh",), None)])
    return run


def _subject(condition: Condition, part: str) -> Subject:
    title = Text("change.of", whole=condition.title, part=Text(part))
    return Subject(condition.id, title, condition.scenario.clause)


def _warning_ttc(condition: Condition, runs: Rows) -> LimitedValue:
    samples = [
        Sample.at(("runs", n, "warning_ttc_s"), run.warning_ttc_s)
        for n, run in runs.items()
        if run.warning_ttc_s is not None and not is_silent(run)
    ]
    return LimitedValue(_subject(condition, "field.warning_ttc_s"), "s", samples, condition.bands.edges, "≥")


def _hit_of(condition: Condition, run: Run) -> _Hit | None:
    """A run that is given by its V3 is taken to start at the nominal speed."""
    v1 = v1_of(condition, run).least or Fraction(condition.speed_kmh)
    if condition.scenario.avoidance_only or run.hit is False:
        return None
    if run.v3_kmh is not None:
        return _Hit(v1, v1 - run.v3_kmh)
    return _Hit(v1, run.impact_speed_kmh) if run.hit and run.impact_speed_kmh is not None else None


def _sample(number: str, run: Run, hit: _Hit, told_v1: Fraction) -> Sample:
    """A run's impact speed as it would be from `told_v1`."""
    offset = hit.v1 - told_v1
    if run.v3_kmh is None:
        return Sample.at(("runs", number, "impact_speed_kmh"), hit.v2 - offset, offset)

    def write(v2: Fraction) -> Edits:
        return filled("runs", [number], v3_kmh=told_v1 - v2, impact_speed_kmh=None)

    return Sample(hit.v2 - offset, write)


def _impact_speed(inputs: Pedestrian, condition: Condition, runs: Rows) -> LimitedValue:
    """The rule is on V1 − V2. It is told as the impact speed, at the V1 of the run that decides."""
    hits = {n: hit for n, run in runs.items() if (hit := _hit_of(condition, run))}
    limited = LimitedValue(_subject(condition, "change.impact"), "km/h", [], [])
    if not hits:
        return limited
    pick = max if inputs.readings.repeats == "best" else min
    v1 = pick(hits.values(), key=lambda hit: hit.v1 - hit.v2).v1
    # Below this, the slowest run would not reach its target at all.
    least = condition.scenario.along_kmh + v1 - min(hit.v1 for hit in hits.values())
    limits = [v1 - edge for edge in condition.bands.edges if v1 - edge > least]
    return replace(limited, samples=[_sample(n, runs[n], hit, v1) for n, hit in hits.items()], limits=limits)


def _rated_value(inputs: Pedestrian, condition: Condition, runs: Rows) -> LimitedValue:
    is_warning = condition.scenario.function == "fcw"
    limited = _warning_ttc(condition, runs) if is_warning else _impact_speed(inputs, condition, runs)
    return under_repeats(limited, inputs.readings.repeats)


def _options(
    inputs: Pedestrian, rules: Rules, condition: Condition, rows: Rows, search: Search
) -> list[Changes]:
    subject = Subject(condition.id, condition.title, condition.scenario.clause)
    runs, unrun = counted(rows, RESULTS), spare(rows) if search.unrun else []
    better_value = _rated_value(inputs, condition, runs).options()
    if condition.scenario.function == "fcw":
        silent = [n for n, run in runs.items() if is_silent(run)]
        warns = filled("runs", silent + unrun, warned=True, warning_ttc_s=rules.warning_ttc_s)
        in_time = outcome(subject, Text("change.warn_by_ttc", limit=rules.warning_ttc_s), warns)
        return combinations(better_value, [in_time])
    hit = [n for n, run in runs.items() if run.hit or _hit_of(condition, run)]
    avoids = filled("runs", hit + unrun, contact=False, impact_speed_kmh=None)
    avoids += filled("runs", [n for n in hit if runs[n].v3_kmh is not None], v3_kmh=None)
    avoided = outcome(subject, Text("change.run_and_avoid" if unrun else "change.avoid"), avoids)
    return combinations([*better_value, avoided])


def _condition_plans(
    inputs: Pedestrian, rules: Rules, condition: Condition, rows: Rows, search: Search
) -> CheapestPlans:
    def earned(changed: Pedestrian) -> Fraction:
        runs = [changed.runs[int(n)] for n in rows]
        return search.earned(score_runs(ScoreSheet(), changed, rules, condition, runs))

    return tried(inputs, _options(inputs, rules, condition, rows, search), earned)


def plans(inputs: Pedestrian, rules: Rules, search: Search, every_scenario: bool) -> CheapestPlans:
    rows, parts = numbered(inputs.runs, lambda run: run.key), []
    for scenarios in scenario_groups(inputs, rules).values():
        conditions = [condition for scenario in scenarios for condition in rules.conditions[scenario]]
        part = CheapestPlans.fixed()
        if inputs.vehicle.aeb_fitted:
            part = together(
                _condition_plans(inputs, rules, each, rows[each.key], search) for each in conditions
            )
        parts.append(part.above_zero() if every_scenario else part)
    return together(parts).map(partial(aeb_score, rules))


def limited_values(inputs: Pedestrian, rules: Rules) -> Iterator[LimitedValue]:
    if inputs.vehicle.aeb_fitted:
        rows = numbered(inputs.runs, lambda run: run.key)
        for key, condition in rules.by_key.items():
            yield _rated_value(inputs, condition, counted(rows[key], RESULTS))

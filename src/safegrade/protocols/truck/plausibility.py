"""Typed values that no truck test gives."""

from dataclasses import replace
from fractions import Fraction

from safegrade.analysis.evidence import Evidence
from safegrade.core.checks import Check
from safegrade.core.text import Text
from safegrade.protocols.runs import is_slower_than_target, question_impact_speed
from safegrade.protocols.truck.inputs import Run, Truck
from safegrade.protocols.truck.rules import Condition, Rules

_ROUNDING_KMH = 2  # by how much typed speeds may be off, being rounded or nominal


def question(inputs: Truck, rules: Rules, evidence: Evidence) -> Truck:
    def questioned(run: Run) -> Run:
        if run.impact_speed_kmh is None:
            return run
        condition = rules.by_key[run.key]
        scenario = condition.scenario
        if scenario.function == "fcw" or not run.valid or run.skipped:
            return run
        if inputs.goes_by_relative_speed(scenario, run):
            return _question_relative_speed(run, condition, evidence)
        if scenario.motion in ("moving", "braking"):
            run = question_impact_speed(run, condition.id, scenario.target_kmh, evidence)
        if scenario.motion == "braking" and inputs.rates_relative_speed(scenario):
            run = _question_braking_target(run, condition, evidence)
        return run

    return replace(inputs, runs=tuple(map(questioned, inputs.runs)))


def _has_slowed(run: Run, target_kmh: Fraction) -> bool:
    return target_kmh < run.speed_kmh - _ROUNDING_KMH


def _question_braking_target(run: Run, condition: Condition, evidence: Evidence) -> Run:
    """The tables list the speed at which the target starts, and that would make any contact look gentle."""
    own, target = run.impact_speed_kmh, run.target_speed_kmh
    if own is None or target is None or not (run.hit and run.typed("target_speed_kmh")):
        return run
    if _has_slowed(run, target) or is_slower_than_target(own, target):  # the latter has its own check
        return run
    check = Check("target_not_slowed", "failed", Text("truck.target_not_slowed", target=target))
    return evidence.question(check, run, condition.id, "target_speed_kmh")


def _question_relative_speed(run: Run, condition: Condition, evidence: Evidence) -> Run:
    """It is the truck's speed less the target's, where both are typed too."""
    relative, own, target = run.relative_speed_kmh, run.impact_speed_kmh, run.target_speed_kmh
    if condition.scenario.motion == "braking":
        target = target if target is not None and _has_slowed(run, target) else None
    elif condition.scenario.motion != "moving" or target is None:
        target = Fraction(condition.scenario.target_kmh)
    if relative is None or target is None or not (own and run.typed("impact_speed_kmh")):
        return run
    if abs(own - target - relative) <= _ROUNDING_KMH:
        return run
    text = Text("truck.relative_differs", relative=relative, own=own, target=target)
    check = Check("relative_speed_differs", "failed", text)
    return evidence.question(check, run, condition.id, "relative_speed_kmh")

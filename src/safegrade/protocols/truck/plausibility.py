"""Typed values that no truck test gives."""

from dataclasses import replace

from safegrade.analysis.evidence import Evidence
from safegrade.protocols.runs import question_impact_speed
from safegrade.protocols.truck.inputs import Run, Truck
from safegrade.protocols.truck.rules import Rules


def question(inputs: Truck, rules: Rules, evidence: Evidence) -> Truck:
    def questioned(run: Run) -> Run:
        if run.impact_speed_kmh is None:
            return run
        condition = rules.by_key[run.key]
        if condition.scenario.function == "fcw" or condition.scenario.motion not in ("moving", "braking"):
            return run
        return question_impact_speed(run, condition.id, condition.scenario.target_kmh, evidence)

    return replace(inputs, runs=tuple(map(questioned, inputs.runs)))

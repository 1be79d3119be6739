"""Typed values that no test gives."""

from safegrade.analysis.evidence import Evidence
from safegrade.protocols.low_speed.inputs import LowSpeed
from safegrade.protocols.low_speed.rules import Rules


def question(inputs: LowSpeed, rules: Rules, evidence: Evidence) -> LowSpeed:
    return inputs

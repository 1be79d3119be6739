"""Typed values that no test gives."""

from safegrade.analysis.evidence import Evidence
from safegrade.protocols.low_speed.inputs import LowSpeed


def question(inputs: LowSpeed, rules: object, evidence: Evidence) -> LowSpeed:
    return inputs

"""Typed values that no test gives."""

from safegrade.analysis.evidence import Evidence
from safegrade.protocols.pedestrian.inputs import Pedestrian


def question(inputs: Pedestrian, rules: object, evidence: Evidence) -> Pedestrian:
    return inputs

"""Typed values that no test gives."""

from safegrade.analysis.evidence import Evidence
from safegrade.protocols.mpdb.inputs import Mpdb


def question(inputs: Mpdb, rules: object, evidence: Evidence) -> Mpdb:
    return inputs

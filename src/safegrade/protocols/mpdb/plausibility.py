"""Typed values that no test gives."""

from safegrade.analysis.evidence import Evidence
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.rules import Rules


def question(inputs: Mpdb, rules: Rules, evidence: Evidence) -> Mpdb:
    return inputs

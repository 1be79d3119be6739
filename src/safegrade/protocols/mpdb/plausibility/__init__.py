"""Typed values that no crash test gives. Only what is odd or impossible is listed as a check."""

from safegrade.analysis.evidence import Evidence
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.plausibility.head import question_head
from safegrade.protocols.mpdb.plausibility.intrusions import question_intrusions
from safegrade.protocols.mpdb.plausibility.numbers import question_numbers
from safegrade.protocols.mpdb.plausibility.ranges import ADULT, BARRIER, CHILD
from safegrade.protocols.mpdb.rules import CHILDREN, OCCUPANTS, Rules


def question(inputs: Mpdb, rules: Rules, evidence: Evidence) -> Mpdb:
    dummies = [(who, inputs.occupant(who), ADULT) for who in OCCUPANTS]
    children = [(name, inputs.child(name), CHILD) for name in CHILDREN]
    questioned = {
        block: question_head(question_numbers(dummy, block, ranges, evidence), block, evidence)
        for block, dummy, ranges in (*dummies, *children)
    }
    return inputs.changed(
        structure=question_intrusions(inputs.structure, rules.structure, evidence),
        barrier=question_numbers(inputs.barrier, "barrier", BARRIER, evidence),
        **questioned,
    )

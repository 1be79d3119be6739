"""Typed values that no crash test gives. Only what is odd or impossible is listed as a check."""

from collections.abc import Iterator
from functools import cache

from safegrade.analysis.evidence import Evidence
from safegrade.protocols.mpdb.inputs import Dummy, Mpdb
from safegrade.protocols.mpdb.plausibility.head import question_head
from safegrade.protocols.mpdb.plausibility.intrusions import question_intrusions
from safegrade.protocols.mpdb.plausibility.numbers import question_numbers, would_fail_if_typed
from safegrade.protocols.mpdb.plausibility.ranges import ADULT, BARRIER, CHILD, Ranges, with_limits
from safegrade.protocols.mpdb.rules import CHILDREN, OCCUPANTS, Rules, Who


@cache
def _adult_ranges(rules: Rules, who: Who) -> Ranges:
    return with_limits(ADULT, rules.occupant(who).limits.items())


@cache
def _barrier_ranges(rules: Rules) -> Ranges:
    return with_limits(BARRIER, ((name, each.bands) for name, each in rules.compatibility.criteria.items()))


def _dummies(inputs: Mpdb, rules: Rules) -> Iterator[tuple[str, Dummy, Ranges]]:
    """Each dummy's key and block, with what is expected of it."""
    for who in OCCUPANTS:
        yield who, inputs.occupant(who), _adult_ranges(rules, who)
    for name in CHILDREN:
        yield name, inputs.child(name), CHILD


def question(inputs: Mpdb, rules: Rules, evidence: Evidence) -> Mpdb:
    questioned = {
        block: question_head(question_numbers(dummy, block, ranges, evidence), block, evidence)
        for block, dummy, ranges in _dummies(inputs, rules)
    }
    return inputs.changed(
        structure=question_intrusions(inputs.structure, rules.structure, evidence),
        barrier=question_numbers(inputs.barrier, "barrier", _barrier_ranges(rules), evidence),
        **questioned,
    )


def to_accept_once_typed(inputs: Mpdb, rules: Rules) -> list[str]:
    """What has to be accepted where measured values, which had checks of their own, are written as typed."""
    ids = would_fail_if_typed(inputs.barrier, "barrier", _barrier_ranges(rules))
    for block, dummy, ranges in _dummies(inputs, rules):
        ids += would_fail_if_typed(dummy, block, ranges)
    return ids

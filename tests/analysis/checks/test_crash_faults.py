"""A seeded part of benchmarks/faults_crash.py, on the project's own data."""

import random

import pytest
from support import MPDB, PEDESTRIAN, crash_faults, files
from support.crash_faults import BETTER, KINDS, OPEN, RIGHT
from support.crash_tests import TIME, dummy

from safegrade import protocols

# No channel may hide one of these. docs/crash.md lists what can be missed of the others.
ALWAYS_FOUND = ("× 1000", "÷ 1000", "cut", "clipped", "clipped, filtered", "offset", "spike")


def sample(cases, faults, count):
    every = [(case, channel, fault) for case in cases for channel in case.channels for fault in faults]
    trials = (case.trial(channel, fault) for case, channel, fault in random.Random(1).sample(every, count))
    return [each for each in trials if each]


@pytest.mark.parametrize("protocol", [MPDB, PEDESTRIAN])
def test_the_examples(tmp_path, protocol):
    folder = protocols.write_example(protocol, tmp_path / "example").parent
    if protocol == MPDB:
        cases = crash_faults.mpdb_example_cases(folder)
    else:
        cases = crash_faults.pedestrian_example_cases(folder, headforms=4)
    assert [
        check.id for case in cases for check in case.checks if check.status in ("failed", "doubtful")
    ] == []
    assert [each for each in sample(cases, ALWAYS_FOUND, 60) if each.outcome not in (RIGHT, OPEN)] == []


def test_no_fault_of_one_channel_improves_a_poor_dummys_grade(tmp_path):
    recording = files.write_mme(tmp_path, TIME, dummy(severity=2.3))
    cases = list(crash_faults.crash_cases("poor", recording, [("passenger", "13")]))
    trials = sample(cases, [each for each in KINDS if each != crash_faults.SWAPPED], 120)
    assert [each for each in trials if each.outcome == BETTER] == []
    assert sum(each.outcome == OPEN for each in trials) > 80

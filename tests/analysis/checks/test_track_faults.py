"""A seeded part of benchmarks/faults_track.py."""

import random

import pytest
from support.track_faults import BETTER, RIGHT, cases

# A fault that moves a position or delays a warning test's range, and leaves every witness in step.
UNDETECTABLE = ("offset by", "late by", "scaled by 0.9")


@pytest.mark.parametrize("case", cases(), ids=lambda case: case.name)
def test_sound_logs_are_right_and_no_fault_improves_them(case):
    assert {check.status for check in case.rate(case.sound).checks} <= {"passed", "not_checked"}
    assert case.outcome(case.sound) == RIGHT
    for channel, fault in random.Random(case.name).sample(list(case.faults()), 5):
        only_moves = channel.endswith(("_x_m", "_y_m")) or (channel == "range_m" and "warning" in case.family)
        if not (only_moves and fault.startswith(UNDETECTABLE)):
            assert case.trial(channel, fault) != BETTER, (channel, fault)

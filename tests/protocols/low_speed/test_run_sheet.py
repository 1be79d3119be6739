"""The run sheet's geometry against §5.1."""

from cmath import phase
from math import degrees

import pytest

from safegrade.protocols.low_speed.dimensions import TYPICAL_CAR
from safegrade.protocols.low_speed.editions.y2023 import RULES
from safegrade.protocols.low_speed.run_sheet import plans

CONDITIONS = {each.name: each for each in RULES.scenarios}


def outlines(name):
    shapes = plans.condition_plan(RULES, CONDITIONS[name], TYPICAL_CAR)
    return {shape.style: [complex(*point) for point in shape.points] for shape in shapes}


@pytest.mark.parametrize("direction", ["reverse", "forward"])
def test_overlap_and_angles(direction):
    offset = outlines(f"{direction}-car-straight-offset")
    assert max(p.imag for p in offset["target"]) - min(p.imag for p in offset["own"]) == pytest.approx(0.40)
    for impact, angle in (("angled", 45), ("side", 10)):
        target = outlines(f"{direction}-car-straight-{impact}")["target"]
        assert abs(degrees(phase(target[1] - target[0]))) == pytest.approx(angle)


@pytest.mark.parametrize(
    ("name", "lock"),
    [
        ("reverse-car-turn-centre", "right"),
        ("reverse-pillar-turn-side", "left"),
        ("forward-car-turn-offset", "left"),
        ("forward-child-turn-side", "right"),
    ],
)
def test_steering(name, lock):
    assert CONDITIONS[name].lock == lock

"""The cheap frozen dataclass behaves as the standard one does."""

import pickle
from dataclasses import field, replace

import pytest

from safegrade.core.frozen import frozen


@frozen
class Gauge:
    name: str
    limits: tuple[int, ...] = field(default_factory=tuple)


@frozen
class Twin(Gauge):
    pass


@frozen(eq=False, kw_only=True)
class Rig:
    name: str


def test_instances_are_equal_by_class_and_fields():
    assert Gauge("femur", (1, 2)) == Gauge("femur", (1, 2)) != Gauge("femur")
    assert Gauge("femur") != Twin("femur")
    assert Gauge("femur") != ("femur", ())
    assert len({Gauge("femur"), Gauge("femur"), Gauge("tibia")}) == 2


def test_an_instance_can_be_replaced_pickled_and_shown():
    gauge = pickle.loads(pickle.dumps(replace(Gauge("femur"), limits=(3,))))
    assert repr(gauge) == "Gauge(name='femur', limits=(3,))"


def test_identity_and_keywords_can_be_asked_for():
    assert Rig(name="sled") != Rig(name="sled")
    with pytest.raises(TypeError):
        Rig("sled")

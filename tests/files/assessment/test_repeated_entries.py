"""An entry that has been read before means only what it would mean if it were read afresh."""

import pytest
from support import TRUCK

from safegrade import InputError, rate

RUN = {"scenario": "HCRs", "speed_kmh": 50, "overlap_pct": 0}
ITEM = "car.HCRs.50kmh-0pct"


def rated(*runs):
    return rate({"protocol": TRUCK, "runs": list(runs)}).to_dict()["items"]


def test_a_yes_is_no_number_though_python_holds_it_equal_to_one():
    assert rated(RUN | {"impact_speed_kmh": 1})[ITEM]["value"] == 1
    with pytest.raises(InputError, match="impact_speed_kmh"):
        rated(RUN | {"impact_speed_kmh": True})


def test_each_row_is_its_values_source():
    items = rated(RUN | {"speed_kmh": 40, "impact_speed_kmh": 12.5}, RUN | {"impact_speed_kmh": 12.5})
    assert (items[ITEM]["source"]["row"], items[ITEM]["source"]["key"]) == (2, "impact_speed_kmh")


@pytest.mark.parametrize(
    "fault",
    [
        {"contact": False, "Contact": False},
        {"impact_speed_kmh": 900},
        {"function": "fcw", "warning_modes": "acoustic+smell"},
    ],
)
def test_a_fault_is_refused_every_time(fault):
    rated(RUN | {"Contact": False})
    refusals = []
    for _ in range(2):
        with pytest.raises(InputError) as refused:
            rated(RUN | fault)
        refusals.append(str(refused.value))
    assert refusals[0] == refusals[1]

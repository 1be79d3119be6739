"""The whole loop: scenarios, synthetic logs in esmini's layout, and `rate` on their folder."""

import pytest
from support import LOW_SPEED, PEDESTRIAN, TRUCK, rate
from support.editions import printed
from support.simulator import first_contact, simulate, write_log

# A scenario's name, and the item that holds its result.
CASES = {
    TRUCK: {
        "HCRs_60kmh_50pct": "car.HCRs.60kmh-50pct",
        "HCRm_50kmh_0pct": "car.HCRm.50kmh-0pct",
        "HCRb_50kmh_12m_6mps2_0pct": "car.HCRb.50kmh-12m-6mps2-0pct",
        "HPNCO-50_30kmh": "vru.HPNCO-50.30kmh",
        "HBNA-50_40kmh": "vru.HBNA-50.40kmh",
        "HBLA-25_60kmh": "vru.HBLA-25.60kmh",
    },
    PEDESTRIAN: {
        "CPNA-25_40kmh": "aeb.CPNA-25.40kmh",
        "CBLA-50_45kmh": "aeb.CBLA-50.45kmh",
        "CSFtap-50_15kmh": "aeb.CSFtap-50.15kmh",
    },
    LOW_SPEED: {
        "reverse_bollard_straight_centre_6kmh": "braking.reverse-bollard-straight-centre-6kmh",
        "reverse_car_turn_centre_3kmh": "braking.reverse-car-turn-centre-3kmh",
    },
}


def rated(tmp_path, protocol, ahead_s):
    """Each case's item, and the closing speed in km/h at which Shapely finds contact, or None."""
    printed("scenarios", protocol, tmp_path / "scenes")
    (tmp_path / "logs").mkdir()
    speeds = {}
    for name, id in CASES[protocol].items():
        scene = tmp_path / "scenes" / f"{protocol}_{name}.xosc"
        time, entities = simulate(scene)
        if ahead_s:
            meeting_s = time[first_contact(entities["Ego"], entities["Target"])]
            time, entities = simulate(scene, brake=(meeting_s - ahead_s, 3 if protocol == LOW_SPEED else 8))
        ego, target = entities["Ego"], entities["Target"]
        step = first_contact(ego, target)
        along = step and target.speed[step] * (abs(target.heading[step]) < 0.1)
        speeds[id] = step and 3.6 * (abs(ego.speed[step]) - along)
        write_log(tmp_path / "logs" / f"{scene.stem}.csv", scene, time, entities, collisions=bool(ahead_s))
    items = rate(tmp_path / "logs")["items"]
    return [(items[id], speed) for id, speed in speeds.items()]


@pytest.mark.parametrize("protocol", CASES)
def test_without_braking_nothing_is_earned(tmp_path, protocol):
    for item, speed in rated(tmp_path, protocol, None):
        assert speed
        assert item["score"] == 0, item


@pytest.mark.parametrize("protocol", CASES)
def test_braking_in_time_earns_everything(tmp_path, protocol):
    for item, speed in rated(tmp_path, protocol, 1 if protocol == LOW_SPEED else 1.8):
        assert speed is None
        assert item["score"] == item["max_score"], item


def test_braking_late_gives_the_impact_speed(tmp_path):
    for item, speed in rated(tmp_path, TRUCK, 0.3):
        assert item["value"] == pytest.approx(speed, abs=0.4), item  # a step of 10 ms is 0.29 km/h

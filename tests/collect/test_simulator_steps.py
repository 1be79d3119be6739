"""Synthetic logs stepped as esmini steps them: coarsely, unevenly, and the speed before the place."""

import pytest
from support import LOW_SPEED, rate
from support.editions import printed
from support.simulator import first_contact, simulate, write_log


@pytest.fixture(scope="module")
def scene(tmp_path_factory):
    folder = tmp_path_factory.mktemp("simulator") / "scenes"
    printed("scenarios", LOW_SPEED, folder)
    return folder / f"{LOW_SPEED}_reverse_car_turn_centre_6kmh.xosc"


@pytest.mark.parametrize("steps_s", [[0.05], [0.1], [0.001, 0.012, 0.056]])
@pytest.mark.parametrize("unsigned_and_cut", [False, True])
def test_the_impact_speed_lies_within_the_step_of_the_contact(tmp_path, scene, steps_s, unsigned_and_cut):
    time, entities = simulate(scene, brake=(3.33, 2), steps_s=steps_s)
    step, speed = first_contact(entities["Ego"], entities["Target"]), abs(entities["Ego"].speed)
    if unsigned_and_cut:
        entities["Ego"].speed = speed
    log = tmp_path / f"{scene.stem}.csv"
    write_log(log, scene, time, entities)
    if unsigned_and_cut:
        log.write_text("".join(log.read_text("utf-8").splitlines(keepends=True)[: 8 + step]), "utf-8")
    item = rate(tmp_path)["items"]["braking.reverse-car-turn-centre-6kmh"]
    assert 3.6 * speed[step] - 0.01 <= item["value"] <= 3.6 * speed[step - 1] + 0.01

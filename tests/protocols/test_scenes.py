"""The written scenarios: valid against ASAM's schemas, and timed as their conditions say."""

import json
import re
import sysconfig
from pathlib import Path

import numpy as np
import pytest
import shapely
import xmlschema
from support import LOW_SPEED, MPDB, PEDESTRIAN, TRUCK, command
from support.editions import printed
from support.simulator import STEP_S, first_contact, simulate

SCHEMAS = Path(sysconfig.get_path("purelib")) / "schemas"  # as scenariogeneration installs them
VEHICLES = {
    TRUCK: {"length_mm": 8200, "width_mm": 2550},
    PEDESTRIAN: {"length_mm": 4900, "width_mm": 1900},
    LOW_SPEED: {"length_mm": 4900, "width_mm": 1900, "wheelbase_mm": 2900, "rear_overhang_mm": 1000},
}
# km/h, from tables 3-2, 3-7 and 3-8 of the truck's text and table 8 of the pedestrian one
TARGET_KMH = {
    "HCRs": 0,
    "HTRs": 0,
    "HCRm": 20,
    "HPFA": 8,
    "HP": 5,
    "CP": 5,
    "HBLA-25_FCW": 20,
    "HB": 15,
    "CB": 15,
    "CS": 20,
}


def written(folder, protocol, vehicle):
    (folder / "car.json").write_text(json.dumps({"protocol": protocol, "vehicle": vehicle}))
    printed("scenarios", protocol, folder / protocol, "--assessment", folder / "car.json", "--lang", "en")
    return {
        path.stem.removeprefix(f"{protocol}_"): path for path in sorted((folder / protocol).glob("*.xosc"))
    }


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scenes")
    return {protocol: written(folder, protocol, vehicle) for protocol, vehicle in VEHICLES.items()}


def meeting(path, **parameters):
    """The vehicle, the target, and the step at which they first touch, which is when the file says."""
    time, entities = simulate(path, **parameters)
    ego, target, *others = entities.values()
    step = first_contact(ego, target)
    planned = float(re.search(r"after ([\d.]+) s", path.read_text(encoding="utf-8"))[1])
    assert time[step] == pytest.approx(planned, abs=2 * STEP_S), path.name
    assert all(first_contact(each, other) is None for other in others for each in (ego, target)), path.name
    assert abs(ego.speed[0]) * 3.6 == pytest.approx(int(re.search(r"(\d+)kmh", path.name)[1]), abs=1e-4)
    assert np.ptp(ego.speed) == 0
    return ego, target, step


def touched(ego, target, step):
    """Where the two overlap, seen from the middle of the vehicle: its least and most x, and y."""
    overlap = shapely.intersection(ego.outlines()[step], target.outlines()[step])
    points = ego.seen_from(shapely.get_coordinates(overlap) @ [1, 1j], step)
    return points.real.min(), points.real.max(), points.imag.min(), points.imag.max()


def test_every_condition_is_written(files):
    assert (len(files[TRUCK]), len(files[PEDESTRIAN])) == (207, 21)
    assert len(files[LOW_SPEED]) >= 14 + 23


def test_every_file_is_valid(files):
    scenario, road = (
        xmlschema.XMLSchema(SCHEMAS / name) for name in ("OpenSCENARIO_1_2.xsd", "opendrive_17_core.xsd")
    )
    for path in (path for own in files.values() for path in own.values()):
        scenario.validate(path)
        road.validate(path.parent / "roads" / f"{path.stem}.xodr")


@pytest.mark.parametrize("protocol", [TRUCK, PEDESTRIAN])
def test_the_target_is_met_where_its_name_says(files, protocol):
    width = VEHICLES[protocol]["width_mm"] / 1000
    for name, path in files[protocol].items():
        ego, target, step = meeting(path)
        assert (ego.length, ego.width) == (VEHICLES[protocol]["length_mm"] / 1000, width)
        _, ahead, right, left = touched(ego, target, step)
        assert ahead == pytest.approx(ego.length / 2, abs=1e-6), name
        if braking := re.match(r"HCRb_\d+kmh_(\d+)m_(\d)mps2", name):
            gap = shapely.distance(ego.outlines()[0], target.outlines()[0])
            assert (gap, target.speed[0]) == pytest.approx((int(braking[1]), ego.speed[0]), abs=1e-4)
            assert np.diff(target.speed).min() / STEP_S == pytest.approx(-int(braking[2]))
        else:
            kmh = next(speed for start, speed in TARGET_KMH.items() if name.startswith(start))
            assert target.speed[step] * 3.6 == pytest.approx(kmh, abs=1e-4), name
        if name.endswith("_50pct"):
            assert (right, left) == pytest.approx((-width / 2, 0), abs=1e-4), name
        elif name.startswith("CSFtap"):
            assert right < 0.05 and left > -0.05
            assert np.cos(target.heading[0] - ego.heading[0]) == pytest.approx(-1)
            assert ego.heading[-1] - ego.heading[0] == pytest.approx(np.pi / 2, abs=1e-3)
        else:
            share = int(name[name.index("-") + 1 :][:2]) / 100 if "-" in name else 0.5
            across = ego.seen_from(target.middle(step), step).imag
            assert across == pytest.approx((share - 0.5) * width, abs=0.06), name
            side = {"N": -1, "F": 1}.get(name[2], 0) if "-" in name else 0
            assert side == 0 or np.sign(ego.seen_from(target.middle(0), step).imag) == side, name


def test_low_speed_contacts(files):
    for name, path in files[LOW_SPEED].items():
        direction, kind, course, impact, _ = name.split("_")
        ego, target, step = meeting(path)
        way, (behind, ahead, right, left) = np.sign(ego.speed[0]), touched(ego, target, step)
        assert way == {"forward": 1, "reverse": -1}[direction] and not target.speed.any()
        assert (np.ptp(ego.heading) > 1) == (course == "turn"), name
        angle = np.degrees(abs(target.heading[step] - ego.heading[step]))
        if impact == "side" and kind != "car":  # §5.1.3 B: from the rear wheel to the middle of the wheelbase
            assert right == pytest.approx(-0.95, abs=1e-6), name
            assert 1 + 0.33 - 2.45 < behind <= ahead < 1 + 1.45 - 2.45 + 0.05, name
            continue
        assert max(way * behind, way * ahead) == pytest.approx(2.45, abs=1e-6), name
        if impact in ("angled", "side"):
            assert (right, angle) == pytest.approx((-0.95, 45 if impact == "angled" else 10), abs=0.4), name
        elif impact == "offset" and kind == "car":
            assert (right, left) == pytest.approx((-0.95, -0.55), abs=0.03), name
        else:
            assert (right + left) / 2 == pytest.approx(-0.55 if impact == "offset" else 0, abs=0.03), name


def test_an_assumption_is_marked_and_can_be_changed(files):
    path = files[TRUCK]["HBNA-50_30kmh"]
    text = path.read_text(encoding="utf-8")
    assert re.search(r'ASSUMPTION\. Source: Euro NCAP.*\s+<ParameterDeclaration name="TargetLength"', text)
    assert re.search(
        r'<!-- Source: the assessment.*\s+<ParameterDeclaration name="EgoWidth".* value="2.55"', text
    )
    ego, target, step = meeting(path, TargetLength=2.4, TargetWidth=0.8, EgoLength=12)
    assert (target.length, ego.length) == (2.4, 12)
    assert ego.seen_from(target.middle(step), step).imag == pytest.approx(0, abs=0.06)


def test_a_condition_that_the_car_cannot_meet_is_left_out_and_told(tmp_path, capsys):
    names = written(tmp_path, LOW_SPEED, VEHICLES[LOW_SPEED] | {"rear_overhang_mm": 1500, "length_mm": 5400})
    assert not [name for name in names if name.startswith("reverse") and "turn_side" in name]
    assert re.search("Left out: .*tail", capsys.readouterr().err)


def test_an_edited_file_is_never_replaced_and_a_crash_has_no_scenarios(tmp_path):
    assert "典型值" in command("scenarios", PEDESTRIAN, tmp_path, "--lang", "zh").stderr
    edited = next(tmp_path.glob("*.xosc"))
    edited.write_text("with a controller")
    assert command("scenarios", PEDESTRIAN, tmp_path, "--lang", "zh").returncode == 2
    assert edited.read_text() == "with a controller"
    assert "no AEB conditions" in command("scenarios", MPDB, tmp_path, "--lang", "en").stderr

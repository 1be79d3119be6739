"""A faulty channel of a dummy or a trolley gives no value or a bound, and a sound one is left alone."""

import json

import numpy as np
import pytest
from support import MPDB, command, files, messages, rate
from support.crash_tests import TIME, dummy, hump, recorded

from safegrade.core.figures import FAILED_CHECKS
from safegrade.rating import load

SOUND = dummy()
HIC, CHEST = "passenger.head_neck.hic15", "passenger.chest.chest_deflection_mm"
TENSION, NIJ = "passenger.head_neck.neck_tension_kn", "passenger.head_neck.nij"
FEMUR, OLC = "passenger.thigh_hip.femur_force_kn", "structure_compatibility.olc_g"
HEAD_X, DEFLECTION, LEFT_FEMUR = "13HEAD0000H3ACXP", "13CHST0000H3DSXP", "13FEMRLE00H3FOZP"
NOISE = np.random.default_rng(7).normal(0, 1, len(TIME))


def only(*locations, channels=SOUND):
    return {code: each for code, each in channels.items() if code[2:6] in locations}


def changed(code, change, channels=SOUND):
    unit, values = channels[code]
    return {code: (unit, change(values))}


HEAD, LEGS = only("HEAD", "NECK"), only("FEMR", "KNSL", "TIBI", "FOOT")


@pytest.fixture
def assessment(tmp_path_factory):
    def written(channels, time=TIME, **more):
        folder = files.write_mme(tmp_path_factory.mktemp("t"), time, channels)
        return {"protocol": MPDB, "recording": folder, **more}

    return written


@pytest.fixture
def crash(assessment):
    return lambda *arguments, **more: rate(assessment(*arguments, **more))


def ids(result, *statuses):
    return [check["id"] for check in result["checks"] if check["status"] in statuses]


@pytest.mark.parametrize(("severity", "noisy"), [(0.6, True), (2.2, True), (1, False)])
def test_sound_data_raises_no_alarm(crash, severity, noisy):
    result = crash(dummy(severity, noisy))
    assert ids(result, "failed", "doubtful") == []
    assert {"passenger.head_x.signal", "passenger.neck_my.sign"} <= set(ids(result, "passed"))
    assert result["items"][CHEST]["value"] == pytest.approx(28 * severity, rel=0.01)


def test_a_symmetric_simulation_has_no_lateral_load(crash):
    model = only("HEAD", channels=dummy(noisy=False)) | {"13HEAD0000H3ACYP": ("g", 0 * TIME)}
    assert crash(model)["items"][HIC]["value"] > 100
    assert ids(crash(HEAD | {"13HEAD0000H3ACYP": ("g", 0 * TIME)}), "failed") == ["passenger.head_y.dead"]


@pytest.mark.parametrize("pull_n", [150, 900, 2500])
def test_a_leg_that_touched_nothing(crash, pull_n):
    free = {
        LEFT_FEMUR: ("N", recorded(hump(pull_n, 0.06, 0.09) + hump(-40, 0.14, 0.06), 0.7, 1)),
        "13KNSLLE00H3DSXP": ("mm", 0.02 * NOISE),
        **changed("13TIBILEUPH3FOZP", lambda values: recorded(values / 8, 0.8, 2)),
        **changed("13TIBILELOH3FOZP", lambda values: recorded(values / 8, 0.8, 3)),
    }
    result = crash(LEGS | free)
    assert ids(result, "failed") == []
    assert result["items"][FEMUR]["left"] == pytest.approx(0.04, abs=0.005)


@pytest.mark.parametrize(
    ("code", "change", "check", "item"),
    [
        (HEAD_X, lambda values: 0.3 * NOISE, "head_x.dead", HIC),
        (HEAD_X, lambda values: np.sin(100 * np.pi * TIME) + 0.1 * NOISE, "head_x.dead", HIC),
        (
            HEAD_X,
            lambda values: np.where(np.abs(TIME - 0.085) < 0.01, 0.1 * NOISE, values),
            "head_x.dropout",
            HIC,
        ),
        (LEFT_FEMUR, lambda values: np.cumsum(NOISE), "femur_left.dead", FEMUR),
        (HEAD_X, lambda values: values / 8, "head_x.momentum", HIC),
        (HEAD_X, lambda values: values * 9.81, "head_x.momentum", HIC),
        (HEAD_X, lambda values: values + 12, "head_x.offset", HIC),
        (HEAD_X, lambda values: np.r_[values[800:], values[-800:]], "head_x.time_zero", HIC),
        ("13HEAD0000H3ACZP", lambda values: values / 9.81, "head_y.gain", HIC),
        ("13NECKUP00H3FOZP", lambda values: -values, "neck_fz.sign", TENSION),
        ("13NECKUP00H3FOXP", lambda values: -values, "neck_fx.sign", NIJ),
        ("13NECKUP00H3MOYP", lambda values: -values, "neck_my.sign", NIJ),
        ("13NECKUP00H3MOYP", lambda values: values * 9.81, "neck_my.lever", NIJ),
        (DEFLECTION, lambda values: values / 1000, "chest_deflection.range", CHEST),
        (DEFLECTION, lambda values: values / 5, "chest_deflection.belt_load", CHEST),
        (LEFT_FEMUR, lambda values: -values / 2, "femur_left.sign", FEMUR),
        (LEFT_FEMUR, lambda values: values / 9.81, "femur_left.gain", FEMUR),
        (
            "13KNSLLE00H3DSXP",
            lambda values: values * 1000,
            "knee_left.range",
            "passenger.leg_foot.knee_slide_mm",
        ),
        (
            "13KNSLLE00H3DSXP",
            lambda values: 0.02 * NOISE,
            "knee_left.contact",
            "passenger.leg_foot.knee_slide_mm",
        ),
        (
            "13TIBILEUPH3FOZP",
            lambda values: -values / 2,
            "tibia_left_upper_fz.opposed",
            "passenger.leg_foot.tibia_force_kn",
        ),
    ],
)
def test_a_fault_costs_its_value_until_it_is_accepted(assessment, code, change, check, item):
    part = next(each for each in (HEAD, LEGS, only("CHST", "SEBE")) if code in each)
    given = assessment(part | changed(code, change))
    result, id = rate(given), f"passenger.{check}"
    assert (ids(result, "failed"), result["items"][item]["value"]) == ([id], None)
    assert f'accept = ["{id}"]' in messages(result, "missing")
    accepted = rate(given | {"passenger": {"accept": [id]}})
    assert (ids(accepted, "accepted"), ids(accepted, "failed")) == ([id], [])
    assert accepted["items"][item]["value"] is not None


def test_a_failed_check_is_drawn_on_its_curve(assessment):
    figures = load(assessment(HEAD | changed(HEAD_X, lambda values: 0.3 * NOISE))).figures
    (chart,) = (each for each in figures if each.group is FAILED_CHECKS)
    assert "passenger.head_x.dead" in chart.title.render("zh")
    assert chart.series[0].y == pytest.approx(0.3 * NOISE, abs=1e-6)


def test_swapped_neck_forces(crash):
    shear, axial = "13NECKUP00H3FOXP", "13NECKUP00H3FOZP"
    result = crash(HEAD | {shear: SOUND[axial], axial: SOUND[shear]})
    assert (ids(result, "failed"), result["items"][TENSION]["value"]) == (["passenger.neck_fx.axes"], None)


@pytest.mark.parametrize(("femur_n", "grade"), [(-4000, None), (-300, "G")])
def test_an_acetabulum_in_tension_is_reversed_only_if_its_femur_is_pushed(crash, femur_n, grade):
    channels = {}
    for side, sign in (("LE", 1), ("RI", -1)):
        loads = {
            "ACTB{}00THFOX": -2000 * sign,
            "ACTB{}00THFOY": 500,
            "ACTB{}00THFOZ": 600,
            "FEMR{}00THFOZ": femur_n,
        }
        for code, top in loads.items():
            channels[f"11{code.format(side)}P"] = ("N", hump(top, 0.06, 0.06) + 3 * NOISE)
    assert crash(channels)["items"]["driver.thigh_hip.acetabulum_force_kn"]["grade"] == grade


@pytest.mark.parametrize(
    ("loads", "check"),
    [
        ({"ACTBLE00THFOX": 2000, "FEMRLE00THFOZ": -400}, "acetabulum_left_x.load_path"),
        ({"ACTBLE00THFOX": 400, "FEMRLE00THFOZ": -8000}, "acetabulum_left_x.load_path"),
        ({"TIBILEUPTHMOY": 9, "TIBILEUPTHFOZ": -3000}, "tibia_left_upper_my.lever"),
    ],
)
def test_loads_along_a_leg_must_fit_each_other(crash, loads, check):
    channels = {
        f"11{code}P": ("N" if "FO" in code else "Nm", hump(top, 0.06, 0.06) + top * NOISE / 500)
        for code, top in loads.items()
    }
    assert ids(crash(channels), "failed") == [f"driver.{check}"]


def smoothed(values):
    return np.convolve(values, np.ones(7) / 7, "same") + 0.01 * NOISE


@pytest.mark.parametrize("filtered", [lambda values: values, smoothed])
@pytest.mark.parametrize(("rail", "grade"), [(45, None), (78, "P")])
def test_a_clipped_channel_can_assure_a_p_but_never_a_g(crash, filtered, rail, grade):
    item = crash(changed(DEFLECTION, lambda values: filtered(np.maximum(3.2 * values, -rail))))["items"][
        CHEST
    ]
    assert (item["value"], item["grade"]) == (None, grade)
    assert item["value_range"] == [pytest.approx(0.99 * rail, rel=0.005), None]


@pytest.mark.parametrize(
    "damage",
    [
        lambda values: np.clip(values, 0.6 * values.min(), 0.6 * values.max()),
        lambda values: np.where(np.cumsum(np.abs(values)) > 0.4 * np.abs(values).sum(), 0, values),
        lambda values: np.where(np.abs(TIME - 0.06) < 0.004, np.nan, values),
        lambda values: np.where(TIME == 0.07, 20 * values.max(), values),
    ],
)
def test_every_bound_lies_under_the_truth(crash, damage):
    severe = dummy(2.2)
    truth = crash(severe)["items"]
    items = crash({code: (unit, damage(values)) for code, (unit, values) in severe.items()})["items"]
    bounded = {id: item["value_range"][0] for id, item in items.items() if item.get("value_range")}
    assert {HIC, CHEST, TENSION, FEMUR} <= bounded.keys()
    assert {id: least for id, least in bounded.items() if least > (truth[id]["value"] or np.inf)} == {}


def test_the_other_axes_bound_a_head_that_lost_one(crash):
    severe = only("HEAD", channels=dummy(2.2))
    item = crash(severe | {"13HEAD0000H3ACYP": ("g", 0.1 * NOISE)})["items"][HIC]
    assert (item["value"], item["grade"]) == (None, "P")


@pytest.mark.parametrize(
    ("primary", "redundant", "stands_in", "has_value"),
    [
        (lambda values: values, lambda values: 1.02 * values, False, True),
        (lambda values: 0.2 * NOISE, lambda values: values, True, True),
        (lambda values: np.maximum(values, -30), lambda values: values, True, True),
        (lambda values: values, lambda values: 0.2 * NOISE, False, True),
        (lambda values: 0.7 * values, lambda values: values, False, False),
    ],
)
def test_a_redundant_sensor(crash, primary, redundant, stands_in, has_value):
    twins = changed(HEAD_X, primary) | {"13HEAD00RDH3ACXP": ("g", redundant(SOUND[HEAD_X][1]))}
    item = crash(HEAD | twins)["items"][HIC]
    assert item["value"] == (pytest.approx(crash(HEAD)["items"][HIC]["value"]) if has_value else None)
    assert ("13HEAD00RDH3ACXP stands in" in json.dumps(item["source"])) == stands_in


def trolley(late_s=0.0, scale=1.0):
    return {"M0MBARCG0000ACXP": ("m/s2", scale * (hump(-360, 0.041 - late_s, 0.082) + 0.5 * NOISE))}


def test_a_late_trigger_is_neither_zeroed_nor_told_to_be(crash):
    truth, zeroing = crash(trolley())["items"][OLC]["value"], {"zero_offsets": True}
    for settings in ({}, zeroing):
        result = crash(trolley(0.02), settings=settings)
        said = messages(result, "missing") + messages(result, "warnings")
        assert (result["items"][OLC]["value"], "time_shift_s" in said, "zero_offsets" in said) == (
            None,
            True,
            False,
        )
    shifted = crash(trolley(0.02), settings=zeroing, time_shift_s=0.02)
    assert shifted["items"][OLC]["value"] == pytest.approx(truth, rel=0.005)
    accepted = [
        crash(trolley(0.02), settings=settings, accept=["barrier.trolley_x.time_zero"])["items"][OLC]["value"]
        for settings in ({}, zeroing)
    ]
    assert accepted[1] == pytest.approx(accepted[0], rel=0.005)


def test_the_trolleys_momentum_goes_by_its_speed(crash):
    assert ids(crash(trolley(scale=0.3)), "failed") == ["barrier.trolley_x.momentum"]
    assert ids(crash(trolley(scale=0.3), barrier={"speed_kmh": 20}), "failed") == []


@pytest.mark.parametrize(("lost_at_s", "has_value"), [(0.05, False), (0.2, True)])
def test_damage_to_the_trolleys_pulse_matters_only_while_the_occupant_moves(crash, lost_at_s, has_value):
    hole = changed("M0MBARCG0000ACXP", lambda values: np.where(lost_at_s == TIME, np.nan, values), trolley())
    item = crash(hole)["items"][OLC]
    assert (item["value"] is not None, item.get("value_range")) == (has_value, None)


def test_inspect_runs_the_same_checks(assessment, tmp_path):
    given = assessment(HEAD | changed(HEAD_X, lambda values: 0.3 * NOISE))
    found = json.loads(command("inspect", given["recording"], "--json").stdout)
    failed = [check["id"] for check in found["checks"] if check["status"] == "failed"]
    assert (failed, found["channels"][0]["problem"]) == (["13.head_x.dead"], "failed 13.head_x.dead")
    path = files.write_csv(tmp_path / "t.csv", {"time_s": TIME, "K7 [mm]": SOUND[DEFLECTION][1] / 1000})
    shown = command("inspect", path, "--channel", "chest_deflection=K7", "--lang", "zh").stdout
    assert "dummy.chest_deflection.range" in shown
    assert "1 项未通过" in shown

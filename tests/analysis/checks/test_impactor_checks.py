"""An impactor's blow is found in its record, and has to have the momentum of one."""

import numpy as np
import pytest
from support import PEDESTRIAN, files, messages, rate

TIME = np.arange(-3000, 9001) / 20_000
NOISE = np.random.default_rng(3).normal(0, 1, (8, len(TIME)))
HIC_OF_BLOW = 1142.6  # of a half sine of 150 g and 10 ms, in closed form
ZONE = "impact.head.C1"


def half_sine(top, length, start=0.0):
    return top * np.sin(np.pi * np.clip((TIME - start) / length, 0, 1))


BLOW = half_sine(150, 0.01)


@pytest.fixture
def headform(tmp_path):
    def rated(pulse, rows=slice(None), time=TIME, shares=(0.36, 0.48, 0.8), **row):
        axes = {f"a{axis} [g]": shares[n] * pulse + 0.1 * NOISE[n] for n, axis in enumerate("xyz")}
        columns = {name: values[rows] for name, values in ({"time_s": time} | axes).items()}
        path = files.write_csv(tmp_path / "head.csv", columns)
        return rate({"protocol": PEDESTRIAN, "head_zones": [{"zone": "C1", "recording": path, **row}]})

    return rated


def failed(result):
    return [check["id"] for check in result["checks"] if check["status"] == "failed"]


@pytest.mark.parametrize("clock_s", [0, 0.15, 1000])
def test_the_launch_and_the_fall_are_left_out(headform, clock_s):
    result = headform(half_sine(-180, 0.01, -0.1) + BLOW + half_sine(500, 0.003, 0.4), time=TIME + clock_s)
    assert result["items"][ZONE]["value"] == pytest.approx(HIC_OF_BLOW, rel=0.005)
    assert "left out" in messages(result, "warnings")


def test_a_second_peak_of_the_same_impact_counts(headform):
    result = headform(half_sine(60, 0.008) + half_sine(150, 0.01, 0.025))
    assert result["items"][ZONE]["value"] == pytest.approx(HIC_OF_BLOW, rel=0.005)


def test_a_step_that_varies_and_a_row_that_repeats(headform):
    rows = np.sort(np.r_[np.arange(0, 3100), np.arange(3100, 4000, 2), 3050])
    assert headform(BLOW, rows)["items"][ZONE]["value"] == pytest.approx(HIC_OF_BLOW, rel=0.005)


@pytest.mark.parametrize(
    ("how", "check"),
    [
        ({"pulse": BLOW / 9.81}, "c1.head_x.momentum"),
        ({"pulse": BLOW * 9.81}, "c1.head_x.momentum"),
        ({"pulse": BLOW, "shares": (0.36, 0.48, 0.08)}, "c1.head_x.momentum"),
        ({"pulse": BLOW, "shares": (0, 0.48, 0.8)}, "c1.head_x.dead"),
        ({"pulse": BLOW, "rows": slice(None, None, 20)}, "c1.head_x.rate"),
        ({"pulse": BLOW, "rows": slice(3120)}, "c1.impact.window"),
    ],
)
def test_a_faulty_blow_gives_no_value_until_it_is_accepted(headform, how, check):
    result = headform(**how)
    assert (failed(result)[0], result["items"][ZONE]["value"]) == (check, None)
    assert headform(**how, accept=failed(result))["items"][ZONE]["value"] > 0


def test_an_axis_on_another_clock(tmp_path):
    axes = {"ax [g]": half_sine(60, 0.01, -0.004), "ay [g]": BLOW / 10, "az [g]": BLOW}
    columns = {name: values + 0.1 * NOISE[n] for n, (name, values) in enumerate(axes.items())}
    path = files.write_csv(tmp_path / "head.csv", {"time_s": TIME} | columns)
    result = rate({"protocol": PEDESTRIAN, "head_zones": [{"zone": "C1", "recording": path}]})
    assert (failed(result), result["items"][ZONE]["value"]) == (["c1.head_x.onset"], None)


def test_a_blow_on_the_centre_line_has_no_lateral_part(headform):
    assert headform(BLOW, shares=(0.6, 0, 0.8))["items"][ZONE]["value"] == pytest.approx(
        HIC_OF_BLOW, rel=0.005
    )


def test_an_unreadable_simulation_costs_only_its_point(tmp_path):
    columns = {"time_s": TIME, "ax [g]": 0 * TIME, "ay [g]": 0 * TIME, "az [g]": BLOW}
    files.write_csv(tmp_path / "r0c0.csv", {name: values[2900:3600] for name, values in columns.items()})
    (tmp_path / "r1c0.csv").write_text("the job was killed")
    result = rate(
        {"protocol": PEDESTRIAN, "head_simulations": {"folder": tmp_path, "pattern": "r{row}c{column}.csv"}}
    )
    assert result["items"]["impact.head"]["score_range"] == [18 * 0.5 / 2, 18 * 1.5 / 2]
    assert "r1c0.csv" in messages(result, "missing")


def legform(tmp_path, table, point, columns):
    path = files.write_csv(tmp_path / "leg.csv", {"time_s": TIME} | columns)
    return rate(
        {
            "protocol": PEDESTRIAN,
            "vehicle": {"leg_points": 3, "upper_leg_points": 3},
            table: [{"point": point, "recording": path}],
        }
    )


@pytest.mark.parametrize("rebound_at_s", [0.04, 0.09])
def test_a_legforms_rebound_is_left_out(tmp_path, rebound_at_s):
    shape = half_sine(1, 0.04) - half_sine(1.4, 0.03, rebound_at_s)
    tops = {"F1": 300, "F2": 280, "F3": 200, "T1": 250, "T2": 220, "T3": 180, "T4": 100}
    columns = {f"{name} [Nm]": top * shape + NOISE[n] for n, (name, top) in enumerate(tops.items())}
    columns["mcl [mm]"] = half_sine(20, 0.055) + half_sine(35, 0.04, 0.1) + 0.02 * NOISE[7]
    items = legform(tmp_path, "leg_tests", "L0", columns)["items"]
    found = [items[f"impact.leg.L0.{name}"]["value"] for name in ("femur_nm", "tibia_nm", "mcl_mm")]
    assert found == pytest.approx([300, 250, 20], rel=0.01)


def test_a_summed_force(tmp_path):
    result = legform(
        tmp_path, "upper_leg_tests", "U0", {"合力 (kN)": half_sine(5.2, 0.03) + 0.005 * NOISE[0]}
    )
    assert result["items"]["impact.upper_leg.U0.force_kn"]["value"] == pytest.approx(5.2, rel=0.005)


def test_load_cells_of_opposite_signs(tmp_path):
    cells = {
        "force_upper [N]": half_sine(3000, 0.03) + NOISE[0],
        "force_lower [N]": half_sine(-2800, 0.03) + NOISE[1],
    }
    result = legform(tmp_path, "upper_leg_tests", "U0", cells)
    assert (failed(result), result["items"]["impact.upper_leg.U0.force_kn"]["value"]) == (
        ["u0.force_upper.opposed"],
        None,
    )

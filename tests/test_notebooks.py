"""What a notebook hands in, and what it does with a result."""

import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest
from support import MPDB, PEDESTRIAN, PROTOCOLS, TRUCK, rate

import safegrade

RUNS = {
    "scenario": ["HCRs", "HCRs", "HCRs", "HPNA-25"],
    "speed_kmh": [40, 45, 50, 30],
    "overlap_pct": [0, 50, 0, None],
    "impact_speed_kmh": [12.5, 0.0, None, 0.0],
}


def driver(**values):
    return rate({"protocol": MPDB, "driver": values})["items"]


@pytest.mark.parametrize(
    "index",
    [
        np.float32(0.8),
        float(np.float32(0.8)),
        np.float64(0.1) * 8,
        0.8000000000000002,
        np.array(0.8),
        1000.8 - 1000,
    ],
)
def test_float_noise_does_not_cross_a_limit(index):
    item = driver(tibia_index=index)["driver.leg_foot.tibia_index"]
    assert (item["value"], item["grade"]) == (0.8, "G")


@pytest.mark.parametrize("deflection", [42.0001, np.float32(42.0001), 42.00000001])
def test_a_true_excess_does(deflection):
    assert driver(chest_deflection_mm=deflection)["driver.chest.chest_deflection_mm"]["grade"] == "A"


@pytest.mark.parametrize("nothing", [float("nan"), np.float32("nan"), pd.NA, np.ma.masked])
def test_nan_is_missing(nothing):
    item = driver(hic15=nothing, hard_contacts=np.int64(0))["driver.head_neck.hic15"]
    assert (item["value"], item["grade_range"]) == (None, ["P", "G"])


@pytest.mark.parametrize(
    "table",
    [
        lambda: pd.DataFrame(RUNS),
        lambda: pd.DataFrame(RUNS).convert_dtypes(),
        lambda: pd.DataFrame(RUNS).astype({"impact_speed_kmh": "float32", "scenario": "category"}),
        lambda: pd.DataFrame(RUNS).set_index(["scenario", "speed_kmh"]),
        lambda: pd.DataFrame(RUNS).rename(columns={"impact_speed_kmh": "碰撞速度 (km/h)"}).iloc[::-1],
        lambda: pd.DataFrame(RUNS).to_dict("records"),
        lambda: pd.DataFrame(RUNS).to_records(index=False),
        lambda: [row for _, row in pd.DataFrame(RUNS).iterrows()],
        lambda: pl.DataFrame(RUNS),
    ],
)
def test_tables(table):
    items = rate({"protocol": TRUCK, "runs": table(), "precheck_passed": np.True_})["items"]
    ids = ("car.HCRs.40kmh-0pct", "car.HCRs.45kmh-50pct", "car.HCRs.50kmh-0pct", "vru.HPNA-25.30kmh")
    assert [items[id]["score"] for id in ids] == [0.1125, 0.15, None, 0.15]  # table 3-5: ω = 0.75


def test_arrays_and_matrices():
    leg = {
        "point": np.int8(0),
        "femur_nm": np.array([300.0, 391, 350]),
        "tibia_nm": pl.Series([300]),
        "mcl_mm": 20,
    }
    bonnet = pd.DataFrame([[500, 800, 500], [1200, 1800, 1200]], index=[1, 0], columns=[-1, 0, 1])
    given = {"protocol": PEDESTRIAN, "vehicle": {"leg_points": 1}, "leg_tests": [leg], "head_grid": bonnet}
    items = rate(given)["items"]
    assert items["impact.leg.L0.femur_nm"]["value"] == 391
    assert items["impact.head"]["score"] == 18 * (1 + 0.75 + 1 + 0.5 + 0 + 0.5) / 6
    depths = np.tile([[100], [200]], (14, 50))
    for grid in (depths, pd.DataFrame(depths)):
        barrier = {"grid": grid, "accept": []}
        items = rate({"protocol": MPDB, "vehicle": {"width_mm": 1800}, "barrier": barrier})["items"]
        assert items["structure_compatibility.sd_mm"]["value"] == pytest.approx(50, abs=0.1)


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_result_survives_pickling(protocol, examples):
    result = safegrade.rate(examples[protocol])
    again = pickle.loads(pickle.dumps(result))
    assert again.to_dict("zh") == result.to_dict("zh")
    assert len(again.figures) == len(result.figures) > 0


def test_a_result_shows_itself_in_jupyter():
    shown = safegrade.rate({"protocol": TRUCK, "vehicle": {"name": "<b>X"}})._repr_html_()
    assert "P … G" in shown
    assert "&lt;b&gt;X" in shown

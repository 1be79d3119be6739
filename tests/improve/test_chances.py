"""Chances against closed forms, and against rating every draw in full."""

import json
from statistics import NormalDist

import pytest
from support import MPDB, PEDESTRIAN, TRUCK, refused
from support.assessments import truck
from support.chances import assert_each_draw_agrees, chances
from support.editions import printed

import safegrade

PHI = NormalDist().cdf


def campaign(**top):
    """25.7 points, where G takes 25.6. HCRs at 60 km/h loses 0.0375 above 5 km/h, and 0.075 above 20."""
    assessment = truck() | top
    for run in [run for run in assessment["runs"] if run["scenario"] in ("HCRm", "HTRs")][:41]:
        run["skipped"] = True
    hit = [run for run in assessment["runs"] if (run["scenario"], run["speed_kmh"]) == ("HCRs", 60)]
    for run in hit:
        run |= {"contact": True, "impact_speed_kmh": 34}  # ω = 0.5 up to 35 km/h, then 0.25
    return assessment


def test_a_condition_follows_the_normal_distribution():
    found = chances(campaign(scatter={"runs.impact_speed_kmh": 2}))
    shares = found["items"]["car.HCRs.60kmh-0pct"]
    assert shares["0.075"] == pytest.approx(PHI(0.5), abs=found["sampling_error"] * 1.5)
    assert found["items"]["car.HCRs"]["4.9125"] == pytest.approx(2 * PHI(0.5) * PHI(-0.5), abs=0.015)
    assert found["items"]["vru"] == {"15": 1}
    assert (found["draws"], found["seed"], found["sampling_error"]) == (10_000, 0, pytest.approx(0.0098))
    assert "independent" in found["messages"][0]


def test_the_grade_and_its_drivers():
    """G is lost if the two runs drop three steps in all: one past 50 km/h, the other past 35."""
    found = chances(campaign(scatter={"runs": {"impact_speed_kmh": "50%"}, "runs.warning_lead_s": 0.01}))
    one, two = PHI(-1 / 17), PHI(-16 / 17)
    assert found["grades"]["A"] == pytest.approx(two**2 + 2 * two * (one - two), abs=0.012)
    assert found["grades"]["G"] == pytest.approx(1 - found["grades"]["A"])
    assert [each["title"].count("HCRs, AEB, 60 km/h") for each in found["drivers"]] == [1, 1]
    assert all(each["if_high"] > each["if_low"] and each["deviation"] == 17 for each in found["drivers"])


def test_a_seed_repeats():
    assessment = campaign(scatter={"runs.impact_speed_kmh": 9})
    first, again, other = (chances(assessment, 500, seed)["items"] for seed in (1, 1, 2))
    assert first == again != other


def test_missing_data_gives_a_range():
    assessment = campaign(scatter={"runs.impact_speed_kmh": 0.01})
    del assessment["runs"][0]
    found = chances(assessment, 200)
    assert (found["grades"]["G"], found["grade_ranges"]["G"], found["grades"]["P"]) == (None, [0, 1], 0)


@pytest.mark.parametrize("repeats", ["worst", "best", "mean"])
def test_the_truck_agrees_with_rating_each_draw(repeats):
    scatter = {"runs.impact_speed_kmh": 6, "runs.target_speed_kmh": 2, "runs.warning_lead_s": "40%"}
    assessment = campaign(scatter=scatter, readings={"repeats": repeats})
    behind = {"scenario": "HCRm", "speed_kmh": 90, "overlap_pct": 0, "target_speed_kmh": 20}
    assessment["runs"] += [behind | {"impact_speed_kmh": speed} for speed in (33, 41)]
    assert_each_draw_agrees(assessment, 25)


@pytest.mark.parametrize(
    ("scatter", "told"),
    [
        ({}, "no default"),
        ({"runs.impact_sped_kmh": 1}, "impact_speed_kmh"),
        ({"runs.speed_kmh": 1}, "cannot scatter"),
        ({"runs.contact": 1}, "cannot scatter"),
        ({"runs.impact_speed_kmh": "2 kN"}, "kN"),
    ],
)
def test_a_scatter_that_cannot_be_used_is_refused(scatter, told):
    with pytest.raises(safegrade.InputError, match=told):
        chances(campaign(scatter=scatter), 100)


def test_a_negative_deviation_is_refused_on_reading():
    assert "no standard deviation" in refused({"protocol": TRUCK, "scatter": {"runs.impact_speed_kmh": -1}})


def test_a_scatter_without_values_says_so():
    assert (
        "changes nothing" in chances(truck() | {"scatter": {"runs.impact_speed_kmh": 1}}, 100)["messages"][-1]
    )


def test_the_command_and_its_report(tmp_path):
    path = tmp_path / "truck.json"
    path.write_text(json.dumps(campaign(scatter={"runs.impact_speed_kmh": "50%"})))
    found = json.loads(printed("chances", path, "--json", "--draws", 2000, "--seed", 7))
    assert (found["seed"], found["draws"], sum(found["grades"].values())) == (7, 2000, pytest.approx(1))
    shown = printed(
        "chances", path, "--draws", 2000, "--seed", 7, "--lang", "zh", "--report", tmp_path / "r.html"
    )
    for text in (shown, (tmp_path / "r.html").read_text(encoding="utf-8")):
        assert "各等级的概率" in text
        assert "独立" in text


def test_a_deviation_may_be_written_with_its_sign():
    found = chances({"protocol": MPDB, "driver": {"hic15": 540}, "scatter": {"driver.hic15": "± 20"}})
    assert found["items"]["driver.head_neck.hic15"]["G"] == pytest.approx(0.841, abs=0.012)


def test_a_folders_name_stands_for_the_table_that_its_rows_join():
    run = {"scenario": "HCRs", "speed_kmh": 40, "overlap_pct": 0, "impact_speed_kmh": 14}
    found = chances({"protocol": TRUCK, "runs": [run], "scatter": {"logs.impact_speed_kmh": 1}})
    assert found["items"]["car.HCRs.40kmh-0pct"]["0.1125"] == pytest.approx(0.841, abs=0.012)


def test_a_grid_of_colours_has_nothing_to_scatter():
    grid = [{"row": 0, "column": 0, "prediction": "green"}]
    found = chances({"protocol": PEDESTRIAN, "head_grid": grid, "scatter": {"head_grid.prediction": "10%"}})
    assert "changes nothing" in found["messages"][-1]


def test_a_share_that_a_spreadsheet_made_a_fraction_is_pointed_out(tmp_path):
    (tmp_path / "scatter.csv").write_text("input,deviation\ndriver.hic15,0.1\n")
    found = chances({"protocol": MPDB, "driver": {"hic15": 540}, "scatter": str(tmp_path / "scatter.csv")})
    assert "If a share was meant" in found["messages"][-1]

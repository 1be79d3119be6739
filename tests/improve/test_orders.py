"""Plans by their size, and around what is locked."""

import json

import pytest
from support import command, improve, rate
from support.assessments import mpdb, pedestrian

import safegrade
from safegrade.rating import load

HIC, DRIVERS_CHEST = "driver.head_neck.hic15", "driver.chest.chest_deflection_mm"
PASSENGERS_HIC, PASSENGERS_CHEST = "passenger.head_neck.hic15", "passenger.chest.chest_deflection_mm"


def car(**top):
    """Table 12: 2 + 2 + 2 + 10 demerits, where A allows 9 and M 19."""
    driver, passenger = {"hic15": 571, "chest_deflection_mm": 42.8}, {"hic15": 566, "chest_deflection_mm": 74}
    return mpdb(driver=driver, passenger=passenger) | top


def two_regions_over():
    """2 + 2 + 2 + 6 demerits: the acetabulum alone, far out, or two of the three that are just over."""
    driver = {"hic15": 571, "chest_deflection_mm": 42.8, "acetabulum_force_kn": 4.1}
    return mpdb(driver=driver, passenger={"hic15": 566})


def changed(plan):
    return {change["id"]: change["after"] for change in plan["changes"]}


def test_the_smallest_plan_may_have_more_changes():
    fewest, smallest = (improve(two_regions_over(), "A", by) for by in ("fewest", "smallest"))
    assert changed(fewest) == {"driver.thigh_hip.acetabulum_force_kn": 3.69}
    assert changed(smallest) == {DRIVERS_CHEST: 42, PASSENGERS_HIC: 560}
    assert (fewest["size"], smallest["size"]) == pytest.approx((0.1, 0.8 / 42.8 + 6 / 566))
    assert (smallest["by"], smallest["smallest"], smallest["minimal"]) == ("smallest", True, False)
    assert safegrade.rate(smallest["assessment"]).grade == "A"


def test_reports_get_both_plans_only_where_they_differ():
    assert len(load(two_regions_over()).advise("A").alternative.changes) == 2
    assert load(car()).advise("A").alternative is None


@pytest.mark.parametrize(
    "lock", ["driver.acetabulum_force_kn", "driver.thigh_hip", "*.acetabulum_force_kn", "DRIVER.thigh_hip"]
)
def test_a_lock_by_key_item_or_pattern(lock):
    plan = improve(two_regions_over(), "A", locked=[lock])
    assert changed(plan) == {DRIVERS_CHEST: 42, PASSENGERS_HIC: 560}
    assert lock in plan["messages"][-1]


def test_locks_can_put_a_grade_out_of_reach():
    assert changed(improve(car(), "A")) == {PASSENGERS_CHEST: 60}
    assert improve(car(locked="passenger.chest"), "A")["status"] == "out_of_reach"


def test_a_misspelt_lock_is_refused():
    with pytest.raises(safegrade.InputError, match=r"Did you mean driver\.hic15"):
        improve(car(locked=["driver.hic51"]))


def test_the_command(tmp_path):
    path = tmp_path / "car.json"
    path.write_text(json.dumps(two_regions_over()))
    done = command("improve", path, "--by", "smallest", "--lock", "passenger", "--json")
    assert changed(json.loads(done.stdout)) == {HIC: 560, DRIVERS_CHEST: 42}


def test_a_questioned_speed_stays_open_in_the_plans_assessment():
    car = pedestrian(upper_leg_tests=[{"point": "U0", "force_kn": 7}])
    car["runs"][0]["v1_kmh"] = 5.5  # in m/s
    plan = load(car).advise().to_dict("en")
    assert plan["changes"]
    assert rate(plan["assessment"])["score_range"] == plan["after"]["score_range"]


def test_a_zone_can_be_locked_where_only_the_plan_goes_by_zones():
    grid = [{"row": 0, "column": column, "prediction": "yellow"} for column in (-1, 0, 1)]
    car = pedestrian(head_grid=grid, head_tests=[point | {"hic15": 2000} for point in _spots(grid)])
    for zone in car["head_zones"]:
        zone["hic15"] = 700
    measured = load(car)
    assert "impact.head.A1" not in measured.result().to_dict()["items"]
    plan = measured.advise(by="smallest", locked=["impact.head.A1"]).to_dict("en")
    assert plan["changes"]
    assert "impact.head.A1" not in [change["id"] for change in plan["changes"]]


def _spots(grid):
    return [{"row": point["row"], "column": point["column"]} for point in grid]

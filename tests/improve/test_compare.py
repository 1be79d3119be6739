import json

import pytest
from support import command
from support.assessments import low_speed, mpdb, pedestrian, truck


@pytest.fixture
def compare(tmp_path):
    def run(a, b, *options):
        for name, assessment in (("a.json", a), ("b.json", b)):
            (tmp_path / name).write_text(json.dumps(assessment))
        return command("compare", "a.json", "b.json", *options, cwd=tmp_path)

    return run


def effects(shown):
    return [(change["id"], change["effect"]) for change in json.loads(shown.stdout)["changes"]]


def test_changed_items_only_with_the_largest_effect_first(compare):
    changed = truck()
    changed["runs"][12] |= {"contact": True, "impact_speed_kmh": 15}  # ω 0.75
    changed["runs"][16] |= {"contact": True, "impact_speed_kmh": 88}  # ω 0
    shown = compare(truck(), changed, "--json")
    assert effects(shown) == [
        ("car", -0.1875),
        ("car.HCRs", -0.1875),
        ("car.HCRs.90kmh-0pct", -0.15),
        ("car.HCRs.70kmh-0pct", -0.0375),
    ]
    assert json.loads(shown.stdout)["score_change"] == -0.1875


def test_effects_are_in_the_units_of_the_final_score(compare):
    changed = pedestrian(upper_leg_tests=[{"point": "U0", "force_kn": 5.5}])
    changed["runs"][1] |= {"contact": True, "impact_speed_kmh": 40}  # 4 points of table 8, times 0.3
    found = dict(effects(compare(pedestrian(), changed, "--json")))
    assert (found["impact.upper_leg.U0"], found["aeb.CPNA-25.40kmh"]) == (-1.5, -1.2)


def test_values_without_points_follow_by_the_bands_that_they_cross(compare):
    shown = compare(mpdb(), mpdb(driver={"hic15": 500, "chest_deflection_mm": 43}), "--json")
    assert effects(shown) == [
        ("driver", 2),
        ("driver.chest", 2),
        ("driver.chest.chest_deflection_mm", None),
        ("driver.head_neck.hic15", None),
    ]


def test_missing_data_is_no_loss_and_other_readings_are_named(compare):
    changed = truck() | {"readings": {"repeats": "best"}}
    del changed["runs"][0]
    content = json.loads(compare(truck(), changed, "--json").stdout)
    assert content["score_change"] is None
    assert {change["effect"] for change in content["changes"]} == {None}
    assert "readings.repeats differs: worst in A, best in B." in content["messages"]


def test_the_order_of_rows_is_no_difference(compare):
    assert "No item differs" in compare(truck(), truck() | {"runs": truck()["runs"][::-1]}).stdout


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_terminal_and_the_page(compare, tmp_path, lang):
    changed = low_speed(vehicle={"name": "<b>v2</b>"})
    changed["runs"][0]["impact_speed_kmh"] = 1.5
    shown = compare(low_speed(), changed, "--report", "out.html", "--lang", lang)
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert "-0.5" in shown.stdout
    assert "-0.5" in page
    assert "&lt;b&gt;v2" in page


def test_two_protocols_and_bad_files_are_refused(compare):
    assert "Compare two of one protocol" in compare(truck(), mpdb()).stderr
    shown = compare(mpdb(driver={"hic15": "x"}), mpdb(driver={"hic51": 1}))
    assert shown.returncode == 2
    assert all(name in shown.stderr for name in ("a.json", "b.json"))

"""A made-up edition's numbers are everywhere, and those that it replaced nowhere."""

import re

import pytest
from support import PEDESTRIAN, files, improve, rate, refused
from support.assessments import pedestrian
from support.editions import all_that_is_said, made_up_edition
from support.runs import log_of, on_from, until

LATER = "ciasi-pedestrian-2099"
SOURCE = """
    from dataclasses import replace
    from fractions import Fraction
    from safegrade.protocols.pedestrian.editions.y2023 import RULES as OLD
    from safegrade.protocols.pedestrian.rules import Scenario, SlidingScale, Treatment

    RULES = replace(
        OLD,
        clauses=replace(OLD.clauses, grid="7.1.2", zones="7.1.3", grade="9", activation="8.2.1"),
        grade_pct=(97, 88, 66, 55),
        least_impact_points=17,
        hic_limits=(610, 940, 1270, 1600),
        hic_tolerance_pct=20,
        too_low_with_few_better=Treatment(times=Fraction(4, 5)),
        tall_ble_mm=835,
        upper_leg=replace(OLD.upper_leg, scales={"force_kn": SlidingScale(Fraction("4.4"), Fraction("5.2"))}),
        scenarios=(*OLD.scenarios, Scenario("CPTA-50", "4.2", "pedestrian", "crossing", 5, {25: 2})),
        aeb_factor=Fraction("0.35"),
        warning_ttc_s=Fraction("2.05"),
        activation_mps2=Fraction("0.65"),
    )
"""


@pytest.fixture(autouse=True)
def later_edition(tmp_path):
    with made_up_edition(tmp_path, "pedestrian", SOURCE):
        yield


def car(**changes):
    """Full marks in 2023, but for a scenario that only the later edition has."""
    assessment = pedestrian(upper_leg_tests=[{"point": "U0", "force_kn": 4.6}], protocol=LATER, **changes)
    assessment["head_zones"][0]["hic15"] = 620
    assessment["runs"].append({"scenario": "CPTA-50", "speed_kmh": 25, "contact": False})
    return assessment


def test_it_scores_by_its_own_numbers():
    result = rate(car())
    scores = {id: result["items"][id]["score"] for id in ("impact.head", "impact.upper_leg", "aeb")}
    # Two of twelve zones are yellow; 4.6 kN is a quarter down its scale; the warning at 2 s is late.
    assert scores == {"impact.head": 17.25, "impact.upper_leg": 2.25, "aeb": 21.35}
    assert (result["max_score"], result["grade"]) == (51.7, "G")
    assert "CPTA-50" in refused(car() | {"protocol": PEDESTRIAN})
    assert "above 835 mm" in refused(car(head_zones=[{"zone": "B1"}], vehicle={"ble_height_mm": 840}))


@pytest.mark.parametrize(("hic15", "factor"), [(762.4, 1), (762.5, 0.75), (940, 0.5 * 4 / 5)])
def test_it_verifies_by_its_own_tables(hic15, factor):
    """610 / 0.8 is 762.5."""
    spot = {"row": 0, "column": 0}
    result = rate(car(head_grid=[spot | {"prediction": "green"}], head_tests=[spot | {"hic15": hic15}]))
    assert result["items"]["impact.head.correction_factor"]["value"] == factor


def test_its_plan_reaches_its_own_limits():
    plan = improve(car())
    assert [change["after"] for change in plan["changes"]] == [2.05]  # 49.85 + 0.35 is above 97 % of 51.7
    assert rate(plan["assessment"])["grade"] == "G+"


def test_a_log_without_a_warning_is_settled_at_its_own_ttc(tmp_path):
    log = log_of(65, [], 50 / 3.6 * 4, 4.5, 15, seed=1)
    path = files.write_csv(tmp_path / "run.csv", until(log | {"warning": on_from(log, 9)}, 2.1))  # TTC 1.9 s
    runs = [{"scenario": "CBLA-50", "function": "fcw", "speed_kmh": 65, "recording": path}]
    ranges = [
        rate({"protocol": id, "runs": runs})["items"]["aeb.CBLA-50-FCW"]["score_range"]
        for id in (PEDESTRIAN, LATER)
    ]
    assert ranges == [[0, 1], [0, 0]]


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_it_says_its_own_numbers(tmp_path, lang):
    silent = car()
    silent["runs"][-2] |= {"warning_ttc_s": None, "warned": False}
    said = all_that_is_said(tmp_path, silent, lang)
    replaced = (
        r"(?<![\d.§])(1\.7|650|1000|1350|1700|850|0\.3(?! ?s)|48(?= (points|分)))(?![\d.])|0\.5 m/s|2023"
    )
    for name, text in said.items():
        assert "2.05" in text, name
        assert not re.search(replaced, re.sub(r"max_dropout_s = 0\.3|width_mm[^#]*#[^#]*", "", text)), name
    for name in ("workbook", "toml"):
        assert all(number in said[name] for number in ("610", "835", "4.4", "0.65", "CPTA-50")), name
    assert re.search(r"51\.7.*97 ?%.*88 ?%.*66 ?%.*55 ?%.*17.*610.*4\.4.*5\.2", said["protocols"])
    assert "0.35" in said["result"]


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_it_cites_its_own_clauses(tmp_path, lang):
    said = " ".join(all_that_is_said(tmp_path, car(), lang).values())
    assert {"7.1.3", "9", "8.2.1"} <= set(re.findall(r"§([\d.]*\d)", said))
    assert not {"3.1.2", "3.1.3", "5", "4.2.1"} & set(re.findall(r"§([\d.]*\d)", said))

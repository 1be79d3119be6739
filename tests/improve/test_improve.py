import io
import json
import random

import openpyxl
import pytest
from support import LOW_SPEED, MPDB, PEDESTRIAN, PROTOCOLS, TRUCK, command, improve, rate
from support.assessments import FULL_MARKS, low_speed, mpdb, pedestrian, truck
from support.shortfalls import SHORT

from safegrade import protocols

BEST = {MPDB: "G", TRUCK: "G", PEDESTRIAN: "G+", LOW_SPEED: "S"}


def texts(advice):
    return [change["text"] for change in advice["changes"]]


def truck_at_the_edge(**hit):
    """42 skipped conditions leave 25.7 of 32, where G takes 25.6."""
    assessment = truck()
    for run in [run for run in assessment["runs"] if run["scenario"] in ("HCRm", "HTRs")][:42]:
        run["skipped"] = True
    assessment["runs"][12] |= {"contact": True, **hit}  # HCRs at 70 km/h
    return assessment


def test_a_plan_is_told_in_engineering_terms():
    advice = improve(mpdb(driver={"chest_deflection_mm": 53.1}))
    assert (advice["grade"], advice["target"], advice["status"]) == ("M", "A", "reachable")
    assert advice["after"]["grade"] == "G"  # 2 demerits
    change = advice["changes"][0]
    assert change["text"] == "Driver, Chest deflection: 53.1 → at most 50 mm"
    assert (change["id"], change["clause"]) == ("driver.chest.chest_deflection_mm", "3.1.2")
    assert (change["before"], change["relation"], change["after"]) == (53.1, "at_most", 50)
    assert advice["assessment"]["driver"]["chest_deflection_mm"] == 50


def test_the_truck_takes_the_nearest_band_that_is_enough():
    # 32 − 42 × 0.15 = 25.7, so the run may lose 0.1: ω = 0.5, which at 70 km/h ends at 40 km/h.
    advice = improve(truck_at_the_edge(impact_speed_kmh=52))
    assert texts(advice) == ["HCRs 70 km/h, 0 %, impact speed: 52 → at most 40 km/h"]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_the_changed_assessment_rates_as_promised_and_keeps_its_readings(protocol, seed):
    chance = random.Random(seed)
    assessment = SHORT[protocol](chance, chance.uniform(0.3, 0.9))
    advice = improve(assessment, BEST[protocol])
    result = rate(advice["assessment"])
    assert (result["grade"], result["score"]) == (BEST[protocol], advice["after"]["score"])
    assert advice["assessment"].get("readings") == assessment.get("readings")


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_measured_values_are_typed_without_loss(tmp_path, protocol):
    path = protocols.write_example(protocol, tmp_path / "example")
    typed = improve(path, "B" if protocol == LOW_SPEED else "P")["assessment"]
    assert '"recording"' not in json.dumps(typed)
    before, after = rate(path), rate(typed)
    scored = [id for id, item in before["items"].items() if item["score"] is not None or item["grade"]]
    assert after["complete"]
    for id in scored:
        assert [after["items"][id][key] for key in ("score", "grade")] == [
            before["items"][id][key] for key in ("score", "grade")
        ], id


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_the_best_grade_needs_nothing_and_a_blank_depends_on_its_data(protocol):
    advice = improve(FULL_MARKS[protocol]())
    assert (advice["status"], advice["changes"], advice["fragile"]) == ("reached", [], [])
    advice = improve({"protocol": protocol})
    assert (advice["status"], advice["changes"]) == ("depends_on_missing", [])


def test_missing_data_is_never_filled_in():
    advice = improve(mpdb(driver={"hic15": None, "chest_deflection_mm": 70}), "G")
    assert advice["status"] == "depends_on_missing"
    assert texts(advice) == ["Driver, Chest deflection: 70 → at most 50 mm"]
    assert "hic15" not in advice["assessment"]["driver"]
    # The legs cost 4 demerits at most, so G can be assured without them.
    advice = improve(mpdb(driver={"tibia_index": None, "chest_deflection_mm": 70}), "G")
    assert (advice["status"], advice["after"]["grade"], advice["changes"][0]["after"]) == (
        "reachable",
        "G",
        42,
    )


def test_a_run_that_could_not_be_measured_stays_open(tmp_path):
    (tmp_path / "cut.csv").write_text(
        "time_s,speed_kmh,range_m\n" + "".join(f"{n / 100},10,{50 - n / 36}\n" for n in range(200))
    )
    assessment = truck()
    assessment["runs"].append(
        {"scenario": "HCRs", "speed_kmh": 10, "overlap_pct": 0, "recording": str(tmp_path / "cut.csv")}
    )
    assert rate(improve(assessment)["assessment"])["score_range"] == [31.85, 32]


def test_without_aeb_the_good_grades_are_out_of_reach():
    assessment = pedestrian(vehicle={"aeb_fitted": False, "aeb_standard": False})
    advice = improve(assessment)
    assert (advice["grade"], advice["status"], advice["assessment"]) == ("A", "out_of_reach", None)


def test_the_impact_gate_comes_before_points():
    zones = [{"zone": f"{row}{n}", "hic15": 1800} for row in "CA" for n in (1, 2, 3)]
    advice = improve(pedestrian(head_zones=zones))  # 12 + 18 points, but impact is below 15
    assert (advice["grade"], advice["after"]["grade"]) == ("P", "A")
    assert [(change["relation"], change["after"]) for change in advice["changes"]] == [("below", 650)]


def test_a_sliding_scale_is_asked_for_no_more_than_is_needed():
    zones = [{"zone": f"{row}{n}", "hic15": 1200} for row in "CA" for n in (1, 2, 3)]
    advice = improve(pedestrian(head_zones=zones, upper_leg_tests=[{"point": "U0", "force_kn": 6.5}]), "G+")
    assert texts(advice) == [
        "U0, Sum of forces: 6.5 → at most 5.999 kN"
    ]  # any score at all lifts the bar on G


def test_a_leak_goes_first_and_a_bus_takes_its_cheapest_alternative():
    bus = {"current": "dc", "voltage_dc_v": 300, "energy_j": 5, "ipxxb": False, "isolation_ohm_per_v": 90}
    post = {"findings": ["fuel_leak"], "fuel": {"impact_g": 40}, "high_voltage": {"buses": [bus]}}
    advice = improve(mpdb(post_crash=post))
    assert [(change["before"], change["after"]) for change in advice["changes"]] == [(40, 28), (90, 100)]


def test_skipped_conditions_are_run_only_when_nothing_else_will_do():
    assessment = truck_at_the_edge(impact_speed_kmh=3)
    assessment["runs"][0]["skipped"] = True
    advice = improve(assessment)
    assert "skipped → run it" in texts(advice)[0]
    assert len(advice["changes"]) == 1
    assert sum(run.get("skipped", False) for run in advice["assessment"]["runs"]) == 43
    assert rate(advice["assessment"])["grade"] == "G"


def test_invalid_trials_stay_out_and_failed_ones_are_mended():
    assessment = low_speed()
    for run in assessment["runs"][:28]:
        run |= {"braked": False, "impact_speed_kmh": run["speed_kmh"]}  # 14 conditions lose 2 points each
    assessment["runs"].insert(
        0, assessment["runs"][0] | {"braked": True, "impact_speed_kmh": 0, "valid": False}
    )
    advice = improve(assessment)
    assert (advice["score"], len(advice["changes"]), advice["after"]["score"]) == (72, 2, 75)
    assert advice["assessment"]["runs"][0]["valid"] is False


def test_fragile_is_near_a_limit_and_decisive():
    near = {"chest_deflection_mm": 49, "hic15": 550, "tibia_index": 0.79, "neck_shear_kn": 1.7}
    advice = improve(mpdb(driver=near))  # 2 demerits; only the chest can make that more than 4
    assert [
        (each["id"], each["limit"], each["margin_pct"], each["grade_range"]) for each in advice["fragile"]
    ] == [("driver.chest.chest_deflection_mm", 50, 2, ["M", "M"])]
    assert improve(mpdb(driver={"chest_deflection_mm": 47.4}))["fragile"] == []


def test_fragile_in_the_other_protocols():
    assert [each["limit"] for each in improve(truck_at_the_edge(impact_speed_kmh=39))["fragile"]] == [40]
    assessment = pedestrian(upper_leg_tests=[{"point": "U0", "force_kn": 5.9}])
    assessment["runs"][-1]["warning_ttc_s"] = 1.75
    found = {each["id"]: (each["limit"], each["grade_range"][0]) for each in improve(assessment)["fragile"]}
    assert found == {"impact.upper_leg.U0.force_kn": (5.999, "A"), "aeb.CBLA-50-FCW.65kmh": (1.7, "G")}
    assessment = low_speed()
    for run in assessment["runs"][:16]:
        run["skipped"] = True  # 76 points
    for trial in assessment["parking"][:2]:
        trial |= {"exited": False, "gear_changes": 3, "rear_gap_m": 0.104}
    assessment["parking"][1]["rear_gap_m"] = 0.05
    assert [each["id"] for each in improve(assessment)["fragile"]] == [
        "parking.parallel-front.position.rear_gap_m"
    ]


def test_the_command_and_the_reports(tmp_path):
    path = tmp_path / "a.json"
    path.write_text(json.dumps(mpdb(driver={"chest_deflection_mm": 53.1, "hic15": 690})))
    shown = command("improve", path, "--to", "g")
    assert shown.returncode == 0
    assert "53.1 → at most 50 mm" in shown.stdout
    assert "不大于 50 mm" in command("improve", path, "--lang", "zh").stdout
    assert json.loads(command("improve", path, "--json").stdout)["assessment"]["protocol"] == MPDB
    refusal = command("improve", path, "--to", "S")
    assert (refusal.returncode, refusal.stdout) == (2, "")
    assert "--to" in refusal.stderr
    command("rate", path, "--report", tmp_path / "r.html", "--report", tmp_path / "r.xlsx")
    book = openpyxl.load_workbook(io.BytesIO((tmp_path / "r.xlsx").read_bytes()))
    for report in ((tmp_path / "r.html").read_text(encoding="utf-8"), str(list(book.active.values))):
        assert "53.1 → at most 50 mm" in report
        assert "690 is 1.4 % from the limit of 700" in report

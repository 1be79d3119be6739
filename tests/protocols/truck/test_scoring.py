import pytest
from support import TRUCK, messages, rate, refused
from support.assessments import truck


def one(*runs, **more):
    result = rate({"protocol": TRUCK, "runs": list(runs), **more})
    return next(item for item in result["items"].values() if item["source"]), result


def test_the_conditions_sum_to_17_and_15():
    result = rate(truck())
    assert (result["complete"], result["score"], result["grade"]) == (True, 32, "G")
    totals = {"car": 17, "car.HCRs": 5.1, "car.HCRm": 3.9, "car.HCRb": 2.9, "car.HTRs": 5.1, "vru": 15}
    totals |= {"vru.HPNCO-50": 1.8, "vru.HBLA-25": 1.2, "vru.HPLA-25-FCW": 1.35, "vru.HBNA-50": 1.35}
    assert {id: (result["items"][id]["score"], result["items"][id]["max_score"]) for id in totals} == {
        id: (n, n) for id, n in totals.items()
    }
    assert sum(id.count(".") == 2 for id in result["items"]) == len(truck()["runs"]) == 207


@pytest.mark.parametrize(
    ("scenario", "speed", "steps"),
    [
        ("HCRs", 90, {5: 1, 30: 0.75, 55: 0.5, 80: 0.25}),
        ("HTRs", 25, {5: 1, 15: 0.5}),
        ("HCRm", 60, {25: 1, 35: 0.75, 45: 0.5, 55: 0.25}),
        ("HPNA-75", 30, {2: 1, 10: 0.5, 20: 0.25}),
        ("HPLA-50", 60, {7: 1, 15: 0.75, 25: 0.5, 35: 0.25}),
        ("HBLA-25", 30, {17: 1, 25: 0.25}),
    ],
)
def test_factors_on_and_above_each_edge(scenario, speed, steps):
    def factor(impact):
        return (
            one({"scenario": scenario, "speed_kmh": speed, "overlap_pct": 0, "impact_speed_kmh": impact})[0][
                "score"
            ]
            / 0.15
        )

    assert [factor(edge) for edge in steps] == pytest.approx(list(steps.values()))
    assert [factor(edge + 0.001) for edge in steps] == pytest.approx([*list(steps.values())[1:], 0])


@pytest.mark.parametrize(
    ("small", "large", "score", "grades"), [(40, 2, 25.6, "GA"), (60, 3, 22.4, "AM"), (80, 4, 19.2, "MP")]
)
def test_grade_edges_are_exact(small, large, score, grades):
    assessment = truck()
    standing = [run for run in assessment["runs"] if run["scenario"] in ("HCRs", "HCRm", "HTRs")]
    for run in (
        standing[:small] + [run for run in assessment["runs"] if run["scenario"] == "HPNCO-50"][:large]
    ):
        run["skipped"] = True
    assert (rate(assessment)["score"], rate(assessment)["grade"]) == (score, grades[0])
    standing[-1] |= {"contact": True, "impact_speed_kmh": 6}
    assert rate(assessment)["grade"] == grades[1]
    assert "0.0375 more" in rate(assessment)["why"][0]


HCRB = {
    "scenario": "HCRb",
    "speed_kmh": 80,
    "overlap_pct": 100,
    "gap_m": 30,
    "target_decel_mps2": 6,
    "contact": True,
}


def test_hcrb_and_its_switch():
    item, result = one(HCRB | {"impact_speed_kmh": 40.3, "target_speed_kmh": 35.3})
    assert (item["value"], item["score"]) == (5, 0.25)
    assert [(each["id"], each["alternative"], each["score"]) for each in result["readings"]] == [
        ("hcrb_speed", "absolute", 0.125)
    ]
    assert "target_speed_kmh" in refused({"protocol": TRUCK, "runs": [HCRB | {"impact_speed_kmh": 40}]})


@pytest.mark.parametrize(
    ("run", "score"),
    [
        ({"warning_lead_s": 0.8, "warning_modes": ["haptic", "visual"]}, 0.15),
        ({"warning_lead_s": 0.799, "warning_modes": "acoustic+haptic+visual"}, 0),
        ({"warning_lead_s": 2, "warning_modes": "acoustic+acoustic"}, 0),
        ({"warning_lead_s": 2, "warning_modes": "声学＋光学", "warning_distinct": False}, 0),
        ({"warned": False}, 0),
        ({"warning_lead_s": 2}, None),
    ],
)
def test_fcw(run, score):
    assert one({"scenario": "HBLA-25", "function": "fcw", "speed_kmh": 50} | run)[0]["score"] == score


def test_repeats_invalid_and_skipped_runs():
    shape = {"scenario": "HPFA-50", "speed_kmh": 50}
    runs = [
        shape | {"contact": False},
        shape | {"impact_speed_kmh": 12},
        shape | {"impact_speed_kmh": 45, "valid": False},
        shape | {"skipped": True},
    ]
    assert [one(*runs, readings={"repeats": how})[0]["score"] for how in ("worst", "best", "mean")] == [
        0.075,
        0.15,
        0.1125,
    ]
    assert one(*reversed(runs))[0]["score"] == 0.075
    assert one(*runs[2:])[0]["score"] == 0
    assert "no valid run" in messages(rate({"protocol": TRUCK, "runs": runs[2:3]}), "missing")


def test_the_precheck():
    failed = rate(truck() | {"precheck_passed": False})
    assert (failed["grade"], failed["score"]) == ("unrated", 32)
    absent = rate(truck() | {"precheck_passed": None})
    assert (absent["grade"], absent["complete"], absent["warnings"][0]["id"]) == (
        "G",
        True,
        "precheck_passed",
    )


def test_the_column_that_table_3_10_lacks_warns():
    assert "table 3-10" in messages(
        one({"scenario": "HPLA-25", "speed_kmh": 55, "impact_speed_kmh": 20})[1], "warnings"
    )
    assert "table 3-10" not in messages(
        one({"scenario": "HPLA-25", "speed_kmh": 55, "contact": False})[1], "warnings"
    )


@pytest.mark.parametrize(
    ("run", "told"),
    [
        ({"scenario": "HCRm", "speed_kmh": 25, "overlap_pct": 0}, "speed_kmh: 25 is no test condition"),
        ({"scenario": "HCRs", "speed_kmh": 25}, "overlap_pct is needed"),
        ({"scenario": "HPNA-25", "speed_kmh": 25, "overlap_pct": 50}, "does not apply"),
        ({"scenario": "HCRs", "speed_kmh": 50, "function": "fcw"}, "function: fcw is no test condition"),
        ({"scenario": "HPNA-25", "speed_kmh": 25, "contact": False, "impact_speed_kmh": 9}, "contact is no"),
        ({"scenario": "HPNA-25", "speed_kmh": 25, "impact_speed_kmh": 90}, "far above"),
    ],
)
def test_bad_rows(run, told):
    error = refused({"protocol": TRUCK, "runs": [run]})
    assert "runs, row 1" in error
    assert told in error


def test_a_target_speed_unlike_its_condition_warns():
    run = {
        "scenario": "HCRm",
        "speed_kmh": 50,
        "overlap_pct": 0,
        "impact_speed_kmh": 40,
        "target_speed_kmh": 40,
    }
    assert "this condition has 20 km/h" in messages(one(run)[1], "warnings")


@pytest.mark.parametrize(
    "run",
    [
        {"scenario": "HCRb", "gap_m": 12, "target_decel_mps2": 2, "target_speed_kmh": 50},
        {"scenario": "HCRm"},  # the relative speed, typed as the truck's
    ],
)
def test_an_impact_below_the_targets_speed_is_open_until_accepted(run):
    run |= {"speed_kmh": 50, "overlap_pct": 0, "impact_speed_kmh": 12}
    item, result = one(run)
    assert (item["value"], item["score_range"]) == (None, [0, item["max_score"]])
    assert [(check["id"], check["status"]) for check in result["checks"]] == [
        ("impact_below_target", "failed")
    ]
    assert 'accept = ["impact_below_target"]' in messages(result, "missing")

    item, result = one(run | {"accept": ["impact_below_target"]})
    assert (item["value"], item["score"]) == (0, item["max_score"])
    assert result["checks"][0]["status"] == "accepted"
    assert "only because it was accepted" in messages(result, "warnings")


def test_accepting_a_check_that_did_not_fail_warns():
    run = {"scenario": "HCRs", "speed_kmh": 50, "overlap_pct": 0, "contact": False, "accept": "impact_bellow"}
    assert "no check named impact_bellow" in messages(one(run)[1], "warnings")

import pytest
from support import messages, rate, refused
from support.assessments import pedestrian

HIC = {"G": 400, "Y": 850, "O": 1200, "B": 1520, "R": 2500}
NAMES = {
    "G": "green",
    "Y": "yellow",
    "O": "orange",
    "B": "brown",
    "R": "red",
    "g": "default-green",
    "r": "default-red",
}


def item(id, **changes):
    return rate(pedestrian(**changes))["items"][id]


def grid(predicted, tested=""):
    """One letter for each point; the first points are tested."""
    spots = [{"row": n // 20, "column": n % 20} for n in range(len(predicted))]
    return {
        "head_grid": [
            spot | {"prediction": NAMES[letter]} for spot, letter in zip(spots, predicted, strict=True)
        ],
        "head_tests": [spot | {"hic15": HIC[letter]} for spot, letter in zip(spots, tested, strict=False)],
    }


def test_table_1():
    hics = (649.99, 650, 999.99, 1000, 1349.99, 1350, 1699.99, 1700)
    scores = [
        item("impact.head", head_grid=[{"row": 0, "column": 0, "prediction": hic}])["score"] for hic in hics
    ]
    assert scores == [18, 13.5, 13.5, 9, 9, 4.5, 4.5, 0]


@pytest.mark.parametrize(
    ("predicted", "accepted", "refuted"),
    [
        ("G", [722.21], [722.22]),
        ("Y", [590.91, 1111.1], [590.9, 1111.11]),
        ("O", [909.09, 1499.99], [909.08, 1500]),
        ("B", [1227.27, 1888.88], [1227.26, 1888.89]),
        ("R", [1545.45], [1545.44]),
    ],
)
def test_table_2(predicted, accepted, refuted):
    def stands(hic):
        tables = grid(predicted + "GGGG", "GGGGG")
        tables["head_tests"][0]["hic15"] = hic
        return item("impact.head.correction_factor", **tables)["value"] == 1

    assert all(map(stands, accepted))
    assert not any(map(stands, refuted))


@pytest.mark.parametrize(
    ("predicted", "tested", "factor"),
    [
        ("GGGG", "YYYY", 0.75),
        ("OOOO", "YYOO", 1.25),
        ("O" * 10, "G" * 9 + "B", 1.25),  # exactly 10 % worse
        ("O" * 10, "G" * 8 + "BB", (1.7 + 1) / 2),
        ("O" * 10, "G" * 7 + "BBB", (1.55 + 1) / 2),  # exactly 30 %
        ("O" * 10, "G" * 6 + "BBBB", None),
        ("O" * 10, "R" * 5 + "OOOOY", 0.55 * 2 / 3),
        ("O" * 10, "R" * 6 + "OOYY", 0.5 / 2),
        ("O" * 10, "R" * 7 + "YYY", 0.45 / 2),
        ("O" * 10, "R" * 6 + "YYYY", None),
        ("RR", "RR", 1),
        ("RR", "RB", 1.25),
    ],
)
def test_table_3(predicted, tested, factor):
    result = rate(pedestrian(**grid(predicted, tested)))
    assert result["items"]["impact.head.correction_factor"]["value"] == pytest.approx(factor)
    if factor is None:
        assert (result["items"]["impact.head"]["score"], result["complete"]) == (18, True)
        assert "zone method" in messages(
            rate(pedestrian(**grid(predicted, tested), head_zones=[])), "missing"
        )
    else:
        mean = sum("RBOYG".index(letter) for letter in predicted) / 4 / len(predicted)
        assert result["items"]["impact.head"]["score"] == pytest.approx(18 * mean * factor, abs=5e-4)


def test_the_published_headform_example():
    tables = grid("G" * 129 + "g" * 15 + "r" * 79, "YYGGGGG")
    tables["head_grid"] += [
        {"row": 30, "column": n, "prediction": "blue", "blue_zone": "a"} for n in range(9)
    ]
    tables["head_tests"].append({"row": 30, "column": 4, "hic15": 1400})
    # The published 144 predicted points are all corrected, so the default green ones become predictions.
    for point in tables["head_grid"][129:144]:
        point["prediction"] = "green"
    result = rate(pedestrian(**tables))
    assert (
        result["items"]["impact.head.correction_factor"]["value"],
        result["items"]["impact.head"]["score"],
    ) == (0.929, 10.554)
    assert item("impact.head", **tables, readings={"correction_factor": "exact"})["score"] == 10.549


def test_defaults_are_not_corrected_and_the_score_is_capped():
    assert item("impact.head", **grid("Gggr", "Y"))["score"] == 18 * 2.75 / 4
    assert item("impact.head", **grid("OGGGGGGG", "G"))["score"] == 18


def test_an_unverified_prediction_and_an_untested_blue_zone():
    result = rate(pedestrian(**grid("GY")))
    assert (result["items"]["impact.head"]["score"], result["complete"]) == (15.75, True)
    assert "unverified" in messages(result, "warnings")
    tables = {"head_grid": [*grid("G")["head_grid"], {"row": 1, "column": 0, "prediction": "blue"}]}
    assert item("impact.head", **tables)["score_range"] == [9, 18]


def test_the_grid_as_a_matrix(tmp_path):
    (tmp_path / "grid.csv").write_text(
        "发动机罩\n行\\列;1;0;-1\n1;绿色;蓝色 a;Blue(A)\n0;;1200,5;默认红色\n", encoding="gbk"
    )
    inline = [["", 1, 0, -1], [1, "green", "blue a", "blue a"], [0, "", 1200.5, "default-red"]]
    for matrix in (tmp_path / "grid.csv", inline):
        found = item("impact.head", head_grid=matrix, head_tests=[{"row": 1, "column": -1, "hic15": 800}])
        assert found["score"] == pytest.approx(18 * (1 + 0.75 + 0.75 + 0.5) / 5)


def test_zones():
    zones = [{"zone": f"{row}{n}", "hic15": 500} for row in "CA" for n in (2, 3)] + [
        {"zone": "A1", "hic15": 2000}
    ]
    zones += [
        {"zone": "C1", "hic15": 1200, "extra_hic15": 500, "extra_subzones": 1},
        {"zone": "A6", "extra_hic15": 800, "extra_subzones": 2},
    ]
    items = rate(pedestrian(head_zones=zones))["items"]
    assert [items[f"impact.head.{zone}"]["score"] for zone in ("C1", "C6", "A1", "A6")] == [2.5, 2.5, 0, 1.5]
    assert items["impact.head"]["score"] == 14.438  # 38.5 of 48
    cyclists = [{"zone": f"B{n}", "hic15": 1200} for n in (1, 2, 3)]
    assert (
        item("impact.head", head_zones=zones + cyclists, vehicle={"ble_height_mm": 850})["score"] == 13.35
    )  # 44.5 of 60
    assert not rate(pedestrian(vehicle={"ble_height_mm": 850}))["complete"]
    assert not rate(pedestrian(vehicle={"symmetric": False}))["complete"]


def test_the_published_upper_legform_example():
    tests = [
        {"point": point, "force_kn": force} for point, force in (("U0", 5.26), ("U-2", 6.8), ("U-4", 4.89))
    ]
    items = rate(pedestrian(upper_leg_tests=tests, vehicle={"upper_leg_points": 9}))["items"]
    row = [item for id, item in items.items() if id.startswith("impact.upper_leg.") and id.count(".") == 2]
    assert [each["score"] for each in row] == [1, 0, 0, 0, 0.74, 0, 0, 0, 1]
    assert (items["impact.upper_leg"]["score"], row[4]["colour"]) == (0.913, "orange")
    assert (row[-1]["why"], row[1]["why"]) == (
        "From its mirror U-4.",
        "From the worse of its neighbours: U-4, U-2.",
    )


@pytest.mark.parametrize(
    ("femur", "tibia", "mcl", "score", "colour"),
    [
        (382, 345, 25, 1, "green"),
        ([300, 404.5], 345, 25, 0.833, "yellow"),
        (427, "300; -367.5", 25, 0.5, "orange"),
        (427, 390, 26.25, 0.25, "brown"),
        (427, 390, 30, 0, "red"),
    ],
)
def test_apli(femur, tibia, mcl, score, colour):
    found = item(
        "impact.leg.L0", leg_tests=[{"point": "L0", "femur_nm": femur, "tibia_nm": tibia, "mcl_mm": mcl}]
    )
    assert (found["score"], found["colour"]) == (score, colour)


def test_a_point_tested_twice_and_a_wide_gap():
    tests = [{"point": "U+1", "force_kn": force} for force in (5.1, 5.5)]
    result = rate(pedestrian(upper_leg_tests=tests, vehicle={"upper_leg_points": 7}))
    assert result["items"]["impact.upper_leg"]["score"] == 1.5
    assert "U-3, U-2, U+2, U+3" in messages(result, "warnings")


@pytest.mark.parametrize(
    ("scenario", "speed", "steps"),
    [
        ("CPNA-25", 40, {38: 4, 28: 3, 18: 2, 8: 1}),
        ("CBLA-50", 45, {28: 3, 18: 2, 8: 1}),
        ("CPLA-25", 55, {28: 3, 18: 1.5}),
        ("CSFA-50", 60, {28: 3, 18: 1.5}),
    ],
)
def test_the_two_scales(scenario, speed, steps):
    def points(v3):
        run = {
            "scenario": scenario,
            "speed_kmh": speed,
            "v1_kmh": speed + 0.3,
            "impact_speed_kmh": round(speed + 0.3 - v3, 6),
        }
        return item(f"aeb.{scenario}.{speed}kmh", runs=[run])["score"]

    assert [points(edge) for edge in steps] == list(steps.values())
    assert [points(edge - 0.001) for edge in steps] == [*list(steps.values())[1:], 0]


def test_other_aeb_rules():
    def run(**row):
        return item(f"aeb.{row['scenario']}{'-FCW' * ('function' in row)}.{row['speed_kmh']}kmh", runs=[row])

    assert run(scenario="CPLA-25", speed_kmh=35, contact=False)["value"] == 30
    assert run(scenario="CPNA-25", speed_kmh=20, v1_kmh=29, contact=False)["score"] == 2
    assert run(scenario="CSFtap-50", speed_kmh=15, contact=True)["score"] == 0
    assert [
        run(scenario="CBLA-50", speed_kmh=65, function="fcw", warning_ttc_s=ttc)["score"]
        for ttc in (1.7, 1.699)
    ] == [1, 0]
    unfitted = rate(pedestrian(runs=[], vehicle={"aeb_fitted": False, "aeb_standard": None}))
    assert (unfitted["complete"], unfitted["score"], unfitted["grade"]) == (True, 30, "A")


def with_impact(zones, force, **changes):
    """The headform earns 3 for each of the zone pairs that is green, the upper legform 3 × (6 − force)."""
    tests = [
        {"zone": zone, "hic15": 500 if n < zones else 2000}
        for n, zone in enumerate(["C1", "C2", "C3", "A1", "A2", "A3"])
    ]
    return pedestrian(head_zones=tests, upper_leg_tests=[{"point": "U0", "force_kn": force}], **changes)


@pytest.mark.parametrize(
    ("zones", "force", "fitted", "score", "grades"),
    [
        (2, 5, True, 36, ("G+", "G")),
        (2, 5.8, True, 33.6, ("G", "A")),
        (6, 5.4, False, 28.8, ("A", "M")),
        (4, 5, False, 24, ("M", "P")),
        (1, 5, True, 33, ("A", "P")),
    ],
)
def test_grade_edges_and_the_gate(zones, force, fitted, score, grades):
    vehicle = {"aeb_fitted": fitted, "aeb_standard": fitted}
    on, below = (rate(with_impact(zones, round(each, 3), vehicle=vehicle)) for each in (force, force + 0.001))
    assert (on["score"], on["grade"], below["grade"]) == (score, *grades)
    assert ("below 15" in below["why"][0]) == (score == 33)


def test_the_conditions_of_the_top_grades():
    assert (rate(pedestrian())["score"], rate(pedestrian())["grade"]) == (48, "G+")
    silent = pedestrian()
    silent["runs"][-1]["warning_ttc_s"] = 1
    for assessment, grade, why in (
        (pedestrian(vehicle={"aeb_standard": False}), "G", "not standard"),
        (silent, "G", "CBLA-50-FCW"),
        (with_impact(6, 6), "A", "Upper legform scores 0"),
    ):
        assert rate(assessment)["grade"] == grade
        assert why in rate(assessment)["why"][0]
    assert [(each["id"], each["grade"]) for each in rate(silent)["readings"]] == [("fcw_scenario", "G+")]
    assert rate(pedestrian(vehicle={"aeb_standard": None}))["grade_range"] == ["G", "G+"]


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        (
            grid("G") | {"head_tests": [{"row": 5, "column": 5, "hic15": 1}]},
            "head_tests, row 1: The point at row 5, column 5",
        ),
        (
            {"head_grid": grid("G")["head_grid"] * 2},
            "head_grid, row 2: The point at row 0, column 0 is a duplicate",
        ),
        ({"vehicle": {"leg_points": 12}}, "vehicle.leg_points: 12 is even"),
        (
            {"leg_tests": [{"point": "L+2", "mcl_mm": 1}]},
            "leg_tests, row 1, point: L+2 is outside L-1 to L+1",
        ),
        (
            {"head_zones": [{"zone": "C1", "extra_hic15": 1, "extra_subzones": 5}]},
            "row 1, extra_subzones: Zone C1 has 4",
        ),
        ({"head_zones": [{"zone": "B1", "hic15": 1}]}, "has no zone B1"),
        (
            {"runs": [{"scenario": "CPFOA-50", "speed_kmh": 60}]},
            "runs, row 1, speed_kmh: 60 is no test condition",
        ),
    ],
)
def test_bad_input_names_the_row(changes, told):
    assert told in refused(pedestrian(**changes))


def test_many_open_tests_may_still_call_for_the_zone_method():
    zones = [{"zone": f"{row}{n}", "hic15": 2000} for row in "CA" for n in (1, 2, 3)]
    tested = grid("O" * 5 + "g" * 15, "RRRYY")
    assert rate(pedestrian(**tested, head_zones=zones))["grade"] == "P"
    tested["head_tests"] = [test | {"hic15": None} for test in tested["head_tests"]]
    assert rate(pedestrian(**tested, head_zones=zones))["grade_range"] == ["P", "G+"]


@pytest.mark.parametrize(("subzones", "warns"), [(3, False), (4, True)])
def test_a_makers_test_that_hides_the_labs_warns(subzones, warns):
    zones = [{"zone": "C1", "hic15": 2000, "extra_hic15": 500, "extra_subzones": subzones}]
    assert ("counts for nothing" in messages(rate(pedestrian(head_zones=zones)), "warnings")) == warns


@pytest.mark.parametrize(("v1", "warns"), [(43, False), (60, True)])
def test_a_typed_speed_far_from_its_condition_warns(v1, warns):
    runs = [{"scenario": "CPNA-25", "speed_kmh": 40, "v1_kmh": v1, "impact_speed_kmh": 22}]
    assert ("v1_kmh is" in messages(rate(pedestrian(runs=runs)), "warnings")) == warns

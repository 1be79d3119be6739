"""Values that a recording only bounds, and rows that are invalid."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest
from support import improve, messages, rate
from support.assessments import pedestrian

from safegrade.core.text import verbatim
from safegrade.core.value_range import ValueRange
from safegrade.rating import load

ORDER = ["P", "M", "A", "G", "G+"]


def bounded(assessment, *cuts):
    """The result where each cut, (table, row, field, least, most), stands in for a value."""
    measured = load(assessment)
    inputs = measured.inputs
    for table, number, name, *ends in cuts:
        rows = list(getattr(inputs, table))
        known = ValueRange(*(None if end is None else Fraction(str(end)) for end in ends))
        row = rows[number].without([name], verbatim("clipped"))
        rows[number] = replace(row, bounds={**row.bounds, name: known})
        inputs = replace(inputs, **{table: tuple(rows)})
    return replace(measured, inputs=inputs).result().to_dict()


@pytest.mark.parametrize(("least", "points"), [(300, [0, 4]), (1000, [0, 2]), (1699, [0, 1]), (1700, [0, 0])])
def test_at_least_can_assure_red_but_never_green(least, points):
    result = bounded(pedestrian(), ("head_zones", 0, "hic15", least, None))
    item = result["items"]["impact.head.C1"]
    assert (item["score_range"], item["value"], item["value_range"]) == (points, None, [least, None])
    assert "clipped" in messages(result, "missing")


@pytest.mark.parametrize(("least", "head"), [(700, [13.5, 18]), (1000, [13.5, 15.75]), (1700, [13.5, 13.5])])
def test_a_bound_goes_through_the_correction_factor(least, head):
    """Of four green points, three test green. The factor is (3 + the last one's points) / 4."""
    spots = [{"row": 0, "column": n} for n in range(4)]
    grid, tests = ([spot | each for spot in spots] for each in ({"prediction": "green"}, {"hic15": 500}))
    result = bounded(pedestrian(head_grid=grid, head_tests=tests), ("head_tests", 3, "hic15", least, None))
    assert result["items"]["impact.head"]["score_range"] == head


def test_a_bounded_simulation_and_a_bounded_blue_zone():
    grid = [{"row": 0, "column": 0, "prediction": 500}, {"row": 0, "column": 1, "prediction": "blue"}]
    assessment = pedestrian(head_grid=grid, head_tests=[{"row": 0, "column": 1, "hic15": 500}])
    result = bounded(
        assessment, ("head_grid", 0, "prediction", 1400, None), ("head_tests", 0, "hic15", 700, 1100)
    )
    assert result["items"]["impact.head"]["score_range"] == [9 * 0.5, 9 * (0.25 + 0.75)]
    assert result["items"]["impact.head.r0c0"]["value_range"] == [1400, None]


@pytest.mark.parametrize(
    ("least", "points", "grades"), [(5.25, [0, 2.25], ["A", "G+"]), (6, [0, 0], ["A", "A"])]
)
def test_a_clipped_load(least, points, grades):
    result = bounded(pedestrian(), ("upper_leg_tests", 0, "force_kn", least, None))
    assert (result["items"]["impact.upper_leg"]["score_range"], result["grade_range"]) == (points, grades)
    assert result["items"]["impact.upper_leg.U0.force_kn"]["value_range"] == [least, None]


@pytest.mark.parametrize(
    ("ends", "v3", "points"),
    [((10, 25), [15, 30], [1, 3]), ((13, 20), [20, 27], [2, 2]), ((33, None), [None, 7], [0, 0])],
)
def test_a_bounded_impact_speed(ends, v3, points):
    runs = [{"scenario": "CPNA-25", "speed_kmh": 40, "contact": True, "impact_speed_kmh": 1}]
    item = bounded(pedestrian(runs=runs), ("runs", 0, "impact_speed_kmh", *ends))["items"][
        "aeb.CPNA-25.40kmh"
    ]
    assert (item["value_range"], item["score_range"]) == (v3, points)


@pytest.mark.parametrize("seed", range(25))
def test_the_truth_lies_within_the_range(seed):
    chance = random.Random(seed)
    grid = [{"row": 0, "column": n, "prediction": chance.randint(400, 2000)} for n in range(12)]
    tests = [
        {"row": 0, "column": n, "hic15": round(grid[n]["prediction"] * chance.uniform(0.6, 1.5))}
        for n in range(8)
    ]
    assessment = pedestrian(head_grid=grid, head_tests=tests)
    cuts = [
        (
            table,
            n,
            name,
            round(rows[n][name] * chance.uniform(0.5, 1)),
            chance.choice([None, rows[n][name] + 99]),
        )
        for table, rows, name in (("head_tests", tests, "hic15"), ("head_grid", grid, "prediction"))
        for n in chance.sample(range(len(rows)), chance.randint(0, 6))
    ]
    truth, result = rate(assessment), bounded(assessment, *cuts)
    assert result["score_range"][0] <= truth["score"] <= result["score_range"][1]
    worst, best = map(ORDER.index, result["grade_range"])
    assert worst <= ORDER.index(truth["grade"]) <= best


def test_an_invalid_row_is_neither_measured_nor_scored(tmp_path):
    (tmp_path / "spoilt.csv").write_text("not a recording")
    spoilt, spot = {"valid": False, "recording": tmp_path / "spoilt.csv"}, {"row": 0, "column": 0}
    zones = pedestrian(upper_leg_tests=[{"point": "U0", "force_kn": 5.9}], vehicle={"aeb_standard": False})
    zones["head_zones"] += [{"zone": "C1", "hic15": 3000, "valid": False}, {"zone": "C6"} | spoilt]
    zones["leg_tests"] += [{"point": "L+1", "mcl_mm": 40, "valid": False}, {"point": "L+9"} | spoilt]
    tests = [spot | {"hic15": 3000, "valid": False}, spot | spoilt, spot | {"hic15": 500}]
    for assessment in (zones, zones | {"head_grid": [spot | {"prediction": "green"}], "head_tests": tests}):
        result = rate(assessment)
        assert (result["score"], result["complete"], result["warnings"]) == (45.3, True, [])
        assert len(improve(assessment)["changes"]) == 1


def test_a_verification_point_with_only_an_invalid_test_warns():
    spots = [{"row": 0, "column": n} for n in range(2)]
    tests = [spots[0] | {"hic15": 500}, spots[1] | {"hic15": 3000, "valid": False}]
    result = rate(pedestrian(head_grid=[spot | {"prediction": "green"} for spot in spots], head_tests=tests))
    assert "head_tests, row 2: this test is invalid" in messages(result, "warnings")

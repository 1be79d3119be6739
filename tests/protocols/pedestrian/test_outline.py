"""A point that drops out of the grid must not raise the score. The simulations are synthetic half sines."""

import numpy as np
import pytest
from support import PEDESTRIAN, files, improve, messages, rate

TIME = np.arange(-100, 801) / 20_000
BONNET = [(row, column) for row in range(3) for column in range(-2, 3) if (row, abs(column)) != (2, 2)]


@pytest.fixture
def simulated(tmp_path):
    def assessment(spots, **more):
        """Each is yellow: 110 g for 16 ms stop a headform, with a HIC15 of 840."""
        pulse = 110 * np.sin(np.pi * np.clip(TIME / 0.016, 0, 1))
        for row, column in spots:
            files.write_csv(tmp_path / f"{row}_{column}.csv", {"time_s": TIME, "resultant [g]": pulse})
        folder = {"folder": tmp_path, "pattern": "{row}_{column}.csv"}
        return {"protocol": PEDESTRIAN, "head_simulations": [folder], **more}

    return assessment


def head(result):
    return result["items"]["impact.head"]["score_range"]


def outline_checks(result):
    return [
        check["id"] for check in result["checks"] if check["status"] != "passed" and not check["recording"]
    ]


def without(*lost):
    return [spot for spot in BONNET if spot not in lost]


@pytest.mark.parametrize(
    "lost",
    [
        [(1, 0)],
        [(0, 2)],
        [(2, -1)],
        [(2, 0)],
        [(0, -1), (0, 1)],
        [(1, n) for n in range(-1, 2)],
        [(0, 2), (1, 2)],
    ],
)
def test_an_absent_simulation_is_missing_data(simulated, lost):
    result = rate(simulated(without(*lost)))
    known = 0.75 * (len(BONNET) - len(lost))
    assert head(result) == pytest.approx([18 * known / 13, 18 * (known + len(lost)) / 13], abs=1e-3)
    for row, column in lost:
        assert f"impact.head.r{row}c{column}: " in messages(result, "missing")


@pytest.mark.parametrize("shift", [0, 2, 3])
def test_a_whole_grid_however_its_columns_are_numbered(simulated, shift):
    assert head(rate(simulated([(row, column + shift) for row, column in BONNET]))) == [13.5, 13.5]


def test_half_a_car_is_rated_with_a_warning(simulated):
    result = rate(simulated([spot for spot in BONNET if spot[1] >= 0]))
    assert (head(result), outline_checks(result)) == ([13.5, 13.5], ["half_grid"])


@pytest.mark.parametrize(
    ("more", "score"),
    [
        ({"head_grid": [{"row": 1, "column": 0, "prediction": "default-red"}]}, 12.462),
        ({"head_grid": [{"row": 1, "column": 0, "prediction": "非网格点"}]}, 13.5),
        ({"head_grid": [{"row": row, "column": column} for row, column in without((1, 0))]}, 13.5),
        ({"accept": ["absent_simulations"]}, 13.5),
    ],
)
def test_head_grid_can_say_otherwise(simulated, more, score):
    assert head(rate(simulated(without((1, 0)), **more))) == [score, score]


def test_a_test_at_an_absent_point_is_no_error_and_a_plan_keeps_the_gap(simulated):
    assessment = simulated(without((1, 0)), head_tests=[{"row": 1, "column": 0, "hic15": 800}])
    assert rate(improve(assessment, "M")["assessment"])["score_range"] == rate(assessment)["score_range"]
    assert "absent_simulations" in messages(rate(assessment), "missing")


def test_a_typed_grid_is_its_own_outline_and_its_gaps_warn():
    def typed(spots):
        rows = [{"row": row, "column": column, "prediction": "yellow"} for row, column in spots]
        return rate({"protocol": PEDESTRIAN, "head_grid": rows})

    whole, holed = typed(BONNET), typed(without((1, 0)))
    assert (outline_checks(whole), outline_checks(holed), head(holed)) == ([], ["grid_outline"], [13.5, 13.5])
    assert "(1, 0)" in messages(holed, "warnings")


def test_a_simulation_that_cannot_be_read_costs_only_its_point(simulated, tmp_path):
    assessment = simulated(BONNET)
    (tmp_path / "1_0.csv").write_bytes(b"\x00\x01 job killed")
    result = rate(assessment)
    assert head(result) == [12.462, 13.846]
    assert "1_0.csv" in messages(result, "missing")

import pytest
from support import files, rate
from support.assessments import pedestrian
from support.runs import log_of, on_from, until, without


@pytest.fixture
def run(tmp_path):
    def rated(log, **row):
        result = rate(pedestrian(runs=[row | {"recording": files.write_csv(tmp_path / "run.csv", log)}]))
        return next(item for id, item in result["items"].items() if id.startswith("aeb.") and item["source"])

    return rated


@pytest.mark.parametrize("seed", [None, 1, 2])
@pytest.mark.parametrize("dropped", [(), ("accel_mps2",)])
def test_v1_is_taken_before_the_brake_jerk(run, seed, dropped):
    phases = [(2, 2.5), (2.3, 0), (3, 8)]  # 2.7 km/h, then 26.5 km/h in 0.92 s
    log = log_of(60.4, phases, -log_of(60.4, phases, 0, 3.92)["range_m"][-1], 5, seed=seed)
    found = run(without(log, *dropped) | {"lateral_m": 0 * log["time_s"]}, scenario="CPNA-25", speed_kmh=60)
    assert (found["value"], found["score"]) == (pytest.approx(2.7 + 26.496, abs=0.15), 3)


def test_v2_when_avoided(run):
    assert run(log_of(45, [(3, 8)], 32, 6, 15), scenario="CBLA-50", speed_kmh=45)["value"] == pytest.approx(
        30, abs=0.01
    )
    passed = log_of(40, [(3, 4)], 43, 6)
    assert run(passed | {"lateral_m": 1.4 * passed["time_s"] - 3}, scenario="CPNA-25", speed_kmh=40)[
        "value"
    ] == pytest.approx(40, abs=0.01)


def test_without_aeb_nothing_is_taken_off(run):
    assert run(log_of(35, [], 30, 5, 5, seed=1), scenario="CPLA-25", speed_kmh=35)["score"] == 0


def test_fcw_from_a_log(run):
    log, row = (
        log_of(65, [], 50 / 3.6 * 4, 4.5, 15, seed=1),
        {"scenario": "CBLA-50", "speed_kmh": 65, "function": "fcw"},
    )
    found = [run(until(log | {"warning": on_from(log, start)}, 2.6), **row) for start in (2.25, 2.35, 9)]
    assert [each["score"] for each in found] == [1, 0, 0]
    assert run(log | {"warning": on_from(log, 0.3, 0.4) + on_from(log, 2.5)}, **row)["score"] == 0
    assert run(log | {"warning": on_from(log, 0.5) + on_from(log, 2.5)}, **row)["score"] is None
    assert found[0]["value"] == pytest.approx(1.75, abs=0.01)
    assert run(until(log | {"warning": on_from(log, 9)}, 2), **row)["score"] is None

import json
from collections import Counter

import numpy as np
import pytest
from support import command, files, messages, rate
from support.assessments import pedestrian
from support.runs import log_of, on_from, until, without

TIME = np.arange(-500, 6001) / 100_000
FAINT = np.random.default_rng(0).normal(0, 1e-3, len(TIME))


def half_sine(top, length):
    return top * np.sin(np.pi * np.clip(TIME / length, 0, 1))


def test_headform_recordings(tmp_path):
    axes = {"X": half_sine(90, 0.01), "Y": FAINT, "Z": half_sine(-120, 0.01)}
    mme = files.write_mme(
        tmp_path / "a", TIME, {f"D0HEAD0000PJAC{axis}P": ("g", each) for axis, each in axes.items()}
    )
    short = {"Time [ms]": TIME * 1e3, "ax [g]": half_sine(150, 0.006), "ay [g]": FAINT, "az [g]": FAINT}
    zones = [
        {"zone": "C1", "recording": mme},
        {"zone": "C2", "recording": files.write_csv(tmp_path / "b.csv", short)},
    ]
    items = rate(pedestrian(head_zones=zones))["items"]
    assert [items[f"impact.head.C{n}"]["value"] for n in (1, 2)] == pytest.approx([1142.6, 685.5], rel=1e-3)
    start, end = items["impact.head.C2"]["source"]["window_s"]
    assert 0 < start < end < 0.006


@pytest.mark.parametrize(
    ("part", "cause"),
    [(slice(0, 450), "no impact"), (slice(0, 1100), "still under load"), (slice(1000, None), "starts only")],
)
def test_a_record_that_misses_part_of_the_impact(tmp_path, part, cause):
    columns = {"time_s": TIME, "ax_g": half_sine(150, 0.012) + FAINT, "ay_g": FAINT, "az_g": FAINT}
    path = files.write_csv(tmp_path / "a.csv", {name: values[part] for name, values in columns.items()})
    assert cause in messages(rate(pedestrian(head_zones=[{"zone": "C1", "recording": path}])), "missing")


def test_a_folder_of_simulations_is_the_prediction(tmp_path):
    for name, length in (("r0_c-1", 0.01), ("r0_c0", 0.006), ("r1_c0", 0.004), ("r2_c0", 0.004)):
        columns = {
            "time_s": TIME,
            "head_x_g": half_sine(150, length),
            "head_y_g": 0 * TIME,
            "head_z_g": 0 * TIME,
        }
        files.write_csv(tmp_path / f"{name}.csv", columns)
    folders = {"folder": tmp_path, "pattern": "r{row}_c{column}.csv"}
    result = rate(
        pedestrian(head_simulations=folders, head_grid=[{"row": 2, "column": 0, "prediction": "default-red"}])
    )
    assert result["items"]["impact.head"]["score"] == 18 * (0.5 + 0.75 + 1 + 0) / 4
    assert "unverified" in messages(result, "warnings")


def test_legform_recordings(tmp_path):
    tops = {
        "FEMRUP00": 100,
        "FEMRMI00": -400,
        "FEMRLO00": 300,
        "TIBIUP00": 200,
        "TIBIMIUP": 250,
        "TIBIMILO": 350,
        "TIBILO00": 90,
    }
    apli = {f"D0{code}PMMOXP": ("Nm", half_sine(top, 0.05)) for code, top in tops.items()}
    apli["D0KNEEMC00PMDS0P"] = ("m", half_sine(0.027, 0.05))
    apart = {
        "D0FEMRUP00PUFOXP": ("N", half_sine(3000, 0.025)),
        "D0FEMRLO00PUFOXP": ("N", half_sine(3000, 0.05)),
    }
    tables = {
        "leg_tests": [{"point": "L0", "recording": files.write_mme(tmp_path / "l", TIME, apli)}],
        "upper_leg_tests": [{"point": "U0", "recording": files.write_mme(tmp_path / "u", TIME, apart)}],
    }
    items = rate(pedestrian(**tables))["items"]
    assert [
        items[f"impact.leg.L0.{name}"]["value"] for name in ("femur_nm", "tibia_nm", "mcl_mm")
    ] == pytest.approx([400, 350, 27], rel=1e-3)
    assert items["impact.upper_leg.U0.force_kn"]["value"] == pytest.approx(
        3 * 1.7602, rel=1e-3
    )  # the top of sin x + sin 2x
    del apli["D0TIBILO00PMMOXP"]
    tables["leg_tests"][0]["recording"] = files.write_mme(tmp_path / "m", TIME, apli)
    assert "tibia_lower" in messages(rate(pedestrian(**tables)), "missing")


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
    assert run(passed | {"lateral_m": 0 * passed["time_s"] + 2.5}, scenario="CPNA-25", speed_kmh=40)[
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


def test_the_draw(tmp_path):
    cells = (
        ["green"] * 50
        + ["yellow"] * 30
        + ["red"] * 20
        + ["default-green"] * 10
        + ["blue,a"] * 3
        + ["blue,b"] * 2
    )
    lines = [f"{n // 10},{n % 10},{cell}" for n, cell in enumerate(cells)]

    def drawn(seed, rows=lines, count=10):
        (tmp_path / "grid.csv").write_text("\n".join(["row,column,prediction,blue_zone", *rows]))
        return command("draw", tmp_path / "grid.csv", "--seed", seed, "--count", count, "--json")

    points = json.loads(drawn(1).stdout)["points"]
    assert Counter(each["blue_zone"] or each["prediction"] for each in points) == {
        "green": 5,
        "yellow": 3,
        "red": 2,
        "a": 1,
        "b": 1,
    }
    assert (
        json.loads(drawn(1, lines[::-1]).stdout)["points"] == points != json.loads(drawn(2).stdout)["points"]
    )
    assert drawn(1, count=101).returncode == 2

"""Logs as loggers leave them: a whole day in one file, and channels that are not needed."""

from pathlib import Path

import numpy as np
import pytest
from support import TRUCK, files, messages, rate, refused
from support.drives import in_lane, integral, noisy
from support.runs import without

from safegrade.apps.inspection.listing import inspect

RUNS = ((40, None), (60, 27), (60, 12))  # km/h, and at contact


def hcrs(speed_kmh, path, **more):
    return {"scenario": "HCRs", "speed_kmh": speed_kmh, "overlap_pct": 0, "recording": path, **more}


def day(driven_back):
    """Three runs. Between them the truck backs to its start and sets off again, or the logger is paused."""
    time, speed, gap = [np.zeros(1)], [np.zeros(1)], [np.full(1, 150.0)]
    for speed_kmh, impact in RUNS:
        log, _ = in_lane(speed_kmh, 5, impact)
        if driven_back:
            run_up = np.linspace(0, speed_kmh / 3.6, 800)
            back = np.sin(np.linspace(0, np.pi, 4000))
            back *= (gap[-1][-1] - log["range_m"][0] - integral(run_up)[-1]) / integral(back)[-1]
            between = np.concatenate((back, np.zeros(300), run_up))
            time.append(time[-1][-1] + 0.01 * np.arange(1, len(between) + 1))
            speed.append(3.6 * np.abs(between))
            gap.append(gap[-1][-1] - integral(between))
        time.append(time[-1][-1] + log["time_s"] + (0.001 if driven_back else 300))
        speed.append(log["speed_kmh"])
        gap.append(log["range_m"])
    columns = zip(("time_s", "speed_kmh", "range_m"), (time, speed, gap), strict=True)
    log = noisy({name: np.concatenate(parts[1:]) for name, parts in columns}, 1)
    return log | {"speed_kmh": np.abs(log["speed_kmh"])}


@pytest.mark.parametrize("driven_back", [True, False])
def test_a_days_log(tmp_path, driven_back):
    path = files.write_csv(tmp_path / "day.csv", day(driven_back))
    found = inspect(Path(path), {}, "zh")
    assert [(round(run["speed_kmh"]), run.get("impact_speed_kmh")) for run in found["runs"]] == [
        (speed, impact and pytest.approx(impact, abs=0.1)) for speed, impact in RUNS
    ]
    assert "第 3 次" in found["notes"][-1]
    rows = [hcrs(40, path, run=1), hcrs(60, path, run=2), hcrs(60, path, run=3, overlap_pct=50)]
    items = rate({"protocol": TRUCK, "runs": rows})["items"]
    ids = ("car.HCRs.40kmh-0pct", "car.HCRs.60kmh-0pct", "car.HCRs.60kmh-50pct")
    assert [items[id]["value"] for id in ids] == pytest.approx([0, 27, 12], abs=0.1)
    assert "several runs" in messages(rate({"protocol": TRUCK, "runs": [hcrs(60, path)]}), "missing")
    assert "no run 4" in refused({"protocol": TRUCK, "runs": [hcrs(60, path, run=4)]})


def test_a_channel_without_a_unit_is_left_out_unless_it_is_mapped(tmp_path):
    log, _ = in_lane(60, 5, 27)
    path = files.write_csv(tmp_path / "a.csv", without(log, "accel_mps2") | {"Ax": log["accel_mps2"]})
    result = rate({"protocol": TRUCK, "runs": [hcrs(60, path)]})
    assert result["items"]["car.HCRs.60kmh-0pct"]["value"] == pytest.approx(27, abs=0.01)
    assert "Ax was left out" in messages(result, "warnings")
    assert "no unit" in refused(
        {"protocol": TRUCK, "runs": [hcrs(60, path)], "channels": {"accel_mps2": "Ax"}}
    )


def test_a_vbox_with_a_second_velocity_and_minutes_of_arc(tmp_path):
    """It drives east at 45° north, 120° east, and counts its longitude in minutes to the west."""
    log, _ = in_lane(60, 5, 27)
    west = -60 * (120 - (log["range_m"] + 4) / 78_847)
    lines = [
        f"010 1200{time:05.2f} +2700.0 {long:.9f} {speed:.3f} 90.0 {speed / 2:.3f}"
        for time, long, speed in zip(log["time_s"], west, log["speed_kmh"], strict=True)
    ]
    path = tmp_path / "a.vbo"
    path.write_text(
        "\n".join(["[column names]", "sats time lat long velocity heading _velocity", "[data]", *lines])
    )
    target = {
        "target_latitude_deg": 45,
        "target_longitude_deg": 120,
        "target_length_m": 4,
        "target_width_m": 1.8,
    }
    vehicle = {"length_mm": 8000, "width_mm": 2500, "logged_point_from_front_mm": 2000}
    result = rate({"protocol": TRUCK, "vehicle": vehicle, "runs": [hcrs(60, str(path), **target)]})
    assert result["items"]["car.HCRs.60kmh-0pct"]["value"] == pytest.approx(27, abs=0.05)

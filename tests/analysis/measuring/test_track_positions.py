"""Runs from positions and outlines, against Shapely and closed forms."""

import numpy as np
import pytest
import shapely
from support import LOW_SPEED, PEDESTRIAN, TRUCK, refused
from support.drives import CAR, Drive, body, noisy, rate_in_memory
from support.runs import without

from safegrade.core.figures import PlanView

HCRS = {"scenario": "HCRs", "speed_kmh": 60, "overlap_pct": 0}
SIZES = {"target_length_m": 4.0, "target_width_m": 1.7}


def rated(log, row, protocol=TRUCK, vehicle=CAR, **top):
    result = rate_in_memory({"protocol": protocol, "vehicle": vehicle, "runs": [row], **top}, log)
    result.to_dict("zh")
    found = result.to_dict()
    id, item = next(
        (id, item) for id, item in found["items"].items() if item["source"] and not id.startswith("warning")
    )
    told = [
        entry["message"]
        for entry in found["missing"] + found["checks"]
        if entry["id"] in (id, "heading_vs_path")
    ]
    return item | {"told": " ".join(told)}


def toward_a_car(impact_kmh=27, heading_deg=20, left=0.0):
    """The drive, and the row with the target's centre."""
    drive = Drive(60, 5, heading_deg=heading_deg)
    centre, _ = drive.pose(drive.way_at(impact_kmh or 0) + (0 if impact_kmh else 1), from_front=-2, left=left)
    return drive, HCRS | SIZES | {"target_x_m": centre.real, "target_y_m": centre.imag}


@pytest.mark.parametrize("seed", range(12))
def test_first_contact_agrees_with_shapely(seed):
    """Forward and in reverse, straight and turning, at any heading, against a car at any angle."""
    random = np.random.default_rng(seed)
    reverse, turns, compass = seed % 2, seed % 4 > 1, seed % 3 == 0
    drive = Drive(6.4, 2, turns * random.choice([-0.22, 0.22]), reverse, random.uniform(0, 360))
    way = drive.way_at(3.5)
    corner, heading = drive.pose(way, from_front=4.7 * reverse, left=random.uniform(-0.5, 0.5))
    angle = heading + np.pi * reverse + np.radians(random.uniform(-6, 6))
    centre = corner + 2.05 * np.exp(1j * angle)
    expected = drive.speed_at(drive.first_touch(body(centre, angle, 4, 1.7, 2), way + 1))
    row = {
        "direction": "reverse" if reverse else "forward",
        "target": "car",
        "impact": "centre",
        "speed_kmh": 6,
    }
    row |= SIZES | {"path": "turn" if turns else "straight", "warned": True}
    row |= {"target_x_m": centre.real, "target_y_m": centre.imag}
    row["target_heading_deg"] = (90 - np.degrees(angle) if compass else np.degrees(angle)) % 360
    found = rated(noisy(drive.log(compass), seed), row, LOW_SPEED, single_trial=True)
    assert found["value"] == pytest.approx(expected, abs=0.2)
    assert f"counted as {'compass' if compass else 'math'}" in found["told"]


def test_the_smallest_gap_and_a_target_that_is_elsewhere():
    drive, row = toward_a_car(None)
    assert "Avoided by 1 m" in rated(drive.log(), row)["why"]
    assert "would miss the target by 2.2" in rated(drive.log(), toward_a_car(None, left=4)[1])["told"]
    assert "beside the target" in rated(drive.log(), toward_a_car(27, left=2)[1])["told"]
    assert rated(drive.log(), toward_a_car(27, left=1.7)[1])["value"] == pytest.approx(27, abs=0.02)


def test_latitude_and_longitude():
    drive, row = toward_a_car()
    log = drive.log(compass=True)
    north, east = 111_132, 78_847  # metres to a degree at 45°
    log["Latitude [deg]"] = 45 + (log.pop("position_y_m") - row.pop("target_y_m")) / north
    log["Longitude [deg]"] = 120 + (log.pop("position_x_m") - row.pop("target_x_m")) / east
    assert rated(log, row | {"target_latitude_deg": 45, "target_longitude_deg": 120})[
        "value"
    ] == pytest.approx(27, abs=0.02)
    assert "in the same way" in rated(log, row | {"target_x_m": 0, "target_y_m": 0})["told"]


def test_where_the_motion_cannot_tell_the_heading_the_setting_must():
    drive, row = toward_a_car(heading_deg=45)
    assert rated(drive.log(), row)["value"] == pytest.approx(
        27, abs=0.02
    )  # both conventions are the same here
    askew = row | {"target_heading_deg": 35}
    assert "settings.heading" in rated(drive.log(), askew)["told"]
    target = body(complex(row["target_x_m"], row["target_y_m"]), np.radians(35), 4, 1.7, 2)
    expected = drive.speed_at(drive.first_touch(target, 100))
    assert rated(drive.log(), askew, settings={"heading": "math"})["value"] == pytest.approx(
        expected, abs=0.02
    )
    drive, row = toward_a_car()
    assert "off the path" in rated(drive.log(), row, settings={"heading": "compass"})["told"]
    assert rated(without(drive.log(), "heading_deg"), row)["value"] == pytest.approx(27, abs=0.02)


def test_sizes_are_asked_for_and_never_guessed():
    drive, row = toward_a_car()
    assert "vehicle.logged_point_from_front_mm" in rated(drive.log(), row, vehicle={"width_mm": 1850})["told"]
    assert "target_length_m" in rated(drive.log(), without(row, "target_length_m"))["told"]
    assert "target_x_m" in rated(drive.log(), HCRS)["told"]
    channels = {name: np.full_like(drive.time, row[name]) for name in ("target_x_m", "target_y_m")}
    assert rated(drive.log() | channels, HCRS, vehicle={})["value"] is None


@pytest.mark.parametrize("written", [list, lambda corners: "; ".join(f"{x}, {y}" for x, y in corners)])
def test_an_outline_with_cut_corners_touches_later(written):
    drive, row = toward_a_car(left=1.55)  # the target's edge is 0.7 m from the centre line
    corners = [[0, 525], [400, 925], [4700, 925], [4700, -925], [400, -925], [0, -525]]
    found = rated(
        drive.log(), row, vehicle={"logged_point_from_front_mm": 2300, "outline_mm": written(corners)}
    )
    assert found["value"] == pytest.approx(drive.speed_at(drive.way_at(27) + 0.175), abs=0.02)
    assert "no outline" in refused({"protocol": TRUCK, "vehicle": {"outline_mm": written(corners[:2])}})


def test_a_moving_target_logged_at_its_front():
    drive = Drive(60, 5)
    front, heading = drive.pose(drive.way_at(42), from_front=-4)
    target = front + np.exp(1j * heading) * 20 / 3.6 * (drive.time - 5)
    log = noisy(drive.log() | {"target_x_m": target.real, "target_y_m": target.imag}, 1)
    row = HCRS | SIZES | {"scenario": "HCRm", "target_logged_point_from_front_m": 0}
    assert rated(log, row)["value"] == pytest.approx(22, abs=0.1)


def test_a_logged_range_is_held_against_the_positions():
    drive, row = toward_a_car()
    gap = drive.way_at(27) - drive.way
    assert rated(drive.log() | {"range_m": gap}, row)["value"] == pytest.approx(27, abs=0.02)
    assert rated(drive.log() | {"range_m": gap + 2}, row)["value_range"] == pytest.approx([21.7, 27], abs=0.2)
    assert "but the positions" in rated(drive.log() | {"range_m": gap + 8}, row)["told"]


def test_an_oncoming_scooter_hits_the_flank_of_a_car_that_has_stopped():
    drive, row = Drive(15, 5, 1 / 12, onset_s=3), {"scenario": "CSFtap-50", "speed_kmh": 15}
    row |= {"target_length_m": 1.8, "target_width_m": 0.6}
    course = np.exp(1j * np.radians(drive.heading_deg + 180))
    for from_front, score in ((2.5, 0), (-4, 2)):
        target = drive.pose(drive.way[-1], from_front)[0] + course * 20 / 3.6 * (drive.time - 5.3)
        passes = shapely.LineString([(each.real, each.imag) for each in target[[0, -1]]]).buffer(0.3)
        assert drive.outline(drive.way[-1]).intersects(passes) == (score == 0)
        log = drive.log() | {"target_x_m": target.real, "target_y_m": target.imag}
        assert rated(noisy(log, 1), row, PEDESTRIAN)["score"] == score


def test_the_plan_view_shows_the_contact():
    drive, row = toward_a_car(left=1)
    result = rate_in_memory({"protocol": TRUCK, "vehicle": CAR, "runs": [row]}, drive.log(), draws_runs=True)
    (plan,) = [figure for figure in result.figures if isinstance(figure, PlanView)]
    shapes = {shape.style: shape.points for shape in plan.shapes}
    own, target = shapely.Polygon(shapes["own"]), shapely.Polygon(shapes["target"])
    assert (own.area, target.area) == pytest.approx((4.7 * 1.85, 4 * 1.7))
    assert 0 < own.intersection(target).area < 0.1
    assert own.intersection(target).distance(shapely.Point(shapes["contact"])) < 0.1
    assert "俯视图" in plan.legend.render("zh")

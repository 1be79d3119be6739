"""C-IASI 2023, test and rating protocol for low-speed active safety."""

from safegrade.core.exact import exact
from safegrade.protocols.low_speed.allowed import Nominal, answered, at_least, at_most, between
from safegrade.protocols.low_speed.conditions import Direction, Impact, Lock, PathKind, Scenario, Target
from safegrade.protocols.low_speed.rules import (
    Clauses,
    Layout,
    ParkingRules,
    PreparationRules,
    Rules,
    Validity,
)

_Row = tuple[Direction, Target, PathKind, Impact]
_FORMAL: tuple[_Row, ...] = (  # table 29
    ("reverse", "car", "straight", "centre"),
    ("reverse", "car", "turn", "centre"),
    ("reverse", "car", "straight", "offset"),
    ("reverse", "car", "straight", "angled"),
    ("reverse", "car", "straight", "side"),
    ("reverse", "bollard", "straight", "centre"),
    ("reverse", "pillar", "straight", "offset"),
    ("reverse", "pillar", "turn", "side"),
    ("reverse", "child", "straight", "offset"),
    ("reverse", "child", "turn", "centre"),
    ("forward", "car", "straight", "centre"),
    ("forward", "car", "straight", "offset"),
    ("forward", "bollard", "straight", "centre"),
    ("forward", "pillar", "turn", "side"),
)
_MONITORED: tuple[_Row, ...] = (  # table 30
    ("reverse", "car", "turn", "offset"),
    ("reverse", "car", "turn", "angled"),
    ("reverse", "bollard", "turn", "centre"),
    ("reverse", "bollard", "straight", "offset"),
    ("reverse", "bollard", "turn", "offset"),
    ("reverse", "pillar", "turn", "offset"),
    ("reverse", "child", "straight", "centre"),
    ("reverse", "child", "turn", "offset"),
    ("reverse", "child", "turn", "side"),
    ("forward", "car", "turn", "centre"),
    ("forward", "car", "turn", "offset"),
    ("forward", "car", "straight", "angled"),
    ("forward", "car", "turn", "angled"),
    ("forward", "car", "straight", "side"),
    ("forward", "bollard", "turn", "centre"),
    ("forward", "bollard", "straight", "offset"),
    ("forward", "bollard", "turn", "offset"),
    ("forward", "bollard", "turn", "side"),
    ("forward", "child", "straight", "centre"),
    ("forward", "child", "turn", "centre"),
    ("forward", "child", "straight", "offset"),
    ("forward", "child", "turn", "offset"),
    ("forward", "child", "turn", "side"),
)
_SCENARIO_CLAUSES: dict[Direction, dict[Target, str]] = {
    "reverse": {"car": "5.1.1", "bollard": "5.1.2", "pillar": "5.1.3", "child": "5.1.4"},
    "forward": {"car": "5.1.5", "bollard": "5.1.6", "pillar": "5.1.7", "child": "5.1.8"},
}
_LOCKS: dict[Direction, Lock] = {"reverse": "right", "forward": "left"}  # tables 3 to 24
_SIDE_LOCKS: dict[Direction, Lock] = {"reverse": "left", "forward": "right"}  # tables 10, 13, 20, 21, 24


def _scenario(row: _Row, formal: bool) -> Scenario:
    direction, target, path, impact = row
    straight_ahead = (direction, path) == ("forward", "straight")
    locks = _SIDE_LOCKS if impact == "side" else _LOCKS
    return Scenario(
        direction=direction,
        target=target,
        path=path,
        impact=impact,
        formal=formal,
        clause=_SCENARIO_CLAUSES[direction][target],
        lock=locks[direction] if path == "turn" else None,
        speeds_kmh=(3, 6, 9) if straight_ahead else (3, 6),  # tables 29, 30
        warning_points=exact(0.5 if straight_ahead else 1),
        braking_points=exact(1.5 if straight_ahead else 2),
    )


_VALIDITY = Validity(
    rate_hz=exact(100),  # §4.2.3 (1)
    speed_tolerance_kmh=exact(1),  # tables 3 to 24
    gate_m=exact(2),  # §5.2.1 (7), §5.2.2 (3)
    gate_deg=exact(30),
    throttle_pct=exact(50),  # §5.2.2 (3)
    after_outcome_s=exact(2),  # §5.2.1 (5)
)
_PARKING = ParkingRules(
    slot_length_m=exact(6),  # tables 25, 27
    slot_width_m=exact(2.4),
    search_speed_kmh=Nominal("5.1.9", exact(10), exact(2)),
    side_distance_m=Nominal("5.1.9", exact(1.2), exact(0.2)),
    manual_speed_kmh=at_most(5, "5.2.4"),
    gear_changes=at_most(5, "5.1.9"),  # tables 26, 28
    angle_deg=between(-3, 3, "5.1.9"),
    wheel_m={"parallel": between(0.05, 0.30, "5.1.9"), "perpendicular": at_least(0.10, "5.1.9")},
    gap_m=at_least(0.10, "5.1.9"),
    points={  # §6.1, table 29
        "search": exact(0.3),
        "gear_changes": exact(0.3),
        "angle_deg": exact(0.4),
        "position": exact(1),
        "exited": exact(1),
    },
)
_PREPARATION = PreparationRules(
    required={
        "bad_weather": answered(False, "4.2.2"),
        "temperature_c": between(-10, 40, "4.2.2"),
        "wind_mps": at_most(10, "4.2.2"),
        "light_lux": at_least(2000, "4.2.2"),
        "gross_mass_kg": at_most(3500, "1"),
        "bollard_height_m": between(0.95, 1.05, "4.1.2"),
        "bollard_diameter_m": between(0.10, 0.13, "4.1.2"),
        "pillar_height_m": between(1.95, 2.05, "4.1.3"),
        "pillar_side_m": between(0.45, 0.55, "4.1.3"),
        "pillar_chamfer_m": at_most(0.01, "4.1.3"),
        "targets_conform": answered(True, "4.1"),
        "slope_pct": between(-1, 1, "4.2.1"),
        "surface_sound": answered(True, "4.2.1"),
        "line_width_cm": between(15, 15, "4.2.1"),
        "kerb_width_cm": between(28, 32, "4.2.1"),
        "kerb_height_cm": between(10, 20, "4.2.1"),
        "kerb_chamfer_deg": between(45, 90, "4.2.1"),
        "position_accuracy_m": at_most(0.03, "4.2.3"),  # table 1
        "speed_accuracy_kmh": at_most(0.1, "4.2.3"),
        "accel_accuracy_mps2": at_most(0.1, "4.2.3"),
        "heading_accuracy_deg": at_most(1, "4.2.3"),
        "yaw_rate_accuracy_dps": at_most(0.1, "4.2.3"),
        "straight_placement_m": at_most(0.02, "4.2.3"),  # table 2
        "straight_placement_deg": at_most(3, "4.2.3"),
        "turn_placement_m": at_most(0.05, "4.2.3"),
        "parking_placement_m": at_most(0.05, "4.2.3"),
        "mileage_km": at_most(5000, "4.3.1"),
        "vehicle_checked": answered(True, "4.3.2"),
        "fuel_pct": between(90, 95, "4.4.1"),
        "state_of_charge_pct": at_least(50, "4.4.1"),
        "middle_sensitivity": answered(True, "4.4.1"),
        "markings_applied": answered(True, "4.4.2"),
        "warmup_stops": between(3, 5, "4.7"),
        "cooling_min": at_least(3, "4.7"),
        "warmup_wait_min": at_least(3, "4.7"),
        "longest_standstill_min": at_most(15, "4.7"),
        "obstacle_height_m": at_least(1.5, "5.1.9"),
        "rest_min": at_least(3, "5.2.2"),
    },
    load_kg=exact(200),  # §4.4.1, formula 3
    mass_tolerance_pct=exact(1),
    weather_interval_min=10,  # §4.2.2 (5)
    rest_with_memory_min=exact(10),  # §5.2.2 (6)
    offset_measurements=3,  # §4.6 (5)
    warmup_speed_kmh=20,  # §4.7 (1)
)
_LAYOUT = Layout(
    offset_m=exact(0.40),  # §5.1.1 to §5.1.8
    angled_deg=45,
    side_deg=10,
    usual_run_up={  # §4.5.2
        ("straight", 3): "1–2 m",
        ("straight", 6): "5–6 m",
        ("straight", 9): "8–9 m",
        ("turn", 3): "30°",
        ("turn", 6): "90°",
    },
    target_car_m={"parallel": exact(0.3), "perpendicular": exact(0.2)},  # §5.1.9 A), B)
    cone_cm=(50, 35),  # §5.1.9 A)
    cone_m=exact(2),
    pillar_m=(exact(0.3), exact(0.5)),  # table 27
    obstacles_m=(exact(5.5), exact(0.6)),
)
_CLAUSES = Clauses(
    gear_changes="3.27",
    preparation="4",
    weather="4.2.2",
    weather_interval="4.2.2 (5)",
    rate="4.2.3",
    mass="4.4.1",
    calibration="4.5",
    calibration_on_idle="4.5.1",
    calibration_coasting="4.5.2",
    offsets="4.6",
    parking="5.1.9",
    procedure="5.2",
    after_outcome="5.2.1 (5)",
    gate_speed="5.2.1 (7)",
    throttle="5.2.2 (3)",
    driver_braking="5.2.2 (4)",
    photographs="5.3",
    points="6.1",
    bonus="6.2",
    overall="6.3",
    grade_table="31",
)

RULES = Rules(
    scenarios=(
        *(_scenario(row, formal=True) for row in _FORMAL),
        *(_scenario(row, formal=False) for row in _MONITORED),
    ),
    agreeing_trials=2,  # §5.2.2 (7), §5.2.4 (4)
    braking_decimals=1,  # §6.1
    advised_ttc_s=exact(0.6),  # §6.1
    bonus_points={  # §6.2
        "forward_auto_on": 1,
        "reverse_auto_on": 1,
        "standard_on_all_trims": 1,
        "self_calibrating": 1,
    },
    grade_pct=(75, 60, 40),  # table 31
    validity=_VALIDITY,
    parking=_PARKING,
    preparation=_PREPARATION,
    layout=_LAYOUT,
    clauses=_CLAUSES,
)

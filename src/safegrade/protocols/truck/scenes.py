"""The truck's conditions for a simulator."""

from collections.abc import Iterator

from safegrade.files.openscenario.parameters import Formula
from safegrade.files.openscenario.scene import LeftOut, Scene
from safegrade.protocols.scenes import assumptions
from safegrade.protocols.scenes.road import KMH, Approach
from safegrade.protocols.truck.inputs import Truck
from safegrade.protocols.truck.rules import Condition, Rules


def scenes(inputs: Truck, rules: Rules) -> Iterator[Scene | LeftOut]:
    vehicle = assumptions.truck(inputs.vehicle.length_mm, inputs.vehicle.width_mm)
    for condition in rules.conditions:
        scenario, numbers = condition.scenario, condition.id.rpartition(".")[2].split("-")
        name = "_".join((inputs.protocol, scenario.label.replace("-FCW", "_FCW"), *numbers))
        approach = Approach(name, condition.title, vehicle, condition.speed_kmh / KMH)
        if scenario.target == "vehicle":
            yield _behind_a_vehicle(approach, condition)
        else:
            yield approach.road_user(scenario.name, (scenario.target_kmh or scenario.crossing_kmh) / KMH)


def _behind_a_vehicle(approach: Approach, condition: Condition) -> Scene:
    """An overlap of 0 is centred. Any other is the covered share of the width, on the right."""
    target = assumptions.TARGET_TRUCK if condition.scenario.name.startswith("HT") else assumptions.TARGET_CAR
    aside = Formula()
    if condition.overlap_pct:
        aside = approach.vehicle.left * (condition.overlap_pct / 50 - 1) - target.left
    if condition.gap_m and condition.target_decel_mps2:
        return approach.behind_braking(target, condition.gap_m, condition.target_decel_mps2, aside)
    return approach.behind(target, condition.scenario.target_kmh / KMH, aside)

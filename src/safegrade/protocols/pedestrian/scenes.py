"""The AEB conditions of table 8 for a simulator."""

from collections.abc import Iterator

from safegrade.files.openscenario.scene import LeftOut, Scene
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.rules import Rules
from safegrade.protocols.scenes import assumptions
from safegrade.protocols.scenes.road import KMH, Approach


def scenes(inputs: Pedestrian, rules: Rules) -> Iterator[Scene | LeftOut]:
    vehicle = assumptions.car(inputs.vehicle.length_mm, inputs.vehicle.width_mm)
    for condition in rules.by_key.values():
        scenario = condition.scenario
        name = f"{inputs.protocol}_{scenario.label.replace('-FCW', '_FCW')}_{condition.speed_kmh}kmh"
        approach = Approach(name, condition.title, vehicle, condition.speed_kmh / KMH)
        yield approach.road_user(
            scenario.name, scenario.target_kmh / KMH, turning=scenario.course == "turning"
        )

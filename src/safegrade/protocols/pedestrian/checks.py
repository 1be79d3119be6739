"""What can be wrong across the rows of a pedestrian assessment."""

from collections.abc import Iterator
from dataclasses import replace

from safegrade.core.errors import Problem
from safegrade.core.text import Text
from safegrade.protocols.pedestrian.inputs import KEYS, GridPoint, Pedestrian, Run, Spot
from safegrade.protocols.pedestrian.outline import unsimulated
from safegrade.protocols.pedestrian.rules import Condition, Legform, Rules
from safegrade.protocols.runs import no_such_condition

SPEED_SPREAD_KMH = 3  # how far a driven speed can be from the nominal one


def check(inputs: Pedestrian, rules: Rules) -> Iterator[Problem]:
    yield from _grid(inputs)
    yield from _zones(inputs, rules)
    for form in rules.legforms:
        yield from _legform(inputs, form)
    if inputs.vehicle.aeb_standard and not inputs.vehicle.aeb_fitted:
        yield inputs.vehicle.problem("aeb_standard", Text("error.standard_not_fitted"))
    for run in inputs.all_runs:
        condition = rules.by_key.get(run.key)
        if condition is None:
            yield no_such_condition(run, KEYS, run.key, rules.by_key)
        elif run.valid and not run.skipped:
            yield from _run(run, condition)


def _run(run: Run, condition: Condition) -> Iterator[Problem]:
    """By §4.2.1 b), a car that avoids a target along the lane has that target's speed as its V2."""
    v2, along = run.impact_speed_kmh, condition.scenario.along_kmh
    if along and run.contact is False and v2 and abs(v2 - along) <= SPEED_SPREAD_KMH:
        run = replace(run, impact_speed_kmh=None)
    return run.contradictions(run.speed_kmh, "warning_ttc_s")


def _grid(inputs: Pedestrian) -> Iterator[Problem]:
    first: dict[Spot, GridPoint] = {}
    for point in inputs.marked_spots:
        earlier = first.setdefault(point.spot, point)
        if earlier is not point:
            text = Text("error.point_twice", row=point.row, column=point.column, first=earlier.place)
            yield Problem(point.place, text)
        if point.blue_zone and point.prediction != "blue":
            yield point.problem("blue_zone", Text("error.not_blue"))
    spots = {point.spot for point in inputs.grid}.union(unsimulated(inputs))
    for test in inputs.head_tests:
        if test.valid and spots and test.spot not in spots:
            yield Problem(test.place, Text("error.outside_grid", row=test.row, column=test.column))


def _zones(inputs: Pedestrian, rules: Rules) -> Iterator[Problem]:
    tall = (inputs.vehicle.ble_height_mm or 0) > rules.tall_ble_mm
    extended = set()
    for test in (each for each in inputs.head_zones if each.valid):
        zone, asked = rules.zones[test.zone], test.extra_subzones or 0
        if tall and zone.for_cyclists and test.given("hic15", "extra_hic15", "recording"):
            yield test.problem("zone", Text("error.cyclist_zone", zone=zone.name, limit=rules.tall_ble_mm))
        if asked > zone.subzones or (test.given("extra_hic15") and not asked):
            yield test.problem("extra_subzones", Text("error.subzones", zone=zone.name, size=zone.subzones))
        if asked and zone in extended:
            yield test.problem("zone", Text("error.extra_twice", zone=zone.name))
        if asked:
            extended.add(zone)


def _legform(inputs: Pedestrian, form: Legform) -> Iterator[Problem]:
    size = inputs.vehicle.points_for(form)
    if size is None:
        return
    if size % 2 == 0:
        yield inputs.vehicle.problem(form.size_key, Text("error.even_points", value=size))
    end = size // 2
    for test in inputs.tests_with(form):
        if test.counts and abs(test.point) > end:
            point, first, last = map(form.label, (test.point, -end, end))
            text = Text("error.outside_row", point=point, name=form.size_key, first=first, last=last)
            yield test.problem("point", text)

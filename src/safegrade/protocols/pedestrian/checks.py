"""What can be wrong across the rows of a pedestrian assessment."""

from collections.abc import Iterator

from safegrade.core.errors import Problem
from safegrade.core.text import Text
from safegrade.protocols.pedestrian import old_rules as rules
from safegrade.protocols.pedestrian.inputs import KEYS, GridPoint, Pedestrian
from safegrade.protocols.runs import no_such_condition


def check(inputs: Pedestrian) -> Iterator[Problem]:
    yield from _grid(inputs)
    yield from _zones(inputs)
    yield from _legs(inputs)
    if inputs.vehicle.aeb_standard and not inputs.vehicle.aeb_fitted:
        yield inputs.vehicle.problem("aeb_standard", Text("error.standard_not_fitted"))
    for run in inputs.all_runs:
        if run.key not in rules.BY_KEY:
            yield no_such_condition(run, KEYS, run.key, rules.BY_KEY)
        elif run.valid and not run.skipped:
            yield from run.contradictions(run.speed_kmh, "warning_ttc_s")


def _grid(inputs: Pedestrian) -> Iterator[Problem]:
    points: dict[tuple[int, int], GridPoint] = {}
    for point in inputs.grid:
        if points.setdefault(point.spot, point) is not point:
            text = Text(
                "error.point_twice", row=point.row, column=point.column, first=points[point.spot].place
            )
            yield Problem(point.place, text)
        if point.blue_zone and point.prediction != rules.BLUE:
            yield point.problem("blue_zone", Text("error.not_blue"))
    for test in inputs.head_tests:
        if points and test.spot not in points:
            yield Problem(test.place, Text("error.outside_grid", row=test.row, column=test.column))


def _zones(inputs: Pedestrian) -> Iterator[Problem]:
    tall = (inputs.vehicle.ble_height_mm or 0) > rules.TALL_BLE_MM
    extended = set()
    for test in inputs.head_zones:
        size = rules.SUBZONES[test.zone[0]]
        if tall and test.zone[0] == "B" and test.given("hic15", "extra_hic15", "recording"):
            yield test.problem("zone", Text("error.cyclist_zone", zone=test.zone))
        if (test.extra_subzones or 0) > size:
            yield test.problem("extra_subzones", Text("error.subzones", zone=test.zone, size=size))
        if test.given("extra_hic15") and not test.extra_subzones:
            yield test.problem("extra_subzones", Text("error.subzones", zone=test.zone, size=size))
        if test.extra_subzones and test.zone in extended:
            yield test.problem("zone", Text("error.extra_twice", zone=test.zone))
        if test.extra_subzones:
            extended.add(test.zone)


def _legs(inputs: Pedestrian) -> Iterator[Problem]:
    for form in (rules.LEG, rules.UPPER_LEG):
        name = f"{form.name}_points"
        size = getattr(inputs.vehicle, name)
        if size and size % 2 == 0:
            yield inputs.vehicle.problem(name, Text("error.even_points", value=size))
        for test in getattr(inputs, f"{form.name}_tests") if size else ():
            if test.done and abs(test.point) > size // 2:
                ends = {"first": form.label(-(size // 2)), "last": form.label(size // 2)}
                yield test.problem(
                    "point", Text("error.outside_row", point=form.label(test.point), name=name, **ends)
                )

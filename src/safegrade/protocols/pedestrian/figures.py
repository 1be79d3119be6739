"""The bonnet, the leg rows and the AEB matrix."""

from collections import defaultdict
from dataclasses import replace

from safegrade.core.exact import ZERO, half_up
from safegrade.core.figures import UNKNOWN, Figure, Matrix, Tile
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.rules import DEFAULTS, Rules
from safegrade.protocols.pedestrian.score.grid import point_id
from safegrade.protocols.pedestrian.score.legs import tests_by_point
from safegrade.protocols.pedestrian.score.zones import zone_id

_IMPACT = Text("item.impact")
_LETTERS = {"green": "G", "yellow": "Y", "orange": "O", "brown": "Br", "red": "R"}  # as they can be typed


def draw(inputs: Pedestrian, rules: Rules, sheet: ScoreSheet) -> list[Figure]:
    matrices = (
        _bonnet(inputs, sheet),
        _zones(inputs, rules, sheet),
        _legs(inputs, rules, sheet),
        _aeb(rules, sheet),
    )
    return [matrix for matrix in matrices if matrix.columns]


def _bonnet(inputs: Pedestrian, sheet: ScoreSheet) -> Matrix:
    tested = {test.spot for test in inputs.head_tests if test.valid and test.hic15 is not None}
    rows: dict[int, dict[int, Tile]] = defaultdict(dict)
    for point in inputs.grid:
        item = sheet.items[point_id(point.spot)]
        colour = item.colour or UNKNOWN
        text = _LETTERS.get(colour, "?")
        if point.prediction in DEFAULTS:
            text = f"D{text}"
        elif point.prediction == "blue":
            text = f"({text})"
        rows[point.row][point.column] = Tile(text, colour, point.spot in tested, item.id)
    ordered = [(str(row), rows[row]) for row in sorted(rows, reverse=True)]
    return Matrix.of(_IMPACT, Text("pedestrian.bonnet"), ordered, Text("pedestrian.bonnet_legend"))


def _zones(inputs: Pedestrian, rules: Rules, sheet: ScoreSheet) -> Matrix:
    tested = {test.zone for test in inputs.head_zones if test.valid and test.given("hic15", "extra_hic15")}
    rows: dict[str, dict[int, Tile]] = defaultdict(dict)
    for zone in rules.zones.values():
        if item := sheet.items.get(zone_id(zone)):
            rows[zone.row][zone.number] = replace(Tile.share(item), marked=zone.name in tested)
    ordered = [(Text(f"pedestrian.zones_{letter}"), tiles) for letter, tiles in reversed(rows.items())]
    return Matrix.of(_IMPACT, Text("field.head_zones"), ordered, Text("pedestrian.points_legend"))


def _legs(inputs: Pedestrian, rules: Rules, sheet: ScoreSheet) -> Matrix:
    rows = []
    for form in (rules.upper_leg, rules.leg):
        tested, end = tests_by_point(inputs, form), (inputs.vehicle.points_for(form) or 0) // 2
        tiles = {}
        for point in range(-end, end + 1):
            if item := sheet.items.get(form.point_id(point)):
                tiles[point] = replace(
                    Tile.share(item, half_up(item.score or ZERO, 2)), marked=point in tested
                )
        rows.append((form.letter, tiles))
    return Matrix.of(_IMPACT, Text("pedestrian.leg_rows"), rows, Text("pedestrian.points_legend"))


def _aeb(rules: Rules, sheet: ScoreSheet) -> Matrix:
    rows = [
        (scenario.label, {each.speed_kmh: Tile.share(sheet.items[each.id]) for each in conditions})
        for scenario, conditions in rules.conditions.items()
    ]
    return Matrix.of(Text("item.aeb"), Text("pedestrian.aeb_matrix"), rows, Text("report.share_legend"))

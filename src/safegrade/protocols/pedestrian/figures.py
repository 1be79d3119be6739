"""The bonnet, the leg rows and the AEB matrix."""

from collections import defaultdict
from dataclasses import replace

from safegrade.core.exact import ZERO, half_up
from safegrade.core.figures import UNKNOWN, Figure, Matrix, Tile
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.pedestrian import old_rules as rules
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.score.head import ID, point_id

_IMPACT = Text("item.impact")
_LETTERS = {"green": "G", "yellow": "Y", "orange": "O", "brown": "B", "red": "R"}


def draw(inputs: Pedestrian, sheet: ScoreSheet) -> list[Figure]:
    matrices = (_bonnet(inputs, sheet), _zones(inputs, sheet), _legs(inputs, sheet), _aeb(sheet))
    return [matrix for matrix in matrices if matrix.columns]


def _bonnet(inputs: Pedestrian, sheet: ScoreSheet) -> Matrix:
    tested = {test.spot for test in inputs.head_tests if test.hic15 is not None}
    rows: dict[int, dict[int, Tile]] = defaultdict(dict)
    for point in inputs.grid:
        colour = sheet.items[point_id(point.spot)].colour or UNKNOWN
        text = _LETTERS.get(colour, "?")
        text = (
            text.lower()
            if point.colour in rules.DEFAULTS
            else f"({text})"
            if point.colour == rules.BLUE
            else text
        )
        rows[point.row][point.column] = Tile(text, colour, point.spot in tested)
    ordered = [(str(row), rows[row]) for row in sorted(rows, reverse=True)]
    return Matrix.of(_IMPACT, Text("pedestrian.bonnet"), ordered, Text("pedestrian.bonnet_legend"))


def _zones(inputs: Pedestrian, sheet: ScoreSheet) -> Matrix:
    tested = {test.zone for test in inputs.head_zones if test.given("hic15", "extra_hic15")}
    rows: dict[str, dict[int, Tile]] = defaultdict(dict)
    for zone in rules.ZONES:
        if item := sheet.items.get(f"{ID}.{zone}"):
            rows[zone[0]][int(zone[1])] = replace(Tile.share(item), marked=zone in tested)
    ordered = [(Text(f"pedestrian.zones_{letter}"), tiles) for letter, tiles in reversed(rows.items())]
    return Matrix.of(_IMPACT, Text("field.head_zones"), ordered, Text("pedestrian.points_legend"))


def _legs(inputs: Pedestrian, sheet: ScoreSheet) -> Matrix:
    rows = []
    for form in (rules.UPPER_LEG, rules.LEG):
        tested = {test.point for test in getattr(inputs, f"{form.name}_tests") if test.done}
        items = {n: sheet.items.get(f"impact.{form.name}.{form.label(n)}") for n in range(-20, 21)}
        tiles = {
            n: replace(Tile.share(item, half_up(item.score or ZERO, 2)), marked=n in tested)
            for n, item in items.items()
            if item
        }
        rows.append((form.letter, tiles))
    return Matrix.of(_IMPACT, Text("pedestrian.leg_rows"), rows, Text("pedestrian.points_legend"))


def _aeb(sheet: ScoreSheet) -> Matrix:
    rows = [
        (each.label, {speed: Tile.share(sheet.items[each.condition_id(speed)]) for speed in each.points})
        for each in rules.SCENARIOS
    ]
    return Matrix.of(Text("item.aeb"), Text("pedestrian.aeb_matrix"), rows, Text("report.share_legend"))

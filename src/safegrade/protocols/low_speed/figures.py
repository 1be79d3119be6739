"""The conditions as matrices of warning and braking points."""

from dataclasses import replace

from safegrade.core.figures import UNKNOWN, Figure, Matrix, Tile
from safegrade.core.points import total
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.low_speed import rules
from safegrade.protocols.low_speed.inputs import LowSpeed


def _tile(sheet: ScoreSheet, condition: rules.Condition, speed: int) -> Tile:
    items = [
        sheet.items[id] for id in dict.fromkeys(condition.id(part, speed) for part in ("warning", "braking"))
    ]
    if items[0].next_trial:
        return Tile(f"#{items[0].next_trial}", UNKNOWN)
    points = total(item.points for item in items if item.points)
    return Tile.share(
        replace(items[0], points=points, max_score=condition.warning_points + condition.braking_points)
    )


def draw(inputs: LowSpeed, sheet: ScoreSheet) -> list[Figure]:
    figures: list[Figure] = []
    for name, conditions in (("formal", rules.FORMAL), ("monitored", rules.MONITORED)):
        rows = [
            (each.title, {speed: _tile(sheet, each, speed) for speed in each.speeds}) for each in conditions
        ]
        if name == "formal" or any(tile.text != "#1" for _, tiles in rows for tile in tiles.values()):
            title = Text(f"low_speed.matrix_{name}")
            figures.append(Matrix.of(Text("report.conditions"), title, rows, Text("low_speed.legend")))
    return figures

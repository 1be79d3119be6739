"""The conditions as matrices of warning and braking points."""

from dataclasses import replace

from safegrade.core.figures import UNKNOWN, Figure, Matrix, Tile
from safegrade.core.points import total
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.low_speed.conditions import Condition, Scenario
from safegrade.protocols.low_speed.inputs import LowSpeed
from safegrade.protocols.low_speed.rules import Rules


def draw(inputs: LowSpeed, rules: Rules, sheet: ScoreSheet) -> list[Figure]:
    """The monitored conditions are shown only once one of them has been run or skipped."""
    formal = [scenario for scenario in rules.scenarios if scenario.formal]
    figures: list[Figure] = [_matrix(sheet, Text("low_speed.matrix_formal"), formal)]
    if any(sheet.items[condition.braking_id].next_trial != 1 for condition in rules.monitored):
        monitored = [scenario for scenario in rules.scenarios if not scenario.formal]
        figures.append(_matrix(sheet, Text("low_speed.matrix_monitored"), monitored))
    return figures


def _matrix(sheet: ScoreSheet, title: Text, scenarios: list[Scenario]) -> Matrix:
    rows = [
        (scenario.title, {each.speed_kmh: _tile(sheet, each) for each in scenario.conditions})
        for scenario in scenarios
    ]
    return Matrix.of(Text("report.conditions"), title, rows, Text("low_speed.legend"))


def _tile(sheet: ScoreSheet, condition: Condition) -> Tile:
    braking = sheet.items[condition.braking_id]
    if braking.next_trial:
        return Tile(f"#{braking.next_trial}", UNKNOWN, item=braking.id)
    items = [sheet.items[id] for id in {condition.warning_id, condition.braking_id}]
    points = total(item.points for item in items if item.points)
    return Tile.share(replace(braking, points=points, max_score=condition.points))

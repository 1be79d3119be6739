"""Each scenario as a strip of speeds, coloured by ω."""

from collections import defaultdict

from safegrade.core.figures import Figure, Matrix, Tile
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.truck.inputs import Truck
from safegrade.protocols.truck.rules import Rules


def draw(inputs: Truck, rules: Rules, sheet: ScoreSheet) -> list[Figure]:
    strips: dict[str, dict[str, dict[object, Tile]]] = defaultdict(lambda: defaultdict(dict))
    for condition in rules.conditions:
        item, scenario = sheet.items[condition.id], condition.scenario
        tile = Tile.share(item, (item.score or 0) / condition.points)
        label = scenario.label + ("" if condition.overlap_pct is None else f" {condition.overlap_pct}%")
        if scenario.motion == "braking":
            column = f"{condition.speed_kmh}/{condition.gap_m}"
            strips["braking"][f"{label} {condition.target_decel_mps2} m/s²"][column] = tile
        else:
            strips[scenario.group][label][condition.speed_kmh] = tile
    return [
        Matrix.of(
            Text("report.conditions"), Text(f"truck.strip_{name}"), list(rows.items()), Text("truck.legend")
        )
        for name, rows in strips.items()
    ]

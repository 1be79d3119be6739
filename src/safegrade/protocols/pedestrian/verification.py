"""The random draw of verification points (§3.1.2)."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text
from safegrade.protocols.pedestrian.inputs import GridPoint
from safegrade.protocols.pedestrian.rules import COLOURS, Rules


class DrawnPoint(NamedTuple):
    row: int
    column: int
    prediction: str
    blue_zone: str | None


def draw_points(
    grid: Sequence[GridPoint], rules: Rules, count: int, seed: int, place: Place
) -> list[DrawnPoint]:
    """`count` predicted points, in proportion to their colours, and one more in each blue zone.

    Lots are hashes of the seed and the point, so a draw repeats on any machine and for any row order.
    Colours get their whole shares first, and the points left go to the largest remainders.
    """

    def lot(name: str) -> bytes:
        return hashlib.sha256(f"{seed}:{name}".encode()).digest()

    pools: dict[str, list[DrawnPoint]] = defaultdict(list)
    blue: dict[object, DrawnPoint] = {}
    for point in sorted(grid, key=lambda each: lot(f"{each.row},{each.column}")):
        colour = point.marking(rules)
        if colour is None:
            raise refusal(Text("error.draw_unpredicted"), point.place)
        drawn = DrawnPoint(point.row, point.column, colour, point.blue_zone)
        if colour in COLOURS:
            pools[colour].append(drawn)
        elif colour == "blue":
            blue.setdefault(point.zone, drawn)
    size = sum(map(len, pools.values()))
    if not 1 <= count <= size:
        raise refusal(Text("error.draw_count", count=count, size=size), place)
    shares = {colour: count * len(pool) // size for colour, pool in pools.items()}
    by_remainder = sorted(pools, key=lambda colour: (-(count * len(pools[colour]) % size), lot(colour)))
    for lucky in by_remainder[: count - sum(shares.values())]:
        shares[lucky] += 1
    chosen = [point for colour, pool in pools.items() for point in pool[: shares[colour]]]
    return sorted([*chosen, *blue.values()])

"""The random draw of verification points (§3.1.2)."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence

from safegrade.core.errors import Place, refusal
from safegrade.core.figures import COLOURS
from safegrade.core.text import Text
from safegrade.protocols.pedestrian import rules
from safegrade.protocols.pedestrian.inputs import GridPoint


def draw_points(grid: Sequence[GridPoint], count: int, seed: int, place: Place) -> list[GridPoint]:
    """`count` predicted points, in proportion to their colours, and one more in each blue zone.

    Lots are hashes of the seed and the point, so a draw repeats on any machine and for any row order.
    Colours get their whole shares first, and the points left go to the largest remainders.
    """

    def lot(name: object) -> bytes:
        return hashlib.sha256(f"{seed}:{name}".encode()).digest()

    if unknown := [point for point in grid if point.colour is None]:
        raise refusal(Text("error.draw_unpredicted"), unknown[0].place)
    pools: dict[str, list[GridPoint]] = defaultdict(list)
    blue: dict[object, GridPoint] = {}
    for point in sorted(grid, key=lambda each: lot(f"{each.row},{each.column}")):
        if point.colour in COLOURS:
            pools[point.colour].append(point)
        elif point.colour == rules.BLUE:
            blue.setdefault(point.zone, point)
    size = sum(map(len, pools.values()))
    if not 1 <= count <= size:
        raise refusal(Text("error.draw_count", count=count, size=size), place)
    shares = {colour: divmod(count * len(pool), size) for colour, pool in pools.items()}
    left = count - sum(whole for whole, _ in shares.values())
    lucky = sorted(shares, key=lambda colour: (-shares[colour][1], lot(colour)))[:left]
    chosen = [
        point for colour, pool in pools.items() for point in pool[: shares[colour][0] + (colour in lucky)]
    ]
    return sorted([*chosen, *blue.values()], key=lambda point: point.spot)

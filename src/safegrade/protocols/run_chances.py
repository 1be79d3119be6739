"""The run tables that several protocols share, in all draws of `chances` at once."""

from collections.abc import Callable, Mapping
from typing import Any

from safegrade.core.points import Points, Repeats, combine
from safegrade.improve.chances.draws import Draws
from safegrade.improve.chances.varying import Varying, joint
from safegrade.protocols.runs import R


def condition_points(
    draws: Draws[Any],
    id: str,
    runs: Mapping[str, R],
    points_of: Callable[[list[R]], Points],
    repeats: Repeats,
) -> Varying[Points]:
    """Notes one condition. `runs` are its counted rows of the table `runs`, by position, and not empty."""
    each = [draws.outcome(run, ("runs", n), lambda drawn: points_of([drawn])) for n, run in runs.items()]
    points = joint(lambda *repeated: combine(repeated, repeats), *each)
    draws.note(id, points)
    return points

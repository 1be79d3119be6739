"""The drawn values, and how a protocol applies its own rules to them without scoring every draw in full."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache
from itertools import product
from typing import Generic, TypeVar

import numpy as np

from safegrade.core.arrays import Array, Indices
from safegrade.core.exact import show
from safegrade.core.points import Points
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.files.assessment.outline import Keys
from safegrade.files.assessment.schema import Record
from safegrade.improve.chances.scatter import Scattered
from safegrade.improve.chances.varying import Varying, summed
from safegrade.improve.changes import R, edited

T = TypeVar("T", bound=Hashable)
Part = TypeVar("Part", bound=Record)
Grades = tuple[str, str]  # worst, best
Point = tuple[float, ...]
# A rule may change and change back, as for an angle within ±3°. So equal ends prove nothing on a stretch
# that is longer than this share of the drawn span, by how many values the rule depends on.
_LONGEST_STRETCH = {1: 1 / 16, 2: 1 / 8, 3: 1 / 4, 4: 1 / 2}


def label(standing: Points | Grades) -> str:
    """A grade or a score as `chances` lists it, with both ends where missing data leaves it open."""
    ends = (show(standing.low), show(standing.high)) if isinstance(standing, Points) else standing
    return " … ".join(dict.fromkeys(ends))


def label_of(item: Item) -> str | None:
    standing = item.grades or item.points
    return None if standing is None else label(standing)


class Draws(Generic[R]):
    """`count` draws of each scattered value of `inputs`, and the items that were worked out from them."""

    def __init__(self, inputs: R, scattered: Sequence[Scattered], count: int, seed: int) -> None:
        random = np.random.default_rng(seed)
        self.inputs, self.count = inputs, count
        self.scattered = {each.keys: each for each in scattered}
        self.values: dict[Keys, Array] = {each.keys: each.draw(random, count) for each in scattered}
        self.items: dict[str, Varying[str]] = {}  # an item that is not here stays as it was rated
        self._below: dict[Keys, list[Keys]] = defaultdict(list)
        for keys in self.values:
            for depth in range(len(keys)):
                self._below[keys[:depth]].append(keys)

    def whole(self, n: int) -> R:
        """The assessment of one draw."""
        edits = (
            (keys, self.scattered[keys].as_input(float(drawn[n]))) for keys, drawn in self.values.items()
        )
        return edited(self.inputs, edits)

    def note(self, id: str, standing: Varying[Points] | Varying[Grades]) -> None:
        """Gives an item its grades or, if it has none, its points."""
        self.items[id] = standing.map(label)

    def note_sum(self, id: str, parts: Iterable[Varying[Points]]) -> Varying[Points]:
        points = summed(parts)
        self.note(id, points)
        return points

    def outcome(
        self, record: Part, at: Keys, rule: Callable[[Part], T], only: Sequence[str] = ()
    ) -> Varying[T]:
        """`rule` of the record at `at`, in every draw. `only` names the fields that it reads.

        It is quick where the rule reads one or two scattered values and has few outcomes.
        """
        own = [keys for keys in self._below.get(at, ()) if not only or keys[len(at)] in only]
        if not own:
            return Varying.constant(rule(record))

        @cache
        def at_point(point: Point) -> T:
            drawn = zip(own, point, strict=True)
            return rule(
                edited(record, ((keys[len(at) :], self.scattered[keys].as_input(x)) for keys, x in drawn))
            )

        return _by_halving(np.array([self.values[keys] for keys in own]), at_point)

    def part(
        self, record: Part, at: Keys, score: Callable[[ScoreSheet, Part], T], only: Sequence[str] = ()
    ) -> Varying[T]:
        """As `outcome`, for a rule that adds items to a sheet. Those items are noted."""

        def with_items(changed: Part) -> tuple[T, tuple[tuple[str, str | None], ...]]:
            sheet = ScoreSheet()
            outcome = score(sheet, changed)
            return outcome, tuple((id, label_of(item)) for id, item in sheet.items.items())

        found = self.outcome(record, at, with_items, only)
        sheets = [dict(labels) for _, labels in found.outcomes]
        for id in {id: None for sheet in sheets for id, text in sheet.items() if text}:
            self.items[id] = Varying.of((sheet.get(id) or "–" for sheet in sheets), found.index)
        return found.map(lambda both: both[0])


def _by_halving(columns: Array, rule: Callable[[Point], T]) -> Varying[T]:
    """`rule` at each drawn point. A box whose corners agree has one outcome; any other is halved."""
    dimensions, count = columns.shape
    lowest, highest = tuple(columns.min(axis=1).tolist()), tuple(columns.max(axis=1).tolist())
    outcomes: list[T] = []
    index = np.zeros(count, dtype=np.intp)
    boxes: list[tuple[Point, Point, Indices, int]] = [(lowest, highest, np.arange(count), 0)]
    while boxes:
        low, high, members, halvings = boxes.pop()
        if dimensions not in _LONGEST_STRETCH or len(members) <= 2 ** (dimensions - 1):
            index[members] = len(outcomes) + np.arange(len(members))
            outcomes += [rule(tuple(point)) for point in columns[:, members].T.tolist()]
            continue
        is_small = 0.5 ** (halvings // dimensions) <= _LONGEST_STRETCH[dimensions]
        is_one_point = not np.ptp(columns[:, members], axis=1).any()
        if is_one_point or (
            is_small and all(rule(c) == rule(low) for c in product(*zip(low, high, strict=True)))
        ):
            index[members] = len(outcomes)
            outcomes.append(rule(tuple(columns[:, members[0]].tolist()) if is_one_point else low))
            continue
        axis = halvings % dimensions
        middle = (low[axis] + high[axis]) / 2
        below = columns[axis, members] <= middle
        boxes.append((low, (*high[:axis], middle, *high[axis + 1 :]), members[below], halvings + 1))
        boxes.append(((*low[:axis], middle, *low[axis + 1 :]), high, members[~below], halvings + 1))
    return Varying.of(outcomes, index)

"""Draws the scattered values, rates every draw, and counts."""

from collections.abc import Callable, Iterator
from math import sqrt
from typing import Any

import numpy as np

from safegrade.core.errors import refusal
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.edition import Edition
from safegrade.improve.chances.draws import Draws, Grades, label_of
from safegrade.improve.chances.result import Chance, Chances, Driver
from safegrade.improve.chances.scatter import scattered_values
from safegrade.improve.chances.varying import Varying

GradesOf = Callable[[Draws[Any]], Varying[Grades]]  # a protocol's scoring, put together for all draws at once
_DRAWS_RATED_IN_FULL = 12
_FIFTHS = 5
_BEYOND_CHANCE = 4.5  # standard errors, so that hardly one of hundreds of values is named by luck


def estimate(
    edition: Edition[Any], grades_of: GradesOf, inputs: Assessment, count: int, seed: int
) -> Chances:
    if not inputs.scatter:
        raise refusal(Text("error.no_scatter"), inputs.place)
    scattered, remarks = scattered_values(inputs, edition.fields)
    rated, draws = edition.score(inputs), Draws(inputs, scattered, count, seed)
    grades = grades_of(draws)
    if not all(agrees(edition, draws, grades, rated, n) for n in _telling_draws(grades, count)):
        draws.items.clear()
        grades = draws.part(inputs, (), lambda sheet, changed: _in_full(edition, sheet, changed))
    items = {
        item.id: draws.items[item.id].shares() if item.id in draws.items else {text: 1.0}
        for item in rated.tree()
        if (text := label_of(item))
    }
    chances = {grade: _chance(grade, edition.grades, grades) for grade in edition.grades}
    drivers = sorted(_drivers(draws, grades, rated.grades), key=lambda driver: -driver.effect)
    return Chances(
        edition.id, inputs.vehicle.name, rated, chances, items, drivers, len(scattered), seed, count, remarks
    )


def agrees(
    edition: Edition[Any], draws: Draws[Any], grades: Varying[Grades], rated: ScoreSheet, n: int
) -> bool:
    """Whether one draw, rated in full, has the grade and the items that were put together for it."""
    sheet = edition.score(draws.whole(n))
    return sheet.grades == grades.in_draw(n) and all(
        label_of(sheet.items[id]) == (draws.items[id].in_draw(n) if id in draws.items else label_of(item))
        for id, item in rated.items.items()
        if id in sheet.items and label_of(item) and label_of(sheet.items[id])
    )


def _telling_draws(grades: Varying[Grades], count: int) -> set[int]:
    """The first few, and one for each grade that came out."""
    _, one_of_each = np.unique(grades.index, return_index=True)
    return {*range(min(count, _DRAWS_RATED_IN_FULL)), *one_of_each.tolist()}


def _in_full(edition: Edition[Any], sheet: ScoreSheet, inputs: Assessment) -> Grades:
    """The slow way, for a scatter that the protocol's quick way does not follow."""
    whole = edition.score(inputs)
    sheet.items = whole.items
    return whole.grades


def _chance(grade: str, best_first: tuple[str, ...], grades: Varying[Grades]) -> Chance:
    rank = best_first.index
    assured = grades.map(lambda ends: ends == (grade, grade))
    allowed = grades.map(lambda ends: rank(ends[1]) <= rank(grade) <= rank(ends[0]))
    return Chance(assured.shares().get(True, 0.0), allowed.shares().get(True, 0.0))


def _drivers(draws: Draws[Any], grades: Varying[Grades], rated: Grades) -> Iterator[Driver]:
    differs = np.array([ends != rated for ends in grades.outcomes])[grades.index]
    risk = float(differs.mean())
    if risk in (0, 1) or draws.count < _FIFTHS:
        return
    by_luck = _BEYOND_CHANCE * sqrt(2 * risk * (1 - risk) * _FIFTHS / draws.count)
    for keys, drawn in draws.values.items():
        risks = [float(fifth.mean()) for fifth in np.array_split(differs[np.argsort(drawn)], _FIFTHS)]
        if max(risks) - min(risks) > by_luck:
            yield Driver(draws.scattered[keys], risks[0], risks[-1], max(risks) - min(risks))

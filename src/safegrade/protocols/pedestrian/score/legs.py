"""The aPLI (§3.2) and the upper legform (§3.3)."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from fractions import Fraction

from safegrade.core.exact import ONE, ZERO, half_up
from safegrade.core.figures import SHARE_COLOURS
from safegrade.core.points import Points, combine, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, sentences, verbatim
from safegrade.protocols.pedestrian.inputs import LegformTest, Vehicle
from safegrade.protocols.pedestrian.old_rules import Legform
from safegrade.protocols.runs import lack


def _sliding(value: Fraction | None, full: Fraction, nothing: Fraction) -> Points:
    return (
        Points.up_to(1)
        if value is None
        else Points.of(min(ONE, max(ZERO, (nothing - value) / (nothing - full))))
    )


def points_of(form: Legform, test: LegformTest) -> Points:
    shares = total(_sliding(getattr(test, name), *scale) for name, scale in form.scales.items())
    return shares.map(lambda earned: half_up(earned / len(form.scales), 3))


def _tested(sheet: ScoreSheet, form: Legform, id: str, tests: Sequence[LegformTest]) -> Points:
    """A point tested twice takes the worse result, whose values are shown below it."""
    worst = min(tests, key=lambda test: points_of(form, test).low)
    for name in form.scales:
        line = Item(
            f"{id}.{name}",
            worst.label(name),
            form.clause,
            getattr(worst, name),
            worst.unit(name),
            form.bands(name),
        )
        sheet.add(replace(line, source=worst.sources.get(name), detail=True))
        for test in tests:
            if getattr(test, name) is None:
                sheet.miss(
                    line.id, Text("part", whole=form.label(test.point), part=line.title), lack(test, name)
                )
    return combine([points_of(form, test) for test in tests], "worst")


def neighbours(point: int, known: Collection[int]) -> list[int]:
    """The nearest point with a score on each side."""
    sides = (
        max((n for n in known if n < point), default=None),
        min((n for n in known if n > point), default=None),
    )
    return [n for n in sides if n is not None]


def score_legform(sheet: ScoreSheet, form: Legform, vehicle: Vehicle, rows: Sequence[LegformTest]) -> None:
    id, title, count = f"impact.{form.name}", Text(f"item.{form.name}"), f"{form.name}_points"
    size: int | None = getattr(vehicle, count)
    line = Item(id, title, form.clause, points=Points.up_to(form.points), max_score=form.points, ranked=True)
    sheet.add(line)
    tests = defaultdict(list)
    for row in rows:
        if row.done:
            tests[row.point].append(row)
    if size is None:
        sheet.miss(f"vehicle.{count}", vehicle.label(count))
    if not tests:
        sheet.miss(id, title, Text("pedestrian.no_tests"))
    if size is None or not tests:
        return
    row_of_points = range(-(size // 2), size // 2 + 1)
    for point in row_of_points:  # in their order along the bumper, before their children
        sheet.add(
            Item(
                f"{id}.{form.label(point)}",
                verbatim(form.label(point)),
                form.clause,
                max_score=1,
                detail=True,
                weight=Fraction(form.points, size),
            )
        )
    known = {point: _tested(sheet, form, f"{id}.{form.label(point)}", own) for point, own in tests.items()}
    if vehicle.symmetric:
        known = {-point: points for point, points in known.items()} | known
    earned = []
    for point in row_of_points:
        nearest = neighbours(point, known)
        if point in tests:
            notes = [Text("pedestrian.tested")] + [Text("pedestrian.worse_test")] * (len(tests[point]) > 1)
        elif point in known:
            notes = [Text("pedestrian.mirrored", name=form.label(-point))]
        else:
            notes = [Text("pedestrian.from_neighbours", names=[form.label(n) for n in nearest])]
        earned.append(known.get(point) or combine([known[n] for n in nearest], "worst"))
        item = sheet.items[f"{id}.{form.label(point)}"]
        colour = SHARE_COLOURS.label(earned[-1].low) if earned[-1].settled else None
        sheet.add(replace(item, points=earned[-1], colour=colour, why=sentences(notes)))
    open_points = set(row_of_points) - set(known)
    if wide := [form.label(n) for n in sorted(open_points) if open_points & {n - 1, n + 1}]:
        sheet.warn(id, Text("about", what=title, text=Text("pedestrian.wide_gap", names=wide)))
    sheet.add(replace(line, points=total(earned).map(lambda points: half_up(points / size * form.points, 3))))

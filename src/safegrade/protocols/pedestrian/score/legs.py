"""The aPLI (§3.2) and the upper legform (§3.3)."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from safegrade.core.exact import ONE, ZERO
from safegrade.core.figures import SHARE_COLOURS
from safegrade.core.points import Points, combine, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, sentences, verbatim
from safegrade.core.value_range import ValueRange
from safegrade.protocols.pedestrian.inputs import LegformTest, Pedestrian
from safegrade.protocols.pedestrian.rules import Legform, Rules, SlidingScale
from safegrade.protocols.runs import lack

Numbered = dict[int, LegformTest]  # by their position in the table


class PointBasis(NamedTuple):
    """Where a point's score comes from."""

    tested: tuple[int, ...]  # the tested points whose worst score it takes
    neighbours: tuple[int, ...] = ()  # the points that pass these on, unless it or its mirror was tested


def tests_by_point(inputs: Pedestrian, form: Legform) -> dict[int, Numbered]:
    tests: dict[int, Numbered] = {}
    for number, test in enumerate(inputs.tests_with(form)):
        if test.counts:
            tests.setdefault(test.point, {})[number] = test
    return tests


def bases(size: int, tested: Collection[int], symmetric: bool) -> dict[int, PointBasis]:
    """For each point: its own test, else its mirror's, else those of the nearest such point on each side."""
    scored_by = {-point: point for point in tested} if symmetric else {}
    scored_by |= {point: point for point in tested}
    found = {}
    for point in range(-(size // 2), size // 2 + 1):
        if point in scored_by:
            found[point] = PointBasis((scored_by[point],))
            continue
        before = max((n for n in scored_by if n < point), default=None)
        after = min((n for n in scored_by if n > point), default=None)
        nearest = tuple(n for n in (before, after) if n is not None)
        found[point] = PointBasis(tuple(scored_by[n] for n in nearest), nearest)
    return found


def share_of(scale: SlidingScale, load: ValueRange) -> Points:
    """A load that is "at least" so high can only cap its share."""
    low = ZERO if load.most is None else scale.share(load.most)
    return Points.between(low, ONE if load.least is None else scale.share(load.least))


def points_of(rules: Rules, form: Legform, test: LegformTest) -> Points:
    """The mean of the loads' shares."""
    shares = total(share_of(scale, test.range_of(load)) for load, scale in form.scales.items())
    return Points.between(*(rules.rounded(end / len(form.scales)) for end in (shares.low, shares.high)))


def legform_score(rules: Rules, form: Legform, earned: Fraction, size: int) -> Fraction:
    return rules.rounded(earned / size * form.points)


def score_legform(sheet: ScoreSheet, inputs: Pedestrian, rules: Rules, form: Legform) -> None:
    size, tests = inputs.vehicle.points_for(form), tests_by_point(inputs, form)
    unknown = Points.up_to(form.points)
    line = Item(form.id, form.title, form.clause, points=unknown, max_score=form.points, ranked=True)
    sheet.add(line)
    if size is None:
        sheet.miss(f"vehicle.{form.size_key}", inputs.vehicle.label(form.size_key))
    if not tests:
        sheet.miss(form.id, form.title, Text("pedestrian.no_tests"))
    if size is None or not tests:
        return
    scores = {
        point: {n: points_of(rules, form, test) for n, test in own.items()} for point, own in tests.items()
    }
    row, weight, earned = bases(size, tests, inputs.vehicle.symmetric), Fraction(form.points, size), []
    for point, basis in row.items():
        points = combine([each for tested in basis.tested for each in scores[tested].values()], "worst")
        earned.append(points)
        item = Item(
            form.point_id(point),
            verbatim(form.label(point)),
            form.clause,
            points=points,
            max_score=1,
            colour=SHARE_COLOURS.label(points.low) if points.settled else None,
            why=_why(form, point, basis, len(tests.get(point, ()))),
            detail=True,
            weight=weight,
        )
        sheet.add(item)
    for point, own in tests.items():
        _, worst = min((points.low, number) for number, points in scores[point].items())
        _show_loads(sheet, form, own[worst], list(own.values()))
    _warn_of_wide_gaps(sheet, form, {point for point, basis in row.items() if basis.neighbours})
    sheet.add(
        replace(line, points=total(earned).map(lambda points: legform_score(rules, form, points, size)))
    )


def _why(form: Legform, point: int, basis: PointBasis, tests: int) -> Text | None:
    if basis.neighbours:
        return Text("pedestrian.from_neighbours", names=[form.label(n) for n in basis.neighbours])
    if not tests:
        return Text("pedestrian.mirrored", name=form.label(-point))
    tested = Text("pedestrian.tested")
    return tested if tests == 1 else sentences([tested, Text("pedestrian.worse_test")])


def _show_loads(sheet: ScoreSheet, form: Legform, worst: LegformTest, tests: Sequence[LegformTest]) -> None:
    """Adds the loads of a point's worst test below it, and notes those that any of its tests lacks."""
    for load, value in worst.loads.items():
        item = Item(
            f"{form.point_id(worst.point)}.{load}",
            worst.label(load),
            form.clause,
            value,
            worst.unit(load),
            form.bands(load),
            value_range=worst.bounds.get(load) if value is None else None,
            source=worst.sources.get(load),
            detail=True,
        )
        sheet.add(item)
        for test in tests:
            if test.loads[load] is None:
                title = Text("part", whole=form.label(test.point), part=item.title)
                sheet.miss(item.id, title, lack(test, load))


def _warn_of_wide_gaps(sheet: ScoreSheet, form: Legform, inferred: set[int]) -> None:
    if wide := [form.label(n) for n in sorted(inferred) if inferred & {n - 1, n + 1}]:
        sheet.warn(form.id, Text("about", what=form.title, text=Text("pedestrian.wide_gap", names=wide)))

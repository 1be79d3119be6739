"""The points of the headform grid (§3.1.2)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from safegrade.core.figures import SHARE_COLOURS
from safegrade.core.points import Points
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.pedestrian.inputs import GridPoint, HeadTest, Pedestrian, Spot
from safegrade.protocols.pedestrian.rules import COLOUR_OF, DEFAULTS, HEAD, Colour, Rules
from safegrade.protocols.pedestrian.score.correction import Verified, possible_outcomes
from safegrade.protocols.pedestrian.score.hic import (
    by_table_1,
    points_of_colours,
    possible_colours,
    showing_tests,
    worst_hic,
)
from safegrade.protocols.runs import lack

_MOST_TOLD_APART = 10  # more points that lack a prediction for one reason get one message
Numbered = dict[int, HeadTest]  # by their position in the table


def point_id(spot: Spot) -> str:
    return f"{HEAD}.r{spot.row}c{spot.column}"


def blue_zone_title(point: GridPoint) -> Text:
    return Text("pedestrian.blue_zone", zone=point.blue_zone or point.spot.title)


def predicted_colours(rules: Rules, point: GridPoint) -> tuple[Colour, ...]:
    """Of a predicted or default point: its colour or, if that is missing, each that it can have."""
    marking = point.marking(rules)
    return possible_colours(rules, point.range_of("prediction")) if marking is None else (COLOUR_OF[marking],)


_points_of_colours = cache(points_of_colours)  # a grid has hundreds of points, and a handful of colours


def predicted_points(rules: Rules, point: GridPoint) -> Points:
    return _points_of_colours(rules, predicted_colours(rules, point))


class Bonnet:
    """The grid's points by their kind, each with its valid tests."""

    def __init__(self, inputs: Pedestrian) -> None:
        self.points = sorted(inputs.grid, key=lambda point: (point.row, point.column))
        self.tests: dict[Spot, Numbered] = {}
        for number, test in enumerate(inputs.head_tests):
            if test.valid:
                self.tests.setdefault(test.spot, {})[number] = test
        self.blue_zones: dict[str | Spot, list[GridPoint]] = defaultdict(list)
        self.verified: list[GridPoint] = []
        for point in self.points:
            if point.is_predicted:
                if (point.row, point.column) in self.tests:
                    self.verified.append(point)
            elif point.prediction == "blue":
                self.blue_zones[point.zone].append(point)

    def tests_at(self, *points: GridPoint) -> Numbered:
        return {n: test for point in points for n, test in self.tests.get(point.spot, {}).items()}

    def outcomes_at(self, rules: Rules, point: GridPoint) -> tuple[Verified, ...]:
        hic15 = worst_hic(list(self.tests_at(point).values()))
        return possible_outcomes(rules, predicted_colours(rules, point), hic15)


def score_points(sheet: ScoreSheet, rules: Rules, bonnet: Bonnet) -> tuple[list[Points], list[Points]]:
    """Adds every point's item. Returns the points of the default and blue ones, and of the predicted ones."""
    weight = Fraction(rules.head_points, len(bonnet.points))
    fixed, predicted = list[Points](), list[Points]()
    for point in bonnet.points:
        spot = point.spot
        tests = list(bonnet.tests[spot].values()) if spot in bonnet.tests else []
        marking = point.marking(rules)
        if marking == "blue":
            item = _blue(sheet, rules, bonnet, point, weight)
        else:
            item = _line(rules, point, spot, predicted_points(rules, point), weight)
        is_predicted = point.is_predicted
        if marking in DEFAULTS and tests:
            unused = Text("pedestrian.default_tested", clause=rules.clauses.grid)
            sheet.warn(item.id, Text("about", what=tests[0].place, text=unused))
            tests = []
        elif is_predicted and tests:
            verdict = _verdict(rules, bonnet.outcomes_at(rules, point))
            item = replace(showing_tests(item, rules, tests), why=verdict)
        for test in tests:
            if test.hic15 is None:
                sheet.miss(item.id, item.title, lack(test, "hic15"))
        assert item.points
        (predicted if is_predicted else fixed).append(item.points)
        sheet.add(item)
    _miss_predictions(sheet, [point for point in bonnet.points if point.prediction is None])
    return fixed, predicted


def _line(rules: Rules, point: GridPoint, spot: Spot, points: Points, weight: Fraction) -> Item:
    """A point's item, as it is before any test."""
    prediction = point.prediction
    if prediction is None:
        colours, bounds = predicted_colours(rules, point), point.bounds.get("prediction")
        hic15, colour = None, colours[0] if len(colours) == 1 else None
    elif isinstance(prediction, str):
        hic15, bounds, colour = None, None, COLOUR_OF.get(prediction)
    else:
        hic15, bounds, colour = prediction, None, rules.colour_of(prediction)
    return Item(
        point_id(spot),
        spot.title,
        rules.clauses.grid,
        value=hic15,
        value_range=bounds,
        bands=None if hic15 is None and bounds is None else rules.hic_bands,
        points=points,
        max_score=1,
        colour=colour,
        source=point.sources.get("prediction"),
        why=Text(f"word.{prediction}") if hic15 is None and prediction in DEFAULTS else None,
        detail=True,
        weight=weight,
    )


def _blue(sheet: ScoreSheet, rules: Rules, bonnet: Bonnet, point: GridPoint, weight: Fraction) -> Item:
    """The worst test in a blue zone scores each of its points."""
    zone, title = bonnet.blue_zones[point.zone], blue_zone_title(point)
    tests = list(bonnet.tests_at(*zone).values())
    points = by_table_1(rules, worst_hic(tests))
    item = showing_tests(_line(rules, point, point.spot, points, weight), rules, tests)
    if not tests and point is zone[0]:
        sheet.miss(item.id, title, Text("pedestrian.blue_untested"))
    return replace(item, colour=SHARE_COLOURS.label(points.low) if points.settled else "blue", why=title)


def _verdict(rules: Rules, outcomes: Sequence[Verified]) -> Text | None:
    if len(outcomes) > 1:
        return None
    predicted, tested = (Text(f"word.{colour}") for colour in outcomes[0])
    return Text(
        "pedestrian.verified", predicted=predicted, tested=tested, table=rules.clauses.tolerance_table
    )


def _miss_predictions(sheet: ScoreSheet, points: list[GridPoint]) -> None:
    by_cause: dict[Text | None, list[GridPoint]] = defaultdict(list)
    for point in points:
        by_cause[point.gaps.get("prediction")].append(point)
    for cause, own in by_cause.items():
        if cause and len(own) > _MOST_TOLD_APART:
            sheet.miss(HEAD, Text("pedestrian.many_points", count=len(own)), lack(own[0], "prediction"))
            continue
        for point in own:
            sheet.miss(point_id(point.spot), point.spot.title, lack(point, "prediction"))

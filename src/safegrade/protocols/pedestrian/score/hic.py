"""Table 1, for a HIC15 that is known, bounded or missing."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from safegrade.core.exact import ONE, ZERO
from safegrade.core.points import Points
from safegrade.core.score_sheet import Item
from safegrade.core.value_range import UNKNOWN_VALUE, ValueRange
from safegrade.protocols.pedestrian.inputs import HeadTest, ZoneTest
from safegrade.protocols.pedestrian.rules import COLOURS, Colour, Rules

Tests = Sequence[HeadTest | ZoneTest]


def colours_from(best: Colour, worst: Colour) -> tuple[Colour, ...]:
    return COLOURS[COLOURS.index(best) : COLOURS.index(worst) + 1]


def possible_colours(rules: Rules, hic15: ValueRange) -> tuple[Colour, ...]:
    """From the best to the worst."""
    worst = COLOURS[-1] if hic15.most is None else rules.colour_of(hic15.most)
    return colours_from(rules.colour_of(hic15.least or ZERO), worst)


def points_of_colours(rules: Rules, colours: Sequence[Colour]) -> Points:
    return Points.between(rules.colour_points[colours[-1]], rules.colour_points[colours[0]])


def by_table_1(rules: Rules, hic15: ValueRange) -> Points:
    return points_of_colours(rules, possible_colours(rules, hic15))


def worst_of(ranges: Sequence[ValueRange]) -> ValueRange:
    """What is known of the highest of several values."""
    if not ranges:
        return UNKNOWN_VALUE
    least = max((each.least for each in ranges if each.least is not None), default=None)
    mosts = [each.most for each in ranges if each.most is not None]
    return ValueRange(least, max(mosts) if len(mosts) == len(ranges) else None)


def worst_hic(tests: Tests) -> ValueRange:
    return worst_of([test.range_of("hic15") for test in tests])


def showing_tests(item: Item, rules: Rules, tests: Tests) -> Item:
    """With the worst test as its value, or as its range where that test is only bounded."""
    known = [test for test in tests if not test.range_of("hic15").is_open]
    if not known:
        return item
    worst = max(known, key=lambda test: test.range_of("hic15").least or 0)
    bounds = worst.bounds["hic15"] if worst.hic15 is None else None
    source = worst.sources.get("hic15")
    return replace(item, value=worst.hic15, value_range=bounds, bands=rules.hic_bands, source=source)


def head_score(rules: Rules, earned: Fraction, most: int) -> Fraction:
    """§3.1: the share of the points or subzones that was earned, of the headform's points."""
    return rules.rounded(min(ONE, earned / most) * rules.head_points)

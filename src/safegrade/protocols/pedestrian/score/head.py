"""The headform (§3.1), by the grid method or by zones."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace
from fractions import Fraction

from safegrade.core.points import Points, hull, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.rules import HEAD, Rules
from safegrade.protocols.pedestrian.score.correction import Factors, possible_factors
from safegrade.protocols.pedestrian.score.grid import Bonnet, score_points
from safegrade.protocols.pedestrian.score.hic import head_score
from safegrade.protocols.pedestrian.score.zones import TITLE, score_zones

FACTOR = f"{HEAD}.correction_factor"


def score_head(sheet: ScoreSheet, inputs: Pedestrian, rules: Rules) -> None:
    bonnet, clause, why = Bonnet(inputs), rules.clauses.grid, None
    if bonnet.points:
        points, why = _by_grid(sheet, inputs, rules, bonnet)
        _warn_of_invalid_tests(sheet, inputs, bonnet)
    elif bonnet.tests:
        sheet.miss(HEAD, TITLE, Text("pedestrian.no_grid"))
        points = Points.up_to(rules.head_points)
    else:
        points, clause = score_zones(sheet, inputs, rules, Text("pedestrian.no_head")), rules.clauses.zones
    sheet.add(Item(HEAD, TITLE, clause, points=points, max_score=rules.head_points, why=why, ranked=True))


def factors_of(inputs: Pedestrian, rules: Rules, bonnet: Bonnet) -> Factors:
    """There is one, unless a verification point is open."""
    outcomes = [bonnet.outcomes_at(rules, point) for point in bonnet.verified]
    return possible_factors(rules, outcomes, inputs.readings.correction_factor)


def grid_score(
    rules: Rules, factors: Collection[Fraction], fixed: Points, predicted: Points, size: int
) -> Points:
    """§3.1.2.3, from the sum of the default and blue points and that of the predicted ones."""

    def at(factor: Fraction) -> Points:
        earned = total([fixed, predicted.map(lambda points: points * factor)])
        return earned.map(lambda points: head_score(rules, points, size))

    return at(*factors) if len(factors) == 1 else hull([at(min(factors)), at(max(factors))])


def _sum(points: Iterable[Points]) -> Points:
    """As `total`, but quick for hundreds of parts that are a few objects."""
    parts = list(points)
    distinct = {id(part): part for part in parts}
    return total(distinct[key].map(Fraction(count).__mul__) for key, count in Counter(map(id, parts)).items())


def _by_grid(
    sheet: ScoreSheet, inputs: Pedestrian, rules: Rules, bonnet: Bonnet
) -> tuple[Points, Text | None]:
    factors = factors_of(inputs, rules, bonnet)
    factor, reason = next(iter(factors.items())) if len(factors) == 1 else (None, None)
    sheet.add(Item(FACTOR, Text("item.correction_factor"), rules.clauses.correction, factor, why=reason))
    numbers = [each for each in factors if each is not None]
    if not numbers:
        unscored = ScoreSheet()  # what the grid lacks does not matter once the zones decide
        score_points(unscored, rules, bonnet)
        sheet.items |= {id: replace(item, points=None, max_score=None) for id, item in unscored.items.items()}
        table = rules.clauses.treatment_table
        by_zones = score_zones(sheet, inputs, rules, Text("pedestrian.zones_needed", table=table))
        return by_zones, Text("pedestrian.by_zones", table=table)
    if not bonnet.verified:
        sheet.warn(HEAD, Text("pedestrian.unverified", clause=rules.clauses.grid))
    fixed, predicted = score_points(sheet, rules, bonnet)
    points = grid_score(rules, numbers, _sum(fixed), _sum(predicted), len(bonnet.points))
    if None in factors:
        points = hull([points, score_zones(ScoreSheet(), inputs, rules, TITLE)])
    return points, None if bonnet.verified else Text("pedestrian.unverified_short")


def _warn_of_invalid_tests(sheet: ScoreSheet, inputs: Pedestrian, bonnet: Bonnet) -> None:
    """A drawn point that drops out changes the correction factor."""
    for test in inputs.head_tests:
        if not test.valid and test.spot not in bonnet.tests:
            sheet.warn(HEAD, Text("about", what=test.place, text=Text("pedestrian.not_retested")))

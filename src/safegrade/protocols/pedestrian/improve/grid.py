"""What can change on the grid: the HIC of a predicted point, of a verification test or of a blue zone."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from safegrade.core.exact import ZERO
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import Change, Changes, LimitedValue, Sample
from safegrade.improve.cheapest_plans import CheapestPlans, Search, either, together, tried
from safegrade.improve.pricing import cost
from safegrade.protocols.pedestrian.improve import zones
from safegrade.protocols.pedestrian.improve.zones import limited_hic
from safegrade.protocols.pedestrian.inputs import GridPoint, Pedestrian
from safegrade.protocols.pedestrian.rules import COLOURS, HEAD, Colour, Rules
from safegrade.protocols.pedestrian.score.correction import (
    NO_POINTS,
    Tally,
    Verified,
    correction,
    too_many_strays,
    verified_colour,
)
from safegrade.protocols.pedestrian.score.grid import (
    Bonnet,
    Numbered,
    blue_zone_title,
    point_id,
    predicted_colours,
    predicted_points,
)
from safegrade.protocols.pedestrian.score.head import factors_of
from safegrade.protocols.pedestrian.score.hic import by_table_1, head_score, worst_hic


class _Way(NamedTuple):
    """The changes to verification tests that lead to a tally."""

    cost: float
    changes: Changes


def _tested_hic(rules: Rules, point: GridPoint, tests: Numbered) -> LimitedValue:
    """Its score steps at the limits of table 1 and, at a verification point, of table 2."""
    samples = [
        Sample.at(("head_tests", str(n), "hic15"), test.hic15)
        for n, test in tests.items()
        if test.hic15 is not None
    ]
    if not point.is_predicted:
        return limited_hic(rules, point_id(point.spot), blue_zone_title(point), "change.tested_hic", samples)
    limited = limited_hic(rules, point_id(point.spot), point.spot.title, "change.tested_hic", samples)
    tolerances = [
        edge for colour in predicted_colours(rules, point) for edge in rules.tolerances[colour] if edge
    ]
    return replace(limited, limits=sorted({*limited.limits, *tolerances}))


def _predicted_hic(rules: Rules, number: int, point: GridPoint) -> LimitedValue:
    keys = ("head_grid", str(number), "prediction")
    samples = [Sample.at(keys, point.prediction)] if isinstance(point.prediction, Fraction) else []
    return limited_hic(rules, point_id(point.spot), point.spot.title, "change.predicted_hic", samples)


def _typical_hic(rules: Rules, colour: Colour) -> Fraction:
    """The middle of a colour's band. The last band is taken to be as wide as the one before it."""
    limits = rules.hic_limits
    edges, level = (0, *limits, 2 * limits[-1] - limits[-2]), COLOURS.index(colour)
    return Fraction(edges[level] + edges[level + 1], 2)


def _better_predictions(rules: Rules, number: int, point: GridPoint) -> dict[Colour, Changes]:
    """The change to each better colour, the best first. A missing prediction stays missing."""
    if point.prediction is None:
        return {}
    limited, now = _predicted_hic(rules, number, point), predicted_colours(rules, point)[0]
    better = dict(zip(COLOURS[: COLOURS.index(now)], rules.hic_limits, strict=False))
    if limited.samples:
        return {colour: limited.to(limit) for colour, limit in better.items()}

    def repainted(colour: Colour, limit: int) -> Change:
        wording = Text("change.colour", before=Text(f"word.{now}"), after=Text(f"word.{colour}"), edge=limit)
        edits = ((("head_grid", str(number), "prediction"), colour),)
        size = float(1 - limit / _typical_hic(rules, now))
        return Change(limited.subject, now, colour, edits, size, wording=wording)

    return {colour: (repainted(colour, limit),) for colour, limit in better.items()}


def _test_options(rules: Rules, bonnet: Bonnet, point: GridPoint) -> dict[Verified, Changes]:
    """The smallest change to each way in which a verification point can turn out, the best first."""
    limited = _tested_hic(rules, point, bonnet.tests_at(point))
    by_hic = {limit - limited.step: changes for limit in limited.limits if (changes := limited.to(limit))}
    by_hic[limited.value] = ()
    predicted = predicted_colours(rules, point)[0]
    return {
        Verified(predicted, verified_colour(rules, predicted, hic)): by_hic[hic] for hic in sorted(by_hic)
    }


def _factors(
    inputs: Pedestrian, rules: Rules, bonnet: Bonnet, search: Search
) -> dict[Fraction | None, Changes]:
    """The cheapest way to each correction factor, found by adding the verification points one by one."""
    tests = bonnet.tests_at(*bonnet.verified).values()
    if any(point.prediction is None for point in bonnet.verified) or any(
        test.hic15 is None for test in tests
    ):
        search.fewest = False
        known = [factor for factor in factors_of(inputs, rules, bonnet) if factor is not None]
        return {(max if search.best_case else min)(known, default=None): ()}
    enough = too_many_strays(rules, len(bonnet.verified))  # to count further would tell nothing more
    ways = {NO_POINTS: _Way(0, ())}
    for point in bonnet.verified:
        before, ways = ways, dict[Tally, _Way]()
        for outcome, changes in _test_options(rules, bonnet, point).items():
            price = cost(changes)
            for so_far, way in before.items():
                tally = so_far.with_point(rules, outcome)
                if max(tally.worse, tally.better) > enough:
                    tally = tally._replace(worse=min(enough, tally.worse), better=min(enough, tally.better))
                if tally not in ways or way.cost + price < ways[tally].cost:
                    ways[tally] = _Way(way.cost + price, way.changes + changes)
    dearest_first = sorted(ways, key=lambda tally: -ways[tally].cost)
    rounding = inputs.readings.correction_factor
    return {correction(rules, tally, rounding)[0]: ways[tally].changes for tally in dearest_first}


def _blue_zone_plans(
    inputs: Pedestrian, rules: Rules, zone: list[GridPoint], tests: Numbered, search: Search
) -> CheapestPlans:
    def earned(changed: Pedestrian) -> Fraction:
        hic15 = worst_hic([changed.head_tests[number] for number in tests])
        return len(zone) * search.earned(by_table_1(rules, hic15))

    return tried(inputs, [(), *_tested_hic(rules, zone[0], tests).options()], earned)


def plans(inputs: Pedestrian, rules: Rules, search: Search) -> CheapestPlans:
    bonnet, predicted, defaults = Bonnet(inputs), [], ZERO
    for number, point in enumerate(inputs.head_grid):
        if point.is_predicted:
            better = {} if point.spot in bonnet.tests else _better_predictions(rules, number, point)
            options = [(rules.colour_points[colour], changes) for colour, changes in better.items()]
            predicted.append(
                CheapestPlans.of([(search.earned(predicted_points(rules, point)), ()), *options])
            )
        elif point.prediction != "blue":
            defaults += search.earned(predicted_points(rules, point))
    blue = together(
        _blue_zone_plans(inputs, rules, zone, bonnet.tests_at(*zone), search)
        for zone in bonnet.blue_zones.values()
    )
    factors, summed = _factors(inputs, rules, bonnet, search), together(predicted)
    rising = CheapestPlans.of((factor, changes) for factor, changes in factors.items() if factor is not None)
    corrected = either(summed.times(factor).plus(defaults, changes) for factor, changes in rising)
    ways = [together([corrected, blue]).map(partial(head_score, rules, most=len(bonnet.points)))]
    if None in factors:
        ways.append(zones.plans(inputs, rules, search).plus(0, factors[None]))
    return either(ways)


def verified_as_green(inputs: Pedestrian, rules: Rules) -> Changes:
    """Predicts green at every verification point."""
    verified = {point.spot for point in Bonnet(inputs).verified}
    changes: Changes = ()
    for number, point in enumerate(inputs.head_grid):
        if point.spot in verified:
            changes += _better_predictions(rules, number, point).get("green", ())
    return changes


def tested_values(inputs: Pedestrian, rules: Rules) -> Iterator[LimitedValue]:
    bonnet = Bonnet(inputs)
    for point in bonnet.verified:
        yield _tested_hic(rules, point, bonnet.tests_at(point))
    for zone in bonnet.blue_zones.values():
        yield _tested_hic(rules, zone[0], bonnet.tests_at(*zone))


def predicted_values(inputs: Pedestrian, rules: Rules, sheet: ScoreSheet) -> Iterator[LimitedValue]:
    """One untested point is worth too little to matter, unless a score is that close to an edge."""
    tests, worth = Bonnet(inputs).tests, Fraction(rules.head_points, len(inputs.head_grid) or 1)

    def just_above(id: str, edge: int) -> bool:
        points = sheet.items[id].points
        return points is not None and any(0 <= end - edge <= worth for end in (points.low, points.high))

    tight = (
        sheet.hangs_on(rules.scale, worth)
        or just_above("impact", rules.least_impact_points)
        or just_above(HEAD, 0)
    )
    for number, point in enumerate(inputs.head_grid):
        if tight or point.spot in tests:
            yield _predicted_hic(rules, number, point)

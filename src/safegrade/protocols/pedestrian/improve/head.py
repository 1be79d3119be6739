"""What can change on the bonnet: the HIC of a predicted point, a verification test, a blue zone or a zone."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from safegrade.core.exact import ZERO
from safegrade.core.figures import COLOURS
from safegrade.core.points import Points, total
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import Change, Changes, LimitedValue, Sample, Subject
from safegrade.improve.cheapest_plans import CheapestPlans, Search, cost, either, together, tried
from safegrade.protocols.pedestrian import old_rules as rules
from safegrade.protocols.pedestrian.inputs import GridPoint, Pedestrian
from safegrade.protocols.pedestrian.old_rules import COLOUR_POINTS, HIC_COLOURS
from safegrade.protocols.pedestrian.score import head as score_head
from safegrade.protocols.pedestrian.score.head import ID, by_table_1, is_predicted, point_id, scaled

_STEP = Fraction(1, 10)
Tests = dict[tuple[int, int], list[int]]
Pairs = tuple[tuple[str, str], ...]


def _hic_gauge(
    id: str, whole: object, part: str, samples: list[Sample], clause: str = "3.1.2"
) -> LimitedValue:
    subject = Subject(id, Text("change.of", whole=whole, part=Text(part)), clause)
    return LimitedValue(subject, "", samples, HIC_COLOURS.edges, "<", _STEP)


def _name(point: GridPoint) -> Text:
    return Text("pedestrian.point", row=point.row, column=point.column)


def _tests(inputs: Pedestrian) -> Tests:
    found: Tests = defaultdict(list)
    for n, test in enumerate(inputs.head_tests):
        found[test.spot].append(n)
    return found


def _test_gauge(inputs: Pedestrian, point: GridPoint, numbers: list[int]) -> LimitedValue:
    hics = {n: inputs.head_tests[n].hic15 for n in numbers}
    samples = [Sample.at(("head_tests", str(n), "hic15"), hic) for n, hic in hics.items() if hic is not None]
    name = (
        Text("pedestrian.blue_zone", zone=point.blue_zone or _name(point))
        if point.colour == rules.BLUE
        else _name(point)
    )
    limited = _hic_gauge(point_id(point.spot), name, "change.tested_hic", samples)
    tolerance = [edge for edge in rules.ACCEPTED.get(point.colour or "", ()) if edge]
    return replace(limited, limits=sorted({*limited.limits, *tolerance}))


def _prediction_gauge(n: int, point: GridPoint) -> LimitedValue:
    keys = ("head_grid", str(n), "prediction")
    samples = [Sample.at(keys, point.prediction)] if isinstance(point.prediction, Fraction) else []
    return _hic_gauge(point_id(point.spot), _name(point), "change.predicted_hic", samples)


def _predictions(n: int, point: GridPoint) -> Iterator[tuple[Fraction, Changes]]:
    """A point that is known by its colour alone is taken to lie in the middle of that colour's band."""
    limited, level = _prediction_gauge(n, point), COLOURS.index(point.colour or COLOURS[0])
    edges = (ZERO, *HIC_COLOURS.edges, 2 * HIC_COLOURS.edges[-1] - HIC_COLOURS.edges[-2])
    for colour, edge in zip(COLOURS[:level], HIC_COLOURS.edges, strict=False):
        changes = limited.to(edge)
        if not changes:
            wording = Text(
                "change.colour", before=Text(f"word.{point.colour}"), after=Text(f"word.{colour}"), edge=edge
            )
            size = float(1 - 2 * edge / (edges[level] + edges[level + 1]))
            edits = ((("head_grid", str(n), "prediction"), colour),)
            changes = (Change(limited.subject, point.colour, colour, edits, size, wording=wording),)
        yield COLOUR_POINTS[colour], changes


def _blue_zones(inputs: Pedestrian, tests: Tests) -> Iterator[tuple[list[GridPoint], list[int]]]:
    zones = defaultdict(list)
    for point in inputs.head_grid:
        if point.colour == rules.BLUE:
            zones[point.zone].append(point)
    return ((points, [n for point in points for n in tests[point.spot]]) for points in zones.values())


def _factors(inputs: Pedestrian, tests: Tests, search: Search) -> dict[Fraction | None, Changes]:
    """The cheapest way to each correction factor. It rests on the tests' sum and on how many stray."""
    tested = [point for point in inputs.head_grid if tests[point.spot] and is_predicted(point)]
    if any(
        point.colour is None or any(inputs.head_tests[n].hic15 is None for n in tests[point.spot])
        for point in tested
    ):
        search.fewest = False
        known = [each for each in score_head.possible_factors(inputs) if each is not None]
        return {(max if search.best_case else min)(known, default=None): ()}
    many = int(len(tested) * rules.OUTLIERS.edges[-1]) + 1
    states: dict[tuple[int, int, int], tuple[float, Pairs, Changes]] = {(0, 0, 0): (0.0, (), ())}
    for point in tested:
        limited, predicted = _test_gauge(inputs, point, tests[point.spot]), point.colour or ""
        hics = {limited.value: ()} | {
            limit - _STEP: limited.to(limit) for limit in limited.limits if limited.to(limit)
        }
        options = {score_head.verified_colour(predicted, hic): hics[hic] for hic in sorted(hics)}
        before, states = states, {}
        for colour, changes in options.items():
            shift, price = COLOURS.index(predicted) - COLOURS.index(colour), cost(changes)
            for (shifts, worse, better), (spent, pairs, earlier) in before.items():
                key = (shifts + shift, min(many, worse + (shift < 0)), min(many, better + (shift > 0)))
                if key not in states or spent + price < states[key][0]:
                    states[key] = (spent + price, (*pairs, (predicted, colour)), earlier + changes)
    rounded = inputs.readings.correction_factor == "rounded"
    dearest_first = sorted(states.values(), key=lambda state: -state[0])
    return {
        score_head.correction(pairs, rounded)[0] if pairs else Fraction(1): changes
        for _, pairs, changes in dearest_first
    }


def _blue(count: int, numbers: list[int], search: Search, inputs: Pedestrian) -> Fraction:
    return count * search.earned(by_table_1([inputs.head_tests[n] for n in numbers]))


def _grid(inputs: Pedestrian, search: Search) -> CheapestPlans:
    tests, predicted, settled = _tests(inputs), [], ZERO
    for n, point in enumerate(inputs.head_grid):
        if point.colour in rules.DEFAULTS:
            settled += COLOUR_POINTS[rules.DEFAULTS[point.colour]]
        elif is_predicted(point):
            now = COLOUR_POINTS[point.colour] if point.colour else int(search.best_case)
            predicted.append(
                CheapestPlans.of([(now, ()), *(() if tests[point.spot] else _predictions(n, point))])
            )
    blue = together(
        tried(
            inputs,
            [(), *_test_gauge(inputs, points[0], numbers).options()],
            partial(_blue, len(points), numbers, search),
        )
        for points, numbers in _blue_zones(inputs, tests)
    )
    factors, summed = _factors(inputs, tests, search), together(predicted)
    rising = CheapestPlans.of((factor, changes) for factor, changes in factors.items() if factor is not None)
    corrected = either(summed.times(factor).plus(settled, changes) for factor, changes in rising)
    size = len(inputs.head_grid)
    ways = [together([corrected, blue]).map(lambda earned: scaled(Points.of(earned), size).low)]
    if None in factors:
        ways.append(_zones(inputs, search).plus(0, factors[None]))
    return either(ways)


def verified_as_green(inputs: Pedestrian) -> Changes:
    """Predicts green at every verification point."""
    tests = _tests(inputs)
    points = [
        (n, point)
        for n, point in enumerate(inputs.head_grid)
        if tests[point.spot] and point.colour in COLOURS[1:]
    ]
    return sum((next(_predictions(*each))[1] for each in points), ())


def _test_gauges(inputs: Pedestrian) -> Iterator[LimitedValue]:
    tests = _tests(inputs)
    for point in inputs.head_grid:
        if tests[point.spot] and is_predicted(point):
            yield _test_gauge(inputs, point, tests[point.spot])
    for points, numbers in _blue_zones(inputs, tests):
        yield _test_gauge(inputs, points[0], numbers)


def _zone_gauges(inputs: Pedestrian) -> Iterator[tuple[str, LimitedValue]]:
    for zone in rules.ZONES:
        for name in ("hic15", "extra_hic15"):
            samples = [
                Sample.at(("head_zones", str(n), name), getattr(test, name))
                for n, test in enumerate(inputs.head_zones)
                if test.zone == zone and getattr(test, name) is not None
            ]
            if samples:
                yield zone, _hic_gauge(f"{ID}.{zone}", zone, f"field.{name}", samples, "3.1.3")


def _zone_sum(zones: list[str], search: Search, inputs: Pedestrian) -> Fraction:
    rows = score_head.zone_rows(inputs)
    return search.earned(
        total(score_head.score_zone(ScoreSheet(), zone, rows, inputs.vehicle.symmetric) for zone in zones)
    )


def _zones(inputs: Pedestrian, search: Search) -> CheapestPlans:
    """Each test scores its own subzones and those that mirror them, so their gains add up."""
    if not score_head.zone_rows(inputs):
        return CheapestPlans.fixed(rules.HEAD_POINTS * search.best_case)
    layouts = score_head.zone_layouts(inputs)
    search.fewest &= len(layouts) == 1
    ways = []
    for zones in layouts:
        parts = [CheapestPlans.fixed(_zone_sum(zones, search, inputs))]
        for zone, limited in _zone_gauges(inputs):
            pair = partial(
                _zone_sum, [each for each in zones if each in (zone, score_head.mirror_of(zone))], search
            )
            parts.append(tried(inputs, [(), *limited.options()], pair).plus(-pair(inputs)))
        most = sum(rules.SUBZONES[zone[0]] for zone in zones)
        ways.append(together(parts).map(lambda earned: scaled(Points.of(earned), most).low))  # noqa: B023
    return either(ways) if search.best_case else min(ways, key=lambda way: way.points[-1])


def plans(inputs: Pedestrian, search: Search) -> CheapestPlans:
    if inputs.head_grid:
        return _grid(inputs, search)
    return (
        CheapestPlans.fixed(rules.HEAD_POINTS * search.best_case)
        if inputs.head_tests
        else _zones(inputs, search)
    )


def limited_values(inputs: Pedestrian, sheet: ScoreSheet) -> Iterator[LimitedValue]:
    yield from _test_gauges(inputs)
    yield from (limited for _, limited in _zone_gauges(inputs))
    # One untested point is worth too little to matter unless the score is this close to an edge.
    tests, most = _tests(inputs), Fraction(rules.HEAD_POINTS, len(inputs.head_grid) or 1)
    gates = {"impact": Fraction(rules.IMPACT_GATE), ID: ZERO}
    ends = [
        (points.low, points.high, edge) for id, edge in gates.items() if (points := sheet.items[id].points)
    ]
    tight = sheet.hangs_on(rules.SCALE, most) or any(
        0 <= end - edge <= most for *both, edge in ends for end in both
    )
    for n, point in enumerate(inputs.head_grid):
        if tight or tests[point.spot]:
            yield _prediction_gauge(n, point)

"""The headform (§3.1), by the grid method or by zones."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product

from safegrade.core.exact import ONE, ZERO, half_up
from safegrade.core.figures import COLOURS, SHARE_COLOURS
from safegrade.core.points import Points, combine, hull, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, sentences, verbatim
from safegrade.protocols.pedestrian import old_rules as rules
from safegrade.protocols.pedestrian.inputs import GridPoint, HeadTest, Pedestrian, ZoneTest
from safegrade.protocols.pedestrian.old_rules import COLOUR_POINTS, HIC_COLOURS
from safegrade.protocols.runs import lack

ID = "impact.head"
TITLE = Text("item.head_impact")
_UNKNOWN = Points.up_to(rules.HEAD_POINTS)
_MOST_OPEN_TESTS = 4  # with more verification tests open, trying every outcome tells nothing


def point_id(spot: tuple[int, int]) -> str:
    return f"{ID}.r{spot[0]}c{spot[1]}"


def score_head(sheet: ScoreSheet, inputs: Pedestrian) -> None:
    why: list[Text] = []
    if inputs.grid:
        points, clause = _grid(sheet, inputs, why), "3.1.2"
    elif inputs.head_tests:
        sheet.miss(ID, TITLE, Text("pedestrian.no_grid"))
        points, clause = _UNKNOWN, "3.1.2"
    else:
        points, clause = score_zones(sheet, inputs, Text("pedestrian.no_head")), "3.1.3"
    line = Item(
        ID, TITLE, clause, points=points, max_score=rules.HEAD_POINTS, why=sentences(why), ranked=True
    )
    sheet.add(line)


def scaled(points: Points, most: int) -> Points:
    return points.map(lambda earned: half_up(min(ONE, earned / most) * rules.HEAD_POINTS, 3))


def by_table_1(tests: Sequence[HeadTest | ZoneTest]) -> Points:
    """The worst of a point's or a zone's tests."""
    scores = [
        Points.up_to(1) if t.hic15 is None else Points.of(COLOUR_POINTS[HIC_COLOURS.label(t.hic15)])
        for t in tests
    ]
    return combine(scores, "worst") if tests else Points.up_to(1)


def _with_tests(item: Item, tests: Sequence[HeadTest | ZoneTest]) -> Item:
    worst = max(
        (test for test in tests if test.hic15 is not None), key=lambda test: test.hic15 or 0, default=None
    )
    return (
        replace(item, value=worst.hic15, bands=HIC_COLOURS, source=worst.sources["hic15"]) if worst else item
    )


def verified_colour(predicted: str, hic15: Fraction) -> str:
    """Table 2: the prediction stands if the test is within its tolerance."""
    low, high = rules.ACCEPTED[predicted]
    return predicted if low <= hic15 and (high is None or hic15 < high) else HIC_COLOURS.label(hic15)


def correction(pairs: Sequence[tuple[str, str]], rounded: bool) -> tuple[Fraction | None, Text]:
    """§3.1.2.2 and table 3, from predicted and tested colours. None calls for the zone method."""
    predicted, tested = (sum((COLOUR_POINTS[pair[n]] for pair in pairs), ZERO) for n in (0, 1))
    if not predicted:
        return (rules.HIGHEST_FACTOR if tested else ONE), Text("pedestrian.all_red")
    factor = half_up(tested / predicted, 3) if rounded else tested / predicted
    ratio = Text("pedestrian.ratio", tested=tested, predicted=predicted, factor=factor)
    if rules.LOWEST_FACTOR <= factor <= rules.HIGHEST_FACTOR:
        return factor, ratio
    high = factor > rules.HIGHEST_FACTOR
    changes = [COLOUR_POINTS[result] - COLOUR_POINTS[prediction] for prediction, result in pairs]
    against = sum(change < 0 if high else change > 0 for change in changes)
    band = rules.OUTLIERS.level(Fraction(against, len(pairs)))
    treated = (rules.HIGHEST_FACTOR, (factor + 1) / 2, None) if high else (factor * 2 / 3, factor / 2, None)
    rule = Text(f"pedestrian.table3_{'high' if high else 'low'}_{band}", count=against, all=len(pairs))
    return treated[band], Text("then", first=ratio, second=rule)


def _tests_by_spot(inputs: Pedestrian) -> dict[tuple[int, int], list[HeadTest]]:
    tests = defaultdict(list)
    for test in inputs.head_tests:
        tests[test.spot].append(test)
    return tests


def possible_factors(inputs: Pedestrian) -> dict[Fraction | None, Text]:
    """Each with its reason. There are none without a verification test, and several while one is open."""
    tests = _tests_by_spot(inputs)
    outcomes = [
        outcomes_at(point, tests[point.spot])
        for point in inputs.grid
        if tests[point.spot] and is_predicted(point)
    ]
    if sum(len(each) > 1 for each in outcomes) > _MOST_OPEN_TESTS:
        return dict.fromkeys((ZERO, Fraction(4 * len(outcomes)), None), Text("missing.not_given"))
    rounded = inputs.readings.correction_factor == "rounded"
    return dict(correction(pairs, rounded) for pairs in product(*outcomes) if pairs)


def _grid(sheet: ScoreSheet, inputs: Pedestrian, why: list[Text]) -> Points:
    grid, tests = sorted(inputs.grid, key=lambda point: point.spot), _tests_by_spot(inputs)
    verified = possible_factors(inputs)
    factors = verified or {ONE: Text("pedestrian.unverified")}
    if not verified:
        sheet.warn(ID, factors[ONE])
    factor, reason = next(iter(factors.items())) if len(factors) == 1 else (None, None)
    sheet.add(Item(f"{ID}.correction_factor", Text("item.correction_factor"), "3.1.2.2", factor, why=reason))
    by_zones = list(factors) == [None]
    own = ScoreSheet() if by_zones else sheet  # what the grid lacks no longer matters once zones decide
    fixed, predicted = _grid_points(own, grid, tests)
    if by_zones:
        sheet.items |= {id: replace(item, points=None, max_score=None) for id, item in own.items.items()}
        why.append(Text("pedestrian.by_zones"))
        return score_zones(sheet, inputs, Text("pedestrian.zones_needed"))
    if not verified:
        why.append(Text("pedestrian.unverified_short"))
    results = [
        score_zones(ScoreSheet(), inputs, TITLE)
        if each is None
        else scaled(total([fixed, predicted.map(each.__mul__)]), len(grid))
        for each in factors
    ]
    return results[0] if len(results) == 1 else hull(results)


def is_predicted(point: GridPoint) -> bool:
    return point.colour in COLOURS or point.colour is None


def outcomes_at(point: GridPoint, tests: list[HeadTest]) -> list[tuple[str, str]]:
    """The pairs of predicted and tested colour that a verification point can have."""
    hics = [test.hic15 for test in tests if test.hic15 is not None]
    pairs = []
    for predicted in [point.colour] if point.colour else COLOURS:
        known = verified_colour(predicted, max(hics)) if hics else COLOURS[0]
        pairs += [
            (predicted, each)
            for each in (COLOURS[COLOURS.index(known) :] if len(hics) < len(tests) else [known])
        ]
    return pairs


def _grid_points(
    sheet: ScoreSheet, grid: list[GridPoint], tests: dict[tuple[int, int], list[HeadTest]]
) -> tuple[Points, Points]:
    """Adds every point's item. Returns the default and blue points' sum, and the predicted points' sum."""
    blue: dict[object, list[HeadTest]] = defaultdict(list)
    for point in grid:
        if point.colour == rules.BLUE:
            blue[point.zone] += tests[point.spot]
    weight = Fraction(rules.HEAD_POINTS, len(grid))
    fixed, predicted, told = list[Points](), list[Points](), set()
    for point in grid:
        own, id = tests[point.spot], point_id(point.spot)
        title = Text("pedestrian.point", row=point.row, column=point.column)
        item = Item(
            id,
            title,
            "3.1.2",
            max_score=1,
            source=point.sources.get("prediction"),
            detail=True,
            weight=weight,
        )
        if isinstance(point.prediction, Fraction):
            item = replace(item, value=point.prediction, bands=HIC_COLOURS)
        colour, why = point.colour, None
        if colour == rules.BLUE:
            points, why = (
                by_table_1(blue[point.zone]),
                Text("pedestrian.blue_zone", zone=point.blue_zone or title),
            )
            item, colour = (
                _with_tests(item, blue[point.zone]),
                SHARE_COLOURS.label(points.low) if points.settled else colour,
            )
            if not blue[point.zone] and point.zone not in told:
                sheet.miss(id, why, Text("pedestrian.blue_untested"))
            told.add(point.zone)
        elif colour in rules.DEFAULTS:
            points, why = Points.of(COLOUR_POINTS[rules.DEFAULTS[colour]]), Text(f"word.{colour}")
            colour = rules.DEFAULTS[colour]
            if own:
                sheet.warn(id, Text("about", what=own[0].place, text=Text("pedestrian.default_tested")))
                own = []
        else:
            points, item = (
                Points.of(COLOUR_POINTS[colour]) if colour else Points.up_to(1),
                _with_tests(item, own),
            )
            if colour is None:
                sheet.miss(id, title, lack(point, "prediction"))
            elif own and len(pairs := outcomes_at(point, own)) == 1:
                why = Text(
                    "pedestrian.verified",
                    predicted=Text(f"word.{colour}"),
                    tested=Text(f"word.{pairs[0][1]}"),
                )
        for test in own:
            if test.hic15 is None:
                sheet.miss(id, title, lack(test, "hic15"))
        (predicted if is_predicted(point) else fixed).append(points)
        sheet.add(replace(item, points=points, colour=colour, why=why))
    return total(fixed), total(predicted)


def zone_rows(inputs: Pedestrian) -> dict[str, list[ZoneTest]]:
    rows = defaultdict(list)
    for test in inputs.head_zones:
        if test.given("hic15", "recording", "extra_subzones"):
            rows[test.zone].append(test)
    return rows


def zone_layouts(inputs: Pedestrian) -> list[list[str]]:
    """The zones that are rated; without the BLE height, both possibilities."""
    height = inputs.vehicle.ble_height_mm
    talls = (False, True) if height is None else (height > rules.TALL_BLE_MM,)
    return [[zone for zone in rules.ZONES if not (tall and zone[0] == "B")] for tall in talls]


def mirror_of(zone: str) -> str:
    return f"{zone[0]}{7 - int(zone[1])}"


def score_zones(sheet: ScoreSheet, inputs: Pedestrian, if_absent: Text) -> Points:
    rows = zone_rows(inputs)
    if not rows:
        sheet.miss(ID, TITLE, if_absent)
        return _UNKNOWN
    if inputs.vehicle.ble_height_mm is None:
        sheet.miss("vehicle.ble_height_mm", inputs.vehicle.label("ble_height_mm"))
    results: list[Points] = []
    for zones in zone_layouts(inputs):
        own = ScoreSheet() if results else sheet
        earned = total([score_zone(own, zone, rows, inputs.vehicle.symmetric) for zone in zones])
        subzones = sum(rules.SUBZONES[zone[0]] for zone in zones)
        own.weigh([f"{ID}.{zone}" for zone in zones], Fraction(rules.HEAD_POINTS, subzones))
        results.append(scaled(earned, subzones))
    return results[0] if len(results) == 1 else hull(results)


def score_zone(sheet: ScoreSheet, zone: str, rows: dict[str, list[ZoneTest]], symmetric: bool) -> Points:
    """§3.1.3. An untested zone is its mirror; one with only the maker's test borrows its lab test."""
    size, mirror = rules.SUBZONES[zone[0]], mirror_of(zone)

    def lab_tests(name: str) -> list[ZoneTest]:
        return [test for test in rows[name] if test.given("hic15", "recording")]

    basis = mirror if symmetric and not rows[zone] else zone
    borrowed = symmetric and not lab_tests(zone)
    lab = lab_tests(mirror if borrowed else zone)
    extra = next((test for test in rows[basis] if test.extra_subzones), None)
    asked = extra.extra_subzones or 0 if extra else 0
    parts = [by_table_1(lab).map(Fraction(size - asked).__mul__)]
    id, title, notes = (
        f"{ID}.{zone}",
        verbatim(zone),
        [Text("pedestrian.mirrored", name=mirror)] * (borrowed and bool(rows[mirror])),
    )
    if extra:
        parts.append(by_table_1([replace(extra, hic15=extra.extra_hic15)]).map(Fraction(asked).__mul__))
        notes.append(
            Text("pedestrian.extra", count=asked, hic="?" if extra.extra_hic15 is None else extra.extra_hic15)
        )
        if asked == size and basis == zone and lab_tests(zone):
            sheet.warn(
                id, Text("about", what=extra.place, text=Text("pedestrian.lab_test_hidden", size=size))
            )
        if extra.extra_hic15 is None:
            sheet.miss(id, title, lack(extra, "extra_hic15"))
    if asked < size:
        for cause in (
            [lack(test, "hic15") for test in lab if test.hic15 is None]
            if lab
            else [Text("pedestrian.zone_untested")]
        ):
            sheet.miss(id, title, cause)
    summed = total(parts)
    points = Points.between(summed.low, summed.high)
    colour = SHARE_COLOURS.label(points.low / size) if points.settled else None
    item = Item(
        id, title, "3.1.3", points=points, max_score=size, colour=colour, why=sentences(notes), detail=True
    )
    sheet.add(_with_tests(item, lab))
    return points

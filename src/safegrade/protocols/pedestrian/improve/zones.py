"""What can change in the headform's zones: the HIC of the lab's test and of the maker's."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from safegrade.core.points import total
from safegrade.core.text import Text
from safegrade.improve.changes import LimitedValue, Sample, Subject
from safegrade.improve.cheapest_plans import CheapestPlans, Search, either, together, tried
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.rules import Rules, Zone
from safegrade.protocols.pedestrian.score.hic import head_score
from safegrade.protocols.pedestrian.score.zones import basis_of, layouts, subzones_in, zone_id, zone_rows

_HIC_STEP = Fraction(1, 10)  # how far below a limit a plan puts a HIC


def limited_hic(
    rules: Rules, id: str, whole: object, wording: str, samples: list[Sample], clause: str = ""
) -> LimitedValue:
    """Under the grid method's clause, unless another is given."""
    subject = Subject(id, Text("change.of", whole=whole, part=Text(wording)), clause or rules.clauses.grid)
    return LimitedValue(subject, "", samples, rules.hic_bands.edges, rules.hic_bands.sign, _HIC_STEP)


def limited_values(inputs: Pedestrian, rules: Rules) -> Iterator[tuple[Zone, LimitedValue]]:
    rows = zone_rows(inputs)
    for zone in rules.zones.values():
        tests = rows.get(zone.name, {})
        lab, extra = (
            {n: test.hic15 for n, test in tests.items()},
            {n: test.extra_hic15 for n, test in tests.items()},
        )
        for name, hics in (("hic15", lab), ("extra_hic15", extra)):
            samples = [
                Sample.at(("head_zones", str(n), name), hic) for n, hic in hics.items() if hic is not None
            ]
            if samples:
                clause = rules.clauses.zones
                yield zone, limited_hic(rules, zone_id(zone), zone.name, f"field.{name}", samples, clause)


def _earned(rules: Rules, zones: Sequence[Zone], search: Search, inputs: Pedestrian) -> Fraction:
    rows = zone_rows(inputs)
    return search.earned(
        total(basis_of(zone, rows, inputs.vehicle.symmetric).points(rules) for zone in zones)
    )


def _layout_plans(inputs: Pedestrian, rules: Rules, zones: Sequence[Zone], search: Search) -> CheapestPlans:
    """Each test scores its own subzones and those that mirror them, so their gains add up."""
    parts = [CheapestPlans.fixed(_earned(rules, zones, search, inputs))]
    for zone, limited in limited_values(inputs, rules):
        pair = [each for each in zones if each.name in (zone.name, zone.mirror)]
        earned = partial(_earned, rules, pair, search)
        parts.append(tried(inputs, [(), *limited.options()], earned).plus(-earned(inputs)))
    return together(parts).map(partial(head_score, rules, most=subzones_in(zones)))


def plans(inputs: Pedestrian, rules: Rules, search: Search) -> CheapestPlans:
    if not zone_rows(inputs):
        return CheapestPlans.fixed(rules.head_points if search.best_case else 0)
    ways = [_layout_plans(inputs, rules, zones, search) for zones in layouts(inputs, rules)]
    if len(ways) > 1:
        search.fewest = False
    return either(ways) if search.best_case else min(ways, key=lambda way: way.points[-1])

"""The headform by equal zones (§3.1.3)."""

from collections.abc import Sequence
from fractions import Fraction

from safegrade.core.figures import SHARE_COLOURS
from safegrade.core.frozen import frozen
from safegrade.core.points import Points, hull, total
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, sentences, verbatim
from safegrade.core.value_range import UNKNOWN_VALUE
from safegrade.protocols.pedestrian.inputs import Pedestrian, ZoneTest
from safegrade.protocols.pedestrian.rules import HEAD, Rules, Zone
from safegrade.protocols.pedestrian.score.hic import by_table_1, head_score, showing_tests, worst_hic
from safegrade.protocols.runs import lack

TITLE = Text("item.head_impact")
Numbered = dict[int, ZoneTest]  # by their position in the table


@frozen
class ZoneBasis:
    """The tests that score a zone, by their position in the table."""

    zone: Zone
    lab: Numbered
    extra: Numbered  # the maker's test, if there is one
    mirrored: bool  # whether the lab's tests are those of its mirror

    @property
    def asked(self) -> int:
        """How many subzones the maker's test scores."""
        return sum(test.extra_subzones or 0 for test in self.extra.values())

    def weighed(self, lab: Points, extra: Points) -> Points:
        """The zone's points from those of its two tests."""
        asked, rest = self.asked, self.zone.subzones - self.asked
        if not asked:
            return Points.between(rest * lab.low, rest * lab.high)
        return Points.between(rest * lab.low + asked * extra.low, rest * lab.high + asked * extra.high)

    def points(self, rules: Rules) -> Points:
        extra = next((test.range_of("extra_hic15") for test in self.extra.values()), UNKNOWN_VALUE)
        return self.weighed(by_table_1(rules, worst_hic(list(self.lab.values()))), by_table_1(rules, extra))


def zone_id(zone: Zone) -> str:
    return f"{HEAD}.{zone.name}"


def zone_rows(inputs: Pedestrian) -> dict[str, Numbered]:
    """The valid rows of each zone that do more than list it."""
    rows: dict[str, Numbered] = {}
    for number, test in enumerate(inputs.head_zones):
        if test.valid and test.given("hic15", "recording", "extra_subzones"):
            rows.setdefault(test.zone, {})[number] = test
    return rows


def basis_of(zone: Zone, rows: dict[str, Numbered], symmetric: bool) -> ZoneBasis:
    """An untested zone is its mirror; one with only the maker's test borrows the mirror's lab test."""
    own = rows.get(zone.name, {})
    mirror = rows.get(zone.mirror, {}) if symmetric else {}
    lab = {n: test for n, test in own.items() if test.given("hic15", "recording")}
    borrowed = {n: test for n, test in mirror.items() if test.given("hic15", "recording")}
    extra = {n: test for n, test in (own or mirror).items() if test.extra_subzones}
    return ZoneBasis(zone, lab or borrowed, extra, mirrored=bool(mirror) and not lab)


def layouts(inputs: Pedestrian, rules: Rules) -> list[list[Zone]]:
    """The zones that are rated; without the BLE height, both possibilities."""
    height = inputs.vehicle.ble_height_mm
    if height is None:
        return [rules.zones_of(tall=False), rules.zones_of(tall=True)]
    return [rules.zones_of(tall=height > rules.tall_ble_mm)]


def subzones_in(zones: Sequence[Zone]) -> int:
    return sum(zone.subzones for zone in zones)


def layout_score(rules: Rules, zones: Sequence[Zone], earned: Points) -> Points:
    return earned.map(lambda points: head_score(rules, points, subzones_in(zones)))


def score_zones(sheet: ScoreSheet, inputs: Pedestrian, rules: Rules, if_absent: Text) -> Points:
    rows = zone_rows(inputs)
    if not rows:
        sheet.miss(HEAD, TITLE, if_absent)
        return Points.up_to(rules.head_points)
    if inputs.vehicle.ble_height_mm is None:
        sheet.miss("vehicle.ble_height_mm", inputs.vehicle.label("ble_height_mm"))
    possible = layouts(inputs, rules)
    weight = Fraction(rules.head_points, subzones_in(possible[0]))
    earned = {
        zone: _score_zone(sheet, rules, basis_of(zone, rows, inputs.vehicle.symmetric), weight)
        for zone in possible[0]
    }
    scores = [layout_score(rules, zones, total(earned[zone] for zone in zones)) for zones in possible]
    return scores[0] if len(scores) == 1 else hull(scores)


def _score_zone(sheet: ScoreSheet, rules: Rules, basis: ZoneBasis, weight: Fraction) -> Points:
    zone, lab, points = basis.zone, list(basis.lab.values()), basis.points(rules)
    id, title = zone_id(zone), verbatim(zone.name)
    notes = [Text("pedestrian.mirrored", name=zone.mirror)] if basis.mirrored else []
    for extra in basis.extra.values():
        hic15 = "?" if extra.extra_hic15 is None else extra.extra_hic15
        notes.append(Text("pedestrian.extra", count=basis.asked, hic=hic15))
        if basis.asked == zone.subzones and lab and not basis.mirrored:
            hidden = Text("pedestrian.lab_test_hidden", size=zone.subzones, clause=rules.clauses.zones)
            sheet.warn(id, Text("about", what=extra.place, text=hidden))
        if extra.extra_hic15 is None:
            sheet.miss(id, title, lack(extra, "extra_hic15"))
    if basis.asked < zone.subzones:
        if not lab:
            sheet.miss(id, title, Text("pedestrian.zone_untested"))
        for test in lab:
            if test.hic15 is None:
                sheet.miss(id, title, lack(test, "hic15"))
    item = Item(
        id,
        title,
        rules.clauses.zones,
        points=points,
        max_score=zone.subzones,
        colour=SHARE_COLOURS.label(points.low / zone.subzones) if points.settled else None,
        why=sentences(notes),
        detail=True,
        weight=weight,
    )
    sheet.add(showing_tests(item, rules, lab))
    return points

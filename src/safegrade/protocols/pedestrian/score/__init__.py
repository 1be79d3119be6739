"""The overall rating (§2, §5)."""

from collections.abc import Callable
from fractions import Fraction

from safegrade.core.points import Points, total
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.pedestrian import old_rules as rules
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.score.aeb import score_aeb
from safegrade.protocols.pedestrian.score.head import score_head
from safegrade.protocols.pedestrian.score.legs import score_legform

_IMPACTS = ("impact.head", "impact.leg", "impact.upper_leg")


def _leg(sheet: ScoreSheet, inputs: Pedestrian) -> None:
    score_legform(sheet, rules.LEG, inputs.vehicle, inputs.leg_tests)


def _upper_leg(sheet: ScoreSheet, inputs: Pedestrian) -> None:
    score_legform(sheet, rules.UPPER_LEG, inputs.vehicle, inputs.upper_leg_tests)


_PARTS: dict[
    Callable[[ScoreSheet, Pedestrian], None], tuple[str, ...]
] = {  # each with the tables that it reads, besides `vehicle` and `readings`
    score_head: ("head_grid", "head_simulations", "head_tests", "head_zones"),
    _leg: ("leg_tests",),
    _upper_leg: ("upper_leg_tests",),
    score_aeb: ("runs", "logs"),
}


def _part(scorer: Callable[[ScoreSheet, Pedestrian], None], inputs: Pedestrian) -> ScoreSheet:
    sheet = ScoreSheet()
    scorer(sheet, inputs)
    return sheet


def score(inputs: Pedestrian) -> ScoreSheet:
    return _overall(inputs, [_part(scorer, inputs) for scorer in _PARTS])


def rescorer(base: Pedestrian) -> Callable[[Pedestrian], ScoreSheet]:
    """`score` for edited copies of `base`, which scores again only the parts whose inputs were edited."""
    known = {scorer: _part(scorer, base) for scorer in _PARTS}

    def part(scorer: Callable[[ScoreSheet, Pedestrian], None], inputs: Pedestrian) -> ScoreSheet:
        same = all(
            getattr(inputs, name) is getattr(base, name) for name in ("vehicle", "readings", *_PARTS[scorer])
        )
        return known[scorer] if same else _part(scorer, inputs)

    return lambda inputs: _overall(inputs, [part(scorer, inputs) for scorer in _PARTS])


def _overall(inputs: Pedestrian, parts: list[ScoreSheet]) -> ScoreSheet:
    sheet, vehicle = ScoreSheet(max_score=rules.TOTAL), inputs.vehicle
    for part in parts:
        sheet.items |= part.items
        sheet.missing += part.missing
        sheet.warnings += part.warnings
    impact = sheet.add_sum("impact", Text("item.impact"), "3", [sheet.items[id] for id in _IMPACTS])
    if vehicle.aeb_standard is None and vehicle.aeb_fitted:
        sheet.miss("vehicle.aeb_standard", vehicle.label("aeb_standard"))
    sheet.points = total([impact, _points(sheet, "aeb")])
    worst, _ = _grade(sheet, inputs, lambda points: points.low, vehicle.aeb_standard is True)
    best, sheet.why = _grade(sheet, inputs, lambda points: points.high, vehicle.aeb_standard is not False)
    sheet.grades = (worst, best)
    if not sheet.why or rules.SCALE.label(sheet.points.high) == best:
        sheet.explain_shortfall(rules.SCALE)
    return sheet


def _points(sheet: ScoreSheet, id: str) -> Points:
    return sheet.items[id].points or Points.of(0)


def _grade(
    sheet: ScoreSheet, inputs: Pedestrian, end: Callable[[Points], Fraction], standard: bool
) -> tuple[str, list[Text]]:
    """The best grade whose every condition holds at one end of the range, and what bars the next ones."""
    impact = end(_points(sheet, "impact"))
    if impact < rules.IMPACT_GATE:
        return "P", [Text("pedestrian.why_gate", score=impact, needed=rules.IMPACT_GATE)]
    scenarios: dict[str, Fraction] = {}
    for scenario in rules.SCENARIOS:
        name = scenario.name if inputs.readings.fcw_scenario == "merged" else scenario.label
        scenarios[name] = scenarios.get(name, 0) + end(_points(sheet, f"aeb.{scenario.label}"))
    bars_g = [
        Text("pedestrian.why_part", name=sheet.items[id].title)
        for id in _IMPACTS
        if not end(_points(sheet, id))
    ]
    bars_plus = [] if standard else [Text("pedestrian.why_standard")]
    if nothing := [name for name, points in scenarios.items() if not points]:
        bars_plus.append(Text("pedestrian.why_scenario", names=nothing))
    by_score = rules.SCALE.label(end(sheet.points))
    if by_score in ("G+", "G") and bars_g:
        return "A", bars_g + bars_plus * (by_score == "G+")
    if by_score in ("G+", "G") and bars_plus:
        return "G", bars_plus
    return by_score, bars_g * (by_score == "A")

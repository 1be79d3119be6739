"""The overall rating (§2, §5)."""

from collections.abc import Callable
from fractions import Fraction

from safegrade.locales import Text
from safegrade.protocols.pedestrian import rules
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.score_aeb import score_aeb
from safegrade.protocols.pedestrian.score_head import score_head
from safegrade.protocols.pedestrian.score_legs import score_legform
from safegrade.scoring.points import Points, total
from safegrade.scoring.sheet import Sheet

_IMPACTS = ("impact.head", "impact.leg", "impact.upper_leg")


def score(inputs: Pedestrian) -> Sheet:
    sheet, vehicle = Sheet(max_score=rules.TOTAL), inputs.vehicle
    score_head(sheet, inputs)
    score_legform(sheet, rules.LEG, vehicle, inputs.leg_tests)
    score_legform(sheet, rules.UPPER_LEG, vehicle, inputs.upper_leg_tests)
    impact = sheet.add_sum("impact", Text("item.impact"), "3", [sheet.items[id] for id in _IMPACTS])
    score_aeb(sheet, inputs)
    if vehicle.aeb_standard is None and vehicle.aeb_fitted:
        sheet.miss("vehicle.aeb_standard", vehicle.label("aeb_standard"))
    sheet.points = total([impact, _points(sheet, "aeb")])
    worst, _ = _grade(sheet, inputs, lambda points: points.low, vehicle.aeb_standard is True)
    best, sheet.why = _grade(sheet, inputs, lambda points: points.high, vehicle.aeb_standard is not False)
    sheet.grades = (worst, best)
    if not sheet.why or rules.SCALE.label(sheet.points.high) == best:
        sheet.explain_shortfall(rules.SCALE)
    return sheet


def _points(sheet: Sheet, id: str) -> Points:
    return sheet.items[id].points or Points.of(0)


def _grade(
    sheet: Sheet, inputs: Pedestrian, end: Callable[[Points], Fraction], standard: bool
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

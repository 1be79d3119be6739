"""The overall rating (§2, §5)."""

from collections.abc import Callable

from safegrade.core.frozen import frozen
from safegrade.core.points import Points, total
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.rules import Legform, Rules
from safegrade.protocols.pedestrian.score.aeb import score_aeb
from safegrade.protocols.pedestrian.score.grade import give_grades
from safegrade.protocols.pedestrian.score.head import score_head
from safegrade.protocols.pedestrian.score.legs import score_legform


@frozen
class _Part:
    """One of the four scores, and the tables that it reads besides `vehicle` and `readings`."""

    score: Callable[[ScoreSheet, Pedestrian, Rules], None]
    tables: Callable[[Pedestrian], tuple[object, ...]]

    def sheet(self, inputs: Pedestrian, rules: Rules) -> ScoreSheet:
        sheet = ScoreSheet()
        self.score(sheet, inputs, rules)
        return sheet

    def is_unedited(self, inputs: Pedestrian, base: Pedestrian) -> bool:
        now, before = ((each.vehicle, each.readings, *self.tables(each)) for each in (inputs, base))
        return all(one is other for one, other in zip(now, before, strict=True))


_PARTS = (
    _Part(
        score_head,
        lambda inputs: (inputs.head_grid, inputs.head_simulations, inputs.head_tests, inputs.head_zones),
    ),
    _Part(
        lambda sheet, inputs, rules: score_legform(sheet, inputs, rules, rules.leg),
        lambda inputs: (inputs.leg_tests,),
    ),
    _Part(
        lambda sheet, inputs, rules: score_legform(sheet, inputs, rules, rules.upper_leg),
        lambda inputs: (inputs.upper_leg_tests,),
    ),
    _Part(score_aeb, lambda inputs: (inputs.runs, inputs.logs)),
)


def score(inputs: Pedestrian, rules: Rules) -> ScoreSheet:
    return _overall(inputs, rules, [part.sheet(inputs, rules) for part in _PARTS])


def rescorer(rules: Rules, base: Pedestrian) -> Callable[[Pedestrian], ScoreSheet]:
    """`score` for edited copies of `base`, which scores again only the parts whose inputs were edited."""
    known = {part: part.sheet(base, rules) for part in _PARTS}

    def rescore(inputs: Pedestrian) -> ScoreSheet:
        sheets = [
            known[part] if part.is_unedited(inputs, base) else part.sheet(inputs, rules) for part in _PARTS
        ]
        return _overall(inputs, rules, sheets)

    return rescore


def _overall(inputs: Pedestrian, rules: Rules, parts: list[ScoreSheet]) -> ScoreSheet:
    sheet, vehicle = ScoreSheet(max_score=rules.total), inputs.vehicle
    for part in parts:
        sheet.items |= part.items
        sheet.missing += part.missing
        sheet.warnings += part.warnings
    impactors = [sheet.items[id] for id in rules.impactor_ids]
    impact = sheet.add_sum("impact", Text("item.impact"), rules.clauses.impact, impactors)
    if vehicle.aeb_standard is None and vehicle.aeb_fitted:
        sheet.miss("vehicle.aeb_standard", vehicle.label("aeb_standard"))
    sheet.points = total([impact, sheet.items["aeb"].points or Points.of(0)])
    give_grades(sheet, inputs, rules)
    return sheet


def describe_scale(rules: Rules) -> Text:
    def spans(form: Legform) -> dict[str, Text]:
        return {
            load: Text("range.between", least=full, most=nothing)
            for load, (full, nothing) in form.scales.items()
        }

    best, good, acceptable, marginal = rules.grade_pct
    green, yellow, orange, brown = rules.hic_limits
    return Text(
        "scale.ciasi-pedestrian",
        total=rules.total,
        clause=rules.clauses.grade,
        best=best,
        good=good,
        acceptable=acceptable,
        marginal=marginal,
        impact=rules.least_impact_points,
        green=green,
        yellow=yellow,
        orange=orange,
        brown=brown,
        **spans(rules.leg),
        **spans(rules.upper_leg),
    )

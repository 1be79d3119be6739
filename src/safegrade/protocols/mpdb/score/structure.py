"""Structure and compatibility (§4.1 to §4.3)."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from safegrade.core.exact import ZERO, root
from safegrade.core.points import Points, any_of
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text, sentences
from safegrade.protocols.mpdb.inputs import Barrier, Mpdb
from safegrade.protocols.mpdb.inputs.structure import Intrusion, Structure
from safegrade.protocols.mpdb.rules import (
    GOOD,
    POOR,
    STRUCTURE_FINDINGS,
    BarrierCriterion,
    IntrusionLimits,
    Rules,
    StructureRules,
)
from safegrade.protocols.mpdb.score.levels import GradeRange, add_needed, miss_findings, value_item

ID = "structure_compatibility"


class Compatibility(NamedTuple):
    """Table 11's defects, and whether its note waives some of them whatever is missing."""

    defects: Points
    waived: bool


def intrusion(point: Intrusion, limits: IntrusionLimits) -> Fraction | None:
    """§4.1.1, in cm. Forward movement does not count."""
    if point.value_cm is not None:
        return max(point.value_cm, ZERO)
    if point.x_cm is None:
        return None
    rearward = max(point.x_cm, ZERO)
    if limits.rearward_only:
        return rearward
    if point.y_cm is None or point.z_cm is None:
        return None
    return root(rearward**2 + point.y_cm**2 + point.z_cm**2)


def _commonest(levels: Sequence[int]) -> int:
    """The worse on a tie."""
    return max(set(levels), key=lambda level: (levels.count(level), level))


def grade_of_points(known_levels: Sequence[int], rules: StructureRules) -> GradeRange:
    """The commonest grade, and no better than one above the worst point.

    A worse point can break a tie in the car's favour, so every level of the missing points is tried.
    """
    completions = combinations_with_replacement(range(POOR + 1), len(rules.points) - len(known_levels))
    cases = ([*known_levels, *rest] for rest in completions)
    outcomes = [max(_commonest(levels), max(levels) - 1) for levels in cases]
    return GradeRange(min(outcomes), max(outcomes))


def _add_points(sheet: ScoreSheet, structure: Structure, rules: StructureRules) -> list[int]:
    """The levels of the points that are known."""
    levels = []
    for name, limits in rules.points.items():
        id, title, point = f"{ID}.structure.{name}", structure.label(name), structure.point(name)
        value, grade = intrusion(point, limits), GradeRange()
        if value is None:
            cause = next(iter(point.gaps.values()), Text("mpdb.three_axes") if point.sources else None)
            sheet.miss(id, Text("part", whole=Text("field.structure"), part=title), cause)
        else:
            levels.append(limits.bands.level(value))
            grade = GradeRange(levels[-1], levels[-1])
        source = next(iter(point.sources.values()), None)
        sheet.add(
            Item(id, title, rules.intrusion_clause, value, "cm", limits.bands, grade.grades, source=source)
        )
    return levels


def score_compartment(sheet: ScoreSheet, structure: Structure, rules: StructureRules) -> GradeRange:
    id, owner = f"{ID}.structure", Text("field.structure")
    levels = _add_points(sheet, structure, rules)
    by_points = grade_of_points(levels, rules)
    answers = {name: structure.findings.get(name) for name in STRUCTURE_FINDINGS}
    unanswered = [name for name, answer in answers.items() if answer is None]
    miss_findings(sheet, f"{id}.findings", owner, unanswered, begun=bool(structure.findings))
    grade = by_points.lowered_if(any_of(answers.values()))
    notes = []
    if len(levels) == len(rules.points) and by_points.best != _commonest(levels):
        notes.append(Text("mpdb.why_worst_point"))
    if found := [Text(f"word.{name}") for name, answer in answers.items() if answer]:
        notes.append(Text("mpdb.why_structure", names=found, clause=rules.findings_clause))
    sheet.add(Item(id, owner, rules.clause, grades=grade.grades, why=sentences(notes)))
    return grade


def barrier_grades(barrier: Barrier, rules: Rules) -> dict[BarrierCriterion, GradeRange]:
    criteria = rules.compatibility.criteria
    return {name: GradeRange.of(barrier.known(name), limits.bands) for name, limits in criteria.items()}


def barrier_title(barrier: Barrier, rules: Rules, name: BarrierCriterion) -> Text:
    if name == "bottoming_cells":
        return Text("item.bottoming_cells", depth=rules.compatibility.face.bottomed_mm)
    return barrier.label(name)


def compatibility(
    compartment: GradeRange, barrier: Mapping[BarrierCriterion, GradeRange], rules: Rules
) -> Compatibility:
    criteria, counts, waivers = rules.compatibility.criteria, [], []
    for ends in product(*map(set, barrier.values())):
        levels = dict(zip(barrier, ends, strict=True))
        count = sum(criteria[name].defects[level] for name, level in levels.items())
        waived = levels["olc_g"] == POOR and levels["sd_mm"] == GOOD  # the note to table 11
        counts.append(count - rules.compatibility.waived_defects if waived else count)
        waivers.append(waived)
    own = compartment.demerits(rules.structure.defects)
    return Compatibility(Points.between(own.low + min(counts), own.high + max(counts)), all(waivers))


def compatibility_grade(defects: Points, leak: bool | None, rules: Rules) -> GradeRange:
    return GradeRange.of_total(defects, rules.compatibility.scale).no_better_than(POOR, leak)


def score_structure(sheet: ScoreSheet, inputs: Mpdb, rules: Rules, leak: bool | None) -> Points:
    own, barrier = rules.compatibility, inputs.barrier
    compartment = score_compartment(sheet, inputs.structure, rules.structure)
    grades = barrier_grades(barrier, rules)
    for name, limits in own.criteria.items():
        title = barrier_title(barrier, rules, name)
        item = value_item(ID, limits.clause, barrier, name, limits.bands, grades[name], title=title)
        add_needed(sheet, item, Text("field.barrier"), barrier, name)
    defects, waived = compatibility(compartment, grades, rules)
    grade = compatibility_grade(defects, leak, rules)
    notes = []
    if waived:
        most_olc_g = own.criteria["olc_g"].bands.edges[-1]
        notes.append(Text("mpdb.why_waiver", count=own.waived_defects, limit=most_olc_g, table=own.table))
    if leak:
        notes.append(Text("mpdb.why_leak", clause=rules.integrity.clause))
    demerits = grade.demerits(own.demerits)
    sheet.add(
        Item(
            ID,
            Text("item.structure_compatibility"),
            own.clause,
            int(defects.low) if defects.settled else None,
            bands=own.scale,
            grades=grade.grades,
            points=demerits,
            why=sentences(notes),
            ranked=True,
        )
    )
    return demerits

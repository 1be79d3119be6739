"""What can change in the intrusions and at the barrier."""

from collections.abc import Iterator
from fractions import Fraction

from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import Changes, Edits, LimitedValue, Sample, Subject, applied, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations
from safegrade.improve.pricing import cost
from safegrade.protocols.mpdb.improve.values import limited_value
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.rules import STRUCTURE_FINDINGS, BarrierCriterion, IntrusionPoint, Rules
from safegrade.protocols.mpdb.score.structure import (
    ID,
    barrier_grades,
    barrier_title,
    compatibility,
    compatibility_grade,
    grade_of_points,
    intrusion,
    score_compartment,
)

Tally = tuple[int, ...]  # the levels of the points, sorted


def _point(inputs: Mpdb, rules: Rules, name: IntrusionPoint) -> LimitedValue:
    limits = rules.structure.points[name]
    value = intrusion(inputs.structure.point(name), limits)

    def write(new: Fraction) -> Edits:
        values = {"x_cm": None, "y_cm": None, "z_cm": None, "value_cm": new}
        return tuple((("structure", name, key), each) for key, each in values.items())

    title = Text("change.of", whole=inputs.structure.label(name), part=Text("change.intrusion"))
    subject = Subject(f"{ID}.structure.{name}", title, rules.structure.intrusion_clause)
    return LimitedValue(subject, "cm", [] if value is None else [Sample(value, write)], limits.bands.edges)


def _at_barrier(inputs: Mpdb, rules: Rules, name: BarrierCriterion) -> LimitedValue:
    limits = rules.compatibility.criteria[name]
    subject = Subject(f"{ID}.{name}", barrier_title(inputs.barrier, rules, name), limits.clause)
    return limited_value("barrier", inputs.barrier, name, subject, limits.bands.edges)


def _cheapest_tallies(inputs: Mpdb, rules: Rules) -> dict[Tally, Changes]:
    """The structure's grade depends only on how many points have which grade."""
    tallies: dict[Tally, Changes] = {(): ()}
    for name, limits in rules.structure.points.items():
        point = _point(inputs, rules, name)
        if not point.samples:
            continue
        now = limits.bands.level(point.value)
        options = {now: ()} | {level: point.to(limits.bands.edges[level]) for level in range(now)}
        ways = [
            (tuple(sorted((*levels, level))), earlier + own)
            for levels, earlier in tallies.items()
            for level, own in options.items()
        ]
        tallies = dict(sorted(ways, key=lambda way: -cost(way[1])))  # the last of each tally stays
    return tallies


def _repairs(inputs: Mpdb, rules: Rules) -> Changes:
    """The findings cost one grade together, so only removing all of them helps."""
    changes: Changes = ()
    for name in STRUCTURE_FINDINGS:
        subject = Subject(f"{ID}.structure", Text(f"word.{name}"), rules.structure.findings_clause)
        changes += switch(
            subject, ("structure", "findings", name), inputs.structure.findings.get(name), False
        )
    return changes


def _compartment_options(inputs: Mpdb, rules: Rules, search: Search) -> list[Changes]:
    def level(tally: Tally) -> int:
        grade = grade_of_points(tally, rules.structure)
        return grade.best if search.best_case else grade.worst

    tallies = _cheapest_tallies(inputs, rules)
    by_points = CheapestPlans.of((-level(tally), changes) for tally, changes in tallies.items())
    return combinations([changes for _, changes in by_points], [_repairs(inputs, rules)])


def plans(inputs: Mpdb, rules: Rules, search: Search) -> CheapestPlans:
    """For a car that does not leak."""
    criteria = [_at_barrier(inputs, rules, name).options() for name in rules.compatibility.criteria]
    barriers = [
        (each, barrier_grades(applied(inputs, each).barrier, rules)) for each in combinations(*criteria)
    ]
    options = []
    for own in _compartment_options(inputs, rules, search):
        compartment = score_compartment(ScoreSheet(), applied(inputs, own).structure, rules.structure)
        for at_barrier, grades in barriers:
            grade = compatibility_grade(compatibility(compartment, grades, rules).defects, False, rules)
            options.append((search.incurred(grade.demerits(rules.compatibility.demerits)), own + at_barrier))
    return CheapestPlans.of(options)


def fragile_values(inputs: Mpdb, rules: Rules) -> Iterator[LimitedValue]:
    for point in rules.structure.points:
        yield _point(inputs, rules, point)
    for name in rules.compatibility.criteria:
        if not inputs.barrier.is_bounded(name):
            yield _at_barrier(inputs, rules, name)

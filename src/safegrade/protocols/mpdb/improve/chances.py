"""The crash test's score, put together for all draws of `chances` at once.

Every rule steps only at its limits. So the draws are sorted into groups by the side of each limit on which
they fall, and the scoring itself rates one draw of each group.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial, reduce
from typing import TypeVar

import numpy as np

from safegrade.core.arrays import Array, Indices
from safegrade.core.bands import Bands
from safegrade.core.points import Points
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.value_range import ValueRange
from safegrade.files.assessment.outline import Keys
from safegrade.improve.chances.draws import Draws, Grades, label_of
from safegrade.improve.chances.varying import Varying, joint, summed
from safegrade.improve.changes import edited
from safegrade.protocols.mpdb.improve.injury import femur_limits
from safegrade.protocols.mpdb.improve.values import Limits
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.inputs.measured import Measured, Quantity
from safegrade.protocols.mpdb.rules import (
    CHILDREN,
    OCCUPANTS,
    ChildName,
    IntrusionPoint,
    RegionName,
    Rules,
    Who,
)
from safegrade.protocols.mpdb.score import overall_grade
from safegrade.protocols.mpdb.score.injury import score_region
from safegrade.protocols.mpdb.score.levels import GradeRange, worst_of
from safegrade.protocols.mpdb.score.post_crash import AfterCrash, score_post_crash
from safegrade.protocols.mpdb.score.restraint import score_restraint
from safegrade.protocols.mpdb.score.structure import (
    ID,
    compatibility,
    compatibility_grade,
    intrusion,
    score_compartment,
)

T = TypeVar("T", bound=Hashable)


def grades(draws: Draws[Mpdb], rules: Rules) -> Varying[Grades]:
    parts = []
    for who in OCCUPANTS:
        regions = [_region(draws, rules, who, name) for name in rules.occupant(who).regions]
        parts.append(draws.note_sum(who, [*regions, _restraint(draws, rules, who)]))
    after = _after_crash(draws, rules)
    parts.append(_structure(draws, rules, after.map(lambda each: each.leak)))
    for child in CHILDREN:
        _child(draws, rules, child)
    return joint(lambda demerits, found: overall_grade(demerits, found, rules).grades, summed(parts), after)


def _drawn(draws: Draws[Mpdb], *at: str) -> list[Keys]:
    """The scattered values at or below a key."""
    return [keys for keys in draws.values if keys[: len(at)] == at]


def _sides(values: Array, limits: Limits) -> Indices:
    """A number that rises at each limit, and again past it, so that it serves ≤, < and ≥ alike."""
    edges = sorted(map(float, limits))
    sides: Indices = np.searchsorted(edges, values, "left") + np.searchsorted(edges, values, "right")
    return sides


def _sides_of(draws: Draws[Mpdb], limits: Limits, *at: str) -> list[Indices]:
    return [_sides(draws.values[keys], limits) for keys in _drawn(draws, *at)]


def _by_group(
    draws: Draws[Mpdb], read: Sequence[Keys], groups: Iterable[Indices], rule: Callable[[Mpdb], T]
) -> Varying[T]:
    """`rule` of the values `read`, where draws that agree in all of `groups` have one outcome."""
    columns = [np.broadcast_to(each, draws.count) for each in groups]
    if not (read and columns):
        return Varying.constant(rule(draws.inputs))
    index = np.zeros(draws.count, dtype=np.intp)
    for column in columns:
        _, firsts, index = np.unique(
            index * (column.max() + 1) + column, return_index=True, return_inverse=True
        )

    def in_draw(n: int) -> Mpdb:
        values = ((keys, draws.scattered[keys].as_input(float(draws.values[keys][n]))) for keys in read)
        return edited(draws.inputs, values)

    return Varying.of((rule(in_draw(n)) for n in firsts.tolist()), index)


def _with_items(
    draws: Draws[Mpdb],
    read: Sequence[Keys],
    groups: Iterable[Indices],
    score: Callable[[ScoreSheet, Mpdb], T],
    ids: Sequence[str],
) -> Varying[T]:
    """As `_by_group`, for a part of the scoring. Those of its items that are named in `ids` are noted."""

    def rule(inputs: Mpdb) -> tuple[T, tuple[str, ...]]:
        sheet = ScoreSheet()
        outcome = score(sheet, inputs)
        return outcome, tuple(label_of(sheet.items[id]) or "" for id in ids)

    found = _by_group(draws, read, groups, rule)
    for n, id in enumerate(ids):
        labels = Varying.of((own[n] for _, own in found.outcomes), found.index)
        if all(labels.outcomes):
            draws.items[id] = labels
    return found.map(lambda both: both[0])


def _criterion(
    draws: Draws[Mpdb],
    parent: str,
    block: str,
    record: Callable[[Mpdb], Measured],
    name: Quantity,
    bands: Bands,
) -> Varying[GradeRange]:
    sides = _sides_of(draws, bands.edges, block, name)
    grade = _by_group(
        draws,
        _drawn(draws, block, name),
        sides,
        lambda inputs: GradeRange.of(record(inputs).known(name), bands),
    )
    draws.note(f"{parent}.{name}", grade.map(lambda each: each.grades))
    return grade


def _worst(grades: Iterable[Varying[GradeRange]]) -> Varying[GradeRange]:
    return reduce(partial(joint, lambda one, other: worst_of([one, other])), grades)


def _contact_limits(rules: Rules) -> dict[Quantity, Limits]:
    rule = rules.restraint.hard_contact
    return {"hard_contacts": (0, rule.allowed), "head_peak_g": (rule.above_g,)}


def _region(draws: Draws[Mpdb], rules: Rules, who: Who, name: RegionName) -> Varying[Points]:
    id, criteria = f"{who}.{name}", rules.occupant(who).regions[name].criteria
    graded = [
        _criterion(draws, id, who, lambda inputs: inputs.occupant(who), *each) for each in criteria.items()
    ]
    others: dict[Quantity, Limits] = {}
    ids = [id]
    if name == "head_neck":
        others = _contact_limits(rules)
    elif name == "thigh_hip":
        others = dict(femur_limits(rules, who).items())
        ids += [f"{id}.{key}" for key in others] if who == "driver" else [f"{id}.kth"]
    groups = [sides for key, limits in others.items() for sides in _sides_of(draws, limits, who, key)]
    if graded:
        groups.append(_worst(graded).index)
    read = [keys for key in (*criteria, *others) for keys in _drawn(draws, who, key)]
    return _with_items(
        draws, read, groups, lambda sheet, inputs: score_region(sheet, inputs, rules, who, name), ids
    )


def _restraint(draws: Draws[Mpdb], rules: Rules, who: Who) -> Varying[Points]:
    own = rules.restraint
    limits = _contact_limits(rules) | {name: bands.edges for name, bands in own.limits.items()}
    limits["shoulder_belt_kn"] = own.belt.limit.edges
    read = [keys for name in limits for keys in _drawn(draws, who, name)]
    groups = [sides for name, edges in limits.items() for sides in _sides_of(draws, edges, who, name)]
    femurs = [keys for each in OCCUPANTS for keys in _drawn(draws, each, "femur_force_kn")]
    if femurs:  # the highest of them bars the waiver
        groups.append(_sides(np.max([draws.values[keys] for keys in femurs], axis=0), [own.waiver_femur_kn]))

    def score(sheet: ScoreSheet, inputs: Mpdb) -> Points:
        return score_restraint(sheet, inputs, own, who)

    return _with_items(draws, read + femurs, groups, score, [f"{who}.restraint"])


def _child(draws: Draws[Mpdb], rules: Rules, name: ChildName) -> None:
    child = draws.inputs.child(name)
    for region in rules.children.regions:
        id, limits = f"{name}.{region.name}", {key: child.limits.of(key) for key in region.criteria}
        if any(limits.values()):
            graded = (
                _criterion(draws, id, name, lambda inputs: inputs.child(name), key, bands)
                if bands
                else Varying.constant(GradeRange())
                for key, bands in limits.items()
            )
            draws.note(id, _worst(graded).map(lambda each: each.grades))


def _after_crash(draws: Draws[Mpdb], rules: Rules) -> Varying[AfterCrash]:
    own = rules.integrity
    limits: Mapping[str, Limits] = {
        **{period: bands.edges for period, bands in own.fuel_g.items()},
        "electrolyte_l": own.electrolyte_l.edges,
        "voltage_dc_v": own.voltage_dc_v.edges,
        "voltage_ac_v": own.voltage_ac_v.edges,
        "energy_j": own.energy_j.edges,
        "bonding_ohm": own.bonding_ohm.edges,
        "bonding_current_a": (own.bonding_current_above_a,),
        "isolation_ohm_per_v": own.isolation_ohm_per_v.edges,
    }
    read = _drawn(draws, "post_crash")
    groups = [_sides(draws.values[keys], limits[keys[-1]]) for keys in read]
    return _by_group(
        draws, read, groups, lambda inputs: score_post_crash(ScoreSheet(), inputs.post_crash, rules)
    )


def _point(draws: Draws[Mpdb], rules: Rules, name: IntrusionPoint) -> Varying[GradeRange]:
    limits, point = rules.structure.points[name], draws.inputs.structure.point(name)

    def part(key: str, typed: Fraction | None) -> Array:
        return draws.values.get(("structure", name, key), np.full(draws.count, float(typed or 0)))

    def grade(inputs: Mpdb) -> GradeRange:
        value = intrusion(inputs.structure.point(name), limits)
        return GradeRange() if value is None else GradeRange.of(ValueRange.exactly(value), limits.bands)

    rearward = part("x_cm", point.x_cm).clip(0)
    resultant = np.sqrt(rearward**2 + part("y_cm", point.y_cm) ** 2 + part("z_cm", point.z_cm) ** 2)
    rated = part("value_cm", point.value_cm) + (rearward if limits.rearward_only else resultant)
    found = _by_group(draws, _drawn(draws, "structure", name), [_sides(rated, limits.bands.edges)], grade)
    draws.note(f"{ID}.structure.{name}", found.map(lambda each: each.grades))
    return found


def _structure(draws: Draws[Mpdb], rules: Rules, leak: Varying[bool | None]) -> Varying[Points]:
    tally: Varying[tuple[GradeRange, ...]] = Varying.constant(())  # only how many have each grade matters
    for point in rules.structure.points:
        tally = joint(lambda earlier, own: tuple(sorted((*earlier, own))), tally, _point(draws, rules, point))

    def score(sheet: ScoreSheet, inputs: Mpdb) -> GradeRange:
        return score_compartment(sheet, inputs.structure, rules.structure)

    compartment = _with_items(draws, _drawn(draws, "structure"), [tally.index], score, [f"{ID}.structure"])
    criteria = rules.compatibility.criteria
    barrier = [
        _criterion(draws, ID, "barrier", lambda inputs: inputs.barrier, name, limits.bands)
        for name, limits in criteria.items()
    ]

    def grade(leaks: bool | None, own: GradeRange, *at_barrier: GradeRange) -> GradeRange:
        defects = compatibility(own, dict(zip(criteria, at_barrier, strict=True)), rules).defects
        return compatibility_grade(defects, leaks, rules)

    found = joint(grade, leak, compartment, *barrier)
    draws.note(ID, found.map(lambda each: each.grades))
    return found.map(lambda each: each.demerits(rules.compatibility.demerits))

"""The typed intrusions, each by itself and as a table that may all be in another unit."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from safegrade.analysis.evidence import Evidence
from safegrade.core.checks import Check
from safegrade.core.text import Text
from safegrade.protocols.mpdb.inputs.structure import Structure
from safegrade.protocols.mpdb.plausibility.numbers import range_check
from safegrade.protocols.mpdb.plausibility.ranges import FOOTWELL_CM, REARWARD_CM
from safegrade.protocols.mpdb.rules import IntrusionPoint, StructureRules
from safegrade.protocols.mpdb.score.structure import ID, intrusion

_ITEM = f"{ID}.structure"
_IMPOSSIBLE_POINTS = 2  # so many show that the others are in mm too
_SMALL_POINTS = 4  # so many have to be given before their smallness shows anything
# Where the largest intrusion of a table in metres lies. Below this it would be G in either unit.
_LIKE_METRES = (0.05, 0.45)


def question_intrusions(structure: Structure, rules: StructureRules, evidence: Evidence) -> Structure:
    values: dict[IntrusionPoint, Fraction] = {}
    checks: dict[IntrusionPoint, Check] = {}
    for name, limits in rules.points.items():
        point = structure.point(name)
        value = intrusion(point, limits)
        if value:
            values[name] = value
            expected = REARWARD_CM if limits.rearward_only else FOOTWELL_CM
            if check := range_check(f"structure.{name}", point.place, value, "cm", expected):
                checks[name] = check
    if whole := _table_check(structure, values, checks):
        return _question(structure, whole, values, evidence)
    for name, check in checks.items():
        structure = _question(structure, check, [name], evidence)
    return structure


def _table_check(
    structure: Structure, values: Mapping[IntrusionPoint, Fraction], checks: Mapping[IntrusionPoint, Check]
) -> Check | None:
    largest = max(values.values(), default=0)
    if sum(check.failed for check in checks.values()) >= _IMPOSSIBLE_POINTS:
        message = Text("mpdb.intrusions_in_mm", place=structure.place, largest=largest)
    elif len(values) >= _SMALL_POINTS and _LIKE_METRES[0] < largest < _LIKE_METRES[1]:
        message = Text("mpdb.intrusions_in_metres", place=structure.place, largest=largest)
    else:
        return None
    return Check("structure.unit", "failed", message)


def _question(
    structure: Structure, check: Check, names: Iterable[IntrusionPoint], evidence: Evidence
) -> Structure:
    points = {name: structure.point(name) for name in names}
    # The points know whether they stand in a sheet, which decides how accepting is explained.
    cells = {name: source for point in points.values() for name, source in point.sources.items()}
    check = evidence.note(check, structure.changed(sources=cells), _ITEM)
    if not check.failed:
        return structure
    parts = ("value_cm", "x_cm", "y_cm", "z_cm")
    return structure.changed(**{name: point.without(parts, check.message) for name, point in points.items()})

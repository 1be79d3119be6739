"""The blocks of the four dummies."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import ClassVar, Literal

from safegrade.core.bands import Bands
from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.assessment.common import NO_ANSWERS
from safegrade.files.assessment.compounds import Checklist, Legs, PerLeg, block
from safegrade.files.assessment.field_types import FLAG, MISHAP, Number, count, parts, peak
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, FieldType, Record, RuledType, entry
from safegrade.files.formats.text import clip, tidy
from safegrade.protocols.mpdb import sensors
from safegrade.protocols.mpdb.inputs.measured import ExplainedBands, Hint, Measured, channel_map
from safegrade.protocols.mpdb.rules import ChildCriterion, Criterion, Finding, NeckLoad, Rules, Who, graded

NeckDuration = Literal["continuous", "cumulative"]
# Beyond these a number is refused. Within them, `plausibility` questions those that no test gives.
HIC, ACCEL, FORCE, MOMENT = Number("", 0, 100_000), peak("g", 3000), peak("kN", 100), peak("N·m", 2000)
TRAVEL, RATIO, DISPLACEMENT = peak("mm", 300), Number("", 0, 50), Number("cm", -150, 150)
_REFERENCE = Text("hint.reference")


def _driver(name: Criterion) -> Hint:
    return Hint(lambda rules: rules.driver.limits.get(name))


def _passenger(name: Criterion) -> Hint:
    return Hint(lambda rules: rules.passenger.limits.get(name))


def _defect(name: Criterion) -> Hint:
    return Hint(lambda rules: rules.restraint.limits.get(name))


def _contacts_hint(rules: Rules) -> Bands:
    contact = rules.restraint.hard_contact
    labels, edges = ("no_downgrade", "no_defect", "defect"), (Fraction(0), Fraction(contact.allowed))
    return ExplainedBands(labels, edges, explanation=Text("hint.hard_contacts", limit=contact.above_g))


def _findings(who: Who) -> Mapping[Finding, bool]:
    def clauses(rules: Rules) -> dict[Finding, str]:
        own = {name: f"§{rule.clause}" for name, rule in rules.restraint.findings_of(who).items()}
        return own | {"knee_risk_waived": own["knee_load_risk"]}

    def checklist(rules: Rules) -> Checklist[Finding]:
        return Checklist(tuple(clauses(rules)))

    return entry(RuledType(checklist), NO_ANSWERS, hint=Hint(clauses))


class Seat(FieldType[str]):
    """ISO-MME's test object and position."""

    def parse(self, cell: Cell, reader: Reader) -> str:
        seat = tidy(str(cell.value)).upper()
        if not re.fullmatch(r"[0-9A-Z]{2}", seat):
            raise refusal(Text("error.seat", value=clip(cell.value)))
        return seat


class OwnLimits(FieldType[Bands]):
    """The upper limits of G, A and M, where the protocol gives none."""

    def parse(self, cell: Cell, reader: Reader) -> Bands:
        edges = [Number("", 0, 100_000).parse(each, reader) for each in parts(cell)]
        if len(edges) != 3 or edges != sorted(edges):
            raise refusal(Text("error.own_limits"))
        return graded(*edges)


class Dummy(Measured):
    """Where a dummy's channels are."""

    seat: str | None = entry(Seat(), hint=Text("hint.seat"))
    channels: Mapping[str, str] = channel_map(())


class Occupant(Dummy):
    """What both front seats have. The driver and the passenger each add their own limits as hints."""

    ORDER = (
        *("hic", "hard", "head", "nij", "neck", "chest", "abdomen", "femur", "acetabulum", "knee", "tibia"),
        *("foot", "shoulder", "airbag", "buckle", "steering", "pedal", "findings"),
    )
    SYNONYMS: ClassVar = {"hard_contacts": ("超过 70 g 的硬接触次数", "Hard contacts above 70 g")}

    hic15: Fraction | None = entry(HIC)
    hard_contacts: int | None = entry(count(50), hint=Hint(_contacts_hint))
    hic36: Fraction | None = entry(HIC, hint=_REFERENCE)
    head_peak_g: Fraction | None = entry(ACCEL, hint=_REFERENCE)
    head_accel_3ms_g: Fraction | None = entry(ACCEL, hint=_REFERENCE)
    femur_force_kn: Legs | None = entry(PerLeg(FORCE))
    shoulder_belt_kn: Fraction | None = entry(FORCE, hint=Hint(lambda rules: rules.restraint.belt.limit))
    airbag_speed_mps: Fraction | None = entry(peak("m/s", 500), hint=_defect("airbag_speed_mps"))
    buckle_force_n: Fraction | None = entry(peak("N", 5000), hint=_defect("buckle_force_n"))
    findings: Mapping[Finding, bool] = _findings("driver")


class Driver(Occupant):
    """The THOR."""

    channels: Mapping[str, str] = channel_map(sensors.THOR)
    hic15: Fraction | None = entry(HIC, hint=_driver("hic15"))
    neck_tension_kn: Fraction | None = entry(FORCE, hint=_driver("neck_tension_kn"))
    neck_shear_kn: Fraction | None = entry(FORCE, hint=_driver("neck_shear_kn"))
    neck_extension_nm: Fraction | None = entry(MOMENT, hint=_driver("neck_extension_nm"))
    chest_deflection_mm: Fraction | None = entry(TRAVEL, hint=_driver("chest_deflection_mm"))
    abdomen_deflection_mm: Fraction | None = entry(TRAVEL, hint=_driver("abdomen_deflection_mm"))
    femur_force_kn: Legs | None = entry(PerLeg(FORCE), hint=Hint(lambda rules: rules.femur.peak))
    femur_force_10ms_kn: Legs | None = entry(PerLeg(FORCE), hint=Hint(lambda rules: rules.femur.held))
    acetabulum_force_kn: Legs | None = entry(PerLeg(FORCE), hint=_driver("acetabulum_force_kn"))
    knee_slide_mm: Legs | None = entry(PerLeg(TRAVEL), hint=_driver("knee_slide_mm"))
    tibia_index: Legs | None = entry(PerLeg(RATIO), hint=_driver("tibia_index"))
    tibia_force_kn: Legs | None = entry(PerLeg(FORCE), hint=_driver("tibia_force_kn"))
    foot_accel_g: Legs | None = entry(PerLeg(ACCEL), hint=_driver("foot_accel_g"))
    steering_wheel_cm: Fraction | None = entry(peak("cm", 150), hint=_defect("steering_wheel_cm"))
    pedal_rearward_cm: Fraction | None = entry(DISPLACEMENT, hint=_defect("pedal_rearward_cm"))
    pedal_upward_cm: Fraction | None = entry(DISPLACEMENT, hint=_defect("pedal_upward_cm"))
    pedal_breakaway: bool = entry(FLAG, False)
    # Measured: the level of each leg's whole curve. Bounds are under `femur_curve_levels.left` and `.right`.
    femur_curve_levels: tuple[int | None, int | None] = (None, None)


class Passenger(Occupant):
    """The Hybrid III."""

    channels: Mapping[str, str] = channel_map(sensors.HYBRID_III)
    hic15: Fraction | None = entry(HIC, hint=_passenger("hic15"))
    nij: Fraction | None = entry(RATIO, hint=_passenger("nij"))
    neck_tension_kn: Fraction | None = entry(FORCE, hint=_passenger("neck_tension_kn"))
    neck_compression_kn: Fraction | None = entry(FORCE, hint=_passenger("neck_compression_kn"))
    neck_corridor_exceeded: bool | None = entry(MISHAP)
    chest_deflection_mm: Fraction | None = entry(TRAVEL, hint=_passenger("chest_deflection_mm"))
    chest_accel_3ms_g: Fraction | None = entry(ACCEL, hint=_passenger("chest_accel_3ms_g"))
    chest_rate_mps: Fraction | None = entry(peak("m/s", 100), hint=_passenger("chest_rate_mps"))
    chest_vc_mps: Fraction | None = entry(peak("m/s", 50), hint=_passenger("chest_vc_mps"))
    femur_impulse_n_s: Legs | None = entry(
        PerLeg(peak("N·s", 5000)),
        hint=Hint(lambda rules: Text("hint.impulse", force=rules.kth.impulse_needed_above_kn)),
    )
    knee_slide_mm: Legs | None = entry(PerLeg(TRAVEL), hint=_passenger("knee_slide_mm"))
    tibia_index: Legs | None = entry(PerLeg(RATIO), hint=_passenger("tibia_index"))
    tibia_force_kn: Legs | None = entry(PerLeg(FORCE), hint=_passenger("tibia_force_kn"))
    foot_accel_g: Legs | None = entry(PerLeg(ACCEL), hint=_passenger("foot_accel_g"))
    findings: Mapping[Finding, bool] = _findings("passenger")
    # Measured: the neck corridors that are exceeded, under each reading that the recording decides.
    corridors: Mapping[NeckDuration, tuple[NeckLoad, ...]] | None = None


class ChildLimits(Record):
    """The user's own limits for a child dummy."""

    hic15: Bands | None = entry(OwnLimits(), hint=Text("hint.own_limits"))
    head_accel_3ms_g: Bands | None = entry(OwnLimits())
    neck_tension_kn: Bands | None = entry(OwnLimits())
    neck_extension_nm: Bands | None = entry(OwnLimits())
    chest_deflection_mm: Bands | None = entry(OwnLimits())
    chest_accel_3ms_g: Bands | None = entry(OwnLimits())

    def of(self, name: ChildCriterion) -> Bands | None:
        bands: Bands | None = vars(self)[name]
        return bands


class Child(Dummy):
    """The Q6 or the Q10."""

    channels: Mapping[str, str] = channel_map(sensors.CHILD)
    hic15: Fraction | None = entry(HIC)
    head_accel_3ms_g: Fraction | None = entry(ACCEL)
    neck_tension_kn: Fraction | None = entry(FORCE)
    neck_extension_nm: Fraction | None = entry(MOMENT)
    chest_deflection_mm: Fraction | None = entry(TRAVEL)
    chest_accel_3ms_g: Fraction | None = entry(ACCEL)
    limits: ChildLimits = block(ChildLimits)

"""What an edition of the MPDB protocol has to state. The numbers are in `editions`."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple, get_args

from safegrade.core.bands import Bands
from safegrade.core.frozen import frozen

GRADES = ("G", "A", "M", "P")
GOOD, ACCEPTABLE, MARGINAL, POOR = range(len(GRADES))
PerGrade = tuple[int, int, int, int]  # the demerits or defects for G, A, M and P

Who = Literal["driver", "passenger"]
ChildName = Literal["q6", "q10"]
RegionName = Literal["head_neck", "chest", "thigh_hip", "leg_foot"]
NeckLoad = Literal["tension", "compression", "shear"]
Height = Literal["upper", "lower"]
OCCUPANTS: tuple[Who, ...] = get_args(Who)
CHILDREN: tuple[ChildName, ...] = get_args(ChildName)

# What is filtered. `chest_rate` is the deflection from which the rate is taken.
Signal = Literal[
    "head", "neck_force", "neck_moment", "chest_accel", "chest_deflection", "chest_rate", "abdomen",
    "femur", "acetabulum", "iliac", "knee", "tibia", "foot", "belt",
]  # fmt: skip

# Input keys, by the block that holds them.
ChildCriterion = Literal[
    "hic15", "head_accel_3ms_g", "neck_tension_kn", "neck_extension_nm", "chest_deflection_mm",
    "chest_accel_3ms_g",
]  # fmt: skip
Criterion = Literal[
    ChildCriterion, "hic36", "head_peak_g", "hard_contacts", "nij", "neck_shear_kn", "neck_compression_kn",
    "chest_rate_mps", "chest_vc_mps", "abdomen_deflection_mm", "femur_force_kn", "femur_force_10ms_kn",
    "femur_impulse_n_s", "acetabulum_force_kn", "knee_slide_mm", "tibia_index", "tibia_force_kn",
    "foot_accel_g", "shoulder_belt_kn", "airbag_speed_mps", "steering_wheel_cm", "pedal_rearward_cm",
    "pedal_upward_cm", "buckle_force_n",
]  # fmt: skip
IntrusionPoint = Literal[
    "footrest", "toepan_left", "toepan_centre", "toepan_right", "brake_pedal", "dash_left", "dash_right",
    "ab_pillar",
]  # fmt: skip
BarrierCriterion = Literal["sd_mm", "bottoming_cells", "olc_g"]
FuelPeriod = Literal["impact_g", "first_5min_g", "per_minute_g"]

# What the inspector answers. `knee_risk_waived` is no defect, but the claim that one is waived.
Finding = Literal[
    "unstable_airbag_contact", "hazardous_airbag_deployment", "steering_wheel_movement",
    "airbag_late_or_absent", "steering_wheel_chest_contact", "knee_load_risk", "submarining",
    "footwell_rupture", "pedal_movement", "burn_risk", "compartment_failure", "buckle_jammed",
    "seat_unstable", "seat_attachment_failure", "door_opened", "knee_risk_waived",
]  # fmt: skip
StructureFinding = Literal["foot_trapped", "hinge_pillar_torn", "firewall_torn"]
PostCrashFinding = Literal["fuel_leak", "high_voltage_failure", "row_doors_jammed"]
STRUCTURE_FINDINGS: tuple[StructureFinding, ...] = get_args(StructureFinding)
POST_CRASH_FINDINGS: tuple[PostCrashFinding, ...] = get_args(PostCrashFinding)


def graded(good: float | Fraction, acceptable: float | Fraction, marginal: float | Fraction) -> Bands:
    """The upper limits of G, A and M."""
    return Bands.of("G A M P", good, acceptable, marginal)


def defect_above(limit: float | Fraction) -> Bands:
    return Bands.of("no_defect defect", limit)


@frozen
class Region:
    """A part of the body. It has the grade of its worst criterion."""

    clause: str
    demerits: PerGrade
    criteria: Mapping[Criterion, Bands]
    references: tuple[Criterion, ...] = ()  # shown, but not graded by themselves


@frozen
class OccupantRules:
    """How the dummy in one front seat is filtered and graded."""

    cfc: Mapping[Signal, int]
    regions: Mapping[RegionName, Region]

    @cached_property
    def limits(self) -> dict[Criterion, Bands]:
        return {name: bands for region in self.regions.values() for name, bands in region.criteria.items()}


@frozen
class ChildRegion:
    """A part of a child dummy. The protocol names its criteria and gives no limits."""

    name: Literal["head", "neck", "chest"]
    clause: str
    criteria: tuple[ChildCriterion, ...]


@frozen
class ChildRules:
    """How the dummies in the rear seats are filtered and monitored."""

    clause: str
    cfc: Mapping[Signal, int]
    regions: tuple[ChildRegion, ...]


@frozen
class HardContact:
    """A contact counts above `above_g`. Any lowers the head and neck; more than `allowed` are a defect."""

    clause: str
    above_g: int
    allowed: int
    defects: int


@frozen
class AirbagBottoming:
    """A local peak of the head's acceleration, by how far and how long it stands above the smoothed line."""

    above_g: float
    longer_than_s: float


@frozen
class FemurLimits:
    """The driver's limits in kN: straight from `peak` at no duration to `held` at `held_s`, then level."""

    peak: Bands
    held: Bands
    held_s: float


class NijCritical(NamedTuple):
    """The critical loads of Nij, each with its sign."""

    tension_n: float
    compression_n: float
    flexion_nm: float
    extension_nm: float


class CorridorPoint(NamedTuple):
    """The most that the neck may bear for so long."""

    held_ms: float
    force_kn: float


@frozen
class TibiaIndex:
    """The critical loads, and the lever by which each load cell's My is adjusted: My + lever × Fz."""

    critical_nm: float
    critical_n: float
    lever_m: Mapping[Height, float]


@frozen
class KthBoundary:
    """One risk of knee, thigh and hip injury."""

    risk_pct: int
    lower_kn: Fraction
    upper_kn: Fraction
    impulse_n_s: Fraction

    def holds(self, force_kn: Fraction, impulse_n_s: Fraction | None) -> bool:
        """Whether a leg is within this risk. An impulse of None is one of any size."""
        short = impulse_n_s is not None and impulse_n_s <= self.impulse_n_s
        return force_kn <= self.lower_kn or (force_kn <= self.upper_kn and short)


@frozen
class Kth:
    """The passenger's knee, thigh and hip risk."""

    figure: str
    boundaries: tuple[KthBoundary, KthBoundary, KthBoundary]  # of G, A and M
    impulse_ends_n: float  # the impulse is summed until the force falls back to this

    @property
    def impulse_needed_above_kn(self) -> Fraction:
        return self.boundaries[GOOD].lower_kn


@frozen(kw_only=True)
class FindingRule:
    """One row of the tables of restraint defects."""

    clause: str
    defects: int | None  # None makes the restraint grade P outright
    numbers: tuple[tuple[Criterion, Bands], ...] = ()  # any of these beyond its limit makes the finding
    driver_only: bool = False
    of_the_car: bool = False  # listed for either occupant, it counts for both
    bars_waiver: bool = False  # of the knee risk, for both occupants


@frozen
class Belt:
    """The shoulder belt's peak force in kN, and what too much of it costs."""

    clause: str
    limit: Bands
    defects: int


@frozen(kw_only=True)
class RestraintRules:
    """Restraints and dummy kinematics."""

    clause: str
    findings: Mapping[Finding, FindingRule]
    hard_contact: HardContact
    belt: Belt
    waiver_femur_kn: Fraction  # a femur force above this bars the waiver of the knee risk
    airbag_bottoming: AirbagBottoming
    iliac_drop_s: float  # the time within which a drop of the iliac force hints at submarining
    scale: Bands  # by defects
    demerits: PerGrade

    def findings_of(self, who: Who) -> dict[Finding, FindingRule]:
        return {name: rule for name, rule in self.findings.items() if who == "driver" or not rule.driver_only}

    @cached_property
    def limits(self) -> dict[Criterion, Bands]:
        """Of the numbers that stand for findings."""
        return {name: bands for rule in self.findings.values() for name, bands in rule.numbers}


@frozen
class IntrusionLimits:
    """One point's limits in cm, for its resultant movement or for the rearward part alone."""

    bands: Bands
    rearward_only: bool = False


@frozen(kw_only=True)
class StructureRules:
    """The occupant compartment."""

    clause: str
    intrusion_clause: str
    findings_clause: str
    points: Mapping[IntrusionPoint, IntrusionLimits]
    defects: PerGrade


@frozen
class BarrierLimits:
    """One criterion of compatibility."""

    clause: str
    bands: Bands
    defects: PerGrade


@frozen(kw_only=True)
class BarrierFace:
    """The honeycomb, the grid of points that is centred on its face, and the part of it that is rated.

    y runs to the left from the right edge as seen from the car, and z up from the lower edge.
    """

    width_mm: int
    height_mm: int
    depth_mm: int
    ground_clearance_mm: int
    rows: int
    columns: int
    pitch_mm: int
    rated_from_edge_mm: int
    rated_width_share: Fraction  # of the car's width
    rated_above_ground_mm: tuple[int, int]
    bottomed_mm: int
    mesh_clause: str
    mesh_element_mm: int

    @property
    def ys_mm(self) -> list[float]:
        return self._centred(self.columns, self.width_mm)

    @property
    def zs_mm(self) -> list[float]:
        return self._centred(self.rows, self.height_mm)

    def _centred(self, count: int, length_mm: int) -> list[float]:
        first = (length_mm - (count - 1) * self.pitch_mm) / 2
        return [first + n * self.pitch_mm for n in range(count)]


@frozen
class OlcRule:
    """The virtual occupant flies free, and is then held at a constant deceleration."""

    cfc: int
    free_flight_m: float
    restrained_m: float
    gravity_mps2: float


@frozen(kw_only=True)
class CompatibilityRules:
    """The barrier and the trolley, and the grade that they share with the structure."""

    clause: str
    table: str
    criteria: Mapping[BarrierCriterion, BarrierLimits]
    face: BarrierFace
    olc: OlcRule
    waived_defects: int  # where the OLC is P and the deviation G
    scale: Bands  # by defects
    demerits: PerGrade


@frozen(kw_only=True)
class IntegrityRules:
    """Fuel and high voltage after the crash."""

    clause: str
    fuel_g: Mapping[FuelPeriod, Bands]
    electrolyte_l: Bands
    voltage_dc_v: Bands
    voltage_ac_v: Bands
    energy_j: Bands
    bonding_ohm: Bands
    bonding_current_above_a: Fraction
    isolation_dc_ohm_per_v: int
    isolation_ac_ohm_per_v: int

    @cached_property
    def isolation_ohm_per_v(self) -> Bands:
        limits = (self.isolation_ac_ohm_per_v, self.isolation_dc_ohm_per_v)
        return Bands.of("safe safe_for_dc unsafe", *limits, sign="≥")


@frozen(eq=False, kw_only=True)
class Rules:
    """One edition of the protocol."""

    restraint: RestraintRules
    driver: OccupantRules
    passenger: OccupantRules
    children: ChildRules
    femur: FemurLimits
    irtracc_offset_mm: Mapping[Literal[Height, "abdomen"], float]
    tibia: TibiaIndex
    nij_critical: NijCritical
    condyle_m: float  # from the neck's load cell to the joint with the head
    neck_corridors: Mapping[NeckLoad, tuple[CorridorPoint, ...]]  # straight between points, then level
    vc_factor: float
    chest_depth_m: float
    kth: Kth
    structure: StructureRules
    compatibility: CompatibilityRules
    integrity: IntegrityRules
    overall_clause: str
    overall_table: str
    scale: Bands  # by demerits

    def occupant(self, who: Who) -> OccupantRules:
        return self.driver if who == "driver" else self.passenger

"""What an MPDB assessment holds."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from safegrade.analysis.context import TIME
from safegrade.core.bands import Bands
from safegrade.core.errors import Problem, refusal
from safegrade.core.text import Text
from safegrade.files.assessment import common
from safegrade.files.assessment.common import NO_ANSWERS
from safegrade.files.assessment.compounds import ChannelMap, Checklist, Legs, PerLeg, WorstOfList, block
from safegrade.files.assessment.field_types import FLAG, PATH, WORDS, Choice, Number, count, parts, peak
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, FieldType, Record, entry
from safegrade.files.assessment.tables import table
from safegrade.files.formats.text import clip, tidy
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb import sensors
from safegrade.protocols.mpdb.depth_grid import DepthGrid
from safegrade.protocols.mpdb.rules import ChildCriterion, ChildName, Who

if TYPE_CHECKING:
    from safegrade.core.arrays import Array

HIC, ACCEL, FORCE, MOMENT = Number("", 0, 100_000), peak("g", 3000), peak("kN", 100), peak("N·m", 2000)
TRAVEL, RATIO, DISPLACEMENT = peak("mm", 300), Number("", 0, 50), Number("cm", -150, 150)
_DRIVER, _PASSENGER = rules.DRIVER_LIMITS, rules.PASSENGER_LIMITS


def _over(limit: object, unit: str) -> Text:
    return Text("hint.defect_above", limit=limit, unit=unit)


def _channels(roles: Iterable[str]) -> Any:
    return entry(ChannelMap((TIME, *roles)), {}, hint=Text("hint.channel_map"))


def _findings(names: list[str]) -> Any:
    hints = {name: f"§{rules.FINDINGS[name][0]}" for name in names}
    return entry(Checklist((*names, rules.WAIVER)), NO_ANSWERS, hint=hints | {rules.WAIVER: "§2.1.3.1"})


class Seat(FieldType[str]):
    def parse(self, cell: Cell, reader: Reader) -> str:
        seat = tidy(str(cell.value)).upper()
        if not re.fullmatch(r"[0-9A-Z]{2}", seat):
            raise refusal(Text("error.seat", value=clip(cell.value)))
        return seat


class OwnLimits(FieldType[Bands]):
    def parse(self, cell: Cell, reader: Reader) -> Bands:
        edges = [Number("", 0, 100_000).parse(each, reader) for each in parts(cell)]
        if len(edges) != 3 or edges != sorted(edges):
            raise refusal(Text("error.own_limits"))
        return rules.limits(*edges)


class Dummy(common.Recorded):
    seat: str | None = entry(Seat(), hint=Text("hint.seat"))
    channels: Mapping[str, str] = _channels(())


class Occupant(Dummy):
    ORDER = (
        *("hic", "hard", "head", "nij", "neck", "chest", "abdomen", "femur", "acetabulum", "knee", "tibia"),
        *("foot", "shoulder", "airbag", "buckle", "steering", "pedal", "findings"),
    )

    hic15: Fraction | None = entry(HIC, hint=_DRIVER["hic15"])
    hard_contacts: int | None = entry(count(50), hint=Text("hint.hard_contacts"))
    hic36: Fraction | None = entry(HIC, hint=Text("hint.reference"))
    head_peak_g: Fraction | None = entry(ACCEL, hint=Text("hint.reference"))
    head_accel_3ms_g: Fraction | None = entry(ACCEL, hint=Text("hint.reference"))
    neck_tension_kn: Fraction | None = entry(FORCE)
    chest_deflection_mm: Fraction | None = entry(TRAVEL)
    femur_force_kn: Legs | None = entry(PerLeg(FORCE))
    knee_slide_mm: Legs | None = entry(PerLeg(TRAVEL), hint=_DRIVER["knee_slide_mm"])
    tibia_index: Legs | None = entry(PerLeg(RATIO), hint=_DRIVER["tibia_index"])
    tibia_force_kn: Legs | None = entry(PerLeg(FORCE), hint=_DRIVER["tibia_force_kn"])
    foot_accel_g: Legs | None = entry(PerLeg(ACCEL), hint=_DRIVER["foot_accel_g"])
    shoulder_belt_kn: Fraction | None = entry(FORCE, hint=_over(rules.BELT.edges[0], "kN"))
    airbag_speed_mps: Fraction | None = entry(peak("m/s", 500), hint=_over(rules.AIRBAG_SPEED_MPS, "m/s"))
    buckle_force_n: Fraction | None = entry(peak("N", 5000), hint=_over(rules.BUCKLE_N, "N"))
    findings: Mapping[str, bool] = _findings([])


class Driver(Occupant):
    channels: Mapping[str, str] = _channels(sensors.THOR)
    neck_shear_kn: Fraction | None = entry(FORCE, hint=_DRIVER["neck_shear_kn"])
    neck_tension_kn: Fraction | None = entry(FORCE, hint=_DRIVER["neck_tension_kn"])
    neck_extension_nm: Fraction | None = entry(MOMENT, hint=_DRIVER["neck_extension_nm"])
    chest_deflection_mm: Fraction | None = entry(TRAVEL, hint=_DRIVER["chest_deflection_mm"])
    abdomen_deflection_mm: Fraction | None = entry(TRAVEL, hint=_DRIVER["abdomen_deflection_mm"])
    femur_force_kn: Legs | None = entry(PerLeg(FORCE), hint=rules.FEMUR_AT_0_MS)
    femur_force_10ms_kn: Legs | None = entry(PerLeg(FORCE), hint=rules.FEMUR_AT_10_MS)
    acetabulum_force_kn: Legs | None = entry(PerLeg(FORCE), hint=_DRIVER["acetabulum_force_kn"])
    steering_wheel_cm: Fraction | None = entry(peak("cm", 150), hint=_over(rules.STEERING_WHEEL_CM, "cm"))
    pedal_rearward_cm: Fraction | None = entry(DISPLACEMENT, hint=_over(rules.PEDAL_REARWARD_CM, "cm"))
    pedal_upward_cm: Fraction | None = entry(DISPLACEMENT, hint=_over(rules.PEDAL_UPWARD_CM, "cm"))
    pedal_breakaway: bool = entry(FLAG, False)
    findings: Mapping[str, bool] = _findings(list(rules.FINDINGS))
    femur_curve_levels: tuple[int | None, int | None] = (None, None)  # measured: each leg's whole curve


class Passenger(Occupant):
    channels: Mapping[str, str] = _channels(sensors.HYBRID_III)
    nij: Fraction | None = entry(RATIO, hint=_PASSENGER["nij"])
    neck_tension_kn: Fraction | None = entry(FORCE, hint=_PASSENGER["neck_tension_kn"])
    neck_compression_kn: Fraction | None = entry(FORCE, hint=_PASSENGER["neck_compression_kn"])
    neck_corridor_exceeded: bool | None = entry(FLAG)
    chest_accel_3ms_g: Fraction | None = entry(ACCEL, hint=_PASSENGER["chest_accel_3ms_g"])
    chest_deflection_mm: Fraction | None = entry(TRAVEL, hint=_PASSENGER["chest_deflection_mm"])
    chest_rate_mps: Fraction | None = entry(peak("m/s", 100), hint=_PASSENGER["chest_rate_mps"])
    chest_vc_mps: Fraction | None = entry(peak("m/s", 50), hint=_PASSENGER["chest_vc_mps"])
    femur_impulse_n_s: Legs | None = entry(PerLeg(peak("N·s", 5000)), hint=Text("hint.impulse"))
    findings: Mapping[str, bool] = _findings(
        [name for name in rules.FINDINGS if name not in rules.DRIVER_ONLY]
    )
    corridors: Mapping[str, tuple[str, ...]] | None = None  # measured: those exceeded under each reading


class ChildLimits(Record):
    hic15: Bands | None = entry(OwnLimits(), hint=Text("hint.own_limits"))
    head_accel_3ms_g: Bands | None = entry(OwnLimits())
    neck_tension_kn: Bands | None = entry(OwnLimits())
    neck_extension_nm: Bands | None = entry(OwnLimits())
    chest_deflection_mm: Bands | None = entry(OwnLimits())
    chest_accel_3ms_g: Bands | None = entry(OwnLimits())

    def of(self, name: ChildCriterion) -> Bands | None:
        bands: Bands | None = getattr(self, name)
        return bands


class Child(Dummy):
    channels: Mapping[str, str] = _channels(sensors.CHILD)
    hic15: Fraction | None = entry(HIC)
    head_accel_3ms_g: Fraction | None = entry(ACCEL)
    neck_tension_kn: Fraction | None = entry(FORCE)
    neck_extension_nm: Fraction | None = entry(MOMENT)
    chest_deflection_mm: Fraction | None = entry(TRAVEL)
    chest_accel_3ms_g: Fraction | None = entry(ACCEL)
    limits: ChildLimits = block(ChildLimits)


class Intrusion(Record):
    value_cm: Fraction | None = entry(DISPLACEMENT)
    x_cm: Fraction | None = entry(DISPLACEMENT, hint=Text("hint.intrusion_x"))
    y_cm: Fraction | None = entry(DISPLACEMENT)
    z_cm: Fraction | None = entry(DISPLACEMENT)


def _point(name: str) -> Any:
    return block(Intrusion, "value_cm", hint=rules.INTRUSION[name])


class Structure(Record):
    footrest: Intrusion = _point("footrest")
    toepan_left: Intrusion = _point("toepan_left")
    toepan_centre: Intrusion = _point("toepan_centre")
    toepan_right: Intrusion = _point("toepan_right")
    brake_pedal: Intrusion = _point("brake_pedal")
    dash_left: Intrusion = _point("dash_left")
    dash_right: Intrusion = _point("dash_right")
    ab_pillar: Intrusion = _point("ab_pillar")
    findings: Mapping[str, bool] = entry(Checklist(rules.STRUCTURE_FINDINGS), NO_ANSWERS)


class Barrier(common.Recorded):
    sd_mm: Fraction | None = entry(Number("mm", 0, 790), hint=rules.COMPATIBILITY["sd_mm"][1])
    bottoming_cells: int | None = entry(count(1400), hint=rules.COMPATIBILITY["bottoming_cells"][1])
    olc_g: Fraction | None = entry(peak("g", 300), hint=rules.COMPATIBILITY["olc_g"][1])
    scan: Path | None = entry(PATH, hint=Text("hint.scan"))
    grid: Array | None = entry(DepthGrid(), hint=Text("hint.grid"))
    recording: Path | None = entry(PATH)
    channels: Mapping[str, str] = _channels(sensors.TROLLEY)
    speed_kmh: Fraction | None = entry(Number("km/h", 5, 150), label="field.trolley_speed")


class Fuel(Record):
    fitted: bool = entry(FLAG, True)
    impact_g: Fraction | None = entry(Number("g", 0, 200_000), hint=f"≤ {rules.FUEL_G['impact_g']} g")
    first_5min_g: Fraction | None = entry(Number("g", 0, 200_000), hint=f"≤ {rules.FUEL_G['first_5min_g']} g")
    per_minute_g: Fraction | None = entry(
        WorstOfList("g", 0, 200_000), hint=f"≤ {rules.FUEL_G['per_minute_g']} g"
    )


class Bus(Record):
    name: str | None = entry(WORDS)
    current: str = entry(Choice(("dc", "ac", "connected")), required=True)
    disconnected_load: bool = entry(FLAG, False)
    voltage_dc_v: Fraction | None = entry(
        WorstOfList("V", 0, 5000, magnitude=True), hint=f"≤ {rules.SAFE_DC_V} V"
    )
    voltage_ac_v: Fraction | None = entry(
        WorstOfList("V", 0, 5000, magnitude=True), hint=f"≤ {rules.SAFE_AC_V} V"
    )
    energy_j: Fraction | None = entry(WorstOfList("J", 0, 1e9), hint="< 0.2 J")
    ipxxb: bool | None = entry(FLAG)
    bonding_ohm: Fraction | None = entry(Number("Ω", 0, 1e12), hint="< 0.1 Ω")
    bonding_current_a: Fraction | None = entry(Number("A", 0, 1000), hint="> 0.2 A")
    bonding_welded: bool = entry(FLAG, False)
    isolation_ohm_per_v: Fraction | None = entry(Number("Ω/V", 0, 1e12), hint="≥ 100 / 500 Ω/V")
    ac_ipxxb: bool | None = entry(FLAG)


class HighVoltage(Record):
    fitted: bool = entry(FLAG, True)
    electrolyte_in_cabin: bool | None = entry(FLAG)
    electrolyte_l: Fraction | None = entry(Number("L", 0, 500), hint=f"≤ {rules.ELECTROLYTE_L} L")
    reess_retained: bool | None = entry(FLAG)
    reess_intruded: bool | None = entry(FLAG)
    fire_or_explosion: bool | None = entry(FLAG)
    buses: tuple[Bus, ...] = table(Bus)


class PostCrash(Record):
    findings: Mapping[str, bool] = entry(Checklist(tuple(rules.POST_CRASH)), NO_ANSWERS)
    fuel: Fuel = block(Fuel)
    high_voltage: HighVoltage = block(HighVoltage)


class Vehicle(common.Vehicle):
    drive: str = entry(Choice(("left", "right")), "left")


class Readings(Record):
    neck_duration: Literal["continuous", "cumulative"] = entry(
        Choice[Literal["continuous", "cumulative"]](("continuous", "cumulative")),
        "continuous",
        hint=Text("reading.neck_duration"),
    )


class Settings(Record):
    zero_offsets: bool = entry(FLAG, False)
    iliac_drop_kn: Fraction = entry(Number("kN", 0.1, 20), Fraction(1))


class Mpdb(common.Recorded, common.Assessment):
    recording: Path | None = entry(PATH, hint=Text("hint.crash_recording"))
    vehicle: Vehicle = block(Vehicle)
    readings: Readings = block(Readings)
    settings: Settings = block(Settings)
    driver: Driver = block(Driver)
    passenger: Passenger = block(Passenger)
    structure: Structure = block(Structure)
    barrier: Barrier = block(Barrier)
    post_crash: PostCrash = block(PostCrash)
    q6: Child = block(Child)
    q10: Child = block(Child)

    def occupant(self, who: Who) -> Driver | Passenger:
        return self.driver if who == "driver" else self.passenger

    def child(self, name: ChildName) -> Child:
        return self.q6 if name == "q6" else self.q10

    def recorded(self, block: common.Recorded) -> common.Recorded:
        """Where a block's channels are: in its own recording, or else in that of the whole test."""
        if block.recording:
            return block
        return self if block.time_shift_s is None else replace(self, time_shift_s=block.time_shift_s)


def check(inputs: Mpdb) -> Iterator[Problem]:
    driver, passenger = inputs.driver, inputs.passenger
    force, held = driver.femur_force_kn, driver.femur_force_10ms_kn
    if force and held and driver.typed("femur_force_kn", "femur_force_10ms_kn"):
        pairs = zip(force.both, held.both, strict=True) if held.apart else [(force.worse, held.worse)]
        if any(top is not None and lasting is not None and lasting > top for top, lasting in pairs):
            yield driver.problem("femur_force_10ms_kn", Text("error.femur_10ms"))
    force, impulse = passenger.femur_force_kn, passenger.femur_impulse_n_s
    typed = passenger.typed("femur_force_kn", "femur_impulse_n_s")
    if typed and force and impulse and force.apart != impulse.apart and (force.worse or 0) > rules.KTH[0][1]:
        yield passenger.problem("femur_impulse_n_s", Text("error.impulse_leg"))
    for name in rules.INTRUSION:
        point: Intrusion = getattr(inputs.structure, name)
        if point.given("value_cm") and point.given("x_cm", "y_cm", "z_cm"):
            yield point.problem("value_cm", Text("error.either", one="value_cm", other="x_cm, y_cm, z_cm"))
    if inputs.barrier.given("scan") and inputs.barrier.given("grid"):
        yield inputs.barrier.problem("grid", Text("error.either", one="scan", other="grid"))

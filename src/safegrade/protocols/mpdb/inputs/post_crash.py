"""What is found and read after the crash: fuel, high voltage and the doors."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Literal, get_args

from safegrade.core.text import Text
from safegrade.files.assessment.common import NO_ANSWERS
from safegrade.files.assessment.compounds import Checklist, WorstOfList, block
from safegrade.files.assessment.field_types import FLAG, MISHAP, WORDS, Choice, Number
from safegrade.files.assessment.schema import Record, entry
from safegrade.files.assessment.tables import table
from safegrade.protocols.mpdb.inputs.measured import Hint
from safegrade.protocols.mpdb.rules import POST_CRASH_FINDINGS, FuelPeriod, PostCrashFinding

Current = Literal["dc", "ac", "connected"]
_MOST_FUEL_G = 200_000
_VOLTAGE = WorstOfList("V", 0, 5000, magnitude=True)


def _spill(period: FuelPeriod) -> Hint:
    return Hint(lambda rules: rules.integrity.fuel_g[period])


class Fuel(Record):
    """The fuel that was spilled in each period."""

    fitted: bool = entry(FLAG, True)
    impact_g: Fraction | None = entry(Number("g", 0, _MOST_FUEL_G), hint=_spill("impact_g"))
    first_5min_g: Fraction | None = entry(Number("g", 0, _MOST_FUEL_G), hint=_spill("first_5min_g"))
    per_minute_g: Fraction | None = entry(WorstOfList("g", 0, _MOST_FUEL_G), hint=_spill("per_minute_g"))

    def spilled(self, period: FuelPeriod) -> Fraction | None:
        grams: Fraction | None = vars(self)[period]
        return grams


class Bus(Record):
    """One high-voltage bus, with whichever readings show that it gives no shock."""

    name: str | None = entry(WORDS)
    current: Current = entry(Choice[Current](get_args(Current)), required=True)
    disconnected_load: bool = entry(FLAG, False)
    voltage_dc_v: Fraction | None = entry(_VOLTAGE, hint=Hint(lambda rules: rules.integrity.voltage_dc_v))
    voltage_ac_v: Fraction | None = entry(_VOLTAGE, hint=Hint(lambda rules: rules.integrity.voltage_ac_v))
    energy_j: Fraction | None = entry(
        WorstOfList("J", 0, 1e9), hint=Hint(lambda rules: rules.integrity.energy_j)
    )
    ipxxb: bool | None = entry(FLAG)
    bonding_ohm: Fraction | None = entry(
        Number("Ω", 0, 1e12), hint=Hint(lambda rules: rules.integrity.bonding_ohm)
    )
    bonding_current_a: Fraction | None = entry(
        Number("A", 0, 1000),
        hint=Hint(lambda rules: Text("hint.bonding_current", limit=rules.integrity.bonding_current_above_a)),
    )
    bonding_welded: bool = entry(FLAG, False)
    isolation_ohm_per_v: Fraction | None = entry(
        Number("Ω/V", 0, 1e12), hint=Hint(lambda rules: rules.integrity.isolation_ohm_per_v)
    )
    ac_ipxxb: bool | None = entry(FLAG)


class HighVoltage(Record):
    """The battery (REESS) and the buses."""

    fitted: bool = entry(FLAG, True)
    electrolyte_in_cabin: bool | None = entry(MISHAP)
    electrolyte_l: Fraction | None = entry(
        Number("L", 0, 500), hint=Hint(lambda rules: rules.integrity.electrolyte_l)
    )
    reess_retained: bool | None = entry(FLAG)
    reess_intruded: bool | None = entry(MISHAP)
    fire_or_explosion: bool | None = entry(MISHAP)
    buses: tuple[Bus, ...] = table(Bus)


class PostCrash(Record):
    """The inspector's findings, and the readings that stand for two of them."""

    findings: Mapping[PostCrashFinding, bool] = entry(Checklist(POST_CRASH_FINDINGS), NO_ANSWERS)
    fuel: Fuel = block(Fuel)
    high_voltage: HighVoltage = block(HighVoltage)

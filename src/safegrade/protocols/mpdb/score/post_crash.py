"""Fuel and high-voltage integrity (§4.4) and the doors (§5)."""

from fractions import Fraction
from typing import NamedTuple

from safegrade.core.bands import Bands
from safegrade.core.points import above, all_of, any_of, negate, within
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.mpdb.inputs.post_crash import Bus, Fuel, HighVoltage, PostCrash
from safegrade.protocols.mpdb.rules import POST_CRASH_FINDINGS, IntegrityRules, PostCrashFinding, Rules
from safegrade.protocols.mpdb.score.levels import miss_findings


class Requirement(NamedTuple):
    """One thing that the car has to meet after the crash."""

    title: Text
    met: bool | None
    always_needed: bool = False  # it has to be shown even where the inspection found nothing


class AfterCrash(NamedTuple):
    """What lowers the overall grade. None is not known."""

    leak: bool | None  # of fuel, or a high-voltage failure
    doors_jammed: bool | None


def _safe(value: Fraction | None, limit: Bands) -> bool | None:
    return None if value is None else limit.level(value) == 0


def _bonded(bus: Bus, rules: IntegrityRules) -> bool | None:
    """A resistance that was measured with too little current shows nothing. One without a current counts."""
    if bus.bonding_welded:
        return True
    too_weak = above(bus.bonding_current_a, rules.bonding_current_above_a) is False
    return None if too_weak else _safe(bus.bonding_ohm, rules.bonding_ohm)


def shock_protected(bus: Bus, rules: IntegrityRules) -> bool | None:
    """One of the four alternatives is enough; for a load that was disconnected, only the last two."""
    low_dc, low_ac = _safe(bus.voltage_dc_v, rules.voltage_dc_v), _safe(bus.voltage_ac_v, rules.voltage_ac_v)
    dc_isolation_suffices: bool | None
    if bus.current == "dc":
        voltage, dc_isolation_suffices = low_dc, True
    elif bus.current == "ac":
        voltage, dc_isolation_suffices = low_ac, False
    else:
        voltage, dc_isolation_suffices = all_of([low_dc, low_ac]), any_of([bus.ac_ipxxb, low_ac])
    energy = _safe(bus.energy_j, rules.energy_j)
    physical = all_of([bus.ipxxb, _bonded(bus, rules)])
    isolated_for_ac = within(bus.isolation_ohm_per_v, rules.isolation_ac_ohm_per_v, None)
    isolated_for_dc = within(bus.isolation_ohm_per_v, rules.isolation_dc_ohm_per_v, None)
    isolation = any_of([isolated_for_ac, all_of([dc_isolation_suffices, isolated_for_dc])])
    return any_of([physical, isolation] if bus.disconnected_load else [voltage, energy, physical, isolation])


def bus_title(bus: Bus, number: int) -> Text:
    return Text("mpdb.bus", name=bus.name or number)


def clause_of(name: PostCrashFinding, rules: Rules) -> str:
    return rules.overall_clause if name == "row_doors_jammed" else rules.integrity.clause


def _fuel(fuel: Fuel, rules: IntegrityRules) -> list[Requirement]:
    """Empty where no reading was given."""
    if not fuel.sources:
        return []
    readings = {period: _safe(fuel.spilled(period), limit) for period, limit in rules.fuel_g.items()}
    return [
        Requirement(fuel.label(period), met if fuel.fitted else met is not False)
        for period, met in readings.items()
    ]


def _high_voltage(system: HighVoltage, rules: IntegrityRules) -> list[Requirement]:
    """Empty where no reading was given. A bus that is listed has to pass, whatever the inspection says."""
    if not system.sources:
        return []
    readings = {
        "electrolyte_in_cabin": negate(system.electrolyte_in_cabin),
        "electrolyte_l": _safe(system.electrolyte_l, rules.electrolyte_l),
        "reess_retained": system.reess_retained,
        "reess_intruded": negate(system.reess_intruded),
        "fire_or_explosion": negate(system.fire_or_explosion),
    }
    if not system.buses:
        readings["buses"] = None
    fitted = system.fitted or system.given("buses")
    own = [
        Requirement(system.label(name), met if fitted else met is not False) for name, met in readings.items()
    ]
    return own + [
        Requirement(bus_title(bus, number), shock_protected(bus, rules), always_needed=True)
        for number, bus in enumerate(system.buses, 1)
    ]


def _add_finding(
    sheet: ScoreSheet, post: PostCrash, rules: Rules, name: PostCrashFinding, requirements: list[Requirement]
) -> bool | None:
    """A reading beyond its limit outweighs a clean inspection, and readings that all pass stand for one."""
    id, title = f"post_crash.{name}", Text(f"word.{name}")
    found, why = post.findings.get(name), None
    breached = [each.title for each in requirements if each.met is False]
    if breached:
        found, why = True, Text("mpdb.breached", names=breached)
    elif requirements and not found:
        needed = [each for each in requirements if found is None or each.always_needed]
        lacking = [each.title for each in needed if each.met is None]
        found = None if lacking else False
        if lacking:
            whole = Text("part", whole=Text("field.post_crash"), part=title)
            sheet.miss(id, whole, Text("mpdb.readings_open", names=lacking))
    sheet.add(Item(id, title, clause_of(name, rules), found, source=post.sources.get("findings"), why=why))
    return found


def _warn_of_unknown_currents(sheet: ScoreSheet, system: HighVoltage, rules: IntegrityRules) -> None:
    """The one reading whose absence counts as good, so the result says where it decides."""
    for number, bus in enumerate(system.buses, 1):
        assumed = bus.bonding_current_a is None and shock_protected(bus, rules)
        if assumed and not shock_protected(bus.changed(bonding_ohm=None), rules):
            text = Text(
                "mpdb.no_bonding_current", bus=bus.name or number, limit=rules.bonding_current_above_a
            )
            sheet.warn("post_crash.high_voltage_failure", text)


def score_post_crash(sheet: ScoreSheet, post: PostCrash, rules: Rules) -> AfterCrash:
    requirements: dict[PostCrashFinding, list[Requirement]] = {
        "fuel_leak": _fuel(post.fuel, rules.integrity),
        "high_voltage_failure": _high_voltage(post.high_voltage, rules.integrity),
        "row_doors_jammed": [],
    }
    found = {name: _add_finding(sheet, post, rules, name, own) for name, own in requirements.items()}
    unanswered = [name for name in POST_CRASH_FINDINGS if found[name] is None and not requirements[name]]
    owner = Text("field.post_crash")
    miss_findings(sheet, "post_crash.findings", owner, unanswered, begun=len(unanswered) < len(found))
    _warn_of_unknown_currents(sheet, post.high_voltage, rules.integrity)
    sheet.add(Item("post_crash", owner, rules.integrity.clause))
    return AfterCrash(any_of([found["fuel_leak"], found["high_voltage_failure"]]), found["row_doors_jammed"])

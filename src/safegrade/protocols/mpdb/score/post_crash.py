"""Fuel and high-voltage integrity (§4.4) and the doors (§5)."""

from fractions import Fraction

from safegrade.core.points import above, all_of, any_of, negate, within
from safegrade.core.score_sheet import Item, ScoreSheet
from safegrade.core.text import Text
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.inputs import Bus, Fuel, HighVoltage, PostCrash
from safegrade.protocols.mpdb.score.levels import miss_findings

Breaches = list[tuple[Text, bool | None]]


def _below(value: Fraction | None, limit: Fraction) -> bool | None:
    return None if value is None else value < limit


def shock_protected(bus: Bus) -> bool | None:
    """One of the four alternatives is enough; for a load that was disconnected, only the last two."""
    low_dc, low_ac = (
        within(bus.voltage_dc_v, 0, rules.SAFE_DC_V),
        within(bus.voltage_ac_v, 0, rules.SAFE_AC_V),
    )
    voltage = {"dc": low_dc, "ac": low_ac, "connected": all_of([low_dc, low_ac])}[bus.current]
    energy = _below(bus.energy_j, rules.SAFE_ENERGY_J)
    too_weak = above(bus.bonding_current_a, rules.BONDING_CURRENT_A) is False
    bonded = bus.bonding_welded or (None if too_weak else _below(bus.bonding_ohm, rules.BONDING_OHM))
    physical = all_of([bus.ipxxb, bonded])
    lower_limit_applies = {"dc": True, "ac": False, "connected": any_of([bus.ac_ipxxb, low_ac])}[bus.current]
    isolation = any_of(
        [
            within(bus.isolation_ohm_per_v, rules.ISOLATION_AC, None),
            all_of([lower_limit_applies, within(bus.isolation_ohm_per_v, rules.ISOLATION_DC, None)]),
        ]
    )
    return any_of([physical, isolation] if bus.disconnected_load else [voltage, energy, physical, isolation])


def _fuel(fuel: Fuel) -> Breaches:
    return [(fuel.label(name), above(getattr(fuel, name), limit)) for name, limit in rules.FUEL_G.items()]


def _buses(system: HighVoltage) -> Breaches:
    return [
        (Text("mpdb.bus", name=bus.name or n), negate(shock_protected(bus)))
        for n, bus in enumerate(system.buses, 1)
    ]


def _high_voltage(system: HighVoltage) -> Breaches:
    answers = {
        "electrolyte_in_cabin": system.electrolyte_in_cabin,
        "electrolyte_l": above(system.electrolyte_l, rules.ELECTROLYTE_L),
        "reess_retained": negate(system.reess_retained),
        "reess_intruded": system.reess_intruded,
        "fire_or_explosion": system.fire_or_explosion,
    }
    own = [(system.label(name), answer) for name, answer in answers.items()]
    return own + (_buses(system) or [(system.label("buses"), None)])


def score_post_crash(sheet: ScoreSheet, post: PostCrash) -> dict[str, bool | None]:
    """Whether each of the three findings holds. A reading beyond its limit wins over a clean inspection."""
    readings: dict[str, tuple[Fuel | HighVoltage, Breaches]] = {
        "fuel_leak": (post.fuel, _fuel(post.fuel)),
        "high_voltage_failure": (post.high_voltage, _high_voltage(post.high_voltage)),
    }
    owner, answers, unanswered = Text("field.post_crash"), {}, []
    for name, clause in rules.POST_CRASH.items():
        id, title = f"post_crash.{name}", Text(f"word.{name}")
        answer, why, source = post.findings.get(name), None, post.sources.get("findings")
        system, breaches = readings.get(name, (None, []))
        # A bus that is listed has to pass, whatever the inspection says.
        needed = breaches if answer is None else _buses(system) if isinstance(system, HighVoltage) else []
        if broken := [what for what, breach in breaches if breach]:
            answer, why = True, Text("mpdb.breached", names=broken)
        elif system and system.sources and not answer:
            fitted = system.fitted or system.given("buses")
            lacking = [what for what, breach in needed if breach is None and fitted]
            answer = None if lacking else False
            if lacking:
                sheet.miss(
                    id, Text("part", whole=owner, part=title), Text("mpdb.readings_open", names=lacking)
                )
        elif answer is None:
            unanswered.append(name)
        answers[name] = answer
        sheet.add(Item(id, title, clause, answer, source=source, why=why))
    miss_findings(sheet, "post_crash.findings", owner, unanswered, len(unanswered) < len(answers))
    sheet.add(Item("post_crash", owner, "4.4"))
    return answers

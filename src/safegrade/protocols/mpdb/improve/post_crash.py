"""What can change after the crash. No grade but P is open to a car that leaks."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from safegrade.core.bands import Bands
from safegrade.core.points import negate
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.files.assessment.outline import Keys
from safegrade.files.assessment.schema import Record
from safegrade.improve.changes import Changes, LimitedValue, Sample, Subject, applied, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations
from safegrade.improve.pricing import cost
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.rules import PostCrashFinding, Rules
from safegrade.protocols.mpdb.score.post_crash import bus_title, clause_of, score_post_crash, shock_protected

_SYSTEM = ("post_crash", "high_voltage")


class Readings(NamedTuple):
    """A block or row of readings, and the finding that they stand for."""

    record: Record
    keys: Keys
    finding: PostCrashFinding
    clause: str
    title: Text | None = None  # where there are several such rows

    def _subject(self, name: str) -> Subject:
        label = self.record.label(name)
        title = Text("change.of", whole=self.title, part=label) if self.title else label
        return Subject(f"post_crash.{self.finding}", title, self.clause)

    def number(self, name: str, value: Fraction | None, limits: Bands) -> LimitedValue:
        samples = [] if value is None else [Sample.at((*self.keys, name), value)]
        return LimitedValue(
            self._subject(name), self.record.unit(name), samples, sorted(limits.edges), limits.sign
        )

    def answer(self, name: str, value: bool | None, wanted: bool) -> Changes:
        return switch(self._subject(name), (*self.keys, name), value, wanted)


def _spills(inputs: Mpdb, rules: Rules) -> list[LimitedValue]:
    fuel = inputs.post_crash.fuel
    readings = Readings(fuel, ("post_crash", "fuel"), "fuel_leak", rules.integrity.clause)
    return [
        readings.number(name, fuel.spilled(name), limit) for name, limit in rules.integrity.fuel_g.items()
    ]


def _battery(inputs: Mpdb, rules: Rules) -> Readings:
    return Readings(inputs.post_crash.high_voltage, _SYSTEM, "high_voltage_failure", rules.integrity.clause)


def _electrolyte(inputs: Mpdb, rules: Rules) -> LimitedValue:
    litres = inputs.post_crash.high_voltage.electrolyte_l
    return _battery(inputs, rules).number("electrolyte_l", litres, rules.integrity.electrolyte_l)


def _bus(inputs: Mpdb, rules: Rules, row: int) -> Readings:
    bus, keys = inputs.post_crash.high_voltage.buses[row], (*_SYSTEM, "buses", str(row))
    return Readings(bus, keys, "high_voltage_failure", rules.integrity.clause, bus_title(bus, row + 1))


def _bus_numbers(inputs: Mpdb, rules: Rules, row: int) -> list[LimitedValue]:
    bus, readings, limits = (
        inputs.post_crash.high_voltage.buses[row],
        _bus(inputs, rules, row),
        rules.integrity,
    )
    return [
        readings.number("voltage_dc_v", bus.voltage_dc_v, limits.voltage_dc_v),
        readings.number("voltage_ac_v", bus.voltage_ac_v, limits.voltage_ac_v),
        readings.number("energy_j", bus.energy_j, limits.energy_j),
        readings.number("bonding_ohm", bus.bonding_ohm, limits.bonding_ohm),
        readings.number("isolation_ohm_per_v", bus.isolation_ohm_per_v, limits.isolation_ohm_per_v),
    ]


def _protected(inputs: Mpdb, rules: Rules, row: int, search: Search) -> Changes:
    """The cheapest of the alternatives of §4.4 for one bus."""
    bus, readings = inputs.post_crash.high_voltage.buses[row], _bus(inputs, rules, row)
    choices = [number.options() for number in _bus_numbers(inputs, rules, row)]
    choices += [
        [readings.answer("ipxxb", bus.ipxxb, True)],
        [readings.answer("ac_ipxxb", bus.ac_ipxxb, True)],
    ]
    for changes in sorted(combinations(*choices), key=cost):
        changed = applied(inputs, changes).post_crash.high_voltage.buses[row]
        if search.holds(shock_protected(changed, rules.integrity)):
            return changes
    return ()


def _high_voltage(inputs: Mpdb, rules: Rules, search: Search) -> Changes:
    system, battery = inputs.post_crash.high_voltage, _battery(inputs, rules)
    changes = (
        *battery.answer("electrolyte_in_cabin", system.electrolyte_in_cabin, False),
        *battery.answer("reess_retained", system.reess_retained, True),
        *battery.answer("reess_intruded", system.reess_intruded, False),
        *battery.answer("fire_or_explosion", system.fire_or_explosion, False),
        *_electrolyte(inputs, rules).to(rules.integrity.electrolyte_l.edges[0]),
    )
    for row in range(len(system.buses)):
        changes += _protected(inputs, rules, row, search)
    return changes


def cleared(inputs: Mpdb, rules: Rules, name: PostCrashFinding, readings: Changes = ()) -> Changes:
    """A finding goes with the readings behind it."""
    subject = Subject(f"post_crash.{name}", Text(f"word.{name}"), clause_of(name, rules))
    listed = switch(subject, ("post_crash", "findings", name), inputs.post_crash.findings.get(name), False)
    if listed and readings:
        return tuple(change.also(listed[0].edits) for change in readings)
    return readings or listed


def plans(inputs: Mpdb, rules: Rules, search: Search) -> CheapestPlans:
    """The one plan that stops every leak, or none."""
    spills = tuple(change for each in _spills(inputs, rules) for change in each.to(each.limits[0]))
    changes = cleared(inputs, rules, "fuel_leak", spills)
    changes += cleared(inputs, rules, "high_voltage_failure", _high_voltage(inputs, rules, search))
    after = score_post_crash(ScoreSheet(), applied(inputs, changes).post_crash, rules)
    return CheapestPlans.of([(0, changes)] if search.holds(negate(after.leak)) else [])


def fragile_values(inputs: Mpdb, rules: Rules) -> Iterator[LimitedValue]:
    yield from _spills(inputs, rules)
    yield _electrolyte(inputs, rules)
    for row in range(len(inputs.post_crash.high_voltage.buses)):
        yield from _bus_numbers(inputs, rules, row)

"""What can change after the crash. No grade but P is open to a car that leaks."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from safegrade.core.bands import Sign
from safegrade.core.points import negate
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.files.assessment.outline import Keys, value_at
from safegrade.improve.changes import Changes, LimitedValue, Sample, Subject, applied, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, cost, either
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.score.post_crash import score_post_crash, shock_protected

_FUEL, _SYSTEM = ("post_crash", "fuel"), ("post_crash", "high_voltage")
_SAFE = {
    "electrolyte_in_cabin": False,
    "reess_retained": True,
    "reess_intruded": False,
    "fire_or_explosion": False,
}
_BUS: dict[str, tuple[Sign, tuple[Fraction | int, ...]]] = {
    "voltage_dc_v": ("≤", (rules.SAFE_DC_V,)),
    "voltage_ac_v": ("≤", (rules.SAFE_AC_V,)),
    "energy_j": ("<", (rules.SAFE_ENERGY_J,)),
    "bonding_ohm": ("<", (rules.BONDING_OHM,)),
    "isolation_ohm_per_v": ("≥", (rules.ISOLATION_DC, rules.ISOLATION_AC)),
}


def _subject(inputs: Mpdb, keys: Keys, name: str) -> Subject:
    record = value_at(inputs, keys)
    title = record.label(name)
    if "buses" in keys:
        title = Text("change.of", whole=Text("mpdb.bus", name=record.name or int(keys[-1]) + 1), part=title)
    return Subject("post_crash." + ("fuel_leak" if keys == _FUEL else "high_voltage_failure"), title, "4.4")


def _limited_value(
    inputs: Mpdb, keys: Keys, name: str, sign: Sign, limits: tuple[Fraction | int, ...]
) -> LimitedValue:
    record = value_at(inputs, keys)
    samples = [] if getattr(record, name) is None else [Sample.at((*keys, name), getattr(record, name))]
    return LimitedValue(_subject(inputs, keys, name), record.unit(name), samples, limits, sign)


def _answer(inputs: Mpdb, keys: Keys, name: str, wanted: bool) -> Changes:
    return switch(_subject(inputs, keys, name), (*keys, name), value_at(inputs, (*keys, name)), wanted)


def _fuel(inputs: Mpdb) -> list[LimitedValue]:
    return [_limited_value(inputs, _FUEL, name, "≤", (limit,)) for name, limit in rules.FUEL_G.items()]


def _electrolyte(inputs: Mpdb) -> LimitedValue:
    return _limited_value(inputs, _SYSTEM, "electrolyte_l", "≤", (rules.ELECTROLYTE_L,))


def _buses(inputs: Mpdb) -> list[Keys]:
    return [(*_SYSTEM, "buses", str(n)) for n in range(len(inputs.post_crash.high_voltage.buses))]


def _protected(inputs: Mpdb, keys: Keys, search: Search) -> Changes:
    """The cheapest of the alternatives of §4.4 for one bus."""
    choices = [_limited_value(inputs, keys, name, *rule).options() for name, rule in _BUS.items()]
    choices += [[_answer(inputs, keys, name, True)] for name in ("ipxxb", "ac_ipxxb")]
    options = sorted(combinations(*choices), key=cost)
    return next(
        (each for each in options if search.holds(shock_protected(value_at(applied(inputs, each), keys)))), ()
    )


def _finding(inputs: Mpdb, name: str, readings: Changes = ()) -> Changes:
    """A finding goes with the readings behind it."""
    subject = Subject(f"post_crash.{name}", Text(f"word.{name}"), rules.POST_CRASH[name])
    listed = switch(subject, ("post_crash", "findings", name), inputs.post_crash.findings.get(name), False)
    return tuple(change.also(listed[0].edits if listed else ()) for change in readings) or listed


def doors(inputs: Mpdb) -> Changes:
    return _finding(inputs, "row_doors_jammed")


def plans(inputs: Mpdb, search: Search) -> CheapestPlans:
    fuel = [limited.to(limited.limits[0]) for limited in _fuel(inputs)]
    system = [_answer(inputs, _SYSTEM, *each) for each in _SAFE.items()]
    system += [
        _electrolyte(inputs).to(rules.ELECTROLYTE_L),
        *map(partial(_protected, inputs, search=search), _buses(inputs)),
    ]
    changes = _finding(inputs, "fuel_leak", sum(fuel, ())) + _finding(
        inputs, "high_voltage_failure", sum(system, ())
    )
    found = score_post_crash(ScoreSheet(), applied(inputs, changes).post_crash)
    sound = all(search.holds(negate(found[name])) for name in ("fuel_leak", "high_voltage_failure"))
    return CheapestPlans.fixed(0, changes) if sound else either([])


def limited_values(inputs: Mpdb) -> Iterator[LimitedValue]:
    yield from (*_fuel(inputs), _electrolyte(inputs))
    yield from (
        _limited_value(inputs, keys, name, *rule) for keys in _buses(inputs) for name, rule in _BUS.items()
    )

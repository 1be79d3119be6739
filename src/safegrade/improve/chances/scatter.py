"""From the user's `[scatter]` to the single values that are drawn."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from safegrade.core.arrays import Array
from safegrade.core.errors import Problems, refusal
from safegrade.core.text import Text
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.compounds import SIDES, Block, Legs, PerLeg
from safegrade.files.assessment.decisions import Scatter
from safegrade.files.assessment.field_types import Count, Numeric
from safegrade.files.assessment.names import match_key, unknown
from safegrade.files.assessment.outline import Keys, value_at
from safegrade.files.assessment.schema import Field, FieldType, Record
from safegrade.files.assessment.tables import Table
from safegrade.files.formats import units

_DECIMALS = 6  # of a drawn value
# These say how the test was set up or measured, and do not differ from test to test.
_SET_UP = ("format", "settings", "vehicle", "time_shift_s")
_ZERO_MEANS_NO_CONTACT = ("impact_speed_kmh", "relative_speed_kmh")
# The rows that folders give are put into these tables before anything is drawn.
_JOINED_TO = {"logs": "runs", "head_simulations": "head_grid"}
_LEAST_SHARE = Fraction(1, 200)  # no test repeats as closely as this


@dataclass(frozen=True)
class Scattered:
    """One value that is drawn: normal around what was rated, and kept within what is possible."""

    keys: Keys
    title: Text
    value: Fraction
    deviation: Fraction
    kind: FieldType[Any]
    both_legs: bool = False  # one typed number stands for both

    def draw(self, random: np.random.Generator, count: int) -> Array:
        drawn = random.normal(float(self.value), float(self.deviation), count)
        low, high = (self.kind.low, self.kind.high) if isinstance(self.kind, Numeric) else (0, None)
        return drawn.clip(low, high).round(0 if isinstance(self.kind, Count) else _DECIMALS)

    def as_input(self, drawn: float) -> Fraction | int | Legs:
        if isinstance(self.kind, Count):
            return round(drawn)
        value = Fraction(round(drawn * 10**_DECIMALS), 10**_DECIMALS)
        return Legs(value, value, apart=False) if self.both_legs else value


@dataclass(frozen=True)
class _Spot:
    """A place in the assessment that a dotted key leads to."""

    keys: Keys
    title: Text | None
    value: object

    def down(self, key: str, title: Text) -> _Spot:
        whole = title if self.title is None else Text("part", whole=self.title, part=title)
        return _Spot((*self.keys, key), whole, value_at(self.value, (key,)))

    def rows(self) -> list[_Spot]:
        assert isinstance(self.value, tuple)
        return [self.down(str(n), row.name_in_table()) for n, row in enumerate(self.value)]


def scattered_values(inputs: Assessment, fields: Mapping[str, Field]) -> tuple[list[Scattered], list[Text]]:
    """The values to draw, and a remark on each entry that finds none. Of two entries the later wins."""
    found: dict[Keys, Scattered] = {}
    problems, remarks = Problems(), []
    for entry in inputs.scatter:
        with problems.at(entry.sources["input"].place):
            own = list(_values(entry, inputs, fields))
            found |= {each.keys: each for each in own}
            if not own:
                remarks.append(Text("chances.nothing_to_scatter", name=entry.input))
            elif _may_be_per_cent(entry, own):
                remarks.append(Text("chances.maybe_per_cent", name=entry.input, deviation=entry.deviation))
    problems.stop_if_any()
    return [each for each in found.values() if each.deviation], remarks


def _may_be_per_cent(entry: Scatter, values: list[Scattered]) -> bool:
    """A spreadsheet keeps a typed 10% as 0.1, unless the cell is formatted as text."""
    amount, unit = entry.amount
    is_bare_fraction = bool(entry.sources["deviation"].place.cell) and not unit and 0 < amount < 1
    return is_bare_fraction and all(amount < abs(each.value) * _LEAST_SHARE for each in values)


def _follow(
    entry: Scatter, inputs: Record, fields: Mapping[str, Field]
) -> tuple[list[_Spot], FieldType[Any]]:
    """The places that an entry's dotted key names, and their type."""
    spots, kind = [_Spot((), None, inputs)], FieldType[Any]()
    for written in entry.input.split("."):
        if isinstance(kind, PerLeg) and written in SIDES:
            spots, kind = [spot.down(written, Text(f"word.{written}")) for spot in spots], kind.number
            continue
        name = match_key(written, fields)
        if name is None:
            raise refusal(unknown("key", written, fields))
        name = _JOINED_TO.get(name, name)
        field = fields[name]
        if field.required or name in _SET_UP:
            raise refusal(Text("error.cannot_scatter", name=entry.input))
        spots, kind, fields = [spot.down(name, field.label) for spot in spots], field.kind, {}
        if isinstance(kind, Block):
            fields = kind.fields()
        elif isinstance(kind, Table):
            spots, fields = [row for spot in spots for row in spot.rows()], kind.columns()
    return spots, kind


def _values(entry: Scatter, inputs: Record, fields: Mapping[str, Field]) -> Iterator[Scattered]:
    spots, kind = _follow(entry, inputs, fields)
    if isinstance(kind, Block) and kind.shorthand:  # such as an intrusion, typed as one number or as x, y, z
        parts = [field for field in kind.fields().values() if isinstance(field.kind, Numeric)]
        spots, kind = [spot.down(part.name, part.label) for spot in spots for part in parts], parts[0].kind
    elif isinstance(kind, PerLeg):
        spots, kind = [leg for spot in spots for leg in _legs(spot)], kind.number
    numbers = [spot for spot in spots if type(spot.value) in (Fraction, int, Legs)]
    if not (numbers or isinstance(kind, Numeric) or kind.may_be_number):
        raise refusal(Text("error.cannot_scatter", name=entry.input))
    for spot in numbers:
        value = spot.value.worse if isinstance(spot.value, Legs) else spot.value
        assert isinstance(value, Fraction | int) and spot.title
        if value or spot.keys[-1] not in _ZERO_MEANS_NO_CONTACT:
            deviation, both_legs = _deviation(entry, Fraction(value), kind.unit), isinstance(spot.value, Legs)
            yield Scattered(spot.keys, spot.title, Fraction(value), deviation, kind, both_legs)


def _legs(spot: _Spot) -> list[_Spot]:
    if isinstance(spot.value, Legs) and spot.value.apart:
        return [spot.down(side, Text(f"word.{side}")) for side in SIDES]
    return [spot]


def _deviation(entry: Scatter, value: Fraction, unit: str) -> Fraction:
    amount, written_unit = entry.amount
    if written_unit == "%":
        return abs(value) * amount / 100
    factor = units.factor(written_unit, unit) if written_unit else 1
    if factor is None:
        key = "error.unit" if unit else "error.unit_unwanted"
        raise refusal(Text(key, value=entry.deviation, unit=written_unit, wanted=unit))
    return amount * factor

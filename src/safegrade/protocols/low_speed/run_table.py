"""The table of AEB trials, which labs also lay out under the text's own headers.

Table 29 names a scenario in two columns of compound words. Tables 3 to 24 give the planned speed as
碰撞点速度, "the speed at the contact point", and a lab may head the actual speed there just the same.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import chain

from safegrade.core.errors import InputError, refusal
from safegrade.core.text import Text, verbatim
from safegrade.files.assessment.field_types import WORDS, Number
from safegrade.files.assessment.names import Headers, match_key, words
from safegrade.files.assessment.reader import R, Reader, entries, is_blank
from safegrade.files.assessment.schema import Cell, Field
from safegrade.files.assessment.tables import Table
from safegrade.files.assessment.testers_words import meaning_of
from safegrade.files.formats.sheets import Grid
from safegrade.files.formats.text import clip, fold, tidy, truth
from safegrade.protocols.low_speed.conditions import DIRECTIONS, IMPACTS, PATHS, TARGETS

SPEED = Number("km/h", 0, 30, magnitude=True)
_AT_CONTACT = "碰撞点速度"
_COMPOUNDS = ("测试场景", "测试工况", "测试车行驶状态")
_NAMING = {"direction": DIRECTIONS, "target": TARGETS, "path": PATHS, "impact": IMPACTS}
_OTHER_WORDS = {  # of tables 3 to 24, and the abbreviations of §3.8 to §3.15
    "左满舵": {"path": "turn"},
    "右满舵": {"path": "turn"},
    **{
        f"{first}c{last}": {"direction": direction, "target": target}
        for first, direction in (("r", "reverse"), ("f", "forward"))
        for last, target in (("c", "car"), ("b", "bollard"), ("p", "pillar"), ("cp", "child"))
    },
}
_HEADER_ROWS = 50
_NO_PLAN_BELOW = Fraction(3, 4)  # of the nominal speed; a slower value is what braking left
Row = dict[str, Cell]


class NominalSpeed(Number):
    """The tables write it with its tolerance, as in 6+1."""

    def parse(self, cell: Cell, reader: Reader) -> Fraction:
        if isinstance(cell.value, str):
            cell = replace(cell, value=re.sub(r"(?<=\d)\s*\+\s*\d(\.\d+)?", "", tidy(cell.value)))
        return super().parse(cell, reader)


NOMINAL_SPEED = NominalSpeed("km/h", 0, 30, magnitude=True)
_OWN_COLUMNS = {
    _AT_CONTACT: Field(_AT_CONTACT, SPEED, None, False, verbatim(_AT_CONTACT), None, ("测试车碰撞点速度",)),
    **{name: Field(name, WORDS, None, True, verbatim(name), None) for name in _COMPOUNDS},
}


@dataclass(frozen=True)
class RunTable(Table[R]):
    """Rows of AEB trials. The text's own columns are turned into the inputs that they stand for."""

    in_sheet: frozenset[str] = frozenset()  # the columns of the sheet that is being read

    def columns(self) -> dict[str, Field]:
        """A column is not required where one of the text's can stand for it."""
        columns = dict(super().columns())
        optional = []
        if self.in_sheet & {_AT_CONTACT, "planned_speed_kmh"} and "speed_kmh" not in self.in_sheet:
            optional.append("speed_kmh")
        if self.in_sheet & {*_COMPOUNDS} and not self.in_sheet >= _NAMING.keys():
            optional += _NAMING
            columns |= {name: _OWN_COLUMNS[name] for name in _COMPOUNDS if name in self.in_sheet}
        if _AT_CONTACT in self.in_sheet:
            columns[_AT_CONTACT] = _OWN_COLUMNS[_AT_CONTACT]
        return columns | {name: replace(columns[name], required=False) for name in optional}

    def _from_grid(self, grid: Grid, reader: Reader) -> list[Cell]:
        headers = Headers(super().columns() | _OWN_COLUMNS)
        found = ({match[0] for match in map(headers.match, row) if match} for row in grid.rows[:_HEADER_ROWS])
        in_sheet = frozenset(max(found, key=len, default=()))
        return Table._from_grid(replace(self, in_sheet=in_sheet), grid, reader)

    def raw_rows(self, cell: Cell, reader: Reader) -> list[Cell]:
        rows, fields = super().raw_rows(cell, reader), _OWN_COLUMNS | self.columns()
        if not all(isinstance(row.value, Mapping) for row in rows):
            return rows
        names = {key: match_key(str(key), fields) or str(key) for row in rows for key in row.value}
        present = set(names.values())
        if "speed_kmh" in present and not present & _OWN_COLUMNS.keys():
            return rows
        named = [_by_name(row, names) for row in rows]
        meaning = _meaning_at_contact(named, reader)
        settled = []
        for row, cells in zip(rows, named, strict=True):
            with reader.problems.at(row.place):
                settled.append(replace(row, value=_as_inputs(cells, meaning)))
        return settled


def _by_name(row: Cell, names: Mapping[str, str]) -> Row:
    """Of two keys for one input, the second keeps its spelling, so that it is refused later."""
    cells: Row = {}
    for key, cell in entries(row).items():
        if not is_blank(cell.value):
            name = names.get(key, key)
            cells[key if name in cells else name] = cell
    return cells


def _as_inputs(cells: Row, meaning_at_contact: str) -> Row:
    row = {name: cell for name, cell in cells.items() if name not in _OWN_COLUMNS}
    if _AT_CONTACT in cells:
        row[meaning_at_contact] = cells[_AT_CONTACT]
    if "speed_kmh" not in row and "planned_speed_kmh" in row:
        row["speed_kmh"] = row.pop("planned_speed_kmh")
    for compound in (cells[name] for name in _COMPOUNDS if name in cells):
        for name, word in _split(compound):
            known = row.setdefault(name, replace(compound, value=word))
            if words(_NAMING[name]).get(fold(str(known.value))) != word:
                text = Text("error.words_differ", value=clip(compound.value), other=clip(known.value))
                raise refusal(text, compound.place)
    return row


@cache
def _vocabulary() -> dict[str, Mapping[str, str]]:
    """Each spelling with the inputs that it gives, the longest first."""
    known: dict[str, Mapping[str, str]] = dict(_OTHER_WORDS)
    for name, options in _NAMING.items():
        known |= {spelling: {name: word} for spelling, word in words(options).items()}
    return {spelling: known[spelling] for spelling in sorted(known, key=len, reverse=True)}


def _split(compound: Cell) -> Iterable[tuple[str, str]]:
    """The inputs in words such as 倒车 车对圆柱 or 直行正碰."""
    text = fold(str(compound.value))
    pieces = re.findall("|".join(_vocabulary()), text)
    if "".join(pieces) != text:
        raise refusal(Text("error.not_scenario_words", value=clip(compound.value)), compound.place)
    return chain.from_iterable(_vocabulary()[piece].items() for piece in pieces)


def _meaning_at_contact(rows: list[Row], reader: Reader) -> str:
    """The input that 碰撞点速度 stands for: the one that the other columns, or else its values, leave."""
    present = {name for row in rows for name in row}
    own = [row for row in rows if _AT_CONTACT in row]
    if not own:
        return ""
    place = own[0][_AT_CONTACT].place
    if not present & {"speed_kmh", "planned_speed_kmh"}:
        return "speed_kmh"
    if {"planned_speed_kmh", "impact_speed_kmh"} <= present:
        raise refusal(Text("error.speed_at_contact", name=_AT_CONTACT), place)
    if "impact_speed_kmh" in present:
        return "planned_speed_kmh"
    if "planned_speed_kmh" in present:
        return "impact_speed_kmh"
    none_braked = all("braked" in row and truth(str(row["braked"].value)) is False for row in own)
    if not (none_braked or any(_is_no_plan(row, reader) for row in own)):
        raise refusal(Text("error.speed_at_contact", name=_AT_CONTACT), place)
    reader.warn("inputs", place, Text("low_speed.speed_at_contact", name=_AT_CONTACT))
    return "impact_speed_kmh"


def _is_no_plan(row: Row, reader: Reader) -> bool:
    """Whether its speed at the contact point is too slow for a planned one, or says that it was avoided."""
    avoided = meaning_of(
        str(row[_AT_CONTACT].value), replace(_OWN_COLUMNS[_AT_CONTACT], name="impact_speed_kmh")
    )
    if avoided and avoided.values.get("impact_speed_kmh") == 0 and not avoided.is_guess:
        return True
    with suppress(InputError, KeyError):  # such a row is refused when it is read
        nominal = NOMINAL_SPEED.parse(row["speed_kmh"], reader)
        return SPEED.parse(row[_AT_CONTACT], reader) < nominal * _NO_PLAN_BELOW
    return False

"""Turns raw mappings into records, collecting problems on the way."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from safegrade.core.errors import Place, Problems, refusal
from safegrade.core.score_sheet import Notice, Source
from safegrade.core.text import Text
from safegrade.files.assessment.names import match_key, unknown
from safegrade.files.assessment.python_values import plain
from safegrade.files.assessment.schema import Cell, Field, FieldType, Record, fields_of
from safegrade.files.assessment.testers_words import Meaning, meaning_of
from safegrade.files.formats.files import Files
from safegrade.files.formats.sheets import BrokenCell
from safegrade.files.formats.text import clip, tidy

T = TypeVar("T")
R = TypeVar("R", bound=Record)
_BLANKS = {"", "-", "--", "/", "n/a", "na", "null"}


def is_blank(value: object) -> bool:
    if isinstance(value, str):
        return tidy(value).lower() in _BLANKS
    return value is None or (isinstance(value, float) and math.isnan(value))


def cell_at(raw: Any, place: Place) -> Cell:
    """A value from a sheet keeps its own cell and takes only the key."""
    if isinstance(raw, Cell):
        return replace(raw, place=replace(raw.place, key=place.key))
    return Cell(plain(raw), place)


def entries(cell: Cell) -> dict[str, Cell]:
    if not isinstance(cell.value, Mapping):
        raise refusal(Text("error.not_block", value=clip(cell.value)))
    return {str(key): cell_at(raw, cell.place.child(clip(key))) for key, raw in cell.value.items()}


class Reader:
    """The state of reading one assessment."""

    def __init__(self, files: Files) -> None:
        self.files = files
        self.problems = Problems()
        self.warnings: list[Notice] = []
        self.found_raw = False
        self.accepts: dict[str, Place] = {}  # each id under an `accept`, and where it stands
        self.rules: object = None  # of the edition that is being read
        self.top_keys: Collection[str] = ()

    def warn(self, id: str, place: Place, text: Text) -> None:
        self.warnings.append(Notice(id, Text("about", what=place, text=text)))

    def value(self, kind: FieldType[T], cell: Cell) -> T | None:
        """The parsed value; None if it is blank or was refused."""
        if not is_blank(cell.value):
            with self.problems.at(cell.place):
                if isinstance(cell.value, BrokenCell):
                    raise refusal(Text("error.broken_cell", value=cell.value.shown))
                self.found_raw |= kind.raw
                return kind.parse(cell, self)
        return None

    def record(self, model: type[R], cell: Cell) -> R:
        fields = fields_of(model, self.rules)
        values: dict[str, Any] = {}
        sources: dict[str, Source] = {}
        written, worded = set(), []
        for key, child in entries(cell).items():
            name = match_key(key, fields)
            if name is None:
                self.problems.add(child.place, self._stranger(key, fields))
                continue
            if is_blank(child.value):
                continue
            if name in written:
                self.problems.add(child.place, Text("error.key_twice", name=name))
                continue
            written.add(name)
            meaning = meaning_of(child.value, fields[name]) if isinstance(child.value, str) else None
            if meaning and (not meaning.values or meaning.values.keys() & fields.keys()):
                worded.append((child, meaning))
            elif (value := self.value(fields[name].kind, child)) is not None:
                values[name], sources[name] = value, Source(child.place)
        for child, meaning in worded:
            for name, value in self._meant(child, meaning, fields, values).items():
                values[name], sources[name] = value, Source(child.place)
        for name, field in fields.items():
            if field.required and name not in written:
                self.problems.add(cell.place.child(name), Text("error.required", name=name))
        return model(place=cell.place, sources=sources, **values)

    def _meant(
        self, cell: Cell, meaning: Meaning, fields: Mapping[str, Field], typed: Mapping[str, object]
    ) -> dict[str, object]:
        """What a tester's word adds to the values that are `typed` in its row."""
        meant: dict[str, object] = {name: value for name, value in meaning.values.items() if name in fields}
        at_odds = [name for name in meant if typed.get(name, meant[name]) != meant[name]]
        if at_odds and meaning.is_guess:
            return {}  # so it meant that nothing was measured
        for name in at_odds:
            self.problems.add(
                cell.place, Text("error.word_contradicts", value=cell.value, name=fields[name].label)
            )
        if meaning.is_guess and not meant.keys() & typed.keys():
            taken_as = Text("meaning.warned" if "warned" in meant else "meaning.contact")
            self.warn("inputs", cell.place, Text("warning.word_taken_as", value=cell.value, meaning=taken_as))
        return meant

    def _stranger(self, key: str, fields: Mapping[str, Field]) -> Text:
        """In TOML, a key that stands below a [block] belongs to it."""
        return Text("error.key_at_top", name=key) if key in self.top_keys else unknown("key", key, fields)

    def sound_record(self, model: type[R], cell: Cell) -> R | None:
        """A record only if all of it could be read, so that later checks do not trip over it."""
        before = len(self.problems.found)
        with self.problems.at(cell.place):
            record = self.record(model, cell)
            if len(self.problems.found) == before:
                return record
        return None

"""Turns raw mappings into records, collecting problems on the way."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from functools import cache
from typing import Any, TypeVar, cast

from safegrade.core.errors import InputError, Place, Problems, refusal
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
SCALARS = {str, int, float, bool}
_UNREAD = ("", None)
_MOST_REMEMBERED = 2000  # for each kind of record, so that memory stays level in a study of any size


def is_blank(value: object) -> bool:
    if isinstance(value, str):
        return tidy(value).lower() in _BLANKS
    return value is None or (isinstance(value, float) and math.isnan(value))


def cell_at(raw: Any, place: Place) -> Cell:
    """A value from a sheet keeps its own cell and takes only the key."""
    if isinstance(raw, Cell):
        own = raw.place
        return Cell(raw.value, Place(own.file, own.table, own.row, own.cell, place.key), raw.mark, raw.unit)
    return Cell(plain(raw), place)


def entries(cell: Cell) -> dict[str, Cell]:
    return {str(key): cell_at(raw, cell.place.child(clip(key))) for key, raw in _mapping_in(cell).items()}


def _mapping_in(cell: Cell) -> Mapping[object, object]:
    if not isinstance(cell.value, Mapping):
        raise refusal(Text("error.not_block", value=clip(cell.value)))
    return cell.value


class _Form:
    """One kind of record in one edition, and what its entries have been read as.

    Most entries of a table stand in many rows, such as `speed_kmh = 40`, and each is read only once.
    """

    def __init__(self, model: type, rules: object) -> None:
        self.fields = fields_of(model, rules)
        self.required = [name for name, field in self.fields.items() if field.required]
        self.read_as: dict[tuple[object, type, object], tuple[str, object]] = {}  # field and value

    def remember(self, key: object, raw: object, name: str, value: object) -> None:
        is_plain = self.fields[name].kind.is_plain and clip(key) == key
        if is_plain and len(self.read_as) < _MOST_REMEMBERED:
            self.read_as[key, type(raw), raw] = name, value


@cache
def _form_of(model: type, rules: object) -> _Form:
    return _Form(model, rules)


class _Draft:
    """A record while it is being read."""

    def __init__(self) -> None:
        self.values: dict[str, Any] = {}
        self.sources: dict[str, Source] = {}
        self.written: set[str] = set()  # also the fields whose value was refused
        self.worded: list[tuple[Cell, Meaning]] = []  # a tester's words, which wait for the other values

    def put(self, name: str, value: object, place: Place) -> None:
        self.values[name], self.sources[name] = value, Source(place)
        self.written.add(name)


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
        if is_blank(cell.value):
            return None
        try:
            if isinstance(cell.value, BrokenCell):
                raise refusal(Text("error.broken_cell", value=cell.value.shown))
            self.found_raw |= kind.raw
            return kind.parse(cell, self)
        except InputError as error:
            self.problems.add_refusal(error, cell.place)
            return None

    def record(self, model: type[R], cell: Cell) -> R:
        form, place, draft = _form_of(cast(type, model), self.rules), cell.place, _Draft()
        in_sheet = bool(place.cell)  # there a value may read otherwise, as a percentage does
        for key, raw in _mapping_in(cell).items():
            is_repeatable = type(raw) in SCALARS and not in_sheet
            name, value = form.read_as.get((key, type(raw), raw), _UNREAD) if is_repeatable else _UNREAD
            if name and name not in draft.written:
                draft.put(name, value, place.child(str(key)))
                continue
            warnings = len(self.warnings)
            read = self._entry(str(key), cell_at(raw, place.child(clip(key))), form.fields, draft)
            if read and is_repeatable and not self.problems.found and len(self.warnings) == warnings:
                form.remember(key, raw, read, draft.values[read])
        for child, meaning in draft.worded:
            for name, value in self._meant(child, meaning, form.fields, draft.values).items():
                draft.values[name], draft.sources[name] = value, Source(child.place)
        for name in form.required:
            if name not in draft.written:
                self.problems.add(place.child(name), Text("error.required", name=name))
        return model(place=place, sources=draft.sources, **draft.values)

    def _entry(self, key: str, cell: Cell, fields: Mapping[str, Field], draft: _Draft) -> str | None:
        """Reads one key and its value. Returns the field, if that got a value."""
        name = match_key(key, fields)
        if name is None:
            self.problems.add(cell.place, self._stranger(key, fields))
            return None
        if is_blank(cell.value):
            return None
        if name in draft.written:
            self.problems.add(cell.place, Text("error.key_twice", name=name))
            return None
        draft.written.add(name)
        meaning = meaning_of(cell.value, fields[name]) if isinstance(cell.value, str) else None
        if meaning and (not meaning.values or meaning.values.keys() & fields.keys()):
            draft.worded.append((cell, meaning))
            return None
        value = self.value(fields[name].kind, cell)
        if value is None:
            return None
        draft.put(name, value, cell.place)
        return name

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
        try:
            record = self.record(model, cell)
        except InputError as error:
            self.problems.add_refusal(error, cell.place)
            return None
        return record if len(self.problems.found) == before else None

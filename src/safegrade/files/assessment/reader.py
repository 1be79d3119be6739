"""Turns raw mappings into records, collecting problems on the way."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from safegrade.core.errors import Place, Problems, refusal
from safegrade.core.score_sheet import Notice, Source
from safegrade.core.text import Text
from safegrade.files.assessment.names import match_key, unknown
from safegrade.files.assessment.schema import Cell, Field, FieldType, Record, fields_of
from safegrade.files.formats.files import Files
from safegrade.files.formats.sheets import BrokenCell
from safegrade.files.formats.text import clip, tidy

T = TypeVar("T")
R = TypeVar("R", bound=Record)
_BLANKS = {"", "-", "--", "/", "n/a", "na", "null"}


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and tidy(value).lower() in _BLANKS)


def cell_at(raw: Any, place: Place) -> Cell:
    """A value from a sheet keeps its own cell and takes only the key."""
    return (
        replace(raw, place=replace(raw.place, key=place.key)) if isinstance(raw, Cell) else Cell(raw, place)
    )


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
        written = set()
        for key, child in entries(cell).items():
            name = match_key(key, fields)
            if name is None:
                self.problems.add(child.place, self._stranger(key, fields))
            elif name in written and not is_blank(child.value):
                self.problems.add(child.place, Text("error.key_twice", name=name))
            elif not is_blank(child.value):
                written.add(name)
                if (value := self.value(fields[name].kind, child)) is not None:
                    values[name], sources[name] = value, Source(child.place)
        for name, field in fields.items():
            if field.required and name not in written:
                self.problems.add(cell.place.child(name), Text("error.required", name=name))
        return model(place=cell.place, sources=sources, **values)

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

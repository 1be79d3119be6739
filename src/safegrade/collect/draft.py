"""An assessment in the making: what has been put where, and what could not be."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from safegrade.collect.conditions import Family, Slot
from safegrade.collect.shelf import Shelf
from safegrade.collect.survey import Found, Kind
from safegrade.core.collected import CollectedFile, Status
from safegrade.core.frozen import frozen
from safegrade.core.text import Text, verbatim
from safegrade.files.assessment.edition import Edition
from safegrade.files.assessment.schema import Record

LEFT_OUT = "-"  # in `Choices.places`
IN_ROW = "|"  # in `Choices.values`, between a file and a column of its row


@frozen
class Choices:
    """What the user has settled. `places` names a file's condition, and `values` are inputs by dotted key."""

    protocol: str | None = None
    places: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, str] = field(default_factory=dict)

    def under(self, prefix: str) -> dict[str, str]:
        own = (key for key, value in self.values.items() if value and key.startswith(prefix))
        return {key.removeprefix(prefix): self.values[key] for key in own}


@frozen
class Collector:
    """How one protocol's files are told and placed.

    `claims` says whether a file other than a track log is this protocol's, and `place` places those.
    `asked` are the starts of the keys that no recording fills. `by_hand` has the places that the user can
    give such files, where none means any point, and `items` the items that a row other than a run leads to.
    """

    asked: tuple[str, ...]
    families: Callable[[Any], Sequence[Family]] = lambda rules: ()
    claims: Callable[[Found], bool] = lambda found: False
    place: Callable[[Draft], None] = lambda draft: None
    by_hand: Mapping[Kind, Mapping[str, Text]] = field(default_factory=dict)
    items: Callable[[Any, str, Record], tuple[str, ...]] = lambda rules, table, row: ()


def row_name(row: Record) -> Text:
    """A point of a grid as R3C-2, and any other row by its naming columns."""
    values = vars(row)
    return verbatim(f"R{values['row']}C{values['column']}") if "column" in values else row.name_in_table()


@dataclass(eq=False)
class Row:
    """A row that is made for a file, or that was `typed` in a table, or both, or only lists a point."""

    values: dict[str, Any] = field(default_factory=dict)
    files: tuple[Found, ...] = ()
    typed: Record | None = None


@frozen
class Doubt:
    """A log that was not placed, and the conditions that it may be a run of."""

    found: Found
    slots: Sequence[Slot]


@dataclass
class Draft:
    edition: Edition[Any]
    collector: Collector
    shelf: Shelf
    found: list[Found]
    choices: Choices
    content: dict[str, object] = field(default_factory=dict)  # single values by their dotted keys
    paths: dict[str, list[Found]] = field(default_factory=dict)  # the same for those that name files
    rows: dict[str, list[Row]] = field(default_factory=dict)  # by the table's dotted key
    uses: dict[str, CollectedFile] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    asked: set[str] = field(default_factory=set)  # keys that these files need, beside the protocol's
    notes: list[Text] = field(default_factory=list)  # about the folder as a whole

    @cached_property
    def families(self) -> Sequence[Family]:
        return self.collector.families(self.edition.rules)

    @cached_property
    def slots(self) -> dict[str, Slot]:
        return {slot.name: slot for family in self.families for slot in family.slots}

    def waiting(self, *kinds: Kind) -> list[Found]:
        """The files of these kinds that nothing has been said of yet."""
        return [each for each in self.found if each.kind in kinds and each.name not in self.uses]

    def pass_over(self, found: Found, status: Status, why: Text, slots: Sequence[Slot] = ()) -> None:
        self.uses[found.name] = CollectedFile(found.name, status, remark=why)
        if slots:
            self.doubts.append(Doubt(found, slots))

    def put(self, key: str, found: Found, title: Text, remark: Text | None = None) -> None:
        """Makes a file the value of an input, or one of its values."""
        self.paths.setdefault(key, []).append(found)
        self.uses[found.name] = CollectedFile(found.name, "placed", title, remark, key)

    def add_row(self, table: str, row: Row, title: Text, condition: str, remark: Text | None = None) -> None:
        """Notes the row's files, and adds the row unless it is in its table already."""
        if row.typed is None:
            self.rows.setdefault(table, []).append(row)
        status: Status = "placed" if row.values.get("valid", True) else "invalid"
        for found in row.files:
            self.uses[found.name] = CollectedFile(found.name, status, title, remark, table, condition)

"""What the page holds between requests: a rating with its what-ifs and, for a bare folder, its files."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from safegrade.apps.web import edits, entries, fields
from safegrade.apps.web.fields import Editable
from safegrade.collect.draft import Choices
from safegrade.collect.measuring import Collection, measure
from safegrade.collect.placing import UnknownProtocolError, draft_of
from safegrade.collect.shelf import Shelf
from safegrade.core.errors import Place, refusal
from safegrade.core.frozen import frozen
from safegrade.core.mentions import speaking_of
from safegrade.core.text import Text
from safegrade.files.assessment.schema import Record
from safegrade.files.formats.text import clip
from safegrade.rating import Measured


@frozen
class Rating:
    """What the files give, and what can be changed in it."""

    original: Measured
    spare: Record  # its inputs, with rows for the runs that it lacks
    fields: Mapping[str, Editable]
    collection: Collection | None = None

    @staticmethod
    def of(measured: Measured, collection: Collection | None = None) -> Rating:
        spare = fields.with_spare_rows(measured)
        what_ifs = fields.what_if_fields(measured, spare)
        editable = entries.with_entries(collection, what_ifs) if collection else what_ifs
        return Rating(measured, spare, editable, collection)

    def changed(self, changes: Mapping[str, str]) -> Measured:
        if not changes:
            return self.original
        with speaking_of("cells"):
            return edits.apply(self.original, self.spare, self.fields, changes)


@dataclass
class Visit:
    """`rating` is None while a folder's protocol is still to be chosen."""

    rating: Rating | None
    changes: Mapping[str, str] = field(default_factory=dict)
    folder: Folder | None = None
    lock: threading.Lock = field(default_factory=threading.Lock)

    def choose(self, choices: Choices) -> None:
        """Rates the folder again. A what-if stays if its key still means the same value."""
        if self.folder is None:
            raise refusal(Text("web.not_editable"))
        before = self.rating.fields if self.rating else {}
        for key in choices.values.keys() - self.folder.choices.values.keys():
            if key not in before or not before[key].entry:
                raise refusal(Text("web.not_editable"), Place(key=clip(key)))
        rating = self.folder.rate(choices)
        after = rating.fields if rating else {}
        self.rating, self.folder.choices = rating, choices
        self.changes = {id: text for id, text in self.changes.items() if _is_same(before[id], after.get(id))}

    def close(self) -> None:
        if self.folder:
            self.folder.scratch.cleanup()


def _is_same(before: Editable, after: Editable | None) -> bool:
    def name(each: Editable) -> object:
        return fields.title_of(each.group, "en")

    return after is not None and not after.entry and name(before) == name(after)


class Folder:
    """Uploaded recordings. They stay on the disk, since each choice has them measured again."""

    def __init__(self, scratch: TemporaryDirectory[str], path: Path) -> None:
        self.scratch, self.choices = scratch, Choices()
        self.shelf = Shelf(path, confine=path)

    def rate(self, choices: Choices) -> Rating | None:
        with speaking_of("cells"):
            try:
                collection = measure(draft_of(self.shelf, choices), draws_runs=True)
            except UnknownProtocolError:
                return None
        return Rating.of(collection.measured, collection)

"""A collection as an assessment: each recording in its row, and the rest marked to be filled in."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

from safegrade.collect.measuring import Collection
from safegrade.core.errors import InputError
from safegrade.core.mentions import keys_in
from safegrade.core.text import Text, catalogue
from safegrade.files.assessment import outline
from safegrade.files.assessment.common import Recorded
from safegrade.files.assessment.compounds import ChannelMap
from safegrade.files.assessment.outline import Keys
from safegrade.files.assessment.schema import Record
from safegrade.files.formats.files import legible
from safegrade.files.formats.parts import parts_of
from safegrade.improve.typed import as_mapping
from safegrade.reports.blanks import Guidance, filled

_MOST_CHOICES = 1000
_NEVER_ASKED = ("note", "accept")  # which every block may have


def seen_from(folder: Path) -> Callable[[Path], str]:
    """Paths as an assessment in that folder has to write them."""

    def written(path: Path) -> str:
        try:
            return legible(Path(os.path.relpath(path, folder.resolve())).as_posix())
        except ValueError:  # another drive
            return path.as_posix()

    return written


def assessment_of(
    collection: Collection, format: Literal["xlsx", "toml"], lang: str, written: Callable[[Path], str]
) -> bytes:
    names = channel_names(collection)
    guidance = Guidance(
        choices=dict.fromkeys(channel_keys(collection), names) if names else {},
        marked=set(asked(collection)),
        files=collection.measured.collected,
    )
    return filled(collection.draft.edition, _content(collection, written), format, lang, guidance)


def _content(collection: Collection, written: Callable[[Path], str]) -> dict[str, Any]:
    draft, given = collection.draft, collection.given
    content = as_mapping(given, draft.edition.rules, complete=True)
    for key, own in draft.paths.items():
        *blocks, name = key.split(".")
        node = content
        for block in blocks:
            node = node.setdefault(block, {})
        node[name] = [written(each.path) for each in own] if key == "dbc" else written(own[0].path)
    for keys in (tuple(key.split(".")) for key in draft.rows):
        for record, row in zip(outline.value_at(given, keys), outline.value_at(content, keys), strict=True):
            if isinstance(record, Recorded) and record.recording:
                row["recording"] = "; ".join(
                    written(part.path) + ("" if part.shift_s is None else f" @ {part.shift_s!r} s")
                    for part in parts_of(record.recording)
                )
    if unplaced := [use.path for use in collection.measured.collected if use.status == "unplaced"]:
        content["unplaced"] = [written(draft.shelf.files.base / name) for name in unplaced]
    return content


def channel_names(collection: Collection) -> list[str]:
    """Of the recordings that were placed."""
    draft = collection.draft
    placed = [each for each in draft.found if draft.uses[each.name].status == "placed"]
    names = [name for each in placed for name in each.channels]
    for job in [each for each in placed if each.kind == "job"][:1]:  # a study's jobs are alike
        with suppress(InputError):
            names += [channel.name for channel in draft.shelf.open(job.path).channels]
    return list(dict.fromkeys(names))[:_MOST_CHOICES]


def channel_keys(collection: Collection) -> list[Keys]:
    """Every role that can be mapped to a channel."""
    found: list[Keys] = []
    for field in collection.draft.edition.fields.values():
        for line in outline.lines(field):
            if isinstance(line.kind, ChannelMap):
                found += [(*line.keys, role) for role in line.kind.roles]
            elif "channels" in line.keys:
                found.append(line.keys)
    return found


def _with_other_axes(role: str) -> list[str]:
    """Measuring stops at the first axis that it does not find."""
    part, _, axis = role.rpartition("_")
    return [f"{part}_{each}" for each in "xyz"] if axis == "x" else [role]


def asked_in(row: Record) -> set[str]:
    """The inputs that the messages about a row's missing values ask for."""
    texts, keys = list(row.gaps.values()), set()
    while texts:
        text = texts.pop()
        keys |= keys_in(catalogue()[text.key][0])
        if text.key == "fault.absent":
            keys |= {f"channels.{role}" for role in _with_other_axes(str(text.values["role"]))}
        texts += [value for value in text.values.values() if isinstance(value, Text)]
    return keys


def asked(collection: Collection) -> Iterator[Keys]:
    """The inputs that no recording fills, and those without which a recording could not be read."""
    draft = collection.draft
    starts, fields = (*draft.collector.asked, *draft.asked), draft.edition.fields
    for field in fields.values():
        lines = (line for line in outline.lines(field) if line.keys[-1] not in _NEVER_ASKED)
        yield from (line.keys for line in lines if ".".join(line.keys).startswith(starts))
    for keys, (_, table) in outline.tables_of(fields).items():
        columns = [name for name in table.columns() if ".".join((*keys, name)).startswith(starts)]
        rows = outline.value_at(collection.measured.inputs, keys)
        wanted = {row.recording: asked_in(row) for row in rows if isinstance(row, Recorded) and row.recording}
        for number, row in enumerate(outline.value_at(collection.given, keys)):
            own = wanted.get(vars(row).get("recording", Path()), set()) & table.columns().keys()
            yield from ((*keys, str(number), column) for column in (*columns, *own))
        yield from (tuple(key.split(".")) for own in wanted.values() for key in own if "." in key)
    for problem in collection.problems:
        role = problem.text.values.get("role")
        if isinstance(role, str) and "channels" in fields:
            yield "channels", role
        if problem.place.key in fields:
            yield (problem.place.key,)

"""Rows made from the names of the recordings in a folder."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from pathlib import Path

from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.assessment.field_types import PATH, WORDS, Choice, Numeric
from safegrade.files.assessment.names import match_key, spellings, unknown
from safegrade.files.assessment.reader import R, Reader, entries
from safegrade.files.assessment.schema import Cell, Field, Record, entry, fields_of
from safegrade.files.assessment.tables import Table
from safegrade.files.formats.dyna_jobs import job_folders, later_binouts
from safegrade.files.formats.text import clip, tidy

_MOST_WILDCARDS = 4


class Folder(Record):
    folder: Path = entry(PATH, required=True)
    pattern: str = entry(WORDS, required=True, hint=Text("hint.pattern"))


@dataclass(frozen=True)
class Folders(Table[R]):
    """Each row names a folder and a pattern. Its other keys go to every file that the pattern finds."""

    shared: tuple[str, ...] = ()  # the other keys that a blank form offers

    def columns(self) -> dict[str, Field]:
        own = {name: replace(field, required=False) for name, field in super().columns().items()}
        return fields_of(Folder) | {name: field for name, field in own.items() if name != "recording"}

    def parse(self, cell: Cell, reader: Reader) -> tuple[R, ...]:
        rows: dict[Path, Cell] = {}
        seen: set[Path] = set()
        for raw in self.raw_rows(cell, reader):
            with reader.problems.at(raw.place):
                seen |= self._collect(raw, reader, rows)
        jobs = job_folders(seen)
        used = {
            path.parent if path.suffix.lower() == ".mme" or path.parent in jobs else path for path in rows
        }
        unused = seen - set(rows) - later_binouts(seen)
        strays = [reader.files.name(path) for path in sorted(unused) if not used & set(path.parents)]
        if strays:
            reader.warn(cell.place.key, cell.place, Text("warning.unmatched_files", names=strays))
        records = (reader.sound_record(self.model, row) for row in rows.values())
        return tuple(record for record in records if record)

    def _collect(self, raw: Cell, reader: Reader, rows: dict[Path, Cell]) -> set[Path]:
        """Adds a row for each file that no earlier pattern took, and returns all files of the folder."""
        cells = entries(raw)
        own = {key: cell for key, cell in cells.items() if match_key(key, fields_of(Folder))}
        shared = {key: cell for key, cell in cells.items() if key not in own}
        source = reader.sound_record(Folder, Cell(own, raw.place))
        if source is None:
            return set()
        pattern = tidy(source.pattern).replace("\\", "/")
        regex = self._compile(pattern)
        files = reader.files.walk(source.folder)
        tests = {path.parent for path in files if path.suffix.lower() == ".mme"} | job_folders(files)
        tests.discard(source.folder)
        matched = False
        for path in sorted({*files, *tests} - later_binouts(files), key=_natural_order):
            name = path.relative_to(source.folder).as_posix() if "/" in pattern else path.name
            inside_test = tests and any(each in tests and each in rows for each in path.parents)
            if not inside_test and (match := regex.fullmatch(tidy(name))):
                matched = True
                place = reader.files.place(path)
                row = {key: Cell(value, place, ".") for key, value in match.groupdict().items()}
                rows.setdefault(path, Cell(shared | row | {"recording": Cell(place.file, place)}, place))
        if not matched:
            names = [path.name for path in files[:5]] or Text("no_files")
            reader.warn("inputs", raw.place, Text("warning.pattern_unused", pattern=pattern, names=names))
        return set(files)

    def _compile(self, pattern: str) -> re.Pattern[str]:
        fields, regex, used = self.columns(), "", []
        if pattern.count("*") > _MOST_WILDCARDS or len(pattern) > 200:
            raise refusal(Text("error.pattern", pattern=clip(pattern)))
        for piece in re.split(r"(\{[^{}]*\}|\*|\?)", pattern):
            if piece[:1] + piece[-1:] != "{}":
                regex += {"*": "[^/]*", "?": "[^/]"}.get(piece, re.escape(piece))
                continue
            name = match_key(piece[1:-1], fields)
            if name is None:
                raise refusal(unknown("key", piece[1:-1], fields_of(self.model)))
            if name in used:
                raise refusal(Text("error.pattern", pattern=clip(pattern)))
            used.append(name)
            regex += f"(?P<{name}>{_shape(fields[name])})"
        return re.compile(regex, re.I)


def _shape(field: Field) -> str:
    if isinstance(field.kind, Choice):
        names = {tidy(each) for option in field.kind.options for each in spellings(option)}
        return "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    if isinstance(field.kind, Numeric):
        sign = "[-+]?" if field.kind.low < 0 else ""
        return rf"{sign}(?<!\d)\d+(?:\.\d+)?(?!\d)" + ("" if field.required else "|na|-")
    return r"[^/_.]++"


def _natural_order(path: Path) -> list[tuple[str, int]]:
    """Trial 2 comes before trial 10."""
    return [(text, int(digits or 0)) for text, digits in re.findall(r"(\D*)(\d{0,18})", str(path).casefold())]

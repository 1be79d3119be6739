"""The one way through: load, check, measure, score."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from safegrade import protocols
from safegrade.assessment.common import Assessment
from safegrade.assessment.document import Document, from_mapping, read_document
from safegrade.assessment.kinds import WORDS, Choice, count
from safegrade.assessment.names import match_key
from safegrade.assessment.reader import Reader, entries
from safegrade.assessment.schema import Cell, fields_of
from safegrade.assessment.workbook import attach_tables
from safegrade.errors import Place, refusal
from safegrade.formats.files import Files
from safegrade.locales import Text
from safegrade.measuring.bench import Bench
from safegrade.protocols.base import Protocol
from safegrade.scoring.figures import Figure
from safegrade.scoring.result import ReadingEffect, Result
from safegrade.scoring.sheet import Notice, Sheet
from safegrade.version import FORMAT

AssessmentSource = str | os.PathLike[str] | Mapping[str, Any]


@dataclass(frozen=True)
class Measured:
    """An assessment with its recordings measured. From here on no file is needed."""

    protocol: Protocol[Any]
    inputs: Assessment
    warnings: tuple[Notice, ...]
    figures: tuple[Figure, ...]
    files: Files

    def result(self) -> Result:
        sheet = self.protocol.score(self.inputs)
        unique = {(each.id, each.text.render("en")): each for each in (*self.warnings, *sheet.warnings)}
        sheet.warnings = list(unique.values())
        blocks = (self.inputs.vehicle, self.inputs.test)
        facts = tuple(
            (field.label, getattr(block, name))
            for block in blocks
            for name, field in fields_of(type(block)).items()
            if block.given(name) and field.kind == WORDS and name != "name"
        )
        return Result(
            self.protocol.id,
            self.inputs.vehicle.name,
            facts,
            sheet,
            lambda: self._effects(sheet),
            dict(self.files.hashes),
            lambda: [*self.figures, *self.protocol.draw(self.inputs, sheet)],
        )

    def _effects(self, sheet: Sheet) -> Iterator[ReadingEffect]:
        readings = self.inputs.readings
        for name, field in fields_of(type(readings)).items():
            chosen = getattr(readings, name)
            for option in field.kind.options if isinstance(field.kind, Choice) else ():
                if option != chosen:
                    switch: dict[str, Any] = {name: option}
                    other = self.protocol.score(replace(self.inputs, readings=replace(readings, **switch)))
                    if (other.points.so_far, other.grades) != (sheet.points.so_far, sheet.grades):
                        yield ReadingEffect(name, chosen, option, other.points, other.grades)


def rate(path_or_mapping: AssessmentSource) -> Result:
    """Rates an assessment: a TOML, JSON or workbook file, or a mapping with the same content.

    Paths in a file are relative to that file, and in a mapping to the working directory.
    Bad input raises `InputError`, which lists every problem.
    """
    return load(path_or_mapping, draws_runs=False).result()


def load(source: AssessmentSource, confine: Path | None = None, draws_runs: bool = True) -> Measured:
    if isinstance(source, str | os.PathLike):
        path = Path(source).absolute()
        reader = Reader(Files(path.parent, confine))
        document = read_document(reader.files.base / path.name, reader)
    else:
        reader = Reader(Files(Path.cwd(), confine))
        document = from_mapping(source, Place())
    return measure(document, reader, draws_runs)


def parse(document: Document, reader: Reader) -> tuple[Protocol[Any], Assessment]:
    protocol = protocol_of(document, reader)
    reader.top_keys = fields_of(protocol.model)
    attach_tables(document.content, document.sheets, protocol.model, reader)
    return protocol, reader.record(protocol.model, Cell(document.content, document.place))


def measure(document: Document, reader: Reader, draws_runs: bool) -> Measured:
    protocol, inputs = parse(document, reader)
    for problem in protocol.check(inputs):
        reader.problems.add(problem.place, problem.text)
    bench = Bench(reader, draws_runs)
    if reader.found_raw:
        inputs = protocols.measure(protocol.id, inputs, bench)
    reader.problems.stop_if_any()
    return Measured(protocol, inputs, tuple(reader.warnings), tuple(bench.figures), reader.files)


def protocol_of(document: Document, reader: Reader) -> Protocol[Any]:
    """The format and the protocol come first, since all else depends on them."""
    known = fields_of(Assessment)
    cells = {
        match_key(key, known): cell for key, cell in entries(Cell(document.content, document.place)).items()
    }
    version = reader.value(count(10**6, 1), cells["format"]) if "format" in cells else None
    if version and version > FORMAT:
        raise refusal(Text("error.newer_format", found=version, known=FORMAT), cells["format"].place)
    if "protocol" not in cells:
        raise refusal(
            Text("error.no_protocol", known=list(protocols.FOLDERS)), document.place.child("protocol")
        )
    return protocols.find(cells["protocol"].value, cells["protocol"].place)

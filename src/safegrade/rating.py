"""The one way through: load, check, measure, score."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from safegrade import protocols
from safegrade.analysis.context import MANY_RECORDINGS, MeasurementContext, Progress
from safegrade.analysis.evidence import Evidence
from safegrade.core.checks import Check
from safegrade.core.collected import CollectedFile
from safegrade.core.errors import Place, refusal
from safegrade.core.figures import Figure
from safegrade.core.frozen import frozen
from safegrade.core.mentions import MEDIUM, Medium, speaking_of
from safegrade.core.result import ReadingEffect, Result
from safegrade.core.score_sheet import Notice, ScoreSheet
from safegrade.core.text import Text
from safegrade.core.version import FORMAT
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.document import Document, from_mapping, medium_of, read_document
from safegrade.files.assessment.edition import Edition
from safegrade.files.assessment.field_types import WORDS, Choice, count
from safegrade.files.assessment.names import match_key
from safegrade.files.assessment.reader import Reader, entries
from safegrade.files.assessment.schema import Cell, fields_of
from safegrade.files.assessment.workbook import attach_tables
from safegrade.files.formats.files import Files

if TYPE_CHECKING:
    from safegrade.improve.advice import Advice
    from safegrade.improve.chances.result import Chances
    from safegrade.improve.pricing import Order

DRAWS = 10_000
AssessmentSource = str | os.PathLike[str] | Mapping[str, Any]


@frozen
class Measured:
    """An assessment with its recordings measured. From here on no file is needed."""

    edition: Edition[Any]
    inputs: Assessment
    warnings: tuple[Notice, ...]
    checks: tuple[Check, ...]
    figures: tuple[Figure, ...]
    files: Files
    what_ifs: tuple[Text, ...] = ()  # each value that was changed by hand after the files were read
    medium: Medium = "keys"
    collected: tuple[CollectedFile, ...] = ()

    def result(self) -> Result:
        with speaking_of(self.medium):
            sheet = self.edition.score(self.inputs)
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
            self.edition.id,
            self.edition.title,
            self.inputs.vehicle.name,
            facts,
            sheet,
            lambda: self._effects(sheet),
            dict(self.files.hashes),
            lambda: [*self.figures, *self.edition.draw(self.inputs, sheet)],
            self.checks,
            self.what_ifs,
            self.collected,
        )

    def advise(
        self,
        target: str | None = None,
        by: Order = "fewest",
        locked: Sequence[str] = (),
        both_orders: bool = True,
    ) -> Advice:
        """The way to a grade: by default, to the one above the grade that is assured."""
        from safegrade.improve.pricing import Pricing
        from safegrade.improve.search import advise

        options, pricing = (
            protocols.improvement_options(self.edition),
            Pricing(by, (*self.inputs.locked, *locked)),
        )
        with speaking_of(self.medium):
            return advise(self.edition, options, self.inputs, target, pricing, both_orders)

    def chances(self, draws: int = DRAWS, seed: int = 0) -> Chances:
        """The chance of each grade under the assessment's `scatter`."""
        from safegrade.improve.chances.estimate import estimate

        inputs = protocols.improvement_options(self.edition).prepared(self.inputs)
        with speaking_of(self.medium):
            return estimate(self.edition, protocols.grades_of_draws(self.edition), inputs, draws, seed)

    def _effects(self, sheet: ScoreSheet) -> Iterator[ReadingEffect]:
        readings = self.inputs.readings
        for name, field in fields_of(type(readings), self.edition.rules).items():
            chosen = getattr(readings, name)
            for option in field.kind.options if isinstance(field.kind, Choice) else ():
                if option != chosen:
                    switch: dict[str, Any] = {name: option}
                    other = self.edition.score(replace(self.inputs, readings=replace(readings, **switch)))
                    if (other.points.so_far, other.grades) != (sheet.points.so_far, sheet.grades):
                        yield ReadingEffect(name, chosen, option, other.points, other.grades)


def load(
    source: AssessmentSource,
    confine: Path | None = None,
    draws_runs: bool = True,
    protocol: str | None = None,
    progress: Progress | None = None,
    spare_cores: int = 0,
) -> Measured:
    """Paths in a file are relative to that file, and in a mapping to the working directory.

    Many recordings are shared with up to `spare_cores` other processes.
    """
    if isinstance(source, str | os.PathLike):
        path = Path(source).absolute()
        reader = Reader(Files(path.parent, confine))
        with speaking_of(medium_of(path.name)):
            document = read_document(reader.files.base / path.name, reader)
    else:
        reader = Reader(Files(Path.cwd(), confine))
        document = from_mapping(source, Place())
    return measure(document, reader, draws_runs, protocol, progress, spare_cores)


def parse(document: Document, reader: Reader, protocol: str | None = None) -> tuple[Edition[Any], Assessment]:
    edition = edition_of(document, reader)
    if protocol is not None:
        own, edition = edition, protocols.find(protocol)
        if edition.name != own.name:
            raise refusal(Text("error.other_protocol", found=own.id, wanted=edition.id), document.place)
    reader.rules, reader.top_keys = edition.rules, edition.fields
    attach_tables(document.content, document.sheets, edition.fields, reader)
    inputs = reader.record(edition.model, Cell(document.content, document.place))
    return edition, replace(inputs, protocol=edition.id)


def measure(
    document: Document,
    reader: Reader,
    draws_runs: bool,
    protocol: str | None = None,
    progress: Progress | None = None,
    spare_cores: int = 0,
) -> Measured:
    with speaking_of(document.medium):
        edition, inputs = parse(document, reader, protocol)
        for problem in edition.check(inputs):
            reader.problems.add(problem.place, problem.text)
        context = MeasurementContext(reader, Evidence(reader, inputs), draws_runs, inputs)
        context.progress = progress
        if reader.found_raw:
            inputs = _with_recordings(edition, inputs, context, spare_cores)
        reader.problems.stop_if_any()
        return _with_unplaced(questioned(edition, inputs, context))


def _with_unplaced(measured: Measured) -> Measured:
    """A file that was found but has no row may be the worst run, so every report goes on naming it."""
    names = [name for name in measured.inputs.unplaced if not measured.files.is_named(name)]
    if not names:
        return measured
    remark = Text("warning.still_unplaced")
    notices = (Notice("files", Text("about", what=name, text=remark)) for name in names)
    collected = tuple(CollectedFile(name, "unplaced", remark=remark) for name in names)
    return replace(measured, warnings=(*notices, *measured.warnings), collected=collected)


def _with_recordings(
    edition: Edition[Assessment], inputs: Assessment, context: MeasurementContext, spare_cores: int
) -> Assessment:
    if not spare_cores or len(context.files.touched) < MANY_RECORDINGS:
        return protocols.measure(edition, inputs, context)
    from safegrade.protocols.assistants import assisting

    with assisting(edition, inputs, context, spare_cores):
        return protocols.measure(edition, inputs, context)


def questioned(edition: Edition[Any], inputs: Assessment, context: MeasurementContext) -> Measured:
    """The last step: typed values that no test gives are taken out."""
    evidence = context.evidence
    inputs = protocols.question(edition, inputs, evidence)
    evidence.warn_of_idle_accepts()
    warnings, checks, figures = tuple(context.warnings), tuple(evidence.checks), tuple(context.figures)
    return Measured(edition, inputs, warnings, checks, figures, context.files, medium=MEDIUM.get())


def edition_of(document: Document, reader: Reader) -> Edition[Any]:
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
            Text("error.no_protocol", known=protocols.edition_ids()), document.place.child("protocol")
        )
    return protocols.find(cells["protocol"].value, cells["protocol"].place)

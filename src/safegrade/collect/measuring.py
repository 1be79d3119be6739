"""Rates a draft. Unlike an assessment, it is not refused for one bad file: that costs only its own row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from safegrade import protocols, rating
from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.evidence import Evidence
from safegrade.collect.draft import IN_ROW, Draft, Row
from safegrade.collect.shelf import Shelf
from safegrade.core.collected import CollectedFile
from safegrade.core.errors import Place, Problem, Problems
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import Notice
from safegrade.core.text import Text
from safegrade.files.assessment import outline
from safegrade.files.assessment.common import RECORDING, Assessment
from safegrade.files.assessment.document import Document
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, Record, fields_of
from safegrade.files.formats.recording import Recording
from safegrade.files.formats.solver_units import SolverUnits
from safegrade.rating import Measured

FILES = "files"  # the id of the warnings about them


@frozen
class Collection:
    """A draft with its rating. `given` are its inputs before any recording was measured."""

    draft: Draft
    given: Assessment
    measured: Measured
    problems: Sequence[Problem]  # those for which an assessment would have been refused


class _Context(MeasurementContext):
    """Takes the recordings from the shelf, where the survey left them."""

    def __init__(self, shelf: Shelf, reader: Reader, inputs: Assessment, draws_runs: bool) -> None:
        super().__init__(reader, Evidence(reader, inputs), draws_runs, inputs)
        self._shelf = shelf

    def _read(self, path: Path, time_name: str, units: SolverUnits | None) -> Recording:
        return self._shelf.open(path, time_name, units)


class _AllProblems(Problems):
    """A folder may have more bad files than the list of a refusal holds."""

    def add(self, place: Place, text: Text) -> None:
        self.found.append(Problem(place, text))


def nested(values: dict[str, object]) -> dict[str, Any]:
    """Values by their dotted keys, as blocks."""
    content: dict[str, Any] = {}
    for key, value in values.items():
        *blocks, name = key.split(".")
        node = content
        for block in blocks:
            node = node.setdefault(block, {})
        node[name] = value
    return content


def measure(draft: Draft, draws_runs: bool) -> Collection:
    reader = Reader(draft.shelf.files)
    reader.problems = _AllProblems()
    given = _given(draft, reader)
    if _withdrew_rows(draft, reader.problems.found):
        return measure(draft, draws_runs)
    reader.problems.stop_if_any()  # in what the user chose, or between the rows of a typed table
    context = _Context(draft.shelf, reader, given, draws_runs)
    inputs = protocols.measure(draft.edition, given, context)
    problems = list(reader.problems.found)
    uses = dict(draft.uses)
    for problem in problems:
        if problem.place.file in uses:
            uses[problem.place.file] = replace(uses[problem.place.file], remark=problem.text)
    measured = rating.questioned(draft.edition, _with_gaps(inputs, draft, problems), context)
    inputs, decisive = _with_doubts(measured, draft, reader)
    warnings = (*_notices(draft, problems, decisive), *measured.warnings)
    measured = replace(measured, inputs=inputs, warnings=warnings, collected=tuple(uses.values()))
    return Collection(draft, given, measured, problems)


def _withdrew_rows(draft: Draft, problems: Sequence[Problem]) -> bool:
    """Takes out the impactor records that the protocol has no room for, such as a test outside the grid."""
    causes = {problem.place.file: problem.text for problem in problems}
    withdrawn = False
    for table in draft.rows.keys() - {slot.table for slot in draft.slots.values()}:
        made = [
            row
            for row in draft.rows[table]
            if row.files and not draft.choices.under(row.files[0].name + IN_ROW)
        ]
        refused = [(row.values, causes[row.files[0].name]) for row in made if row.files[0].name in causes]
        for row in made:
            if why := next((cause for values, cause in refused if values == row.values), None):
                draft.rows[table].remove(row)
                draft.pass_over(row.files[0], "unplaced", why)
                withdrawn = True
    return withdrawn


def _given(draft: Draft, reader: Reader) -> Assessment:
    edition, tables = draft.edition, outline.tables_of(draft.edition.fields)
    paths = {
        key: [each.name for each in own] if key == "dbc" else own[0].name for key, own in draft.paths.items()
    }
    chosen = {key: value for key, value in draft.choices.under("").items() if IN_ROW not in key}
    content = nested({"protocol": edition.id, **draft.content, **paths, **chosen})
    _, inputs = rating.parse(Document(Place(), content), reader)
    for key, rows in draft.rows.items():
        keys = tuple(key.split("."))
        records = (_record(row, tables[keys][1].model, draft, reader) for row in rows)
        inputs = outline.with_value(inputs, keys, tuple(filter(None, records)), Place())
    if not reader.problems.found:
        for problem in edition.check(inputs):
            reader.problems.add(problem.place, problem.text)
    return inputs


def _record(row: Row, model: type[Record], draft: Draft, reader: Reader) -> Record | None:
    if not row.files:
        return row.typed or reader.sound_record(model, Cell(row.values, Place(draft.shelf.files.base.name)))
    first, values = row.files[0].name, dict(row.values)
    values |= draft.choices.under(first + IN_ROW)
    fields = fields_of(model, draft.edition.rules)
    may_be_several = fields["recording"].kind is RECORDING
    values["recording"] = [each.name for each in row.files] if may_be_several else first
    if row.typed is None:
        return reader.sound_record(model, Cell(values, Place(first)))
    record = row.typed
    for name, value in values.items():
        parsed = reader.value(fields[name].kind, Cell(value, Place(first))) if name in fields else None
        record = outline.with_value(record, (name,), parsed, Place(first))
    return record


def _with_gaps(inputs: Assessment, draft: Draft, problems: Sequence[Problem]) -> Assessment:
    """A row whose recording was refused says why."""
    causes = {problem.place.file.partition(" + ")[0]: problem.text for problem in problems}

    def explained(row: Record) -> Record:
        recording = vars(row).get("recording")
        name = draft.shelf.files.name(recording) if recording else ""
        return row.with_measured({}, {"recording": causes[name]}, name) if name and name in causes else row

    for keys in (tuple(key.split(".")) for key in draft.rows) if causes else ():
        inputs = outline.with_value(
            inputs, keys, tuple(map(explained, outline.value_at(inputs, keys))), Place()
        )
    return inputs


def _with_doubts(measured: Measured, draft: Draft, reader: Reader) -> tuple[Assessment, bool]:
    """The inputs, and whether an unplaced log could change the grade.

    If so, each condition that it may be a run of gets a run without a result, and the grade is a range.
    """
    inputs = doubted = measured.inputs
    tables = outline.tables_of(draft.edition.fields)
    suspects = {slot: doubt.found for doubt in draft.doubts for slot in doubt.slots}
    for slot, found in suspects.items():
        rows, keys = outline.value_at(doubted, (slot.table,)), (slot.table,)
        cell = Cell({**slot.values, "recording": found.name}, Place(found.name))
        run = reader.sound_record(tables[keys][1].model, cell) if any(map(slot.holds, rows)) else None
        if run:
            run = run.with_measured({}, {"recording": Text("collect.may_be_repeat")}, found.name)
            doubted = outline.with_value(doubted, keys, (run, *rows), Place())
    if doubted is inputs or draft.edition.score(doubted).grades == draft.edition.score(inputs).grades:
        return inputs, False
    return doubted, True


def _notices(draft: Draft, problems: Sequence[Problem], decisive: bool) -> Iterator[Notice]:
    unplaced: list[CollectedFile] = [use for use in draft.uses.values() if use.status == "unplaced"]
    if decisive:
        yield Notice(FILES, Text("collect.decisive"))
    taken = {use.condition for use in draft.uses.values() if use.status == "placed"}
    repeats = {doubt.found.name for doubt in draft.doubts if any(slot.name in taken for slot in doubt.slots)}
    for use in unplaced:
        text = Text("collect.unplaced_repeat" if use.path in repeats else "collect.unplaced", why=use.remark)
        yield Notice(FILES, Text("about", what=Place(use.path), text=text))
    for problem in problems:
        named = problem.place.file or problem.place.table
        yield Notice(FILES, Text("about", what=Place(named), text=problem.text) if named else problem.text)
    yield from (Notice(FILES, note) for note in draft.notes)

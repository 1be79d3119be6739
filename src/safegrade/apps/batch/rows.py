"""One case to one row. This is all that a worker does."""

from __future__ import annotations

import hashlib
import os
from dataclasses import dataclass, field
from pathlib import Path

from safegrade import rating
from safegrade.apps.batch.template import Template
from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.frozen import frozen
from safegrade.core.mentions import speaking_of
from safegrade.core.result import number
from safegrade.core.score_sheet import Item
from safegrade.core.text import Text, say
from safegrade.core.version import __version__
from safegrade.files.assessment.document import medium_of, read_document
from safegrade.files.assessment.reader import Reader
from safegrade.files.formats.bundle import INDEXES
from safegrade.files.formats.files import Files

Value = float | int | bool | str | None
_MOST_MESSAGES = 20


@frozen
class Job:
    path: Path  # absolute
    named: bool
    template: Template | None
    lang: str
    version: str


@dataclass
class Row:
    cells: dict[str, Value] = field(default_factory=dict)
    items: dict[str, Value] = field(default_factory=dict)
    inputs: dict[str, str] = field(default_factory=dict)  # each file and folder read, with its digest
    overridden: list[str] = field(default_factory=list)  # items that a template types over the recording
    stray: bool = False  # a file that lay in a searched folder and is no assessment


def failed(message: str) -> Row:
    return Row({"complete": False, "error": message})


def rate(job: Job) -> Row:
    try:
        with speaking_of(medium_of((job.template or job).path.name)):
            return _rate(job)
    except InputError as error:
        if not job.named and error.problems[0].text.key == "error.is_report":
            return Row(stray=True)
        return failed(_joined(error.render(job.lang).split("\n"), job.lang))
    except Exception as error:  # whatever went wrong, it costs only this row
        return failed(say(Text("batch.fault", cause=f"{type(error).__name__}: {error}"), job.lang))


def _rate(job: Job) -> Row:
    if job.version != __version__:
        raise refusal(Text("batch.other_version", theirs=__version__, ours=job.version))
    if not job.path.exists():
        raise refusal(Text("batch.no_file"), Place(job.path.name))
    if job.template:
        document, reader = job.template.open(job.path)
    else:
        if job.path.is_dir():
            Files(job.path.parent).walk(job.path)  # refuses a folder that the search could not read
            raise refusal(Text("batch.no_file"), Place(job.path.name))
        reader = Reader(Files(job.path.parent))
        document = read_document(reader.files.base / job.path.name, reader)
        if document.sheets and not document.content and not job.named:
            return Row(stray=True)  # a workbook of tables or channels
    result = rating.measure(document, reader, draws_runs=False).result()
    items, files = result.sheet.tree(), reader.files
    test = job.path.parent if job.path.suffix.lower() in INDEXES else job.path
    if job.template and not any(each.is_relative_to(test) for each in _read(files)):
        raise refusal(Text("batch.unused"), Place(job.path.name))
    warnings = [notice.text.render(job.lang) for notice in result.sheet.warnings]
    overridden = [item.id for item in items if job.template and item.source and item.source.overrides]
    if overridden:
        warnings.insert(0, say(Text("batch.overridden", ids=overridden), job.lang))
    cells: dict[str, Value] = {
        "grade": result.grade,
        "score": result.score,
        "complete": result.complete,
        "protocol": result.protocol,
        "vehicle": result.vehicle,
        "worst_grade": result.grade_range[0],
        "best_grade": result.grade_range[1],
        "missing": _joined([notice.text.render(job.lang) for notice in result.sheet.missing], job.lang),
        "warnings": _joined(warnings, job.lang),
    }
    inputs = dict(zip(map(str, _read(files)), files.hashes.values(), strict=True))
    inputs |= {str(folder): _digest_of(names) for folder, names in files.walked.items()}
    return Row(cells, {item.id: _shown(item) for item in items}, inputs, overridden)


def _read(files: Files) -> list[Path]:
    return [files.path_of(name) for name in files.hashes]


def _shown(item: Item) -> Value:
    """An item's score if it carries points, else its value, else its grade or its verdict."""
    if item.points:
        return number(item.points.so_far)
    if item.value is not None:
        return number(item.value)
    return item.grade or item.passed


def _joined(messages: list[str], lang: str) -> str:
    more = len(messages) - _MOST_MESSAGES
    rest = [say(Text("batch.more", count=more), lang)] if more > 0 else []
    return " | ".join([*messages[:_MOST_MESSAGES], *rest])


def _digest_of(paths: list[Path]) -> str:
    return hashlib.sha256(b"\0".join(map(os.fsencode, paths))).hexdigest()


def still_holds(row: Row) -> bool:
    """Whether all that the row was rated from is as it was."""
    try:
        for name, digest in row.inputs.items():
            path = Path(name)
            if path.is_dir():
                found = _digest_of(Files(path).walk(path))
            else:
                with path.open("rb") as file:
                    found = hashlib.file_digest(file, "sha256").hexdigest()
            if found != digest:
                return False
    except (OSError, InputError):
        return False
    return True

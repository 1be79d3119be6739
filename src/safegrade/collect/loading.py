"""Rates any source. What a bare folder needs is imported only for one."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from safegrade import rating
from safegrade.collect.opening import as_folder, assessment_in, is_folder
from safegrade.core.errors import InputError, Place, Problem
from safegrade.core.mentions import speaking_of
from safegrade.core.result import Result
from safegrade.core.text import Text
from safegrade.rating import AssessmentSource, Measured

if TYPE_CHECKING:
    from safegrade.collect.measuring import Collection
    from safegrade.collect.survey import Progress


def rate(path_or_mapping: AssessmentSource, protocol: str | None = None) -> Result:
    """Rates an assessment: a TOML, JSON or workbook file, or a mapping with the same content.

    A folder or zip stands for the assessment in it or, without one, for the recordings that are found in it.
    Paths in a file are relative to that file, and in a mapping to the working directory. `protocol` is
    the id of the edition to rate by. Bad input raises `InputError`, which lists every problem.
    """
    return load(path_or_mapping, draws_runs=False, protocol=protocol).result()


def load(
    source: AssessmentSource,
    confine: Path | None = None,
    draws_runs: bool = True,
    protocol: str | None = None,
    progress: Progress | None = None,
) -> Measured:
    """As `rating.load`, for a folder or a zip too."""
    if not isinstance(source, str | os.PathLike) or not is_folder(Path(source)):
        return rating.load(source, confine, draws_runs, protocol)
    path = Path(source).absolute()
    with as_folder(path) as folder:
        confine = confine if folder == path else folder
        if assessment := assessment_in(folder, confine):
            return rating.load(assessment, confine, draws_runs, protocol)
        collection = collect(folder, protocol, progress, confine, draws_runs)
    files = collection.measured.collected
    if not any(file.status == "placed" for file in files):
        reasons = [
            Problem(Place(file.path), file.remark)
            for file in files
            if file.status == "unplaced" and file.remark
        ]
        raise InputError([Problem(Place(path.name), Text("collect.none_placed")), *reasons])
    return collection.measured


def collect(
    folder: Path,
    protocol: str | None = None,
    progress: Progress | None = None,
    confine: Path | None = None,
    draws_runs: bool = False,
) -> Collection:
    """Places and measures what is in a folder, whether it has an assessment or not."""
    from safegrade.collect.draft import Choices
    from safegrade.collect.measuring import measure
    from safegrade.collect.placing import draft_of
    from safegrade.collect.shelf import Shelf

    with speaking_of("folder"):
        return measure(draft_of(Shelf(folder, confine), Choices(protocol), progress), draws_runs)

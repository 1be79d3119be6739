"""Rates any source. What a bare folder needs is imported only for one."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from safegrade import rating
from safegrade.collect.opening import as_folder, assessment_in, is_folder
from safegrade.core.errors import InputError, Place, Problem
from safegrade.core.mentions import speaking_of
from safegrade.core.result import Result
from safegrade.core.score_sheet import Notice
from safegrade.core.text import Text
from safegrade.files.formats.files import Files
from safegrade.rating import AssessmentSource, Measured

if TYPE_CHECKING:
    from safegrade.collect.measuring import Collection
    from safegrade.collect.survey import Progress

_LOG_SUFFIXES = (".csv", ".tsv", ".vbo", ".mf4", ".mdf", ".tdms", ".asc", ".blf", ".mme", ".ev5")
_MOST_STRAYS = 20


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
    spare_cores: int = 0,
) -> Measured:
    """As `rating.load`, for a folder or a zip too."""
    if not isinstance(source, str | os.PathLike) or not is_folder(Path(source)):
        return rating.load(source, confine, draws_runs, protocol, progress, spare_cores)
    path = Path(source).absolute()
    with as_folder(path) as folder:
        confine = confine if folder == path else folder
        if assessment := assessment_in(folder, confine):
            measured = rating.load(assessment, confine, draws_runs, protocol, progress, spare_cores)
            return _with_strays(measured, assessment, folder)
        collection = collect(folder, protocol, progress, confine, draws_runs)
    files = collection.measured.collected
    if not any(file.status == "placed" and file.input != "dbc" for file in files):
        reasons = [
            Problem(Place(file.path), file.remark)
            for file in files
            if file.status == "unplaced" and file.remark
        ]
        raise InputError([Problem(Place(path.name), Text("collect.none_placed")), *reasons])
    return collection.measured


def _with_strays(measured: Measured, assessment: Path, folder: Path) -> Measured:
    """Whoever gives the folder expects its logs to count, also those that came after the assessment."""
    used, searched = measured.files.touched, set(measured.files.walked)
    top = Files(folder)
    suffixes = ({path.suffix.lower() for path in used} & {*_LOG_SUFFIXES}) or {*_LOG_SUFFIXES}
    used = {path.resolve() for path in used}
    strays = [
        top.name(path)
        for path in top.walk(top.base)
        if path.suffix.lower() in suffixes and path not in used and searched.isdisjoint(path.parents)
    ]
    if not strays:
        return measured
    named = strays if len(strays) <= _MOST_STRAYS else [*strays[:_MOST_STRAYS], "…"]
    notice = Notice("files", Text("collect.not_named", assessment=top.name(assessment), files=named))
    return replace(measured, warnings=(notice, *measured.warnings))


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

    with speaking_of("cells"):
        return measure(draft_of(Shelf(folder, confine), Choices(protocol), progress), draws_runs)

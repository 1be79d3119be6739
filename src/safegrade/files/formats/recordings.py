"""Opens a recording in whichever format it is."""

import io
from collections.abc import Sequence
from functools import partial
from pathlib import Path, PurePosixPath

from safegrade.core.errors import Place, refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats import dyna_jobs, ev5, isomme
from safegrade.files.formats.bundle import INDEXES, Bundle
from safegrade.files.formats.files import Files
from safegrade.files.formats.lsda import Opener, is_lsda
from safegrade.files.formats.parts import parts_of
from safegrade.files.formats.recording import Recording
from safegrade.files.formats.solver_units import SolverUnits

_HEAD_BYTES = 8192  # enough to tell any format


@frozen
class _Opening:
    """What the files cannot say of themselves."""

    files: Files
    time_name: str
    dbc: Sequence[Path]
    solver_units: SolverUnits | None


def open_recording(
    path: Path,
    files: Files,
    time_name: str = "",
    *,
    dbc: Sequence[Path] = (),
    solver_units: SolverUnits | None = None,
) -> Recording:
    """`path` is a file, a folder, or several of them as `parts.path_of` gives it."""
    opening, parts = _Opening(files, time_name, dbc, solver_units), parts_of(path)
    if len(parts) == 1 and not parts[0].shift_s:
        return _open(parts[0].path, opening)
    from safegrade.files.formats.joining import Piece, join

    return join([Piece(_open(part.path, opening), part.shift_s) for part in parts])


def _open(path: Path, opening: _Opening) -> Recording:
    files = opening.files
    place, suffix = files.place(path), path.suffix.lower()
    if path.is_dir():
        bundle = _folder(path, files, place)
        if job := _job_in(bundle):
            return _job({name: files.stream(path / name) for name in job}, place, opening)
        return _from_bundle(bundle)
    if suffix in INDEXES:
        return _from_bundle(_folder(path.parent, files, place), path.name)
    head = files.head(path, _HEAD_BYTES)
    if dyna_jobs.job_of(path.name) is not None or _is_solver_result(head):
        return _job({each.name: files.stream(each) for each in _job_beside(path, files)}, place, opening)
    if suffix == ".zip":
        from safegrade.files.formats.archive import Archive

        archive = Archive(files.read(path), place)
        bundle = Bundle(place, archive.names(), archive.read)
        if job := _job_in(bundle):
            return _job({name: partial(io.BytesIO, archive.read(name)) for name in job}, place, opening)
        return _from_bundle(bundle)
    from safegrade.files.formats import logs

    return logs.read(path, head, files, opening.time_name, opening.dbc)


def _is_solver_result(head: bytes) -> bool:
    """A binout, or a text database with the solver's line below its title."""
    below_title = head.split(b"\n", 3)[1:3]
    return is_lsda(head) or any(
        line.lstrip().startswith(b"ls-dyna ") and b" date " in line for line in below_title
    )


def _job(openers: dict[str, Opener], place: Place, opening: _Opening) -> Recording:
    from safegrade.files.formats import dyna

    by_name = {PurePosixPath(name).name: opener for name, opener in openers.items()}
    return dyna.read(by_name, place, opening.solver_units)


def _job_beside(path: Path, files: Files) -> list[Path]:
    """A result with the solver's messages and, for a binout, its other files."""
    job = dyna_jobs.job_of(path.name)
    if job is None:
        return [path]
    names = files.beside(path)
    family = [name for name in names if dyna_jobs.is_binout(name) and dyna_jobs.job_of(name) == job]
    results = family if path.name in family else [path.name]
    return [path.parent / name for name in results + dyna_jobs.messages_of(job, names)]


def _job_in(bundle: Bundle) -> list[str]:
    """The results and messages of the one job in a folder or zip. A laboratory's test in it goes first."""
    paths = list(map(PurePosixPath, bundle.names))
    if any(path.suffix.lower() in INDEXES for path in paths):
        return []
    jobs = {(path.parent, job) for path in paths if (job := dyna_jobs.job_of_any(path.name)) is not None}
    if not jobs:
        return []
    top = min(len(folder.parts) for folder, _ in jobs)
    jobs = {(folder, job) for folder, job in jobs if len(folder.parts) == top}
    if len(jobs) > 1:
        names = sorted(str(folder / job) for folder, job in jobs)
        raise refusal(Text("error.several_tests", names=names[:10]), bundle.place)
    folder, job = jobs.pop()
    names = [path.name for path in paths if path.parent == folder]
    results = [name for name in names if dyna_jobs.job_of(name) == job]
    return [str(folder / name) for name in results + dyna_jobs.messages_of(job, names)]


def _folder(folder: Path, files: Files, place: Place) -> Bundle:
    names = [each.relative_to(folder).as_posix() for each in files.walk(folder)]
    return Bundle(place, names, lambda name: files.read(folder / name))


def _from_bundle(bundle: Bundle, index: str = "") -> Recording:
    for suffix in INDEXES:
        found = [
            name
            for name in ([index] if index else bundle.names)
            if PurePosixPath(name.lower()).suffix == suffix
        ]
        if len(found) > 1 and suffix == ".chn":
            found = isomme.lists_with_data(bundle, found) or found
        if len(found) > 1:
            raise refusal(Text("error.several_tests", names=found[:10]), bundle.place)
        if found:
            return (ev5.read if suffix == ".ev5" else isomme.read)(bundle, found[0])
    raise refusal(Text("error.no_test"), bundle.place)

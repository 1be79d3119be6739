"""The files, folders and patterns of a command line, as the cases of a study."""

import glob
import os
from collections.abc import Callable, Iterator
from pathlib import Path

from safegrade.core.frozen import frozen
from safegrade.files.assessment.document import SUFFIXES
from safegrade.files.formats.bundle import INDEXES
from safegrade.files.formats.dyna_jobs import job_folders, job_of, later_binouts
from safegrade.files.formats.files import is_clutter

_TESTS = (".mme", ".ev5")
_SINGLE_FILES = (".zip", ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".tdms")


@frozen
class Case:
    path: Path
    named: bool  # by the user, and not come upon in a search


Search = Callable[[Path], Iterator[Path]]


def cases(written: str, search: Search | None) -> Iterator[Case]:
    """Windows leaves patterns to the program. Without `search`, a folder is one case."""
    text = written if os.path.lexists(written) else written.replace("\\", "/")
    if os.path.lexists(text) or not glob.has_magic(text):
        path = Path(text).expanduser()
        if search is None or not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a bad name)
            yield Case(path, named=True)
            return
        matches = iter([path])
    else:
        matches = map(Path, glob.iglob(text, recursive=True))  # noqa: PTH207 (it may be absolute)
        matches = (path for path in matches if not is_clutter(path.name))
    for match in matches:
        yield from (Case(path, named=False) for path in (search(match) if search else [match]))


def assessments(path: Path, above: frozenset[Path] = frozenset()) -> Iterator[Path]:
    if not path.is_dir():
        if path.suffix.lower() in SUFFIXES:
            yield path
    elif path.resolve() not in above:  # a link may lead back up
        above |= {path.resolve()}
        try:
            for child in _children(path):
                yield from assessments(child, above)
        except OSError:
            yield path  # its row says why it cannot be read


def recordings(path: Path, above: frozenset[Path] = frozenset(), in_test: bool = False) -> Iterator[Path]:
    """Crash recordings. A folder that holds one test stands for it, and its other files are the test's."""
    if not path.is_dir():
        is_recording = path.suffix.lower() in (*INDEXES, *_SINGLE_FILES) or _stands_for_a_job(path)
        if is_recording and not in_test:
            yield path
    elif path.resolve() not in above:
        try:
            tests = [child for child in _children(path) if child.suffix.lower() in _TESTS]
            if not tests and job_folders(_children(path)):
                tests = [path]
            inner = False
            for child in _children(path):
                for found in recordings(child, above | {path.resolve()}, in_test or bool(tests)):
                    inner = True
                    yield found
            yield from [path] if len(tests) == 1 and not inner else tests
        except OSError:
            yield path


def _stands_for_a_job(path: Path) -> bool:
    """A solver's result, but of a binout only the first file."""
    return job_of(path.name) is not None and path not in later_binouts(_children(path.parent))


def _children(folder: Path) -> Iterator[Path]:
    with os.scandir(folder) as entries:
        yield from (folder / entry.name for entry in entries if not is_clutter(entry.name))

"""A folder or zip as a source: the assessment in it, if it has one."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path

from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.text import Text
from safegrade.files.assessment.document import SUFFIXES, is_assessment
from safegrade.files.formats import limits
from safegrade.files.formats.files import Files

_MOST_WORKBOOKS = 20  # that are opened to see what they are; more are logs
_NAMES_PROTOCOL = re.compile(r"^\W*(protocol|规程)".encode(), re.I | re.M)


def is_folder(path: Path) -> bool:
    """A zip stands for the folder that it holds."""
    return path.is_dir() or path.suffix.lower() == ".zip"


def unpack(path: Path, folder: Path) -> Path:
    """Unpacks a zip into a new folder."""
    from safegrade.files.formats.archive import Archive

    archive = Archive(Files(path.parent).read(path), Place(path.name))
    folder.mkdir()
    archive.unpack(folder)
    return folder


@contextmanager
def as_folder(path: Path) -> Iterator[Path]:
    if path.is_dir():
        yield path
        return
    with tempfile.TemporaryDirectory(prefix="safegrade-") as scratch:
        yield unpack(path, Path(scratch) / (path.stem.strip(". ") or "zip"))


def assessment_in(folder: Path, confine: Path | None = None) -> Path | None:
    """The assessment nearest the top. Other workbooks are tables or logs, since they name no protocol."""
    files = Files(folder, confine)
    candidates = [path for path in files.walk(files.base) if path.suffix.lower() in SUFFIXES]
    workbooks = [path for path in candidates if path.suffix.lower().startswith(".xls")]
    workbooks.sort(key=lambda path: (len(path.parts), len(re.findall(r"\d+", path.stem))))
    candidates = [path for path in candidates if path not in workbooks[_MOST_WORKBOOKS:]]
    for _, level in groupby(
        sorted(candidates, key=lambda path: len(path.parts)), lambda path: len(path.parts)
    ):
        found = [path for path in level if _is_meant_as_one(path, files)]
        if len(found) > 1:
            names = [files.name(path) for path in found[:_MOST_WORKBOOKS]]
            raise refusal(Text("collect.several_assessments", files=names), Place(folder.name))
        if found:
            return found[0]
    return None


def _is_meant_as_one(path: Path, files: Files) -> bool:
    """One with a slip in its syntax must be refused for that, and not be passed over."""
    if not files.allows(path):
        return False
    if is_assessment(path):
        return True
    try:
        text = files.read(path, limits.ASSESSMENT_BYTES) if path.suffix.lower() in (".toml", ".json") else b""
    except InputError:
        return False
    is_result = b'"items"' in text or b'"changes"' in text or b'"grades"' in text
    return _NAMES_PROTOCOL.search(text) is not None and not is_result

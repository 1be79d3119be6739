"""An upload, rated inside its own folder."""

import re
from contextlib import suppress
from pathlib import Path

from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.text import Text
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.document import SUFFIXES, read_document
from safegrade.files.assessment.names import match_key
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import fields_of
from safegrade.files.formats.archive import Archive
from safegrade.files.formats.files import Files
from safegrade.rating import Measured, load

_MOST_CANDIDATES = 20


def safe_name(name: str) -> str:
    """The last part of the name, as any file system can hold it."""
    stem, _, suffix = re.split(r"[/\\]", name)[-1].rpartition(".")
    if f".{suffix.lower()}" not in (*SUFFIXES, ".zip"):
        raise refusal(Text("web.file_kind"))
    stem = re.sub(r'[<>:"|?*\x00-\x1f]', "_", stem)[:60].lstrip(".~ ")
    reserved = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)?(\..*)?", stem, re.I)
    return f"{'upload' if reserved else stem}.{suffix}"


def load_upload(path: Path) -> Measured:
    folder = path.parent
    if path.suffix.lower() == ".zip":
        folder, place = folder / "unpacked", Place(path.name)
        folder.mkdir()
        Archive(path.read_bytes(), place).unpack(folder)
        path = _assessment_in(folder, place)
    return load(path, confine=folder)


def _assessment_in(folder: Path, place: Place) -> Path:
    """The assessment nearest the top. Workbooks beside it may be its tables, so they must name a protocol."""
    files = Files(folder, folder)
    candidates = [path for path in files.walk(files.base) if path.suffix.lower() in SUFFIXES]
    top = min((len(path.parts) for path in candidates), default=0)
    found = [path for path in candidates if len(path.parts) == top]
    if 1 < len(found) <= _MOST_CANDIDATES:
        found = [path for path in found if _names_protocol(path, files)] or found
    if len(found) != 1:
        wording = "web.several_assessments" if found else "web.no_assessment"
        raise refusal(Text(wording, names=[files.name(path) for path in found[:_MOST_CANDIDATES]]), place)
    return found[0]


def _names_protocol(path: Path, files: Files) -> bool:
    with suppress(InputError):
        keys = read_document(path, Reader(files)).content
        return any(match_key(key, fields_of(Assessment)) == "protocol" for key in keys)
    return False

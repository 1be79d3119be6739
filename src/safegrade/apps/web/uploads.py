"""An upload, rated inside its own folder."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

from safegrade.apps.web.visits import Folder, Rating, Visit
from safegrade.collect.opening import assessment_in, unpack
from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.assessment.document import SUFFIXES
from safegrade.rating import load


def safe_name(name: str) -> str:
    """The last part of the name, as any file system can hold it."""
    stem, _, suffix = re.split(r"[/\\]", name)[-1].rpartition(".")
    if f".{suffix.lower()}" not in (*SUFFIXES, ".zip"):
        raise refusal(Text("web.file_kind"))
    stem = re.sub(r'[<>:"|?*\x00-\x1f]', "_", stem)[:60].lstrip(".~ ").rstrip(". ")
    reserved = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)?(\..*)?", stem, re.I)
    return f"{'upload' if reserved else stem}.{suffix}"


def open_upload(path: Path, scratch: TemporaryDirectory[str]) -> Visit:
    """`path` lies in `scratch`, which the visit keeps only if it has no assessment."""
    folder = path.parent
    if path.suffix.lower() == ".zip":
        folder = unpack(path, path.with_suffix(""))
        path.unlink()
        assessment = assessment_in(folder, confine=folder)
        if assessment is None:
            kept = Folder(scratch, folder)
            return Visit(kept.rate(kept.choices), folder=kept)
        path = assessment
    return Visit(Rating.of(load(path, confine=folder)))

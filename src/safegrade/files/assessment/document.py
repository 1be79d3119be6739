"""An assessment file as a raw mapping, and the protocol that it names."""

import json
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.text import Text
from safegrade.files.assessment import workbook
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.names import match_key
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import fields_of
from safegrade.files.formats import limits
from safegrade.files.formats.files import Files
from safegrade.files.formats.grids import is_workbook, parse_grids
from safegrade.files.formats.sheets import Grid
from safegrade.files.formats.text import clip, decode

SUFFIXES = (".toml", ".json", ".xlsx", ".xlsm", ".xls")
_SIGNATURE = r"safegrade \d[\w.+]*"  # ends the first sheet of a report


@dataclass
class Document:
    place: Place
    content: dict[str, Any]
    sheets: list[Grid] = field(default_factory=list)  # a workbook's sheets other than its forms


def read_document(path: Path, reader: Reader) -> Document:
    place = reader.files.place(path)
    if path.is_dir() or (path.exists() and path.suffix.lower() not in SUFFIXES):
        raise refusal(Text("error.not_assessment"), Place(path.name))
    data = reader.files.read(path, limits.ASSESSMENT_BYTES)
    if is_workbook(data):
        grids = parse_grids(data, place)
        if any(re.fullmatch(_SIGNATURE, str(grid.cell(len(grid.rows) - 1, 0))) for grid in grids[:1]):
            raise refusal(Text("error.is_report"), place)
        return Document(place, *workbook.read_forms(grids, reader))
    if path.suffix.lower().startswith(".xls"):
        raise refusal(Text("error.bad_workbook"), place)
    text = decode(data, place)
    try:
        content = _json(text, place) if path.suffix.lower() == ".json" else _toml(text, place)
    except RecursionError:
        raise refusal(Text("error.too_deep", limit=limits.NESTING), place) from None
    if isinstance(content, dict) and "version" in content and content.keys() & {"items", "changes"}:
        raise refusal(Text("error.is_report"), place)
    return from_mapping(content, place)


def is_assessment(path: Path) -> bool:
    try:
        content = read_document(path, Reader(Files(path.parent))).content
    except InputError:
        return False
    return any(match_key(key, fields_of(Assessment)) == "protocol" for key in content)


def from_mapping(content: object, place: Place) -> Document:
    if not isinstance(content, Mapping):
        raise refusal(Text("error.not_assessment"), place)
    level: list[Any] = [content]
    for _ in range(limits.NESTING):
        children = (each.values() if isinstance(each, Mapping) else each for each in level)
        level = list(
            {id(x): x for each in children for x in each if isinstance(x, Mapping | list | tuple)}.values()
        )
    if level:
        raise refusal(Text("error.too_deep", limit=limits.NESTING), place)
    return Document(place, dict(content))


def _json(text: str, place: Place) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in pairs:
            if key in found:
                raise refusal(Text("error.key_twice", name=clip(key)), place)
            found[key] = value
        return found

    try:
        return json.loads(text, object_pairs_hook=without_repeats, parse_int=lambda digits: int(digits[:50]))
    except json.JSONDecodeError as error:
        raise refusal(Text("error.syntax", cause=error.msg), Place(place.file, row=error.lineno)) from None


def _toml(text: str, place: Place) -> Any:
    if re.search(rf"(?m)^[^=#\n]{{0,9}}(?:[\w\"'-]+\.){{{limits.NESTING}}}", text):  # slow to parse, too
        raise RecursionError
    try:
        return tomllib.loads(
            re.sub("[\u00a0\u3000]+(?=[=#]|$)|(?<==)[\u00a0\u3000]+|^[\u00a0\u3000]+", " ", text, flags=re.M)
        )
    except ValueError as error:
        at = re.search(r"line (\d+)", str(error))
        row = int(at[1]) if at else text.count("\n") + 1
        line = text.split("\n")[row - 1]
        key = "error.backslash" if "\\" in line else "error.syntax"
        cause = re.sub(r" \(at .*", "", str(error)) + f": {clip(line.strip())}"
        raise refusal(Text(key, cause=cause), Place(place.file, row=row)) from None

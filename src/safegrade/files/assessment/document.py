"""An assessment file as a raw mapping, and the protocol that it names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.mentions import Medium
from safegrade.core.text import Text
from safegrade.files.assessment import workbook
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.names import match_key
from safegrade.files.assessment.reader import SCALARS, Reader
from safegrade.files.assessment.schema import fields_of
from safegrade.files.assessment.syntax import parse_json, parse_toml
from safegrade.files.formats import limits
from safegrade.files.formats.files import Files
from safegrade.files.formats.grids import is_workbook, parse_grids
from safegrade.files.formats.sheets import Grid
from safegrade.files.formats.text import decode

SUFFIXES = (".toml", ".json", ".xlsx", ".xlsm", ".xls")
_CONTAINERS = (dict, list, tuple, Mapping)
_SIGNATURE = r"safegrade \d[\w.+]*"  # ends the first sheet of a report


@dataclass
class Document:
    place: Place
    content: dict[str, Any]
    sheets: list[Grid] = field(default_factory=list)  # a workbook's sheets other than its forms

    @property
    def medium(self) -> Medium:
        return medium_of(self.place.file)


def medium_of(name: str) -> Medium:
    return "cells" if name.lower().endswith((".xlsx", ".xlsm", ".xls")) else "keys"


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
    content = (parse_json if path.suffix.lower() == ".json" else parse_toml)(text, place)
    if isinstance(content, dict) and "version" in content and content.keys() & {"items", "changes"}:
        raise refusal(Text("error.is_report"), place)
    return from_mapping(content, place)


def names_protocol(document: Document) -> bool:
    return any(match_key(key, fields_of(Assessment)) == "protocol" for key in document.content)


def is_assessment(path: Path) -> bool:
    try:
        return names_protocol(read_document(path, Reader(Files(path.parent))))
    except InputError:
        return False


def from_mapping(content: object, place: Place) -> Document:
    if not isinstance(content, Mapping):
        raise refusal(Text("error.not_assessment"), place)
    if _is_too_deep(content):
        raise refusal(Text("error.too_deep", limit=limits.NESTING), place)
    return Document(place, dict(content))


def _is_too_deep(content: Mapping[Any, Any]) -> bool:
    """Level by level, and each container once a level, since one may hold itself many times over."""
    level: list[Any] = [content]
    for _ in range(limits.NESTING):
        members = (each.values() if isinstance(each, Mapping) else each for each in level)
        nested = (member for member in chain.from_iterable(members) if type(member) not in SCALARS)
        level = list({id(each): each for each in nested if isinstance(each, _CONTAINERS)}.values())
        if not level:
            return False
    return True

"""The protocols and their editions. Each part of a protocol is imported when it is first needed."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from functools import partial
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.evidence import Evidence
from safegrade.analysis.synthetic import SYNTHETIC
from safegrade.core.errors import NOWHERE, Place, refusal
from safegrade.core.text import Text
from safegrade.core.version import FORMAT
from safegrade.files.assessment.edition import Edition, Inputs
from safegrade.files.formats.text import clip, fold

if TYPE_CHECKING:
    from safegrade.files.openscenario.scene import LeftOut, Scene
    from safegrade.improve.chances.estimate import GradesOf
    from safegrade.improve.options import ImprovementOptions

FOLDERS = {
    "ciasi-mpdb": "mpdb",
    "ciasi-pedestrian": "pedestrian",
    "ciasi-low-speed": "low_speed",
    "ivista-hgv-aeb": "truck",
}


def _part(name: str, part: str) -> ModuleType:
    return import_module(f"{__name__}.{FOLDERS[name]}.{part}")


def _years(name: str) -> list[str]:
    files = (file for folder in _part(name, "editions").__path__ for file in os.listdir(folder))  # noqa: PTH208
    return sorted(match[1] for file in files if (match := re.fullmatch(r"y(\d{4})\.py", file)))


def edition_ids() -> list[str]:
    """The id of each file in a protocol's `editions`: `mpdb/editions/y2023.py` is `ciasi-mpdb-2023`."""
    return [f"{name}-{year}" for name in FOLDERS for year in _years(name)]


def latest(name: str) -> str:
    """The id of a protocol's newest edition."""
    return f"{name}-{_years(name)[-1]}"


def find(id: object, place: Place = NOWHERE) -> Edition[Any]:
    written = fold(str(id))
    for name in FOLDERS:
        for year in _years(name) if written.startswith(fold(name)) else ():
            if written == fold(f"{name}-{year}"):
                rules = _part(name, f"editions.y{year}").RULES
                return Edition(name, year, _part(name, "protocol").PROTOCOL, rules)
    raise refusal(Text("error.unknown_protocol", name=clip(id), known=edition_ids()), place)


def measure(edition: Edition[Inputs], inputs: Inputs, context: MeasurementContext) -> Inputs:
    """Fills in values from recordings. A typed assessment does without this, and so without NumPy."""
    measured: Inputs = _part(edition.name, "measure").measure(inputs, edition.rules, context)
    return measured


def question(edition: Edition[Inputs], inputs: Inputs, evidence: Evidence) -> Inputs:
    """Takes out the typed values that no test gives, unless the engineer vouches for them."""
    plausible: Inputs = _part(edition.name, "plausibility").question(inputs, edition.rules, evidence)
    return plausible


def improvement_options(edition: Edition[Inputs]) -> ImprovementOptions[Inputs]:
    options: ImprovementOptions[Inputs] = _part(edition.name, "improve").options(edition.rules)
    return options


def grades_of_draws(edition: Edition[Inputs]) -> GradesOf:
    return partial(_part(edition.name, "improve.chances").grades, rules=edition.rules)


def simulated(edition: Edition[Inputs], inputs: Inputs) -> Iterable[Scene | LeftOut]:
    """The AEB conditions of a protocol that has any."""
    scenes: Iterable[Scene | LeftOut] = _part(edition.name, "scenes").scenes(inputs, edition.rules)
    return scenes


def write_example(id: str, folder: Path) -> Path:
    """Generates an edition's synthetic example in a new folder, and returns its assessment file."""
    edition = find(id)
    folder.mkdir(parents=True)
    path = folder / "assessment.toml"
    body = _part(edition.name, "example").write(folder, edition.rules)
    head = f'# {SYNTHETIC}\nformat = {FORMAT}\nprotocol = "{id}"\n'
    path.write_text(head + body, encoding="utf-8")
    return path

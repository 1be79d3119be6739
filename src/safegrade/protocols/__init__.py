"""The registry of protocols. Each is a folder with the same few modules, imported when it is asked for."""

from importlib import import_module
from pathlib import Path
from typing import Any

from safegrade.errors import NOWHERE, Place, refusal
from safegrade.formats.text import clip, fold
from safegrade.locales import Text
from safegrade.measuring.bench import Bench
from safegrade.protocols.base import A, Protocol
from safegrade.synthetic import SYNTHETIC
from safegrade.version import FORMAT

FOLDERS = {
    "ciasi-mpdb-2023": "mpdb",
    "ciasi-pedestrian-2023": "pedestrian",
    "ciasi-low-speed-2023": "low_speed",
    "ivista-hgv-aeb-2024": "truck",
}


def find(name: object, place: Place = NOWHERE) -> Protocol[Any]:
    for id, folder in FOLDERS.items():
        if fold(id) == fold(str(name)):
            protocol: Protocol[Any] = import_module(f"{__name__}.{folder}").PROTOCOL
            return protocol
    raise refusal(Text("error.unknown_protocol", name=clip(name), known=list(FOLDERS)), place)


def measure(id: str, inputs: A, bench: Bench) -> A:
    """Fills in values from recordings. Imported late, so that a typed assessment does without NumPy."""
    measured: A = import_module(f"{__name__}.{FOLDERS[id]}.measure").measure(inputs, bench)
    return measured


def write_example(id: str, folder: Path) -> Path:
    """Generates a protocol's synthetic example in a new folder, and returns its assessment file."""
    folder.mkdir(parents=True)
    path = folder / "assessment.toml"
    body = import_module(f"{__name__}.{FOLDERS[id]}.example").write(folder)
    head = f'# {SYNTHETIC}\nformat = {FORMAT}\nprotocol = "{id}"\n'
    path.write_text(head + body, encoding="utf-8")
    return path

"""The files of one test, the same whether they lie in a folder or in a zip."""

from collections.abc import Callable
from dataclasses import replace

from safegrade.core.errors import Place
from safegrade.core.frozen import frozen
from safegrade.files.formats.text import decode

INDEXES = (".mme", ".chn", ".ev5")  # the files that list a test's channels


@frozen
class Bundle:
    place: Place
    names: list[str]
    read: Callable[[str], bytes]

    def at(self, name: str) -> Place:
        return replace(self.place, table=name)

    def text(self, name: str) -> str:
        return decode(self.read(name), self.at(name))

    def numbered(self, stem: str) -> dict[int, str]:
        """The files `stem.001`, `stem.002` … by their number."""
        parts = (name.rpartition(".") for name in self.names)
        return {
            int(n): f"{head}.{n}" for head, _, n in parts if n.isdecimal() and head.lower() == stem.lower()
        }

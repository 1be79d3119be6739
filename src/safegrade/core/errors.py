"""Bad input: where it is, what is wrong and what to do about it."""

from __future__ import annotations

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from safegrade.core.text import Text

MOST_PROBLEMS = 500
_PLACES_NAMED = 3
_SYSTEM_CAUSES = {
    errno.EACCES: "system.denied",
    errno.EPERM: "system.denied",
    errno.EROFS: "system.denied",
    errno.ENOENT: "system.no_such_path",
    errno.ENOTDIR: "system.no_such_path",
    errno.EISDIR: "system.is_folder",
    errno.ENOSPC: "system.disk_full",
    errno.EADDRINUSE: "system.port_in_use",
}


@dataclass(frozen=True)
class Place:
    """A spot in the user's input. `table` is a sheet, or a list of rows in TOML or JSON."""

    file: str = ""
    table: str = ""
    row: int | None = None
    cell: str = ""
    key: str = ""

    def child(self, key: str) -> Place:
        return replace(self, key=f"{self.key}.{key}" if self.key else key)

    def render(self, lang: str) -> str:
        row = "" if self.row is None else Text("place.row", row=self.row).render(lang)
        cell = self.cell and Text("place.cell", cell=self.cell).render(lang)
        return ", ".join(part for part in (self.file, self.table, row, cell, self.key) if part)


NOWHERE = Place()


@dataclass(frozen=True)
class Problem:
    place: Place
    text: Text

    def render(self, lang: str) -> str:
        return ": ".join(part for part in (self.place.render(lang), self.text.render(lang)) if part)


class InputError(ValueError):
    """The input cannot be rated. The message has a line for each problem, or for many with one cause."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def render(self, lang: str) -> str:
        places_by_cause: dict[str, dict[str, None]] = {}
        for problem in self.problems:
            places_by_cause.setdefault(problem.text.render(lang), {})[problem.place.render(lang)] = None
        lines = []
        for cause, found in places_by_cause.items():
            places = list(found)
            if len(places) > _PLACES_NAMED:
                named, more = places[:_PLACES_NAMED], len(places) - _PLACES_NAMED
                places = [Text("place.and_more", places="; ".join(named), count=more).render(lang)]
            lines += [f"{place}: {cause}" if place else cause for place in places]
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.render("en")


def refusal(text: Text, place: Place = NOWHERE) -> InputError:
    return InputError([Problem(place, text)])


def system_cause(error: OSError) -> Text | str:
    """Why the operating system refused, in the user's language where the cause is a usual one."""
    wording = _SYSTEM_CAUSES.get(error.errno or 0)
    return Text(wording) if wording else error.strerror or str(error)


class Problems:
    """Collects problems, so that the user hears of all of them at once."""

    def __init__(self) -> None:
        self.found: list[Problem] = []

    def add(self, place: Place, text: Text) -> None:
        self.found.append(Problem(place, text))
        if len(self.found) >= MOST_PROBLEMS:
            raise InputError([*self.found[:MOST_PROBLEMS], Problem(NOWHERE, Text("error.too_many"))])

    @contextmanager
    def at(self, place: Place) -> Iterator[None]:
        """Notes a refusal and goes on. One that names no place of its own gets this one."""
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                self.add(place if problem.place == NOWHERE else problem.place, problem.text)

    def stop_if_any(self) -> None:
        if self.found:
            raise InputError(self.found)

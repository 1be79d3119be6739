"""Bad input: where it is, what is wrong and what to do about it."""

from __future__ import annotations

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from safegrade.core.frozen import frozen
from safegrade.core.text import Text, input_label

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


@frozen
class Place:
    """A spot in the user's input. `table` is a sheet, or a list of rows in TOML or JSON."""

    file: str = ""
    table: str = ""
    row: int | None = None
    cell: str = ""
    key: str = ""

    def child(self, key: str) -> Place:
        return Place(self.file, self.table, self.row, self.cell, f"{self.key}.{key}" if self.key else key)

    def render(self, lang: str) -> str:
        row = "" if self.row is None else Text("place.row", row=self.row).render(lang)
        cell = self.cell and Text("place.cell", cell=self.cell).render(lang)
        in_workbook = self.file.lower().endswith((".xlsx", ".xlsm", ".xls"))
        key = input_label(self.key, lang) if in_workbook and self.key else self.key
        parts = (self.file, self.table, row, cell, key)
        return ", ".join(filter(None, parts))


NOWHERE = Place()


@frozen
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
        return "\n".join(line for alike in by_cause(self.problems) for line in _lines(alike, lang))

    def __str__(self) -> str:
        return self.render("en")


def by_cause(problems: Iterable[Problem]) -> list[list[Problem]]:
    groups: dict[tuple[object, ...], list[Problem]] = {}
    for problem in problems:
        groups.setdefault(problem.text.cause, []).append(problem)
    return list(groups.values())


def _named(places: list[str], lang: str) -> str:
    if len(places) <= _PLACES_NAMED:
        return "; ".join(places)
    named, more = places[:_PLACES_NAMED], len(places) - _PLACES_NAMED
    return Text("place.and_more", places="; ".join(named), count=more).render(lang)


def _lines(alike: list[Problem], lang: str) -> list[str]:
    """Each typed value has its own line, since each has to be mended. Many files have one between them."""
    places_by_text: dict[str, dict[str, None]] = {}
    for problem in alike:
        places_by_text.setdefault(problem.text.render(lang), {})[problem.place.render(lang)] = None
    files = list(dict.fromkeys(str(each.text.values.get("path", each.place.file)) for each in alike))
    if len(places_by_text) > 1 and len(files) > _PLACES_NAMED:
        others = _named(files[1:], lang)
        return [Text("place.likewise", first=alike[0], others=others).render(lang)]
    lines = []
    for text, found in places_by_text.items():
        places = [_named(list(found), lang)] if len(found) > _PLACES_NAMED else list(found)
        lines += [f"{place}: {text}" if place else text for place in places]
    return lines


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
            self.add_refusal(error, place)

    def add_refusal(self, error: InputError, place: Place) -> None:
        for problem in error.problems:
            self.add(place if problem.place == NOWHERE else problem.place, problem.text)

    def stop_if_any(self) -> None:
        if self.found:
            raise InputError(self.found)

"""Bad input: where it is, what is wrong and what to do about it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from safegrade.core.text import Text

MOST_PROBLEMS = 500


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
    """The input cannot be rated. The message has one line for each problem."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def render(self, lang: str) -> str:
        return "\n".join(dict.fromkeys(problem.render(lang) for problem in self.problems))

    def __str__(self) -> str:
        return self.render("en")


def refusal(text: Text, place: Place = NOWHERE) -> InputError:
    return InputError([Problem(place, text)])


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

"""What a protocol provides."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from safegrade.assessment.common import Assessment
from safegrade.errors import Problem
from safegrade.locales import Text
from safegrade.scoring.figures import Figure
from safegrade.scoring.sheet import Sheet

A = TypeVar("A", bound=Assessment)


@dataclass(frozen=True)
class BlankRow:
    """A test condition as a row to fill in, with what it is worth."""

    values: Mapping[str, object]
    info: object = None


@dataclass(frozen=True)
class Protocol(Generic[A]):
    id: str
    model: type[A]
    grades: tuple[str, ...]  # best first
    check: Callable[[A], Iterable[Problem]]  # what is wrong across fields and rows
    score: Callable[[A], Sheet]  # pure: no files, no arrays
    draw: Callable[[A, Sheet], list[Figure]]
    blank: Callable[[], Mapping[str, Sequence[BlankRow]]] = dict

    @property
    def title(self) -> Text:
        return Text(f"protocol.{self.id}")

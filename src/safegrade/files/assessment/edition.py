"""What an assessment is rated by: a protocol's method, and one edition's numbers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import field
from typing import Any, Generic, TypeVar

from safegrade.core.bands import Bands
from safegrade.core.errors import Problem
from safegrade.core.figures import Figure
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.schema import Field, fields_of

Inputs = TypeVar("Inputs", bound=Assessment)
Rules = TypeVar("Rules")


@frozen
class BlankRow:
    """A test condition as a row to fill in, with what it is worth."""

    values: Mapping[str, object]
    info: object = None
    not_applicable: frozenset[str] = frozenset()  # the columns that mean nothing in this row
    limits: Mapping[str, Bands] = field(default_factory=dict)  # by column, for the value as it is typed there


BlankRows = Mapping[str, Sequence[BlankRow]]  # by the table's key


@frozen
class Protocol(Generic[Inputs, Rules]):
    """What all editions of a protocol share. It holds no number."""

    model: type[Inputs]
    grades: tuple[str, ...]  # best first
    check: Callable[[Inputs, Rules], Iterable[Problem]]  # what is wrong across fields and rows
    score: Callable[[Inputs, Rules], ScoreSheet]  # pure: no files, no arrays
    draw: Callable[[Inputs, Rules, ScoreSheet], list[Figure]]
    scale: Callable[[Rules], Text]  # the grade limits in a few sentences
    blank: Callable[[Rules], BlankRows] = lambda rules: {}


@frozen
class Edition(Generic[Inputs]):
    """A protocol with the rules of one year."""

    name: str  # the protocol's id without the year
    year: str
    protocol: Protocol[Inputs, Any]
    rules: object

    @property
    def id(self) -> str:
        return f"{self.name}-{self.year}"

    @property
    def title(self) -> Text:
        return edition_title(self.id)

    @property
    def model(self) -> type[Inputs]:
        return self.protocol.model

    @property
    def grades(self) -> tuple[str, ...]:
        return self.protocol.grades

    @property
    def fields(self) -> dict[str, Field]:
        """The inputs at the top of an assessment, with this edition's choices and hints all the way down."""
        return fields_of(self.model, self.rules)

    def check(self, inputs: Inputs) -> Iterable[Problem]:
        return self.protocol.check(inputs, self.rules)

    def score(self, inputs: Inputs) -> ScoreSheet:
        return self.protocol.score(inputs, self.rules)

    def draw(self, inputs: Inputs, sheet: ScoreSheet) -> list[Figure]:
        return self.protocol.draw(inputs, self.rules, sheet)

    def scale(self) -> Text:
        return self.protocol.scale(self.rules)

    def blank(self) -> BlankRows:
        return self.protocol.blank(self.rules)


def edition_title(id: str) -> Text:
    name, _, year = id.rpartition("-")
    return Text(f"protocol.{name}", year=year)

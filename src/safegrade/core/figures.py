"""Pictures as plain data. A protocol says what to show; the reports decide how it looks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from safegrade.core.bands import Bands
from safegrade.core.exact import show
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import Item
from safegrade.core.text import Text

if TYPE_CHECKING:
    from safegrade.core.arrays import Array

COLOURS = ("green", "yellow", "orange", "brown", "red")
UNKNOWN = "grey"
FAILED_CHECKS = Text("report.failed_checks")  # the group of figures that reports show beside the checks
_TONES = {"G+": "green", "G": "green", "S": "green", "A": "yellow", "M": "orange", "B": "orange", "P": "red"}
SHARE_COLOURS = Bands.of(" ".join(COLOURS), 1, 0.75, 0.5, 0.25, sign="≥")


def tone(label: str | None) -> str:
    """The colour of a grade, or of a band that is named after its colour."""
    return label if label in COLOURS else _TONES.get(label or "", UNKNOWN)


@frozen
class Series:
    x: Array | list[float]
    y: Array | list[float]
    label: Text | str = ""
    limit: str = ""  # the tone of a limit line; empty for a measurement
    right_axis: bool = False


@frozen
class Mark:
    """A point of a curve or, without `y`, a moment."""

    x: float
    y: float | None
    label: Text | str


@frozen
class Chart:
    group: Text
    title: Text
    x_unit: str
    y_unit: str
    series: tuple[Series, ...]
    marks: tuple[Mark, ...] = ()
    bands: Bands | None = None
    window: tuple[float, float] | None = None
    right_unit: str = ""
    x_span: tuple[float, ...] = ()  # values that the x axis must reach


@frozen
class Tile:
    """One cell of a matrix. A marked one was tested, where the others are predicted or inferred."""

    text: str
    tone: str
    marked: bool = False
    item: str = ""  # the id of the item that it stands for

    @property
    def label(self) -> str:
        return f"{self.text}*" if self.marked else self.text

    @staticmethod
    def share(item: Item, text: Fraction | None = None) -> Tile:
        """An item's score, or `text`, in the colour of the share of its points that it earned."""
        if not (item.points and item.points.settled and item.max_score):
            return Tile("?", UNKNOWN, item=item.id)
        score = item.points.low
        colour = SHARE_COLOURS.label(score / item.max_score)
        return Tile(show(score if text is None else text), colour, item=item.id)


@frozen
class Matrix:
    group: Text
    title: Text
    columns: tuple[Text | str, ...]
    rows: tuple[tuple[Text | str, tuple[Tile | None, ...]], ...]
    legend: Text

    @staticmethod
    def of(
        group: Text, title: Text, rows: Sequence[tuple[Text | str, Mapping[Any, Tile]]], legend: Text
    ) -> Matrix:
        """From each row's tiles by column; the columns are put in rising order."""
        columns = sorted({column for _, tiles in rows for column in tiles})
        filled = tuple((label, tuple(map(tiles.get, columns))) for label, tiles in rows)
        return Matrix(group, title, tuple(map(str, columns)), filled, legend)


@frozen
class Occupant:
    """A seated figure. `regions` gives the title and grade of head, chest, thigh and leg, in that order."""

    group: Text
    title: Text
    regions: tuple[tuple[Text, str | None], ...]


@frozen
class Bars:
    group: Text
    title: Text
    unit: str
    rows: tuple[tuple[Text, Fraction | int | None, Bands], ...]


@frozen
class DepthMap:
    """Depths with the top row first, and the first and last row and column of the rated area."""

    group: Text
    title: Text
    depths: Array
    area: tuple[int, int, int, int]
    deepest: float
    critical: float
    legend: Text


@frozen
class Shape:
    """Part of a plan view, in metres with y to the left of x. Its style says how it is drawn.

    Outlines: `own`, `target`, `child`, `bollard`, `kerb`, `slot`, `wheel`, `glass`, and `earlier` for a body
    at another moment. Lines: `own_path`, `target_path`, `measure`, `arrow`, `axis`, `zone`. One point:
    `contact` is a ring, and any other style only places the label.
    """

    style: str
    points: tuple[tuple[float, float], ...]
    label: Text | str = ""


@frozen
class PlanView:
    """Shapes seen from above, to scale, the later over the earlier. All of them are in the picture."""

    group: Text
    title: Text
    shapes: tuple[Shape, ...]
    legend: Text | str = ""


@frozen
class Card:
    """One condition on a run sheet, with a row of boxes for each trial."""

    title: Text
    clause: str
    facts: tuple[tuple[Text, object], ...]
    plan: tuple[Shape, ...]
    columns: tuple[Text, ...]
    trials: tuple[object, ...]


@frozen
class RunSheet:
    title: Text
    facts: tuple[tuple[Text, object], ...]
    checklists: tuple[tuple[Text, tuple[Text, ...]], ...]
    sections: tuple[tuple[Text, tuple[Card, ...]], ...]
    note: Text


Figure = Chart | Matrix | Occupant | Bars | DepthMap | PlanView

"""The points that a grid lacks by its own shape. Each one that drops out unnoticed changes the score."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from safegrade.analysis.evidence import Evidence
from safegrade.core.checks import Check
from safegrade.core.errors import Place
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.protocols.pedestrian.inputs import GridPoint, Pedestrian, Spot
from safegrade.protocols.pedestrian.rules import HEAD

_SPOTS_NAMED = 6
_LEAST_ROWS = 3  # a typed grid with fewer is a sketch, and has no outline to go by


def _between(spots: Iterable[Spot]) -> set[Spot]:
    """The spots, and all that lie between two of them in a row or in a column."""
    columns_by_row, rows_by_column = defaultdict(list), defaultdict(list)
    for row, column in spots:
        columns_by_row[row].append(column)
        rows_by_column[column].append(row)
    across = {Spot(row, n) for row, own in columns_by_row.items() for n in range(min(own), max(own) + 1)}
    along = {Spot(n, column) for column, own in rows_by_column.items() for n in range(min(own), max(own) + 1)}
    return across | along


def _gaps_about(twice_the_centre: int, points: Collection[GridPoint]) -> list[Spot]:
    spots = {point.spot for point in points if point.prediction != "outside"}
    outside = {point.spot for point in points} - spots
    mirrors = {Spot(row, twice_the_centre - column) for row, column in spots}
    return sorted(_between(_between(spots | (mirrors - outside))) - spots - outside)


def _is_half(points: Collection[GridPoint]) -> bool:
    """Whether the grid ends at column 0, as that of half a car does."""
    columns = [point.column for point in points]
    return 0 in (min(columns), max(columns)) and min(columns) != max(columns)


def gaps_in(points: Collection[GridPoint]) -> list[Spot]:
    """The holes of a grid, and the spots whose mirror is there. A spot marked as outside is no gap.

    The centre line is column 0, unless the columns are numbered from one side to the other.
    """
    first, last = min(point.column for point in points), max(point.column for point in points)
    if first < 0 < last:
        return _gaps_about(0, points)
    gaps = _gaps_about(first + last, points)
    if gaps and _is_half(points):
        return [spot for spot in _gaps_about(0, points) if first <= spot.column <= last]
    return gaps


def _is_outlined(inputs: Pedestrian) -> bool:
    """Whether `head_grid` lists every simulated point, and so says which points there are."""
    listed = {point.spot for point in inputs.head_grid}
    return all(point.spot in listed for point in inputs.head_simulations)


def unsimulated(inputs: Pedestrian) -> list[Spot]:
    """The gaps that simulation files leave, and the tested spots that have none."""
    if _is_outlined(inputs):
        return []
    tested = {test.spot for test in inputs.head_tests if test.valid}
    marked = inputs.marked_spots
    return sorted({*gaps_in(marked), *(tested - {point.spot for point in marked})})


def _told(wording: str, spots: list[Spot]) -> Text:
    named = [f"({row}, {column})" for row, column in spots[:_SPOTS_NAMED]]
    return Text(wording, count=len(spots), spots=named if len(spots) <= _SPOTS_NAMED else [*named, "…"])


def with_unsimulated_points(inputs: Pedestrian, evidence: Evidence) -> Pedestrian:
    """Adds a point without a prediction for each simulation that seems to be absent."""
    if not _is_outlined(inputs) and _is_half(inputs.marked_spots):
        evidence.note(Check("half_grid", "doubtful", Text("grid.half")), inputs, HEAD)
    spots = unsimulated(inputs)
    if not spots:
        return inputs
    check = Check("absent_simulations", "failed", _told("grid.absent_simulations", spots))
    check = evidence.note(check, inputs, HEAD)
    tested = {test.spot for test in inputs.head_tests if test.valid}
    place = inputs.sources["head_simulations"].place
    absent = [_unpredicted(spot, place, check.message) for spot in spots if check.failed or spot in tested]
    return replace(inputs, head_grid=(*inputs.head_grid, *absent))


def _unpredicted(spot: Spot, place: Place, why: Text) -> GridPoint:
    sources = dict.fromkeys(("row", "column"), Source(place))
    return GridPoint(row=spot.row, column=spot.column, place=place, sources=sources, gaps={"prediction": why})


def doubt_typed_outline(inputs: Pedestrian, evidence: Evidence) -> None:
    """`head_grid` says which points there are, so its gaps only warn."""
    points = inputs.head_grid
    if len({point.row for point in points}) < _LEAST_ROWS or any(point.recording for point in points):
        return
    if spots := gaps_in(points):
        evidence.note(Check("grid_outline", "doubtful", _told("grid.odd_outline", spots)), inputs, HEAD)

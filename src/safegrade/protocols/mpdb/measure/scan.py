"""The deviation and the bottoming of the barrier's face, from a scan or a grid (§4.2.1, §4.2.3)."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from safegrade.analysis.checks import scan as checks
from safegrade.analysis.checks.scan_shape import DepthField, known
from safegrade.analysis.context import MeasurementContext
from safegrade.analysis.signals.surface import largest_patch
from safegrade.core.arrays import Array
from safegrade.core.checks import Check
from safegrade.core.exact import root
from safegrade.core.figures import FAILED_CHECKS, Chart, DepthMap, Series
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.core.value_range import ValueRange
from safegrade.protocols.mpdb.inputs import Barrier, Drive, Vehicle
from safegrade.protocols.mpdb.measure.scan_depths import Depths, from_scan
from safegrade.protocols.mpdb.rules import BarrierFace, Rules

_VALUES = ("sd_mm", "bottoming_cells")
_SINGLE_PRECISION_MM = 1e-4  # in an STL file, a depth right at the limit may come back this much short
_STEPS_PER_MM = 10**7
_HOLES_NAMED = 6


@frozen
class RatedArea:
    """§4.2.1.1, as rows from the lowest and columns from the struck edge."""

    face: BarrierFace
    drive: Drive
    rows: slice
    columns: slice

    @staticmethod
    def of(face: BarrierFace, car_width_mm: Fraction, drive: Drive) -> "RatedArea":
        (low, high), reach = face.rated_above_ground_mm, face.rated_width_share * car_width_mm
        rows = [n for n, z in enumerate(face.zs_mm) if low <= z + face.ground_clearance_mm <= high]
        columns = [n for n, y in enumerate(face.ys_mm) if face.rated_from_edge_mm <= y <= reach]
        return RatedArea(face, drive, slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1))

    def field(self, depths: Array) -> DepthField:
        """A car with its steering wheel on the right strikes the face from its left edge."""
        from_struck_edge = depths if self.drive == "left" else depths[:, ::-1]
        return DepthField(from_struck_edge, self.face.pitch_mm, self.rows, self.columns)

    def as_seen_from_the_car(self) -> tuple[int, int, int, int]:
        """Its top and bottom row and its left and right column, in a picture of the face."""
        last_row, last_column = self.face.rows - 1, self.face.columns - 1
        near, far = self.columns.start, self.columns.stop - 1
        left, right = (last_column - far, last_column - near) if self.drive == "left" else (near, far)
        return last_row - (self.rows.stop - 1), last_row - self.rows.start, left, right


def measure(barrier: Barrier, vehicle: Vehicle, rules: Rules, context: MeasurementContext) -> Barrier:
    face = rules.compatibility.face
    with context.problems.at(barrier.place):
        if barrier.grid is not None:
            typed = barrier.grid[::-1, ::-1]  # it is typed as seen from the car, top row first
            depths, place = Depths(typed, typed), barrier.sources["grid"].place
        elif barrier.scan:
            depths, place = from_scan(barrier.scan, barrier, face, context), context.files.place(barrier.scan)
        else:
            return barrier
        name = place.file or "grid"
        if vehicle.width_mm is None:
            return barrier.with_measured({}, dict.fromkeys(_VALUES, Text("mpdb.no_width")), name)
        area = RatedArea.of(face, vehicle.width_mm, vehicle.drive)
        context.figures.append(_depth_map(depths.of_face, area))
        return _Face(barrier, depths, area, Source(place, typed=False), name, context).rate()
    return barrier


@frozen
class _Face:
    """One barrier's depths, on their way through the checks to its two values."""

    barrier: Barrier
    depths: Depths
    area: RatedArea
    source: Source
    name: str
    context: MeasurementContext

    def rate(self) -> Barrier:
        face, seen = self.area.face, self.area.field(self.depths.with_plate)
        size = checks.Honeycomb(face.width_mm, face.height_mm, face.depth_mm)
        for check in self._frame_checks(seen, size):
            noted = self._note(check, seen)
            if noted.failed:
                return self.barrier.with_measured({}, dict.fromkeys(_VALUES, noted.message), self.name)
        rated = self.area.field(self.depths.of_face).rated
        if not len(known(rated)):
            return self.barrier.with_measured({}, dict.fromkeys(_VALUES, self._holes(rated)), self.name)

        def cells(offset_mm: float) -> int:
            return largest_patch(rated - offset_mm >= face.bottomed_mm - _SINGLE_PRECISION_MM)

        origin = checks.origin(seen, size, self.depths.plate_mm, lambda offset: cells(offset) != cells(0))
        origin_check = self._note(origin.check, seen)
        counts = [cells(0), cells(origin.offset_mm)] if origin_check.failed else [cells(0)]
        if np.isnan(rated).any():  # what was scanned of a patch is there, whatever the holes hide
            bounds = {"bottoming_cells": ValueRange(Fraction(min(counts)))} if min(counts) else {}
            return self.barrier.with_measured(
                {}, dict.fromkeys(_VALUES, self._holes(rated)), self.name, bounds
            )
        deviation = {"sd_mm": (_deviation(rated), self.source)}
        if origin_check.failed:
            bounds = {"bottoming_cells": ValueRange(Fraction(min(counts)), Fraction(max(counts)))}
            return self.barrier.with_measured(
                deviation, {"bottoming_cells": origin_check.message}, self.name, bounds
            )
        return self.barrier.with_measured(
            {**deviation, "bottoming_cells": (counts[0], self.source)}, {}, self.name
        )

    def _frame_checks(self, seen: DepthField, size: checks.Honeycomb) -> Iterator[Check]:
        """Those on which both values rest. Each makes sense only if the ones before it did not fail."""
        if self.depths.alignment:
            yield self.depths.alignment
        if self.depths.points is not None:
            yield checks.outline(self.depths.points, seen, size)
        if len(known(seen.rated)):
            yield checks.crush(seen, size)
            yield checks.direction(seen, size)
            yield checks.sides(seen)

    def _note(self, check: Check, seen: DepthField) -> Check:
        noted = self.context.evidence.note(replace(check, recording=self.name), self.barrier, "barrier")
        scanned = ~np.isnan(seen.profile)
        if noted.failed and scanned.any():
            profile = Series(np.array(self.area.face.ys_mm)[scanned], seen.profile[scanned])
            title = Text("mpdb.depth_profile", id=check.id)
            self.context.figures.append(Chart(FAILED_CHECKS, title, "mm", "mm", (profile,)))
        return noted

    def _holes(self, rated: Array) -> Text:
        face, holes = self.area.face, np.argwhere(np.isnan(rated))
        ys = (face.ys_mm if self.area.drive == "left" else face.ys_mm[::-1])[self.area.columns]
        zs = face.zs_mm[self.area.rows]
        spots = [f"({ys[column]:.0f}, {zs[row]:.0f})" for row, column in holes[:_HOLES_NAMED]]
        return Text("mpdb.holes", file=self.source.place, count=len(holes), spots=spots)


def _deviation(rated: Array) -> Fraction:
    """§4.2.1.3: the standard deviation of a sample. In whole numbers, so that it is exact at a limit."""
    steps = [round(depth * _STEPS_PER_MM) for depth in rated.ravel().tolist()]
    count = len(steps)
    squares = count * sum(step**2 for step in steps) - sum(steps) ** 2
    return root(Fraction(squares, count * (count - 1))) / _STEPS_PER_MM


def _depth_map(depths: Array, area: RatedArea) -> DepthMap:
    face, group = area.face, Text("item.structure_compatibility")
    legend = Text("mpdb.depth_legend", depth=face.bottomed_mm)
    picture, frame = depths[::-1, ::-1], area.as_seen_from_the_car()
    return DepthMap(group, Text("mpdb.depth_map"), picture, frame, face.depth_mm, face.bottomed_mm, legend)

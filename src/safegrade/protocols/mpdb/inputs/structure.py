"""The blocks of the occupant compartment and of the barrier."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from safegrade.core.bands import Bands
from safegrade.core.text import Text
from safegrade.files.assessment import common
from safegrade.files.assessment.compounds import Checklist, block
from safegrade.files.assessment.field_types import PATH, Count, Number, count, peak
from safegrade.files.assessment.schema import Record, RuledType, entry
from safegrade.protocols.mpdb import sensors
from safegrade.protocols.mpdb.inputs.depth_grid import DepthGrid
from safegrade.protocols.mpdb.inputs.dummies import DISPLACEMENT
from safegrade.protocols.mpdb.inputs.measured import ExplainedBands, Hint, Measured, channel_map
from safegrade.protocols.mpdb.inputs.scan_points import ScanPoint, ScanPoints
from safegrade.protocols.mpdb.rules import (
    STRUCTURE_FINDINGS,
    BarrierCriterion,
    IntrusionPoint,
    Rules,
    StructureFinding,
)

if TYPE_CHECKING:
    from safegrade.core.arrays import Array


class Intrusion(Record):
    """How far one point moved: the value to rate, or its three parts."""

    value_cm: Fraction | None = entry(DISPLACEMENT)
    x_cm: Fraction | None = entry(DISPLACEMENT, hint=Text("hint.intrusion_x"))
    y_cm: Fraction | None = entry(DISPLACEMENT)
    z_cm: Fraction | None = entry(DISPLACEMENT)


def _point(name: IntrusionPoint) -> Intrusion:
    return block(Intrusion, "value_cm", hint=Hint(lambda rules: rules.structure.points[name].bands))


class Structure(common.Vouched):
    """The occupant compartment, on the driver's side."""

    footrest: Intrusion = _point("footrest")
    toepan_left: Intrusion = _point("toepan_left")
    toepan_centre: Intrusion = _point("toepan_centre")
    toepan_right: Intrusion = _point("toepan_right")
    brake_pedal: Intrusion = _point("brake_pedal")
    dash_left: Intrusion = _point("dash_left")
    dash_right: Intrusion = _point("dash_right")
    ab_pillar: Intrusion = _point("ab_pillar")
    findings: Mapping[StructureFinding, bool] = entry(Checklist(STRUCTURE_FINDINGS), common.NO_ANSWERS)

    def point(self, name: IntrusionPoint) -> Intrusion:
        point: Intrusion = vars(self)[name]
        return point


def _limits(name: BarrierCriterion) -> Hint:
    return Hint(lambda rules: rules.compatibility.criteria[name].bands)


def _cells(rules: Rules) -> Count:
    return count(rules.compatibility.face.rows * rules.compatibility.face.columns)


def _cells_hint(rules: Rules) -> Bands:
    bands, face = rules.compatibility.criteria["bottoming_cells"].bands, rules.compatibility.face
    return ExplainedBands(bands.labels, bands.edges, explanation=Text("hint.cells", depth=face.bottomed_mm))


def _depth_grid(rules: Rules) -> DepthGrid:
    return DepthGrid(rules.compatibility.face.rows, rules.compatibility.face.columns)


def _grid_hint(rules: Rules) -> Text:
    return Text("hint.grid", rows=rules.compatibility.face.rows, columns=rules.compatibility.face.columns)


class Barrier(Measured):
    """The barrier's face after the crash, and the trolley."""

    SYNONYMS: ClassVar = {"bottoming_cells": ("达到 630 mm 的连续单元数", "Connected cells at 630 mm")}

    sd_mm: Fraction | None = entry(Number("mm", 0, 800), hint=_limits("sd_mm"))
    bottoming_cells: int | None = entry(RuledType(_cells), hint=Hint(_cells_hint))
    olc_g: Fraction | None = entry(peak("g", 300), hint=_limits("olc_g"))
    scan: Path | None = entry(PATH, hint=Text("hint.scan"))
    scan_points: tuple[ScanPoint, ...] = entry(ScanPoints(ScanPoint), (), hint=Text("hint.scan_points"))
    grid: Array | None = entry(RuledType(_depth_grid), hint=Hint(_grid_hint))
    channels: Mapping[str, str] = channel_map(sensors.TROLLEY)
    speed_kmh: Fraction | None = entry(Number("km/h", 5, 150), label="field.trolley_speed")

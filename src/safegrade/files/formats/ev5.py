"""NHTSA's EV5 export with its ASCII curves. Dummy channels are given their ISO-MME codes."""

import re
from functools import partial
from typing import NamedTuple

import numpy as np

from safegrade.core.arrays import EMPTY, Array
from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.formats import remarks, units
from safegrade.files.formats.bundle import Bundle
from safegrade.files.formats.plain_numbers import plain_numbers
from safegrade.files.formats.recording import Channel, Recording, Samples, Status, numbers

# EV5 location -> ISO main location and its first two fine locations. Labs differ, so some have several.
_LOCATIONS = {
    location: iso
    for iso, locations in {
        "HEAD0000": "HDCG",
        "NECKUP00": "NEKU",
        "NECKLO00": "NEKL",
        "CHST0000": "CHST",
        "CHSTLEUP": "CHLU",
        "CHSTRIUP": "CHRU",
        "CHSTLELO": "CHLL",
        "CHSTRILO": "CHRL",
        "ABDOLE00": "ABDL",
        "ABDORI00": "ABDR",
        "ACTBLE00": "PVAL",
        "ACTBRI00": "PVAR",
        "PELV0000": "PVCN",
        "FEMRLE00": "FMRL",
        "FEMRRI00": "FMRR",
        "KNSLLE00": "KNEL",
        "KNSLRI00": "KNER",
        "TIBILEUP": "TBLU",
        "TIBILELO": "TBLL",
        "TIBIRIUP": "TBRU",
        "TIBIRILO": "TBRL",
        "FOOTLE00": "FTLR FOTL",
        "FOOTRI00": "FTRR FOTR",
        "SEBE0000": "SHBT SHBE",
    }.items()
    for location in locations.split()
}
_POSITIONS = {"01": "1", "02": "3", "03": "6", "04": "4"}
_DIMENSIONS = {"m/s2": "AC", "N": "FO", "Nm": "MO", "m": "DS", "deg/s": "AV", "deg": "AN"}
_SENSORS = {"AC": "AC", "LC": "FO", "DS": "DS", "AV": "AV", "AD": "AN"}
_STATUS: dict[str, Status] = {
    "AM": "ok",
    "CM": "ok",
    "": "ok",
    "CF": "failed",
    "NO": "failed",
    "MN": "failed",
}
_CALCULATED = ("OT", "CA")  # sensor types
_LINKAGES = ("CHLU", "CHRU", "CHLL", "CHRL", "ABDL", "ABDR")  # a THOR's ribs and abdomen
_COLUMNS = 19  # and then the comment


class _Curve(NamedTuple):
    """One row of the instrumentation, in upper case but for the unit and the comment."""

    vehicle: str
    number: int
    sensor: str
    seat: str
    location: str
    axis: str
    time_unit: str
    unit: str
    first_point: str
    last_point: str
    status: str
    is_redundant: bool
    comment: str

    @property
    def spot(self) -> tuple[str, str, str]:
        return self.vehicle, self.seat, self.location


def read(bundle: Bundle, index: str) -> Recording:
    sections: dict[str, list[list[str]]] = {}
    rows: list[list[str]] = []
    for line in bundle.text(index).split("\n"):
        if title := re.fullmatch(r"-{3,} *(\w+) *-{3,}", line.strip()):
            rows = sections.setdefault(title[1].upper(), [])
        elif "|" in line:
            rows.append([cell.strip() for cell in line.split("|")])
    if not sections.get("INSTRUMENTATION"):
        raise refusal(Text("error.not_ev5"), bundle.at(index))
    dummies = {(row[0], row[1].zfill(2)): _dummy(row) for row in sections.get("OCCUPANT", []) if len(row) > 8}
    curves = [_curve(row, bundle, index) for row in sections["INSTRUMENTATION"]]
    paths = bundle.numbered(index.rpartition(".")[0])
    recording = Recording(bundle.place, "EV5", facts=_facts(sections.get("TEST", [])))
    for curve, code in zip(curves, _codes(curves, dummies), strict=True):
        number, path = curve.number, paths.get(curve.number)
        name = f"{number:03d} {curve.location} {curve.axis}"
        aliases = (str(number), f"{number:03d}", curve.comment, (path or "").rpartition("/")[2])
        load = partial(_load, bundle, path, curve)
        recording.channels.append(Channel(name, load, code, aliases, redundant=curve.is_redundant))
    return recording


def _facts(rows: list[list[str]]) -> dict[str, str]:
    columns = {"title": 1, "number": 6, "comments": 19}
    return {name: row[n] for row in rows[:1] for name, n in columns.items() if n < len(row) and row[n]}


def _curve(row: list[str], bundle: Bundle, index: str) -> _Curve:
    if len(row) < _COLUMNS or not row[1].isdecimal():
        raise refusal(Text("error.ev5_row", row="|".join(row[:6])), bundle.at(index))
    vehicle, number, sensor, seat, location, axis = (cell.upper() for cell in row[:6])
    return _Curve(
        vehicle,
        int(number),
        sensor,
        seat.zfill(2),
        location,
        axis,
        time_unit=row[6],
        unit=row[7],
        first_point=row[14],
        last_point=row[15],
        status=row[17].upper(),
        is_redundant=row[18].upper() == "R",
        comment=" ".join(row[_COLUMNS:]),
    )


def _dummy(row: list[str]) -> str:
    kind, size = row[2].upper(), row[8].lstrip("0")
    if kind in ("H3", "HT"):
        return {"50": kind, "5": "HF", "95": "HM"}.get(size, "??")
    return kind if len(kind) == 2 else "??"


def _codes(curves: list[_Curve], dummies: dict[tuple[str, str], str]) -> list[str]:
    """A calculated curve has a code only where no measured one has the same."""
    measured = [each for each in curves if each.sensor not in _CALCULATED]
    with_angles = {each.spot for each in measured if each.sensor == "AD"}
    with_three_axes = {each.spot for each in measured if each.sensor == "DS" and each.axis[:1] in ("Y", "Z")}
    codes = {each: _code(each, dummies, with_angles - with_three_axes) for each in curves}
    taken = {codes[each] for each in measured}
    return ["" if each.sensor in _CALCULATED and codes[each] in taken else codes[each] for each in curves]


def _code(curve: _Curve, dummies: dict[tuple[str, str], str], linkages: set[tuple[str, str, str]]) -> str:
    """At `linkages` a length is measured beside angles, so it is no deflection along an axis."""
    if curve.location not in _LOCATIONS or curve.seat not in _POSITIONS or len(curve.vehicle) != 1:
        return ""
    location = _LOCATIONS[curve.location]
    by_unit = (code for wanted, code in _DIMENSIONS.items() if units.factor(curve.unit, wanted))
    dimension = next(by_unit, _SENSORS.get(curve.sensor, "??"))
    is_belt = location.startswith("SEBE")
    direction = curve.axis[0] if curve.axis[:1] in ("X", "Y", "Z") and not is_belt else "0"
    if curve.sensor == "DS" and curve.location in _LINKAGES and curve.spot in linkages:
        dimension, direction = "DC", "0"
    elif dimension == "DS" and direction == "0" and curve.axis != "RS":  # RS is a resultant
        direction = "X"
    dummy = "B3" if is_belt else dummies.get((curve.vehicle, curve.seat), "??")
    return f"{curve.vehicle}{_POSITIONS[curve.seat]}{location}{dummy}{dimension}{direction}P"


def _load(bundle: Bundle, path: str | None, curve: _Curve) -> Samples:
    status = _STATUS.get(curve.status, "questionable")
    if remarks.says_invalid(curve.comment):  # some labs file these as questionable
        status = "failed"
    remark = f"{curve.status} {curve.comment}".strip()
    if path is None:
        return Samples(EMPTY, EMPTY, curve.unit, status, remark)
    time, values = _pairs(bundle.text(path).strip())
    factor = units.factor(curve.time_unit, "s")
    if factor is None:
        raise refusal(Text("error.time_unit", name=curve.number), bundle.at(path))
    first, last = numbers([curve.first_point, curve.last_point])
    declared = None if np.isnan(last - first) else int(last - first)  # labs differ on whether the last counts
    return Samples(time * float(factor), values, curve.unit, status, remark, declared)


def _pairs(text: str) -> tuple[Array, Array]:
    """A time and a value from each line."""
    plain = plain_numbers(text, 2, "\t")
    if plain is not None:
        return plain[:, 0].copy(), plain[:, 1].copy()
    cells = text.split()
    if len(cells) != 2 * (text.count("\n") + 1):
        lines = (re.split(r"[\s,;]+", line.strip()) for line in text.split("\n") if line.strip())
        cells = [cell for line in lines for cell in [*line, ""][:2]]
    return numbers(cells[::2]), numbers(cells[1::2])

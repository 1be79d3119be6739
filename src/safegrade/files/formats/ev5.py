"""NHTSA's EV5 export with its ASCII curves. Dummy channels are given their ISO-MME codes."""

import re
from functools import partial

import numpy as np

from safegrade.core.arrays import EMPTY
from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.formats import units
from safegrade.files.formats.bundle import Bundle
from safegrade.files.formats.recording import Channel, Recording, Samples, Status, numbers

# EV5 location -> ISO main location and its first two fine locations. Labs differ, so some have several.
_LOCATIONS = {
    location: iso
    for iso, locations in {
        "HEAD0000": "HDCG",
        "NECKUP00": "NEKU",
        "NECKLO00": "NEKL",
        "CHST0000": "CHST",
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
_COLUMNS = 19  # and then the comment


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
    paths = bundle.numbered(index.rpartition(".")[0])
    recording = Recording(bundle.place, "EV5")
    for row in sections["INSTRUMENTATION"]:
        if len(row) < _COLUMNS or not row[1].isdecimal():
            raise refusal(Text("error.ev5_row", row="|".join(row[:6])), bundle.at(index))
        number, comment = int(row[1]), " ".join(row[_COLUMNS:])
        name = f"{number:03d} {row[4]} {row[5]}"
        code = _code([cell.upper() for cell in row], dummies)
        load = partial(_load, bundle, paths.get(number), row, comment)
        aliases = (str(number), f"{number:03d}", comment, paths.get(number, "").rpartition("/")[2])
        recording.channels.append(Channel(name, load, code, aliases, redundant=row[18].upper() == "R"))
    return recording


def _dummy(row: list[str]) -> str:
    kind, size = row[2].upper(), row[8].lstrip("0")
    if kind in ("H3", "HT"):
        return {"50": kind, "5": "HF", "95": "HM"}.get(size, "??")
    return kind if len(kind) == 2 else "??"


def _code(row: list[str], dummies: dict[tuple[str, str], str]) -> str:
    vehicle, _, sensor, seat, location, axis, _, unit = row[:8]
    seat = seat.zfill(2)
    if location not in _LOCATIONS or seat not in _POSITIONS or len(vehicle) != 1:
        return ""
    by_unit = (code for wanted, code in _DIMENSIONS.items() if units.factor(unit, wanted))
    dimension = next(by_unit, _SENSORS.get(sensor, "??"))
    belt = _LOCATIONS[location].startswith("SEBE")
    direction = axis[0] if axis[:1] in ("X", "Y", "Z") and not belt else "0"
    if direction == "0" and dimension == "DS":
        direction = "X"
    dummy = "B3" if belt else dummies.get((vehicle, seat), "??")
    return f"{vehicle}{_POSITIONS[seat]}{_LOCATIONS[location]}{dummy}{dimension}{direction}P"


def _load(bundle: Bundle, path: str | None, row: list[str], comment: str) -> Samples:
    status = _STATUS.get(row[17].upper(), "questionable")
    if re.search(r"no valid data|channel failed", comment, re.I):  # some labs file these as questionable
        status = "failed"
    remark = f"{row[17]} {comment}".strip()
    if path is None:
        return Samples(EMPTY, EMPTY, row[7], status, remark)
    text = bundle.text(path).strip()
    cells = text.split()
    if len(cells) != 2 * (text.count("\n") + 1):
        lines = (re.split(r"[\s,;]+", line.strip()) for line in text.split("\n") if line.strip())
        cells = [cell for line in lines for cell in [*line, ""][:2]]
    factor = units.factor(row[6], "s")
    if factor is None:
        raise refusal(Text("error.time_unit", name=row[1]), bundle.at(path))
    first, last = numbers(row[14:16])
    declared = (
        None if np.isnan(last - first) else int(last - first)
    )  # labs differ on whether the last point counts
    return Samples(
        numbers(cells[::2]) * float(factor), numbers(cells[1::2]), row[7], status, remark, declared
    )

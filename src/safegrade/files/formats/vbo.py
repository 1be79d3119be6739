"""Racelogic VBOX text logs (.vbo)."""

import re
from functools import partial

import numpy as np

from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text
from safegrade.files.formats import states, times, units
from safegrade.files.formats.headers import facts_in
from safegrade.files.formats.recording import Channel, Recording, Samples, number_repeats, numbers
from safegrade.files.formats.text import fold

# The logger's own channels, which come first and which [channel units] usually leaves out.
_STANDARD = {
    **dict.fromkeys(("sats", "velocity", "solutiontype", "avifileindex", "avitime", "event1", "dgps"), ""),
    **dict.fromkeys(("glonasssats", "gpssats", "imukalmanfilterstatus", "velocityquality"), ""),
    **{"time": "s", "lat": "arcmin", "long": "arcmin", "heading": "deg", "height": "m"},
    **{"vertvel": "m/s", "tsample": "s", "longacc": "g", "latacc": "g"},
}
_TARGET = re.compile(r"(range|lngrsv|latrsv|relspd|spd|t2csv)(?:tg|st)\d")
_TARGET_UNITS = {"range": "m", "lngrsv": "m", "latrsv": "m", "relspd": "km/h", "spd": "km/h", "t2csv": "s"}
SPEED_ALIAS = "VBOX velocity"


def read(text: str, place: Place) -> Recording:
    parts = re.split(r"^[ \t]*\[([A-Za-z ]+)\][ \t]*$", text, flags=re.M)
    sections = {fold(title): body.strip("\n") for title, body in zip(parts[1::2], parts[2::2], strict=True)}
    names = sections.get("columnnames", "").split()
    keys = [fold(name) for name in names]
    if "time" not in keys or "data" not in sections:
        raise refusal(Text("error.not_vbo"), place)
    lines = [line.split() for line in sections["data"].split("\n") if line.strip()]
    rows = [line for line in lines if len(line) == len(names)]  # a damaged line is a dropout
    if not rows or 2 * len(rows) < len(lines):
        raise refusal(Text("error.vbo_columns", count=len(names)), place)
    stamps = times.from_hhmmss(numbers([row[keys.index("time")] for row in rows]))
    time = stamps.seconds
    timed = ~np.isnan(time)
    found = [
        unit or units.split_unit(name)[1] for name, unit in zip(names, _units(keys, sections), strict=True)
    ]

    def load(column: int) -> Samples:
        cells = [row[column] for row in rows]
        values, labels = (time, {}) if keys[column] == "time" else states.from_texts(cells, found[column])
        return Samples(time[timed], values[timed], found[column], labels=labels)

    remarks = [[line] for key in ("comments", "visitdata") for line in sections.get(key, "").split("\n")]
    recording = Recording(place, "VBOX", facts=facts_in(remarks), clock=stamps.clock)
    for column, name in enumerate(number_repeats(names)):
        aliases = (SPEED_ALIAS,) if keys[column] == "velocity" and name == names[column] else ()
        recording.channels.append(Channel(name, partial(load, column), aliases=(names[column], *aliases)))
    return recording


def _units(keys: list[str], sections: dict[str, str]) -> list[str]:
    """Each column's unit: from [channel units] where that list can be lined up, else the format's own."""
    listed = [line.strip() for line in sections.get("channelunits", "").split("\n")]
    if len(listed) == 1:
        listed = listed[0].split()
    skipped = len(keys) - len(listed)
    if skipped < 0 or not all(key in _STANDARD for key in keys[:skipped]):
        listed, skipped = [], len(keys)
    header = [line.split() for line in sections.get("header", "").split("\n")]
    speed = next((line[-1] for line in header if len(line) == 2 and fold(line[0]) == "velocity"), "km/h")
    found = []
    for key, unit in zip(keys, [""] * skipped + listed, strict=True):
        target = _TARGET.fullmatch(key)
        own = speed if key == "velocity" else _TARGET_UNITS[target[1]] if target else _STANDARD.get(key, "")
        fits = key != "time" and (not own or units.factor(unit, own))
        found.append(unit if fits and units.spelling(unit) not in units.NO_UNIT else own)
    return found

"""What LS-DYNA's components are: their units, and their ISO-MME codes where a title gives one."""

import re
from functools import lru_cache

from safegrade.files.formats.recording import iso_code
from safegrade.files.formats.solver_units import UnitSystem

_UNITS = {
    r"r[xyz]_displacement": "rad",
    r"r[xyz]_velocity": "rad/{time}",
    r"r[xyz]_acceleration": "rad/{time}2",
    r"[xyz]_velocity": "{length}/{time}",
    r"[xyz]_acceleration": "{length}/{time}2",
    r"([xyz]_)?displacement|[xyz]_(coordinate|centroid)|belt_length|ring_slip|retractor_pull_out": "{length}",
    r"\w+_force|axial|shear_[st]": "{force}",
    r"\w+_moment(_total)?|moment_[st]|torsion": "{force}*{length}",
    r"\w+_degrees": "deg",
}
_NODE = {"DS": "{}_displacement", "VE": "{}_velocity", "AC": "{}_acceleration"}
_NODE |= {"AN": "r{}_displacement", "AV": "r{}_velocity", "AA": "r{}_acceleration"}
_LOAD = {"FO": "{}_force", "MO": "{}_moment"}
_BEAM = {"FOX": "axial", "FOY": "shear_s", "FOZ": "shear_t"}
_BEAM |= {"MOX": "torsion", "MOY": "moment_s", "MOZ": "moment_t"}
_SINGLE = {
    ("deforc", "DS"): "displacement",
    ("deforc", "AN"): "displacement",
    ("sbtout", "FO"): "belt_force",
}
_UNFILTERED = "0"


@lru_cache(maxsize=1024)
def unit_pattern(component: str, is_rotational: bool = False) -> str | None:
    """None for what is no channel, such as a cycle count. A torsion spring turns where others stretch."""
    pattern = next((unit for names, unit in _UNITS.items() if re.fullmatch(names, component)), None)
    if is_rotational and pattern:
        return {"{length}": "rad", "{force}": "{force}*{length}"}.get(pattern, pattern)
    return pattern


def unit_in(pattern: str, system: UnitSystem) -> str:
    return pattern.format(length=system.length, time=system.time, force=system.force)


def code_in(title: str) -> str:
    """The ISO-MME code that a title starts with, to its direction; 0 where it leaves that out."""
    word = re.split(r"[\s_/:,;-]", title.strip())[0]
    return iso_code(word.ljust(16, "0"))[:15] if len(word) >= 14 else ""


def coded_components(database: str, code: str) -> list[tuple[str, str]]:
    """The components that an entity with this code gives, each with its own code."""
    sensor, dimension, direction = code[:12], code[12:14], code[14]
    found: list[tuple[str, str]] = []
    if (database, dimension) in _SINGLE:
        found = [(_SINGLE[database, dimension], dimension + direction)]
    elif database.startswith("nodout") and dimension in _NODE:
        found = [(_NODE[dimension].format(axis), dimension + axis.upper()) for axis in "xyz"]
    elif database == "secforc" and code[2:6] == "SEBE":
        found = [("total_force", dimension + direction)]
    elif database in ("secforc", "jntforc") and dimension in _LOAD:
        found = [(name.format(axis), kind + axis.upper()) for kind, name in _LOAD.items() for axis in "xyz"]
    elif database == "elout" and dimension + direction in ("FOY", "FOZ"):
        # The beam may as well lie along that direction, so both are offered and the user must choose.
        found = [(component, dimension + direction) for component in ("axial", _BEAM[dimension + direction])]
    elif database == "elout" and dimension in _LOAD:
        found = [(component, ending) for ending, component in _BEAM.items()]
    return [(component, sensor + ending + _UNFILTERED) for component, ending in found]

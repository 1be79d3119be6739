"""LS-DYNA's databases behind one face, from a binout or from the text files nodout and secforc."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from typing import Protocol

import numpy as np

from safegrade.core.arrays import EMPTY, Array
from safegrade.core.frozen import frozen
from safegrade.files.formats.lsda import LsdaFile, Opener, States, Variable
from safegrade.files.formats.text import decode_name

_LEGEND_WIDTH = 80
_FIELD_WIDTH = 12
_ID_LISTS = {"belt": "belt_ids", "ring": "slipring_ids", "retractor": "retractor_ids"}  # of sbtout
_NUMBER = re.compile(rb"([-+]?\d*\.\d+)(?:[ED]([-+]\d+)|([-+]\d{3})(?![\d.]))?|NaN|Inf|\*+", re.I)


@frozen
class History:
    time: Array
    values: Array


class Database(Protocol):
    """An entity is a node, section, element or contact, called by its id."""

    name: str

    def components(self) -> Sequence[str]: ...
    def ids(self, component: str) -> Sequence[str]: ...
    def titles(self) -> dict[str, str]: ...
    def history(self, id: str, component: str) -> History: ...
    def is_rotational(self, id: str) -> bool: ...


class BinaryDatabase:
    """One database in one file of a binout."""

    def __init__(self, file: LsdaFile, name: str) -> None:
        self.name, self._file, self._directory = name, file, file.directories[name]
        self._states = [each for each in self._directory.states if "time" in each.variables]
        self._times: dict[int, Array] = {}
        self._ids = cache(self._read_ids)

    def components(self) -> list[str]:
        return list(dict.fromkeys(name for states in self._states for name in states.variables))

    def _ids_in(self, states: States, component: str) -> list[str]:
        key = _ID_LISTS.get(component.partition("_")[0], "ids")
        if key in states.variables:
            return self._ids(states.variables[key], states.starts[0], None)
        ids = states.metadata.get(key) or states.metadata.get("ids")
        return self._ids(ids, 0, states.metadata.get("side")) if ids else []

    def _read_ids(self, ids: Variable, start: int, sides: Variable | None) -> list[str]:
        """A contact is listed once for each side. Its second side (SURFB) gets a b."""
        found = [str(int(each)) for each in self._file.whole(ids, start).tolist()]
        if sides is None or sides.count != ids.count:
            return found
        return [
            id + "b" if side == 1 else id for id, side in zip(found, self._file.whole(sides), strict=True)
        ]

    def ids(self, component: str) -> list[str]:
        having = [states for states in self._states if component in states.variables]
        return self._ids_in(having[0], component) if having else []

    def titles(self) -> dict[str, str]:
        metadata = self._directory.metadata
        listed = metadata.get("legend_ids") or metadata.get("ids")
        if listed is None or "legend" not in metadata:
            return {}
        text = self._file.whole(metadata["legend"]).tobytes()
        ids = self._ids(listed, 0, None)
        width = len(text) // len(ids) if ids and len(text) % len(ids) == 0 else _LEGEND_WIDTH
        lines = (text[n * width : (n + 1) * width].strip(b" \0") for n in range(len(ids)))
        return {id: decode_name(line) for id, line in zip(ids, lines, strict=True) if line}

    def title(self) -> str:
        title = self._directory.metadata.get("title")
        return decode_name(self._file.whole(title).tobytes().strip(b" \0")) if title else ""

    def is_rotational(self, id: str) -> bool:
        flags, ids = self._directory.metadata.get("irot"), self.ids("displacement")
        return bool(flags and id in ids[: flags.count] and self._file.whole(flags)[ids.index(id)])

    def history(self, id: str, component: str) -> History:
        """An element that was deleted on the way has NaN from then on."""
        times, values = [EMPTY], [EMPTY]
        for number, states in enumerate(self._states):
            ids, variable = self._ids_in(states, component), states.variables.get(component)
            if number not in self._times:
                self._times[number] = self._file.history(states, "time", 0)
            times.append(self._times[number])
            if variable and variable.count == len(ids) and id in ids:
                values.append(self._file.history(states, component, ids.index(id)))
            else:
                values.append(np.full(len(states.starts), np.nan))
        return History(np.concatenate(times), np.concatenate(values))


def _numbers(line: bytes) -> list[float]:
    """Fortran's numbers may touch, lose the E of a long exponent, or overflow into stars."""
    return [
        float(digits + b"e" + (exponent or long_exponent or b"0")) if digits else np.nan
        for digits, exponent, long_exponent in _NUMBER.findall(line)
    ]


def _field(text: bytes, column: int, count: int) -> float:
    """One of `count` numbers; NaN if the text has another count. In the usual width it is simply cut out."""
    indent = len(text) - count * _FIELD_WIDTH
    try:
        if count == 1:
            return float(text)
        if indent >= 0 and not text[:indent].strip():
            return float(text[indent + column * _FIELD_WIDTH :][:_FIELD_WIDTH])
    except ValueError:
        pass
    found = _numbers(text)
    return found[column] if len(found) == count else np.nan


def _leading_id(line: bytes) -> str | None:
    match = re.match(rb" *(\d+)(?![\d.])", line)
    return match and match[1].decode()


class _TextDatabase:
    """The file is passed through once for each entity that is needed, and never held whole."""

    name: str
    _START: bytes  # what the first line after the legend holds

    def __init__(self, opener: Opener) -> None:
        self._open = opener
        self._titles: dict[str, str] = {}
        self._ids: list[str] = []
        with opener() as file:
            self.title = decode_name(file.readline(200)).strip()
            for line in file:
                if self._START in line:
                    self._ids = list(self._first_ids(file))
                    break
                id = _leading_id(line)
                if id and (title := line.strip()[len(id) :].strip()):
                    self._titles[id] = decode_name(title)

    def _first_ids(self, lines: Iterator[bytes]) -> Iterator[str]:
        raise NotImplementedError

    def ids(self, component: str) -> list[str]:
        return self._ids

    def titles(self) -> dict[str, str]:
        return self._titles

    def is_rotational(self, id: str) -> bool:
        return False


class Nodout(_TextDatabase):
    name = "nodout"
    _START = b"nodal point"
    _MOTIONS = ("displacement", "velocity", "acceleration")
    _LINEAR = tuple(f"{axis}_{kind}" for kind in (*_MOTIONS, "coordinate") for axis in "xyz")
    _ANGULAR = tuple(f"r{axis}_{kind}" for kind in _MOTIONS for axis in "xyz")

    def __init__(self, opener: Opener) -> None:
        super().__init__(opener)
        self._lines = cache(self._read_lines)

    def _first_ids(self, lines: Iterator[bytes]) -> Iterator[str]:
        for line in lines:
            if b"at time" in line:
                return
            if id := _leading_id(line):
                yield id

    def components(self) -> tuple[str, ...]:
        return self._LINEAR + self._ANGULAR

    def history(self, id: str, component: str) -> History:
        names = self._LINEAR if component in self._LINEAR else self._ANGULAR
        time, lines = self._lines(id, names)
        column = names.index(component)
        return History(time, np.array([_field(line, column, len(names)) for line in lines], float))

    def _read_lines(self, id: str, names: tuple[str, ...]) -> tuple[Array, list[bytes]]:
        """The times, and what follows the node's id at each."""
        own = re.compile(rb" *%b(?![\d.])(.*\S)" % id.encode())
        heading = b"x-disp" if names is self._LINEAR else b"x-rot"
        times, lines = [], []
        above, is_wanted = b"", False
        with self._open() as file:
            for line in filter(bytes.strip, file):
                if line[1:2] == b"n":  # "n o d a l … ( at time 1.0E-01 )", then "nodal point  x-disp …"
                    is_wanted = heading in line
                    above = above if is_wanted else line
                elif line.startswith(b"{"):  # a restart repeats the legend
                    is_wanted = False
                elif is_wanted and (match := own.match(line)):
                    times.append(_field(above.rpartition(b"time")[2].rstrip(b" )\r\n"), 0, 1))
                    lines.append(match[1])
        return np.array(times, float), lines


class Secforc(_TextDatabase):
    name = "secforc"
    _START = b"line#3"
    _COMPONENTS = (
        *("x_force", "y_force", "z_force", "total_force", "x_moment", "y_moment", "z_moment", "total_moment"),
        *("x_centroid", "y_centroid", "z_centroid", "area"),
    )

    def __init__(self, opener: Opener) -> None:
        super().__init__(opener)
        self._rows = cache(self._read_rows)

    def _first_ids(self, lines: Iterator[bytes]) -> Iterator[str]:
        seen = set()
        for id in filter(None, map(_leading_id, lines)):
            if id in seen:
                return
            seen.add(id)
            yield id

    def components(self) -> tuple[str, ...]:
        return self._COMPONENTS

    def history(self, id: str, component: str) -> History:
        rows = self._rows(id)
        return History(rows[:, 0], rows[:, 1 + self._COMPONENTS.index(component)])

    def _read_rows(self, id: str) -> Array:
        """A section takes three lines: its id, the time and the forces; the moments; the centroid."""
        own = re.compile(rb" *%b +[-\d]*\.\d" % id.encode())
        with self._open() as file:
            rows = [_numbers(line + b"".join(islice(file, 2))) for line in file if own.match(line)]
        width = 1 + len(self._COMPONENTS)
        return np.array([row for row in rows if len(row) == width], float).reshape(-1, width)

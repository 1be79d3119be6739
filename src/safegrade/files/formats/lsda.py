"""The container of LS-DYNA's binout: a stream of records that change directory or hold one array.

The records are walked, and the file's own tables of contents are skipped, so a file that a killed job left
unfinished is read up to where it ends. Only positions are kept, never the arrays.
"""

import io
import posixpath
import struct
from array import array
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, BinaryIO, Literal

import numpy as np
from numpy.typing import NDArray

from safegrade.core.arrays import Array
from safegrade.core.frozen import frozen

Opener = Callable[[], BinaryIO]
_CHANGE_DIRECTORY, _DATA, _LAST_COMMAND = 2, 3, 7
_TYPES = dict(enumerate(("i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8"), 1))
_LONGEST_PATH = 1024
_WINDOW_BYTES = 256 * 1024  # states that lie this close are read in one go
_UNSIGNED = {1: "B", 2: "H", 4: "I", 8: "Q"}


@frozen
class Variable:
    offset: int  # of its values: in the file for metadata, and from the start of a state for all others
    type: np.dtype[Any]
    count: int


@dataclass
class States:
    """States of a database that follow one another and are laid out alike."""

    variables: dict[str, Variable]
    metadata: dict[str, Variable]
    size: int
    last_record: tuple[int, bytes]  # where it starts and how, which shows that a state has this layout
    starts: "array[int]" = field(default_factory=lambda: array("q"))


@dataclass
class Directory:
    metadata: dict[str, Variable] = field(default_factory=dict)
    states: list[States] = field(default_factory=list)


def is_lsda(head: bytes) -> bool:
    """The header gives its own size, those of four fields, the byte order and the kind of float."""
    sizes = head[1:5]
    return len(head) >= 8 and head[0] == 8 and all(n in _UNSIGNED for n in sizes) and head[5] < 2


class LsdaFile:
    def __init__(self, opener: Opener) -> None:
        self._open = opener
        self.directories: dict[str, Directory] = {}  # such as "nodout" or "elout/beam"
        with opener() as file:
            self._size = file.seek(0, io.SEEK_END)
            file.seek(0)
            head = file.read(8)
            self.is_whole = is_lsda(head)
            if self.is_whole:
                self._type_size = head[4]
                self._head = struct.Struct(
                    ("<" if head[5] else ">") + _UNSIGNED[head[1]] + _UNSIGNED[head[3]]
                )
                self._order: Literal["little", "big"] = "little" if head[5] else "big"
                self.is_whole = self._walk(file, head[0])

    def _record(self, file: BinaryIO, position: int) -> tuple[int, int]:
        """The length and command of a record; the command is 0 if no whole record is there."""
        file.seek(position)
        try:
            length, command = self._head.unpack(file.read(self._head.size))
        except struct.error:
            return 0, 0
        is_whole = self._head.size <= length <= self._size - position and command <= _LAST_COMMAND
        return length, command if is_whole else 0

    def _walk(self, file: BinaryIO, position: int) -> bool:
        """Whether the records lead to the end of the file."""
        path = "/"
        while position < self._size:
            length, command = self._record(file, position)
            if not command:
                return False
            if command == _CHANGE_DIRECTORY:
                step = file.read(min(length - self._head.size, _LONGEST_PATH)).decode("latin-1")
                path = step if step.startswith("/") else posixpath.normpath(posixpath.join(path, step))
            elif command == _DATA:
                length = self._note_block(file, position, path)
            position += length
        return True

    def _note_block(self, file: BinaryIO, start: int, path: str) -> int:
        """Notes the arrays that follow one another from `start`, and returns their size."""
        name, _, leaf = path.strip("/").rpartition("/")
        directory = self.directories.get(name) or self.directories.setdefault(name, Directory())
        if leaf == "metadata":
            block = self._layout(file, start, 0, directory)
            if "ids" in block.variables and "ids" in directory.metadata:  # a restart with other entities
                directory.metadata = dict(directory.metadata)
            directory.metadata.update(block.variables)
            return block.size
        states = directory.states[-1] if directory.states else None
        if (
            states is None
            or states.metadata is not directory.metadata
            or not self._repeats(file, start, states)
        ):
            states = self._layout(file, start, start, directory)
            directory.states.append(states)
        states.starts.append(start)
        return states.size

    def _repeats(self, file: BinaryIO, start: int, states: States) -> bool:
        offset, head = states.last_record
        file.seek(start + offset)
        if start + states.size > self._size or file.read(len(head)) != head:
            return False
        return self._record(file, start + states.size)[1] != _DATA

    def _layout(self, file: BinaryIO, start: int, origin: int, directory: Directory) -> States:
        variables: dict[str, Variable] = {}
        position, last = start, (0, b"")
        while True:
            length, command = self._record(file, position)
            if command != _DATA:
                return States(variables, directory.metadata, position - start, last)
            code = _TYPES.get(int.from_bytes(file.read(self._type_size), self._order))
            name = file.read(int.from_bytes(file.read(1), "big")).decode("latin-1")
            head_size = file.tell() - position
            if code and head_size < length:
                type = np.dtype(code).newbyteorder(self._order)
                variables[name] = Variable(file.tell() - origin, type, (length - head_size) // type.itemsize)
            file.seek(position)
            last = (position - start, file.read(head_size))
            position += length

    def whole(self, variable: Variable, start: int = 0) -> NDArray[Any]:
        with self._open() as file:
            file.seek(start + variable.offset)
            return np.frombuffer(file.read(variable.count * variable.type.itemsize), variable.type)

    def history(self, states: States, name: str, index: int) -> Array:
        """One element of a variable in each of the states."""
        variable = states.variables[name]
        size = variable.type.itemsize
        positions = np.asarray(states.starts) + variable.offset + index * size
        found = []
        with self._open() as file:
            for near in np.split(positions, np.flatnonzero(np.diff(positions // _WINDOW_BYTES)) + 1):
                file.seek(near[0])
                window = np.frombuffer(file.read(near[-1] - near[0] + size), np.uint8)
                found.append(window[(near - near[0])[:, None] + np.arange(size)])
        return np.concatenate(found).view(variable.type).ravel().astype(float)

"""Every file is found and read here, so that it is size-checked, hashed and kept inside its bounds."""

import hashlib
import io
import os
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath
from typing import BinaryIO

from safegrade.core.errors import Place, refusal, system_cause
from safegrade.core.text import Text
from safegrade.files.formats import limits
from safegrade.files.formats.dyna_jobs import is_bulk
from safegrade.files.formats.text import decode_name


def is_clutter(name: str) -> bool:
    """Whether a file or folder is one that an operating system or Office leaves behind."""
    return name.startswith((".", "~$", "__MACOSX")) or name.lower() in ("thumbs.db", "desktop.ini")


def legible(path: str) -> str:
    """A zip from Chinese Windows that is unpacked elsewhere leaves its names in GBK."""
    if path.isprintable():
        return path
    return "/".join(
        name if name.isprintable() else decode_name(os.fsencode(name)) for name in path.split("/")
    )


class Files:
    """The files of one assessment. With `confine`, nothing outside that folder is touched."""

    def __init__(self, base: Path, confine: Path | None = None) -> None:
        self.base = base.resolve()
        self.confine = confine and confine.resolve()
        self.hashes: dict[str, str] = {}
        self.touched: set[Path] = set()
        self.walked: dict[Path, list[Path]] = {}
        self._places: dict[Path, Place] = {}

    def forget(self) -> None:
        """Starts the record of what was read afresh."""
        self.hashes, self.touched, self.walked = {}, set(), {}

    def name(self, path: Path) -> str:
        return legible(self._relative(path))

    def path_of(self, name: str) -> Path:
        """The file that has this `name`."""
        path = Path(os.path.normpath(self.base / name))
        return path if name.isascii() else _as_spelled(path) or path

    def _relative(self, path: Path) -> str:
        below = str(path).removeprefix(f"{self.base}{os.sep}")
        if below != str(path) and ".." not in below:  # nearly always, and far quicker to tell
            return below.replace(os.sep, "/")
        try:
            relative = Path(os.path.relpath(path, self.base)).as_posix()
        except ValueError:  # another drive
            return path.as_posix()
        return path.as_posix() if relative.startswith("../../") and not self.confine else relative

    def place(self, path: Path) -> Place:
        if path not in self._places:
            self._places[path] = Place(self.name(path))
        return self._places[path]

    def allows(self, path: Path) -> bool:
        return self.confine is None or path.resolve().is_relative_to(self.confine)

    def is_named(self, written: str) -> bool:
        """Whether the assessment has named this path so far."""
        wanted = os.path.normpath(self.base / written.replace("\\", "/"))
        return any(os.path.normpath(path) == wanted for path in self.touched)

    def locate(self, written: str) -> Path:
        """The existing file or folder that a path means, in Windows or POSIX style and in any letter case."""
        text = written.strip().strip("\"'“”").replace("\\", "/")
        if self.confine and (
            PureWindowsPath(text).anchor
            or not Path(os.path.normpath(self.base / text)).is_relative_to(self.confine)
        ):
            raise refusal(Text("error.outside", path=written))
        with suppress(OSError, ValueError):
            path = _as_spelled(self.base / text)
            if path and self.allows(path):
                self.touched.add(path)
                return path
        raise refusal(Text("error.no_file", path=written))

    @contextmanager
    def _opened(self, path: Path) -> Iterator[io.BufferedReader]:
        place = self.place(path)
        try:
            if not self.allows(path):
                raise refusal(Text("error.outside", path=place.file))
            if not path.is_file():
                raise refusal(
                    Text("error.not_a_file" if path.exists() else "error.no_file", path=place.file), place
                )
            with path.open("rb") as file:
                yield file
        except OSError as error:
            raise refusal(Text("error.unreadable", cause=system_cause(error)), place) from None
        self.touched.add(path)

    def head(self, path: Path, size: int) -> bytes:
        """The first bytes, to tell a format by."""
        with self._opened(path) as file:
            return file.read(size)

    def read(self, path: Path, most: int = limits.FILE_BYTES) -> bytes:
        with self._opened(path) as file:
            if os.fstat(file.fileno()).st_size > most:
                raise refusal(Text("error.too_big", limit=most // limits.MB), self.place(path))
            data = file.read()
        self.hashes[self.place(path).file] = hashlib.sha256(data).hexdigest()
        return data

    def stream(self, path: Path) -> Callable[[], BinaryIO]:
        """Hashes a file of any size piece by piece, and gives a way to open it."""
        with self._opened(path) as file:
            self.hashes[self.place(path).file] = hashlib.file_digest(file, "sha256").hexdigest()
        return lambda: path.open("rb")

    def beside(self, path: Path) -> list[str]:
        """The names in a file's folder."""
        try:
            return sorted(entry.name for entry in path.parent.iterdir() if not is_clutter(entry.name))
        except OSError as error:
            raise refusal(
                Text("error.unreadable", cause=system_cause(error)), self.place(path.parent)
            ) from None

    def walk(self, folder: Path) -> list[Path]:
        """All files below a folder."""
        found = []
        for path in self._below(folder, 0):
            found.append(path)
            if len(found) > limits.FILES:
                raise refusal(Text("error.too_many_files", limit=limits.FILES), self.place(folder))
        self.walked[folder] = sorted(found)
        return self.walked[folder]

    def _below(self, folder: Path, depth: int) -> Iterator[Path]:
        if depth > limits.FOLDER_DEPTH:
            raise refusal(Text("error.too_deep", limit=limits.FOLDER_DEPTH), self.place(folder))
        try:
            entries = [entry for entry in os.scandir(folder) if not is_clutter(entry.name)]
        except OSError as error:
            raise refusal(Text("error.unreadable", cause=system_cause(error)), self.place(folder)) from None
        for entry in entries:
            if entry.is_dir():
                yield from self._below(Path(entry.path), depth + 1)
            elif not is_bulk(entry.name):
                yield Path(entry.path)


def _as_spelled(path: Path) -> Path | None:
    if path.exists():
        return path
    parent = _as_spelled(path.parent) if path.parent != path and len(path.parts) < 100 else None
    if parent is None or not parent.is_dir():
        return None
    wanted = unicodedata.normalize("NFC", path.name).casefold()
    twins = [
        each
        for each in parent.iterdir()
        if unicodedata.normalize("NFC", legible(each.name)).casefold() == wanted
    ]
    return twins[0] if len(twins) == 1 else None

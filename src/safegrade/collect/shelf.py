"""The recordings of a folder, each read once."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from safegrade.core.errors import InputError
from safegrade.files.formats.files import Files
from safegrade.files.formats.limits import MB
from safegrade.files.formats.parts import parts_of
from safegrade.files.formats.recording import Recording
from safegrade.files.formats.recordings import open_recording
from safegrade.files.formats.solver_units import SolverUnits

_KEPT_BYTES = 400 * MB  # of files; those beyond are read again rather than fill the memory


class Shelf:
    """Keeps what was read, or why it could not be, for as long as the folder is worked on."""

    def __init__(self, folder: Path, confine: Path | None = None) -> None:
        self.files = Files(folder, confine)
        self.paths = self.files.walk(self.files.base)
        self.dbc: Sequence[Path] = [path for path in self.paths if path.suffix.lower() == ".dbc"]
        self._kept: dict[object, Recording | InputError] = {}
        self._bytes = 0

    def open(self, path: Path, time_name: str = "", solver_units: SolverUnits | None = None) -> Recording:
        request = (parts_of(path), time_name, solver_units)
        found = self._kept.get(request)
        if found is None:
            try:
                found = open_recording(path, self.files, time_name, dbc=self.dbc, solver_units=solver_units)
            except InputError as error:
                found = InputError(error.problems)  # without the frames that hold the file's content
            with suppress(OSError):
                self._bytes += path.stat().st_size
            if self._bytes <= _KEPT_BYTES:
                self._kept[request] = found
        if isinstance(found, InputError):
            raise InputError(found.problems)
        return found

"""Zip files, read within limits."""

import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text
from safegrade.files.formats import limits
from safegrade.files.formats.files import is_clutter
from safegrade.files.formats.text import decode

_UTF8_NAME = 0x800
_DAMAGE = (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError)


class Archive:
    def __init__(self, data: bytes, place: Place, most: int = limits.ZIP_UNPACKED_BYTES) -> None:
        self.place = place
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE:
            raise refusal(Text("error.bad_zip"), place) from None
        entries = self._zip.infolist()
        if len(entries) > limits.FILES:
            raise refusal(Text("error.too_many_files", limit=limits.FILES), place)
        unpacked = sum(entry.file_size for entry in entries)
        most = min(most, max(64 * limits.MB, len(data) * limits.ZIP_RATIO))
        if unpacked > most or any(entry.file_size > limits.FILE_BYTES for entry in entries):
            raise refusal(Text("error.zip_too_big", limit=min(most, limits.FILE_BYTES) // limits.MB), place)
        self.members = {
            self._name(entry): entry for entry in entries if not entry.filename.endswith(("/", "\\"))
        }

    def _name(self, entry: zipfile.ZipInfo) -> str:
        name = entry.filename
        if not entry.flag_bits & _UTF8_NAME and not name.isascii():
            name = decode(name.encode("cp437", "replace"), self.place)  # Chinese Windows writes GBK names
        path = PurePosixPath(name.replace("\\", "/"))
        if path.is_absolute() or ".." in path.parts or ":" in name or not path.parts:
            raise refusal(Text("error.outside", path=name), self.place)
        if len(path.parts) > limits.FOLDER_DEPTH:
            raise refusal(Text("error.too_deep", limit=limits.FOLDER_DEPTH), self.place)
        return str(path)

    def names(self) -> list[str]:
        return sorted(name for name in self.members if not any(map(is_clutter, name.split("/"))))

    def read(self, name: str) -> bytes:
        entry = self.members[name]
        try:
            with self._zip.open(entry) as member:
                return member.read(entry.file_size + 1)
        except _DAMAGE:
            raise refusal(Text("error.bad_zip"), Place(self.place.file, name)) from None

    def unpack(self, folder: Path) -> None:
        """Writes plain files only: a link in the archive never becomes a link."""
        for name in self.names():
            try:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(self.read(name))
            except OSError:
                raise refusal(Text("error.bad_zip"), Place(self.place.file, name)) from None

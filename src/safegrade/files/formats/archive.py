"""Zip files, read within limits."""

import io
import struct
import unicodedata
import zipfile
import zlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath

from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text
from safegrade.files.formats import limits
from safegrade.files.formats.files import is_clutter
from safegrade.files.formats.text import clip

_UTF8_NAME = 0x800
_UNICODE_PATH_FIELD = 0x7075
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
        self.members: dict[str, zipfile.ZipInfo] = {}
        taken = set()
        for entry, written in zip(entries, _names(entries), strict=True):
            if not written.endswith(("/", "\\")):
                name = self._checked(written)
                # Windows and macOS would unpack such twins into one file.
                twin = unicodedata.normalize("NFC", name).casefold()
                if twin in taken and not any(map(is_clutter, name.split("/"))):
                    raise refusal(Text("error.zip_twins", name=clip(name)), place)
                taken.add(twin)
                self.members[name] = entry

    def _checked(self, name: str) -> str:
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


def _names(entries: Sequence[zipfile.ZipInfo]) -> list[str]:
    """Taken from the bytes, since what `filename` holds depends on the version of Python."""
    stated = [_stated_name(entry) for entry in entries]
    unmarked = [_bytes_of(entry) for entry, name in zip(entries, stated, strict=True) if name is None]
    encoding = _encoding_of(b"\n".join(unmarked))
    return [
        (_bytes_of(entry).decode(encoding) if name is None else name).partition("\0")[0]
        for entry, name in zip(entries, stated, strict=True)
    ]


def _bytes_of(entry: zipfile.ZipInfo) -> bytes:
    return entry.orig_filename.encode("utf-8" if entry.flag_bits & _UTF8_NAME else "cp437")


def _stated_name(entry: zipfile.ZipInfo) -> str | None:
    """The name in Unicode, by the entry's flag or by a field whose checksum shows that it is up to date."""
    extra = entry.extra
    while len(extra) >= 4:
        kind, size = struct.unpack_from("<HH", extra)
        body, extra = extra[4 : 4 + size], extra[4 + size :]
        if kind == _UNICODE_PATH_FIELD and body[:5] == struct.pack("<BL", 1, zlib.crc32(_bytes_of(entry))):
            with suppress(UnicodeError):
                return body[5:].decode("utf-8") or None
    return entry.orig_filename if entry.flag_bits & _UTF8_NAME else None


def _encoding_of(names: bytes) -> str:
    """One for all: a short name in GBK, as Chinese Windows writes it, may be valid UTF-8 by chance."""
    with suppress(UnicodeError):
        text = names.decode("utf-8")
        # Chinese in GBK that passes for UTF-8 comes out as letters of two bytes, outside Western Latin.
        if not any("\u0180" <= letter < "\u0800" and not unicodedata.combining(letter) for letter in text):
            return "utf-8"
        return "gb18030" if _decodes(names, "gb2312") else "utf-8"
    return "gb18030" if _decodes(names, "gb18030") and not _is_western(names) else "cp437"


def _decodes(data: bytes, encoding: str) -> bool:
    with suppress(UnicodeError):
        data.decode(encoding)
        return True
    return False


def _is_western(names: bytes) -> bool:
    """In GBK, an accented letter and the plain one after it make one rare character."""
    wide = [letter.encode("gb18030") for letter in names.decode("gb18030") if not letter.isascii()]
    return all(len(letter) == 2 and letter[1] < 0x80 for letter in wide)

"""The names in a zip, and formats that are not read."""

import io
import struct
import zipfile
import zlib

import pytest

from safegrade import InputError
from safegrade.core.errors import Place
from safegrade.files.formats.archive import Archive


def packed(names, encoding, unicode_field=False):
    """As Windows tools write it: the names in a code page, and no flag."""
    buffer, swaps = io.BytesIO(), {}
    with zipfile.ZipFile(buffer, "w") as archive:
        for number, name in enumerate(names):
            raw = name.encode(encoding, "replace")
            entry = zipfile.ZipInfo(str(number).ljust(len(raw), "~"))
            swaps[entry.filename.encode()] = raw
            if unicode_field:
                body = struct.pack("<BL", 1, zlib.crc32(raw)) + name.encode()
                entry.extra = struct.pack("<HH", 0x7075, len(body)) + body
            archive.writestr(entry, name)
    data = buffer.getvalue()
    for placeholder, raw in swaps.items():
        data = data.replace(placeholder, raw)
    return Archive(data, Place("a.zip"))


@pytest.mark.parametrize(
    ("names", "encoding", "unicode_field"),
    [
        (["圆柱.csv", "一.csv", "前.csv"], "gbk", False),
        (["一.csv", "前.csv"], "gbk", False),  # both are valid UTF-8 too
        (["倒车/第一次.csv", "倒车/第二次.csv"], "utf-8", False),
        (["Prüfung.csv"], "cp437", False),
        (["Prüfung.csv"], "utf-8", False),
        (["前进.csv", "倒车.csv"], "gbk", True),
        (["前进.csv", "倒车.csv"], "ascii", True),  # both are ??.csv outside the field
    ],
)
def test_each_file_keeps_its_name(names, encoding, unicode_field):
    archive = packed(names, encoding, unicode_field)
    assert {name: archive.read(name).decode() for name in archive.names()} == {name: name for name in names}


@pytest.mark.parametrize("names", [["前进.csv", "倒车.csv"], ["a/run.csv", "a\\RUN.csv"]])
def test_names_that_collide_are_refused(names):
    with pytest.raises(InputError, match="two files"):
        packed(names, "ascii")


@pytest.mark.parametrize(
    ("name", "content", "told"),
    [
        ("a.mat", b"MATLAB 5.0 MAT-file" + bytes(200), r"\(MATLAB\) is not read. Export"),
        ("a.csv", b"\x89HDF\r\n\x1a\n" + bytes(99), "HDF5"),
        ("a.dxd", bytes(range(256)), "Dewesoft"),
        ("d3plot01", bytes(range(256)), "binout"),
        ("a.csv.gz", b"\x1f\x8b\x08\0", "Unpack it"),
        ("car.dbc", b'VERSION ""\n', "under `dbc`"),
        ("a.bin", bytes(range(256)) * 9, "binary file"),
    ],
)
def test_a_format_that_is_not_read_is_named(opened, name, content, told):
    with pytest.raises(InputError, match=told) as caught:
        opened(name, content)
    assert "UTF-8" not in caught.value.render("zh")

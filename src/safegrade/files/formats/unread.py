"""Formats that are known but not read, so that the user is told what to export instead."""

import re
from typing import Literal

from safegrade.core.frozen import frozen
from safegrade.core.text import Text

Remedy = Literal["export", "unpack", "solver", "esmini", "dbc", "no_data"]


@frozen
class _Format:
    name: str
    remedy: Remedy
    starts: tuple[bytes, ...] = ()
    names: str = ""  # a pattern for the file's name, which counts only if the file is not text


_FORMATS = (
    _Format("MATLAB", "export", (b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT"), r".*\.mat"),
    _Format("HDF5", "export", (b"\x89HDF",)),
    _Format("Parquet", "export", (b"PAR1\x15",)),
    _Format("Arrow", "export", (b"ARROW1\0",)),
    _Format("NumPy", "export", (b"\x93NUMPY",), r".*\.npz"),
    _Format("SQLite / ROS 2 bag", "export", (b"SQLite format 3",)),
    _Format("ROS bag", "export", (b"#ROSBAG",)),
    _Format("MCAP", "export", (b"\x89MCAP",)),
    _Format("pcap", "export", (b"\xd4\xc3\xb2\xa1", b"\xa1\xb2\xc3\xd4", b"\n\r\r\n\x1c\0")),
    _Format("imc FAMOS", "export", (b"|CF,",)),
    _Format("Dewesoft", "export", (b"MULTI_STREAM_FILE",), r".*\.(dxd|dxz|d7d|d7z|dsd)"),
    _Format("DEWETRON OXYGEN", "export", names=r".*\.dmd"),
    _Format("DIAdem", "export", (b"DIAEXTENDED",), r".*\.(tdx|r32|r64)"),
    _Format("TDMS index", "export", (b"TDSh",)),
    _Format("OxTS", "export", names=r".*\.(ncom|xcom|rcom|rd)"),
    _Format("VBOX .vbb", "export", names=r".*\.vbb"),
    _Format("Vehicle Spy", "export", (b"icsbin",), r".*\.vsb"),
    _Format("DTS SLICEWare", "export", names=r".*\.\d+\.chn"),
    _Format("CarMaker", "export", (b"CM-ERG",)),
    _Format("LS-DYNA d3plot", "solver", names=r"(.*\.)?d3(plot|thdt|dump)\d*"),
    _Format("Abaqus", "export", names=r".*\.odb"),
    _Format("Radioss", "export", names=r".*T0\d|.*\.h3d"),
    _Format("PAM-CRASH", "export", names=r".*\.(thp|dsy)"),
    _Format("DBC", "dbc", (b'VERSION "',)),
    _Format("gzip", "unpack", (b"\x1f\x8b",)),
    _Format("7z", "unpack", (b"7z\xbc\xaf",)),
    _Format("RAR", "unpack", (b"Rar!\x1a",)),
    _Format("PDF", "no_data", (b"%PDF-",)),
    _Format("PNG", "no_data", (b"\x89PNG",)),
    _Format("JPEG", "no_data", (b"\xff\xd8\xff",)),
    _Format("Word", "no_data", names=r".*\.docx?"),
    _Format("MP4 / AVI", "no_data", names=r".*\.(mp4|mov|avi|mkv)"),
)
_CONTROL = bytes([*range(1, 9), *range(14, 26), *range(28, 32)])


def _is_binary(head: bytes) -> bool:
    """UTF-16 and UTF-32 hold any byte, so text with their marks or their pattern of zeros is let pass."""
    zeros = sorted((head[::2].count(0), head[1::2].count(0)))
    is_wide = head.startswith((b"\xff\xfe", b"\xfe\xff", b"\0\0\xfe\xff")) or (
        zeros[1] > len(head) / 8 and zeros[0] < zeros[1] / 4
    )
    controls = len(head) - len(head.translate(None, _CONTROL))
    return not is_wide and (b"\0" in head.rstrip(b"\0") or controls > len(head) / 50)


def why_unread(name: str, head: bytes) -> Text | None:
    """What to tell of a file that no reader took; None if it may be a table."""
    is_binary = _is_binary(head)
    for each in _FORMATS:
        if head.startswith(each.starts) or (is_binary and re.fullmatch(each.names, name, re.I)):
            return Text(f"unread.{each.remedy}", format=each.name)
    if b"<usi:tdm" in head:
        return Text("unread.export", format="DIAdem TDM")
    if is_binary and b".xodr" in head:
        return Text("unread.esmini", format="esmini .dat")
    is_workbook = head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
    return Text("unread.binary") if is_binary and not is_workbook else None

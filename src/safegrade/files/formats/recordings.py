"""Opens a recording in whichever format it is."""

from pathlib import Path, PurePosixPath

from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text
from safegrade.files.formats import columns, ev5, isomme, vbo
from safegrade.files.formats.archive import Archive
from safegrade.files.formats.bundle import Bundle
from safegrade.files.formats.files import Files
from safegrade.files.formats.grids import parse_grids
from safegrade.files.formats.recording import Recording
from safegrade.files.formats.text import decode

INDEXES = (".mme", ".chn", ".ev5")


def open_recording(path: Path, files: Files, time_name: str = "") -> Recording:
    place, suffix = files.place(path), path.suffix.lower()
    if path.is_dir():
        return _from_bundle(_folder(path, files, place))
    if suffix in INDEXES:
        return _from_bundle(_folder(path.parent, files, place), path.name)
    data = files.read(path)
    if suffix == ".zip":
        archive = Archive(data, place)
        return _from_bundle(Bundle(place, archive.names(), archive.read))
    if data.startswith((b"MDF ", b"UnFinMF")):
        from safegrade.files.formats import mdf

        return mdf.read(data, place)
    if suffix == ".vbo":
        return vbo.read(decode(data, place), place)
    return columns.read(parse_grids(data, place), place, time_name)


def _folder(folder: Path, files: Files, place: Place) -> Bundle:
    names = [each.relative_to(folder).as_posix() for each in files.walk(folder)]
    return Bundle(place, names, lambda name: files.read(folder / name))


def _from_bundle(bundle: Bundle, index: str = "") -> Recording:
    for suffix in INDEXES:
        found = [
            name
            for name in ([index] if index else bundle.names)
            if PurePosixPath(name.lower()).suffix == suffix
        ]
        if len(found) > 1:
            raise refusal(Text("error.several_tests", names=found[:10]), bundle.place)
        if found:
            return (ev5.read if suffix == ".ev5" else isomme.read)(bundle, found[0])
    raise refusal(Text("error.no_test"), bundle.place)

"""What lies in a folder, by kind, before any protocol is known."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import field, replace
from pathlib import Path
from typing import Literal

from safegrade.analysis.context import TIME
from safegrade.collect.motion import Motion, motion_of
from safegrade.collect.shelf import Shelf
from safegrade.core.arrays import median
from safegrade.core.errors import InputError
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats import dyna_jobs
from safegrade.files.formats.bundle import INDEXES
from safegrade.files.formats.files import legible
from safegrade.files.formats.recording import Recording
from safegrade.files.formats.text import fold

# `impact` is a crash test or an impactor's record. What is `unread` may be a typed table, or a broken log.
Kind = Literal["log", "impact", "job", "scan", "dbc", "unread", "other"]
Progress = Callable[[int, int], None]  # files done, of how many

_SCANS = (".stl", ".ply", ".obj", ".xyz", ".pts")
_NO_DATA = {
    *(".jpg", ".jpeg", ".png", ".gif", ".bmp", ".tif", ".tiff", ".svg", ".heic"),
    *(".mp4", ".avi", ".mov", ".mkv", ".wmv", ".mts", ".wav", ".mp3"),
    *(".pdf", ".doc", ".docx", ".ppt", ".pptx", ".wps", ".rtf", ".md", ".html", ".htm", ".toml", ".json"),
    *(".xosc", ".xodr", ".osgb", ".xml", ".yml", ".yaml", ".ini", ".cfg", ".tdms_index", ".k", ".key"),
    *(".py", ".m", ".bat", ".cmd", ".sh", ".exe", ".dll", ".lnk", ".url"),
}
_OF_A_TEST = re.compile(r"\.(\d{3,}|chn|mii|pho|rep|sd\d|prop)", re.I)  # beside an ISO-MME or EV5 index
_XYZ_HEADER = re.compile(rb"(?im)^\W*x[^a-z\n]*(?:c?m{1,2}\W+)?y[^a-z\n]*(?:c?m{1,2}\W+)?z(?![a-z])")
_HEAD_BYTES = 2048
_CHANNELS_TRIED = 5
_IMPACT_STEP_S, _LONGEST_IMPACT_S = 0.0011, 2.5
_CRASH_STEP_S = 0.0003  # no track logger is this fast
_SLOWEST_LOG_S = 0.9  # a table with a column of times, such as the weather's, has longer steps
_FEWEST_SAMPLES = 10


@frozen(eq=False)
class Found:
    """A file, or a test or job of many. `names` are its folders and its own name without the suffix."""

    path: Path
    name: str
    names: tuple[str, ...]
    kind: Kind
    problem: Text | None = None  # why it is `unread`
    format: str = ""
    channels: tuple[str, ...] = ()
    codes: tuple[str, ...] = ()
    facts: Mapping[str, str] = field(default_factory=dict)
    motion: Motion | None = None


def survey(shelf: Shelf, channels: Mapping[str, str], progress: Progress | None = None) -> list[Found]:
    """`channels` is the user's channel mapping."""
    entries = sorted(_entries(shelf), key=lambda each: natural_order(each.name))
    found = []
    for done, each in enumerate(entries):
        if progress:
            progress(done, len(entries))
        found.append(_opened(each, shelf, channels) if each.kind == "unread" else each)
    if progress:
        progress(len(entries), len(entries))
    return _with_directions(found)


def natural_order(name: str) -> list[tuple[str, int]]:
    """Trial 2 comes before trial 10."""
    return [(text, int(digits or 0)) for text, digits in re.findall(r"(\D*)(\d{0,18})", name.casefold())]


def _entries(shelf: Shelf) -> Iterator[Found]:
    """Everything in the folder, with what is still to be opened as `unread`."""
    files, top = shelf.files, shelf.files.base

    def entry(path: Path, kind: Kind, is_folder: bool = False) -> Found:
        *folders, own = path.relative_to(top).parts or (top.name,)
        return Found(
            path,
            files.name(path),
            tuple(map(legible, (*folders, own if is_folder else Path(own).stem))),
            kind,
        )

    indexes = _indexes(shelf.paths)
    tests = {path.parent for path in indexes}
    for index in indexes:
        alone = sum(other.is_relative_to(index.parent) for other in indexes) == 1 and index.parent != top
        test = entry(index, "unread")
        yield replace(test, path=index.parent, name=files.name(index.parent)) if alone else test
    jobs = dyna_jobs.job_folders(shelf.paths) - tests
    yield from (entry(job, "job", is_folder=True) for job in jobs)
    later = dyna_jobs.later_binouts(shelf.paths)
    for path in shelf.paths:
        suffix = path.suffix.lower()
        of_test = path in indexes or (_OF_A_TEST.fullmatch(suffix) and not tests.isdisjoint(path.parents))
        is_solvers = dyna_jobs.job_of_any(path.name) is not None or dyna_jobs.is_bulk(path.name)
        if of_test or path in later or (path.parent in jobs and (is_solvers or path.parent != top)):
            continue
        if dyna_jobs.job_of(path.name) is not None:
            yield entry(path, "job")
        elif suffix in _NO_DATA or is_solvers:
            yield entry(path, "other")
        else:
            yield entry(path, "dbc" if suffix == ".dbc" else "scan" if suffix in _SCANS else "unread")


def _indexes(paths: Sequence[Path]) -> list[Path]:
    """The file that stands for each ISO-MME or EV5 test. A list of channels does only if it has no other."""
    found = [path for path in paths if path.suffix.lower() in INDEXES]
    described = {path.parent for path in found if path.suffix.lower() != ".chn"}
    return [path for path in found if path.suffix.lower() != ".chn" or described.isdisjoint(path.parents[:2])]


def _opened(found: Found, shelf: Shelf, channels: Mapping[str, str]) -> Found:
    try:
        if found.path.is_file() and _XYZ_HEADER.search(shelf.files.head(found.path, _HEAD_BYTES)):
            return replace(found, kind="scan")
        recording = shelf.open(found.path, channels.get(TIME, ""))
    except InputError as error:
        return replace(found, problem=error.problems[0].text)
    kind = "job" if recording.lookup else _kind(recording)
    return replace(
        found,
        kind=kind,
        problem=Text("collect.no_samples") if kind == "unread" else None,
        format=recording.format,
        channels=tuple(channel.name for channel in recording.channels),
        codes=tuple(channel.code for channel in recording.channels if channel.code),
        facts=recording.facts,
        motion=motion_of(recording, channels) if kind == "log" else None,
    )


def _kind(recording: Recording) -> Kind:
    """By how fast and how long it was sampled."""
    for channel in recording.channels[:_CHANNELS_TRIED]:
        with suppress(InputError):
            time = channel.samples.time
            if len(time) < _FEWEST_SAMPLES:
                continue
            step = median(time[1:200] - time[:-1][:199])
            if 0 < step < _CRASH_STEP_S or (
                0 < step < _IMPACT_STEP_S and time[-1] - time[0] < _LONGEST_IMPACT_S
            ):
                return "impact"
            if (
                step < _SLOWEST_LOG_S
                and time[-1] > time[0]
                and len(set(time[:200].tolist())) > _FEWEST_SAMPLES
            ):
                return "log"
    return "log" if len(recording.channels) > 4 * _CHANNELS_TRIED else "unread"


def _with_directions(found: list[Found]) -> list[Found]:
    """Many loggers give the speed no sign. One that is seen to give it does so in all its logs."""
    signs: dict[tuple[str, ...], list[bool]] = {}
    for each in found:
        if each.motion and each.motion.reversing is not None:
            signs.setdefault(tuple(map(fold, each.channels)), []).append(each.motion.reversing)

    def settled(each: Found) -> Found:
        if each.motion is None or each.motion.reversing is not False or each.format == "esmini":
            return each
        own = signs[tuple(map(fold, each.channels))]
        is_signed = sum(own) > len(own) / 4
        return each if is_signed else replace(each, motion=replace(each.motion, reversing=None))

    return list(map(settled, found))

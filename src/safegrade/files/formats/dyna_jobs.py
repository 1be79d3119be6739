"""Which files are the results of an LS-DYNA job, told by their names."""

import re
from collections.abc import Iterable
from pathlib import Path

_BINOUT = re.compile(r"(?P<job>.*)binout(?:\d{4})?(?:%\d{3})?", re.I)
_TEXT = re.compile(r"(?P<job>.*\.)?(?:nodout|secforc)", re.I)
_MESSAGES = re.compile(r"(?P<job>.*\.)?(?:messag|mes0000|d3hsp)", re.I)
_BULK = re.compile(r"(.*\.)?(d3plot\d+|d3dump\d+(\.\d+)?|runrsf(\.\d+)?|mes(?!0000)\d{4}|scr\d{4})", re.I)


def is_bulk(name: str) -> bool:
    """Plot states, dumps and each process's messages: hundreds in a job, and none of them read."""
    return _BULK.fullmatch(name) is not None


def job_of(name: str) -> str | None:
    """What a name has before `binout`, `nodout` or `secforc`, often nothing. None for other files."""
    match = _BINOUT.fullmatch(name) or _TEXT.fullmatch(name)
    return match and (match["job"] or "")


def is_binout(name: str) -> bool:
    return _BINOUT.fullmatch(name) is not None


def job_of_messages(name: str) -> str | None:
    """The same for the files in which the solver says how a job ended."""
    match = _MESSAGES.fullmatch(name)
    return match and (match["job"] or "")


def job_of_any(name: str) -> str | None:
    job = job_of(name)
    return job_of_messages(name) if job is None else job


def messages_of(job: str, names: Iterable[str]) -> list[str]:
    """The one file, if any, that is read to learn how a job ended: messag, else mes0000, else d3hsp."""
    return sorted((name for name in names if job_of_messages(name) == job), key=str.lower, reverse=True)[:1]


def job_folders(paths: Iterable[Path]) -> set[Path]:
    """The folders that hold one job each: its results, or only its messages if it died at the start."""
    jobs: dict[Path, set[str]] = {}
    for path in paths:
        if (job := job_of_any(path.name)) is not None:
            jobs.setdefault(path.parent, set()).add(job)
    return {folder for folder, names in jobs.items() if len(names) == 1}


def later_binouts(paths: Iterable[Path]) -> set[Path]:
    """The files of each binout but its first, which stands for them all."""
    seen: set[tuple[Path, str | None]] = set()
    later = set()
    for path in sorted(path for path in paths if is_binout(path.name)):
        job = (path.parent, job_of(path.name))
        if job in seen:
            later.add(path)
        seen.add(job)
    return later

"""Folders on the command line: `collect`, the progress of reading, and what each file was taken for."""

import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from safegrade.apps.cli.console import console, format_of, print_json, tell
from safegrade.collect import loading
from safegrade.collect.opening import unpack
from safegrade.core.collected import CollectedFile
from safegrade.core.cores import cores
from safegrade.core.errors import Place, refusal, system_cause
from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.files import output
from safegrade.rating import Measured

_MANY_FILES = 30  # fewer are read before anyone wonders, and fit on a screen


class _Counter:
    """Counts the files that have been read, on one line of a terminal."""

    def __init__(self, lang: str) -> None:
        self._lang, self._width = lang, 0

    def __call__(self, done: int, total: int) -> None:
        if total > _MANY_FILES and sys.stderr.isatty():
            line = say(Text("cli.reading", done=done, total=total), self._lang) if done < total else ""
            self._width = max(self._width, 2 * len(line))  # a Chinese character takes two columns
            print(f"\r{' ' * self._width}\r{line}", end="", file=sys.stderr, flush=True)


def load(path: Path, lang: str, draws_runs: bool, protocol: str | None = None) -> Measured:
    return loading.load(
        path, draws_runs=draws_runs, protocol=protocol, progress=_Counter(lang), spare_cores=cores() - 1
    )


def show_files(files: Sequence[CollectedFile], lang: str, everything: bool) -> None:
    """In a long list, only those with a remark unless `everything` is asked for."""
    from safegrade.reports.files import file_rows
    from safegrade.reports.flowing import Styled
    from safegrade.reports.terminal import badge, table

    counts = Counter(file.status for file in files)
    shown = list(files)
    if counts["ignored"] > _MANY_FILES:  # films, photographs, scenarios
        shown = [file for file in files if not (file.remark and file.remark.key == "collect.no_data")]
    if not everything and len(files) > _MANY_FILES:
        shown = [file for file in files if file.remark and file.status != "ignored"]
    rows = file_rows(shown, lang)[: None if everything else _MANY_FILES]
    out = console()
    parts = [
        Text("amount", value=Text(f"file_status.{status}"), unit=count) for status, count in counts.items()
    ]
    heading = Text("cli.files" if everything or len(rows) == len(files) else "cli.some_files", counts=parts)
    out.print(Styled(say(heading, lang), style="bold"))
    if rows:
        listing = table(
            *(say(Text(f"column.{name}"), lang) for name in ("file", "status", "taken_for", "why"))
        )
        above = ""
        for row in rows:
            remark = say(Text("cli.as_above"), lang) if above and row.remark == above else row.remark
            above = row.remark
            listing.add_row(
                Styled(row.path), badge(row.status, row.tone), Styled(row.taken_for), Styled(remark)
            )
        out.print(listing)


def show_collected(result: Result, lang: str, everything: bool) -> None:
    """The files of a folder that was rated as it is, and where to give what they leave open."""
    show_files(result.files, lang, everything)
    if result.sheet.missing or result.sheet.warnings:
        console().print(say(Text("cli.collect_next"), lang), soft_wrap=True)


def collect(folder: Path, out: Path, protocol: str | None, as_json: bool, lang: str) -> None:
    from safegrade.collect.writing import assessment_of, seen_from

    is_toml = format_of(out, ("toml", "xlsx")) == "toml"
    if out.exists():
        raise refusal(Text("error.exists"), Place(str(out)))
    if folder.suffix.lower() == ".zip" and folder.is_file():
        folder = _unpacked_beside(folder, out, lang)
    if not folder.is_dir():
        raise refusal(Text("error.not_a_folder"), Place(str(folder)))
    collection = loading.collect(folder.absolute(), protocol, _Counter(lang))
    written = assessment_of(collection, "toml" if is_toml else "xlsx", lang, seen_from(out.absolute().parent))
    output.write(out, written, replace=False)
    files = collection.measured.collected
    if as_json:
        print_json({"protocol": collection.draft.edition.id, "files": [file.to_dict(lang) for file in files]})
    else:
        show_files(files, lang, everything=True)
    for note in collection.draft.notes:
        tell(note, lang)
    if unplaced := sum(file.status == "unplaced" for file in files):
        tell(Text("cli.unplaced", count=unplaced), lang)
    tell(Text("cli.collected", path=out, protocol=collection.draft.edition.title), lang)


def _unpacked_beside(archive: Path, out: Path, lang: str) -> Path:
    """An assessment names files, so they have to stay."""
    folder = out.parent / archive.stem
    if folder.exists():
        raise refusal(Text("error.unpacked_exists"), Place(str(folder)))
    try:
        unpack(archive, folder)
    except OSError as error:
        raise refusal(Text("error.unwritable", cause=system_cause(error)), Place(str(folder))) from None
    tell(Text("cli.written", path=folder), lang)
    return folder

"""The command that rates a whole study."""

import sqlite3
from pathlib import Path

from safegrade.apps.batch import finding, running, table
from safegrade.apps.batch.finding import Case
from safegrade.apps.batch.journal import Journal, State
from safegrade.apps.batch.progress import showing_progress
from safegrade.apps.batch.rows import Job
from safegrade.apps.batch.template import Template, prepare
from safegrade.apps.batch.workers import Processes, Workers
from safegrade.apps.cli.console import format_of, tell
from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text
from safegrade.core.version import __version__

ROW_FAILED = 1
_MOST_JOBS, _MOST_NAMED = 4096, 5


def batch(
    paths: list[str],
    out: Path,
    template: Path | None,
    jobs: int | None,
    scheduler: str | None,
    resume: bool,
    lang: str,
) -> int:
    format_of(out, table.FORMATS)
    if jobs is not None and not 1 <= jobs <= _MOST_JOBS:
        raise refusal(Text("batch.jobs", most=_MOST_JOBS), Place(key="--jobs"))
    table.check_replaceable(out)
    model, own = prepare(template) if template else (None, set())
    journal, done = Journal(out), False
    try:
        barren = _enter(journal, paths, model, own | {out.resolve(), journal.path.resolve()})
        journal.take_up(ascii((__version__, lang, model)), resume)
        if kept := journal.count(State.RATED):
            tell(Text("batch.resumed", count=kept), lang)
        try:
            workers = _workers(jobs, scheduler, lang)
            with showing_progress(kept, journal.count(), lang) as advance:
                running.run(
                    journal,
                    workers,
                    lambda case: Job(case.path, case.named, model, lang, __version__),
                    advance,
                )
        except KeyboardInterrupt:
            _break_off(journal, out, lang)
            raise
        if journal.count(State.STRAY) + barren == journal.count():
            done = True
            raise refusal(Text("batch.nothing", paths=paths[:_MOST_NAMED]))
        table.write(journal, out, lang)
        _sum_up(journal, out, lang)
        done = True
        return ROW_FAILED if journal.count(State.FAILED) else 0
    except sqlite3.Error as error:
        raise refusal(Text("error.unwritable", cause=str(error)), Place(str(journal.path))) from None
    finally:
        journal.close(keep=not done)


def _enter(journal: Journal, paths: list[str], template: Template | None, own: set[Path]) -> int:
    """A path that gives no case gets a failed row, so that a slip in it is seen. Returns how many do."""
    search = finding.assessments if template is None else None if template.marked else finding.recordings
    names = {path.name for path in own}
    empty = []
    for written in paths:
        cases = finding.cases(written, search)
        wanted = (case for case in cases if case.path.name not in names or case.path.resolve() not in own)
        if not journal.enter(wanted) and Path(written).resolve() not in own:
            empty.append(Case(Path(written), named=True))
    if not any(case.path.exists() for case in journal.cases(State.WAITING)):
        raise refusal(Text("batch.nothing", paths=paths[:_MOST_NAMED]))
    found = journal.count()
    journal.enter(empty)
    return journal.count() - found


def _workers(jobs: int | None, scheduler: str | None, lang: str) -> Workers:
    if scheduler is None:
        return Processes(jobs)
    from safegrade.apps.batch.cluster import Cluster

    cluster = Cluster(scheduler, jobs)
    if not cluster.threads:
        tell(Text("batch.no_workers"), lang)
    return cluster


def _break_off(journal: Journal, out: Path, lang: str) -> None:
    """The finished rows go to the table, unless that would replace a whole one."""
    finished = journal.count(State.RATED, State.FAILED)
    tell(Text("batch.interrupted", count=finished, total=journal.count()), lang)
    if finished and (not out.exists() or not out.stat().st_size or journal.fact("partial")):
        journal.note("partial", "yes")
        table.write(journal, out, lang)
        tell(Text("cli.written", path=out), lang)


def _sum_up(journal: Journal, out: Path, lang: str) -> None:
    counts = dict.fromkeys(("rated", "incomplete", "warned", "failed", "stray"), 0)
    strays, overridden = [], set()
    for name, row in journal.rows():
        assert row
        kind = "stray" if row.stray else "failed" if "error" in row.cells else "rated"
        counts[kind] += 1
        counts["incomplete"] += kind == "rated" and not row.cells["complete"]
        counts["warned"] += bool(row.cells.get("warnings"))
        overridden.update(row.overridden)
        if kind == "stray" and counts[kind] <= _MOST_NAMED:
            strays.append(name)
        if kind == "failed" and counts[kind] <= _MOST_NAMED:
            tell(Text("about", what=name, text=str(row.cells["error"]).partition(" | ")[0]), lang)
    if strays:
        tell(Text("batch.strays", count=counts["stray"], names=strays), lang)
    if overridden:
        tell(Text("batch.overridden", ids=sorted(overridden)), lang)
    tell(Text("batch.summary", **counts), lang)
    tell(Text("cli.written", path=out), lang)

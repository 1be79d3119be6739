"""A study's cases and finished rows, on disk: memory stays flat, and a run that is cut off can resume."""

import json
import os
import re
import sqlite3
from collections.abc import Iterable, Iterator
from enum import IntEnum
from functools import lru_cache
from pathlib import Path

from safegrade.apps.batch.finding import Case
from safegrade.apps.batch.rows import Row, Value, still_holds
from safegrade.core.errors import Place, refusal
from safegrade.core.text import Text

# The exclusive lock keeps a second run out, and lets the write-ahead log work on a network drive.
_OPEN = """
PRAGMA locking_mode = EXCLUSIVE;
PRAGMA journal_mode = WAL;
PRAGMA synchronous = NORMAL;
CREATE TABLE IF NOT EXISTS facts (name TEXT PRIMARY KEY, value TEXT);
CREATE TABLE IF NOT EXISTS results (path BLOB PRIMARY KEY, row TEXT, item_ids TEXT, item_values TEXT);
DROP TABLE IF EXISTS cases;
CREATE TABLE cases (path BLOB PRIMARY KEY, name BLOB, rank BLOB, named INT, state INT DEFAULT 0);
CREATE INDEX in_order ON cases (rank, path);
"""
_IN_ORDER = """
SELECT name, state, row, item_ids, item_values
FROM cases LEFT JOIN results USING (path) ORDER BY rank, cases.path
"""


class State(IntEnum):
    WAITING = 0
    DIED = 1  # its worker did; it gets one more try
    RATED = 2
    FAILED = 3
    STRAY = 4


class Journal:
    def __init__(self, out: Path) -> None:
        self.path = out.with_name(f".{out.name}.resume")
        try:
            self._db = sqlite3.connect(self.path, timeout=0)
            try:
                self._db.executescript(_OPEN)
            except sqlite3.Error:
                self._db.close()
                raise
        except sqlite3.Error as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                raise refusal(Text("batch.busy"), Place(str(out))) from None
            if error.sqlite_errorcode in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
                raise refusal(Text("batch.bad_journal"), Place(str(self.path))) from None
            raise refusal(Text("error.unwritable", cause=str(error)), Place(str(out))) from None

    def close(self, keep: bool) -> None:
        keep = keep and bool(self._db.execute("SELECT 1 FROM results LIMIT 1").fetchone())
        self._db.close()
        if not keep:
            self.path.unlink(missing_ok=True)

    def fact(self, name: str) -> str | None:
        found = self._db.execute("SELECT value FROM facts WHERE name = ?", (name,)).fetchone()
        return str(found[0]) if found else None

    def note(self, name: str, value: str) -> None:
        with self._db:
            self._db.execute("REPLACE INTO facts VALUES (?, ?)", (name, value))

    def enter(self, cases: Iterable[Case]) -> bool:
        """Adds the cases that are new, and says whether there was any case at all."""
        real = lru_cache(maxsize=8)(os.path.realpath)  # the cases come folder by folder

        def entry(case: Case) -> tuple[bytes, bytes, bytes, bool]:
            """A linked file keeps its own folder, which its paths are relative to."""
            folder, name = os.path.split(case.path.absolute())
            absolute = os.path.normpath(os.path.join(real(folder), name))  # noqa: PTH118 (Path is slower)
            return os.fsencode(absolute), os.fsencode(case.path.as_posix()), _rank(case), case.named

        with self._db:
            added = self._db.executemany(
                "INSERT INTO cases (path, name, rank, named) VALUES (?, ?, ?, ?)"
                " ON CONFLICT DO UPDATE SET named = max(named, excluded.named)",
                map(entry, cases),
            )
        return added.rowcount > 0

    def take_up(self, setup: str, resume: bool) -> None:
        """Keeps the earlier rows that this run would give again. Failed ones are tried anew."""
        with self._db:
            if not resume or self.fact("setup") != setup:
                self._db.execute("DELETE FROM results")
            for path, text in self._db.execute("SELECT path, row FROM results"):
                row = Row(**json.loads(text))
                if row.inputs and still_holds(row):
                    self._db.execute("UPDATE cases SET state = ? WHERE path = ?", (State.RATED, path))
        self.note("setup", setup)

    def count(self, *states: State) -> int:
        counts = dict(self._db.execute("SELECT state, count(*) FROM cases GROUP BY state"))
        return sum(counts.get(state, 0) for state in states or State)

    def cases(self, state: State) -> Iterator[Case]:
        """With absolute paths, and a page at a time, since rows are recorded meanwhile."""
        last = 0
        query = "SELECT rowid, path, named FROM cases WHERE rowid > ? AND state = ? ORDER BY rowid LIMIT 200"
        while page := self._db.execute(query, (last, state)).fetchall():
            yield from (Case(Path(os.fsdecode(path)), bool(named)) for _, path, named in page)
            last = page[-1][0]

    def record(self, path: Path, state: State, row: Row) -> None:
        """The items are kept apart, since they are most of a row and only the table needs them."""
        key, rest = os.fsencode(path), json.dumps(vars(row) | {"items": {}})
        ids, values = json.dumps(list(row.items)), json.dumps(list(row.items.values()))
        with self._db:
            self._db.execute("REPLACE INTO results VALUES (?, ?, ?, ?)", (key, rest, ids, values))
            self._db.execute("UPDATE cases SET state = ? WHERE path = ?", (state, key))

    def rows(self, with_items: bool = False) -> Iterator[tuple[str, Row | None]]:
        """Each case's name and row, in the table's order. A case that is waiting has no row."""
        for name, state, text, ids, values in self._db.execute(_IN_ORDER):
            row = None if state == State.WAITING else Row(**json.loads(text))
            if row and with_items:
                row.items = dict(zip(_item_ids(ids), json.loads(values), strict=True))
            yield os.fsdecode(name), row

    def item_ids(self) -> dict[Value, dict[str, None]]:
        """Each protocol's ids, as they first come in the table's rows."""
        found: dict[Value, dict[str, None]] = {}
        for _, state, text, ids, _ in self._db.execute(_IN_ORDER):
            if state == State.RATED:
                found.setdefault(json.loads(text)["cells"]["protocol"], {}).update(_item_ids(ids))
        return found


@lru_cache(maxsize=32)
def _item_ids(text: str) -> dict[str, None]:
    """The rows of one protocol mostly have the same."""
    return dict.fromkeys(json.loads(text))


def _rank(case: Case) -> bytes:
    """Case 2 comes before case 10, in any letter case."""
    name = "\1".join(case.path.parts).casefold()
    return os.fsencode(re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), name))

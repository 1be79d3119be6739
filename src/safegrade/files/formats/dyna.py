"""The results of an LS-DYNA job as channels such as `nodout/22626/x_acceleration`."""

import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from safegrade.core.arrays import EMPTY, median
from safegrade.core.errors import Place, refusal, system_cause
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats import dyna_codes, units
from safegrade.files.formats.dyna_databases import BinaryDatabase, Database, History, Nodout, Secforc
from safegrade.files.formats.dyna_jobs import is_binout, job_of_messages
from safegrade.files.formats.lsda import LsdaFile, Opener, is_lsda
from safegrade.files.formats.recording import Channel, Recording, Samples
from safegrade.files.formats.solver_units import SOLVER_FORMAT, SYSTEMS, SolverUnits, no_units
from safegrade.files.formats.text import clip, fold

# The directories of a binout that are read, and the database that each is called in a channel's name.
_DATABASES = {
    **{name: name for name in ("nodout", "nodouthf", "secforc", "deforc", "sbtout", "rcforc", "jntforc")},
    **{"elout/beam": "elout", "jntforc/joints": "jntforc", "jntforc/type0": "jntforc/type0"},
    "jntforc/type1": "jntforc/type1",
}
_LISTED_ENTITIES = 50  # of each database; the others become channels when they are named
_FINE_STEP_MS = 0.05  # 20 kHz, at which a laboratory records behind its anti-alias filter
_MESSAGES_TAIL = 200_000  # bytes; the timing tables follow the line on how the job ended
_ASCII_SIGNS: dict[bytes, type[Nodout] | type[Secforc]] = {
    b"n o d a l   p r i n t": Nodout,
    b"line#1  section#": Secforc,
}


def read(files: Mapping[str, Opener], place: Place, system: SolverUnits | None) -> Recording:
    """`files` are one job's results and messages by name. Without units its channels cannot be loaded."""
    job = _Job(files, place, system)
    recording = Recording(place, SOLVER_FORMAT, job.listed(), job.facts, lookup=job.lookup, legend=job.legend)
    recording.notes = list(job.notes())
    return recording


@frozen
class _Death:
    """How it is known that a job did not run to its end."""

    text: Text
    remark: str


class _Job:
    def __init__(self, files: Mapping[str, Opener], place: Place, system: SolverUnits | None) -> None:
        self._place, self._system = place, system and SYSTEMS[system]
        self.facts: dict[str, str] = {}
        self._death: _Death | None = None
        self._databases: dict[str, list[Database]] = {}  # a restart or a full file goes on in another
        self._channel = cache(self._new_channel)
        self._titles = cache(self._read_titles)
        # A binout goes first, since the text files repeat it with fewer digits.
        for name in sorted(files, key=lambda name: (not is_binout(name), name)):
            if job_of_messages(name) is None:
                self._add_results(name, files[name])
        for name in files:
            if job_of_messages(name) is not None:
                self._read_messages(name, files[name])
        if not self._databases and not self._death:
            self._death = _Death(Text("solver.empty"), ", ".join(files))
        self._coded_channels = self._coded()

    def _add_results(self, name: str, opener: Opener) -> None:
        with opener() as file:
            head = file.read(8)
            size = file.seek(0, io.SEEK_END)
            file.seek(max(size - 1, 0))
            is_whole = file.read(1) == b"\n"
        if is_lsda(head):
            lsda = LsdaFile(opener)
            is_whole = lsda.is_whole
            for directory in filter(_DATABASES.__contains__, lsda.directories):
                database = BinaryDatabase(lsda, directory)
                if database.components():
                    self._databases.setdefault(_DATABASES[directory], []).append(database)
                    self.facts.setdefault("title", database.title())
        elif kind := _text_kind(opener):
            if kind.name not in self._databases:
                text = kind(opener)
                self._databases[kind.name] = [text]
                self.facts.setdefault("title", text.title)
        elif size and not any(word in name.lower() for word in ("binout", "nodout", "secforc")):
            raise refusal(Text("unread.solver", format=f"LS-DYNA {clip(name)}"), self._place)
        else:
            is_whole = is_whole and size > 0
        if not is_whole:
            self._death = _Death(Text("solver.cut", name=name), name)

    def _read_messages(self, name: str, opener: Opener) -> None:
        with opener() as file:
            file.seek(max(file.seek(0, io.SEEK_END) - _MESSAGES_TAIL, 0))
            tail = file.read().replace(b" ", b"").lower()
        if tail.rfind(b"errortermination") > tail.rfind(b"normaltermination"):
            self._death = _Death(Text("solver.error_termination", name=name), f"{name}: Error termination")
        elif b"normaltermination" not in tail:
            self._death = _Death(Text("solver.unfinished", name=name), name)

    def _read_titles(self, database: str) -> dict[str, str]:
        return {id: title for each in self._databases[database] for id, title in each.titles().items()}

    def _components(self, database: str) -> list[str]:
        names = (name for each in self._databases[database] for name in each.components())
        return [name for name in dict.fromkeys(names) if dyna_codes.unit_pattern(name)]

    def _ids(self, database: str, component: str) -> Sequence[str]:
        first, *others = self._databases[database]
        ids = first.ids(component)
        if all(each.ids(component) == ids for each in others):
            return ids
        return list(dict.fromkeys([*ids, *(id for each in others for id in each.ids(component))]))

    def _coded(self) -> list[Channel]:
        """A direction that another entity's title names outright is left to that entity."""
        titled = {
            (database, id): code
            for database in self._databases
            for id, title in self._titles(database).items()
            if (code := dyna_codes.code_in(title))
        }
        named = set(titled.values())
        return [
            replace(self._channel(database, id, component), code=code)
            for (database, id), own in titled.items()
            for component, code in dyna_codes.coded_components(database, own)
            if (code[:15] == own or code[:15] not in named) and id in self._ids(database, component)
        ]

    def listed(self) -> list[Channel]:
        coded = {channel.name for channel in self._coded_channels}
        channels = [
            self._channel(database, id, component)
            for database in self._databases
            for id, component in self._first_entities(database)
        ]
        return self._coded_channels + [channel for channel in channels if channel.name not in coded]

    def _first_entities(self, database: str) -> Iterator[tuple[str, str]]:
        ids = {each: self._ids(database, each)[:_LISTED_ENTITIES] for each in self._components(database)}
        for id in dict.fromkeys(id for own in ids.values() for id in own):
            yield from ((id, component) for component, own in ids.items() if id in own)

    def legend(self) -> dict[str, str]:
        return {
            f"{database}/{id}": self._titles(database).get(id.removesuffix("b"), "")
            for database in self._databases
            for component in self._components(database)
            for id in self._ids(database, component)
        }

    def lookup(self, name: str) -> list[Channel]:
        """In a job that died, a name whose database was never written is missing data and no slip."""
        path, _, component = name.replace("\\", "/").rpartition("/")
        component = component.strip().lower()
        found = []
        for spelt, database in (_DATABASES | {each: each for each in _DATABASES.values()}).items():
            if not path.lower().startswith(f"{spelt}/") or not dyna_codes.unit_pattern(component):
                continue
            entity = path[len(spelt) + 1 :].strip()
            ids = self._ids(database, component) if database in self._databases else ()
            if entity in ids or (self._death and not ids):
                return [self._channel(database, entity, component)]
            titles = self._titles(database) if ids else {}
            found += [
                self._channel(database, id, component)
                for id, title in titles.items()
                if fold(title) == fold(entity) and id in ids
            ]
        return found

    def _new_channel(self, database: str, id: str, component: str) -> Channel:
        return Channel(f"{database}/{id}/{component}", partial(self._load, database, id, component))

    def _history(self, database: str, id: str, component: str) -> History:
        """After a restart, what was written anew replaces what was written before."""
        having = [each for each in self._databases.get(database, ()) if id in each.ids(component)]
        try:
            parts = [each.history(id, component) for each in having]
        except OSError as error:
            raise refusal(Text("error.unreadable", cause=system_cause(error)), self._place) from None
        time = np.concatenate([EMPTY, *(part.time for part in parts)])
        values = np.concatenate([EMPTY, *(part.values for part in parts)])
        earliest_later = np.append(np.fmin.accumulate(time[::-1])[::-1], np.inf)[1:]
        kept = time < earliest_later
        return History(time[kept], np.where(np.isfinite(values), values, np.nan)[kept])

    def _load(self, database: str, id: str, component: str) -> Samples:
        if self._system is None:
            raise refusal(no_units(), self._place)
        history = self._history(database, id, component)
        turns = any(each.is_rotational(id) for each in self._databases.get(database, ()))
        unit = dyna_codes.unit_in(dyna_codes.unit_pattern(component, turns) or "", self._system)
        time = history.time * float(units.factor(self._system.time, "s") or 1)
        if self._death:
            return Samples(time, history.values, unit, "failed", self._death.remark)
        return Samples(time, history.values, unit)

    def notes(self) -> Iterator[Text]:
        """Those that hold for a whole study name no file, so that they are given once."""
        if self._death:
            yield Text("about", what=self._place, text=self._death.text)
        database = "nodouthf" if "nodouthf" in self._databases else "nodout"
        if self._system and database in self._databases and (ids := self._ids(database, "x_acceleration")):
            yield Text("solver.global_axes")
            step_ms = median(np.diff(self._channel(database, ids[0], "x_acceleration").samples.time)) * 1e3
            if step_ms > 1.05 * _FINE_STEP_MS:
                yield Text("solver.aliasing", step=f"{step_ms:.2g}", fine=_FINE_STEP_MS)


def _text_kind(opener: Opener) -> type[Nodout] | type[Secforc] | None:
    """Told by the first line after the legend, however long that is."""
    with opener() as file:
        for line in file:
            for sign, kind in _ASCII_SIGNS.items():
                if sign in line:
                    return kind
    return None

"""What makes one plan cheaper than another."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import field
from fnmatch import fnmatchcase
from math import inf
from typing import Literal

from safegrade.core.frozen import frozen
from safegrade.improve.changes import Change, Changes

Order = Literal["fewest", "smallest"]
# What a change costs besides its size: more than any plan's summed size, or just enough to break a tie.
_PER_CHANGE: dict[Order, float] = {"fewest": 4096.0, "smallest": 1e-7}


def covers(lock: str, name: str) -> bool:
    """Whether a lock names an item or input, or something above it. `*` stands for any text."""
    lock, name = lock.casefold(), name.casefold()
    return fnmatchcase(name, lock) or fnmatchcase(name, f"{lock}.*")


def _names(change: Change) -> Iterator[str]:
    """Its item's id, and the key of each input that it edits, without row numbers."""
    yield change.subject.id
    for keys, _ in change.edits:
        yield ".".join(key for key in keys if not key.isdecimal())


@frozen
class Pricing:
    by: Order = "fewest"
    locked: tuple[str, ...] = ()
    # The locks that have barred a change. A plan may name items that the result lacks, as zones for a grid.
    locks_met: set[str] = field(default_factory=set, compare=False)

    def of(self, change: Change) -> float:
        barring = [lock for lock in self.locked if any(covers(lock, name) for name in _names(change))]
        if barring:
            self.locks_met.update(barring)
            return inf
        return _PER_CHANGE[self.by] + change.size


_BY_FEWEST = Pricing()
_IN_FORCE = ContextVar("pricing", default=_BY_FEWEST)


@contextmanager
def priced(pricing: Pricing) -> Iterator[None]:
    """Sets the prices for one search, so that no protocol has to hand them on."""
    token = _IN_FORCE.set(pricing)
    try:
        yield
    finally:
        _IN_FORCE.reset(token)


def cost(changes: Changes) -> float:
    """Infinite for a plan that touches something locked."""
    return sum(map(_IN_FORCE.get().of, changes))

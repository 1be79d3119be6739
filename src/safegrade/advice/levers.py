"""What a protocol provides so that plans can be made for it, as `LEVERS` in its module `levers`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic

from safegrade.advice.changes import Gauge, R
from safegrade.advice.frontier import Frontier, Search
from safegrade.locales import Text
from safegrade.scoring.sheet import Sheet


@dataclass(frozen=True)
class Levers(Generic[R]):
    prepared: Callable[[R], R]  # the same assessment, with every value where an edit can reach it
    plans: Callable[[R, Search], Frontier]  # those that reach the target
    gauges: Callable[[R, Sheet], Iterable[Gauge]]  # the values that may be fragile
    typed: Callable[[R, bool], dict[str, Any]]  # as plain data, given whether it is complete
    notes: Callable[[Sheet, Sheet], list[Text]] = lambda before, after: []
    rescorer: Callable[[R], Callable[[R], Sheet]] | None = None  # a quicker `score` for edited copies

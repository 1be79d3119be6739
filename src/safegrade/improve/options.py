"""What a protocol provides so that plans can be made for it, from `options(rules)` in its `improve`."""

from collections.abc import Callable, Iterable
from typing import Any, Generic

from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import LimitedValue, R
from safegrade.improve.cheapest_plans import CheapestPlans, Search


@frozen
class ImprovementOptions(Generic[R]):
    prepared: Callable[[R], R]  # the same assessment, with every value where an edit can reach it
    plans: Callable[[R, Search], CheapestPlans]  # those that reach the target
    limited_values: Callable[[R, ScoreSheet], Iterable[LimitedValue]]  # the values that may be fragile
    typed: Callable[[R, bool], dict[str, Any]]  # as plain data, given whether it is complete
    notes: Callable[[ScoreSheet, ScoreSheet], list[Text]] = lambda before, after: []
    rescorer: Callable[[R], Callable[[R], ScoreSheet]] | None = None  # a quicker `score` for edited copies

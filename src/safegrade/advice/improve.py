"""The way to a grade, and the results that the present grade hangs on.

Each protocol's `levers` module says what can change. Every plan is scored in full before it is told.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from importlib import import_module
from math import floor
from typing import Any

from safegrade import protocols
from safegrade.advice.changes import NEAR, Change, Changes, Gauge, applied, edited
from safegrade.advice.frontier import Search
from safegrade.advice.levers import Levers
from safegrade.advice.result import Advice, Fragile
from safegrade.assessment.common import Assessment
from safegrade.locales import Text
from safegrade.protocols.base import Protocol
from safegrade.scoring.sheet import Sheet
from safegrade.version import FORMAT

_MOST_CHECKS = 12


@dataclass(frozen=True)
class _Case:
    protocol: Protocol[Any]
    levers: Levers[Any]
    rescore: Callable[[Assessment], Sheet]
    inputs: Assessment
    sheet: Sheet

    def ranks(self, sheet: Sheet) -> tuple[int, int]:
        """Of the worst and the best possible grade. The best grade is 0."""
        worst, best = map(self.protocol.grades.index, sheet.grades)
        return worst, best

    def score(self, changes: Changes) -> Sheet:
        return self.rescore(applied(self.inputs, changes))

    def reaches(self, changes: Changes, search: Search) -> bool:
        return self.ranks(self.score(changes))[search.hopeful] <= self.protocol.grades.index(search.target)


def advise(protocol: Protocol[Any], inputs: Assessment, target: str | None = None) -> Advice:
    """`target` is by default the grade above the one that is assured."""
    levers = import_module(f"{protocols.__name__}.{protocols.FOLDERS[protocol.id]}.levers").LEVERS
    inputs = levers.prepared(inputs)
    rescore = levers.rescorer(inputs) if levers.rescorer else protocol.score
    case = _Case(protocol, levers, rescore, inputs, rescore(inputs))
    assured = case.ranks(case.sheet)[0]
    target = target or protocol.grades[max(0, assured - 1)]
    found = (
        (Search(target, False, False), ())
        if assured <= protocol.grades.index(target)
        else _plan(case, target)
    )
    fragile = sorted(_fragile(case), key=lambda each: each.share)
    advice = Advice(protocol.id, inputs.vehicle.name, case.sheet, target, fragile)
    if found is None:
        return advice
    search, plan = found
    after = applied(case.inputs, plan)
    sheet = protocol.score(after) if plan else case.sheet
    order = {item.id: n for n, item in enumerate(case.sheet.tree())}
    notes: list[Text] = [Text("advice.unrun")] * search.unrun + levers.notes(case.sheet, sheet)
    return replace(
        advice,
        status="depends_on_missing" if search.hopeful else "reachable" if plan else "reached",
        changes=tuple(sorted(plan, key=lambda change: order.get(change.subject.id, -1))),
        fewest=search.fewest or len(plan) <= 1,
        smallest=(search.fewest and search.smallest) or not plan,
        after=sheet,
        notes=notes,
        assessment=lambda: {"format": FORMAT} | levers.typed(after, not sheet.missing),
    )


def _plan(case: _Case, target: str) -> tuple[Search, Changes] | None:
    """A plan that is sure comes before one that hopes, and measured values before runs that were skipped."""
    skipped = any(item.why and item.why.key == "why.skipped" for item in case.sheet.items.values())
    for hopeful in (False, True)[: 1 + bool(case.sheet.missing)]:
        for unrun in (False, True)[: 1 + skipped]:
            search = Search(target, hopeful, unrun)
            if hopeful and case.reaches((), search):
                return search, ()
            plans = case.levers.plans(case.inputs, search)
            # The first plan holds unless missing data ties parts together that are otherwise independent.
            for n in sorted({n * (len(plans) - 1) // _MOST_CHECKS for n in range(_MOST_CHECKS + 1) if plans}):
                if case.reaches(changes := plans.changes(n), search):
                    return search, _eased(case, search, changes)
                search.fewest = False
    return None


def _eased(case: _Case, search: Search, changes: Changes) -> Changes:
    """Gives back on sliding scales what the target does not need."""
    plan = sorted(changes, key=lambda change: -change.size)

    def enough(n: int, change: Change) -> bool:
        return case.reaches((*plan[:n], change, *plan[n + 1 :]), search)

    for n, change in enumerate(plan):
        if change.gauge and change.gauge.sliding:
            plan[n] = _least(change, change.gauge, partial(enough, n))
    return tuple(plan)


def _least(change: Change, gauge: Gauge, enough: Callable[[Change], bool]) -> Change:
    limit = Fraction(change.after or 0)

    def eased(steps: int) -> Changes:
        return gauge.to(limit + steps * gauge.step)

    def holds(steps: int) -> bool:
        return any(map(enough, eased(steps)))

    return eased(_last(holds, floor((gauge.value - limit) / gauge.step)))[0] if holds(1) else change


def _last(holds: Callable[[int], bool], most: int) -> int:
    """By bisection, the last number up to `most` that holds, given that 0 does."""
    low, high = 0, most + 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def _fragile(case: _Case) -> Iterator[Fragile]:
    ranks = case.ranks(case.sheet)
    if ranks[1] < len(case.protocol.grades) - 1:
        for gauge in case.levers.gauges(case.inputs, case.sheet):
            yield from _slip(case, gauge, ranks)


def _slip(case: _Case, gauge: Gauge, ranks: tuple[int, int]) -> Iterator[Fragile]:
    def lowered(limit: Fraction) -> Sheet | None:
        sheet = case.rescore(edited(case.inputs, gauge.past(limit)))
        return sheet if any(new > old for new, old in zip(case.ranks(sheet), ranks, strict=True)) else None

    limits = gauge.limits_near()
    if gauge.sliding and gauge.samples:
        first = -(-gauge.value // gauge.step)
        steps = range(first, floor(gauge.value / (1 - NEAR) / gauge.step) + 1)
        limits = [n * gauge.step for n in steps if min(gauge.limits) <= n * gauge.step < max(gauge.limits)]
        if not limits or not lowered(limits[-1]):
            return
        limits = limits[_last(lambda n: not lowered(limits[n - 1]), len(limits) - 1) :]
    for limit in limits:
        if sheet := lowered(limit):
            yield Fragile(gauge.subject, gauge.value, limit, gauge.unit, sheet.grades)
            return

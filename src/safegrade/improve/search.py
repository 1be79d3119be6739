"""The way to a grade, and the results that the present grade hangs on.

Each protocol's `improve` says what can change. Every plan is scored in full before it is told.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import floor
from typing import Any

from safegrade.core.errors import Place, refusal
from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.core.version import FORMAT
from safegrade.files.assessment import outline
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.edition import Edition
from safegrade.files.formats.text import clip, nearest
from safegrade.improve.advice import Advice, Fragile, Status
from safegrade.improve.changes import NEAR, Change, Changes, LimitedValue, applied, edited
from safegrade.improve.cheapest_plans import Search
from safegrade.improve.options import ImprovementOptions
from safegrade.improve.pricing import Order, Pricing, covers, priced

_MOST_CHECKS = 12


@frozen
class _Case:
    """One assessment, ready to be changed and scored again."""

    edition: Edition[Any]
    options: ImprovementOptions[Any]
    rescore: Callable[[Assessment], ScoreSheet]
    inputs: Assessment
    sheet: ScoreSheet

    def ranks(self, sheet: ScoreSheet) -> tuple[int, int]:
        """Of the worst and the best possible grade. The best grade is 0."""
        worst, best = map(self.edition.grades.index, sheet.grades)
        return worst, best

    def reaches(self, changes: Changes, search: Search) -> bool:
        worst, best = self.ranks(self.rescore(applied(self.inputs, changes)))
        return (best if search.best_case else worst) <= self.edition.grades.index(search.target)


def advise(
    edition: Edition[Any],
    options: ImprovementOptions[Any],
    inputs: Assessment,
    target: str | None = None,
    pricing: Pricing | None = None,
    both_orders: bool = False,
) -> Advice:
    """`target` is by default the grade above the one that is assured."""
    pricing, inputs = pricing or Pricing(), options.prepared(inputs)
    rescore = options.rescorer(inputs) if options.rescorer else edition.score
    case = _Case(edition, options, rescore, inputs, rescore(inputs))
    assured = case.ranks(case.sheet)[0]
    target = target or edition.grades[max(0, assured - 1)]
    fragile = sorted(_fragile(case), key=lambda each: each.share)
    advice = Advice(edition.id, inputs.vehicle.name, case.sheet, target, fragile, locked=pricing.locked)
    chosen = _with_plan(advice, case, pricing)
    _refuse_unknown_locks(case, [lock for lock in pricing.locked if lock not in pricing.locks_met])
    if not (both_orders and chosen.changes):
        return chosen
    other_order: Order = "smallest" if pricing.by == "fewest" else "fewest"
    other = _with_plan(advice, case, replace(pricing, by=other_order))
    fewest, smallest = (chosen, other) if pricing.by == "fewest" else (other, chosen)
    differ = len(fewest.changes) < len(smallest.changes) and smallest.size < fewest.size
    return replace(chosen, alternative=other) if differ else chosen


def _refuse_unknown_locks(case: _Case, locked: Sequence[str]) -> None:
    """A misspelt lock would leave free what the user cannot change."""
    known = [*case.sheet.items, *outline.dotted_keys(case.edition.fields)] if locked else []
    for lock in locked:
        if not any(covers(lock, name) for name in known):
            near = nearest(lock, known)
            text = Text(
                "error.unknown_lock_near" if near else "error.unknown_lock", name=clip(lock), near=near
            )
            raise refusal(
                text,
                case.inputs.sources["locked"].place if lock in case.inputs.locked else Place(key="--lock"),
            )


def _with_plan(advice: Advice, case: _Case, pricing: Pricing) -> Advice:
    advice = replace(advice, by=pricing.by)
    with priced(pricing):
        found = _plan(case, advice.target)
    if found is None:
        return advice
    search, plan = found
    after = applied(case.inputs, plan)
    sheet = case.edition.score(after) if plan else case.sheet
    position: Mapping[str, int] = {item.id: n for n, item in enumerate(case.sheet.tree())}
    notes = case.options.notes(case.sheet, sheet)
    status: Status = "reachable" if plan else "reached"
    return replace(
        advice,
        status="depends_on_missing" if search.best_case else status,
        changes=tuple(sorted(plan, key=lambda change: position.get(change.subject.id, -1))),
        fewest=(search.fewest and pricing.by == "fewest") or len(plan) <= 1,
        smallest=(search.fewest and search.smallest) or not plan,
        after=sheet,
        notes=[Text("advice.unrun"), *notes] if search.unrun else notes,
        assessment=lambda: {"format": FORMAT} | case.options.typed(after, not sheet.missing),
    )


def _searches(case: _Case, target: str) -> Iterator[Search]:
    """A plan that is sure comes before one that hopes, and measured values before runs that were skipped."""
    skipped = any(item.why and item.why.key == "why.skipped" for item in case.sheet.items.values())
    yield Search(target, best_case=False, unrun=False)
    if skipped:
        yield Search(target, best_case=False, unrun=True)
    if case.sheet.missing:
        yield Search(target, best_case=True, unrun=False)
    if case.sheet.missing and skipped:
        yield Search(target, best_case=True, unrun=True)


def _plan(case: _Case, target: str) -> tuple[Search, Changes] | None:
    worst, best = case.ranks(case.sheet)
    for search in _searches(case, target):
        if (best if search.best_case else worst) <= case.edition.grades.index(target):
            return search, ()
        plans = case.options.plans(case.inputs, search)
        # The first plan holds unless missing data ties parts together that are otherwise independent.
        spread = {n * (len(plans) - 1) // _MOST_CHECKS for n in range(_MOST_CHECKS + 1)} if plans else set()
        for n in sorted(spread):
            changes = plans.changes(n)
            if case.reaches(changes, search):
                return search, _eased(case, search, changes)
            search.fewest = False
    return None


def _eased(case: _Case, search: Search, changes: Changes) -> Changes:
    """Gives back on sliding scales what the target does not need."""
    plan = sorted(changes, key=lambda change: -change.size)

    def enough(n: int, change: Change) -> bool:
        return case.reaches((*plan[:n], change, *plan[n + 1 :]), search)

    for n, change in enumerate(plan):
        if change.limited and change.limited.sliding:
            plan[n] = _least(change, change.limited, partial(enough, n))
    return tuple(plan)


def _least(change: Change, limited: LimitedValue, enough: Callable[[Change], bool]) -> Change:
    limit = Fraction(change.after or 0)

    def eased(steps: int) -> Changes:
        return limited.to(limit + steps * limited.step)

    def holds(steps: int) -> bool:
        return any(map(enough, eased(steps)))

    return eased(_last(holds, floor((limited.value - limit) / limited.step)))[0] if holds(1) else change


def _last(holds: Callable[[int], bool], most: int) -> int:
    """By bisection, the last number up to `most` that holds, given that 0 does."""
    low, high = 0, most + 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def _fragile(case: _Case) -> Iterator[Fragile]:
    ranks = case.ranks(case.sheet)
    if ranks[1] < len(case.edition.grades) - 1:
        for limited in case.options.limited_values(case.inputs, case.sheet):
            yield from _slip(case, limited, ranks)


def _slip(case: _Case, limited: LimitedValue, ranks: tuple[int, int]) -> Iterator[Fragile]:
    def lowered(limit: Fraction) -> ScoreSheet | None:
        sheet = case.rescore(edited(case.inputs, limited.past(limit)))
        return sheet if any(new > old for new, old in zip(case.ranks(sheet), ranks, strict=True)) else None

    limits = limited.limits_near()
    if limited.sliding and limited.samples:
        first = -(-limited.value // limited.step)
        steps = range(first, floor(limited.value / (1 - NEAR) / limited.step) + 1)
        limits = [
            n * limited.step for n in steps if min(limited.limits) <= n * limited.step < max(limited.limits)
        ]
        if not limits or not lowered(limits[-1]):
            return
        limits = limits[_last(lambda n: not lowered(limits[n - 1]), len(limits) - 1) :]
    for limit in limits:
        if sheet := lowered(limit):
            yield Fragile(limited.subject, limited.value, limit, limited.unit, sheet.grades, limited.sliding)
            return

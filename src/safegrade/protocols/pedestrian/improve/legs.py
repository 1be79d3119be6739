"""What can change at the legform points. An untested point follows the worse of its neighbours."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from safegrade.core.text import Text
from safegrade.improve.changes import LimitedValue, Sample, Subject
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, either, tried
from safegrade.protocols.pedestrian.inputs import Pedestrian
from safegrade.protocols.pedestrian.rules import Legform, Load, Rules
from safegrade.protocols.pedestrian.score.legs import (
    Numbered,
    bases,
    legform_score,
    points_of,
    tests_by_point,
)

# A sliding scale is tried at a few stops, shared out among the loads that can get better.
_STOPS_IN_ALL, _MOST_STOPS = 24, 8
_STEPS: dict[Load, Fraction] = {
    "femur_nm": Fraction(1, 10),
    "tibia_nm": Fraction(1, 10),
    "mcl_mm": Fraction(1, 100),
    "force_kn": Fraction(1, 1000),
}
Scores = tuple[tuple[int, Fraction], ...]  # of some tested points


def _loads(form: Legform, tests: Numbered, stops: int) -> Iterator[LimitedValue]:
    """Those of one point, over all its tests."""
    first = next(iter(tests.values()))
    for load, (full, nothing) in form.scales.items():
        values = {n: test.loads[load] for n, test in tests.items()}
        samples = [
            Sample.at((form.table, str(n), load), value) for n, value in values.items() if value is not None
        ]
        top, step = min(nothing, max([full, *(sample.value for sample in samples)])), _STEPS[load]
        limits = [full + (top - full) * n / stops // step * step for n in range(stops)]
        title = Text("change.of", whole=form.label(first.point), part=first.label(load))
        subject = Subject(f"{form.point_id(first.point)}.{load}", title, form.clause)
        yield LimitedValue(subject, first.unit(load), samples, [*limits, nothing], step=step, sliding=True)


def limited_values(inputs: Pedestrian, form: Legform) -> Iterator[LimitedValue]:
    for tests in tests_by_point(inputs, form).values():
        yield from _loads(form, tests, stops=1)


def _point_plans(
    inputs: Pedestrian, rules: Rules, form: Legform, tests: Numbered, stops: int, search: Search
) -> CheapestPlans:
    def earned(changed: Pedestrian) -> Fraction:
        return min(search.earned(points_of(rules, form, changed.tests_with(form)[n])) for n in tests)

    return tried(inputs, combinations(*(load.options() for load in _loads(form, tests, stops))), earned)


def plans(inputs: Pedestrian, rules: Rules, form: Legform, search: Search) -> CheapestPlans:
    """Takes the tested points one by one, keeping apart the scores that later points still depend on."""
    tests, size = tests_by_point(inputs, form), inputs.vehicle.points_for(form)
    if size is None or not tests:
        return CheapestPlans.fixed(form.points if search.best_case else 0)
    movable = sum(bool(limited.options()) for limited in limited_values(inputs, form))
    if movable:
        search.smallest = False
    stops = min(_MOST_STOPS, max(1, _STOPS_IN_ALL // (movable or 1)))
    symmetric = inputs.vehicle.symmetric
    # How many points take the worst of each set of tested ones.
    waiting = Counter(frozenset(basis.tested) for basis in bases(size, tests, symmetric).values())
    plans_by_scores: dict[Scores, CheapestPlans] = {(): CheapestPlans.fixed()}
    done: set[int] = set()
    for point in sorted(tests, key=abs if symmetric else None):
        options = list(_point_plans(inputs, rules, form, tests[point], stops, search))
        done.add(point)
        ready = {tested: waiting.pop(tested) for tested in list(waiting) if tested <= done}
        still_needed = frozenset[int]().union(*waiting)
        ways: dict[Scores, list[CheapestPlans]] = defaultdict(list)
        for earlier, so_far in plans_by_scores.items():
            for earned, changes in options:
                scores = dict(earlier) | {point: earned}
                gain = sum(count * min(scores[n] for n in tested) for tested, count in ready.items())
                kept = tuple((n, score) for n, score in scores.items() if n in still_needed)
                ways[kept].append(so_far.plus(gain, changes))
        plans_by_scores = {kept: either(own) for kept, own in ways.items()}
    return plans_by_scores[()].map(partial(legform_score, rules, form, size=size))

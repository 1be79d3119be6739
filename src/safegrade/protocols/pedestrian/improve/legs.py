"""What can change at the legform points. An untested point follows the worse of its neighbours."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from safegrade.core.exact import half_up
from safegrade.core.text import Text
from safegrade.improve.changes import LimitedValue, Sample, Subject
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, either, tried
from safegrade.protocols.pedestrian.inputs import LegformTest, Pedestrian
from safegrade.protocols.pedestrian.old_rules import Legform
from safegrade.protocols.pedestrian.score.legs import neighbours, points_of

_STOPS_IN_ALL = 24  # on the sliding scales, shared out among the values that can get better
_STEPS = {"N·m": Fraction(1, 10), "mm": Fraction(1, 100), "kN": Fraction(1, 1000)}


def _tests(inputs: Pedestrian, form: Legform) -> dict[int, list[int]]:
    rows: Sequence[LegformTest] = getattr(inputs, f"{form.name}_tests")
    found = defaultdict(list)
    for n, row in enumerate(rows):
        if row.done:
            found[row.point].append(n)
    return found


def _gauges(
    inputs: Pedestrian, form: Legform, point: int, numbers: list[int], stops: int
) -> Iterator[LimitedValue]:
    table = f"{form.name}_tests"
    rows: Sequence[LegformTest] = getattr(inputs, table)
    for name, (full, nothing) in form.scales.items():
        values = {n: value for n in numbers if (value := getattr(rows[n], name)) is not None}
        samples = [Sample.at((table, str(n), name), value) for n, value in values.items()]
        unit, top = rows[0].unit(name), min(nothing, max([full, *values.values()]))
        step = _STEPS[unit]
        limits = [full + (top - full) * n / stops // step * step for n in range(stops)]
        title = Text("change.of", whole=form.label(point), part=rows[0].label(name))
        subject = Subject(f"impact.{form.name}.{form.label(point)}.{name}", title, form.clause)
        yield LimitedValue(subject, unit, samples, [*limits, nothing], step=step, sliding=True)


def limited_values(inputs: Pedestrian, form: Legform, stops: int = 1) -> Iterator[LimitedValue]:
    for point, numbers in _tests(inputs, form).items():
        yield from _gauges(inputs, form, point, numbers, stops)


def _earned(form: Legform, numbers: list[int], search: Search, inputs: Pedestrian) -> Fraction:
    rows = getattr(inputs, f"{form.name}_tests")
    return min(search.earned(points_of(form, rows[n])) for n in numbers)


def plans(inputs: Pedestrian, form: Legform, search: Search) -> CheapestPlans:
    """Takes the tested points one by one, keeping apart the scores that later points still depend on."""
    tests, size, symmetric = (
        _tests(inputs, form),
        getattr(inputs.vehicle, f"{form.name}_points"),
        inputs.vehicle.symmetric,
    )
    if size is None or not tests:
        return CheapestPlans.fixed(form.points * search.best_case)
    movable = sum(bool(limited.options()) for limited in limited_values(inputs, form))
    search.smallest &= not movable
    stops = min(8, max(1, _STOPS_IN_ALL // (movable or 1)))
    known = ({-point: point for point in tests} if symmetric else {}) | {point: point for point in tests}
    waiting = Counter(
        frozenset(known[n] for n in ([point] if point in known else neighbours(point, known)))
        for point in range(-(size // 2), size // 2 + 1)
    )
    states: dict[tuple[tuple[int, Fraction], ...], CheapestPlans] = {(): CheapestPlans.fixed()}
    done: set[int] = set()
    for point in sorted(tests, key=abs if symmetric else None):
        choices = [limited.options() for limited in _gauges(inputs, form, point, tests[point], stops)]
        options = list(tried(inputs, combinations(*choices), partial(_earned, form, tests[point], search)))
        done.add(point)
        ready = {sources: waiting.pop(sources) for sources in list(waiting) if sources <= done}
        needed, ways = frozenset[int]().union(*waiting), defaultdict(list)
        for state, so_far in states.items():
            for earned, changes in options:
                scores = dict(state) | {point: earned}
                gain = sum(count * min(scores[n] for n in sources) for sources, count in ready.items())
                ways[tuple(each for each in scores.items() if each[0] in needed)].append(
                    so_far.plus(gain, changes)
                )
        states = {state: either(own) for state, own in ways.items()}
    return states[()].map(lambda earned: half_up(earned / size * form.points, 3))

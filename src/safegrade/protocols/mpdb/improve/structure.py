"""What can change in the intrusions and at the barrier."""

from collections.abc import Iterator
from fractions import Fraction

from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import Changes, Edits, LimitedValue, Sample, Subject, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, cost, tried
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.score.structure import ID, intrusion, outcomes_from, score_structure


def _point(inputs: Mpdb, name: str) -> LimitedValue:
    bands, point = rules.INTRUSION[name], getattr(inputs.structure, name)
    value = intrusion(point, bands is rules.REARWARD)

    def write(new: Fraction) -> Edits:
        values = {"x_cm": None, "y_cm": None, "z_cm": None, "value_cm": new}
        return tuple((("structure", name, key), each) for key, each in values.items())

    title = Text("change.of", whole=inputs.structure.label(name), part=Text("change.intrusion"))
    samples = [] if value is None else [Sample(value, write)]
    return LimitedValue(Subject(f"{ID}.structure.{name}", title, "4.1.1"), "cm", samples, bands.edges)


def _barrier(inputs: Mpdb) -> Iterator[LimitedValue]:
    for name, (clause, bands, _) in rules.COMPATIBILITY.items():
        value, barrier = getattr(inputs.barrier, name), inputs.barrier
        samples = [] if value is None else [Sample.at(("barrier", name), value)]
        yield LimitedValue(
            Subject(f"{ID}.{name}", barrier.label(name), clause), barrier.unit(name), samples, bands.edges
        )


def _structure(inputs: Mpdb, search: Search) -> list[Changes]:
    """The cheapest way to each grade. That depends only on how many points have which grade."""
    tallies: dict[tuple[int, ...], Changes] = {(): ()}
    for name, bands in rules.INTRUSION.items():
        limited = _point(inputs, name)
        if limited.samples:
            now = bands.level(limited.value)
            options = {now: ()} | {level: limited.to(bands.edges[level]) for level in range(now)}
            ways = [
                (tuple(sorted((*levels, level))), earlier + own)
                for levels, earlier in tallies.items()
                for level, own in options.items()
            ]
            tallies = dict(sorted(ways, key=lambda way: -cost(way[1])))
    findings = inputs.structure.findings
    repairs = sum(
        (
            switch(
                Subject(f"{ID}.structure", Text(f"word.{name}"), "4.1.2"),
                ("structure", "findings", name),
                findings.get(name),
                False,
            )
            for name in rules.STRUCTURE_FINDINGS
        ),
        (),
    )
    pick = min if search.best_case else max
    by_points = CheapestPlans.of(
        (-pick(outcomes_from(levels)), changes) for levels, changes in tallies.items()
    )
    return combinations([changes for _, changes in by_points], [repairs])


def plans(inputs: Mpdb, search: Search) -> CheapestPlans:
    options = combinations(_structure(inputs, search), *(limited.options() for limited in _barrier(inputs)))
    return tried(
        inputs, options, lambda changed: search.incurred(score_structure(ScoreSheet(), changed, leak=False))
    )


def limited_values(inputs: Mpdb) -> Iterator[LimitedValue]:
    yield from (_point(inputs, name) for name in rules.INTRUSION)
    yield from _barrier(inputs)

"""What can change in the dummies' readings."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from safegrade.core.bands import Bands
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.files.assessment.compounds import SIDES, Legs
from safegrade.improve.changes import Change, Changes, Edits, LimitedValue, Sample, Subject, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, tried
from safegrade.protocols.mpdb import numbers_2023 as rules
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.numbers_2023 import POOR
from safegrade.protocols.mpdb.score.injury import score_region

_PEAK, _HELD = "femur_force_kn", "femur_force_10ms_kn"


def _regions(who: str) -> dict[str, rules.Region]:
    return rules.DRIVER if who == "driver" else rules.PASSENGER


def subject(inputs: Mpdb, who: str, part: str, name: str, clause: str) -> Subject:
    title = Text("change.of", whole=Text(f"field.{who}"), part=getattr(inputs, who).label(name))
    return Subject(f"{who}.{part}.{name}", title, clause)


def limited(
    inputs: Mpdb, who: str, part: str, name: str, clause: str, limits: Sequence[Fraction | int]
) -> LimitedValue:
    occupant = getattr(inputs, who)
    value, samples = getattr(occupant, name), []
    if isinstance(value, Legs) and value.apart:
        sides = zip(SIDES, value.both, strict=True)
        samples = [Sample.at((who, name, side), each) for side, each in sides if each is not None]
    elif isinstance(value, Legs) and value.left is not None:
        samples = [Sample(value.left, lambda new: (((who, name), Legs(new, new, apart=False)),))]
    elif value is not None:
        samples = [Sample.at((who, name), value)]
    return LimitedValue(subject(inputs, who, part, name, clause), occupant.unit(name), samples, limits)


def contacts(inputs: Mpdb, who: str) -> LimitedValue:
    return limited(inputs, who, "head_neck", "hard_contacts", "2.1.1.4", (0, 1))


def _femur_gauges(inputs: Mpdb, who: str) -> tuple[LimitedValue, LimitedValue]:
    own = partial(limited, inputs, who, "thigh_hip", clause=_regions(who)["thigh_hip"].clause)
    if who == "driver":
        edges = sorted({*rules.FEMUR_AT_0_MS.edges, *rules.FEMUR_AT_10_MS.edges})
        return own(_PEAK, limits=edges), own(_HELD, limits=rules.FEMUR_AT_10_MS.edges)
    forces = sorted({rules.WAIVER_FEMUR_KN, *(force for _, *ends, _ in rules.KTH for force in ends)})
    return own(_PEAK, limits=forces), own("femur_impulse_n_s", limits=[each[-1] for each in rules.KTH])


def femur_to(inputs: Mpdb, who: str, limit: Fraction | int) -> Changes:
    """A force cannot be held for 10 ms above its peak."""
    peak, other = _femur_gauges(inputs, who)
    follows: Edits = other.to(limit)[0].edits if who == "driver" and other.to(limit) else ()
    return tuple(change.also(follows) for change in peak.to(limit))


def _femur_options(inputs: Mpdb, who: str) -> list[Changes]:
    peak, other = _femur_gauges(inputs, who)
    driver = inputs.driver
    if who == "passenger" or driver.typed(_PEAK) or driver.typed(_HELD):
        return combinations([femur_to(inputs, who, limit) for limit in peak.limits], other.options())
    options: list[Changes] = [()]  # a recorded force has to keep below the limit along its whole curve
    for level, (top, held) in enumerate(
        zip(rules.FEMUR_AT_0_MS.edges, rules.FEMUR_AT_10_MS.edges, strict=True)
    ):
        if any((each or 0) > level for each in driver.femur_curve_levels):
            capped = peak.to(top) + other.to(held)
            levels = tuple(each and min(each, level) for each in driver.femur_curve_levels)
            edits = sum((each.edits for each in capped), ((("driver", "femur_curve_levels"), levels),))
            wording = Text("change.femur_curve", before=peak.value, top=top, held=held)
            size = max((each.size for each in capped), default=0.0)
            options.append(
                (Change(peak.subject, peak.value, top, edits, size, "at_most", peak.unit, wording),)
            )
    return options


def _criteria(inputs: Mpdb, who: str, name: str) -> list[tuple[LimitedValue, Bands]]:
    region = _regions(who)[name]
    return [
        (limited(inputs, who, name, key, region.clause, bands.edges), bands)
        for key, bands in region.criteria.items()
    ]


def _within(criteria: list[tuple[LimitedValue, Bands]], level: int) -> Changes:
    """A region has the grade of its worst criterion, so all that miss a grade have to reach it."""
    return sum((each.to(bands.edges[min(level, len(bands.edges) - 1)]) for each, bands in criteria), ())


def plans(inputs: Mpdb, who: str, name: str, search: Search) -> CheapestPlans:
    criteria = _criteria(inputs, who, name)
    choices = [[_within(criteria, level) for level in range(POOR)]]
    if name == "thigh_hip":
        choices.append(_femur_options(inputs, who))
    elif (who, name) == ("passenger", "head_neck"):
        key = "neck_corridor_exceeded"
        about = subject(inputs, who, name, key, "3.2.1")
        choices.append([switch(about, (who, key), inputs.passenger.neck_corridor_exceeded, False)])

    def incurred(changed: Mpdb) -> Fraction:
        return search.incurred(
            score_region(ScoreSheet(), who, getattr(changed, who), name, changed.readings.neck_duration)
        )

    return tried(inputs, combinations(*choices), incurred)


def limited_values(inputs: Mpdb, who: str) -> Iterator[LimitedValue]:
    for name in _regions(who):
        yield from (each for each, _ in _criteria(inputs, who, name))
    yield from _femur_gauges(inputs, who)

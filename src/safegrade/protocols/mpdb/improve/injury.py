"""What can change in the dummies' readings."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.improve.changes import NEAR, Change, Changes, Edits, LimitedValue, Subject, switch
from safegrade.improve.cheapest_plans import CheapestPlans, Search, combinations, tried
from safegrade.protocols.mpdb.improve.values import Limits, occupant_value, title_of
from safegrade.protocols.mpdb.inputs import Mpdb
from safegrade.protocols.mpdb.rules import POOR, Criterion, RegionName, Rules, Who
from safegrade.protocols.mpdb.score.injury import score_region
from safegrade.protocols.mpdb.score.thighs import curve_grades, rates_whole_curve


class Femur(NamedTuple):
    """The peak force, and what is graded with it: the driver's held force or the passenger's impulse."""

    peak: LimitedValue
    lasting: LimitedValue


def contacts(inputs: Mpdb, rules: Rules, who: Who) -> LimitedValue:
    rule = rules.restraint.hard_contact
    id = f"{who}.head_neck.hard_contacts"
    return occupant_value(inputs, who, "hard_contacts", id, rule.clause, (0, rule.allowed))


def femur_limits(rules: Rules, who: Who) -> dict[Criterion, Limits]:
    """Every limit that the femur's two numbers are held against, the peak's first."""
    waiver = rules.restraint.waiver_femur_kn
    if who == "driver":
        forces = {waiver, *rules.femur.peak.edges, *rules.femur.held.edges}
        return {"femur_force_kn": sorted(forces), "femur_force_10ms_kn": rules.femur.held.edges}
    boundaries = rules.kth.boundaries
    forces = {waiver, *(each.lower_kn for each in boundaries), *(each.upper_kn for each in boundaries)}
    return {"femur_force_kn": sorted(forces), "femur_impulse_n_s": [each.impulse_n_s for each in boundaries]}


def _in_region(
    inputs: Mpdb, rules: Rules, who: Who, region: RegionName, name: Criterion, limits: Limits
) -> LimitedValue:
    clause = rules.occupant(who).regions[region].clause
    return occupant_value(inputs, who, name, f"{who}.{region}.{name}", clause, limits)


def _femur(inputs: Mpdb, rules: Rules, who: Who) -> Femur:
    limits = femur_limits(rules, who)
    return Femur(*(_in_region(inputs, rules, who, "thigh_hip", name, own) for name, own in limits.items()))


def _edits(changes: Changes) -> Edits:
    return tuple(edit for change in changes for edit in change.edits)


def femur_to(inputs: Mpdb, rules: Rules, who: Who, limit: Fraction | int) -> Changes:
    """The driver's held force comes down with the peak, since it cannot be above it."""
    femur = _femur(inputs, rules, who)
    follows = _edits(femur.lasting.to(limit)) if who == "driver" else ()
    return tuple(change.also(follows) for change in femur.peak.to(limit))


def _curve_options(inputs: Mpdb, rules: Rules) -> Iterator[Changes]:
    """A recorded force has to keep below a limit line all along. The plan gives the line's ends as typed."""
    femur, limits = _femur(inputs, rules, "driver"), rules.femur
    as_typed: Edits = ((("driver", "femur_force_kn"), inputs.driver.femur_force_kn),)
    now = max(grade.best for grade in curve_grades(inputs.driver))
    for level, (top, held) in enumerate(zip(limits.peak.edges, limits.held.edges, strict=True)):
        capped = femur.peak.to(top) + femur.lasting.to(held)
        if femur.peak.samples and (capped or now > level):
            before, size = femur.peak.value, max((each.size for each in capped), default=0.0)
            wording = Text("change.femur_curve", before=before, top=top, held=held, time=limits.held_s * 1e3)
            edits = as_typed + _edits(capped)
            yield (Change(femur.peak.subject, before, top, edits, size, "at_most", femur.peak.unit, wording),)


def _femur_options(inputs: Mpdb, rules: Rules, who: Who) -> list[Changes]:
    if who == "driver" and rates_whole_curve(inputs.driver):
        return list(_curve_options(inputs, rules))
    femur = _femur(inputs, rules, who)
    peaks = [femur_to(inputs, rules, who, limit) for limit in femur.peak.limits]
    return combinations(peaks, femur.lasting.options())


def _corridor(inputs: Mpdb, rules: Rules) -> Changes:
    name, passenger = "neck_corridor_exceeded", inputs.passenger
    clause = rules.passenger.regions["head_neck"].clause
    subject = Subject(f"passenger.head_neck.{name}", title_of("passenger", passenger.label(name)), clause)
    return switch(subject, ("passenger", name), passenger.neck_corridor_exceeded, False)


def _within(criteria: list[LimitedValue], level: int) -> Changes:
    """A region has the grade of its worst criterion, so all that miss a grade have to reach it."""
    return tuple(
        change for each in criteria for change in each.to(each.limits[min(level, len(each.limits) - 1)])
    )


def plans(inputs: Mpdb, rules: Rules, who: Who, region: RegionName, search: Search) -> CheapestPlans:
    limits = rules.occupant(who).regions[region].criteria
    criteria = [_in_region(inputs, rules, who, region, name, bands.edges) for name, bands in limits.items()]
    choices = [[_within(criteria, level) for level in range(POOR)]]
    if region == "thigh_hip":
        choices.append(_femur_options(inputs, rules, who))
    elif region == "head_neck" and who == "passenger":
        choices.append([_corridor(inputs, rules)])

    def incurred(changed: Mpdb) -> Fraction:
        return search.incurred(score_region(ScoreSheet(), changed, rules, who, region))

    return tried(inputs, combinations(*choices), incurred)


def fragile_values(inputs: Mpdb, rules: Rules, who: Who) -> Iterator[LimitedValue]:
    """Not those that are only bounded, of which nobody knows how near their limit they are."""
    occupant = inputs.occupant(who)
    for region, own in rules.occupant(who).regions.items():
        limits: dict[Criterion, Limits] = {name: bands.edges for name, bands in own.criteria.items()}
        if region == "thigh_hip":
            limits |= femur_limits(rules, who)
        for name, edges in limits.items():
            if not occupant.is_bounded(name):
                yield _in_region(inputs, rules, who, region, name, edges)
    # A recorded head that stays well below the limit is not near a hard contact.
    head_is_near = occupant.known("head_peak_g").above(rules.restraint.hard_contact.above_g * (1 - NEAR))
    if occupant.typed("hard_contacts") or (occupant.hard_contacts is not None and head_is_near):
        yield contacts(inputs, rules, who)

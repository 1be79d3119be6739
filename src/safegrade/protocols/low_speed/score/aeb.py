"""Warning and braking (§5.2.2 (7), §6.1)."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from math import ceil

from safegrade.core.exact import ZERO, half_up, mean_of
from safegrade.core.frozen import frozen
from safegrade.core.points import Points, combine, hull, total
from safegrade.core.score_sheet import Item, ScoreSheet, Source
from safegrade.core.text import Text, sentences
from safegrade.core.value_range import ValueRange
from safegrade.protocols.low_speed.conditions import Condition
from safegrade.protocols.low_speed.inputs import RESULTS, LowSpeed, Run
from safegrade.protocols.low_speed.rules import Rules
from safegrade.protocols.low_speed.score.trials import Ending, Judging, Series
from safegrade.protocols.runs import check_speed, lack, whereabouts

STEP_KMH = Fraction(1, 100)  # limits on the impact speed are stated to this
_NOTHING = Points.of(0)


@frozen
class Earned:
    """A condition's points, over all the ways that it can end."""

    warning: Points
    braking: Points
    both: Points  # narrower than the two ranges added, since one more trial decides both
    passed: bool | None


@frozen
class Scored:
    """A condition's two items, and what they come to."""

    warning: Item
    braking: Item
    earned: Earned


def braking_points(rules: Rules, most: Fraction, planned_kmh: Fraction, impact_kmh: Fraction) -> Fraction:
    """§6.1: the share of the planned speed that braking took off, times the points."""
    if impact_kmh >= planned_kmh:
        return ZERO
    earned = (planned_kmh - impact_kmh) * most / planned_kmh if impact_kmh else most
    return min(most, half_up(earned, rules.braking_decimals))


@lru_cache(maxsize=256)
def fastest_impacts(rules: Rules, most: Fraction, planned_kmh: Fraction) -> list[Fraction]:
    """For each number of points that the scoring can give a trial, the fastest impact that still gets it."""

    def lost(steps: int) -> Fraction:
        return most - braking_points(rules, most, planned_kmh, steps * STEP_KMH)

    speeds = range(planned_kmh // STEP_KMH + 1)
    limits, steps = [], 0
    while lost(steps) < most:
        steps = bisect_right(speeds, lost(steps), lo=steps, key=lost)
        limits.append((steps - 1) * STEP_KMH)
    return limits


def trial_braking(rules: Rules, condition: Condition, run: Run) -> Points:
    """Of a trial in which AEB braked. An impact speed that is only bounded gives a range."""
    most, planned = condition.scenario.braking_points, run.planned_kmh
    if run.impact_speed_kmh is not None:
        return Points.of(braking_points(rules, most, planned, run.impact_speed_kmh))
    speed = run.range_of("impact_speed_kmh")
    return Points.between(
        ZERO if speed.most is None else braking_points(rules, most, planned, speed.most),
        braking_points(rules, most, planned, speed.least or ZERO),
    )


def series_of(inputs: LowSpeed, rules: Rules, rows: Sequence[Run]) -> Series[Run]:
    judging: Judging[Run] = Judging(
        RESULTS, lambda run: run.invalid, lambda run: run.braked, rules.agreeing_trials, inputs.single_trial
    )
    return judging.series(rows)


def earned_by(
    inputs: LowSpeed, condition: Condition, series: Series[Run], braking_of: Callable[[Run], Points]
) -> Earned:
    """`braking_of` gives one trial's braking points."""
    if series.skipped:
        return Earned(_NOTHING, _NOTHING, _NOTHING, passed=False)
    warning = [_warning(inputs, condition, ending) for ending in series.endings]
    braking = [_braking(condition, ending, braking_of) for ending in series.endings]
    if len(series.endings) == 1:  # nearly always, and worth the short cut when thousands are rated
        return Earned(warning[0], braking[0], total([*warning, *braking]), series.passed)
    both = [total(parts) for parts in zip(warning, braking, strict=True)]
    return Earned(hull(warning), hull(braking), hull(both), series.passed)


def _needs_braking(inputs: LowSpeed) -> bool:
    """Whether a warning scores only where AEB braked as well."""
    return inputs.readings.warning_without_braking == "void"


def _mean(parts: list[Points]) -> Points:
    alike = all(part == parts[0] for part in parts[1:])  # the usual case, which needs no arithmetic
    return parts[0] if alike else combine(parts, "mean")


def _warning(inputs: LowSpeed, condition: Condition, ending: Ending[Run]) -> Points:
    if not ending.passed and _needs_braking(inputs):
        return _NOTHING
    worth = condition.scenario.warning_points
    return _mean([Points.earned_if(run.has_warned if run else None, worth) for run in ending.agreeing])


def _braking(condition: Condition, ending: Ending[Run], braking_of: Callable[[Run], Points]) -> Points:
    if not ending.passed:
        return _NOTHING
    most = condition.scenario.braking_points
    return _mean([braking_of(run) if run else Points.up_to(most) for run in ending.agreeing])


def score_condition(
    sheet: ScoreSheet, inputs: LowSpeed, rules: Rules, condition: Condition, rows: Sequence[Run]
) -> Scored:
    """Tells the sheet what is missing or odd, and leaves it to the caller to add the items."""
    scenario, series = condition.scenario, series_of(inputs, rules, rows)
    earned = earned_by(inputs, condition, series, partial(trial_braking, rules, condition))
    lacks = _lacks(inputs, series)
    series.tell(sheet, condition.braking_id)
    for run in series.counted:
        _warn_of_oddities(sheet, rules, condition, run)
    if scenario.formal:
        for cause in lacks:
            sheet.miss(condition.braking_id, condition.title, cause)

    def item(id: str, points: Points, most: Fraction, value: _Value, unit: str, why: list[Text]) -> Item:
        """With the mean of the deciding trials' values, if they are all there."""
        return Item(
            id,
            condition.title,
            rules.clauses.points,
            value.mean,
            "" if value.mean is None and value.bounds is None else unit,
            points=points,
            value_range=value.bounds,
            max_score=most,
            next_trial=series.next_trial,
            source=value.source or (Source(series.trials[0].place) if series.trials else None),
            why=sentences(why),
            detail=True,
            ranked=scenario.formal,
        )

    deciding = [] if lacks else series.deciding
    ttc = _mean_value(deciding, "warning_ttc_s", lambda run: run.warning_ttc_s)
    braking_lacks = lacks and _lacks(inputs, series, of_warning=False)
    with_speed = [] if braking_lacks else series.deciding
    speed = _mean_value(with_speed, "impact_speed_kmh", lambda run: run.impact_speed_kmh)
    if series.passed and not series.next_trial and any(_is_bounded(run) for run in series.deciding):
        speed = _bounded_speed(series.deciding)
    about_warning = lacks[:1]
    if late := _late_warning(rules, deciding):
        about_warning.append(late)
        sheet.warn(condition.warning_id, Text("about", what=condition.title, text=late))
    if earned.passed is False and not series.skipped and _needs_braking(inputs):
        about_warning.append(Text("low_speed.void"))
    about_braking = braking_lacks[:1] or _decision(series)
    return Scored(
        item(condition.warning_id, earned.warning, scenario.warning_points, ttc, "s", about_warning),
        item(condition.braking_id, earned.braking, scenario.braking_points, speed, "km/h", about_braking),
        earned,
    )


@frozen
class _Value:
    """The mean of a value over the trials that have it, and where the first came from."""

    mean: Fraction | None = None
    source: Source | None = None
    bounds: ValueRange | None = None  # instead of the mean, where a log only bounds a trial's value


def _mean_value(runs: list[Run], name: str, value_of: Callable[[Run], Fraction | None]) -> _Value:
    values = [value for value in map(value_of, runs) if value is not None]
    if not values:
        return _Value()
    source = next(run.sources.get(name) for run in runs if value_of(run) is not None)
    return _Value(mean_of(values), source)


def _is_bounded(run: Run) -> bool:
    return run.impact_speed_kmh is None and "impact_speed_kmh" in run.bounds


def _bounded_speed(runs: list[Run]) -> _Value:
    speeds = [run.range_of("impact_speed_kmh") for run in runs]
    least = sum((speed.least or ZERO for speed in speeds), ZERO) / len(runs)
    most = [speed.most for speed in speeds if speed.most is not None]
    return _Value(bounds=ValueRange(least, sum(most, ZERO) / len(runs) if len(most) == len(runs) else None))


def _warn_of_oddities(sheet: ScoreSheet, rules: Rules, condition: Condition, run: Run) -> None:
    id = condition.braking_id
    if run.planned_speed_kmh is not None:
        above = ceil(rules.validity.speed_tolerance_kmh)
        check_speed(sheet, id, run, "planned_speed_kmh", condition.speed_kmh, below=0, above=above)
    if run.braked is False and run.impact_speed_kmh == 0:
        sheet.warn(id, Text("about", what=whereabouts(run), text=Text("low_speed.stopped_unbraked")))


def _late_warning(rules: Rules, runs: list[Run]) -> Text | None:
    latest = min((run.warning_ttc_s for run in runs if run.warning_ttc_s is not None), default=None)
    if latest is None or latest >= rules.advised_ttc_s:
        return None
    return Text("low_speed.late_warning", ttc=latest, advised=rules.advised_ttc_s)


def _lacks(inputs: LowSpeed, series: Series[Run], of_warning: bool = True) -> list[Text]:
    causes = [Text("low_speed.next_trial", trial=series.next_trial)] if series.next_trial else []
    causes += [lack(run, "braked") for run in series.counted if run.braked is None]
    for run in series.deciding:
        warning_counts = run.braked or (run.braked is False and not _needs_braking(inputs))
        if of_warning and warning_counts and run.has_warned is None:
            causes.append(lack(run, "warned"))
        if run.braked and run.impact_speed_kmh is None:
            causes.append(lack(run, "impact_speed_kmh"))
    return causes


def _decision(series: Series[Run]) -> list[Text]:
    if series.skipped:
        return [Text("why.skipped")]
    numbers = [series.number(run) for run in series.deciding]
    said = [Text("low_speed.braked_in" if series.passed else "low_speed.unbraked_in", trials=numbers)]
    if gaps := [half_up(run.final_gap_m, 2) for run in series.deciding if run.final_gap_m]:
        said.append(Text("low_speed.gaps", gaps=gaps))
    return said

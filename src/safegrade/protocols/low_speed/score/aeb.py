"""Warning and braking (§5.2.2 (7), §6.1)."""

from dataclasses import dataclass, replace
from fractions import Fraction

from safegrade.core.exact import ZERO, half_up
from safegrade.core.points import Points, combine, hull, total
from safegrade.core.score_sheet import Item, ScoreSheet, Source
from safegrade.core.text import Text, sentences
from safegrade.protocols.low_speed import rules, trials
from safegrade.protocols.low_speed.inputs import RESULTS, LowSpeed, Run
from safegrade.protocols.low_speed.rules import Condition
from safegrade.protocols.runs import check_speed, lack, whereabouts


@dataclass(frozen=True)
class Scored:
    warning: Item
    braking: Item
    both: Points  # narrower than the two ranges added, since one third trial decides both
    passed: bool | None


def warned(run: Run | None) -> bool | None:
    if run is None:
        return None
    return True if run.typed("warning_ttc_s") and not run.typed("warned") else run.warned


def _braking(condition: Condition, run: Run | None) -> Points:
    if run is None or run.impact_speed_kmh is None:
        return Points.up_to(condition.braking_points)
    planned = run.planned_speed_kmh or run.speed_kmh
    return Points.of(
        half_up(max(ZERO, (planned - run.impact_speed_kmh) * condition.braking_points / planned), 1)
    )


def outcomes(
    inputs: LowSpeed, condition: Condition, series: trials.Series[Run]
) -> tuple[list[tuple[Points, Points]], bool | None]:
    """The warning and braking points of each way that a condition can end, and whether it is passed."""
    void, nothing = inputs.readings.warning_without_braking == "void", Points.of(0)
    if series.skipped:
        return [(nothing, nothing)], False
    points = [
        (
            combine([Points.earned_if(warned(run), condition.warning_points) for run in ending.pair], "mean")
            if ending.passed or not void
            else nothing,
            combine([_braking(condition, run) for run in ending.pair], "mean") if ending.passed else nothing,
        )
        for ending in series.endings
    ]
    verdicts = {ending.passed for ending in series.endings}
    return points, verdicts.pop() if len(verdicts) == 1 else None


def score_condition(
    sheet: ScoreSheet, inputs: LowSpeed, condition: Condition, speed: int, rows: list[Run]
) -> Scored:
    id, title = condition.id("braking", speed), condition.title_at(speed)
    series = trials.series(sheet, id, rows, RESULTS, lambda run: run.braked, inputs.single_trial)
    void = inputs.readings.warning_without_braking == "void"
    ends, passed = outcomes(inputs, condition, series)
    lacks = _lacks(series, void)
    for run in series.counted:
        check_speed(sheet, id, run, "planned_speed_kmh", speed, below=0, above=1)
        if run.braked is False and run.impact_speed_kmh == 0:
            sheet.warn(id, Text("about", what=whereabouts(run), text=Text("low_speed.stopped_unbraked")))
    for cause in lacks if condition.formal else ():
        sheet.miss(id, title, cause)
    notes = lacks[:1] or [Text("why.skipped") if series.skipped else _decision(series, passed)]
    source = Source(series.trials[0].place) if series.trials else None
    line = Item(id, title, "6.1", next_trial=series.next_trial, source=source, detail=True)
    deciding = [] if lacks else series.deciding()
    warning = replace(line, id=condition.id("warning", speed), max_score=condition.warning_points)
    warning = _with_mean(warning, deciding, "warning_ttc_s", "s")
    late = [
        run.warning_ttc_s
        for run in deciding
        if run.warning_ttc_s is not None and run.warning_ttc_s < rules.ADVISED_TTC_S
    ]
    remark = [Text("low_speed.late_warning", ttc=min(late))] if late else []
    for text in remark:
        sheet.warn(warning.id, Text("about", what=title, text=text))
    remark += [Text("low_speed.void")] * (void and passed is False and not series.skipped)
    braking = _with_mean(
        replace(line, max_score=condition.braking_points), deciding, "impact_speed_kmh", "km/h"
    )
    gaps = [half_up(run.final_gap_m, 2) for run in deciding if run.final_gap_m]
    return Scored(
        replace(warning, points=hull(each[0] for each in ends), why=sentences(lacks[:1] + remark)),
        replace(
            braking,
            points=hull(each[1] for each in ends),
            why=sentences(notes + [Text("low_speed.gaps", gaps=gaps)] * bool(gaps)),
        ),
        hull(total(each) for each in ends),
        passed,
    )


def _with_mean(item: Item, runs: list[Run], name: str, unit: str) -> Item:
    values: list[Fraction] = [getattr(run, name) for run in runs if run.given(name)]
    if not values:
        return item
    source = next(run.sources[name] for run in runs if run.given(name))
    return replace(item, value=sum(values, ZERO) / len(values), unit=unit, source=source)


def _lacks(series: trials.Series[Run], void: bool) -> list[Text]:
    causes = [lack(run, "braked") for run in series.counted if run.braked is None]
    for run in series.deciding():
        if run.braked is not None and warned(run) is None and (run.braked or not void):
            causes.append(lack(run, "warned"))
        if run.braked and run.impact_speed_kmh is None:
            causes.append(lack(run, "impact_speed_kmh"))
    if series.next_trial:
        causes.insert(0, Text("low_speed.next_trial", trial=series.next_trial))
    return causes


def _decision(series: trials.Series[Run], passed: bool | None) -> Text:
    numbers = [n for n, run in enumerate(series.trials, 1) if any(run is each for each in series.deciding())]
    return Text("low_speed.braked_in" if passed else "low_speed.unbraked_in", trials=numbers)

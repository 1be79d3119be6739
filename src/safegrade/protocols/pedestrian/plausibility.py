"""Typed values that no test gives. Only a gross case fails; an unusual value counts, with a warning."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from safegrade.analysis.evidence import Evidence
from safegrade.core.checks import Check, Status
from safegrade.core.frozen import frozen
from safegrade.core.text import Text, word
from safegrade.protocols.pedestrian.checks import SPEED_SPREAD_KMH
from safegrade.protocols.pedestrian.grid.prediction import LEAST_HIC
from safegrade.protocols.pedestrian.inputs import GridPoint, Impact, LegformTest, Pedestrian, Run
from safegrade.protocols.pedestrian.outline import doubt_typed_outline
from safegrade.protocols.pedestrian.rules import COLOUR_OF, HEAD, Condition, Legform, Load, Rules
from safegrade.protocols.pedestrian.score.aeb import goes_by_v3, v1_of, v2_of
from safegrade.protocols.pedestrian.score.grid import point_id
from safegrade.protocols.runs import question_impact_speed

Row = TypeVar("Row", bound=Impact | Run)
Test = TypeVar("Test", bound=LegformTest)
_ROUNDING_KMH = 1  # by how much V3 may differ from V1 − V2 where all three are rounded to whole numbers
_PER_CENT = 100  # a grid with few higher numbers is more likely in per cent, or in codes
_FAR_OFF_KMH = 20  # the step from one test speed to the next


@frozen
class _Span:
    """What tests give: nothing outside `possible`, and seldom anything outside `usual`."""

    possible: tuple[float, float]
    usual: tuple[float, float]
    slip: str  # the wording of the likely cause

    def check(self, name: str, label: object, value: Fraction, unit: str) -> Check | None:
        number = float(value)
        least, most = self.usual
        if least <= number <= most:
            return None
        status: Status = "doubtful" if self.possible[0] <= number <= self.possible[1] else "failed"
        text = Text(
            "pedestrian.unusual" if status == "doubtful" else "pedestrian.impossible",
            name=label,
            value=Text("amount", value=value, unit=unit),
            least=least,
            most=Text("amount", value=most, unit=unit),
            cause=Text(self.slip),
        )
        return Check(f"{name}_too_{'low' if number < least else 'high'}", status, text)


_HIC = _Span((LEAST_HIC, 30_000), (80, 10_000), "slip.hic")
_MOMENT = _Span((10, 1500), (50, 800), "slip.moment")
_LOADS: Mapping[Load, _Span] = {
    "femur_nm": _MOMENT,
    "tibia_nm": _MOMENT,
    "mcl_mm": _Span((0.3, 100), (3.5, 60), "slip.length"),
    "force_kn": _Span((0.3, 30), (1, 15), "slip.force"),
}
_TTC = _Span((0, 10), (0, 6), "slip.time")


def question(inputs: Pedestrian, rules: Rules, evidence: Evidence) -> Pedestrian:
    doubt_typed_outline(inputs, evidence)
    grid = _question_predictions(inputs.head_grid, evidence)
    return replace(
        inputs,
        head_grid=tuple(_question_fill(point, rules, evidence) for point in grid),
        head_tests=tuple(
            _within(test, {"hic15": _HIC}, point_id(test.spot), evidence) if test.valid else test
            for test in inputs.head_tests
        ),
        head_zones=tuple(
            _within(test, {"hic15": _HIC, "extra_hic15": _HIC}, f"{HEAD}.{test.zone}", evidence)
            if test.valid
            else test
            for test in inputs.head_zones
        ),
        leg_tests=_question_loads(inputs.leg_tests, rules.leg, evidence),
        upper_leg_tests=_question_loads(inputs.upper_leg_tests, rules.upper_leg, evidence),
        runs=tuple(_question_run(run, rules.by_key[run.key], evidence) for run in inputs.runs),
    )


def _within(row: Row, spans: Mapping[str, _Span], item: str, evidence: Evidence) -> Row:
    for name, span in spans.items():
        value = row.range_of(name).least if row.typed(name) else None
        if value is not None and (check := span.check(name, row.label(name), value, row.unit(name))):
            row = evidence.question(check, row, item, name)
    return row


def _question_loads(tests: Sequence[Test], form: Legform, evidence: Evidence) -> tuple[Test, ...]:
    spans: dict[str, _Span] = {load: _LOADS[load] for load in form.scales}
    return tuple(
        _within(test, spans, form.point_id(test.point), evidence) if test.valid else test for test in tests
    )


def _question_predictions(points: Sequence[GridPoint], evidence: Evidence) -> list[GridPoint]:
    """A grid in another notation has one fault, not hundreds, so points that fail alike share a check."""
    numbers = {
        n: point.prediction
        for n, point in enumerate(points)
        if isinstance(point.prediction, Fraction) and point.typed("prediction")
    }
    low = [value for value in numbers.values() if value <= _PER_CENT]
    for_low = None
    if len(low) > 1 and 2 * len(low) > len(numbers):
        for_low = Check("prediction_too_low", "failed", Text("grid.no_hic", least=min(low), most=max(low)))
    questioned, noted = list(points), dict[tuple[object, ...], Check]()
    for n, value in numbers.items():
        point, shared = points[n], for_low if value <= _PER_CENT else None
        check = shared or _HIC.check("prediction", Text("change.predicted_hic"), value, "")
        if check is None:
            continue
        fault = (shared or value, point.accept)
        if fault not in noted:
            noted[fault] = evidence.note(check, point, point_id(point.spot))
        if noted[fault].failed:
            questioned[n] = point.without(["prediction"], noted[fault].message)
    return questioned


def _question_fill(point: GridPoint, rules: Rules, evidence: Evidence) -> GridPoint:
    """Where a cell's text and its fill say different things, only the engineer knows which is right."""
    if point.painted is None:
        return point
    typed = point.marking(rules)
    if typed is None or typed == "outside" or COLOUR_OF.get(typed) == COLOUR_OF.get(point.painted):
        return point
    text = Text("grid.text_against_fill", typed=word(typed), painted=word(point.painted))
    return evidence.question(
        Check("text_against_fill", "failed", text), point, point_id(point.spot), "prediction"
    )


def _question_run(run: Run, condition: Condition, evidence: Evidence) -> Run:
    scenario = condition.scenario
    if not run.valid or run.skipped or scenario.avoidance_only:
        return run
    if scenario.function == "fcw":
        return _within(run, {"warning_ttc_s": _TTC}, condition.id, evidence)
    for name, check in _speeds_far_off(run, condition):
        run = evidence.question(check, run, condition.id, name, "v3_kmh")  # which derives from it
    if scenario.along_kmh:
        before, run = run, question_impact_speed(run, condition.id, scenario.along_kmh, evidence)
        if run.impact_speed_kmh != before.impact_speed_kmh:
            run = run.without(["v3_kmh"], run.gaps["impact_speed_kmh"])
    return _question_v3(run, condition, evidence)


def _speeds_far_off(run: Run, condition: Condition) -> Iterator[tuple[str, Check]]:
    """As a speed in m/s is, or one from another condition's row."""
    speeds = [("v1_kmh", run.v1_kmh, condition.speed_kmh)]
    if condition.scenario.along_kmh:
        speeds.append(("target_speed_kmh", run.target_speed_kmh, condition.scenario.along_kmh))
    for name, value, nominal in speeds:
        allowed = max(SPEED_SPREAD_KMH, min(_FAR_OFF_KMH, nominal / 2))
        if value is not None and run.typed(name) and abs(value - nominal) > allowed:
            text = Text("pedestrian.speed_far_off", name=run.label(name), value=value, nominal=nominal)
            yield name, Check(f"{name}_far_off", "failed", text)


def _question_v3(run: Run, condition: Condition, evidence: Evidence) -> Run:
    """V3 is V1 − V2. Where V2 is not given, it can be no less than the target's speed along the lane."""
    v3, v1 = run.v3_kmh, v1_of(condition, run).most
    if v3 is None or v1 is None:
        return run
    allowed = _ROUNDING_KMH
    if goes_by_v3(condition, run):  # so V1 or V2 is only nominal
        allowed += SPEED_SPREAD_KMH
    v2 = None if run.hit is None else v2_of(condition, run).most
    if v2 is None:
        most = v1 - condition.scenario.along_kmh
        if v3 <= most + allowed:
            return run
        check = Check("v3_too_high", "failed", Text("pedestrian.v3_too_high", v3=v3, most=most))
        return evidence.question(check, run, condition.id, "v3_kmh")
    text = Text(
        "pedestrian.v3_differs", v3=v3, v1=v1, v2=v2, derived=v1 - v2, clause=condition.scenario.clause
    )
    if v2 and run.hit is False and abs(v1 - v3) <= _ROUNDING_KMH:  # as if V2 were 0 in any avoided run
        text = Text(
            "pedestrian.v3_to_a_stop", v3=v3, v2=v2, derived=v1 - v2, clause=condition.scenario.clause
        )
        evidence.note(Check("v3_differs", "doubtful", text), run, condition.id)
        return run.changed(v3_kmh=v1 - v2)
    if abs(v1 - v2 - v3) > allowed:
        return evidence.question(Check("v3_differs", "failed", text), run, condition.id, "v3_kmh", "v1_kmh")
    if not goes_by_v3(condition, run) and condition.bands.level(v3) != condition.bands.level(v1 - v2):
        evidence.note(Check("v3_differs", "doubtful", text), run, condition.id)
    return run

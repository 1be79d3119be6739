"""Rules that the run tables of several protocols share."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from fractions import Fraction
from typing import Literal, Self, TypeVar, get_args

from safegrade.analysis.evidence import Evidence
from safegrade.analysis.track_settings import TrackRow
from safegrade.core.checks import Check
from safegrade.core.errors import Problem
from safegrade.core.exact import half_up
from safegrade.core.frozen import frozen
from safegrade.core.points import Points, Repeats, combine
from safegrade.core.score_sheet import Item, ScoreSheet, Source
from safegrade.core.text import Text, catalogue, sentences, verbatim
from safegrade.core.value_range import ValueRange
from safegrade.files.assessment.common import Recorded, RunRow
from safegrade.files.assessment.field_types import FLAG, MISHAP, Number
from safegrade.files.assessment.schema import Record, entry

R = TypeVar("R", bound=RunRow)
C = TypeVar("C", bound="Collision")
Function = Literal["aeb", "fcw"]
FUNCTIONS: tuple[Function, ...] = get_args(Function)
SPEED = Number("km/h", 0, 150)
_SPEED_ERROR_KMH = 1  # how far two measured speeds may be out of order


@frozen
class Verdict:
    """What one run earns, and the value that decides it."""

    points: Points
    value: Fraction | None = None
    source: Source | None = None
    why: Text | None = None
    lacks: Text | None = None
    value_range: ValueRange | None = None


def scenario_title(label: str) -> Text:
    """A scenario that only a later edition has is shown by its label."""
    return Text(f"scenario.{label}") if f"scenario.{label}" in catalogue() else verbatim(label)


def whereabouts(row: Record) -> object:
    """A row's place, with the name of its recording where that adds to it."""
    recording = row.recording if isinstance(row, Recorded) else None
    return (
        [row.place, recording.name]
        if recording and not row.place.file.endswith(recording.name)
        else row.place
    )


def lack(run: Record, name: str) -> Text:
    """Why a row has no value for a field: its own gap, one that spoilt the whole log, or nothing typed."""
    cause = run.gaps.get(name) or run.gaps.get("recording") or Text("missing.field", name=name)
    return Text("about", what=whereabouts(run), text=cause)


def lacking(run: RunRow, name: str, points: Points) -> Verdict:
    return Verdict(points, source=Source(run.place), lacks=lack(run, name))


def check_speed(
    sheet: ScoreSheet, id: str, run: Record, name: str, nominal: int, below: int = 3, above: int = 3
) -> None:
    """Warns of a speed that is further off than any tolerance allows. It is still rated as given."""
    value = run.range_of(name).exact
    if value is not None and not nominal - below <= value <= nominal + above:
        text = Text("run.unlike_condition", name=name, value=value, expected=nominal)
        sheet.warn(id, Text("about", what=whereabouts(run), text=text))


def with_logs(typed: Sequence[R], logged: Sequence[R]) -> list[R]:
    """All rows. One that names a file in a folder of logs takes its place, so trials keep their order."""
    if not logged:
        return list(typed)
    places: dict[object, list[R]] = {row.recording: [] for row in logged}
    own: list[R] = []
    for row in typed:
        places.get(row.recording, own).append(row)
    return [*own, *(each for row in logged for each in places[row.recording] or [row])]


def score_condition(
    sheet: ScoreSheet,
    line: Item,
    rows: Sequence[R],
    results: Sequence[str],
    judge: Callable[[R], Verdict],
    repeats: Repeats,
) -> Points:
    """Adds the item of one condition. A row with none of `results` only lists the condition."""
    runs = [row for row in rows if row.valid and not row.skipped and row.given("recording", *results)]
    verdicts = [judge(run) for run in runs] or [_without_a_run(rows, line.max_score or 0)]
    for verdict in verdicts:
        if verdict.lacks:
            sheet.miss(line.id, line.title, verdict.lacks)
    shown = verdicts[0] if len(verdicts) == 1 else _deciding(verdicts, repeats)
    points = combine([verdict.points for verdict in verdicts], repeats)
    sheet.add(
        Item(
            line.id,
            line.title,
            line.clause,
            shown.value,
            line.unit,
            line.bands,
            points=points,
            max_score=line.max_score,
            value_range=shown.value_range,
            source=shown.source,
            why=shown.why,
            detail=True,
            weight=line.weight,
        )
    )
    return points


def _without_a_run(rows: Sequence[RunRow], most: Fraction | int) -> Verdict:
    skipped = next((row for row in rows if row.skipped and row.valid), None)
    if skipped:
        return Verdict(Points.of(0), source=Source(skipped.place), why=Text("why.skipped"))
    cause = Text("missing.no_run" if all(row.valid for row in rows) else "missing.no_valid_run")
    return Verdict(Points.up_to(most), lacks=cause)


def _deciding(verdicts: Sequence[Verdict], repeats: Repeats) -> Verdict:
    """The one of several runs that is shown, with how they were combined."""
    pick = max if repeats == "best" else min
    shown = pick(verdicts, key=lambda each: (each.points.low, each.value is not None, each.value or 0))
    combined = Text("why.repeats", how=Text(f"word.{repeats}"), count=len(verdicts))
    return replace(shown, why=sentences([shown.why, combined] if shown.why else [combined]))


class Collision(TrackRow):
    """A run that may end in contact."""

    contact: bool | None = entry(MISHAP)
    impact_speed_kmh: Fraction | None = entry(SPEED)
    target_speed_kmh: Fraction | None = entry(SPEED, hint=Text("hint.target_speed"))
    target_width_m: Fraction | None = entry(Number("m", 0, 5), hint=Text("hint.target_width"))
    warned: bool | None = entry(FLAG)
    min_gap_m: Fraction | None = None  # measured
    struck_out: Mapping[str, Fraction] = field(default_factory=dict)  # typed numbers that failed a check

    def without(self, names: Iterable[str], why: Text) -> Self:
        names = list(names)
        typed = {name: self.range_of(name).least for name in names if self.typed(name)}
        numbers = {name: value for name, value in typed.items() if value is not None}
        return super().without(names, why).changed(struck_out={**self.struck_out, **numbers})

    @property
    def hit(self) -> bool | None:
        """A typed impact speed above 0 means contact and 0 means none, unless `contact` is typed too."""
        if self.impact_speed_kmh is not None and self.typed("impact_speed_kmh") and not self.typed("contact"):
            return self.impact_speed_kmh > 0
        return self.contact

    def avoided(self) -> Text:
        return (
            Text("why.avoided")
            if self.min_gap_m is None
            else Text("why.avoided_by", gap=half_up(self.min_gap_m, 2))
        )

    def contradictions(self, nominal: Fraction, warning: str) -> Iterator[Problem]:
        """`warning` is the field that holds the warning's time."""
        if self.contact is False and self.impact_speed_kmh and self.typed("contact", "impact_speed_kmh"):
            yield self.problem("impact_speed_kmh", Text("error.speed_without_contact"))
        if self.typed("impact_speed_kmh") and (self.impact_speed_kmh or 0) > nominal + 20:
            yield self.problem("impact_speed_kmh", Text("error.faster_than_test", nominal=nominal))
        if self.warned is False and self.range_of(warning).exact and self.typed("warned", warning):
            yield self.problem(warning, Text("error.time_without_warning"))


def is_slower_than_target(own_kmh: Fraction, target_kmh: Fraction | int) -> bool:
    return own_kmh + _SPEED_ERROR_KMH < target_kmh


def question_impact_speed(run: C, item: str, nominal_target_kmh: int, evidence: Evidence) -> C:
    """A vehicle that is slower than its target cannot hit it: most likely the relative speed was typed."""
    own = run.impact_speed_kmh
    if own is None or not (run.hit and run.valid and run.typed("impact_speed_kmh")):
        return run
    target = nominal_target_kmh if run.target_speed_kmh is None else run.target_speed_kmh
    if not is_slower_than_target(own, target):
        return run
    check = Check("impact_below_target", "failed", Text("run.impact_below_target", own=own, target=target))
    return evidence.question(check, replace(run, contact=True), item, "impact_speed_kmh")


def no_such_condition(
    run: Record, names: Sequence[str], key: Sequence[object], known: Iterable[Sequence[object]]
) -> Problem:
    """Names the first field at which a row leaves the protocol's conditions, and what it may be there."""
    candidates, position = list(known), 0
    while fitting := [each for each in candidates if each[position] == key[position]]:
        candidates, position = fitting, position + 1
    name = names[position]
    allowed = list(dict.fromkeys(each[position] for each in candidates))
    context = [value for value in key[:position] if value is not None]
    if allowed == [None]:
        return run.problem(name, Text("error.not_applicable", name=name, context=context))
    wording = "error.condition_needs" if key[position] is None else "error.no_condition"
    return run.problem(name, Text(wording, name=name, value=key[position], context=context, allowed=allowed))

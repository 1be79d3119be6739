"""What can change in the run tables that several protocols share."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from safegrade.core.errors import NOWHERE
from safegrade.core.points import Repeats
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.files.assessment.common import RunRow
from safegrade.improve.changes import Change, Changes, Edits, LimitedValue, Sample, Subject
from safegrade.protocols.runs import C

R = TypeVar("R", bound=RunRow)
_SPARE = "spare"


def numbered(rows: Iterable[R], key: Callable[[R], object]) -> dict[object, dict[str, R]]:
    """Each condition's rows by their position in the table."""
    found: dict[object, dict[str, R]] = defaultdict(dict)
    for n, row in enumerate(rows):
        found[key(row)][str(n)] = row
    return found


def was_run(row: RunRow, results: Sequence[str]) -> bool:
    return row.valid and not row.skipped and row.given("recording", *results)


def counted(rows: dict[str, R], results: Sequence[str]) -> dict[str, R]:
    return {n: row for n, row in rows.items() if was_run(row, results)}


def with_spare_rows(
    rows: Sequence[R],
    key: Callable[[R], object],
    names: Sequence[str],
    results: Sequence[str],
    count: int = 1,
) -> tuple[R, ...]:
    """A skipped condition gets empty rows, which only list it until a plan fills them in."""
    spare = []
    for own in numbered(rows, key).values():
        skipped = next((row for row in own.values() if row.skipped and row.valid), None)
        if skipped and not counted(own, results):
            values: dict[str, Any] = {name: getattr(skipped, name) for name in names if skipped.given(name)}
            sources = dict.fromkeys(values, Source())
            spare += [
                type(skipped)(place=replace(skipped.place, key=_SPARE), sources=sources, **values)
            ] * count
    return (*rows, *spare)


def spare(rows: dict[str, R]) -> list[str]:
    return [n for n, row in rows.items() if row.place.key == _SPARE]


def filled(table: str, rows: Iterable[str], **values: object) -> Edits:
    return tuple(((table, n, name), value) for n in rows for name, value in values.items())


def outcome(subject: Subject, wording: Text, edits: Edits) -> Changes:
    """A test that has to end differently."""
    return (Change(subject, False, True, edits, wording=wording),) if edits else ()


def under_repeats(limited: LimitedValue, repeats: Repeats) -> LimitedValue:
    """Where the best run counts, only that one has to get better."""
    if repeats != "best" or not limited.samples:
        return limited
    pick: Callable[..., Sample] = max if limited.sign == "≥" else min
    return replace(limited, samples=[pick(limited.samples, key=lambda sample: sample.value)])


def as_typed(run: C, warning: str) -> C:
    """Settles what a typed value and a measured one disagree on, since both will be typed.

    A number that failed its check is written again: left out, it might be taken as nominal.
    """
    time = run.range_of(warning).exact
    changes: dict[str, Any] = {
        "contact": run.hit,
        "impact_speed_kmh": run.impact_speed_kmh if run.hit else None,
    }
    if run.warned is False and time is not None:
        changes |= {warning: None} if run.typed("warned") or not run.typed(warning) else {"warned": True}
    changes |= {name: value for name, value in run.struck_out.items() if run.range_of(name).is_open}
    sources = {**run.sources, **({} if run.hit is None else {"contact": Source(NOWHERE)})}
    return (
        replace(run, sources=sources, **changes)
        if was_run(run, ("contact", "impact_speed_kmh", warning))
        else run
    )

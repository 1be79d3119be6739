"""The up-to-three-trials rule that AEB (§5.2.2 (7)) and parking (§5.2.4 (4)) share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Generic, TypeVar

from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text, sentences
from safegrade.protocols.low_speed.inputs import Trial
from safegrade.protocols.low_speed.rules import MOST_TRIALS
from safegrade.protocols.runs import whereabouts

T = TypeVar("T", bound=Trial)


@dataclass(frozen=True)
class Ending(Generic[T]):
    """One way that a condition can end. A trial that is still to be run is None."""

    passed: bool
    pair: tuple[T | None, T | None]  # the two trials that agree
    run: tuple[T | None, ...]  # all up to the deciding one


@dataclass(frozen=True)
class Series(Generic[T]):
    trials: list[T]
    endings: list[Ending[T]]
    skipped: bool
    doubled: bool

    @property
    def next_trial(self) -> int | None:
        wanting = any(trial is None for ending in self.endings for trial in ending.run)
        return len(self.trials) + 1 if wanting and not self.skipped else None

    @property
    def counted(self) -> list[T]:
        return self.trials[: max(len(ending.run) for ending in self.endings)]

    def deciding(self) -> list[T]:
        """The trials whose values the score may rest on."""
        used = {id(trial) for ending in self.endings for trial in ending.pair}
        return [trial for trial in self.trials if id(trial) in used]


def series(
    sheet: ScoreSheet,
    id: str,
    rows: Sequence[T],
    results: Sequence[str],
    passes: Callable[[T], bool | None],
    single_trial: bool,
    broken_rules: Callable[[T], Iterable[Text]] = lambda trial: trial.invalid,
) -> Series[T]:
    """A condition's valid trials in row order, and every way that they can end."""
    trials = []
    for row in rows:
        if row.valid and not row.skipped and row.given("recording", *results):
            reasons = sentences(list(broken_rules(row)))
            if reasons:
                kept = row.given("valid")
                where = whereabouts(row)
                sheet.warn(
                    id, Text("low_speed.kept" if kept else "low_speed.left_out", where=where, reasons=reasons)
                )
            if not reasons or row.given("valid"):
                trials.append(row)
    doubled = single_trial and len(trials) == 1
    slots: list[T | None] = [*(trials * 2 if doubled else trials), *[None] * MOST_TRIALS][:MOST_TRIALS]
    skipped = not trials and any(row.skipped and row.valid for row in rows)
    found = Series(trials, list(_endings(slots, passes)), skipped, doubled)
    for surplus in trials[len(found.counted) :]:
        sheet.warn(id, Text("about", what=surplus.place, text=Text("low_speed.surplus")))
    return found


def _endings(slots: list[T | None], passes: Callable[[T], bool | None]) -> Iterator[Ending[T]]:
    if slots[0] is None:
        yield from (Ending(passed, (None, None), (None, None)) for passed in (True, False))
        return
    answers = [None if trial is None else passes(trial) for trial in slots]
    options = [(True, False) if answer is None else (answer,) for answer in answers]
    for first, second in product(*options[:2]):
        if first == second:
            yield Ending(first, (slots[0], slots[1]), tuple(slots[:2]))
            continue
        for third in options[2]:
            yield Ending(third, (slots[0 if first == third else 1], slots[2]), tuple(slots))

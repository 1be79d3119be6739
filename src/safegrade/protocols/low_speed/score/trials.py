"""The rule that AEB (§5.2.2 (7)) and parking (§5.2.4 (4)) share: the first trials that agree decide."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Generic, TypeVar

from safegrade.core.frozen import frozen
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text, sentences
from safegrade.protocols.low_speed.inputs import Trial
from safegrade.protocols.runs import whereabouts

T = TypeVar("T", bound=Trial)


@frozen
class Ending(Generic[T]):
    """One way that a condition can end. A trial that is still to be run is None."""

    passed: bool
    agreeing: tuple[T | None, ...]  # the trials that decide it
    run: tuple[T | None, ...]  # all up to the last of those


@frozen
class Series(Generic[T]):
    """A condition's valid trials in row order, and every way that they can end."""

    trials: list[T]
    endings: list[Ending[T]]
    skipped: bool
    counted: list[T]  # without those that were run after it was decided
    deciding: list[T]  # those whose values the score may rest on
    next_trial: int | None
    remarks: list[Text]  # about rows that are invalid or not needed

    @property
    def passed(self) -> bool | None:
        verdicts = {ending.passed for ending in self.endings}
        return verdicts.pop() if len(verdicts) == 1 else None

    def number(self, trial: T) -> int:
        return next(n for n, each in enumerate(self.trials, 1) if each is trial)

    def tell(self, sheet: ScoreSheet, id: str) -> None:
        for remark in self.remarks:
            sheet.warn(id, remark)


@frozen
class Judging(Generic[T]):
    """How one kind of trial is told to have been run, to be valid and to have passed."""

    results: Sequence[str]  # a row with none of these, and no recording, only lists its condition
    broken_rules: Callable[[T], Iterable[Text]]
    passes: Callable[[T], bool | None]
    agreeing: int
    single_trial: bool  # a lone trial stands for all that have to agree

    def series(self, rows: Sequence[T]) -> Series[T]:
        trials, remarks = self._valid(rows)
        skipped = not trials and any(row.skipped and row.valid for row in rows)
        standing = trials * self.agreeing if self.single_trial and len(trials) == 1 else trials
        endings = list(self._endings(standing, run=(), passed=(), failed=()))
        longest = max(len(ending.run) for ending in endings)
        for surplus in trials[longest:]:
            remarks.append(Text("about", what=surplus.place, text=Text("low_speed.surplus")))
        used = {id(trial) for ending in endings for trial in ending.agreeing}
        return Series(
            trials,
            endings,
            skipped,
            counted=trials[:longest],
            deciding=[trial for trial in trials if id(trial) in used],
            next_trial=len(trials) + 1 if longest > len(standing) and not skipped else None,
            remarks=remarks,
        )

    def _valid(self, rows: Sequence[T]) -> tuple[list[T], list[Text]]:
        """A trial that breaks a rule is left out, unless the lab has marked it as valid."""
        trials, remarks = [], []
        for row in rows:
            if not row.valid or row.skipped or not row.given(*self.results, "recording"):
                continue
            reasons = sentences(list(self.broken_rules(row)))
            if reasons is None:
                trials.append(row)
            elif row.given("valid"):
                trials.append(row)
                remarks.append(Text("low_speed.kept", where=whereabouts(row), reasons=reasons))
            else:
                remarks.append(Text("low_speed.left_out", where=whereabouts(row), reasons=reasons))
        return trials, remarks

    def _endings(
        self,
        trials: list[T],
        run: tuple[T | None, ...],
        passed: tuple[T | None, ...],
        failed: tuple[T | None, ...],
    ) -> Iterator[Ending[T]]:
        """From the trials `run` so far on. One whose result is not known is followed both ways."""
        if len(passed) == self.agreeing:
            yield Ending(True, passed, run)
        elif len(failed) == self.agreeing:
            yield Ending(False, failed, run)
        else:
            trial = trials[len(run)] if len(run) < len(trials) else None
            result = None if trial is None else self.passes(trial)
            if result is not False:
                yield from self._endings(trials, (*run, trial), (*passed, trial), failed)
            if result is not True:
                yield from self._endings(trials, (*run, trial), passed, (*failed, trial))

"""Gives each track log the condition that it is named for, and never against its motion."""

from collections import Counter
from collections.abc import Sequence

from safegrade.collect.conditions import Family, Slot, differing, without_speed
from safegrade.collect.draft import Draft
from safegrade.collect.motion import misfit
from safegrade.collect.naming import Named, name_of
from safegrade.collect.path_words import is_unclear, marks_in
from safegrade.collect.series import doubts_about, rival_labels
from safegrade.collect.trials import Trial, add_trials, needed_later, runs_in
from safegrade.core.text import Text, word

_MENDED_BY_MAPPING = ("error.no_time_column", "error.time_unit")


def place_logs(draft: Draft) -> None:
    top = draft.shelf.files.base.name
    logs = runs_in(draft) or _waiting_for_a_mapping(draft, top)
    placed: dict[Slot, list[Trial]] = {}
    habits = _Habits(logs)
    for log in logs:
        slot, remark = _decide(log, habits, draft)
        if slot:
            placed.setdefault(slot, []).append((log, remark))
            draft.asked |= needed_later(log, slot, draft)
    counted = {}
    for slot, trials in placed.items():
        if own := _of_one_series(draft, slot, trials):
            add_trials(draft, slot, own)
            counted[slot] = [log.found for log, _ in own if draft.uses[log.found.name].status == "placed"]
    draft.notes += doubts_about(counted)
    for found in draft.waiting("unread"):
        named = name_of(found, draft.families, top)
        if named.is_telling and "invalid" not in marks_in(found.names):
            draft.pass_over(
                found, "unplaced", found.problem or Text("collect.no_samples"), named.reading.slots
            )


def _of_one_series(draft: Draft, slot: Slot, trials: list[Trial]) -> list[Trial]:
    """Where a condition's logs are of several vehicles or versions, only those that the user chose count."""
    valid = [log for log, _ in trials if "invalid" not in marks_in(log.found.names)]
    labels = rival_labels([log.found for log in valid])
    for log in valid:
        if labels and log.found.name not in draft.choices.places:
            why = Text("collect.other_series", labels=labels)
            draft.pass_over(log.found, "unplaced", why, [slot])
            for other in log.others:
                draft.pass_over(other, "unplaced", why)
    return [(log, remark) for log, remark in trials if log.found.name not in draft.uses]


def _waiting_for_a_mapping(draft: Draft, top: str) -> list[Named]:
    """Where no log can be read for want of its time column, the names still give the rows."""
    unread = (
        each for each in draft.waiting("unread") if each.problem and each.problem.key in _MENDED_BY_MAPPING
    )
    logs = [named for found in unread if (named := name_of(found, draft.families, top)).is_telling]
    if logs:
        draft.asked.add("channels.time_s")
    return logs


class _Habits:
    """Whether this laboratory leaves the usual value out of its names, and what all its names share."""

    def __init__(self, logs: Sequence[Named]) -> None:
        self._spelling: dict[tuple[Family, str], Counter[str]] = {}
        self.are_all_practice = all("practice" in marks_in(log.found.names) for log in logs if log.is_telling)
        self._readings = Counter(tuple(log.reading.slots) for log in logs)
        for log in logs:
            for column, usual in log.family.usual.items():
                said = log.clues.said.get(column)
                habit = "silent" if said is None else "usual" if usual in said else "other"
                self._spelling.setdefault((log.family, column), Counter())[habit] += log.is_telling

    def means_usual(self, log: Named, column: str) -> bool:
        if column in log.clues.said:
            return log.clues.said[column] == {log.family.usual[column]}
        habits = self._spelling[log.family, column]
        # No motion tells a warning test from a braking test, so two logs of one name may be one of each.
        may_be_pair = column == "function" and not habits["other"] and self._readings[*log.reading.slots] > 1
        return habits["usual"] <= habits["silent"] and not may_be_pair


def _decide(log: Named, habits: _Habits, draft: Draft) -> tuple[Slot | None, Text | None]:
    """The condition and a remark. A log without a condition has been passed over."""
    found, named, marks = log.found, log.reading.slots, marks_in(log.found.names)
    if chosen := draft.slots.get(draft.choices.places.get(found.name, "")):
        why = misfit(found.motion, chosen.drive)
        return chosen, Text("collect.chosen_despite", why=why) if why else Text("collect.chosen")
    fitting = (
        named if "invalid" in marks else [slot for slot in named if not misfit(found.motion, slot.drive)]
    )
    slots, remark = fitting, Text("collect.by_header") if log.by_header else None
    if len(fitting) < len(named):
        remark = Text("collect.by_motion", names=differing(named))
    for column, usual in log.family.usual.items():
        if column in differing(slots) and habits.means_usual(log, column):
            slots = [slot for slot in slots if slot.values[column] == usual]
            if column not in log.clues.said:
                remark = Text("collect.usual", name=column, value=word(usual))
    is_sure = len(slots) == 1 and log.clues.depth >= 0 and not log.reading.odd
    # Where a protocol has no calibration runs, the word is about the vehicle's software.
    is_calibration = "calibration" in marks and "calibrations" in draft.edition.fields
    is_practice = "practice" in marks and not habits.are_all_practice
    if is_sure and not (is_practice or is_calibration or is_unclear(found.names)):
        return slots[0], remark
    for each in (found, *log.others):
        if "invalid" in marks:
            draft.pass_over(each, "invalid", Text("collect.invalid"))
        elif is_calibration and not log.is_telling:
            draft.pass_over(each, "ignored", Text("collect.calibration"))
        else:
            marked = Text("collect.unclear" if "unclear" in marks else "collect.practice")
            why = marked if is_sure else _why_not(log, slots)
            draft.pass_over(each, "unplaced", why, _suspects(log, slots) if each is found else ())
    return None, None


def _why_not(log: Named, slots: Sequence[Slot]) -> Text:
    named = log.reading.slots
    if log.clues.depth < 0:
        return Text("collect.no_condition_named")
    if not named or log.reading.odd:
        return Text("collect.no_such_condition")
    if not slots:
        why = misfit(log.found.motion, named[0].drive)
        return Text("collect.misfit", why=why, condition=named[0].title)
    return Text("collect.ambiguous", names=differing(slots), one_way=slots[0].title, another=slots[-1].title)


def _suspects(log: Named, fitting: Sequence[Slot]) -> Sequence[Slot]:
    """What the log may be a run of, if either its name or its speed is wrong."""
    if log.found.motion is None:
        return fitting if log.clues.depth >= 0 else ()
    if fitting:
        return fitting
    for slots in (without_speed(log.clues, log.family), log.family.slots if log.reading.slots else ()):
        if driven := [slot for slot in slots if not misfit(log.found.motion, slot.drive)]:
            return driven
    return log.reading.slots

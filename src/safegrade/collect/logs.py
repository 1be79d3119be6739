"""Gives each track log its condition: from its path, else its header, and never against its motion."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from safegrade import protocols
from safegrade.analysis.track_names import roles_of
from safegrade.collect.conditions import Family, Reading, Slot, differing, read_condition, without_speed
from safegrade.collect.draft import Draft, Row
from safegrade.collect.motion import misfit
from safegrade.collect.path_words import Clues, marks_in, plain, read_clues
from safegrade.collect.survey import Found, natural_order
from safegrade.core.text import Text, word

EDITION_ID = re.compile("({})[-_ ](\\d{{4}})".format("|".join(protocols.FOLDERS)), re.I)
_UNIT_OF_FACT = {
    r"(test|nominal|vut|ego)?[ _]?speed.*|(试验|测试|名义|主车)?(速度|车速).*": "kmh",
    r"(overlap|偏置|重叠).*": "pct",
    r"(gap|headway|车距|间距).*": "m",
    r"(target[ _]?)?decel.*|(目标车?)?减速度.*": "mps2",
}
_NAMING_FACT = re.compile(r"function|direction|target|path|impact|功能|方向|目标物?|路径|碰撞(类型|位置)")
_MOST_NAMED = 4


@dataclass(frozen=True)
class Named:
    """A log, with the table that its name speaks of and the conditions that it leaves."""

    found: Found
    family: Family
    clues: Clues
    reading: Reading
    by_header: bool = False
    others: tuple[Found, ...] = ()  # further files of the same run

    @property
    def is_telling(self) -> bool:
        return bool(self.reading.slots) and self.family.is_told_by(self.clues)


def _without_id(name: str) -> str:
    return EDITION_ID.sub("", name)


def _header(found: Found, family: Family) -> Iterator[str]:
    """What a header says of the condition. Its other lines are full of words and numbers that mislead."""
    for key, value in found.facts.items():
        unit = next(
            (unit for pattern, unit in _UNIT_OF_FACT.items() if re.fullmatch(pattern, plain(key))), ""
        )
        text = _without_id(re.sub(r"^.*[\\/](?=[^\\/]*\.\w+$)|\.[a-z]\w*$", "", value))[:200]
        if unit:
            yield text + unit if text[-1:].isdecimal() else text
        elif _NAMING_FACT.fullmatch(plain(key)) or family.is_told_by(read_clues([text], family.vocabulary)):
            yield text


def name_of(found: Found, families: Sequence[Family], top: str = "") -> Named:
    """`top` is the name of the folder that is being collected, which may be the scenario's."""
    names = [_without_id(name) for name in found.names]
    read = [(family, read_clues(names, family.vocabulary)) for family in families]
    family, clues = max(read, key=lambda each: (each[1].depth, each[0].is_told_by(each[1])))
    if (
        "scenario" not in clues.said
        and read_clues([top], family.vocabulary).strengths.get("scenario") == "code"
    ):
        names = [top, *names]
        clues = read_clues(names, family.vocabulary)
    named = Named(found, family, clues, read_condition(clues, family))
    for family in families if clues.depth < 0 else [named.family]:
        if header := list(_header(found, family)):
            return _with_header(replace(named, family=family), names, header)
    return named


def _with_header(named: Named, names: list[str], header: list[str]) -> Named:
    family, by_path = named.family, named.reading
    own = read_clues([*header, ""], family.vocabulary)
    by_header = read_condition(own, family)
    if (
        named.is_telling
        and by_path.whole
        and by_header.whole
        and set(by_path.slots).isdisjoint(by_header.slots)
    ):
        return replace(named, reading=Reading([*by_path.slots, *by_header.slots], whole=True))
    if named.is_telling and by_path.whole and len(by_path.slots) == 1:
        return named
    # Numbers in a name that has no word of a condition are a logger's own count.
    clues = read_clues([*header, *names], family.vocabulary) if named.clues.depth >= 0 else own
    return replace(named, clues=clues, reading=read_condition(clues, family), by_header=True)


def place_logs(draft: Draft) -> None:
    top = draft.shelf.files.base.name
    logs = [replace(name_of(run[0], draft.families, top), others=run[1:]) for run in _runs(draft)]
    placed: dict[Slot, list[tuple[Named, Text | None]]] = {}
    habits = _Habits(logs)
    for log in logs:
        slot, remark = _decide(log, habits, draft)
        if slot:
            placed.setdefault(slot, []).append((log, remark))
    for slot, trials in placed.items():
        _add_trials(draft, slot, trials)
    for found in draft.waiting("unread"):
        named = name_of(found, draft.families, top)
        if named.is_telling and "invalid" not in marks_in(found.names):
            draft.pass_over(
                found, "unplaced", found.problem or Text("collect.no_samples"), named.reading.slots
            )


def _runs(draft: Draft) -> Iterator[tuple[Found, ...]]:
    """Files that differ only in their suffix are one run: its parts, or the same in another format."""
    twins: dict[Path, list[Found]] = {}
    for found in draft.waiting("log", "unread"):
        twins.setdefault(found.path.with_suffix("") if found.path.is_file() else found.path, []).append(found)
    for files in twins.values():
        roles = {each.name: {role for name in each.channels for role in roles_of(name)} for each in files}
        parts: list[Found] = []
        for found in sorted(files, key=lambda each: (each.kind != "log", -len(roles[each.name]))):
            known = {role for part in parts for role in roles[part.name]}
            if found.kind == "log" and (not parts or roles[found.name] - known):
                parts.append(found)
            elif parts:
                draft.pass_over(found, "ignored", Text("collect.other_format", file=parts[0].name))
        if parts:
            yield tuple(sorted(parts, key=lambda each: each.motion is None))


class _Habits:
    """Whether this laboratory leaves the usual value out of its names."""

    def __init__(self, logs: Sequence[Named]) -> None:
        self._spelling: dict[tuple[Family, str], Counter[str]] = {}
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
    if is_sure and not marks & {"practice", "calibration"}:
        return slots[0], remark
    for each in (found, *log.others):
        if "invalid" in marks:
            draft.pass_over(each, "invalid", Text("collect.invalid"))
        elif "calibration" in marks:
            draft.pass_over(each, "ignored", Text("collect.calibration"))
        else:
            why = Text("collect.practice") if is_sure else _why_not(log, slots)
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
    titles: list[object] = [slot.title for slot in slots[:_MOST_NAMED]]
    if len(slots) > _MOST_NAMED:
        titles.append("…")
    return Text("collect.ambiguous", names=differing(slots), conditions=titles)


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


def _add_trials(draft: Draft, slot: Slot, trials: list[tuple[Named, Text | None]]) -> None:
    """In the order of their numbers where each has its own, and otherwise of their paths."""
    numbers = [log.clues.run for log, _ in trials]
    is_numbered = None not in numbers and len(set(numbers)) == len(numbers)
    trials.sort(
        key=lambda each: (
            "copy" in marks_in(each[0].found.names),
            each[0].clues.run if is_numbered else 0,
            natural_order(each[0].found.name),
        )
    )
    kept: list[tuple[Named, Text | None]] = []
    for log, remark in trials:
        if original := next((each for each, _ in kept if _is_copy(log.found, each.found, draft)), None):
            draft.pass_over(log.found, "ignored", Text("collect.copy", file=original.found.name))
        else:
            kept.append((log, remark))
    typed = _typed_trials(draft, slot) if kept[0][0].family.ordered else []
    for number, (log, remark) in enumerate(kept):
        if typed and len(typed) != len(kept):
            draft.pass_over(log.found, "unplaced", Text("collect.unpaired", rows=len(typed), count=len(kept)))
            continue
        row = typed[number] if typed else Row(dict(slot.values))
        row.files = (log.found, *log.others)
        if "invalid" in marks_in(log.found.names):
            row.values["valid"], remark = False, Text("collect.invalid")
        elif row.typed:
            remark = Text("collect.paired", place=row.typed.place)
        draft.add_row(slot.table, row, slot.title, slot.name, remark)


def _is_copy(found: Found, other: Found, draft: Draft) -> bool:
    """A simulator's repeats are alike too, so the name must also say that it is a copy."""
    hashes = draft.shelf.files.hashes
    is_named_so = found.path.name == other.path.name or "copy" in marks_in(found.names)
    return is_named_so and hashes.get(found.name, found.name) == hashes.get(other.name)


def _typed_trials(draft: Draft, slot: Slot) -> list[Row]:
    """Typed rows of a condition that name no log. Beside logs they are the same trials, not further ones."""
    rows = (row for row in draft.rows.get(slot.table, ()) if row.typed and not row.typed.given("recording"))
    return [row for row in rows if slot.holds(row.typed)]

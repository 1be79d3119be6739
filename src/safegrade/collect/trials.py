"""Which files make one run, and which runs are the trials of one condition."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from safegrade.analysis.track_names import roles_of
from safegrade.collect.conditions import Slot
from safegrade.collect.draft import Draft, Row
from safegrade.collect.naming import Named, name_of
from safegrade.collect.path_words import marks_in
from safegrade.collect.survey import Found, natural_order
from safegrade.core.text import Text

_WITNESSES = {"range_m", "contact", "position_x_m", "latitude_deg"}  # of where the target is

Trial = tuple[Named, Text | None]  # a log, and a remark on how it was placed


def _roles(found: Found, draft: Draft) -> set[str]:
    mapped = {role for role, name in draft.choices.under("channels.").items() if name in found.channels}
    return mapped | {role for name in found.channels for role in roles_of(name)}


def needed_later(log: Named, slot: Slot, draft: Draft) -> set[str]:
    """Inputs to ask for at once, since measuring stops at the first thing that it lacks."""
    roles = {role for found in (log.found, *log.others) for role in _roles(found, draft)}
    if roles & {"position_x_m", "latitude_deg"} and not roles & {"range_m", "contact"}:
        return {"vehicle.logged_point_from_front_mm"}
    is_run = slot.drive is not None
    return {"channels.range_m"} if is_run and not roles & {"speed_kmh", *_WITNESSES} else set()


def _adds_to(found: Found, parts: Sequence[Found], draft: Draft) -> bool:
    """A CAN log's signals seldom have names that tell their roles."""
    if found.format.startswith("CAN"):
        return not any(set(found.channels) <= set(part.channels) for part in parts)
    return bool(_roles(found, draft).difference(*(_roles(part, draft) for part in parts)))


def runs_in(draft: Draft) -> list[Named]:
    """Each run under its first file. Files that differ only in their suffix are its parts, or exports."""
    twins: dict[Path, list[Found]] = {}
    for found in draft.waiting("log", "unread"):
        twins.setdefault(found.path.with_suffix("") if found.path.is_file() else found.path, []).append(found)
    runs = []
    for files in twins.values():
        parts: list[Found] = []
        for found in sorted(
            files, key=lambda each: (each.kind != "log", each.motion is None, -len(_roles(each, draft)))
        ):
            if found.kind == "log" and (not parts or _adds_to(found, parts, draft)):
                parts.append(found)
            elif parts:
                draft.pass_over(found, "ignored", Text("collect.other_format", file=parts[0].name))
        if parts:
            named = name_of(parts[0], draft.families, draft.shelf.files.base.name)
            runs.append(replace(named, others=tuple(parts[1:])))
    return _with_loggers_joined(runs, draft)


def _with_loggers_joined(runs: list[Named], draft: Draft) -> list[Named]:
    """Two loggers' files are one run if their names say the same, and only together they hold a run."""
    alike: dict[object, list[Named]] = {}
    for run in runs:
        numbers = tuple(number.value for number in run.clues.numbers)
        said = (tuple(run.reading.slots), run.clues.run, numbers, marks_in(run.found.names))
        is_free = run.is_telling and not run.others and run.found.name not in draft.choices.places
        alike.setdefault(said if is_free else run.found.name, []).append(run)
    joined = []
    for group in alike.values():
        roles = {run.found.name: _roles(run.found, draft) for run in group}
        whole = {name for name, own in roles.items() if "speed_kmh" in own and own & _WITNESSES}
        first, *others = sorted(
            group, key=lambda run: (run.found.name not in whole, run.found.motion is None)
        )
        files = [run.found for run in (first, *others)]
        if (
            others
            and len(whole) < 2
            and all(_adds_to(each, files[:n], draft) for n, each in enumerate(files) if n)
        ):
            joined.append(replace(first, others=tuple(files[1:])))
        else:
            joined += group
    return joined


def add_trials(draft: Draft, slot: Slot, trials: list[Trial]) -> None:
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
    kept: list[Trial] = []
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
        if log.others:
            remark = Text("collect.joined", files=[each.name for each in row.files])
            draft.notes.append(remark)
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

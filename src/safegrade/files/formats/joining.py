"""Several files of one run, brought onto one time by their clocks and never by the shape of a signal."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from pathlib import PurePosixPath

import numpy as np

from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats import units
from safegrade.files.formats.recording import Channel, Clock, Recording, Samples, number_repeats
from safegrade.files.formats.states import FIRST_WORD_CODE
from safegrade.files.formats.times import seconds_between

_CHANNELS_FOR_SPAN = 30  # enough to meet one that is logged throughout
_LONGEST_BREAK_S = 2.0  # between a file and the one that the logger went on with
_FIRST_SAMPLE_S = 0.1  # a log that starts by then may have set its own clock to 0
_HOUR_S = 3600


@frozen
class Piece:
    """One file of a run, and the shift that the user gave it."""

    recording: Recording
    shift_s: float | None

    @cached_property
    def span(self) -> tuple[float, float]:
        """Its first and last time."""
        ends: list[float] = []
        for channel in self.recording.channels[:_CHANNELS_FOR_SPAN]:
            with suppress(InputError):  # told when that channel itself is needed
                time = channel.samples.time
                ends += [float(time.min()), float(time.max())] if len(time) else []
        return min(ends, default=0.0), max(ends, default=0.0)

    @property
    def names(self) -> set[str]:
        return {channel.name for channel in self.recording.channels}


def join(pieces: Sequence[Piece]) -> Recording:
    """The time is the first file's. A file that goes on where another ends lengthens that one's channels."""
    if len(pieces) == 1:
        return pieces[0].recording.shifted(pieces[0].shift_s or 0.0)
    place = Place(" + ".join(piece.recording.place.file for piece in pieces))
    readings = list(_readings(pieces))
    for offsets in readings:
        if _hang_together(pieces, offsets):
            recording = _joined(pieces, offsets, place)
            if not any(offsets) and all(map(_may_count_from_its_own_start, pieces)):
                recording.notes.append(Text("about", what=place, text=Text("joining.from_zero")))
            return recording
    raise refusal(_why_apart(pieces, readings[0]), place)


def _may_count_from_its_own_start(piece: Piece) -> bool:
    clock = piece.recording.clock
    return piece.shift_s is None and abs(piece.span[0]) < _FIRST_SAMPLE_S and not (clock and clock.stamped)


def _readings(pieces: Sequence[Piece]) -> Iterator[list[float]]:
    """What may be added to each file's time, the most literal reading first.

    Without a stated shift, files that all tell the wall's time are joined by that. A stated shift is
    added to the time as written; failing that, to the wall's time, or to the time since a file's start.
    """
    clocks = [piece.recording.clock for piece in pieces]
    shifts = [piece.shift_s or 0.0 for piece in pieces]
    stated = any(piece.shift_s is not None for piece in pieces)
    stamped = [clock if clock and clock.stamped else None for clock in clocks]
    if stated or None in clocks:
        yield _offsets(stamped, shifts)
    yield _offsets(clocks, shifts)
    if any(stamped):  # the others' times may be the wall's themselves, whatever their headers say
        yield _offsets(stamped, shifts)
    if stated:
        yield shifts


def _offsets(clocks: Sequence[Clock | None], shifts: Sequence[float]) -> list[float]:
    first = clocks[0]
    if first is None:
        return [(clock.zero_s if clock else 0.0) + shift for clock, shift in zip(clocks, shifts, strict=True)]
    offsets = []
    for clock, shift in zip(clocks, shifts, strict=True):
        shifted_first = replace(first, zero_s=first.zero_s + shifts[0])
        if clock is None:
            offsets.append(shift - shifted_first.zero_s)
        else:
            offsets.append(seconds_between(shifted_first, replace(clock, zero_s=clock.zero_s + shift)))
    return offsets


def _overlap_s(pieces: Sequence[Piece], offsets: Sequence[float], a: int, b: int) -> float:
    """How long two files run together; below 0, the break between them."""
    starts = [pieces[n].span[0] + offsets[n] for n in (a, b)]
    ends = [pieces[n].span[1] + offsets[n] for n in (a, b)]
    return min(ends) - max(starts)


def _hang_together(pieces: Sequence[Piece], offsets: Sequence[float]) -> bool:
    reached = [0]
    for a in reached:
        for b in set(range(len(pieces))) - set(reached):
            shares_channels = len(pieces[a].names & pieces[b].names) > 1  # more than their time
            if _overlap_s(pieces, offsets, a, b) > (-_LONGEST_BREAK_S if shares_channels else 0):
                reached.append(b)
    return len(reached) == len(pieces)


def _why_apart(pieces: Sequence[Piece], offsets: Sequence[float]) -> Text:
    late = min(range(1, len(pieces)), key=lambda n: _overlap_s(pieces, offsets, 0, n))
    apart = pieces[late].span[0] + offsets[late] - pieces[0].span[0] - offsets[0]
    first, file = pieces[0].recording.place.file, pieces[late].recording.place.file
    hours = round(apart / _HOUR_S)
    by_zone = [offset - hours * _HOUR_S if n == late else offset for n, offset in enumerate(offsets)]
    if abs(hours) < 24 and _overlap_s(pieces, by_zone, 0, late) > 0:
        shift = (pieces[late].shift_s or 0.0) - hours * _HOUR_S
        return Text("error.other_time_zone", first=first, file=file, hours=abs(hours), shift=f"{shift:g}")
    return Text("error.no_common_clock", first=first, file=file, apart=f"{abs(apart):.1f}")


def _joined(pieces: Sequence[Piece], offsets: Sequence[float], place: Place) -> Recording:
    shifted = [piece.recording.shifted(offset) for piece, offset in zip(pieces, offsets, strict=True)]
    chains: dict[str, list[dict[int, Channel]]] = {}  # by name; in a chain, the files follow one another
    for number, recording in enumerate(shifted):
        for channel in recording.channels:
            for chain in chains.setdefault(channel.name, []):
                if all(_overlap_s(pieces, offsets, number, other) <= 0 for other in chain):
                    chain[number] = channel
                    break
            else:
                chains[channel.name].append({number: channel})
    channels = []
    for name, twins in chains.items():
        for chain in twins:
            number, first = next(iter(chain.items()))
            in_file = f"{PurePosixPath(shifted[number].place.file).name}:{name}"
            load = partial(_one_after_another, list(chain.values()), place)
            aliases = (name, in_file, *first.aliases)
            channels.append(
                replace(first, name=name if len(twins) == 1 else in_file, load=load, aliases=aliases)
            )
    unique = number_repeats([channel.name for channel in channels])
    return Recording(
        place,
        " + ".join(dict.fromkeys(each.format for each in shifted)),
        [replace(channel, name=name) for channel, name in zip(channels, unique, strict=True)],
        facts={key: value for each in reversed(shifted) for key, value in each.facts.items()},
        bodies=next((each.bodies for each in shifted if each.bodies), None),
        notes=[note for each in shifted for note in each.notes],
        lookup=lambda name: [found for each in shifted if each.lookup for found in each.lookup(name)],
    )


def _one_after_another(channels: Sequence[Channel], place: Place) -> Samples:
    parts = sorted(
        (each.samples for each in channels if len(each.samples.time)), key=lambda part: part.time[0]
    )
    if len(parts) < 2:
        return parts[0] if parts else channels[0].samples
    first = parts[0]
    labels: dict[float, str] = {}
    values = []
    for part in parts:
        same = units.spelling(part.unit) == units.spelling(first.unit)
        factor = 1 if same else units.factor(part.unit, first.unit)
        if factor is None:
            text = Text("error.channel_unit", channel=channels[0].name, unit=part.unit, wanted=first.unit)
            raise refusal(text, place)
        values.append(_recoded(part, labels).values * float(factor))
    worst = next((part for part in parts if part.status != "ok"), first)
    time = np.concatenate([part.time for part in parts])
    return Samples(time, np.concatenate(values), first.unit, worst.status, worst.remark, labels=labels)


def _recoded(part: Samples, labels: dict[float, str]) -> Samples:
    """Each file numbers its words as they come. This gives a word the code it has in `labels`, or adds it."""
    values = part.values.copy()
    for own, word in part.labels.items():
        code = own
        if own >= FIRST_WORD_CODE:
            free = max([own - 1, *labels]) + 1
            code = next((known for known, name in labels.items() if name == word), free)
        labels.setdefault(code, word)
        values[part.values == own] = code
    return replace(part, values=values)

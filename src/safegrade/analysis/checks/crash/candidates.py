"""Which channels of a recording are taken for a role: by the user's mapping, by code or by name."""

import re
from collections.abc import Mapping
from math import inf

from safegrade.analysis.context import UnusableError
from safegrade.analysis.sensor import Sensor
from safegrade.core.text import Text
from safegrade.files.formats.isomme import FILTER_CLASSES, UNFILTERED
from safegrade.files.formats.recording import Channel, Pick, Recording, names_of
from safegrade.files.formats.text import fold

ANYWHERE = ".."  # the seat of an impactor, whose recording holds nothing else


def plain_code(channel: Channel) -> str:
    """The code from the location to the direction, without the mark of a redundant sensor."""
    code = channel.code
    return (
        code[2:6] + "".join("00" if fine == "RD" else fine for fine in (code[6:8], code[8:10])) + code[10:15]
    )


def is_redundant(channel: Channel) -> bool:
    return channel.redundant or "RD" in (channel.code[6:8], channel.code[8:10])


def title(channel: Channel) -> str:
    return channel.name if channel.code in ("", channel.name) else f"{channel.name} ({channel.code})"


def filter_class(channel: Channel) -> float | None:
    """The class that a channel has been filtered to: infinite for none, and None if it is not known."""
    letter = channel.code[15:]
    if letter and letter not in UNFILTERED:
        return FILTER_CLASSES.get(letter)
    return channel.samples.cfc or inf


class Candidates:
    """The channels in one seat. `seat` matches the first two characters of a code."""

    def __init__(
        self, recording: Recording, seat: str, sensors: Mapping[str, Sensor], names: Mapping[str, str]
    ) -> None:
        self._recording, self._seat, self._sensors = recording, seat, sensors
        self._found = {role: [recording.named(name)] for role, name in names.items() if role in sensors}
        self._coded: dict[str, list[tuple[str, Channel]]] = {}  # by main location
        for channel in recording.channels:
            if re.fullmatch(seat, channel.code[:2]):
                self._coded.setdefault(channel.code[2:6], []).append((plain_code(channel), channel))

    def coded(self, code: str) -> list[Channel]:
        return [channel for plain, channel in self._coded.get(code[:4], ()) if re.fullmatch(code, plain)]

    def all(self, role: str) -> list[Pick]:
        if role not in self._found:
            channels = self.coded(self._sensors[role].code)
            if not channels and self._seat == ANYWHERE:
                usual = {fold(name) for name in (role, *self._sensors[role].names)}
                channels = [
                    each
                    for each in self._recording.channels
                    if not usual.isdisjoint(map(fold, (each.name, *each.aliases)))
                ]
            self._found[role] = [Pick(each) for each in channels]
        return self._found[role]

    def best(self, role: str) -> list[Pick]:
        """The primary channel that is filtered least, and then the same of the redundant ones."""
        picks = sorted(self.all(role), key=_rank)
        if not picks:
            code = _usual_spelling(self._seat + self._sensors[role].code)
            raise UnusableError(Text("fault.absent", role=role, code=code, file=self._recording.place))
        redundant = [each for each in picks if is_redundant(each.channel)]
        primary = [each for each in picks if not is_redundant(each.channel)]
        ranked = primary or redundant
        tied = [each.channel for each in ranked if _rank(each) == _rank(ranked[0])]
        codes = {each.code for each in tied}
        are_spellings = len(codes) == len(tied) and len({code[:2] + code[10:12] for code in codes}) == 1
        if len(tied) > 1 and not are_spellings:
            raise UnusableError(Text("crash.ambiguous", role=role, candidates=names_of(tied)))
        most_exact = max(ranked[: len(tied)], key=lambda each: each.channel.code)
        return [most_exact, *redundant[:1]] if primary else [most_exact]


def _usual_spelling(pattern: str) -> str:
    """A code's pattern with the first of each choice, and ? for any character."""
    return re.sub(r"\((\w+)\|\w+\)|\[(\w)\w*\]", r"\1\2", pattern).replace(".", "?")


def _rank(pick: Pick) -> tuple[bool, float]:
    """An IR-TRACC's DC0 is its length, where a DS0 beside it is the change of that. Then the finest class."""
    code = pick.channel.code
    letter = code[15:]
    fineness = 1e6 - UNFILTERED.index(letter) if letter in UNFILTERED else FILTER_CLASSES.get(letter, 0)
    return code[12:14] != "DC", -fineness

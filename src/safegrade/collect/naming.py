"""What a log is called: in its path and, where that falls short, in its header."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from safegrade import protocols
from safegrade.collect.conditions import Family, Reading, read_condition
from safegrade.collect.path_words import Clues, plain, read_clues
from safegrade.collect.survey import Found
from safegrade.core.frozen import frozen

EDITION_ID = re.compile("({})[-_ ](\\d{{4}})".format("|".join(protocols.FOLDERS)), re.I)
_UNIT_OF_FACT = {
    r"(test|nominal|vut|ego)?[ _]?speed.*|(试验|测试|名义|主车)?(速度|车速).*": "kmh",
    r"(overlap|偏置|重叠).*": "pct",
    r"(gap|headway|车距|间距).*": "m",
    r"(target[ _]?)?decel.*|(目标车?)?减速度.*": "mps2",
}
_NAMING_FACT = re.compile(r"function|direction|target|path|impact|功能|方向|目标物?|路径|碰撞(类型|位置)")


@frozen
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
    return _name_of(found, tuple(families), top)


@lru_cache(maxsize=2048)  # each log is named to tell the protocol, and again to place it
def _name_of(found: Found, families: tuple[Family, ...], top: str) -> Named:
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

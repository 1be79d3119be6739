"""The conditions that a log can be a run of, and those that a name leaves."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property

from safegrade.collect.motion import Drive
from safegrade.collect.path_words import GAP, NO_UNIT_FOLLOWS, Clues, Number, Unit, Vocabulary, Word, words
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.assessment.names import spellings
from safegrade.files.assessment.schema import Record

UNITS: dict[str, Unit] = {"speed_kmh": "kmh", "gap_m": "m", "target_decel_mps2": "mps2", "overlap_pct": "pct"}
_OVERLAPS_IN_CODES = {25, 50, 75}
_FULL_OVERLAP = 100  # which the tables write as 0
_FOREIGN_CODE = r"(?<![a-z])[ch](?:[ct]r[smb]|[cs]ftap|[pbsm][nflt][adsco]{1,3})(?![a-z])"


@frozen(eq=False)
class Slot:
    """A condition: the table and the values that name its rows, its items, and how it is driven."""

    table: str
    values: Mapping[str, str | int]
    title: Text
    items: tuple[str, ...]
    drive: Drive | None = None
    traits: Mapping[str, str] = field(default_factory=dict)  # what names tell it by, beside its values

    @cached_property
    def name(self) -> str:
        return "_".join(f"{value}{UNITS.get(column, '')}" for column, value in self.values.items())

    def holds(self, row: Record | None) -> bool:
        """Whether a row of its table is of this condition."""
        return row is not None and all(vars(row)[column] == value for column, value in self.values.items())

    @cached_property
    def told_by(self) -> dict[str, str | int]:
        return {**self.values, **self.traits}

    @cached_property
    def overlap_in_code(self) -> int | None:
        """As in HPNA-25."""
        digits = str(self.values.get("scenario", "")).partition("-")[2]
        return int(digits) if digits.isdecimal() else None


@frozen(eq=False)
class Family:
    """The conditions of one table.

    `telling` are the columns that, once named, show that a file is of this protocol. `usual` are the values
    that laboratories leave out of names. If `ordered`, the order of a condition's trials counts.
    """

    slots: Sequence[Slot]
    vocabulary: Vocabulary
    telling: tuple[str, ...]
    usual: Mapping[str, str] = field(default_factory=dict)
    ordered: bool = False

    def is_told_by(self, clues: Clues) -> bool:
        return clues.depth >= 0 and clues.said.keys() >= set(self.telling)

    @cached_property
    def slowest_kmh(self) -> float:
        return min(float(slot.values.get("speed_kmh", "inf")) for slot in self.slots)


def naming(key: Mapping[str, object]) -> dict[str, str | int]:
    """A condition's key without the columns that it lacks."""
    present = {column: value for column, value in key.items() if value is not None}
    return {column: value if isinstance(value, str) else int(str(value)) for column, value in present.items()}


def own_words(column: str, option: str, more: str = "", hints: str = "") -> list[Word]:
    """An option as an assessment may spell it, and in further ways."""
    known = [re.sub(r"[\s,]+", "-", each) for each in spellings(option)]
    sure = [each for each in (*known, *more.split()) if each.casefold() not in hints.split()]
    return words(column, [option], " ".join(sure)) + words(column, [option], hints, "hint")


def scenario_codes(scenarios: Iterable[str]) -> list[Word]:
    """Each code, with or without its overlap. The code of another protocol's scenario leaves nothing."""
    by_stem: dict[str, list[str]] = {}
    found = []
    for name in dict.fromkeys(scenarios):
        stem, _, overlap = name.casefold().partition("-")
        by_stem.setdefault(stem, []).append(name)
        if overlap:
            pattern = rf"(?<![a-z]){stem}{GAP}{overlap}(?!\d){NO_UNIT_FOLLOWS}%?"
            found.append(Word("scenario", frozenset([name]), pattern, "code"))
    for stem, names in by_stem.items():
        found += words("scenario", names, stem, "code")
    own = "|".join(by_stem)
    found.insert(0, Word("scenario", frozenset(), f"(?!(?:{own})(?![a-z])){_FOREIGN_CODE}", "code"))
    return found


def described(scenarios: Iterable[str], pattern: str, spelled: str) -> list[Word]:
    """Words for the scenarios whose code fits a pattern."""
    return words("scenario", [name for name in scenarios if re.match(pattern, name)], spelled)


FUNCTION_WORDS = [
    *words("function", ["fcw"], "fcw warning 预警 报警 警告"),
    *words("function", ["aeb"], "aeb aebs 自动紧急制动", "hint"),  # a whole campaign's folder is called so
]
# Other programmes drive the same scenarios in another light.
LIGHT_WORDS = [
    *words("light", ["day"], "白天 日间 昼间 daytime daylight", "hint"),
    *words("light", ["night"], "夜间 夜晚 晚上 夜测 夜 night nighttime", "hint"),
]


@frozen
class Reading:
    """The conditions that a name leaves. If `whole`, it names all of each; if `odd`, it has a number left."""

    slots: list[Slot]
    whole: bool = False
    odd: bool = False


def _stated(clues: Clues, unit: Unit) -> set[float]:
    return {number.value for number in clues.numbers if number.unit == unit}


def _agreeing(clues: Clues, family: Family) -> list[Slot]:
    """The conditions that no word and no number with a unit rules out."""
    slots = list(family.slots)
    for column, values in clues.said.items():
        is_preference = (
            clues.strengths[column] == "hint" and column in family.usual.keys() - clues.in_own_name
        )
        if not is_preference and not (column in UNITS and _stated(clues, UNITS[column])):
            slots = [slot for slot in slots if column not in slot.told_by or slot.told_by[column] in values]
    for column, unit in UNITS.items():
        if stated := _stated(clues, unit):
            allowed = {value % _FULL_OVERLAP for value in stated} if unit == "pct" else stated
            slots = [slot for slot in slots if column not in slot.values or slot.values[column] in allowed]
    if overlaps := _stated(clues, "pct") - {0, _FULL_OVERLAP}:
        slots = [slot for slot in slots if slot.overlap_in_code in (None, *overlaps)]
    return slots


def _but_last(numbers: Iterable[Number]) -> list[Number]:
    return [number for number in numbers if not number.last]


def _pools(bare: Sequence[Number]) -> list[list[Number]]:
    """The numbers without a unit, those that are least likely to be a count or a date first."""
    unpadded = [number for number in bare if not number.padded]
    inner = [number for number in unpadded if not number.early]
    return [_but_last(inner), inner, unpadded, _but_last(bare), list(bare)]


def _counted(pool: Iterable[Number]) -> Counter[float]:
    return Counter(0 if number.value == _FULL_OVERLAP else number.value for number in pool)


def read_condition(clues: Clues, family: Family) -> Reading:
    """Folders above the first word are mostly about something else, so their numbers come last."""
    near = [number for number in clues.numbers if not number.above]
    reading = _read(replace(clues, numbers=near), family)
    above = [number for number in clues.numbers if number.above and number.unit]
    if above and reading.slots and (len(reading.slots) > 1 or not reading.whole):
        return _read(replace(clues, numbers=[*above, *near]), family)
    return reading


def _read(clues: Clues, family: Family) -> Reading:
    bare = [number for number in clues.numbers if number.unit is None]
    unsaid = [column for column, unit in UNITS.items() if not (_stated(clues, unit) or column in clues.said)]
    needs = {
        slot: Counter(float(slot.values[column]) for column in unsaid if column in slot.values)
        for slot in _agreeing(clues, family)
    }
    pools = list(map(_counted, _pools(bare)))
    sure, inner = pools[:2]

    def has_other_overlap(slot: Slot) -> bool:
        if slot.overlap_in_code is not None:
            return bool((inner - needs[slot]).keys() & (_OVERLAPS_IN_CODES - {slot.overlap_in_code}))
        return "overlap_pct" in clues.said and 0 in sure - needs[slot] and slot.values.get("overlap_pct") != 0

    for pool in pools:
        whole = [slot for slot, needed in needs.items() if needed <= pool and not has_other_overlap(slot)]
        if whole:
            return Reading(whole, whole=True)
    found = {slot: (needed & inner).total() for slot, needed in needs.items()}
    most = max(found.values(), default=0)
    slots = [slot for slot in needs if found[slot] == most]
    left = (value for slot in slots for value in inner - needs[slot] if value != slot.overlap_in_code)
    is_odd = any(value >= family.slowest_kmh for value in left) or any(map(has_other_overlap, slots))
    return Reading(slots, odd=is_odd)


def without_speed(clues: Clues, family: Family) -> list[Slot]:
    """The conditions that the words leave, at any speed."""
    numbers = [number for number in clues.numbers if number.unit not in (None, "kmh")]
    return _agreeing(replace(clues, numbers=numbers), family)


def differing(slots: Sequence[Slot]) -> list[str]:
    """The columns in which these conditions differ."""
    columns = dict.fromkeys(column for slot in slots for column in slot.values)
    return [column for column in columns if len({slot.values.get(column) for slot in slots}) > 1]

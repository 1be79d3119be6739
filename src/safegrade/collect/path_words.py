"""What a file's path says, in the ways that laboratories write: words, numbers, the run's number, marks."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, reduce
from typing import Literal

from safegrade.core.frozen import frozen
from safegrade.files.formats.text import tidy

Unit = Literal["kmh", "pct", "m", "mps2"]
Mark = Literal["invalid", "unclear", "practice", "calibration", "copy"]
Strength = Literal["code", "word", "hint"]  # the strongest that a name has for a column decides
Values = frozenset[object]

GAP = r"[\W_]*"  # between the pieces of a spelling
_BLANK = "|"  # stands where something was taken out, so that its neighbours do not grow together
_HAN = "一-鿿"
_UNITS: dict[Unit, str] = {
    "kmh": r"(?:km(?:[/_ .-]?hr?|ph)?|kph|k)(?![a-z])|(?:公里|千米)(?:[每/_]?小?时)?|码|迈",
    "mps2": r"(?:m[/_ ]?p?s(?:\^|-)?2|m/?p?ss)(?![a-z\d])|米每(?:二次方|平方)秒",
    "pct": r"%|(?:pct|percent|perc?|p)(?![a-z])",
    "m": r"m(?![a-z])|米",
}
_ANY_UNIT = "|".join(_UNITS.values())
NO_UNIT_FOLLOWS = rf"(?![\d.]*\s?(?:{_UNITS['kmh']}|{_UNITS['m']}))"
_BEFORE_NUMBER: dict[Unit, str] = {
    "kmh": r"(?:(?<![a-z])(?:speed|vut|v(?=\d\d(?!\d)))|(?<![减标])速度|(?<!标)车速|时速)[ =:]?(\d+)",
    "pct": r"(?:(?<![a-z])(?:overlap|offset|ol)|偏置率?|重叠率?)[ =:]?[-+]?(0|25|50|75|100)",
    "m": r"(?:(?<![a-z])(?:gap|headway)|车距|间距)[ =:]?(\d+)",
    "mps2": r"(?:(?<![a-z])(?:decel(?:eration)?|dec)|减速度)[ =:]?-?(\d+)",
}
_NUMERALS = "一二三四五六七八九十"
_RUN = re.compile(
    rf"第\s*(\d+|[{_NUMERALS}])\s*[次组轮遍回]|(\d+)\s*[次遍](?!方)"
    r"|(?:(?<![a-z])(?:run|trial|rep|repeat|try|attempt|take|no)[ _.#-]?|(?<![a-z])(?:test|r|t)|#|试次|重复)"
    rf"(\d+)(?!\d|\s?(?:{_ANY_UNIT}))"
)
_NO_OVERLAP = "load|soc|载荷|负载|装载|配载|载重|电量|湿度|油门|开度|坡度"  # other things in per cent
_WARNED = "(?:预警|报警|警告)"
_NOISE = re.compile(
    "|".join(
        (
            r"(?<!\d)20\d\d([-_.])[01]?\d\1[0-3]?\d(?!\d)(?:[ t_-][0-2]?\d([-.:])[0-5]\d\2[0-5]\d(?!\d))?",
            r"(?<!\d)(?:20\d\d|\d{8}[ t_-])[0-2]\d[-_.:][0-5]\d[-_.:][0-5]\d(?!\d)",
            r"(?<!\d)[0-3]?\d[-.][0-3]?\d[-.]20\d\d(?!\d)",
            r"\d+\s*[年月]\s*\d+(?:\s*月\s*\d+)?\s*[日号月]?|\d+\s*[年月日号时点分秒#]|\d+[:h]\d\d(?:[:m]\d\d)?",
            rf"(?<![\d.])0\d[-.][0-3]\d(?!\d|\s?(?:{_ANY_UNIT}))",  # month and day
            r"(?<![a-z])(?:day|d|sw|ver|version|rev|cam|ch)\d+(?:\.\d+)*|(?<![a-z])v\d+(?:\.\d+)+",
            r"\d+(?:\.\d+)?\s?(?:k?hz|kg|lux|t|吨|℃|°c?|deg|度|cm|mm|ms(?![-^]?2))(?![a-z])",
            rf"(?:{_NO_OVERLAP}|[满半]载)率?[ _]?\d+\s?%|\d+\s?% ?(?:{_NO_OVERLAP})(?![ _]?\d+\s?%)",
            # How the run ended, which says nothing of its condition
            r"(?<!预定)(?:(?:碰撞|撞击|剩余|残余|相对)(?:速度|车速)|减速量|降速|(?<![a-z])impact[ _]?speed)"
            rf"[ _=:]?\d+(?:\.\d+)?(?:\s?(?:{_UNITS['kmh']}))?",
            rf"[有已]{_WARNED}|{_WARNED}(?:[过偏太较]?[早晚迟]|正常|成功|失败|及时|后)",
            # Both functions, as a whole campaign is called
            r"(?<![a-z])(?:aebs?\s?[&+和及与、]\s?fcw|fcw\s?[&+和及与、]\s?aebs?)(?![a-z])",
            r"\(\d+\)",  # as Windows numbers files of one name
        )
    )
)
# 无效 is also said of a system that did not act, the worst result, and of a run that this one replaces.
_UNCLEAR = (
    r"(?:aebs?|fcw|制动|刹车|预警|报警|功能|系统|干预|识别|[上前]一?次|含有?|除|非|不是|有效[和及与、&+]?)无效"
    r"|无效后?[\W_]?[补重复][测做跑]"
    r"|(?<![a-z])(?:not|non|after|incl|including|without|valid[\W_]*(?:and)?)[\W_]+invalid"
)
_MARKS: dict[Mark, str] = {
    "invalid": rf"无效|作废|废弃|不采用|不计入|(?<![{_HAN}])废(?![{_HAN}])"
    r"|(?<![a-z])(?:invalid|void|discard(?:ed)?|not[ _-]?valid)(?![a-z])",
    "practice": r"调试|练习|试跑|预试|摸底|热车|(?<![a-z])(?:practi[cs]e|warm[ _-]?up|dry[ _-]?run)(?![a-z])",
    "calibration": r"(?<!自)标定(?!后)|(?<![a-z])calib(?:ration)?s?(?![a-z])",
    "copy": r"副本|备份|复件|(?<![a-z])(?:copy|backup|bak)(?![a-z])|\(\d+\)",
}
_MODEL_NAME = re.compile(r"(?:[a-uw-z]|[a-z]v)$")  # letters that a number belongs to, as in X100
_DENIAL = re.compile(r"(?:[无未不非]|没有|(?<![a-z])(?:no|not|without)[ _-]?)$")
_NUMBER = re.compile(
    r"(?<![\d.])(\d+(?:\.\d+(?![.\d]))?)(?:[ _]?(?:{}))?".format(
        "|".join(f"(?P<{unit}>{pattern})" for unit, pattern in _UNITS.items())
    )
)


@frozen
class Word:
    """A spelling that leaves some values for a column. A hint is a word that may be there by chance."""

    column: str
    values: Values
    pattern: str
    strength: Strength = "word"


def words(column: str, values: Iterable[object], spellings: str, strength: Strength = "word") -> list[Word]:
    """`spellings` are parted by spaces. A hyphen in one stands for any punctuation, or none."""
    found = []
    for spelling in spellings.casefold().split():
        pattern = GAP.join(map(re.escape, spelling.split("-")))
        if spelling.isascii():
            pattern = f"(?<![a-z]){pattern}(?![a-z])"
        elif len(spelling) == 1:
            pattern = f"(?<![{_HAN}]){pattern}(?![{_HAN}])"
        found.append(Word(column, frozenset(values), pattern, "hint" if len(spelling) == 1 else strength))
    return found


@frozen(eq=False)
class Vocabulary:
    entries: Sequence[Word]

    @cached_property
    def passes(self) -> list[tuple[re.Pattern[str], list[Word]]]:
        """Codes are taken out first and hints last, and of each the longest spelling that fits."""
        found = []
        for strength in ("code", "word", "hint"):
            own = [word for word in self.entries if word.strength == strength]
            own.sort(key=lambda word: -len(word.pattern))
            if own:
                found.append((re.compile("|".join(f"({word.pattern})" for word in own)), own))
        return found


@frozen
class Number:
    value: float
    unit: Unit | None
    padded: bool  # with a leading zero, as a count is
    last: bool = False  # it ends the file's name, as a count does
    early: bool = False  # it stands before the first word of the condition, as a date or a count does
    above: bool = False  # in a folder above the one with that word


@dataclass
class Clues:
    """`said` has the values that the words leave for each column, and `depth` the last part with a word."""

    said: dict[str, Values] = field(default_factory=dict)
    strengths: dict[str, Strength] = field(default_factory=dict)
    in_own_name: frozenset[str] = frozenset()  # the columns that the file's own name has a word for
    numbers: list[Number] = field(default_factory=list)
    run: int | None = None
    depth: int = -1


@frozen
class _Part:
    """One folder's or file's name, read."""

    words: tuple[Word, ...]
    numbers: tuple[Number, ...]
    run: int | None


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    """Half-width and in lower case, with words that were run together as in ReverseCar parted."""
    return re.sub(r"(?<=[a-z])(?=[A-Z][A-Za-z])", "_", tidy(name)).casefold()


@lru_cache(maxsize=4096)
def _marks(name: str) -> frozenset[Mark]:
    text, unclear = re.subn(_UNCLEAR, _BLANK, plain(name))
    marks = {mark for mark, pattern in _MARKS.items() if re.search(pattern, text)}
    if unclear:
        marks.add("unclear")
    return frozenset(marks)


def marks_in(parts: Sequence[str]) -> frozenset[Mark]:
    return frozenset().union(*map(_marks, parts))


def is_unclear(parts: Sequence[str]) -> bool:
    """Whether a path leaves open that the test counts."""
    marks = marks_in(parts)
    return "unclear" in marks and "invalid" not in marks


def run_number(name: str) -> tuple[int | None, str]:
    """The number of a repeat that is written as one, such as run2 or 第二次, and the name without it."""
    found = [next(filter(None, match.groups())) for match in _RUN.finditer(name)]
    if not found:
        return None, name
    number = int(found[-1][:9]) if found[-1].isdecimal() else _NUMERALS.index(found[-1]) + 1
    return number, _RUN.sub(_BLANK, name)


@lru_cache(maxsize=4096)
def _read_part(name: str, vocabulary: Vocabulary) -> _Part:
    run, text = run_number(_NOISE.sub(_BLANK, plain(name)))
    for unit, pattern in _BEFORE_NUMBER.items():
        text = re.sub(rf"{pattern}(?![\d.]|\s?(?:{_ANY_UNIT}))", rf"{_BLANK}\1{unit}{_BLANK}", text)
    found: list[Word] = []
    first_word = len(text)
    for regex, entries in vocabulary.passes:
        for match in list(regex.finditer(text)):
            word = entries[(match.lastindex or 1) - 1]
            if not _DENIAL.search(text, 0, match.start()):
                found.append(word)
                first_word = first_word if word.strength == "hint" else min(first_word, match.start())
            text = text[: match.start()] + _BLANK * len(match[0]) + text[match.end() :]
    numbers = [
        Number(
            float(match[1]),
            next((unit for unit in _UNITS if match[unit]), None),
            padded=re.match(r"0\d", match[1]) is not None,
            last=run is None and not re.search(r"\d", text[match.end() :]),
            early=match.start() < first_word < len(text),
        )
        for match in _NUMBER.finditer(text)
        if match.lastgroup or not _MODEL_NAME.search(text, 0, match.start())
    ]
    return _Part(tuple(found), tuple(numbers), run)


def _agreed(sets: Sequence[Values]) -> Values:
    """What all leave; where they contradict each other, whatever any of them says."""
    return reduce(frozenset.intersection, sets) or reduce(frozenset.union, sets)


def read_clues(names: Sequence[str], vocabulary: Vocabulary) -> Clues:
    """`names` are the folders from the top down, and then the file's name without its suffix."""
    parts, clues = [_read_part(name, vocabulary) for name in names], Clues()
    for strength in ("code", "word", "hint"):
        by_column: dict[str, list[Values]] = {}
        for part in parts:
            own = [word for word in part.words if word.strength == strength]
            for column in {word.column for word in own} - clues.said.keys():
                agreed = _agreed([word.values for word in own if word.column == column])
                by_column.setdefault(column, []).append(agreed)
        clues.said |= {column: _agreed(sets) for column, sets in by_column.items()}
        clues.strengths |= dict.fromkeys(by_column, strength)
    worded = [n for n, part in enumerate(parts) if any(word.strength != "hint" for word in part.words)]
    clues.in_own_name = frozenset(word.column for word in parts[-1].words)
    clues.depth = max(worded, default=-1)
    clues.run = next((part.run for part in reversed(parts) if part.run is not None), None)
    for depth, part in enumerate(parts):
        for number in part.numbers:
            last = number.last and depth == len(parts) - 1
            above = bool(worded) and depth < worded[0]
            early = number.early and worded[:1] == [depth]
            clues.numbers.append(replace(number, last=last, early=early, above=above))
    return clues

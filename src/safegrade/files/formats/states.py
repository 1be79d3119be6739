"""Channels that hold states: value tables and columns of words. Which state is on is not decided here."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from safegrade.core.arrays import Array
from safegrade.files.formats import units
from safegrade.files.formats.recording import PARK, Samples, numbers
from safegrade.files.formats.text import tidy, truth

FIRST_WORD_CODE = 1000.0  # clear of the small numbers that users list as states
_MOST_NUMBERED_STATES = 16
_GEARS = {"p": PARK, "r": -1.0, "n": 0.0, "d": 1.0, "驻车": PARK, "倒": -1.0, "空": 0.0, "前进": 1.0}
_NO_VALUE = re.compile(r"[-./?]*|#.*|n/?a|[-+]?(nan|inf(inity)?|1\.#\w+)|null|novalue", re.I | re.S)


def with_states(samples: Samples, labels: Mapping[float, str]) -> Samples:
    """With a value table. In a quantity, a named value such as "No object" is no reading but a gap."""
    named = replace(samples, labels=labels)
    return replace(samples, values=named.measured) if labels and units.is_unit(samples.unit) else named


def words_in(cells: Sequence[object], values: Array) -> dict[int, str]:
    """The cells that are no number and yet say something, by their index. `values` are the cells' numbers."""
    texts = {index: str(cells[index]).strip() for index in np.flatnonzero(np.isnan(values)).tolist()}
    words = {text for text in set(texts.values()) if not _NO_VALUE.fullmatch(tidy(text))}
    return {index: text for index, text in texts.items() if text in words}


def holds_states(values: Array, words: Mapping[int, str], unit: str) -> bool:
    """Whether the words among these numbers are states. In a quantity they only mark missing samples."""
    with_digits = [word for word in set(words.values()) if re.search(r"\d", word)]
    if len(with_digits) > _MOST_NUMBERED_STATES or not all(
        any(map(str.isalpha, word)) for word in with_digits
    ):
        return False  # numbers that are misspelt
    levels = np.unique(values[~np.isnan(values)])
    if units.is_unit(unit):
        return not len(levels)
    return len(levels) <= _MOST_NUMBERED_STATES and np.array_equal(levels, levels.round())


def from_texts(cells: Sequence[object], unit: str) -> tuple[Array, dict[float, str]]:
    """A channel that is kept as text: its values, and the words of those that are states."""
    values = numbers(cells, unit)
    words = words_in(cells, values)
    return coded(values, words) if words and holds_states(values, words, unit) else (values, {})


def coded(values: Array, words: Mapping[int, str]) -> tuple[Array, dict[float, str]]:
    """The values with a code for each word, and each code's word."""
    distinct = list(dict.fromkeys(words.values()))
    known = values[~np.isnan(values)]
    is_gear = any(_gear(word) for word in distinct)  # N alone may as well mean no
    free = max(FIRST_WORD_CODE, float(known.max(initial=0)) + 1)
    codes: dict[str, float] = {}  # by the word in lower case
    labels: dict[float, str] = {}
    for word in distinct:
        if word.casefold() in codes:
            continue
        code = _gear(word) if is_gear else _answer(word)
        if code is None:
            code, free = free, free + 1
        codes[word.casefold()] = code
        labels.setdefault(code, word)
    result = values.copy()
    result[list(words)] = [codes[word.casefold()] for word in words.values()]
    return result, labels


def _gear(word: str) -> float | None:
    return _GEARS.get(tidy(word).lower().rstrip("挡档"))


def _answer(word: str) -> float | None:
    answer = truth(word)
    return None if answer is None else float(answer)

"""Single values: numbers, answers, words and paths."""

from __future__ import annotations

import datetime
import math
import numbers
import os
import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from safegrade.core.errors import refusal
from safegrade.core.exact import exact, from_digits
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.assessment.names import unknown, words
from safegrade.files.assessment.python_values import without_noise
from safegrade.files.assessment.reader import Reader, cell_at
from safegrade.files.assessment.schema import Cell, FieldType
from safegrade.files.formats import units
from safegrade.files.formats.text import clip, fold, read_quantity, tidy, truth

Word = TypeVar("Word", bound=str)
Amount = TypeVar("Amount", Fraction, int)
_VERDICTS = {"通过", "合格", "不通过", "未通过", "不合格"}
_NOTHING = {"none", "无", "没有"}


@frozen
class Numeric(FieldType[Amount]):
    """A number that is possible from `low` to `high`. With `magnitude`, a minus sign is dropped."""

    is_number = True
    is_plain = True
    symbol: str
    low: float
    high: float
    magnitude: bool = False

    @property
    def unit(self) -> str:
        return self.symbol

    @cached_property
    def _ends(self) -> tuple[Fraction, Fraction]:
        return exact(self.low), exact(self.high)

    def _possible(self, cell: Cell) -> Fraction:
        low, high = self._ends
        possible = []
        for meaning in self._meanings(cell):
            value = -meaning if self.magnitude and meaning.numerator < 0 else meaning
            if low <= value <= high and value not in possible:
                possible.append(value)
        if not possible:
            raise refusal(
                Text("error.range", value=clip(cell.value), low=self.low, high=self.high, unit=self.unit)
            )
        if len(possible) > 1:
            raise refusal(
                Text("error.ambiguous_number", value=clip(cell.value), small=min(possible), big=max(possible))
            )
        return possible.pop()

    def _meanings(self, cell: Cell) -> list[Fraction]:
        raw, unit = cell.value, ""
        values: list[Fraction] = []
        if isinstance(raw, str):
            values, unit = read_quantity(raw, cell.mark)
        elif isinstance(raw, float):
            values = [from_digits(without_noise(raw))] if math.isfinite(raw) else []
        elif isinstance(raw, Decimal):
            values = [Fraction(raw)] if math.isfinite(raw) else []
        elif isinstance(raw, numbers.Rational) and not isinstance(raw, bool):
            values = [Fraction(int(raw.numerator), int(raw.denominator))]
        if not values or (unit and re.match(r"[\d+\-~/.,:]", unit)):
            raise refusal(Text("error.not_number", value=clip(raw)))
        unit = unit or cell.unit
        if not unit:
            return values
        if units.spelling(unit) in units.NO_UNIT or (isinstance(self, Count) and unit in ("次", "个")):
            return values
        factor = units.factor(unit, self.unit)
        if factor is None:
            key = "error.unit" if self.unit else "error.unit_unwanted"
            raise refusal(Text(key, value=clip(raw), unit=clip(unit), wanted=self.unit))
        return [each * factor for each in values]


class Number(Numeric[Fraction]):
    def parse(self, cell: Cell, reader: Reader) -> Fraction:
        return self._possible(cell)


class Count(Numeric[int]):
    def parse(self, cell: Cell, reader: Reader) -> int:
        value = self._possible(cell)
        if value.denominator != 1:
            raise refusal(Text("error.not_whole", value=clip(cell.value)))
        return int(value)


def peak(unit: str, high: float) -> Number:
    return Number(unit, 0, high, magnitude=True)


def count(high: int, low: int = 0) -> Count:
    return Count("", low, high)


@frozen
class Flag(FieldType[bool]):
    is_plain = True

    def parse(self, cell: Cell, reader: Reader) -> bool:
        answer = truth(str(cell.value))
        if answer is None:
            raise refusal(Text("error.not_flag", value=clip(cell.value)))
        return answer


class Mishap(Flag):
    """Whether something bad happened. "Failed" would read as no, and so as good."""

    def parse(self, cell: Cell, reader: Reader) -> bool:
        if fold(str(cell.value)) in _VERDICTS:
            raise refusal(Text("error.verdict_for_finding", value=clip(cell.value)))
        return super().parse(cell, reader)


@frozen
class Words(FieldType[str]):
    """Free text. Spreadsheets turn some of it into numbers and dates."""

    is_text = True

    def parse(self, cell: Cell, reader: Reader) -> str:
        if not isinstance(cell.value, str | numbers.Real | datetime.date | datetime.time):
            raise refusal(Text("error.not_text", value=clip(cell.value)))
        text = re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", str(cell.value)).strip()
        return text.encode("utf-8", "replace").decode()


@frozen
class Choice(FieldType[Word]):
    """One of several words, in any of its spellings."""

    is_plain = True
    options: tuple[Word, ...]

    def parse(self, cell: Cell, reader: Reader) -> Word:
        option = words(self.options).get(fold(str(cell.value)))
        if option is None:
            raise refusal(unknown("word", cell.value, self.options))
        return next(each for each in self.options if each == option)


def parts(cell: Cell, separators: str = r"[+,;/|、&\n]") -> list[Cell]:
    """The members of a list, which a single cell holds joined by a sign."""
    if isinstance(cell.value, list | tuple | set | frozenset):
        return [cell_at(each, cell.place) for each in cell.value]
    if not isinstance(cell.value, str):
        return [cell]
    pieces = (each.strip(" []\"'") for each in re.split(separators, tidy(cell.value)))
    return [replace(cell, value=each) for each in pieces if each and each.lower() not in _NOTHING]


@frozen
class Choices(FieldType[tuple[Word, ...]]):
    """Any of several words."""

    is_plain = True
    options: tuple[Word, ...]

    def parse(self, cell: Cell, reader: Reader) -> tuple[Word, ...]:
        chosen = {reader.value(Choice(self.options), part) for part in parts(cell)}
        return tuple(option for option in self.options if option in chosen)


@frozen
class FilePath(FieldType[Path]):
    raw = True

    def parse(self, cell: Cell, reader: Reader) -> Path:
        if not isinstance(cell.value, str | int | os.PathLike):
            raise refusal(Text("error.not_path", value=clip(cell.value)))
        if re.search(r"[\b\t\n\f\r]", str(cell.value).strip()):  # as TOML and JSON read "data\runs.csv"
            raise refusal(Text("error.path_escape", path=clip(repr(cell.value)[1:-1])))
        return reader.files.locate(str(cell.value))


@frozen
class Moment(FieldType[datetime.datetime]):
    """A time of day, with or without its date."""

    def parse(self, cell: Cell, reader: Reader) -> datetime.datetime:
        pattern = (
            r"(?:(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)日?[ T]*)?"
            r"(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?:Z|[-+]\d\d:?\d\d)?"
        )
        match = re.fullmatch(pattern, tidy(str(cell.value)))
        try:
            year, month, day = (int(each or 1) for each in match.groups()[:3]) if match else (0, 0, 0)
            hour, minute, second = (int(each or 0) for each in match.groups()[3:]) if match else (0, 0, 0)
            return datetime.datetime(year, month, day, hour, minute, second)
        except ValueError:
            raise refusal(Text("error.not_time", value=clip(cell.value))) from None


@frozen
class FileNames(FieldType[tuple[str, ...]]):
    """Files that are only named, and so need not be there."""

    is_text = True

    def parse(self, cell: Cell, reader: Reader) -> tuple[str, ...]:
        names = cell.value if isinstance(cell.value, list | tuple) else re.split(r"[;\n]", str(cell.value))
        return tuple(str(name).strip() for name in names if str(name).strip())


@frozen
class CheckIds(FieldType[tuple[str, ...]]):
    """The ids of checks. A message's whole `accept` line may be pasted into a cell."""

    def parse(self, cell: Cell, reader: Reader) -> tuple[str, ...]:
        written = (tidy(str(part.value)).lower() for part in parts(cell, r"[,;、=\s]"))
        ids = tuple(id for id in written if id != "accept")
        reader.accepts |= dict.fromkeys(ids, cell.place)
        return ids


FLAG, MISHAP = Flag(), Mishap()
WORDS = Words()
PATH = FilePath()

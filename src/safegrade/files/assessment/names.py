"""The ways in which users write a key, a column or a word."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache

from safegrade.core.text import LANGUAGES, Text, catalogue
from safegrade.files.assessment.schema import Field
from safegrade.files.assessment.synonyms import SYNONYMS
from safegrade.files.formats import units
from safegrade.files.formats.text import clip, fold, nearest, tidy

_CHINESE_THEN_LATIN = re.compile(r"(.*[\u4e00-\u9fff])\s*([^\u4e00-\u9fff]+)")


def spellings(option: str) -> tuple[str, ...]:
    return (option, *catalogue().get(f"word.{option}", ()), *SYNONYMS.get(option, "").split())


@cache
def words(options: tuple[str, ...]) -> dict[str, str]:
    """Each folded spelling of the options, with the option that it stands for."""
    spelled = {fold(spelling): option for option in options for spelling in spellings(option)}
    return spelled | {fold(option): option for option in options}


@lru_cache(maxsize=4096)
def _chinese(name: str, label: Text) -> list[str]:
    names = [label.render("zh"), *SYNONYMS.get(name, "").split()]
    return [fold(each) for each in names if not each.isascii()]


def match_key(key: str, fields: Mapping[str, Field]) -> str | None:
    """The field that a TOML or JSON key names, in any letter case or in Chinese."""
    if key in fields:
        return key
    plain = re.sub(r"[\s-]+", "_", tidy(key).casefold())
    if plain in fields:
        return plain
    exact = (name for name, field in fields.items() if tidy(key) in field.synonyms)  # N is not n
    own = (name for name, field in fields.items() if fold(key) in map(fold, field.synonyms))
    chinese = (name for name, field in fields.items() if fold(key) in _chinese(field.name, field.label))
    return next(exact, None) or next(own, None) or next(chinese, None)


def _split_unit(header: str) -> tuple[str, str]:
    """Chinese needs no space or bracket before a unit, as in 车速km/h."""
    halves = _CHINESE_THEN_LATIN.fullmatch(tidy(header))
    if halves and halves[2][0] not in "([" and units.is_unit(halves[2]):
        return halves[1], halves[2]
    return units.split_unit(header)


class Headers:
    """Matches column headers to fields."""

    def __init__(self, fields: Mapping[str, Field]) -> None:
        self._plain: dict[str, str] = {}
        self._with_unit: dict[str, str] = {}  # English names that leave the unit open
        for name, field in fields.items():
            self._plain |= dict.fromkeys(_chinese(field.name, field.label), name)
            english = [fold(field.label.render(LANGUAGES[0])), *map(fold, SYNONYMS.get(name, "").split())]
            if field.kind.unit:
                self._with_unit |= dict.fromkeys([*english, fold(units.split_unit(name)[0])], name)
            else:
                self._plain |= dict.fromkeys(english, name)
        self._plain |= {fold(each): name for name, field in fields.items() for each in field.synonyms}
        self._plain |= {fold(name): name for name in fields}
        self._exact = {each: name for name, field in fields.items() for each in field.synonyms}  # N is not n

    def match(self, header: object) -> tuple[str, str] | None:
        """The field and the unit, if stated. A header may have a key on a line of its own."""
        if not isinstance(header, str) or not 0 < len(header) < 200:
            return None
        for text in dict.fromkeys((header.strip().rpartition("\n")[2], header)):
            if tidy(text) in self._exact:
                return self._exact[tidy(text)], ""
            name, unit = _split_unit(text)
            suffix = tidy(text) == f"{name}_{unit}"
            if fold(text) in self._plain and (suffix or unit != "%"):
                return self._plain[fold(text)], ""
            field = self._plain.get(fold(name)) or self._with_unit.get(fold(name))
            if field and unit and not suffix:
                return field, unit
            if field := self._by_name_and_symbol(name):
                return field, unit
        return None

    def _by_name_and_symbol(self, header: str) -> str | None:
        """As in 碰撞速度 Vis, where each half names the field."""
        halves = _CHINESE_THEN_LATIN.fullmatch(header)
        if halves is None:
            return None
        field, symbol = self._plain.get(fold(halves[1])), fold(halves[2])
        return field if field in (self._plain.get(symbol), self._with_unit.get(symbol)) else None

    def near(self, header: str, absent: Iterable[str]) -> str | None:
        """The absent field that a header is most likely a slip for."""
        known = {text: name for text, name in (self._plain | self._with_unit).items() if name in absent}
        close = nearest(header, known, 0.78) or nearest(units.split_unit(header)[0], known, 0.78)
        return close and known[close]


def unknown(kind: str, written: object, known: Iterable[str]) -> Text:
    """Says that a key or word is not known, and what was most likely meant."""
    known = list(known)
    close = nearest(str(written), known)
    if close:
        return Text(f"error.unknown_{kind}_near", name=clip(written), near=close)
    return Text(f"error.unknown_{kind}", name=clip(written), known=known)

"""Wording. Each module here maps keys to an English and a Chinese phrase; code holds only keys."""

import locale
import os
import sys
from fractions import Fraction
from functools import cache
from importlib import import_module

from safegrade.exact import show

LANGUAGES = ("en", "zh")
MODULES = (
    "inputs",
    "recordings",
    "track",
    "reports",
    "commands",
    "mpdb",
    "truck",
    "pedestrian",
    "low_speed",
    "run_sheet",
    "decisions",
    "batch",
)


@cache
def catalogue() -> dict[str, tuple[str, str]]:
    phrases: dict[str, tuple[str, str]] = {}
    for name in MODULES:
        phrases |= import_module(f"{__name__}.{name}").WORDING
    return phrases


class Text:
    """A phrase whose language is chosen when it is shown."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def render(self, lang: str) -> str:
        phrase = catalogue()[self.key][LANGUAGES.index(lang)]
        return phrase.format_map({name: say(value, lang) for name, value in self.values.items()}).rstrip(" ")

    def __repr__(self) -> str:
        return f"Text({self.key!r}, {self.values!r})"


def say(value: object, lang: str) -> str:
    """Anything that can stand in a phrase: a phrase, a place, a number or a list of them."""
    if hasattr(value, "render"):
        return str(value.render(lang))
    if isinstance(value, bool):
        return Text("word.yes" if value else "word.no").render(lang)
    if isinstance(value, Fraction | float):
        return show(value)
    if isinstance(value, list | tuple):
        return catalogue()["comma"][LANGUAGES.index(lang)].join(say(part, lang) for part in value)
    return "" if value is None else str(value)


def verbatim(value: object) -> Text:
    """A name or number that reads the same in both languages."""
    return Text("verbatim", value=value)


def sentences(texts: list[Text]) -> Text | None:
    joined = None
    for text in texts:
        joined = text if joined is None else Text("then", first=joined, second=text)
    return joined


def system_language() -> str:
    names = [os.environ.get(name, "") for name in ("LC_ALL", "LC_MESSAGES", "LANGUAGE", "LANG")]
    if sys.platform == "win32":
        import ctypes

        names.append(locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), ""))
    else:
        names.append(locale.setlocale(locale.LC_CTYPE))
    return "zh" if next(filter(None, names), "").lower().startswith(("zh", "chinese")) else "en"

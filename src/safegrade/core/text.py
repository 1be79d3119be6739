"""Phrases in two languages. Code holds only keys, and the `wording` beside it holds the phrases."""

import locale
import os
import sys
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from importlib import import_module
from pathlib import Path

from safegrade.core.exact import show

LANGUAGES = ("en", "zh")
_PACKAGE = Path(__file__).parents[1]


def wording_modules() -> Iterator[str]:
    """Every `wording.py` of the package, and every module in a folder `wording`."""
    for folder, subfolders, files in os.walk(_PACKAGE):
        subfolders[:] = sorted(name for name in subfolders if name.isidentifier() and name != "__pycache__")
        package = folder.removeprefix(f"{_PACKAGE.parent}{os.sep}").replace(os.sep, ".")
        for name in sorted(files):
            in_folder = package.endswith(".wording") and name.endswith(".py") and name[0].isalpha()
            if in_folder or name == "wording.py":
                yield f"{package}.{name.removesuffix('.py')}"


@cache
def catalogue() -> dict[str, tuple[str, str]]:
    phrases: dict[str, tuple[str, str]] = {}
    for name in wording_modules():
        phrases |= import_module(name).WORDING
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


def word(option: object) -> object:
    """One of an input's words in the user's language. Anything else stays as it is."""
    return Text(f"word.{option}") if f"word.{option}" in catalogue() else option


def sentences(texts: list[Text]) -> Text | None:
    """The texts one after another; None if there are none."""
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

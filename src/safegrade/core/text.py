"""Phrases in two languages. Code holds only keys, and the `wording` beside it holds the phrases."""

import locale
import os
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from functools import cache, partial
from importlib import import_module
from pathlib import Path

from safegrade.core import mentions
from safegrade.core.exact import show

LANGUAGES = ("en", "zh")
# Labels themselves, and messages about how a key or a column is spelt.
_SPOKEN_AS_WRITTEN = (
    "field.",
    "hint.",
    "word.",
    "role.",
    "error.unknown_",
    "error.key_at_top",
    "error.no_header",
)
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


def _phrase(lang: str, key: str) -> str | None:
    both = catalogue().get(key)
    return both and both[LANGUAGES.index(lang)]


def input_label(key: str, lang: str) -> str:
    """An input's dotted key as a workbook labels it. Anything else stays as it is."""
    return mentions.label_of(key, partial(_phrase, lang)) or key


@cache
def _labelled(key: str, lang: str) -> str:
    """A phrase that labels alone cannot mend has a twin under `cells.<its key>`."""
    phrase = _phrase(lang, f"cells.{key}") or catalogue()[key][LANGUAGES.index(lang)]
    return mentions.labelled_phrase(phrase, partial(_phrase, lang))


class Text:
    """A phrase whose language is chosen when it is shown. It names inputs as `mentions` says."""

    __slots__ = ("key", "medium", "values")

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values
        self.medium = mentions.MEDIUM.get()

    def render(self, lang: str) -> str:
        phrase = catalogue()[self.key][LANGUAGES.index(lang)]
        if self.medium != "keys" and not self.key.startswith(_SPOKEN_AS_WRITTEN):
            return self._with_labels(lang)
        return phrase.format_map({name: say(value, lang) for name, value in self.values.items()}).rstrip(" ")

    def _with_labels(self, lang: str) -> str:
        phrase, values = _labelled(self.key, lang), dict(self.values)
        for holder in values.keys() & mentions.KEY_HOLDERS:
            if not re.search(f'["“]{{{holder}}}', phrase):  # what is quoted is the user's own
                values[holder] = mentions.labelled_value(values[holder], holder, partial(_phrase, lang))
        text = phrase.format_map({name: say(value, lang) for name, value in values.items()}).rstrip(" ")
        if lang == "zh":
            text = text.replace(" “", "“").replace("” ", "”")
        return text

    @property
    def cause(self) -> tuple[object, ...]:
        """What messages share that differ only in a file's detail, such as its name, a time or a value."""
        inner = [value.cause for value in self.values.values() if isinstance(value, Text)]
        roles = [str(self.values[name]) for name in ("role", "roles") if name in self.values]
        return self.key, *inner, *roles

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

"""TOML and JSON text as a raw mapping."""

import json
import re
import tomllib
from typing import Any

from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.text import Text
from safegrade.files.formats import limits
from safegrade.files.formats.text import clip

_TOML_TEXT = re.compile(
    r'''"""(?:\\.|[^\\])*?(?:"{3,5}|\Z)|\'\'\'.*?(?:'{3,5}|\Z)|"(?:\\.|[^"\\\n])*+"?|'[^'\n]*+'?|#[^\n]*+''',
    re.S,
)
_DEEP_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{limits.NESTING}}}")
_WIDE_SPACES = re.compile(
    "(?<![\u00a0\u3000])[\u00a0\u3000]++(?=[=#]|$)|(?<==)[\u00a0\u3000]+|^[\u00a0\u3000]+", re.M
)
_GIVEN_TWICE = ("overwrite", "twice", "Duplicate", "redefine")  # as tomllib words it


def parse_json(text: str, place: Place) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in pairs:
            if key in found:
                raise refusal(Text("error.key_twice", name=clip(key)), place)
            found[key] = value
        return found

    try:
        return json.loads(text, object_pairs_hook=without_repeats, parse_int=lambda digits: int(digits[:50]))
    except json.JSONDecodeError as error:
        around = text[max(error.pos - 30, error.pos - error.colno + 1) : error.pos + 30].partition("\n")[0]
        raise refusal(
            Text("error.syntax", line=clip(around.strip())), Place(place.file, row=error.lineno)
        ) from None
    except RecursionError:
        raise _too_deep(place) from None


def parse_toml(text: str, place: Place) -> Any:
    # The parser's memory grows with the square of a dotted key's length, so that is looked at first.
    if _DEEP_KEY.search(_TOML_TEXT.sub("text", text)):
        raise _too_deep(place)
    try:
        return tomllib.loads(_WIDE_SPACES.sub(" ", text))
    except RecursionError:
        raise _too_deep(place) from None
    except ValueError as error:
        at = re.search(r"line (\d+)", str(error))
        row = int(at[1]) if at else text.count("\n") + 1
        line = text.split("\n")[row - 1].strip()
        if any(words in str(error) for words in _GIVEN_TWICE):
            told = Text("error.key_twice", name=clip(line.partition("=")[0].strip()))
        else:
            told = Text("error.backslash" if "\\" in line else "error.syntax", line=clip(line))
        raise refusal(told, Place(place.file, row=row)) from None


def _too_deep(place: Place) -> InputError:
    return refusal(Text("error.too_deep", limit=limits.NESTING), place)

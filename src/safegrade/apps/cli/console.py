"""The console, its language and its encoding."""

import codecs
import errno
import io
import json
import sys
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from safegrade.core.errors import Place, refusal
from safegrade.core.text import LANGUAGES, Text, say, system_language

if TYPE_CHECKING:
    from rich.console import Console

_PLAIN = {
    "≤": "<=",
    "≥": ">=",
    "↓": "v",
    "↑": "^",
    "…": "...",
    "–": "-",
    "−": "-",
    "·": ".",
    "ω": "w",
    "Ω": "Ohm",
    "±": "+/-",
    "─": "-",
    "§": "cl.",
}


def language(arguments: Sequence[str]) -> str:
    """Read ahead of the parser, so that the help is in that language too."""
    words = [
        part
        for argument in arguments
        for part in (argument.split("=") if argument.startswith("--lang=") else [argument])
    ]
    asked = [value for flag, value in pairwise(words) if flag == "--lang"]
    return asked[-1] if asked and asked[-1] in LANGUAGES else system_language()


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = "".join(_PLAIN.get(each, each) for each in error.object[error.start : error.end])
    return unicodedata.normalize("NFKD", text).encode("ascii", "backslashreplace").decode(), error.end


def prepare_streams(lang: str) -> None:
    """A Windows code page lacks some signs, and a Western one all of Chinese."""
    if sys.stdout is None:  # closed, or started without a console
        sys.stdout = io.StringIO()
    if sys.stderr is None:
        sys.stderr = io.StringIO()
    codecs.register_error("safegrade", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            illegible = lang == "zh" and not "中".encode(stream.encoding, "ignore")
            stream.reconfigure(encoding="utf-8" if illegible else stream.encoding, errors="safegrade")


def is_closed_pipe(error: OSError) -> bool:
    """Whether the reader only stopped reading, as `head` does. Windows calls that an invalid argument."""
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL)


def console() -> "Console":
    from rich.console import Console

    class Piped(Console):
        def on_broken_pipe(self) -> None:
            raise BrokenPipeError  # Rich would exit with 1, which means something else here

    made = Piped(file=sys.stdout, highlight=False, markup=False, emoji=False)
    if not sys.stdout.isatty():
        made.width = max(made.width, 140)
    return made


def print_json(content: object) -> None:
    """Escaped where the stream is not UTF-8, so that any reader gets the same data."""
    utf8 = codecs.lookup(sys.stdout.encoding or "ascii").name == "utf-8"
    print(json.dumps(content, ensure_ascii=not utf8, indent=2, allow_nan=False))


def tell(text: Text, lang: str) -> None:
    print(say(text, lang), file=sys.stderr, flush=True)


def format_of(path: Path, formats: tuple[str, ...]) -> str:
    suffix = path.suffix.lower()[1:].replace("html", "htm").replace("htm", "html")
    if suffix not in formats:
        raise refusal(Text("error.output_format", known=[f".{each}" for each in formats]), Place(str(path)))
    return suffix

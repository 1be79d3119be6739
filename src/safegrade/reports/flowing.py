"""Text for a terminal, whose lines may end between two Chinese characters and not only at a space."""

import re
from typing import Any

from rich.cells import cell_len
from rich.console import Console
from rich.containers import Lines
from rich.text import Text as RichText

_OPENING, _CLOSING, _HAN = "（“‘《", "，。；：、）”’》！？", "一-鿿"
# What stays on one line: a Chinese character, a word, or a number and its unit, each with its punctuation.
_PIECE = re.compile(
    rf"[{_OPENING}]*(?:[{_HAN}]|[^\s{_HAN}{_OPENING}{_CLOSING}]+(?:(?<=\d) (?:%|km/h))?)[{_CLOSING}]* *|.",
    re.S,
)


class Styled(RichText):
    """Rich's text, with the line breaks of Chinese."""

    def wrap(self, console: Console, width: int, **options: Any) -> Lines:
        if options.get("no_wrap") or not re.search(f"[{_HAN}]", self.plain):
            return super().wrap(console, width, **options)
        broken = RichText("\n").join(self.divide(_line_starts(self.plain, width)))
        return broken.wrap(console, width, **options)


def _line_starts(text: str, width: int) -> list[int]:
    starts, used = [], 0
    for piece in _PIECE.finditer(text):
        if used and used + cell_len(piece[0].rstrip()) > width and not piece[0].isspace():
            starts.append(piece.start())
            used = 0
        used = 0 if piece[0] == "\n" else used + cell_len(piece[0])
    return starts

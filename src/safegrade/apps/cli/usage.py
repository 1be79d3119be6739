"""argparse in the user's language."""

import re
from argparse import ArgumentParser, HelpFormatter
from collections.abc import Iterable
from typing import Any, NoReturn

from safegrade.core.text import Text

BAD_INPUT = 2
# argparse hands on its errors as English text only.
_ERRORS = {
    r"the following arguments are required: (?P<names>.*)": "usage.required",
    r"unrecognized arguments: (?P<names>.*)": "usage.unknown",
    r"argument (?P<name>\S+): invalid choice: (?P<value>'.*?').* from (?P<known>.*)\)": "usage.choice",
    r"argument (?P<name>\S+): expected .*": "usage.needs_value",
    r"argument (?P<name>\S+): invalid \w+ value: (?P<value>.*)": "usage.not_whole",
    r"argument (?P<name>\S+): ignored explicit argument .*": "usage.takes_no_value",
}


class Parser(ArgumentParser):
    """Without abbreviations, so that a later option cannot change what a script's options mean."""

    def __init__(self, *, lang: str, **settings: Any) -> None:
        class Formatter(HelpFormatter):
            def add_usage(
                self,
                usage: str | None,
                actions: Iterable[Any],
                groups: Iterable[Any],
                prefix: str | None = None,
            ) -> None:
                heading = Text("usage.usage").render(lang) + " "
                super().add_usage(usage, actions, groups, heading if prefix is None else prefix)

        super().__init__(add_help=False, allow_abbrev=False, formatter_class=Formatter, **settings)
        self.lang = lang
        self.arguments = self.add_argument_group(Text("usage.arguments").render(lang))
        self.options = self.add_argument_group(Text("usage.options").render(lang))

    def error(self, message: str) -> NoReturn:
        for pattern, wording in _ERRORS.items():
            if match := re.fullmatch(pattern, message, re.S):
                message = Text(wording, **match.groupdict()).render(self.lang)
                break
        told = Text("usage.error", message=message, command=self.prog).render(self.lang)
        self.exit(BAD_INPUT, f"{self.format_usage()}{told}\n")

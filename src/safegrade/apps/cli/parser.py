"""The commands and their options. Each is handed by name to a function in this package."""

from argparse import BooleanOptionalAction
from pathlib import Path
from typing import Any

from safegrade.apps.cli.usage import Parser
from safegrade.core.text import LANGUAGES, Text, say
from safegrade.core.version import __version__
from safegrade.files.formats.solver_units import SYSTEMS

Argument = tuple[str, str, dict[str, Any]]  # its name, its wording under `help.`, and its settings

_SWITCH = {"action": "store_true"}
_JSON: Argument = ("--json", "json", {**_SWITCH, "dest": "as_json"})
_OUTPUT: list[Argument] = [
    _JSON,
    (
        "--report",
        "report",
        {"type": Path, "action": "append", "default": [], "dest": "reports", "metavar": "OUT"},
    ),
    ("--all", "all", {**_SWITCH, "dest": "everything"}),
]
_ANY_PROTOCOL: Argument = ("protocol", "protocol", {"nargs": "?"})
_COMMANDS: dict[str, list[Argument]] = {
    "rate": [
        ("file", "file", {"type": Path}),
        *_OUTPUT,
        ("--require", "require", {"dest": "required", "metavar": "GRADE"}),
        ("--protocol", "edition", {"metavar": "ID"}),
    ],
    "collect": [
        ("folder", "folder", {"type": Path}),
        ("out", "blank", {"type": Path}),
        ("--protocol", "folder_protocol", {"metavar": "ID"}),
        _JSON,
    ],
    "improve": [
        ("file", "file", {"type": Path}),
        ("--to", "to", {"dest": "target", "metavar": "GRADE"}),
        ("--by", "by", {"choices": ("fewest", "smallest"), "default": "fewest"}),
        ("--lock", "lock", {"action": "append", "default": [], "dest": "locked", "metavar": "NAME"}),
        *_OUTPUT[:2],
    ],
    "chances": [
        ("file", "file", {"type": Path}),
        ("--draws", "draws", {"type": int, "default": 10_000, "metavar": "N"}),
        ("--seed", "chances_seed", {"type": int, "default": 0, "metavar": "N"}),
        *_OUTPUT[:2],
    ],
    "compare": [
        ("first", "first", {"type": Path, "metavar": "A"}),
        ("second", "second", {"type": Path, "metavar": "B", "nargs": "?"}),
        ("--protocol", "edition_of_b", {"metavar": "ID"}),
        _JSON,
        ("--report", "comparison", _OUTPUT[1][2]),
    ],
    "batch": [
        ("paths", "paths", {"nargs": "+", "metavar": "PATH"}),
        ("--out", "table", {"type": Path, "required": True}),
        ("--template", "template", {"type": Path, "metavar": "FILE"}),
        ("--jobs", "jobs", {"type": int, "metavar": "N"}),
        ("--scheduler", "scheduler", {"metavar": "ADDRESS"}),
        ("--resume", "resume", {"action": BooleanOptionalAction, "default": True}),
    ],
    "demo": [_ANY_PROTOCOL, ("--copy", "copy", {"type": Path, "metavar": "DIR"}), *_OUTPUT],
    "new": [
        ("protocol", "protocol", {}),
        ("out", "blank", {"type": Path}),
        ("--example", "example", _SWITCH),
    ],
    "inspect": [
        ("recording", "recording", {"type": Path}),
        (
            "--channel",
            "channel",
            {"action": "append", "default": [], "dest": "channels", "metavar": "ROLE=NAME"},
        ),
        ("--dbc", "dbc", {"type": Path, "action": "append", "default": [], "metavar": "FILE"}),
        ("--solver-units", "solver_units", {"choices": tuple(SYSTEMS)}),
        _JSON,
    ],
    "protocols": [_ANY_PROTOCOL],
    "draw": [
        ("file", "grid", {"type": Path}),
        ("--count", "count", {"type": int, "default": 10}),
        ("--seed", "seed", {"type": int}),
        _JSON,
    ],
    "run-sheet": [
        ("out", "sheet", {"type": Path}),
        ("--assessment", "assessment", {"type": Path, "metavar": "FILE"}),
        ("--monitored", "monitored", _SWITCH),
    ],
    "scenarios": [
        ("protocol", "protocol", {}),
        ("folder", "scenario_folder", {"type": Path, "metavar": "DIR"}),
        ("--assessment", "scenario_assessment", {"type": Path, "metavar": "FILE"}),
    ],
    "serve": [
        ("--host", "host", {"default": "127.0.0.1"}),
        ("--port", "port", {"type": int}),
        ("--no-browser", "no_browser", {"action": "store_false", "dest": "opens_browser"}),
    ],
}


def build(lang: str, first_word: str = "") -> Parser:
    """Where the command line's `first_word` is a command, the others are not needed."""

    def text(name: str) -> str:
        return say(Text(f"help.{name.replace('-', '_')}"), lang)

    def add_shared_options(parser: Parser) -> None:
        parser.options.add_argument("-h", "--help", action="help", help=text("help"))
        parser.options.add_argument("--lang", choices=LANGUAGES, help=text("lang"))

    top = Parser(prog="safegrade", description=text("app"), lang=lang)
    add_shared_options(top)
    top.options.add_argument(
        "--version", action="version", version=f"safegrade {__version__}", help=text("version")
    )
    commands = top.add_subparsers(dest="command", required=True, title=text("commands"), metavar="COMMAND")
    for command in [first_word] if first_word in _COMMANDS else _COMMANDS:
        parser = commands.add_parser(command, help=text(command), description=text(command), lang=lang)
        for name, wording, settings in _COMMANDS[command]:
            group = parser.options if name.startswith("-") else parser.arguments
            group.add_argument(name, help=text(wording), **settings)
        add_shared_options(parser)
    return top

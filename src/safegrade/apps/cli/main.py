"""The command line."""

import gc
import os
import sys
from contextlib import suppress
from importlib import import_module
from typing import TextIO

from safegrade.apps.cli.console import is_closed_pipe, language, prepare_streams
from safegrade.apps.cli.parser import build
from safegrade.apps.cli.usage import BAD_INPUT
from safegrade.core.errors import InputError, system_cause
from safegrade.core.text import Text, say

INTERRUPTED = 130
_HOMES = {
    "inspect": "listings",
    "protocols": "listings",
    "draw": "listings",
    "improve": "decisions",
    "chances": "decisions",
    "compare": "decisions",
    "batch": "studies",
    "collect": "folders",
    "serve": "serving",
    "scenarios": "simulation",
}


def main() -> None:
    # Starting BLAS threads and collecting the many small lists of a log cost more than the arithmetic.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    status = run(sys.argv[1:])
    gc.freeze()  # spares a last collection of what the exit frees anyway
    sys.exit(status)


def run(arguments: list[str]) -> int:
    lang = language(arguments)
    prepare_streams(lang)
    try:
        try:
            return _command(arguments, lang)
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:  # the commands refuse what goes wrong with files, so this is a stream
        _discard(sys.stdout)
        if is_closed_pipe(error):
            return 0
        try:
            print(
                say(Text("error.output_lost", cause=system_cause(error)), lang), file=sys.stderr, flush=True
            )
        except OSError:
            _discard(sys.stderr)
        return BAD_INPUT


def _command(arguments: list[str], lang: str) -> int:
    options = vars(build(lang, *arguments[:1]).parse_args(arguments)) | {"lang": lang}
    name = options.pop("command").replace("-", "_")
    home = import_module(f"{__package__}.{_HOMES.get(name, 'commands')}")
    try:
        return getattr(home, name)(**options) or 0
    except InputError as error:
        lines = error.render(lang).split("\n")
        print(say(Text("error.heading", count=len(lines)), lang), *lines, sep="\n  ", file=sys.stderr)
        return BAD_INPUT


def _discard(stream: TextIO) -> None:
    """Or Python would try once more to write what is left, and fail with a traceback."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())

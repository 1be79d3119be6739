"""The command line."""

import gc
import os
import sys
from importlib import import_module

from safegrade.apps.cli.console import language, prepare_streams
from safegrade.apps.cli.parser import build
from safegrade.core.errors import InputError
from safegrade.core.text import Text, say

BAD_INPUT, INTERRUPTED = 2, 130
_HOMES = {
    "inspect": "listings",
    "protocols": "listings",
    "draw": "listings",
    "improve": "decisions",
    "compare": "decisions",
    "batch": "studies",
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
    options = vars(build(lang).parse_args(arguments)) | {"lang": lang}
    name = options.pop("command").replace("-", "_")
    home = import_module(f"{__package__}.{_HOMES.get(name, 'commands')}")
    try:
        return getattr(home, name)(**options) or 0
    except InputError as error:
        lines = error.render(lang).split("\n")
        print(say(Text("error.heading", count=len(lines)), lang), *lines, sep="\n  ", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0

"""The command line."""

import gc
import os
import sys

from safegrade.cli.console import language, prepare_streams
from safegrade.cli.parser import build
from safegrade.errors import InputError
from safegrade.locales import Text, say

BAD_INPUT, INTERRUPTED = 2, 130


def main() -> None:
    # Starting BLAS threads and collecting the many small lists of a log cost more than the arithmetic.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    sys.exit(run(sys.argv[1:]))


def run(arguments: list[str]) -> int:
    lang = language(arguments)
    prepare_streams(lang)
    options = vars(build(lang).parse_args(arguments)) | {"lang": lang}
    from safegrade.cli import commands, listings

    name = options.pop("command").replace("-", "_")
    try:
        return getattr(listings if name in listings.__all__ else commands, name)(**options) or 0
    except InputError as error:
        lines = error.render(lang).split("\n")
        print(say(Text("error.heading", count=len(lines)), lang), *lines, sep="\n  ", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0

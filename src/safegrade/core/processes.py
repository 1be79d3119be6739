"""Other processes of this program, which take questions on one pipe and answer on another."""

import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, BinaryIO

Process = subprocess.Popen[bytes]

# Ctrl+C reaches only the command, which then stops its processes.
_APART: dict[str, Any]
if sys.platform == "win32":
    _APART = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
else:
    _APART = {"process_group": 0}


def start(serve: Callable[[], None], errors: int | None = None) -> Process:
    """A new Python that calls `serve`, and finds its modules where this one does.

    It collects garbage only when `serve` says so, which can wait until a piece of work is done.
    """
    program = f"import gc; gc.disable(); from {serve.__module__} import {serve.__name__} as serve; serve()"
    return subprocess.Popen(
        [sys.executable, "-P", "-c", program],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=errors,
        env={"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
        **_APART,
    )


def stop(process: Process) -> None:
    process.kill()
    with suppress(OSError), process:  # closes the pipes and waits
        pass


def answering_pipe() -> BinaryIO:
    """In a started process: its standard output, taken where no library that prints can garble an answer."""
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return answers

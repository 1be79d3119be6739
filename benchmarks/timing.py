"""Wall time and peak memory of whole processes, on Linux.

A child's peak memory starts from its parent's, so whatever imports this must not load NumPy.
"""

import os
import subprocess
from collections.abc import Iterator, Sequence
from statistics import median
from time import perf_counter
from typing import NamedTuple

Command = Sequence[object]
# As users have it: bytecode is cached and output is buffered.
ENVIRONMENT = {
    k: v for k, v in os.environ.items() if k not in ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")
}


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # of the largest process, where there are several


def once(command: Command) -> Cost:
    arguments, start = list(map(str, command)), perf_counter()
    process = subprocess.Popen(
        arguments, env=ENVIRONMENT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    seconds, process.returncode = perf_counter() - start, os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, arguments)
    return Cost(seconds, usage.ru_maxrss * 1024 / 1e6)


def print_table(rows: Iterator[Sequence[str]]) -> None:
    """In Markdown, each row as soon as it is measured. The first is the header."""
    header = next(rows)
    print("\n|", " | ".join(header), "|\n|" + "---|" * len(header))
    for row in rows:
        print("|", " | ".join(row), "|", flush=True)


def side_by_side(*commands: Command, rounds: int) -> list[Cost]:
    """Medians after a warm-up. The commands take turns, so that a busy spell slows them alike."""
    costs = [[once(command) for command in commands] for _ in range(rounds + 1)][1:]
    return [
        Cost(median(each.seconds for each in own), median(each.megabytes for each in own))
        for own in zip(*costs, strict=True)
    ]

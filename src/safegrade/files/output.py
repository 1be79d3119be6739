"""Writing files so that nothing is lost."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from safegrade.core.errors import Place, refusal, system_cause
from safegrade.core.text import Text


def write(path: Path, data: bytes, inputs: Iterable[Path] = (), replace: bool = True) -> None:
    with replacing(path) as file:
        if path.exists():
            if not replace:
                raise refusal(Text("error.exists"), Place(str(path)))
            if any(each.exists() and (path.samefile(each) or _unread_part(path, each)) for each in inputs):
                raise refusal(Text("error.is_input"), Place(str(path)))
        file.write(data)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Writes beside the target and then renames, so a failed write leaves the old file whole."""
    draft = path.parent / f".{os.urandom(6).hex()}.part"
    try:
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise refusal(Text("error.unwritable", cause=system_cause(error)), Place(str(path))) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _unread_part(path: Path, folder: Path) -> bool:
    """A CSV file in a folder of recordings may be one, even if this rating did not read it."""
    return (
        folder.is_dir() and path.suffix.lower() == ".csv" and path.resolve().is_relative_to(folder.resolve())
    )

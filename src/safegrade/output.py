"""Writing files so that nothing is lost."""

import os
import secrets
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from safegrade.errors import Place, refusal
from safegrade.locales import Text


def write(path: Path, data: bytes, inputs: Iterable[Path] = (), replace: bool = True) -> None:
    """Writes beside the target and then renames, so a failed write leaves the old file whole."""
    place = Place(str(path))
    draft = path.parent / f".{secrets.token_hex(6)}.part"
    try:
        if path.exists():
            if not replace:
                raise refusal(Text("error.exists"), place)
            if any(each.exists() and (path.samefile(each) or _unread_part(path, each)) for each in inputs):
                raise refusal(Text("error.is_input"), place)
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise refusal(Text("error.unwritable", cause=error.strerror), place) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _unread_part(path: Path, folder: Path) -> bool:
    """A CSV file in a folder of recordings may be one, even if this rating did not read it."""
    return (
        folder.is_dir() and path.suffix.lower() == ".csv" and path.resolve().is_relative_to(folder.resolve())
    )

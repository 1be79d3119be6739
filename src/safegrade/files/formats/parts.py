"""The files of one recording, carried by the path of the first so that a recording is always a path."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from safegrade.core.frozen import frozen

if TYPE_CHECKING:
    _ConcretePath = Path
else:
    _ConcretePath = type(Path())  # Python 3.11 cannot derive from Path itself


@frozen
class Part:
    """One file of a recording. A stated shift is added to its time; 0 is a statement too."""

    path: Path
    shift_s: float | None = None


class _FirstOfSeveral(_ConcretePath):
    """It equals the first file's path. A path derived from it, such as its folder, has no `files`."""

    files: tuple[Part, ...] = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return path_of, (parts_of(self),)


def path_of(parts: Sequence[Part]) -> Path:
    if len(parts) == 1 and parts[0].shift_s is None:
        return parts[0].path
    path = _FirstOfSeveral(parts[0].path)
    path.files = tuple(parts)
    return path


def parts_of(path: Path) -> tuple[Part, ...]:
    if isinstance(path, _FirstOfSeveral):
        return path.files or (Part(Path(path)),)
    return (Part(path),)

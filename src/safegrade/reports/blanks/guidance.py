"""What a filled form may say to whoever completes it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import field

from safegrade.core.collected import CollectedFile
from safegrade.core.frozen import frozen
from safegrade.files.assessment.outline import Keys

_OPTIONAL = ("note", "accept", "time_shift_s", "solver_units")


@frozen
class Guidance:
    """Inputs are named by their keys, and a row by its index in the content: `("runs", "3", "warned")`."""

    choices: Mapping[Keys, Sequence[str]] = field(default_factory=dict)  # offered, but not enforced
    marked: Collection[Keys] = ()  # what only a person can fill: a cell, or a whole row, block or table
    files: Sequence[CollectedFile] = ()

    def marks(self, keys: Keys) -> bool:
        """A mark on a whole block or row leaves out what nobody is bound to fill."""
        if keys[-1] in _OPTIONAL:
            return keys in self.marked
        return any(keys[:length] in self.marked for length in range(1, len(keys) + 1))


NO_GUIDANCE = Guidance()

"""What a cross-check of the data found."""

from typing import Literal

from safegrade.core.frozen import frozen
from safegrade.core.text import Text

Status = Literal["passed", "doubtful", "failed", "not_checked", "accepted"]


@frozen
class Check:
    """One cross-check. After a failed one the value is missing or bounded; after any other it counts."""

    id: str  # what the user writes under `accept`
    status: Status
    message: Text  # the numbers compared and, unless it passed, the likely cause
    recording: str = ""  # empty for a typed value
    channels: tuple[str, ...] = ()

    @property
    def failed(self) -> bool:
        return self.status == "failed"

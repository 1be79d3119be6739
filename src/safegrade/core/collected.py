"""What each file of a folder was taken for."""

from typing import Any, Literal

from safegrade.core.frozen import frozen
from safegrade.core.text import Text

# An unplaced file may hold a result that the grade lacks. An ignored one holds none.
Status = Literal["placed", "invalid", "unplaced", "ignored"]


@frozen
class CollectedFile:
    """A file, or the folder of a test or of a solver's job."""

    path: str
    status: Status
    taken_for: Text | None = None
    remark: Text | None = None
    input: str | None = None  # the key of the table or the value that it went to
    condition: str | None = None  # which of that table's rows

    def to_dict(self, lang: str) -> dict[str, Any]:
        return {
            "path": self.path,
            "status": self.status,
            "input": self.input,
            "condition": self.condition,
            "taken_for": self.taken_for and self.taken_for.render(lang),
            "message": self.remark and self.remark.render(lang),
        }

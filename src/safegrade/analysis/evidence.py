"""The checks made on one assessment, and what the engineer has vouched for."""

from dataclasses import replace
from typing import TypeVar

from safegrade.core.checks import Check
from safegrade.core.score_sheet import Notice
from safegrade.core.text import Text
from safegrade.files.assessment.common import Vouched
from safegrade.files.assessment.reader import Reader

V = TypeVar("V", bound=Vouched)


class Evidence:
    def __init__(self, reader: Reader, assessment: Vouched) -> None:
        self.checks: list[Check] = []
        self._reader = reader
        self._accepted_everywhere = assessment.accept

    def note(self, check: Check, record: Vouched, item: str) -> Check:
        """Lists a check on the values of `record`, and returns it as it stands after `accept`.

        A doubtful or accepted check is also a warning about the item `item`. The message of a failed one
        ends with how to accept it, so the caller can give it as the reason for the missing value.
        """
        if check.failed and check.id in (*record.accept, *self._accepted_everywhere):
            check = replace(check, status="accepted", message=Text("check.accepted", text=check.message))
        elif check.failed:
            in_sheet = any(source.typed and source.place.cell for source in record.sources.values())
            wording = "check.accept_in_cell" if in_sheet else "check.accept_line"
            check = replace(check, message=Text(wording, text=check.message, id=check.id))
        if check.status in ("doubtful", "accepted"):
            text = Text("about", what=check.recording or record.place, text=check.message)
            self._reader.warnings.append(Notice(item, text))
        self.checks.append(check)
        return check

    def question(self, check: Check, record: V, item: str, *names: str) -> V:
        """Lists a check on typed values, and returns `record` without those `names` if it failed."""
        check = self.note(check, record, item)
        return record.without(names, check.message) if check.failed else record

    def warn_of_idle_accepts(self) -> None:
        """A misspelt id would otherwise leave the user wondering why the check still fails."""
        accepted = {check.id for check in self.checks if check.status == "accepted"}
        for id, place in self._reader.accepts.items():
            if id not in accepted:
                self._reader.warn("accept", place, Text("check.idle_accept", id=id))

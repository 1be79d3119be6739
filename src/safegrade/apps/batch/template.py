"""One assessment as a template over many recordings."""

from pathlib import Path

from safegrade import rating
from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.assessment.document import Document, read_document
from safegrade.files.assessment.names import match_key
from safegrade.files.assessment.reader import Reader
from safegrade.files.formats.files import Files

MARK = "{recording}"
_OPEN = Text("verbatim", value=MARK)


class _Files(Files):
    """Puts a recording where a path has the mark. With no recording, such a path is noted as open."""

    def __init__(self, base: Path, recording: Path | None) -> None:
        super().__init__(base)
        self.recording = recording

    def locate(self, written: str) -> Path:
        if MARK in written and self.recording is None:
            raise refusal(_OPEN)
        return super().locate(written.replace(MARK, str(self.recording)))


@frozen
class Template:
    path: Path
    marked: bool  # whether its paths say where the recording goes; if not, it is the top `recording`

    def open(self, recording: Path | None) -> tuple[Document, Reader]:
        reader = Reader(_Files(self.path.parent, recording))
        document = read_document(reader.files.base / self.path.name, reader)
        if not self.marked:
            known = rating.edition_of(document, reader).fields
            if "recording" not in known:
                raise refusal(Text("batch.no_mark", mark=MARK), Place(self.path.name))
            kept = {k: v for k, v in document.content.items() if match_key(k, known) != "recording"}
            document.content = kept | {"recording": MARK}
        return document, reader


def prepare(path: Path) -> tuple[Template, set[Path]]:
    """The template and the files that are its own. A fault in it is refused once, not in every row."""
    for marked in (True, False):
        template = Template(path.absolute(), marked)
        document, reader = template.open(None)
        rating.parse(document, reader)
        faults = [problem for problem in reader.problems.found if problem.text is not _OPEN]
        if len(faults) < len(reader.problems.found):
            break
    if faults:
        raise InputError(faults)
    return template, {each.resolve() for each in reader.files.touched}

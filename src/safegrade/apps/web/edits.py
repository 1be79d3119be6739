"""What-ifs: an assessment with some of its values changed."""

from collections.abc import Mapping
from dataclasses import replace

from safegrade import protocols
from safegrade.analysis.evidence import Evidence
from safegrade.apps.web.fields import Editable
from safegrade.core.errors import Place
from safegrade.core.score_sheet import Notice
from safegrade.core.text import Text, word
from safegrade.files.assessment import outline
from safegrade.files.assessment.common import Assessment
from safegrade.files.assessment.reader import Reader
from safegrade.files.assessment.schema import Cell, Record
from safegrade.files.formats.text import clip
from safegrade.rating import Measured


def apply(
    measured: Measured, spare: Record, fields: Mapping[str, Editable], edits: Mapping[str, str]
) -> Measured:
    """Each change is read and questioned like a typed value. `spare` are the inputs with spare rows."""
    reader, notices = Reader(measured.files), []
    changed = spare
    for id, text in edits.items():
        field = fields.get(id)
        if field is None or field.entry:
            reader.problems.add(Place(key=clip(id)), Text("web.not_editable"))
            continue
        place = Place(key=id)
        value = reader.value(field.kind, Cell(text, place))
        changed = outline.with_value(changed, tuple(id.split(".")), value, place)
        before, after = ("—" if each is None else word(each) for each in (field.value, value))
        told = Text("web.changed", group=field.group.title, name=field.label, before=before, after=after)
        notices.append(Notice(id, told))
    reader.problems.stop_if_any()
    inputs = _without_unused_rows(changed, spare, measured)
    for problem in measured.edition.check(inputs):
        reader.problems.add(problem.place, problem.text)
    reader.problems.stop_if_any()
    evidence = Evidence(reader, inputs)
    inputs = protocols.question(measured.edition, inputs, evidence)
    checks = {
        (each.id, each.recording, each.message.render("en")): each
        for each in (*measured.checks, *evidence.checks)
    }
    return replace(
        measured,
        inputs=inputs,
        warnings=(*notices, *measured.warnings, *reader.warnings),
        checks=tuple(checks.values()),
        what_ifs=tuple(notice.text for notice in notices),
    )


def _without_unused_rows(changed: Record, spare: Record, measured: Measured) -> Assessment:
    for keys in outline.tables_of(measured.edition.fields):
        count = len(outline.value_at(measured.inputs, keys))
        rows, spares = outline.value_at(changed, keys), outline.value_at(spare, keys)
        if len(rows) > count:
            used = (row for row, blank in zip(rows[count:], spares[count:], strict=True) if row is not blank)
            changed = changed.changed(**{keys[0]: (*rows[:count], *used)})
    assert isinstance(changed, Assessment)
    return changed

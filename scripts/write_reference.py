"""Writes docs/reference.md from the declared inputs. A test fails when that page is out of date."""

from collections.abc import Iterator
from pathlib import Path

from safegrade import protocols
from safegrade.core.text import say
from safegrade.files.assessment.compounds import Block, ChannelMap, Checklist, PerLeg, WorstOfList
from safegrade.files.assessment.field_types import Choice, Choices, FilePath, Flag, Numeric
from safegrade.files.assessment.folders import Folders
from safegrade.files.assessment.recording_paths import FilePaths, RecordingPath
from safegrade.files.assessment.schema import Field, fields_of
from safegrade.files.assessment.tables import Table
from safegrade.reports.blanks.toml import literal

PAGE = Path(__file__).parents[1] / "docs" / "reference.md"
HEAD = """# Input reference

Every key of format 1. [Assessments](assessments.md) explains how they are written, and `note` is allowed in
every block and row. A range is what is possible; a value outside it is refused. The Chinese name is accepted
in place of the key. `python scripts/write_reference.py` writes this page from the declarations in the code.
"""


def values(field: Field) -> str:
    kind = field.kind
    number = kind.number if isinstance(kind, PerLeg) else kind
    if isinstance(number, Numeric):
        more = ", for each leg" * isinstance(kind, PerLeg) + ", or a list" * isinstance(kind, WorstOfList)
        return f"{number.low:g} to {number.high:g} {number.unit}".strip() + more
    if isinstance(kind, Choice | Choices | Checklist):
        return ("" if isinstance(kind, Choice) else "any of ") + " ".join(
            f"`{each}`" for each in kind.options
        )
    if isinstance(kind, Folders):
        return "table of `folder`, `pattern`"
    if isinstance(kind, Block):
        return "a number, or `x_cm`, `y_cm`, `z_cm`"
    others = {
        Flag: "yes or no",
        RecordingPath: "path, or several",
        FilePaths: "paths",
        FilePath: "path",
        ChannelMap: "role = channel",
    }
    return next((words for other, words in others.items() if isinstance(kind, other)), "")


def section(model: type, rules: object, title: str, prefix: str, seen: dict[type, str]) -> Iterator[str]:
    if model in seen:
        yield f"\n### {title}\n\nAs {seen[model]}."
        return
    seen[model] = title
    nested = []
    yield f"\n### {title}\n\n| Key | Name | Chinese | Values | Notes |\n|---|---|---|---|---|"
    for name, field in fields_of(model, rules).items():
        kind = field.kind
        if (isinstance(kind, Table) and not isinstance(kind, Folders)) or (
            isinstance(kind, Block) and not kind.shorthand
        ):
            nested.append((kind, prefix + name))
        elif name != "note":
            default = isinstance(field.default, bool | str) or hasattr(field.default, "denominator")
            notes = [
                "Required" * field.required,
                default and field.default != "" and f"Default `{literal(field.default)}`",
            ]
            notes.append("" if isinstance(field.hint, dict) else say(field.hint, "en").rstrip("."))
            cells = [f"`{name}`", say(field.label, "en"), say(field.label, "zh"), values(field)]
            yield "| " + " | ".join([*cells, ". ".join(filter(None, notes)).replace("*", r"\*")]) + " |"
    for kind, key in nested:
        yield from section(
            kind.model, rules, f"Table `{key}`" if isinstance(kind, Table) else f"`[{key}]`", key + ".", seen
        )


def page() -> str:
    lines = [HEAD.rstrip()]
    for id in protocols.edition_ids():
        edition = protocols.find(id)
        lines += [f"\n## {id}", *section(edition.model, edition.rules, "At the top", "", {})]
    return "\n".join([*lines, ""])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")

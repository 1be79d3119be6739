"""Assessments to fill in, written from a protocol's declared inputs: blank, or with what is known so far."""

from collections.abc import Mapping
from typing import Any, Literal

from safegrade.files.assessment.edition import Edition
from safegrade.reports.blanks.guidance import NO_GUIDANCE, Guidance

__all__ = ["Guidance", "filled"]


def filled(
    edition: Edition[Any],
    content: Mapping[str, object],
    format: Literal["xlsx", "toml"],
    lang: str,
    guidance: Guidance = NO_GUIDANCE,
) -> bytes:
    """The edition's form with `content`, any mapping that `rate` takes, in its places.

    It rates as `content` does. Paths are written as they are, so they must hold from where it is saved.
    What the form has no place for is given one; nothing is checked, and nothing is left out.
    """
    if format == "toml":
        from safegrade.reports.blanks.toml import filled_toml

        return filled_toml(edition, content, lang, guidance)
    from safegrade.reports.blanks.workbook import filled_workbook

    return filled_workbook(edition, content, lang, guidance)

"""A finished rating and its JSON form."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from importlib import import_module
from typing import Any

from safegrade.core.checks import Check
from safegrade.core.collected import CollectedFile
from safegrade.core.exact import whole_if_it_is
from safegrade.core.figures import Figure
from safegrade.core.frozen import frozen
from safegrade.core.points import Points
from safegrade.core.score_sheet import Item, Notice, ScoreSheet, Source
from safegrade.core.text import LANGUAGES, Text, say, system_language
from safegrade.core.version import FORMAT, __version__


@frozen
class ReadingEffect:
    """What the result would be under another reading of the protocol."""

    id: str
    chosen: str
    alternative: str
    points: Points
    grades: tuple[str, str]


@dataclass(frozen=True, repr=False)
class Result:
    """A rating. Public: `to_dict`, `protocol`, `vehicle`, `complete`, `grade`, `grade_range`, `score`."""

    protocol: str  # the edition's id
    title: Text
    vehicle: str | None
    facts: tuple[tuple[Text, str], ...]
    sheet: ScoreSheet
    reread: Callable[[], Iterable[ReadingEffect]]
    inputs: Mapping[str, str]
    draw: Callable[[], list[Figure]]
    checks: tuple[Check, ...]
    what_ifs: tuple[Text, ...] = ()
    files: tuple[CollectedFile, ...] = ()  # of a folder that was rated without an assessment

    @property
    def complete(self) -> bool:
        return not self.sheet.missing

    @property
    def grade_range(self) -> tuple[str, str]:
        """The worst and the best grade that the missing data could lead to."""
        return self.sheet.grades

    @property
    def grade(self) -> str | None:
        return _agreed(self.grade_range)

    @property
    def score(self) -> float | None:
        return number(self.sheet.points.so_far)

    @cached_property
    def readings(self) -> tuple[ReadingEffect, ...]:
        return tuple(self.reread())

    @cached_property
    def figures(self) -> list[Figure]:
        return self.draw()

    def costliest(self, most: int = 5) -> list[Item]:
        losses = [item for item in self.sheet.tree() if item.ranked and item.cost > 0]
        return sorted(losses, key=lambda item: -item.cost)[:most]

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        """The result as JSON data. Only titles and messages change with `lang`."""
        if lang not in LANGUAGES:
            raise ValueError(f"lang must be one of {LANGUAGES}, not {lang!r}")
        sheet = self.sheet
        return {
            "format": FORMAT,
            "protocol": self.protocol,
            "vehicle": self.vehicle,
            **standing(sheet),
            "why": [text.render(lang) for text in sheet.why],
            "items": {item.id: item_dict(item, lang) for item in sheet.tree()},
            "missing": _notices(sheet.missing, lang),
            "readings": [_reading(effect) for effect in self.readings],
            "warnings": _notices(sheet.warnings, lang),
            "checks": [check_dict(check, lang) for check in self.checks],
            "what_ifs": [text.render(lang) for text in self.what_ifs],
            "files": [file.to_dict(lang) for file in self.files],
            "inputs": [{"path": path, "sha256": digest} for path, digest in self.inputs.items()],
            "version": __version__,
        }

    def __getstate__(self) -> dict[str, Any]:
        """What is otherwise worked out on demand has to be there before it is pickled."""
        return vars(self) | {"reread": partial(tuple, self.readings), "draw": partial(list, self.figures)}

    def _repr_html_(self) -> str:
        """For Jupyter, which looks for it on the result itself."""
        return str(import_module("safegrade.reports.notebook").summary_html(self, system_language()))

    def __repr__(self) -> str:
        return f"<Result {self.protocol} grade={self.grade} range={self.grade_range} score={self.score}>"


def standing(sheet: ScoreSheet) -> dict[str, Any]:
    """The grade and the score, as every JSON document gives them."""
    return {
        "complete": not sheet.missing,
        "grade": _agreed(sheet.grades),
        "grade_range": list(sheet.grades),
        "score": number(sheet.points.so_far),
        "score_range": _range(sheet.points),
        "max_score": number(whole_if_it_is(sheet.max_score)),
    }


def _agreed(grades: tuple[str, str]) -> str | None:
    return grades[0] if grades[0] == grades[1] else None


def number(value: Fraction | int | None) -> float | None:
    return value.numerator / value.denominator if isinstance(value, Fraction) else value


def _range(points: Points) -> list[float]:
    return [float(points.low), float(points.high)]


def _notices(notices: list[Notice], lang: str) -> list[dict[str, str]]:
    return [{"id": notice.id, "message": notice.text.render(lang)} for notice in notices]


def check_dict(check: Check, lang: str) -> dict[str, Any]:
    return {
        "id": check.id,
        "recording": check.recording or None,
        "channels": list(check.channels),
        "status": check.status,
        "message": check.message.render(lang),
    }


def _reading(effect: ReadingEffect) -> dict[str, Any]:
    return {
        "id": effect.id,
        "chosen": effect.chosen,
        "alternative": effect.alternative,
        "score": number(effect.points.so_far),
        "grade": _agreed(effect.grades),
        "grade_range": list(effect.grades),
    }


def _source(source: Source, lang: str) -> dict[str, Any]:
    entries = {
        **vars(source.place),
        "typed": source.typed,
        "channels": list(source.channels),
        "filter": source.filter,
        "window_s": [round(time, 9) for time in source.window_s or ()],
        "overrides_recording": source.overrides,
        "remark": say(source.remark, lang),
    }
    return {key: value for key, value in entries.items() if value not in (None, "", [])}


def item_dict(item: Item, lang: str) -> dict[str, Any]:
    margin = item.margin
    entry: dict[str, Any] = {
        "title": item.title.render(lang),
        "clause": item.clause,
        "value": number(item.value),
        "unit": item.unit or None,
        "grade": item.grade,
        "score": number(item.score),
        "max_score": number(item.max_score),
        "limits": item.bands and {label: float(edge) for label, edge in item.bands.limits().items()},
        "margin": margin and {"worse": number(margin[0]), "better": number(margin[1])},
        "source": item.source and _source(item.source, lang),
        "why": item.why and say(item.why, lang),
    }
    if item.grades:
        entry["grade_range"] = list(item.grades)
    if item.value_range and not item.value_range.is_open:
        entry["value_range"] = [number(item.value_range.least), number(item.value_range.most)]
    if item.legs:
        entry["left"], entry["right"] = map(number, item.legs)
    if item.points:
        entry["score_range"] = _range(item.points)
    extras = {"colour": item.colour, "passed": item.passed, "next_trial": item.next_trial}
    return entry | {key: value for key, value in extras.items() if value is not None}

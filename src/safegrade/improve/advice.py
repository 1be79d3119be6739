"""Advice and its JSON form."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from safegrade.core.result import number, standing
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.core.version import FORMAT, __version__
from safegrade.improve.changes import Changes, Subject


def _plain(value: Fraction | bool | str | None) -> object:
    return value if isinstance(value, str) else number(value)


@dataclass(frozen=True)
class Fragile:
    """A value close to a limit, and the grades if it alone crossed it."""

    subject: Subject
    value: Fraction
    limit: Fraction
    unit: str
    grades: tuple[str, str]

    @property
    def share(self) -> Fraction:
        return abs(self.limit - self.value) / (abs(self.limit) or 1)


@dataclass(frozen=True)
class Advice:
    protocol: str
    vehicle: str | None
    before: ScoreSheet
    target: str
    fragile: Sequence[Fragile]
    status: str = "out_of_reach"
    changes: Changes = ()
    fewest: bool = False
    smallest: bool = False
    after: ScoreSheet | None = None
    notes: Sequence[Text] = ()
    assessment: Callable[[], dict[str, Any] | None] = lambda: None

    def messages(self) -> list[Text]:
        """What was found, and then what limits it."""
        count, missing = len(self.changes), len(self.before.missing)
        wording = self.status + "_only" * (self.status == "depends_on_missing" and not count)
        texts = [Text(f"advice.{wording}", target=self.target, count=count, missing=missing)]
        if self.status == "reachable" and missing:
            texts.append(Text("advice.despite_missing", missing=missing))
        if count:
            proof = "smallest" if self.smallest else "fewest" if self.fewest else "unproven"
            texts.append(Text(f"advice.{proof}"))
        return [*texts, *self.notes]

    def to_dict(self, lang: str) -> dict[str, Any]:
        def about(subject: Subject) -> dict[str, str]:
            return {"id": subject.id, "title": subject.title.render(lang), "clause": subject.clause}

        changes = [
            about(change.subject)
            | {
                "before": _plain(change.before),
                "relation": change.relation,
                "after": _plain(change.after),
                "unit": change.unit or None,
                "size": change.size,
                "text": change.text.render(lang),
            }
            for change in self.changes
        ]
        fragile = [
            about(each.subject)
            | {
                "value": number(each.value),
                "limit": number(each.limit),
                "unit": each.unit or None,
                "margin_pct": number(100 * each.share),
                "grade_range": list(each.grades),
            }
            for each in self.fragile
        ]
        return {
            "format": FORMAT,
            "protocol": self.protocol,
            "vehicle": self.vehicle,
            **standing(self.before),
            "target": self.target,
            "status": self.status,
            "minimal": self.fewest,
            "smallest": self.smallest,
            "messages": [text.render(lang) for text in self.messages()],
            "changes": changes,
            "after": self.after and standing(self.after),
            "fragile": fragile,
            "assessment": self.assessment(),
            "version": __version__,
        }

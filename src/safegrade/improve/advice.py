"""Advice and its JSON form."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, Literal

from safegrade.core.frozen import frozen
from safegrade.core.result import number, standing
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.core.version import FORMAT, __version__
from safegrade.improve.changes import Changes, Subject
from safegrade.improve.pricing import Order

Status = Literal["reached", "reachable", "depends_on_missing", "out_of_reach"]


def _plain(value: Fraction | bool | str | None) -> object:
    return value if isinstance(value, str) else number(value)


@frozen
class Fragile:
    """A value close to a limit, and the grades if it alone crossed it."""

    subject: Subject
    value: Fraction
    limit: Fraction
    unit: str
    grades: tuple[str, str]
    break_even: bool = (
        False  # on a sliding scale, `limit` is no limit but the last value that keeps the grade
    )

    @property
    def share(self) -> Fraction:
        return abs(self.limit - self.value) / (abs(self.limit) or 1)


@frozen
class Advice:
    """The way to the grade `target`, and what the present grade hangs on."""

    protocol: str
    vehicle: str | None
    before: ScoreSheet
    target: str
    fragile: Sequence[Fragile]
    status: Status = "out_of_reach"
    changes: Changes = ()
    by: Order = "fewest"
    locked: tuple[str, ...] = ()
    fewest: bool = False  # proven
    smallest: bool = False  # proven
    alternative: Advice | None = None  # the plan by the other order, where it differs
    after: ScoreSheet | None = None
    notes: Sequence[Text] = ()
    assessment: Callable[[], dict[str, Any] | None] = lambda: None

    @property
    def size(self) -> float:
        return sum(change.size for change in self.changes)

    def messages(self) -> list[Text]:
        """What was found, and then what limits it."""
        count, missing = len(self.changes), len(self.before.missing)
        needs_only_data = self.status == "depends_on_missing" and not count
        wording = "depends_on_missing_only" if needs_only_data else self.status
        texts = [Text(f"advice.{wording}", target=self.target, count=count, missing=missing)]
        if self.status == "reachable" and missing:
            texts.append(Text("advice.despite_missing", missing=missing))
        if count:
            texts.append(self._proof())
        if self.locked and self.status != "reached":
            texts.append(Text("advice.locked", names=self.locked))
        return [*texts, *self.notes]

    def _proof(self) -> Text:
        if self.by == "smallest":
            return Text("advice.least_size" if self.smallest else "advice.least_size_unproven")
        if self.smallest:
            return Text("advice.smallest")
        return Text("advice.fewest" if self.fewest else "advice.unproven")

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
                "break_even": each.break_even,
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
            "by": self.by,
            "locked": list(self.locked),
            "size": self.size,
            "minimal": self.fewest,
            "smallest": self.smallest,
            "messages": [text.render(lang) for text in self.messages()],
            "changes": changes,
            "after": self.after and standing(self.after),
            "fragile": fragile,
            "assessment": self.assessment(),
            "version": __version__,
        }

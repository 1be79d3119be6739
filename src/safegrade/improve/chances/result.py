"""The chances, and their JSON form."""

from collections.abc import Mapping, Sequence
from math import sqrt
from typing import Any

from safegrade.core.frozen import frozen
from safegrade.core.result import standing
from safegrade.core.score_sheet import ScoreSheet
from safegrade.core.text import Text
from safegrade.core.version import FORMAT, __version__
from safegrade.improve.chances.scatter import Scattered

_Z_95 = 1.96


@frozen
class Chance:
    """The share of draws that assure a grade, and the share that allow it. Missing data parts the two."""

    least: float
    most: float

    @property
    def share(self) -> float | None:
        return self.least if self.least == self.most else None


@frozen
class Driver:
    """A value whose draw tells whether the grade stays as rated."""

    scattered: Scattered
    if_low: float  # the chance of another grade, in the lowest fifth of this value's draws
    if_high: float  # and in the highest fifth
    effect: float  # the largest difference of that chance between any two fifths


@frozen
class Chances:
    protocol: str
    vehicle: str | None
    rated: ScoreSheet
    grades: Mapping[str, Chance]  # best first
    items: Mapping[str, Mapping[str, float]]  # id -> grade or score -> share
    drivers: Sequence[Driver]
    scattered: int  # how many values were drawn
    seed: int
    draws: int
    remarks: Sequence[Text]

    @property
    def sampling_error(self) -> float:
        """Half of the widest 95 % interval of any share, which is that of a share of one half."""
        return _Z_95 * sqrt(0.25 / self.draws)

    def messages(self) -> list[Text]:
        """What the figures rest on."""
        texts = [
            Text("chances.method", values=self.scattered, draws=self.draws, seed=self.seed),
            Text("chances.sampling_error", error=round(100 * self.sampling_error, 2)),
        ]
        if self.rated.missing:
            texts.append(Text("chances.missing", missing=len(self.rated.missing)))
        return [*texts, *self.remarks]

    def to_dict(self, lang: str) -> dict[str, Any]:
        drivers = [
            {
                "input": ".".join(each.scattered.keys),
                "title": each.scattered.title.render(lang),
                "value": float(each.scattered.value),
                "deviation": float(each.scattered.deviation),
                "unit": each.scattered.kind.unit or None,
                "effect": each.effect,
                "if_low": each.if_low,
                "if_high": each.if_high,
            }
            for each in self.drivers
        ]
        return {
            "format": FORMAT,
            "protocol": self.protocol,
            "vehicle": self.vehicle,
            **standing(self.rated),
            "grades": {grade: chance.share for grade, chance in self.grades.items()},
            "grade_ranges": {grade: [chance.least, chance.most] for grade, chance in self.grades.items()},
            "items": {id: dict(shares) for id, shares in self.items.items()},
            "drivers": drivers,
            "seed": self.seed,
            "draws": self.draws,
            "sampling_error": self.sampling_error,
            "messages": [text.render(lang) for text in self.messages()],
            "version": __version__,
        }

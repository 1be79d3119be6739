"""What one check found, and what is left of a channel after it."""

from typing import NamedTuple

from safegrade.core.arrays import Mask
from safegrade.core.checks import Status
from safegrade.core.frozen import frozen
from safegrade.core.text import Text


class Span(NamedTuple):
    """A stretch of time."""

    start_s: float
    end_s: float


@frozen
class Finding:
    """A check's outcome. A failed one takes the whole channel, unless it says which part is damaged."""

    kind: str  # the last part of the check's id
    status: Status
    message: Text
    valid_until_s: float | None = None  # what comes later is no measurement
    lost: tuple[Span, ...] = ()  # nor is what lies within these
    clipped: Mask | None = None  # here the truth lies beyond the recorded value
    flips: bool = False  # the sign is to be reversed
    blames: tuple[str, ...] = ()  # of linked sensors, the roles that fail; all of them if none is named

    @property
    def leaves_a_bound(self) -> bool:
        return self.valid_until_s is not None or bool(self.lost) or self.clipped is not None


def figure(value: float) -> str:
    """A number for a message, to three digits. Hundreds of checks are listed, so this has to be quick."""
    return f"{value:.0f}" if 100 <= abs(value) < 1e7 else f"{value + 0.0:.3g}"


def ms(time_s: float) -> str:
    return f"{round(float(time_s) * 1e3, 1) + 0.0:.10g}"

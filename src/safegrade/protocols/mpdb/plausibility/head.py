"""A head's typed numbers against one another. They all come from one curve, so each bounds the others."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from safegrade.analysis.evidence import Evidence
from safegrade.core.checks import Check
from safegrade.core.text import Text
from safegrade.protocols.mpdb.inputs import Dummy
from safegrade.protocols.mpdb.rules import Criterion

D = TypeVar("D", bound=Dummy)
_ROUNDING = 1.02  # by how much a bound may be passed because its numbers were rounded
_GROSS = 1.1
_HIC_POWER = 2.5
_SHORTEST_PULSE_S = 0.001  # a cumulative 3 ms may be made of a few pulses, but hardly of shorter ones


class Bound(NamedTuple):
    """`name` is at most `most` of `other`."""

    id: str
    name: Criterion
    other: Criterion
    most: Callable[[float], float]


_BOUNDS = (
    Bound("3ms_above_peak", "head_accel_3ms_g", "head_peak_g", lambda peak: peak),
    # The most that a peak gives is by lasting for the whole window.
    Bound("hic_above_peak", "hic15", "head_peak_g", lambda peak: 0.015 * peak**_HIC_POWER),
    Bound(
        "hic_below_3ms",
        "head_accel_3ms_g",
        "hic15",
        lambda hic: (hic / _SHORTEST_PULSE_S) ** (1 / _HIC_POWER),
    ),
    Bound("hic15_above_hic36", "hic15", "hic36", lambda hic36: hic36),
    # Three windows of 15 ms cover one of 36 ms.
    Bound("hic36_above_hic15", "hic36", "hic15", lambda hic15: hic15 * 36 / 15 * (3 * 15 / 36) ** _HIC_POWER),
)


def question_head(dummy: D, block: str, evidence: Evidence) -> D:
    """Of two numbers that contradict each other either may be wrong, so both become missing."""
    for bound in _BOUNDS:
        if not dummy.typed(bound.name, bound.other):
            continue
        value, other = dummy.known(bound.name).least, dummy.known(bound.other).least
        if not (value and other):
            continue
        most = bound.most(float(other))
        if value > most * _ROUNDING:
            message = Text(
                "mpdb.typed_at_odds",
                place=dummy.sources[bound.name].place,
                name=dummy.label(bound.name),
                value=Text("amount", value=value, unit=dummy.unit(bound.name)),
                other_name=dummy.label(bound.other),
                other=Text("amount", value=other, unit=dummy.unit(bound.other)),
                most=Text("amount", value=most, unit=dummy.unit(bound.name)),
            )
            check = Check(f"{block}.{bound.id}", "failed" if value > most * _GROSS else "doubtful", message)
            dummy = evidence.question(check, dummy, block, bound.name, bound.other)
    return dummy

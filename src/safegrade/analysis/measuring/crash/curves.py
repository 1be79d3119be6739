"""Filtered signals, and how much of each is known."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from safegrade.core.arrays import Array, Mask, resultant, step_of
from safegrade.core.frozen import frozen
from safegrade.core.text import Text


@frozen
class Curve:
    """A signal. With `causes` it is damaged: the truth has its sign, and at least its size, at every time.

    Such a curve is 0 where nothing is known, and `unsure` wherever it may differ from the truth. A criterion
    that cannot fall as the load grows, such as a peak or the HIC, then has a lower bound.
    """

    time: Array
    values: Array
    channels: tuple[str, ...]
    classes: tuple[float, ...]
    causes: tuple[Text, ...] = ()
    unsure: Mask | None = None
    remarks: tuple[Text, ...] = ()  # for the source of what is read from it

    def growing(self, values: Array) -> Curve:
        """Values that can only grow in size with those of the channels, such as a multiple or a resultant."""
        return replace(self, values=values)

    def derive(self, values: Array) -> Curve:
        """Any other function of the channels. It is known only where they all are."""
        return replace(self, values=values if self.unsure is None else np.where(self.unsure, 0.0, values))

    def until(self, end_s: float) -> Curve:
        count = int(np.searchsorted(self.time, end_s, "right"))
        unsure = None if self.unsure is None else self.unsure[:count]
        return replace(self, time=self.time[:count], values=self.values[:count], unsure=unsure)

    def lacking(self, causes: Iterable[Text]) -> Curve:
        """As a part of something larger, whose other parts are unknown or damaged for these reasons."""
        return replace(self, causes=distinct((*self.causes, *causes)))


def distinct(texts: Iterable[Text]) -> tuple[Text, ...]:
    """Channels that fail one check share its message."""
    return tuple({id(text): text for text in texts}.values())


def on_one_time(curves: Sequence[Curve]) -> tuple[Curve, list[Array]]:
    """The values on the time that the whole curves share, and a curve that names them all."""
    whole = [each for each in curves if not each.causes]
    if whole:
        time = min((each.time for each in whole), key=step_of)
        slack = step_of(time) / 100
        start, end = max(each.time[0] for each in whole), min(each.time[-1] for each in whole)
        time = time[(time >= start - slack) & (time <= end + slack)]
    else:
        time = max((each.time for each in curves), key=lambda each: float(each[-1]))
    arrays, unsure = [], np.zeros(len(time), bool)
    for each in curves:
        if each.causes:
            arrays.append(np.interp(time, each.time, each.values, left=0, right=0))
            own = np.zeros(len(each.time)) if each.unsure is None else each.unsure
            unsure |= np.interp(time, each.time, own, left=1, right=1) > 0
        else:
            arrays.append(np.interp(time, each.time, each.values))
    joint = Curve(
        time,
        arrays[0],
        tuple(dict.fromkeys(name for each in curves for name in each.channels)),
        tuple(cfc for each in curves for cfc in each.classes),
        distinct(cause for each in curves for cause in each.causes),
        unsure if unsure.any() else None,
        distinct(remark for each in curves for remark in each.remarks),
    )
    return joint, arrays


def resultant_of(curves: Sequence[Curve]) -> Curve:
    joint, arrays = on_one_time(curves)
    return joint.growing(resultant(*arrays))

"""The entry into a slot: where it ends, and its gear changes (§3.27)."""

from collections.abc import Callable
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from safegrade.core.arrays import Array
from safegrade.files.formats.recording import PARK
from safegrade.protocols.low_speed.measure.parking.moves import DRIVE, REVERSE, Manoeuvre, Move

_PASSING_S = 0.5  # a gear that is engaged for less, without the car moving, was passed by the lever
_PAUSE_S = 3.0  # a standstill this long may end the entry, if it is out of gear or twice the usual one
_LONG_PAUSE_S = 8.0  # one this long always may: no system takes so long to steer


class Stop(NamedTuple):
    """A standstill of the entry, by its samples, and the gear changes that came before it."""

    start: int
    end: int
    gear_changes: int


def possible_ends(
    manoeuvre: Manoeuvre, gears: Array, search: Move | None, is_parked: Callable[[Stop], bool] | None
) -> list[Stop]:
    """The stops at which the entry may have ended, in order. A log may go on with the exit.

    P ends the entry. Without it, a long pause may. `is_parked` tells whether the car stands in its slot.
    """
    changes = _gear_changes(manoeuvre, gears, search)
    if not changes:
        return []
    parked = manoeuvre.parked_after(changes[0])
    last = len(gears) if parked is None else parked
    changes = [index for index in changes if index < last]
    moves = [move for move in manoeuvre.moves if move.end > changes[0] and move.start < last]
    later = [move.start for move in manoeuvre.moves if move.start >= last]
    stops = [
        Stop(move.end, following.start, sum(index < move.end for index in changes))
        for move, following in pairwise(moves)
    ]
    if changes[-1] >= moves[-1].end:  # the gear for the exit may have been engaged already
        stops.append(Stop(moves[-1].end, changes[-1], sum(index < moves[-1].end for index in changes)))
    final = Stop(moves[-1].end, min(later, default=len(gears)), len(changes))
    pauses = [stop for stop in stops if _is_pause(manoeuvre, gears, stop, stops, parked is not None)]
    if is_parked is None or not any(map(is_parked, (*stops, final))):
        return [*pauses, final]
    if is_parked(final):  # no exit ends in the slot
        return [*(stop for stop in pauses if stop.start == final.start), final]
    return list(filter(is_parked, pauses)) or list(filter(is_parked, stops))


def _gear_changes(manoeuvre: Manoeuvre, gears: Array, search: Move | None) -> list[int]:
    """The samples of the first gear in which the car moves, and of each change between R and D."""
    start = search.end if search else 0
    cuts = [start, *(start + 1 + np.flatnonzero(np.diff(gears[start:]))).tolist(), len(gears)]
    changes: list[int] = []
    engaged = None
    for begin, end in pairwise(cuts) if start < len(gears) else ():
        gear = gears[begin]
        if gear not in (REVERSE, DRIVE) or gear == engaged:
            continue
        moves = any(
            move.start < end and move.end > begin and move.reverse == (gear == REVERSE)
            for move in manoeuvre.moves
        )
        left_in_drive = search is not None and begin == start and gear == DRIVE  # no change was made
        is_held = end - begin >= manoeuvre.track.samples(_PASSING_S)
        if (moves and not left_in_drive) or (changes and is_held):
            changes.append(begin)
            engaged = gear
    return changes


def _is_pause(manoeuvre: Manoeuvre, gears: Array, stop: Stop, stops: list[Stop], ends_in_park: bool) -> bool:
    step = manoeuvre.track.step
    length_s = (stop.end - stop.start) * step
    if length_s >= _LONG_PAUSE_S:
        return True
    if length_s < _PAUSE_S or ends_in_park:
        return False
    out_of_gear = np.isin(gears[stop.start : stop.end], (0, PARK)).mean() > 0.5
    others = [(each.end - each.start) * step for each in stops if each is not stop]
    return bool(out_of_gear or not others or length_s >= 2 * median(others))

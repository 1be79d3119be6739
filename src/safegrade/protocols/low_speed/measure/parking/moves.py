"""A parking log as a row of moves between standstills, and the search among them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from safegrade.analysis.measuring.track.run import KMH
from safegrade.analysis.signals.track import Track
from safegrade.core.arrays import Array, stretches
from safegrade.core.frozen import frozen
from safegrade.files.formats.recording import PARK
from safegrade.protocols.low_speed.rules import ParkingRules

REVERSE, DRIVE = -1.0, 1.0
MOVING_KMH = 0.4
SHORTEST_MOVE_M = 0.05  # less is the body rocking, or noise
_SHORTEST_STOP_S = 0.5
_OVERSPEED_KMH = 1  # by which a manoeuvre may pass the speed that a driver is allowed
_STRAIGHT_DEG = 5


@frozen
class Move:
    """From sample `start` to the one before `end`."""

    start: int
    end: int
    reverse: bool

    @property
    def samples(self) -> slice:
        return slice(self.start, self.end)


class Manoeuvre:
    """`gears` holds `REVERSE`, `DRIVE`, `PARK` or 0 for each sample, and is None where they are not known."""

    def __init__(self, track: Track, gears: Array | None) -> None:
        self.track, self.gears = track, gears
        self.speed: Array = np.abs(track.steady_speed) * KMH
        self.moves = self._moves()

    def way_m(self, move: Move) -> float:
        return float(self.speed[move.samples].sum()) * self.track.step / KMH

    def _moves(self) -> list[Move]:
        moving = self.speed > MOVING_KMH
        reversing = np.zeros_like(moving) if self.gears is None else self.gears == REVERSE
        found = [Move(*span, reverse=True) for span in stretches(moving & reversing)]
        found += [Move(*span, reverse=False) for span in stretches(moving & ~reversing)]
        moves: list[Move] = []
        for move in sorted(found, key=lambda move: move.start):
            goes_on = moves and moves[-1].reverse == move.reverse
            if goes_on and move.start - moves[-1].end < self.track.samples(_SHORTEST_STOP_S):
                moves[-1] = replace(moves[-1], end=move.end)
            else:
                moves.append(move)
        return [move for move in moves if self.way_m(move) >= SHORTEST_MOVE_M]

    def search(self, rules: ParkingRules, heading: Array | None) -> Move | None:
        """The drive along the slots (§5.2.3 (2)), which is no part of the entry.

        It is the last fast one before the car reverses. If none is fast, it is a drive before any reversing
        that is longer than a shunt, or that was under way when the log began.
        """
        entry = self._until_parked()
        backing = [move.start for move in entry if move.reverse]
        forward = [move for move in entry if not move.reverse and (not backing or move.start < backing[-1])]
        fastest_shunt = float(rules.manual_speed_kmh.high or 0) + _OVERSPEED_KMH
        fast = [move for move in forward if self.speed[move.samples].max() > fastest_shunt]
        long_and_fast = [move for move in fast if self.way_m(move) > rules.slot_length_m / 2]
        if long_and_fast:
            return long_and_fast[-1] if backing else long_and_fast[0]

        def passes_a_slot(move: Move) -> bool:
            straight = heading is not None and np.degrees(np.ptp(heading[move.samples])) < _STRAIGHT_DEG
            return self.way_m(move) > rules.slot_length_m / (2 if straight else 1)

        for move in forward:
            under_way = move.start == 0 and bool(backing)
            if (not backing or move.start < backing[0]) and (
                move in fast or under_way or passes_a_slot(move)
            ):
                return move
        return None

    def _until_parked(self) -> list[Move]:
        """The moves up to the first P after reversing. What follows is the exit."""
        backing = next((move for move in self.moves if move.reverse), None)
        parked = None if backing is None else self.parked_after(backing.start)
        return [move for move in self.moves if parked is None or move.start < parked]

    def parked_after(self, index: int) -> int | None:
        """Where P is next engaged, and not merely passed by the lever."""
        for start, end in stretches(self.gears == PARK) if self.gears is not None else ():
            if start >= index and (
                end - start >= self.track.samples(_SHORTEST_STOP_S) or end == len(self.speed)
            ):
                return start
        return None

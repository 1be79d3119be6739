"""A parking trial from its log: the search, the gear changes and the final pose."""

from collections.abc import Sequence
from fractions import Fraction

from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.measuring.track.positions import own_path
from safegrade.analysis.measuring.track.run import seconds
from safegrade.core.arrays import Indices
from safegrade.core.exact import measured
from safegrade.core.score_sheet import Source
from safegrade.core.text import Text
from safegrade.core.value_range import ValueRange
from safegrade.protocols.low_speed.inputs import POSE, LowSpeed, Parking
from safegrade.protocols.low_speed.measure.findings import Findings
from safegrade.protocols.low_speed.measure.parking.entry import Stop, possible_ends
from safegrade.protocols.low_speed.measure.parking.gears import gears_of
from safegrade.protocols.low_speed.measure.parking.moves import (
    Manoeuvre,
    Move,
)
from safegrade.protocols.low_speed.measure.parking.search import passage, side_distances
from safegrade.protocols.low_speed.measure.parking.slot import SlotPath
from safegrade.protocols.low_speed.measure.rate import too_slow
from safegrade.protocols.low_speed.rules import DISTANCES, Rules

_POSITION = ("position_x_m", "position_y_m", "latitude_deg", "longitude_deg", "heading_deg")
_SIDES = ("side_distance_m", "second_side_distance_m")


def read_parking(inputs: LowSpeed, rules: Rules, row: Parking, log: Log) -> tuple[Parking, Findings]:
    log.item = f"parking.{row.slot}"
    trial = _Trial(inputs, rules, row, log)
    trial.read_search()
    trial.read_entry()
    trial.found.remarks += log.doubtful
    trial.found.broken += too_slow(rules, log)
    return row.with_measured(trial.values, trial.gaps, log.place.file, trial.bounds), trial.found


class _Trial:
    """Collects the values of one log, and why any is missing."""

    def __init__(self, inputs: LowSpeed, rules: Rules, row: Parking, log: Log) -> None:
        self.rules, self.row, self.log, self.found = rules, row, log, Findings()
        self.values: dict[str, tuple[Fraction | int, Source]] = {}
        self.gaps: dict[str, Text] = {}
        self.bounds: dict[str, ValueRange] = {}
        path, self.slot = None, None
        try:
            if path := own_path(log, geographic=row.target_latitude_deg is not None):
                self.slot = SlotPath(rules, inputs.vehicle, row, path, log.track.step)
        except UnusableError as error:
            self._no_pose(error.text)
        self.gears = gears_of(log, inputs.settings, path)
        self.manoeuvre = Manoeuvre(log.track, self.gears)
        self.search = self.manoeuvre.search(rules.parking, path.poses.heading if path else None)

    def read_search(self) -> None:
        if self.search:
            passed = passage(self.rules, self.manoeuvre, self.search)
            span = int(passed.samples[0]), int(passed.samples[-1])
            self._put("search_speed_kmh", round(passed.speed_kmh, 2), span, "speed_kmh")
            distances, roles = self._side_distances(self.search, passed.samples)
            for name, distance in zip(_SIDES, distances, strict=False):
                self._put(name, round(distance, 3), span, *roles)
        if "search_speed_kmh" not in self.values and not self.row.given("search_speed_kmh"):
            self.found.unchecked.append("search_speed")
        if "side_distance_m" not in self.values and not self.row.given("side_distance_m"):
            self.found.unchecked.append("side_distance")

    def _side_distances(self, search: Move, samples: Indices) -> tuple[Sequence[float], Sequence[str]]:
        """With the roles that they come from. A plain lateral channel is none: its zero may be anywhere."""
        if self.row.given(*_SIDES):
            return (), ()
        logged = self.log.level("side_distance_m")
        if logged is not None:
            return side_distances(logged[samples]) or (), ("side_distance_m",)
        return self.slot.side_distances(search) if self.slot else (), _POSITION

    def read_entry(self) -> None:
        if self.gears is None:
            has_channel = "gear" in self.log.used
            self.gaps["gear_changes"] = Text("low_speed.gear_codes" if has_channel else "low_speed.no_gear")
            if self.slot:
                self._no_pose(self.gaps["gear_changes"])
            return
        ends = possible_ends(
            self.manoeuvre, self.gears, self.search, self.slot.is_parked if self.slot else None
        )
        doubt = self._doubt(ends)
        counts = [stop.gear_changes for stop in ends]
        is_finished = bool(ends) and ends[-1].start < len(self.gears)
        if is_finished and min(counts) == max(counts):
            roles = ("gear",) if "gear" in self.log.used else ("speed_kmh", *_POSITION)
            self._put(
                "gear_changes", counts[0], (self.search.end if self.search else 0, ends[-1].start), *roles
            )
        elif doubt:
            self.gaps["gear_changes"] = doubt
            if counts:
                most = Fraction(max(counts)) if is_finished else None
                self.bounds["gear_changes"] = ValueRange(Fraction(min(counts)), most)
        if self.slot and doubt and not (is_finished and ends[0].start == ends[-1].start):
            self._no_pose(doubt)
        elif self.slot:
            self._read_pose(self.slot, ends[-1])

    def _doubt(self, ends: list[Stop]) -> Text | None:
        """Why it is not known where the entry ends."""
        time = self.log.track.time
        if not ends:
            return Text("low_speed.no_entry")
        if len(ends) > 1:
            return Text("low_speed.pause_or_exit", time=seconds(time[ends[0].start]))
        return Text("low_speed.entry_unfinished") if ends[0].start == len(time) else None

    def _read_pose(self, slot: SlotPath, stop: Stop) -> None:
        if not slot.is_over_the_slot(stop):
            self._no_pose(Text("low_speed.beside_the_slot", time=seconds(self.log.track.time[stop.start])))
            return
        for name, value in zip(POSE, slot.pose(stop), strict=True):
            self._put(name, round(value, 3), (stop.start, stop.start), *_POSITION)

    def _no_pose(self, why: Text) -> None:
        if not self.row.given(*POSE):
            self.gaps |= {name: why for name in ("angle_deg", *DISTANCES) if not self.row.given(name)}

    def _put(self, name: str, value: float | int, span: tuple[int, int], *roles: str) -> None:
        log, time = self.log, self.log.track.time
        start, end = (float(time[min(index, len(time) - 1)]) for index in span)
        channels = tuple(log.used[role] for role in roles if role in log.used)
        source = Source(log.place, typed=False, channels=channels, window_s=(start, end))
        self.values[name] = (value if isinstance(value, int) else measured(value), source)

"""A track log's channels, by their roles."""

from collections.abc import Callable, Mapping
from dataclasses import field, replace
from functools import cached_property

import numpy as np

from safegrade.analysis.checks.track.findings import Finding
from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.track.resampling import Channels, Resampler, Signal, known
from safegrade.analysis.measuring.track.roles import Roles
from safegrade.analysis.signals import cleaning
from safegrade.analysis.signals.day import LoggedRun, closes_again, runs_in
from safegrade.analysis.signals.flags import INVALID_CODES, Flag, FlagChannel, held_on, pedal_down, read_flag
from safegrade.analysis.signals.track import KMH, Track, seconds
from safegrade.analysis.track_names import ROLES
from safegrade.analysis.track_settings import TrackAssessment, TrackRow
from safegrade.core.arrays import Array, Mask, integral
from safegrade.core.checks import Check
from safegrade.core.errors import refusal
from safegrade.core.frozen import frozen
from safegrade.core.text import Text
from safegrade.files.formats import units
from safegrade.files.formats.recording import Pick, Recording
from safegrade.files.formats.text import clip

_NEEDED = ("speed_kmh", "range_m")  # any other channel without a unit is left out


@frozen
class Setup:
    """What the assessment says about a log, and where its checks go. `note` also takes the item's id."""

    inputs: TrackAssessment = field(default_factory=TrackAssessment)
    row: TrackRow = field(default_factory=TrackRow)
    note: Callable[[Check, str], Check] = lambda check, item: check


class Log:
    """One run's log. Everything but `raw` is on the time base of `track`."""

    def __init__(self, recording: Recording, names: Mapping[str, str], setup: Setup | None = None) -> None:
        self.recording, self.place = recording, recording.place
        self.setup = setup or Setup()
        self._names = names
        self.roles = Roles(recording, names)
        self.item = "runs"  # what its warnings are about
        self.used: dict[str, str] = {}  # role -> channel
        self.doubtful: list[Text] = []
        self.checks: list[Check] = []
        self.failures: list[Finding] = []
        self._flags: dict[str, Flag | None] = {}
        self._signals: dict[str, Signal | None] = {}

    def for_row(self, row: TrackRow) -> "Log":
        """The same file, as another row names it."""
        log = Log(self.recording, self._names, replace(self.setup, row=row))
        log.runs = self.runs
        return log

    def stands(self, finding: Finding | None) -> bool:
        """Lists a check. False if it failed and the engineer does not vouch for it."""
        if finding is None:
            return True
        channels = tuple(self.used[role] for role in finding.roles if role in self.used)
        check = Check(finding.id, finding.status, finding.message, self.place.file, channels)
        check = self.setup.note(check, self.item)
        self.checks.append(check)
        if check.failed:
            self.failures.append(finding.saying(check.message))
        return not check.failed

    def require(self, finding: Finding | None) -> None:
        if not self.stands(finding):
            raise UnusableError(self.failures[-1].message)

    @cached_property
    def runs(self) -> list[LoggedRun]:
        """Those of the whole file."""
        speed, distance = self._whole("speed_kmh"), self._whole("range_m")
        if speed is None:
            raise self.roles.absent("speed_kmh")
        return runs_in(known(speed), distance and known(distance))

    @property
    def may_hold_several_runs(self) -> bool:
        """A quick look, which spares most logs the search for their runs."""
        distance = self._whole("range_m")
        return distance is None or closes_again(distance[1])

    @cached_property
    def _window(self) -> LoggedRun | None:
        number = self.setup.row.run
        if number is None:
            return None
        if number > len(self.runs):
            raise refusal(Text("error.no_such_run", run=number, runs=listed(self.runs)), self.place)
        return self.runs[number - 1]

    def raw(self, role: str) -> Signal | None:
        """A channel as logged, in its role's unit; None where the log has none, or an empty one."""
        signal = self._whole(role)
        if signal is None or self._window is None:
            return signal
        time, values = signal
        start, end = np.searchsorted(time, (self._window.start_s, self._window.end_s + 1e-6))
        part = slice(max(start - (not ROLES[role][0]), 0), end)  # a state holds from its last sample
        return None if np.isnan(values[part]).all() else (time[part], values[part])

    def _whole(self, role: str) -> Signal | None:
        if role not in self._signals:
            self._signals[role] = self._read(role)
        return self._signals[role]

    def _read(self, role: str) -> Signal | None:
        pick = self.roles.find(role)
        if pick is None:
            return None
        channel, samples = pick.channel, pick.channel.samples
        if samples.status in ("failed", "mislabelled"):
            fault = Text(f"fault.{samples.status}", remark=clip(samples.remark))
            raise UnusableError(Text("fault.channel", channel=channel.name, fault=fault))
        logged = samples.measured if ROLES[role][0] else samples.values
        scale = None if np.isnan(logged).all() else self._scale(role, pick)
        if scale is None:
            return None
        if samples.status == "questionable":
            remark = Text("doubt.status", remark=samples.remark)
            self.doubtful.append(Text("about", what=channel.name, text=remark))
        self.used[role] = channel.name
        time, values = samples.time, logged * (pick.sign * scale)
        if (time[1:] > time[:-1]).all():
            return time, values
        forward = np.concatenate(([True], time[1:] > np.maximum.accumulate(time)[:-1]))
        if forward.mean() < 0.9:
            raise refusal(Text("error.time_order", time=float(time[forward.argmin()])), self.place)
        return time[forward], values[forward]

    def _scale(self, role: str, pick: Pick) -> float | None:
        """The factor to the role's unit; None for a channel that is left out for want of one."""
        wanted, unit = ROLES[role][0], pick.unit or pick.channel.samples.unit
        if not wanted:
            return 1.0
        if role.endswith(("latitude_deg", "longitude_deg")):
            if unit == "arcmin":  # a VBOX counts minutes, and its longitude to the west
                return -1 / 60 if "longitude" in role and self.recording.format == "VBOX" else 1 / 60
            if units.spelling(unit) in units.NO_UNIT:
                return 1.0
        if role in _NEEDED or self.roles.is_mapped(role) or units.factor(unit, wanted) is not None:
            return pick.channel.scale(wanted, self.place, pick.unit)
        self.doubtful.append(Text("run.left_out", channel=pick.channel.name, role=role))
        return None

    @property
    def range_offset_m(self) -> float | None:
        """What the range reads at contact, where that is stated."""
        stated = (self.setup.row.range_offset_m, self.setup.inputs.settings.range_offset_m)
        return next((float(each) for each in stated if each is not None), None)

    @property
    def has_outlines(self) -> bool:
        """Whether it is known where on the vehicle its position is logged."""
        vehicle = self.setup.inputs.vehicle
        return vehicle.logged_point_from_front_mm is not None or self.recording.bodies is not None

    def _positions_are_of_the_contact_points(self) -> bool:
        """As in ISO-MME track data, whose x runs along the lane. Other positions need the outlines."""
        ours, theirs = self.roles.find("position_x_m"), self.roles.find("target_x_m")
        if ours is None or theirs is None or self.has_outlines:
            return False
        if ours.channel.code or self.range_offset_m is not None:
            return True
        is_meant = self.roles.is_mapped("target_x_m") or theirs.channel.name.startswith("target_x")
        if not is_meant or self.roles.candidates("heading_deg"):
            return False
        if self.roles.find("range_m") is None:
            self.doubtful.append(Text("run.range_from_x", ours=ours.channel.name, theirs=theirs.channel.name))
        return True

    def _between(self, role: str, target: str, own: str) -> Signal | None:
        theirs = self.raw(target)
        ours = theirs and self.raw(own)
        if theirs is None or ours is None:
            return None
        self.used[role] = f"{self.used[target]} - {self.used[own]}"
        return ours[0], np.interp(ours[0], *theirs, left=np.nan, right=np.nan) - ours[1]

    @cached_property
    def resampler(self) -> Resampler:
        speed, distance, lateral = self.raw("speed_kmh"), self.raw("range_m"), self.raw("lateral_m")
        if speed is None:
            raise self.roles.absent("speed_kmh")
        if not (distance and lateral) and self._positions_are_of_the_contact_points():
            distance = distance or self._between("range_m", "target_x_m", "position_x_m")
            lateral = lateral or self._between("lateral_m", "target_y_m", "position_y_m")
        if distance and self.range_offset_m:
            distance = distance[0], distance[1] - self.range_offset_m
        simulated = self.recording.bodies is not None
        accel = None if simulated else self.raw("accel_mps2")  # a speed that steps has none to go by
        channels = Channels(speed, distance, self.raw("target_speed_kmh"), lateral, accel)
        return Resampler(channels, self.used["speed_kmh"], self.place, simulated)

    @property
    def track(self) -> Track:
        """Without the contact flag and the outlines, which `Run.track` adds."""
        return self.resampler.track

    @property
    def rate_hz(self) -> float:
        """Of the slowest of speed, range and position."""
        return min(self.resampler.rates)

    def level(self, role: str) -> Array | None:
        signal = self.raw(role)
        if signal is None:
            return None
        time, values = known(signal)
        return np.interp(self.track.time, time, cleaning.without_spikes(values))

    def steps(self, role: str) -> Array | None:
        """A channel whose values are states, each held until the next."""
        signal = self.raw(role)
        if signal is None:
            return None
        at, values = known(signal)
        return values[np.maximum(np.searchsorted(at, self.track.time + 1e-6) - 1, 0)]

    def _flag_channel(self, role: str) -> FlagChannel | None:
        signal, pick = self._whole(role), self.roles.find(role)
        if signal is None or pick is None:
            return None
        samples = pick.channel.samples
        volts = units.factor(pick.unit or samples.unit, "V")
        labels = {pick.sign * value: name for value, name in samples.labels.items()}
        return FlagChannel(role, *known(signal), labels, None if volts is None else float(volts))

    def flag(self, role: str) -> Flag | None:
        """Where a flag is on and where it is unknown. Raises UnusableError if its states are not clear."""
        if role not in self._flags:
            channel = self._flag_channel(role)
            self._flags[role] = None if channel is None else self._read_flag(channel)
        return self._flags[role]

    def _read_flag(self, channel: FlagChannel) -> Flag:
        name = self.used[channel.role]
        flag = read_flag(channel, self.setup.inputs.states.of(channel.role))
        if flag is None:
            key = f"states.{channel.role}"
            raise UnusableError(Text("run.states_unclear", channel=name, seen=channel.seen, name=key))
        if flag.active_low:
            self.doubtful.append(Text("run.active_low", channel=name, name=f"states.{channel.role}"))
        return held_on(self.track.time, channel.time, flag)

    def on(self, role: str) -> Mask | None:
        flag = self.flag(role)
        return None if flag is None else flag.on

    @cached_property
    def pedal_is_switch(self) -> bool:
        channel, pick = self._flag_channel("brake_pedal"), self.roles.find("brake_pedal")
        if channel is None or pick is None:
            return False
        if channel.labels or self.setup.inputs.states.brake_pedal:
            return True
        if units.is_unit(pick.unit or pick.channel.samples.unit):
            return False
        return set(channel.levels) <= {-1, 0, 1, 2, 3, *INVALID_CODES}

    def pedal(self) -> Mask | None:
        """Where the brake pedal is down, from a switch or from its travel."""
        if self.pedal_is_switch:
            try:
                return self.on("brake_pedal")
            except UnusableError as error:
                self.doubtful.append(error.text)
                return None
        pick, travel = self.roles.find("brake_pedal"), self.level("brake_pedal")
        if pick is None or travel is None:
            return None
        return pedal_down(travel, pick.channel.samples.values, units.spelling(pick.channel.samples.unit))

    def throttle(self) -> Array | None:
        """None also where it is logged as a travel, whose full scale is not known."""
        pick = self.roles.find("throttle_pct")
        return None if pick and units.factor(pick.channel.samples.unit, "m") else self.level("throttle_pct")

    def angle(self, role: str) -> Array | None:
        """In radians, without the jump at north."""
        signal = self.raw(role)
        if signal is None:
            return None
        time, angle = known(signal)
        return np.interp(self.track.time, time, cleaning.without_spikes(np.unwrap(angle)))

    def heading(self) -> Array | None:
        """As logged, or else from the yaw rate with 0 at the start."""
        logged = self.angle("heading_deg")
        rate = self.level("yaw_rate_dps") if logged is None else None
        return logged if rate is None else integral(rate, self.track.step)


def listed(runs: list[LoggedRun]) -> list[Text]:
    return [
        Text("run.listed", run=number, time=seconds(run.approach_s), speed=round(run.speed_mps * KMH, 1))
        for number, run in enumerate(runs, 1)
    ] or [Text("run.none_listed")]

"""A track log's channels, cleaned and brought onto one time base."""

from collections.abc import Mapping
from functools import cached_property
from itertools import pairwise

import numpy as np

from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.track.roles import Roles
from safegrade.analysis.signals import cleaning
from safegrade.analysis.signals.braking import switched_on
from safegrade.analysis.signals.track import Track
from safegrade.analysis.track_names import ROLES
from safegrade.core.arrays import Array, Mask, integral, median, quantile, step_of
from safegrade.core.errors import refusal
from safegrade.core.text import Text
from safegrade.files.formats import limits, units
from safegrade.files.formats.recording import Recording
from safegrade.files.formats.text import clip

Signal = tuple[Array, Array]
_FEWEST_SAMPLES = 10
_HARDEST_BRAKING = 25.0  # m/s²; a faster change of speed is a glitch
_FASTEST_MPS = 120.0
_PEDAL_PLAY = {"m": 0.002, "mm": 2.0, "%": 2.0}  # travel that is not yet a press


class Log:
    def __init__(self, recording: Recording, names: Mapping[str, str]) -> None:
        self.place = recording.place
        self.roles = Roles(recording, names)
        self.used: dict[str, str] = {}  # role -> channel
        self.doubtful: list[Text] = []
        self._rates: list[float] = []
        self._noise: dict[str, float] = {}
        self._dropouts: list[tuple[str, float, float]] = []

    @property
    def rate_hz(self) -> float:
        """Of the slower one of speed and range."""
        return min(self._rates)

    def raw(self, role: str) -> Signal | None:
        """A channel as logged, in its role's unit; None where the log has none, or an empty one."""
        pick = self.roles.find(role)
        if pick is None:
            return None
        channel, samples, unit = pick.channel, pick.channel.samples, ROLES[role][0]
        if samples.status in ("failed", "mislabelled"):
            fault = Text(f"fault.{samples.status}", remark=clip(samples.remark))
            raise UnusableError(Text("fault.channel", channel=channel.name, fault=fault))
        if np.isnan(samples.values).all():
            return None
        if role not in self.used and samples.status == "questionable":
            self.doubtful.append(
                Text("about", what=channel.name, text=Text("doubt.status", remark=samples.remark))
            )
        self.used[role] = channel.name
        time = samples.time
        values = samples.values * pick.sign * (channel.scale(unit, self.place, pick.unit) if unit else 1.0)
        if (time[1:] > time[:-1]).all():
            return time, values
        forward = np.concatenate(([True], time[1:] > np.maximum.accumulate(time)[:-1]))
        if forward.mean() < 0.9:
            raise refusal(Text("error.time_order", time=float(time[forward.argmin()])), self.place)
        return time[forward], values[forward]

    def _cleaned(self, name: str, signal: Signal, fastest: float, hold_s: float) -> Signal:
        time, values = signal
        repeated = cleaning.held(time, values, hold_s)
        keep = ~repeated
        keep[keep] = cleaning.believable(time[keep], values[keep], fastest)
        if np.count_nonzero(keep) < _FEWEST_SAMPLES:
            raise UnusableError(Text("fault.channel", channel=name, fault=Text("fault.empty")))
        if name in ("speed", "range"):
            seen = time[keep | repeated]
            step = median(np.diff(time[~np.isnan(values)]))
            self._rates.append(1 / step)
            gaps = np.flatnonzero(np.diff(seen) > max(3.5 * step, 0.05))
            self._dropouts += [(name, float(seen[n]), float(seen[n + 1])) for n in gaps]
        return time[keep], values[keep]

    def _resampled(self, name: str, signal: Signal, time: Array) -> Array:
        # Interpolating a slow channel adds no information, so its noise counts for more.
        thinning = max(1.0, median(np.diff(signal[0])) / step_of(time))
        self._noise[name] = cleaning.noise_of(signal[1]) * thinning**0.5
        return np.interp(time, *signal)

    def _smooth_channel(self, name: str, signal: Signal | None, time: Array, fastest: float) -> Array | None:
        return (
            None
            if signal is None
            else self._resampled(name, self._cleaned(name, signal, fastest, 0.25), time)
        )

    def _between(self, role: str, target: str, own: str) -> Signal | None:
        """A distance as logged, or else from the two positions."""
        direct = self.raw(role)
        theirs, ours = (None, None) if direct else (self.raw(target), self.raw(own))
        if theirs is None or ours is None:
            return direct
        self.used[role] = f"{self.used[target]} - {self.used[own]}"
        return ours[0], np.interp(ours[0], *theirs) - ours[1]

    @cached_property
    def track(self) -> Track:
        logged = self.raw("speed_kmh")
        if logged is None:
            raise self.roles.absent("speed_kmh")
        speed = self._cleaned("speed", logged, _HARDEST_BRAKING, 0.25)
        top = float(np.abs(speed[1]).max())
        if top > _FASTEST_MPS:
            fault = Text("fault.impossible", value=top * 3.6, unit="km/h")
            raise UnusableError(Text("fault.channel", channel=self.used["speed_kmh"], fault=fault))
        gap = self._between("range_m", "target_x_m", "position_x_m")
        gap = gap and _approach_part(self._cleaned("range", gap, 1.5 * top + 8, 0.5), 1.5 * top + 8)
        span = float(speed[0][-1] - speed[0][0])
        count = round(span * min(max(*self._rates, 100), 1000)) + 1
        if not _FEWEST_SAMPLES <= count <= limits.SAMPLES:
            raise refusal(Text("error.log_length", length=span), self.place)
        time = np.linspace(speed[0][0], speed[0][-1], count)
        own = self._resampled("speed", speed, time)
        distance = gap and _range_on(time, self._resampled("range", gap, time), gap)
        toward = own if distance is None else own[: int(np.nanargmin(np.append(distance, np.inf))) + 1] ** 3
        target = self._smooth_channel("target_speed", self.raw("target_speed_kmh"), time, _HARDEST_BRAKING)
        accel, contact = self.raw("accel_mps2"), self.on("contact", time)
        return Track(
            time,
            own if toward.sum() >= 0 else -own,
            distance,
            target if target is None or target.sum() >= 0 else -target,
            self._smooth_channel(
                "lateral", self._between("lateral_m", "target_y_m", "position_y_m"), time, 20
            ),
            accel and np.interp(time, *_known(accel)),
            None if contact is None else contact.astype(float),
            self._noise,
            self._dropouts,
        )

    def level(self, role: str) -> Array | None:
        signal = self.raw(role)
        if signal is None:
            return None
        time, values = _known(signal)
        return np.interp(self.track.time, time, cleaning.without_spikes(values))

    def steps(self, role: str) -> Array | None:
        """A channel whose values are states, each held until the next."""
        signal = self.raw(role)
        return signal and _holding(self.track.time, *_known(signal))

    def on(self, role: str, time: Array | None = None) -> Mask | None:
        signal = self.raw(role)
        if signal is None:
            return None
        at, values = _known(signal)
        return _holding(self.track.time if time is None else time, at, switched_on(values).astype(float)) > 0

    def has_levels(self, role: str) -> bool:
        """Whether a channel is a state with more than one value for on, such as armed and warning."""
        states = self.steps(role)
        if (
            states is None
            or states.max() < 2
            or states.min() != 0
            or not np.array_equal(states, states.round())
        ):
            return False
        levels, counts = np.unique(states[states > 0], return_counts=True)
        return bool(levels[-1] <= 16 and np.count_nonzero(counts >= self.track.samples(0.2)) > 1)

    def pedal(self) -> Mask | None:
        """Where the brake pedal is pressed, from a switch or from its travel."""
        pick, travel = self.roles.find("brake_pedal"), self.level("brake_pedal")
        if pick is None or travel is None:
            return None
        logged = pick.channel.samples.values
        if np.mean((logged == 0) | (logged == 1)) > 0.9:
            return travel > 0.5
        pressed = travel - quantile(travel, 0.1)
        play = _PEDAL_PLAY.get(
            units.spelling(pick.channel.samples.unit), min(0.3, 0.1 * float(pressed.max()) + 0.05)
        )
        return pressed > max(play, 8 * cleaning.noise_of(pick.channel.samples.values))

    def throttle(self) -> Array | None:
        """None also where it is logged as a travel, whose full scale is not known."""
        pick = self.roles.find("throttle_pct")
        return None if pick and units.factor(pick.channel.samples.unit, "m") else self.level("throttle_pct")

    def heading(self) -> Array | None:
        """In radians, without the jump at north."""
        if signal := self.raw("heading_deg"):
            time, angle = _known(signal)
            return np.interp(self.track.time, time, cleaning.without_spikes(np.unwrap(angle)))
        rate = self.level("yaw_rate_dps")
        return None if rate is None else integral(rate, self.track.step)


def _known(signal: Signal) -> Signal:
    present = ~np.isnan(signal[1])
    return signal[0][present], signal[1][present]


def _holding(time: Array, at: Array, values: Array) -> Array:
    return values[np.maximum(np.searchsorted(at, time + 1e-6) - 1, 0)]


def _closed_by(values: Array) -> float:
    ahead = np.maximum(values, 0)
    return float((np.maximum.accumulate(ahead) - ahead).max())


def _approach_part(signal: Signal, fastest: float) -> Signal:
    """The unbroken stretch of the range in which the target is approached, signed so that it falls."""
    time, values = signal
    cuts = [0, *cleaning.jumps(time, values, fastest, cleaning.noise_of(values)), len(values)]
    pieces = [(time[a:b], sign * values[a:b]) for a, b in pairwise(cuts) if b - a >= 5 for sign in (1, -1)]
    closed = [_closed_by(piece[1]) for piece in pieces]
    # After a contact the target may be anywhere, so the first stretch that gets there counts.
    closing = [piece for piece, by in zip(pieces, closed, strict=True) if by >= 0.1 * max(closed) and by > 0]
    return min(closing or [signal], key=lambda piece: max(1.0, float(piece[1].min())))


def _range_on(time: Array, values: Array, logged: Signal) -> Array:
    at, native = logged
    # A range that stops at zero got there sooner than the line to its first zero says.
    following = np.minimum(np.searchsorted(at, time - 1e-6), len(at) - 1)
    values = np.where(native[following] == 0, 0.0, values)
    return np.where((time >= at[0] - 1e-6) & (time <= at[-1] + 1e-6), values, np.nan)

"""Synthetic low-speed logs as a car is really driven. Contact is where the way gone reaches the run-up."""

from dataclasses import dataclass

import numpy as np

STEP = 0.01
CAR = {
    "length_mm": 4700,
    "width_mm": 1850,
    "wheelbase_mm": 2800,
    "rear_overhang_mm": 950,
    "wheel_span_mm": 1800,
    "logged_point_from_front_mm": 3100,
    "logged_point_left_mm": 200,
}
NOSE, TAIL, HALF = 3.75, -0.95, 0.925  # from the rear axle
ANTENNA = complex(NOSE - 3.1, 0.2)


@dataclass
class Drive:
    """From rest on the throttle to `peak` km/h, which it holds or coasts down from; or else on idle."""

    run_up: float
    peak: float | None = None
    coasts: float = 0.0  # m/s², until the idle speed
    idle: float = 5.0  # km/h, approached with a time constant of 2 s
    brakes_at: float | None = None  # m before contact
    decel: float = 3.0
    ramp_s: float = 0.2
    eases_at: float | None = None  # m before contact, where AEB starts with a gentle 0.65 m/s²
    pushes_at: float | None = None  # m before contact, where the driver presses the throttle again
    radius: float | None = None  # at the rear axle; positive for a lock to the left
    steering_m: float = 0.0  # the way over which the lock builds up
    seed: int = 1

    def __post_init__(self):
        rows, way, speed, braking, peaked, ended = [], 0.0, 0.0, None, False, None
        self.impact = 0.0
        for time in np.arange(0, 40, STEP):
            left, throttle = self.run_up - way, 0.0
            peaked = peaked or (self.peak is not None and speed >= self.peak / 3.6)
            if braking is None and self.brakes_at is not None and left <= self.brakes_at:
                braking = time
            if time < 1 or (ended is not None and speed == 0):
                accel = 0.0
            elif braking is not None:
                accel = -self.decel * min(1, (time - braking) / self.ramp_s)
            elif ended is not None:
                accel = -2.0 * (time > ended + 0.4)
            elif self.eases_at is not None and left <= self.eases_at:
                accel = -0.65
            elif self.pushes_at is not None and left <= self.pushes_at:
                accel, throttle = 0.5, 18
            elif self.peak is None:
                accel = (self.idle / 3.6 - speed) / 2
            elif not peaked:
                accel, throttle = 1.1, 25
            else:
                accel, throttle = -self.coasts * (speed > self.idle / 3.6), 0 if self.coasts else 7
            rows.append((time, way, speed, accel, throttle))
            if ended is None and (left <= 0 or (braking is not None and speed == 0)):
                ended, self.impact = time, 3.6 * max(0, speed**2 + 2 * accel * min(0, left)) ** 0.5
            if ended is not None and time > ended + 2.5:
                break
            later = max(0.0, speed + accel * STEP)
            way, speed = way + (speed + later) / 2 * STEP, later
        self.time, self.way, self.speed, self.accel, self.throttle = np.array(rows).T
        self.left, self.ended = self.run_up - self.way, ended

    def turned(self, way):
        """In radians, when driving forward."""
        if self.radius is None:
            return 0 * way
        building = np.minimum(way, self.steering_m)
        return (building**2 / (2 * self.steering_m or 1) + way - building) / self.radius

    def log(self):
        """With a range along the path, and a warning from 1.2 m on."""
        noise = np.random.default_rng(self.seed).normal(size=(4, len(self.time)))
        return {
            "time_s": self.time,
            "speed_kmh": np.abs(3.6 * self.speed + 0.03 * noise[0]).round(2),
            "accel_mps2": self.accel + 0.05 * noise[1],
            "range_m": (self.left + 0.005 * noise[2]).round(3),
            "heading_deg": (350 + np.degrees(self.turned(self.way)) + 0.05 * noise[3]) % 360,
            "throttle_pct": self.throttle,
            "brake_pedal": 1.0 * (self.time < 1),
            "warning": 1.0 * (self.left < 1.2),
        }

    def log_of_positions(self, reverse):
        """As §5.4 has it. At contact the rear axle is at 0 and the car faces along x."""
        sign, ways = -1 if reverse else 1, np.linspace(0, max(self.run_up, self.way[-1]), 4000)
        heading = sign * (self.turned(ways) - self.turned(np.array(self.run_up)))
        axle = np.cumsum(sign * np.exp(1j * heading)) * ways[1]
        axle -= np.interp(self.run_up, ways, axle)
        log = self.log()
        del log["range_m"]
        return log | surveyed(np.interp(self.way, ways, axle), np.interp(self.way, ways, heading), self.seed)


def on_site(point, heading=0.0):
    """x east, y north and the compass bearing, on a site that is turned and shifted."""
    there = complex(120, -45) + point * np.exp(0.6j)
    return there.real, there.imag, (90 - np.degrees(heading + 0.6)) % 360


def surveyed(axle, heading, seed=1):
    noise = np.random.default_rng(seed).normal(size=(3, len(axle)))
    x, y, bearing = on_site(axle + ANTENNA * np.exp(1j * heading), heading)
    return {
        "position_x_m": (x + 0.004 * noise[0]).round(3),
        "position_y_m": (y + 0.004 * noise[1]).round(3),
        "heading_deg": bearing + 0.03 * noise[2],
    }


def target_at(centre, heading=None):
    x, y, bearing = map(float, on_site(complex(centre), heading or 0.0))
    return {"target_x_m": x, "target_y_m": y} | ({} if heading is None else {"target_heading_deg": bearing})


def leg(gear, metres, kmh=3.0, turn_deg=0.0, then_s=1.0):
    """A drive from rest to rest and the wait after it. With 0 m it only stands in that gear.

    `turn_deg` may be several angles, each turned in an equal part of the way.
    """
    top = min(kmh / 3.6, (1.5 * metres) ** 0.5)
    lasts = metres / top + top / 1.5 if metres else 0
    time = np.arange(0, lasts + then_s, STEP)
    speed = np.clip(1.5 * np.minimum(time, lasts - time), 0, top)
    angles = np.radians(np.cumsum([0, *np.atleast_1d(turn_deg)]))
    turned = np.interp(np.cumsum(speed) * STEP, np.linspace(0, metres or 1, len(angles)), angles)
    return [gear] * len(time), speed * (-1 if gear == "R" else 1), np.diff(turned, prepend=0)


def manoeuvre(*legs):
    """The log of these legs, and the rear axle's path and heading, which start at 0."""
    gear, speed, turning = (np.concatenate(parts) for parts in zip(*legs, strict=True))
    heading = np.cumsum(turning)
    noise = np.random.default_rng(1).normal(0, 0.03, len(speed))
    log = {
        "time_s": np.arange(len(speed)) * STEP,
        "speed_kmh": np.abs(3.6 * speed + noise),
        "gear": list(gear),
    }
    return log, np.cumsum(speed * np.exp(1j * heading)) * STEP, heading

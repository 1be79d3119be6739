"""Track runs in closed form: phases of constant deceleration."""

import numpy as np


def motion(time, speed_kmh, phases):
    """Position, speed and acceleration. Each phase is (from when, deceleration); a vehicle stays stopped."""
    position, speed, accel = np.zeros_like(time), np.zeros_like(time), np.zeros_like(time)
    x, v = 0.0, speed_kmh / 3.6
    phases = [(0.0, 0.0), *phases]
    for (start, decel), (end, _) in zip(phases, [*phases[1:], (1e6, 0)], strict=True):
        lasts = min(end - start, v / decel) if decel > 0 else end - start
        here = time >= start
        spent = np.minimum(time[here] - start, lasts)
        position[here], speed[here] = x + v * spent - decel * spent**2 / 2, v - decel * spent
        accel[here] = np.where(time[here] - start < lasts, -decel, 0)
        x, v = x + v * lasts - decel * lasts**2 / 2, v - decel * lasts
    return position, np.maximum(speed, 0), accel


def log_of(speed_kmh, phases, gap_m, length_s, target_kmh=0, target_phases=(), rate_hz=100, seed=None):
    """`gap_m` is the range at the start. With a seed there is the noise of a good GNSS logger."""
    time = np.arange(round(length_s * rate_hz) + 1) / rate_hz
    x, v, a = motion(time, speed_kmh, phases)
    ahead, target, _ = motion(time, target_kmh, target_phases)
    log = {
        "time_s": time,
        "speed_kmh": v * 3.6,
        "accel_mps2": a,
        "range_m": gap_m + ahead - x,
        "target_speed_kmh": target * 3.6,
    }
    if seed is not None:
        random = np.random.default_rng(seed)
        for name, noise in (
            ("speed_kmh", 0.05),
            ("accel_mps2", 0.1),
            ("range_m", 0.02),
            ("target_speed_kmh", 0.05),
        ):
            log[name] = log[name] + random.normal(0, noise, len(time))
    return log


def braking_at(speed_kmh, decel, distance_m, onset_s=3.0, target_kmh=0, **more):
    """Braking from `distance_m`, and the closing speed at contact: √(v² − 2ad), or None if avoided."""
    closing = (speed_kmh - target_kmh) / 3.6
    length = onset_s + speed_kmh / 3.6 / decel + 2.5
    log = log_of(speed_kmh, [(onset_s, decel)], distance_m + closing * onset_s, length, target_kmh, **more)
    left = closing**2 - 2 * decel * distance_m
    return log, 3.6 * left**0.5 if left > 0 else None


def until(log, seconds):
    return {name: values[log["time_s"] <= seconds] for name, values in log.items()}


def without(log, *names):
    return {name: values for name, values in log.items() if name not in names}


def on_from(log, start, end=1e9):
    return ((log["time_s"] >= start - 1e-9) & (log["time_s"] < end - 1e-9)).astype(float)

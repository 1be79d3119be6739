import numpy as np
import pytest
from crashmetrics import acceleration, pulse
from crashmetrics.pedestrian.hic import calculate_hic
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal

from safegrade import signals
from safegrade.analysis.signals import injury, shapes, surface

TIME = np.arange(-200, 2001) / 10_000


def half_sine(time, top, length, start=0.0):
    return np.where(
        (time >= start) & (time <= start + length), top * np.sin(np.pi * (time - start) / length), 0
    )


def rough(seed):
    random = np.random.default_rng(seed)
    humps = (
        half_sine(TIME, random.uniform(10, 90), random.uniform(0.003, 0.08), random.uniform(0, 0.1))
        for _ in range(3)
    )
    return np.abs(sum(humps) + random.normal(0, 0.3, len(TIME)))


@pytest.mark.parametrize("cfc", [60, 180, 600, 1000])
@pytest.mark.parametrize("rate", [10_000, 20_000, 100_000])
def test_cfc_filter_agrees_with_scipy(cfc, rate):
    values = np.random.default_rng(cfc).normal(size=8000).cumsum()
    expected = signal.sosfiltfilt(signal.butter(2, 2.0775 * cfc, fs=rate, output="sos"), values, padlen=7999)
    assert signals.cfc_filter(np.arange(8000) / rate, values, cfc) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("cutoff", [6, 10, 40])
def test_lowpass_agrees_with_scipy(cutoff):
    values = np.random.default_rng(1).normal(size=900)
    expected = signal.sosfiltfilt(signal.butter(6, cutoff, fs=100, output="sos"), values, padlen=899)
    assert signals.lowpass(np.arange(900) / 100, values, cutoff) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize(("length", "expected"), [(0.010, 1142.6), (0.006, 685.5)])
def test_hic_of_a_half_sine(length, expected):
    time = np.arange(3000) / 100_000
    found = signals.hic(time, half_sine(time, 150, length))
    assert found.value == pytest.approx(expected, abs=0.1)
    assert found.end_s - found.start_s < length


@given(st.integers(0, 1000), st.sampled_from([150, 360]))
def test_hic_equals_trying_every_window(seed, samples):
    accel = rough(seed)
    area = np.r_[0, np.cumsum(accel[1:] + accel[:-1]) / 2e4]
    expected = max((area[n:] - area[:-n]).max() ** 2.5 / (n / 1e4) ** 1.5 for n in range(1, samples + 1))
    assert signals.hic(TIME, accel, samples / 1e4).value == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(5))
def test_hic_and_3_ms_agree_with_crashmetrics(seed):
    accel = np.abs(signals.cfc_filter(TIME, rough(seed), 180))
    assert signals.hic(TIME, accel).value == pytest.approx(calculate_hic(TIME, accel).value, rel=1e-3)
    for mode in ("cumulative", "continuous"):
        expected = acceleration.clip_3ms(TIME, accel, mode=mode)
        assert signals.clip_3ms(TIME, accel, mode).value == pytest.approx(
            getattr(expected, "value", expected), rel=0.01
        )


def test_3_ms_of_two_half_sines():
    accel = half_sine(TIME, 100, 0.01) + half_sine(TIME, 100, 0.01, 0.05)
    assert signals.clip_3ms(TIME, accel, "continuous").value == pytest.approx(
        100 * np.cos(np.pi * 0.15), rel=1e-3
    )
    assert signals.clip_3ms(TIME, accel, "cumulative").value == pytest.approx(
        100 * np.cos(np.pi * 0.075), rel=3e-3
    )


@pytest.mark.parametrize("sign", [1, -1])
def test_olc_of_a_constant_deceleration(sign):
    time, a = np.arange(2001) / 10_000, 200.0
    t1 = (0.13 / a) ** 0.5
    t2 = t1 + 0.47 / (a * t1)  # the restrained travel is a·t1·(t2 − t1)/2
    found = signals.olc(time, np.full_like(time, sign * a))
    assert (found.olc_g, found.t1_s, found.t2_s) == pytest.approx(
        (a * t2 / (t2 - t1) / 9.81, t1, t2), rel=1e-4
    )


def test_olc_agrees_with_crashmetrics():
    time = TIME[TIME >= 0]
    accel = half_sine(time, 260, 0.085)
    expected = pulse.olc(time, -accel, 13.89)
    assert signals.olc(TIME, -half_sine(TIME, 260, 0.085)).olc_g == pytest.approx(expected.value, rel=2e-3)


@pytest.mark.parametrize("function", [signals.hic, signals.clip_3ms, signals.olc])
def test_gaps_are_refused(function):
    with pytest.raises(ValueError, match="finite"):
        function(TIME, np.where(TIME == 0, np.nan, 1.0))
    with pytest.raises(ValueError, match="even steps"):
        function(np.r_[TIME[:50], TIME[60:]], TIME[10:])


def test_femur_impulse_of_a_triangle():
    force = np.interp(TIME, [0.01, 0.02, 0.04], [0, 8100, 0])
    assert injury.femur_impulse(TIME, force, 4050).value == pytest.approx(40.5 + (8100 + 4050) / 2 * 0.01)


@pytest.mark.parametrize(
    ("height", "length", "count"),
    [(0, 0.01, 0), (4, 0.01, 0), (15, 0.002, 0), (12, 0.008, 1), (30, 0.012, 1)],
)
def test_airbag_bottoming(height, length, count):
    accel = half_sine(TIME, 45, 0.09, 0.03) + half_sine(TIME, height, length, 0.07)
    assert len(shapes.spikes(TIME, accel, 5, 0.003)) == count


def test_cells_that_touch_at_a_corner_are_not_connected():
    assert surface.largest_patch(np.eye(6, dtype=bool)) == 1
    assert surface.largest_patch(np.eye(3, dtype=bool) | np.eye(3, k=1, dtype=bool)) == 5


@given(st.lists(st.integers(-5, 5), min_size=1, max_size=40), st.integers(0, 45))
def test_level_held_without_a_break_is_the_best_window_of_each_length(values, longest):
    _, levels = injury.duration_curve(np.array(values, float), 1.0, longest, "continuous")
    assert levels.tolist() == [
        max(min(values[start : start + length]) for start in range(len(values) - length + 1))
        for length in range(1, min(longest + 1, len(values)) + 1)
    ]


@pytest.mark.parametrize("rate_hz", [10_000, 20_000, 100_000, 1_000_000])
def test_time_in_milliseconds_is_refused(rate_hz):
    time_ms = np.arange(0, 50, 1000 / rate_hz)
    for function in (
        signals.hic,
        signals.clip_3ms,
        signals.olc,
        lambda *both: signals.cfc_filter(*both, 180),
    ):
        with pytest.raises(ValueError, match="milliseconds"):
            function(time_ms, np.sin(time_ms))


def test_the_bumps_of_a_ringing_head_are_no_bottoming():
    ringing = np.random.default_rng(0).normal(0, 1.5, len(TIME))
    bumpy = half_sine(TIME, 45, 0.09, 0.03) + half_sine(TIME, 8, 0.009, 0.07) + ringing
    assert shapes.spikes(TIME, bumpy, 5, 0.003) == []
    assert len(shapes.spikes(TIME, bumpy + half_sine(TIME, 20, 0.009, 0.07), 5, 0.003)) == 1

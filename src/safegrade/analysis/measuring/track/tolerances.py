"""What is odd about a run, or outside its tolerances. These only warn."""

from collections.abc import Iterator

import numpy as np

from safegrade.analysis.measuring.track.events import Events
from safegrade.analysis.signals.track import KMH, seconds
from safegrade.analysis.track_settings import TrackSettings
from safegrade.core.text import Text

_EARLIEST_TTC_S = 4.0  # braking sooner than this is hardly an emergency
_STEADY_S = 1.5  # the speed is judged over this long before anything happens
_OTHER_CONDITION_KMH = 2.5  # half the smallest step between conditions


def remarks(run: Events) -> Iterator[Text]:
    outcome = run.outcome
    yield from run.log.doubtful
    for name, begin, end in dict.fromkeys(run.track.dropouts):
        if end > outcome.start_s and begin < outcome.time_s:
            yield Text(
                "run.dropout_bridged", channel=Text(f"word.{name}"), time=seconds(begin), value=end - begin
            )
    if outcome.later_contact_s is not None:
        yield Text("run.later_contact", stop=seconds(outcome.time_s), time=seconds(outcome.later_contact_s))


def braking(run: Events, warning_test: bool, warned_s: float | None) -> Iterator[Text]:
    """In a warning test the driver may brake after the warning."""
    if run.driver_s is not None and (warned_s is None or run.driver_s < warned_s):
        speed_kmh = run.track.just_before("speed", run.driver_s) * KMH
        yield Text("run.driver_braked", time=seconds(run.driver_s), value=speed_kmh)
    elif not warning_test and run.outcome.contact is False:
        yield from _odd_avoidance(run)


def rate_and_speed(run: Events, nominal_kmh: float, settings: TrackSettings) -> Iterator[Text]:
    if run.log.rate_hz < 0.99 * settings.min_rate_hz:
        yield Text("run.rate", value=run.log.rate_hz, needed=settings.min_rate_hz)
    if run.told.doubt != "no_approach":
        yield from _off_speed(run, nominal_kmh, float(settings.speed_tolerance_kmh))


def _odd_avoidance(run: Events) -> Iterator[Text]:
    if run.onset_s is None:
        yield Text("run.avoided_unbraked", time=seconds(run.outcome.time_s))
    elif run.approach.target.motion not in ("braking", "turning"):
        ttc = run.approach.ttc(run.onset_s) or 0.0
        if ttc > _EARLIEST_TTC_S:
            yield Text("run.early_braking", time=seconds(run.onset_s), value=ttc)


def _off_speed(run: Events, nominal_kmh: float, tolerance: float) -> Iterator[Text]:
    track = run.track
    end = track.index(run.first_action_s - 0.2)
    start = max(0, end - track.samples(_STEADY_S))
    off = track.steady_speed[start : end + 1] * KMH - nominal_kmh
    worst = int(np.abs(off).argmax())
    if abs(off[worst]) > tolerance + 1e-6:
        misfiled = np.abs(off).min() > max(_OTHER_CONDITION_KMH, tolerance)
        yield Text(
            "run.misfiled" if misfiled else "run.speed",
            value=float(off[worst]) + nominal_kmh,
            time=seconds(track.time[start + worst]),
            nominal=nominal_kmh,
            tolerance=tolerance,
        )

"""Whether the car warned during its approach (§6.1).

Any sound, vibration or picture counts, and at these speeds that is mostly the parking sensors. They beep
with long pauses while the target is far, and from the first sample if the car starts within their reach.
"""

from typing import NamedTuple

from safegrade.analysis.checks.track.coverage import flag_known
from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.track.run import WARNINGS, Run
from safegrade.core.arrays import stretches
from safegrade.core.text import Text

_LONGEST_PAUSE_S = 2.0  # between two beeps of one warning
_FEWEST_CLICKS = 3  # so many lone samples are short beeps; fewer are glitches


class _Warning(NamedTuple):
    """`began_s` is None if it was under way when the log began."""

    began_s: float | None


def put_warning(run: Run, until_s: float, longest_dropout_s: float) -> None:
    """One channel that shows a warning is enough. That there was none takes all of them."""
    warnings: list[_Warning] = []
    doubts: list[Text] = []
    for role in WARNINGS:
        try:
            warnings += _warnings_in(run, role, until_s, longest_dropout_s)
        except UnusableError as error:
            doubts.append(error.text)
    if not warnings and doubts:
        run.gaps["warned"] = doubts[0]
    elif not any(role in run.log.used for role in WARNINGS):
        run.gaps["warned"] = Text("run.no_warning_channel")
    elif not warnings:
        run.put("warned", False, None, *WARNINGS)
    else:
        began = [each.began_s for each in warnings if each.began_s is not None]
        moment = min(began) if len(began) == len(warnings) else None
        run.put("warned", True, moment, *WARNINGS)
        if moment is not None:
            _put_ttc(run, moment)


def _put_ttc(run: Run, moment: float) -> None:
    try:
        ttc = run.ttc_at(moment)
    except UnusableError as error:
        run.gaps["warning_ttc_s"] = error.text
        return
    if ttc is not None:
        run.put("warning_ttc_s", ttc, moment, *WARNINGS, "range_m")


def _warnings_in(run: Run, role: str, until_s: float, longest_dropout_s: float) -> list[_Warning]:
    """The last one of the approach in a channel, if any. A chime at rest, as R is engaged, is none."""
    flag, track = run.log.flag(role), run.track
    if flag is None:
        return []
    start, end = track.index(run.outcome.start_s), track.index(until_s)
    beeps = [span for span in stretches(flag.on) if span[0] < end]
    if sum(stop - begin == 1 for begin, stop in beeps) < _FEWEST_CLICKS:
        beeps = [(begin, stop) for begin, stop in beeps if stop - begin > 1]
    if not beeps or beeps[-1][1] <= start:
        run.log.require(flag_known(track, role, flag, run.outcome.start_s, until_s, False, longest_dropout_s))
        return []
    if beeps[-1][0] == 0:  # never seen to come on, so it may be stuck or inverted
        raise UnusableError(Text("run.warning_stuck", channel=run.log.used[role]))
    began, pause = beeps[-1][0], track.samples(_LONGEST_PAUSE_S)
    for begin, stop in reversed(beeps[:-1]):
        if began - stop >= pause:
            break
        began = begin
    return [_Warning(float(track.time[began]) if began else None)]

"""The order in which a run's witnesses are held against each other, and which are left out."""

from collections.abc import Iterator
from dataclasses import replace

from safegrade.analysis.checks.track import contact, course, coverage, motion
from safegrade.analysis.checks.track.findings import Finding
from safegrade.analysis.checks.track.floor import floor_of, floor_vs_zero
from safegrade.analysis.context import UnusableError
from safegrade.analysis.measuring.track.events import Events
from safegrade.analysis.measuring.track.staging import is_placed, stage
from safegrade.analysis.signals.flags import Flag
from safegrade.analysis.signals.outline_outcome import OutlineEncounter
from safegrade.core.text import Text

SPEED_CHECKS = (
    "range_vs_speed",
    "speed_vs_accel",
    "positions_vs_speed",
    "dropout_at_onset",
    "pedal_by_aeb",
    "pedal_stuck",
)
_LAST_MOMENT_S = 0.2  # a speed that fails within this has not yet moved the range enough for that to tell


def check_outcome(events: Events, with_motion: bool = True) -> None:
    """The first check that leaves no contact ends it, since later ones would only repeat its cause."""
    _check_contact_flag(events)
    if events.outcome.contact is None:
        return
    for finding in _outcome_findings(events, with_motion):
        events.hold(finding)
        if events.failed and events.impact is None:
            return


def check_braking(events: Events, with_motion: bool) -> None:
    """Whether the braking is AEB's, and began when the log says."""
    if events.told.doubt == "no_approach" or (events.failed and events.impact is None):
        return
    for finding in _motion_findings(events, for_onset=True) if with_motion else ():
        events.hold(finding)
    for finding in events.pedal_findings:
        events.hold(finding)
    pedal = events.log.flag("brake_pedal") if events.has_pedal and events.log.pedal_is_switch else None
    if pedal and events.driver_s is None:
        finding = _flag_known(events, "brake_pedal", pedal, None)
        events.has_pedal = finding.status == "passed"
        events.hold(finding if events.has_pedal else _left_out(finding))
    for braking in events.brakings:
        longest_s = events.longest_dropout_s
        events.hold(
            coverage.seen_at(events.track, "dropout_at_onset", braking.start_s, ("speed",), longest_s)
        )


def note_pedal(events: Events) -> None:
    """Where only the outcome is rated, who braked is a matter of validity, which only warns."""
    for finding in events.pedal_findings:
        events.hold(replace(finding, status="doubtful") if finding.status == "failed" else finding)


def _left_out(finding: Finding) -> Finding:
    return replace(finding, status="doubtful", message=Text("track.left_out", text=finding.message))


def _flag_known(events: Events, role: str, flag: Flag, onset_s: float | None) -> Finding:
    track, outcome = events.track, events.told
    until = outcome.time_s if onset_s is None else onset_s + track.step / 2
    came_on = onset_s is not None
    return coverage.flag_known(track, role, flag, outcome.start_s, until, came_on, events.longest_dropout_s)


def _check_contact_flag(events: Events) -> None:
    """Beside a range, a contact channel that was not there at the end is left out."""
    if events.unread_contact_flag:  # it may say what the range does not, unless that shows contact too
        if not events.told.contact:
            raise UnusableError(events.unread_contact_flag)
        events.log.doubtful.append(events.unread_contact_flag)
    if events.contact_flag is None or events.told.doubt == "no_approach":
        return
    finding = _flag_known(events, "contact", events.contact_flag, events.told.flagged_s)
    if finding.status == "failed" and events.track.range is not None:
        events.hold(_left_out(finding))
        events.follow(replace(events.track, contact=None))
    else:
        events.hold(finding)


def _outcome_findings(events: Events, with_motion: bool) -> Iterator[Finding | None]:
    blows = contact.blows(events.witnesses, events.brakings)
    yield contact.jolt_vs_outcome(events.witnesses, blows)
    yield contact.contact_vs_range(events.witnesses, blows)
    if events.failed:  # the motion can only be compared up to a contact that is not in doubt
        return
    if floor := floor_of(events.witnesses, blows):
        yield floor_vs_zero(events.witnesses, floor)
        if events.failed:
            return
        events.touch_at(floor.reached_s)
    yield contact.range_stalls(events.witnesses)
    if with_motion:
        yield from _motion_findings(events)
    yield motion.target_speed_vs_condition(events.witnesses)
    yield contact.gap_margin(events.witnesses)
    yield from _course_findings(events)
    if events.track.gap is None and events.track.range is not None:
        yield _range_vs_positions(events)


def _course_findings(events: Events) -> Iterator[Finding | None]:
    run, track, outcome, staged = events.witnesses, events.track, events.told, events.staged
    yield course.target_motion(run, staged.scene) if staged else course.lateral_motion(run)
    yield course.target_timing(run)
    if staged and "heading_deg" in events.log.used:
        yield motion.positions_vs_heading(run, run.deciding, staged.scene.own)
    by_range_alone = outcome.contact and outcome.flagged_s is None and track.lateral is None
    if by_range_alone and events.target.in_lane and (heading := events.log.heading()) is not None:
        yield course.straight_path(run, heading)
    if staged and outcome.contact is False and events.target.motion not in ("crossing", "turning"):
        nearest = run.start + int(staged.scene.gap[run.start : run.end + 2].argmin())
        yield course.path_meets_target(staged.sweep or staged.scene.sweep(nearest, track.travel))


def _range_vs_positions(events: Events) -> Finding | None:
    log = events.log
    if not (log.has_outlines and is_placed(log)):
        return None
    failures = len(log.failures)
    try:
        events.staged = staged = stage(log, events.target)
    except UnusableError as error:
        events.failed += log.failures[failures:]
        return Finding("range_vs_positions", "not_checked", error.text)
    by_positions = OutlineEncounter(staged.track, staged.target, events.longest_dropout_s).outcome()
    return contact.range_vs_positions(events.witnesses, by_positions)


def _motion_findings(events: Events, for_onset: bool = False) -> Iterator[Finding | None]:
    """An accelerometer that alone disagrees is left out. One that agrees is enough for an onset."""
    run, track, span = events.witnesses, events.track, events.witnesses.deciding
    if for_onset:  # a speed that is wrong does not tell where the braking is; the driver may steer away
        run = replace(run, times_onset=True)
        end = run.end if events.driver_s is None else track.index(events.driver_s)
        span = slice(min(run.start, track.index(float(track.time[end]) - 1)), end + 1)
    by_accel = motion.speed_vs_accel(run, span)
    accel_agrees = by_accel is not None and by_accel.status == "passed"
    nothing_to_time = by_accel is None and not events.brakings and not events.told.contact
    if for_onset and (accel_agrees or nothing_to_time):
        yield by_accel
        return
    if for_onset and by_accel is None:  # a target may start late, so only the braking is compared
        span = slice(min(max(span.start, run.deciding.start), span.stop - 1), span.stop)
    others = [motion.range_vs_speed(run, span)]
    if events.staged and track.gap is not None:
        others.append(motion.positions_vs_speed(run, span, events.staged.scene.own))
    yield from others
    statuses = {each.status for each in others if each}
    if by_accel is None or accel_agrees:
        yield by_accel
    elif "failed" in statuses:  # the speed is in doubt already, for what is most likely the same cause
        return
    elif "passed" in statuses and not _differs_only_at_contact(events, span):
        yield _left_out(by_accel)
        events.follow(replace(track, accel=None))
    else:
        yield by_accel


def _differs_only_at_contact(events: Events, span: slice) -> bool:
    earlier = slice(span.start, span.stop - events.track.samples(_LAST_MOMENT_S))
    finding = motion.speed_vs_accel(events.witnesses, earlier) if events.told.contact else None
    return finding is not None and finding.status == "passed"

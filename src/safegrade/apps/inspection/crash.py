"""The channels of a crash or impactor recording: what each is taken for, and the checks of a rating."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

from safegrade import protocols
from safegrade.analysis.checks.crash.candidates import ANYWHERE, Candidates
from safegrade.analysis.checks.crash.examination import Examination, Subject
from safegrade.analysis.context import MeasurementContext, UnusableError
from safegrade.analysis.evidence import Evidence
from safegrade.analysis.sensor import Body
from safegrade.core.arrays import median
from safegrade.core.checks import Check
from safegrade.core.frozen import frozen
from safegrade.files.assessment.common import Vouched
from safegrade.files.assessment.reader import Reader
from safegrade.files.formats.files import Files
from safegrade.files.formats.recording import Recording
from safegrade.protocols.mpdb import sensors as crash
from safegrade.protocols.mpdb.rules import Rules as MpdbRules
from safegrade.protocols.pedestrian import sensors as impactors
from safegrade.protocols.pedestrian.rules import Rules as PedestrianRules

_IMPACTORS = {
    "headform": impactors.HEADFORM_BODY,
    "apli": impactors.APLI_BODY,
    "upper_legform": impactors.UPPER_LEGFORM_BODY,
}
_BY_DUMMY = {
    **dict.fromkeys(crash.DUMMIES["driver"], crash.THOR_BODY),
    **dict.fromkeys((*crash.DUMMIES["q6"], *crash.DUMMIES["q10"]), crash.CHILD_BODY),
}
_ANY_DUMMY = Body(
    {**crash.CHILD, **crash.THOR, **crash.HYBRID_III},
    crash.THOR_BODY.event,
    tuple(dict.fromkeys((*crash.THOR_BODY.links, *crash.HYBRID_III_BODY.links))),
)
_IMPACTOR_OBJECT, _TROLLEY_OBJECT = "D", "M"  # the first character of a code
_IMPACTOR_DUMMIES = ("PA", "PC", "PJ", "PS", "PM", "PU")
_NO_SEAT = "--"
_CRASH_RECORD_S, _HEADFORM_PEAK_S = 0.1, 0.03  # a dummy's record is longer, and its head peaks later
_PROTOCOLS = ("ciasi-mpdb", "ciasi-pedestrian")
ROLES = tuple(
    dict.fromkeys(
        role for body in (_ANY_DUMMY, crash.trolley_body(), *_IMPACTORS.values()) for role in body.sensors
    )
)


class _Found(NamedTuple):
    """A dummy, a trolley or an impactor in a recording. `key` starts the ids of its checks."""

    key: str
    seat: str
    body: Body
    names: Mapping[str, str]


@frozen
class CrashInspection:
    """Each channel's role by the channel's name, the channel that is rated for each role, and the checks."""

    roles: dict[str, str]
    mapping: dict[str, str]
    checks: list[Check]


class _Listed(Evidence):
    """Only lists checks. They are accepted in an assessment, under the ids that its rating gives them."""

    def note(self, check: Check, record: Vouched, item: str) -> Check:
        self.checks.append(check)
        return check


def examine(recording: Recording, files: Files, names: Mapping[str, str]) -> CrashInspection:
    reader = Reader(files)
    context = MeasurementContext(reader, _Listed(reader, Vouched()), draws_runs=False)
    roles: dict[str, str] = {}
    mapping, subjects = {}, list(_subjects(recording, names))
    for key, seat, body, mapped in subjects:
        subject = Subject(key=key, item=key, title=key, body=body, seat=seat, block=Vouched(), names=mapped)
        examination = Examination(context, recording, subject)
        for role in _needed(examination.candidates, body):
            roles |= {pick.channel.name: role for pick in examination.candidates.all(role)}
            with suppress(UnusableError):  # its check says why
                channel = examination.standing(role, _class_of(role)).channel
                assert channel
                mapping[f"{key}.{role}" if len(subjects) > 1 else role] = channel.name
    return CrashInspection(roles, mapping, context.evidence.checks)


def _needed(candidates: Candidates, body: Body) -> list[str]:
    """As in a rating, an IR-TRACC's raw channels are passed over where its deflections are there."""
    present = [role for role in body.sensors if candidates.all(role)]
    raw = {
        role
        for role in present
        for ending in ("_length", "_angle_y", "_angle_z")
        if role.endswith(ending) and f"{role.removesuffix(ending)}_x" in present
    }
    return [role for role in present if role not in raw]


def _class_of(role: str) -> float:
    """The filter class that the latest editions ask of a role, for the check of the sample rate."""
    return next((cfc for start, cfc in _classes().items() if role.startswith(start)), _classes()["chest"])


@cache
def _classes() -> dict[str, int]:
    mpdb, pedestrian = (protocols.find(protocols.latest(name)).rules for name in _PROTOCOLS)
    assert isinstance(mpdb, MpdbRules)
    assert isinstance(pedestrian, PedestrianRules)
    cfc = {str(name): each for own in (mpdb.driver, mpdb.passenger) for name, each in own.cfc.items()}
    return {
        **dict.fromkeys((*impactors.APLI, *impactors.UPPER_LEGFORM), pedestrian.leg_cfc),
        "neck_f": cfc["neck_force"],
        "neck_m": cfc["neck_moment"],
        "shoulder_belt": cfc["belt"],
        "trolley": mpdb.compatibility.olc.cfc,
        **cfc,
        "chest": cfc["chest_accel"],
    }


def _subjects(recording: Recording, names: Mapping[str, str]) -> Iterator[_Found]:
    """The user's mapping makes a subject of its own, unless the recording holds just one."""
    dummies: dict[str, set[str]] = {}
    for channel in recording.channels:
        code = channel.code
        if code and code[0] != _IMPACTOR_OBJECT and code[10:12] not in _IMPACTOR_DUMMIES:
            dummies.setdefault(code[:2], set()).add(code[10:12])
    seated = [
        _Found(seat.lower(), seat, body, {})
        for seat, kinds in dummies.items()
        if _holds(recording, seat, body := _body_in(seat, kinds), {})
    ]
    if len(seated) == 1 and names.keys() <= seated[0].body.sensors.keys():
        yield seated[0]._replace(names=names)
        return
    yield from seated
    if "trolley_x" in names:
        yield _Found("trolley", _NO_SEAT, crash.trolley_body(), names)
    if _is_a_dummys(recording, names):
        yield _Found("dummy", _NO_SEAT, _ANY_DUMMY, names)
    elif names or not seated:
        seat = _NO_SEAT if seated else ANYWHERE
        for key, body in _IMPACTORS.items():
            if _holds(recording, seat, body, names):
                yield _Found(key, seat, body, names)


def _body_in(seat: str, kinds: set[str]) -> Body:
    if seat[0] == _TROLLEY_OBJECT:
        return crash.trolley_body()
    return next((body for kind, body in _BY_DUMMY.items() if kind in kinds), crash.HYBRID_III_BODY)


def _holds(recording: Recording, seat: str, body: Body, names: Mapping[str, str]) -> bool:
    candidates = Candidates(recording, seat, body.sensors, names)
    return any(map(candidates.all, body.sensors))


def _is_a_dummys(recording: Recording, names: Mapping[str, str]) -> bool:
    """A head alone may be a headform, whose load is over within a few hundredths of a second."""
    mapped = names.keys() & _ANY_DUMMY.sensors.keys()
    if not mapped or mapped - impactors.HEADFORM.keys():
        return bool(mapped)
    samples = recording.named(names[min(mapped)]).channel.samples
    size = np.nan_to_num(np.abs(samples.values))
    loaded_s = samples.time[size > size.max(initial=0) / 2]
    return len(loaded_s) > 0 and median(loaded_s) > _HEADFORM_PEAK_S and samples.time[-1] > _CRASH_RECORD_S

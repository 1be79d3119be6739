"""What a crash or impactor recording's channels are taken for."""

import re
from collections.abc import Mapping

from safegrade.analysis.sensor import Sensor
from safegrade.files.formats.recording import Channel
from safegrade.files.formats.text import fold
from safegrade.protocols.mpdb import sensors as crash
from safegrade.protocols.pedestrian import sensors as impactors

_IMPACTORS = impactors.HEADFORM | impactors.APLI | impactors.UPPER_LEGFORM
_SENSORS: tuple[Mapping[str, Sensor], ...] = (
    crash.THOR,
    crash.HYBRID_III,
    crash.CHILD,
    crash.TROLLEY,
    _IMPACTORS,
)


def role_of(channel: Channel) -> str | None:
    if channel.code:
        found = (
            role
            for each in _SENSORS
            for role, sensor in each.items()
            if re.fullmatch(sensor.code, channel.code[2:15])
        )
    else:
        names = set(map(fold, (channel.name, *channel.aliases)))
        found = (role for role, sensor in _IMPACTORS.items() if names & set(map(fold, (role, *sensor.names))))
    return next(found, None)

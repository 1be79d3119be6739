"""Logs of two vehicles, or of two versions of the software, which must not pass for repeats."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations

from safegrade.collect.conditions import Slot
from safegrade.collect.path_words import plain
from safegrade.collect.survey import Found
from safegrade.core.text import Text

_LABELS = (
    # a vehicle
    r"(?:样车|车型|车辆|(?<![a-z])(?:vehicle|veh))[ _-]?[a-e](?![a-z\d])|车[a-e](?![a-z\d])|样车\d(?!\d)"
    r"|(?<![a-z])[a-e]样?车|[甲乙丙]车|[\d一二三四]+[号#]样?车",
    # its software
    r"(?:(?<![a-z])(?:sw|software|ver|version)|软件|版本)[ _-]?v?\d+(?:\.\d+)*|(?<![a-z])v\d+(?:\.\d+)+",
)
_DAY_OR_ROUND = re.compile(
    r"(?:[\d\W_年月日号第次组轮遍天一二三四五六七八九十]|[上下]午|补测|复测|重测|day|run|trial|repeat|retest|am|pm)*"
)
_FEWEST_SHARED = 3  # conditions; fewer are run again on any day


def _label(found: Found, pattern: str) -> str:
    """The one nearest the file, without punctuation."""
    labels = re.findall(pattern, plain("/".join(found.names)))
    return re.sub("[ _-]", "", labels[-1]).upper() if labels else ""


def rival_labels(logs: Collection[Found]) -> list[str]:
    """The vehicles, or else the versions, that these logs are named for, if there are several."""
    for pattern in _LABELS:
        labels = {_label(found, pattern) for found in logs} - {""}
        if len(labels) > 1:
            return sorted(labels)
    return []


def _parting(one: Found, other: Found) -> tuple[str, ...]:
    """The folders at which two paths part, unless they only tell days or rounds apart."""
    for folders in zip(one.names[:-1], other.names[:-1], strict=False):
        if folders[0] != folders[1]:
            is_count = any(_DAY_OR_ROUND.fullmatch(plain(name)) for name in folders)
            return () if is_count else tuple(sorted(folders))
    return ()


def doubts_about(trials: Mapping[Slot, Sequence[Found]]) -> Iterable[Text]:
    """Signs that the logs which count are of more than one series of tests."""
    if labels := rival_labels([found for logs in trials.values() for found in logs]):
        yield Text("collect.mixed_series", labels=labels)
    shared = Counter(
        folders for logs in trials.values() for folders in {_parting(*two) for two in combinations(logs, 2)}
    )
    for folders, count in shared.items():
        if folders and count >= _FEWEST_SHARED:
            yield Text("collect.twin_folders", folders=folders, count=count)

"""Finds an MPDB test's recordings and its barrier's scan."""

import re
from collections.abc import Callable

from safegrade.collect.draft import Collector, Draft
from safegrade.collect.path_words import marks_in, plain
from safegrade.collect.survey import Found
from safegrade.core.text import Text
from safegrade.protocols.mpdb.sensors import DUMMIES

_TROLLEY = "MBAR"  # the location in ISO-MME's code
_OF_A_DUMMY = ("CHST", "NECK")
_FRONT_SEATS = ("11", "13")
_BARRIER = r"壁障|蜂窝|点云|扫描|(?<![a-z])(?:barrier|m?pdb|honeycomb|scan)(?![a-z])"
_NOT_THE_CRUSHED_BARRIER = (
    r"(?:[试实]验|测试|变形|碰|撞)之?前|未变形|原始(?!数据|记录|文件|点云)|初始|车身|车体"
    r"|(?<![a-z])(?:pre|pretest|precrash|before|undeformed|body)(?![a-z])"
)
_TEXT_SCANS = (".csv", ".txt", ".asc")
_SCAN, _TEST = "scan", "test"  # in `Choices.places`


def _holds(part: str) -> Callable[[str], bool]:
    if part == "barrier":
        return lambda code: code[2:6] == _TROLLEY
    return lambda code: code[10:12] in DUMMIES[part]


def _is_front_occupants(code: str) -> bool:
    return code[:2] in _FRONT_SEATS and code[2:6] in _OF_A_DUMMY


def _says(found: Found, pattern: str) -> bool:
    return any(re.search(pattern, plain(name)) for name in found.names)


def _claims(found: Found) -> bool:
    if found.kind == "scan":
        return _says(found, _BARRIER)
    return found.kind == "impact" and any(code[2:6] in (*_OF_A_DUMMY, _TROLLEY) for code in found.codes)


def _candidates(draft: Draft, files: list[Found], choice: str) -> list[Found]:
    """Those that the user chose, or else those that are not marked as invalid."""
    chosen = [found for found in files if draft.choices.places.get(found.name) == choice]
    for found in files:
        if chosen and found not in chosen:
            draft.pass_over(found, "ignored", Text("collect.left_out"))
        elif not chosen and "invalid" in marks_in(found.names):
            draft.pass_over(found, "invalid", Text("collect.invalid"))
    return [found for found in files if found.name not in draft.uses]


def _without_certifications(draft: Draft, tests: list[Found]) -> list[Found]:
    """A dummy's certification has the channels of the crash, and often comes with it."""
    others = [found for found in tests if "calibration" not in marks_in(found.names)]
    for found in tests:
        if others and found not in others:
            draft.pass_over(found, "ignored", Text("collect.certification"))
    return others or tests


def _place(draft: Draft) -> None:
    _place_tests(
        draft, _without_certifications(draft, _candidates(draft, draft.waiting("impact", "job"), _TEST))
    )
    texts = (each for each in draft.waiting("unread") if each.path.suffix.lower() in _TEXT_SCANS)
    headless = [each for each in texts if re.search(_BARRIER, plain(each.names[-1]))]
    _place_scan(draft, _candidates(draft, draft.waiting("scan") or headless, _SCAN))


def _place_tests(draft: Draft, tests: list[Found]) -> None:
    """The car and the trolley, or each dummy, may have a recorder of its own."""
    if len(tests) == 1:
        draft.put("recording", tests[0], Text("collect.crash_test"))
        return
    in_front = [each for each in tests if any(map(_is_front_occupants, each.codes))]
    parts = [*DUMMIES, "barrier"]
    holders = {
        f"{part}.recording": [each for each in tests if any(map(_holds(part), each.codes))] for part in parts
    }
    if len(in_front) == 1:  # whose seats tell the driver from the passenger, whichever dummies they are
        del holders["driver.recording"], holders["passenger.recording"]
        holders = {"recording": in_front, **holders}
    for found in tests:
        keys = [key for key, own in holders.items() if found in own]
        rivals = {each.name: None for key in keys for each in holders[key] if each is not found}
        if rivals:
            draft.pass_over(found, "unplaced", Text("collect.several_tests", files=list(rivals)))
        elif not keys:
            draft.pass_over(found, "unplaced", Text("collect.no_dummy"))
        elif "recording" in keys:
            draft.put("recording", found, Text("collect.crash_test"))
        else:
            whose = [Text(f"field.{key.partition('.')[0]}") for key in keys]
            for key in keys:
                draft.put(key, found, Text("part", whole=Text("collect.crash_test"), part=whose))


def _place_scan(draft: Draft, scans: list[Found]) -> None:
    crushed = []
    for found in scans:
        is_chosen = found.name in draft.choices.places
        if not is_chosen and re.search(_NOT_THE_CRUSHED_BARRIER, plain("/".join(found.names[-2:]))):
            draft.pass_over(found, "ignored", Text("collect.other_scan"))
        else:
            crushed.append(found)
    likely = [found for found in crushed if _says(found, _BARRIER)] or crushed
    for found in crushed:
        if likely == [found]:
            draft.put("barrier.scan", found, Text("collect.scan"))
        else:
            others = [each.name for each in crushed if each is not found]
            draft.pass_over(found, "unplaced", Text("collect.several_scans", files=others))


COLLECTOR = Collector(
    asked=(
        *("vehicle.name", "vehicle.width_mm", "barrier.speed_kmh"),
        *("driver.steering_wheel_cm", "driver.pedal_rearward_cm", "driver.pedal_upward_cm"),
        *(
            "driver.findings.",
            "passenger.findings.",
            "structure.",
            "post_crash.findings.",
            "post_crash.fuel.",
        ),
        "post_crash.high_voltage.fitted",
    ),
    claims=_claims,
    place=_place,
    by_hand={
        "impact": {_TEST: Text("collect.crash_test")},
        "job": {_TEST: Text("collect.crash_test")},
        "scan": {_SCAN: Text("collect.scan")},
    },
)

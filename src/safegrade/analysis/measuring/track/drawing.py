"""A run's chart, its plan view, and the witnesses of its failed checks."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from safegrade.analysis.context import UnusableError
from safegrade.analysis.geometry.outlines import Outline, Points, nearest_point
from safegrade.analysis.geometry.poses import Poses
from safegrade.analysis.geometry.scene import Scene
from safegrade.analysis.measuring.track.events import Events
from safegrade.analysis.measuring.track.log import Log
from safegrade.analysis.signals.track import KMH, seconds
from safegrade.analysis.track_settings import WARNINGS
from safegrade.core.errors import InputError
from safegrade.core.figures import FAILED_CHECKS, Chart, Figure, Mark, PlanView, Series, Shape
from safegrade.core.text import Text

_TRAIL_S, _LONGEST_TRAIL_M = 2.0, 10.0
_CIRCLE = np.exp(2j * np.pi * np.arange(24) / 24)


def _file_name(log: Log) -> str:
    name = log.place.file.rpartition("/")[2]
    return name if log.setup.row.run is None else f"{name} #{log.setup.row.run}"


def figures(run: Events, group: Text, title: Text) -> Iterator[Figure]:
    named = Text("run.chart", title=title, file=_file_name(run.log))
    yield _chart(run, group, named)
    if run.staged:
        yield _plan_view(run, run.staged.scene, FAILED_CHECKS if run.failure else group, named)


def failed_checks(log: Log) -> Iterator[Chart]:
    for finding in log.failures:
        if curves := finding.curves:
            title = Text("run.chart", title=finding.id, file=_file_name(log))
            yield Chart(
                FAILED_CHECKS,
                title,
                "s",
                curves.unit,
                curves.series,
                curves.marks,
                right_unit=curves.right_unit,
            )


def _first_warning_s(run: Events) -> float | None:
    """Without checks: a warning that is not rated must neither stop the rating nor add to its result."""
    starts = []
    for role in WARNINGS:
        with suppress(UnusableError, InputError):
            on = run.log.on(role)
            start = None if on is None else run.warning_start(on)
            if start:
                starts.append(start)
    return float(run.track.time[min(starts)]) if starts else None


def _chart(run: Events, group: Text, title: Text) -> Chart:
    track, outcome = run.track, run.outcome
    marks = [Mark(each.start_s, None, Text("mark.jerk")) for each in run.brakings[:-1]]
    marks += [Mark(each.start_s, None, Text("mark.onset")) for each in run.brakings[-1:]]
    if (warned := _first_warning_s(run)) is not None:
        marks.insert(0, Mark(warned, None, Text("mark.warning")))
    if outcome.contact is not None:
        marks.append(Mark(outcome.time_s, None, Text("mark.contact" if outcome.contact else "mark.avoided")))
    earliest = min([outcome.time_s, *(mark.x for mark in marks)])
    shown = slice(track.index(earliest - 2), track.index(outcome.time_s + 1) + 1)
    series = [Series(track.time[shown], track.speed[shown] * KMH, Text("word.speed"))]
    if track.range is not None:
        series.append(Series(track.time[shown], track.range[shown], Text("word.range"), right_axis=True))
    return Chart(group, title, "s", "km/h", tuple(series), tuple(marks), right_unit="m")


def _plan_view(run: Events, scene: Scene, group: Text, title: Text) -> PlanView:
    """At contact, or where the gap was least, with the vehicle pointing to the right."""
    track, outcome, start = run.track, run.told, run.witnesses.start
    end = min(track.index(outcome.time_s) + 1, len(track.time) - 1)
    index = end if outcome.contact else start + int(scene.gap[start : end + 1].argmin())
    near = np.abs(track.travel[index] - track.travel[: index + 1]) <= _LONGEST_TRAIL_M
    earlier = max(int(near.argmax()), index - track.samples(_TRAIL_S))
    viewpoint = scene.own.at(index)

    def shape(style: str, points: Points) -> Shape:
        seen = viewpoint.seen_from_body(points.reshape(1, -1))[0]
        return Shape(style, tuple(zip(seen.real.tolist(), seen.imag.tolist(), strict=True)))

    own, target = scene.own.at(index), scene.target.at(index)
    shapes = [
        shape("earlier", _rim(scene.own_outline, scene.own.at(earlier))),
        shape("own", _rim(scene.own_outline, own)),
        shape("bollard" if scene.target_outline.radius else "target", _rim(scene.target_outline, target)),
        shape("own_path", scene.own.position[earlier : index + 1]),
    ]
    if run.approach.target.motion != "standing":
        shapes.append(shape("target_path", scene.target.position[earlier : index + 1]))
    if outcome.contact:
        before = max(index - 1, 0)
        rims = (
            _rim(scene.own_outline, scene.own.at(before)),
            _rim(scene.target_outline, scene.target.at(before)),
        )
        shapes.append(shape("contact", np.array([nearest_point(*rims)])))
    legend = Text(
        "track.plan_at_contact" if outcome.contact else "track.plan_at_least_gap",
        time=seconds(outcome.time_s if outcome.contact else track.time[index]),
        gap=round(float(scene.gap[index]), 2),
        earlier=seconds(track.time[earlier]),
    )
    return PlanView(group, title, tuple(shapes), legend)


def _rim(outline: Outline, pose: Poses) -> Points:
    corners: Points = pose.place(outline)[0]
    return corners + outline.radius * _CIRCLE if outline.radius else corners

"""The commands that only print: `inspect`, `protocols` and `draw`."""

import csv
import secrets
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from safegrade import protocols as registry
from safegrade.apps.cli.console import console, print_json, tell
from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.text import Text, say
from safegrade.files.assessment.document import SUFFIXES
from safegrade.files.assessment.edition import edition_title
from safegrade.files.assessment.names import unknown
from safegrade.files.assessment.schema import fields_of
from safegrade.files.formats.solver_units import SolverUnits
from safegrade.rating import load


def inspect(
    recording: Path,
    channels: list[str],
    as_json: bool,
    lang: str,
    dbc: Sequence[Path] = (),
    solver_units: SolverUnits | None = None,
) -> None:
    from safegrade.analysis.context import TIME
    from safegrade.analysis.track_names import ROLES
    from safegrade.apps.inspection import crash, listing

    names = {role.strip(): name for role, _, name in (each.partition("=") for each in channels)}
    for role in names.keys() - {TIME, *ROLES, *crash.ROLES}:
        raise refusal(unknown("key", role, (*ROLES, *crash.ROLES)), Place(key="--channel"))
    found = listing.inspect(recording, names, lang, dbc=dbc, solver_units=solver_units)
    if as_json:
        print_json(found)
    else:
        _show_inspection(recording, found, lang)


def _show_inspection(recording: Path, found: dict[str, Any], lang: str) -> None:
    from safegrade.reports.terminal import bullets, table

    out = console()
    out.print(f"{recording} ({found['format']})", *found["facts"].values(), sep="\n")
    if found["channels"]:
        optional = [
            key
            for key in ("code", "problem")
            if any(each[key] not in (None, each["name"]) for each in found["channels"])
        ]
        keys = ["name", "unit", "samples", "rate_hz", "min", "max", "role", *optional]
        channels = table(*(say(Text(f"inspect.{key}"), lang) for key in keys))
        for channel in found["channels"]:
            channels.add_row(*(say(channel[key], lang) for key in keys))
        out.print(channels)
    if found.get("legend"):
        legend = table(say(Text("inspect.entity"), lang), say(Text("inspect.entity_title"), lang))
        for entity, title in found["legend"].items():
            legend.add_row(entity, title)
        out.print(legend)
    events = [
        f"{say(Text('about', what=Text(f'event.{name}'), text=_with_unit(name, value)), lang)}  ({name})"
        for name, value in found["events"].items()
    ]
    if events:
        bullets(out, say(Text("inspect.events"), lang), events)
    if found["checks"]:
        counts = Counter(check["status"] for check in found["checks"])
        summary = Text(
            "inspect.checks", passed=counts["passed"], doubtful=counts["doubtful"], failed=counts["failed"]
        )
        remarkable = [
            f"{check['id']}: {check['message']}"
            for status in ("failed", "doubtful")
            for check in found["checks"]
            if check["status"] == status
        ]
        bullets(out, say(summary, lang), remarkable)
    if found["notes"]:
        bullets(out, say(Text("report.warnings"), lang), found["notes"])


def _with_unit(name: str, value: object) -> object:
    return (
        f"{value:.2f} {name.rpartition('_')[2].replace('kmh', 'km/h')}" if isinstance(value, float) else value
    )


def protocols(protocol: str | None, lang: str) -> None:
    from safegrade.reports.blanks.toml import describe
    from safegrade.reports.terminal import bullets, table

    out = console()
    if protocol is None:
        for id in registry.edition_ids():
            out.print(f"{id:24}{say(edition_title(id), lang)}")
        return
    chosen = registry.find(protocol)
    out.print(say(chosen.title, lang), style="bold")
    out.print(say(chosen.scale(), lang))
    listing = table(
        *(say(Text(f"column.{key}"), lang) for key in ("title", "limits", "max_score", "clause", "id"))
    )
    for item in chosen.score(chosen.model()).tree():
        limits = f"{say(item.bands, lang)} {item.unit}" if item.bands else ""
        listing.add_row(
            "  " * item.id.count(".") + say(item.title, lang),
            limits,
            say(item.max_score, lang),
            f"§{item.clause}",
            item.id,
        )
    out.print(listing)
    switches = [
        field
        for name, field in fields_of(type(chosen.model().readings), chosen.rules).items()
        if name != "note"
    ]
    bullets(
        out,
        say(Text("field.readings"), lang),
        [f"{field.name}: {describe(field, lang)}" for field in switches],
    )


def draw(file: Path, count: int, seed: int | None, as_json: bool, lang: str) -> None:
    from safegrade.protocols.pedestrian import inputs, rules, verification

    latest = registry.latest("ciasi-pedestrian")
    bare = {"protocol": latest, "head_grid": file}
    try:
        loaded = load(file if file.suffix.lower() in SUFFIXES else bare)
    except InputError as error:  # a workbook may hold just the grid
        if not (file.suffix.lower().startswith(".xls") and error.problems[0].text.key == "error.no_protocol"):
            raise
        loaded = load(bare)
    assessment, edition = loaded.inputs, loaded.edition
    if not (isinstance(assessment, inputs.Pedestrian) and isinstance(edition.rules, rules.Rules)):
        raise refusal(Text("error.wrong_protocol", wanted=latest), Place(str(file)))
    seed = secrets.randbelow(10**6) if seed is None else seed
    drawn = verification.draw_points(assessment.grid, edition.rules, count, seed, Place(str(file)))
    points = [each._asdict() for each in drawn]
    if as_json:
        print_json({"seed": seed, "points": points})
        return
    tell(Text("cli.drawn", count=len(points), seed=seed), lang)
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(("row", "column", "hic15", "note"))
    writer.writerows(
        (each["row"], each["column"], "", say(Text(f"word.{each['prediction']}"), lang)) for each in points
    )

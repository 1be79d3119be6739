"""The commands that only print: `inspect`, `protocols` and `draw`."""

import csv
import secrets
import sys
from pathlib import Path

from safegrade import protocols as registry
from safegrade.apps.cli.commands import tell
from safegrade.apps.cli.console import console, print_json
from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.text import Text, say
from safegrade.files.assessment.document import SUFFIXES
from safegrade.files.assessment.edition import edition_title
from safegrade.files.assessment.names import unknown
from safegrade.files.assessment.schema import fields_of
from safegrade.rating import load


def inspect(recording: Path, channels: list[str], as_json: bool, lang: str) -> None:
    from safegrade.analysis.context import TIME
    from safegrade.analysis.track_names import ROLES
    from safegrade.apps.inspection import listing as inspection
    from safegrade.reports.terminal import bullets, table

    names = {role.strip(): name for role, _, name in (each.partition("=") for each in channels)}
    for role in names.keys() - {TIME, *ROLES}:
        raise refusal(unknown("key", role, ROLES), Place(key="--channel"))
    found = inspection.inspect(recording, names, lang)
    if as_json:
        print_json(found)
        return
    optional = [
        key
        for key in ("code", "problem")
        if any(each[key] not in (None, each["name"]) for each in found["channels"])
    ]
    keys = ["name", "unit", "samples", "rate_hz", "min", "max", "role", *optional]
    listing = table(*(say(Text(f"inspect.{key}"), lang) for key in keys))
    for channel in found["channels"]:
        listing.add_row(*(say(channel[key], lang) for key in keys))
    out = console()
    out.print(f"{recording} ({found['format']})", listing)
    events = [
        f"{say(Text('about', what=Text(f'event.{name}'), text=_with_unit(name, value)), lang)}  ({name})"
        for name, value in found["events"].items()
    ]
    for title, entries in (("inspect.events", events), ("report.warnings", found["notes"])):
        if entries:
            bullets(out, say(Text(title), lang), entries)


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

"""Tells the protocol of a folder, and puts each file in its place."""

from collections.abc import Sequence
from typing import Any

from safegrade import protocols
from safegrade.collect.draft import LEFT_OUT, Choices, Draft
from safegrade.collect.logs import place_logs
from safegrade.collect.naming import EDITION_ID, name_of
from safegrade.collect.path_words import is_unclear
from safegrade.collect.protocols import collector_of
from safegrade.collect.shelf import Shelf
from safegrade.collect.survey import Found, Progress, survey
from safegrade.collect.tables import place_tables, tables_in
from safegrade.core.errors import InputError, Place, Problem, refusal
from safegrade.core.text import Text
from safegrade.files.assessment.edition import Edition

_MAY_HOLD_RESULTS = (".zip", ".gz")


class UnknownProtocolError(InputError):
    """The contents fit no protocol, or several, so the user has to say which it is."""


def draft_of(shelf: Shelf, choices: Choices, progress: Progress | None = None) -> Draft:
    found = survey(shelf, choices.under("channels."), progress)
    edition = protocols.find(choices.protocol) if choices.protocol else _tell_edition(shelf, found)
    draft = Draft(edition, collector_of(edition), shelf, found, choices)
    for each in found:
        if choices.places.get(each.name) == LEFT_OUT:
            draft.pass_over(each, "ignored", Text("collect.left_out"))
    for each in draft.waiting("impact", "job", "scan"):
        if is_unclear(each.names) and each.name not in choices.places:
            draft.pass_over(each, "unplaced", Text("collect.unclear"))
    place_tables(draft)
    draft.collector.place(draft)
    if draft.families:
        place_logs(draft)
    for each in draft.waiting("dbc") if "dbc" in edition.fields else ():
        draft.put("dbc", each, Text("collect.dbc"))
    for each in draft.waiting("log", "impact", "job", "scan", "dbc"):
        draft.pass_over(each, "ignored", Text("collect.not_this_protocol"))
    for each in draft.waiting("unread", "other"):
        _pass_over_unread(draft, each)
    draft.uses = {each.name: draft.uses[each.name] for each in found}
    return draft


def _is_packed(found: Found) -> bool:
    """A zip without a crash test, or an archive of another kind."""
    is_other_zip = found.problem is not None and found.problem.key == "error.no_test"
    return is_other_zip or found.path.suffix.lower() in (".7z", ".rar")


def _pass_over_unread(draft: Draft, found: Found) -> None:
    """What cannot be read may hold results if it is packed, or has the suffix of files that do."""
    suffix = found.path.suffix.lower()
    recordings = {each.path.suffix.lower() for each in draft.found if each.kind in ("log", "impact")}
    if found.problem is None:
        draft.pass_over(found, "ignored", Text("collect.no_data"))
    elif _is_packed(found):
        draft.pass_over(found, "unplaced", Text("collect.packed"))
    elif suffix in (*_MAY_HOLD_RESULTS, *recordings, ".mme", ".ev5") or found.path.is_dir():
        draft.pass_over(found, "unplaced", found.problem)
    elif suffix == ".txt" and found.problem.key == "error.no_time_column":  # somebody's notes
        draft.pass_over(found, "ignored", Text("collect.no_data"))
    else:
        draft.pass_over(found, "ignored", found.problem)


def _tell_edition(shelf: Shelf, found: Sequence[Found]) -> Edition[Any]:
    """By ids in the names or by codes and contents; else by descriptions; else by typed tables."""
    top = shelf.files.base.name
    data = [each for each in found if each.kind not in ("other", "dbc")]
    if not data:
        raise refusal(Text("collect.nothing"), Place(top))
    if all(_is_packed(each) for each in data):
        raise InputError([Problem(Place(each.name), Text("collect.packed")) for each in data])
    by_id = {each.name: match[0].lower() for each in data if (match := EDITION_ID.search(each.name))}
    if not by_id and (match := EDITION_ID.search(top)):
        by_id = {top: match[0].lower()}
    named = {protocols.find(id).id for id in set(by_id.values())}
    if len(named) == 1 and (
        top in by_id or all(each.name in by_id for each in data if each.kind != "unread")
    ):
        return protocols.find(named.pop())
    editions = [protocols.find(protocols.latest(name)) for name in protocols.FOLDERS]
    editions = [
        next((protocols.find(id) for id in named if id.startswith(each.name)), each) for each in editions
    ]
    sure: dict[str, set[str]] = {edition.id: set() for edition in editions}
    likely: dict[str, set[str]] = {edition.id: set() for edition in editions}
    for each in data:
        # Whichever has most files so far is asked first, which spares asking the others.
        for edition in sorted(editions, key=lambda edition: -len(sure[edition.id])):
            evidence = _evidence(each, edition, top)
            if evidence is not None:
                (sure if evidence else likely)[edition.id].add(each.name)
            if evidence:
                break
    if not any(sure.values()) and not any(likely.values()):
        unread = [each for each in data if each.kind == "unread"]
        likely = {
            one.id: {each.name for each in unread if tables_in(each, one, shelf.files)} for one in editions
        }
    claims = sure if any(sure.values()) else likely
    rivals = [id for id, own in claims.items() if own and not any(own < other for other in claims.values())]
    if len(rivals) == 1:
        return protocols.find(rivals[0])
    raise UnknownProtocolError(_why_unknown(top, data, {id: claims[id] for id in rivals}))


def _evidence(found: Found, edition: Edition[Any], top: str) -> bool | None:
    """True if a file can only be this protocol's, False if it may be, and None if it is not."""
    collector = collector_of(edition)
    families = collector.families(edition.rules)
    if found.kind not in ("log", "unread") or not families:
        return collector.claims(found) or None
    named = name_of(found, families, top)
    if not named.is_telling:
        return None
    is_described = named.clues.strengths.get("scenario", "code") != "code"
    if is_described:
        return False if named.reading.whole else None
    return found.kind == "log" and (len(named.family.telling) > 1 or "scenario" in named.clues.said)


def _why_unknown(top: str, data: Sequence[Found], claims: dict[str, set[str]]) -> list[Problem]:
    if claims:
        shares = [Text("collect.share", id=id, count=len(own), file=min(own)) for id, own in claims.items()]
        return [Problem(Place(top), Text("collect.several_protocols", shares=shares))]
    unread = [Problem(Place(each.name), each.problem) for each in data if each.problem]
    return [Problem(Place(top), Text("collect.no_protocol", known=protocols.edition_ids())), *unread]

"""The page's routes. Ratings stay in memory, and files only as long as they may have to be read."""

import json
import secrets
import tempfile
from collections import OrderedDict
from collections.abc import AsyncIterator, Mapping
from contextlib import ExitStack, asynccontextmanager
from importlib import resources
from pathlib import Path
from typing import TypeGuard

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from safegrade import protocols, reports
from safegrade.apps.examples import filled_example, measured_example
from safegrade.apps.web import uploads, views
from safegrade.apps.web.guard import Guard
from safegrade.apps.web.visits import Rating, Visit
from safegrade.collect.draft import Choices
from safegrade.collect.writing import assessment_of, seen_from
from safegrade.core.errors import InputError, refusal
from safegrade.core.text import LANGUAGES, Text, catalogue, say
from safegrade.files.assessment.edition import edition_title
from safegrade.files.formats.limits import FILES, MB, UPLOAD_BYTES
from safegrade.reports.blanks.workbook import blank_workbook

_KEPT_RATINGS = 8
_STATIC = ("/", "/page.js", "/page.css", "/dom.js", "/editor.js", "/files.js", "/packing.js")
_MEDIA = {
    "html": "text/html",
    "css": "text/css",
    "js": "text/javascript",
    "csv": "text/csv",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class RefusedError(Exception):
    """A request that is answered with another status than that of bad input."""

    def __init__(self, status: int, text: Text) -> None:
        super().__init__(status, text)
        self.status, self.text = status, text


def _lang(request: Request) -> str:
    asked = request.query_params.get("lang")
    return asked if asked in LANGUAGES else str(request.app.state.lang)


def _json(content: Mapping[str, object], status: int = 200) -> Response:
    """What a user's file holds may be no valid Unicode, and is then shown as a question mark."""
    data = json.dumps(content, ensure_ascii=False, allow_nan=False).encode("utf-8", "replace")
    return Response(data, status, media_type=_MEDIA["json"])


def _download(data: bytes, name: str) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(data, media_type=_MEDIA[name.rpartition(".")[2]], headers=headers)


def _static(request: Request) -> Response:
    name = request.url.path[1:] or "index.html"
    return Response(
        (resources.files(__package__) / "static" / name).read_bytes(),
        media_type=_MEDIA[name.rpartition(".")[2]],
    )


def _words(request: Request) -> Response:
    lang, limit = _lang(request), request.app.state.upload_bytes
    words = {
        key.removeprefix("page."): say(Text(key), lang) for key in catalogue() if key.startswith("page.")
    }
    return _json(
        {
            "lang": lang,
            "words": words,
            "protocols": {id: say(edition_title(id), lang) for id in protocols.edition_ids()},
            "limit": limit,
            "too_big": say(_too_big(limit), lang),
            "most_files": FILES,
            "too_many": say(Text("error.too_many_files", limit=FILES), lang),
        }
    )


def _blank(request: Request) -> Response:
    protocol = protocols.find(request.path_params["protocol"])
    return _download(blank_workbook(protocol, _lang(request)), f"{protocol.id}.xlsx")


def _filled(request: Request) -> Response:
    id = protocols.find(request.path_params["protocol"]).id
    return _download(filled_example(id, "xlsx", _lang(request)), f"{id}-example.xlsx")


def _example(request: Request) -> Response:
    id = protocols.find(request.path_params["protocol"]).id
    return _keep(request, Visit(Rating.of(measured_example(id))))


def _too_big(most: int) -> Text:
    return Text("error.too_big", limit=most // MB)


async def _chunks(request: Request, most: int) -> AsyncIterator[bytes]:
    declared, size = request.headers.get("content-length", ""), 0
    if declared.isdecimal() and int(declared[:20]) > most:
        raise RefusedError(413, _too_big(most))
    async for chunk in request.stream():
        size += len(chunk)
        if size > most:
            raise RefusedError(413, _too_big(most))
        yield chunk


async def _upload(request: Request) -> Response:
    name = uploads.safe_name(request.query_params.get("name", ""))
    with ExitStack() as cleaning:
        scratch = tempfile.TemporaryDirectory(prefix="safegrade-", ignore_cleanup_errors=True)
        path = Path(cleaning.enter_context(scratch)) / name
        with path.open("wb") as file:
            async for chunk in _chunks(request, request.app.state.upload_bytes):
                file.write(chunk)
        visit = await run_in_threadpool(uploads.open_upload, path, scratch)
        if visit.folder:
            cleaning.pop_all()
    return await run_in_threadpool(_keep, request, visit)


def _keep(request: Request, visit: Visit) -> Response:
    visits: OrderedDict[str, Visit] = request.app.state.visits
    id = secrets.token_urlsafe(16)
    visits[id] = visit
    while len(visits) > _KEPT_RATINGS:
        visits.popitem(last=False)[1].close()
    return _json({"id": id, **views.whole(visit, _lang(request))})


def _visit(request: Request) -> Visit:
    visit: Visit | None = request.app.state.visits.get(request.path_params["id"])
    if visit is None:
        raise RefusedError(404, Text("web.expired"))
    return visit


def _rating(visit: Visit) -> Rating:
    if visit.rating is None:
        raise refusal(Text("page.which_protocol"))
    return visit.rating


def _show(request: Request) -> Response:
    visit = _visit(request)
    with visit.lock:
        return _json({"id": request.path_params["id"], **views.whole(visit, _lang(request))})


def _is_texts(content: object) -> TypeGuard[dict[str, str]]:
    return isinstance(content, dict) and all(isinstance(value, str) for value in content.values())


async def _body(request: Request) -> object:
    """The JSON that was sent, with a question mark for what is no valid Unicode; None if it is no JSON."""
    try:
        content = json.loads(b"".join([chunk async for chunk in _chunks(request, MB)]))
        return json.loads(json.dumps(content, ensure_ascii=False).encode("utf-8", "replace"))
    except (ValueError, RecursionError):
        return None


async def _change(request: Request) -> Response:
    visit, changes = _visit(request), await _body(request)
    if not _is_texts(changes):
        raise refusal(Text("web.not_editable"))

    def change() -> Response:
        with visit.lock:
            view = views.outcome(_rating(visit), changes, _lang(request))
            visit.changes = changes
        return _json({"id": request.path_params["id"], **view})

    return await run_in_threadpool(change)


async def _choose(request: Request) -> Response:
    visit, body = _visit(request), await _body(request)
    sent = body if isinstance(body, dict) else {}
    protocol, places, values = sent.get("protocol"), sent.get("places"), sent.get("values")
    if not (isinstance(protocol, str | None) and _is_texts(places) and _is_texts(values)):
        raise refusal(Text("web.not_editable"))

    def choose() -> Response:
        with visit.lock:
            visit.choose(Choices(protocol, places, values))
        return _show(request)

    return await run_in_threadpool(choose)


def _export(request: Request) -> Response:
    format, visit = request.path_params["format"], _visit(request)
    if format not in reports.FORMATS:
        raise RefusedError(404, Text("error.output_format", known=reports.FORMATS))
    measured = _rating(visit).changed(visit.changes)
    report = views.report_of(measured, measured.result(), format, _lang(request))
    return _download(report, f"{measured.edition.id}-result.{format}")


def _assessment(request: Request) -> Response:
    """Its paths start at the top of what was dropped. What-ifs are not in it."""
    collection = _rating(_visit(request)).collection
    if collection is None:
        raise RefusedError(404, Text("web.has_assessment"))
    draft = collection.draft
    workbook = assessment_of(collection, "xlsx", _lang(request), seen_from(draft.shelf.files.base))
    return _download(workbook, f"{draft.edition.id}.xlsx")


def _refused(request: Request, error: Exception) -> Response:
    lang = _lang(request)
    if isinstance(error, RefusedError):
        return _json({"problems": [say(error.text, lang)]}, error.status)
    return _json({"problems": error.render(lang).split("\n") if isinstance(error, InputError) else []}, 400)


@asynccontextmanager
async def _lifespan(app: Starlette) -> AsyncIterator[None]:
    yield
    for visit in app.state.visits.values():
        visit.close()


def create_app(
    lang: str = "en", hosts: tuple[str, ...] = (), any_address: bool = False, upload_bytes: int = UPLOAD_BYTES
) -> Starlette:
    routes = [
        *(Route(path, _static) for path in _STATIC),
        Route("/api/words", _words),
        Route("/api/blank/{protocol}", _blank),
        Route("/api/filled/{protocol}", _filled),
        Route("/api/example/{protocol}", _example, methods=["POST"]),
        Route("/api/upload", _upload, methods=["POST"]),
        Route("/api/ratings/{id}", _show),
        Route("/api/ratings/{id}", _change, methods=["POST"]),
        Route("/api/ratings/{id}/choices", _choose, methods=["POST"]),
        Route("/api/ratings/{id}/assessment.xlsx", _assessment),
        Route("/api/ratings/{id}/result.{format}", _export),
    ]
    app = Starlette(
        routes=routes,
        middleware=[Middleware(Guard, hosts=hosts, any_address=any_address)],
        exception_handlers=dict.fromkeys((InputError, RefusedError, ClientDisconnect), _refused),
        lifespan=_lifespan,
    )
    app.state.lang, app.state.upload_bytes, app.state.visits = lang, upload_bytes, OrderedDict()
    return app

"""The page's routes. Ratings stay in memory; files exist only while they are being read."""

import json
import secrets
import tempfile
from collections import OrderedDict
from collections.abc import AsyncIterator
from dataclasses import dataclass, field
from importlib import resources
from pathlib import Path

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from safegrade import protocols, reports
from safegrade.apps.web import edits, uploads
from safegrade.apps.web.guard import Guard
from safegrade.core.errors import InputError, refusal
from safegrade.core.result import Result
from safegrade.core.text import LANGUAGES, Text, catalogue, say
from safegrade.files.assessment.edition import edition_title
from safegrade.files.formats.limits import MB, UPLOAD_BYTES
from safegrade.rating import Measured, load
from safegrade.reports.blanks.workbook import blank_workbook
from safegrade.reports.lines import PALETTE, summary

_KEPT_RATINGS = 8
_MEDIA = {
    "html": "text/html",
    "css": "text/css",
    "js": "text/javascript",
    "csv": "text/csv",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class RefusedError(Exception):
    def __init__(self, status: int, text: Text) -> None:
        super().__init__(status, text)
        self.status, self.text = status, text


@dataclass
class Rating:
    original: Measured
    fields: dict[str, edits.Editable]
    changes: dict[str, str] = field(default_factory=dict)

    def current(self) -> Measured:
        return edits.apply(self.original, self.fields, self.changes) if self.changes else self.original


def _lang(request: Request) -> str:
    asked = request.query_params.get("lang")
    return asked if asked in LANGUAGES else str(request.app.state.lang)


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
    lang = _lang(request)
    words = {key[5:]: say(Text(key), lang) for key in catalogue() if key.startswith("page.")}
    titles = {id: say(edition_title(id), lang) for id in protocols.edition_ids()}
    return JSONResponse(
        {
            "lang": lang,
            "words": words,
            "protocols": titles,
            "limit": UPLOAD_BYTES,
            "too_big": say(_too_big(UPLOAD_BYTES), lang),
        }
    )


def _blank(request: Request) -> Response:
    protocol = protocols.find(request.path_params["protocol"])
    return _download(blank_workbook(protocol, _lang(request)), f"{protocol.id}.xlsx")


def _example(request: Request) -> Response:
    id = protocols.find(request.path_params["protocol"]).id
    with tempfile.TemporaryDirectory(prefix="safegrade-") as scratch:
        measured = load(protocols.write_example(id, Path(scratch) / id))
    return _keep(request, measured)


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
    with tempfile.TemporaryDirectory(prefix="safegrade-") as scratch:
        path = Path(scratch) / name
        with path.open("wb") as file:
            async for chunk in _chunks(request, request.app.state.upload_bytes):
                file.write(chunk)
        measured = await run_in_threadpool(uploads.load_upload, path)
    return await run_in_threadpool(_keep, request, measured)


def _keep(request: Request, measured: Measured) -> Response:
    ratings: OrderedDict[str, Rating] = request.app.state.ratings
    id = secrets.token_urlsafe(16)
    ratings[id] = rating = Rating(measured, edits.editables(measured))
    while len(ratings) > _KEPT_RATINGS:
        ratings.popitem(last=False)
    return _view(id, rating, _lang(request), with_fields=True)


def _rating(request: Request) -> Rating:
    rating: Rating | None = request.app.state.ratings.get(request.path_params["id"])
    if rating is None:
        raise RefusedError(404, Text("web.expired"))
    return rating


def _report(measured: Measured, result: Result, format: str, lang: str) -> bytes:
    return reports.render(result, format, lang, measured.advise())


def _view(id: str, rating: Rating, lang: str, with_fields: bool) -> Response:
    measured = rating.current()
    result = measured.result()
    words = summary(result, lang)
    view = {
        "id": id,
        "grade": words.grade,
        "tone": words.tone,
        "colour": PALETTE[words.tone],
        "score": words.score,
    }
    fields = edits.describe(rating.fields, lang) if with_fields else None
    return JSONResponse(view | {"report": _report(measured, result, "html", lang).decode(), "fields": fields})


def _show(request: Request) -> Response:
    return _view(request.path_params["id"], _rating(request), _lang(request), with_fields=True)


async def _change(request: Request) -> Response:
    rating = _rating(request)
    try:
        changes = json.loads(b"".join([chunk async for chunk in _chunks(request, MB)]))
    except (ValueError, RecursionError):
        changes = None
    if not (isinstance(changes, dict) and all(isinstance(value, str) for value in changes.values())):
        raise refusal(Text("web.not_editable"))
    changed = Rating(rating.original, rating.fields, changes)
    response = await run_in_threadpool(_view, request.path_params["id"], changed, _lang(request), False)
    rating.changes = changes
    return response


def _export(request: Request) -> Response:
    format, measured = request.path_params["format"], _rating(request).current()
    if format not in reports.FORMATS:
        raise RefusedError(404, Text("error.output_format", known=reports.FORMATS))
    return _download(
        _report(measured, measured.result(), format, _lang(request)),
        f"{measured.edition.id}-result.{format}",
    )


def _refused(request: Request, error: Exception) -> Response:
    lang = _lang(request)
    if isinstance(error, RefusedError):
        return JSONResponse({"problems": [say(error.text, lang)]}, error.status)
    return JSONResponse(
        {"problems": error.render(lang).split("\n") if isinstance(error, InputError) else []}, 400
    )


def create_app(
    lang: str = "en", hosts: tuple[str, ...] = (), any_address: bool = False, upload_bytes: int = UPLOAD_BYTES
) -> Starlette:
    routes = [
        *(Route(path, _static) for path in ("/", "/page.js", "/page.css")),
        Route("/api/words", _words),
        Route("/api/blank/{protocol}", _blank),
        Route("/api/example/{protocol}", _example, methods=["POST"]),
        Route("/api/upload", _upload, methods=["POST"]),
        Route("/api/ratings/{id}", _show),
        Route("/api/ratings/{id}", _change, methods=["POST"]),
        Route("/api/ratings/{id}/result.{format}", _export),
    ]
    app = Starlette(
        routes=routes,
        middleware=[Middleware(Guard, hosts=hosts, any_address=any_address)],
        exception_handlers=dict.fromkeys((InputError, RefusedError, ClientDisconnect), _refused),
    )
    app.state.lang, app.state.upload_bytes, app.state.ratings = lang, upload_bytes, OrderedDict()
    return app

"""Keeps other web sites from using the page through the user's browser."""

import ipaddress
import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from safegrade.core.text import LANGUAGES, Text

_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Guard:
    """A name that points here can be anyone's, so only known names and plain addresses pass as Host."""

    def __init__(self, app: ASGIApp, hosts: tuple[str, ...], any_address: bool) -> None:
        self.app, self.any_address = app, any_address
        self.hosts = {"localhost", *(host.lower() for host in hosts)}

    def _known(self, host: str) -> bool:
        name = re.sub(r":\d+$", "", host.lower()).strip("[]")
        try:
            return ipaddress.ip_address(name).is_loopback or self.any_address
        except ValueError:
            return name in self.hosts

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self.app
        if scope["type"] == "http":
            headers = Headers(scope=scope)
            host, origin = headers.get("host", ""), headers.get("origin")
            if not self._known(host) or origin not in (None, f"http://{host}"):
                app = PlainTextResponse(
                    "\n".join(Text("web.forbidden").render(lang) for lang in LANGUAGES), 403
                )
        await app(scope, receive, with_headers)

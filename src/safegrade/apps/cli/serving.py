"""Starts the local page."""

import errno
import ipaddress
import os
import socket
import sys
import threading
import webbrowser

from safegrade.apps.cli.console import tell
from safegrade.core.errors import refusal, system_cause
from safegrade.core.extras import require
from safegrade.core.text import Text

USUAL_PORT = 8000
_PORTS_TRIED = 50
_TAKEN = (errno.EADDRINUSE, errno.EACCES)  # Windows denies access to ports that it has set aside


def listen(host: str, port: int | None, first_port: int = USUAL_PORT) -> socket.socket:
    """On `port`, or without one on the first free port from the usual one on."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    ports = [*range(first_port, first_port + _PORTS_TRIED), 0] if port is None else [port]
    while True:
        port = ports.pop(0)
        try:
            return socket.create_server((host, port), family=family)
        except OverflowError:
            raise refusal(Text("error.no_such_port", port=port)) from None
        except OSError as error:
            if not (ports and error.errno in _TAKEN):
                cause = system_cause(error)
                raise refusal(Text("error.cannot_listen", host=host, port=port, cause=cause)) from None


def _has_desktop() -> bool:
    """Elsewhere `webbrowser` would start a text browser in the terminal that serves."""
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def serve(host: str, port: int | None, opens_browser: bool, lang: str) -> None:
    uvicorn, _ = require("uvicorn"), require("starlette")
    from safegrade.apps.web.app import create_app

    listener = listen(host, port)
    address, port = listener.getsockname()[:2]
    own = ipaddress.ip_address(address)
    if not own.is_loopback:
        tell(Text("cli.exposed"), lang)
    name = "localhost" if own.is_unspecified else host
    url = f"http://[{name}]:{port}/" if ":" in name else f"http://{name}:{port}/"
    tell(Text("cli.serving", url=url), lang)
    hosts = (host,) if own.is_loopback else (host, socket.gethostname())
    app = create_app(lang, hosts=hosts, any_address=not own.is_loopback)
    if opens_browser and _has_desktop():  # the socket listens already, so an early request waits
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    uvicorn.Server(uvicorn.Config(app, log_level="warning")).run(sockets=[listener])

"""Listening on this machine alone."""

import logging
import socket
import sys
from contextlib import suppress
from typing import Any

from waitress.server import create_server

from cli.web.app import application
from cli.web.site import Site
from cli.web.uploads import LARGEST_UPLOAD
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text

USUAL_PORT = 8642


def _bound(port: int) -> socket.socket:
    listener = socket.socket()
    try:
        if sys.platform == "win32":
            # There, SO_REUSEADDR would let another program take over the port.
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        else:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(("127.0.0.1", port))
        listener.listen()
    except OSError:
        listener.close()
        raise
    return listener


def _listener(port: int | None) -> socket.socket:
    with suppress(OSError):
        return _bound(USUAL_PORT if port is None else port)
    if port is None:
        return _bound(0)
    cause = Text(f"Port {port} is in use, or barred.", f"端口 {port} 已被占用或不可用。")
    raise Refused(
        Problem(cause, Text("Use --port 0 for any free one.", "可用 --port 0 任选空闲端口。"))
    )


def listening(site: Site, port: int | None) -> tuple[Any, str]:
    """The server, ready to `run`, and the address that signs a browser in."""
    listener = _listener(port)
    # A short queue of requests is no news to the user.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        application(site),
        sockets=[listener],
        threads=6,
        ident="vestbook",
        # The application refuses a large upload in the user's words. This stops an endless one.
        max_request_body_size=4 * LARGEST_UPLOAD,
    )
    return server, f"http://127.0.0.1:{listener.getsockname()[1]}/?token={site.token}"

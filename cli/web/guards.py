"""Who may ask, and what a page may do. A page on any other site can reach 127.0.0.1 too."""

from hmac import compare_digest
from urllib.parse import urlencode

from flask import Response, redirect, request
from werkzeug.wrappers import Response as AnyResponse

from cli.web.site import site
from ledger.basics.text import Text

_LOCAL = ("127.0.0.1", "localhost")
_POLICY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
# A report's own page carries its styles, and runs nothing.
STANDALONE_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'none'; "
    "base-uri 'none'; frame-ancestors 'none'"
)
_NO_TOKEN = Text(
    "Open the address that vestbook printed when it started, or start it again.",
    "请打开 vestbook 启动时显示的地址，或重新双击快捷方式。",
)
_ELSEWHERE = Text("This request came from another site.", "该请求来自其他网站，已拒绝。")


def _denied(why: Text) -> Response:
    """In plain text, since the sender may see nothing of the ledger."""
    return Response(f"{why.zh}\n{why.en}\n", 403, mimetype="text/plain")


def cookie(purpose: str) -> str:
    """A browser shares cookies among ports, and two ledgers may be open at once."""
    return f"vestbook-{purpose}-{request.environ['SERVER_PORT']}"


def _is_token(given: str) -> bool:
    return compare_digest(given.encode(errors="replace"), site().token.encode())


def _from_elsewhere() -> bool:
    """A browser sends one of these headers with every form. A program sends neither."""
    fetched, origin = request.headers.get("Sec-Fetch-Site"), request.headers.get("Origin")
    own = f"http://{request.host}"
    return fetched not in (None, "same-origin", "none") or origin not in (None, own)


def admit() -> AnyResponse | None:
    host, _, port = request.headers.get("Host", "").lower().partition(":")
    if host not in _LOCAL or (port or "80") != request.environ["SERVER_PORT"]:
        return _denied(_ELSEWHERE)
    if request.method not in ("GET", "HEAD") and _from_elsewhere():
        return _denied(_ELSEWHERE)
    if request.method == "GET" and _is_token(request.args.get("token", "")):
        # The token leaves the address, so that it is neither printed nor passed on.
        rest = urlencode([pair for pair in request.args.items(multi=True) if pair[0] != "token"])
        response = redirect(local(request.path) + (f"?{rest}" if rest else ""))
        response.set_cookie(cookie("token"), site().token, httponly=True, samesite="Lax")
        return response
    if not _is_token(request.cookies.get(cookie("token"), "")):
        return _denied(_NO_TOKEN)
    return None


def local(address: str | None) -> str:
    """An address that a request names, if it is on this site, and else the first page."""
    inside = address and address[0] == "/" and address[1:2] not in ("/", "\\")
    return address if address and inside and address.isprintable() else "/"


def protect(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
    if request.endpoint != "static":
        response.headers["Cache-Control"] = "no-store"
    return response

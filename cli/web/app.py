"""The application: its guards, its addresses, and how it fails."""

from pathlib import Path

from flask import Flask, Response, redirect, request, send_from_directory
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge
from werkzeug.wrappers import Response as AnyResponse

from cli import rendering
from cli.framework.failures import problems_of
from cli.web import guards
from cli.web.addresses import here
from cli.web.page import refusal_page
from cli.web.pages import answers, events, home, jobs, sheets, subjects, upkeep
from cli.web.site import Site
from cli.web.uploads import LARGEST_UPLOAD, MIB, remove_copies
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text

_NOT_FOUND = Problem(
    Text("There is no such page.", "没有这个页面。"), Text("Use the menu.", "请从左侧菜单进入。")
)
_TOO_LARGE = Problem(
    Text(
        f"That is more than {LARGEST_UPLOAD // MIB} MiB.", f"内容超过 {LARGEST_UPLOAD // MIB} MiB。"
    ),
    Text("Go back, and send a smaller file.", "请返回，删去无关的工作表或图片后再上传。"),
)
# Windows takes these from its registry, where other programs often set them wrongly.
_STATIC = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def _failed(error: Exception) -> AnyResponse:
    if isinstance(error, RequestEntityTooLarge):
        return refusal_page([_TOO_LARGE], 413)
    if isinstance(error, HTTPException):
        return refusal_page([_NOT_FOUND], error.code or 404)
    return refusal_page(problems_of(error), 400 if isinstance(error, Refused) else 500)


def _switch_language() -> AnyResponse | None:
    chosen = request.args.get("lang")
    if chosen in ("zh", "en") and "format" not in request.args and request.method == "GET":
        response = redirect(guards.local(here(lang=None)))
        response.set_cookie(guards.cookie("language"), chosen, samesite="Lax", max_age=400 * 86400)
        return response
    return None


def _static(name: str) -> Response:
    """A statement and a notice look the same here as on their own pages."""
    own = Path(__file__).with_name("static")
    shared = Path(rendering.__file__).with_name("templates")
    folder = shared if name in ("figures.css", "notice.css") else own
    return send_from_directory(folder, name, mimetype=_STATIC.get(Path(name).suffix))


def application(served: Site) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.extensions["vestbook"] = served
    # A year's ratings for everyone is one form.
    app.config.update(
        MAX_CONTENT_LENGTH=LARGEST_UPLOAD, MAX_FORM_MEMORY_SIZE=8 * MIB, MAX_FORM_PARTS=20_000
    )
    app.before_request(guards.admit)
    app.before_request(_switch_language)
    app.after_request(guards.protect)
    app.teardown_request(remove_copies)
    app.register_error_handler(Exception, _failed)
    app.add_url_rule("/static/<name>", "static", _static)
    for module in (home, answers, subjects, events, jobs, sheets, upkeep):
        app.register_blueprint(module.pages)
    return app

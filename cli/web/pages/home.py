"""The first page: where each plan stands, what is due, and what is wrong. Or how to begin."""

from flask import Blueprint, redirect, request
from werkzeug.wrappers import Response

from cli.examples import NAMES, example
from cli.web.page import ask, has_ledger, language, page
from cli.web.site import site
from ledger.basics.text import Text

pages = Blueprint("home", __name__)
_MOST_LISTED = 12


@pages.get("/start")
def start() -> Response:
    if has_ledger() and not site().example:
        return redirect("/")
    examples = {name: example(name).title for name in NAMES}
    return page("start.html", Text("Welcome", "开始使用"), examples=examples)


@pages.get("/")
def home() -> Response:
    if not has_ledger():
        return start()
    return page(
        "home.html",
        Text("Overview", "首页"),
        plans=ask("plans").table(language()),
        agenda=ask("agenda").table(language(), size=_MOST_LISTED, explain=None),
        findings=ask("check").table(language(), size=_MOST_LISTED, explain=None),
    )


@pages.post("/example")
def open_example() -> Response:
    name = request.form.get("example")
    site().show_example(name if name in NAMES else None)
    return redirect("/", 303)

"""Backing the ledger up, and reading a backup back."""

from io import BytesIO

from flask import Blueprint, request
from werkzeug.wrappers import Response

from cli.web.page import READ_ONLY, download, names, page, refusal_page
from cli.web.site import site
from cli.web.writing import sent
from ledger import Ledger
from ledger.basics.clock import today
from ledger.basics.problems import Refused
from ledger.basics.text import Text

pages = Blueprint("upkeep", __name__)
_TITLE = Text("Back up and restore", "备份与恢复")


@pages.get("/export")
def export() -> Response:
    """Whole before it is sent, since half a backup must not look like one."""
    site().ledger.export(content := BytesIO())
    return download([content.getvalue()], f"vestbook-{names().company}-{today()}", "jsonl")


@pages.route("/backup", methods=["GET", "POST"])
def backup() -> Response:
    shown: dict[str, object] = {"problems": (), "held": None, "restored": None, "file": ""}
    if request.method != "POST":
        return page("backup.html", _TITLE, **shown)  # type: ignore[arg-type]
    if site().read_only:
        return refusal_page([READ_ONLY], 403)
    handle = sent().get("file", "")
    try:
        path = site().uploads.path(handle, "file")
        if "_confirm" in sent():
            with site().writing:
                shown["restored"] = site().ledger.restore(path)
        else:
            # Read into memory first, so that the user sees what it holds before anything is stored.
            with Ledger(":memory:") as trial:
                count = trial.restore(path)
                shown |= {"held": (count, trial.companies()), "file": handle}
    except Refused as refusal:
        shown["problems"] = refusal.problems
    return page("backup.html", _TITLE, 400 if shown["problems"] else 200, **shown)

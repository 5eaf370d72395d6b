"""Every write goes the same way: the form, a preview, and then the receipt."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from hashlib import sha256
from typing import Any, Protocol

from flask import g, redirect, request
from werkzeug.datastructures import MultiDict
from werkzeug.wrappers import Response

from cli.rendering.preview import changes_report, preview_reports
from cli.rendering.receipts import receipt_lines
from cli.web.addresses import address
from cli.web.forms.controls import Control
from cli.web.guards import local
from cli.web.listing import Listing, Table
from cli.web.page import READ_ONLY, language, page, refusal_page
from cli.web.paperwork import trial_links
from cli.web.site import site
from cli.web.wording import RESTATE
from ledger import Outdated, Receipt
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from projections.catalogue import CATALOGUE

_BUTTONS = ("_edit", "_back", "_confirm")
_ROWS_SHOWN = 300
_CHOOSE = Text("Say below which was wrong.", "请在下方说明是台账记错还是款项付错。")
_WRONG = {
    "ledger": Text("The ledger was wrong; the payment was right.", "台账记错了，款项无误"),
    "payment": Text("The payment was wrong; the difference is owed.", "款项付错了，差额另行退补"),
}


class Write(Protocol):
    title: Text

    def perform(self, **options: Any) -> Receipt:
        """Called for the preview and again for the write, with the keywords of any write."""

    def evidence(self) -> dict[str, Any]:
        """What the preview shows of where the events came from."""

    def form(self, problems: Sequence[Problem]) -> Response: ...


def sent() -> "MultiDict[str, str]":
    """What was typed. A form's address may fill it in ahead, and a file comes as its handle."""
    if "sent" not in g:
        g.sent = MultiDict(request.form if request.method == "POST" else request.args)
        for name, handle in site().uploads.received().items():
            g.sent[name] = handle
    found: MultiDict[str, str] = g.sent
    return found


def restating(problems: Sequence[Problem]) -> list[Control]:
    """Asked only of a write that would change what was settled."""
    controls, typed = [], sent()
    if typed.get("_wrong") or any(one.field == "wrong" for one in problems):
        label = Text("Which was wrong", "已付款项将改变")
        controls.append(
            Control("select", "_wrong", label, value=typed.get("_wrong", ""), choices=_WRONG)
        )
    if controls or typed.get("_restate") or any("--restate" in one.remedy.en for one in problems):
        help = Text("It is shown in the report for audit.", "将列入供审计的核查报告")
        controls.append(
            Control(
                "text", "_restate", RESTATE, help, typed.get("_restate") or typed.get("_why", "")
            )
        )
    return controls


def _inputs() -> list[tuple[str, str]]:
    return [pair for pair in sent().items(multi=True) if pair[0] not in _BUTTONS]


def _seal(head: str) -> str:
    """Ties a confirmation to what was previewed, and to the ledger as it then stood."""
    previewed = repr((site().example, request.path, head, _inputs()))
    return f"{head}.{sha256(previewed.encode(errors='replace')).hexdigest()}"


def _outcome(receipt: Receipt) -> Table | None:
    """What is checked against the paper: a plan's terms in words, or a finding's list."""
    last = receipt.events[-1] if receipt.events else {"type": ""}
    if last["type"] in ("plan", "amendment") and len(receipt.events) <= 2:
        name, asked = "terms", {"plan": last["plan"], "as_of": last["date"]}
    elif last["type"] == "assessment" and receipt.recorded == 1:
        name, asked = "report board-list", {"event": "last"}
    else:
        return None
    try:
        answer = CATALOGUE[name].ask(site().ledger, with_events=receipt.events, **asked)
    except Refused:
        # The write stands without it, and its own page says why it cannot be given.
        return None
    return Listing(answer).table(language(), size=_ROWS_SHOWN, explain=None)


def _preview(write: Write, receipt: Receipt, *, moved: bool) -> Response:
    reports = [*preview_reports(receipt), changes_report(receipt)]
    tables = [Listing(one).table(language(), size=_ROWS_SHOWN, explain=None) for one in reports]
    outcome = _outcome(receipt)
    return page(
        "preview.html",
        write.title,
        409 if moved else 200,
        receipt=receipt,
        lines=list(receipt_lines(receipt)),
        events=[] if outcome and "plan" in receipt.types else tables[:-1],
        changes=tables[-1],
        trial=trial_links(receipt),
        inputs=_inputs(),
        seal=_seal(receipt.head),
        moved=moved,
        outcome=outcome,
        **write.evidence(),
    )


def handle(write: Write) -> Response:
    if site().read_only:
        return refusal_page([READ_ONLY], 403)
    typed = sent()
    if request.method != "POST" or "_edit" in typed or "_back" in typed:
        return write.form(())
    options = {name: typed.get(f"_{name}") or None for name in ("restate", "wrong")}
    seal, moved = typed.get("_confirm", ""), False
    head, key = seal.partition(".")[::2]
    try:
        if seal == _seal(head):
            try:
                _once(key, lambda: write.perform(expect_head=head, **options))
                then = typed.get("_then")
                return redirect(address(f"/receipts/{key}", then=then and local(then)), 303)
            except Outdated:
                moved = True
        receipt = write.perform(dry_run=True, with_changes=True, **options)
    except Refused as refusal:
        asking = (
            replace(one, remedy=_CHOOSE) if one.field == "wrong" else one
            for one in refusal.problems
        )
        response = write.form(list(asking))
        response.status_code = 400
        return response
    return _preview(write, receipt, moved=moved)


def _once(key: str, perform: Callable[[], Receipt]) -> None:
    """A form that is sent twice gets its first receipt again."""
    with site().writing:
        if site().receipts.get(key) is None:
            site().receipts.put(key, perform())

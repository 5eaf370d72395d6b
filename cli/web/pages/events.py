"""Any event: its form, its page, and correcting or voiding it."""

from flask import Blueprint, abort, redirect, request
from werkzeug.wrappers import Response

from cli.rendering.receipts import receipt_lines
from cli.web.addresses import address
from cli.web.forms.event_forms import Correction, EventForm, PlanForm, Voiding, named
from cli.web.guards import local
from cli.web.page import ask, has_ledger, language, names, page
from cli.web.pages.answers import table_of
from cli.web.paperwork import links_of, receipt_links
from cli.web.site import site
from cli.web.writing import handle
from ledger.basics.text import Text
from ledger.events import EVENT_TYPES
from projections.event_words import fields_in_words

pages = Blueprint("events", __name__)
_BOTH = ["GET", "POST"]
_THROUGH_THEIR_EVENT = ("void", "restatement")
# By the module that declares them.
_GROUPS = {
    "plans": Text("Plans", "计划"),
    "grants": Text("Grants", "授予"),
    "people": Text("People", "人员"),
    "performance": Text("Assessment", "考核"),
    "settlements": Text("Releases and repurchases", "解除限售、归属、行权与回购"),
    "actions": Text("Corporate actions", "权益分派与股本变动"),
    "company": Text("Company and market", "公司与市场"),
    "accounting": Text("Finance", "财务"),
    "corrections": Text("Other", "其他"),
}
_FIRST_DAY = Text(
    "Give the day that the earliest plan's draft was announced, and the share capital of that day.",
    "“日期”请填最早一期计划的草案公告日，“总股本”填该日的股数（见草案）。此后的股本变动由台账推算。",
)


@pages.get("/add")
def choose() -> Response:
    groups: dict[Text, dict[str, Text]] = {title: {} for title in _GROUPS.values()}
    for type, model in EVENT_TYPES.items():
        if type not in _THROUGH_THEIR_EVENT:
            title = _GROUPS.get(model.__module__.rpartition(".")[2], _GROUPS["corrections"])
            groups[title][type] = named(type)
    return page("choose.html", Text("Record an event", "录入事项"), groups=groups)


@pages.route("/add/<type>", methods=_BOTH)
def add(type: str) -> Response:
    type = type.replace("-", "_")
    if type not in EVENT_TYPES or type == "restatement":
        abort(404)
    if type != "company" and not has_ledger() and not site().read_only:
        return redirect(address("/add/company", _then=request.full_path.rstrip("?")))
    intro = None if has_ledger() else _FIRST_DAY
    return handle(PlanForm() if type == "plan" else EventForm(type, intro))


@pages.get("/events/<int:seq>")
def event(seq: int) -> Response:
    found = ask("log", event=seq, as_of=None)
    if not found.answer.rows:
        abort(404)
    row, stored = found.answer.rows[0], site().ledger.event(seq)
    whose = {"participant": row.participant, "plan": stored.get("plan")} if not row.voided else {}
    steps = ask("trail", only={"event": seq}, as_of=row.date, **whose)
    return page(
        "event.html",
        f"#{seq} " + named(row.type),
        row=row,
        plan=stored.get("plan"),
        fields=fields_in_words(
            {k: v for k, v in stored.items() if k != "participant"},
            names().people,
            found.answer.pools,
        ),
        columns=found.answer.columns,
        steps=table_of(steps, None),
        links=[] if row.voided else list(links_of(row.type, seq, as_of="")),
    )


@pages.route("/events/<int:seq>/correct", methods=_BOTH)
def correct(seq: int) -> Response:
    return handle(Correction(seq))


@pages.route("/events/<int:seq>/void", methods=_BOTH)
def void(seq: int) -> Response:
    return handle(Voiding(seq))


@pages.get("/receipts/<key>")
def receipt(key: str) -> Response:
    if (found := site().receipts.get(key)) is None:
        return redirect(address("/log", sort="-seq"))
    then = request.args.get("then")
    return page(
        "receipt.html",
        Text("Recorded", "已录入"),
        receipt=found,
        lines=list(receipt_lines(found)),
        links=receipt_links(found),
        then=then and local(then),
        agenda=ask("agenda", months="2").table(language(), size=6, explain=None),
    )

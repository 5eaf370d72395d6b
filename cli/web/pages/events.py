"""Any event: its form, its page, and correcting or voiding it."""

import json
from typing import Any

import yaml
from flask import Blueprint, abort, redirect, request
from werkzeug.wrappers import Response

from cli.examples import NAMES, STARTER, example
from cli.rendering.receipts import receipt_lines
from cli.web.addresses import address
from cli.web.forms import drafts
from cli.web.forms.controls import Control, spell
from cli.web.forms.model_form import ModelForm
from cli.web.guards import local
from cli.web.page import ask, has_ledger, language, names, page
from cli.web.pages.answers import table_of
from cli.web.paperwork import links_of, receipt_links
from cli.web.site import site
from cli.web.writing import handle, sent
from ledger import Receipt
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.basics.vocabulary import EVENTS, word
from ledger.events import EVENT_TYPES
from ledger.intake.validation import input_form
from ledger.values.fields import required
from ledger.values.model import Model
from ledger.values.types import Words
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
# Left in the form, these would be stored as the user's own.
_THE_EXAMPLES_OWN = (
    "date",
    "plan",
    "name",
    "ref",
    "shares",
    "price",
    "reference_prices",
    "treasury_cost",
)
_FIRST_DAY = Text(
    "Give the day that the earliest plan's draft was announced, and the share capital of that day.",
    "“日期”请填最早一期计划的草案公告日，“总股本”填该日的股数（见草案）。此后的股本变动由台账推算。",
)
_POOLS = {"first": "首次授予", "reserve": "预留授予"}
_WHY = Text("Why", "更正原因")


def named(type: str) -> Text:
    said = word(EVENTS, type)
    return Text(said.en[0].upper() + said.en[1:], said.zh)


class EventForm(ModelForm):
    def __init__(self, type: str, intro: Text | None = None, start: drafts.Draft = None) -> None:
        super().__init__(input_form(type), named(type), intro, start)
        self.type = type

    def events(self, data: dict[str, Any]) -> list[dict[str, Any]]:
        return [{**data, "type": self.type}]


def _without(terms: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in terms.items() if name not in _THE_EXAMPLES_OWN}


class PlanForm(EventForm):
    """It starts from an example's terms, since most of a plan is like the others."""

    template = "plan_form.html"

    def __init__(self) -> None:
        self.like = request.args.get("like", "")
        source = example(self.like).plan_file if self.like in NAMES else STARTER
        events = yaml.load(source.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        terms = next(event for event in events if event["type"] == "plan")
        own = _without(terms)
        own["pools"] = {key: _without(pool) for key, pool in terms["pools"].items()}
        if language() == "zh" and len({pool["instrument"] for pool in own["pools"].values()}) == 1:
            own["pools"] = {_POOLS.get(key, key): pool for key, pool in own["pools"].items()}
        super().__init__("plan", start=drafts.from_data(input_form("plan"), own, spell))

    def beside(self) -> dict[str, Any]:
        return {"examples": {name: example(name).title for name in NAMES}, "like": self.like}


class Correction(EventForm):
    def __init__(self, seq: int) -> None:
        self.seq, self.stored = seq, site().ledger.event(seq)
        type = self.stored["type"]
        self.before = drafts.from_data(input_form(type), self.stored, spell)
        intro = Text(
            "The old event stays in the log as voided, and this takes its place in one step.",
            "改正有误的内容即可。原事件将标为已撤销并留在记录中，由更正后的事件一次取代。",
        )
        super().__init__(type, intro, self._suggested(input_form(type)))
        self.title = Text(f"Correct #{seq}: ", f"更正事件 #{seq}：") + word(EVENTS, type)

    def _suggested(self, model: type[Model]) -> drafts.Draft:
        try:
            meant = json.loads(request.args.get("meant", "{}"))
            return drafts.from_data(model, _changed(self.stored, meant), spell)
        except (ValueError, TypeError, AttributeError, ArithmeticError, RecursionError):
            return self.before

    def perform(self, **options: Any) -> Receipt:
        new = self.reading.data(self.model, self.draft)
        old = drafts.Reading(lambda about, stored: stored).data(self.model, self.before)
        if not (reason := sent().get("_why", "").strip()):
            raise Refused(
                Problem(Text("It is missing.", "缺少此项。"), Text("Add it.", "请补充。"), "_why")
            )
        return site().ledger.correct(self.seq, _changes(old, new), reason=reason, **options)

    def form(self, problems: Any) -> Response:
        self._unexplained = [one for one in problems if one.field == "_why"]
        return super().form(problems)

    def arranged(self, controls: list[Control]) -> list[Control]:
        why = Control("text", "_why", _WHY, value=sent().get("_why", ""), required=True)
        why.problems = self._unexplained
        return [why, *controls]


def _changes(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """None removes a field, and a mapping names only its members that change."""
    return {
        key: _changes(was, now) if isinstance(was, dict) and isinstance(now, dict) else now
        for key in {**old, **new}
        if (was := old.get(key)) != (now := new.get(key))
    }


def _changed(old: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    new = old | {
        key: _changed(old.get(key) or {}, now) if isinstance(now, dict) else now
        for key, now in changes.items()
    }
    return {key: value for key, value in new.items() if value is not None}


class _Reason(Model):
    reason: Words = required("Why it is withdrawn", "撤销原因", "将列入供审计的核查报告")


class Voiding(ModelForm):
    def __init__(self, seq: int) -> None:
        event = site().ledger.event(seq)
        said = word(EVENTS, event["type"]) + f" {event['date']}"
        intro = Text(
            "It stays in the log, and no longer counts. To change a figure, correct it instead.",
            "撤销后该事件仍留在记录中，但不再生效。如只是内容有误，请改用“更正”。",
        )
        super().__init__(_Reason, Text(f"Void #{seq}: ", f"撤销事件 #{seq}：") + said, intro)
        self.seq = seq

    def perform(self, **options: Any) -> Receipt:
        reason = self.reading.data(self.model, self.draft).get("reason", "")
        return site().ledger.void(self.seq, reason=reason, **options)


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
    steps = ask("trail", as_of=row.date, **whose).only(event=seq)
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

"""The forms that record an event, correct one and void one."""

import json
from typing import Any

import yaml
from flask import request
from werkzeug.wrappers import Response

from cli.examples import NAMES, STARTER, example
from cli.web.forms import drafts
from cli.web.forms.controls import Control, spell
from cli.web.forms.model_form import ModelForm
from cli.web.page import language
from cli.web.site import site
from cli.web.writing import sent
from ledger import Receipt
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.basics.vocabulary import EVENTS, word
from ledger.intake.validation import input_form
from ledger.values.fields import required
from ledger.values.model import Model
from ledger.values.types import Words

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

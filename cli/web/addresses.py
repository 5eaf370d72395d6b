"""Addresses. Each carries the two dates that the reader has chosen."""

import json
import re
from collections.abc import Mapping
from datetime import timedelta
from typing import Any
from urllib.parse import quote, urlencode

from flask import request

from cli.web.forms.drafts import flattened
from ledger.basics.instruments import RELEASES
from ledger.basics.text import Text
from ledger.events import EVENT_TYPES
from projections.question import Question

_BY_DAY = ("market_price", "valuation")
MOMENT = ("as_of", "known_at")


def moment() -> dict[str, str]:
    """The as-of date and "as known at", where the address gives them."""
    return {name: value for name in MOMENT if (value := request.args.get(name, "").strip())}


def _with(path: str, pairs: list[tuple[str, object]]) -> str:
    query = urlencode([(name, value) for name, value in pairs if value not in (None, "")], True)
    return f"{path}?{query}" if query else path


def address(path: str, /, **parameters: object) -> str:
    return _with(path, list((moment() | parameters).items()))


def here(**changes: object) -> str:
    """This page, with some parameters changed. None removes one."""
    kept = [pair for pair in request.args.items(multi=True) if pair[0] not in changes]
    return _with(quote(request.path), [*kept, *changes.items()])


def path_of(question: Question) -> str:
    return "/" + question.name.replace(" ", "/")


def _named(folder: str, key: str) -> str:
    # A browser would take a key of dots for a folder.
    odd = "/" in key or not key.strip(".")
    return (
        address(f"/{folder}/-", key=key)
        if odd or key == "-"
        else address(f"/{folder}/{quote(key)}")
    )


def person_address(participant: str) -> str:
    return _named("people", participant)


def plan_address(plan: str) -> str:
    return _named("plans", plan)


def event_address(seq: int | str) -> str:
    return address(f"/events/{seq}")


def form_address(action: Mapping[str, Any], then: str | None = None) -> str:
    """The form for an event of which some fields are known. `then` is where to go afterwards."""
    fields = flattened({name: value for name, value in action.items() if name != "type"})
    return _with(f"/add/{action['type']}", [*moment().items(), *fields, ("_then", then)])


def correction_address(seq: int, meant: Mapping[str, Any] | None = None) -> str:
    """`meant` holds the changes that a notice suggests."""
    return address(
        f"/events/{seq}/correct", meant=json.dumps(meant, default=str) if meant else None
    )


def step_for(row: Any) -> str | None:
    """The job or the form that deals with an item of the agenda."""
    if row.item == "exercise_notice":
        # It is due early in the quarter after the one that it reports.
        last = row.date.replace(day=1) - timedelta(days=1)
        first = last.replace(month=last.month - 2, day=1)
        return address("/notice/exercises", plan=row.plan, since=first, as_of=last)
    if not (action := row.action):
        return None
    if action["type"] in (*RELEASES, "assessment", "results", "rating") and row.tranche:
        return address("/jobs/release", plan=row.plan, pool=row.pool, tranche=row.tranche)
    if action["type"] in ("repurchase_resolution", "repurchase"):
        return address("/jobs/repurchase", plan=row.plan)
    return form_address(action, here())


def forms_for(remedy: Text, cause: Text) -> dict[str, str]:
    """The form of each type of event that a refusal or a note asks for."""
    named = re.findall(r"`(\w+)`|\badd (\w+)", remedy.en)
    types = [type for pair in named for type in pair if type in EVENT_TYPES and type != "void"]
    days = re.findall(r"\d{4}-\d\d-\d\d", cause.en)
    # A price or a valuation is asked for by its day.
    dated = {type: days[0] if days and type in _BY_DAY else None for type in types}
    return {type: form_address({"type": type, "date": day}, here()) for type, day in dated.items()}


FOR_TEMPLATES = (
    *("address", "here", "moment", "path_of", "person_address", "plan_address"),
    *("event_address", "form_address", "correction_address", "step_for", "forms_for"),
)

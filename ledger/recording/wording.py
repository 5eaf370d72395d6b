"""Chinese words in an event that only the plans can turn into keys: pools, reasons and causes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ledger.basics.vocabulary import CAUSES
from ledger.events.base import Event
from ledger.events.people import Departure
from ledger.history.decoding import live_entries
from ledger.intake.importers.reasons import reason_called
from ledger.intake.ledger_names import LedgerNames, key_called, names_among
from ledger.recording.incoming import Incoming, row_of
from ledger.replay.state.steps import Entry
from ledger.store.records import Stored
from ledger.values.parsing import BadValue

_TERMS = ("plan", "amendment")


def _is_worded(event: Event) -> bool:
    given = vars(event)
    words = given.get("pool") or ""
    if isinstance(event, Departure):
        # A plan may key its reasons in Chinese, and an event name them in English.
        return event.treatment is None
    return not "".join([words, *given["causes"]] if given.get("causes") else words).isascii()


def _reason(written: str, plan: str | None, known: LedgerNames) -> str:
    try:
        return reason_called(written, known.terms_for("", plan), treated=False)
    except BadValue:
        # The replay refuses it, with the plan's own reasons.
        return written


def _in_keys(event: Event, known: LedgerNames) -> Event:
    given, keys = vars(event), dict[str, Any]()
    plan = given.get("plan")
    if pool := given.get("pool"):
        fitting = known.pools_called(plan or "", pool) or []
        keys["pool"] = fitting[0] if len(fitting) == 1 else pool
    if causes := given.get("causes"):
        keys["causes"] = tuple(
            sorted({key_called(_reason(c, plan, known), CAUSES) for c in causes})
        )
    if isinstance(event, Departure):
        keys["reason"] = _reason(event.reason, plan, known)
    return replace(event, **keys) if any(given[name] != keys[name] for name in keys) else event


def in_keys(incoming: list[Incoming], stored: Sequence[Stored]) -> list[Incoming]:
    """An event that is already stored in its own words is left, so that it is seen as a repeat."""
    worded = [at for at, (_, event) in enumerate(incoming) if _is_worded(event)]
    if not worded:
        return incoming
    terms = live_entries([row for row in stored if row.type in (*_TERMS, "void")])
    terms = [*terms, *(Entry(0, event) for _, event in incoming if event.type in _TERMS)]
    known = names_among(sorted(terms, key=lambda e: (e.event.date, e.event.type != "plan")))
    types = {incoming[at].event.type for at in worded}
    recorded, incoming = {row.payload for row in stored if row.type in types}, list(incoming)
    for at in worded:
        draft, event = incoming[at]
        meant = _in_keys(event, known)
        if meant is not event and row_of(0, event).payload not in recorded:
            incoming[at] = Incoming(draft, meant)
    return incoming

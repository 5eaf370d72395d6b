"""Drafts checked for form, and the rows that they would be stored as."""

from collections.abc import Iterable, Mapping
from dataclasses import fields
from functools import lru_cache
from json.encoder import encode_basestring
from operator import attrgetter
from typing import Any, NamedTuple

from ledger.basics.problems import Problem, Refused
from ledger.basics.tuples import maker
from ledger.events.base import Event, PersonalEvent
from ledger.events.performance import Rating
from ledger.intake.draft import Draft
from ledger.intake.validation import Validator
from ledger.store.records import Stored
from ledger.values.codec import canonical_text, day_text

# With one of these missing, nearly everything else would seem wrong too.
_FOUNDATIONS = ("company", "plan", "amendment", "void")


class Incoming(NamedTuple):
    draft: Draft
    event: Event


class Submission(NamedTuple):
    """`doubted` holds the participants of the malformed drafts. It is None if one of those is
    something that the other events rest on."""

    events: list[Incoming]
    problems: list[Problem]
    doubted: set[str] | None


_incoming, _stored = maker(Incoming), maker(Stored)
_OF_A_RATING = [one.name for one in fields(Rating) if one.name not in ("id", "participant")]
_said = attrgetter(*_OF_A_RATING)


def submit(drafts: Iterable[Draft]) -> Submission:
    events, problems, doubted, founded = [], list[Problem](), set(), True
    validate = Validator()
    for draft in drafts:
        try:
            events.append(_incoming((draft, validate(draft))))
        except Refused as refusal:
            problems += refusal.problems
            data = draft.data if isinstance(draft.data, Mapping) else {}
            doubted.add(str(data.get("participant")).strip())
            unnamed = any(problem.field in ("type", "participant") for problem in refusal.problems)
            founded &= bool(data) and not unnamed and data.get("type") not in _FOUNDATIONS
    return Submission(events, problems, doubted if founded else None)


@lru_cache(1024)
def _around_participant(said: tuple[Any, ...]) -> list[str]:
    """A rating's payload, before and after its participant. No user's text holds the marker."""
    rating = Rating(**dict(zip(_OF_A_RATING, said, strict=True)), participant="\0")
    return canonical_text(rating).split(encode_basestring("\0"))


def row_of(seq: int, event: Event, participant: str | None = None) -> Stored:
    if participant is None:
        participant = event.participant if isinstance(event, PersonalEvent) else ""
    if type(event) is Rating:
        payload = encode_basestring(participant).join(_around_participant(_said(event)))
    else:
        payload = canonical_text(event, "id")
    day = day_text(event.date)
    return _stored((seq, event.type, event.version, day, participant, event.id or "", payload, ""))

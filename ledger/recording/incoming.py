"""Drafts checked for form, and the rows that they would be stored as."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ledger.basics.problems import Problem, Refused
from ledger.basics.tuples import maker
from ledger.events.base import Event, PersonalEvent
from ledger.intake.draft import Draft
from ledger.intake.validation import SharedRatings, validate
from ledger.recording.rating_runs import RatingRun
from ledger.store.records import Stored
from ledger.values.codec import canonical_text, day_text

# With one of these missing, nearly everything else would seem wrong too.
_FOUNDATIONS = ("company", "plan", "amendment", "void")


class Incoming(NamedTuple):
    draft: Draft
    event: Event


class Submission(NamedTuple):
    """`doubted` holds the participants of the malformed drafts. It is None if one of those is
    something that the other events rest on. Most ratings stand in `events` as runs."""

    events: list[Incoming]
    problems: list[Problem]
    doubted: set[str] | None


_incoming, _stored = maker(Incoming), maker(Stored)


def submit(drafts: Iterable[Draft]) -> Submission:
    events, problems, doubted, founded = [], list[Problem](), set(), True
    shared, run = SharedRatings(), None
    for draft in drafts:
        if rated := shared.split(draft):
            who, rating = rated
            if run is None or run.date != rating.date:
                run = RatingRun(date=rating.date, drafts=[], participants=[], ratings=[])
                events.append(Incoming(draft, run))
            run.drafts.append(draft)
            run.participants.append(who)
            run.ratings.append(rating)
            continue
        run = None
        try:
            events.append(_incoming((draft, validate(draft))))
        except Refused as refusal:
            problems += refusal.problems
            data = draft.data if isinstance(draft.data, Mapping) else {}
            doubted.add(str(data.get("participant")).strip())
            unnamed = any(problem.field in ("type", "participant") for problem in refusal.problems)
            founded &= bool(data) and not unnamed and data.get("type") not in _FOUNDATIONS
    return Submission(events, problems, doubted if founded else None)


def one_by_one(events: Iterable[Incoming]) -> Iterator[Incoming]:
    """With each rating of a run as an event of its own."""
    for one in events:
        if isinstance(run := one.event, RatingRun):
            yield from map(_incoming, zip(run.drafts, run.events(), strict=True))
        else:
            yield one


def row_of(seq: int, event: Event, participant: str | None = None) -> Stored:
    if participant is None:
        participant = event.participant if isinstance(event, PersonalEvent) else ""
    day, payload = day_text(event.date), canonical_text(event, "id")
    return _stored((seq, event.type, event.version, day, participant, event.id or "", payload, ""))

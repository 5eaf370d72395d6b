"""The board's findings that no notice dates, put on the day that the other notices point to."""

from collections.abc import Container, Iterator, Sequence
from datetime import date, timedelta
from typing import Any

from ledger.adoption.counts import covers
from ledger.basics.problems import NOWHERE
from ledger.basics.text import Text
from ledger.events.base import Event
from ledger.events.performance import Assessment
from ledger.events.settlements import Cancellation, Exercise, Release, RepurchaseResolution
from ledger.intake.draft import Draft
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Entry

# The board finds that a tranche has qualified, and resolves on the rest, some weeks before it is
# released.
_FOUND_WITHIN = timedelta(days=90)
_RESOLVED = Text("when the board resolved on its shortfall", "即董事会审议其差额之日")
_EXERCISED = Text("the day of its first exercise", "即首次行权之日")


def _candidates(
    batch: Batch, number: int, events: Sequence[Event]
) -> Iterator[tuple[date, Text, dict[str, Any]]]:
    """The day, why it is taken, and whom the finding covers."""
    for event in (event for event in events if vars(event)["plan"] == batch.plan.key):
        if isinstance(event, Release) and event.tranche == number and covers(event, batch):
            boards = [
                one.date
                for one in events
                if isinstance(one, RepurchaseResolution | Cancellation) and one.plan == event.plan
                if event.date - _FOUND_WITHIN <= one.date < event.date
            ]
            if boards:
                people = {"participants": event.participants, "excluding": event.excluding}
                yield boards[-1], _RESOLVED, people
            return
        if isinstance(event, Exercise) and event.participant in batch.holdings:
            named = event.tranche in (None, number) and event.pool in (None, batch.pool.key)
            if named and batch.instrument.exercised and batch.is_open(number, event.date):
                yield event.date, _EXERCISED, {}


def undated_findings(
    entries: Sequence[Entry], book: Book, adopted: Container[tuple[str, str, date]]
) -> list[tuple[Draft, Text]]:
    """An assessment for each tranche that has none, with the note that says so."""
    telling = Assessment | Release | Exercise | RepurchaseResolution | Cancellation
    events, found = [event for _, event in entries if isinstance(event, telling)], []
    assessments = [event for event in events if isinstance(event, Assessment)]
    batches = {(b.plan.key, b.pool.key, b.granted_on): b for b in book.batches()}
    for (plan, pool, granted_on), batch in batches.items():
        count = len(batch.tranches) if (plan, pool, granted_on) in adopted else 0
        for number in range(1, count + 1):
            if any(one.tranche == number and covers(one, batch) for one in assessments):
                continue
            if candidate := next(_candidates(batch, number, events), None):
                day, why, people = candidate
                named = {"plan": plan, "pool": pool, "granted_on": granted_on, "tranche": number}
                note = Text(
                    f"Tranche {number} of the {granted_on} grant is taken to have been found on "
                    f"{day}, {why.en}.",
                    f"{granted_on} 授予批次的第 {number} 期，视为于 {day} 认定，{why.zh}。",
                )
                event = {"type": "assessment", "date": day, **named, **people}
                found.append((Draft(event, NOWHERE), note))
    return found

"""A company's events as known at one moment, ready to be folded."""

from collections.abc import Collection, Sequence
from typing import NamedTuple, TypeVar

from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.events.base import Event, PersonalEvent
from ledger.events.grants import Grant
from ledger.events.performance import Rating
from ledger.history.archive import Archive, KnownAt, head_at
from ledger.history.decoding import live_entries, rows_of, whole_history
from ledger.replay.entries import brief
from ledger.replay.state.steps import Entry
from ledger.store.records import Head

E = TypeVar("E", bound=Event)

# As measured on the benchmark's ledger.
_BYTES_AN_EVENT = 600


class Reading(NamedTuple):
    """`whole` is False when only some people's events were read. Tried events follow the head."""

    company: str
    head: Head
    entries: Sequence[Entry]
    whole: bool

    def of_type(self, *kinds: type[Event]) -> list[Entry]:
        """Much quicker than a walk through `entries`, unless the kinds take in ratings."""
        entries = self.entries if issubclass(Rating, kinds) else brief(self.entries)
        return [entry for entry in entries if isinstance(entry.event, kinds)]

    def events(self, kind: type[E]) -> list[E]:
        return [event for _, event in self.of_type(kind) if isinstance(event, kind)]

    def of(self, people: Collection[str]) -> "Reading":
        """Only what these people's figures rest on."""
        # A schedule may count from its plan's first grant, whoever had it.
        grants = reversed(self.events(Grant))
        kept = {*people, *{grant.plan: grant.participant for grant in grants}.values()}
        entries = [
            entry
            for entry in self.entries
            if not isinstance(entry.event, PersonalEvent) or entry.event.participant in kept
        ]
        return self._replace(entries=entries, whole=False)


@collector_paused()
def read(
    archive: Archive, known_at: KnownAt = None, people: Collection[str] | None = None
) -> Reading:
    """The result may be shared with other threads, and must not be changed."""
    with archive.reading() as (company, stream):
        head = head_at(stream, known_at)

        def reading() -> Reading:
            if people is None:
                return Reading(company, head, whole_history(stream, head.seq), True)
            return Reading(company, head, live_entries(rows_of(stream, head.seq, people)), False)

        key = ("reading", head, None if people is None else frozenset(people))
        return archive.kept.get(key, reading, lambda one: len(one.entries) * _BYTES_AN_EVENT)


def cite(entry: Entry) -> Text:
    kind, day = vocabulary.EVENTS[entry.event.type], entry.event.date
    return Text(f"the {kind} of {day} (#{entry.seq})", f"{day} {kind.zh}（事件 #{entry.seq}）")


def event_named(entries: Sequence[Entry], name: str) -> Entry | None:
    """`#12` is a seq and `id:12` an id. A bare name is tried as a seq, then as an id."""
    by_seq = (entry for entry in entries if str(entry.seq) == name.removeprefix("#"))
    by_id = (entry for entry in entries if entry.event.id == name.removeprefix("id:"))
    found = next(by_seq, None) or next(by_id, None)
    if found is None and name == "last" and entries:
        return max(entries, key=lambda entry: entry.seq)
    return found

"""A company's events as known at one moment, ready to be folded."""

from collections.abc import Collection
from typing import NamedTuple

from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.history.archive import Archive, KnownAt, head_at
from ledger.history.decoding import live_entries, rows_of
from ledger.replay.state.steps import Entry
from ledger.store.records import Head


class Reading(NamedTuple):
    """`whole` is False when only some people's events were read. Tried events follow the head."""

    company: str
    head: Head
    entries: list[Entry]
    whole: bool


@collector_paused()
def read(
    archive: Archive, known_at: KnownAt = None, people: Collection[str] | None = None
) -> Reading:
    with archive.reading() as (company, stream):
        head = head_at(stream, known_at)
        entries = live_entries(rows_of(stream, head.seq, people))
        return Reading(company, head, entries, people is None)


def cite(entry: Entry) -> Text:
    kind, day = vocabulary.EVENTS[entry.event.type], entry.event.date
    return Text(f"the {kind} of {day} (#{entry.seq})", f"{day} {kind.zh}（事件 #{entry.seq}）")


def event_named(entries: list[Entry], name: str) -> Entry | None:
    """`#12` is a seq and `id:12` an id. A bare name is tried as a seq, then as an id."""
    by_seq = (entry for entry in entries if str(entry.seq) == name.removeprefix("#"))
    by_id = (entry for entry in entries if entry.event.id == name.removeprefix("id:"))
    found = next(by_seq, None) or next(by_id, None)
    if found is None and name == "last" and entries:
        return max(entries, key=lambda entry: entry.seq)
    return found
